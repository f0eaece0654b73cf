"""The station studies from the window: events on the diagram, live figures, and reports."""

import openpyxl
import pytest

from relengine.model.elements import Switch
from relengine.results.views import all_tables, records_of
from relgui.widgets.chart_board import ChartBoard
from tests.engine.model.test_stations import two_stations_and_a_line


def open_switches(player):
    return {switch.id for switch in player.scene.project[Switch] if switch.normally_open}


def test_an_event_plays_on_the_diagram_and_leaves_the_project_alone(user):
    user.open_example("double-busbar")
    assert user.run().study == "failure-modes"
    results, player = user.space.results, user.space.results.player
    user.click_tab(results.tabs, "Events")
    words = [row["event"] for row in records_of(results.table.rows.table)]
    at = words.index("BBA fault, CB-C stuck")
    assert results.table.rows.rows[at][0] == "220 kV busbar A fault, Bus coupler stuck"
    user.click_cell(results.table, at)
    user.wait_for(lambda: player.caption.text() == "A short circuit in 220 kV busbar A.")
    assert player.view.faulted == {"BBA"} and "BB66" in player.scene.live
    user.wait_for(lambda: player.steps.currentIndex() == 1)  # It goes on by itself.
    assert {"CB-L1", "CB-L2"} <= open_switches(player) and "BB66" not in player.scene.live
    user.click_tab(player.steps, "3. Switching")
    assert "DS-T1B" not in open_switches(player) and "BB66" in player.scene.live
    assert not user.document.is_modified and "BBA" in user.space.scene.live


def test_live_figures_follow_an_edit_and_say_why_there_are_none(user):
    user.open_example("single-bus")
    commands, live = user.window.commands, user.space.live.text
    user.click(commands.toolbar.widgetForAction(commands.live))
    user.wait_for(lambda: "(SAIDI) 0.434 h/yr" in live.text())
    user.document.select(["T1", "T2"])
    user.set_property("repair_h", "1")
    user.wait_for(lambda: "(SAIDI) 0.219 h/yr (was 0.434 h/yr)" in live.text())
    assert user.space.diagram.isVisible() and user.space.run_list.count() == 1
    user.set_property("repair_h", "0")
    user.wait_for(lambda: "needs a repair time" in live.text())


def test_a_case_that_does_not_suit_leads_to_the_cell(user):
    user.open_example("single-bus")
    user.document.select(["CB3"])
    user.set_property("active_failure_rate", "5")
    user.settle()
    listed = user.space.problems.list
    assert "1 error, 0 warnings" in user.space.problems.title.text()
    user.click_item(listed, listed.item(0))
    grid = user.space.tables.editor.grid
    at = grid.currentIndex()
    assert grid.isVisible() and grid.rows.value(at.row(), 0) == "CB3"
    assert grid.rows.columns[at.column()].name == "active_failure_rate"


def test_a_node_is_lit_whole(user):
    user.open_example("ring-bus")
    user.run("sections")
    results = user.space.results
    user.click_tab(results.tabs, "Nodes")
    user.click_cell(results.table, [row[0] for row in results.table.rows.rows].index("T1"))
    assert user.space.scene.lit == {"N3", "DT1", "H1", "T1", "LV1"}
    assert results.diagram.isVisible()


def test_the_matrices_of_a_chosen_load(user):
    user.open_example("rbts-bus2")
    user.run("markov")
    results = user.space.results
    user.click_tab(results.tabs, "K3")
    user.choose(results.group, "LP1")
    assert [row[1:] for row in results.table.rows.rows][:2] == [(0, 2, 3, 4), (2, 0, 5, 6)]


@pytest.mark.parametrize(
    ("study", "example"),
    [
        ("failure-modes", "double-busbar"),
        ("markov", "sectionalized-bus"),
        ("sections", "kafr-el-sheikh"),
        ("redundancy", "kafr-el-sheikh"),
        ("redundancy", "single-bus"),
        ("adequacy", "rts79-renewables"),
    ],
)
def test_each_study_shows_every_tab_and_prints(user, tmp_path, study, example):
    user.open_example(example)
    result, page = user.run(study), user.space.results
    user.click_tab(page.tabs, "Charts")
    assert page.findChild(ChartBoard).widget().layout().count() == len(result.charts) > 1
    assert page.tabs.count() <= 5 + bool(result.pictures)
    for table in all_tables(result):
        user.click_tab(page.tabs, table.title)
        assert page.table.rows.table.key == table.key and page.table.rows.rowCount()
    for suffix in (".pdf", ".xlsx"):
        user.will_choose_file(tmp_path / f"report{suffix}")
        user.window.commands.reports[suffix].trigger()
        user.settle()
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    assert {table.title for table in all_tables(result) if table.key != "system"} <= set(
        openpyxl.load_workbook(tmp_path / "report.xlsx").sheetnames
    )


def test_an_event_between_stations_plays_where_its_breakers_are(user):
    project, line = two_stations_and_a_line()
    user.open_example("single-bus")
    user.document.commit("Two stations", project)
    user.run()
    results, player = user.space.results, user.space.results.player
    user.click_tab(results.tabs, "Events")
    words = [row["event"] for row in records_of(results.table.rows.table)]
    results.table.selectRow(next(at for at, w in enumerate(words) if w.startswith(f"{line} fault")))
    user.wait_for(lambda: line in player.view.involved)
    assert player.scene.sheet in ("A", "B")
    user.choose(player.sheets, "Overview")
    assert player.scene.sheet == ""


def test_the_player_can_take_the_headlines_room_until_its_tab_is_left(user):
    user.open_example("double-busbar")
    user.run()
    results, view = user.space.results, user.space.results.player.view
    user.click_tab(results.tabs, "Events")
    user.wait_for(lambda: results.player.frames)
    height = view.height()
    results.player.enlarge.trigger()
    user.wait_for(lambda: view.height() > 1.3 * height)
    user.click_tab(results.tabs, "Failure modes")
    assert results.summary.isVisible()


def test_live_figures_name_the_load_that_they_are_of(user):
    user.open_example("single-bus")
    live = user.space.live.text
    user.choose_study("cut-sets")
    user.window.commands.live.trigger()
    user.wait_for(lambda: "full model" in live.text())
    weakest = next(iter(user.window.session.runs.shown.result.loads))
    assert live.text().count(f" of {weakest} ") == live.text().count(" of ") == 3


def test_live_figures_are_not_compared_with_another_projects(user):
    user.open_example("single-bus")
    live = user.space.live.text
    user.window.commands.live.trigger()
    user.wait_for(lambda: "(SAIDI) 0.434 h/yr" in live.text())
    user.window.commands.close.trigger()
    user.settle()
    user.open_example("double-busbar")
    user.wait_for(lambda: "(SAIDI) 10.1 h/yr" in live.text())
    assert "was" not in live.text()


def test_a_table_opens_at_its_top_however_far_the_last_was_scrolled(user):
    user.open_example("three-stations")
    user.run()
    page = user.space.results
    user.click_tab(page.tabs, "Events")
    user.click_cell(page.table, 36)
    user.wait_for(lambda: page.player.latest.is_settled)
    assert page.table.rowAt(0) > 0
    user.click_tab(page.tabs, "Where to spend")
    user.qtbot.wait(10)
    assert page.table.verticalScrollBar().maximum() > 0
    assert page.table.rowAt(0) == 0
