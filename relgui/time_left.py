"""How long a run has still to go, for the window and the terminal."""

import time
from collections import deque
from collections.abc import Callable

from relengine.results.figures import how_long
from relresources.messages import Message

_LEAST_WATCHED_S = 1.0
_LEAST_STEP = 1e-4
"""A bar that has moved by less has no pace to go by."""


class TimeLeft:
    """By the pace over the later half of the run so far, since its stages differ in pace."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._started_s = clock()
        self._reports = deque([(0.0, 0.0)])

    @property
    def is_long(self) -> bool:
        return self._clock() - self._started_s >= _LEAST_WATCHED_S

    def text(self, fraction: float) -> str:
        """Empty until there is a pace to go by."""
        spent_s = self._clock() - self._started_s
        self._reports.append((spent_s, fraction))
        while self._reports[1][0] < spent_s / 2:
            self._reports.popleft()
        then_s, done_then = self._reports[0]
        if not (self.is_long and done_then + _LEAST_STEP < fraction < 1):
            return ""
        left_s = max((1 - fraction) * (spent_s - then_s) / (fraction - done_then), 1)
        unit_s = 1 if left_s < 55 else 60  # An estimate is not worth a decimal.
        return Message("about {left} left", left=how_long(round(left_s / unit_s) * unit_s / 3600))
