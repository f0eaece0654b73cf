"""A user at the window: everything goes through mouse and key events."""

import time

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from relengine.studies.registry import STUDIES

LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
PATIENCE_MS = 30_000


class User:
    def __init__(self, qtbot, window):
        self.qtbot, self.window = qtbot, window
        self.messages = []
        self.faults = []
        self._expected = []
        self._seen_s = {}
        self._watch = QTimer(window, interval=10)
        self._watch.timeout.connect(self._look_for_dialog)
        self._watch.start()

    @property
    def document(self):
        return self.window.session.document

    @property
    def project(self):
        return self.document.project

    @property
    def space(self):
        return self.window.session.workspace

    @property
    def editor(self):
        return self.space.diagram.editor

    def stop_watching(self):
        """Leaves the dialogs to another window's user."""
        self._watch.stop()

    def wait_for(self, condition):
        self.qtbot.waitUntil(lambda: bool(self.faults or condition()), timeout=PATIENCE_MS)
        assert not self.faults

    def settle(self):
        """Until every expected dialog has come and gone, and all background work is done."""
        self.wait_for(
            lambda: (
                not self._expected
                and not QApplication.activeModalWidget()
                and not self.window.session.jobs.is_busy
                and self.space.problems.latest.is_settled
                and self.space.scene.is_drawn
                and self.space.history.latest.is_settled
            )
        )
        if self.window.isVisible():
            self.window.activateWindow()
            self.wait_for(self.window.isActiveWindow)

    def click(self, widget, position=None, modifier=PLAIN):
        assert widget.isVisible() and widget.isEnabled()
        QTest.mouseClick(widget, LEFT, modifier, position or widget.rect().center())

    def click_item(self, view, item):
        self.click(view.viewport(), view.visualItemRect(item).center())

    def click_cell(self, view, row, column=0, modifier=PLAIN):
        while view.isColumnHidden(column):  # Such as a name that is shown with its id.
            column += 1
        index = view.model().index(row, column)
        view.scrollTo(index)
        self.click(view.viewport(), view.visualRect(index).center(), modifier)

    def click_tab(self, tabs, title):
        bar = tabs.tabBar() if hasattr(tabs, "tabBar") else tabs
        found = [at for at in range(bar.count()) if bar.tabText(at).startswith(title)]
        if found:
            self.click(bar, bar.tabRect(found[0]).center())
            return
        assert bar is self.space.results.tabs, f"There is no tab {title}"
        self.click(bar, bar.tabRect(bar.count() - 2).center())  # More tables.
        combo = self.space.results.table_choice
        self.choose(combo, combo.itemText(combo.findText(title, Qt.MatchFlag.MatchStartsWith)))

    def press(self, keys):
        QTest.keySequence(QApplication.focusWidget() or self.window, QKeySequence(keys))

    def type_into(self, field, text):
        if field.isHidden() and field in self.space.settings.form.editors.values():
            QTest.keyClick(self.space.settings.show_all, Qt.Key.Key_Space)
            QApplication.processEvents()
        self.click(field)
        QTest.keySequence(field, QKeySequence("Ctrl+A"))
        QTest.keyClick(field, Qt.Key.Key_Delete)
        QTest.keyClicks(field, text)
        QTest.keyClick(field, Qt.Key.Key_Return)

    def type_in_cell(self, view, row, column, text):
        self.click_cell(view, row, column)
        QTest.keyClick(view, Qt.Key.Key_F2)
        self.type_into(view.indexWidget(view.currentIndex()), text)
        self.qtbot.wait(10)

    def choose(self, combo, text):
        QTest.keyClick(combo, Qt.Key.Key_Home)
        for _ in range(combo.count()):
            if combo.currentText() != text:
                QTest.keyClick(combo, Qt.Key.Key_Down)
        assert combo.currentText() == text

    def set_property(self, name, text):
        QApplication.processEvents()
        self.type_into(self.space.properties.form.editors[name], text)

    def spot(self, x, y):
        return self.editor.mapFromScene(QPointF(x, y))

    def click_at(self, x, y, modifier=PLAIN):
        self.click(self.editor.viewport(), self.spot(x, y), modifier)

    def drag(self, start, end, modifier=PLAIN):
        port, one, other = self.editor.viewport(), self.spot(*start), self.spot(*end)
        QTest.mousePress(port, LEFT, modifier, one)
        QTest.mouseMove(port, QPoint((one + other) / 2))
        QTest.mouseMove(port, other)
        QTest.mouseRelease(port, LEFT, modifier, other)

    def place(self, category, x, y):
        self.click_item(self.space.symbols, self.space.symbols.entries[category])
        self.click_at(x, y)

    def open_example(self, name):
        self.click(self.window.start_page.examples[name])
        self.settle()

    def open_project(self, project):
        self.click(self.window.start_page.new)
        self.settle()
        self.document.open(project, "Project")
        self.settle()

    def choose_study(self, name):
        self.choose(self.window.commands.study, STUDIES[name].question)
        methods = self.space.settings.method
        self.choose(methods, methods.itemText(methods.findData(name)))
        assert self.window.session.runs.study.name == name

    def run(self, study=None):
        if study:
            self.choose_study(study)
        self.click(self.window.commands.toolbar.widgetForAction(self.window.commands.run))
        self.settle()
        return self.space.results.result

    def expect(self, kind, act):
        self._expected.append((kind, act))

    def will_choose_file(self, path):
        def choose(dialog):
            name = dialog.findChild(QLineEdit, "fileNameEdit")
            name.setText(str(path))
            QTest.keyClick(name, Qt.Key.Key_Return)

        self.expect(QFileDialog, choose)

    def will_answer(self, answer="OK"):
        def reply(box):
            self.messages.append(box.text())
            self.click(next(b for b in box.buttons() if b.text().replace("&", "") == answer))

        self.expect(QMessageBox, reply)

    def _look_for_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog.inherits("QProgressDialog"):
            return
        if dialog in self._seen_s:
            if self.faults or 1000 * (time.monotonic() - self._seen_s[dialog]) > PATIENCE_MS:
                self.faults.append(AssertionError(f"Dialog left open: {dialog.windowTitle()}"))
                dialog.reject()
            return
        self._seen_s[dialog] = time.monotonic()
        # Not from the watch itself, which Qt would silence until the act returns.
        QTimer.singleShot(0, self.window, lambda: self._answer(dialog))

    def _answer(self, dialog):
        try:
            assert self._expected, (
                f"Unexpected dialog: {getattr(dialog, 'text', dialog.windowTitle)()}"
            )
            kind, act = self._expected.pop(0)
            assert isinstance(dialog, kind), getattr(dialog, "text", dialog.windowTitle)()
            act(dialog)
        except (Exception, pytest.fail.Exception) as fault:  # noqa: BLE001  (raised again later)
            self.faults.append(fault)
            dialog.reject()
