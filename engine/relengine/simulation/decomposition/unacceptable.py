"""The likeliest unacceptable states, one by one: which loads they leave short, and by how much."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from relengine.arrays import Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.progress import Progress, Stopped
from relengine.simulation.likeliest import Likeliest
from relengine.simulation.period import Period
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem

_LISTED_BATCHES = 100
_JUDGED_BATCHES = 30
_LEVELS_ON_A_LINE = 24
"""About so many are judged for each state, to follow one profile through the hours."""


@dataclass(frozen=True)
class Unacceptable:
    system: PowerSystem
    likeliest: Likeliest
    kinds: Ints
    """Those of `likeliest` that may lose load, and were judged."""
    shares: Floats
    mw: Floats
    """A row each and a column an owner: the share of the hours that is short; the mean loss."""
    left_out: float
    """The chance of the states that were not judged."""
    was_stopped: bool

    @staticmethod
    def of(
        system: PowerSystem, evaluator: Evaluator, epsilon: float, effort: int, progress: Progress
    ) -> "Unacceptable":
        """`effort` multiplies the states that it may judge."""
        size = system.batch_size
        period = Period(system, evaluator)
        likeliest = Likeliest.of(system, min(effort, 3) * _LISTED_BATCHES * size, epsilon)
        levels = len(np.unique(np.hstack([system.load_levels[0], system.unit_levels[0]]), axis=0))
        if system.load_levels[0].shape[1] + system.unit_levels[0].shape[1] <= 3:
            levels = min(levels, _LEVELS_ON_A_LINE)
        step = max(size // levels, 1)
        most = effort * _JUDGED_BATCHES * size // levels
        kinds, shares, mw = (
            [np.zeros(0, np.intp)],
            *([np.zeros((0, system.owner_count))] for _ in "ab"),
        )
        done = 0
        was_stopped = False
        while done < len(likeliest.sets) and (judged := sum(map(len, kinds))) < most:
            is_on = system.flags(likeliest.sets[done : done + size])
            may_lose = period.may_lose(
                Events.of_flags(is_on).sets(), evaluator.lost_mw(system.states(is_on)) > 0
            )
            losing = done + np.flatnonzero(may_lose)
            part = losing[: min(2 * step, most - judged)]
            losses = period.losses(likeliest.sets[part])
            if period.has_even_shares or period.has_grouped_hours:
                break  # Those figures are not exact, so the states stay with the unjudged.
            kinds.append(part)
            shares.append(losses.share)
            mw.append(losses.mw)
            done = int(losing[len(part)]) if len(part) < len(losing) else done + size
            try:
                progress.report(
                    min(max(done / len(likeliest.sets), judged / most), 1), "Load points"
                )
            except Stopped:
                was_stopped = True
                break
        left_out = likeliest.left_out + float(likeliest.chances[done:].sum())
        found = np.concatenate(kinds), np.concatenate(shares), np.concatenate(mw)
        return Unacceptable(system, likeliest, *found, left_out, was_stopped)

    @cached_property
    def chances(self) -> Floats:
        return self.likeliest.chances[self.kinds]

    @cached_property
    def states(self) -> tuple[Ints, Floats, Ints]:
        """Every state of those kinds: its events, its chance and its row here."""
        rows = np.full(len(self.likeliest.chances), -1)
        rows[self.kinds] = np.arange(len(self.kinds))
        at = np.flatnonzero(rows[self.likeliest.kinds] >= 0)
        listed = self.likeliest.listed
        return listed.sets[at], listed.chances[at], rows[self.likeliest.kinds[at]]

    def caused_mw(self) -> Floats:
        """A row an event and a column an owner. A state's loss is shared among what is out."""
        sets, chances, rows = self.states
        weights = chances / np.maximum((sets >= 0).sum(axis=1), 1)
        cells = weights.repeat(sets.shape[1]), (sets.ravel() + 1, rows.repeat(sets.shape[1]))
        by_row = scipy.sparse.csr_array(cells, shape=(len(self.system.events) + 1, len(self.kinds)))
        return np.asarray(by_row @ self.mw)[1:]
