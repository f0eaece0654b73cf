"""What an edit did to the operational records, row by row, and doing the same to another copy."""

from collections import defaultdict, deque
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from relengine.arrays import Ints
from relengine.model.columns import cell_text
from relengine.model.outage_ids import with_outage_ids
from relengine.model.project import TABLES, Project
from relengine.model.records import Outage, PlannedOutage
from relengine.model.shift_log import Disturbance, Interruption, JournalLine, SwitchPosition
from relengine.model.tables import Table, with_cells

_NUMBERED = Outage, Interruption, SwitchPosition
RECORDS = tuple(row_type.spec.name for row_type in (*_NUMBERED, Disturbance, PlannedOutage))
Cells = dict[str, str]
"""A row's filled cells, as text. Empty where there is no row."""


class RecordChange(NamedTuple):
    table: str
    before: Cells
    after: Cells

    @property
    def record(self) -> str:
        return (self.after or self.before).get(_key_of(self.table), "")


class RecordEdit(NamedTuple):
    """One edit of the records: its changes, and its lines of the journal."""

    changes: list[RecordChange]
    lines: list[JournalLine]

    @property
    def edit(self) -> str:
        return self.lines[0].edit


class TableDifference(NamedTuple):
    """Of two versions of a table, as places in them."""

    removed: Ints
    added: Ints
    changed_from: Ints
    changed_to: Ints


def with_record_ids(project: Project, past: Project | None = None) -> Project:
    """Every record is given an id, and none that `past` or its journal has known.

    `past` is the project before the edit, with its archive; by default, `project` itself.
    """
    for name in (row_type.spec.name for row_type in _NUMBERED):
        table = project.table(name)
        if with_record_ids not in table.derived:
            table = with_outage_ids(table, used_ids(past or project, name))
            table.derived[with_record_ids] = True
            project = project.with_tables(table)
    return project


def used_ids(project: Project, table: str) -> Iterator[str]:
    """Those of deleted records too. Of an import, the journal has only the first and the last."""
    yield from project.table(table).array("id").tolist()
    journal = project[JournalLine]
    for key in set(journal.array("id")[journal.array("table") == table].tolist()):
        yield from key.partition(" (")[0].split("..")


def _key_of(table: str) -> str:
    return TABLES[table].key or "id"


def difference(old: Table[Any], new: Table[Any]) -> TableDifference:
    old_keys, new_keys = (table.array(_key_of(table.spec.name)) for table in (old, new))
    shared = min(len(old), len(new))
    is_in_step = bool((old_keys[:shared] == new_keys[:shared]).all())
    one, other = (np.arange(shared),) * 2 if is_in_step else _pairs(old_keys, new_keys)
    differs = np.zeros(len(one), dtype=bool)
    for name in (column.name for column in new.columns if column in old.columns):
        before = old.array(name)
        after = new.array(name)
        if before is after:
            continue
        before = before[:shared] if is_in_step else before[one]
        after = after[:shared] if is_in_step else after[other]
        if before.tobytes() == after.tobytes():  # Of texts, these are their addresses.
            continue
        at = np.flatnonzero(before != after)
        is_empty = (before[at] != before[at]) & (after[at] != after[at])  # NaN, or NaT.
        differs[at[~is_empty]] = True
    removed = np.delete(np.arange(len(old)), one)
    added = np.delete(np.arange(len(new)), other)
    return TableDifference(removed, added, one[differs], other[differs])


def _pairs(old_keys: Any, new_keys: Any) -> tuple[Ints, Ints]:
    """Rows that share an id are paired in their order."""
    places: dict[str, deque[int]] = defaultdict(deque)
    for at, key in enumerate(old_keys.tolist()):
        places[key].append(at)
    found = [(places[key].popleft(), at) for at, key in enumerate(new_keys.tolist()) if places[key]]
    one, other = np.array(found, dtype=np.intp).reshape(-1, 2).T
    return one, other


def changes_of(old: Table[Any], new: Table[Any], found: TableDifference) -> list[RecordChange]:
    name = new.spec.name
    pairs = zip(_cells(old, found.changed_from), _cells(new, found.changed_to), strict=True)
    return [
        *(RecordChange(name, cells, {}) for cells in _cells(old, found.removed)),
        *(RecordChange(name, *pair) for pair in pairs),
        *(RecordChange(name, {}, cells) for cells in _cells(new, found.added)),
    ]


def _cells(table: Table[Any], places: Ints) -> list[Cells]:
    rows: list[Cells] = [{} for _ in places]
    if not rows:
        return rows
    if table.spec.columnar:  # Its cells are quick to read only by the column.
        table = table.taking(places)
        places = np.arange(len(rows))
    for column in table.columns:
        cells = table.cells(column.name)
        for row, at in zip(rows, places.tolist(), strict=True):
            # A flag that is not set says nothing, but a status or a kind does.
            if cells[at] is not False and (text := cell_text(cells[at])):
                row[column.name] = str(text)
    return rows


def with_change(project: Project, change: RecordChange) -> Project:
    """Raises ValueError for a cell that cannot be read."""
    table = project.table(change.table).with_own(
        name for name in change.after if name not in TABLES[change.table].by_name
    )
    places = np.flatnonzero(table.array(_key_of(change.table)) == change.record)
    namesakes = _cells(table, places)
    if change.before in namesakes:
        places = places[namesakes.index(change.before) :]
    elif table.spec.row_type in _NUMBERED and not change.before and change.after not in namesakes:
        # Another row has its number, and must not be replaced.
        places = places[:0]
    at = places[:1].tolist()
    if not change.after:
        return project.with_tables(table.without(at))
    cells = {column.name: column.parse(change.after.get(column.name)) for column in table.columns}
    row = with_cells(table.spec.row_type(), cells)
    if isinstance(row, PlannedOutage) and not all(map(project.case.find, row.elements)):
        return project  # It is of an element that was drawn, and never saved.
    return project.with_tables(table.replacing({at[0]: row}) if at else table.adding([row]))
