"""An error that nothing caught, in any thread: it is logged, and told calmly and once."""

import sys
import threading
import time
import traceback
from collections import Counter
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMainWindow

from relgui import fault_log
from relgui.language import translated
from relgui.widgets.dialogs import show_fault
from relresources.messages import Message

_MOST_LOGGED_ALIKE = 3
_QUIET_S = 30.0
_MESSAGE_MS = 12_000


class Faults(QObject):
    _caught = Signal(str, bool)

    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._counts: Counter[object] = Counter()
        self._quiet_until_s = 0.0
        # Queued, since it may come from another thread or from the middle of a repaint.
        self._caught.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def catch_all(self) -> None:
        sys.excepthook = self._catch
        threading.excepthook = lambda e: self._catch(e.exc_type, e.exc_value, e.exc_traceback)
        sys.unraisablehook = lambda e: self._log(e.exc_type, e.exc_value, e.exc_traceback)

    def _catch(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if issubclass(kind, Exception):
            self._caught.emit(*self._log(kind, error, trace))

    def _log(
        self, kind: type[BaseException], error: BaseException | None, trace: TracebackType | None
    ) -> tuple[str, bool]:
        """Its text, and whether it is the first of its kind from that line."""
        lines = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(trace)]
        self._counts[place := (kind, *lines[-1:])] += 1
        if self._counts[place] > _MOST_LOGGED_ALIKE:  # A repaint can fail sixty times a second.
            return "", False
        text = "".join(traceback.format_exception(kind, error, trace))
        fault_log.record(text)
        return text, self._counts[place] == 1

    def _tell(self, text: str, is_new: bool) -> None:
        if is_new and time.monotonic() >= self._quiet_until_s:
            self._quiet_until_s = float("inf")
            parent = QApplication.activeModalWidget()
            is_passing = parent is None or parent.inherits("QProgressDialog")
            show_fault(self._window if is_passing else parent, "Something went wrong.", text)
            self._quiet_until_s = time.monotonic() + _QUIET_S
        elif not self._window.statusBar().currentMessage() or text:
            message = Message(
                "Something went wrong again. The details are in {log_path}",
                log_path=fault_log.log_path(),
            )
            self._window.statusBar().showMessage(translated(message), _MESSAGE_MS)
