"""The fault tree's `gates` table, evaluated by itself, against every state and the cut sets."""

from dataclasses import replace
from itertools import combinations
from math import prod

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch
from relengine.model.project import Project
from relengine.probability.connectivity import deduction
from tests.engine.studies.test_cut_sets_brute_force import ALONE, common_modes, is_fed, schemes
from tests.support import case_named, sets_in_series


def run(project, study="fault-tree", **chosen):
    return relengine.to_dict(relengine.run(project, study, ALONE | chosen))


def formula_of(found, load, gate=None):
    """As nested (gate, inputs), from the tables that scripts read."""
    gates = {row["id"]: row for row in found["tables"]["gates"] if row["load"] == load}

    def nested(name):
        return (
            (gates[name]["gate"], tuple(map(nested, gates[name]["inputs"])))
            if name in gates
            else name
        )

    return nested(gate or next(iter(gates)))


def knowing(formula, states):
    if isinstance(formula, str):
        return states.get(formula, formula)
    gate, inputs = formula
    deciding = gate == "or"
    inputs = [knowing(each, states) for each in inputs]
    if any(each is deciding for each in inputs):
        return deciding
    inputs = tuple(each for each in inputs if not isinstance(each, bool))
    return (gate, inputs) if inputs else not deciding


def probability(formula, q, known):
    """By Shannon's expansion on the first event that is left."""
    if isinstance(formula, bool):
        return float(formula)
    if formula not in known:
        event = formula
        while not isinstance(event, str):
            event = event[1][0]
        up, down = (probability(knowing(formula, {event: s}), q, known) for s in (False, True))
        known[formula] = up + q[event] * (down - up)
    return known[formula]


def evaluated(found, load, gate=None):
    q = {row["id"]: row["unavailability"] for row in found["tables"]["basic_events"]}
    return probability(knowing(formula_of(found, load, gate), {}), q, {})


@settings(max_examples=80)
@given(schemes(), st.data())
def test_the_gates_are_true_in_just_the_states_with_no_supply(rows, data):
    modes = data.draw(common_modes(rows))
    failing = [row for row in (*rows[:-1], *modes) if row.failure_rate]
    q = {r.id: r.failure_rate / (r.failure_rate + 8760 / r.repair_h) for r in failing}
    found = run(Project().putting(*rows, *modes))
    formula, lost = formula_of(found, "D"), 0
    for down in (set(down) for n in range(len(q) + 1) for down in combinations(q, n)):
        is_lost = not is_fed(rows, down.union(*(m.elements for m in modes if m.id in down)))
        assert knowing(formula, {name: name in down for name in q}) is is_lost
        lost += is_lost * prod(q[c] if c in down else 1 - q[c] for c in q)
    assert found["loads"]["D"]["unavailability"]["value"] == pytest.approx(lost, rel=1e-9, abs=0)


@pytest.mark.parametrize("name", ["iraq-400kv", "kafr-el-sheikh", "double-busbar", "rbts"])
def test_the_gates_give_the_unavailability_of_the_cut_sets(name):
    found, by_cuts = run(case_named(name)), run(case_named(name), "cut-sets")
    ids = [row["id"] for row in found["tables"]["gates"]]
    assert len(set(ids)) == len(ids)
    assert any(row["uses"] > 1 for row in found["tables"]["basic_events"]) or name == "iraq-400kv"
    for load, indices in by_cuts["loads"].items():
        exact = pytest.approx(indices["unavailability"]["value"], rel=1e-9, abs=0)
        assert found["loads"][load]["unavailability"]["value"] == exact
        assert evaluated(found, load) == exact
    for row in found["tables"]["gates"][:8]:
        own = evaluated(found, row["load"], row["id"])
        assert row["probability"] == pytest.approx(own, rel=1e-9, abs=0)


def test_a_mesh_too_large_to_deduce_has_its_likeliest_cuts_and_says_how_much_they_hold(monkeypatch):
    monkeypatch.setattr(deduction, "MOST_STEPS", 0)
    found = run(case_named("kafr-el-sheikh"), loads="M1")
    load = found["loads"]["M1"]
    assert load["unavailability"]["value"] == pytest.approx(1.3569899e-6, rel=1e-6)
    assert load["top_probability"]["value"] == pytest.approx(evaluated(found, "M1"), rel=1e-9)
    assert 0.999 < load["top_probability"]["value"] / load["unavailability"]["value"] < 1
    assert any("likeliest cuts, which hold 99.9" in each for each in found["warnings"])


def test_a_long_feeder_has_no_gate_too_wide_for_a_page():
    found = run(sets_in_series([(1, [("line", 0.1, 5.0)] * 40)]))
    assert max(len(row["inputs"]) for row in found["tables"]["gates"]) == 16
    assert evaluated(found, "D") == pytest.approx(1 - (8760 / 8760.5) ** 40)


def test_no_gate_takes_an_elements_id_and_a_load_that_is_cut_off_is_certain_to_be_out():
    project = case_named("single-bus")
    project = project.putting(replace(project[Branch].row("L1"), id="GT1"))
    found = run(project, out="T1")
    assert "GT1" not in [row["id"] for row in found["tables"]["gates"]]
    assert evaluated(found, "LOAD1") == found["loads"]["LOAD1"]["unavailability"]["value"] == 1
