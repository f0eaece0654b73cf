"""Bounds on each load's loss over hours that several profiles make too many to evaluate."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.system import PowerSystem

_TYPICAL_LOSS = 0.05
"""Of the peak. It weighs a doubt in MW against a doubt whether load is lost at all."""


class HourCells:
    """A k-d tree of the hours. A cell is halved across the profile that spans most MW in it.

    Its best corner has each load's lowest level and each unit's highest, and its worst the reverse.
    Cell 0 holds all the hours. The ratings must be the same in all of them.
    """

    def __init__(self, system: PowerSystem) -> None:
        load_levels, load_columns = system.load_levels
        unit_levels, unit_columns = system.unit_levels
        self._levels, counts = np.unique(
            np.hstack([load_levels, unit_levels]), axis=0, return_counts=True
        )
        self._shares = counts / counts.sum()
        self._is_load = np.arange(self._levels.shape[1]) < load_levels.shape[1]
        self._sizes_mw = np.concatenate(
            [
                np.bincount(load_columns, np.abs(system.load_peaks_mw), load_levels.shape[1]),
                np.bincount(unit_columns, system.capacities_mw, unit_levels.shape[1]),
            ]
        )
        self._members: list[Ints] = []
        self._halves: dict[int, tuple[int, int]] = {}
        self.best: list[Floats] = []
        self.worst: list[Floats] = []
        self.share: list[float] = []
        self._add(np.arange(len(self._levels)))

    def _add(self, members: Ints) -> int:
        low = self._levels[members].min(axis=0)
        high = self._levels[members].max(axis=0)
        self._members.append(members)
        self.best.append(np.where(self._is_load, low, high))
        self.worst.append(np.where(self._is_load, high, low))
        self.share.append(float(self._shares[members].sum()))
        return len(self.share) - 1

    def halves(self, cell: int) -> tuple[int, int]:
        if cell not in self._halves:
            spans = np.abs(self.worst[cell] - self.best[cell])
            across = int((spans * (self._sizes_mw + 1e-9)).argmax())
            members = self._members[cell]
            levels = self._levels[members, across]
            is_high = levels > min(levels.min() + spans[across] / 2, np.nextafter(levels.max(), -1))
            self._halves[cell] = self._add(members[~is_high]), self._add(members[is_high])
        return self._halves[cell]


class CellLosses(NamedTuple):
    """A row for each kind of state in a cell of hours where it may lose load."""

    kinds: Ints
    cells: Ints
    shares: Floats
    """Of the hours."""
    least_mw: Floats
    most_mw: Floats
    """A column an owner."""

    def part(self, rows: Ints) -> "CellLosses":
        return CellLosses._make(column[rows] for column in self)

    def plus(self, other: "CellLosses") -> "CellLosses":
        return CellLosses._make(map(np.concatenate, zip(self, other, strict=True)))


def refined(
    system: PowerSystem,
    period: PeriodEvaluator,
    sets: Ints,
    chances: Floats,
    most: int,
    is_stopped: Callable[[float], bool],
) -> tuple[CellLosses, int]:
    """Branch and bound, the most doubtful first; and how many of the `sets` were taken in.

    In a maximum flow, supplies are complements of a load and other loads are its substitutes
    (Shapley). So what a load sheds never falls as a demand rises or a supply drops:
        shed(best corner) ≤ shed(any hour of the cell) ≤ shed(worst corner).
    `sets` are the kinds of states, the likeliest first. About `most` corners are evaluated.
    """
    tree = HourCells(system)
    size = system.batch_size
    none_mw = np.zeros((0, system.owner_count))
    pieces = CellLosses(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0), none_mw, none_mw)
    typical_mw = _TYPICAL_LOSS * system.hours.peak_mw

    def shed_mw(kinds: Ints, cells: Ints, corners: list[Floats]) -> Floats:
        levels = np.array(corners)[cells]
        parts = (slice(at, at + size) for at in range(0, len(kinds), size))
        found = (period.shed_mw(period.states(sets[kinds[p]], levels[p])) for p in parts)
        return np.concatenate([none_mw, *found])

    at_worst = 1 + system.mean_demand_mw[0] / typical_mw
    taken = 0
    evaluated = 0
    while evaluated < most:
        gap_mw = pieces.most_mw - pieces.least_mw
        is_open = ((pieces.most_mw > 0) & (pieces.least_mw == 0)).any(axis=1)
        doubts = chances[pieces.kinds] * pieces.shares * (gap_mw.max(axis=1) / typical_mw + is_open)
        order = np.argsort(-doubts, kind="stable")
        count = min(int(np.count_nonzero(doubts > 0)), size // 4 + 1, 8 + len(doubts) // 2)
        # A kind that is not taken in may lose all its load in every hour.
        floor = doubts[order[count - 1]] if count else 0.0
        new = taken + np.flatnonzero(chances[taken : taken + size // 4 + 1] * at_worst > floor)
        if not (count or len(new)):
            break
        split = pieces.part(order[:count])
        halves = [half for cell in split.cells.tolist() for half in tree.halves(cell)]
        kinds = np.concatenate([split.kinds.repeat(2), new])
        cells = np.concatenate([np.array(halves, np.intp), np.zeros_like(new)])
        most_mw = shed_mw(kinds, cells, tree.worst)
        losing = np.flatnonzero(most_mw[:, 0])
        evaluated += len(kinds) + len(losing)
        kinds = kinds[losing]
        cells = cells[losing]
        least_mw = shed_mw(kinds, cells, tree.best)
        if period.has_even_shares:
            break  # Some ties were not settled, so this round's figures are no bounds.
        most_mw = np.maximum(most_mw[losing], least_mw)
        is_single = (np.array(tree.best) == np.array(tree.worst)).all(axis=1)[cells]
        most_mw[is_single] = least_mw[is_single]
        smaller = CellLosses(kinds, cells, np.array(tree.share)[cells], least_mw, most_mw)
        pieces = pieces.part(order[count:]).plus(smaller)
        taken += len(new)
        if is_stopped(evaluated / most):
            break
    return pieces, taken
