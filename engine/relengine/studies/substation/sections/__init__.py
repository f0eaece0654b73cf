"""Sinchugov's method: nodes bounded by breakers, generalized rates, and calculation sections."""

from collections.abc import Iterator
from dataclasses import dataclass

from relengine.model.checks import problem_at
from relengine.model.columns import count
from relengine.model.demand import HOURLY, hours_of
from relengine.model.elements import Generator, Rating, Storage
from relengine.model.limited import is_limited
from relengine.model.profile_checks import profile_problems
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.simulation.sections.diagram import Diagram
from relengine.simulation.sections.rating import Ratings, energy_lost_mwh
from relengine.simulation.sections.search import SectionFinder
from relengine.simulation.sections.shortage import MeanLoss, Shortage
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.full_model import SimplifiedSettings
from relengine.studies.common.inputs import common_modes_table, loads_table, switching_data_table
from relengine.studies.common.suitability import (
    shortfall_problem,
    sources_left_out,
    station_problems,
)
from relengine.studies.study import Study
from relengine.studies.substation.sections.presentation import SectionFindings, present
from relengine.topology.connectivity import firm_scheme

LEFT_OUT = "This method leaves out isolating a fault and closing ties."


@dataclass(frozen=True, kw_only=True)
class SectionSettings(SimplifiedSettings):
    degree: int = count(
        "Highest degree",
        "Sections of up to this many nodes and breakers.",
        3,
        at_least=1,
        at_most=3,
    )
    load_scale: float = common.load_scale()


def check(case: Case, settings: SectionSettings) -> Iterator[Problem]:
    scheme = firm_scheme(case, settings.out)
    problems = list(station_problems(case, scheme, settings.out))
    yield from problems
    yield from sources_left_out(case, settings.out)
    for unit in filter(is_limited, case.in_service(Generator, settings.out)):
        message = "This method cannot count an energy limit. Sequential Monte Carlo does."
        yield problem_at(case, unit, "energy_mwh", message)
    yield from profile_problems(case, scheme.loads)
    if any(problem.is_error for problem in problems):
        return
    limiting, short_mw = Shortage(Diagram(case, scheme), settings.load_scale).bottleneck()
    if limiting:
        yield shortfall_problem(case, scheme.names(limiting), short_mw)


def run(case: Case, settings: SectionSettings, progress: Progress) -> Result:
    scheme = firm_scheme(case, settings.out)
    diagram = Diagram(case, scheme)
    causes = list(diagram.causes())
    maintained = {part for part in diagram.part_of.values() if diagram.maintenance(part)[0]}
    shortage = Shortage(diagram, settings.load_scale)
    hours = hours_of(case, scheme.loads, (), HOURLY, settings.load_scale)
    mean = MeanLoss(hours, [load.id for load in scheme.loads], shortage.peak_mw)
    finder = SectionFinder(diagram, shortage, mean, maintained.union(*(c.out for c in causes)))
    losses = finder.losses(settings.degree, progress)
    sections = list(Ratings(diagram, finder, losses, causes).all())
    lost_mwh = energy_lost_mwh(diagram, finder, losses, causes, shortage, mean)
    return present(SectionFindings(case, diagram, causes, sections, lost_mwh.tolist()))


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
        "The energy is what each outage leaves unmet over the hours of the load's demand. An "
        "outage that is deeper than a section within it adds the further energy that it loses.",
        "Source: Sinchugov's method, the third in the paper on the selection of fault states.",
    ),
    settings_type=SectionSettings,
    main_settings=("degree", "out"),
    when="To check a hand calculation by nodes and sections.",
    example="ring-bus",
    reads=(*common.SCHEME, Storage, Rating, Detail),
    libraries=common.NETWORK_LIBRARIES,
    check=check,
    run=with_bounds(run, has_seasons=False),
    revision=3,
    inputs=lambda case: (switching_data_table(case), common_modes_table(case), loads_table(case)),
)
