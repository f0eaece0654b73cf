"""The tables, used as a spreadsheet."""

import pytest
from PySide6.QtCore import QLocale, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from relengine.model.elements import Branch, Load
from relengine.model.symbols import Symbol
from tests.gui.test_editing import column_of

SHIFT = Qt.KeyboardModifier.ShiftModifier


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
