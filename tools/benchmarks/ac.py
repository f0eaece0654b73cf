"""AC flow

The peers are pandapower and lightsim2grid's compiled solver, which is the ceiling. Neither
enforces reactive limits here, and lightsim2grid skips the outage that splits the network.
"""

import warnings
from contextlib import suppress
from importlib.util import find_spec

import numpy as np

from relengine.flows.ac.evaluator import AcEvaluator
from relengine.simulation.system import Assumptions, PowerSystem
from tests.support import case_named
from tools.benchmarks.timing import row, seconds


def _runpp_loop(net):
    import pandapower

    for table in (net.line, net.trafo):
        for index in table.index:
            table.at[index, "in_service"] = False
            with suppress(pandapower.LoadflowNotConverged):
                pandapower.runpp(net, numba=find_spec("numba") is not None)
            table.at[index, "in_service"] = True


def _compiled(net):
    """The work to be timed. It enforces no reactive limit, and skips an outage that splits."""
    from lightsim2grid.contingencyAnalysis import ContingencyAnalysisCPP
    from lightsim2grid.network import init_from_pandapower

    model = init_from_pandapower(net)

    def work():
        analysis = ContingencyAnalysisCPP(model)
        analysis.add_all_n1()
        analysis.compute(np.ones(model.total_bus(), complex), 20, 1e-8)
        analysis.compute_flows()
        assert np.count_nonzero(analysis.get_voltages().any(axis=1)) > 30

    return work


def ac_outages():
    if not (find_spec("pandapower") and find_spec("lightsim2grid")):
        yield "| AC outages | not run: pandapower or lightsim2grid is not installed | | | |"
        return
    from pandapower.networks import case24_ieee_rts

    system = PowerSystem.of(case_named("rts79").case, Assumptions(load="peak"))
    states = system.states(np.eye(len(system.events), dtype=bool)[system.unit_events :])
    flows_s = seconds(lambda: AcEvaluator(system.grid).flows(states), 15)
    judged_s = seconds(lambda: AcEvaluator(system.grid).assess(states), 15)
    with warnings.catch_warnings(action="ignore"):
        net = case24_ieee_rts()
        assert len(net.line) + len(net.trafo) == len(states.demand_mw)
        loop_s, compiled_s = seconds(lambda: _runpp_loop(net), 3), seconds(_compiled(net), 15)
    measure = "The 38 single branch outages of RTS-79 in AC, with reactive limits"
    yield row(measure, flows_s, "pandapower's `runpp` loop, without them", loop_s, "0.05")
    yield row("The same", flows_s, "lightsim2grid, without them", compiled_s)
    yield row(
        "The same, and correcting those that break a limit", judged_s, "the `runpp` loop", loop_s
    )


BENCHMARKS = (ac_outages,)
