"""Single outages in DC

On one core. pypowsybl's security analysis looks for overloads and does not redispatch. case300 is
other people's data, measured only where it is at hand. It has no ratings, so only an outage that
splits it is redispatched; with ratings that bind, the redispatch takes most of a study.

The whole study of rts79 misses its target because little of its time is flows. The rest is Python
that builds the model and its states, checks the case and makes the tables.
"""

import logging
import warnings
from importlib.util import find_spec
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
from scipy.io import savemat
from threadpoolctl import threadpool_limits

import relengine
from relengine.flows.evaluator import Evaluator
from relengine.simulation.contingencies.screening import Screening
from relengine.simulation.system import Assumptions, PowerSystem
from tests.support import case_named
from tools.benchmarks.matpower_cases import FOLDER, matrices_of
from tools.benchmarks.timing import faster_row, seconds


def beside_pandapower():
    if not find_spec("pandapower"):
        yield "| Single outages | not run: pandapower is not installed | | | |"
        return
    import pandapower
    from pandapower.networks import case24_ieee_rts

    logging.getLogger("pandapower").setLevel(logging.ERROR)
    warnings.simplefilter("ignore")
    net, project = case24_ieee_rts(), case_named("rts79")

    def peer():
        for table in (net.line, net.trafo):
            for at in table.index:
                table.loc[at, "in_service"] = False
                pandapower.rundcpp(net)
                table.loc[at, "in_service"] = True

    system = PowerSystem.of(project.case, Assumptions(load="peak"))
    evaluator, sets = Evaluator(system.grid), np.arange(system.unit_events, len(system.events))
    peer_s, settings = seconds(peer, 3), {"order": 1, "outages": "network", "load": "peak"}
    with threadpool_limits(1):
        ours_s = seconds(lambda: Screening.of(system, evaluator, sets[:, None]), 21)
        whole_s = median(
            relengine.run(project, "contingencies", settings).seconds for _ in range(9)
        )
    for measure, spent_s, target in (
        ("The 38 single outages of rts79, with redispatch", ours_s, "100"),
        ("The same as a whole study, from the case to the result", whole_s, "100"),
    ):
        times = f"{1000 * spent_s:.1f} ms", f"pandapower's DC loop: {1000 * peer_s:.0f} ms"
        yield faster_row(measure, *times, peer_s / spent_s, target)


def beside_pypowsybl():
    if not (find_spec("pypowsybl") and FOLDER.exists()):
        return
    import pypowsybl

    with TemporaryDirectory() as folder:
        savemat(path := Path(folder, "case300.mat"), {"mpc": matrices_of("case300")})
        network = pypowsybl.network.load(path)
    branches = list(network.get_branches().index)
    fast = pypowsybl.security.Parameters(provider_parameters={"dcFastMode": "true"})
    project = relengine.load(FOLDER / "case300.m")

    def peer():
        analysis = pypowsybl.security.create_analysis()
        analysis.add_single_element_contingencies(branches)
        assert len(analysis.run_dc(network, fast).post_contingency_results) == len(branches)

    def ours():
        result = relengine.run(project, "contingencies", {"order": 1, "outages": "network"})
        assert result.system["outages"].value == len(branches)

    with threadpool_limits(1):
        peer_s = seconds(peer, 9)
        ours_s = seconds(ours, 9)
    yield faster_row(
        f"The {len(branches)} single outages of case300 as a whole study, with its checks",
        f"{1000 * ours_s:.1f} ms",
        f"pypowsybl with `dcFastMode`: {1000 * peer_s:.0f} ms",
        peer_s / ours_s,
        "3",
    )


BENCHMARKS = (beside_pandapower, beside_pypowsybl)
