"""Adding a log's outages to the history. Importing a file twice changes nothing."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime

from relengine.history.reading import LogReading
from relengine.model.project import Case
from relengine.model.records import Outage, SetAsideRow
from relengine.model.text import as_text
from relengine.words import counted


@dataclass(frozen=True)
class Merge:
    case: Case
    added: int
    known: int
    """Rows that the history held already."""
    updated: int
    """Rows that closed an open outage, or replaced one that they corrected."""
    differing: list[tuple[Outage, Outage]]
    """An outage of the history, and a row with its element and start but another end or kind."""
    set_aside: list[SetAsideRow]

    @property
    def account(self) -> str:
        """What became of every row."""
        parts = {
            "new": self.added,
            "already in the history": self.known,
            "updating the history": self.updated,
            "set aside": len(self.set_aside),
        }
        fates = ", ".join(f"{rows:,} {fate}" for fate, rows in parts.items() if rows)
        return f"{counted(sum(parts.values()), 'row')} read: {fates}."


def merge_log(case: Case, reading: LogReading, take_corrections: bool = False) -> Merge:
    history = case[Outage]
    by_start: dict[tuple[str, datetime], dict[int, Outage]] = defaultdict(dict)
    for position, old in enumerate(history):
        by_start[old.element, old.start][position] = old
    incoming = {_identity(outage) for outage in reading.outages}
    first_seen: dict[object, Outage] = {}
    added, updated, differing, known = [], {}, [], 0
    set_aside = list(reading.set_aside)
    for new in reading.outages:
        twins = by_start.get((new.element, new.start), {})
        rivals = [p for p, o in twins.items() if _identity(o) not in incoming and p not in updated]
        if (first := first_seen.setdefault(_identity(new), new)) is not new:
            set_aside.append(_aside(new, f"It repeats {first.source}, and is counted once."))
        elif any(_tells_nothing_new(new, old) for old in twins.values()):
            known += 1
        elif not rivals:
            added.append(new)
        elif (old := twins[rivals[0]]).end is None:
            updated[rivals[0]] = new
        else:
            differing.append((old, new))
            if take_corrections:
                updated[rivals[0]] = new
            else:
                reason = f"The history has this outage as {_told(old)}; this row says {_told(new)}."
                set_aside.append(_aside(new, reason))
    case = case.with_tables(history.replacing(updated).adding(added))
    case = _with_set_aside(case, reading, set_aside)
    return Merge(case, len(added), known, len(updated), differing, set_aside)


def _identity(outage: Outage) -> tuple[object, ...]:
    return outage.element, outage.start, outage.end, outage.kind, outage.available_mw


def _tells_nothing_new(new: Outage, old: Outage) -> bool:
    return _identity(new) == _identity(old) or (new.end is None and new.kind == old.kind)


def _told(outage: Outage) -> str:
    return (
        f"{outage.kind} until {as_text(outage.end)}" if outage.end else f"{outage.kind}, still out"
    )


def _aside(outage: Outage, reason: str) -> SetAsideRow:
    cells = (outage.element, outage.start, outage.end, outage.kind, outage.cause)
    content = " | ".join(filter(None, map(as_text, cells)))
    return SetAsideRow(source=outage.source, reason=reason, content=content)


def _with_set_aside(case: Case, reading: LogReading, rows: list[SetAsideRow]) -> Case:
    """A row that is read again takes the place of what an earlier import said of it."""
    read_again = {row.source for row in reading.outages} | {row.source for row in rows}
    table = case[SetAsideRow]
    outdated = [at for at, source in enumerate(table.cells("source")) if source in read_again]
    return case.with_tables(table.without(outdated).adding(rows))
