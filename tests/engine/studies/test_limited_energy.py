"""Hydro with an energy limit, stores with an inflow, and demand response, in every study."""

import math
from dataclasses import replace
from datetime import datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Storage
from relengine.model.records import Outage, PlannedOutage
from relengine.progress import SILENT
from relengine.results.figures import shown
from relengine.results.indices import COMMON_INDICES
from relengine.results.json_form import to_dict
from relengine.studies.decisions.outage_request.assessment import assess
from relengine.studies.registry import study_named, usual_study
from tests.engine.studies.fleets import fleet, unit, values
from tests.support import case_named

DAY = [80] * 12 + [120] * 4 + [110] * 2 + [80] * 6
"""Beside 100 MW, 100 MWh are short in six hours."""
IN_TURN = {
    "adequacy": {"planning": "no"},
    "adequacy-simulation": {"years": 2},
    "sequential": {"years": 1, "workers": 1},
}


def hydro(energy_mwh, period="day", mw=30.0, **cells):
    return unit("H", mw, energy_mwh=energy_mwh, energy_period=period, **cells)


def days(*rows, count=14, flexible=None, **profiles):
    project = fleet(unit("G", 100.0), *rows, peak_mw=1.0, load=DAY * count, **profiles)
    return project.putting(replace(project[Load].row("D"), **(flexible or {})))


def reservoir(**cells):
    cells = {"power_mw": 30.0, "energy_mwh": 500.0, "charge_mw": 0.0} | cells
    return Storage(id="R", bus="B", inflow_profile="river", **cells)


CASES = {
    # Each with the MWh, the hours and the days that its 14 days lose.
    "a day's energy": (days(hydro(60.0)), 14 * 40, 14 * 3, 14),
    "a week's energy": (days(hydro(500.0, "week")), 2 * 200, 2 * 12, 4),
    "enough energy": (days(hydro(100.0)), 0, 0, 0),
    "too little power": (days(hydro(200.0, mw=15.0)), 14 * 20, 14 * 4, 14),
    "an inflow of 2.4 MW": (days(reservoir(), river=[0.08] * 336), 14 * 42.4, 14 * 4, 14),
    "an inflow that spills": (
        days(reservoir(energy_mwh=10.0), river=[0.1] * 336), 14 * 72, 14 * 6, 14,
    ),
    "three hours of response": (
        days(flexible={"flexible_mw": 50.0, "flexible_h": 3.0}), 14 * 40, 14 * 3, 14,
    ),
    "response all day": (days(flexible={"flexible_mw": 15.0}), 14 * 20, 14 * 4, 14),
    "response after hydro": (
        days(hydro(60.0), flexible={"flexible_mw": 20.0, "flexible_h": 2.0}), 14 * 10, 14, 14,
    ),
}  # fmt: skip


@pytest.mark.parametrize("study", IN_TURN)
@pytest.mark.parametrize("name", CASES)
def test_the_chronological_studies_give_the_closed_form(name, study):
    project, *right = CASES[name]
    found = values(project, study, **IN_TURN[study])
    assert [found[key] for key in ("eens_mwh", "lole_h", "lole_d")] == pytest.approx(
        right, abs=1e-4
    )


@pytest.mark.parametrize(
    ("study", "chosen"),
    [
        ("composite", {}),
        ("contingencies", {}),
        ("hybrid", {"samples": 2000}),
        ("failure-modes", {}),
        ("adequacy-simulation", {"method": "shots", "shots": 20_000}),
    ],
)
@pytest.mark.parametrize("name", ["a day's energy", "an inflow of 2.4 MW", "response after hydro"])
def test_the_other_studies_give_true_bounds(name, study, chosen):
    project, right_mwh, *_ = CASES[name]
    result = relengine.run(project, study, chosen)
    found = result.system["eens_mwh"]
    count = 365 if study == "failure-modes" else 14  # Its figures are always a year's.
    assert found.basis == "bounded" and "EENS is 0 to " in result.summary
    assert found.low <= count * right_mwh / 14 <= found.high < 1.1 * count * 100
    assert found.value is None and shown(found, COMMON_INDICES["eens_mwh"]).startswith("0 to ")


def test_a_months_energy_is_renewed_on_its_first_day():
    """The overhaul runs from 22 January to 4 February."""
    source = unit("G", 100.0, fixed_week=4, maintenance_weeks=2.0)
    project = fleet(source, hydro(200.0, "month"), peak_mw=10.0)
    assert values(project)["eens_mwh"] == pytest.approx(10 * 14 * 24 - 2 * 200)


def test_a_store_bridges_an_exponential_outage():
    """It fills at once, so each outage loses what outlasts its 5 h: r · exp(−5 / r) on average."""
    source = Generator(id="G", bus="B", capacity_mw=1000.0, failure_rate=10.0, repair_h=10.0)
    store = Storage(id="S", bus="B", power_mw=10.0, energy_mwh=50.0, charge_mw=500.0)
    project = fleet(source, store, peak_mw=10.0)
    found = relengine.run(project, "adequacy", IN_TURN["adequacy"]).system["eens_mwh"]
    right_mwh = 10 * 8760 * 10 / (10 + 876) * math.exp(-0.5)
    assert found.low <= right_mwh <= found.high < 1.1 * right_mwh


def plain_loop(load_mw, energy_mwh, flexible_h):
    lost = []
    for hour, mw in enumerate(load_mw):
        if hour % 24 == 0:
            left_mwh = energy_mwh
            left_h = flexible_h
        given_mw = max(min(mw - 100, 30, left_mwh), 0)
        left_mwh -= given_mw
        short_mw = mw - 100 - given_mw
        if short_mw > 0 and left_h:
            left_h -= 1
            short_mw -= 12
        lost.append(max(short_mw, 0))
    return lost


@settings(max_examples=8, deadline=None, derandomize=True)
@given(
    st.lists(st.integers(80, 150), min_size=20, max_size=60), st.integers(0, 300), st.integers(1, 6)
)
def test_hydro_and_response_follow_a_plain_loop(load_mw, energy_mwh, flexible_h):
    project = fleet(unit("G", 100.0), hydro(float(energy_mwh)), peak_mw=1.0, load=load_mw)
    load = replace(project[Load].row("D"), flexible_mw=12.0, flexible_h=float(flexible_h))
    right_mwh = sum(plain_loop(load_mw, energy_mwh, flexible_h))
    for study, chosen in IN_TURN.items():
        found = values(project.putting(load), study, **chosen)
        assert found["eens_mwh"] == pytest.approx(right_mwh, abs=1e-4)


def test_the_three_chronological_studies_agree_where_units_fail():
    units = [unit(f"G{n}", 25.0, 0.05, 20.0) for n in range(5)]
    project = fleet(*units, hydro(90.0, outage_rate=0.1), peak_mw=1.0, load=DAY * 4)
    project = project.putting(replace(project[Load].row("D"), flexible_mw=8.0, flexible_h=2.0))
    exact = relengine.run(project, "adequacy").system
    for study, years in (("adequacy-simulation", 3000), ("sequential", 128)):
        found = relengine.run(project, study, {"years": years, "workers": 1}).system
        for key in ("eens_mwh", "lole_h", "lole_d", "lolf"):
            assert found[key].low < exact[key].high and exact[key].low < found[key].high, key


def behind_a_line(*rows, rating_mw=100.0, **flexible):
    """The unit of 200 MW is at A."""
    line = Branch(id="L", from_bus="A", to_bus="B", rating_mw=rating_mw, x_pu=0.1, failure_rate=0.0)
    source = replace(unit("G", 200.0), bus="A")
    return days(Bus(id="A"), line, *rows, flexible=flexible).putting(source)


@pytest.mark.parametrize(("bus", "lost_mwh"), [("B", 40), ("A", 100)])
def test_hydro_helps_only_as_the_network_lets_it(bus, lost_mwh):
    project = behind_a_line(replace(hydro(60.0), bus=bus))
    assert usual_study(project.case).name == "sequential"
    assert values(project, "sequential", years=1)["eens_mwh"] == pytest.approx(14 * lost_mwh)


def test_a_load_that_is_cut_off_turns_nothing_down():
    project = behind_a_line(rating_mw=200.0, flexible_mw=50.0)
    project = project.putting(replace(project[Branch].row("L"), failure_rate=200.0, repair_h=5.0))
    found = values(project, "sequential", years=4)
    assert found["eens_mwh"] == pytest.approx(found["unstored_eens_mwh"]) and found["eens_mwh"]
    assert relengine.run(project, "contingencies").system["eens_mwh"].basis == "exact"


def test_a_store_that_can_never_charge_is_not_tried_hour_by_hour(monkeypatch):
    steps = []
    monkeypatch.setattr("relengine.simulation.chronology.batch.checkpoint", lambda: steps.append(1))
    project = behind_a_line(
        Storage(id="S", bus="B", power_mw=10.0, energy_mwh=40.0), rating_mw=80.0
    )
    result = relengine.run(project, "sequential", {"years": 1})
    assert result.system["eens_mwh"].value == pytest.approx(14 * (4 * 40 + 2 * 30))
    assert 0 < len(steps) < 3 * 14 * 24


@pytest.mark.parametrize("study", ["failure-modes", "cut-sets", "markov", "sections"])
def test_a_stations_battery_gives_bounds(study):
    station = case_named("single-bus")
    load = station[Load][0]
    store = Storage(id="ES", bus=load.bus, power_mw=load.peak_mw, energy_mwh=9.0)
    without = relengine.run(station, study).loads[load.id]["outage_h"]
    indices = relengine.run(station.putting(store), study).loads[load.id]
    found = indices["outage_h"]
    assert found.basis == "bounded" and found.low < 0.8 * found.high
    assert found.high == pytest.approx(without.value, rel=1e-3)
    for key in (key for key in indices if key.endswith("unavailability")):
        assert indices[key].value is None, key


@pytest.mark.parametrize(
    ("study", "key", "is_bounded"),
    [("fault-tree", "top_probability", True), ("sections", "partial_h", False)],
)
def test_no_index_passes_for_exact_where_a_battery_changes_it(study, key, is_bounded):
    station = case_named("single-bus")
    load = station[Load][0]
    store = Storage(id="ES", bus=load.bus, power_mw=load.peak_mw, energy_mwh=9.0)
    found = relengine.run(station.putting(store), study).loads[load.id][key]
    assert (found.value, found.is_range) == (None, is_bounded)


def test_a_request_counts_on_what_hydro_can_hold_and_bounds_the_rest():
    project = fleet(unit("G", 100.0), unit("Spare", 50.0), hydro(240.0), peak_mw=120.0)
    request = {"out": "Spare", "start": "2027-03-01"}
    short = values(project, "outage-request", **request, end="2027-03-01 12:00")
    assert short["lost_mw"] == 0 and short["verdict"] < 2
    system = relengine.run(project, "outage-request", request | {"end": "2027-03-02"}).system
    added = system["added_eens_mwh"]
    assert (system["verdict"].value, added.basis) == (2, "bounded")
    assert (added.low, added.value, added.high) == pytest.approx((0, 240, 240))


@pytest.mark.parametrize(
    ("rows", "flexible"),
    [
        ([Storage(id="S", bus="B", power_mw=30.0, energy_mwh=240.0)], {}),
        ([], {"flexible_mw": 20.0, "flexible_h": 12.0}),
    ],
)
def test_a_request_and_the_present_state_count_on_storage_and_response_that_last(rows, flexible):
    project = fleet(unit("G", 100.0), unit("Spare", 50.0), *rows, peak_mw=120.0)
    project = project.putting(replace(project[Load].row("D"), **flexible))
    request = {"out": "Spare", "start": "2027-03-01"}
    short = values(project, "outage-request", **request, end="2027-03-01 12:00")
    assert short["lost_mw"] == 0 and short["verdict"] < 2
    longer = relengine.run(project, "outage-request", request | {"end": "2027-03-02"})
    assert longer.system["verdict"].value == 2 and "lack of energy" in longer.summary
    checks = {row["check"]: row for row in to_dict(longer)["tables"]["reasons"]}
    assert checks["Limited energy"]["outcome"] == "Fails"
    assert checks["Limited energy"]["remedy"] == "Ask for shorter or daily work."
    by_day = relengine.run(project, "outage-request", request | {"end": "2027-03-01 20:00"})
    assert "Ask for shorter work." in by_day.summary
    now = relengine.run(project, "present-state", {"out": "Spare", "at": "2027-03-01"})
    assert "cannot be served" not in now.summary
    assert [row["elements"] for row in to_dict(now)["tables"]["next_failures"]][:1] == [["G"]]


def battery(energy_mwh, **cells):
    return Storage(id="S", bus="B", power_mw=30.0, energy_mwh=energy_mwh, **cells)


@pytest.mark.parametrize(
    ("store", "more", "added_mwh"),
    [
        (battery(100.0), {}, 0),
        (battery(100.0), {"daily": True, "start": "2027-03-01 12:00"}, 0),
        (battery(60.0), {}, 5 * 40),
        (battery(60.0), {"out": "S,Spare"}, 5 * 100),
        # It takes in 18 h · 5 MW · 0.5 between two peaks.
        (battery(100.0, charge_mw=5.0, efficiency=0.5), {}, 5 * 100 - 100 - 4 * 45),
        (reservoir(energy_mwh=100.0), {}, 0),
    ],
)
def test_a_request_charges_a_store_between_the_peaks(store, more, added_mwh):
    project = days(unit("Spare", 50.0), store, river=[0.2] * 336)
    request = {"out": "Spare", "start": "2027-03-01", "end": "2027-03-05 18:00"} | more
    found = values(project, "outage-request", **request)
    assert found["added_eens_mwh"] == pytest.approx(added_mwh, abs=1e-3)
    assert (found["verdict"] == 2) == (added_mwh > 0)


@pytest.mark.parametrize(
    ("start", "end", "days_derated"),
    [("02-01", "04-01", 2), ("02-28", "04-01", 2), ("03-02", "04-01", 1), ("02-01", "02-27", 0)],
)
def test_a_store_is_derated_for_as_long_as_the_log_says(start, end, days_derated):
    """With 5 MW, a day is short of 4 h · 15 MW and 2 h · 5 MW."""
    start, end = (datetime.fromisoformat(f"2027-{day}") for day in (start, end))
    project = days(unit("Spare", 50.0), battery(1e4))
    derating = Outage(element="S", start=start, end=end, available_mw=5.0)
    project = project.with_tables(project[Outage].adding([derating]))
    found = values(project, "outage-request", out="Spare", start="2027-03-01", end="2027-03-03")
    assert found["added_eens_mwh"] == pytest.approx(70 * days_derated, abs=1e-3)


def test_a_normal_day_has_no_store_derated():
    project = days(battery(1e4))
    derating = Outage(element="S", start=datetime(2027, 2, 28), available_mw=5.0)
    project = project.with_tables(project[Outage].adding([derating]))
    found = values(project, "present-state", at="2027-03-01 00:00")
    assert (found["day_risk"], found["normal_day_risk"]) == pytest.approx((70, 0), abs=1e-3)


def test_the_earliest_other_window_knows_what_emptied_a_store_before_it():
    project = days(unit("Spare", 50.0), battery(100.0, charge_mw=0.0))
    trip = Outage(element="Spare", start=datetime(2027, 1, 29), end=datetime(2027, 1, 30))
    project = project.with_tables(project[Outage].adding([trip]))
    study = study_named("outage-request")
    asked = study.settings({"out": "Spare", "start": "2027-03-01", "end": "2027-03-02"})
    earliest = replace(asked, start=datetime(2027, 2, 1), end=datetime(2027, 2, 2))
    found = assess(study.given(project.case, asked), earliest, SILENT)
    assert found.risk.added_mwh.value == pytest.approx(100, abs=1e-3)


@pytest.mark.parametrize("earlier", ["approved", "requested"])
def test_a_programme_refuses_work_whose_store_the_day_before_has_emptied(earlier):
    def plan(key, day, status):
        start, end = datetime(2027, 3, day), datetime(2027, 3, day + 1)
        return PlannedOutage(id=key, elements=("Spare",), start=start, end=end, status=status)

    project = days(unit("Spare", 50.0), battery(100.0, charge_mw=0.0))
    project = project.putting(plan("A", 1, earlier), plan("B", 3, "requested"))
    found = relengine.run(project, "outage-programme", {"start": "2027-03-01"})
    rows = to_dict(found)["tables"]["requests"]
    assert [row["verdict"] == 2 for row in rows] == [False, True]


def test_a_normal_day_has_the_store_full_that_a_past_trip_has_emptied():
    store = battery(480.0, charge_mw=0.0)
    sound = fleet(unit("G", 100.0), unit("Spare", 50.0, 0.1), store, peak_mw=120.0)
    trip = Outage(element="Spare", start=datetime(2027, 2, 26), end=datetime(2027, 2, 28))
    found = values(
        sound.with_tables(sound[Outage].adding([trip])), "present-state", at="2027-03-01 00:00"
    )
    assert found["day_risk"] > 1
    assert found["normal_day_risk"] == pytest.approx(0, abs=1e-3)


def test_a_grid_that_is_a_day_old_has_its_store_followed_from_then():
    project = days(unit("Spare", 50.0), battery(100.0))
    project = project.putting(Bus(id="B", commissioned=datetime(2027, 2, 28)))
    request = {"out": "Spare", "start": "2027-03-01", "end": "2027-03-03"}
    assert values(project, "outage-request", **request)["lost_mw"] == 0


def test_a_load_that_is_dead_elsewhere_keeps_no_store_from_charging():
    line = Branch(id="L", from_bus="B", to_bus="C")
    project = days(unit("Spare", 50.0), battery(100.0), Bus(id="C"), line)
    project = project.putting(Load(id="E", bus="C", peak_mw=5.0))
    trip = Outage(element="L", start=datetime(2027, 2, 1))
    project = project.with_tables(project[Outage].adding([trip]))
    request = {"out": "Spare", "start": "2027-03-01", "end": "2027-03-04"}
    assert values(project, "outage-request", **request)["added_eens_mwh"] == pytest.approx(0)


def test_work_on_a_store_loses_what_it_would_have_given():
    request = {"out": "S", "start": "2027-03-01", "end": "2027-03-06"}
    found = values(days(battery(100.0)), "outage-request", **request)
    assert (found["added_eens_mwh"], found["lost_mw"]) == pytest.approx((500, 20))


def test_a_store_charges_no_faster_than_its_line_allows():
    """Beside the load there is room for 5 MW: 90 MWh between two peaks, which need 190."""
    line = Branch(id="L", from_bus="A", to_bus="B", x_pu=0.1, rating_mw=85.0)
    project = days(replace(battery(200.0), power_mw=40.0)).putting(
        Bus(id="A"), replace(unit("G", 500.0), bus="A"), line, replace(line, id="L2")
    )
    request = {"out": "L2", "start": "2027-03-01", "end": "2027-03-03"}
    found = values(project, "outage-request", **request)
    assert found["added_eens_mwh"] == pytest.approx(2 * 190 - 200 - 90)


@pytest.mark.parametrize(
    ("at", "unserved_mw", "day_mwh"),
    [("00:00", 0, 480 - 60), ("02:00", 0, 480 - 20), ("04:00", 20, 480)],
)
def test_the_present_state_knows_what_a_store_has_given_since_the_trip(at, unserved_mw, day_mwh):
    trip = Outage(element="Spare", start=datetime(2027, 3, 1))
    project = fleet(unit("G", 100.0), unit("Spare", 50.0), battery(60.0), peak_mw=120.0)
    project = project.with_tables(project[Outage].adding([trip]))
    found = values(project, "present-state", at=f"2027-03-01 {at}")
    assert (found["unserved_mw"], found["day_risk"]) == pytest.approx((unserved_mw, day_mwh))
    assert found["normal_day_risk"] == 0


def test_the_present_state_tells_of_an_overload_that_only_a_store_can_relieve():
    project = behind_a_line(Storage(id="S", bus="B", power_mw=30.0, energy_mwh=60.0))
    second = replace(project[Branch].row("L"), id="L2")
    now = relengine.run(
        project.putting(second), "present-state", {"out": "L2", "at": "2027-03-01 13:00"}
    )
    assert "L carries 120 % of its rating" in now.summary


@pytest.mark.parametrize(("out", "unserved_mw"), [("Spare", 20), ("Spare,F", 20 + 5)])
def test_a_load_turns_down_no_more_than_it_takes_now(out, unserved_mw):
    """One that is out turns nothing down, and is itself not served."""
    flexible = Load(id="F", bus="B", peak_mw=5.0, flexible_mw=50.0)
    project = fleet(unit("G", 100.0), unit("Spare", 50.0), flexible, peak_mw=120.0)
    assert values(project, "present-state", out=out)["unserved_mw"] == pytest.approx(unserved_mw)


def test_a_study_that_gives_bounds_is_not_priced():
    project = relengine.load("three-stations")
    store = Storage(id="S", bus=project[Load][0].bus, power_mw=50.0, energy_mwh=60.0)
    with pytest.raises(relengine.InputError, match="only bounds"):
        relengine.run(project.putting(store), "compare", {"study": "cut-sets"})


def test_maintenance_counts_the_limit_in_the_year():
    spare = unit("Spare", 20.0, maintenance_weeks=1.0)
    project = fleet(unit("G", 100.0), spare, hydro(60.0), peak_mw=1.0, load=DAY * 364)
    assert values(project, "maintenance", effort=0, draws=2)["eens_mwh"] == pytest.approx(7 * 40)


@pytest.mark.parametrize(
    ("project", "study", "chosen", "words"),
    [
        (days(hydro(60.0, "")), "adequacy", {}, "needs its period"),
        (days(reservoir()), "adequacy", {}, "inflow_profile.*no values for 'river'"),
        (days(reservoir(), river=[0.1] * 9), "sequential", {}, "inflow_profile.*is short"),
        (days(hydro(60.0)), "sequential", {"overloads": "trip"}, "cannot be counted"),
        (days(reservoir(), river=[0.1] * 336), "sequential", {"overloads": "trip"}, "of R cannot"),
        (days(reservoir(), river=[0.1] * 336), "redundancy", {}, "name R in the setting out"),
        (days(hydro(60.0)), "sections", {}, "Sequential Monte Carlo does"),
    ],
)
def test_what_cannot_be_counted_is_refused(project, study, chosen, words):
    with pytest.raises(relengine.InputError, match=words):
        relengine.run(project, study, chosen)
