"""The fast evaluator against a plain linear program."""

from contextlib import ExitStack, contextmanager
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
import scipy
from hypothesis import given, settings
from hypothesis import strategies as st

from relengine.flows import compensation, factors, simplex
from relengine.flows import evaluator as evaluating
from relengine.flows.evaluator import Evaluator
from relengine.flows.inverse_factors import InverseFactors
from relengine.flows.sparse_lu import factorised
from relengine.model.elements import Branch
from relengine.simulation.switching import Events
from relengine.simulation.system import Assumptions, PowerSystem
from tests.engine.flows.networks import PlainProgram, random_network, with_switches_moved
from tests.support import case_named

SEEDS, FLOWS = st.integers(0, 10**6), st.sampled_from(["dc", "dc", "transport"])


def harsh_states(case, seed, count, share=0.2):
    """Elements isolated and switches moved at random; and each state as a case with what is out."""
    system = PowerSystem.of(case, Assumptions(load="peak"))
    scheme, random = system.protection.scheme, np.random.default_rng(seed)
    is_on = (random.random((count, len(system.events))) < share) & ~system.is_tripped
    plans = [frozenset(v for v in scheme.switches if random.random() < 0.3) for _ in is_on]
    states = next(system.stressed(system.switching.equipment(Events.of_flags(is_on), plans)))
    plain = [
        (
            with_switches_moved(case, set(scheme.names(plan)) ^ set(system.switched)),
            set().union(*(system.events[event].takes_out for event in np.flatnonzero(row))),
        )
        for plan, row in zip(plans, is_on, strict=True)
    ]
    return system, states, plain


def plain_lost_mw(case, out, flow):
    lost_mw = PlainProgram(case, out, flow).lost_mw()
    return PlainProgram(case, out, flow, shifts=False).lost_mw() if lost_mw is None else lost_mw


@contextmanager
def as_if_of_size(size):
    """A medium grid has no dense factors, and a large one no table of loop flows either."""
    with ExitStack() as patches:
        if size != "small":
            patches.enter_context(patch.object(factors, "_DENSE_CELLS", 0))
        if size == "large":
            patches.enter_context(patch.multiple(factors, _FEW_SIDES=0, _PAIRS_AT_A_TIME=50))
            patches.enter_context(patch.multiple(compensation, _FEW_CHANGES=0, _CHANGES_A_STATE=0))
            patches.enter_context(patch.multiple(simplex, _FEW_LEVERS=1, _ENTRIES_A_LIMIT=4))
        yield


@settings(max_examples=80)
@given(SEEDS, FLOWS, st.booleans(), st.booleans(), st.sampled_from(["small", "medium", "large"]))
def test_it_equals_a_plain_program_and_the_loads_add_up(seed, flow, switches, shifts, size):
    system, states, plain = harsh_states(random_network(seed, switches, shifts).case, seed, 6)
    right = pytest.approx([plain_lost_mw(*each, flow) for each in plain], abs=1e-6)
    with as_if_of_size(size):
        evaluator = Evaluator(system.grid, flow)
        assert evaluator.lost_mw(states) == right
        assert evaluator.settle(states).shed_mw.sum(axis=1) == right


@settings(max_examples=20)
@given(SEEDS, st.booleans())
def test_with_no_rating_it_equals_a_plain_program_too(seed, switches):
    project = random_network(seed, switches)
    project = project.putting(*(replace(branch, rating_mw=None) for branch in project[Branch]))
    system, states, plain = harsh_states(project.case, seed, 6)
    right = pytest.approx([plain_lost_mw(*each, "dc") for each in plain], abs=1e-6)
    assert Evaluator(system.grid).lost_mw(states) == right


def test_the_inverse_factors_hold_where_a_series_capacitor_moves_a_pivot_off_the_diagonal():
    row = scipy.sparse.diags_array([-1.0, 2.1, -1.0], offsets=[-1, 0, 1], shape=(15, 15))
    mesh = scipy.sparse.kronsum(row, row).toarray()
    mesh[0, 0] = 0
    solver = factorised(scipy.sparse.csc_array(mesh))
    assert (solver.perm_r != solver.perm_c).any()
    inverse = InverseFactors(solver)
    left, right = inverse.paths()
    assert np.allclose(inverse.solve(mesh), np.eye(len(mesh)), atol=1e-10)
    assert np.allclose(left @ (right.T @ mesh), np.eye(len(mesh)), atol=1e-10)


@settings(max_examples=25)
@given(SEEDS, FLOWS, st.booleans(), st.sampled_from([(None,), (1.0, 2.0, 2.0, 5.0)]))
def test_the_cheapest_is_shed_and_equal_costs_share_alike(seed, flow, switches, costs):
    system, states, plain = harsh_states(random_network(seed, switches, costs=costs).case, seed, 2)
    right = np.array([PlainProgram(*each, flow).shed_mw() for each in plain])
    assert Evaluator(system.grid, flow).settle(states).shed_mw == pytest.approx(right, abs=2e-3)


@pytest.mark.parametrize(
    "limit",
    [
        (factors, "_DENSE_CELLS", 0),
        (simplex, "_MOST_PIVOTS", 1),
        (simplex, "_PLAIN_PIVOTS", 1),
        (simplex, "_FEW_LIMITS", -1),
        (simplex, "_FEW_LEVERS", 1),
        (evaluating, "_FLOWS_AT_A_TIME", 2000),
    ],
)
def test_the_ways_of_large_grids_and_highs_agree_with_the_usual_way(monkeypatch, limit):
    case = case_named("rts79").case
    system, states, plain = harsh_states(case, 1, 200, 0.1)
    usual = Evaluator(system.grid).evaluate(states)
    assert usual.lost_mw[:20] == pytest.approx([plain_lost_mw(*each, "dc") for each in plain[:20]])
    assert 50 < np.count_nonzero(usual.lost_mw) < 190
    monkeypatch.setattr(*limit)
    other = Evaluator(system.grid).evaluate(states)
    assert other.shed_mw == pytest.approx(usual.shed_mw, abs=1e-4)
