"""Justifying a third transformer, as the guide does it; and scenarios under undo and saving."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import relengine
from relengine.model.elements import Branch
from relengine.model.symbols import Symbol
from relgui.shell.scenarios import ScenarioDialog


def will_fill(user, **cells):
    def fill(dialog):
        for name, text in cells.items():
            dialog.form.editors[name].selectAll()
            QTest.keyClicks(dialog.form.editors[name], text)
        QTest.keyClick(dialog, Qt.Key.Key_Return)

    user.expect(ScenarioDialog, fill)


def new_scenario(user, name, **costs):
    will_fill(user, scenario=name, **costs)
    user.click(user.space.scenarios.new_button)
    user.settle()


def pick(user, element):
    user.click_at(*user.project[Symbol].row(element).centre)


def copy_the_bay(user):
    pick(user, "T1")
    user.press("B")
    user.press("Ctrl+D")


def marked(user):
    return {name: fate for fate, name, _ in user.editor.marked}


def test_a_third_transformer_is_justified_saved_and_printed(user, tmp_path):
    user.open_example("double-busbar")
    new_scenario(user, "Third transformer", investment="6000000", life_years="35")
    assert user.editor.hasFocus()
    copy_the_bay(user)
    assert marked(user) == dict.fromkeys(["T3", "CB-T3H", "CB-T3L", "DS-T3A", "DS-T3B"], "added")
    user.click(user.space.scenario_bar.compare)
    user.settle()
    summary = user.space.results.summary.text()
    assert "from 3,651,609 to 76,125" in summary and "It pays" in summary
    for keys, name in (("Ctrl+S", "station.relgui"), ("Ctrl+R", "report.pdf")):
        user.will_choose_file(tmp_path / name)
        user.press(keys)
        user.settle()
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    saved = relengine.load(tmp_path / "station.relgui")
    assert saved[Branch].get("T3") is None and not user.document.is_modified
    result = relengine.run(saved, "failure-modes", scenario="Third transformer")
    assert result.system["interruption_cost"].value == pytest.approx(76_125, abs=0.5)


def test_marks_staleness_and_undo_follow_the_scenario(user):
    user.open_example("double-busbar")
    space, runs = user.space, user.window.session.runs
    new_scenario(user, "Spare")
    pick(user, "T1")
    user.set_property("repair_h", "120")
    pick(user, "CB-C")
    user.press("Del")
    assert marked(user) == {"T1": "changed", "CB-C": "removed"}
    user.click_tab(space.pages, "Tables")
    user.click_tab(space.tables.tabs, "Lines")
    rows = space.tables.editor.grid.rows
    assert rows.headerData(2, Qt.Orientation.Vertical).endswith("T1 ~")
    assert user.run().scenario == "Spare" and "Scenario Spare" in space.results.summary.text()

    user.choose(space.scenarios.combo, "Base case")
    assert user.project[Branch].row("T1").repair_h == 768 and not marked(user)
    user.click_tab(space.pages, "Diagram")
    pick(user, "T1")
    user.set_property("repair_h", "500")  # The scenario has its own.
    assert not runs.is_stale(runs.shown)
    user.set_property("failure_rate", "0.5")
    assert runs.is_stale(runs.shown)
    pick(user, "T1")
    user.press("Del")
    user.wait_for(lambda: any("no 'T1' in branches" in p.message for p in space.problems.problems))
    for _ in range(4):
        user.press("Ctrl+Z")
    assert space.scenarios.combo.currentText() == "Spare" and marked(user) == {"T1": "changed"}

    will_fill(user, scenario="In store")
    user.click(space.scenario_bar.costs)
    user.settle()
    space.scenarios.delete.trigger()
    assert space.scenarios.combo.count() == 1 and not space.scenario_bar.isVisible()
    user.press("Ctrl+Z")
    assert user.document.scenario == "In store" and marked(user) == {"T1": "changed"}
