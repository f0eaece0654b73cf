"""Every study. Under one question, the default method comes first."""

from typing import Any

from relengine.model.elements import Bus, Generator, Switch
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.problems import InputError
from relengine.studies.common.network.settings import is_network
from relengine.studies.decisions import compare, outage_request
from relengine.studies.decisions.compare.variants import Catalogue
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
from relengine.studies.operations import availability
from relengine.studies.study import Study
from relengine.studies.substation import cut_sets, failure_modes, markov, redundancy, sections
from relengine.words import listed, suggestion

_ALL: tuple[Study[Any], ...] = (
    failure_modes.STUDY,
    cut_sets.STUDY,
    markov.STUDY,
    sections.STUDY,
    adequacy.STUDY,
    simulation.STUDY,
    maintenance.STUDY,
    load_pattern.STUDY,
    composite.STUDY,
    contingencies.STUDY,
    sequential.STUDY,
    hybrid.STUDY,
    interconnection.STUDY,
    power_flow.STUDY,
    decomposition.STUDY,
    tearing.STUDY,
    availability.STUDY,
    outage_request.STUDY,
    redundancy.STUDY,
)  # fmt: skip

STUDIES = {study.name: study for study in _ALL}


def study_named(name: str) -> Study[Any]:
    if name not in STUDIES:
        hint = suggestion(name, STUDIES) or f" The studies are: {listed(STUDIES, 30)}."
        raise InputError(f"There is no study '{name}'.{hint}")
    return STUDIES[name]


def usual_study(case: Case) -> Study[Any]:
    """The one to offer first for this case."""
    if case[Outage] and not case[Bus]:
        return availability.STUDY
    is_of_units = bool(case[Generator]) and all(g.capacity_mw is not None for g in case[Generator])
    if is_of_units and is_network(case):
        return composite.STUDY
    return adequacy.STUDY if is_of_units and not case[Switch] else failure_modes.STUDY


# It runs the others, which it is handed here, so that no study imports another.
STUDIES["compare"] = compare.study_over(Catalogue(STUDIES, usual_study))
