"""The journal: what each edit did to the records. It is a record, and no access control."""

import secrets
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date, datetime
from itertools import groupby
from typing import NamedTuple

import numpy as np

from relengine.arrays import Ints
from relengine.model.project import TABLES, Project
from relengine.model.record_changes import RECORDS, RecordChange, RecordEdit, changes_of, difference
from relengine.model.records import APPROVED, REFUSED, Detail, Outage, PlannedOutage
from relengine.model.shift_log import JournalLine
from relengine.model.tables import Table

ENTRY = "entry"
CORRECTION = "correction"
DELETION = "deletion"
IMPORT = "import"
APPROVAL = "approval"
REFUSAL = "refusal"
UNDO = "undo"
REDO = "redo"
_DECISIONS = {APPROVED: APPROVAL, REFUSED: REFUSAL}
_MOST_SINGLY = 1000
"""The same correction of more records than this, as by matching a name, is one line."""


def entry_of(
    before: Project, after: Project, user: str, at: datetime, action: str = ""
) -> RecordEdit:
    """`action` is UNDO or REDO, or else is told from the change.

    An import, and an edit of very many records, have their lines but no `changes`.
    """
    changes: list[RecordChange] = []
    in_bulk: list[JournalLine] = []
    for name in RECORDS:
        old = before.table(name)
        new = after.table(name)
        if old is new:
            continue
        found = difference(old, new)
        if new.spec is Outage.spec:
            if action != UNDO:
                added, lines = _without_imported(new, found.added, "after")
                found = found._replace(added=added)
                in_bulk += lines
            elif len(found.removed):
                removed, lines = _without_imported(old, found.removed, "before")
                found = found._replace(removed=removed)
                in_bulk += lines
            if len(found.changed_to) > _MOST_SINGLY:
                in_bulk += _alike(old.taking(found.changed_from), new.taking(found.changed_to))
                none = found.changed_to[:0]
                found = found._replace(changed_from=none, changed_to=none)
        changes += changes_of(old, new, found)
    edit = secrets.token_hex(6)
    lines = [
        replace(line, at=at, user=user, action=action or line.action, edit=edit)
        for line in (*in_bulk, *(line for change in changes for line in _lines(change)))
    ]
    if in_bulk or not lines or len(changes) > _MOST_SINGLY:
        return RecordEdit([], lines)
    if before[Detail] is not after[Detail]:  # An entry may open the history's period.
        details = before[Detail], after[Detail]
        changes += changes_of(*details, difference(*details))
    return RecordEdit(changes, lines)


def _without_imported(
    outages: Table[Outage], places: Ints, side: str
) -> tuple[Ints, list[JournalLine]]:
    """The typed ones of these rows; and for the others, a line for each file."""
    is_imported = (outages.array("as_logged")[places] != "") & (
        outages.array("source")[places] != ""
    )
    imported = places[is_imported]
    by_file: dict[str, list[str]] = {}
    for source, key in zip(*(outages.array(n)[imported] for n in ("source", "id")), strict=True):
        by_file.setdefault(source.partition(",")[0], []).append(key)
    lines = [
        JournalLine(action=IMPORT, table="outages", id=_span(ids), column="source", **{side: file})  # type: ignore[arg-type]
        for file, ids in by_file.items()
    ]
    return places[~is_imported], lines


def _span(ids: list[str]) -> str:
    return ids[0] if len(ids) == 1 else f"{ids[0]}..{ids[-1]} ({len(ids)})"


def _alike(old: Table[Outage], new: Table[Outage]) -> Iterator[JournalLine]:
    for name in (c.name for c in new.columns if c in old.columns and not c.internal):
        ids: dict[tuple[object, object], list[str]] = {}
        for key, one, other in zip(new.array("id"), old.cells(name), new.cells(name), strict=True):
            if one != other:
                ids.setdefault((one, other), []).append(key)
        for pair, keys in ids.items():
            before, after = ("" if cell is None else str(cell) for cell in pair)
            yield JournalLine(
                action=CORRECTION,
                table="outages",
                id=_span(keys),
                column=name,
                before=before,
                after=after,
            )


def _lines(change: RecordChange) -> Iterator[JournalLine]:
    spec = TABLES[change.table]
    before = change.before
    after = change.after
    names = [
        name
        for name in {**before, **after}
        if before.get(name) != after.get(name)
        and not spec.column(name).internal
        and name != (spec.key or "id")
    ]
    action = CORRECTION if any(name in before for name in names) else ENTRY
    if not after:
        action = DELETION
    elif spec is PlannedOutage.spec:
        # An approval that was sent back, and is given again, differs only in its grid.
        if before.get("approved_grid", "") not in ("", after.get("approved_grid")) and not names:
            names = ["status"]
        if "reason" in names and before.get("wording") != after.get("wording"):
            names.append("wording")  # So that a past reason follows the language too.
        if "status" in names:
            is_moved = bool(before) and not {"elements", "start", "end"}.isdisjoint(names)
            action = _DECISIONS.get(after["status"], CORRECTION if is_moved else ENTRY)
    for name in names:
        yield JournalLine(
            action=action,
            table=change.table,
            id=change.record,
            column=name,
            before=before.get(name, ""),
            after=after.get(name, ""),
        )


class JournalAction(NamedTuple):
    """What one edit did to one record."""

    lines: list[JournalLine]
    subject: str
    """The element, load or switch that the record is of."""


def journal_days(journal: Table[JournalLine]) -> list[date]:
    """The latest first."""
    times = journal.array("at")
    days: list[date] = np.unique(times[~np.isnat(times)].astype("M8[D]"))[::-1].tolist()
    return days


def actions_of_day(project: Project, day: date) -> list[JournalAction]:
    days = project[JournalLine].array("at").astype("M8[D]")
    return _actions(project, np.flatnonzero(days == np.datetime64(day)))


def actions_of_record(project: Project, table: str, record: str) -> list[JournalAction]:
    """With the import that brought it."""
    journal = project[JournalLine]
    at = np.flatnonzero(journal.array("table") == table)
    ids = journal.array("id")[at].tolist()
    is_import = journal.array("column")[at] == "source"
    holds = [
        key == record or (imported and _spans(key, record))
        for key, imported in zip(ids, is_import.tolist(), strict=True)
    ]
    return _actions(project, at[np.array(holds, dtype=bool)])


def _spans(span: str, record: str) -> bool:
    ends = [*span.partition(" ")[0].split(".."), record]
    if len(ends) != 3 or not all(end.isdecimal() and len(end) < 16 for end in ends):
        return False
    first, last, number = map(int, ends)
    return first <= number <= last


def _actions(project: Project, places: Ints) -> list[JournalAction]:
    journal = project[JournalLine]
    subjects = _subjects(project)
    lines: Iterable[JournalLine] = journal.taking(places)
    return [
        JournalAction(list(own), subjects.get((table, record), ""))
        for (_, _, table, record), own in groupby(lines, lambda n: (n.edit, n.at, n.table, n.id))
    ]


def _subjects(project: Project) -> dict[tuple[str, str], str]:
    """By table and record. Of a deleted one, only the journal knows it."""
    naming = {
        "outages": "element",
        "interruptions": "load",
        "switch_positions": "switch",
        "planned_outages": "elements",
    }
    journal = project[JournalLine]
    at = np.flatnonzero(np.isin(journal.array("column"), list(naming.values())))
    columns = (journal.array(name)[at].tolist() for name in ("table", "id", "before", "after"))
    found = {(table, key): new or old for table, key, old, new in zip(*columns, strict=True)}
    found |= {("planned_outages", p.id): ", ".join(p.elements) for p in project[PlannedOutage]}
    outages = project[Outage]
    known = set(journal.array("id").tolist())
    rows = zip(outages.array("id").tolist(), outages.array("element").tolist(), strict=True)
    return found | {("outages", key): name for key, name in rows if key in known}
