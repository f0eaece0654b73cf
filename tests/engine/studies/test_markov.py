"""SUBSCOM: its worked example, and its sets against every state of small schemes."""

from itertools import combinations, product
from math import prod

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import relengine
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.project import Project
from relengine.probability.markov_chain import steady_state
from relengine.topology.connectivity import Connectivity
from tests.engine.studies.test_cut_sets_brute_force import (
    ALONE,
    common_modes,
    is_fed,
    minimal,
    schemes,
)
from tests.support import case_named, sets_in_series, subscom_example


def run(project, **chosen):
    return relengine.to_dict(relengine.run(project, "markov", ALONE | chosen))


def test_the_worked_examples_matrices():
    tables = run(subscom_example(), pairs="cable-4a-0")["tables"]
    elements = [(row["set"], row["failure_rate"], row["repair_h"]) for row in tables["sets"]]
    data = [(1, 0.622, 10.437299)] * 2 + [(2, 0.018, 7.111111)]
    data += [(3, 0.07, 99.428571)] * 2 + [(4, 0.1, 28.8)] * 2
    assert elements == [pytest.approx(each) for each in data]
    k1, k2, k3, rates = (
        np.array([list(row["entries"].values()) for row in tables[key]])
        for key in ("k1", "k2", "k3", "transition_rates")
    )
    assert k1[:, -1].tolist() == [0, 0, 0, 0, 0, 2, 2]
    assert k1[:, :-1].sum(axis=0).tolist() == [2, 1, 2, 2]
    assert k2.sum(axis=0).tolist() == [3, 3, 5, 3, 3, 2, 2]
    assert k3[1].tolist() == [2, 0, 8, 9, 10, 11, 12] and k3[6, 6] == 23 and (k3 == k3.T).all()
    states = tables["states"]
    assert (len(states), sum(row["supply"] == "lost" for row in states)) == (23, 9)
    assert rates.sum(axis=0) == pytest.approx(0, abs=1e-9)
    assert rates @ [row["probability"] for row in states] == pytest.approx(0, abs=1e-12)
    assert (rates[6, 0], rates[22, 6]) == pytest.approx((0.2, 0.1))


def test_marking_pairs_changes_the_number_of_states_and_no_index():
    every, none = (run(subscom_example(), mark_pairs=mark) for mark in (True, False))
    assert [len(each["tables"]["states"]) for each in (every, none)] == [14, 29]
    for key in ("unavailability", "frequency"):
        assert every["loads"]["D"][key]["value"] == pytest.approx(
            none["loads"]["D"][key]["value"], rel=1e-12
        )


@pytest.mark.parametrize(
    ("name", "sets"),
    [
        ("iraq-400kv-geographic", "1 2 3|6, 4|5 7"),
        ("single-bus", "BB1 CB3 T1, CB1 L1|CB2 L2"),
        ("sectionalized-bus", "BB1 CB3 T1, BB2 CB2 CB5 L2|CB1 L1"),
    ],
)
def test_the_sets_that_a_drawing_gives(name, sets):
    rows = run(case_named(name))["tables"]["sets"]
    rows = [row for row in rows if row["load"] == rows[0]["load"]]
    found = {
        frozenset(frozenset(r["elements"]) for r in rows if r["set"] == row["set"]) for row in rows
    }
    assert found == {
        frozenset(frozenset(e.split()) for e in each.split("|")) for each in sets.split(",")
    }


@pytest.mark.parametrize(
    "name", ["iraq-400kv", "ring-bus", "kafr-el-sheikh", "double-bus-double-breaker"]
)
def test_an_element_may_stand_in_several_cuts(name):
    project = case_named(name)
    found = run(project)
    assert not any("chain" in warning for warning in found["warnings"])
    for load, indices in relengine.run(project, "cut-sets", ALONE).loads.items():
        k1 = [list(r["entries"].values())[:-1] for r in found["tables"]["k1"] if r["load"] == load]
        assert np.sum(k1, axis=1).max() > 1 and np.sum(k1, axis=1).min() > 0
        for key in ("frequency", "unavailability"):
            assert found["loads"][load][key]["value"] == pytest.approx(
                indices[key].value, rel=0.015
            )


def test_every_load_of_rbts_bus2_has_sets():
    assert len({row["load"] for row in run(case_named("rbts-bus2"))["tables"]["states"]}) == 22


def test_the_states_go_as_deep_as_the_likely_cuts_though_a_rare_one_is_smaller():
    found = run(sets_in_series([(1, [("bar", 1e-4, 1.0)]), (3, [("line", 1.0, 100.0)])]))
    exact = 1e-4 / 8760 + (100 / 8860) ** 3
    assert found["loads"]["D"]["unavailability"]["value"] == pytest.approx(exact, rel=1e-4)
    assert max(len(row["elements"]) for row in found["tables"]["states"]) == 3


@settings(max_examples=40)
@given(schemes(), st.data())
def test_any_scheme_with_common_modes_comes_close_to_the_exact_figure(rows, data):
    load = run(Project().putting(*rows, *data.draw(common_modes(rows))))["loads"]["D"]
    exact = load["exact_unavailability"]["value"]
    assert load["unavailability"]["value"] == pytest.approx(exact, rel=0.011, abs=0)


def test_sets_are_found_where_sound_links_cross_between_them():
    rows = [Bus(id="S"), Bus(id="T"), Generator(id="G", bus="S"), Load(id="D", bus="T")]
    rows += [Bus(id=name, failure_rate=1.0, repair_h=9.0) for name in "ABXY"]
    ends = ["SA", "SB", "XT", "YT", *map("".join, product("AB", "XY"))]
    rows += [Branch(id=a + b, from_bus=a, to_bus=b) for a, b in ends]
    found = run(Project().putting(*rows))["tables"]["sets"]
    assert [(row["set"], *row["elements"]) for row in found] == [
        (1, "A"),
        (1, "B"),
        (2, "X"),
        (2, "Y"),
    ]


@settings(max_examples=150)
@given(schemes())
def test_the_verdict_on_sets_is_the_one_that_all_the_cuts_give(rows):
    failing = [row.id for row in rows[:-1] if row.failure_rate]
    states = [frozenset(c) for n in range(len(failing) + 1) for c in combinations(failing, n)]
    cuts = minimal({down for down in states if not is_fed(rows, down)})
    paths = minimal({frozenset(failing) - down for down in states if is_fed(rows, down)})
    column = {c: frozenset(path for path in paths if c in path) for c in failing}
    merged = {frozenset(column[c] for c in cut) for cut in cuts}
    model = Connectivity.of(Project().putting(*rows).case, ())
    logic = model.logics().logic_of(rows[-1].bus, lambda: None)
    assert logic.is_exact == (sum(map(len, merged)) == len(set().union(*merged)))
    named = {
        frozenset(column[element[0]] for element in each) for each in logic.clash or logic.sets
    }
    assert named == merged if logic.is_exact else len(named) == 2 and named <= merged


def test_the_steady_state_keeps_the_digits_of_tiny_probabilities():
    ring = {(0, 1): 1e-9, (1, 2): 3.0, (2, 3): 5e6, (3, 0): 7.0}
    stays = [1 / rate for rate in ring.values()]
    assert steady_state(ring, 4) == pytest.approx([t / sum(stays) for t in stays], rel=1e-14, abs=0)
    ladder = {(n, n + 1): 1e-4 for n in range(5)} | {(n + 1, n): 1e3 for n in range(5)}
    assert steady_state(ladder, 6)[5] == pytest.approx(prod([1e-7] * 5), rel=1e-6, abs=0)


@pytest.mark.parametrize(
    ("name", "load"), [("kafr-el-sheikh", "M1"), ("double-busbar", ""), ("rts79", "D3")]
)
def test_the_matrices_alone_give_the_loads_unavailability(name, load):
    """Whole on the stations; in RTS-79, of the likeliest cuts."""
    found = run(case_named(name), loads=load)
    k1, k2, k3, rates = (
        np.array([list(row["entries"].values()) for row in found["tables"][key]])
        for key in ("k1", "k2", "k3", "transition_rates")
    )
    assert k1.shape[0] == k2.shape[1] and (k3 == k3.T).all()
    assert rates.sum(axis=0) == pytest.approx(0, abs=1e-8)
    listed = found["tables"].get("transition_list", [])
    assert [row["diagonal"] for row in listed] == (rates.diagonal().tolist() if listed else [])
    balance = np.vstack([np.ones(len(rates)), rates[1:]])
    probabilities = np.linalg.solve(balance, np.eye(len(rates))[0])
    states = found["tables"]["states"]
    for state in (state for state in states if " or " not in state["down"]):
        down = [f"E{n}" in state["down"].split(", ") for n in range(1, len(k1) + 1)]
        is_lost = (k1[down, :-1].sum(axis=0) == k1[:, :-1].sum(axis=0)).any()
        assert is_lost == (state["supply"] == "lost")
    lost = probabilities @ [state["supply"] == "lost" for state in states]
    (indices,) = found["loads"].values()
    assert lost == pytest.approx(indices["unavailability"]["value"], rel=1e-6)
    assert lost == pytest.approx(indices["exact_unavailability"]["value"], rel=0.01)
    assert any("likeliest cuts" in each for each in found["warnings"]) == (name == "rts79")


def test_where_no_chain_comes_close_the_load_has_matrices_and_the_exact_figures():
    units = (Generator(id=f"G{n}", bus="B", failure_rate=100.0, repair_h=100.0) for n in range(14))
    found = run(Project().putting(Bus(id="B"), Load(id="D", bus="B"), *units))
    assert found["loads"]["D"]["unavailability"]["value"] == pytest.approx((100 / 187.6) ** 14)
    assert any("No chain of up to 5,000 states" in warning for warning in found["warnings"])
    assert len(found["tables"]["k1"]) == 14
