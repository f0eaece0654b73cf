"""The public functions that read outage logs, and take a project's rates from them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from os import PathLike
from pathlib import Path
from time import perf_counter

from relengine.api import Location
from relengine.formats.by_suffix import read_sheets
from relengine.model.details import OBSERVED, POOLED, Details, details_of
from relengine.model.edits.cells import set_detail
from relengine.model.project import Case, Project
from relengine.model.record_changes import with_record_ids
from relengine.model.records import Detail, Outage, SetAsideRow
from relengine.model.times import DateOrder
from relengine.operations.importing import LogFile, LogImport, import_logs
from relengine.operations.merging import KNOWN_ALREADY
from relengine.operations.period import Period, period_of
from relengine.operations.rates import rate_warnings
from relengine.operations.record import History
from relengine.operations.spells import seconds_of
from relengine.operations.statistics import history_result, history_warnings
from relengine.problems import InputError, Problem, refuse_errors
from relengine.progress import SILENT, Progress, Saying, Share, in_turn, paced, with_checkpoints
from relengine.results.result import Result
from relengine.sheets.logs.reading import NO_ROWS
from relengine.sheets.logs.recipe import OTHERS, Recipe, TimeStyle, check_recipe, flags_for
from relengine.sheets.rivals import Question
from relengine.words import counted, listed
from relresources.messages import Message

_Texts = Mapping[str, str | Sequence[str]]
_PERIOD_ENDS = "period_start", "period_end"


@dataclass(frozen=True)
class Log:
    """Outage logs as they were read. `statistics` is what `relgui log` prints."""

    statistics: Result
    notes: tuple[str, ...]
    """Of the reading alone. They are among the warnings of `statistics` too."""
    history: Case = field(repr=False)
    """Of these files alone, with the ends of the period that were given."""
    files: tuple[LogFile, ...] = field(repr=False)
    recipe: Recipe = field(repr=False)


def load_log(
    files: Location | Iterable[Location],
    *,
    start: datetime | str | None = None,
    end: datetime | str | None = None,
    columns: _Texts | None = None,
    element: str = "",
    only: _Texts | None = None,
    skip: _Texts | None = None,
    keep: _Texts | None = None,
    sheets: Sequence[str] = (),
    skip_sheets: Sequence[str] = (),
    kinds: Mapping[str, str] | None = None,
    answers: Mapping[str, str | int] | None = None,
    date_order: DateOrder | None = None,
    time_style: TimeStyle | None = None,
    progress: Progress = SILENT,
) -> Log:
    """Read log sheets for the period [start, end). The rest reads them by hand."""
    started = perf_counter()
    rows = {(name, OTHERS): False for name in only or {}}
    for given, counts in ((only, True), (keep, True), (skip, False)):
        rows |= {(name, text): counts for name, texts in _lists(given).items() for text in texts}
    recipe = Recipe(
        columns=_lists(columns),
        element=element,
        rows=rows,
        sheets=({OTHERS: False} if sheets else {})
        | dict.fromkeys(sheets, True)
        | dict.fromkeys(skip_sheets, False),
        kinds=kinds or {},
        answers={topic: str(answer) for topic, answer in (answers or {}).items()},
        date_order=date_order,
        time_style=time_style,
    )
    check_recipe(recipe)
    empty = set_detail(set_detail(Project(), "period_start", start), "period_end", end).case
    paths = list(map(Path, [files] if isinstance(files, str | PathLike) else files))
    with with_checkpoints(progress) as progress:
        shares = in_turn(paths, Share(progress, 0, 0.25))
        read: list[LogFile] = [(path, read_sheets(path, share)) for path, share in shares]
        case, notes, hints = _history_of(empty, read, recipe, Share(progress, 0.25, 0.85))
        expected_s = len(case[Outage]) / 500_000
        with paced(Saying(Share(progress, 0.85, 1), "Outage statistics"), expected_s):
            result = history_result(History(case))
    result = replace(
        result, warnings=(*notes, *result.warnings, *hints), seconds=perf_counter() - started
    )
    return Log(result, tuple(notes), case, tuple(read), recipe)


def _history_of(
    empty: Case, files: list[LogFile], recipe: Recipe, progress: Progress
) -> tuple[Case, list[str], list[str]]:
    """With the notes on the reading, and the flags that would answer its questions."""
    imported = import_logs(
        empty, files, recipe, keeps_rows=False, progress=Share(progress, 0, 0.95)
    )
    with paced(Share(progress, 0.95, 1), expected_s=20):  # A question's answers are each tried.
        notes = _notes_of(imported)
    if repeated := imported.merge.fates[KNOWN_ALREADY]:
        notes.append(
            Message(
                "{rows} that an earlier file has too, counted once in every figure and in the rows "
                "read.",
                rows=counted(repeated, "row"),
            )
        )
    hints = [
        Message(
            "{name}: Rows that wait for an answer take {flags}.",
            name=reading.path.name,
            flags=_flags_of(question),
        )
        for reading in imported.readings
        for question in reading.questions
    ]
    return imported.case, notes, hints


def apply_log(project: Project, log: Log, *, pooled: bool = True) -> tuple[Project, list[str]]:
    """The project with the log added to its history; and the warnings.

    Studies take pooled rates from it, or the raw ones if `pooled` is false. An element that it
    does not name keeps its data. The period is the project's, but for an end given to `load_log`.
    """
    return _applied(project, log, pooled, details_of(project.case))


def apply_log_alone(project: Project, log: Log, *, pooled: bool) -> tuple[Project, list[str]]:
    """As `apply_log`, on the project without its own history and period. Not for saving."""
    no_period = project[Detail].dropping(_PERIOD_ENDS)
    bare = project.with_tables(Case()[Outage], Case()[SetAsideRow], no_period)
    return _applied(bare, log, pooled, details_of(project.case))


def _lists(given: _Texts | None) -> dict[str, tuple[str, ...]]:
    pairs = (given or {}).items()
    return {key: (texts,) if isinstance(texts, str) else tuple(texts) for key, texts in pairs}


def _flags_of(question: Question) -> str:
    return listed((flags_for(option.answer) for option in question.options), joiner="or")


def _with_flags(question: Question) -> str:
    answers = (
        Message(
            "  {flags}\n      {label}. {outcome}",
            flags=flags_for(o.answer),
            label=o.label,
            outcome=o.outcome,
        )
        for o in question.options
    )
    return "\n".join([question.text, *answers])


def _notes_of(imported: LogImport) -> list[str]:
    """Where the window would ask, this refuses, or tells what was assumed."""
    notes = []
    for reading in imported.readings:
        if len(imported.readings) > 1 and [p.message for p in reading.problems] == [NO_ROWS]:
            notes.append(Message("{name} has no rows of outages.", name=reading.path.name))
        else:
            if reading.is_blocked:
                asked = _with_flags(reading.with_outcomes(reading.questions[0]))
                raise InputError(Problem(asked, file=str(reading.path)))
            refuse_errors(reading.problems)
            notes += map(str, reading.problems)
    if matches := imported.matched_names:
        pairs = listed(
            (
                Message("'{name}' as {element}", name=name, element=element)
                for name, element in matches.items()
            ),
            10,
        )
        notes.append(Message("Matched by spelling: {pairs}.", pairs=pairs))
    notes += (
        Message(
            "{source} is cancelled or gone in a later file, but still counted.", source=old.source
        )
        for old, new in imported.merge.differing
        if new is None
    )
    return notes


def _applied(project: Project, log: Log, pooled: bool, own: Details) -> tuple[Project, list[str]]:
    imported = import_logs(project.case, log.files, log.recipe)
    notes = _notes_of(imported)
    project = with_record_ids(replace(project, case=imported.case), project)
    for key in _PERIOD_ENDS:
        if given := getattr(details_of(log.history), key):
            project = set_detail(project, key, given)
    period = period_of(project.case)
    history = History(project.case)
    rows = history.rows
    if not ((rows.start < seconds_of(period.end)) & (rows.end >= seconds_of(period.start))).any():
        raise InputError(
            Message("No outage of the log lies in the period from {period}.", period=period)
        )
    if own.rates != (source := POOLED if pooled else OBSERVED):
        project = set_detail(project, "rates", source)
    warnings = [*notes, *history_warnings(history, period)]
    if own.period_start and own.period_end and not imported.period_grew:
        own_period = Period(own.period_start, own.period_end)
        if abs(own_period.hours / period.hours - 1) > 0.05:
            warnings.append(
                Message(
                    "The rates are for the period from {period}, not for the project's own "
                    "({own_period}). Give the period if the log covers more.",
                    period=period,
                    own_period=own_period,
                )
            )
    return project, list(dict.fromkeys([*warnings, *rate_warnings(project.case)]))
