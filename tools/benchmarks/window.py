"""The window

Each launch is a new process, timed until its window is painted.
"""

import subprocess
import sys
from contextlib import contextmanager
from statistics import median
from time import perf_counter

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

import relengine
from relengine.autolayout import with_drawing
from relgui import theme
from relgui.window import MainWindow
from tests.support import mesh
from tools.benchmarks.timing import row, seconds

_UNTIL_SHOWN = """
while not window.windowHandle().isExposed():
    application.processEvents()
window.repaint()
import os; os._exit(0)
"""
_BARE = """
from PySide6.QtWidgets import QApplication, QMainWindow
application = QApplication([]); window = QMainWindow(); window.resize(1366, 768); window.show()
"""
_OURS = """
import relgui.cli, relgui.app
relgui.system.install_command(for_window=True)
application, window = relgui.app.show_window()
"""


def wait_until(condition):
    while not condition():
        loop = QEventLoop()
        QTimer.singleShot(1, loop.quit)
        loop.exec()


@contextmanager
def opened(project):
    if not QApplication.instance():
        theme.style(QApplication([]))
    window = MainWindow()
    window.resize(1366, 730)
    window.show()
    session = window.session
    session.document.open(with_drawing(project), "benchmark")
    session.opening.opened.emit([])
    wait_until(lambda: session.workspace.problems.latest.is_settled)
    wait_until(lambda: session.workspace.scene.is_drawn)
    yield window
    session.shut_down()
    window.hide()


def start_up():
    def start(code):
        return seconds(
            lambda: subprocess.run([sys.executable, "-c", code + _UNTIL_SHOWN], check=True)
        )

    ours, bare = zip(*((start(_OURS), start(_BARE)) for _ in range(31)), strict=True)
    yield row("From launch to the window", median(ours), "a bare PySide6 window", median(bare), "2")


def repaint():
    with opened(mesh(9, loads=81)) as window:
        session, notes = window.session, []
        session.runs.choose("cut-sets")
        session.runs.set_setting("full_model", "never")
        session.runs.progressed.connect(lambda _, note, __: notes.append(note))

        def frame_s():
            return seconds(lambda: (window.repaint(), QApplication.processEvents()), 100)

        idle, busy = [], []
        for _ in range(3):
            idle.append(frame_s())
            notes.clear()
            session.runs.start()
            wait_until(lambda: any(notes))
            busy.append(frame_s())
            assert session.runs.job, "The run must outlast the measurement."
            session.runs.stop()
            wait_until(lambda: not session.runs.job)
    yield row("Repainting the window during a run", median(busy), "idle", median(idle), "1.5")


def answer():
    with opened(relengine.load("kafr-el-sheikh")) as window:
        runs, times = window.session.runs, []
        for run in range(1, 8):  # Each result differs, so its charts are drawn anew.
            runs.set_setting("load_scale", 1 + run / 100)
            started = perf_counter()
            runs.start()
            wait_until(lambda: not runs.job)
            window.repaint()
            times.append(perf_counter() - started)
        frame_s = seconds(window.repaint, 20)
    measure = "From Run to the charts on screen, kafr-el-sheikh"
    yield row(measure, median(times), "one repaint of that page", frame_s)


BENCHMARKS = (start_up, repaint, answer)
