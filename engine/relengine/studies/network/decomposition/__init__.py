"""TRANSPO: the state space decomposed by maximum flows, until its bounds close."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from relengine.flows.evaluator import TRANSPORT, Evaluator
from relengine.model.checks import referred_ids
from relengine.model.columns import choice, count, identifier, number
from relengine.model.demand import demand_mw
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress, Share
from relengine.results.figures import figure
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.simulation.decomposition.load_point import for_load_point, has_reactances
from relengine.simulation.decomposition.search import BoxSearch
from relengine.simulation.decomposition.space import Space
from relengine.simulation.decomposition.unacceptable import Unacceptable
from relengine.simulation.system import PowerSystem
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems
from relengine.studies.common.network.settings import READS, NetworkSettings, papers_system
from relengine.studies.common.suitability import studied_loads
from relengine.studies.dated import InAYear
from relengine.studies.network.decomposition.presentation import present
from relengine.studies.network.decomposition.replay import frame_of
from relengine.studies.study import Study
from relengine.words import counted, isolated
from relresources.messages import Message, joined

_QUICK = (5_000_000, 1)
_LONG = (300_000_000, 5)
"""A few seconds' work, and a few minutes': boxes times arcs, and the effort on the load points."""
_CLOSED = 1e-9
_WIDE = 1.25
_FIRST_SHARE = 0.2


@dataclass(frozen=True, kw_only=True)
class DecompositionSettings(NetworkSettings, InAYear):
    flow: str = choice("Flow", "The method is sound for the transport model only.", (TRANSPORT,))
    epsilon: float | None = number(
        "Epsilon", "It stops when the states left open have less chance than this. Empty means "
        "as far as a few seconds' work goes.", at_least=0, at_most=1,
    )  # fmt: skip
    max_boxes: int | None = count(
        "Most boxes", "It stops after so many. Empty means by the network's size.",
        at_least=1, at_most=1e9,
    )  # fmt: skip
    load_point: str = identifier(
        "One load point", "The report's form: this load alone, with each element's normal flow "
        "without it taken off its capacity. Empty means all loads together.", refers_to="loads",
    )  # fmt: skip


def _system(case: Case, settings: DecompositionSettings) -> PowerSystem:
    system = papers_system(case, settings)
    return for_load_point(system, settings.load_point) if settings.load_point else system


def check(case: Case, settings: DecompositionSettings) -> Iterator[Problem]:
    yield from network_problems(case, settings)
    studied = {load.id for load in studied_loads(case, settings.out) if demand_mw(load) > 0}
    if case.find(name := settings.load_point) and name not in studied:
        yield Problem(
            Message("'{name}' is not a load in service with a demand.", name=name),
            setting="load_point",
        )


def run(case: Case, settings: DecompositionSettings, progress: Progress) -> Result:
    progress.report(0)
    system = _system(case, settings)
    evaluator = Evaluator(system.grid, TRANSPORT)
    space = Space(system)
    epsilon = _CLOSED if settings.epsilon is None else settings.epsilon
    cells, effort = _QUICK if settings.epsilon is None else _LONG
    # The load points come first, so that Stop has nothing left to wait for.
    unacceptable = Unacceptable.of(system, evaluator, epsilon, 1, Share(progress, 0, _FIRST_SHARE))
    search = BoxSearch(space)
    most = 1 if unacceptable.was_stopped else settings.max_boxes or cells // len(space.ends) + 1
    end = 1 - _FIRST_SHARE * (effort > 1)
    search.run(epsilon, most, progress, (_FIRST_SHARE, end))
    was_stopped = unacceptable.was_stopped or search.was_stopped
    if effort > 1 and not was_stopped and unacceptable.doubt > 2 * search.bounds.left_open:
        more = Unacceptable.of(system, evaluator, epsilon, effort, Share(progress, end, 1))
        unacceptable = min(unacceptable, more, key=lambda j: j.doubt)
        was_stopped = more.was_stopped
    result = present(case, search, unacceptable)
    warnings = (
        *_warnings(search, result, settings, was_stopped),
        *figures.intact_warnings(system, evaluator),
        *_load_point_warnings(system, settings.load_point),
    )
    subject = joined([settings.load_point, ("stopped early" if was_stopped else "")], ", ")
    return replace(result, subject=subject, warnings=warnings)


def _warnings(
    search: BoxSearch, result: Result, settings: DecompositionSettings, was_stopped: bool
) -> Iterator[str]:
    bounds = search.bounds
    lolp = result.system["lolp"]
    where = Message(
        "after {boxes}, with {left_open} left open",
        boxes=counted(bounds.boxes, "box", "boxes"),
        left_open=figure(bounds.left_open, 2),
    )
    if was_stopped:
        yield Message("You stopped it early, {where}. The bounds hold.", where=where)
    elif settings.epsilon is not None and bounds.left_open > settings.epsilon:
        yield Message(
            "It reached its limit short of epsilon, {where}. The bounds hold.", where=where
        )
    elif settings.epsilon is None and (lolp.high or 0) > _WIDE * (lolp.low or 0) + _CLOSED:
        yield (
            Message(
                "The bounds are still wide {where}. Give a smaller epsilon to go on, or use the "
                "study composite.",
                where=where,
            )
        )


def _load_point_warnings(system: PowerSystem, name: str) -> Iterator[str]:
    if name:
        yield (
            Message(
                "The figures are of {name} alone, on what the other loads' normal flow leaves "
                "spare. An outage is taken not to disturb that flow.",
                name=isolated(name),
            )
        )
    if name and not has_reactances(system):
        yield "Reactances are missing, so the normal flow is shared out by the ratings."


def play(case: Case, settings: DecompositionSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    return [frame_of(case, _system(case, settings), referred_ids(row["events"]), settings.out)]


STUDY = Study(
    name="decomposition",
    title="State-space decomposition (TRANSPO)",
    question=common.NETWORK_QUESTION,
    method=(
        "The method of the program TRANSPO, of Cairo University and MIT. A maximum flow under the "
        "ratings gives the upper critical state of a box of states: all at or above it serve the "
        "load. Single removals give the lower one: all below it lose load. The rest falls into "
        "smaller boxes, which are split in turn, the likeliest first. The load's level is one more "
        "side of each box. The reactances play no part.",
        "What is left open gives the bounds, between which the truth lies. The figure shown is the "
        "lower bound. A load's lower bound adds up the likeliest unacceptable states, evaluated "
        "one "
        "by one; its upper bound adds all else that the system may lose.",
        figures.PAPERS_RULE,
        figures.SPLIT_RULE,
        common.DEMAND_RULE,
    ),
    revision=3,
    settings_type=DecompositionSettings,
    main_settings=("load", "load_scale", "out", "epsilon"),
    when="For bounds on the LOLP of a small network, without sampling.",
    libraries=common.NETWORK_LIBRARIES,
    example="three-bus",
    reads=READS,
    check=check,
    run=with_bounds(run, has_seasons=False),
    play=play,
    inputs=figures.input_tables,
)
