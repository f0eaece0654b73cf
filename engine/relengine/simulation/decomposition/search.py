"""Boxes are split, the most doubtful first, while the bounds close."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from relengine.adequacy.risk import Risk
from relengine.progress import Progress, Stopped
from relengine.results.figures import figure
from relengine.results.result import Line, LineChart
from relengine.simulation.decomposition.boxes import Boxes, Splitter, most_doubtful
from relengine.simulation.decomposition.space import Space
from relresources.messages import Message

_BATCH_CELLS = 80_000
_KEPT_CELLS = 40_000_000
_MOST_KEPT = 600_000
_BATCHES_A_ROUND = 8
_ROUNDING = 1e-12
"""Of a long sum, relative."""


class Bounds(NamedTuple):
    boxes: int
    lolp: tuple[float, float]
    edns_mw: tuple[float, float]
    unclassified: float
    left_open: float
    """With the unacceptable states whose loss is only bounded."""


class BoxSearch:
    """Best-first branch and bound: P(unacceptable) ≤ LOLP ≤ P(unacceptable) + P(unclassified).

    The demand not served lies between the boxes' Σ chance × least MW and Σ chance × most MW.
    """

    def __init__(self, space: Space) -> None:
        self._splitter = Splitter(space)
        self._open = self._splitter.whole()
        self._closed = np.zeros(5)
        self._floor = 0.0
        self._batch = max(_BATCH_CELLS // len(space.ends), 4)
        self._room = min(_KEPT_CELLS // max(len(space.tops), 1), _MOST_KEPT)
        lolp, edns_mw = _by_generation(space)
        self.history = [Bounds(0, (lolp, 1.0), (edns_mw, float(self._open.most_mw[0])), 1.0, 1.0)]
        self.was_stopped = False

    @property
    def bounds(self) -> Bounds:
        return self.history[-1]

    def run(
        self,
        epsilon: float,
        most_boxes: int,
        progress: Progress,
        span: tuple[float, float] = (0, 1),
    ) -> None:
        """Stop keeps the bounds so far."""
        while not self.bounds.boxes or (len(self._open) and self.bounds.left_open > epsilon):
            if (left := most_boxes - self.bounds.boxes) <= 0 or self.was_stopped:
                return
            now = self.bounds
            closed = np.log(max(now.left_open, 1e-300)) / np.log(np.clip(epsilon, 1e-300, 0.5))
            fraction = float(np.interp(max(closed**4, now.boxes / most_boxes), (0, 1), span))
            self._round(left, partial(self._is_stopped, progress, fraction))

    def _is_stopped(self, progress: Progress, fraction: float) -> bool:
        low, high = (figure(end, 3) for end in self.bounds.lolp)
        try:
            if self.bounds.boxes:
                progress.show(self.chart)
            progress.report(
                fraction,
                Message(
                    "{boxes:,} boxes: LOLP from {low} to {high}",
                    boxes=self.bounds.boxes,
                    low=low,
                    high=high,
                ),
            )
        except Stopped:
            self.was_stopped = True
        return self.was_stopped

    def _round(self, left: int, is_stopped: Callable[[], bool]) -> None:
        splitter = self._splitter
        before = self.bounds
        doubts = self._open.doubt(splitter.peak_mw)
        count = min(left, _BATCHES_A_ROUND * self._batch, max(before.boxes // 3, 8))
        is_taken = most_doubtful(doubts, count)
        is_kept = most_doubtful(doubts, room := max(min(self._room, left), count)) & ~is_taken
        if len(doubts) > room and is_kept.any():  # The rest would never have their turn.
            self._floor = float(doubts[is_kept].min())
        self._closed += self._open[~(is_kept | is_taken)].sums()
        taken = self._open[is_taken]
        parts = [self._open[is_kept]]
        for first in range(0, len(taken), self._batch):
            batch = taken[first : first + self._batch]
            smaller, sums = splitter.split(batch, self._floor, self._room // 4)
            parts.append(smaller)
            self._closed += sums
            if is_stopped():
                parts.append(taken[first + self._batch :])
                taken = taken[: first + self._batch]
                break
        self._open = Boxes.joined(parts)
        lost, unclassified, left_open, least_mw, most_mw = (
            self._closed + self._open.sums()
        ).tolist()
        lolp = (lost, lost + unclassified)
        edns_mw = (least_mw, most_mw)
        if left_open:
            lolp = _within(lolp, before.lolp)
            edns_mw = _within(edns_mw, before.edns_mw)
        self.history.append(
            Bounds(before.boxes + len(taken), lolp, edns_mw, unclassified, left_open)
        )

    def chart(self) -> LineChart:
        return self._chart("The bounds on LOLP", "LOLP", [each.lolp for each in self.history])

    def demand_chart(self) -> LineChart:
        pairs = [each.edns_mw for each in self.history]
        return self._chart("The bounds on the demand not supplied", "MW", pairs)

    def _chart(self, title: str, axis: str, pairs: list[tuple[float, float]]) -> LineChart:
        counts = [each.boxes for each in self.history]
        # The first bounds are so wide that they would flatten the rest.
        shown = [at for at in range(1, len(pairs)) if pairs[at][1] <= 3 * pairs[-1][1]]
        shown = list(range(max(min(shown[0], len(pairs) - 3), 1), len(pairs)))
        x = tuple(counts[at] for at in shown)
        lows, highs = (tuple(pairs[at][end] for at in shown) for end in (0, 1))
        lines = (
            Line("Upper bound", x, highs, "line" if len(x) > 1 else "points"),
            Line("Lower bound", x, lows, "line" if len(x) > 1 else "points"),
            Line("The truth lies here", x + x[::-1], lows + highs[::-1], "band"),
        )
        return LineChart(title, "Boxes split", axis, lines, log_x=True)


def _by_generation(space: Space) -> tuple[float, float]:
    """What a perfect network would lose: a floor from the start. Zero if it is not exact."""
    risk = Risk(space.system.units, space.system.hours)
    totals = risk.totals()
    share = 0.0 if risk.is_gridded or risk.is_merged else 1 - 1e-9
    return share * totals.lolp, share * totals.edns_mw


def _within(now: tuple[float, float], before: tuple[float, float]) -> tuple[float, float]:
    return max(now[0] * (1 - _ROUNDING), before[0]), min(now[1] * (1 + _ROUNDING), before[1])
