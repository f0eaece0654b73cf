"""How long work tells its caller where it is, and learns that it should stop."""

from collections.abc import Callable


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

    def __init__(self, whole: Progress, fraction: float, note: str) -> None:
        self._whole = whole
        self._fraction = fraction
        self._note = note

    def report(self, fraction: float, note: str = "") -> None:
        self._whole.report(self._fraction, self._note)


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


class Saying(Share):
    """The rest of a work whose main finding is known, and stands in place of each stage's note."""

    def __init__(self, whole: Progress, finding: str) -> None:
        super().__init__(whole, 0, 1)
        self._finding = finding

    def report(self, fraction: float, note: str = "") -> None:
        super().report(fraction, self._finding)
