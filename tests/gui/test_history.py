"""The import wizard and the history's three stages."""

from datetime import datetime

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from relengine.model.records import Outage
from relgui.logs.import_dialog import ImportDialog
from relgui.logs.name_map import MatchDialog
from tests.gui.driver import LEFT, PLAIN
from tests.support import DATA, case_named, with_clean_log


def sheet(path, *rows, header="Bay name,Out,In,Type"):
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return path


def drop(user, *paths):
    content = QMimeData()
    content.setUrls([QUrl.fromLocalFile(str(path)) for path in paths])
    rest = Qt.DropAction.CopyAction, content, LEFT, PLAIN
    QApplication.sendEvent(user.window, QDragEnterEvent(QPoint(9, 9), *rest))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(9, 9), *rest))
    user.settle()


def pick(user, dialog, name, typed, *keys):
    if hasattr(dialog, "tabs"):
        user.click_tab(dialog.tabs, "Names")
    field = dialog.names.pickers[name]
    dialog.activateWindow()
    field.setFocus()
    user.wait_for(field.hasFocus)
    QTest.keyClicks(field, typed)
    for key in (*keys, Qt.Key.Key_Return):
        QTest.keyClick(QApplication.activePopupWidget() or field, key)
    assert dialog.isVisible()


def answering(user, act=lambda dialog: None):
    def reply(dialog):
        act(dialog)
        user.wait_for(dialog.import_button.isEnabled)
        user.click(dialog.import_button)

    user.expect(ImportDialog, reply)


def test_next_months_sheet_is_one_step_and_a_correction_is_a_question(user, tmp_path):
    def first_answers(dialog):
        user.choose(dialog.kinds.combos["Odd"], "forced")
        pick(user, dialog, "Circuit one", "L1")

    user.open_example("single-bus")
    answering(user, first_answers)
    drop(
        user,
        sheet(
            tmp_path / "jan.csv",
            "Circuit one,23/01/2024 08:00,23/01/2024 10:00,Odd",
            "L2,24/01/2024 08:00,24/01/2024 10:00,Forced",
        ),
    )
    drop(user, sheet(tmp_path / "feb.csv", "Circuit one,03/02/2024 08:00,03/02/2024 10:00,Odd"))
    assert [(o.element, o.start.month, o.kind) for o in user.project[Outage]][-1] == (
        "L1",
        2,
        "forced",
    )

    def take_it(dialog):
        assert "differs from the history on 1 outage" in dialog.question.text()
        assert dialog.changes.rows.rows[0][2:4] == (
            "forced until 2024-02-03 10:00",
            "forced until 2024-02-03 11:00",
        )
        user.click(dialog.answers.buttons["Take the file's version"])

    answering(user, take_it)
    drop(user, sheet(tmp_path / "feb.csv", "Circuit one,03/02/2024 08:00,03/02/2024 11:00,Odd"))
    assert [outage.end.hour for outage in user.project[Outage]] == [10, 10, 11]


def test_many_files_at_once_and_three_spellings_are_offered_as_one(user):
    answering(user)
    drop(
        user,
        *(DATA / "troubled-logs" / f"{name}.csv" for name in ("three-spellings", "overlapping")),
    )
    found = user.space.history.review.statistics.elements
    assert {name: indices["forced_h"].value for name, indices in found.items()} == {
        "FD-V1": 9,
        "FD-V2": 1,
        "L1": 9,
    }
    assert user.space.history.review.account == "7 rows read = 6 used + 1 merged + 0 set aside."


def test_a_log_of_one_line_is_read_by_hand_and_its_question_shows_each_answer(user, tmp_path):
    def by_hand(dialog):
        assert "Which column holds the element" in dialog.question.text()
        assert not dialog.import_button.isEnabled()
        QTest.keyClicks(dialog.columns.element, "L1")
        QTest.keyClick(dialog.columns.element, Qt.Key.Key_Return)
        user.wait_for(lambda: "clocks go back" in dialog.question.text())
        back = dialog.answers.buttons["The clocks went back"]
        assert back.accessibleDescription().startswith("3 outages of 1 element: 4.3 h out")
        user.click(back)
        user.wait_for(dialog.import_button.isEnabled)
        crews = dialog.columns.rows.menu().actions()[0].menu()
        next(entry for entry in crews.actions() if "Trainees" in entry.text()).trigger()

    answering(user, by_hand)
    rows = (
        "2024-01-23,08:00,10:00,Day crew",
        "2024-02-23,08:00,10:00,Trainees",
        "2024-10-27,02:50,02:10,Day crew",
    )
    drop(user, sheet(tmp_path / "a.csv", *rows, header="Date,From,To,Crew"))
    found = [(o.element, (o.end - o.start).seconds // 60) for o in user.project[Outage]]
    assert found == [("L1", 120), ("L1", 20)]


def test_any_year_can_be_typed_for_dates_that_have_none(user, tmp_path):
    def type_year(dialog):
        assert "no year" in dialog.question.text()
        dialog.columns.year.selectAll()
        QTest.keyClicks(dialog.columns.year, "1975")
        QTest.keyClick(dialog.columns.year, Qt.Key.Key_Return)

    answering(user, type_year)
    drop(user, sheet(tmp_path / "a.csv", "L1,14/03,08:00,10:00", header="Element,Date,From,To"))
    assert user.project[Outage][0].start == datetime(1975, 3, 14, 8)


def test_a_hidden_sheet_is_read_once_it_is_ticked(user):
    def tick(dialog):
        user.click(dialog.answers.buttons["Leave out"])
        user.wait_for(dialog.import_button.isEnabled)
        user.choose(dialog.sheets, "marked.xls, sheet Old")
        assert not dialog.is_read.isChecked()
        QTest.keyClick(dialog.is_read, Qt.Key.Key_Space)

    answering(user, tick)
    drop(user, DATA / "marked" / "marked.xls")
    assert tuple(user.project[Outage].cells("element")) == ("L1", "L9")


def test_a_column_can_be_given_another_role(user, tmp_path):
    def remap(dialog):
        dialog.columns.buttons["cause"].menu().actions()[4].trigger()
        assert dialog.progress.isVisible()
        user.wait_for(dialog.import_button.isEnabled)
        assert not dialog.progress.isVisible()

    answering(user, remap)
    drop(
        user,
        sheet(
            tmp_path / "a.csv",
            "L1,2024-01-23 08:00,2024-01-23 10:00,Forced,Kite",
            header="Element,Out,In,Type,Why",
        ),
    )
    assert user.project[Outage][0].cause == "Kite"


def test_a_figure_leads_to_its_rows_its_timeline_and_its_distributions(user):
    user.open_project(with_clean_log())
    user.click_tab(user.space.pages, "Outage history")
    user.settle()
    page = user.space.history
    user.click_cell(page.rates, 5)
    cell = page.rates.visualRect(page.rates.currentIndex()).center()
    QTest.mouseDClick(page.rates.viewport(), LEFT, PLAIN, cell)
    user.settle()
    assert page.choosers["element"].currentText() == "FD-V2"
    assert page.outages.grid.rows.rowCount() == 32
    timeline, plot = page.review.timeline, page.record.timeline.plot
    QApplication.processEvents()
    bar = plot.getViewBox().mapViewToScene(QPointF(float(timeline.start_s[0]), 0))
    user.click(plot.viewport(), plot.mapFromScene(bar))
    assert [
        user.project[Outage][at].source[-5:] for at in page.outages.grid.selected_positions()
    ] == ["row 3"]
    user.click_tab(page.tabs, "Distributions")
    user.wait_for(lambda: page.distributions.trend.text().startswith("28 failures."))
    assert page.distributions.fits.rows.rowCount() == 6


def test_outages_that_begin_together_are_offered_as_one_disturbance(user, tmp_path):
    answering(user)
    drop(
        user,
        sheet(
            tmp_path / "a.csv",
            *(f"{n},2024-01-23 08:00,2024-01-23 10:00,Forced" for n in ("L1", "T1")),
        ),
    )
    user.will_answer("Join")
    user.click(user.space.history.disturbances)
    user.settle()
    assert user.messages.pop().endswith("2024-01-23 08:00: L1 and T1")
    assert user.space.history.review.statistics.elements["T1"]["forced_count"].value == 0


def test_the_blank_log_is_found_to_be_empty(user, tmp_path):
    user.will_choose_file(tmp_path / "blank.xlsx")
    user.window.commands.template.trigger()
    user.settle()
    seen = []
    user.expect(ImportDialog, lambda dialog: (seen.append(dialog.question.text()), dialog.reject()))
    drop(user, tmp_path / "blank.xlsx")
    assert seen == ["blank.xlsx: The sheet has no rows of outages."]


def test_a_report_is_kept_as_issued(user, tmp_path):
    user.open_example("single-bus")
    user.run()
    commands = user.window.commands
    user.will_choose_file(tmp_path / "issued.pdf")
    commands.issue.trigger()
    user.settle()
    commands.issued_menu.aboutToShow.emit()
    user.will_choose_file(tmp_path / "copy.pdf")
    commands.issued_menu.actions()[0].trigger()
    user.settle()
    assert (tmp_path / "copy.pdf").read_bytes() == (tmp_path / "issued.pdf").read_bytes()


def test_from_a_dropped_log_to_the_months_report_with_no_scheme(user, tmp_path):
    answering(user)
    rows = ["L1,2024-03-23 08:00,2024-03-23 10:00,Forced"]
    rows += [
        "L1,2024-04-01 00:00,2024-04-04 00:00,Planned",
        "T1,2024-04-09 00:00,2024-04-10 12:00,Forced",
    ]
    drop(user, sheet(tmp_path / "a.csv", *rows))
    user.click(user.space.history.report_button)
    user.settle()
    results = user.space.results
    assert results.isVisible()
    assert results.summary.text().startswith("In Apr 2024, availability was 92.50 %, down from")
    assert user.window.session.runs.study.name == "availability"
    user.will_choose_file(tmp_path / "april.html")
    user.window.commands.reports[".html"].trigger()
    user.settle()
    assert "Availability report, Apr 2024" in (tmp_path / "april.html").read_text(encoding="utf-8")

    user.click_tab(results.tabs, "Elements")
    user.click_cell(results.table, 1)
    cell = results.table.visualRect(results.table.currentIndex()).center()
    QTest.mouseDClick(results.table.viewport(), LEFT, PLAIN, cell)
    user.settle()
    assert user.space.history.choosers["element"].currentText() == "T1"


def test_a_cause_that_is_deemed_available_raises_the_availability(user):
    user.open_example("single-bus")
    outage = Outage(
        element="L1", start=datetime(2024, 4, 2), end=datetime(2024, 4, 9), cause="Flood"
    )
    user.document.commit("", user.project.with_tables(user.project[Outage].adding([outage])))
    page = user.space.history
    user.click_tab(user.space.pages, "Outage history")
    user.click_tab(page.tabs, "Causes")
    user.settle()
    user.click(page.causes.list_button)
    QApplication.clipboard().setText("deemed available")
    user.click_cell(page.causes.editor.grid, 0, 1)
    user.press("Ctrl+V")
    user.click(page.report_button)
    user.settle()
    system = user.space.results.result.system
    assert (system["availability"].value, system["deemed_h"].value) == (1, 168)


@pytest.mark.parametrize(
    ("header", "row", "answer", "start"),
    [
        ("Element,Out,In", "L1,3/4/2019 8:00,3/4/2019 9:00", "Month first: 12/31/2022", (3, 0)),
        ("Element,Date,Time out,Time in", "L1,2019-03-04,8.5,9.5", "14.5 is 14:30", (3, 30)),
    ],
)  # fmt: skip
def test_a_question_has_a_button_for_each_answer(user, tmp_path, header, row, answer, start):
    def reply(dialog):
        assert sum(button.isVisible() for button in dialog.answers.buttons.values()) == 2
        dialog.activateWindow()
        dialog.answers.buttons[answer].setFocus()
        user.wait_for(dialog.answers.buttons[answer].hasFocus)
        user.click(dialog.answers.buttons[answer])
        user.wait_for(dialog.import_button.isEnabled)
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    user.expect(ImportDialog, reply)
    drop(user, sheet(tmp_path / "a.csv", row, header=header))
    assert (user.project[Outage][0].start.month, user.project[Outage][0].start.minute) == start


def test_scrolling_the_words_changes_no_meaning_and_a_typed_cause_needs_no_enter(user, tmp_path):
    def browse(dialog):
        kind = dialog.kinds.combos["Forced"]
        turn = QPoint(), QPoint(0, -120), Qt.MouseButton.NoButton, PLAIN
        phase = Qt.ScrollPhase.NoScrollPhase
        QApplication.sendEvent(kind, QWheelEvent(QPointF(5, 5), QPointF(5, 5), *turn, phase, False))
        dialog.tabs.setCurrentWidget(dialog.causes)
        dialog.activateWindow()
        cause = dialog.causes.combos["Kite"]
        cause.setFocus()
        user.wait_for(cause.hasFocus)
        QTest.keyClicks(cause, "Foreign object")
        dialog.import_button.setFocus()

    answering(user, browse)
    row = "L1,2024-01-23 08:00,2024-01-23 10:00,Forced,Kite"
    drop(user, sheet(tmp_path / "a.csv", row, header="Element,Out,In,Type,Cause"))
    assert [(o.kind, o.cause) for o in user.project[Outage]] == [("forced", "Foreign object")]


def test_a_name_can_be_matched_later_by_importing_the_file_again(user, tmp_path):
    user.open_example("single-bus")
    log = sheet(tmp_path / "a.csv", "Circuit one,2024-01-23 08:00,2024-01-23 10:00,Forced")
    answering(user)
    drop(user, log)
    answering(user, lambda dialog: pick(user, dialog, "Circuit one", "L1"))
    drop(user, log)
    assert [outage.element for outage in user.project[Outage]] == ["L1"]


def test_a_filter_hides_no_new_row_and_leaves_no_rows_of_an_earlier_choice(user):
    user.open_project(with_clean_log())
    user.click_tab(user.space.pages, "Outage history")
    page = user.space.history
    user.type_into(page.period["period_end"], "2023-01-01")
    page.show_rows_of({"element": "CB-L1"})
    user.settle()
    user.choose(page.choosers["cause"], "Sandstorm")
    user.settle()
    assert page.summary.text().startswith("No outage fits") and not page.tabs.isVisible()
    user.click(page.show_all)
    user.settle()
    assert page.tabs.isVisible() and page.outages.grid.rows.rowCount() == 150
    page.show_rows_of({"element": "T1"})
    user.settle()
    page.outages.add.trigger()
    user.settle()
    assert page.outages.grid.rows.rowCount() == 151


def test_the_timeline_scrolls_rather_than_crowd_its_names(user, tmp_path):
    answering(user)
    rows = (f"L{n},2024-01-23 08:{n:02},2024-01-23 10:00,Forced" for n in range(40))
    drop(user, sheet(tmp_path / "a.csv", *rows))
    page = user.space.history
    user.click_tab(page.tabs, "Up/down record")
    timeline = page.record.timeline
    user.wait_for(timeline.lanes.isVisible)
    timeline.lanes.setValue(timeline.lanes.maximum())
    top, bottom = timeline.plot.viewRange()[1]
    assert bottom == 39.5 and timeline.plot.getViewBox().height() / (bottom - top) >= 15
    assert timeline.span.text().startswith("2024-01-23 to")


def test_a_cause_in_a_chosen_month_leads_to_its_rows_and_leaves_the_saved_period(user):
    user.open_project(with_clean_log())
    user.choose_study("availability")
    user.click_tab(user.space.side, "Study settings")
    user.choose(user.space.settings.form.editors["period"], "Mar 2022")
    assert user.run().subject == "Mar 2022"
    results, page = user.space.results, user.space.history
    user.click_tab(results.tabs, "Causes")
    user.click_cell(results.table, 2)
    cell = results.table.visualRect(results.table.currentIndex()).center()
    QTest.mouseDClick(results.table.viewport(), LEFT, PLAIN, cell)
    user.settle()
    shown = [user.project[Outage][at] for at in page.outages.grid.rows.positions]
    assert [(o.cause, f"{o.start:%Y-%m}") for o in shown] == [("Tree contact", "2022-03")] * 2
    assert page.choosers["period"].currentText() == "Mar 2022"
    assert not user.document.is_modified


def test_the_history_drives_the_study_until_a_line_is_pinned(user):
    user.open_project(with_clean_log())
    page = user.space.history
    with_history = user.run("failure-modes").loads["V2"]["frequency"].value
    user.click_tab(user.space.pages, "Outage history")
    user.settle()
    user.click_cell(page.rates, 5)
    assert user.space.properties.note.text().startswith("Studies use 7.")
    user.click(page.pin_button)
    user.settle()
    assert page.review.rates.rows[5][4::4] == (0.78, "pinned")
    assert user.space.results.stale.isVisibleTo(user.space.results)
    assert with_history - user.run().loads["V2"]["frequency"].value > 5

    user.click_tab(user.space.pages, "Outage history")
    user.choose(page.estimate, "Entered rates alone")
    user.settle()
    assert page.status.text() == "Studies take 0 rates from the history."


OWN_WORDS = "Villages feeder 1", "Transf. no.1 & no.2", "مغذي القرى 2", "The long one", "Capacitors"


def own_words_log(folder):
    rows = (
        f"{n},2024-01-{at + 13} 08:00,2024-01-{at + 13} 10:00,Forced"
        for at, n in enumerate(OWN_WORDS)
    )
    return sheet(folder / "a.csv", *rows)


def match_own_words(user, dialog):
    assert dialog.names.accept_button.text() == "Accept 3 suggestions"
    user.click(dialog.names.accept_button)
    pick(user, dialog, "Capacitors", "feeder")
    assert dialog.names.hint.text().startswith("No single element fits 'feeder'")
    pick(user, dialog, "The long one", "feeder munici", Qt.Key.Key_Down, Qt.Key.Key_Down)


def test_all_suggestions_are_accepted_at_once_and_the_rest_is_searched_for(user, tmp_path):
    user.open_project(case_named("kafr-el-sheikh"))
    answering(user, lambda dialog: match_own_words(user, dialog))
    drop(user, own_words_log(tmp_path))
    expected = ["FD-V1", "T1", "T2", "FD-V2", "FD-M2", "Capacitors"]
    assert user.project[Outage].cells("element") == expected


def test_the_historys_names_are_matched_later_in_one_undo_step(user, tmp_path):
    user.open_project(case_named("kafr-el-sheikh"))
    answering(user)
    drop(user, own_words_log(tmp_path))
    page = user.space.history
    assert page.match_button.text() == "Match 5 names…"
    user.expect(MatchDialog, lambda d: (match_own_words(user, d), user.click(d.match_button)))
    user.click(page.match_button)
    user.settle()
    assert page.review.strangers == ["Capacitors"]
    assert page.status.text() == "Studies take 5 rates from the history."
    user.press("Ctrl+Z")
    assert tuple(user.project[Outage].cells("element")) == OWN_WORDS
