"""The public functions. The command line is built on these too."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from os import PathLike
from pathlib import Path
from time import perf_counter
from typing import Any

from relengine.files.formats import read_project, read_sheets, write_project
from relengine.history.estimates import apply_estimates, doubts_about, estimates_for
from relengine.history.merging import KNOWN_ALREADY, Merge, merge_log
from relengine.history.names import suggested_ids
from relengine.history.period import Period, period_of
from relengine.history.reading import NO_ROWS, read_log
from relengine.history.recipe import ROLES, Recipe, TimeStyle
from relengine.history.record import History
from relengine.history.spells import seconds_of
from relengine.history.statistics import history_result, history_warnings
from relengine.model.checks import check_project
from relengine.model.details import details_of
from relengine.model.edits.cells import set_detail
from relengine.model.edits.typical_rates import with_typical_rates
from relengine.model.project import Case, Project
from relengine.model.records import Outage, SetAsideRow
from relengine.model.scenarios import rows as scenario_rows
from relengine.model.scenarios.applying import in_scenario, scenario_of, scenario_problems
from relengine.model.times import DateOrder
from relengine.problems import InputError, Problem, refuse_errors
from relengine.progress import SILENT, Progress
from relengine.results.result import Result
from relengine.studies.registry import STUDIES, study_named
from relengine.words import counted, listed

Location = str | PathLike[str]


@dataclass(frozen=True)
class Log:
    """Outage logs as they were read. `statistics` is what `relgui log` prints."""

    statistics: Result
    _history: Case
    notes: tuple[str, ...]


def load(source: Location) -> Project:
    """Open a `.relgui` project, a workbook, a CSV folder, a MATPOWER `.m`, a PSS/E `.raw`
    or a shipped example by name. `check` on the same source tells what a file lost.
    """
    return read_project(Path(source)).sound_project()


def save(project: Project, path: Location) -> None:
    """Write a `.relgui` project, an `.xlsx` workbook or a CSV folder, whole or not at all."""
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
    return list(STUDIES)


def run(
    project: Project,
    study: str,
    settings: Mapping[str, Any] | None = None,
    *,
    scenario: str = "",
    progress: Progress = SILENT,
) -> Result:
    """Run a study on the case, or on one of its scenarios.

    Settings are given as values, or as the text that `--set` takes.
    """
    chosen = study_named(study)
    values = chosen.settings(settings or {})
    if scenario and chosen.reads_scenarios:
        raise InputError(f"The study {study} runs on every scenario, so none can be named.")
    case = scenario_of(project, scenario).case
    try:
        return chosen.execute(case, values, progress)
    except InputError as error:
        if not case.scenario:
            raise
        raise InputError(*(in_scenario(p, scenario) for p in error.problems)) from None


def scenario_names(project: Project) -> list[str]:
    return scenario_rows.scenario_names(project.case)


def load_log(
    files: Location | Iterable[Location],
    *,
    start: datetime | str | None = None,
    end: datetime | str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    date_order: DateOrder | None = None,
    time_style: TimeStyle | None = None,
    progress: Progress = SILENT,
) -> Log:
    """Read log sheets for the period [start, end). `columns` gives roles their headers."""
    started = perf_counter()
    roles = {r: (c,) if isinstance(c, str) else tuple(c) for r, c in (columns or {}).items()}
    if unknown := roles.keys() - ROLES.keys():
        raise InputError(f"There is no role '{min(unknown)}'. The roles are {listed(ROLES, 20)}.")
    if date_order not in ("dmy", "mdy", None):
        raise InputError(f"The date order is dmy or mdy, not '{date_order}'.")
    if time_style not in ("hh.mm", "decimal", None):
        raise InputError(f"The style of times is hh.mm or decimal, not '{time_style}'.")
    merge = Merge(set_detail(set_detail(Project(), "period_start", start), "period_end", end).case)
    recipe, notes = Recipe(columns=roles, date_order=date_order, time_style=time_style), []
    paths = list(map(Path, [files] if isinstance(files, str | PathLike) else files))
    for done, path in enumerate(paths):
        progress.report(done / len(paths), path.name)
        reading = read_log(path, read_sheets(path), recipe)
        if len(paths) > 1 and [problem.message for problem in reading.problems] == [NO_ROWS]:
            notes.append(f"{path} has no rows of outages.")
            continue
        refuse_errors(reading.problems)
        merge_log(merge, reading)
        notes += map(str, reading.problems)
    notes += (
        f"{old.source} is cancelled or gone in a later file, but still counted."
        for old, new in merge.differing
        if new is None
    )
    if repeated := merge.fates[KNOWN_ALREADY]:
        notes.append(
            f"{counted(repeated, 'row')} that an earlier file has too, counted once in every "
            "figure and in the rows read."
        )
    result = history_result(History(merge.case))
    result = replace(result, warnings=(*notes, *result.warnings), seconds=perf_counter() - started)
    return Log(result, merge.case, tuple(notes))


def apply_log(project: Project, log: Log, *, pooled: bool = True) -> tuple[Project, list[str]]:
    """The project with the log as its history and the source of its rates; and the warnings.

    Rates are pooled estimates, or the raw ones if `pooled` is false. An element that the log
    does not name keeps its data.
    """
    period, own = period_of(log._history), details_of(project.case)
    project = project.with_tables(log._history[Outage], log._history[SetAsideRow])
    project = set_detail(
        set_detail(project, "period_start", period.start), "period_end", period.end
    )
    history = History(project.case)
    records, rows = history.records(period), history.rows
    if not ((rows.start < seconds_of(period.end)) & (rows.end >= seconds_of(period.start))).any():
        raise InputError(f"No outage of the log lies in the period from {period}.")
    estimates = estimates_for(project.case, records, pooled)
    warnings = [*log.notes, *history_warnings(history, period)]
    if (
        own.period_start
        and own.period_end
        and abs(Period(own.period_start, own.period_end).hours / period.hours - 1) > 0.05
    ):
        warnings.append(
            f"The rates are for the period from {period}, not for the project's own "
            f"({Period(own.period_start, own.period_end)}). Give the period if the log covers more."
        )
    warnings += doubts_about(estimates)
    applied = {estimate.record.element for estimate in estimates}
    if unused := [record.element for record in records if record.element not in applied]:
        likely = suggested_ids(project.case, unused)
        names = (f"'{n}' (is it {likely[n]}?)" if n in likely else f"'{n}'" for n in unused)
        warnings.append(
            f"{counted(len(unused), 'name')} in the log gave no rate, being no component or "
            f"having too little record: {listed(names, 10)}."
        )
    return replace(project, case=apply_estimates(project.case, estimates)), warnings
