"""The engine's slow calls, in the form that a worker takes."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from relengine import InputError, Problem, Progress, Project, Result
from relengine.api.imports import network_update
from relengine.autolayout import with_drawing
from relengine.formats.by_suffix import PROJECT_SUFFIX, FileReading, read_project, read_sheets
from relengine.formats.guarded_save import digest_of, latest_backup, read_backup
from relengine.formats.project_file import refuse_later_format
from relengine.formats.safely import explained
from relengine.formats.sheet import Sheet
from relengine.model.edits.network_update import NetworkUpdate
from relengine.model.project import Case
from relengine.operations.preview import ImportPreview, preview_import
from relengine.progress import SILENT, Share, in_turn
from relengine.results.stored_form import packed
from relengine.sheets.logs.recipe import Recipe
from relengine.sheets.profiles.reading import ProfileFile, is_plainly_a_log, read_profile_files
from relengine.sheets.profiles.series import Answers
from relengine.studies.registry import study_named

_last_read: dict[tuple[Path, int], list[Sheet]] = {}


class Opened(NamedTuple):
    project: Project
    """With a whole drawing."""
    warnings: list[Problem]
    digest: str = ""
    fault: str = ""
    """Why the file would not open. Then the project is its backup."""
    backup_time: str = ""


def open_project(progress: Progress, path: Path) -> Opened:
    if path.suffix.lower() != PROJECT_SUFFIX or path.is_dir():
        return _opened(read_project(path), progress)
    try:
        with explained(path):
            digest = digest_of(path)  # First, so that a change during the reading is noticed.
        return _opened(read_project(path), progress)._replace(digest=digest)
    except InputError as error:
        refuse_later_format(path)
        with suppress(InputError, OSError):
            made = datetime.fromtimestamp(latest_backup(path).stat().st_mtime)
            return _opened(read_backup(path), progress)._replace(
                fault=str(error.problems[0]), backup_time=f"{made:%Y-%m-%d %H:%M}"
            )
        raise


def _opened(reading: FileReading, progress: Progress) -> Opened:
    drawn = with_drawing(reading.sound_project(), progress)
    return Opened(drawn, reading.faults)


def update_network(
    progress: Progress, project: Project, path: Path
) -> tuple[NetworkUpdate, list[Problem]]:
    update, warnings = network_update(project, path)
    return replace(update, project=with_drawing(update.project, progress)), warnings


def preview_logs(
    progress: Progress,
    case: Case,
    paths: Sequence[Path],
    recipe: Recipe,
    take_corrections: bool | None,
) -> ImportPreview:
    shares = in_turn(paths, Share(progress, 0, 0.2))
    files = [(path, _sheets_of(path, share)) for path, share in shares]
    return preview_import(case, files, recipe, take_corrections, Share(progress, 0.2, 1))


def read_profile(progress: Progress, paths: Sequence[Path], answers: Answers) -> ProfileFile:
    return read_profile_files([(path, _sheets_of(path)) for path in paths], answers, progress)


def as_profile(progress: Progress, paths: Sequence[Path]) -> ProfileFile | None:
    """None for files that are surely no profiles."""
    if is_plainly_a_log(_sheets_of(paths[0])):
        return None
    try:
        return read_profile(progress, paths, Answers())
    except InputError:
        return None


def _sheets_of(path: Path, progress: Progress = SILENT) -> list[Sheet]:
    """Each answer in an import dialog reads the file again, so the last one is kept."""
    version = path, path.stat().st_mtime_ns if path.exists() else 0
    if version not in _last_read:
        _last_read.clear()
        _last_read[version] = read_sheets(path, progress)
    return _last_read[version]


def run_study(progress: Progress, study: str, case: Case, settings: Any) -> Result:
    return study_named(study).execute(case, settings, progress)


def run_to_keep(
    progress: Progress, study: str, case: Case, settings: Any
) -> tuple[Result, str | InputError]:
    """With its stored form, or why it has none."""
    result = run_study(progress, study, case, settings)
    try:
        return result, packed(result)
    except InputError as error:
        return result, error
