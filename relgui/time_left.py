"""How long a run has still to go, for the window and the terminal."""

import time
from collections import deque
from collections.abc import Callable

from relengine.results.figures import how_long
from relresources.messages import Message

_LEAST_WATCHED_S = 1.0
_LEAST_STEP = 1e-4
"""A bar that has moved by less has no pace to go by."""
_UNITS_S = (1, 55), (60, 3300), (1800, float("inf"))
"""What an estimate is rounded to, while it is below so long."""


class TimeLeft:
    """By the pace over the later half of the run so far, since its stages differ in pace."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._started_s = clock()
        self._is_waiting = False
        self._waited_s = 0.0
        self._moves = deque([(0.0, 0.0)])

    @property
    def is_long(self) -> bool:
        return self._clock() - self._started_s >= _LEAST_WATCHED_S

    def text(self, fraction: float) -> str:
        """Empty until there is a pace to go by."""
        spent_s = self._clock() - self._started_s
        moves = self._moves
        if self._is_waiting:
            self._waited_s = spent_s
        self._is_waiting = not fraction
        if fraction != moves[-1][1]:
            moves.append((spent_s, fraction))
        while len(moves) > 1 and self._can_forget_first(spent_s):
            moves.popleft()
        then_s, done_then = moves[0]
        is_watched = spent_s - self._waited_s >= _LEAST_WATCHED_S
        if not (is_watched and done_then + _LEAST_STEP < fraction < 1):
            return ""
        # A bar that moves in long steps is not slowing down while its next is not yet due.
        moved_s = moves[-1][0]
        until_s = max(moved_s, spent_s - (moved_s - then_s) / (len(moves) - 1))
        left_s = max((1 - fraction) * (until_s - then_s) / (fraction - done_then), 1)
        unit_s = next(unit for unit, below in _UNITS_S if left_s < below)
        return Message("about {left} left", left=how_long(round(left_s / unit_s) * unit_s / 3600))

    def _can_forget_first(self, spent_s: float) -> bool:
        """The preparation, during which the bar stood at 0, tells nothing of the pace."""
        next_s = self._moves[1][0]
        has_own_pace = self._moves[-1][0] - next_s >= _LEAST_WATCHED_S / 2
        return next_s < spent_s / 2 or (has_own_pace and not self._moves[0][1])
