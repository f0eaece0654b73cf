"""The public functions that read outage logs, and take a project's rates from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from os import PathLike
from pathlib import Path
from time import perf_counter

from relengine.api import Location
from relengine.files.formats import read_sheets
from relengine.model.details import details_of
from relengine.model.edits.cells import set_detail
from relengine.model.project import Case, Project
from relengine.model.records import Outage, SetAsideRow
from relengine.model.times import DateOrder
from relengine.operations.estimates import apply_estimates, doubts_about, estimates_for
from relengine.operations.merging import KNOWN_ALREADY, Merge, merge_log
from relengine.operations.names import suggested_ids
from relengine.operations.period import Period, period_of
from relengine.operations.record import History
from relengine.operations.spells import seconds_of
from relengine.operations.statistics import history_result, history_warnings
from relengine.problems import InputError, refuse_errors
from relengine.progress import SILENT, Progress
from relengine.results.result import Result
from relengine.sheets.logs.reading import NO_ROWS, read_log
from relengine.sheets.logs.recipe import ROLES, Recipe, TimeStyle
from relengine.words import counted, listed


@dataclass(frozen=True)
class Log:
    """Outage logs as they were read. `statistics` is what `relgui log` prints."""

    statistics: Result
    notes: tuple[str, ...]
    """Of the reading alone. They are among the warnings of `statistics` too."""
    _history: Case = field(repr=False)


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
    return Log(result, tuple(notes), merge.case)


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
