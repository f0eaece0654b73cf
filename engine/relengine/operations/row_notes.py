"""What was done to rows on the way to the figures, each named by its file, sheet and row."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags
from relengine.model.on_demand import OnDemand
from relengine.model.records import Outage, SetAsideRow
from relengine.model.tables import Table
from relengine.operations.names import alike_names
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.operations.spells import Spells, seconds_of
from relengine.progress import checkpoint
from relengine.sheets.logs.identity import start_s_of
from relengine.words import counted, in_quotes, isolated, listed, place_in_words
from relresources.messages import Message, joined

_MOST_NAMED = 30
_MOST_SINGLY = 3


def row_warnings(history: History, period: Period, is_whole_log: bool = True) -> Iterator[str]:
    """A report on part of the log says nothing of the rows of other times."""
    for names in alike_names(sorted(history.rows.names))[:_MOST_NAMED]:
        yield Message(
            "{names} may be one element. They are counted apart.",
            names=listed(in_quotes(name) for name in names),
        )
    if momentary := int(history.momentary.count_in(*history.bounds(period)).sum()):
        yield Message(
            "{momentary_outages}, counted apart from the failures.",
            momentary_outages=counted(momentary, "momentary outage"),
        )
    yield from _set_aside(history, None if is_whole_log else period)
    yield from _cut_and_joined(history, period)
    if is_whole_log and len(outside := np.flatnonzero(history.is_outside(period))):
        yield (
            Message(
                "{rows} outside the period, not counted, such as {place}.",
                rows=counted(len(outside), "row"),
                place=source_of(history.rows.table, outside[:1].tolist()),
            )
        )


def source_of(table: Table[Outage], rows: list[int], most: int = 8) -> str:
    """`log.csv, row 2 and 3`: the file is named once."""
    places: dict[str, list[str]] = {}
    rows = sorted(rows)
    for row, source in zip(rows, table.held("source")[rows].tolist(), strict=True):
        place, _, number = str(source or Message("The history, row {row}", row=row + 1)).rpartition(
            " row "
        )
        places.setdefault(place, []).append(number)
    return joined(
        (
            Message(
                "{place}, row {numbers}",
                place=place_in_words(place.removesuffix(",")),
                numbers=listed(numbers, most),
            )
            if place
            else listed(numbers)
            for place, numbers in places.items()
        ),
        "; ",
    )


def sources_of(table: Table[Outage], *spells: Spells) -> OnDemand:
    """Of each row. The first row of a spell has those of all its rows."""
    of_spells = np.full(len(table), None, dtype=object)
    for each in spells:
        for rows in map(each.rows_of, np.flatnonzero(each.row_counts > 1).tolist()):
            checkpoint()
            of_spells[rows[0]] = source_of(table, rows)
    return OnDemand(_first_given, of_spells, table.held("source"))


def _first_given(texts: NDArray[Any], others: NDArray[Any]) -> NDArray[Any]:
    return np.where(texts.astype(bool), texts, others)


def _set_aside(history: History, within: Period | None) -> Iterator[str]:
    aside = history.case[SetAsideRow]
    if within and len(aside):
        start_s = np.array([start_s_of(form) for form in aside.array("as_logged")])
        is_inside = (start_s >= seconds_of(within.start)) & (start_s < seconds_of(within.end))
        aside = aside.taking(np.flatnonzero(is_inside | (start_s == 0)))
    if len(aside) > 1:
        used = "" if within else Message("; {count:,} are used", count=len(history.rows.table))
        yield Message(
            "{count:,} rows are set aside and in no figure{remark}.", count=len(aside), remark=used
        )
    for row in map(aside.__getitem__, range(min(len(aside), _MOST_NAMED))):
        yield Message(
            "{source} is set aside. {reason}", source=place_in_words(row.source), reason=row.told
        )
    if len(aside) > _MOST_NAMED:
        yield "There are more such rows; the history's table of rows set aside names them all."


def _cut_and_joined(history: History, period: Period) -> Iterator[str]:
    start, end = history.bounds(period)
    for spells, kind, limit in (
        (history.forced, "forced", ", so the repair time is a lower limit"),
        (history.planned, "planned", ""),
    ):
        first = start[spells.element]
        last = end[spells.element]
        notes: dict[str, Flags] = {
            "began before the period. Only its hours in it count": (spells.start < first)
            & (spells.end > first),
            Message("is still open at the period's end, and is cut there{limit}", limit=limit): (
                spells.start < last
            )
            & (spells.end > last),
            "is joined from rows that touch or overlap": (spells.row_counts > 1)
            & spells.reach_into(start, end),
        }
        for what, which in notes.items():
            yield from _told(history, spells[which], kind, what)


def _told(history: History, spells: Spells, kind: str, what: str) -> Iterator[str]:
    """Many of a sort make one warning, or they would bury the others."""
    table = history.rows.table
    if len(spells) <= _MOST_SINGLY:
        for spell, element in enumerate(spells.element.tolist()):
            name = isolated(history.rows.names[element])
            yield Message(
                "{place}: the outage of {name} {what}.",
                place=source_of(table, spells.rows_of(spell)),
                name=name,
                what=what,
            )
        return
    named = np.sort(spells.first_rows)[:_MOST_NAMED].tolist()
    rest = "; the table of outages has the rest" if len(spells) > len(named) else ""
    yield (
        Message(
            "Each of {count:,} {kind} outages {what}. They begin at {place}{rest}.",
            count=len(spells),
            kind=kind,
            what=what,
            place=source_of(table, named, _MOST_NAMED),
            rest=rest,
        )
    )
