"""A real window in a process of its own, which is killed with its workers as by a power cut."""

import os
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtTest import QTest

from relgui.app import show_window
from relgui.document.autosave import Autosave
from relgui.places import STATE_VARIABLE
from relgui.runs.worker import Worker
from relgui.shell.files.recovery_dialog import RecoveryDialog
from tests.gui.desk import Dispatcher
from tests.gui.driver import User


class _Waiting:
    """What the driver needs of pytest-qt."""

    @staticmethod
    def waitUntil(condition, timeout):
        for _ in range(timeout // 10):
            if condition():
                return
            QTest.qWait(10)
        raise TimeoutError


def _cut_the_power():
    os.killpg(0, signal.SIGKILL)


def _stand_apart(state: Path):
    os.setsid()  # The group that is killed holds this process and its workers alone.
    os.environ[STATE_VARIABLE] = str(state)
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(state))


def log_a_trip(state: Path, path: Path | None):
    """With no path, in a project that was never saved."""
    _stand_apart(state)
    Worker.start_method = "fork"
    Autosave._write = lambda self: None  # No worker is quick enough.
    _, window = show_window()
    user = User(_Waiting, window)
    if path:
        window.open_file(path)
    else:
        window.open_example("three-stations")
    user.settle()
    desk = Dispatcher(user)
    desk.go_to_now()
    desk.log("AB1", "Tripped…")
    _cut_the_power()


def live(state: Path, path: Path, during: str):
    _stand_apart(state)

    def cut_before_the_swap(event, arguments):
        if event == "os.rename" and arguments[1] == str(path.resolve()):
            _cut_the_power()

    sys.addaudithook(cut_before_the_swap)
    Worker.start_method, Autosave.delay_ms = "fork", 0  # A forked worker has the hook too.
    _, window = show_window()
    user = User(_Waiting, window)
    if during == "save":
        user.expect(RecoveryDialog, lambda dialog: user.click(dialog.recover))
    window.session.opening.start(path)
    user.settle()
    user.set_property("title" if during == "edit" else "organisation", f"Before the {during}")
    user.wait_for(lambda: window.session.autosave.is_settled)
    if during == "edit":
        user.set_property("currency", "EGP")
        _cut_the_power()
    user.press("Ctrl+S")
    user.settle()
