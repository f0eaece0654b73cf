import math
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad
from scipy.stats import binom

import relengine
from relengine import InputError
from relengine.model.demand import hours_of
from relengine.model.elements import Branch, Bus, Generator, Load, Storage, Switch
from relengine.model.project import Project
from relengine.model.records import Detail, Outage, ProfileHour
from relengine.model.tables import with_cells
from relengine.security.timeline import ProfileDates
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.plans import with_answer
from relengine.studies.decisions.outage_request.windows import earliest_start
from tests.engine.studies.small_requests import (
    DAY,
    DECEMBER,
    Q,
    hours_out,
    lines,
    outcomes,
    plan,
    request,
    rows,
)
from tests.support import DATA, case_named
from tools.validation.outage import OUTAGES, assessed, exact_mwh


@pytest.mark.parametrize("out", OUTAGES)
def test_the_added_risk_of_rbts_agrees_with_listing_its_states(out):
    added, exact = assessed(out).system["added_eens_mwh"], exact_mwh(out)
    assert abs(added.value - exact) < added.high - added.low < 0.1 * exact  # Four standard errors.


def test_l9_is_refused_because_load_6_is_lost():
    result = assessed("L9")
    assert result.summary.startswith("Refuse") and "Load 6" in result.summary
    assert result.system["lost_mw"].value == pytest.approx(20)
    assert result.state.lost == {"D6"}


def test_a_battery_that_carries_load_6_gives_its_mvar_too():
    battery = Storage(id="S", bus="6", power_mw=25.0, energy_mwh=1000.0)
    result = request(case_named("rbts").putting(battery), "L9")
    assert result.system["lost_mw"].value == 0
    found = outcomes(result)
    assert (found["Voltage"], found["Islanding"]) == ("Passes", "Condition")


def test_l5_leaves_two_loads_on_l8():
    result = assessed("L5")
    assert list(result.tables["single_feeds"].rows) == [("D5", ("L8",)), ("D6", ("L8",))]
    worst = rows(result, "next_failures")[0]
    assert worst["elements"] == ("L8",) and worst["curtailed_mw"] == pytest.approx(40)


def test_a_better_window_has_the_very_figure_and_verdict_of_a_request_for_it():
    rbts = case_named("rbts")
    result = request(rbts, "L5", **DECEMBER)
    better = rows(result, "better_windows")
    figures = [row["added_eens_mwh"].value for row in better]
    assert len(figures) == 3 and figures == sorted(figures)
    assert figures[-1] < result.system["added_eens_mwh"].low
    again = request(rbts, "L5", start=better[0]["start"], end=better[0]["end"])
    assert again.system["added_eens_mwh"] == better[0]["added_eens_mwh"]
    assert Verdict.of(again).words == better[0]["outcome"]


def test_a_day_that_is_black_anyway_or_would_be_refused_is_never_offered():
    project = lines(3).putting(
        plan("L2", "2027-01-01", "2027-04-30"),
        plan("L3", "2027-03-03", "2027-03-10"),
        replace(plan("B", "2027-03-12", "2027-03-14"), id="Black"),
        replace(plan("L1", "2027-02-20", "2027-02-25"), id="Same line"),
    )
    assert not request(project, "L1").tables["better_windows"].rows
    refused = request(project, "L1", start="2027-03-09", end="2027-03-11")
    starts = [row["start"][:10] for row in rows(refused, "better_windows")]
    assert starts == ["2027-03-10", "2027-03-14", "2027-03-15"]
    black = request(project, "L1", start="2027-03-12", end="2027-03-13")
    assert Verdict.of(black) and "no supply to D" in black.summary


@pytest.mark.parametrize("recall_h", [None, 4])
def test_one_of_two_lines_has_its_closed_form(recall_h):
    result = request(lines(2), "L1", recall_h=recall_h)
    expected_mwh = 100 * hours_out(0, 24, recall_h or math.inf)
    assert result.system["added_eens_mwh"].value == pytest.approx(expected_mwh, rel=Q)
    assert not result.tables["better_windows"].rows


@pytest.mark.parametrize("light_h", [0, 12])
def test_relief_that_switching_alone_would_give_hides_no_added_risk(light_h):
    """A weak path takes a third of the flow, so only 60 MW get through until it is opened."""
    project = lines(1).putting(
        Bus(id="C"),
        Branch(id="AC", from_bus="A", to_bus="C", x_pu=0.1, rating_mw=20.0),
        Branch(id="CB", from_bus="C", to_bus="B", x_pu=0.1),
        Load(id="D", bus="B", peak_mw=100.0, profile="day"),
    )
    levels = [{"day": 0.5 if hour < light_h else 1.0} for hour in range(24)]
    hours = project[ProfileHour].with_own(["day"])
    hours = hours.adding(with_cells(ProfileHour(), cells) for cells in levels)
    system = request(project.with_tables(hours), "CB").system
    assert system["added_eens_mwh"].value == pytest.approx(20 * hours_out(0, light_h), rel=Q)
    expected_mwh = 50 * hours_out(0, light_h) + 100 * hours_out(light_h, 24)
    assert system["eens_mwh"].value == pytest.approx(expected_mwh, rel=Q)


def test_overlapping_failures_agree_with_every_state_at_every_time():
    """Three lines of 45 MW and three units of 30 MW: no single failure sheds anything."""
    unit = {"bus": "B", "capacity_mw": 30.0, "failure_rate": 20.0, "repair_h": 60.0}
    project = lines(3, rating_mw=45.0).putting(*(Generator(id=f"G{n}", **unit) for n in range(3)))

    def lost_mw(t, line_count):
        line, unit = (
            rate / (rate + 8760 / r) * -math.expm1(-t * (rate / 8760 + 1 / r))
            for rate, r in ((2, 20), (20, 60))
        )
        return sum(
            binom.pmf(a, line_count, line)
            * binom.pmf(b, 3, unit)
            * max(100 - 45 * (line_count - a) - 30 * (3 - b), 0)
            for a in range(line_count + 1)
            for b in range(4)
        )

    exact_mwh = quad(lambda t: lost_mw(t, 2) - lost_mw(t, 3), 0, 96)[0]
    added = request(project, "L1", end="2027-03-05", precision=0.003).system["added_eens_mwh"]
    assert abs(added.value - exact_mwh) < added.high - added.low < 0.05 * exact_mwh


def test_both_stages_of_a_failure_fill_from_the_start_of_the_work():
    """A fault on the line in service loses the load only until the open tie is closed."""
    data = {"failure_rate": 2.0, "repair_h": 20.0, "switching_h": 2.0}
    project = Project().putting(
        *(Bus(id=name) for name in ("A", "B", "a1", "b1", "a2", "b2", "a3", "b3")),
        Generator(id="S", kind="infeed", bus="A"),
        Load(id="D", bus="B", peak_mw=100.0),
        *(Switch(id=f"H{n}", from_bus="A", to_bus=f"a{n}") for n in "123"),
        *(Switch(id=f"M{n}", from_bus="B", to_bus=f"b{n}", normally_open=n == "3") for n in "123"),
        *(Branch(id=f"L{n}", from_bus=f"a{n}", to_bus=f"b{n}") for n in "13"),
        Branch(id="L2", from_bus="a2", to_bus="b2", **data),
    )
    added = request(project, "L1", end="2027-03-01 08:00").system["added_eens_mwh"]
    assert added.value == pytest.approx(100 * hours_out(0, 8, repair_h=2.0), rel=Q)


def test_a_limit_within_the_interval_is_sampled_until_clear_or_else_is_a_condition():
    unit = {"bus": "B", "capacity_mw": 30.0, "failure_rate": 20.0, "repair_h": 60.0}
    project = lines(3, rating_mw=45.0).putting(*(Generator(id=f"G{n}", **unit) for n in range(3)))
    minutes = request(project, "L1", precision=0.003).system["added_system_min"].value
    for seed, factor, outcome in (
        (2, 0.95, "Fails"),
        (3, 0.95, "Fails"),
        (4, 1.0, "Condition"),
        (5, 1.05, "Condition"),
    ):
        limits = {"conditions_above_min": 0, "refuse_above_min": factor * minutes}
        result = request(project, "L1", precision=0.5, seed=seed, **limits)
        assert outcomes(result)["Added risk"] == outcome


def test_only_an_approved_outage_counts_and_only_while_it_lasts():
    other = plan("L2", "2027-03-01 17:30", "2027-03-05")
    result = request(lines(2).putting(other), "L1")
    assert result.system["verdict"].value == 2 and rows(result, "overlaps")[0]["id"] == "P-L2"
    expected_mwh = 100 * (6.5 - hours_out(17.5, 24) + hours_out(0, 17.5))
    assert result.system["added_eens_mwh"].value == pytest.approx(expected_mwh, rel=1e-4)
    assert rows(result, "better_windows")[0]["start"] == "2027-02-28 00:00"
    undecided = request(lines(2).putting(replace(other, status="requested")), "L1")
    assert undecided.system["lost_mw"].value == 0


def test_a_line_that_tripped_and_is_not_back_makes_work_on_the_other_a_blackout():
    project = case_named("kafr-el-sheikh")
    trip = Outage(element="L1", start=datetime(2027, 2, 28, 3))
    result = request(project.with_tables(project[Outage].adding([trip])), "L2")
    assert Verdict.of(result) is Verdict.REFUSE
    assert result.system["lost_mw"].value == result.system["highest_load_mw"].value > 0
    back = replace(trip, end=datetime(2027, 3, 1))
    result = request(project.with_tables(project[Outage].adding([back])), "L2")
    assert result.system["lost_mw"].value == 0


def test_a_check_that_the_data_do_not_allow_says_so_and_why():
    result = request(lines(4), "L1")
    reasons = {row["check"]: row for row in rows(result, "reasons")}
    assert (reasons["Voltage"]["outcome"], reasons["Voltage"]["verdict"]) == ("Not checked", None)
    assert "Mvar" in reasons["Voltage"]["finding"] and "rating" in reasons["Loading"]["finding"]
    assert "every check" not in result.summary and "Not checked: Loading" in result.summary
    whole = lines(4, rating_mw=200.0).putting(Load(id="D", bus="B", peak_mw=100.0, peak_mvar=20.0))
    assert "passes every check" in request(whole, "L1").summary


@pytest.mark.parametrize(
    ("x_pu", "vmin_pu", "alone", "after", "verdict"),
    [
        (0.1, 0.9, "Passes", "Passes", 0),
        (0.1, 0.97, "Passes", "Condition", 1),
        (0.1, 0.99, "Condition", "Condition", 1),
        (1.6, 0.9, "Fails", "Condition", 2),
    ],
)
def test_voltages_are_those_of_the_two_bus_equation(x_pu, vmin_pu, alone, after, verdict):
    project = lines(3).putting(
        Bus(id="B", vmin_pu=vmin_pu), Load(id="D", bus="B", peak_mw=100.0, peak_mvar=30.0)
    )
    project = project.putting(*(replace(project[Branch].row(n), x_pu=x_pu) for n in ("L2", "L3")))
    result = request(project, "L1")
    found = outcomes(result)
    assert (found["Voltage"], found["N-1: voltage"]) == (alone, after)
    assert Verdict.of(result) == verdict
    if verdict < 2:
        half = 0.5 - 0.3 * x_pu
        expected_pu = math.sqrt(half + math.sqrt(half**2 - x_pu**2 * 1.09))
        failure = next(row for row in rows(result, "next_failures") if row["failure"] == "L2")
        assert failure["vmin_pu"] == pytest.approx(expected_pu, abs=1e-4)


def test_a_small_load_s_collapse_is_refused_in_a_large_grid():
    project = lines(2).putting(
        Load(id="City", bus="A", peak_mw=20_000.0, peak_mvar=0.0),
        Load(id="D", bus="B", peak_mw=10.0, peak_mvar=3.0),
        replace(lines(2)[Branch].row("L2"), x_pu=6.0),
    )
    assert outcomes(request(project, "L1"))["Voltage"] == "Fails"


def test_work_on_a_disconnector_takes_out_both_its_sides_as_its_switching_order_does():
    result = request(case_named("double-busbar"), "DS-L1A")
    assert "BBA" in result.state.out and outcomes(result)["Switching"] == "Condition"


def test_a_seed_gives_one_figure_on_any_number_of_cores(monkeypatch):
    monkeypatch.setattr("relengine.parallel.executors._WORTH_PROCESSES_S", 0)
    monkeypatch.setattr("relengine.parallel.executors._TASK_S", 0.01)
    one, two = (
        request(case_named("rbts"), "L2", workers=n, earliest="2030-01-01").system for n in (1, 2)
    )
    assert one == two


def test_what_must_be_switched_or_redispatched_first_is_named():
    def remedies(name, out):
        result = request(relengine.load(DATA / "by-default" / name), out)
        return " ".join(row["remedy"] for row in rows(result, "reasons")), result

    assert "move about 20.0 MW from GA to GB1" in remedies("request-above-normal", "L1")[0]
    words, result = remedies("request-tie-refused", "F1")
    first = next(row for row in rows(result, "switching") if row["action"] != "check")
    assert "Close TIE first." in words and (first["action"], first["element"]) == ("close", "TIE")


def test_the_switching_order_opens_the_disconnector_and_plays():
    project, asked = case_named("kafr-el-sheikh"), STUDY.settings({"out": "T1"} | DAY)
    steps = rows(request(project, "T1"), "switching")
    assert ("open", "DS-T1") in [(row["action"], row["element"]) for row in steps]
    frames = list(STUDY.frames(project.case, asked, steps[0]))
    assert len(frames) == len(steps) and any("DS-T1" in frame.open for frame in frames)


def test_an_element_that_is_already_approved_to_be_out_does_not_pass_unremarked():
    result = request(lines(2).putting(plan("L1", "2027-02-28", "2027-03-05")), "L1")
    assert result.system["verdict"].value == 1 and "L1 is out anyway" in result.summary


def test_the_loading_is_of_the_emergency_rating_and_the_limits_decide():
    project = lines(3, rating_mw=70.0, emergency_rating_mw=80.0)
    result = request(project, "L1", precision=0.1)
    worst = rows(result, "next_failures")[0]
    assert (worst["worst_loading"], worst["curtailed_mw"]) == pytest.approx((1.25, 30))
    before, after = STUDY.frames(project.case, STUDY.settings({"out": "L1"}), worst)
    assert (before.flows["L3"].loading, after.flows["L3"].mw) == pytest.approx((1.25, 70))
    for limits, verdict in (
        ({}, 1),
        ({"most_curtailed_mw": 29}, 2),
        ({"refuse_above_min": 0.5}, 2),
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
    assert result.system["added_eens_mwh"].value == pytest.approx(during - usual, rel=0.01)


def test_with_one_transformer_out_a_failure_of_the_other_loses_all():
    result = request(case_named("double-busbar"), "T1")
    worst = next(row for row in rows(result, "next_failures") if row["failure"] == "T2")
    assert result.system["lost_mw"].value == 180 - 125 and Verdict.of(result) == 2
    assert (worst["curtailed_mw"], worst["usual_curtailed_mw"]) == (180, 55)


def test_work_on_a_busbar_moves_its_bays_and_every_next_failure_plays():
    project = case_named("double-busbar")
    result = request(project, "BBA")
    assert result.system["lost_mw"].value == 0 and "DS-L1B" not in result.state.open
    failures = {row["failure"]: row for row in rows(result, "next_failures")}
    assert (failures["BBB"]["curtailed_mw"], failures["T1"]["curtailed_mw"]) == (180, 55)
    for row in list(failures.values())[::5]:
        frames = list(STUDY.frames(project.case, STUDY.settings({"out": "BBA"}), row))
        assert all("BBA" in frame.out and "DS-L1A" in frame.open for frame in frames)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"end": "2027-02-28"}, "must end after it starts"),
        ({"end": None}, "Give both"),
        ({"end": "2037-01-01"}, "two years"),
        ({"out": ""}, "Name the elements"),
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


def test_what_the_work_overloads_comes_first_and_no_window_is_offered_before_the_earliest():
    week = {"start": "2026-12-26 08:00", "end": "2026-12-28 16:00", "precision": 0.1}
    result = request(case_named("rbts"), "L1", earliest="2027-01-10", **week)
    failures = [row["failure"] for row in rows(result, "next_failures")]
    assert max(failures.index("L2"), failures.index("L7")) < failures.index("L9")
    starts = [row["start"] for row in rows(result, "better_windows")]
    assert len(starts) == 3 and min(starts) > "2027-01-10"
    assert "days 358 to 364" in result.tables["reasons"].note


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
    assert seen == sorted(seen) and len(set(seen)) > 3


def test_work_that_leaves_an_island_needs_its_units_started():
    units = (Generator(id=name, bus="B", capacity_mw=120.0) for name in ("G1", "G2"))
    result = request(lines(1, rating_mw=200.0).putting(*units), "L1")
    assert result.system["verdict"].value == 1
    assert "as an island on G1 and G2" in result.summary


def test_a_collapse_without_the_work_does_not_hide_a_worse_one_with_it():
    project = lines(3, rating_mw=200.0).putting(Load(id="D", bus="B", peak_mw=100.0, peak_mvar=0.0))
    changed = (replace(b, x_pu=x) for b, x in zip(project[Branch], (1.1, 0.1, 1.1), strict=True))
    project = project.putting(*changed)
    worst = rows(request(project, "L1"), "next_failures")[0]
    both_out_mw = request(project, "L1,L2").system["lost_mw"].value
    assert worst["elements"] == ("L2",) and both_out_mw > 40
    assert worst["curtailed_mw"] == pytest.approx(both_out_mw, rel=0.02)


def test_the_diagram_shows_open_what_the_switching_order_opens():
    state = request(case_named("kafr-el-sheikh"), "T1").state
    assert state.open >= {"CB-T1H", "CB-T1L", "DS-T1"}
