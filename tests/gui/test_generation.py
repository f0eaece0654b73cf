"""Generation from the window: unit models, the live plot, and the Gantt chart."""

import pytest
from PySide6.QtCore import QPoint, QPointF
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QGraphicsTextItem, QGraphicsView, QMessageBox

from relengine.model.elements import Rating, Storage
from relengine.model.limited import limited_in
from relengine.model.unit_models import CapacityState, DutyCycle
from relgui.tables.unit_model import UnitModelDialog
from tests.gui.driver import LEFT, PLAIN
from tests.gui.test_table_typing import type_slowly


@pytest.fixture
def rbts(user):
    user.open_example("rbts")
    return user


def set_up(user, **settings):
    user.click_tab(user.space.side, "Study settings")
    for name, text in settings.items():
        user.type_into(user.space.settings.form.editors[name], text)


def edit_model(user, unit, act):
    def fill_in(dialog):
        act(dialog)
        user.wait_for(lambda: dialog.latest.is_settled and dialog.ok.isEnabled())
        user.click(dialog.ok)

    user.document.select([unit])
    QApplication.processEvents()
    user.expect(UnitModelDialog, fill_in)
    user.click(user.space.properties.model_button)
    user.settle()


def test_derated_states_are_typed_checked_used_and_undone(rbts):
    def derate(dialog):
        rbts.choose(dialog.model, "Derated states")
        rbts.type_in_cell(dialog.states.grid, 1, 2, "0,02")
        rbts.wait_for(lambda: "add up to 1.02" in dialog.refusal.text())
        assert not dialog.ok.isEnabled()
        rbts.type_in_cell(dialog.states.grid, 2, 2, "0.01")
        rbts.wait_for(lambda: "an outage rate of 0.02000" in dialog.words.text())

    edit_model(rbts, "G1", derate)
    assert rbts.space.properties.model_button.text() == "Model: derated states…"
    result = rbts.run("adequacy")
    assert result.study == "adequacy"
    assert result.elements["G1"]["outage_rate"].value == pytest.approx(0.02)
    rbts.press("Ctrl+Z")
    assert not rbts.project[CapacityState]


def test_one_model_takes_anothers_place(rbts):
    def peak(dialog):
        rbts.choose(dialog.model, "Peaking unit: seven states")
        for name, hours in (("needed_h", "6"), ("idle_h", "18")):
            rbts.type_into(dialog.duty.editors[name], hours)

    edit_model(rbts, "G1", lambda dialog: rbts.choose(dialog.model, "Derated states"))
    edit_model(rbts, "G1", peak)
    assert not rbts.project[CapacityState] and rbts.project[DutyCycle].row("G1").idle_h == 18


def test_a_dialog_that_is_left_open_fails_a_test_and_does_not_hang_it(user, monkeypatch):
    monkeypatch.setattr("tests.gui.driver.PATIENCE_MS", 50)
    user.expect(QMessageBox, lambda box: None)
    user.window.commands.about.trigger()
    user.qtbot.waitUntil(lambda: bool(user.faults))
    assert "left open" in str(user.faults.pop())


def test_a_store_is_drawn_from_the_palette(user):
    user.window.commands.new.trigger()
    user.settle()
    user.place("storage", 200, 200)
    user.set_property("energy_mwh", "400")
    assert user.project[Storage].row("ES1").energy_mwh == 400


def test_the_convergence_grows_live_and_stop_keeps_the_estimate(rbts):
    rbts.choose_study("adequacy-simulation")
    set_up(rbts, shots="10000000000")
    rbts.press("F5")
    live_chart, seen = rbts.space.live_chart, []
    rbts.window.session.runs.charted.connect(lambda chart: seen.append(chart.lines[0].x[-1]))
    rbts.wait_for(lambda: len(seen) > 1)
    assert live_chart.isVisible() and seen[1] > seen[0]
    rbts.press("Shift+F5")
    rbts.settle()
    result = rbts.space.results.result
    assert result.system["samples"].value >= seen[1] and "You stopped it" in result.warnings[0]
    assert not live_chart.isVisible()


def drag_bar(user, unit, to_week):
    QApplication.processEvents()
    view = user.space.results.charts.widget().findChild(QGraphicsView)
    bar = next(item for item in view.items() if getattr(item, "job", [""])[0] == unit)
    middle = bar.boundingRect().center()
    one, other = (
        view.mapFromScene(bar.mapToScene(middle + QPointF(weeks, 0)))
        for weeks in (0, to_week - bar.job.start_week)
    )
    QTest.mouseMove(view.viewport(), one)
    QTest.mousePress(view.viewport(), LEFT, PLAIN, one)
    for point in (QPoint((one + other) / 2), other):
        user.qtbot.wait(30)
        QTest.mouseMove(view.viewport(), point)
    QTest.mouseRelease(view.viewport(), LEFT, PLAIN, other)
    user.settle()
    return user.space.results.result


def test_dragging_a_bar_updates_the_risk_and_a_clash_puts_it_back(rbts):
    rbts.choose_study("maintenance")
    set_up(rbts, effort="0.05", crews="1")
    planned = rbts.run()
    weeks = {name: indices["start_week"] for name, indices in planned.elements.items()}
    moved = drag_bar(rbts, "G1", 51)
    now = {name: indices["start_week"] for name, indices in moved.elements.items()}
    view = rbts.space.results.charts.widget().findChild(QGraphicsView)
    names = {i.toPlainText() for i in view.items() if isinstance(i, QGraphicsTextItem)}
    assert set(weeks) <= names
    assert now["G1"].value == 51 and now | {"G1": weeks["G1"]} == weeks
    assert moved.system["lole_d"].value > 2 * planned.system["lole_d"].value
    rbts.will_answer()
    assert drag_bar(rbts, "G2", 50) is moved
    assert "cannot have G1 and G2 out together in week 51" in rbts.messages[0]
    assert not rbts.space.results.stale.isVisible()


def test_hydro_demand_response_and_ratings_are_entered_and_counted(rbts):
    rbts.document.select(["G1"])
    rbts.set_property("energy_mwh", "100")
    rbts.choose(rbts.space.properties.form.editors["energy_period"], "day")
    rbts.document.select(["D3"])
    rbts.set_property("flexible_mw", "5")
    assert [each.id for each in limited_in(rbts.project.case)] == ["D3", "G1"]
    rbts.click_tab(rbts.space.pages, "Tables")
    tables = rbts.space.tables
    tables.tabs.setCurrentIndex(tables.names.index("ratings"))
    rbts.click(tables.editor.tools.widgetForAction(tables.editor.add))
    for column, text in (("months", "Nov-Feb"), ("rating_mw", "90")):
        tables.go_to("ratings", 0, column)
        type_slowly(rbts, tables.editor, text)
    assert rbts.project[Rating][0] == Rating(branch="L1", months="Nov-Feb", rating_mw=90.0)
    rbts.choose_study("contingencies")
    set_up(rbts, order="1", load_scale="0.9")
    result = rbts.run()
    assert result.system["eens_mwh"].is_range and "no energy limit on Thermal" in result.summary
