"""The daily report, the disturbance report and the month's list, against sums made by hand."""

from datetime import datetime

import pytest

import relengine
from relengine import InputError
from relengine.model.records import Outage
from relengine.operations import clock
from relengine.studies.operations.disturbance_report import STUDY, before_and_after
from tests.engine.studies.small_requests import plan, rows
from tests.support import write_folder

OUTAGES = """id,element,start,end,kind,event,lost_mw
1,L1,2024-01-05 10:00,2024-01-05 12:00,forced,,
2,L1,2024-02-05 10:00,2024-02-05 10:30,forced,F,
3,L2,2024-02-05 10:00,2024-02-05 15:00,forced,F,
4,L2,2024-03-01 23:00,2024-03-02 02:00,forced,A,30
5,L1,2024-03-01 23:00,2024-03-02 04:00,forced,A,30
6,L1,2024-03-05 09:00,2024-03-05 11:00,forced,B,8
7,L2,2024-03-05 09:00,2024-03-05 10:00,forced,B,8
8,L2,2024-03-06 00:00,2024-03-06 00:30,forced,,2
9,L1,2024-03-09 22:00,,forced,C,
10,L2,2024-03-20 08:00,2024-03-20 09:00,forced,F,
"""
INTERRUPTIONS = """event,load,start,end,lost_mw,customers
A,D,2024-03-01 23:00,2024-03-01 23:30,20,200
A,D,2024-03-01 23:00,2024-03-02 02:00,10,100
C,D,2024-03-09 22:00,,5,
"""


@pytest.fixture
def project(tmp_path, monkeypatch):
    monkeypatch.setattr(clock, "now", lambda: datetime(2024, 3, 21, 6))
    return relengine.load(
        write_folder(
            tmp_path,
            buses="id\nS\nB\n",
            branches="id,from_bus,to_bus\nL1,S,B\nL2,S,B\n",
            generators="id,kind,bus\nG,infeed,S\n",
            loads="id,bus,peak_mw\nD,B,30\n",
            outages=OUTAGES,
            interruptions=INTERRUPTIONS,
        )
    )


def day(project, number):
    return relengine.run(project, "daily-report", {"day": f"2024-03-{number:02}"})


def disturbance(project, **settings):
    return relengine.run(project, "disturbance-report", settings)


@pytest.mark.parametrize(
    ("number", "ens_mwh", "trips", "out"),
    [
        (1, 20 * 0.5 + 10, 1, {"L1", "L2"}),
        (2, 10 * 2, 0, set()),
        (5, 8 * 2, 1, set()),
        (6, 2 * 0.5, 1, set()),
        (7, 0, 0, set()),
        (9, 5 * 2, 1, {"L1"}),
        (10, 5 * 24, 0, {"L1"}),
        (21, 5 * 6, 0, {"L1"}),
    ],
)
def test_a_day_has_its_own_share_of_each_loss(project, number, ens_mwh, trips, out):
    result = day(project, number)
    assert result.system["ens_mwh"].value == pytest.approx(ens_mwh)
    assert sum(row["ens_mwh"] or 0 for row in rows(result, "disturbances")) == ens_mwh
    assert result.system["trip_count"].value == trips
    assert {row["element"] for row in rows(result, "out")} == out


def test_the_risk_is_that_of_the_grid_after_the_day_and_a_bare_log_has_none(project, tmp_path):
    assert rows(day(project, 9), "next_failures")[0]["curtailed_mw"] == 30
    bare = relengine.Project().with_tables(*map(project.table, ("outages", "interruptions")))
    result = day(bare, 9)
    assert result.system["ens_mwh"].value == 10 and rows(result, "out")[0]["element"] == "L1"
    assert "risks are left out" in result.warnings[0]


def test_the_next_trips_are_tried_with_the_coming_day_s_work_out(project):
    assert not any(row["elements"] == ("L2",) for row in rows(day(project, 7), "next_failures"))
    result = day(project.putting(plan("L1", "2024-03-08 09:00", "2024-03-08 12:00")), 7)
    assert rows(result, "next_failures")[0]["elements"] == ("L2",)
    assert "2024-03-08 09:00" in result.tables["next_failures"].note
    assert [row["id"] for row in rows(result, "work")] == ["P-L1"]


def test_a_disturbance_has_its_steps_its_curve_and_its_element_s_own_earlier_failures(project):
    result = disturbance(project, event="A")
    figures = [result.system[key].value for key in ("ens_mwh", "lost_mw", "customers")]
    assert figures == [20 * 0.5 + 10 * 3, 30, 300]
    steps = rows(result, "sequence")
    assert [row["off_supply_mw"] for row in steps] == [None, None, 30, 10, None, 0, 0]
    (curve,) = result.charts[0].lines
    pieces = zip(curve.x, curve.x[1:], curve.y, strict=False)
    assert sum((end - start) * mw for start, end, mw in pieces) / 60 == figures[0]
    assert [row["start"].month for row in rows(result, "earlier_failures")] == [1]
    before, after = before_and_after(project.case, STUDY.settings({"event": "A"}))
    assert (before.out, before.lost, after.lost, after.faulted) == (set(), set(), {"D"}, {"L1"})


def test_a_loss_on_each_row_counts_once_and_load_still_off_counts_until_now(project):
    repeated = disturbance(project, event="B")
    assert repeated.system["ens_mwh"].value == 16 and "counts once" in repeated.warnings[0]
    assert disturbance(project, event="C").system["ens_mwh"].value == 5 * (2 + 11 * 24 + 6)
    assert disturbance(project, event="C", until="2024-03-10").system["ens_mwh"].value == 10


def test_an_event_that_is_unknown_or_names_two_disturbances_is_refused(project):
    for event, message in (("Z", "no event 'Z'"), ("F", r"outage to 3 \(2024-02-05 10:00\) or 10")):
        with pytest.raises(InputError, match=message):
            disturbance(project, event=event)
    assert len(rows(disturbance(project, outage="2"), "sequence")) == 4


def test_the_month_lists_its_disturbances_and_they_add_up_to_its_energy(project):
    result = relengine.run(project, "availability", {"period": "2024-03"})
    listed = [
        (row["event"], row["lost_mw"], row["ens_mwh"]) for row in rows(result, "disturbances")
    ]
    assert listed[:3] == [("A", 30, 40), ("B", 8, 16), ("", 2, 1)] and len(listed) == 4
    assert sum(mwh for *_, mwh in listed) == pytest.approx(result.system["ens_mwh"].value)


def test_a_trip_that_cut_off_load_with_no_mw_logged_is_named(project):
    trip = Outage(
        element="D", start=datetime(2024, 3, 8, 9), end=datetime(2024, 3, 8, 10), event="Q"
    )
    project = project.with_tables(project[Outage].adding([trip]))
    for result in (day(project, 8), relengine.run(project, "disturbance-report", {"event": "Q"})):
        assert any("2024-03-08 09:00 cut off D" in warning for warning in result.warnings)
    with_mw = relengine.run(project, "disturbance-report", {"event": "B"})
    assert not any("cut off" in warning for warning in with_mw.warnings)
    assert with_mw.system["customers"].value is None
