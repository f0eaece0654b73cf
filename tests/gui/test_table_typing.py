"""What is typed goes to the row that the cursor was in, however slowly it is typed."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from relengine.model.columns import Kind
from relengine.model.edits.cells import set_detail
from relengine.model.records import Outage
from relgui.tables import model
from tests.gui.test_editing import column_of


def type_slowly(user, editor, text):
    """All background work comes in between two keys."""
    work = user.space.problems.latest, user.space.history.latest, editor.grid.rows.latest
    for key in (*text, Qt.Key.Key_Return):
        QTest.keyClick(QApplication.focusWidget(), key)
        QApplication.processEvents()
        user.wait_for(lambda: all(each.is_settled for each in work))


def add_row(user, editor):
    user.click(editor.tools.widgetForAction(editor.add))


def sort_and_filter(user, editor):
    editor.grid.sortByColumn(0, Qt.SortOrder.DescendingOrder)
    user.type_into(editor.filter, "1")


@pytest.fixture
def record(user):
    user.open_example("kafr-el-sheikh")
    user.click_tab(user.space.pages, "Outage history")
    user.settle()
    user.click_tab(user.space.history.tabs, "Up/down record")
    return user.space.history.record.editor


@pytest.mark.parametrize("view", ["plain", "sorted and filtered", "one year", "long and sorted"])
def test_a_new_outage_takes_what_is_typed(user, record, view, monkeypatch):
    if view == "one year":
        user.document.attempt("Period", lambda p: set_detail(p, "period_start", "2022-01-01"))
        user.settle()
    if view == "long and sorted":
        monkeypatch.setattr(model, "_MANY_ROWS", 10)
    if "sorted" in view:
        sort_and_filter(user, record)
    before = list(user.project[Outage])
    add_row(user, record)
    type_slowly(user, record, "T2")
    *old, new = user.project[Outage]
    assert (old, new.element) == (before, "T2")


def test_a_row_that_leaves_the_filter_stays_while_it_is_typed_in(user, record):
    user.space.history.show_rows_of({"element": "L1"})
    user.settle()
    position = int(record.grid.rows.positions[2])
    user.click_cell(record.grid, 2, column_of(record.grid, "element"))
    QTest.keyClicks(record.grid, "T")
    QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
    QApplication.processEvents()
    user.click_cell(record.grid, 2, column_of(record.grid, "cause"))
    type_slowly(user, record, "Fog")
    edited = user.project[Outage][position]
    assert (edited.element, edited.cause) == ("T", "Fog")


def test_a_new_row_of_every_table_takes_what_is_typed(user):
    user.open_example("kafr-el-sheikh")
    user.click_tab(user.space.pages, "Tables")
    page = user.space.tables
    editor = page.editor
    typed_in = []
    for at, name in enumerate(page.names):
        page.tabs.setCurrentIndex(at)
        first = editor.grid.rows.columns[0]
        if first.kind not in (Kind.ID, Kind.TEXT) or first.refers_to or not editor.add.isEnabled():
            continue
        sort_and_filter(user, editor)
        before = list(user.project.table(name))
        add_row(user, editor)
        type_slowly(user, editor, f"Z{at}")
        *old, new = user.project.table(name)
        assert (old, new.cell(first.name)) == (before, f"Z{at}"), name
        typed_in.append(name)
    assert {"buses", "branches", "loads", "types"} <= set(typed_in)
