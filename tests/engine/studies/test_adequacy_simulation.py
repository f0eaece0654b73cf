"""The simulation of adequacy: honest intervals, and storage against a plain loop."""

import numpy as np
import pytest
from hypothesis import assume, example, given, settings
from hypothesis import strategies as st
from scipy import stats

import relengine
from relengine.model.elements import Bus, Generator, Load, Storage
from relengine.model.unit_models import CapacityState
from relengine.probability.intervals import wilson_interval
from tests.engine.studies.fleets import fleet, unit, values
from tests.support import case_named

STUDY, YEARS = "adequacy-simulation", {"method": "sequential"}


@pytest.mark.parametrize(
    ("chosen", "keys"),
    [
        ({"shots": 20_000, "load": "daily"}, "lole_h lole_d eens_mwh"),
        ({"years": 150, **YEARS}, "lole_h lole_d eens_mwh lolf"),
    ],
    ids=["shots", "sequential"],
)
def test_over_200_seeds_the_intervals_hold_the_exact_value(chosen, keys):
    project = case_named("rbts")
    exact = values(project, load=chosen.get("load"))
    runs = [relengine.run(project, STUDY, {"seed": seed, **chosen}).system for seed in range(200)]
    for key in keys.split():
        held = np.mean([run[key].low <= exact[key] <= run[key].high for run in runs])
        assert 0.91 <= held < 1, key


def mixed():
    hours = np.arange(24 * 14)
    states = (
        CapacityState(generator="C", capacity_mw=mw, probability=p)
        for mw, p in ((60.0, 0.8), (35.0, 0.15), (0.0, 0.05))
    )
    units = [unit(f"G{n}", 30.0, 0.08, 15.0) for n in range(3)]
    units += [unit("C", 60.0, repair_h=20.0), unit("W", 50.0, 0.2, 8.0, profile="wind")]
    profiles = {
        "load": 0.75 + 0.25 * np.sin(hours / 24 * 2 * np.pi),
        "wind": np.cos(hours / 17) ** 2,
    }
    return fleet(*units, *states, peak_mw=130.0, **profiles)


@pytest.mark.parametrize("method", ["shots", "sequential"])
def test_derated_units_failing_wind_and_uncertainty_agree_with_the_convolution(method):
    chosen = {"load_uncertainty": 0.05}
    exact = values(mixed(), **chosen)
    found = relengine.run(mixed(), STUDY, {"method": method, "precision": 0.004, **chosen}).system
    assert found["precision"].value <= 0.004
    for key in ("lolp", "lole_h", "eens_mwh"):
        assert found[key].value == pytest.approx(exact[key], rel=0.014)  # 3.5 standard errors.


def test_the_frequency_at_a_constant_load_is_the_exact_one():
    found = values(case_named("rbts"), STUDY, load="peak", precision=0.005, **YEARS)
    assert found["lolf"] == pytest.approx(2.85224, rel=0.012)
    assert found["duration_h"] == pytest.approx(8760 * 0.00834161 / 2.85224, rel=0.012)


@pytest.mark.parametrize("chosen", [{"shots": 50_000}, {"years": 200, **YEARS}])
def test_one_seed_gives_one_result_on_any_number_of_cores(chosen):
    one, two, other = (
        values(mixed(), STUDY, **chosen, **more) for more in ({}, {"workers": 2}, {"seed": 2})
    )
    assert one == two != other


@pytest.mark.parametrize("chosen", [{"shots": 1000}, {"years": 20, **YEARS}])
def test_no_deficit_gives_an_upper_bound(chosen):
    project = case_named("rts79")
    result, exact = (
        relengine.run(project, STUDY, {"load_scale": 0.6, **chosen}),
        values(project, load_scale=0.6),
    )
    assert all(result.system[key].high > exact[key] > 0 for key in ("lolp", "lole_h", "eens_mwh"))
    assert "LOLE is under" in result.summary and "upper bounds" in result.warnings[0]


@pytest.mark.parametrize(("hits", "trials"), [(0, 1000), (3, 50), (977, 1000)])
def test_wilsons_interval(hits, trials):
    assert wilson_interval(hits, trials) == pytest.approx(
        tuple(stats.binomtest(hits, trials).proportion_ci(method="wilson"))
    )


def test_stop_keeps_the_estimate_so_far():
    class Impatient(relengine.Progress):
        def report(self, fraction, note=""):
            if note:
                raise relengine.Stopped

    result = relengine.run(mixed(), STUDY, progress=Impatient())
    assert result.system["samples"].value == 2000 and "You stopped it" in result.warnings[-1]


STORES = st.lists(
    st.tuples(
        st.sampled_from([5.0, 20.0]),
        st.sampled_from([7.0, 33.0, 100.0]),
        st.sampled_from([0.7, 1.0]),
    ),
    min_size=1,
    max_size=3,
)


def plain_loop(stores, load_mw):
    """The losses of a year that ends as it began; None if the years do not settle quickly."""
    held = [energy for _, energy, _ in stores]
    for _ in range(2000 if len(stores) == 1 else 2):
        first, lost = list(held), []
        for short in (mw - 100.0 for mw in load_mw):
            way = -1 if short > 0 else 1
            for at in sorted(range(len(stores)), key=lambda at: way * held[at] / stores[at][0]):
                power, energy, efficiency = stores[at]
                room = held[at] if way < 0 else (energy - held[at]) / efficiency
                mw = min(abs(short), power, room)
                held[at] += -mw if way < 0 else efficiency * mw
                short += way * mw
            lost += [short] * (short > 1e-6)
        if held == pytest.approx(first, abs=1e-9):
            return lost
    return None


@settings(max_examples=30)
@given(STORES, st.lists(st.integers(50, 140), min_size=5, max_size=60))
@example([(20.0, 100.0, 1.0)], [105, 96, 100, 100, 100])  # It would drain over 100 years.
@example([(5.0, 7.0, 0.7), (20.0, 33.0, 1.0)], [130, 120, 50, 50, 50, 50, 110])
def test_storage_follows_a_plain_loop_over_the_hours(stores, load_mw):
    assume((lost := plain_loop(stores, load_mw)) is not None)
    rows = (
        Storage(id=f"S{n}", bus="B", power_mw=p, energy_mwh=e, efficiency=f)
        for n, (p, e, f) in enumerate(stores)
    )
    project = fleet(unit("G", 100.0), *rows, peak_mw=1.0, load=load_mw)
    for study, chosen in ((STUDY, {"years": 3}), ("sequential", {"years": 1, "workers": 1})):
        found = values(project, study, **chosen)
        assert found["eens_mwh"] == pytest.approx(sum(lost), abs=1e-4)
        assert found["lole_h"] == pytest.approx(len(lost))


def stored():
    return mixed().putting(Storage(id="S", bus="B", power_mw=15.0, energy_mwh=60.0))


def test_adequacy_counts_storage_as_the_simulation_does():
    result, simulated = relengine.run(stored(), "adequacy"), values(stored(), STUDY, years=20_000)
    for key in ("lole_h", "lole_d", "eens_mwh", "lolf"):
        assert result.system[key].value == pytest.approx(simulated[key], rel=0.06), key
    unstored = values(mixed())
    assert result.system["unstored_eens_mwh"].value == unstored["eens_mwh"]
    assert result.system["eens_mwh"].high < 0.8 * unstored["eens_mwh"]
    assert 0 < result.system["allowed_peak_mw"].value - unstored["allowed_peak_mw"] < 16
    by_hour = sum(row[2] for row in result.tables["hours"].rows)
    assert by_hour == pytest.approx(result.system["eens_mwh"].value)
    ((name, _, credit, *_),) = result.tables["credit"].rows
    right = values(stored(), STUDY, credit="S", years=2000)["credit_mw"]
    assert (name, credit.value) == ("Storage", pytest.approx(right, rel=0.1))


@pytest.mark.parametrize("study", ["adequacy", STUDY, "sequential", "maintenance"])
def test_a_day_is_short_if_the_store_runs_out_after_its_peak(study):
    day = [130, 120, 120, *[50] * 21]
    store = Storage(id="S", bus="B", power_mw=30.0, energy_mwh=60.0)
    days = 365 if study == "maintenance" else 10
    project = fleet(unit("G", 100.0), store, peak_mw=1.0, load=day * days)
    chosen = {"sequential": {"years": 1}, "maintenance": {"draws": 2}}.get(study, {})
    found = values(project, study, **chosen)
    assert (found["lole_d"], found["lole_h"], found["eens_mwh"]) == pytest.approx(
        (days, days, 10 * days)
    )


def test_sequential_gives_the_days_of_the_exact_study():
    found = relengine.run(mixed(), "sequential", {"years": 1500, "workers": 1}).system["lole_d"]
    assert found.low < values(mixed())["lole_d"] < found.high < 1.3 * found.low


def test_a_store_that_is_out_half_the_time_saves_half_as_much():
    store = Storage(
        id="S", bus="B", power_mw=20.0, energy_mwh=1e4, failure_rate=876.0, repair_h=10.0
    )
    project = fleet(unit("G", 100.0), store, peak_mw=100.0, load=[0.1] * 200 + [1.1] * 10)
    assert values(project, STUDY, years=3000, **YEARS)["eens_mwh"] == pytest.approx(50, rel=0.05)


def test_the_credit_of_a_unit_is_the_exact_studys_and_a_stores_is_within_its_power():
    exact = relengine.run(mixed(), "adequacy", {"credit": "G1"}).tables["credit"].rows[0][2].value
    found = relengine.run(mixed(), STUDY, {"credit": "G1", "years": 2000, **YEARS}).system[
        "credit_mw"
    ]
    assert found.low <= exact <= found.high < found.low + 1.5
    assert 2 < values(stored(), STUDY, credit="S", years=200)["credit_mw"] < 15


def test_the_spread_between_years_and_each_weather_year():
    wind = np.ones(2 * 8760)
    wind[100:110] = 0
    project = fleet(unit("W", 100.0, profile="wind"), peak_mw=50.0, wind=wind)
    tables = relengine.to_dict(relengine.run(project, STUDY, {"years": 10, **YEARS}))["tables"]
    assert [row["eens_mwh"] for row in tables["years"]] == [500, 0]
    assert [row["eens_mwh"] for row in tables["spread"][:2]] == pytest.approx([0, 500], rel=0.01)
    assert [row["duration"] for row in tables["durations"] if row["share"]] == ["8 to 12 h"]


def test_seasonal_maintenance_gives_the_risk_of_the_maintenance_studys_window():
    """The report's five free months, on a load high enough for few shots."""
    project, given = case_named("rbts"), {"load": "daily", "load_scale": 1.1}
    planned = given | {"effort": 0, "free_order": "12,1,11,2,10", "draws": 40}
    windows = relengine.to_dict(relengine.run(project, "maintenance", planned))["tables"]["windows"]
    (right,) = (row["lole_d"] for row in windows if row["free_months"] == 5)
    seasonal = given | {"maintenance_months": "Mar-Sep", "shots": 200_000}
    result = relengine.run(project, "adequacy-simulation", seasonal)
    found = result.system["lole_d"]
    assert right["low"] < found.high and found.low < right["high"]
    assert found.low > 1.3 * relengine.run(project, "adequacy", given).system["lole_d"].value
    assert "34 MW in maintenance for 7 months" in result.summary


def test_a_unit_in_seasonal_maintenance_cannot_fail_too():
    """Of two equal units one is out for a quarter of the year, and either can carry the load."""
    units = (Generator(id=n, bus="B", capacity_mw=10.0, forced_outage_rate=0.2) for n in "GH")
    project = relengine.Project().putting(Bus(id="B"), *units, Load(id="D", bus="B", peak_mw=8.0))
    given = {"maintenance_months": "6-8", "maintenance_percent": 50, "shots": 100_000}
    result = relengine.run(project, "adequacy-simulation", given)
    right = 0.25 * 0.2 + 0.75 * 0.04
    assert result.system["lolp"].value == pytest.approx(right, rel=0.04)
    assert result.system["edns_mw"].value == pytest.approx(8 * right, rel=0.04)
    assert result.tables["check"].rows[0][-1].value == pytest.approx(right)
    for bad, why in (
        ({"method": "sequential"}, "method shots"),
        ({"maintenance_months": "13"}, "13"),
    ):
        with pytest.raises(relengine.InputError, match=why):
            relengine.run(project, "adequacy-simulation", given | bad)
