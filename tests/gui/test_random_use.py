"""`pytest tests/gui/test_random_use.py -s --actions 5000` is the long run."""

import gc

import psutil
from PySide6.QtCore import QEvent
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication

from relengine import Project
from tests.gui.monkey import Monkey

ROUND = 500


def at_rest(user):
    """The count of widgets, and the MB of memory, with an empty project."""
    session = user.window.session
    session.runs.set_live(False)
    session.runs.stop()
    user.wait_for(lambda: not session.jobs.is_busy)
    session.document.open(Project(), "Untitled")
    user.qtbot.wait(50)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return len(QApplication.allWidgets()), psutil.Process().memory_info().rss / 1e6


def test_random_use_raises_nothing_and_leaves_nothing(user, tmp_path, monkeypatch, pytestconfig):
    monkeypatch.setattr(QDesktopServices, "openUrl", lambda url: True)
    user.stop_watching()
    actions = pytestconfig.getoption("actions")
    monkey = Monkey(user.window, pytestconfig.getoption("actions_seed"), tmp_path)
    levels = []
    for done in range(0, actions, ROUND):
        monkey.play(min(ROUND, actions - done))
        assert monkey.faults == []
        levels.append(at_rest(user))
        print(f"{monkey.counts.total()} actions: {levels[-1][0]} widgets, {levels[-1][1]:.0f} MB")
    print(dict(monkey.counts))
    assert monkey.counts["run"] and monkey.counts["canvas"]
