import math
from dataclasses import replace
from datetime import date, datetime, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine import InputError
from relengine.model.demand import hours_of
from relengine.model.elements import Branch, Bus, Generator, Load, Storage, Switch
from relengine.model.project import Project
from relengine.model.records import Detail, PlannedOutage, ProfileHour
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.calendar import day_risks
from relengine.studies.decisions.outage_request.plans import with_answer
from relengine.studies.decisions.outage_request.timeline import ProfileDates
from relengine.studies.decisions.outage_request.windows import earliest_start
from relengine.studies.registry import STUDIES
from tests.support import case_named
from tests.validation_outage import OUTAGES, assessed, exact_mwh

DAY = {"start": "2027-03-01", "end": "2027-03-02"}
MODELS = pytest.mark.parametrize("model", ["network", "station"])
Q = 2 / (2 + 8760 / 20)


def request(project, out, **more):
    return relengine.run(project, "outage-request", {"out": out, "workers": 1} | DAY | more)


def rows(result, key):
    table = result.tables[key]
    return [dict(zip((f.key for f in table.fields), row, strict=True)) for row in table.rows]


def lines(count, **data):
    """In parallel, to a load of 100 MW."""
    data |= {"from_bus": "A", "to_bus": "B", "x_pu": 0.1, "failure_rate": 2.0, "repair_h": 20.0}
    return Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        Generator(id="S", kind="infeed", bus="A"),
        Load(id="D", bus="B", peak_mw=100.0),
        *(Branch(id=f"L{n + 1}", **data) for n in range(count)),
    )


def plan(out, start, end, status="approved"):
    times = {"start": datetime.fromisoformat(start), "end": datetime.fromisoformat(end)}
    return PlannedOutage(id=f"P-{out}", elements=(out,), status=status, **times)


@pytest.mark.parametrize("out", OUTAGES)
def test_the_added_risk_of_rbts_agrees_with_listing_its_states(out):
    added, exact = assessed(out).system["added_eens_mwh"], exact_mwh(out)
    assert abs(added.value - exact) < added.high - added.low < 0.1 * exact  # Four standard errors.


def test_l9_is_refused_because_load_6_is_lost():
    result = assessed("L9")
    assert result.summary.startswith("Refuse") and "Load 6 (D6)" in result.summary
    assert result.system["lost_mw"].value == pytest.approx(20)
    assert result.state.lost == {"D6"}


def test_l5_leaves_two_loads_on_l8():
    result = assessed("L5")
    assert list(result.tables["single_feeds"].rows) == [("D5", ("L8",)), ("D6", ("L8",))]
    worst = rows(result, "next_failures")[0]
    assert worst["elements"] == ("L8",) and worst["curtailed_mw"] == pytest.approx(40)


def test_a_better_window_adds_what_a_request_for_it_does():
    better = rows(assessed("L1"), "better_windows")
    figures = [row["added_eens_mwh"].value for row in better]
    assert len(figures) == 3 and figures == sorted(figures)
    again = request(case_named("rbts"), "L1", start=better[0]["start"], end=better[0]["end"])
    assert again.system["added_eens_mwh"].value == pytest.approx(figures[0], rel=0.3)


@MODELS
@pytest.mark.parametrize("recall_h", [None, 4])
def test_one_of_two_lines_has_its_closed_form(model, recall_h):
    share = 1 - math.exp(-recall_h / 20) if recall_h else 1
    result = request(lines(2), "L1", model=model, recall_h=recall_h)
    expected_mwh = 24 * 100 * Q * (1 - Q) * share
    assert result.system["added_eens_mwh"].value == pytest.approx(expected_mwh, rel=0.04)
    assert not result.tables["better_windows"].rows


@MODELS
def test_only_an_approved_outage_counts_and_only_while_it_lasts(model):
    other = plan("L2", "2027-03-01 17:30", "2027-03-05")
    result = request(lines(2).putting(other), "L1", model=model)
    assert result.system["verdict"].value == 2 and rows(result, "overlaps")[0]["id"] == "P-L2"
    expected_mwh = 100 * (6.5 * (1 - Q) + 17.5 * Q)
    assert result.system["added_eens_mwh"].value == pytest.approx(expected_mwh, rel=0.002)
    assert rows(result, "better_windows")[0]["start"] == "2027-02-28 00:00"
    undecided = request(lines(2).putting(replace(other, status="requested")), "L1", model=model)
    assert undecided.system["lost_mw"].value == 0


def test_an_element_that_is_already_approved_to_be_out_does_not_pass_unremarked():
    result = request(lines(2).putting(plan("L1", "2027-02-28", "2027-03-05")), "L1")
    assert result.system["verdict"].value == 1 and "already approved for L1" in result.summary


def test_the_loading_is_of_the_emergency_rating_and_the_limits_decide():
    project = lines(3, rating_mw=70.0, emergency_rating_mw=80.0)
    result = request(project, "L1", precision=0.1)
    worst = rows(result, "next_failures")[0]
    assert (worst["worst_loading"], worst["curtailed_mw"]) == pytest.approx((1.25, 30))
    before, after = STUDY.play(project.case, STUDY.settings({"out": "L1"}), worst)
    assert (before.flows["L3"].loading, after.flows["L3"].mw) == pytest.approx((1.25, 70))
    for limits, verdict in (
        ({}, 1),
        ({"most_curtailed_mw": 29}, 2),
        ({"refuse_above_min": 1}, 2),
        ({"load_scale": 0.6}, 0),
        ({"load_scale": 0.6, "most_loading_percent": 70}, 1),
        ({"load_scale": 1.5}, 2),
        ({"load_scale": 1.5, "most_lost_mw": 10, "refuse_above_min": 1e4}, 1),
    ):
        assert request(project, "L1", precision=0.1, **limits).system["verdict"].value == verdict


def test_a_year_at_a_station_is_the_difference_of_two_failure_mode_runs():
    project = case_named("ring-bus")
    project = project.putting(
        *(replace(c, maintenance_rate=0.0) for c in project.case.components())
    )
    breaker = next(switch.id for switch in project[Switch] if switch.kind == "breaker")
    during, usual = (
        relengine.run(project, "failure-modes", {"out": out}).system["eens_mwh"].value
        for out in (breaker, "")
    )
    result = request(project, breaker, start=None, end=None)
    assert result.system["added_eens_mwh"].value == pytest.approx(during - usual)


def test_with_one_transformer_out_the_other_is_the_worst_next_failure():
    result = request(case_named("double-busbar"), "T1")
    worst = rows(result, "next_failures")[0]
    assert result.system["lost_mw"].value == 180 - 125 and worst["elements"] == ("T2",)
    assert (worst["curtailed_mw"], worst["usual_curtailed_mw"]) == (180, 55)


def test_work_on_a_busbar_moves_its_bays_and_every_next_failure_plays():
    project = case_named("double-busbar")
    result = request(project, "BBA")
    assert result.system["lost_mw"].value == 0 and "DS-L1B" not in result.state.open
    failures = {row["elements"]: row for row in rows(result, "next_failures")}
    assert (failures["BBB",]["curtailed_mw"], failures["T1",]["curtailed_mw"]) == (180, 55)
    for row in failures.values():
        frames = list(STUDY.play(project.case, STUDY.settings({"out": "BBA"}), row))
        assert all("BBA" in frame.out and "DS-L1A" in frame.open for frame in frames)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"end": "2027-02-28"}, "must end after it starts"),
        ({"end": None}, "give both"),
        ({"end": "2037-01-01"}, "two years"),
        ({"out": ""}, "name the elements"),
        ({"out": "D"}, "is a load"),
        ({"out": "L7"}, "no 'L7'"),
    ],
)
def test_a_bad_request_is_pointed_out(change, message):
    with pytest.raises(InputError, match=message):
        request(lines(2), **{"out": "L1"} | change)


def test_a_backward_row_is_pointed_out_and_left_out():
    result = request(lines(2).putting(plan("L2", "2027-03-03", "2027-02-01")), "L1")
    assert "column end" in result.warnings[0] and result.system["lost_mw"].value == 0


def _hours(start):
    case = case_named("rbts").putting(Detail(key="profile_start", value=start)).case
    return hours_of(case, list(case[Load]), (), "hourly", 1.0)


_HOURS = [_hours(start) for start in ("", "2020-02-29", "2023-07-01 06:00")]


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.datetimes(datetime(1990, 1, 1), datetime(2100, 1, 1)), st.sampled_from(_HOURS))
def test_any_moment_takes_its_season_weekday_and_hour(moment, hours):
    taken = hours.moments[ProfileDates(hours).hour_of(moment)].item()
    assert (taken.weekday(), taken.hour) == (moment.weekday(), moment.hour)
    apart = abs(taken.timetuple().tm_yday - moment.timetuple().tm_yday)
    assert min(apart, 365 - apart) <= 8


def test_dates_outside_the_profile_are_told_of_and_those_inside_are_taken_as_they_are():
    project = case_named("rbts").putting(Detail(key="profile_start", value="2024-01-01"))
    inside = request(project, "L9", start="2024-03-04", end="2024-03-05")
    outside = request(project, "L9")
    assert not inside.tables["reasons"].note and "2024-03-04" in outside.tables["reasons"].note
    level = project[ProfileHour].array("ieee_rts")[63 * 24 : 64 * 24].max()
    for result in (inside, outside):
        assert result.system["lost_mw"].value == pytest.approx(20 * level)


@MODELS
def test_an_answer_keeps_its_row_and_its_result_and_enters_the_days_risk(model):
    asked = STUDY.settings(DAY | {"out": "L1", "model": model, "end": "2027-03-02 12:00"})
    project = with_answer(with_answer(lines(2), asked, "refused"), asked, "approved")
    assert [(p.id, p.status) for p in project[PlannedOutage]] == [("OR-1", "approved")]
    assert STUDY.fingerprint(project.case, asked) == STUDY.fingerprint(lines(2).case, asked)
    first = date(2027, 3, 1)
    risks = day_risks(project.case, asked, first - timedelta(3), 10)
    assert {day: risk.added_mwh for day, risk in risks.items()} == pytest.approx(
        {first: 2400 * Q, first + timedelta(1): 1200 * Q}, rel=0.1
    )


def test_what_the_work_overloads_comes_first_and_no_window_is_offered_before_the_earliest():
    week = {"start": "2026-12-26 08:00", "end": "2026-12-28 16:00", "precision": 0.1}
    result = request(case_named("rbts"), "L1", earliest="2027-01-10", **week)
    assert [row["failure"] for row in rows(result, "next_failures")[:3]] == ["L2", "L7", "L9"]
    assert "A failure of L7 would pass the limit too." in result.summary
    starts = [row["start"] for row in rows(result, "better_windows")]
    assert len(starts) == 3 and min(starts) > "2027-01-10"
    assert "days 358 to 364" in result.tables["reasons"].note


@pytest.mark.parametrize(
    "study", ["failure-modes", "cut-sets", "markov", "sections", "redundancy", "outage-request"]
)
def test_every_station_study_says_once_that_it_leaves_out_storage(study):
    station = case_named("single-bus")
    station = station.putting(Storage(id="ES", bus=station[Load][0].bus, power_mw=5, energy_mwh=9))
    problems = STUDIES[study].problems(station.case, STUDIES[study].settings({}))
    assert sum("This study leaves out storage (ES)." in p.message for p in problems) == 1


def test_coming_work_is_never_moved_into_the_past_but_past_work_may_be():
    now = datetime(2027, 3, 1, 9, 20)
    coming, past = (STUDY.settings({"start": day}) for day in ("2027-03-05", "2027-02-05"))
    assert earliest_start(coming, now) == datetime(2027, 3, 1, 10)
    assert earliest_start(past, now) is None


def test_the_progress_bar_never_goes_back():
    class Watcher(relengine.Progress):
        def report(self, fraction, note=""):
            seen.append(fraction)

    seen = []
    project = with_answer(
        relengine.load("kafr-el-sheikh"),
        STUDY.settings({"out": "T1", "start": "2027-03-01 12:00", "end": "2027-03-02"}),
        "approved",
    )
    settings = {"out": "L1", "start": "2027-03-01 08:00", "end": "2027-03-01 16:00"}
    relengine.run(project, "outage-request", settings, progress=Watcher())
    assert seen == sorted(seen) and seen[-1] > 0.5
