"""Every study. Under one question, the default method comes first."""

from typing import Any

from relengine.problems import InputError
from relengine.studies.generation import adequacy, load_pattern, maintenance, simulation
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
    availability.STUDY,
    redundancy.STUDY,
)  # fmt: skip

STUDIES = {study.name: study for study in _ALL}


def study_named(name: str) -> Study[Any]:
    if name not in STUDIES:
        hint = suggestion(name, STUDIES) or f" The studies are: {listed(STUDIES, 30)}."
        raise InputError(f"There is no study '{name}'.{hint}")
    return STUDIES[name]
