"""Reading a log file's sheets. No row vanishes: each is used, or set aside with a reason."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from relengine.files.sheet import Sheet, is_blank
from relengine.history.layout import Layout, find_layout
from relengine.history.recipe import ROLES, Recipe
from relengine.history.rows import LeftOut, RowReader
from relengine.model.columns import Habits
from relengine.model.numbers import find_decimal_mark
from relengine.model.records import Outage, SetAsideRow
from relengine.model.text import Raw, as_text
from relengine.model.times import AmbiguousDate, DateOrder, date_orders_shown, parse_moment
from relengine.problems import Problem
from relengine.progress import SILENT, Progress
from relengine.words import listed

MOST_ROWS = 2_000_000
_FEW_ROWS = 5
_NO_ROWS = "The sheet has no rows of outages."


@dataclass
class LogReading:
    """While `problems` holds an error, there is a question to answer before the log is used."""

    layouts: list[Layout] = field(default_factory=list)
    outages: list[Outage] = field(default_factory=list)
    set_aside: list[SetAsideRow] = field(default_factory=list)
    faulty: list[SetAsideRow] = field(default_factory=list)
    """Those of `set_aside` that could not be read, as against those left out on purpose."""
    problems: list[Problem] = field(default_factory=list)
    names: Counter[str] = field(default_factory=Counter)
    """The log's own names for elements, with their numbers of rows."""
    kind_words: Counter[str] = field(default_factory=Counter)

    @property
    def is_empty(self) -> bool:
        return not self.names and any(p.message == _NO_ROWS for p in self.problems)


def read_log(
    path: Path, sheets: Sequence[Sheet], recipe: Recipe, progress: Progress = SILENT
) -> LogReading:
    reading = LogReading()
    layouts = [layout for sheet in sheets if (layout := find_layout(sheet, recipe))]
    reading.layouts = sorted(layouts, key=lambda layout: len(layout.missing_roles))
    rows = sum(len(layout.sheet.rows) - layout.header_row - 1 for layout in layouts)
    if rows > MOST_ROWS:
        message = f"It has {rows:,} rows; the limit is {MOST_ROWS:,}."
        reading.problems.append(Problem(message, file=str(path)))
        return reading
    for layout in reading.layouts:
        if not (fault := _fault_of(layout)):
            _read_sheet(path, layout, recipe, reading, progress)
        elif layout is reading.layouts[0]:
            reading.problems.append(Problem(fault, file=layout.sheet.place))
            break
        else:
            reading.problems.append(
                Problem(f"Not read. {fault}", "warning", file=layout.sheet.place)
            )
    if not any(problem.is_error for problem in reading.problems):
        reading.problems += _too_little_read(path, reading)
    return reading


def _too_little_read(path: Path, reading: LogReading) -> Iterator[Problem]:
    """Figures from a small part of a log would look like figures for all of it."""
    used, faulty = len(reading.outages), reading.faulty
    if faulty and (not used or len(faulty) > max(used, _FEW_ROWS)):
        yield Problem(
            f"{len(faulty):,} of its {used + len(faulty):,} rows cannot be read, so the columns "
            f"may not be the right ones. The first is {faulty[0].source}: {faulty[0].reason}",
            file=str(path),
        )
    elif not used:
        yield Problem(_NO_ROWS, file=str(path))


def _fault_of(layout: Layout) -> str:
    found = f"Its columns are {listed((repr(h) for h in layout.headers if h), 12)}."
    if layout.unknown_columns:
        return f"It has no column {listed(map(repr, layout.unknown_columns))}. {found}"
    if missing := layout.missing_roles:
        roles = listed(ROLES[role].lower() for role in missing)
        return f"Say which column holds the {roles}. {found}"
    return ""


def _read_sheet(
    path: Path, layout: Layout, recipe: Recipe, reading: LogReading, progress: Progress
) -> None:
    place = layout.sheet.place
    body = list(_body(layout))
    try:
        habits = _habits(layout, [row for _, row in body], recipe.date_order)
    except ValueError as question:
        reading.problems.append(Problem(str(question), file=place))
        return
    if "kind" not in layout.roles:
        message = "No column gives the kind, so every outage is taken as forced."
        reading.problems.append(Problem(message, "warning", file=place))
    reader = RowReader(layout, recipe, habits)
    sheet_source = path.name + place.removeprefix(str(path))
    for done, (number, row) in enumerate(body):
        if done % 500 == 0:
            progress.report(done / len(body), f"Row {number:,}")
        source = f"{sheet_source}, row {number}"
        if name := reader.text(row, "element"):
            reading.names[name] += 1
            if "kind" in layout.roles:
                reading.kind_words[reader.text(row, "kind")] += 1
        try:
            reading.outages.append(reader.outage(row, source))
        except ValueError as reason:
            content = " | ".join(filter(None, map(as_text, row)))
            aside = SetAsideRow(source=source, reason=str(reason), content=content)
            reading.set_aside.append(aside)
            reading.faulty += [] if isinstance(reason, LeftOut) else [aside]


def _body(layout: Layout) -> Iterator[tuple[int, Sequence[Raw]]]:
    """The rows under the header with their numbers, but for blank ones and repeats of it."""
    rows, header = layout.sheet.rows, layout.sheet.rows[layout.header_row]
    for at in range(layout.header_row + 1, len(rows)):
        if rows[at] != header and not all(map(is_blank, rows[at])):
            yield at + 1, rows[at]


def _habits(layout: Layout, body: list[Sequence[Raw]], order: DateOrder | None) -> Habits:
    def cells(*roles: str) -> list[Raw]:
        firsts = [layout.roles[role][0] for role in roles if role in layout.roles]
        return [row[at] for row in body for at in firsts if at < len(row)]

    mark = find_decimal_mark(cells("duration", "available_mw", "lost_mw"))
    return Habits(mark, order or _date_order(cells("start", "end")))


def _date_order(dates: list[Raw]) -> DateOrder | None:
    """Decided once for the whole sheet. Raises ValueError with a question if nothing decides."""
    shown = date_orders_shown(dates)
    if len(shown) == 2:
        raise ValueError(
            f"Its dates are mixed: '{shown['dmy']}' has the day first and '{shown['mdy']}' the "
            "month. Give the date order; rows that do not fit it are set aside."
        )
    for cell in () if shown else dates:
        try:
            parse_moment(cell)
        except AmbiguousDate:
            raise ValueError(
                f"Its dates, such as '{as_text(cell)}', read both day first and month first. "
                "Give the date order."
            ) from None
        except ValueError:
            continue
    return next(iter(shown), None)
