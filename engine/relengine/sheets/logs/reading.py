"""Reading a log file: every sheet of it that holds outages."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from relengine.files import limits
from relengine.files.sheet import Sheet
from relengine.model.project import Case
from relengine.model.records import Outage, SetAsideRow
from relengine.model.tables import Table, joined_tables
from relengine.model.text import as_text
from relengine.model.times import DateOrder
from relengine.problems import Problem
from relengine.progress import SILENT, Progress
from relengine.sheets.logs.contents import OFF_SHEET
from relengine.sheets.logs.headers import Header, find_header
from relengine.sheets.logs.layout import Layout, by_name, part_in, signature_of
from relengine.sheets.logs.moments import Question, styles_of
from relengine.sheets.logs.naming import names_an_element, tell_stations_apart
from relengine.sheets.logs.recipe import Choice, Recipe, recalled
from relengine.sheets.logs.roles import find_layout
from relengine.sheets.logs.sheet import NoEnds, SheetReader, SheetReading
from relengine.sheets.logs.tables import find_tables
from relengine.sheets.vocabulary import mentions
from relengine.words import listed

NO_ROWS = "The sheet has no rows of outages."
_FEW_ROWS, _SHOWN_ROWS = 5, 300


class SheetView(NamedTuple):
    """The top of a sheet, with its columns' roles, for showing."""

    title: str
    rows: list[list[str]]
    header: Header
    roles: dict[int, list[str]]
    column_names: list[str]
    """How a recipe names each column."""


@dataclass
class LogReading:
    """While `problems` holds an error, there is a question to answer before the log is used."""

    path: Path
    recipe: Recipe
    signature: str = ""
    is_familiar: bool = False
    """The project has imported a sheet with these headers before."""
    date_order: DateOrder | None = None
    views: list[SheetView] = field(default_factory=list)
    sheets: list[SheetReading] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    open_choice: Choice | None = None
    """What its question asks for, if that is a choice."""

    @property
    def outages(self) -> Table[Outage]:
        return joined_tables(Outage.spec, [sheet.outages for sheet in self.sheets])

    @property
    def set_aside(self) -> Table[SetAsideRow]:
        return joined_tables(SetAsideRow.spec, [sheet.set_aside for sheet in self.sheets])

    def words(self, topic: str) -> Counter[str]:
        return sum((sheet.words[topic] for sheet in self.sheets), Counter())


def read_log(
    path: Path,
    sheets: Sequence[Sheet],
    recipe: Recipe,
    case: Case | None = None,
    progress: Progress = SILENT,
    keeps_rows: bool = True,
) -> LogReading:
    """With a `case`, its earlier answers are used."""
    reading = LogReading(path, recipe)
    named = [name for names in recipe.columns.values() for name in names]
    if _has_too_many_rows(sheets, named):
        reading.problems.append(Problem(limits.TOO_MANY_ROWS, file=str(path)))
        return reading
    tables = [table for sheet in sheets for table in find_tables(sheet, named)]
    if tables and case is not None:
        reading.signature = signature_of(max(tables, key=lambda t: len(t.sheet.rows)).header)
        reading.recipe, reading.is_familiar = recalled(case, reading.signature, recipe)
    progress.report(0.4, "Finding the columns")
    layouts = [find_layout(table, path.stem, reading.recipe, len(tables) > 1) for table in tables]
    if "element" not in reading.recipe.columns:
        tell_stations_apart([layout for layout in layouts if not _fault_of(layout)])
    layouts.sort(key=lambda layout: bool(_fault_of(layout)))
    reading.views = [_view_of(path, layout) for layout in layouts]
    try:
        _read_sheets(reading, layouts, keeps_rows, progress)
    except Question as question:
        reading.problems.append(Problem(str(question), file=str(path)))
        reading.open_choice = question.choice
    else:
        reading.problems += _too_little_read(reading)
    return reading


def _has_too_many_rows(sheets: Sequence[Sheet], named: list[str]) -> bool:
    """Titles, headers and empty rows do not count."""
    if sum(len(sheet.rows) for sheet in sheets) <= limits.MOST_ROWS:
        return False
    bodies = (s.rows[header.rows.stop :] for s in sheets if (header := find_header(s, named)))
    return sum(sum(map(any, rows)) for rows in bodies) > limits.MOST_ROWS


def _read_sheets(
    reading: LogReading, layouts: list[Layout], keeps_rows: bool, progress: Progress
) -> None:
    sound = [layout for layout in layouts if layout.numbers and not _fault_of(layout)]
    is_blank_form = any(not layout.numbers and len(layout.header.titles) > 2 for layout in layouts)
    if (
        not sound
        and not is_blank_form
        and (filled := [layout for layout in layouts if layout.numbers])
    ):
        raise Question(_fault_of(max(filled, key=lambda layout: len(layout.numbers))))
    styles = styles_of(sound, reading.recipe)
    reading.date_order = styles.date_order

    def note(layout: Layout, message: str) -> None:
        reading.problems.append(Problem(message, "warning", file=layout.sheet.place))

    unread = {layout: _fault_of(layout) for layout in layouts if layout not in sound}
    for done, layout in enumerate(sound):
        progress.report(0.5 + 0.4 * done / len(sound), f"Reading {layout.sheet.name}")
        reader = SheetReader(layout, reading.recipe, styles, _source(reading.path, layout))
        try:
            sheet = reader.read(keeps_rows)
        except NoEnds as question:
            if layout.roles["start"][0].side or not (reading.sheets or sound[done + 1 :]):
                raise
            unread[layout] = str(question)
            continue
        reading.sheets.append(sheet)
        name = layout.sheet.name
        if "element" not in layout.roles and not (len(sound) > 1 and names_an_element(name)):
            note(layout, f"No column names the element, so it is taken from the name '{name}'.")
        for message in (*sheet.notes, *sheet.contradictions):
            note(layout, message)
        if "kind" not in layout.roles:
            note(layout, "No column gives the kind, so every outage is taken as forced.")
    if styles.is_swapped:
        note(
            sound[0],
            "Excel has taken the day for the month wherever it could. These dates are turned back.",
        )
    for layout, fault in unread.items():
        if layout.numbers and layout.table.is_part:
            first, last = layout.places([0, -1])
            note(layout, f"The table from {first} to {last} is not read. {fault}")
        elif layout.numbers and _may_hold_outages(layout):
            note(layout, f"Not read. {fault}")


def _may_hold_outages(layout: Layout) -> bool:
    """A cover or a guide has no dates, nor headers for them."""
    sides = {column.side for column in layout.columns}
    return any(column.part for column in layout.columns) or {"start", "end"} <= sides


def _fault_of(layout: Layout) -> str:
    titles = listed((repr(title) for title in layout.header.titles if title), 12)
    found = f" Its columns are {titles}." if titles else ""
    if layout.unknown_columns:
        return f"It has no column {listed(map(repr, layout.unknown_columns))}.{found}"
    if layout.doubt:
        return layout.doubt
    if not {part_in(column) for column in layout.roles.get("start", ())} & {
        "moment",
        "day and month",
        "day",
    }:
        return f"Say which column holds the start, with its date.{found}"
    is_dated_only = not any(c.has_times or c.part == "clock" for c in layout.roles["start"])
    if is_dated_only and not layout.is_alone and mentions(layout.sheet.name, "total"):
        return "It seems to sum up the other sheets."
    has_texts = any(column.sort == "text" for column in layout.free())
    if "element" not in layout.roles and (
        not names_an_element(layout.sheet.name)
        or (has_texts and layout.is_alone)
        or bool(layout.caption)
        or (layout.table.is_part and by_name(layout.columns, "element") is not None)
    ):
        return f"Say which column holds the element.{found}"
    return ""


def _too_little_read(reading: LogReading) -> list[Problem]:
    """Figures from a small part of a log would look like figures for all of it."""
    used = sum(len(sheet.outages) for sheet in reading.sheets)
    faulty = [(sheet.set_aside, row) for sheet in reading.sheets for row in sheet.faulty]
    undecided = sum(
        sheet.words["kinds"][word]
        for sheet in reading.sheets
        for word, kind in sheet.kinds.items()
        if not kind
    )
    if faulty and (not used or len(faulty) > max(used, _FEW_ROWS)):
        first = faulty[0][0][faulty[0][1]]
        hint = "" if undecided == len(faulty) else ", so the columns may not be the right ones"
        message = (
            f"{len(faulty):,} of its {used + len(faulty):,} rows cannot be read{hint}. "
            f"The first is {first.source}: {first.reason}"
        )
        return [Problem(message, file=str(reading.path))]
    return [] if used or len(reading.set_aside) else [Problem(NO_ROWS, file=str(reading.path))]


def _source(path: Path, layout: Layout) -> str:
    return path.name + layout.sheet.place.removeprefix(str(path))


def _view_of(path: Path, layout: Layout) -> SheetView:
    roles: dict[int, list[str]] = {}
    for role, columns in layout.roles.items():
        for column in (column for column in columns if column.position != OFF_SHEET):
            roles.setdefault(column.position, []).append(role)
    width = len(layout.columns)
    rows = [list(map(as_text, row[:width])) for row in layout.sheet.rows[:_SHOWN_ROWS]]
    return SheetView(
        _source(path, layout), rows, layout.header, roles, list(map(layout.name_of, layout.columns))
    )
