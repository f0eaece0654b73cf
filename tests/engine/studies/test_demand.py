"""One demand model and one date, in every study."""

from dataclasses import replace
from datetime import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

import relengine
from relengine import InputError
from relengine.model.dates import case_at
from relengine.model.demand import hours_of
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.model.records import Detail
from relengine.studies import dated
from relengine.studies.registry import STUDIES
from tests.engine.studies.fleets import fleet, unit, values
from tests.support import parallel_units

EXACT = ("adequacy", "contingencies", "decomposition")
SAMPLED = ("adequacy-simulation", "composite", "hybrid", "sequential")
STATIONS = ("failure-modes", "cut-sets", "markov", "sections")


def eens_mwh(project, study, **settings):
    if study in SAMPLED:
        settings |= {"precision": 0.02, "workers": 1}
    return values(project, study, **settings)["eens_mwh"]


def near(right, study):
    return pytest.approx(right, rel=0.06 if study in SAMPLED else 0.01)


def hours_with(project, *loads):
    case = project.putting(*loads).case
    return hours_of(case, list(case[Load]), (), "hourly", 1.0)


@hypothesis_settings(max_examples=20)
@given(st.floats(0.001, 0.999))
def test_a_duration_curve_has_the_peak_and_the_average(load_factor):
    load = Load(id="D", bus="B", peak_mw=50.0, average_mw=50 * load_factor)
    load_mw = hours_with(Project(), load).load_mw
    assert load_mw.max() == 50
    assert load_mw.mean() == pytest.approx(50 * load_factor, rel=1e-9)
    u = (np.arange(8760) + 0.5) / 8760
    formula = (
        1 - 2 * (1 - load_factor) * u if load_factor >= 0.5 else (1 - u) ** (1 / load_factor - 1)
    )
    assert np.sort(load_mw)[::-1][1:] == pytest.approx(50 * formula[1:], abs=0.5)


def test_loads_with_no_profile_peak_with_the_profiles():
    project = fleet(peak_mw=10.0, load=[0.5, 1.0, 0.2, 0.7])
    hours = hours_with(project, Load(id="E", bus="B", peak_mw=8.0, average_mw=5.0))
    assert hours.load_mw == pytest.approx([5 + 4, 10 + 8, 2 + 2, 7 + 6])


def test_a_profile_spreads_an_average_that_has_no_peak():
    load = Load(id="D", bus="B", average_mw=3.0, profile="load")
    assert hours_with(fleet(peak_mw=1.0, load=[0.5, 1.0]), load).load_mw == pytest.approx([2, 4])


def test_thousands_of_load_factors_share_curves_and_keep_the_peak_and_the_energy():
    averages = np.random.default_rng(1).uniform(0.2, 0.9, 3000).tolist()
    loads = [Load(id=f"D{n}", bus="B", peak_mw=1.0, average_mw=a) for n, a in enumerate(averages)]
    hours = hours_with(Project(), *loads)
    assert sum(level.nbytes for level in hours.load_levels.values()) < 40e6
    assert (hours.peak_mw, hours.load_mw.mean()) == pytest.approx((3000, sum(averages)), rel=1e-9)
    means = [hours.load_levels[hours.load_shapes[load.id]].mean() for load in loads]
    assert means == pytest.approx(averages, rel=0.01)


@pytest.mark.parametrize("study", EXACT + SAMPLED)
def test_every_study_follows_the_duration_curve(study):
    """With one of two 60 MW units out, the mean shortfall is 40² / (2 × 60); with both, 70 MW."""
    project = fleet(unit("A", 60.0, 0.05), unit("C", 60.0, 0.05), peak_mw=100.0)
    project = project.putting(replace(project[Load][0], average_mw=70.0))
    right = 8760 * (2 * 0.05 * 0.95 * 40**2 / 120 + 0.05**2 * 70)
    assert eens_mwh(project, study) == near(right, study)


@pytest.mark.parametrize("study", EXACT + SAMPLED)
def test_every_study_takes_a_unit_out_for_its_fixed_overhaul(study):
    overhauled = unit("A", 100.0, 0.1, fixed_week=9, maintenance_weeks=13)
    project = fleet(overhauled, unit("C", 100.0, 0.1), peak_mw=80.0)
    right = 80 * (13 * 168 * 0.1 + (8760 - 13 * 168) * 0.01)
    assert eens_mwh(project, study) == near(right, study)


def test_a_plan_with_every_week_fixed_has_the_risk_of_adequacy():
    units = [unit(f"G{n}", 50.0, 0.1, fixed_week=1 + 2 * n, maintenance_weeks=3) for n in range(25)]
    shape = np.random.default_rng(1).uniform(0.6, 1, 8760)
    project = fleet(
        *units, Detail(key="profile_start", value="2026-04-01"), peak_mw=1000.0, load=shape
    )
    planned = values(project, "maintenance", draws=2)["eens_mwh"]
    assert values(project)["eens_mwh"] == pytest.approx(planned, rel=1e-9)


@pytest.mark.parametrize("study", EXACT + SAMPLED)
def test_every_study_counts_a_shunt_as_load(study):
    project = fleet(unit("A", 100.0, 0.1), peak_mw=90.0).putting(Bus(id="B", shunt_mw=20.0))
    assert eens_mwh(project, study) == near(8760 * (0.9 * 10 + 0.1 * 110), study)


def feeders(*more):
    ends = {"from_bus": "A", "to_bus": "B", "x_pu": 0.1, "failure_rate": 8.0, "repair_h": 10.0}
    return Project().putting(
        Bus(id="A"),
        Bus(id="B"),
        Generator(id="S", kind="infeed", bus="A", voltage_pu=1.0),
        Branch(id="L1", **ends),
        Branch(id="L2", commissioned=datetime(2091, 1, 1), **ends),
        Branch(id="L0", retired=datetime(2001, 1, 1), **ends),
        Load(id="D", bus="B", peak_mw=10.0),
        Detail(key="load_year", value="2080"),
        *more,
    )


def test_a_power_flow_lacks_a_unit_whose_overhaul_holds_the_peak_and_other_methods_say_so():
    def with_overhaul(week):
        local = unit(
            "G", 4.0, dispatch_mw=4.0, profile="load", fixed_week=week, maintenance_weeks=1
        )
        shaped = fleet(local, peak_mw=10.0, load=np.linspace(0.5, 1, 8760))
        return feeders(local, shaped[Load][0]).with_tables(shaped.table("profiles"))

    for week, mw in ((10, 6), (52, 10)):
        flows = relengine.to_dict(relengine.run(with_overhaul(week), "power-flow"))["tables"][
            "flows"
        ]
        assert [row["mw"] for row in flows] == pytest.approx([mw])
    for study in ("cut-sets", "markov", "sections"):
        assert "fixed overhaul of G" in " ".join(relengine.run(with_overhaul(10), study).warnings)


def test_an_ac_flow_counts_a_shunt_once():
    result = relengine.run(feeders(Bus(id="B", shunt_mw=5.0)), "contingencies", {"flow": "ac"})
    assert list(result.loads) == ["D"]


@pytest.mark.parametrize(
    "study", [*STATIONS, "contingencies", "composite", "sequential", "tearing"]
)
def test_every_study_takes_the_equipment_and_the_load_of_its_date(study):
    q, key = 80 / 8840, "eens_mwh"
    if study == "tearing":
        lolp = [values(feeders(), study, year=year)["lolp"] for year in (2090, 2091)]
        assert lolp == pytest.approx([q, q * q], rel=0.02)
        return
    rough = pytest.approx(8760 * q * 10, rel=0.06)
    assert eens_mwh(feeders(), study) == rough
    assert eens_mwh(feeders(), study, year=2090, growth_percent=10) / 1.1**10 == rough
    few = {"years": 500} if study == "sequential" else {}
    assert values(feeders(), study, year=2091, **few)[key] < 8760 * q * 10 / 20


def test_an_element_counts_from_its_commissioning_until_its_retirement():
    def lines(*date):
        return [line.id for line in case_at(feeders().case, datetime(*date)).in_service(Branch)]

    assert lines(2000, 12, 31) == ["L1", "L0"]
    assert lines(2001, 1, 1) == lines(2090, 12, 31) == ["L1"]
    assert lines(2091, 1, 1) == ["L1", "L2"]


@pytest.mark.parametrize("name", ["cut-sets", "adequacy"])
def test_a_result_goes_out_of_date_only_on_a_day_that_changes_the_case(name, monkeypatch):
    case = feeders(replace(unit("S", 50.0, 0.1), retired=datetime(2091, 1, 1))).case

    def fingerprint(*today):
        monkeypatch.setattr(dated, "datetime", type("Clock", (), {"now": lambda: datetime(*today)}))
        return STUDIES[name].fingerprint(case, STUDIES[name].settings({}))

    assert fingerprint(2030, 1, 1) == fingerprint(2090, 12, 31) != fingerprint(2091, 1, 1)


def test_compare_counts_a_unit_in_the_years_that_it_exists():
    project = parallel_units()
    first = project[Generator][0]
    life = {"commissioned": datetime(2042, 1, 1), "retired": datetime(2044, 9, 1)}
    project = project.putting(replace(first, id="G9", **life))
    settings = {"start_year": 2040, "years": 7, "growth_percent": 10, "tornado": False}
    rows = relengine.run(project, "compare", settings).tables["years"].rows
    costs = [row[3] for row in rows if row[0] == "two"]
    out = [0.01, 0.01, 1e-4, 1e-4, 1e-4, 0.01, 0.01]
    assert costs == pytest.approx([5000 * 8760 * q * 1.1**year for year, q in enumerate(out)])


def test_a_load_at_its_peak_all_year_is_told():
    project = fleet(unit("A", 100.0, 0.1), peak_mw=90.0)
    averaged = project.putting(replace(project[Load][0], average_mw=60.0))
    for study in ("adequacy", "composite"):
        assert "at its peak all year" in relengine.run(project, study).summary
        assert "at its peak all year" not in relengine.run(averaged, study).summary


def test_an_average_above_the_peak_is_refused():
    project = fleet(unit("A", 100.0, 0.1), peak_mw=90.0)
    with pytest.raises(InputError, match="between 0 and the peak"):
        relengine.run(project.putting(replace(project[Load][0], average_mw=95.0)), "adequacy")
