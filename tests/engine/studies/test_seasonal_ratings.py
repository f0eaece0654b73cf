"""Two lines of 120 MW, rated 70 MW from June to August, feed 100 MW."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest

import relengine
from relengine.formats.by_suffix import project_of_sheets
from relengine.formats.sheet import Sheet
from relengine.model.checks import check_project
from relengine.model.edits.upkeep import without_elements
from relengine.model.elements import Branch, Bus, Generator, Load, Rating
from relengine.model.project import Project
from relengine.model.ranges import months_in, spelled_months
from relengine.model.records import ProfileHour
from relengine.model.scenario_tables import CaseDifference
from relengine.model.scenarios.applying import applied
from relengine.model.tables import Table
from relengine.operations.grid_at import changes_in, grid_at
from relengine.simulation.period import PeriodEvaluator
from relengine.studies.registry import STUDIES

Q = 100 / (100 + 8760 / 10)
SUMMER_H = 92 * 24
EENS_MWH = 2 * Q * (1 - Q) * 30 * SUMMER_H + Q**2 * 100 * 8760


def two_lines(months="6-8", failure_rate=100.0, x_pu=0.1):
    data = {"rating_mw": 120.0, "x_pu": x_pu, "failure_rate": failure_rate, "repair_h": 10.0}
    project = Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        Generator(id="G", bus="A", capacity_mw=200.0, failure_rate=0.0),
        Load(id="D", bus="B", peak_mw=100.0),
        *(Branch(id=name, from_bus="A", to_bus="B", **data) for name in ("L1", "L2")),
    )
    rows = [Rating(branch=name, months=months, rating_mw=70.0) for name in ("L1", "L2")]
    return project.with_tables(project[Rating].adding(rows))


@pytest.mark.parametrize(
    ("typed", "months"),
    [
        ("6-8", [6, 7, 8]),
        ("11-2", [11, 12, 1, 2]),
        ("Jun – Aug", [6, 7, 8]),
        ("6 to 8, december", [6, 7, 8, 12]),
        ("يونيو إلى أغسطس", [6, 7, 8]),
        ("٦-٨", [6, 7, 8]),
    ],
)
def test_months_read_as_people_type_them(typed, months):
    assert months_in(typed) == months == months_in(spelled_months(months))


@pytest.mark.parametrize("cell", [datetime(2026, 6, 8), "08-Jun", "Jun-08", "6/8/2026", 46181.0])
def test_months_that_excel_made_a_date_of_are_refused(cell):
    project = two_lines(months=Rating.spec.column("months").parse(cell))
    with pytest.raises(relengine.InputError, match="is a date, which Excel makes"):
        relengine.run(project, "power-flow")


def test_a_month_is_rated_once():
    project = two_lines()
    again = project[Rating].adding([Rating(branch="L1", months="8-9", rating_mw=9.0)])
    (problem,) = [p for p in check_project(project.with_tables(again)) if p.is_error]
    assert (problem.table, problem.row, problem.column) == ("ratings", 2, "months")


def test_a_users_own_sheet_of_that_name_is_kept():
    sheet = Sheet("Ratings", [["branch", "amperes"], ["L1", 600.0]])
    (kept,) = project_of_sheets([sheet], True).sound_project().kept
    assert (kept.name, kept.rows[1]) == ("Ratings_own", ("L1", 600.0))


def test_ratings_go_with_their_branch_and_vary_by_scenario():
    project = two_lines()
    assert without_elements(project, ["L1"])[Rating].cells("branch") == ["L2"]
    uprated = CaseDifference(
        scenario="S", table="ratings", id="L2;1", column="rating_mw", value="99"
    )
    project = project.with_tables(project[CaseDifference].adding([uprated]))
    assert [row.rating_mw for row in applied(project, "S")[Rating]] == [70, 99]


def test_the_grid_at_a_moment_has_its_months_ratings():
    case = two_lines("11-2").case
    moments = changes_in(case, datetime(2027, 10, 5), datetime(2028, 4, 1))
    assert moments == [datetime(2027, 10, 5), datetime(2027, 11, 1), datetime(2028, 3, 1)]
    assert [grid_at(case, at).case[Branch].row("L1").rating_mw for at in moments] == [120, 70, 120]


@pytest.mark.parametrize(("month", "rating_mw"), [(5, 120), (6, 70), (None, 70)])
def test_the_power_flow_takes_a_months_ratings(month, rating_mw):
    result = relengine.run(two_lines(), "power-flow", {"month": month, "year": 2027})
    assert relengine.to_dict(result)["tables"]["flows"][0]["loading"] == pytest.approx(
        50 / rating_mw
    )


@pytest.mark.parametrize(
    ("study", "settings", "within"),
    [
        ("contingencies", {}, 1e-9),
        ("contingencies", {"flow": "transport"}, 1e-9),
        ("contingencies", {"flow": "ac"}, 0.02),
        ("composite", {}, 0.03),
        ("hybrid", {}, 0.03),
        ("sequential", {"years": 32, "loading_years": 2}, 0.05),
    ],
)
def test_each_study_gives_the_closed_form(study, settings, within):
    found = relengine.run(two_lines(), study, settings).system["eens_mwh"]
    assert found.value == pytest.approx(EENS_MWH, rel=within)


def test_failure_modes_gives_the_closed_form():
    q = 1 / 877
    found = relengine.run(two_lines(failure_rate=1.0, x_pu=None), "failure-modes")
    right = 2 * q * (1 - q) * 30 * SUMMER_H + q**2 * 100 * 8760
    assert found.system["eens_mwh"].value == pytest.approx(right, rel=0.005)


def test_hours_that_stand_for_others_keep_to_their_season(monkeypatch):
    project = two_lines()
    project = project.putting(replace(project[Load].row("D"), average_mw=70.0))
    right = relengine.run(project, "contingencies").system["eens_mwh"]
    monkeypatch.setattr(PeriodEvaluator, "most_batches", 0)
    found = relengine.run(project, "contingencies").system["eens_mwh"]
    assert found.reason and found.value == pytest.approx(right.value, rel=0.002)


def test_n_1_fails_in_summer_though_the_peak_is_in_winter():
    project = two_lines()
    shape = np.where(np.arange(8760) < 744, 1.0, 0.8)
    project = project.putting(replace(project[Load].row("D"), profile="load"))
    project = project.with_tables(Table.of(ProfileHour.spec, {"load": shape.tolist()}))
    rows = relengine.to_dict(relengine.run(project, "contingencies"))["tables"]["n_1"]
    (row,) = (row for row in rows if row["elements"] == ["L1"])
    assert (row["curtailed_mw"], row["worst_loading"]) == pytest.approx((10, 80 / 70))
    study = STUDIES["contingencies"]
    frame = next(
        iter(study.frames(project.case, study.settings({}), {"events": tuple(row["events"])}))
    )
    assert "the ratings of months 6-8, L2 carries 114 %" in frame.caption


@pytest.mark.parametrize(
    ("start", "end", "short_h"), [("05-30", "05-31", 0), ("05-31", "06-02", 24)]
)
def test_a_request_is_judged_by_the_ratings_of_its_days(start, end, short_h):
    dates = {"start": f"2027-{start}", "end": f"2027-{end}"}
    system = relengine.run(
        two_lines(failure_rate=0.0), "outage-request", {"out": "L1", **dates}
    ).system
    assert system["added_eens_mwh"].value == pytest.approx(30 * short_h)
    assert (system["verdict"].value == 2) == bool(short_h)


def test_a_request_with_no_dates_has_every_season():
    system = relengine.run(two_lines(failure_rate=0.0), "outage-request", {"out": "L1"}).system
    assert system["added_eens_mwh"].value == pytest.approx(30 * SUMMER_H)
