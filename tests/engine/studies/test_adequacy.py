"""Exact adequacy, against every state of small systems."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import relengine
from relengine.autolayout import with_drawing
from relengine.model.edits.cells import set_detail
from relengine.model.edits.copying import duplicate
from relengine.model.elements import Generator, Storage
from relengine.model.records import CommonMode, Detail
from relengine.model.unit_models import CapacityState, DutyCycle, PlantPart
from tests.engine.studies.fleets import by_every_state, fleet, unit, values
from tests.support import case_named

MW = st.sampled_from([10.0, 27.5, 40.0]) | st.floats(0.001, 60)
RATE = st.sampled_from([0.0, 0.02, 0.3, 0.7])
SHAPE = st.lists(st.floats(0, 1), min_size=30, max_size=30)


def table(project, key, **settings):
    return relengine.to_dict(relengine.run(project, "adequacy", settings))["tables"][key]


@given(
    st.lists(
        st.tuples(MW, RATE, st.sampled_from(["", "", "wind", "summer"])), min_size=1, max_size=6
    ),
    SHAPE,
    SHAPE,
)
def test_any_capacities_and_profiles_give_what_every_state_gives(data, load, wind):
    units = [
        unit(f"G{n}", mw, rate, 10.0 + n, profile=profile)
        for n, (mw, rate, profile) in enumerate(data)
    ]
    profiles = {"wind": wind, "summer": [1.0] * 20 + [0.85] * 10}
    load = [1.0, *load[1:]]
    found = values(fleet(*units, peak_mw=65.0, load=load, **profiles))
    lole_h, eens_mwh, passages = by_every_state(units, 65 * np.array(load), **profiles)
    assert (found["lole_h"], found["eens_mwh"]) == pytest.approx((lole_h, eens_mwh), abs=1e-7)
    if not any(each.profile and each.failure_rate for each in units):
        assert found["lolf"] == pytest.approx(passages * 8760 / 30, abs=1e-7)


@given(st.floats(1e-9, 500), st.floats(0, 0.99))
def test_adding_any_unit_never_raises_the_risk(mw, rate):
    project = case_named("rbts")
    before, after = (
        values(project),
        values(project.putting(replace(unit("new", mw, rate), bus="1"))),
    )
    assert all(after[key] <= before[key] * (1 + 1e-12) for key in ("lole_h", "lole_d", "eens_mwh"))


def test_too_many_odd_capacities_give_bounds_that_hold_the_truth():
    sizes = np.sqrt(np.arange(101, 123)) * 7
    found = relengine.run(
        fleet(*(unit(f"G{n}", mw, 0.1) for n, mw in enumerate(sizes)), peak_mw=1300.0), "adequacy"
    )
    levels, chances = np.zeros(1), np.ones(1)
    for mw in sizes:
        levels, chances = np.append(levels, levels + mw), np.append(0.1 * chances, 0.9 * chances)
    for key, truth in (
        ("lolp", chances[levels < 1300].sum()),
        ("edns_mw", chances @ (1300 - levels).clip(0)),
    ):
        index = found.system[key]
        assert index.basis == "bounded" and index.low <= truth <= index.high < 1.02 * truth


def test_the_table_and_its_moments_are_the_binomial_laws():
    project = fleet(*(unit(f"G{n}", 12.5, 0.1) for n in range(9)), peak_mw=80.0)
    law, found = stats.binom(9, 0.9), values(project)
    mean, variance, skewness, excess = law.stats("mvsk")
    keys = "mean_capacity_mw", "capacity_deviation_mw", "capacity_skewness", "capacity_kurtosis"
    assert [found[key] for key in keys] == pytest.approx(
        [12.5 * mean, 12.5 * variance**0.5, skewness, excess + 3]
    )
    row = table(project, "capacity_table")[2]
    assert (row["outage_mw"], row["probability"], row["cumulative_probability"]) == pytest.approx(
        (25, law.pmf(7), law.cdf(7))
    )
    assert row["cumulative_frequency"] == pytest.approx(law.pmf(7) * 2 * 8760 / 50)


def test_the_allowed_peak_just_meets_the_target():
    project = case_named("rts79")
    scale = values(project, target=2.4, target_index="lole_h")["allowed_peak_mw"] / 2850
    assert (
        values(project, load_scale=scale)["lole_h"]
        <= 2.4
        < values(project, load_scale=1.00001 * scale)["lole_h"]
    )


def test_a_unit_that_never_fails_has_its_capacity_as_its_credit():
    (row,) = table(case_named("rbts"), "credit", added_mw=17.3, added_outage_rate=0)
    assert row["credit_mw"]["value"] == pytest.approx(17.3)


def test_the_credit_of_wind_restores_the_old_energy_not_supplied():
    project = case_named("rts79-renewables")
    project = project.putting(replace(project.case.element("ES1"), in_service=False))
    wind = table(project, "credit")[0]
    more = fleet(peak_mw=wind["credit_mw"]["value"]).case.element("D")
    assert values(project.putting(replace(more, bus="1")))["eens_mwh"] == pytest.approx(
        values(project, out="W1")["eens_mwh"]
    )


def test_months_and_hours_add_up_and_follow_the_calendar():
    load = np.full(8760, 0.5)
    load[24 * 31 + 5] = 1  # The 32nd day, from 05:00.
    project = fleet(unit("G", 80.0), peak_mw=100.0, load=load)
    assert [row["month"] for row in table(project, "months") if row["lole_h"]] == ["Feb"]
    assert [row["hour"] for row in table(project, "hours") if row["lole_h"]] == ["05"]
    fiscal = set_detail(project, "profile_start", "2023-07-01 00:00")
    assert [row["month"] for row in table(fiscal, "months") if row["lole_h"]] == ["Aug"]


def test_several_weather_years_give_a_mean_year_and_each_ones():
    wind = np.concatenate([np.zeros(8760), np.ones(8760)])
    wind[8760:8784] = 0
    project = fleet(
        unit("W", 100.0, kind="wind", profile="wind"), peak_mw=50.0, load=np.ones(8760), wind=wind
    )
    found = values(project)
    assert (found["lole_h"], found["lole_d"], found["period_h"]) == ((8760 + 24) / 2, 183, 8760)
    assert [row["lole_h"] for row in table(project, "years")] == [8760, 24]


def test_the_outlook_follows_growth_commissioning_and_retirement():
    units = (
        unit("old", 100.0, 0.1, retired=datetime(2032, 1, 1)),
        unit("new", 150.0, 0.2, commissioned=datetime(2031, 3, 1)),
    )
    rows = table(
        fleet(*units, Detail(key="load_year", value="2030"), peak_mw=95.0),
        "outlook",
        year=2030,
        outlook_years=2,
        growth_percent=10,
    )
    assert [(row["year"], row["capacity_mw"], row["changes"]) for row in rows] == [
        ("2030", 100, ""),
        ("2031", 250, "in: new"),
        ("2032", 150, "out: old"),
    ]
    assert [row["lole_h"] / 8760 for row in rows] == pytest.approx([0.1, 0.2, 0.2])


def test_it_warns_when_the_two_models_of_a_station_differ():
    (warning,) = relengine.run(case_named("boiler-station"), "adequacy").warnings
    assert "0.0498 by their exact states, and 0.00632 by" in warning


def test_a_duty_that_is_not_given_comes_from_the_merit_order():
    base = [unit(f"G{n}", 100.0, 0.05, 40.0, merit=float(n)) for n in range(3)]
    peaker, duty = (
        unit("GT", 50.0, 0.1, merit=9.0),
        DutyCycle(generator="GT", start_failure_probability=0.02),
    )
    # The reserve is 150 MW, so a failure calls on it when more than 50 MW is out already.
    calls = 3 * base[0].failure_rate * (1 - 0.95**3)
    given = replace(duty, needed_h=40.0, idle_h=8760 / calls)
    derived, typed = (
        relengine.run(fleet(*base, peaker, d, peak_mw=150.0), "adequacy")
        .elements["GT"]["outage_rate"]
        .value
        for d in (duty, given)
    )
    assert derived == pytest.approx(typed) and derived < 0.09


def test_a_units_states_go_with_its_copy_and_survive_a_save(tmp_path):
    project = duplicate(with_drawing(case_named("boiler-station")), ["ST"], "")[0]
    name = project[Generator][1].id
    assert project[PlantPart].cells("generator").count(name) == 12
    for file in ("case.relgui", "case.xlsx"):
        relengine.save(project, tmp_path / file)
        assert relengine.load(tmp_path / file).case == project.case


STATE = CapacityState(generator="G", capacity_mw=50.0, probability=0.9)


@pytest.mark.parametrize("study", ["adequacy", "adequacy-simulation", "maintenance"])
@pytest.mark.parametrize(
    ("rows", "profiles", "words"),
    [
        ([STATE], {}, "The states of G add up to 0.9"),
        (
            [replace(STATE, capacity_mw=500.0, probability=1.0)],
            {},
            r"\(G\).*exceeds the unit's 100 MW",
        ),
        ([PlantPart(generator="G", capacity_mw=9.0)], {}, "G has no turbine"),
        ([DutyCycle(generator="G")], {}, "hours that G is needed and idle"),
        ([Generator(id="S", kind="infeed", bus="B")], {}, r"\(S\).*needs its capacity"),
        ([unit("W", 9.0, kind="wind")], {}, r"\(W\).*needs a profile"),
        (
            [unit("W", 9.0, profile="wnd")],
            {"wind": [1] * 24},
            r"\(W\).*no values for 'wnd'. Did you mean 'wind'",
        ),
        (
            [unit("W", 9.0, profile="wind")],
            {"wind": [1] * 100, "load": [1] * 8760},
            r"\(W\).*'wind' is short",
        ),
        ([], {"load": [1, np.nan, 1]}, "row 2.*profile of D is empty"),
        ([], {"load": [1] * 10_000}, "no whole number of years"),
    ],
)
def test_bad_input_names_the_unit(study, rows, profiles, words):
    with pytest.raises(relengine.InputError, match=words):
        relengine.run(fleet(unit("G", 100.0, 0.1), *rows, peak_mw=50.0, **profiles), study)


def test_a_store_does_not_disturb_a_station_study():
    project = case_named("single-bus")
    store = Storage(id="ES", bus="BB1", failure_rate=5.0, repair_h=9.0)
    assert values(project.putting(store), "failure-modes") == values(project, "failure-modes")


def test_parts_with_no_outage_rate_do_not_pass_for_perfect_unnoticed():
    parts = (PlantPart(generator="G", kind=k, capacity_mw=100.0) for k in ("boiler", "turbine"))
    result = relengine.run(fleet(unit("G", 100.0), *parts, peak_mw=50.0), "adequacy")
    assert any("2 parts of G cannot fail" in warning for warning in result.warnings)


@pytest.mark.parametrize("study", ["adequacy", "adequacy-simulation"])
def test_a_common_mode_of_units_is_refused_and_not_ignored(study):
    mode = CommonMode(id="FUEL", elements=("G1", "G2"), failure_rate=1.0, repair_h=10.0)
    project = fleet(unit("G1", 60.0, 0.1), unit("G2", 60.0, 0.1), peak_mw=50.0).putting(mode)
    with pytest.raises(relengine.InputError, match="cannot count FUEL"):
        relengine.run(project, study)
