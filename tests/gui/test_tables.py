"""The tables, used as a spreadsheet."""

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from relengine.model.elements import Branch, Load
from relengine.model.symbols import Symbol
from tests.gui.driver import PLAIN
from tests.gui.test_editing import column_of

SHIFT = Qt.KeyboardModifier.ShiftModifier
CTRL = Qt.KeyboardModifier.ControlModifier


@pytest.fixture
def grid(user):
    user.open_example("single-bus")
    user.click_tab(user.space.pages, "Tables")
    user.click_tab(user.space.tables.tabs, "Lines")
    return user.space.tables.editor.grid


def paste(user, text):
    QApplication.clipboard().setText(text)
    user.press("Ctrl+V")


def test_copy_gives_what_excel_reads(user, grid):
    user.click_cell(grid, 0, column_of(grid, "failure_rate"))
    user.click_cell(grid, 1, column_of(grid, "repair_h"), SHIFT)
    user.press("Ctrl+C")
    assert QApplication.clipboard().text() == "0.46\t8\n0.46\t8\n"


@pytest.mark.parametrize("locale", ["de_DE", "ar_EG", "en_US"])
def test_a_decimal_comma_or_arabic_digits_paste_right_in_any_locale(user, grid, locale):
    QLocale.setDefault(QLocale(locale))
    user.click_cell(grid, 0, column_of(grid, "failure_rate"))
    paste(user, "0,02\t1,500\r\n٠٫٠٢\t١٢\r\n")
    user.type_in_cell(grid, 2, column_of(grid, "failure_rate"), "0,02")
    QLocale.setDefault(QLocale.system())
    assert [(b.failure_rate, b.repair_h) for b in user.project[Branch]][:3] == [
        (0.02, 1.5),
        (0.02, 12),
        (0.02, 15),
    ]


def test_a_paste_with_bad_cells_applies_not_at_all_and_names_them(user, grid):
    before = user.project
    user.click_cell(grid, 0, column_of(grid, "failure_rate"))
    paste(user, "0.1\t5\nx\t5\n0.1\t-1\n")
    user.wait_for(user.space.refusal.isVisible)
    assert user.project is before
    assert [line.split(":")[0] for line in user.space.refusal.text().splitlines()] == [
        "Nothing was pasted.",
        "Lines and transformers, row 2 (L2), column Failure rate",
        "Lines and transformers, row 3 (T1), column Repair time",
    ]


def test_a_paste_past_the_end_adds_rows_and_draws_them(user, grid):
    user.click_tab(user.space.tables.tabs, "Loads")
    user.click_cell(grid, 1)
    paste(user, "LOAD2\tTown\tLV2\t4\nLOAD3\tMill\tBB1\t2\n")
    assert [(load.name, load.bus, load.peak_mw) for load in user.project[Load]][1:] == [
        ("Town", "LV2", 4),
        ("Mill", "BB1", 2),
    ]
    assert user.project[Symbol].get("LOAD3")
    assert (len(user.project.table("buses")), user.document.undo_stack.count()) == (13, 1)


def test_fill_down_and_typing_reach_every_selected_row_of_a_filtered_table(user, grid):
    repair = column_of(grid, "repair_h")
    user.click_cell(grid, 1, repair)
    user.click_cell(grid, 3, repair, SHIFT)
    user.press("Ctrl+D")
    assert user.project[Branch].cells("repair_h") == [8, 8, 8, 8]
    user.type_into(user.space.tables.editor.filter, "transformer")
    user.click_cell(grid, 0, repair)
    user.click_cell(grid, 1, repair, SHIFT)
    QTest.keyClick(grid, Qt.Key.Key_F2)
    user.type_into(QApplication.focusWidget(), "20")
    user.qtbot.wait(10)
    assert user.project[Branch].cells("repair_h") == [8, 8, 20, 20]


def test_a_bad_cell_is_marked_with_its_reason(user, grid):
    user.click_cell(grid, 0, column_of(grid, "repair_h"))
    user.press("Del")
    user.settle()
    assert "needs a repair time" in grid.currentIndex().data(Qt.ItemDataRole.ToolTipRole)
    assert grid.currentIndex().data(Qt.ItemDataRole.BackgroundRole) is not None


def pick(user, grid, *cells):
    for number, (row, name) in enumerate(cells):
        user.click_cell(grid, row, column_of(grid, name), CTRL if number else PLAIN)


def test_fill_down_reaches_scattered_cells_from_the_top_of_each_column(user, grid):
    user.type_in_cell(grid, 1, column_of(grid, "failure_rate"), "3")
    rates = user.project[Branch].cells("failure_rate")
    pick(user, grid, (3, "repair_h"), (0, "repair_h"), (1, "failure_rate"), (3, "failure_rate"))
    user.press("Ctrl+D")
    assert user.project[Branch].cells("repair_h") == [8, 8, 15, 8]
    assert user.project[Branch].cells("failure_rate") == [*rates[:3], 3]


@pytest.mark.parametrize(
    ("text", "repair_h"),
    [
        ("1\t2\n3\t4\n", [2, 8, 4, 15]),
        ("1\t2\n", [2, 8, 2, 15]),
        ("1\t2\n3\t4\n5\t6\n", [8, 8, 15, 15]),
    ],
)
def test_a_paste_on_scattered_rows_never_touches_those_between(user, grid, text, repair_h):
    pick(user, grid, (0, "failure_rate"), (2, "failure_rate"))
    paste(user, text)
    assert user.project[Branch].cells("repair_h") == repair_h
    if text.count("\n") == 3:
        user.wait_for(lambda: "lie apart" in user.space.refusal.text())


def test_the_id_stays_in_view_at_the_far_end_of_a_wide_table(user, grid):
    header = grid.verticalHeader()
    narrow_px = header.width()
    user.type_in_cell(grid, 2, 0, "MAIN-TRANSFORMER")
    user.click_cell(grid, 2, grid.model().columnCount() - 1)
    assert grid.columnAt(0) > 0
    assert grid.model().headerData(2, header.orientation()).split() == ["3", "MAIN-TRANSFORMER"]
    assert header.width() >= header.sectionSizeFromContents(2).width() > narrow_px


def test_enter_goes_down_a_column_but_stays_on_a_refused_cell(user, grid):
    user.click_cell(grid, 0, column_of(grid, "repair_h"))
    for text in ("1", "x", "2", "3"):
        QTest.keyClicks(grid, text)
        QTest.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
        user.wait_for(grid.hasFocus)
    assert [branch.repair_h for branch in user.project[Branch]] == [1, 2, 3, 15]


def test_renamed_rows_stay_selected(user, grid):
    user.click_cell(grid, 0, 0)
    user.click_cell(grid, 1, 0, SHIFT)
    paste(user, "North\nSouth\n")
    assert user.document.selection == {"North", "South"}
    assert grid.selected_positions() == [0, 1]


def test_a_paste_adds_no_rows_behind_a_filter(user, grid):
    before = user.project
    user.type_into(user.space.tables.editor.filter, "Line 1")
    user.click_cell(grid, 0, column_of(grid, "repair_h"))
    paste(user, "5\n6\n")
    user.wait_for(user.space.refusal.isVisible)
    assert user.project is before
    assert "filter" in user.space.refusal.text()
