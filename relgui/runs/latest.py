"""Values that follow the project as it is edited, such as its problems."""

import sys
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QThread, QTimer, Signal

from relengine import InputError

# A table calls into Python thousands of times for one repaint, and waits this long each time that
# a thread is computing. Python's own 5 ms would make that a stall.
sys.setswitchinterval(0.0002)


class Latest(QThread):
    """Computes off the window's thread, a moment after the last request. Only that one counts."""

    ready = Signal(object)
    refused = Signal(object)

    def __init__(self, parent: QObject, delay_ms: int = 120) -> None:
        super().__init__(parent)
        self._wanted: Callable[[], Any] | None = None
        self._running: Callable[[], Any] | None = None
        self._outcome: Any = None
        self._timer = QTimer(self, singleShot=True, interval=delay_ms)
        self._timer.timeout.connect(self._begin)
        self.finished.connect(self._deliver)

    @property
    def is_settled(self) -> bool:
        return self._wanted is None and self._running is None

    def request(self, compute: Callable[[], Any]) -> None:
        self._wanted = compute
        self._timer.start()

    def shut_down(self) -> None:
        self._wanted = self._running = None
        self._timer.stop()
        self.wait()

    def run(self) -> None:
        try:
            self._outcome = self._running() if self._running else None
        except Exception as error:  # noqa: BLE001  (raised again in the window's thread)
            self._outcome = error

    def _begin(self) -> None:
        if self._wanted and not self._running:
            self._running = self._wanted
            self._wanted = None
            self.start()

    def _deliver(self) -> None:
        self.wait()
        was_wanted = self._running is not None
        self._running = None
        outcome = self._outcome
        self._outcome = None
        if self._wanted:
            self._timer.start()
        elif was_wanted and isinstance(outcome, InputError):
            self.refused.emit(str(outcome))
        elif was_wanted and isinstance(outcome, Exception):
            raise outcome
        elif was_wanted:
            self.ready.emit(outcome)
