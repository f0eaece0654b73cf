"""What a scenario adds, changes and removes, for people to see."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from relengine.model.columns import Cell, cell_text
from relengine.model.elements import Bus
from relengine.model.outage_data import OUTAGE_COLUMNS
from relengine.model.project import Case
from relengine.model.scenarios.rows import differing_keys, row_of, varied_tables
from relengine.model.schema import Row
from relengine.words import listed, natural_order
from relresources.messages import Message

Fate = Literal["added", "changed", "removed"]


class Mark(NamedTuple):
    key: str
    old: Row | None
    new: Row | None

    @property
    def fate(self) -> Fate:
        return "added" if self.old is None else "removed" if self.new is None else "changed"

    @property
    def row(self) -> Row:
        row = self.new or self.old
        assert row is not None
        return row

    @property
    def is_joint(self) -> bool:
        """A bus with no outage data that comes or goes with its devices is not worth naming."""
        row = self.row
        data = (*OUTAGE_COLUMNS, "type")
        return self.fate != "changed" and isinstance(row, Bus) and not any(map(row.cell, data))

    def changes(self) -> list[str]:
        """Each changed cell, in words."""
        if not (self.old and self.new):
            return []
        columns = (c for c in self.new.spec.columns if not c.internal)
        cells = ((c, self.old.cell(c.name), self.new.cell(c.name)) for c in columns)
        return [
            Message(
                "{column}: {before} → {after} {unit}",
                column=column.label,
                before=_words(old),
                after=_words(new),
                unit=column.unit,
            ).strip()
            for column, old, new in cells
            if old != new
        ]

    def data(self) -> list[str]:
        """The figures and the connections of an added row, in words."""
        if not self.new:
            return []
        columns = (c for c in self.new.spec.columns if not c.internal and c.name != "id")
        cells = ((c, self.new.cell(c.name)) for c in columns)
        return [
            Message("{label}: {words} {unit}", label=c.label, words=_words(v), unit=c.unit).strip()
            for c, v in cells
            if v != c.default
        ]


def _words(value: Cell) -> str:
    return f"{value:.6g}" if isinstance(value, float) else cell_text(value) or "empty"


def marks_of(base: Case, scenario: Case) -> dict[tuple[str, str], Mark]:
    """By table and key."""
    pairs = ((base.table(s.name), scenario.table(s.name)) for s in varied_tables("case"))
    return {
        (new.spec.name, key): Mark(key, row_of(old, key), row_of(new, key))
        for old, new in pairs
        for key in differing_keys(old, new)
    }


def mark_sentences(marks: list[Mark], most: int = 6) -> Iterator[tuple[Fate, str]]:
    named = [mark for mark in marks if not mark.is_joint] or marks

    def those(fate: Fate) -> str:
        keys = (mark.key for mark in named if mark.fate == fate)
        return listed(sorted(keys, key=natural_order), most)

    if added := those("added"):
        yield "added", Message("Adds {added}.", added=added)
    if changed := those("changed"):
        yield "changed", Message("Changes {changed}.", changed=changed)
    if removed := those("removed"):
        yield "removed", Message("Removes {removed}.", removed=removed)
