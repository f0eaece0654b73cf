"""What a state of the equipment would lose if it held all through the period."""

from itertools import product
from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import FlowModel
from relengine.flows.states import States
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.progress import SILENT, Progress
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem

_MOST_CORNERS = 4
_LEAST_HOURS = 60
_HOURS_IN_STEP = 300
_FAIR_SHARE_CELLS = 150_000
_STRAIGHT_MW = 1e-5


class PeriodLosses(NamedTuple):
    """A row a state, and a column an owner: the system, then the areas, then the loads."""

    share: Floats
    """Of the hours, those that are short."""
    mw: Floats
    """The mean over all the hours."""
    onsets: Floats
    """How often in a year the load rises into a loss."""
    days: Floats


class _Stretches(NamedTuple):
    """Of levels, each for one state; with what is shed at its two ends."""

    rows: Ints
    low: Ints
    high: Ints
    low_mw: Floats
    high_mw: Floats

    def part(self, kept: Flags) -> "_Stretches":
        return _Stretches(
            self.rows[kept], self.low[kept], self.high[kept], self.low_mw[kept], self.high_mw[kept]
        )

    def halved(self, middle: Ints, middle_mw: Floats) -> "_Stretches":
        lower = self._replace(high=middle, high_mw=middle_mw)
        upper = self._replace(low=middle, low_mw=middle_mw)
        return _Stretches(*(np.concatenate(pair) for pair in zip(lower, upper, strict=True)))

    def chord_mw(self, x: Floats, at: Floats) -> Floats:
        along = ((at - x[self.low]) / (x[self.high] - x[self.low])).clip(0, 1)
        return np.asarray(self.low_mw + along[:, None] * (self.high_mw - self.low_mw))


class PeriodEvaluator:
    """With one profile the loss is piecewise linear in its level, so a few levels give all hours.

    With more, every hour is evaluated; or, if that takes too long, hours that stand for others.
    Where all loads rise and fall together, a few hundred do that as well as all.
    """

    most_batches = 1000

    def __init__(self, system: PowerSystem, flow_model: FlowModel, is_linear: bool = True) -> None:
        self._system = system
        self._flow_model = flow_model
        hours = system.hours
        loads = system.load_levels[0]
        units = system.unit_levels[0]
        self._levels, first, level_of = np.unique(
            np.hstack([loads, units]), axis=0, return_index=True, return_inverse=True
        )
        self._is_line = is_linear and _lie_on_a_line(self._levels)
        self._net_mw = system.net_load_mw[first]
        self._seasons = system.seasons_at(units[first])
        self._load_columns = loads.shape[1]
        self._x = self._levels[:, np.ptp(self._levels, axis=0).argmax()]
        self._are_in_step = bool((np.diff(self._levels, axis=0) >= 0).all())
        self.columns = system.owner_count
        self._expected = 0
        # Summed over the hours above a level, these count its crossings and its days.
        rises = 1.0 * (system.net_load_mw > system.net_load_mw[hours.before])
        crossings = rises - np.bincount(hours.before, rises, len(rises))
        day = np.arange(len(hours.day_starts)).repeat(np.diff(hours.day_starts, append=len(rises)))
        days = np.bincount(
            np.lexsort((-system.net_load_mw, day))[hours.day_starts], None, len(rises)
        )
        by_hour = (
            np.full(len(rises), 1 / len(rises)),
            crossings * HOURS_PER_YEAR / hours.step_h / len(rises),
            days * hours.per_day,
        )
        self._weights = np.array([np.bincount(level_of.ravel(), each) for each in by_hour], float)
        self._fair_shares_left = _FAIR_SHARE_CELLS // (len(system.grid.edges) + 50)
        self.has_grouped_hours = self.has_even_shares = False
        """The second: some equal shares were not checked against the network."""

    def states(self, sets: Ints, levels: Floats) -> States:
        split = self._load_columns
        return self._system.states_of(Events.of_sets(sets), levels[:, :split], levels[:, split:])

    def may_lose(self, sets: Ints, loses_at_peak: Flags) -> Flags:
        """The loss is convex in the levels, so none at the corners means none between them."""
        found = loses_at_peak.copy()
        for corner in self._corners():
            if len(rest := np.flatnonzero(~found)):
                found[rest] = self._flow_model.lost_mw(self.states(sets[rest], corner[None])) > 0
        return found

    def _corners(self) -> list[Floats]:
        system = self._system
        split = self._load_columns
        low = self._levels.min(axis=0)
        high = self._levels.max(axis=0)
        is_a_ray = split == 2 and system.load_levels[1].all() and low[1] >= 0
        if len(self._levels) == 1 or (
            is_a_ray and len(low) == 3 and not system.grid.shift_rad.any()
        ):
            return []
        if split - 1 > _MOST_CORNERS:
            ends = {
                *self._levels.argmax(axis=0),
                *self._levels.argmin(axis=0),
                self._net_mw.argmin(),
            }
            return [np.concatenate([high[:split], low[split:]]), *self._levels[sorted(ends)]]
        loads = product(*(sorted({low[at], high[at]}) for at in range(split)))
        return [np.concatenate([each, low[split:]]) for each in loads]

    def shed_mw(self, states: States) -> Floats:
        """By owner."""
        curtailment = self._flow_model.evaluate(states)
        self._flow_model.confirm(states, curtailment)
        tied = np.flatnonzero(curtailment.is_tied.any(axis=1))
        self._flow_model.share_fairly(states, curtailment, tied[: self._fair_shares_left])
        self.has_even_shares |= len(tied) > self._fair_shares_left
        self._fair_shares_left = max(self._fair_shares_left - len(tied), 0)
        return self._system.by_owner(curtailment.shed_mw)

    def _evaluated(self, sets: Ints, levels: Ints) -> Floats:
        size = self._system.batch_size
        parts = (slice(at, at + size) for at in range(0, len(sets), size))
        return np.concatenate(
            [self.shed_mw(self.states(sets[p], self._levels[levels[p]])) for p in parts]
        )

    def expect(self, states: int) -> None:
        """So many sets will be asked for in all, if they come in several calls."""
        self._expected = states

    def losses(self, sets: Ints, progress: Progress = SILENT) -> PeriodLosses:
        """Give the likeliest sets first: ties are settled for only so many."""
        system = self._system
        found = np.zeros((4, len(sets), self.columns))
        is_line = self._is_line and len(self._levels) > 2
        if is_line:  # Every hour counts exactly, so none stands for another.
            levels = np.arange(len(self._levels))
            weights = self._weights
        else:
            levels, weights = self._standing_for(max(len(sets), self._expected))
        size = max(1, system.batch_size // (8 if is_line else len(levels)))
        for first in range(0, len(sets), size):
            progress.report(first / len(sets), "Going through the hours")
            part = sets[first : first + size]
            sums = found[:, first : first + size]
            if is_line:
                self._along_the_line(part, sums)
            else:
                shed_mw = self._evaluated(
                    part.repeat(len(levels), axis=0), np.tile(levels, len(part))
                )
                _add(
                    sums,
                    np.arange(len(part)).repeat(len(levels)),
                    np.tile(weights, len(part)),
                    shed_mw,
                )
        return PeriodLosses(found[0].clip(0, 1), found[3], np.abs(found[1]), found[2])

    def _standing_for(self, states: int) -> tuple[Ints, Floats]:
        """The highest hours stand alone; a lower one stands for more of its season."""
        count = len(self._levels)
        most = max(self.most_batches * self._system.batch_size // max(states, 1), _LEAST_HOURS)
        if self._are_in_step:
            most = min(most, _HOURS_IN_STEP)
        if count <= most:
            return np.arange(count), self._weights
        self.has_grouped_hours = True
        order = np.lexsort((-self._net_mw, self._seasons))
        _, firsts, sizes = np.unique(self._seasons[order], return_index=True, return_counts=True)
        along = np.linspace(0, 1, max(most // len(sizes), _LEAST_HOURS), endpoint=False) ** 2
        starts = np.unique((firsts[:, None] + np.outer(sizes, along)).astype(np.intp))
        middles = (starts + np.append(starts[1:], count) - 1) // 2
        return order[middles], np.add.reduceat(self._weights[:, order], starts, axis=1)

    def _is_straight(self, off_chord_mw: Floats) -> Flags:
        return np.asarray(np.abs(off_chord_mw).max(axis=1) < _STRAIGHT_MW)

    def _along_the_line(self, sets: Ints, sums: Floats) -> None:
        """Halves each stretch of levels until its middle lies on its chord."""
        x = self._x
        weights = self._weights
        below = np.pad(np.vstack([weights, weights[0] * x]).cumsum(axis=1), ((0, 0), (1, 0)))

        def at(rows: Ints, levels: Ints) -> Floats:
            shed_mw = self._evaluated(sets[rows], levels)
            _add(sums, rows, weights[:, levels], shed_mw)
            return shed_mw

        rows = np.arange(len(sets))
        low = np.zeros(len(sets), np.intp)
        high = np.full(len(sets), len(x) - 1)
        left = _Stretches(rows, low, high, at(rows, low), at(rows, high))
        while True:
            loses = left.low_mw[:, 0] + left.high_mw[:, 0] > 0
            left = left.part(loses & (left.high > left.low + 1))
            if not len(left.rows):
                return
            middle = (left.low + left.high) // 2
            middle_mw = at(left.rows, middle)
            is_straight = self._is_straight(middle_mw - left.chord_mw(x, x[middle]))
            halves = left.halved(middle, middle_mw)
            done, left = (halves.part(np.tile(each, 2)) for each in (is_straight, ~is_straight))
            inner = below[:, done.high] - below[:, done.low + 1]
            mean = np.divide(inner[3], inner[0], out=x[done.low], where=done.high > done.low + 1)
            _add(sums, done.rows, inner[:3], done.chord_mw(x, mean))


def _lie_on_a_line(levels: Floats) -> bool:
    """As one profile's do, and those of any number of straight duration curves."""
    x = levels[:, np.ptp(levels, axis=0).argmax()]
    along = (x - x[0]) / ((x[-1] - x[0]) or 1)
    return np.allclose(levels, levels[0] + np.outer(along, levels[-1] - levels[0]), 0, 1e-9)


def _add(sums: Floats, rows: Ints, weights: Floats, shed_mw: Floats) -> None:
    """`weights` has a row each for the share, the onsets and the days."""
    is_short = 1.0 * (shed_mw > 0)
    for at, values in enumerate((is_short, is_short, is_short, shed_mw)):
        cells = weights[at % 3], (rows, np.arange(len(rows)))
        sums[at] += scipy.sparse.csr_array(cells, shape=(sums.shape[1], len(rows))) @ values
