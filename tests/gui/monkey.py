"""A user who clicks, drags and types at random, in the window and in whatever it opens."""

import random
import shutil
from collections import Counter, deque

import psutil
from PySide6.QtCore import QEventLoop, QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QApplication,
    QComboBox,
    QFileDialog,
    QGraphicsView,
    QHeaderView,
    QLineEdit,
    QMenu,
    QMessageBox,
    QProgressDialog,
    QTabBar,
    QWidget,
)
from shiboken6 import isValid

from relgui.outages.bars_view import BarsView
from relresources import FOLDER, examples
from tests.gui.driver import LEFT, PLAIN

TEXTS = "0", "1", "2", "0,5", "-3", "11", "1e999", "abc", "", "<b>x", "=1+1", "2026-03-01", "محطة"
KEYS = (
    "Del", "Esc", "Return", "Tab", "Up", "Down", "Left", "Right", "Space", "F2", "R", "O", "B", "W",
    "F", "Ctrl+A", "Ctrl+C", "Ctrl+X", "Ctrl+V", "Ctrl+D", "Ctrl+Z", "Ctrl+Z", "Ctrl+Y",
)  # fmt: skip
CLICKABLE = (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QGraphicsView,
    QLineEdit,
    QTabBar,
    BarsView,
)
SAMPLES = sorted(path for path in (FOLDER / "examples").iterdir() if "synthetic" in path.name)


class Monkey:
    """Each action is a turn of the event loop, so that the next can answer a dialog."""

    def __init__(self, window, seed, folder):
        self.window, self.folder, self.random = window, folder, random.Random(seed)
        self._samples = [shutil.copy(path, folder) for path in SAMPLES]
        self.counts = Counter()
        self.trail = deque(maxlen=25)
        self.faults = []
        self.processes = set()
        self._left = self._patience_turns = 0
        self._pace = random.Random(seed)

    def play(self, actions):
        """Returns with every dialog closed, and no job left that could open another."""
        self._left, self._loop = actions, QEventLoop()
        QTimer.singleShot(0, self._turn)
        self._loop.exec()

    def _turn(self):
        popup, dialog = QApplication.activePopupWidget(), QApplication.activeModalWidget()
        if self._left <= 0 and not popup and not dialog:
            self._wind_down()
            return
        QTimer.singleShot(self._pace.choice((0, 0, 5, 30)), self._turn)
        if isinstance(dialog, QProgressDialog):
            if self._pace.random() < 0.002:
                QTest.keyClick(dialog, Qt.Key.Key_Escape)
            return
        if self._patience_turns and self.window.session.jobs.is_busy:
            self._patience_turns -= 1
            return
        # Mostly it waits for what it has started, so that there are results to act on.
        self._patience_turns = self.random.choice((0, 0, 3, 300))
        self._left -= 1
        if self.window.session.jobs.is_busy:
            self.processes.update(psutil.Process().children(recursive=True))
        if popup:
            self._use_popup(popup)
        elif dialog:
            self._use_dialog(dialog)
        else:
            self._use_window()

    def _wind_down(self):
        session = self.window.session
        self.processes.update(psutil.Process().children(recursive=True))
        session.runs.set_live(False)
        if session.jobs.is_busy:
            QTimer.singleShot(30, self._turn)
            session.runs.stop()
        else:
            self._loop.quit()

    def _did(self, kind, what=""):
        self.counts[kind] += 1
        self.trail.append(f"{kind} {what}")

    def _use_window(self):
        commands, chance = self.window.commands, self.random.random()
        self.window.activateWindow()
        if chance < 0.01 or self.window.start_page.isVisible():
            name = self.random.choice([*examples(), *["day-at-the-desk"] * 8])
            self._did("open", name)
            self._patience_turns = 3000
            self.window.open_example(name)
        elif chance < 0.3 and commands.stop.isEnabled():
            self._did("stop")
            QTest.keySequence(self.window, QKeySequence("Shift+F5"))
        elif chance < 0.07 or not self.counts["run"]:
            for _ in range(self.random.choice((0, 0, 1, 3, 9))):
                choosers = commands.study, self.window.session.workspace.settings.method
                QTest.keyClick(self.random.choice(choosers), self._way)
            self._did("run", self.window.session.runs.study.name)
            QTest.keySequence(self.window, QKeySequence("F5"))
        elif chance < 0.22:
            self._use_menu(self.window.menuBar())
        elif chance > 0.95:
            pages = self.window.session.workspace.pages
            at = self.random.choice(
                [*range(pages.count()), *[pages.count() - 2, pages.count() - 1] * 2]
            )
            self._did("page", pages.tabText(at))
            pages.setCurrentIndex(at)  # The last two are the control room's.
        elif chance < 0.45 and (editor := self.window.session.workspace.diagram.editor).isVisible():
            self._use_canvas(editor)
        else:
            self._use_something_in(self.window)

    @property
    def _way(self):
        """Round the list of studies in a walk that reaches both its ends."""
        return Qt.Key.Key_Up if self.counts["run"] // 12 % 2 else Qt.Key.Key_Down

    def _use_menu(self, menu):
        offered = [
            each
            for each in menu.actions()
            if each.isEnabled() and each.text() and "E&xit" not in each.text()
        ]
        if offered:
            chosen = self.random.choice(offered)
            menus = self.window.findChildren(QMenu)
            if inner := next((each for each in menus if each.menuAction() is chosen), None):
                inner.aboutToShow.emit()
                self._use_menu(inner)
            else:
                self._did("command", chosen.text())
                chosen.trigger()

    def _use_popup(self, popup):
        self._did("popup", type(popup).__name__)
        if self._left > 0 and self.random.random() < 0.8:
            for _ in range(self.random.randrange(1, 9)):
                QTest.keyClick(QApplication.focusWidget() or popup, Qt.Key.Key_Down)
            QTest.keyClick(QApplication.focusWidget() or popup, Qt.Key.Key_Return)
        if isValid(popup):
            popup.close()

    def _use_dialog(self, dialog):
        self._did("dialog", f"{dialog.windowTitle()} {type(dialog).__name__}")
        if isinstance(dialog, QMessageBox):
            self.trail.append(dialog.text())
            if "fault in relgui" in dialog.text() or "Traceback" in dialog.detailedText():
                self.faults.append((dialog.detailedText(), list(self.trail)))
            QTest.mouseClick(self.random.choice(dialog.buttons()), LEFT)
        elif self._left <= 0 or "Print" in dialog.metaObject().className():
            dialog.reject()
        elif isinstance(dialog, QFileDialog):
            self._choose_file(dialog)
        elif self.random.random() < 0.15:
            QTest.keyClick(dialog, self.random.choice((Qt.Key.Key_Escape, Qt.Key.Key_Return)))
        else:
            self._use_something_in(dialog)

    def _choose_file(self, dialog):
        """It stays in its own folder, since the dialog may cut a typed path down to its name."""
        dialog.setDirectory(str(self.folder))
        if dialog.fileMode() is QFileDialog.FileMode.Directory:
            path = self.folder / "tables"
            path.mkdir(exist_ok=True)
        elif dialog.acceptMode() is QFileDialog.AcceptMode.AcceptSave:
            path = self.folder / f"{self.random.choice('abc')}.{dialog.defaultSuffix()}"
        else:
            own = sorted(path for path in self.folder.glob("[abc].*") if path.is_file())
            path = self.random.choice([*self._samples, *own])
        if dialog.property("tried"):
            dialog.reject()
            return
        dialog.setProperty("tried", True)
        name = dialog.findChild(QLineEdit, "fileNameEdit")
        name.setText(str(path))
        QTest.keyClick(name, Qt.Key.Key_Return)

    def _use_something_in(self, window):
        found = [
            each
            for each in window.findChildren(QWidget)
            if isinstance(each, CLICKABLE)
            and each.isVisible()
            and each.isEnabled()
            and each.window() is window
            and not _reaches_out(each)
        ]
        # By kind first, or a form's many fields would take nearly every turn.
        kind = self.random.choice([k for k in CLICKABLE if any(isinstance(w, k) for w in found)])
        widget = self.random.choice([each for each in found if isinstance(each, kind)])
        self._did("use", f"{type(widget).__name__} {widget.accessibleName()}")
        widget.setFocus()
        if isinstance(widget, QGraphicsView):
            self._use_canvas(widget)
        elif isinstance(widget, QLineEdit):
            self._type(widget)
        elif isinstance(widget, QAbstractItemView):
            self._use_list(widget)
        elif isinstance(widget, QComboBox):
            QTest.keyClick(widget, self.random.choice((Qt.Key.Key_Up, Qt.Key.Key_Down)))
        else:
            is_button = isinstance(widget, QAbstractButton)
            self.trail.append(widget.text() if is_button else "tab")
            QTest.mouseClick(widget, LEFT, PLAIN, self._spot(widget))

    def _type(self, field):
        field.selectAll()
        field.insert(text := self.random.choice(TEXTS))
        self.trail.append(repr(text))
        QTest.keyClick(field, Qt.Key.Key_Return)

    def _use_list(self, view):
        port, chance = view.viewport(), self.random.random()
        spot = self._spot(port)
        if chance < 0.55 or isinstance(view, QHeaderView):
            QTest.mouseClick(port, LEFT, PLAIN, spot)
        elif chance < 0.7:
            QTest.mouseDClick(port, LEFT, PLAIN, spot)
        elif chance < 0.75:
            self._right_click(port, spot)
        else:
            self._press_key(view)

    def _use_canvas(self, view):
        port, chance = view.viewport(), self.random.random()
        view.setFocus()
        spot = self._spot(port)
        if chance < 0.9 and (items := view.items(port.rect())) and self.random.random() < 0.7:
            spot = view.mapFromScene(self.random.choice(items).sceneBoundingRect().center())
        self._did("canvas", f"{chance:.2f} at {spot.x()}, {spot.y()}")
        if chance < 0.3:
            QTest.mouseClick(port, LEFT, PLAIN, spot)
        elif chance < 0.6:
            end = self._spot(port)
            QTest.mousePress(port, LEFT, PLAIN, spot)
            QTest.mouseMove(port, QPoint((spot + end) / 2))
            QTest.mouseMove(port, end)
            QTest.mouseRelease(port, LEFT, PLAIN, end)
        elif chance < 0.65:
            QTest.mouseDClick(port, LEFT, PLAIN, spot)
        elif chance < 0.7:
            self._right_click(port, spot)
        else:
            self._press_key(view)

    def _right_click(self, port, spot):
        reason = QContextMenuEvent.Reason.Mouse
        QApplication.sendEvent(port, QContextMenuEvent(reason, spot, port.mapToGlobal(spot)))

    def _press_key(self, widget):
        self.trail.append(keys := self.random.choice(KEYS))
        QTest.keySequence(widget, QKeySequence(keys))

    def _spot(self, widget):
        """More often near the top, where a short list has its rows."""
        across, down = self.random.random(), self.random.random() ** 2
        return QPoint(int(across * widget.width()), int(down * widget.height()))


def _reaches_out(widget):
    """Whatever is typed as a cluster's address would be called."""
    return getattr(widget.parent(), "editors", {}).get("scheduler") is widget
