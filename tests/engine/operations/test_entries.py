"""The log's entries, their journal, their file, and importing the same events again."""

from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine import InputError
from relengine.formats.by_suffix import read_project, read_sheets
from relengine.formats.entries_file import append_entry, entries_path
from relengine.formats.guarded_save import read_backup, save_guarded
from relengine.model.edits.cells import delete_rows, set_cells
from relengine.model.record_changes import RECORDS, with_change, with_record_ids
from relengine.model.records import Outage, PlannedOutage
from relengine.model.shift_log import Disturbance, Interruption, JournalLine
from relengine.operations import clock
from relengine.operations.disturbance_entry import (
    DisturbanceEntry,
    Member,
    RestorationStep,
    entry_of_outage,
    proposal_for,
    with_disturbance,
)
from relengine.operations.entries import (
    EntryKind,
    LogEntry,
    entry_kinds,
    typed_end,
    typed_moment,
    with_entry,
)
from relengine.operations.importing import import_logs
from relengine.operations.journal import UNDO, actions_of_record, entry_of
from relengine.operations.present import Present
from relengine.operations.rates import history_estimates
from relengine.sheets.logs.recipe import Recipe
from tests.support import event_loss

STATIONS = relengine.load("three-stations")
NOW = datetime(2026, 3, 17, 18)


def at(time):
    return datetime.fromisoformat(f"2026-03-17 {time}")


def entered(project, *entries):
    for element, what, time in entries:
        project = with_record_ids(with_entry(project, LogEntry(element, what, at(time)), NOW))
    return project


def busbar_fault(project=STATIONS):
    entry = DisturbanceEntry(
        faulted="B66-2",
        start=at("14:32"),
        members=(Member("B66-2", at("16:10")), Member("TB2")),
        steps=(RestorationStep("DB2", 15.0, None, at("14:50")), RestorationStep("DB2", 25.0)),
        relays="87B",
    )
    return with_record_ids(with_disturbance(project, entry, None, NOW))


def test_a_time_of_day_alone_is_the_last_that_the_clock_showed():
    night = datetime(2026, 3, 17, 0, 10)
    assert typed_moment("23:55", night) == datetime(2026, 3, 16, 23, 55)
    assert typed_moment("0015", night) == at("00:15")
    assert typed_moment("١٤:٣٢", NOW) == at("14:32")
    assert typed_moment("14:32", NOW, date(2026, 3, 1)) == datetime(2026, 3, 1, 14, 32)
    assert typed_end("00:05", datetime(2026, 3, 16, 23, 55), night) == at("00:05")
    for text in ("", "25:00", "25000", "2026-03-18 08:00"):
        with pytest.raises(ValueError, match=r"time|not come"):
            typed_moment(text, NOW)
    with pytest.raises(ValueError, match="before it began"):
        typed_end("14:00", at("14:32"), NOW)


def test_an_entry_that_contradicts_the_log_is_refused():
    project = entered(STATIONS, ("AB1", EntryKind.TRIPPED, "10:00"))
    for entry, reason in (
        (("AB1", EntryKind.TRIPPED, "11:00"), "out already"),
        (("AB1", EntryKind.TAKEN_OUT, "09:00"), "out already"),
        (("AB1", EntryKind.RESTORED, "09:00"), "was not out"),
        (("CB-B66", EntryKind.OPENED, "09:00"), "open already"),
    ):
        with pytest.raises(InputError, match=reason):
            entered(project, entry)


def test_an_entry_counts_in_the_rates_though_the_period_had_ended(monkeypatch):
    monkeypatch.setattr(clock, "now", lambda: NOW)
    project = relengine.load("kafr-el-sheikh")
    name = project[Outage][0].element

    def failures(project):
        estimates = history_estimates(project.case)
        return next(e.record.forced_count for e in estimates if e.record.element == name)

    assert failures(entered(project, (name, EntryKind.TRIPPED, "17:00"))) == failures(project) + 1


def test_restoring_approved_work_that_nobody_started_writes_its_history():
    plan = PlannedOutage(
        id="P", elements=("TB1", "TIE"), start=at("08:00"), end=at("16:00"), status="approved"
    )
    project = entered(STATIONS.putting(plan), ("TB1", EntryKind.RESTORED, "12:00"))
    assert list(Present(project.case, at("12:00")).out) == ["TIE"]
    project = entered(project, ("TIE", EntryKind.RESTORED, "13:00"))
    assert project[PlannedOutage].row("P").status == "done"
    assert [(r.start, r.end) for r in project[Outage]] == [
        (at("08:00"), at(end)) for end in ("12:00", "13:00")
    ]


def test_the_protection_zone_follows_the_switches():
    assert proposal_for(STATIONS.case, "AB1", NOW) == (["AB1"], [])
    assert proposal_for(STATIONS.case, "CB-TB1L", NOW).zone == ["CB-TB1L", "B66-1", "TB1"]
    assert proposal_for(STATIONS.case, "A1", NOW) == (["A1", "GRID1"], ["AB1"])
    moved = ("DS-AB1A-A2", EntryKind.CLOSED, "09:00")
    assert proposal_for(entered(STATIONS, moved).case, "A1", NOW).zone == [
        "A1",
        "A2",
        "GRID1",
        "GRID2",
    ]
    assert {"3", "L1", "L6"} <= {*proposal_for(relengine.load("rbts").case, "3", NOW).zone}


def test_a_disturbance_takes_in_an_earlier_trip_and_can_be_corrected():
    project = busbar_fault(entered(STATIONS, ("TB2", EntryKind.TRIPPED, "14:34")))
    assert [(r.element, r.start, r.at_fault) for r in project[Outage]] == [
        ("TB2", at("14:32"), False),
        ("B66-2", at("14:32"), True),
    ]
    old = entry_of_outage(project.case, 0)
    assert with_disturbance(project, old, old, NOW) == project
    new = replace(old, start=at("14:30"), members=old.members[1:], steps=old.steps[:1], relays="")
    project = with_disturbance(project, new, old, NOW)
    assert [(r.id, r.start) for r in project[Outage]] == [("2", at("14:30"))]
    assert event_loss(project.case, old.event, NOW)[1] == pytest.approx(5)
    assert project[Disturbance].row(old.event).relays == ""


def test_closing_the_tie_ends_the_interruption():
    project = entered(busbar_fault(), ("CB-B66", EntryKind.CLOSED, "16:20"))
    assert project[Interruption].cells("end") == [at("14:50"), at("16:20")]


SHEET = """Element,Start,End,Cause,Event,MW lost
AB1,2026-03-17 09:58,2026-03-17 10:01,Fog,,
AB1,2026-03-17 10:11,2026-03-17 10:13,Fog again,,
AB2,2026-03-17 11:00,2026-03-17 11:47,Fog,,
B66-2,2026-03-17 14:30,2026-03-17 16:12,Flashover,77,
TB2,2026-03-17 14:35,2026-03-17 16:30,Flashover,77,
TIE,2026-03-17 14:30,2026-03-17 16:20,Flashover,77,40
"""


def imported(project, path):
    found = import_logs(project.case, [(path, read_sheets(path))], Recipe())
    return with_record_ids(replace(project, case=found.case), project)


@pytest.mark.parametrize("event_column", ["Event no", "Page"])
def test_the_sheet_with_the_same_events_doubles_nothing(tmp_path, event_column):
    trips = [("AB1", EntryKind.TRIPPED, "10:02"), ("AB1", EntryKind.RESTORED, "10:04")]
    trips += [("AB2", EntryKind.TRIPPED, "11:00"), ("AB2", EntryKind.RESTORED, "11:45")]
    desk = busbar_fault(entered(STATIONS, *trips))
    (path := tmp_path / "march.csv").write_text(SHEET.replace("Event", event_column))
    project = imported(desk, path)
    assert [(r.element, r.start, r.end, r.cause) for r in project[Outage]] == [
        ("AB1", at("10:02"), at("10:04"), "Fog"),
        ("AB2", at("11:00"), at("11:45"), "Fog"),
        ("B66-2", at("14:32"), at("16:10"), "Flashover"),
        ("TB2", at("14:32"), at("16:30"), "Flashover"),
        ("AB1", at("10:11"), at("10:13"), "Fog again"),
        ("TIE", at("14:30"), at("16:20"), "Flashover"),
    ]
    event = desk[Disturbance][0].event
    assert project[Outage][-1].event == event
    assert event_loss(project.case, event, NOW) == event_loss(desk.case, event, NOW)
    corrected = set_cells(project, "outages", {(0, "start"): "2026-03-17 07:00"})
    for history in (project, corrected):
        assert imported(history, path)[Outage] == history[Outage]

    lines = entry_of(desk, project, "A", NOW).lines
    assert (lines[0].action, lines[0].id, lines[0].after) == ("import", "5..6 (2)", "march.csv")
    project = project.with_tables(project[JournalLine].adding(lines))
    assert [action.lines[0].action for action in actions_of_record(project, "outages", "6")] == [
        "import"
    ]


def test_the_journal_tells_what_each_edit_was():
    def told(before, after, action=""):
        lines = entry_of(before, after, "A", NOW, action).lines
        return [(n.action, n.table, n.id, n.column, n.before, n.after) for n in lines]

    project = entered(STATIONS, *((name, EntryKind.TRIPPED, "10:00") for name in ("AB1", "AC")))
    later = set_cells(project, "outages", {(1, "start"): "2026-03-17 10:05"})
    times = "2026-03-17 10:00", "2026-03-17 10:05"
    assert told(project, later) == [("correction", "outages", "2", "start", *times)]
    assert told(later, project, UNDO) == [("undo", "outages", "2", "start", *times[::-1])]
    fewer = delete_rows(project, "outages", [1])
    assert told(project, fewer)[0] == ("deletion", "outages", "2", "element", "AC", "")
    plan = PlannedOutage(id="P", elements=("AC",))
    assert told(project.putting(plan), project.putting(replace(plan, status="approved"))) == [
        ("approval", "planned_outages", "P", "status", "requested", "approved")
    ]
    journal = project[JournalLine].adding(entry_of(project, fewer, "A", NOW).lines)
    again = with_entry(fewer, LogEntry("BC", EntryKind.TRIPPED, NOW), NOW)
    assert with_record_ids(again.with_tables(journal))[Outage].cells("id") == ["1", "3"]


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.sampled_from(["TB1", "BC", "CB-B66", "DB1"]), st.integers(0, 5))))
def test_the_changes_of_any_day_rebuild_its_records(steps):
    plan = PlannedOutage(id="P", elements=("BC",), start=at("00:20"), end=NOW, status="approved")
    project = copy = busbar_fault(STATIONS.putting(plan))
    for number, (element, choice) in enumerate(steps):
        now = at("00:00") + timedelta(minutes=7 * number)
        offered = entry_kinds(Present(project.case, now), element)
        if choice == 5 and len(project[Outage]) > 2:
            after = delete_rows(project, "outages", [2])
        else:
            entry = LogEntry(element, offered[choice % len(offered)], now, "", 10.0 + number % 9)
            after = with_record_ids(with_entry(project, entry, now))
        for change in entry_of(project, after, "A", now).changes:
            copy = with_change(copy, change)
        project = after
    assert [copy.table(name) for name in RECORDS] == [project.table(name) for name in RECORDS]


def test_an_entry_never_replaces_a_saved_outage_that_has_its_id(tmp_path):
    path = tmp_path / "desk.relgui"
    relengine.save(entered(STATIONS, ("AB1", EntryKind.TRIPPED, "06:00")), path)
    one = entered(STATIONS, ("AB2", EntryKind.TRIPPED, "07:00"))
    two = entered(one, ("AB2", EntryKind.RESTORED, "08:00"))
    append_entry(path, entry_of(STATIONS, one, "A", NOW))
    append_entry(path, entry_of(one, two, "A", NOW))
    rows = [(row.element, row.end) for row in relengine.load(path)[Outage]]
    assert rows == [("AB1", None), ("AB2", at("08:00"))]


def test_the_backup_opens_with_the_entries_beside_a_damaged_project(tmp_path):
    path = tmp_path / "desk.relgui"
    save_guarded(STATIONS, path, None)
    append_entry(path, entry_of(STATIONS, busbar_fault(), "A", NOW))
    path.write_bytes(b"")
    assert read_backup(path).project.case == busbar_fault().case


def test_entries_beside_a_project_are_read_once_and_a_torn_one_spoils_no_other(tmp_path):
    path = tmp_path / "desk.relgui"
    relengine.save(STATIONS, path)
    one = busbar_fault()
    two = entered(one, ("TB2", EntryKind.RESTORED, "16:30"))
    append_entry(path, entry_of(STATIONS, one, "مناوبة أ", NOW))
    whole = entries_path(path).read_bytes()
    entries_path(path).write_bytes(whole + whole[:90])
    append_entry(path, entry_of(one, two, "A", NOW))
    reading = read_project(path)
    assert reading.project.case == two.case
    assert [(fault.file_row, fault.is_error) for fault in reading.faults] == [(2, False)]

    stale = entries_path(path).read_bytes()
    relengine.save(delete_rows(reading.project, "outages", [0]), path)
    assert not entries_path(path).exists()
    entries_path(path).write_bytes(stale)  # As a kill just after the save leaves it.
    assert relengine.load(path)[Outage].cells("element") == ["TB2"]
