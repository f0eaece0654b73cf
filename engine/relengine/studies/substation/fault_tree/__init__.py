"""Fault-tree analysis: each load's loss of supply, traced through AND and OR gates to failures."""

from collections.abc import Iterator
from dataclasses import dataclass

from relengine.model.elements import Storage
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.probability.connectivity.deduction import TreeBuilder
from relengine.probability.fault_tree import probabilities
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.full_model import SimplifiedSettings
from relengine.studies.common.inputs import common_modes_table, loads_table, outage_data_table
from relengine.studies.common.load_points import in_turn
from relengine.studies.common.suitability import load_problems, sources_left_out, studied_loads
from relengine.studies.study import Study
from relengine.studies.substation.fault_tree.presentation import LoadTree, present
from relengine.topology.connectivity import Connectivity


@dataclass(frozen=True, kw_only=True)
class FaultTreeSettings(SimplifiedSettings):
    loads: tuple[str, ...] = common.chosen_loads()


def check(case: Case, settings: FaultTreeSettings) -> Iterator[Problem]:
    yield from load_problems(case, studied_loads(case, settings.out, settings.loads))
    yield from sources_left_out(case, settings.out)


def run(case: Case, settings: FaultTreeSettings, progress: Progress) -> Result:
    model = Connectivity.of(case, settings.out)
    supplies = model.supplies()
    builder = TreeBuilder(supplies)
    trees = []
    for load, tick in in_turn(studied_loads(case, settings.out, settings.loads), progress):
        tree = builder.tree_of(load.bus, tick)
        chances = probabilities(tree.top, model.q, tick)
        trees.append(LoadTree(load, tree, chances, supplies.loss_of(load.bus, tick)))
    return present(case, model, trees)


STUDY = Study(
    name="fault-tree",
    title="Fault-tree analysis",
    question=common.STATION_QUESTION,
    method=(
        "The top event is that a load has no path to a source. The tree is deduced from the "
        "scheme, with every switch closed: parts in series meet in an OR gate, and parts in "
        "parallel in an AND gate. A basic event is the outage of one component, or a common mode, "
        "with the probability q = λ/(λ + μ). Basic events are independent.",
        "An event may stand under several gates, so multiplying through the gates would be wrong. "
        "Each gate's probability comes from a binary decision diagram, which counts a repeated "
        "event once. The frequency is f = Σ λ(1 − q)B, with B an event's Birnbaum importance.",
        "Source: Hamad, Rahef and Hassan recommend the method beside path tracing, in “The "
        "mathematical way for reliability of Iraqi west north region network using P.T.M”.",
    ),
    settings_type=FaultTreeSettings,
    main_settings=("loads", "out"),
    when="To see, gate by gate, which outages together cut a load off.",
    example="iraq-400kv",
    reads=(*common.SCHEME, Storage, Detail),
    check=check,
    run=with_bounds(run),
    revision=3,
    inputs=lambda case: (outage_data_table(case), common_modes_table(case), loads_table(case)),
)
