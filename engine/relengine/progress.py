"""How long work tells its caller where it is, and learns that it should stop."""


class Stopped(Exception):
    """The caller asked the work to stop."""


class Progress:
    """Listens to nothing and never stops. Subclasses relay to a window or a terminal."""

    def report(self, fraction: float, note: str = "") -> None:
        """Called often, with the share done (0 to 1) and what is known so far.

        Raises `Stopped` to cancel. Work that has an estimate worth keeping may catch it.
        """


SILENT = Progress()
