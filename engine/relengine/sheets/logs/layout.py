"""One table: its rows, its columns, and the roles that they are given."""

import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import islice, zip_longest
from typing import NamedTuple

import numpy as np

from relengine.formats.packed_rows import PackedRows
from relengine.formats.sheet import Sheet, column_letters, is_blank
from relengine.model.text import Raw, as_text, squeezed
from relengine.sheets.cells import Changed, Faults, Picked
from relengine.sheets.logs.contents import OFF_SHEET, LogColumn, Part, sort_of
from relengine.sheets.logs.headers import MOST_COLUMNS, Header
from relengine.sheets.logs.recipe import Recipe
from relengine.sheets.logs.respelling import respelled
from relengine.sheets.logs.tables import TableCells
from relengine.sheets.rivals import Option, Question
from relengine.sheets.vocabulary import is_role_word, means, mentions, rank_as
from relengine.words import in_quotes
from relresources.messages import Message

_CACHED_ROWS = 200  # So few stay in the processor's cache while they are turned into columns.
DATE_PARTS = {"moment", "day and month", "year", "month", "day"}


class Heading(NamedTuple):
    """A row above the header, or one among the others that only says what the next rows are."""

    number: int
    position: int
    cells: tuple[Raw, ...]


@dataclass(eq=False)
class LogLayout:
    table: TableCells
    file_name: str
    numbers: Sequence[int]
    """The spreadsheet's number of each row of the body."""
    rows: Sequence[Sequence[Raw]]
    """As they were written."""
    columns: list[LogColumn]
    titles: list[Heading]
    headings: list[Heading]
    is_header_repeated: bool
    is_alone: bool
    """Its file has no other table."""
    notes: list[str]
    """What was assumed, for the user to check."""
    recipe: Recipe = field(default_factory=Recipe)
    roles: dict[str, list[LogColumn]] = field(default_factory=dict)
    shown_roles: dict[str, list[LogColumn]] = field(default_factory=dict)
    """The likeliest for its times, to show while they are asked about."""
    is_asked: bool = False
    left_out: Faults = field(default_factory=dict)
    """Its rows that are no outages."""
    withdrawn: set[int] = field(default_factory=set)
    """Those of them that their author has taken back."""

    def afresh(self, recipe: Recipe) -> "LogLayout":
        """With the roles that the recipe gives, and no others."""
        roles = {
            role: found
            for role, names in recipe.columns.items()
            if (found := list(filter(None, map(self.named, names)))) or not names
        }
        return replace(
            self, recipe=recipe, roles=roles, notes=list(self.notes), left_out={}, withdrawn=set()
        )

    def named(self, name: str) -> LogColumn | None:
        by_title = (c for c in self.columns if squeezed(c.title) == squeezed(name) != "")
        by_letter = (c for c in self.columns if column_letters(c.position) == name.upper())
        return next(by_title, None) or next(by_letter, None)

    def filter_on(self, column: LogColumn) -> dict[str, bool]:
        """Whether the user counts the rows that have each text in it."""
        return {
            text: counts
            for (name, text), counts in self.recipe.rows.items()
            if (named := self.named(name)) and named.position == column.position
        }

    def option(self, label: str, **roles: list[LogColumn]) -> Option:
        """The answer that gives these roles, and leaves the other tables their columns."""
        columns = {}
        for role, found in roles.items():
            own = (self.name_of(c) for c in found if c.position != OFF_SHEET)
            columns[role] = tuple(dict.fromkeys([*self.foreign_names(role), *own]))
        return Option(label, {"columns": columns})

    def foreign_names(self, role: str) -> list[str]:
        return [name for name in self.recipe.columns.get(role, ()) if not self.named(name)]

    def placed(self, question: Question) -> Question:
        """With the table's name, where the file has several."""
        self.is_asked = True
        text = (
            question.text
            if self.is_alone
            else Message("Sheet '{label}': {text}", label=self.label, text=question.text)
        )
        return Question(text, question.options)

    @contextmanager
    def asking(self) -> Iterator[None]:
        """A question about one of several tables may also be answered by leaving it out."""
        try:
            yield
        except Question as question:
            options = list(question.options)
            if not self.is_alone:
                options.append(Option("Leave this sheet out", {"sheets": {self.label: False}}))
            raise self.placed(Question(question.text, options)) from None

    @property
    def label(self) -> str:
        """How a recipe names it: by its sheet, and there by its last header."""
        if not self.table.is_part:
            return self.sheet.name
        column = max((at for at, title in enumerate(self.header.titles) if title), default=0)
        return f"{self.sheet.name}!{column_letters(column)}{self.header.rows.start + 1}"

    @property
    def sheet(self) -> Sheet:
        return self.table.sheet

    @property
    def header(self) -> Header:
        return self.table.header

    @property
    def caption(self) -> str:
        return self.table.caption

    def places(self, rows: Iterable[int]) -> list[str]:
        """Where the user finds these rows of the body."""
        if self.table.is_turned:
            return [Message("column {column}", column=label) for label in self.labels(rows)]
        return [Message("row {number}", number=label) for label in self.labels(rows)]

    def labels(self, rows: Iterable[int]) -> Iterator[int | str]:
        """Their numbers, or their letters on a sheet with a column for each outage."""
        numbers = map(self.numbers.__getitem__, rows)
        return (column_letters(n - 1) for n in numbers) if self.table.is_turned else numbers

    def name_of(self, column: LogColumn) -> str:
        """How a recipe names it: by its header where that is unmistakable."""
        column = self.columns[column.position]
        namesakes = sum(squeezed(other.title) == squeezed(column.title) for other in self.columns)
        return (
            column.title
            if squeezed(column.title) and namesakes == 1
            else column_letters(column.position)
        )

    def free(self) -> list[LogColumn]:
        taken = {column.position for columns in self.roles.values() for column in columns}
        return [column for column in self.columns if column.position not in taken]

    def give(self, role: str, columns: Iterable[LogColumn | None]) -> None:
        if role not in self.roles and (found := list(filter(None, columns))):
            self.roles[role] = found


def quoted(column: LogColumn) -> str:
    return in_quotes(column.title) if column.title else column_letters(column.position)


def signature_of(header: Header) -> str:
    """The same for next month's sheet."""
    return "|".join(map(squeezed, header.titles)).rstrip("|") or "no header"


def layout_of(table: TableCells, file_name: str, is_alone: bool) -> LogLayout:
    """Its columns, with no roles yet."""
    sheet = table.sheet
    header = table.header
    numbers, headings, is_repeated = _body(sheet, header)
    rows: Sequence[Sequence[Raw]] = Picked(sheet.rows, _positions(numbers))
    has_times_below = _has_times_below(rows)
    if has_times_below:
        numbers = numbers[::2]
        rows = _with_times_below(rows)
    above = [(n, row) for n, row in enumerate(sheet.rows[: header.rows.start], start=1) if any(row)]
    early = {number: row for number, row in above if rows and _is_like(row, rows[0])}
    numbers = array("l", early) + numbers
    if has_times_below:
        rows = [*early.values(), *rows]
        cells = _columns_of(rows, range(len(rows)))
    else:
        positions = _positions(numbers)
        rows = Picked(sheet.rows, positions)
        cells = _columns_of(sheet.rows, positions)
    columns = [
        LogColumn(at, title or "", body or [None] * len(rows))
        for at, (title, body) in enumerate(zip_longest(header.titles, cells))
    ]
    notes: list[str] = []
    columns = respelled(_without_headings(columns, numbers, headings), notes)
    titles = [_heading(number, row) for number, row in above if number not in early]
    return LogLayout(
        table, file_name, numbers, rows, columns, titles, headings, is_repeated, is_alone, notes
    )


def _positions(numbers: Sequence[int]) -> Sequence[int]:
    return np.subtract(numbers, 1).data


def _columns_of(whole: Sequence[Sequence[Raw]], positions: Sequence[int]) -> list[Sequence[Raw]]:
    """Of the rows at these positions. `zip_longest` would make an iterator for each of millions."""
    if isinstance(whole, PackedRows):
        width = np.asarray(whole.widths)[np.asarray(positions, int)].max(initial=0)
        return [Picked(whole.column(at), positions) for at in range(min(width, MOST_COLUMNS))]
    rows = list(Picked(whole, positions))
    widths = set(map(len, rows))
    columns: list[list[Raw]] = [[] for _ in range(min(max(widths, default=0), MOST_COLUMNS))]
    for first in range(0, len(rows), _CACHED_ROWS):
        block = rows[first : first + _CACHED_ROWS]
        for column, cells in zip_longest(columns, islice(zip_longest(*block), len(columns))):
            column.extend(cells or [None] * len(block))
    return [*columns]


def by_name(columns: Iterable[LogColumn], role: str) -> LogColumn | None:
    ranked = [
        (rank, c.position, c) for c in columns if (rank := rank_as(c.title, role)) is not None
    ]
    return min(ranked)[2] if ranked else None


def part_in(column: LogColumn) -> Part:
    """Of a column that is known to be about time."""
    if column.part:
        return column.part
    is_date = not mentions(column.title, "time") or mentions(column.title, "date")
    return "moment" if is_date and column.sort in (None, "text") else "clock"


def _body(sheet: Sheet, header: Header) -> tuple["array[int]", list[Heading], bool]:
    """The rows under the header, but for blank ones and repeats of it or of the titles."""
    top = [row for row in sheet.rows[: header.rows.stop] if any(row)]
    above = set(map(_spelling, top))
    openers = {next(filter(None, row)) for row in top}
    # A title such as `Feeder | L1` comes again, over the next feeder's table.
    titles = (list(filter(None, row)) for row in sheet.rows[: header.rows.start])
    labels = {
        cells[0]
        for cells in titles
        if len(set(cells)) > 1 and any(_is_label(cell) for cell in cells[:2])
    }
    labels -= {cell for at in header.rows for cell in sheet.rows[at]}
    numbers = array("l")
    headings = []
    is_repeated = False
    body = islice(sheet.rows, header.rows.stop, None)
    for number, row in enumerate(body, start=header.rows.stop + 1):
        filled = filter(None, row)
        first = next(filled, None)
        second = next(filled, None)
        if first and (
            second is None
            or ((first in labels or next(filled, None) is None) and _is_caption(row, header))
        ):
            headings.append(_heading(number, row))
        is_doubtful = (
            first is None or first in openers or (isinstance(first, str) and first.isspace())
        )
        if not is_doubtful or (not all(map(is_blank, row)) and _spelling(row) not in above):
            numbers.append(number)
        elif second is not None:
            is_repeated = True
    return numbers, headings, is_repeated


def _is_like(title: Sequence[Raw], outage: Sequence[Raw]) -> bool:
    """An outage above the header has a name, and times of day just where the others have."""

    def times_in(row: Sequence[Raw]) -> list[int]:
        return [at for at, cell in enumerate(row) if cell and sort_of(cell) in ("moment", "clock")]

    times = times_in(title)
    has_clocks = any(re.search(r":(?!00)|(?<!00):", as_text(title[at])[:16]) for at in times)
    return len(times) > 1 and has_clocks and times == times_in(outage)


def _has_times_below(rows: Sequence[Sequence[Raw]]) -> bool:
    """Every other row may hold only the times of day of the dates above it."""

    def are_times(upper: Sequence[Raw], lower: Sequence[Raw]) -> bool:
        pairs = [pair for pair in zip_longest(upper, lower) if not is_blank(pair[1])]
        return all(list(map(sort_of, pair)) == ["moment", "clock"] for pair in pairs)

    return not len(rows) % 2 and all(map(are_times, rows[::2], rows[1::2]))


def _with_times_below(rows: Sequence[Sequence[Raw]]) -> list[Sequence[Raw]]:
    return [
        [
            day if is_blank(at) else f"{as_text(day).removesuffix(' 00:00')} {at}"
            for day, at in pairs
        ]
        for pairs in map(zip_longest, rows[::2], rows[1::2])
    ]


def _is_label(cell: Raw) -> bool:
    return isinstance(cell, str) and (
        cell.rstrip().endswith(":")
        or is_role_word(cell, "element")
        or any(means(cell, cue) for cue in ("date", "month", "year", "weekday"))
    )


def _is_caption(row: Sequence[Raw], header: Header) -> bool:
    """`Feeder | L1`, `3 | L1` or `Friday | 4/1/2019`; never an outage, however brief."""
    cells = list(filter(None, row))
    times = [at for at, cell in enumerate(cells) if sort_of(cell) in ("moment", "clock", "range")]
    if not times:
        return any(map(_is_label, cells[:2])) or list(map(sort_of, cells)) == ["number", "text"]
    under = dict(zip(row, header.titles, strict=False)).get(cells[0], "")
    if times == [0] and is_role_word(under, "element"):  # A date in a name's place, and a remark.
        return True
    label = as_text(cells[times[0] - 1])
    is_of_date = any(mentions(label, cue) for cue in ("date", "day", "month", "weekday"))
    return len(times) == 1 and times[0] > 0 and is_of_date


def _heading(number: int, row: Sequence[Raw]) -> Heading:
    position = next(at for at, cell in enumerate(row) if cell)
    return Heading(number, position, tuple(dict.fromkeys(filter(None, row))))


def _without_headings(
    columns: list[LogColumn], numbers: Sequence[int], headings: list[Heading]
) -> list[LogColumn]:
    """A heading is no cell of the column that it stands in, unless it is one like the others."""
    if not headings:
        return columns
    headed = {heading.number for heading in headings}
    rows = np.flatnonzero(np.isin(numbers, list(headed))).tolist()
    lone = {heading.number for heading in headings if len(heading.cells) == 1}
    found = []
    for column in columns:
        blanks: dict[int, Raw] = dict.fromkeys(rows)
        sort = replace(column, cells=Changed(column.cells, blanks)).sort
        for row in (row for row in rows if numbers[row] in lone):
            if sort is None or sort == sort_of(column.cells[row]) != "text":
                del blanks[row]
        cells = Changed(column.cells, blanks)
        found.append(replace(column, cells=list(cells) if type(column.cells) is list else cells))
    return found


def _spelling(row: Sequence[Raw]) -> tuple[str, ...]:
    return tuple(filter(None, map(as_text, row)))
