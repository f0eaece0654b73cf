"""The failure-mode indices: of each load and of the system, by class and by element.

The approximate equations for events in series: a load has λ = Σ λᵢ, U = Σ λᵢ·rᵢ and r = U / λ, over
the events that interrupt it. `FailureModeSums` holds those as (rate or hours, classes, effects).
See Billinton and Allan, Reliability Evaluation of Power Systems, 1996, on substations.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relengine.arrays import Floats
from relengine.model.elements import Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.intervals import Z
from relengine.results.arithmetic import complement, ratio, times
from relengine.results.load_indices import worst_first
from relengine.results.result import (
    Index,
    missing,
)
from relengine.simulation.failure_modes.listing import EventClass
from relengine.simulation.failure_modes.sums import HOURS, OFTEN, FailureModeSums
from relresources.messages import Message

_ONLY_IF_ANY = EventClass.COMMON_MODE, EventClass.HIGHER_ORDER, EventClass.NOTHING_FAILED
_FORCED = slice(EventClass.PLANNED)
_FIRST_ORDER = slice(EventClass.STUCK_1)
_PLANNED = slice(EventClass.PLANNED, None)
_OF_A_PART = ("saifi", "saidi", "caidi", "asai", "eens_mwh", "interruption_cost", "shortfall_mwh")


def approximate(value: float) -> Index:
    return Index(float(value), "approximate")


def _estimate(value: float, error: float) -> Index:
    """With an interval where the higher orders were sampled, and have a part in it."""
    value = max(float(value), 0.0)  # Their correction can overshoot a figure that is near 0.
    if not error:
        return approximate(value)
    half = Z * float(error)
    return Index(value, "sampled", max(value - half, 0.0), value + half)


@dataclass
class Figures:
    sums: FailureModeSums
    loads: Sequence[Load]
    """As the case has them."""

    def __post_init__(self) -> None:
        by_class = self.sums.by_class
        self.kinds = [k for k in EventClass if k not in _ONLY_IF_ANY or by_class[:, k].any()]
        self._forced = self.sums.of_classes(_FORCED)
        self._errors = self.sums.higher.errors if self.sums.higher else 0 * self._forced

    def _by_load(self, part: int, column: slice) -> list[Index]:
        return list(map(_estimate, self._forced[part, column], self._errors[part, column]))

    @cached_property
    def by_load(self) -> dict[str, dict[str, Index]]:
        """The longest without supply first; or, where load is shed, the most energy lost."""
        sums = self.sums
        columns = self.sums.columns
        often, hours = (self._by_load(part, columns.whole) for part in (OFTEN, HOURS))
        lolf, lole_h = (self._by_load(part, columns.short) for part in (OFTEN, HOURS))
        mwh = self._by_load(HOURS, columns.mw)
        first, planned = (sums.of_classes(k)[:, columns.whole] for k in (_FIRST_ORDER, _PLANNED))
        found = {}
        for at, load in enumerate(self.loads):
            lost = (
                mwh[at]
                if sums.is_sized[at]
                else missing(Message("load {load} has no demand", load=load.id))
            )
            found[load.id] = {
                "frequency": often[at],
                "duration_h": ratio(hours[at], often[at], "it never loses supply"),
                "outage_h": hours[at],
                "eens_mwh": lost,
            }
            if load.cost_per_kwh is not None:
                found[load.id]["interruption_cost"] = times(lost, 1000 * load.cost_per_kwh)
            found[load.id] |= {
                "unavailability": times(hours[at], 1 / HOURS_PER_YEAR),
                "lolf": lolf[at],
                "lole_h": lole_h[at],
                "first_order_frequency": approximate(first[OFTEN, at]),
                "first_order_outage_h": approximate(first[HOURS, at]),
                "planned_frequency": approximate(planned[OFTEN, at]),
                "planned_outage_h": approximate(planned[HOURS, at]),
            }
        by_energy = worst_first(found, "eens_mwh")
        is_shed = self._forced[HOURS, columns.shortfall_mw].any()
        if is_shed and next(iter(by_energy.values()))["outage_h"].value:
            return by_energy
        return worst_first(by_energy, "outage_h")

    def _totals(self, kinds: slice, errors: Floats | None = None) -> dict[str, Index]:
        sums = self.sums
        values = sums.totals(*sums.of_classes(kinds))
        spreads = dict.fromkeys(values, 0.0)
        if errors is not None and sums.higher:
            spreads = {key: float(error) for key, error in sums.totals(*errors).items()}
            spreads["eens_mwh"] = sums.higher.mwh_error
        found = {key: _estimate(float(value), spreads[key]) for key, value in values.items()}
        if not sums.customers.any():
            found["saifi"] = found["saidi"] = missing("no load has a number of customers")
        if not sums.is_sized.any():
            found["eens_mwh"] = missing(Message("load {load} has no demand", load=self.loads[0].id))
        if all(load.cost_per_kwh is None for load in self.loads):
            found["interruption_cost"] = missing("no load has a cost per kWh")
        elif not sums.is_sized.any():
            found["interruption_cost"] = found["eens_mwh"]
        return found

    @cached_property
    def system(self) -> dict[str, Index]:
        columns = self.sums.columns
        forced = self._forced
        errors = self._errors
        whole = self._totals(_FORCED, errors)
        first = self._totals(_FIRST_ORDER)
        planned = self._totals(_PLANNED)
        cost = approximate(forced[HOURS, columns.shortfall_mw] @ self.sums.price)
        work = self.sums.of_classes(_PLANNED)[:, columns.any_shortfall]

        def of_column(part: int, column: int) -> Index:
            return _estimate(forced[part, column], errors[part, column])

        return {
            "saifi": whole["saifi"],
            "saidi": whole["saidi"],
            "caidi": ratio(whole["saidi"], whole["saifi"], "no customer is ever interrupted"),
            "asai": complement(times(whole["saidi"], 1 / HOURS_PER_YEAR)),
            "eens_mwh": whole["eens_mwh"],
            "interruption_cost": whole["interruption_cost"],
            "lole_h": of_column(HOURS, columns.any_short),
            "lolf": of_column(OFTEN, columns.any_short),
            "shortfall_mwh": whole["shortfall_mwh"],
            "shortfall_frequency": of_column(OFTEN, columns.any_shortfall),
            "shortfall_h": of_column(HOURS, columns.any_shortfall),
            "shortfall_cost": whole["interruption_cost"] if self.is_unpriced(whole) else cost,
            **{f"first_order_{key}": first[key] for key in ("saifi", "saidi", "eens_mwh")},
            "planned_eens_mwh": planned["eens_mwh"],
            "planned_shortfall_frequency": approximate(work[OFTEN]),
            "planned_shortfall_h": approximate(work[HOURS]),
            "planned_shortfall_mwh": planned["shortfall_mwh"],
        }

    @staticmethod
    def is_unpriced(indices: dict[str, Index]) -> bool:
        return indices["interruption_cost"].value is None

    def parts(self, totals: dict[str, Floats]) -> dict[str, Floats]:
        """Of the system's indices, those that it has."""
        found = totals | {
            "caidi": totals["saidi"] / np.where(totals["saifi"] > 0, totals["saifi"], np.nan),
            "asai": 1 - totals["saidi"] / HOURS_PER_YEAR,
        }
        keys = _OF_A_PART if self.system["shortfall_mwh"].value else _OF_A_PART[:-1]
        return {key: found[key] for key in keys if self.system[key].value is not None}

    @cached_property
    def by_element(self) -> dict[str, dict[str, Index]]:
        """Those that take part in some event, the gravest first."""
        ids = self.sums.system.protection.scheme.ids
        totals = self.sums.element_totals()
        lost = totals[self.leading_key]
        parts = {"share": lost / (lost.sum() or 1)} | self.parts(totals)
        involved = np.flatnonzero(np.any(list(totals.values()), axis=0))
        found = {
            ids[vertex]: {key: _index(values[vertex]) for key, values in parts.items()}
            for vertex in involved.tolist()
        }
        return worst_first(found, "share")

    @property
    def leading_key(self) -> str:
        """What elements and events are ranked by."""
        return next((key for key in ("eens_mwh", "saidi") if self.system[key].value), "outage_h")


def _index(value: float) -> Index:
    return missing("it starts no interruption") if np.isnan(value) else approximate(value)
