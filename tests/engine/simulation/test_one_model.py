"""A grid of stations: against a brute force, and the studies against one another."""

import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.flows.evaluator import Evaluator
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.records import CommonMode
from relengine.progress import Progress
from relengine.simulation.critical import Critical
from relengine.simulation.importance import Sampler
from relengine.simulation.strata import usual_strata
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relengine.studies.registry import usual_study
from tests.engine.flows.networks import with_switches_moved
from tests.engine.simulation.grids import BruteForce, random_grid
from tests.grids_of_stations import as_stations
from tests.support import case_named, sets_in_series

SEEDS = st.integers(0, 10**6)


def as_it_stands(seed):
    """With what the operator closes when nothing has failed, so that this is its normal state."""
    project = random_grid(seed)
    case = with_switches_moved(project.case, PowerSystem.of(project.case).switched)
    return replace(project, case=case), PowerSystem.of(case)


def eens(project, study, **chosen):
    return relengine.run(project, study, chosen).system["eens_mwh"]


@settings(max_examples=12)
@given(SEEDS)
def test_the_operator_sheds_as_little_as_any_choice_of_ties_and_bars(seed):
    project, system = as_it_stands(seed)
    brute = BruteForce(project.case)
    random, lasting = np.random.default_rng(seed), np.flatnonzero(~system.is_tripped)
    sets = np.array([random.choice(lasting, 2, False) for _ in range(8)])
    sets[:4, 1] = -1
    right = [brute.least_mw(*(system.events[e].owner for e in each if e >= 0)) for each in sets]
    assert Evaluator(system.grid).lost_mw(system.at_peak(sets)) == pytest.approx(right, abs=1e-5)


@settings(max_examples=12)
@given(SEEDS)
def test_a_second_fault_meets_the_grid_as_the_operator_left_it(seed):
    project, system = as_it_stands(seed)
    brute, random = BruteForce(project.case), np.random.default_rng(seed)
    faults = [at for at, event in enumerate(system.events) if event.shorts]
    for _ in range(8):
        first, second = random.choice(np.flatnonzero(~system.is_tripped)), random.choice(faults)
        out, fault = system.events[first], system.events[second]
        if out.owner != fault.owner:
            (plan,) = system.switching.plans(Events.of_outages([(first,)]))
            moved = frozenset(system.protection.scheme.names(plan))
            right_mw = brute.tripped_mw(fault.owner, fault.stuck, [out.owner], moved)
            (lost_mw,) = Evaluator(system.grid).lost_mw(system.at_peak(np.array([[first, second]])))
            assert lost_mw == pytest.approx(right_mw, abs=1e-5)


def sound_grids(count):
    """Those that lose nothing with nothing failed."""
    seed = 0
    while count:
        project, system = as_it_stands(seed := seed + 1)
        if not Evaluator(system.grid).lost_mw(system.intact)[0]:
            count -= 1
            yield project


def test_the_listed_classes_are_the_brute_force():
    for project in sound_grids(2):
        classes = relengine.to_dict(relengine.run(project, "failure-modes"))["tables"]["classes"]
        first = sum(row["eens_mwh"] for row in classes[:4])
        assert first == pytest.approx(BruteForce(project.case).first_order_mwh(), rel=1e-3)


def with_maintenance(project):
    work = {"maintenance_rate": 1.0, "maintenance_h": 60.0}
    return project.putting(*(replace(line, **work) for line in project[Branch]))


@pytest.mark.parametrize("number", range(4))
def test_every_study_gives_the_same_energy(number):
    *_, project = sound_grids(number + 1)
    project = with_maintenance(project) if number % 2 else project
    bounds = eens(project, "contingencies", order=3, cutoff=1e-13)
    assert bounds.high < 1.002 * bounds.low
    assert eens(project, "failure-modes").value == pytest.approx(bounds.value, rel=0.015)
    for study, chosen in (("composite", {}), ("hybrid", {}), ("sequential", {"years": 1500})):
        found = eens(project, study, workers=1, **chosen)
        # Twice the 95 % interval, so that this is no test of luck.
        assert 2 * found.low - found.value < bounds.value < 2 * found.high - found.value, study
    default = eens(project, "contingencies")
    assert default.low <= bounds.low and bounds.high <= default.high * (1 + 1e-9)


def without(project, is_dropped, **emptied):
    rows = (row for row in project.case.elements() if not is_dropped(row))
    return Project().putting(*(replace(r, **emptied) if isinstance(r, Branch) else r for r in rows))


@pytest.mark.parametrize(
    ("changed", "right"),
    [
        (lambda p: p, (400.80, 152.24, 27.86, 200.06, 20.64)),
        (
            lambda p: without(p, lambda e: getattr(e, "normally_open", 0)),
            (2406.1, 738, 574, 625, 469),
        ),
        (lambda p: without(p, lambda e: False, rating_mw=None), (84.60,)),
    ],
)
def test_three_stations_have_the_values_of_a_brute_force_to_second_order(changed, right):
    project = changed(case_named("three-stations"))
    for study, tolerance in (("failure-modes", 0.005), ("contingencies", 0.01)):
        result = relengine.run(project, study)
        loads = (result.loads[name] for name in ("DB1", "DB2", "DC1", "DC2"))
        found = [own["eens_mwh"].value for own in (result.system, *loads)]
        assert found[: len(right)] == pytest.approx(right, rel=tolerance)


@pytest.mark.parametrize("study", ["failure-modes", "composite", "contingencies"])
def test_the_order_of_rows_changes_nothing(study):
    project = with_maintenance(case_named("three-stations"))
    rows = (row for kind in ELEMENT_TYPES for row in list(project[kind])[::-1])
    assert eens(Project().putting(*rows), study) == eens(project, study)


@pytest.mark.parametrize("study", ["composite", "contingencies", "failure-modes"])
def test_perfect_switchgear_changes_no_index(study):
    plain = case_named("rbts")
    found, right = (relengine.run(p, study) for p in (as_stations(plain, is_perfect=True), plain))
    for key in ("eens_mwh", "lole_h", "lolf"):
        assert found.system[key].value == pytest.approx(right.system[key].value, rel=1e-6)


def two_ties(**cells):
    """M feeds the load, and is maintained a tenth of the year. LA fails far less than LB."""
    rows = [Bus(id="A"), Bus(id="B"), Generator(id="G", kind="infeed", bus="A")]
    for name, rate in (("M", 0.1), ("LA", 0.1), ("LB", 5.0)):
        work = {"maintenance_rate": 1.0, "maintenance_h": 876.0} if name == "M" else {}
        ends = {"from_bus": f"{name}1", "to_bus": f"{name}2"}
        rows += [Bus(id=bus) for bus in ends.values()]
        rows.append(Branch(id=name, **ends, failure_rate=rate, repair_h=10.0, **work))
        rows.append(Switch(id=f"C{name}", from_bus="A", to_bus=f"{name}1"))
        tie = {"id": "T" + name.translate(str.maketrans("AB", "21")), "normally_open": name != "M"}
        rows.append(Switch(**tie, from_bus=f"{name}2", to_bus="B", **cells.get(name, {})))
    return Project().putting(*rows, Load(id="D", bus="B", peak_mw=10.0, customers=1))


@pytest.mark.parametrize(
    ("cells", "standby_rate"),
    [({}, 0.1), ({"LB": {"priority": 1}}, 5.0), ({"LA": {"may_close": False}}, 5.0)],
)
def test_of_two_ties_the_safer_closes_unless_the_user_says_otherwise(cells, standby_rate):
    found = relengine.run(two_ties(**cells), "failure-modes").loads["D"]["frequency"].value
    assert found == pytest.approx(0.1 + 0.1 * standby_rate, rel=0.02)


def test_a_tie_that_would_do_harm_stays_open():
    """Closed, the short weak line would take most of the flow: 11 MW served, not 60."""
    line = {"from_bus": "A", "failure_rate": 1.0, "repair_h": 10.0, "switching_h": 0.0}
    project = Project().putting(
        *(Bus(id=name) for name in ("A", "B", "a1", "a2", "b1", "b2", "w1", "w2")),
        Generator(id="G", kind="infeed", bus="A"),
        Load(id="D", bus="B", peak_mw=100.0),
        *(Switch(id=f"C{n}", from_bus="A", to_bus=f"{n}1") for n in "abw"),
        *(Switch(id=f"T{n}", from_bus=f"{n}2", to_bus="B", normally_open=n == "w") for n in "abw"),
        Branch(id="a", **line | {"from_bus": "a1"}, to_bus="a2", x_pu=0.1, rating_mw=60.0),
        Branch(id="b", from_bus="b1", to_bus="b2", x_pu=0.1, rating_mw=60.0),
        Branch(id="w", from_bus="w1", to_bus="w2", x_pu=0.01, rating_mw=10.0),
    )
    assert eens(project, "failure-modes").value == pytest.approx(10 * 40, rel=1e-3)


def test_a_radial_branch_with_no_reactance_leaves_the_mesh_in_dc():
    """With L1 out, L2 takes two thirds of the flow, so 25 of the 100 MW are shed."""
    ends = {"from_bus": "A", "to_bus": "B", "rating_mw": 50.0}
    project = Project().putting(
        *(Bus(id=name) for name in "ABC"),
        Generator(id="G", kind="infeed", bus="A"),
        Branch(id="L1", **ends, x_pu=0.1, failure_rate=1.0, repair_h=10.0),
        Branch(id="L2", **ends, x_pu=0.1),
        Branch(id="L3", **ends, x_pu=0.2),
        Branch(id="spur", from_bus="B", to_bus="C"),
        Load(id="D", bus="C", peak_mw=100.0),
    )
    result = relengine.run(project, "contingencies")
    assert result.system["eens_mwh"].value == pytest.approx(25 * 8760 / 877)
    assert not any("reactance" in warning for warning in result.warnings)


def test_a_dc_link_takes_what_the_line_beside_it_cannot():
    project = Project().putting(
        *(Bus(id=name) for name in "AB"),
        Generator(id="G", kind="infeed", bus="A"),
        Branch(id="L", from_bus="A", to_bus="B", x_pu=0.1, rating_mw=30.0),
        Branch(id="K", kind="dc", from_bus="A", to_bus="B", rating_mw=80.0, scheduled_mw=75.0),
        Load(id="D", bus="B", peak_mw=100.0),
    )
    tables = relengine.to_dict(relengine.run(project, "contingencies", {"order": 1}))["tables"]
    shed = {row["elements"][0]: row["curtailed_mw"] for row in tables["contingencies"]}
    assert shed == pytest.approx({"K": 70, "L": 20})


def test_a_load_that_is_cut_off_for_the_whole_run_is_lost_for_certain():
    result = relengine.run(case_named("rbts"), "composite", {"out": "L9"})
    for own in (result.system, result.loads["D6"]):
        assert (own["lolp"].value, own["lolp"].basis) == (1, "exact")
    assert result.loads["D6"]["loep"].value == pytest.approx(1)
    by_load = sum(own["eens_mwh"].value for own in result.loads.values())
    assert result.system["eens_mwh"].value == pytest.approx(by_load)


def test_the_network_s_outages_alone_do_not_wait_for_every_unit_to_be_up():
    units = [
        Generator(id=f"G{n}", bus="A", capacity_mw=50.0, forced_outage_rate=0.1) for n in range(30)
    ]
    line = Branch(id="L", from_bus="A", to_bus="B", x_pu=0.1, failure_rate=1.0, repair_h=10.0)
    project = Project().putting(
        Bus(id="A"), Bus(id="B"), *units, line, Load(id="D", bus="B", peak_mw=10.0)
    )
    assert eens(project, "contingencies", outages="network").value == pytest.approx(87600 / 877)


def test_a_rare_local_shortage_is_found_among_hundreds_of_units():
    """Each pocket needs its own unit, which is out for 1e-5 of the time."""
    rows = [Bus(id="A"), Generator(id="G", kind="infeed", bus="A")]
    for n in range(220):
        rows += [
            Bus(id=f"B{n}"),
            Branch(id=f"L{n}", from_bus="A", to_bus=f"B{n}", x_pu=0.1, rating_mw=9.0),
            Generator(id=f"G{n}", bus=f"B{n}", capacity_mw=5.0, forced_outage_rate=1e-5),
            Load(id=f"D{n}", bus=f"B{n}", peak_mw=10.0, cost_per_kwh=1.0 + n),
        ]
    found = eens(Project().putting(*rows), "composite", workers=1, samples=4000)
    assert found.value == pytest.approx(220 * 1e-5 * 8760, rel=0.03)


@pytest.mark.parametrize("repair_h", [10.0, 500.0])
def test_failure_modes_samples_what_only_three_outages_lose(repair_h):
    project = sets_in_series([(3, [("line", 2.0, repair_h)])])
    load = relengine.run(project, "failure-modes").loads["D"]
    q = 2 * repair_h / (8760 + 2 * repair_h)
    assert load["unavailability"].value == pytest.approx(q**3, rel=0.03)
    assert load["frequency"].value == pytest.approx(q**3 * 3 * 8760 / repair_h, rel=0.03)


def test_failure_modes_gives_the_energy_of_a_system_that_units_decide():
    result = relengine.run(case_named("rbts"), "failure-modes", {"load": "peak"})
    assert result.system["eens_mwh"].value == pytest.approx(0.120008 * 8760, rel=0.025)
    assert result.system["lolf"].value == pytest.approx(4.16658, rel=0.04)


@pytest.mark.parametrize(
    ("more", "right_mwh"),
    [
        ((), 438_000 / 100**2),
        ([CommonMode(id="FUEL", elements=("G1", "G2"), failure_rate=1.0, repair_h=10.0)], 543.2),
        ([CommonMode(id="TOWER", elements=("L",), failure_rate=1.0, repair_h=10.0)], 543.2),
        ([Branch(id="L", from_bus="A", to_bus="B", in_service=False), "apart"], 4380),
    ],
)
def test_run_picks_a_study_that_counts_all_that_the_case_holds(more, right_mwh):
    unit = {"capacity_mw": 60.0, "failure_rate": 8760 / 9900, "repair_h": 100.0}
    project = Project().putting(
        *(Bus(id="A"), Bus(id="B"), Branch(id="L", from_bus="A", to_bus="B")),
        Generator(id="G1", bus="A", **unit),
        Generator(id="G2", bus="B" if "apart" in more else "A", **unit),
        Load(id="D", bus="B", peak_mw=50.0),
    )
    project = project.putting(*(row for row in more if row != "apart"))
    found = eens(project, usual_study(project.case).name)
    assert found.value == pytest.approx(right_mwh, rel=0.03)


def test_a_local_shortage_is_not_shared_among_hundreds_of_loads_of_equal_cost():
    rows = [Bus(id="A"), Bus(id="B"), Generator(id="G", kind="infeed", bus="A")]
    line = {"from_bus": "A", "to_bus": "B", "rating_mw": 6.0}
    rows += [Branch(id="L1", failure_rate=1.0, repair_h=10.0, **line), Branch(id="L2", **line)]
    rows += [Load(id=f"D{n}", bus="A", peak_mw=1.0) for n in range(250)]
    project = Project().putting(*rows, Load(id="FAR", bus="B", peak_mw=10.0))
    found = relengine.run(project, "failure-modes").loads
    assert found["FAR"]["eens_mwh"].value == pytest.approx(40)


def test_a_sampler_that_is_sent_to_a_worker_draws_the_same():
    system = PowerSystem.of(case_named("rbts").case)
    critical = Critical.of(system, Evaluator(system.grid), Progress())
    here = Sampler(system, usual_strata(system, critical))
    there = pickle.loads(pickle.dumps(here))
    one, other = (each.draw(np.random.default_rng(1)).weights for each in (here, there))
    assert one.tolist() == other.tolist()


def test_parallel_transformers_need_no_reactance():
    assert relengine.run(case_named("double-busbar"), "failure-modes").warnings == ()
