import pytest
from PySide6.QtCore import Qt

from relengine import Project
from relengine.model.symbols import Symbol
from relgui.logs.import_dialog import ImportDialog
from tests.support import DATA, with_clean_log


def column_of(grid, name):
    return [column.name for column in grid.rows.columns].index(name)


@pytest.fixture
def station(user):
    user.open_project(with_clean_log())
    return user


def test_one_selection_and_one_undo_stack_serve_diagram_table_and_form(station):
    start = station.project
    station.drag((180, 70), (140, 70))
    assert station.project[Symbol].row("L1").x == 140
    assert station.space.properties.title.text() == "Line L1"
    station.set_property("repair_h", "12")
    station.click_tab(station.space.pages, "Tables")
    station.click_tab(station.space.tables.tabs, "Lines")
    grid = station.space.tables.editor.grid
    assert grid.selected_positions() == [0]
    station.type_in_cell(grid, 1, column_of(grid, "id"), "TR-1")
    assert station.project[Symbol].get("TR-1")
    station.click_cell(grid, 2)
    assert station.document.selection == {"L2"}
    for _ in range(3):
        station.press("Ctrl+Z")
    assert station.project is start
    assert not station.document.undo_stack.canUndo()
    assert station.window.isWindowModified()  # The journal keeps the renaming and its undo.
    station.press("Ctrl+Y")
    assert station.project[Symbol].row("L1").x == 140


def test_a_new_element_shows_its_typical_data_as_such(user):
    user.click(user.window.start_page.new)
    user.place("transformer", 300, 200)
    properties = user.space.properties
    field = properties.form.editors["failure_rate"]
    assert (field.text(), field.placeholderText()) == ("", "0.03")
    assert "Typical: assumed" in properties.note.text()
    user.press("Del")
    assert user.project == Project()


def test_symbols_connect_where_they_are_put_down(user):
    user.click(user.window.start_page.new)
    user.place("infeed", 300, 60)
    user.place("line", 300, 100)
    user.place("load", 300, 300)
    user.press("W")
    user.click_at(300, 120)
    user.click_at(300, 280)
    user.place("breaker", 300, 200)
    chain = [user.project.case.element(name).buses for name in ("S1", "L1", "CB1", "LD1")]
    assert [buses[-1] for buses in chain[:-1]] == [buses[0] for buses in chain[1:]]
    assert len({bus for buses in chain for bus in buses}) == 3


def test_a_wire_between_two_bars_is_refused_with_a_hint(station):
    before = station.project
    station.press("W")
    station.drag((280, 180), (520, 180))
    station.wait_for(station.space.refusal.isVisible)
    assert "Put a breaker or a disconnector between them" in station.space.refusal.text()
    assert station.project is before


def test_text_in_a_number_cell_changes_nothing_and_says_why(station):
    before = station.project
    station.click_at(180, 70)
    station.set_property("failure_rate", "often")
    assert "'often' is not a number" in station.space.properties.form.errors["failure_rate"].text()
    station.click_tab(station.space.pages, "Tables")
    grid = station.space.tables.editor.grid
    station.type_in_cell(grid, 0, column_of(grid, "kv"), "high")
    station.wait_for(station.space.refusal.isVisible)
    assert (
        station.space.refusal.text()
        == "Buses, row 1 (DRAIN7), column Voltage: 'high' is not a number."
    )
    assert station.project is before


def test_a_problem_leads_to_its_element_and_stops_the_run(station):
    station.click_at(60, 430)
    station.press("Del")
    station.settle()
    problems = station.space.problems.list
    station.click_item(problems, problems.item(0))
    assert station.document.selection == {"V1"}
    station.will_answer()
    assert station.run() is None
    assert "Loads, row 1 (V1), column Bus: This load has no source" in station.messages[0]


def test_a_band_selects_and_the_form_edits_them_all(station):
    station.drag((20, 410), (340, 450))
    station.click_at(740, 430, Qt.KeyboardModifier.ControlModifier)
    station.set_property("repair_h", "7")
    changed = {c.id for c in station.project.case.components() if c.repair_h == 7}
    assert changed == {"FD-V1", "FD-M1", "FD-F1", "FD-V2"}


def test_the_history_is_editable_and_its_rates_follow(station):
    station.click_tab(station.space.pages, "Outage history")
    history = station.space.history
    station.click_tab(history.tabs, "Up/down")
    station.settle()
    station.type_into(history.outages.filter, "CB-L1")
    grid = history.outages.grid
    assert grid.rows.rowCount() == 5
    station.type_in_cell(grid, 0, column_of(grid, "end"), "2019-01-11 10:02")
    station.settle()
    planned_h = history.review.statistics.elements["CB-L1"]["planned_h"].value
    assert planned_h == pytest.approx(121.05 - (29 + 43 / 60) + 1)


@pytest.mark.parametrize(
    ("log", "question", "answer", "forced_h"),
    [("ambiguous-dates", "day first and month first", "Month first: 12/31/2022", 730),
     ("unknown-type", "Is 'See note' forced or planned?", "Forced", 9)],
)  # fmt: skip
def test_a_doubt_in_a_log_is_asked_about(user, log, question, answer, forced_h):
    def reply(dialog):
        user.wait_for(dialog.question.isVisible)
        assert question in dialog.question.text()
        assert not dialog.import_button.isEnabled()
        user.click(dialog.answers.buttons[answer])
        user.wait_for(dialog.import_button.isEnabled)
        user.click(dialog.import_button)

    user.will_choose_file(DATA / "troubled-logs" / f"{log}.csv")
    user.expect(ImportDialog, reply)
    user.click(user.window.start_page.import_log)
    user.settle()
    assert user.space.history.review.statistics.elements["L1"]["forced_h"].value == forced_h


def test_a_problem_of_data_leads_to_its_cell(station):
    station.click_at(180, 70)
    station.set_property("repair_h", "")
    station.settle()
    station.click_item(station.space.problems.list, station.space.problems.list.item(0))
    grid = station.space.tables.editor.grid
    assert (grid.rows.name, grid.currentIndex().column()) == (
        "branches",
        column_of(grid, "repair_h"),
    )


def test_run_waits_while_a_field_holds_a_slip(station):
    station.click_at(180, 70)
    field = station.space.properties.form.editors["failure_rate"]
    station.click(field)
    station.qtbot.keyClicks(field, "/yr")
    assert station.run() is None
    assert station.space.properties.form.errors["failure_rate"].isVisible()
