"""A whole file to its series."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from relengine.formats.safely import file_error
from relengine.formats.sheet import Sheet
from relengine.model.text import folded
from relengine.problems import InputError, Problem
from relengine.progress import SILENT, Progress
from relengine.sheets.cells import DAY_S
from relengine.sheets.profiles.cells import moment_in, with_year
from relengine.sheets.profiles.hourly import HourlyRun
from relengine.sheets.profiles.layout import layouts_of
from relengine.sheets.profiles.series import Answers, Readings, Series, warning
from relengine.sheets.profiles.sheets import TableReader, date_cells
from relengine.sheets.rivals import Question, date_order_of
from relengine.words import isolated
from relresources.messages import Message, joined

_NO_ANSWERS = Answers()
_HOURS_A_DAY = 24
_ROWS_LOOKED_AT = 200
_WORD = re.compile(r"[^\W\d_]{3}|^[A-Za-z]+\d")
_NOTHING = "No column of numbers was found here."


@dataclass(frozen=True)
class ProfileFile:
    """Either series, or the question that stands in their way."""

    series: tuple[Series, ...] = ()
    notes: tuple[Problem, ...] = ()
    """Those of no one series."""
    question: Question | None = None


def read_profiles(
    path: Path, sheets: Sequence[Sheet], answers: Answers = _NO_ANSWERS, progress: Progress = SILENT
) -> ProfileFile:
    return read_profile_files([(path, sheets)], answers, progress)


def read_profile_files(
    files: Sequence[tuple[Path, Sequence[Sheet]]], answers: Answers, progress: Progress = SILENT
) -> ProfileFile:
    """Series of one name join, as the years of one plant do. Raises InputError if there is none."""
    notes: list[Problem] = []
    found: list[tuple[str, Readings]] = []
    for path, sheets in files:
        try:
            own = _readings_among(len(files), sheets, answers, notes, progress)
        except Question as question:
            options = [
                option._replace(outcome=_outcome(path, sheets, replace(answers, **option.answer)))
                for option in question.options
            ]
            text = joined([path.name, question.text], ": ")
            return ProfileFile(question=Question(text if files[1:] else question.text, options))
        if files[1:]:
            own = [(sheet, replace(part, name=part.name or path.stem)) for sheet, part in own]
        found += own
    if not files:
        raise InputError("No file was given.")
    series = []
    for readings in _joined(found, path.stem):
        try:
            series.append(HourlyRun(readings, answers.marks).series())
        except InputError as error:
            lead = Message("'{name}' is not read.", name=isolated(readings.name))
            notes += (replace(p, message=joined([lead, p.message])) for p in error.problems)
    if not series:
        errors = [note for note in notes if note.is_error]
        causes = [note for note in notes if note.file_row and not note.is_error][:2]
        raise InputError(*errors, *causes) if errors or causes else file_error(path, _NOTHING)
    return ProfileFile(tuple(series), tuple(dict.fromkeys(notes)))


def _outcome(path: Path, sheets: Sequence[Sheet], answers: Answers) -> str:
    try:
        found = read_profiles(path, sheets, answers)
    except InputError as error:
        return error.problems[0].message
    return found.series[0].account if found.series else "Another question follows."


def is_plainly_a_log(sheets: Sequence[Sheet]) -> bool:
    """A profile's rows are mostly numbers, or have one name. A log's name elements and causes."""
    rows = max((sheet.rows for sheet in sheets), key=len, default=[])[:_ROWS_LOOKED_AT]
    wordy = sum(sum(isinstance(c, str) and bool(_WORD.search(c)) for c in row) > 1 for row in rows)
    return wordy > len(rows) / 2 or sum(map(len, rows)) < _HOURS_A_DAY


def _readings_among(
    file_count: int,
    sheets: Sequence[Sheet],
    answers: Answers,
    notes: list[Problem],
    progress: Progress,
) -> list[tuple[str, Readings]]:
    """An answer to another file's question does not overrule what this one shows."""
    unasked = Answers(marks=answers.marks, year=answers.year)
    if file_count > 1 and answers != unasked:
        with suppress(Question):
            return _readings(sheets, unasked, notes, progress)
    return _readings(sheets, answers, notes, progress)


def _readings(
    sheets: Sequence[Sheet], answers: Answers, notes: list[Problem], progress: Progress
) -> list[tuple[str, Readings]]:
    """Each with its sheet's name."""
    layouts = []
    for sheet in sheets:
        if sheet.is_hidden:
            notes.append(warning("Not read. It is hidden.", sheet.place))
            continue
        layouts += (own := layouts_of(sheet))
        if not own and any(sheet.rows):
            notes.append(warning(_NOTHING, sheet.place))
    dated = [layout for layout in layouts if date_cells(layout)]
    dates = {with_year(c): c for each in dated for c in date_cells(each) if isinstance(c, str)}
    order = answers.date_order or date_order_of(dates, partial(moment_in, order=None))
    found: list[tuple[str, Readings]] = []
    for done, layout in enumerate(layouts):
        progress.report(done / len(layouts), layout.titles[0])
        if dated and not layout.stamps.keys() - {"serial", "year"} and len(layout.rows) < 364:
            notes.append(warning("This table has no times, and is not read.", layout.place))
            continue
        try:
            reader = TableReader(layout, answers, order)
            found += ((layout.titles[0], readings) for readings in reader.readings())
            notes += reader.notes
        except InputError as error:
            notes += error.problems
    return found


def _joined(found: list[tuple[str, Readings]], file_name: str) -> list[Readings]:
    """Parts of one name make one series, unless they cover the same time."""
    groups: dict[tuple[str, bool], list[tuple[str, Readings]]] = {}
    for sheet, readings in found:
        groups.setdefault((folded(readings.name), readings.is_dated), []).append((sheet, readings))
    joined: list[Readings] = []
    for group in groups.values():
        parts = [readings for _, readings in group]
        days = [np.unique(part.seconds[~np.isnan(part.values)] // DAY_S) for part in parts]
        overlap = sum(map(len, days)) - len(np.unique(np.concatenate(days)))
        is_alike = len({part.unit.removesuffix("h") or "MW" for part in parts}) == 1
        if overlap > min(map(len, days)) / 2 or not is_alike:
            joined += (replace(part, name=f"{sheet} {part.name}".strip()) for sheet, part in group)
            continue
        marks = next((part.marks for part in parts if part.marks), None)
        if marks == "ending" and any(part.seconds.min() % DAY_S == 0 for part in parts):
            parts = [_from_beginnings(part) for part in parts]
            marks = "beginning"
        arrays: dict[str, Any] = {
            name: np.concatenate([getattr(part, name) for part in parts])
            for name in ("seconds", "values", "rows", "places")
        }
        joined.append(replace(parts[0], name=parts[0].name or file_name, marks=marks, **arrays))
    return joined


def _from_beginnings(part: Readings) -> Readings:
    """One sheet may count its hours from 1, and the next from 0."""
    step_s = np.median(np.diff(np.unique(part.seconds))) if part.marks == "ending" else 0
    return replace(part, seconds=part.seconds - step_s)
