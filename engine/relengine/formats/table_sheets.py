"""From a sheet to a table and back. Every format goes through here, so all read alike."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import chain, islice
from operator import eq
from typing import Any

from relengine.formats import limits
from relengine.formats.sheet import Sheet, column_letters, is_blank
from relengine.formats.spellings import column_spellings, in_another_unit, loose_spellings, own_name
from relengine.model.checks import MOST_BUSES, TOO_MANY_BUSES
from relengine.model.columns import Cell, Column, Kind, SheetSpelling
from relengine.model.schema import TableSpec
from relengine.model.tables import Table
from relengine.model.text import Raw, as_text, folded, squeezed
from relengine.model.times import date_orders_shown
from relengine.problems import InputError, Problem
from relengine.progress import checkpoint
from relengine.words import suggestion
from relresources.messages import Message, joined

_HEADER_SEARCH_ROWS = 30
_PERCENT = re.compile("[%٪]")
_NumberedRow = tuple[int, Sequence[Raw]]


@dataclass(frozen=True)
class ReadTable:
    """A bad cell is named in `problems`, and left empty in `table` so that checks can go on."""

    table: Table[Any]
    place: str
    file_rows: Sequence[int]
    problems: list[Problem]
    row_word: str = "row"

    def located(self, problem: Problem) -> Problem:
        row = problem.file_row if problem.row is None else self.file_rows[problem.row]
        return replace(problem, file=self.place, file_row=row, row_word=self.row_word)


def table_to_sheet(table: Table[Any]) -> Sheet:
    """Columns that hold only their default are left out, but for the basic ones."""
    columns: dict[str, list[Raw]] = {}
    spec = table.spec
    # Without these, a column of the user's own would be read in their place.
    needed = [loose_spellings(spec).get(squeezed(n)) or in_another_unit(spec, n) for n in table.own]
    for column in table.columns:
        cells = table.cells(column.name)
        is_basic = column.is_basic or column in needed
        if is_basic or column.name in table.own or cells.count(column.default) < len(cells):
            columns[column.name] = [";".join(c) if isinstance(c, tuple) else c for c in cells]
    return Sheet(spec.name, [list(columns), *zip(*columns.values(), strict=True)])


def header_of(spec: TableSpec, sheet: Sheet) -> tuple[list[Raw], list[Column]]:
    """The headings, were it that table; and the table's columns among them."""
    top = list(islice(_filled_rows(sheet), _HEADER_SEARCH_ROWS))
    header = top[_header_among(spec, top)][1] if top else []
    return [cell for cell in header if not is_blank(cell)], _known_columns(spec, header)


def has_columns_of(spec: TableSpec, sheet: Sheet) -> bool:
    """Whether it has those that the table requires; or some, where it requires none."""
    _, found = header_of(spec, sheet)
    required = [column for column in spec.columns if column.required]
    return all(column in found for column in required) if required else len(found) > 1


def sheet_to_table(
    spec: TableSpec, sheet: Sheet, is_typed: bool = True, newer: Collection[str] = ()
) -> ReadTable:
    """`is_typed` is false for what we wrote: there an unknown column is surely the user's own.

    A typed sheet may be older than the columns `newer`, and mean something else by their names.
    """
    rows = _filled_rows(sheet)
    if not (filled := list(islice(rows, _HEADER_SEARCH_ROWS))):
        return ReadTable(Table.of(spec, {}), sheet.place, (), [])
    top = _header_among(spec, filled)
    header_number = filled[top][0]
    names = [as_text(cell) for cell in filled[top][1]]
    below = (each for each in chain(filled[top + 1 :], rows) if not _repeats(each[1], names))
    bounded = {
        "buses": (MOST_BUSES, TOO_MANY_BUSES),
        "outages": (limits.MOST_ROWS, limits.TOO_MANY_ROWS),
    }
    most, too_many = bounded.get(spec.name, (len(sheet.rows), ""))
    if len(body := list(islice(below, most + 1))) > most:
        raise InputError(Problem(too_many, file=sheet.place))
    columns, problems = _columns(spec, names, [row for _, row in body], is_typed)
    problems = [replace(problem, file_row=header_number) for problem in problems]
    problems += _overlong_rows(spec, names, body)
    if any(problem.is_error for problem in problems):
        return ReadTable(Table.of(spec, {}), sheet.place, (), problems)
    raw = {c: [row[at] if at < len(row) else None for _, row in body] for at, c in columns.items()}
    habits = _habits(raw, sheet)
    raw = dict(_with_degrees_or_own(spec, column, raw, habits, problems) for column in raw)
    for column in [column for column in raw if is_typed and column.name in newer]:
        _keep_apart_if_foreign(spec, column, raw, habits, problems)
    cells = {c.name: _parse(spec, c, raw[c], habits, problems) for c in raw}
    if keys := cells.get(spec.key):
        problems = [p if p.row is None else replace(p, element=str(keys[p.row])) for p in problems]
    return ReadTable(Table.of(spec, cells), sheet.place, [n for n, _ in body], problems)


def _filled_rows(sheet: Sheet) -> Iterator[_NumberedRow]:
    return ((n, row) for n, row in enumerate(sheet.rows, 1) if not all(map(is_blank, row)))


def _known_columns(spec: TableSpec, row: Sequence[Raw]) -> list[Column]:
    spellings = loose_spellings(spec) | column_spellings(spec)
    return [
        spellings[name] for cell in row if cell and (name := squeezed(as_text(cell))) in spellings
    ]


def _header_among(spec: TableSpec, rows: Sequence[_NumberedRow]) -> int:
    return max(range(len(rows)), key=lambda at: len(_known_columns(spec, rows[at][1])))


def _repeats(row: Sequence[Raw], header: list[str]) -> bool:
    return len(row) >= len(header) and all(map(eq, map(as_text, row), header))


def _columns(
    spec: TableSpec, names: list[str], body: list[Sequence[Raw]], is_typed: bool
) -> tuple[dict[int, Column], list[Problem]]:
    spellings = column_spellings(spec)
    named = [spellings.get(squeezed(name)) for name in names if name]
    if is_typed:
        spellings = {s: c for s, c in loose_spellings(spec).items() if c not in named} | spellings
        named = [spellings.get(squeezed(name)) for name in names if name]
    columns: dict[int, Column] = {}
    problems = []
    for position, name in enumerate(names):
        if not name and all(is_blank(row[position]) for row in body if position < len(row)):
            continue
        name = name or Message("column {letters}", letters=column_letters(position))
        column = spellings.get(squeezed(name)) or spec.own_column(name)
        if any(other.name.casefold() == column.name.casefold() for other in columns.values()):
            problems.append(Problem("This column appears twice.", table=spec.name, column=name))
        elif column.at_most == 1 and _PERCENT.search(name):
            message = (
                "This column holds fractions, not percent. Take % off the header, and write "
                "0.05 or 5%."
            )
            problems.append(Problem(message, table=spec.name, column=name))
        elif _is_wrongly_in_percent(spec, column, name):
            message = Message(
                "This column is not in percent. Convert its numbers, and name it {name}.",
                name=column.name,
            )
            problems.append(Problem(message, table=spec.name, column=name))
        elif is_typed and (meant := in_another_unit(spec, name)) and meant not in named:
            message = Message(
                "This column must be in {unit}. Convert its numbers, and name it {name}.",
                unit=meant.unit,
                name=meant.name,
            )
            problems.append(Problem(message, table=spec.name, column=name))
        elif column.name not in spec.by_name and spec.own_columns is Kind.TEXT:
            hint = suggestion(re.sub(" ", "_", folded(name)), spec.by_name)
            message = Message("Unknown column: it is kept, but no study reads it.{hint}", hint=hint)
            problems.append(Problem(message, "warning", spec.name, column=name))
        columns[position] = column
    for column in spec.columns:
        if column.required and column not in columns.values():
            problems.append(
                Problem(
                    Message("The column '{name}' is missing.", name=column.name), table=spec.name
                )
            )
    return columns, problems


def _is_wrongly_in_percent(spec: TableSpec, column: Column, header: str) -> bool:
    """Spelling passes over signs, so `Reactance (%)` names the column that is per unit."""
    is_ours = column.name in spec.by_name and column.is_numeric
    return is_ours and column.unit != "%" and bool(_PERCENT.search(header))


def _overlong_rows(spec: TableSpec, names: list[str], body: list[_NumberedRow]) -> list[Problem]:
    message = (
        "This row has more cells than the header. "
        "A comma in a name or a number may have cut one cell in two."
    )
    overlong = (number for number, row in body if not all(map(is_blank, row[len(names) :])))
    return [Problem(message, table=spec.name, file_row=number) for number in overlong]


def _habits(raw: dict[Column, list[Raw]], sheet: Sheet) -> SheetSpelling:
    numbers = {cell for c, cells in raw.items() if c.is_numeric for cell in cells}
    dates = (cell for c, cells in raw.items() if c.kind is Kind.MOMENT for cell in cells)
    orders = list(date_orders_shown(dates))
    return SheetSpelling(sheet.decimal_mark(numbers), orders[0] if len(orders) == 1 else None)


def _with_degrees_or_own(
    spec: TableSpec,
    column: Column,
    raw: dict[Column, list[Raw]],
    habits: SheetSpelling,
    problems: list[Problem],
) -> tuple[Column, list[Raw]]:
    """Coordinates in another form stay a column of the user's own. Only the map does without."""
    faults: list[Problem] = []
    if spec.name == "buses" and column.name in ("latitude", "longitude"):
        _parse(spec, column, raw[column], habits, faults)
    own = spec.own_column(f"{column.name}_text")
    if not faults or any(other.name.casefold() == own.name for other in raw):
        return column, raw[column]
    message = Message(
        "The map needs decimal degrees, so this column is kept as {name}.", name=own.name
    )
    problems.append(
        replace(faults[0], message=joined([faults[0].message, message]), severity="warning")
    )
    return own, raw[column]


def _keep_apart_if_foreign(
    spec: TableSpec,
    column: Column,
    raw: dict[Column, list[Raw]],
    habits: SheetSpelling,
    problems: list[Problem],
) -> None:
    """With no cell that fits, it is the user's own. A misfit among good cells stays an error."""
    faults: list[Problem] = []
    _parse(spec, column, raw[column], habits, faults)
    if not faults or len(faults) < sum(not is_blank(cell) for cell in raw[column]):
        return
    own = spec.own_column(own_name(column.name, (other.name for other in raw)))
    raw[own] = raw.pop(column)
    message = Message(
        "No cell of this column fits it, so it is kept as {name}, and no study reads it.",
        name=own.name,
    )
    problems.append(
        replace(faults[0], message=joined([faults[0].message, message]), severity="warning")
    )


def _parse(
    spec: TableSpec, column: Column, raw: list[Raw], habits: SheetSpelling, problems: list[Problem]
) -> list[Cell]:
    checkpoint()
    cells = []
    # A history or a journal repeats its texts. Not so numbers, where 0.0 would pass for -0.0.
    parse_text = cache(partial(column.parse, habits=habits))
    for row, cell in enumerate(raw):
        try:
            is_text = cell is None or type(cell) is str
            cells.append(parse_text(cell) if is_text else column.parse(cell, habits))
        except ValueError as error:
            problems.append(Problem(str(error), table=spec.name, row=row, column=column.name))
            cells.append(column.default)
    return cells
