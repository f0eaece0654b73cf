"""The engine's slow calls, in the form that a worker takes."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from relengine import Problem, Progress, Project, Result
from relengine.files.formats import read_project, read_sheets, write_project
from relengine.files.sheet import Sheet
from relengine.layout import laid_out, with_drawing
from relengine.model.project import Case
from relengine.studies.registry import study_named


def open_project(_: Progress, source: str | Path) -> tuple[Project, list[Problem]]:
    """The project with a whole drawing, and the reader's warnings."""
    reading = read_project(source)
    return with_drawing(reading.sound_project()), reading.faults


def save_project(_: Progress, project: Project, path: Path) -> None:
    write_project(project, path)


def open_sheets(_: Progress, path: Path) -> list[Sheet]:
    return read_sheets(path)


def run_study(progress: Progress, study: str, case: Case, settings: Any) -> Result:
    return study_named(study).execute(case, settings, progress)


def lay_out(_: Progress, project: Project, sheet: str, keys: Collection[str]) -> Project:
    return laid_out(project, sheet, keys)
