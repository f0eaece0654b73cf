"""Every study. `methods_for` ranks those that answer one question."""

from typing import Any

from relengine.model.demand import demand_mw
from relengine.model.elements import Branch, Bus, Generator, Load, Rating, Switch
from relengine.model.limited import limited_in
from relengine.model.outage_data import outage_data, value_of
from relengine.model.project import Case
from relengine.model.records import CommonMode, Outage
from relengine.problems import InputError
from relengine.studies.common.full_model import beside
from relengine.studies.decisions import compare, methods, outage_programme, outage_request
from relengine.studies.decisions.compare.variants import Catalogue
from relengine.studies.decisions.outage_request.assessor import ASSESSOR
from relengine.studies.generation import adequacy, load_pattern, maintenance, simulation
from relengine.studies.network import (
    composite,
    contingencies,
    decomposition,
    hybrid,
    interconnection,
    power_flow,
    sequential,
    tearing,
)
from relengine.studies.operations import (
    availability,
    daily_report,
    disturbance_report,
    present_state,
)
from relengine.studies.study import Study
from relengine.studies.substation import (
    cut_sets,
    failure_modes,
    fault_tree,
    markov,
    redundancy,
    sections,
)
from relengine.topology.scheme import Scheme
from relengine.words import listed, suggestion
from relresources.messages import Message

_ALL: tuple[Study[Any], ...] = (
    failure_modes.STUDY,
    beside(cut_sets.STUDY, failure_modes.STUDY),
    beside(fault_tree.STUDY, failure_modes.STUDY),
    beside(markov.STUDY, failure_modes.STUDY),
    beside(sections.STUDY, failure_modes.STUDY, sections.LEFT_OUT),
    adequacy.STUDY,
    simulation.STUDY,
    maintenance.STUDY,
    composite.STUDY,
    sequential.STUDY,
    hybrid.STUDY,
    decomposition.STUDY,
    tearing.STUDY,
    contingencies.STUDY,
    power_flow.STUDY,
    interconnection.STUDY,
    load_pattern.STUDY,
    availability.STUDY,
    present_state.STUDY,
    daily_report.study_over(present_state.STUDY),
    disturbance_report.STUDY,
    outage_request.STUDY,
    outage_programme.study_over(ASSESSOR),
    redundancy.STUDY,
)  # fmt: skip

STUDIES = {study.name: study for study in _ALL}


def study_named(name: str) -> Study[Any]:
    if name not in STUDIES:
        hint = suggestion(name, STUDIES) or Message(
            " The studies are: {studies}.", studies=listed(STUDIES, 30)
        )
        raise InputError(Message("There is no study '{name}'.{hint}", name=name, hint=hint))
    return STUDIES[name]


def usual_study(case: Case) -> Study[Any]:
    """The one to offer first for this case."""
    if case[Outage] and not case[Bus]:
        return availability.STUDY
    if not case[Generator] and load_pattern.STUDY.suits(case, load_pattern.PatternSettings()):
        return load_pattern.STUDY
    is_of_units = bool(case[Generator]) and all(g.capacity_mw is not None for g in case[Generator])
    if is_of_units and _only_units_matter(case):
        return adequacy.STUDY
    if limited_in(case):
        return sequential.STUDY
    # The rest give one answer. Sampling is quicker where units decide it, and needs no rates.
    has_rates = all(outage_data(case, part).failure_rate is not None for part in case.components())
    is_of_network = is_of_units and len(case[Switch]) < len(case[Branch])
    has_demand = any(demand_mw(load) > 0 for load in case[Load])
    return (
        composite.STUDY if has_demand and (is_of_network or not has_rates) else failure_modes.STUDY
    )


def methods_for(question: str, case: Case) -> list[Study[Any]]:
    """The studies that answer it. The one to recommend for this case comes first."""
    answering = [study for study in STUDIES.values() if study.question == question]
    preferred = ["compare", "sequential"] if limited_in(case) else ["compare"]
    return sorted(answering, key=lambda study: study.name not in preferred)


def _only_units_matter(case: Case) -> bool:
    """Whether they fail on their own, and feed one network that is perfect or not drawn at all."""
    if len(case[Switch]) + len(case[CommonMode]) + len(case[Rating]):
        return False
    if any(value_of(case, part, "maintenance_rate") for part in case.components()):
        return False
    if any(outage_data(case, part).unavailability for part in (*case[Bus], *case[Branch])):
        return False
    if any(
        line.rating_mw is not None or line.commissioned or line.retired for line in case[Branch]
    ):
        return False
    scheme = Scheme(case)
    joined = scheme.nearest(scheme.sources[:1])
    return not case[Branch] or {*scheme.sources, *scheme.load_buses}.issubset(joined)


# These run the others, which they are handed here, so that no study imports another.
STUDIES["compare"] = compare.study_over(Catalogue(STUDIES, usual_study))
STUDIES["methods"] = methods.study_over(STUDIES)
