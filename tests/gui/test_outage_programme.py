"""The week's programme: entering it, assessing it, moving its bars, and doing its work."""

from dataclasses import replace
from datetime import datetime

import pytest
from openpyxl import Workbook, load_workbook
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QInputDialog

from relengine.model.records import Outage, PlannedOutage
from relengine.operations import clock
from relgui.outages.list_dialog import RequestListDialog
from relgui.outages.request_dialog import RequestDialog
from relgui.shell.reporting.printing import PrintPreview
from tests.engine.studies.small_requests import lines, plan
from tests.gui.test_outage_request import type_moment

LEFT = Qt.MouseButton.LeftButton
WEEK = (
    ("L1", "2027-03-01 08:00", "2027-03-01 16:00"),
    ("L2", "2027-03-02 07:00", "2027-03-04 15:00"),
    ("L1", "2027-03-02 18:00", "2027-03-02 22:00"),
    ("L1", "2027-03-04 09:00", "2027-03-04 12:00"),
    ("L2", "2027-03-06 10:00", "2027-03-07 14:00"),
)


@pytest.fixture
def page(user, monkeypatch):
    monkeypatch.setattr(clock, "now", lambda: datetime(2027, 3, 1, 7))
    user.open_project(lines(2))
    return user.window.session.outages.programme


def statuses(user):
    return [each.status for each in user.project[PlannedOutage]]


def test_five_requests_one_of_them_daily_are_entered_assessed_and_approved_in_25_actions(
    user, page, monkeypatch
):
    """An action is a click, a key, or the typing of one field."""
    monkeypatch.setattr("relgui.time_left._LEAST_WATCHED_S", 0)
    actions = []

    def do(act, *arguments):
        actions.append(act)
        act(*arguments)

    def enter(dialog):
        for cells in WEEK:
            for field, text in zip((dialog.elements, dialog.start, dialog.end), cells, strict=True):
                do(type_moment, field, text)
            if cells is WEEK[1]:
                do(user.click, dialog.daily, QPoint(8, dialog.daily.height() // 2))
            if cells is WEEK[-1]:
                do(user.click, dialog.save)
            else:
                do(QTest.keyClick, dialog.end, Qt.Key.Key_Return)

    do(user.click_tab, user.space.pages, "Planned outages")
    user.expect(RequestDialog, enter)
    do(user.click, page.request)
    user.click(page.assess_all)
    user.click(page.stop)
    user.wait_for(lambda: page.figures.is_settled)
    assert not page.verdicts and not page.bar.isVisible()
    shares = []
    page.bar.valueChanged.connect(shares.append)
    do(user.click, page.assess_all)
    assert page.bar.isVisible()
    seen = []
    page.figures.changed.connect(lambda: seen.append(bool(page.figures.assessed)))
    user.wait_for(lambda: page.figures.risks)
    assert seen[0]  # The verdicts do not wait for the days' risks.
    assert max(shares) > 0 and not page.bar.isVisible()
    assert "OR-2 and OR-4 may not be out together" in page.state.text()
    do(user.click, page.approve_all)
    assert len(actions) <= 25
    assert [each.daily for each in user.project[PlannedOutage]] == [
        False,
        True,
        False,
        False,
        False,
    ]
    assert statuses(user) == ["approved", "approved", "approved", "requested", "approved"]

    user.wait_for(lambda: page.verdicts)
    user.click(page.take_dates)
    assert user.project[PlannedOutage][3].start == datetime(2027, 3, 5, 9)
    user.wait_for(lambda: "None conflicts" in page.state.text())


def test_a_bar_is_dragged_and_work_that_starts_and_ends_is_in_the_history(user, page, monkeypatch):
    work = plan(*WEEK[0]), plan(*WEEK[1])
    user.document.commit("Add", user.project.putting(*work))
    user.click_tab(user.space.pages, "Planned outages")
    view = page.view
    grip = view.boxes_of("P-L2")[0].center().toPoint()
    goal = grip + QPoint(round(1.2 * view.bars.day_px), 0)
    QTest.mousePress(view.viewport(), LEFT, pos=grip)
    QTest.mouseMove(view.viewport(), goal)
    QTest.mouseRelease(view.viewport(), LEFT, pos=goal)
    assert (view.plan.start, view.plan.status) == (datetime(2027, 3, 3, 7), "requested")
    QTest.keyClick(view, Qt.Key.Key_Right, Qt.KeyboardModifier.ControlModifier)
    assert view.plan.end == datetime(2027, 3, 6, 15)
    user.expect(QInputDialog, lambda box: (box.setTextValue("No crew"), box.accept()))
    user.click(page.steps["cancelled"])
    assert (view.plan.status, view.plan.reason) == ("cancelled", "No crew")

    QTest.keyClick(view, Qt.Key.Key_Up)
    for status, hour in (("in_progress", 9), ("done", 15)):
        monkeypatch.setattr(clock, "now", lambda hour=hour: datetime(2027, 3, 1, hour))
        user.expect(QInputDialog, QInputDialog.accept)
        user.click(page.steps[status])
    (row,) = user.project[Outage]
    assert (row.element, row.kind, row.start.hour, row.end.hour) == ("L1", "planned", 9, 15)
    assert statuses(user) == ["done", "cancelled"]


def test_a_list_is_imported_after_its_question_and_the_week_is_saved(user, page, tmp_path):
    def answer(dialog):
        user.wait_for(lambda: dialog.is_settled)
        assert "'Line 2'" in dialog.text.text() and not dialog.take.isEnabled()
        user.click(dialog.answers.buttons["L2"])
        user.wait_for(lambda: dialog.is_settled)
        user.click(dialog.take)

    book = Workbook()
    for row in (("Equipment", "From", "To"), WEEK[0], ("Line 2", *WEEK[1][1:])):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    user.click_tab(user.space.pages, "Planned outages")
    user.document.commit("Add", user.project.putting(replace(plan(*WEEK[2]), id="OR-1")))
    user.document.undo_stack.undo()  # The journal still has it, so its id is not free.
    user.will_choose_file(tmp_path / "list.xlsx")
    user.expect(RequestListDialog, answer)
    user.click(page.import_list)
    user.settle()
    assert [element for element, _ in page.view.bars.lanes] == ["L1", "L2"]

    user.expect(PrintPreview, lambda preview: user.click(preview.saves[".xlsx"]))
    user.will_choose_file(tmp_path / "week.xlsx")
    user.click(page.paper)
    user.settle()
    listed = load_workbook(tmp_path / "week.xlsx")["Requests"]
    assert [cell.value for cell in listed["A"]] == ["Request", "OR-2", "OR-3"]
