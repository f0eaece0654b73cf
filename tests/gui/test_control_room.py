"""The Now tab and the log, as docs/guides/day-at-the-desk.md goes through them."""

import os
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

import relengine
from relengine.formats.by_suffix import read_sheets
from relengine.formats.entries_file import append_entry, entries_path
from relengine.formats.guarded_save import backup_of, read_backup
from relengine.formats.lock import Lock
from relengine.model.edits.cells import delete_rows, set_cells, set_element_cells
from relengine.model.edits.new_rows import with_new_row
from relengine.model.elements import Branch
from relengine.model.project import Archive
from relengine.model.record_changes import with_record_ids
from relengine.model.records import Outage, PlannedOutage
from relengine.model.shift_log import Disturbance, JournalLine
from relengine.operations import clock
from relengine.operations.entries import EntryKind, LogEntry, with_entry
from relengine.operations.importing import import_logs
from relengine.operations.journal import entry_of
from relengine.sheets.logs.recipe import Recipe
from relgui.control_room.disturbance_dialog import DisturbanceDialog
from relgui.control_room.entry_dialog import EntryDialog
from relgui.control_room.journal_dialog import JournalDialog
from relgui.document.document import Document
from relgui.document.file_guard import FileGuard
from relgui.document.recovery_copies import abandoned_copies, read_copy
from relgui.places import STATE_VARIABLE
from relgui.shell.files.logbook import Logbook
from relgui.shell.files.notice import FileNotice
from relgui.window import MainWindow
from tests.gui import doomed_window
from tests.gui.desk import Dispatcher, offers, on_the_day
from tests.gui.driver import User
from tests.gui.test_guides import picture
from tests.processes import process_context
from tests.support import DATA


@pytest.fixture
def set_clock(monkeypatch):
    def to(time):
        monkeypatch.setattr(clock, "now", lambda: on_the_day(time))

    to("06:15")
    return to


@pytest.fixture
def path(tmp_path):
    project = relengine.load("day-at-the-desk")
    work = {"start": on_the_day("08:00"), "end": on_the_day("16:00"), "work": "Replace insulators"}
    project = project.putting(PlannedOutage(id="OR-3", elements=("BC",), status="approved", **work))
    relengine.save(project, tmp_path / "desk.relgui")
    return tmp_path / "desk.relgui"


def at_the_desk(user, path):
    user.window.open_file(path)
    user.settle()
    desk = Dispatcher(user)
    desk.go_to_now()
    return desk


def is_grey(scene, element):
    paths = (i for i in scene.items() if i.data(0) == element and hasattr(i, "path"))
    return QColor(scene.theme.dead) in [path.pen().color() for path in paths]


def test_a_day_at_the_desk(user, path, set_clock):
    desk = at_the_desk(user, path)
    page = desk.page
    desk.type(page.shift, "Shift A")

    desk.actions = 0
    desk.log("AB2", "Tripped…")
    assert desk.actions == 3
    assert relengine.load(path)[Outage][-1].element == "AB2"
    assert not page.mimic.diagram.project[Branch].row("AB2").in_service
    assert page.mimic.tags["AB2"].text == "Tripped · 06:15"
    assert not user.document.is_modified
    user.wait_for(lambda: is_grey(user.space.scene, "AB2"))
    assert not is_grey(user.space.scene, "AB1")
    set_clock("06:47")
    desk.actions = 0
    desk.log("AB2", "Restored")
    assert desk.actions == 2
    assert page.mimic.diagram.project[Branch].row("AB2").in_service

    user.wait_for(lambda: not is_grey(user.space.scene, "AB2"))

    set_clock("08:12")
    desk.log("BC", "Taken out for work…", time="0810")
    assert user.project[PlannedOutage].row("OR-3").status == "in_progress"

    def by_keys(dialog):
        QTest.keyClicks(dialog.focusWidget(), "charlie transformer 2")
        assert dialog.picker.element.id == "TC2" and dialog.what.currentText() == "Tripped"
        for keys in ("\t", "D", "\t", "11:20", "\t", "60"):
            QTest.keyClicks(dialog.focusWidget(), keys)
        picture(user, "desk-entry", dialog)
        desk.enter(dialog)

    set_clock("11:26")
    user.settle()
    user.expect(EntryDialog, by_keys)
    user.press("Ctrl+E")
    user.settle()
    desk.log("CB-C66", "Closed…")

    def fill(form):
        desk.type(form.time, "14:32")
        rows = {each.element: each.tick for each in form.members}
        assert {name: tick.isChecked() for name, tick in rows.items()} == {
            "B66-2": True,
            "TB2": False,
            "TIE": False,
        }
        for name in ("TB2", "TIE"):
            desk.click(rows[name], QPoint(8, rows[name].height() // 2))
        desk.type(form.relays, "87B zone 2, phase B to earth")
        desk.type(form.cause, "Insulator flashover")
        desk.type(form.weather, "Dust, then drizzle")
        desk.type(form.notes, "In the bay of the tie.")
        assert [step.load.element.id for step in form.steps] == ["DB2", "DB2"]
        desk.type(form.steps[0].mw, "15")
        desk.type(form.steps[0].back, "14:50")
        desk.type(form.steps[1].mw, "25")
        picture(user, "desk-disturbance", form)
        desk.enter(form)

    set_clock("15:10")
    desk.actions = 0
    user.expect(DisturbanceDialog, fill)
    desk.pick(desk.right_click("B66-2"), "Disturbance…")
    assert desk.actions + 1 <= 15  # With a time for the second step too.
    desk.settle()
    assert user.project[Disturbance].row("20260317-1432 B66-2").weather == "Dust, then drizzle"
    out = ["B66-2", "Bravo transformer 2", "66 kV tie", "Bravo-Charlie", "Charlie transformer 2"]
    assert [line[0] for line in desk.lines("Out")] == out
    assert desk.lines("Switches off") == [("CB-C66", "Closed", "11:26")]
    assert ("Charlie load 1", "Hangs on Alpha-Charlie", "") in desk.lines("On a single feed")
    work = "Bravo-Charlie", "in progress · Replace insulators", "08:00–16:00"
    assert desk.lines("Work today") == [work]
    assert desk.lines("Without supply") == [("Bravo load 2", "25 MW lost", "14:32")]
    trip = "Alpha-Charlie +3", "Charlie load 1 and Charlie load 2", "76.6 MW"  # 0.73 of 105 MW.
    assert trip in desk.lines("The next trip")
    assert "times a normal day" in page.against.text()
    picture(user, "desk-now")

    worst = desk.item_of(page.state, trip[0])
    user.click_item(page.state, worst)
    user.wait_for(lambda: page.player.frames)
    assert page.player.isVisible() and page.player.frames[-1][0].lost
    picture(user, "desk-play")
    user.click(page.stop_playing)

    user.type_into(page.time_bar.field, "06:30")
    assert list(page.present.out) == ["AB2"]
    user.wait_for(page.time_bar.live.isEnabled)
    user.click(page.time_bar.later)
    assert (page.at, page.present.out) == (on_the_day("06:47"), {})
    QTest.keyClick(page.time_bar.slider, Qt.Key.Key_End)
    assert "BC" not in page.present.out and "TB2" in page.present.out
    user.click(page.time_bar.live)

    set_clock("16:10")
    page.refresh()
    desk.pick(desk.right_click_line("TB2"), "Restored, with all of its disturbance")
    desk.pick(desk.right_click_line("BC"), "Restored")
    assert user.project[PlannedOutage].row("OR-3").status == "done"
    user.press("Ctrl+Z")
    assert "BC" in page.present.out

    def read(journal):
        lines = journal.table.rows.rows
        picture(user, "desk-journal", journal)
        assert {line[1] for line in lines} == {"Shift A"}
        assert [line[2:7] for line in lines[:2]] == [
            (
                "entry",
                "Outage 14",
                "AB2",
                "",
                "Element: AB2; Start: 2026-03-17 06:15; Kind: forced",
            ),
            ("entry", "Outage 14", "AB2", "", "End: 2026-03-17 06:47"),
        ]
        user.click_cell(journal.table, len(lines) - 1)
        desk.enter(journal)
        assert [(line[2], line[6]) for line in journal.table.rows.rows] == [
            ("entry", "Status: in progress"),
            ("entry", "Status: done"),
            ("undo", "Status: in progress"),
        ]
        journal.accept()

    user.expect(JournalDialog, read)
    user.press("Ctrl+J")
    user.settle()
    report = relengine.run(relengine.load(path), "availability", {"period": "2026-03-17"})
    assert report.system["ens_mwh"].value == pytest.approx(15 * 18 / 60 + 25 * 98 / 60)
    assert report.elements["AB2"]["forced_h"].value == pytest.approx(32 / 60)


def test_a_second_desk_follows_and_cannot_enter(user, path, qtbot, set_clock, monkeypatch):
    monkeypatch.setattr(FileGuard, "look_every_ms", 50)
    monkeypatch.setattr(Logbook, "save_after_ms", 600_000)
    first = at_the_desk(user, path)
    window = MainWindow()
    window.show()
    other = User(qtbot, window)
    other.stop_watching()
    try:
        second = at_the_desk(other, path)
        assert "Read-only" in window.windowTitle()
        first.log("TB1", "Tripped…")
        other.wait_for(lambda: "TB1" in second.page.mimic.tags)
        menu = second.right_click("TB1")
        assert not menu.actions()[offers(menu).index("Restored")].isEnabled()
        menu.close()

        first.log("TB1", "Restored")
        user.window.session.saving.take_in_entries()
        user.wait_for(lambda: not entries_path(path).exists())
        other.wait_for(lambda: other.document.digest == user.document.digest)
        assert second.page.present.out == {}
        assert other.document.archive[JournalLine] == user.document.archive[JournalLine]
    finally:
        window.session.shut_down()
        window.hide()
        window.deleteLater()


@pytest.mark.parametrize("has_edits", [False, True])
def test_a_desk_that_takes_over_loses_no_entry_of_the_first(user, path, set_clock, has_edits):
    first_desk = Lock(path)
    user.window.open_file(path)
    user.settle()
    before = user.project
    if has_edits:
        user.document.commit("Try", before.putting(replace(before[Branch][0], rating_mw=1.0)))
    trip = LogEntry("AB1", EntryKind.TRIPPED, clock.now())
    after = with_record_ids(with_entry(before, trip, trip.at))
    append_entry(path, entry_of(before, after, "A", trip.at))
    first_desk.release()
    user.window.findChild(FileNotice).try_again.click()
    user.settle()
    if has_edits:
        user.will_answer("Cancel")
    user.press("Ctrl+S")
    user.settle()
    assert relengine.load(path)[Outage] == after[Outage]
    assert entries_path(path).exists() == has_edits


def test_an_entry_outlasts_edits_that_are_not_saved(user, path, set_clock):
    desk = at_the_desk(user, path)
    line = user.project[Branch].row("AC")
    user.document.commit("Try", user.project.putting(replace(line, rating_mw=1.0)))
    desk.log("AB1", "Tripped…")
    user.settle()
    user.will_answer("Don't save")
    user.press("Ctrl+W")
    user.settle()
    kept = relengine.load(path)
    assert (kept[Outage][-1].element, kept[Branch].row("AC")) == ("AB1", line)

    user.window.open_file(path)
    user.settle()
    assert desk.page.isVisible() and "AB1" in desk.page.present.out
    user.press("Ctrl+W")
    user.settle()
    assert not entries_path(path).exists() and relengine.load(path)[Outage] == kept[Outage]


def test_entries_have_a_backup_of_their_own(user, path, set_clock):
    earlier = path.read_bytes()
    desk = at_the_desk(user, path)
    user.document.commit("Try", user.project.putting(replace(user.project[Branch][0], name="New")))
    user.press("Ctrl+S")
    user.settle()
    for element in ("AB1", "TB1"):
        desk.log(element, "Tripped…")
        user.window.session.saving.take_in_entries()
        user.wait_for(lambda: not entries_path(path).exists())
    assert backup_of(path).read_bytes() == earlier
    assert read_backup(path).project[Outage][-1].element == "AB1"


def test_a_file_of_the_last_release_is_changed_by_no_entry(user, tmp_path, set_clock):
    path = tmp_path / "old.relgui"
    path.write_bytes(old := (DATA / "format-1.relgui").read_bytes())
    desk = at_the_desk(user, path)
    line = user.project[Branch][0].id
    desk.log(line, "Tripped…")
    assert relengine.load(user.window.session.autosave.work_file())[Outage][-1].element == line
    user.settle()
    user.will_answer("Cancel")
    user.press("Ctrl+W")
    user.settle()
    assert path.read_bytes() == old and not entries_path(path).exists()
    user.press("Ctrl+S")
    user.settle()
    assert relengine.load(path)[Outage][-1].element == line and backup_of(path).read_bytes() == old


@pytest.mark.skipif(not hasattr(os, "killpg"), reason="It kills a group of processes.")
@pytest.mark.parametrize("is_saved", [True, False])
def test_an_entry_survives_a_kill_as_its_dialog_closes(path, tmp_path, monkeypatch, is_saved):
    arguments = tmp_path / "state", path if is_saved else None
    window = process_context().Process(target=doomed_window.log_a_trip, args=arguments)
    window.start()
    window.join(60)
    assert window.exitcode == -9
    monkeypatch.setenv(STATE_VARIABLE, str(tmp_path / "state"))
    if is_saved:
        project = relengine.load(path)
    else:
        (copy,) = abandoned_copies()
        project = read_copy(None, copy)[0]
    assert (project[Outage][-1].element, project[Outage][-1].end) == ("AB1", None)
    assert project[JournalLine].cells("after")[0] == "AB1"


def test_the_journal_has_an_edit_by_whatever_route(qapp, set_clock):
    document = Document()
    plan = PlannedOutage(id="P", elements=("BC",), start=on_the_day("08:00"))
    document.open(relengine.load("three-stations").putting(plan), "Stations")
    document.attempt("Add", lambda p: with_new_row(p, "switch_positions"))
    document.attempt("Edit", lambda p: set_cells(p, "switch_positions", {(0, "switch"): "CB-A"}))
    document.attempt("Rename", lambda p: set_element_cells(p, ["CB-A"], "id", "CB-0"))
    document.undo_stack.undo()
    document.undo_stack.redo()
    document.open_scenario("Spare transformer")
    document.commit("Approve", document.project.putting(replace(plan, status="approved")))
    lines = [(n.action, n.id, n.before, n.after) for n in document.archive[JournalLine]]
    assert lines[0] == ("entry", "1", "", "?")
    assert lines[3:] == [
        ("correction", "1", "?", "CB-A"),
        ("correction", "1", "CB-A", "CB-0"),
        ("undo", "1", "CB-0", "CB-A"),
        ("redo", "1", "CB-A", "CB-0"),
        ("approval", "P (Spare transformer)", "requested", "approved"),
    ]


def test_work_that_starts_does_not_take_the_id_of_a_deleted_outage(qapp, path, set_clock):
    document = Document()
    document.open(relengine.load(path), "Desk")
    ids = []
    for element, what in (("AB1", EntryKind.TRIPPED), ("BC", EntryKind.TAKEN_OUT)):
        entry = LogEntry(element, what, on_the_day("08:00"))
        document.log("Log", with_entry(document.base, entry, entry.at))
        ids.append(document.base[Outage][-1].id)
        document.undo_stack.undo()
    assert ids == ["14", "15"]


def test_no_record_takes_the_id_of_one_that_is_gone(qapp, tmp_path, set_clock):
    document = Document()
    document.open(relengine.load("three-stations"), "Stations")
    log = tmp_path / "log.csv"

    def ids_after_importing(*elements):
        rows = (f"{name},2026-03-14 08:00,2026-03-14 09:00,Forced" for name in elements)
        log.write_text("\n".join(["Element,Start,End,Kind", *rows]))
        files = [(log, read_sheets(log))]
        case = import_logs(document.base.case, files, Recipe(), take_corrections=True).case
        document.commit("Import", replace(document.project, case=case))
        return document.base[Outage].cells("id")

    assert ids_after_importing("AB1", "AB2") == ["1", "2"]
    document.undo_stack.undo()
    assert ids_after_importing("AC", "BC") == ["3", "4"]
    document.attempt("Delete", lambda p: delete_rows(p, "outages", [1]))
    assert ids_after_importing("AC", "TB1") == ["3", "5"]

    document.attempt("Delete", lambda p: delete_rows(p, "outages", [1]))
    log.write_text("Element,Start,End,Kind\nTB2,2026-03-14 08:00,2026-03-14 09:00,Forced")
    by_script, _ = relengine.apply_log(document.whole, relengine.load_log(log))
    assert by_script[Outage].cells("id") == ["3", "6"]

    document.open(replace(by_script, archive=Archive()), "With no journal")
    swapped = document.base[Outage].without([1]).adding([Outage(element="BC", start=clock.now())])
    document.commit("One goes as another comes", document.base.with_tables(swapped))
    assert document.base[Outage].cells("id") == ["3", "7"]


def test_an_edit_counts_as_saved_only_if_its_entry_holds_all_of_it(qapp, set_clock):
    typed = Outage(element="AB1", start=on_the_day("01:00"))
    imported = replace(typed, element="AB2", source="log.xlsx, row 2", as_logged="AB2")
    project = relengine.load("three-stations")
    document = Document()
    document.open(project.with_tables(project[Outage].adding([typed, imported])), "Desk")
    document.write_entry = lambda entry: True
    for is_modified in (False, True):  # The second is also set aside, for the next import.
        document.attempt("Delete", lambda p: delete_rows(p, "outages", [0]))
        assert document.is_modified == is_modified


def test_a_slow_risk_shows_its_bar_and_time_left(user, path, set_clock, monkeypatch):
    monkeypatch.setattr("relgui.time_left._LEAST_WATCHED_S", 0)
    monkeypatch.setattr("relgui.time_left.TimeLeft.text", lambda *_: "about 2 minutes left")
    page = at_the_desk(user, path).page
    seen = []
    page.risk.progressed.connect(lambda: seen.append((page.bar.isVisible(), page.against.text())))
    page.show_moment(on_the_day("09:00"))
    user.wait_for(lambda: seen and page.is_settled)
    assert seen[0] == (True, "Working it out… · about 2 minutes left")
    assert not page.bar.isVisible()
