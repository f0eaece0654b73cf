"""The AC evaluator, against an independent dense flow and a general optimiser."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import fsolve, minimize

from relengine.flows import sparse_lu
from relengine.flows.ac.evaluator import AcEvaluator
from relengine.flows.evaluator import Evaluator
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.project import Project
from relengine.simulation.system import Assumptions, PowerSystem
from tests.support import case_named

RATES = {"failure_rate": 1.0, "repair_h": 10.0}


def evaluated(project, *outages, load_scale=1.0):
    system = PowerSystem.of(project.case, Assumptions(load="peak", load_scale=load_scale))
    is_on = np.array([[e.owner in out.split() for e in system.events] for out in outages], bool)
    states = system.states(is_on)
    return system.grid, states, AcEvaluator(system.grid).assess(states)


def powers_mva(grid, is_out, taps, shunt_mvar, volts):
    """Out of each node, and at the heavier end of each branch; a branch at a time."""
    leaving, heavier = -1j * shunt_mvar * abs(volts) ** 2, np.zeros(len(grid.edges))
    for at in np.flatnonzero(~is_out):
        branch, (one, other) = grid.edges[at], grid.ends[at]
        inner = volts[one] / (taps[at] or 1)
        series = (inner - volts[other]) / complex(branch.r_pu or 0, branch.x_pu)
        ends = [
            100 * v * np.conj(i + 0.5j * (branch.b_pu or 0) * v)
            for v, i in ((inner, series), (volts[other], -series))
        ]
        leaving[[one, other]] += ends
        heavier[at] = max(map(abs, ends))
    return leaving, heavier


def limits_of(grid, available_mw):
    """By node: the most MW, the least and most Mvar, and the least and most voltage."""
    limits = np.zeros((5, grid.node_count))
    for unit, node, mw in zip(grid.generators, grid.unit_nodes, available_mw, strict=True):
        if mw or not unit.capacity_mw:
            limits[:3, node] += mw, unit.qmin_mvar, unit.qmax_mvar
    for bus in grid.buses:
        limits[3:, grid.node_of[bus.id]] = bus.vmin_pu, bus.vmax_pu
    return limits


def demand_mva(grid, served_mw):
    demand = np.zeros(grid.node_count, complex)
    factors = np.array([1 + 1j * load.peak_mvar / load.peak_mw for load in grid.loads])
    np.add.at(demand, grid.load_nodes, served_mw * factors)
    return demand


@pytest.mark.parametrize(
    ("name", "out"),
    [
        ("rbts", "L1"),
        ("rbts", "L1 L6"),
        ("rbts", "G1 G2 G7"),
        ("rts79", "L10"),
        ("rts79", "L7 L23"),
        ("rts79", "L14 L15 L16"),
        ("rts79", "G22 G23 L27"),
    ],
)
def test_a_full_flow_at_the_corrected_settings_holds_every_limit(name, out):
    grid, states, found = evaluated(case_named(name), out)
    point = found.after.row(0)
    most_mw, least_mvar, most_mvar, low, high = limits_of(grid, states.available_mw[0])
    demand, count = demand_mva(grid, point.served_mw), grid.node_count
    is_held, is_slack = most_mvar > least_mvar, np.arange(count) == most_mw.argmax()

    def flow(unknowns):
        volts = unknowns[count:] * np.exp(1j * unknowns[:count])
        leaving, heavier = powers_mva(
            grid, states.is_edge_out[0], point.tap, point.shunt_mvar, volts
        )
        return leaving + demand, heavier

    def gaps(unknowns):
        gap = (flow(unknowns)[0] - point.supply_mva.real) / 100
        by_size = np.where(is_held, unknowns[count:] - point.voltage_pu, gap.imag)
        return np.concatenate([np.where(is_slack, unknowns[:count], gap.real), by_size])

    solved = fsolve(gaps, np.repeat([0.0, 1.0], count), xtol=1e-10)
    (supply, heavier), sizes = flow(solved), solved[count:]
    assert point.is_converged and sizes == approx(point.voltage_pu, abs=1e-4)
    assert np.all(heavier < grid.rating_mw + 0.02)
    assert np.all((low - 1e-4 < sizes) & (sizes < high + 1e-4))
    assert np.all((supply.real > -0.02) & (supply.real < most_mw + 0.02))
    assert np.all((least_mvar - 0.02 < supply.imag) & (supply.imag < most_mvar + 0.02))
    assert found.curtailment.lost_mw[0] == approx(
        (states.demand_mw - point.served_mw).sum(), abs=1e-4
    )


@pytest.mark.parametrize("out", ["L1", "L1 L6", "L1 L2", "G1 G2 G7", "L2 L7 G1"])
def test_it_sheds_what_a_general_optimiser_does(out):
    grid, states, found = evaluated(case_named("rbts"), out)
    most_mw, least_mvar, most_mvar, low, high = limits_of(grid, states.available_mw[0])
    is_plant = most_mw > 0

    def flow(x):
        volts = x[5:11] * np.exp(1j * np.append(0, x[:5]))
        leaving, heavier = powers_mva(grid, states.is_edge_out[0], np.ones(9), 0, volts)
        return leaving + demand_mva(grid, 100 * x[11:]), heavier

    def room(x):
        supply, heavier = flow(x)
        p, q = supply.real, supply.imag
        of_plants = np.array([p, most_mw - p, q - least_mvar, most_mvar - q])[:, is_plant]
        return np.append(of_plants, grid.rating_mw - heavier) / 100

    best = minimize(
        lambda x: -x[11:].sum(),
        np.repeat([0.0, 1.0, 0.1], [5, 6, 5]),
        method="SLSQP",
        bounds=[(-1, 1)] * 5
        + [*zip(low, high, strict=True)]
        + [(0, mw / 100) for mw in states.demand_mw[0]],
        constraints=[
            {"type": "eq", "fun": lambda x: flow(x)[0][~is_plant].view(float) / 100},
            {"type": "ineq", "fun": room},
        ],
        tol=1e-9,
    )
    assert best.success and found.curtailment.lost_mw[0] == approx(185 + 100 * best.fun, abs=0.05)


def feeder(*more, **line):
    return Project().putting(
        Bus(id="A", vmax_pu=1.0),
        Bus(id="B", vmin_pu=0.95),
        Branch(id="L", from_bus="A", to_bus="B", **{"x_pu": 0.5, **RATES, **line}),
        Generator(id="G", bus="A", capacity_mw=500.0, **RATES),
        Load(id="D", bus="B", peak_mw=150.0, cost_per_kwh=2.0),
        *more,
    )


def test_a_collapse_is_flagged_and_shed_to_the_voltage_limit_cheapest_first():
    cheap = Load(id="E", bus="B", peak_mw=30.0, cost_per_kwh=1.0)
    found = evaluated(feeder(cheap), "")[2]
    carried_mw = 100 * 0.95 * np.sqrt(1 - 0.95**2) / 0.5
    assert not found.before.is_converged[0] and np.isnan(found.before.loading).all()
    assert found.curtailment.shed_mw[0] == approx([150 - carried_mw, 30], abs=0.01)


def test_a_tap_moves_before_any_load_is_shed():
    found = evaluated(feeder(kind="transformer", tap=1.0, x_pu=0.25), "")[2]
    assert found.before.beyond_pu[0, 1] < 0 and found.curtailment.lost_mw[0] == 0
    assert 0.9 <= found.after.tap[0, 0] < 1


def test_a_state_that_cannot_be_held_is_never_taken_for_sound():
    found = evaluated(feeder(b_pu=3.0), "", "L", "G")[
        2
    ]  # The line's charging quadruples the voltage.
    assert found.after.is_converged.tolist() == [False, True, True]
    assert found.curtailment.lost_mw.tolist() == [150] * 3 and found.unsolved_mw[:, 0].tolist() == [
        150,
        0,
        0,
    ]


def test_a_switch_that_may_fail_joins_its_buses_until_it_does():
    beyond = Bus(id="C"), Switch(id="S", from_bus="B", to_bus="C", **RATES)
    found = evaluated(feeder(*beyond, Load(id="E", bus="C", peak_mw=9.0), x_pu=0.1), "", "S")[2]
    assert found.before.from_mva[:, 0].real == approx([159, 150])
    assert found.curtailment.lost_mw.tolist() == [0, 9]


def test_a_failed_coupler_parts_the_lines_that_it_joined():
    rows = Bus(id="C"), Switch(id="S", from_bus="B", to_bus="C", **RATES)
    line = Branch(id="M", from_bus="A", to_bus="C", x_pu=0.1)
    project = feeder(*rows, line, Load(id="E", bus="C", peak_mw=50.0), x_pu=0.1)
    before = evaluated(project, "", "S")[2].before
    assert before.from_mva.real == approx(np.array([[100, 100], [150, 50]]))
    assert before.voltage_pu[1, 1] == approx(
        evaluated(feeder(x_pu=0.1), "")[2].before.voltage_pu[0, 1]
    )


def test_reactive_load_follows_the_load():
    project = feeder(x_pu=0.1)
    project = project.putting(replace(project[Load].row("D"), peak_mvar=40.0))
    assert evaluated(project, "", load_scale=0.5)[2].before.to_mva[0, 0] == approx(-75 - 20j)


@settings(max_examples=10, deadline=None, derandomize=True)
@given(
    st.lists(
        st.sets(st.sampled_from([*(f"L{n}" for n in range(1, 10)), "G1", "G2", "G7"]), max_size=4),
        min_size=2,
        max_size=4,
    )
)
def test_a_state_does_not_depend_on_its_batch_and_loses_no_less_than_transport(sets):
    outages = [" ".join(each) for each in sets]
    grid, states, found = evaluated(case_named("rbts"), *outages)
    alone = AcEvaluator(grid).settle(states.part(slice(-1, None)))
    assert found.curtailment.shed_mw[-1] == approx(alone.shed_mw[0], abs=1e-3)
    assert np.all(found.curtailment.lost_mw >= Evaluator(grid, "transport").lost_mw(states) - 0.01)


def test_with_nothing_out_the_state_is_the_power_flows():
    grid, _, found = evaluated(case_named("rts79"), "")
    assert found.before.supply_mva[0, grid.node_of["13"]].real == approx(187.246, abs=5e-4)
    assert np.array_equal(found.before.voltage_pu, found.after.voltage_pu)


def test_a_demand_far_past_the_capacity_is_still_solved():
    _, states, found = evaluated(case_named("rbts"), "", load_scale=1000)
    assert found.after.is_converged[0]
    assert 230 < states.demand_mw.sum() - found.curtailment.lost_mw[0] < 240


@pytest.mark.parametrize("load_scale", [0.5, 1.0])
def test_a_plant_holds_its_voltage_or_stands_at_the_limit_that_stops_it(load_scale):
    case = case_named("rts79").case
    system = PowerSystem.of(case, Assumptions(load="peak", load_scale=load_scale))
    grid = system.grid
    states = system.at_peak(np.array(list(combinations(range(len(system.events)), 2))[::7]))
    found = AcEvaluator(grid).flows(states)
    assert found.is_converged.mean() > 0.95
    at_limits = 0
    for row in np.flatnonzero(found.is_converged):
        _, least, most, *_ = limits_of(grid, states.available_mw[row])
        mvar = found.supply_mva[row].imag
        for unit, node in zip(grid.generators, grid.unit_nodes, strict=True):
            above_pu = found.voltage_pu[row, node] - unit.voltage_pu
            if most[node] > least[node] and found.voltage_pu[row, node] and abs(above_pu) > 1e-7:
                assert mvar[node] == approx((least if above_pu > 0 else most)[node], abs=1e-4)
                at_limits += 1
            elif unit.bus not in ("13", "7"):  # Those two may be an island's slack.
                assert least[node] - 1e-4 < mvar[node] < most[node] + 1e-4
    assert at_limits > 20


def test_a_plant_at_its_most_mvar_with_its_voltage_above_the_set_point_is_no_solution():
    """Under the nose of the curve: 0.55 pu needs −37.5 Mvar, and −40 gives 0.57 or 0.71 pu."""

    def flow(qmax_mvar):
        project = Project().putting(
            Bus(id="A", slack=True),
            Bus(id="B"),
            Branch(id="L", from_bus="A", to_bus="B", x_pu=0.2),
            Generator(id="G", bus="A", capacity_mw=300.0, voltage_pu=1.0),
            Generator(id="C", bus="B", capacity_mw=0.0, voltage_pu=0.55, qmax_mvar=qmax_mvar),
            Load(id="D", bus="B", peak_mw=200.0),
        )
        system = PowerSystem.of(project.case)
        return AcEvaluator(system.grid).flows(system.intact)

    assert flow(-30.0).supply_mva[0, 1].imag == approx(-37.5, abs=0.05)
    assert not flow(-40.0).is_converged[0]


@pytest.mark.parametrize("as_a_large_grid", [False, True])
def test_a_state_whose_reactances_cancel_spoils_no_other_in_its_batch(monkeypatch, as_a_large_grid):
    """Beside the coupler's admittance, a nudge of the diagonal is lost in the rounding."""
    if as_a_large_grid:
        monkeypatch.setattr(sparse_lu, "_FEW", 0)
        monkeypatch.setattr(sparse_lu, "_WIDEST_BAND", -1)
    x_pu = {"L": 0.2, "Coil": 0.125, "Capacitor": -0.125}
    project = Project().putting(
        *(Bus(id=name) for name in "ABC"),
        *(Branch(id=name, from_bus="A", to_bus="B", x_pu=x, **RATES) for name, x in x_pu.items()),
        Branch(id="Coupler", from_bus="B", to_bus="C", x_pu=2.0**-20),
        Generator(id="G", bus="A", capacity_mw=300.0, voltage_pu=1.0),
        Load(id="D", bus="C", peak_mw=50.0),
    )
    system = PowerSystem.of(project.case)
    is_on = np.array([[e.owner == out for e in system.events] for out in ("", "L", "Capacitor")])
    found = AcEvaluator(system.grid).flows(system.states(is_on))
    assert found.is_converged.tolist() == [True, False, True]
