"""Disturbances, filters, and what the user is told of each row."""

from dataclasses import replace
from datetime import datetime, timedelta

import pytest

import relengine
from relengine.formats.by_suffix import read_sheets
from relengine.model.edits.cells import set_detail
from relengine.model.project import Case, Project
from relengine.model.records import Outage
from relengine.operations.preview import preview_import
from relengine.operations.review import review_history
from relengine.sheets.logs.recipe import Recipe


@pytest.fixture
def imported(tmp_path):
    def case_of(*rows, header="Element,Start,End,Type,Event No"):
        path = tmp_path / "log.csv"
        path.write_text("\n".join([header, *rows]), encoding="utf-8")
        return preview_import(Case(), [(path, read_sheets(path))], Recipe(), None).case

    return case_of


def failures(case, **wanted):
    return {row[0]: row[1].value for row in review_history(case, wanted).rates.rows}


TRIPS = (
    "T1,2024-01-05 08:00,2024-01-05 10:00,Forced,2",
    "F1,2024-01-05 08:01,2024-01-05 09:00,Forced,2",
    "L1,2024-02-06 08:00,2024-02-06 11:00,Forced,2",
)


@pytest.mark.parametrize("end", ["2024-01-05 10:00", ""])
def test_an_event_number_that_comes_again_next_month_is_another_disturbance(imported, end):
    case = imported(f"T1,2024-01-05 08:00,{end},Forced,2", *TRIPS[1:])
    assert failures(case) == {"F1": 0, "L1": 1, "T1": 1}


def test_choosing_an_element_changes_none_of_its_figures(imported):
    case = imported(*TRIPS, "L1,2024-02-09 08:00,2024-02-09 07:00,Forced,3")
    whole = review_history(case)
    for element, set_aside in (("F1", 0), ("L1", 1)):
        review = review_history(case, {"element": element})
        assert (
            review.statistics.elements[element]["failure_rate"]
            == (whole.statistics.elements[element]["failure_rate"])
        )
        assert review.account.endswith(f"{set_aside} set aside.")


def test_a_row_with_no_station_does_not_take_its_element_out_of_it(imported):
    rows = "L1,2024-01-05 08:00,2024-01-05 09:00,North", "L1,2024-01-15 08:00,2024-01-15 09:00,"
    case = imported(*rows, header="Element,Start,End,Station")
    assert review_history(case).choices["station"] == ["North"]


def test_each_row_says_what_became_of_it(imported):
    case = imported(*TRIPS, "T1,2024-01-05 10:00,2024-01-05 12:00,Forced,")
    longer = replace(case[Outage][0], start=datetime(2024, 1, 5, 7))
    project = Project().with_tables(case[Outage].replacing({0: longer}))
    review = review_history(set_detail(project, "period_end", "2024-02-01").case)
    assert [row[1] for row in review.log_rows.rows] == [
        "Used: corrected by you",
        "Used: out with another element",
        "Used: outside the period",
        "Merged with row 2",
    ]
    assert "1 row after the period" in review.doubts[1]


def test_arabic_cells_keep_their_places(imported):
    case = imported("محول ١,2024-01-05 08:00,2024-01-05 10:00,اضطراري,")
    assert review_history(case).log_rows.rows[0][2].count("\u2067") == 2


@pytest.mark.parametrize(("missing_month", "gaps"), [(None, 0), (3, 1)])
def test_a_month_whose_sheet_is_missing_is_pointed_out(imported, missing_month, gaps):
    days = (datetime(2024, 1, 1) + timedelta(2 * n) for n in range(80))
    case = imported(
        *(
            f"L1,{d:%Y-%m-%d} 08:00,{d:%Y-%m-%d} 09:00,Forced,"
            for d in days
            if d.month != missing_month
        )
    )
    doubts = review_history(case).doubts
    assert [doubt[:46] for doubt in doubts] == gaps * [
        "No outage begins from 2024-02-29 to 2024-04-01"
    ]
    for period, expected in (("2024-04", gaps), ("2024-02", 0)):
        result = relengine.run(Project(case=case), "availability", {"period": period})
        assert len(result.warnings) == expected


def test_the_example_shows_its_rows_as_they_were_read():
    rows = review_history(relengine.load("kafr-el-sheikh").case).log_rows.rows
    assert rows[0][1] == "Used" and " | 2019-" in rows[0][2]


def test_outages_taken_over_from_long_before_are_pointed_out(imported):
    case = imported("L2,2023-04-06 08:00,2024-01-09 08:00,Planned,", *TRIPS)
    assert review_history(case).doubts[0].startswith("Before 2024-01-01 the log has only")


@pytest.mark.parametrize(
    ("first_end", "counts"), [("08:00:20", (0, 1)), ("09:00", (0, 1)), ("19:00", (1, 0))]
)
def test_the_longest_outage_of_a_disturbance_is_its_failure(imported, first_end, counts):
    case = imported(
        f"L1,2022-03-14 08:00:00,2022-03-14 {first_end},Forced,E1",
        "L2,2022-03-14 08:00:05,2022-03-14 18:00:00,Forced,E1",
    )
    assert tuple(failures(case).values()) == counts


def test_a_sustained_outage_is_a_failure_though_a_reclosure_is_marked_at_fault(imported):
    case = imported(
        "L1,2022-03-14 08:00:00,2022-03-14 08:00:20,Forced,E1",
        "L2,2022-03-14 08:00:05,2022-03-14 18:00:00,Forced,E1",
    )
    marked = case[Outage].replacing({0: replace(case[Outage][0], at_fault=True)})
    assert failures(case.with_tables(marked)) == {"L1": 0, "L2": 1}
