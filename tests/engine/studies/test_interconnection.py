import pickle
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load, Rating, Switch
from relengine.model.project import Project
from relengine.model.records import CommonMode
from relengine.problems import InputError
from relengine.progress import SILENT
from relengine.results.arithmetic import ends_of
from relengine.simulation.areas.partition import Areas
from relengine.simulation.areas.plans import Plans
from relengine.simulation.areas.sharing import SurplusEvaluator
from relengine.simulation.areas.sweep import Sweep
from relengine.simulation.state_sampling import adaptive_batches
from relengine.simulation.system import PowerSystem
from tests.engine.flows.networks import PlainProgram
from tests.support import OTHERS_DATA, case_named

QUICK = {"precision": 0.02, "workers": 1}
DATA = {"failure_rate": 8.76, "repair_h": 100.0}
OUT = 1 / 11


def pair(*more):
    """A has 2 × 60 MW for 50, and B has 2 × 30 MW for 45."""
    rows = [Bus(id=area, area=area) for area in "AB"]
    for area, size_mw, load_mw in (("A", 60.0, 50.0), ("B", 30.0, 45.0)):
        rows += [Generator(id=f"G{area}{n}", bus=area, capacity_mw=size_mw, **DATA) for n in "12"]
        rows.append(Load(id=f"D{area}", bus=area, peak_mw=load_mw))
    tie = Branch(id="T", from_bus="A", to_bus="B", rating_mw=25.0, **DATA)
    return Project().putting(*rows, tie, *more)


def by_brute_force(tie_mw, common=()):
    """Each area's LOLP, MW lost and frequency. The last of six events takes out `common`."""

    def lost(state):
        out = {n for n, on in zip(("GA1", "GA2", "GB1", "GB2", "T"), state, strict=False) if on}
        out |= set(common * state[-1])
        a = 60 * len({"GA1", "GA2"} - out) - 50
        b = 30 * len({"GB1", "GB2"} - out) - 45
        limit = tie_mw * ("T" not in out)
        return np.array([max(-x - min(max(y, 0), limit), 0) for x, y in ((a, b), (b, a))])

    found = np.zeros((3, 2))
    for state in product((0, 1), repeat=6):
        chance, mw = np.prod([OUT if on else 1 - OUT for on in state]), lost(state)
        repaired = [(*state[:at], 0, *state[at + 1 :]) for at in range(6) if state[at]]
        ends = sum(87.6 * (lost(after) == 0) for after in repaired) * (mw > 0)
        found += chance * np.array([mw > 0, mw, ends])
    return found


def holds(index, right):
    """Within one and a half of its interval, as many are tried."""
    if index.low is None:
        return index.value == pytest.approx(right)
    assert index.high - index.low < 0.5 * right
    return abs(index.value - right) <= 0.75 * (index.high - index.low)


@pytest.mark.parametrize("common", [(), ("T", "GA1"), ("GB1", "GB2")])
def test_two_areas_agree_with_brute_force(common):
    modes = [CommonMode(id="M", elements=common, **DATA)] * bool(common)
    result = relengine.run(pair(*modes), "interconnection", QUICK)
    for prefix, tie_mw in (("", 25), ("isolated_", 0)):
        rights = by_brute_force(tie_mw, common)
        for (row, key), (column, area) in product(
            enumerate(("lolp", "edns_mw", "lolf")), enumerate("AB")
        ):
            assert holds(result.areas[area][prefix + key], rights[row, column]), (prefix, key, area)
    for name, tie_mw, lost, *_ in result.tables["tie_capacity"].rows:
        if name == "All areas":
            right = by_brute_force(1e9 if tie_mw is None else tie_mw, common)[1].sum()
            assert holds(lost, 8760 * right)
    worth = by_brute_force(0, common)[1].sum() - by_brute_force(25, common)[1].sum()
    assert holds(result.elements["T"]["worth_mwh"], 8760 * worth)


def test_the_tie_capacity_can_be_set_and_a_tie_left_out():
    small = relengine.run(pair(), "interconnection", QUICK | {"tie_mw": 8})
    assert holds(small.system["edns_mw"], by_brute_force(8)[1].sum())
    apart = relengine.run(pair(), "interconnection", QUICK | {"out": "T"})
    assert apart.system["eens_mwh"] == apart.system["isolated_eens_mwh"]
    assert "No branch in service joins two areas" in apart.warnings[0]


@pytest.mark.parametrize("seed", range(12))
def test_surplus_is_shared_as_a_linear_program_shares_it(seed):
    random = np.random.default_rng(seed)
    count = int(random.integers(3, 7))
    margins = random.choice([-60.0, -35.0, -20.0, 25.0, 50.0], count)
    margins[0] = -30
    ties = np.triu(random.choice([0.0, 0.0, 10.0, 30.0], (count, count)), 1)
    rows = [Bus(id=f"B{n}") for n in range(count)]
    for n, mw in enumerate(margins.tolist()):
        rows.append(Generator(id=f"G{n}", bus=f"B{n}", capacity_mw=max(mw, 0)))
        rows.append(Load(id=f"D{n}", bus=f"B{n}", peak_mw=max(-mw, 0)))
    for a, b in zip(*ties.nonzero(), strict=True):
        rows.append(Branch(id=f"T{a}{b}", from_bus=f"B{a}", to_bus=f"B{b}", rating_mw=ties[a, b]))
    right = PlainProgram(Project().putting(*rows), (), "transport").shed_mw()
    # Each area also serves a cheap load of its own, which must not be shed for another's.
    rows[:count] = [Bus(id=f"B{n}", area=f"A{n}") for n in range(count)]
    for n in range(count):
        rows.append(Generator(id=f"H{n}", bus=f"B{n}", capacity_mw=40.0))
        rows.append(Load(id=f"E{n}", bus=f"B{n}", peak_mw=40.0, cost_per_kwh=1.0 + n))
    areas = Areas(PowerSystem.of(Project().putting(*rows).case))
    curtailment = SurplusEvaluator(areas, areas.system.grid, "transport").evaluate(
        areas.system.intact
    )
    assert curtailment.shed_mw[0] @ areas.has_load == pytest.approx(right, abs=1e-3)


def test_each_area_of_rts96_alone_is_rts79():
    if not (folder := OTHERS_DATA / "cases" / "rts96").exists():
        pytest.skip("rts96 is not shipped")
    result = relengine.run(relengine.load(folder), "interconnection", QUICK | {"precision": 0.05})
    for own in result.areas.values():
        assert own["isolated_generation_eens_mwh"].value == pytest.approx(1176.30, abs=0.005)
        assert holds(own["isolated_eens_mwh"], 1300.04)
    assert result.system["generation_eens_mwh"].value == pytest.approx(24.2603, abs=5e-5)
    assert holds(result.system["eens_mwh"], 28.452)


@cache
def two_areas(study="interconnection", **settings):
    return relengine.run(case_named("two-areas"), study, QUICK | {"precision": 0.05} | settings)


def agree(one, other):
    (_, low, high), (_, other_low, other_high) = ends_of(one), ends_of(other)
    slack = (high - low + other_high - other_low) / 4 + 1e-9 * high
    return low - slack <= other_high and other_low - slack <= high


def test_the_joined_areas_are_those_of_composite_and_none_is_worse_off():
    result, composite = two_areas(), two_areas("composite")
    for key in ("eens_mwh", "lole_h", "generation_eens_mwh", "network_eens_mwh"):
        assert result.system[key].value == pytest.approx(composite.system[key].value, rel=1e-6)
    assert agree(result.system["lolf"], composite.system["lolf"])
    assert agree(result.system["lole_d"], two_areas("composite", load="daily").system["lole_d"])
    assert agree(result.system["peak_lolp"], two_areas("composite", load="peak").system["lolp"])
    for key in ("eens_mwh", "generation_eens_mwh", "isolated_network_eens_mwh"):
        parts = sum(own[key].value for own in result.areas.values())
        assert parts == pytest.approx(result.system[key].value, rel=1e-6)
    for own in result.areas.values():
        assert own["saved_mwh"].low > 0
        assert own["isolated_lole_d"].value < result.system["isolated_lole_d"].value
    by_cost = two_areas(sharing="cost").areas
    for name, own in composite.areas.items():
        assert by_cost[name]["eens_mwh"] == own["eens_mwh"]
    apart = two_areas("composite", out="T1,T2")
    for key in ("eens_mwh", "lole_h", "lolf"):
        assert agree(result.system[f"isolated_{key}"], apart.system[key]), key
        for name, own in apart.areas.items():
            assert agree(result.areas[name][f"isolated_{key}"], own[key]), (name, key)


def test_an_areas_own_line_is_its_transmission_and_the_tie_relieves_it():
    """A's load lies at the end of one line, where the tie comes in too."""
    project = pair(Bus(id="N", area="A"), Branch(id="L", from_bus="A", to_bus="N", **DATA))
    project = project.putting(
        replace(project[Load].row("DA"), bus="N"), replace(project[Branch].row("T"), from_bus="N")
    )
    rows = relengine.run(project, "interconnection", QUICK).tables["causes"].rows
    energy = {row[1:3]: row[-1] for row in rows if row[0] == "Area A"}
    assert energy["alone", "Generation"].value == pytest.approx(8760 * 50 * OUT**2)
    assert holds(energy["alone", "Transmission"], 8760 * 50 * OUT * (1 - OUT**2))
    cut_off = 1 - (1 - OUT) * (1 - OUT**2)
    assert holds(energy["joined", "Total"], 8760 * cut_off * (50 - 15 * (1 - OUT) ** 3))


def test_a_worker_gets_the_same_batch_of_the_sweep():
    plans = Plans.of(Areas(PowerSystem.of(pair().case)), None)
    sampler = adaptive_batches(plans.areas.system, "transport", 1, SILENT).sampler
    sweep = Sweep(plans, sampler, "transport", 1, True, np.ones((1, 2, 3)))
    sweep(0)
    there = pickle.loads(pickle.dumps(sweep))(1)
    assert all((own.sums == there[key].sums).all() for key, own in sweep(1).items())


def test_a_ties_seasonal_rating_counts():
    project = pair().putting(Rating(branch="T", months="1-6", rating_mw=8.0))
    share = 181 / 365
    right = share * by_brute_force(8)[1].sum() + (1 - share) * by_brute_force(25)[1].sum()
    assert holds(relengine.run(project, "interconnection", QUICK).system["edns_mw"], right)


@pytest.mark.parametrize("tie_mw", [0, 8])
def test_a_switch_is_a_tie_that_can_be_given_a_capacity(tie_mw):
    project = pair().with_tables(Project()[Branch])
    project = project.putting(Switch(id="T", kind="disconnector", from_bus="A", to_bus="B"))
    result = relengine.run(project, "interconnection", QUICK | {"tie_mw": tie_mw})
    perfect = pair(Branch(id="T", from_bus="A", to_bus="B", rating_mw=float(tie_mw)))
    right = relengine.run(perfect, "contingencies", {"order": 4}).system["edns_mw"].value
    assert holds(result.system["edns_mw"], right) and list(result.elements) == ["T"]


def test_a_bus_with_no_area_takes_its_neighbours_unless_they_differ():
    case = pair(Bus(id="N"), Branch(id="L", from_bus="A", to_bus="N"))
    case = case.putting(replace(case[Load].row("DA"), bus="N"))
    result = relengine.run(case, "interconnection", QUICK)
    assert result.areas["A"]["isolated_lolp"].value == pytest.approx(OUT**2)
    with pytest.raises(InputError, match="lies between A and B"):
        relengine.run(case.putting(Branch(id="M", from_bus="B", to_bus="N")), "interconnection")
    with pytest.raises(InputError, match="two areas or more"):
        relengine.run(case_named("rbts"), "interconnection")


def test_areas_that_are_never_short_and_one_with_no_unit():
    sure = [Generator(id=f"S{area}", kind="infeed", bus=area) for area in "AB"]
    assert "No area is ever short" in relengine.run(pair(*sure), "interconnection", QUICK).summary
    bare = [Bus(id="C", area="C"), Load(id="DC", bus="C", peak_mw=5.0)]
    case = pair(*sure, *bare, Branch(id="U", from_bus="B", to_bus="C", **DATA))
    fed = relengine.run(case, "interconnection", QUICK).areas["C"]
    assert fed["isolated_lolp"].value == 1 and holds(fed["lolp"], OUT)


def test_the_area_that_bears_generations_loss_has_room_below_its_estimate():
    """Its estimates are skewed to the low side, so an interval that leans upward runs high."""
    west = relengine.run(case_named("two-areas"), "composite", {"workers": 1}).areas["West"]
    for key in ("eens_mwh", "lole_h", "lolf"):
        assert west[key].value - west[key].low > 0.85 * (west[key].high - west[key].value), key
