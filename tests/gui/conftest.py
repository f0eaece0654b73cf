import multiprocessing

import pytest
from PySide6.QtCore import QEvent, QSettings, Qt, QThread
from PySide6.QtWidgets import QApplication

from relengine.studies.common import NETWORK_LIBRARIES
from relgui import theme
from relgui.runs.worker import Worker
from relgui.window import MainWindow
from tests.gui.driver import User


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
    """A spawned worker takes 2 s to import the engine. These are copies of one that has."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return Worker.start_method
    multiprocessing.set_forkserver_preload(
        [*NETWORK_LIBRARIES, "relgui.runs.tasks", "relgui.reports.export", "pytest"]
    )
    return "forkserver"


@pytest.fixture
def user(qtbot, styled_application, tmp_path, start_method, monkeypatch):
    monkeypatch.setattr(Worker, "start_method", start_method)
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
    assert driver.faults == []
