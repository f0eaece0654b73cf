"""The likeliest unacceptable states, one by one: which loads they leave short, and by how much."""

from dataclasses import dataclass, replace
from functools import cached_property

import networkx as nx
import numpy as np
import scipy

from relengine.arrays import Floats, Ints
from relengine.flows.evaluator import DC, TRANSPORT, Evaluator
from relengine.flows.grid import Grid
from relengine.progress import Progress, Stopped
from relengine.results.result import Index
from relengine.simulation.decomposition.hour_cells import refined
from relengine.simulation.likeliest import Likeliest
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem

_LISTED_BATCHES = 100
_EVALUATED_BATCHES = 30
_CORNER_BATCHES = 70
_ROUNDING = 1e-9
_LEVELS_ON_A_LINE = 24
"""About so many are evaluated for each state, to follow one profile through the hours."""


@dataclass(frozen=True)
class Unacceptable:
    system: PowerSystem
    likeliest: Likeliest
    kinds: Ints
    """Those of `likeliest` that may lose load, and were evaluated."""
    shares: Floats
    mw: Floats
    """A row each and a column an owner: the share of the hours that is short; the mean loss."""
    open_shares: Floats
    open_mw: Floats
    """By owner: the most that the hours which were only bounded could add to their means."""
    left_out: float
    """The chance of the states that were not evaluated."""
    was_stopped: bool

    @staticmethod
    def of(
        system: PowerSystem, evaluator: Evaluator, epsilon: float, effort: int, progress: Progress
    ) -> "Unacceptable":
        """`effort` multiplies the states that it may evaluate."""
        size = system.batch_size
        period = PeriodEvaluator(system, evaluator)
        likeliest = Likeliest.of(system, min(effort, 3) * _LISTED_BATCHES * size, epsilon)
        levels = len(np.unique(np.hstack([system.load_levels[0], system.unit_levels[0]]), axis=0))
        if system.load_levels[0].shape[1] + system.unit_levels[0].shape[1] <= 3:
            levels = min(levels, _LEVELS_ON_A_LINE)
        elif not (system.grid.may_supply & (system.load_levels[1] > 0)).any():
            return _by_cells(system, likeliest, effort * _CORNER_BATCHES * size, progress)
        step = max(size // levels, 1)
        most = effort * _EVALUATED_BATCHES * size // levels
        kinds = [np.zeros(0, np.intp)]
        shares = [np.zeros((0, system.owner_count))]
        mw = [np.zeros((0, system.owner_count))]
        done = 0
        was_stopped = False
        while done < len(likeliest.sets) and (evaluated := sum(map(len, kinds))) < most:
            is_on = system.flags(likeliest.sets[done : done + size])
            may_lose = period.may_lose(
                Events.of_flags(is_on).sets(), evaluator.lost_mw(system.states(is_on)) > 0
            )
            losing = done + np.flatnonzero(may_lose)
            part = losing[: min(2 * step, most - evaluated)]
            losses = period.losses(likeliest.sets[part])
            if period.has_even_shares or period.has_grouped_hours:
                break  # Those figures are not exact, so the states stay with the others.
            kinds.append(part)
            shares.append(losses.share)
            mw.append(losses.mw)
            done = int(losing[len(part)]) if len(part) < len(losing) else done + size
            try:
                progress.report(
                    min(max(done / len(likeliest.sets), evaluated / most), 1), "Load points"
                )
            except Stopped:
                was_stopped = True
                break
        left_out = likeliest.left_out + float(likeliest.chances[done:].sum())
        found = np.concatenate(kinds), np.concatenate(shares), np.concatenate(mw)
        none = np.zeros(system.owner_count)
        return Unacceptable(system, likeliest, *found, none, none, left_out, was_stopped)

    @property
    def doubt(self) -> float:
        """The chance of the states and hours that may or may not lose load."""
        return self.left_out + float(self.open_shares[0])

    def lolp(self, whole: tuple[float, float]) -> list[Index]:
        return self._bounded(self.shares, self.open_shares, whole, np.ones(self.system.owner_count))

    def edns_mw(self, whole: tuple[float, float]) -> list[Index]:
        return self._bounded(self.mw, self.open_mw, whole, self.system.mean_demand_mw)

    def _bounded(
        self, values: Floats, still_open: Floats, whole: tuple[float, float], most: Floats
    ) -> list[Index]:
        """By owner: low = Σ P(s) value(s), and high = low + min(open + left out × most, rest).

        The rest is what the system may lose beyond these states, by its own bounds in `whole`.
        """
        demand_mw = self.system.mean_demand_mw
        lows = self.chances @ values
        more = still_open + self.left_out * most
        if not more.any():
            return [Index(value) for value in lows.tolist()]
        highs = np.minimum(lows + more, whole[1])
        # A load's share of the hours may be short where the system's was counted already.
        counted = 0.0 if values is self.mw else still_open
        highs = np.minimum(highs, lows + max(whole[1] - lows[0], 0) + counted).clip(lows)
        highs[demand_mw == 0] = 0
        # An owner with all the demand has the system's own bounds.
        is_all = demand_mw == demand_mw[0]
        lows[is_all] = np.minimum(max(whole[0], lows[0]), highs[0])
        return [
            Index(low)
            if high == 0 or (is_own and whole[0] == whole[1])
            else Index(low, "bounded", low * (1 - _ROUNDING), high * (1 + _ROUNDING))
            for low, high, is_own in zip(lows.tolist(), highs.tolist(), is_all, strict=True)
        ]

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


def fewest_covering(shares: Floats, wanted: float) -> Ints:
    """The places of the largest shares, in falling order, until their sum reaches `wanted`."""
    order = np.argsort(-shares.astype(np.float32), kind="stable")[: np.count_nonzero(shares)]
    return order[: np.searchsorted(shares[order].cumsum(), wanted) + 1]


def _by_cells(
    system: PowerSystem, likeliest: Likeliest, most: int, progress: Progress
) -> Unacceptable:
    was_stopped = False

    def is_stopped(fraction: float) -> bool:
        nonlocal was_stopped
        try:
            progress.report(min(fraction, 1), "Load points")
        except Stopped:
            was_stopped = True
        return was_stopped

    period = PeriodEvaluator(system, _quickest_transport(system.grid))
    pieces, taken = refined(system, period, likeliest.sets, likeliest.chances, most, is_stopped)
    kinds, rows = np.unique(pieces.kinds, return_inverse=True)
    cells = pieces.shares, (rows, np.arange(len(rows)))
    over_hours = scipy.sparse.csr_array(cells, shape=(len(kinds), len(rows)))
    weights = likeliest.chances[pieces.kinds] * pieces.shares
    return Unacceptable(
        system,
        likeliest,
        kinds,
        shares=over_hours @ np.sign(pieces.least_mw),
        mw=np.asarray(over_hours @ pieces.least_mw),
        open_shares=weights @ (np.sign(pieces.most_mw) - np.sign(pieces.least_mw)),
        open_mw=weights @ (pieces.most_mw - pieces.least_mw),
        left_out=likeliest.left_out + float(likeliest.chances[taken:].sum()),
        was_stopped=was_stopped,
    )


def _quickest_transport(grid: Grid) -> Evaluator:
    """Where parallel circuits are the only loops, a DC flow by their ratings needs no program."""
    ratings_mw = grid.rating_mw
    is_rated = bool(np.all((ratings_mw > 0) & (ratings_mw < np.inf)))
    if not (grid.edges and is_rated and nx.is_forest(nx.Graph(grid.ends.tolist()))):
        return Evaluator(grid, TRANSPORT)
    edges = [
        replace(edge, kind="line", x_pu=10 / mw, tap=None, shift_deg=None)
        for edge, mw in zip(grid.edges, ratings_mw.tolist(), strict=True)
    ]
    return Evaluator(replace(grid, edges=edges), DC)
