"""The public functions of projects and studies. The command line is built on these too."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from relengine.formats.by_suffix import read_project, write_project
from relengine.model.checks import check_project
from relengine.model.edits.typical_rates import with_typical_rates
from relengine.model.project import Project
from relengine.model.scenarios import rows as scenario_rows
from relengine.model.scenarios.applying import in_scenario, scenario_of, scenario_problems
from relengine.problems import InputError, Problem
from relengine.progress import SILENT, Progress
from relengine.results.result import Result
from relengine.studies.registry import STUDIES, study_named
from relresources.messages import Message

Location = str | PathLike[str]


def load(source: Location) -> Project:
    """Open a `.relgui` project, a workbook, a CSV folder, a network file
    or a shipped example by name. `check` on the same source tells what a file lost.
    """
    return read_project(Path(source)).sound_project()


def save(project: Project, path: Location) -> None:
    """Write a `.relgui` project, an `.xlsx` workbook or a CSV folder, whole or not at all."""
    if path == "":  # It would be taken for the current folder, and fill that with tables.
        raise InputError("The path is empty. Name a file or a folder.")
    write_project(project, Path(path))


def check(source: Project | Location) -> list[Problem]:
    """Every problem, errors first. Those of a file carry its name and row numbers."""
    if isinstance(source, Project):
        problems = [*check_project(source), *scenario_problems(source.case)]
        return sorted(problems, key=lambda problem: not problem.is_error)
    return read_project(Path(source)).all_problems()


def apply_typical_rates(project: Project) -> tuple[Project, list[str]]:
    """The project with typical outage data wherever it has none; and what was assumed."""
    return with_typical_rates(project)


def study_names() -> list[str]:
    """Those that `run` takes."""
    return list(STUDIES)


def run(
    project: Project,
    study: str,
    settings: Mapping[str, Any] | None = None,
    *,
    scenario: str | None = None,
    progress: Progress = SILENT,
) -> Result:
    """Run a study on the case, or on one of its scenarios.

    Settings are given as values, or as the text that `--set` takes.
    """
    chosen = study_named(study)
    scenario = scenario or ""
    values = chosen.settings(settings or {})
    if scenario and chosen.reads_scenarios:
        raise InputError(
            Message("The study {study} runs on every scenario, so none can be named.", study=study)
        )
    case = scenario_of(project, scenario).case
    try:
        return chosen.execute(case, values, progress)
    except InputError as error:
        if not case.scenario:
            raise
        raise InputError(*(in_scenario(p, scenario) for p in error.problems)) from None


def scenario_names(project: Project) -> list[str]:
    """Those that `run` takes for this project. The case itself is not among them."""
    return scenario_rows.scenario_names(project.case)
