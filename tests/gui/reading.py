"""Reads all the text that a window shows, to find what stayed English."""

import re

from PySide6.QtCore import QModelIndex, QPoint, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QComboBox,
    QGraphicsSimpleTextItem,
    QGraphicsTextItem,
    QGraphicsView,
    QHeaderView,
    QLabel,
    QLineEdit,
    QMenu,
    QPlainTextEdit,
    QTabBar,
    QTableView,
    QWidget,
)

from relgui.language import translated_value
from relgui.widgets.chooser import Chooser

_MOST_ROWS = 12


def texts_in(window):
    yield window.windowTitle()
    for action in window.findChildren(QAction):
        yield from (action.text().replace("&", ""), action.toolTip())
    for widget in window.findChildren(QWidget):
        yield widget.toolTip()
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text()
        elif isinstance(widget, QLineEdit):
            yield widget.placeholderText()
        elif isinstance(widget, QPlainTextEdit) and widget.isReadOnly():
            yield from widget.toPlainText().splitlines()
        elif isinstance(widget, QTabBar):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QComboBox):
            shown = translated_value if isinstance(widget, Chooser) else str
            yield from (shown(widget.itemText(at)) for at in range(widget.count()))
        elif isinstance(widget, QGraphicsView):
            yield from _drawn_texts(widget)
        elif isinstance(widget, QAbstractItemView) and not isinstance(widget, QHeaderView):
            yield from () if widget.window().windowType() == Qt.WindowType.Popup else _cells(widget)


def _drawn_texts(view):
    for item in view.items():
        if isinstance(item, QGraphicsTextItem):
            yield item.toPlainText()
        elif isinstance(item, QGraphicsSimpleTextItem):
            yield item.text()


def _cells(view):
    model, is_table = view.model(), isinstance(view, QTableView)
    for column in range(model.columnCount() if is_table else 1) if model else ():
        if is_table and view.isColumnHidden(column):
            continue
        if is_table:
            yield str(model.headerData(column, Qt.Orientation.Horizontal) or "")
        for row in range(min(model.rowCount(QModelIndex()), _MOST_ROWS)):
            yield str(model.index(row, column).data() or "")


def menus_with_bad_letters(menu, depth=0):
    """The entries that share an Alt letter; or have none, unless they are in a submenu."""
    if isinstance(menu, QMenu):
        menu.popup(QPoint())
        menu.hide()
    entries = [entry for entry in menu.actions() if entry.text() and entry.isVisible()]
    letters = ["".join(re.findall("&(.)", entry.text())).lower() for entry in entries]
    for entry, letter in zip(entries, letters, strict=True):
        if letters.count(letter) > 1 if letter else depth < 2:
            yield entry.text()
        if submenu := QMenu.menuInAction(entry):
            yield from menus_with_bad_letters(submenu, depth + 1)


def cut_texts(window):
    for each in window.findChildren(QLabel):
        if each.isVisible() and (
            each.heightForWidth(each.width()) > each.height()
            if each.wordWrap()
            else each.sizeHint().width() > each.width()
        ):
            yield each.text()
