"""How long work tells its caller where it is, and learns that it should stop."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import contextmanager
from contextvars import ContextVar
from threading import Thread
from typing import TypeVar

T = TypeVar("T")
_LONGEST_SILENCE_S = 0.5
_PACE_S = 0.1


class Stopped(Exception):
    """The caller asked the work to stop."""


class Progress:
    """Listens to nothing and never stops. Subclasses relay to a window or a terminal."""

    def report(self, fraction: float, note: str = "") -> None:
        """Called often, with the share done (0 to 1) and what is known so far.

        Raises `Stopped` to cancel. Work that has an estimate worth keeping may catch it.
        """

    def show(self, chart: Callable[[], object]) -> None:
        """Offers a chart of the work so far. It is made only if someone is watching."""


SILENT = Progress()


class Quiet(Progress):
    """A side calculation. It can be stopped, but its estimates must not pass for the main one's."""

    def __init__(self, whole: Progress, fraction: float, note: str, span: float = 0) -> None:
        """It moves the bar from `fraction` on by `span`."""
        self._whole = whole
        self._fraction = fraction
        self._note = note
        self._span = span

    def report(self, fraction: float, note: str = "") -> None:
        self._whole.report(self._fraction + fraction * self._span, self._note)


class _Aside(Progress):
    def report(self, fraction: float, note: str = "") -> None:
        checkpoint()


ASIDE = _Aside()
"""For one step of a search: it can be stopped, and leaves the bar where the search put it."""


class Share(Progress):
    """One stage of a longer work."""

    def __init__(self, whole: Progress, start: float, end: float) -> None:
        self._whole = whole
        self._start = start
        self._end = end

    def report(self, fraction: float, note: str = "") -> None:
        self._whole.report(self._start + fraction * (self._end - self._start), note)

    def show(self, chart: Callable[[], object]) -> None:
        self._whole.show(chart)


def in_turn(items: Sequence[T], progress: Progress) -> Iterator[tuple[T, Progress]]:
    """Each with an equal share of the work, whose start is reported."""
    for done, item in enumerate(items):
        share = Share(progress, done / len(items), (done + 1) / len(items))
        share.report(0)
        yield item, share


class Saying(Share):
    """The rest of a work whose main finding is known, and stands in place of each stage's note."""

    def __init__(self, whole: Progress, finding: str) -> None:
        super().__init__(whole, 0, 1)
        self._finding = finding

    def report(self, fraction: float, note: str = "") -> None:
        super().report(fraction, self._finding)


class _Repeating(Progress):
    """Keeps the last report, so that `checkpoint` can say it again."""

    def __init__(self, whole: Progress) -> None:
        self._whole = whole
        self._last = 0.0, ""
        self._due_s = time.monotonic() + _LONGEST_SILENCE_S

    def report(self, fraction: float, note: str = "") -> None:
        self._last = fraction, note
        # After a Stop nothing is due: the work may be presenting its estimate so far.
        self._due_s = float("inf")
        self._whole.report(fraction, note)
        self._due_s = time.monotonic() + _LONGEST_SILENCE_S

    def show(self, chart: Callable[[], object]) -> None:
        self._whole.show(chart)

    def repeat_if_due(self) -> None:
        if time.monotonic() > self._due_s:
            self.report(*self._last)


_under_way: ContextVar[_Repeating | None] = ContextVar("progress", default=None)


@contextmanager
def _serving_checkpoints(listener: _Repeating) -> Iterator[Progress]:
    token = _under_way.set(listener)
    try:
        yield listener
    finally:
        _under_way.reset(token)


@contextmanager
def with_checkpoints(progress: Progress) -> Iterator[Progress]:
    """Report to what this gives. Inside another, the outer one goes on serving the checkpoints."""
    if _under_way.get():
        yield progress
        return
    with _serving_checkpoints(_Repeating(progress)) as repeating:
        yield repeating


class _Paced(_Repeating):
    def __init__(self, whole: Progress, expected_s: float) -> None:
        super().__init__(whole)
        self._outer = _under_way.get()
        self._expected_s = expected_s
        self._started_s = time.monotonic()
        self._due_s = self._started_s + _PACE_S

    def repeat_if_due(self) -> None:
        if (now_s := time.monotonic()) > self._due_s:
            self._due_s = now_s + _PACE_S
            taken_s = now_s - self._started_s
            self._whole.report(taken_s / (taken_s + self._expected_s / 3))
            if self._outer:  # It listens even where this stage is given a silent `Progress`.
                self._outer.repeat_if_due()


class _Stepped(_Repeating):
    def __init__(self, whole: Progress, expected: int) -> None:
        super().__init__(whole)
        self._outer = _under_way.get()
        self._expected = expected
        self._count = 0

    def repeat_if_due(self) -> None:
        self._count += 1
        done = self._count / self._expected
        self._whole.report(done / (max(done, 1) + 0.1))  # Evenly, and then ever more slowly.
        if self._outer:
            self._outer.repeat_if_due()


@contextmanager
def stepped(progress: Progress, expected: int) -> Iterator[None]:
    """For a stage that passes about so many checkpoints: each moves the bar."""
    with _serving_checkpoints(_Stepped(progress, expected)):
        yield


@contextmanager
def paced(progress: Progress, expected_s: float) -> Iterator[None]:
    """For a stage that cannot tell how far it is: its checkpoints move the bar by the clock."""
    progress.report(0)
    with _serving_checkpoints(_Paced(progress, expected_s)):
        yield


def watched(work: Callable[[], T], expected_s: float, progress: Progress) -> T:
    """A library's long call that reports nothing. After a Stop it ends unheard, in its thread."""
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:  # noqa: BLE001  (the caller gets it)
            outcome.set_exception(error)

    with paced(progress, expected_s):
        Thread(target=run, daemon=True).start()
        while not wait([outcome], _PACE_S).done:
            checkpoint()
    return outcome.result()


def checkpoint() -> None:
    """For an inner loop that cannot tell how far the whole work is. It may raise `Stopped`."""
    if progress := _under_way.get():
        progress.repeat_if_due()
