"""Starting the window."""

import importlib
import threading
from pathlib import Path

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication

from relgui import fault_log, theme
from relgui.shell.faults import Faults
from relgui.shell.language_menu import speak_as_chosen
from relgui.window import MainWindow

_POLL_MS = 30


def show_window() -> tuple[QApplication, MainWindow]:
    application = QApplication(["relgui"])
    application.setOrganizationName("relgui")
    application.setApplicationName("relgui")
    speak_as_chosen(application)
    theme.style(application)
    window = MainWindow()
    window.show_as_last_time()
    return application, window


def run_window(file: str | None) -> int:
    fault_log.record_crashes("window")
    application, window = show_window()
    Faults(window).catch_all()
    loader = threading.Thread(target=importlib.import_module, args=("relengine",), daemon=True)

    def warm_up() -> None:
        """While the user looks at the start page, load what the first click will need."""
        if loader.is_alive():
            QTimer.singleShot(_POLL_MS, window, warm_up)
        elif window.isVisible():
            window.session.opening.start(Path(file) if file else None)
            importlib.import_module("relgui.drawing.charts")

    QTimer.singleShot(_POLL_MS, window, loader.start)
    QTimer.singleShot(2 * _POLL_MS, window, warm_up)
    status = application.exec()
    # Left to the end of Python, Qt would restyle the lists and call delegates that are half gone.
    window.deleteLater()
    application.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    return status
