"""Each saving against a rerun with the element perfect; the data's range against many reruns."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from hypothesis import Phase, assume, given, settings
from scipy.stats import gamma

import relengine
from relengine.model.elements import Branch, Bus, FromHistory, Generator, Load, Switch
from relengine.model.project import Project
from relengine.model.records import CommonMode
from relengine.model.unit_models import CapacityState
from relengine.probability.terms import Terms
from relengine.results.overlay import overlays_of
from relengine.studies.registry import STUDIES
from tests.engine.flows.networks import two_lines
from tests.engine.studies.schemes import stations
from tests.engine.studies.test_composite import near
from tests.support import CLEAN_LOG, PERIOD, case_named

KEYS = {"saved_eens_mwh": "eens_mwh", "saved_cost": "interruption_cost"}
ALONE = {"full_model": "never"}
EVERY_STATE = {"order": 100}


def perfect(project, name):
    element = replace(project.case.element(name), failure_rate=0.0, forced_outage_rate=None)
    if isinstance(element, Switch):
        element = replace(element, active_failure_rate=0.0, stuck_probability=0.0)
    states = project[CapacityState]
    kept = [at for at, state in enumerate(states) if state.generator != name]
    return project.with_tables(states.taking(kept)).putting(element)


def saved_by_rerun(project, study, names, **given):
    given |= ALONE if study == "cut-sets" else {}
    whole = relengine.run(project, study, given)
    for name in names:
        after = relengine.run(perfect(project, name), study, given).system
        for ours, key in KEYS.items():
            found = whole.elements.get(name, {}).get(ours)
            yield name, ours, found, whole.system[key].value - after[key].value


def ranking(result):
    return [row[1] for row in result.tables["where_to_spend"].rows]


@pytest.mark.usefixtures("listed_only")
@pytest.mark.parametrize("study", ["failure-modes", "cut-sets"])
@settings(max_examples=8, phases=[Phase.generate])
@given(project=stations(ratings=(None, 4.0)))
def test_a_station_saves_what_a_rerun_with_a_perfect_element_saves(study, project):
    mode = CommonMode(id="M", elements=("B1", "E0"), failure_rate=0.1, repair_h=5.0)
    project = project.putting(mode)
    chosen = STUDIES[study]
    assume(not any(p.is_error for p in chosen.problems(project.case, chosen.settings({}))))
    names = [part.id for part in project.case.components()][::2]
    for name, key, found, right in saved_by_rerun(project, study, names):
        assert (found.value if found else 0) == pytest.approx(right, rel=1e-7, abs=1e-6), name + key


def test_the_priced_shortfall_puts_the_transformers_first():
    project = case_named("double-busbar")
    result = relengine.run(project, "failure-modes")
    first = ranking(result)[:2]
    assert {project[Branch].row(name).kind for name in first} == {"transformer"}
    for _, _, found, right in saved_by_rerun(project, "failure-modes", first):
        assert found.value == pytest.approx(right)
    assert set(KEYS) <= {overlay.field.key for overlay in overlays_of(result)}
    assert result.charts[1].labels[:2] == tuple(result.names[name] for name in first)


@pytest.mark.parametrize("study", ["cut-sets", "contingencies", "composite", "hybrid"])
def test_an_outage_of_two_lines_is_saved_whole_by_either(study):
    result = relengine.run(two_lines(), study)
    assert ranking(result) == ["L1", "L2"]
    for own in result.elements["L1"], result.elements["L2"]:
        assert own["saved_eens_mwh"].value == pytest.approx(result.system["eens_mwh"].value)
        assert "saved_cost" not in own


@cache
def network():
    """Two feeders behind breakers that stick, a weak tie, and a unit with a derated state."""
    fails = {"failure_rate": 4.0, "repair_h": 40.0, "switching_h": 8.0}
    rows = [Bus(id=name) for name in ("A", "A1", "A2", "B", "C")]
    rows += [
        Generator(id="G1", bus="A", capacity_mw=30.0, failure_rate=1.0, repair_h=20.0),
        Generator(id="G2", bus="A", capacity_mw=20.0),
    ]
    for n, bus in ((1, "B"), (2, "C")):
        rows += [
            Switch(id=f"K{n}", kind="breaker", from_bus="A", to_bus=f"A{n}", stuck_probability=0.2),
            Branch(id=f"L{n}", from_bus=f"A{n}", to_bus=bus, x_pu=0.1, **fails),
            Load(id=f"D{n}", bus=bus, peak_mw=10.0 * n + 5, cost_per_kwh=1.0 + 3 * n),
        ]
    project, levels = Project().putting(*rows), ((20.0, 0.9), (8.0, 0.07), (0.0, 0.03))
    states = (CapacityState(generator="G2", capacity_mw=mw, probability=p) for mw, p in levels)
    return project.with_tables(project[CapacityState].adding(states))


@cache
def exact_savings():
    names = "G1", "G2", "K1", "K2", "L1", "L2"
    return list(saved_by_rerun(network(), "contingencies", names, **EVERY_STATE))


def test_listed_outages_save_what_a_rerun_saves():
    """A breaker's is approximate, as the ways of clearing a fault are independent events."""
    for name, key, found, right in exact_savings():
        assert found.value == pytest.approx(right, rel=0.005 if name[0] == "K" else 1e-7), (
            name + key
        )


@pytest.mark.parametrize(("study", "given"), [("composite", {}), ("hybrid", EVERY_STATE)])
def test_sampled_savings_hold_those_of_a_rerun(study, given):
    result = relengine.run(network(), study, {"workers": 1, "samples": 20_000} | given)
    for name, key, _, right in exact_savings():
        found = result.elements[name][key]
        assert near(found, right) and found.value == pytest.approx(right, rel=0.25), name + key


def logged(project, **shapes):
    parts = (project.case.element(name) for name in shapes)
    return project.putting(
        *(
            replace(part, from_history=FromHistory(0, "", "", True, True, shapes[part.id]))
            for part in parts
        )
    )


def range_of(result, row=0):
    return result.tables["data_range"].rows[row][3:]


@pytest.mark.parametrize(
    ("study", "given"),
    [("cut-sets", ALONE), ("failure-modes", {}), ("contingencies", EVERY_STATE), ("composite", {})],
)
def test_one_uncertain_rate_gives_the_reruns_at_its_own_quantiles(study, given):
    project = logged(network().with_tables(network()[CapacityState].taking([])), L2=3.0)
    result, line = relengine.run(project, study, given), project[Branch].row("L2")
    for end, ratio in enumerate(gamma.ppf([0.025, 0.975], 3.0, scale=1 / 3)):
        changed = project.putting(replace(line, failure_rate=line.failure_rate * float(ratio)))
        right = relengine.run(changed, study, given).system
        for row, key in enumerate(KEYS.values()):
            assert range_of(result, row)[end] == pytest.approx(right[key].value, rel=0.04)
    assert result.headlines[-1].label == "95 % range of EENS"


@cache
def range_by_reruns():
    """Of two lines in parallel, whose rates multiply. Even draws need fewer reruns."""
    project, count = two_lines(), 233
    evenly = (np.arange(count) + 0.5) / count, (np.arange(count) * 144 % count + 0.5) / count
    draws = [gamma.ppf(each, a, scale=1.5 / a) for each, a in zip(evenly, (4, 9), strict=True)]
    lost = []
    for rates in np.transpose(draws).tolist():
        lines = (replace(b, failure_rate=r) for b, r in zip(project[Branch], rates, strict=True))
        lost.append(
            relengine.run(project.putting(*lines), "cut-sets", ALONE).system["eens_mwh"].value
        )
    return np.quantile(lost, [0.025, 0.975])


@pytest.mark.parametrize(
    "study", ["cut-sets", "failure-modes", "contingencies", "composite", "hybrid"]
)
def test_rates_that_multiply_give_the_range_of_many_reruns(study):
    result = relengine.run(logged(two_lines(), L1=4.0, L2=9.0), study)
    assert range_of(result) == pytest.approx(range_by_reruns(), rel=0.07)


def test_thinned_terms_grow_as_all_of_them_do():
    random = np.random.default_rng(1)
    terms = Terms(random.integers(-1, 30, (20_000, 3)), random.lognormal(0, 2, (20_000, 2)))
    factors = random.gamma(4, 1 / 4, (30, 20))
    assert len(terms.thinned(2000).sets) <= 2000
    assert terms.thinned(2000).growth(factors) == pytest.approx(terms.growth(factors), rel=0.06)


def test_a_history_gives_the_range_of_its_posteriors():
    before = case_named("kafr-el-sheikh")
    assert "data_range" not in relengine.run(before, "failure-modes").tables
    project, _ = relengine.apply_log(before, relengine.load_log(CLEAN_LOG, **PERIOD))
    result = relengine.run(project, "failure-modes")
    low, high = range_of(result)
    assert low < result.system["eens_mwh"].value < high
