"""`pytest tests/gui/test_random_use.py -s --actions 5000` is the long run."""

import gc
import os
import re

import psutil
from PySide6.QtCore import QEvent
from PySide6.QtGui import QDesktopServices
from PySide6.QtWidgets import QApplication

from relengine import Project
from tests.gui.driver import PATIENCE_MS
from tests.gui.monkey import Monkey

ROUND = 500


def at_rest(user):
    """The count of widgets, and the MB of memory, with an empty project."""
    user.window.session.document.open(Project(), "Untitled")
    user.qtbot.wait(50)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    return len(QApplication.allWidgets()), psutil.Process().memory_info().rss / 1e6


def is_left_over(process):
    """The fork server and the resource trackers of pytest itself live as long as it does."""
    try:
        names = re.search(r"\.forkserver|\.resource_tracker", str(process.cmdline()))
        is_server = process.ppid() == os.getpid() and names
        return process.is_running() and process.status() != "zombie" and not is_server
    except psutil.NoSuchProcess:
        return False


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
        print(f"Round {len(levels)}: {levels[-1][0]} widgets, {levels[-1][1]:.0f} MB")
    print(dict(monkey.counts), len(monkey.processes), "processes")
    assert monkey.counts["run"] and monkey.counts["use"] and monkey.processes

    # Caches fill in the first half. What then goes on growing is a leak.
    if len(levels) >= 6:
        widgets, memory_mb = map(max, zip(*levels[: len(levels) // 2], strict=True))
        assert levels[-1][0] <= 1.1 * widgets and levels[-1][1] <= 1.1 * memory_mb
    user.window.session.shut_down()

    def none_is_left():
        assert [each.cmdline() for each in monkey.processes if is_left_over(each)] == []

    user.qtbot.waitUntil(none_is_left, timeout=PATIENCE_MS)
