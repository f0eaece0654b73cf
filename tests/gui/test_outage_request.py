"""Answering an outage request: from the diagram to the verdict, the programme and the form."""

from datetime import date, datetime, time, timedelta

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from relengine.model.records import Outage, PlannedOutage
from relengine.studies.decisions.outage_request import STUDY
from relgui.outages.request_dialog import RequestDialog
from relgui.reports.export import write_report
from relgui.reports.pages import Pages
from tests.gui.test_reports import pages_of
from tests.gui.test_scenarios import new_scenario

LEFT = Qt.MouseButton.LeftButton


def type_moment(field, text):
    field.setFocus(Qt.FocusReason.TabFocusReason)
    QTest.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
    QTest.keyClicks(field, text)


def request_on_the_diagram(user, element, fill):
    user.click_tab(user.space.pages, "Diagram")
    at = user.editor.mapFromScene(user.space.scene.middle_of(element))
    QTest.mouseClick(user.editor.viewport(), Qt.MouseButton.RightButton, pos=at)
    user.wait_for(QApplication.activePopupWidget)
    menu = QApplication.activePopupWidget()
    user.expect(RequestDialog, fill)
    user.click(menu, menu.actionGeometry(user.window.session.outages.request).center())
    user.settle()
    return user.space.results.result


def double_click(widget, at):
    QTest.mouseClick(widget, LEFT, pos=at)
    QTest.mouseDClick(widget, LEFT, pos=at)


def test_a_request_is_refused_another_is_moved_and_approved_and_the_programme_has_both(user):
    def in_december(dialog):
        type_moment(dialog.start, "2027-12-13 08:00")
        type_moment(dialog.end, "2027-12-12 16:00")
        assert dialog.start.text() == "2027-12-13 08:00"
        assert "must end after it starts" in dialog.error.text() and not dialog.assess.isEnabled()
        type_moment(dialog.end, "2027-12-14 16:00")
        user.click(dialog.assess)

    user.open_example("rbts")
    desk, page = user.window.session.outages, user.space.results
    result = request_on_the_diagram(user, "L9", in_december)
    assert result.settings["start"] == datetime(2027, 12, 13, 8)
    assert result.summary.startswith("Refuse") and "Load 6" in result.summary
    assert page.table.isVisible() and page.cells_at(0)["check"] == "Load interrupted"
    user.click(desk.bar.buttons["refused"])
    assert not page.stale.isVisible() and "refused" in desk.bar.status.text()

    first = request_on_the_diagram(user, "L1", lambda dialog: user.type_into(dialog.recall, "4"))
    assert first.summary.startswith("Go ahead with conditions")
    user.click_tab(page.tabs, "N-1 during the outage")
    user.wait_for(lambda: "(L1) out and Line 1-3 (L6) failed" in page.player.caption.text())
    collapse, corrected = (each[0] for each in page.player.frames)
    assert "does not converge" in collapse.caption and corrected.lost and corrected.flows
    user.click_tab(page.tabs, "Better windows")
    offered = page.cells_at(0)
    double_click(
        page.table.viewport(), page.table.visualRect(page.table.model().index(0, 0)).center()
    )
    user.settle()
    start, added = page.result.settings["start"], page.result.system["added_eens_mwh"].value
    assert start == datetime.fromisoformat(offered["start"])
    assert added < first.system["added_eens_mwh"].value / 2

    user.click(desk.bar.buttons["approved"])
    rows = [(p.id, p.elements, p.recall_h, p.status) for p in user.project[PlannedOutage]]
    assert rows == [("OR-1", ("L9",), None, "refused"), ("OR-2", ("L1",), 4, "approved")]
    assert Pages(user.window.session.runs.report()).count <= 3  # Form, diagram and order.

    user.click_tab(user.space.pages, "Planned outages")
    figures = desk.programme.figures
    user.choose(desk.programme.span, "Month")
    user.wait_for(lambda: figures.is_settled and figures.risks)
    assert len(figures.risks) == 2 and start.date() in figures.risks
    assert sum(day.added_mwh for day in figures.risks.values()) == pytest.approx(added)
    assert "Load 6" in user.project[PlannedOutage][0].reason
    user.press("Ctrl+Z")
    assert [plan.status for plan in user.project[PlannedOutage]] == ["refused", "requested"]


def test_a_station_request_from_the_programme_asks_before_the_verdict_is_overruled(user):
    def of_a_transformer(dialog):
        QTest.keyClicks(dialog.elements, "T7")
        assert "no element 'T7'" in dialog.error.text()
        type_moment(dialog.elements, "T1")
        user.click(dialog.assess)

    user.open_example("double-busbar")
    desk, page = user.window.session.outages, user.space.results
    user.click_tab(user.space.pages, "Planned outages")
    view, figures = desk.programme.view, desk.programme.figures
    noon = datetime.combine(date.today(), time(12))
    user.expect(RequestDialog, of_a_transformer)
    double_click(view.viewport(), view.bars.box(noon, noon, 50, 2).center().toPoint())
    user.settle()
    assert page.result.system["lost_mw"].value == 55
    type_moment(desk.bar.reason, "The load is transferred")
    user.will_answer("Approve")
    user.click(desk.bar.buttons["approved"])
    user.settle()
    assert "The verdict is to refuse" in user.messages[0]
    user.click_tab(user.space.pages, "Planned outages")
    user.wait_for(lambda: figures.is_settled)
    assert figures.risks[noon.date()].lost_mw == 55
    assert desk.programme.finding.text() == "The load is transferred"


def test_an_approved_request_moves_when_changed_and_a_new_trip_sends_it_back(user):
    def assess(element):
        user.expect(RequestDialog, lambda dialog: user.type_into(dialog.elements, element))
        user.press("Ctrl+U")
        user.settle()

    def a_day_later(dialog):
        type_moment(dialog.start, f"{dialog.start.moment + timedelta(1):%Y-%m-%d %H:%M}")
        user.click(dialog.assess)

    def listed():
        user.wait_for(lambda: desk.review.is_settled)
        return [p.message for p in user.space.problems.problems if p.table == "planned_outages"]

    user.open_example("kafr-el-sheikh")
    desk = user.window.session.outages
    assess("L2")
    user.click(desk.bar.buttons["approved"])
    (first,) = user.project[PlannedOutage]
    user.expect(RequestDialog, a_day_later)
    user.click(desk.bar.change)
    user.settle()
    (changed,) = user.project[PlannedOutage]
    assert (changed.start, changed.status) == (first.start + timedelta(1), "requested")
    user.click(desk.bar.buttons["approved"])
    (moved,) = user.project[PlannedOutage]
    assert (moved.id, moved.start) == (first.id, first.start + timedelta(1)) and not listed()

    trip = Outage(element="L1", start=first.start - timedelta(2))
    user.document.commit("Trip", user.project.with_tables(user.project[Outage].adding([trip])))
    assert "OR-1 is approved, but would now be refused" in listed()[0]
    assert user.space.results.stale.isVisible()
    user.click_tab(user.space.pages, "Planned outages")
    assert moved.id in desk.programme.view.bars.sent_back
    user.press("Ctrl+Z")
    assert not listed() and not desk.programme.view.bars.sent_back


def test_an_answer_goes_to_the_variant_that_was_judged_and_its_form_names_it(user, tmp_path):
    def assess(element):
        user.expect(RequestDialog, lambda dialog: user.type_into(dialog.elements, element))
        user.press("Ctrl+U")
        user.settle()

    def plans(scenario):
        return [(p.id, p.elements) for p in user.document.view_of(scenario)[PlannedOutage]]

    user.open_example("ring-bus")
    desk, runs = user.window.session.outages, user.window.session.runs
    new_scenario(user, "Next year")
    assess("L1")
    assert runs.shown.settings.earliest > datetime.now()
    user.choose(user.space.scenarios.combo, "Base case")
    user.click(desk.bar.buttons["approved"])
    assert (plans(""), plans("Next year")) == ([], [("OR-1", ("L1",))])
    assert "scenario's programme alone" in desk.bar.status.text()
    write_report(tmp_path / "form.pdf", runs.report())
    form, *_ = pages_of(tmp_path / "form.pdf")
    assert "scenario Next year, not the base case" in form and "OUT OF DATE" not in form
    assert "MW; loading (%)" in form and "Approved by" in form  # The diagram's key.

    user.choose(user.space.scenarios.combo, "Base case")
    user.type_into(user.space.settings.form.editors["refuse_above_min"], "500")
    assess("L2")
    user.click(desk.bar.buttons["refused"])
    assert plans("Next year") == [("OR-2", ("L2",)), ("OR-1", ("L1",))]

    user.run("cut-sets")
    for keys, name in (("Ctrl+S", "kept"), ("Ctrl+O", "kept.relgui")):
        user.will_choose_file(tmp_path / name)
        user.press(keys)
        user.settle()
    assert runs.settings_of(STUDY).refuse_above_min == 500
