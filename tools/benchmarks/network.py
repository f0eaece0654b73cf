"""Composite reliability

On one core. The baseline solves a cold, dense linear program for each state, and draws states and
hours uniformly. rts96 is other people's data, measured only where it is at hand.
"""

from dataclasses import replace
from statistics import median
from time import perf_counter

import numpy as np
from scipy.optimize import linprog
from threadpoolctl import threadpool_limits

import relengine
from relengine.flows.evaluator import Evaluator
from relengine.flows.grid import incidence
from relengine.model.elements import Generator, Load
from relengine.simulation.system import Assumptions, PowerSystem
from tests.support import OTHERS_DATA, case_named
from tools.benchmarks.timing import faster_row, seconds

_STATES_FOR_1_PERCENT = {"rts79": 1.54e7, "rts79 doubled": 5.9e6}
"""(100 σ/μ)² of the curtailment in one state at one uniform hour."""
_TRUE = {
    "rbts": (11.0857, 132.694),
    "rts79": (10.5082, 1300.04),
    "rts96": (0.18812, 28.452),
}


def _cases():
    rts = case_named("rts79")
    units = (replace(g, capacity_mw=2 * g.capacity_mw) for g in rts[Generator])
    loads = (replace(d, peak_mw=2 * d.peak_mw) for d in rts[Load])
    return {"rts79": rts, "rts79 doubled": rts.putting(*units, *loads)}


def _drawn(system, random, count):
    return system.states(random.random((count, len(system.events))) < system.chances)


def baseline_state_s(project, count=300):
    system = PowerSystem.of(project.case, Assumptions(load="peak"))
    grid, states = system.grid, _drawn(system, np.random.default_rng(1), count)
    nodes, across = np.eye(grid.node_count), incidence(grid.node_count, grid.ends).toarray()
    started = perf_counter()
    for available_mw, demand_mw, is_out, _ in zip(*states[:4], strict=True):
        lines, supply = across[~is_out], nodes[:, [*grid.unit_nodes, *grid.load_nodes]]
        laws = [np.zeros((len(lines), supply.shape[1])), np.diag(grid.x_pu[~is_out]), -lines]
        rows = np.block([[supply, -lines.T, 0 * nodes], laws])
        sides = np.pad(nodes[:, grid.load_nodes] @ demand_mw, (0, len(lines)))
        bounds = [(0, mw) for mw in (*available_mw, *demand_mw)]
        bounds += [(-mw, mw) for mw in grid.rating_mw[~is_out]] + [(None, None)] * len(nodes)
        costs = np.pad(np.ones(len(demand_mw)), (len(available_mw), len(lines) + len(nodes)))
        assert linprog(costs, A_eq=rows, b_eq=sides, bounds=bounds).success
    return (perf_counter() - started) / count


@threadpool_limits.wrap(1)
def _state_s(project):
    system, random = (
        PowerSystem.of(project.case, Assumptions(load="peak")),
        np.random.default_rng(1),
    )
    evaluator = Evaluator(system.grid)
    return seconds(lambda: evaluator.lost_mw(_drawn(system, random, 2000)), 31) / 2000


def states_and_precision():
    targets = ("1,000", "100,000"), ("100", "5,000")
    for (name, project), target in zip(_cases().items(), targets, strict=True):
        baseline_s, ours_s = baseline_state_s(project), _state_s(project)
        rates = f"{1 / ours_s:,.0f} a second", f"Baseline: {1 / baseline_s:,.0f} a second"
        yield faster_row(f"States of {name} at its peak", *rates, baseline_s / ours_s, target[0])
        runs = (relengine.run(project, "composite", {"seed": n, "workers": 1}) for n in range(7))
        run_s, projected_s = (
            median(r.seconds for r in runs),
            baseline_s * _STATES_FOR_1_PERCENT[name],
        )
        times = f"{run_s:.2f} s", f"Baseline, projected: {projected_s:,.0f} s"
        yield faster_row(
            f"`composite` on {name} to 1 %, with loads", *times, projected_s / run_s, target[1]
        )


def coverage():
    for name, truths in _TRUE.items():
        path = OTHERS_DATA / "cases" / name
        if name == "rts96" and not path.exists():
            continue
        project, hits = relengine.load(path if name == "rts96" else name), np.zeros(2, int)
        for seed in range(100):
            found = relengine.run(project, "composite", {"seed": seed, "workers": 1}).system
            ends = found["lole_h"], found["eens_mwh"]
            hits += [i.low <= true <= i.high for i, true in zip(ends, truths, strict=True)]
        yield (
            f"| Of 100 seeds on {name}, the intervals that hold LOLE; EENS | {hits[0]}; {hits[1]} "
            "| | | 88 |"
        )


BENCHMARKS = (states_and_precision, coverage)
