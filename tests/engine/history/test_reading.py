import csv
from datetime import datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine import InputError, Project
from relengine.formats.by_suffix import read_sheets
from relengine.model.edits.cells import delete_rows, set_cells
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.operations.merging import Merge, merge_log
from relengine.sheets.logs.reading import read_log
from relengine.sheets.logs.recipe import Recipe
from tests.support import CLEAN_LOG, DATA, EXAMPLE_LOG, OTHERS_DATA, PERIOD

LAYOUTS = sorted((DATA / "same-history").glob("[0-9]*"))


def statistics(path, **options):
    return relengine.load_log(path, **PERIOD | options).statistics


def forced(result, element="L1"):
    return tuple(result.elements[element][key].value for key in ("forced_count", "forced_h"))


def merged(case, path, **options):
    merge = Merge(case)
    merge_log(merge, read_log(path, read_sheets(path), Recipe(), case), **options)
    return merge


def log_file(folder, *rows, header="Element,Start,End,Type"):
    path = folder / f"log{len(list(folder.iterdir()))}.csv"
    path.write_text("\n".join([header, *rows]), encoding="utf-8")
    return path


@pytest.mark.parametrize("path", LAYOUTS, ids=lambda path: path.name)
def test_every_layout_gives_the_expected_statistics(path):
    found = statistics(path).elements
    with (DATA / "same-history" / "expected.csv").open() as file:
        expected = {row.pop("element"): row for row in csv.DictReader(file)}
    assert found.keys() == expected.keys()
    for element, row in expected.items():
        for key, text in row.items():
            assert found[element][key].value == (
                pytest.approx(float(text), rel=1e-8) if text else None
            )


@pytest.mark.parametrize(
    ("name", "expected", "told"),
    [
        ("end-before-start", (2, 6), "row 3 is set aside. It ends"),
        ("duplicate-rows", (2, 6), "row 4 is set aside. It repeats"),
        ("overlapping", (2, 9), "row 2 and 3: the outage of L1 is joined"),
        ("still-open", (3, 16), "lower limit"),
        ("began-before-period", (2, 9), "row 2: the outage of L1 began before"),
        ("unreadable-date", (2, 6), "row 3 is set aside. '2020-02-31 09:00'"),
        ("unknown-type", (2, 6), "row 3 is set aside. Its kind, 'See note'"),
    ],
)
def test_a_troubled_row_is_handled_and_named(name, expected, told):
    result = statistics(DATA / "troubled-logs" / f"{name}.csv")
    assert forced(result) == expected
    assert told in result.warnings[0]


def test_dates_that_read_both_ways_need_an_answer():
    path = DATA / "troubled-logs" / "ambiguous-dates.csv"
    with pytest.raises(InputError, match="both day first and month first"):
        statistics(path)
    assert forced(statistics(path, date_order="dmy")) == (3, 10)
    assert forced(statistics(path, date_order="mdy")) == (3, 730)


def test_names_that_differ_only_in_spelling_are_one_element_with_a_warning():
    result = statistics(DATA / "troubled-logs" / "three-spellings.csv")
    assert result.elements["FD-V1"]["forced_count"].value == 3
    assert len(result.elements) == 2
    assert result.warnings == ("Matched by spelling: 'fd-v1' as FD-V1 and 'FD V1' as FD-V1.",)


def test_an_empty_sheet_gives_no_figures():
    with pytest.raises(InputError, match="no rows"):
        statistics(DATA / "troubled-logs" / "empty-sheet.xlsx")


def test_columns_can_be_mapped_and_joined(tmp_path):
    path = log_file(tmp_path, "North,G1,2020-01-01,08:00,90", header="Site,No,Day,At,Lasted (min)")
    columns = {"element": ["Site", "B"], "start": ["Day", "At"], "duration": "Lasted (min)"}
    result = statistics(path, columns=columns)
    assert forced(result, "North G1") == (1, 1.5)
    assert "every outage is taken as forced" in result.warnings[0]


def test_the_period_defaults_to_the_whole_days_spanned(tmp_path):
    path = log_file(tmp_path, "L1,2020-01-01 08:00,2020-01-03 24:00,Forced")
    assert relengine.load_log(path).statistics.system["period_h"].value == 72


def test_a_reclosure_is_counted_apart(tmp_path):
    indices = statistics(
        log_file(tmp_path, "L1,2020-01-01 08:00:00,2020-01-01 08:00:30,Forced")
    ).elements["L1"]
    assert (indices["momentary_count"].value, indices["failure_rate"].value) == (1, 0)


def test_importing_twice_changes_nothing():
    once = merged(Case(), CLEAN_LOG)
    twice = merged(once.case, CLEAN_LOG)
    assert once.account == "150 rows read: 150 new."
    assert twice.account == "150 rows read: 150 already in the history."
    assert twice.case == once.case
    example = relengine.load("kafr-el-sheikh").case
    assert merged(example, EXAMPLE_LOG).case == example


def test_a_later_sheet_closes_an_open_outage_and_corrects_only_when_allowed(tmp_path):
    case = merged(Case(), log_file(tmp_path, "L1,2020-01-01 08:00,,Forced")).case
    case = merged(case, log_file(tmp_path, "L1,2020-01-01 08:00,2020-01-01 10:00,Forced")).case
    correction = log_file(tmp_path, "L1,2020-01-01 08:00,2020-01-01 09:00,Forced")
    refused, taken = merged(case, correction), merged(case, correction, take_corrections=True)
    assert [outage.end.hour for outage in refused.case[Outage]] == [10]
    assert "until 2020-01-01 10:00; this row says" in refused.set_aside[0][0].reason
    assert [outage.end.hour for outage in taken.case[Outage]] == [9]


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(st.integers(-20, 90), st.integers(1, 30), st.booleans()), min_size=1, max_size=8
    )
)
def test_hours_and_failures_agree_with_an_hour_by_hour_count(tmp_path_factory, spells):
    zero = datetime(2020, 1, 1)
    hour, words = timedelta(hours=1), {True: "Forced", False: "Planned"}
    rows = [f"L1,{zero + at * hour},{zero + (at + n) * hour},{words[k]}" for at, n, k in spells]
    path = log_file(tmp_path_factory.mktemp("log"), *rows)
    found = statistics(path, start=zero, end=zero + timedelta(hours=100)).elements["L1"]
    down = {
        kind: {h for at, n, k in spells if k == kind for h in range(at, at + n)}
        for kind in (True, False)
    }
    period = set(range(100))
    assert found["forced_h"].value == len(down[True] & period)
    assert found["planned_h"].value == len((down[False] - down[True]) & period)
    assert found["forced_count"].value == sum(h - 1 not in down[True] for h in down[True] & period)


@pytest.mark.parametrize(
    ("header", "cell", "hours"),
    [
        ("Duration (s)", "90", 0.025),
        ("DurationMin", "90", 1.5),
        ("Duration (d)", "2", 48),
        ("Duration (mm:ss)", "10:30", 0.175),
        ("Duration", "1:30:00", 1.5),
        ("Duration hr. - min.", "160 - 51", 160.85),
    ],
)
def test_a_duration_takes_its_unit_from_its_header(tmp_path, header, cell, hours):
    path = log_file(tmp_path, f"L1,2020-01-01,08:00,{cell}", header=f"Element,Date,Time,{header}")
    result = statistics(path, columns={"duration": "D"})
    assert forced(result) == (1, pytest.approx(hours))
    assert result.tables["outages"].rows[0][1].hour == 8


def test_a_duration_that_may_be_thousands_is_not_taken_for_a_fraction(tmp_path):
    rows = ("L1,2020-01-01 08:00,2 h", 'L1,2020-02-01 08:00,"1,200 min"')
    result = statistics(log_file(tmp_path, *rows, header="Element,Start,Duration"))
    assert forced(result) == (1, 2)
    assert "'1,200' reads two ways" in result.tables["set_aside"].rows[0][1]
    rows = (*rows, "L1,2020-03-01 08:00,0.5 h")
    assert forced(statistics(log_file(tmp_path, *rows, header="Element,Start,Duration"))) == (
        3,
        22.5,
    )


@pytest.mark.parametrize(("unit", "mw"), [("MW", 500), ("kW", 0.5), ("MWh", None), ("A", None)])
def test_a_loss_in_another_unit_is_not_taken_for_mw(tmp_path, unit, mw):
    row, header = "L1,2020-01-01 08:00,2020-01-01 10:00,500", "Element,Start,End,Load lost"
    case = merged(Case(), log_file(tmp_path, row, header=f"{header} ({unit})")).case
    assert case[Outage][0].lost_mw == mw


def test_the_users_correction_survives_a_second_import(tmp_path):
    path = log_file(tmp_path, "L1,2020-01-01 08:00,2020-01-01 10:00,Forced")
    project = set_cells(
        Project(merged(Case(), path).case),
        "outages",
        {(0, "start"): "2020-01-01 09:00", (0, "element"): "L7"},
    )
    assert merged(project.case, path).case == project.case


def test_files_of_one_name_each_keep_their_rows_set_aside(tmp_path):
    paths = []
    for year in ("2020", "2021"):
        (tmp_path / year).mkdir()
        rows = f"L1,{year}-02-31 08:00,,Forced", f"L1,{year}-03-01 08:00,{year}-03-01 09:00,Forced"
        paths.append(log_file(tmp_path / year, *rows))
    assert len(statistics(paths).tables["set_aside"].rows) == 2


def test_a_year_that_may_come_first_is_not_guessed(tmp_path):
    with pytest.raises(InputError, match="date order"):
        statistics(log_file(tmp_path, "L1,19-03-14 08:00,19-03-14 10:00,Forced"))


def test_a_deleted_row_stays_deleted():
    project = delete_rows(Project(merged(Case(), CLEAN_LOG).case), "outages", [0])
    assert len(merged(project.case, CLEAN_LOG).case[Outage]) == 149


def test_a_corrected_sheet_is_reconciled_with_the_old_one(tmp_path):
    rows = [f"L1,2020-01-{day} 08:00,2020-01-{day} 10:00,Forced," for day in range(13, 19)]
    path = log_file(tmp_path, *rows, header="Element,Start,End,Type,Status")
    case = merged(Case(), path).case
    path.write_text(path.read_text().replace(rows[1], "").replace(rows[2], rows[2] + "Cancelled"))
    assert [(old.start.day, new) for old, new in merged(case, path).differing] == [
        (14, None),
        (15, None),
    ]
    assert len(merged(case, path).case[Outage]) == 6
    assert len(merged(case, path, take_corrections=True).case[Outage]) == 4


def test_only_the_element_at_fault_counts_a_failure(tmp_path):
    rows = (
        "L1,2020-01-01 08:00,2020-01-01 10:00,Forced,7",
        "T1,2020-01-01 08:00,2020-01-01 09:00,Forced,7",
    )
    result = statistics(log_file(tmp_path, *rows, header="Element,Start,End,Type,Event id"))
    assert (forced(result), forced(result, "T1")) == ((1, 2), (0, 1))


def test_a_time_that_reads_two_ways_needs_an_answer(tmp_path):
    path = log_file(tmp_path, "L1,2020-01-01,8.25,14.5", header="Element,Date,Time out,Time in")
    with pytest.raises(InputError, match="hours and minutes, or decimal hours"):
        statistics(path)
    assert forced(statistics(path, time_style="decimal")) == (1, 6.25)
    assert forced(statistics(path, time_style="hh.mm"))[1] == pytest.approx(6 + 25 / 60)


@pytest.mark.parametrize(
    ("name", "rows", "elements", "outages", "hours"),
    [
        ("bpa-lines-2023.csv", 42, 23, 42, 1807.50),
        ("bpa-feeders-2024.csv", 206, 119, 206, 1423.70),
        ("ercot-units-february-2021.xlsx", 2599, 585, 1379, 109_505.62),
        ("cndc-bolivia-unavailable.csv", 951, 169, 576, 10_971.65),
        ("aemo-high-impact-2022-11-14.csv", 73, 27, 64, 14_239.08),  # Without 6 withdrawn rows.
        ("aemo-wem-intervals-2022.csv", 1731, 8, 9, 865.50),
    ],
)
def test_public_logs_read_with_no_help(name, rows, elements, outages, hours):
    path = OTHERS_DATA / "files" / "logs" / "public" / name
    if not path.exists():
        pytest.skip("These are other people's files, and do not ship.")
    result = relengine.load_log(path).statistics
    assert (result.system["rows_read"].value, len(result.elements)) == (rows, elements)
    assert len(result.tables["outages"].rows) == outages
    assert result.system["logged_h"].value == pytest.approx(hours, abs=0.005)
