"""Adding a log's outages to the history. Importing a file twice changes nothing."""

from collections import defaultdict
from dataclasses import dataclass, replace

from relengine.history.identity import as_logged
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
    """Rows are known by what they said at import, so the user's corrections and matches survive."""
    history = case[Outage]
    by_start: dict[tuple[str, str], dict[int, Outage]] = defaultdict(dict)
    for position, old in enumerate(history):
        logged = as_logged(old)
        for name in (logged.name, old.element):
            by_start[name, logged.start][position] = old
    incoming = {_identity(outage) for outage in reading.outages}
    first_seen: dict[object, Outage] = {}
    added, updated, differing, known = [], {}, [], 0
    set_aside = list(reading.set_aside)
    for new in reading.outages:
        logged = as_logged(new)
        twins = by_start[logged.name, logged.start] | by_start[new.element, logged.start]
        rivals = [p for p, o in twins.items() if _identity(o) not in incoming and p not in updated]
        same = next((p for p, old in twins.items() if _tells_nothing_new(new, old)), None)
        if (first := first_seen.setdefault(_identity(new), new)) is not new:
            set_aside.append(_aside(new, f"It repeats {first.source}, and is counted once."))
        elif same is not None and twins[same].element == logged.name != new.element:
            updated[same] = replace(twins[same], element=new.element)  # The name has a match now.
        elif same is not None:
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
    case = _with_set_aside(case, set_aside)
    return Merge(case, len(added), known, len(updated), differing, set_aside)


def earlier_matches(case: Case) -> dict[str, str]:
    """The log's names that the history holds under another id."""
    pairs = ((as_logged(outage).name, outage.element) for outage in case[Outage])
    elements: dict[str, set[str]] = defaultdict(set)
    for name, element in pairs:
        elements[name].add(element)
    return {name: min(ids) for name, ids in elements.items() if len(ids) == 1 and name not in ids}


def _identity(outage: Outage) -> tuple[object, ...]:
    return as_logged(outage), outage.available_mw


def _tells_nothing_new(new: Outage, old: Outage) -> bool:
    if new.available_mw != old.available_mw:
        return False
    return as_logged(new)[1:] == as_logged(old)[1:] or (
        new.end in (None, old.end) and new.kind == old.kind
    )


def _told(outage: Outage) -> str:
    return (
        f"{outage.kind} until {as_text(outage.end)}" if outage.end else f"{outage.kind}, still out"
    )


def _aside(outage: Outage, reason: str) -> SetAsideRow:
    cells = (outage.element, outage.start, outage.end, outage.kind, outage.cause)
    content = " | ".join(filter(None, map(as_text, cells)))
    return SetAsideRow(source=outage.source, reason=reason, content=content)


def _with_set_aside(case: Case, rows: list[SetAsideRow]) -> Case:
    """A row that is set aside again is listed once. Another file may have had the same name."""
    again = {(row.source, row.content) for row in rows}
    table = case[SetAsideRow]
    repeats = [at for at, row in enumerate(table) if (row.source, row.content) in again]
    return case.with_tables(table.without(repeats).adding(rows))
