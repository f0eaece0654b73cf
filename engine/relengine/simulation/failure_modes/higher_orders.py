"""What a listing to second order leaves out, by importance sampling.

The listing is the control variate. A state's effect is the intact state's, plus each event's own,
plus each listed pair's interaction, plus a residual. The mean of all but the last is exact, and
the residual is zero in most states. The textbook's sums, which take λ·r/8760 for the share of time
out, are then taken off again, so what is left may be negative.

Frequencies come from the same states, by f = E[effect · (Σ μ of what is on − Σ λ of what is off)].
`security/overlaps` does the like beyond single failures, for the hours after a sound start.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import scipy

from relengine.arrays import Floats, Ints, ragged
from relengine.flows.evaluator import Evaluator
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.intervals import Z
from relengine.progress import Progress, Share
from relengine.simulation.adaptive_sampling import adaptive_strata
from relengine.simulation.critical import Critical
from relengine.simulation.failure_modes.effects import Columns, effects_in_hours
from relengine.simulation.failure_modes.listing import EventClass, Listed, Listing
from relengine.simulation.importance import Sample, Sampler
from relengine.simulation.maintenance import overlap_shares
from relengine.simulation.switching import Events
from relengine.simulation.transient import long_run_shares
from relresources.messages import Message

_MOST_LEFT_OUT = 0.01
_MOST_EXCESS = 0.02
"""Of the energy not supplied: within these the textbook's sums stand as they are."""
_MOST_OF_A_LOAD = 0.05
_DUST_MWH = 1e-9
"""But a load that they add so much to keeps them, however small it is."""
_PRECISION = 0.0075
_CLOSE_PRECISION = 0.002
"""Standard errors, over the whole energy. The second tells a small share from a negligible one."""
_LEAST_STATES = 10_000
_MOST_STATES = 400_000


@dataclass(frozen=True)
class HigherOrders:
    values: Floats
    """A row of effects times their rate, and one of effects times their hours, a year."""
    errors: Floats
    """Their standard errors."""
    mwh_error: float
    states: int
    samples: scipy.sparse.csr_array
    """A row for each state with a residual: what it adds to the first row, then to the second."""
    events: Events
    """Of those states."""


def higher_orders(
    listing: Listing, listed: Listed, evaluator: Evaluator, seed: int, progress: Progress
) -> HigherOrders | None:
    """None if they are shown to be negligible."""
    system = listing.system
    is_forced = listed.kind != EventClass.PLANNED
    columns = Columns.of(system)
    expansion = _Expansion(listing, columns)
    textbook = np.array([is_forced @ listed.often, is_forced @ listed.hours])
    known = expansion.means() - textbook
    by_load_mwh = (textbook[1] + HOURS_PER_YEAR * listing.intact)[columns.mw]
    listed_mwh = float(by_load_mwh.sum())
    alone_mw = columns.lost_mw(listing.alone)
    more_mw = columns.lost_mw(listing.interactions)
    scanning = Share(progress, 0, 0.4)
    critical = Critical.among(system, evaluator, alone_mw, listing.pairs, more_mw, scanning)
    strata = adaptive_strata(system, evaluator, critical, Share(progress, 0.4, 0.6))
    sampler = Sampler(system, strata)
    progress = Share(progress, 0.6, 1)
    samples = []
    sets = []
    sums, squares = np.zeros((2, 2 * columns.size + 1))
    for count in range(sampler.size, _MOST_STATES, sampler.size):
        drawn = sampler.draw(np.random.default_rng([seed, count]))
        on, found = expansion.residuals(drawn, evaluator)
        samples.append(scipy.sparse.csr_array(found))
        sets.append(on)
        found = np.column_stack([found, found[:, columns.size :][:, columns.mw].sum(axis=1)])
        sums += found.sum(axis=0)
        squares += (found**2).sum(axis=0)
        errors = np.sqrt((squares - sums**2 / count).clip(0)) / count
        more_mwh = known[1, columns.mw].sum() + sums[-1] / count
        whole_mwh = listed_mwh + more_mwh
        room_mwh = min(_MOST_LEFT_OUT * whole_mwh - more_mwh, _MOST_EXCESS * whole_mwh + more_mwh)
        precision = _CLOSE_PRECISION if room_mwh >= 0 else _PRECISION
        done = (precision * whole_mwh / errors[-1]) ** 2 if errors[-1] else 1
        is_negligible = room_mwh >= (0 if done >= 1 else Z * errors[-1])
        progress.report(
            min(done, count / _LEAST_STATES, 1),
            Message("Higher orders: {count:,} states", count=count),
        )
        if count >= _LEAST_STATES and (is_negligible or done >= 1):
            break
    values = known + sums[:-1].reshape(2, -1) / count
    spreads = errors[:-1].reshape(2, -1)
    is_kept = np.ones(columns.size, bool)
    if is_negligible:
        counts = (values - Z * spreads)[1, columns.mw] > _MOST_OF_A_LOAD * by_load_mwh + _DUST_MWH
        if not counts.any():
            return None
        is_kept[: columns.any_short] = np.tile(counts, 4)
    firsts = np.cumsum([0, *(on.size for on in sets)])
    return HigherOrders(
        values * is_kept,
        spreads * is_kept,
        float(errors[-1]),
        count,
        scipy.sparse.csr_array(scipy.sparse.vstack(samples) * (np.tile(is_kept, 2) / count)),
        Events(
            np.concatenate([on.rows + first for on, first in zip(sets, firsts, strict=False)]),
            np.concatenate([on.events for on in sets]),
            int(firsts[-1]),
        ),
    )


class _Expansion:
    def __init__(self, listing: Listing, columns: Columns) -> None:
        self._listing = listing
        self._system = system = listing.system
        self._columns = columns
        self._shares = long_run_shares(system)
        # An outage is counted once, by the stage with which it begins.
        ends = self._shares * system.repair_rates * ~system.is_planned
        np.subtract.at(ends, system.successors[system.is_tripped], ends[system.is_tripped])
        self._exits = ends.clip(0) / self._shares.clip(1e-300)
        self._has_effect = (np.diff(listing.alone.indptr) > 0) & ~system.is_planned
        self._interacts = np.append(np.diff(listing.interactions.indptr) > 0, False)

    def means(self) -> Floats:
        """Of the events' own effects and the pairs' interactions: by rate, and by hours."""
        system = self._system
        listing = self._listing
        alone = self._shares * ~system.is_planned
        both = self._shares[listing.pairs].prod(axis=1)
        kept = np.ones(len(both))
        more_mw = self._columns.lost_mw(listing.interactions)
        for work, forced in (listing.pairs.T, listing.pairs.T[::-1]):
            at = np.flatnonzero(system.is_planned[work] & (np.abs(more_mw) > 1e-5))
            kept[at] = (more_mw[at] > 0) * overlap_shares(system, work[at], forced[at])
        exits = self._exits[listing.pairs].sum(axis=1) * (kept > 0)
        often = (alone * self._exits) @ listing.alone + (both * exits) @ listing.interactions
        share = alone @ listing.alone + (both * kept) @ listing.interactions
        return np.array([often, HOURS_PER_YEAR * share])

    def residuals(self, drawn: Sample, evaluator: Evaluator) -> tuple[Events, Floats]:
        """The states that have any; and for each, weighted: by rate, then by hours."""
        system = self._system
        on = system.counted(Events.of_flags(drawn.is_on))
        rows = np.flatnonzero(np.bincount(on.rows, minlength=on.size) > 1)
        on = on.in_rows(rows)
        owners, signs, sets = self._terms(on)
        found = np.zeros((len(rows), self._columns.size))
        for start in range(0, len(sets), system.batch_size):
            part = slice(start, start + system.batch_size)
            hours = drawn.hours[rows[owners[part]]]
            effects = effects_in_hours(system, evaluator, Events.of_sets(sets[part]), hours)
            cells = signs[part], (owners[part], np.arange(len(hours)))
            found[:, : effects.shape[1]] += np.asarray(
                scipy.sparse.csr_array(cells, shape=(len(rows), len(hours))) @ effects
            )
        found[np.abs(found) < 1e-5] = 0
        kept = np.flatnonzero(found.any(axis=1))
        on = on.in_rows(kept)
        found = found[kept] * drawn.weights[rows[kept], None]
        entries = self._exits * system.chances / (1 - system.chances)
        net_rates = on.summed(self._exits + entries) - entries.sum()
        return on, np.hstack([found * net_rates[:, None], found * HOURS_PER_YEAR])

    def _terms(self, on: Events) -> tuple[Ints, Floats, Ints]:
        """The residual as a signed sum of the effects of sets: whose each is, its sign, the set."""
        system = self._system
        every = np.arange(on.size)
        one, other = ragged(np.bincount(on.rows, minlength=on.size), on.rows)
        is_in_order = one < other
        one = one[is_in_order]
        other = other[is_in_order]
        is_listed = self._interacts[self._listing.rows_of(on.events[one], on.events[other])]
        one = one[is_listed]
        other = other[is_listed]
        alone = (
            np.bincount(np.append(one, other), minlength=len(on.rows))
            - 1.0 * self._has_effect[on.events]
        )
        whole = on.sets(2)
        width = whole.shape[1]

        def padded(*events: Ints) -> Ints:
            return np.pad(
                np.column_stack(events), ((0, 0), (0, width - len(events))), constant_values=-1
            )

        work = on.only(system.is_planned[on.events]).sets(width)
        intact = np.bincount(on.rows[one], minlength=on.size) - np.bincount(on.rows, alone, on.size)
        parts = [
            (every, np.ones(on.size), whole),
            (every, -np.ones(on.size), work),
            (on.rows, alone, padded(on.events)),
            (on.rows[one], -np.ones(len(one)), padded(on.events[one], on.events[other])),
            (every, intact * self._listing.intact.any(), padded(np.full(on.size, -1))),
        ]
        owners, signs, sets = (np.concatenate(column) for column in zip(*parts, strict=True))
        return owners[signs != 0], signs[signs != 0], sets[signs != 0]
