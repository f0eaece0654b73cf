"""Starting the window."""

import importlib
import sys
import threading
import traceback
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from relgui import theme
from relgui.shell.language_menu import speak_as_chosen
from relgui.widgets.dialogs import show_failure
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
    application, window = show_window()
    sys.excepthook = _show_fault
    loader = threading.Thread(target=importlib.import_module, args=("relengine",), daemon=True)

    def warm_up() -> None:
        """While the user looks at the start page, load what the first click will need."""
        if loader.is_alive():
            QTimer.singleShot(_POLL_MS, window, warm_up)
        elif window.isVisible():
            files = window.session.files
            if file:
                files.open(Path(file))
            importlib.import_module("relgui.drawing.charts")

    QTimer.singleShot(_POLL_MS, window, loader.start)
    QTimer.singleShot(2 * _POLL_MS, window, warm_up)
    return application.exec()


def _show_fault(
    kind: type[BaseException], error: BaseException, trace: TracebackType | None
) -> None:
    sys.__excepthook__(kind, error, trace)
    if not QApplication.activeModalWidget():
        text = "".join(traceback.format_exception(error))
        QTimer.singleShot(
            0, lambda: show_failure(QApplication.activeWindow(), "Something went wrong.", text)
        )
