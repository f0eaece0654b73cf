"""A dispatcher at the Now tab. Each click, and each field that is typed into, is one action."""

from datetime import datetime

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from relengine.model.stations import home_of
from relgui.control_room.entry_dialog import EntryDialog
from relgui.language import translated
from relgui.language.direction import unmarked


class Dispatcher:
    def __init__(self, user):
        self.user = user
        self.page = user.window.session.desk.page
        self.actions = 0

    def settle(self):
        self.user.wait_for(lambda: self.page.is_settled)
        self.user.settle()

    def go_to_now(self):
        self.user.click_tab(self.user.space.pages, translated("Now"))
        self.user.wait_for(lambda: self.page.sheets.count())

    def look_at(self, sheet):
        self.user.choose(self.page.sheets, sheet)

    def right_click(self, element):
        view = self.page.mimic
        if not view.diagram.symbol(element) or view.diagram.stand_ins([element]) != {element}:
            case = self.user.project.case
            self.look_at(home_of(case, case.element(element)) or "Overview")
        at = QPointF(*view.diagram.symbol(element).centre)
        QTest.mouseClick(view.viewport(), Qt.MouseButton.RightButton, pos=view.mapFromScene(at))
        self.actions += 1
        return QApplication.activePopupWidget()

    def item_of(self, board, subject):
        def items():
            lines = board.lines.items()
            return [
                item
                for item, line in lines
                if (subject,) == line.elements or line.subject == subject
            ]

        self.user.wait_for(items)
        board.scrollToItem(items()[0])
        return items()[0]

    def right_click_line(self, subject, board=None):
        board = board or self.page.state
        at = board.visualItemRect(self.item_of(board, subject)).center()
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, at, board.mapToGlobal(at))
        QApplication.sendEvent(board.viewport(), event)
        self.actions += 1
        return QApplication.activePopupWidget()

    def pick(self, menu, text):
        entry = menu.actions()[offers(menu).index(unmarked(translated(text)))]
        self.actions += 1
        self.user.click(menu, menu.actionGeometry(entry).center())

    def type(self, field, text):
        self.actions += 1
        field.setFocus()
        QTest.keySequence(field, QKeySequence("Ctrl+A"))
        QTest.keyClicks(field, text)
        if popup := QApplication.activePopupWidget():
            popup.hide()

    def click(self, widget, position=None):
        self.actions += 1
        self.user.click(widget, position)

    def enter(self, dialog):
        self.actions += 1
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    def log(self, element, what, **typed):
        def fill(dialog):
            for name, text in typed.items():
                self.type(getattr(dialog, name), text)
            self.enter(dialog)
            assert not dialog.isVisible(), dialog.error.text()

        steps = self.user.document.undo_stack.index()
        menu = self.right_click(element)
        if what.endswith("…"):
            self.user.expect(EntryDialog, fill)
        self.pick(menu, what)
        assert not self.user.faults
        assert self.user.document.undo_stack.index() == steps + 1, offers(menu)

    def lines(self, section):
        board = self.page.state
        return [
            (line.subject, line.words, line.when)
            for item, line in board.lines.items()
            if unmarked(item.parent().text(0)).startswith(unmarked(translated(section)))
        ]


def offers(menu):
    return [unmarked(each.text()).replace("&", "") for each in menu.actions()]


def on_the_day(clock):
    return datetime.fromisoformat(f"2026-03-17 {clock}")
