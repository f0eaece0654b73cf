"""A log's tables as the import dialog shows them."""

from collections import Counter
from typing import NamedTuple

from relengine.model.text import as_text
from relengine.sheets.logs.contents import OFF_SHEET
from relengine.sheets.logs.headers import Header
from relengine.sheets.logs.layout import LogLayout
from relengine.sheets.logs.reading import LogReading

_SHOWN_ROWS = 300
_MOST_VALUES = 30


class SheetView(NamedTuple):
    """The top of a table, with its columns' roles."""

    title: str
    label: str
    """How a recipe names it."""
    is_read: bool
    rows: list[list[str]]
    header: Header
    roles: dict[int, list[str]]
    column_names: list[str]
    """How a recipe names each column."""
    foreign_names: dict[str, list[str]]
    """By role, the columns that the recipe names for other tables."""
    values: dict[int, dict[str, bool]]
    """Of each column with few texts, whether the rows that have each of them count."""
    left_out: set[int]
    """The rows that are no outages, from 0."""


def views_of(reading: LogReading) -> list[SheetView]:
    layouts = sorted(reading.layouts, key=lambda layout: layout in reading.unread)
    return [_view_of(reading, layout) for layout in layouts]


def _view_of(reading: LogReading, layout: LogLayout) -> SheetView:
    roles: dict[int, list[str]] = {}
    for role, columns in (layout.shown_roles | layout.roles).items():
        for position in {column.position for column in columns} - {OFF_SHEET}:
            roles.setdefault(position, []).append(role)
    values = {}
    for column in layout.columns:
        may_be_few = not column.part and len(set(column.sample)) <= _MOST_VALUES
        if may_be_few and len(counts := Counter(column.cells)) <= _MOST_VALUES:
            gone = Counter(column.cells[row] for row in layout.left_out)
            values[column.position] = {as_text(c): gone[c] < n for c, n in counts.most_common()}
    return SheetView(
        reading.source_of(layout),
        layout.label,
        layout not in reading.unread,
        [list(map(as_text, row[: len(layout.columns)])) for row in layout.sheet.rows[:_SHOWN_ROWS]],
        layout.header,
        roles,
        list(map(layout.name_of, layout.columns)),
        {role: layout.foreign_names(role) for role in layout.recipe.columns},
        values,
        {layout.numbers[row] - 1 for row in layout.left_out},
    )
