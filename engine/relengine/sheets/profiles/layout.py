"""A sheet's titles, header and body, and which columns hold times and which values."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from typing import Literal

import numpy as np

from relengine.formats.sheet import Sheet, column_letters, is_blank
from relengine.model.text import Raw, as_text
from relengine.model.times import month_number
from relengine.problems import InputError, Problem
from relengine.sheets.cells import DAY_S, HOUR_S
from relengine.sheets.profiles.cells import (
    Sort,
    clock_s,
    lacks_year,
    number_in,
    sort_of,
    whole_number,
)
from relengine.sheets.profiles.headings import (
    Role,
    numbered_load,
    role_named,
    unit_named,
    year_named,
)
from relresources.messages import Message

Across = Literal["hour", "day", "month", "date"]
Line = tuple[int, Sequence[Raw]]
"""A row's number, and its cells."""
_HOUR_NUMBERS = ([*range(24)], [*range(1, 25)], [*range(1, 13)] * 2)
_MOST_TITLE_ROWS = 40
_SAMPLE_ROWS = 800
_MOST_COLUMNS = 4000


@dataclass(frozen=True)
class ProfileColumn:
    position: int
    heading: Raw
    cells: list[Raw] = field(repr=False)

    @property
    def header(self) -> str:
        return as_text(self.heading)

    @property
    def title(self) -> str:
        return self.header or Message("column {letters}", letters=column_letters(self.position))


@dataclass
class ProfileLayout:
    """One table. Tables that stand side by side share their rows."""

    place: str
    titles: list[str]
    """The sheet's name, then what stands above the header."""
    rows: list[int]
    across: Across | None
    """What the headers of the value columns count, if they are times."""
    stamps: dict[Role, ProfileColumn] = field(default_factory=dict)
    values: list[ProfileColumn] = field(default_factory=list)
    labels: list[ProfileColumn] = field(default_factory=list)
    unread: list[ProfileColumn] = field(default_factory=list)


def layouts_of(sheet: Sheet) -> list[ProfileLayout]:
    lines = [(n, row) for n, row in enumerate(sheet.rows, 1) if not all(map(is_blank, row))]
    if len(lines) < 2:
        return []
    sorts = _column_sorts(lines)
    top, across, run = _header_across(lines) or (_first_of_body(lines, sorts), None, range(0))
    above = lines[:top]
    body = lines[top:]
    header, titles = _header_and_titles(above, sorts, across)
    if above and header:
        _refuse_cut_cells(sheet, above[-1], body)
        body = [line for line in body if list(line[1]) != list(above[-1][1])]
    if not body:
        return []
    sorts = _column_sorts(body)
    columns = [
        ProfileColumn(at, _at(header, at), [_at(row, at) for _, row in body])
        for at in sorted({*sorts, *run})
    ]
    shared = sheet.place, [sheet.name, *titles], [n for n, _ in body]
    layouts = [ProfileLayout(*shared, across)]
    for column in columns:
        layout = layouts[-1]
        sort = sorts.get(column.position, "blank")
        role = None if column.position in run else _role_of(column, sort, layout)
        if role == "date" and "date" in layout.stamps and layout.values and not across:
            layouts.append(layout := ProfileLayout(*shared, None))
        if role and role != "unused" and role not in layout.stamps:
            layout.stamps[role] = column
        elif column.position in run or (sort == "number" and not role and not across):
            layout.values.append(column)
        else:
            (layout.labels if sort == "text" else layout.unread).append(column)
    return [_with_bare_hours(layout) for layout in layouts if layout.values]


def hours_across_s(headings: Sequence[Raw]) -> list[float]:
    """The clock of each column; past midnight, it runs on."""
    numbers = list(map(whole_number, headings))
    if len(numbers) in (48, 96) and numbers == list(range(1, len(numbers) + 1)):
        return [(at + 1) * DAY_S / len(numbers) for at in range(len(numbers))]
    clocks = np.array(
        [clock_s(h if n is None else n) for h, n in zip(headings, numbers, strict=True)]
    )
    return list(clocks + DAY_S * np.cumsum(np.diff(clocks, prepend=clocks[0]) < -DAY_S / 2))


def _at(row: Sequence[Raw], position: int) -> Raw:
    return row[position] if position < len(row) else None


def _column_sorts(lines: list[Line]) -> dict[int, Sort]:
    """Of the columns that hold anything. A meter that was often out still makes numbers."""
    counts: dict[int, Counter[Sort]] = {}
    step = len(lines) // 150 + 1
    for _, row in (*lines[:60], *lines[60 :: step + (step % 2 == 0)]):
        for at, cell in enumerate(row[:_MOST_COLUMNS]):
            if not is_blank(cell):
                counts.setdefault(at, Counter())[sort_of(cell)] += 1
    for seen in counts.values():
        seen["text"] //= 3
    return {at: seen.most_common(1)[0][0] for at, seen in counts.items()}


def _header_across(lines: list[Line]) -> tuple[int, Across, range] | None:
    for at, (_, row) in enumerate(lines[:_MOST_TITLE_ROWS]):
        if len(row) >= 7:
            for across, run in _runs_of_times(row):
                return at + 1, across, run
    return None


def _runs_of_times(row: Sequence[Raw]) -> Iterator[tuple[Across, range]]:
    def runs(marks: list[bool]) -> Iterator[range]:
        for is_marked, group in groupby(range(len(marks)), marks.__getitem__):
            if is_marked and (places := list(group)):
                yield range(places[0], places[-1] + 1)

    sorts = list(map(sort_of, row))
    numbers = list(map(whole_number, row))
    for run in runs([number is not None for number in numbers]):
        if 28 <= len(run) <= 31 and [numbers[at] for at in run] == list(range(1, len(run) + 1)):
            yield "day", run
    is_hour = [
        sort in ("number", "clock") or lacks_year(c) for sort, c in zip(sorts, row, strict=True)
    ]
    for run in (run for run in runs(is_hour) if len(run) in (24, 25, 48, 96)):
        try:
            steps = np.diff(hours_across_s([row[at] for at in run]))
        except ValueError:
            continue
        per_day = 24 if len(run) == 25 else len(run)
        if np.sum(steps == DAY_S / per_day) >= per_day - 1 and steps.max() <= HOUR_S:
            yield "hour", run
    yield from (("date", run) for run in runs([s == "date" for s in sorts]) if len(run) >= 7)
    for run in runs([sort == "month" for sort in sorts]):
        if len({month_number(as_text(row[at])) for at in run}) == len(run) >= 6:
            yield "month", run


def _first_of_body(lines: list[Line], sorts: dict[int, Sort]) -> int:
    numeric = [at for at, sort in sorts.items() if sort == "number"]
    dated = [at for at, sort in sorts.items() if sort == "date"][:1]

    def is_dated(row: Sequence[Raw]) -> bool:
        return any(sort_of(_at(row, at)) == "date" for at in dated)

    for top, (_, row) in enumerate(lines):
        held = [sort_of(_at(row, at)) for at in numeric]
        if dated and is_dated(row) and "number" in held:
            while top and is_dated(lines[top - 1][1]) and lines[top - 1][0] == lines[top][0] - 1:
                top -= 1
            return top
        is_header = any(role_named(cell) for cell in row if isinstance(cell, str))
        if not dated and "number" in held and "text" not in held and not is_header:
            return top + _are_years([_at(row, at) for at in numeric], len(lines) - top - 1)
    return len(lines)


def _are_years(cells: list[Raw], rows_below: int) -> bool:
    """A header of bare years, above bare values."""
    years = [year_named([as_text(cell)]) or 0 for cell in cells if not is_blank(cell)]
    is_run = all(years) and all(abs(b - a) == 1 for a, b in pairwise(years))
    return is_run and (len(years) > 1 or rows_below in (365, 366, 8760, 8784))


def _header_and_titles(
    above: list[Line], sorts: dict[int, Sort], across: Across | None
) -> tuple[list[Raw], list[str]]:
    rows = [list(row) for _, row in above]
    header = rows.pop() if rows else []
    if not across and len(sorts) > 2 and sum(not is_blank(cell) for cell in header) == 1:
        rows = [*rows, header]
        header = []
    words = [as_text(cell) for cell in header]
    under_values = [_at(words, at) for at, sort in sorts.items() if sort == "number"]
    are_units = any(under_values) and all(
        len(str(w)) <= 8 and (unit_named(str(w)) or w == "-") for w in under_values if w
    )
    if rows and not across and are_units and sum(not is_blank(c) for c in rows[-1]) > 1:
        names = rows.pop()
        pairs = ((as_text(_at(names, at)), _at(words, at)) for at in range(max(sorts) + 1))
        header = [
            f"{name} ({unit})" if name and unit not in ("", "-", None) else name or unit
            for name, unit in pairs
        ]
    return header, [" ".join(filter(None, map(as_text, row))) for row in rows]


def _refuse_cut_cells(sheet: Sheet, header: Line, body: list[Line]) -> None:
    """Only a text file has rows of unlike lengths."""
    width = len(header[1])
    is_title = width == 1 and any(sort_of(c) == "date" for _, row in body[:1] for c in row)
    if is_title:
        return
    for number, row in body:
        if len(row) > width and sort_of(row[width]) == "number":
            message = (
                "This row has more cells than the header. "
                "A comma in a number may have cut one cell in two."
            )
            raise InputError(Problem(message, file=sheet.place, file_row=number))


def _role_of(column: ProfileColumn, sort: Sort, layout: ProfileLayout) -> Role | None:
    by_sort: dict[Sort, Role] = {"date": "date", "clock": "hour", "month": "month"}
    named = role_named(column.header)
    if sort == "date" and named == "hour" and all(map(lacks_year, column.cells[:12])):
        return "hour"
    if sort != "number":
        return by_sort.get(sort)
    sample = (cell for cell in column.cells[:_SAMPLE_ROWS] if sort_of(cell) == "number")
    numbers = np.array([number_in(cell) for cell in sample])
    if len(numbers) < 3:
        return named
    steps = np.diff(numbers)
    rises = np.mean(steps == 1) > 0.85
    stands = np.mean(steps == 0) > 0.85
    low = numbers.min()
    high = numbers.max()
    known = layout.stamps
    is_day_number = 20_000 < low < 80_000 and np.mean((steps >= 0) & (steps <= 1)) > 0.98
    if (is_day_number and high > low and not known) or (named and 19_000_101 < low < 22e6):
        return "date"
    if named == "serial" and np.mean(steps > 0) < 0.85:  # N may be the north.
        return None
    if named or layout.values or np.any(numbers % 1):
        return named
    if rises and low in (0, 1) and high in (23, 24, 25, 47, 48, 95, 96) and layout.across != "hour":
        return "hour"
    if column.header and not (rises and low <= 1):
        return None
    if stands and 1950 <= low <= high < 2100 and not known:
        return "year"
    if stands and 1 <= low <= high <= 12 and known.keys() == {"year"}:
        return "month"
    if 1 <= low <= high <= 31 and ("month" in known or layout.across in ("month", "hour")):
        return "day"
    return "serial" if rises and low <= 1 else None


def _with_bare_hours(layout: ProfileLayout) -> ProfileLayout:
    """24 columns are a day's hours under no header, under `Load 1`..., or under 1 to 12 twice."""
    numbers = [numbered_load(column.header) for column in layout.values]
    is_bare = len(numbers) == 24 and not any(column.header for column in layout.values)
    if "hour" not in layout.stamps and not layout.across and (is_bare or numbers in _HOUR_NUMBERS):
        layout.across = "hour"
        layout.values = [
            ProfileColumn(c.position, at + 1, c.cells) for at, c in enumerate(layout.values)
        ]
    return layout
