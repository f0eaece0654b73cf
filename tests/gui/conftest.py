import gc
import multiprocessing

import pytest
from PySide6.QtCore import QEvent, QSettings, Qt, QThread
from PySide6.QtWidgets import QApplication

from relgui import theme
from relgui.places import STATE_VARIABLE
from relgui.runs.worker import Worker
from relgui.window import MainWindow
from tests.gui.driver import User
from tests.processes import process_context


@pytest.fixture(scope="session")
def styled_application(qapp):
    qapp.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    qapp.setOrganizationName("relgui-tests")
    qapp.setQuitOnLastWindowClosed(False)
    theme.style(qapp)
    yield qapp
    qapp.clipboard().clear()  # Offscreen, Qt would free it after Python has ended, and crash.


@pytest.fixture
def start_method():
    return process_context().get_start_method()


@pytest.fixture
def user(qtbot, styled_application, tmp_path, start_method, monkeypatch, offline):
    monkeypatch.setattr(Worker, "start_method", start_method)
    monkeypatch.setenv(STATE_VARIABLE, str(tmp_path / "state"))
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(
        QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "settings")
    )
    window = MainWindow()
    window.resize(1366, 730)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    driver = User(qtbot, window)
    yield driver
    window.session.shut_down()
    assert not any(thread.isRunning() for thread in window.findChildren(QThread))
    assert multiprocessing.active_children() == []
    window.hide()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.enable()  # The window's own collecting has ended with it.
    assert driver.faults == []
