"""Path tracing: minimal paths, minimal cut sets and exact connectivity indices."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from relengine.grid.graph import SOURCE, component_graph
from relengine.model.checks import problem_at, supply_problems
from relengine.model.columns import count, identifiers, number
from relengine.model.elements import Branch, Bus, EquipmentType, Generator, Load, Switch
from relengine.model.outage_data import outage_data
from relengine.model.project import Case
from relengine.model.records import ProfileHour
from relengine.probability.connectivity.supply import SupplyFinder
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.studies.inputs import loads_table, outage_data_table
from relengine.studies.study import Study
from relengine.studies.substation.cut_sets.load_point import analyse
from relengine.studies.substation.cut_sets.presentation import present
from relengine.words import listed


@dataclass(frozen=True, kw_only=True)
class CutSetSettings:
    order: int = count(
        "Highest order", "Cut sets of up to this many elements are listed. The exact figures "
        "count every order.", 3, at_least=1, at_most=12,
    )  # fmt: skip
    loads: tuple[str, ...] = identifiers(
        "Loads", "Ids joined by commas. Empty means every load.", refers_to="loads"
    )
    out: tuple[str, ...] = identifiers(
        "Out of service", "Ids joined by commas, left out of this run.", refers_to="elements"
    )
    mission_h: float = number(
        "Mission time", "The time t of the reliability R(t).", 8760.0, unit="h", above=0
    )
    max_paths: int = count(
        "Paths listed", "The most for one load. No figure depends on it.",
        1000, at_least=0, at_most=1_000_000,
    )  # fmt: skip


def _studied(case: Case, settings: CutSetSettings) -> list[Load]:
    loads = (load for load in case[Load] if load.in_service and load.id not in settings.out)
    return [load for load in loads if not settings.loads or load.id in settings.loads]


def check(case: Case, settings: CutSetSettings) -> Iterator[Problem]:
    studied = {load.id for load in _studied(case, settings)}
    if not studied:
        yield Problem("There is no load in service to study. Add one to the scheme.", table="loads")
    yield from (problem for problem in supply_problems(case) if problem.element in studied)
    if dated := [e for e in case.elements() if e.retired and e.in_service]:
        message = (
            "This study has no date, so it counts what is retired but marked in service: "
            f"{listed(element.id for element in dated)}."
        )
        yield problem_at(case, dated[0], "in_service", message, "warning")


def run(case: Case, settings: CutSetSettings, progress: Progress) -> Result:
    graph = component_graph(case, settings.out)
    data = {c.id: outage_data(case, c) for c in case.components() if c.id in graph}
    q = {component: d.unavailability for component, d in data.items() if d.unavailability}
    finder = SupplyFinder(graph, SOURCE, q, settings.order, settings.max_paths)
    loads = _studied(case, settings)
    points = []
    for done, load in enumerate(loads):
        tick = partial(progress.report, done / len(loads), f"Load {done + 1} of {len(loads)}")
        tick()
        supply = finder.supply_of(load.bus, tick)
        points.append(analyse(case, load, supply, data, settings.mission_h))
    return present(case, points, settings.mission_h)


STUDY = Study(
    name="cut-sets",
    title="Paths and minimal cut sets",
    question="How reliable is this station?",
    method=(
        "A load has supply while some path from a source to its bus is whole. Components fail and "
        "are repaired independently; each is out a share q = λ/(λ + μ) of the time, with λ its "
        "failure rate and μ = 8760/repair time. Every switch counts as closed, ties too.",
        "Protection, switching time, maintenance, common causes and ratings are left out. So the "
        "figures show what the layout allows: a real station also has the short interruptions "
        "that last until a fault is switched out.",
        "The unavailability Q is the exact probability that no path is whole, over cuts of every "
        "order. The exact frequency is f = Σ λ(1 − q)B, where B = Q(down) − Q(up) is a component's "
        "Birnbaum importance. The sums over the listed cut sets stand beside them; these are upper "
        "bounds only when every minimal cut is listed. Exact means exact for the rates given, "
        "which have an uncertainty of their own.",
        "MTTF = (1 − Q)/f is the mean time between interruptions, and R(t) = exp(−t/MTTF). Both "
        "only approximate the time to the first interruption after a start with everything sound.",
        "Source: Hamad, Rahef and Hassan, “The mathematical way for reliability of Iraqi west "
        "north region network using P.T.M”.",
    ),
    settings_type=CutSetSettings,
    reads=(Bus, Branch, Switch, Generator, Load, EquipmentType, ProfileHour),
    check=check,
    run=run,
    inputs=lambda case: (outage_data_table(case), loads_table(case)),
)
