"""Synthetic logs that are read by flags, or by what their workbook shows."""

import json
from datetime import datetime

import openpyxl
import pytest
from openpyxl.styles import Font

import relengine
from relengine.model.elements import Bus, Generator
from relengine.model.records import Outage
from tests.engine.formats.test_workbook_marks import xlsx
from tests.engine.history.test_questions import preview
from tests.support import DATA

DAY = "2022-03-14 08:00,2022-03-14 10:00"
LATER = "2022-04-14 08:00,2022-04-16 12:00"


def saved(folder, *lines):
    (folder / "log.csv").write_text("\n".join(lines), encoding="utf-8")
    return folder / "log.csv"


@pytest.fixture
def hours(relgui):
    def read(path, *flags):
        status, out, err = relgui("log", path, *flags, "--json")
        assert status == 0, err
        elements = json.loads(out)["elements"].items()
        return {name: e["forced_h"]["value"] + e["planned_h"]["value"] for name, e in elements}

    return read


@pytest.mark.parametrize(
    ("lines", "flags", "right"),
    [
        (["Start,End,Crew", f"{DAY},Omar", f"{LATER},Mona"], ["--element", "L7"], {"L7": 54}),
        (["Line,Start,End,Flag", f"L1,{DAY},a", f"L1,{LATER},b"], ["--only", "Flag=a"], {"L1": 2}),
        (["Line,Start,End,Flag", f"L1,{DAY},a", f"L1,{LATER},b"], ["--skip", "D=a"], {"L1": 52}),
        (["Line,Start,End,Status", f"L1,{DAY},Denied"], ["--keep", "Status=Denied"], {"L1": 2}),
        (["Line,X,Y", "L1,2022-03-14 10:00,2"],
            ["--map", "start=", "--map", "end=X", "--map", "duration=Y"], {"L1": 2}),
        (["Line,Start,End,X,Y", f"L1,{LATER},N1,B", f"L1,{DAY},N1,C"],
            ["--map", "notice=X", "--map", "revision=Y"], {"L1": 2}),
        (["Line,Start,End", f"L1,{LATER}"], ["--answer", "daily=yes"], {"L1": 12}),
        (["Line,Start,End", "L1,2022-04-14 22:00,2022-04-17 04:00"], ["--answer", "daily=yes"],
            {"L1": 18}),
        (["Unit,Start,End,X,Y", f"G,{DAY},80,100", f"G,{LATER},80,25"], ["--map", "capacity_mw=X",
            "--map", "unavailable_mw=Y", "--answer", "power=percent"], {"G": 2}),
        (["Line,Day,From,To", "L1,14,08:00,10:00"],
            ["--answer", "year=2022", "--answer", "month=3"], {"L1": 2}),
    ],
)  # fmt: skip
def test_a_log_is_read_by_flags(lines, flags, right, hours, tmp_path):
    assert hours(saved(tmp_path, *lines), *flags) == right


@pytest.mark.parametrize(
    ("lines", "right"),
    [
        (["Unit,Date,Alarm on,Alarm off", *(f"A,2022-01-1{n},04:00,07:00" for n in "357")], 9),
        (["Unit,Date,Time restored,Duration (h)", "A,2022-02-14,01:00,3"], 3),
        (["Unit,Date,Time,Restored date,Restored time", "A,2022-03-22,14:00,2022-03-23,15:00",
            *("A,{0},{0},{1},{1}".format(*span.split(",")) for span in (DAY, LATER))], 79),
        (["Message ID,Published,Unit,Start,End", f"M1,2022-03-01 05:00,A,{LATER}",
            f"M1,2022-03-02 05:00,A,{DAY}"], 2),
        (["Unit,Start,End,Approved?", f"A,{DAY},Y", f"A,{LATER},N"], 2),
        (["Unit,Start,End,Outage type", f"A,{DAY},Lightning", f"A,{LATER},Possum"], 54),
        (["Unit,Start,End", f"A,{DAY}", "A,2022-05-14 03:00,2023-05-14 05:00", f"A,{LATER}"], 54),
        (["Unit,Start,End", "B,2019-03-14 03:00,", f"A,{DAY}", f"A,{LATER}"], 54),
    ],
)  # fmt: skip
def test_a_log_that_is_like_a_misleading_one_reads_unaided(lines, right, hours, tmp_path):
    assert hours(saved(tmp_path, *lines)) == {"A": right}


def test_a_number_that_may_be_a_revision_is_asked_about(tmp_path):
    rows = "M1,1,G,2022-03-14 08:00,2022-03-15 08:00", f"M1,2,G,{DAY}", f"M2,1,G,{LATER}"
    found = preview(saved(tmp_path, "Doc,Seq,Unit,Start,End", *rows))
    assert [option.outcome[:9] for option in found.options] == ["2 outages", "3 outages"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--only", "Stat=a"], "no column 'Stat'"),
        (["--sheet", "Other"], "no sheet 'Other'"),
        (["--answer", "clock=back"], "no topic 'clock'"),
        (["--answer", "clocks=on"], "are back, next-day and aside"),
        (["--kind", "X=odd"], "no kind 'odd'"),
    ],
)
def test_a_slip_in_a_flag_is_refused(flags, cause, refusal, tmp_path):
    assert cause in refusal("log", saved(tmp_path, "Line,Start,End", f"L1,{DAY}"), *flags)


def test_a_log_with_no_kind_may_be_all_planned(tmp_path):
    lines = "Line,Date,From,To", "L1,2022-03-14,1900-01-01 09:00:00,1900-01-01 17:00:00"
    result = relengine.load_log(saved(tmp_path, *lines), answers={"kind": "planned"}).statistics
    assert result.elements["L1"]["planned_h"].value == 8


def test_what_excel_hides_or_strikes_counts_only_if_the_user_says_so(hours):
    path = DATA / "marked" / "marked.xls"
    shown = ["--answer", "hidden=keep"]
    assert hours(path, "--answer", "hidden=aside") == {"L1": 2}
    assert hours(path, *shown) == {"L1": 2, "L3": 2}
    assert hours(path, *shown, "--answer", "struck=keep") == {"L1": 2, "L2": 2, "L3": 2}
    assert hours(path, "--sheet", "Old") == {"L9": 2}


def test_a_row_that_is_struck_later_is_offered_for_removal(tmp_path):
    book = openpyxl.load_workbook(path := xlsx(tmp_path))
    book["Log"].row_dimensions[4].hidden = False
    book.save(path)
    case = preview(path).case
    book["Log"]["A2"].font = Font(strike=True)
    book.save(path)
    assert [row[0] for row in preview(path, case).changes.rows] == ["L1"]


@pytest.mark.parametrize("end", [datetime(2022, 12, 31), datetime(2022, 12, 31, 23, 59)])
def test_a_cover_under_any_name_is_no_outage(end, hours, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Station", "From", "To"], ["North", datetime(2022, 1, 1), end]):
        book.active.append(row)
    log = book.create_sheet("Log")
    for row in ("Element,Start,End", f"L1,{DAY}", f"L2,{LATER}"):
        log.append(row.split(","))
    book.save(tmp_path / "log.xlsx")
    assert hours(tmp_path / "log.xlsx") == {"L1": 2, "L2": 52}


@pytest.mark.parametrize("remark", ["Cancelled", "Job cancelled", "Cancelled due to rain", "ملغي"])
def test_a_remark_cancels_its_row(remark, hours, tmp_path):
    lines = "Line,Start,End,Type,Remarks", f"L1,{DAY},Planned,", f"L1,{LATER},Planned,{remark}"
    assert hours(saved(tmp_path, *lines)) == {"L1": 2}


@pytest.mark.parametrize(
    ("title", "cell"),
    [("Available (%)", "75"), ("Available", "75%"), ("Available %", "0.75"),
        ("Unavailable (%)", "25"), ("Unavailable MW", "100")],
)  # fmt: skip
def test_a_derating_takes_its_capacity_from_the_sheet_or_the_scheme(title, cell, tmp_path):
    path = saved(tmp_path, f"Unit,Start,End,{title},Capacity (MW)", f"G,{DAY},{cell},400")
    assert preview(path).case[Outage][0].available_mw == 300
    path = saved(tmp_path, f"Unit,Start,End,{title}", f"G,{DAY},{cell}")
    scheme = (
        relengine.Project()
        .putting(Bus(id="B"))
        .putting(Generator(id="G", bus="B", capacity_mw=400))
        .case
    )
    assert preview(path, scheme).case[Outage][0].available_mw == 300


@pytest.mark.parametrize(("losses", "lost_mw"), [((50, 50, 50), 50), ((50, 50, 20), 120)])
def test_a_loss_that_is_repeated_on_a_disturbances_rows_counts_once(losses, lost_mw, tmp_path):
    rows = (f"E1,L{at},{DAY},{loss}" for at, loss in enumerate(losses))
    case = preview(saved(tmp_path, "Event id,Element,Start,End,MW lost", *rows)).case
    assert sum(outage.lost_mw or 0 for outage in case[Outage]) == lost_mw


def test_two_equal_losses_at_one_moment_are_asked_about(tmp_path):
    found = preview(saved(tmp_path, "Element,Start,End,MW lost", f"L1,{DAY},5", f"L2,{DAY},5"))
    assert [option.outcome.split(". ")[1] for option in found.options] == [
        "5.0 MW lost.",
        "10.0 MW lost.",
    ]


def test_a_recipe_that_the_first_release_stored_still_reads_its_layout(tmp_path):
    """It named the columns, the date order, the style of times, a kind and a name."""
    case = relengine.load(DATA / "recipe-1.relgui").case
    path = saved(tmp_path, "Yard,What,Day,P,Q,Code", "Kut,No 1,03/04/2022,8.25,9.5,K")
    found = preview(path, case)
    outage = found.case[Outage][-1]
    assert found.is_routine
    assert (outage.element, outage.kind) == ("L1", "planned")
    assert (outage.start, outage.end) == (datetime(2022, 4, 3, 8, 15), datetime(2022, 4, 3, 9, 30))
