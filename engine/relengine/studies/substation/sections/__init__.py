"""Sinchugov's method: nodes bounded by breakers, generalized rates, and calculation sections."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from relengine.grid.network import Network
from relengine.grid.rates import Rates
from relengine.grid.shortfall import Demand
from relengine.model.columns import count
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.inputs import common_modes_table, loads_table, switching_data_table
from relengine.studies.common.suitability import overhauls_left_out, switching_problems
from relengine.studies.dated import InAYear
from relengine.studies.study import Study
from relengine.studies.substation.sections.diagram import Diagram
from relengine.studies.substation.sections.presentation import Findings, present
from relengine.studies.substation.sections.rating import Ratings, Section
from relengine.studies.substation.sections.search import SectionFinder


@dataclass(frozen=True, kw_only=True)
class SectionSettings(InAYear):
    degree: int = count(
        "Highest degree",
        "Sections of up to this many nodes and breakers.",
        3,
        at_least=1,
        at_most=3,
    )
    out: tuple[str, ...] = common.out_of_service()
    load_scale: float = common.load_scale()


def check(case: Case, settings: SectionSettings) -> Iterable[Problem]:
    yield from overhauls_left_out(case, settings.out)
    yield from switching_problems(
        case, settings.out, settings.load_scale, is_hourly=False, ties_help=False
    )


def run(case: Case, settings: SectionSettings, progress: Progress) -> Result:
    network = Network(case, settings.out)
    diagram = Diagram(network, rates := Rates.of(case, network))
    causes, modes = list(diagram.causes()), sorted(case[CommonMode], key=lambda mode: mode.id)
    maintained = (
        part for vertex, part in diagram.part_of.items() if rates.maintenance_rate[vertex]
    )
    can_be_out = set(maintained).union(*(cause.out for cause in causes))
    peak_mw = Demand(case, network, settings.load_scale, is_hourly=False).peak_mw.tolist()
    finder = SectionFinder(diagram, peak_mw, can_be_out)
    ratings = Ratings(diagram, finder, finder.sections(settings.degree, progress), causes)
    sections = [*ratings.all(), *_common_mode_sections(modes, diagram, finder)]
    planned_h: dict[int, float] = defaultdict(float)
    for section in (section for section in sections if section.degree == 1):
        planned_h[section.load] += ratings.maintenance(section.parts[0])[1]
    return present(Findings(case, diagram, causes, sections, planned_h, settings.load_scale))


def _common_mode_sections(
    modes: list[CommonMode], diagram: Diagram, finder: SectionFinder
) -> Iterator[Section]:
    for mode in (mode for mode in modes if mode.failure_rate):
        vertices = map(diagram.network.number.get, mode.elements)
        parts = tuple(sorted({diagram.part_of[v] for v in vertices if v in diagram.part_of}))
        rate = mode.failure_rate or 0.0
        for load, share in finder.shares(
            v for p in parts for v in diagram.parts[p].vertices
        ).items():
            yield Section(load, 2, parts, share, rate, rate * (mode.repair_h or 0), rate, mode.id)


STUDY = Study(
    name="sections",
    title="Nodes and sections (Sinchugov)",
    question=common.STATION_QUESTION,
    method=(
        "The scheme is cut into nodes at its breakers and fuses. A node is out for the whole "
        "repair of anything in it, and open switches stay open. Its generalized rate adds to its "
        "own failures the short circuits in its breakers, and those that reach it through one or "
        "two stuck breakers; these last for the switching time.",
        "A section is a least set of nodes and breakers whose outage leaves a load's peak demand "
        "unmet, by maximum flow under the ratings. A common mode counts as one of second degree. A "
        "section is out through one cause that takes all of it, or through the overlap of "
        "independent failures and maintenance. A load's indices are the sums over its sections.",
        "Source: Sinchugov's method, the third in the paper on the selection of fault states.",
    ),
    settings_type=SectionSettings,
    reads=common.SCHEME,
    check=check,
    run=run,
    inputs=lambda case: (switching_data_table(case), common_modes_table(case), loads_table(case)),
)
