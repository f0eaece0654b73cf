"""AC flow

The peers are pandapower and lightsim2grid's compiled solver. Neither enforces reactive limits here,
and lightsim2grid skips an outage that splits the network. ACTIVSg2000 is other people's data,
measured only where it is at hand.

RTS-79 lies at its target, and one run may pass it while the next misses. On 24 buses the time goes
on numpy's calls and not on arithmetic. A fifth finds the schedule by a flow with nothing out, a
quarter builds the circuits and reads them back, and a seventh tries Newton-Raphson on the outage
that has no solution within the limits. The rest is the fast decoupled method.
"""

import warnings
from contextlib import suppress
from importlib.util import find_spec

import numpy as np
from threadpoolctl import threadpool_limits

import relengine
from relengine.flows.ac.evaluator import AcEvaluator
from relengine.simulation.system import Assumptions, PowerSystem
from tests.support import case_named
from tools.benchmarks.matpower_cases import FOLDER, matrices_of
from tools.benchmarks.timing import row, seconds

_EVERY = 16


def _runpp_loop(net):
    import pandapower

    for table in (net.line, net.trafo):
        for index in table.index:
            table.at[index, "in_service"] = False
            with suppress(pandapower.LoadflowNotConverged):
                pandapower.runpp(net, numba=find_spec("numba") is not None)
            table.at[index, "in_service"] = True


def _compiled_s(model, branches, repeats):
    from lightsim2grid.contingencyAnalysis import ContingencyAnalysisCPP

    def work():
        analysis = ContingencyAnalysisCPP(model)
        analysis.add_multiple_n1(list(branches))
        analysis.compute(np.ones(model.total_bus(), complex), 20, 1e-8)
        analysis.compute_flows()
        assert np.count_nonzero(analysis.get_voltages().any(axis=1)) > 0.8 * len(branches)

    return seconds(work, repeats)


def _branch_outages(project, every=1):
    system = PowerSystem.of(project.case, Assumptions(load="peak", with_perfect=True))
    events = np.arange(system.unit_events, len(system.events), every)
    return system.grid, system.at_peak(events[:, None])


def rts_79():
    if not (find_spec("pandapower") and find_spec("lightsim2grid")):
        yield "| AC outages | not run: pandapower or lightsim2grid is not installed | | | |"
        return
    from lightsim2grid.network import init_from_pandapower
    from pandapower.networks import case24_ieee_rts

    grid, states = _branch_outages(case_named("rts79"))
    with threadpool_limits(1), warnings.catch_warnings(action="ignore"):
        evaluated_s = seconds(lambda: AcEvaluator(grid).assess(states), 15)
        net = case24_ieee_rts()
        assert len(net.line) + len(net.trafo) == len(grid.edges)
        loop_s = seconds(lambda: _runpp_loop(net), 3)
        model = init_from_pandapower(net)
        turns = [  # In turns, so that a busy moment slows both.
            (
                seconds(lambda: AcEvaluator(grid).flows(states), 15),
                _compiled_s(model, range(len(grid.edges)), 15),
            )
            for _ in range(15)
        ]
    flows_s, compiled_s = np.median(turns, axis=0)
    measure = "The 38 single branch outages of RTS-79 in AC, with reactive limits"
    yield row(measure, flows_s, "pandapower's `runpp` loop, without them", loop_s, "0.05")
    yield row("The same", flows_s, "lightsim2grid, without them", compiled_s, "At most 8")
    yield row(
        "The same, and correcting those that break a limit", evaluated_s, "the `runpp` loop", loop_s
    )


def two_thousand_buses():
    if not (find_spec("lightsim2grid") and FOLDER.exists()):
        return
    from lightsim2grid.network import init_from_matpower

    grid, states = _branch_outages(relengine.load(FOLDER / "case_ACTIVSg2000.m"), _EVERY)
    model = init_from_matpower(matrices_of("case_ACTIVSg2000"))
    with threadpool_limits(1):
        flows_s = seconds(lambda: AcEvaluator(grid).flows(states))
        compiled_s = _compiled_s(model, range(0, len(grid.edges), _EVERY), 1)
    measure = f"Every {_EVERY}th branch outage of ACTIVSg2000, with reactive limits"
    yield row(measure, flows_s, "lightsim2grid, without them", compiled_s, "At most 8")


BENCHMARKS = (rts_79, two_thousand_buses)
