"""Abdallah's bus failure frequency by tearing the network, beside the true frequency."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from relengine.flows.evaluator import TRANSPORT, Evaluator
from relengine.model.columns import choice, count
from relengine.model.demand import PEAK
from relengine.model.project import Case
from relengine.progress import Progress, Share
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.simulation.tearing.feeds import Feeding
from relengine.simulation.tearing.trees import Trees
from relengine.simulation.tearing.true_figures import true_figures
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems
from relengine.studies.common.network.settings import READS, NetworkSettings, papers_system
from relengine.studies.dated import InAYear
from relengine.studies.network.tearing.presentation import NEVER_FED, present
from relengine.studies.network.tearing.replay import frames_of
from relengine.studies.study import Study
from relengine.words import listed
from relresources.messages import Message


@dataclass(frozen=True, kw_only=True)
class TearingSettings(NetworkSettings, InAYear):
    load: str = choice("Demand", "The method holds every load at its peak.", (PEAK,))
    flow: str = choice("Flow", "The method obeys the ratings alone.", (TRANSPORT,))
    seed: int = count(
        "Seed",
        "Of the true frequency, where the states are too many to list.",
        1,
        at_least=0,
        at_most=1e15,
    )


def run(case: Case, settings: TearingSettings, progress: Progress) -> Result:
    progress.report(0)
    system = papers_system(case, settings)
    trees = Trees(case, system)
    evaluator = Evaluator(system.grid, TRANSPORT)
    feeding = Feeding(trees, Share(progress, 0, 0.1))
    truth = true_figures(system, evaluator, settings.seed, Share(progress, 0.1, 1))
    result = present(trees, feeding, truth)
    warnings = (*_warnings(trees, result), *figures.intact_warnings(system, evaluator))
    return replace(result, warnings=warnings)


def _warnings(trees: Trees, result: Result) -> Iterator[str]:
    system = trees.system
    edges = {edge.id for edge in system.grid.edges}
    others = system.events[system.unit_events :]
    left_out = {
        "the common modes": [e.owner for e in others if e.kind == "common mode"],
        "the failures of": [
            e.owner for e in others if e.kind == "element" and e.owner not in edges
        ],
        "the supply from": [
            d.id for d, mw in zip(system.grid.loads, system.load_peaks_mw, strict=True) if mw < 0
        ],
    }
    for what, names in left_out.items():
        if names:
            yield (
                Message(
                    "Tearing leaves out {what} {names}. The true figures do not.",
                    what=what,
                    names=listed(dict.fromkeys(names)),
                )
            )
    if system.hours.levels:
        yield (
            "Tearing takes units with a profile as in the hardest hour. The true figures take "
            "every hour."
        )
    if any(line.share_mw > line.installed_mw for line in trees.virtual.values()):
        yield "The load exceeds the installed capacity, so no virtual line is ever available."
    if unfed := [
        n for n, own in result.loads.items() if own["tearing_frequency"].reason == NEVER_FED
    ]:
        yield Message(
            "No feed of the method covers {unfed}, so tearing gives no figure there.",
            unfed=listed(unfed),
        )


def play(case: Case, settings: TearingSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    return frames_of(case, Trees(case, papers_system(case, settings)), row, settings.out)


STUDY = Study(
    name="tearing",
    title="Network tearing (Abdallah)",
    question=common.NETWORK_QUESTION,
    method=(
        "The method of Abdallah, “A new method to calculate bus failure frequency of composite "
        "power systems based on graph partitioning technique”. Loads are at their peak, and each "
        "generating bus has a share of them by its installed capacity. It becomes a virtual line "
        "from one source. The network is torn into trees that start at those lines. Each bus is "
        "fed through its tree, and again through the tearing lines, pass by pass. A feed's lines "
        "are in series, and a bus's complete feeds in parallel.",
        "The result is not a true frequency. It counts moves between good states of a plant, lets "
        "no plant make up for another, and takes feeds that share a line for independent. It also "
        "depends on the tearing, which here goes breadth first, along the strongest lines first.",
        "The true frequency is of the transport model at the same peak. It comes from a list of "
        "the states where that leaves next to nothing out, and otherwise from a sample.",
        figures.PAPERS_RULE,
        figures.SPLIT_RULE,
        common.DEMAND_RULE,
    ),
    revision=3,
    settings_type=TearingSettings,
    main_settings=("load_scale", "out"),
    when="To check a bus's failure frequency by tearing a small network into parts.",
    libraries=common.NETWORK_LIBRARIES,
    example="rbts",
    reads=READS,
    check=network_problems,
    run=with_bounds(run, has_seasons=False),
    play=play,
    inputs=figures.input_tables,
)
