"""The events added up: by class, by load and by element."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Floats, Ints, summing
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.terms import Terms
from relengine.simulation.failure_modes.effects import Columns
from relengine.simulation.failure_modes.higher_orders import HigherOrders
from relengine.simulation.failure_modes.listing import EventClass, Listed, Listing

OFTEN, HOURS = range(2)
TOTALS = ("saifi", "saidi", "eens_mwh", "shortfall_mwh", "interruption_cost", "outage_h")
"""The system's figures that are sums over events. The last is the loads' hours together."""


class _Rows(NamedTuple):
    """The events that were listed, and then the sampled states. Planned work is nobody's."""

    events: Ints
    """The system's that are on in each, padded with −1."""
    often: scipy.sparse.csr_array
    hours: scipy.sparse.csr_array


class FailureModeSums:
    def __init__(
        self,
        listing: Listing,
        listed: Listed,
        higher: HigherOrders | None,
        is_sized: Sequence[bool],
    ) -> None:
        """`is_sized` tells which loads have a demand of their own. The others lose no energy."""
        self.system = system = listing.system
        self.higher = higher
        self.loads = loads = system.grid.loads
        self.columns = columns = Columns.of(system)
        onsets = columns.onsets_as_losses()
        if onsets.nnz:
            listed = replace(listed, often=listed.often + listed.hours @ onsets)
        self.listed = listed
        self.is_sized = np.array(is_sized, bool)
        self.customers = np.array([load.customers or 0 for load in loads], float)
        self.price = np.array([1000 * (load.cost_per_kwh or 0) for load in loads]) * self.is_sized
        self.mean_mw = system.mean_demand_mw[-len(loads) :]
        of_kind = summing(listed.kind, len(EventClass)).T.tocsr()
        self.by_class: Floats = np.array(
            [(of_kind @ m).toarray() for m in (listed.often, listed.hours)]
        )
        """Times and hours a year, by class and column."""
        self.by_class[HOURS, EventClass.NOTHING_FAILED] = HOURS_PER_YEAR * listing.intact
        self.by_class[OFTEN, EventClass.NOTHING_FAILED] = HOURS_PER_YEAR * listing.intact @ onsets
        if higher:
            others = self.by_class[:, : EventClass.PLANNED].sum(axis=1)
            self.by_class[:, EventClass.HIGHER_ORDER] = np.maximum(higher.values, -others)

        # An event that sheds a share of a load interrupts that share of its customers.
        shares = self.customers / (self.customers.sum() or 1)
        self._weights = np.zeros((2, columns.size, len(TOTALS)))
        for part, key in ((OFTEN, "saifi"), (HOURS, "saidi")):
            own = self._weights[part, :, TOTALS.index(key)]
            own[columns.whole] = shares * (self.mean_mw == 0)
            np.divide(shares, self.mean_mw, out=own[columns.mw], where=self.mean_mw > 0)
        for key, column, weights in (
            ("eens_mwh", columns.mw, self.is_sized),
            ("shortfall_mwh", columns.shortfall_mw, self.is_sized),
            ("interruption_cost", columns.mw, self.price),
            ("outage_h", columns.whole, 1.0),
        ):
            self._weights[HOURS, column, TOTALS.index(key)] = weights

    def totals(
        self, often: Floats | scipy.sparse.csr_array, hours: Floats | scipy.sparse.csr_array
    ) -> dict[str, Floats]:
        """The system's figures, for each row."""
        found = np.asarray(often @ self._weights[OFTEN] + hours @ self._weights[HOURS])
        return dict(zip(TOTALS, found.T, strict=True))

    def of_classes(self, kinds: slice) -> Floats:
        return np.asarray(self.by_class[:, kinds].sum(axis=1))

    @cached_property
    def _rows(self) -> _Rows:
        listed = self.listed
        higher = self.higher
        size = self.columns.size
        events = np.column_stack([listed.failure, listed.during])
        events[listed.kind == EventClass.PLANNED] = -1
        if not higher:
            return _Rows(events, listed.often, listed.hours)
        sampled = higher.events.sets(2)
        events = np.pad(events, ((0, 0), (0, sampled.shape[1] - 2)), constant_values=-1)
        return _Rows(
            np.vstack([events, sampled]),
            scipy.sparse.vstack([listed.often, higher.samples[:, :size]], format="csr"),
            scipy.sparse.vstack([listed.hours, higher.samples[:, size:]], format="csr"),
        )

    def _holding(self, vertices_of_events: Sequence[Sequence[int]]) -> scipy.sparse.csr_array:
        """A row a vertex and a column one of `_rows`: 1 where it is among its events' vertices."""
        counts = [len(each) for each in vertices_of_events]
        cells = (
            [v for each in vertices_of_events for v in each],
            np.arange(len(counts)).repeat(counts),
        )
        shape = len(self.system.protection.scheme.ids), len(counts)
        of_events = scipy.sparse.csr_array((np.ones(sum(counts)), cells), shape=shape)
        rows, places = np.nonzero(self._rows.events >= 0)
        on = np.ones(len(rows)), (self._rows.events[rows, places], rows)
        found = of_events @ scipy.sparse.csr_array(on, shape=(len(counts), len(self._rows.events)))
        return scipy.sparse.csr_array(found.sign())

    @cached_property
    def _shares(self) -> scipy.sparse.csr_array:
        """A row a vertex, a column one of `_rows`. The elements of an event share it equally."""
        scheme = self.system.protection.scheme
        holds = self._holding([sorted(scheme.vertices(e.elements)) for e in self.system.events])
        return scipy.sparse.csr_array(holds / holds.sum(axis=0).clip(1))

    def by_element(self, part: int, columns: slice) -> Floats:
        """Times or hours, with a row for each of these columns, and a column a vertex."""
        own = (self._rows.often, self._rows.hours)[part]
        return np.asarray((self._shares @ own[:, columns]).T.toarray())

    def element_totals(self) -> dict[str, Floats]:
        """By vertex. The textbook's excess, which is no event's, comes off them all alike."""
        by_row = self.totals(self._rows.often, self._rows.hours)
        found = {key: self._shares @ own for key, own in by_row.items()}
        whole = self.totals(*self.of_classes(slice(EventClass.NOTHING_FAILED)))
        return {key: own * whole[key] / (own.sum() or 1) for key, own in found.items()}

    def _forced_totals(self) -> dict[str, Floats]:
        is_forced = self._rows.events[:, 0] >= 0
        totals = self.totals(self._rows.often, self._rows.hours)
        return {key: own * is_forced for key, own in totals.items()}

    def savings(self) -> dict[str, Floats]:
        """By vertex, if it never failed or stuck. Its maintenance and the common modes stay."""
        scheme = self.system.protection.scheme
        holds = self._holding(
            [sorted(scheme.vertices((e.cause, *e.stuck))) for e in self.system.events]
        )
        found = self._forced_totals()
        whole = self.totals(*self.of_classes(slice(EventClass.NOTHING_FAILED)))
        return {k: (holds @ own).clip(0) * whole[k] / (own.sum() or 1) for k, own in found.items()}

    def terms(self) -> Terms:
        """The energy and the cost of each of the rows, by its events."""
        found = self._forced_totals()
        return Terms(
            self._rows.events, np.column_stack([found["eens_mwh"], found["interruption_cost"]])
        )
