"""The load that was lost: an event's interruptions, or else the `lost_mw` of its outages."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats
from relengine.model.elements import Load
from relengine.model.project import Case
from relengine.model.records import FORCED, RESERVE, Outage
from relengine.model.shift_log import Interruption
from relengine.operations.spells import STILL_OUT_S, Ints, Rows, seconds_of
from relengine.words import counted, listed
from relresources.messages import Message

_SAME_EVENT_S = 12 * 3600
"""Logs number their events afresh each month or year, so the times must be near too."""


@dataclass(frozen=True)
class Blocks:
    """Blocks of MW or of customers, each off supply without a break from its start to its end.

    A loss that is restored in steps is one block for each step.
    """

    row: Ints
    """The outage that it belongs to; -1 for an interruption that has none."""
    event: NDArray[np.object_]
    load: NDArray[np.object_]
    """Empty where it is not known."""
    start: Ints
    """In seconds from 1970, as `end` is. That is STILL_OUT_S until it is restored."""
    end: Ints
    size: Floats
    is_forced: Flags

    def __getitem__(self, which: Any) -> "Blocks":
        return Blocks(*(getattr(self, field.name)[which] for field in fields(self)))

    def size_hours(self, start: datetime, end: datetime) -> float:
        """Within this time: MWh, or customer hours."""
        inside_s = np.minimum(self.end, seconds_of(end)) - np.maximum(self.start, seconds_of(start))
        return float(self.size @ inside_s.clip(0)) / 3600

    def greatest(self) -> float:
        """The most that was off supply at once."""
        ends = np.maximum(self.end, self.start + 1)
        order = np.argsort(np.concatenate([ends, self.start]), kind="stable")
        steps = np.concatenate([-self.size, self.size])[order]
        return round(float(steps.cumsum().max(initial=0)), 9)


def lost_blocks(case: Case, column: str = "lost_mw") -> Blocks:
    """Of the whole history. The column is `lost_mw` or `customers`."""
    outages = case[Outage]
    interruptions = case[Interruption]
    made_with, blocks = outages.derived.get((Blocks, column), (None, None))
    if made_with is not interruptions:
        rows = Rows.of(outages)
        stated, is_replaced = _of_interruptions(case, rows, column)
        is_repeat = _repeats(case, rows, column)
        parts = _of_outages(rows, column, ~is_replaced & ~is_repeat), stated
        blocks = Blocks(
            *(np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(Blocks))
        )
        outages.derived[Blocks, column] = interruptions, blocks
    assert isinstance(blocks, Blocks)
    return blocks


def repeat_warnings(case: Case, start: datetime, end: datetime) -> Iterator[str]:
    """Of the events that reach into this time, and whose loss is written on each of their rows."""
    rows = Rows.of(case[Outage])
    inside = (rows.start < seconds_of(end)) & (rows.end > seconds_of(start))
    inside &= ~rows.where("event", *case[Interruption].coded("event")[0])
    for column, what in (("lost_mw", "MW lost"), ("customers", "customers")):
        events = dict.fromkeys(rows.table.array("event")[inside & _repeats(case, rows, column)])
        if events:
            yield Message(
                "Several elements give the same {what} in {events} ({repeated}). It counts once; "
                "if each has its own, enter them as interruptions.",
                what=what,
                events=counted(len(events), "event"),
                repeated=listed(events, 4),
            )


def _repeats(case: Case, rows: Rows, column: str) -> Flags:
    """Where all of an event's rows that begin together give one figure, the longest keeps it.

    But a load's own row is its own loss, and a log's rows were settled as they were imported.
    """
    sizes = rows.table.array(column)
    is_repeat = np.zeros(len(sizes), dtype=bool)
    at = np.flatnonzero((sizes > 0) & ~rows.where("event", ""))
    together: dict[tuple[int, int], list[int]] = {}
    for row in at[rows.table.array("as_logged")[at] == ""].tolist():
        if not case[Load].get(rows.names[rows.element[row]]):
            together.setdefault((rows.disturbance[row], rows.start[row]), []).append(row)
    for own in together.values():
        if len(own) > 1 and len(set(sizes[own])) == 1:
            is_repeat[own] = True
            is_repeat[own[int(rows.end[own].argmax())]] = False
    return is_repeat


def _of_interruptions(case: Case, rows: Rows, column: str) -> tuple[Blocks, Flags]:
    """Also the outages whose own figure they replace."""
    table = case[Interruption]
    given = np.flatnonzero(np.isfinite(table.array(column)))
    events = table.array("event")[given]
    start = table.array("start")[given].astype("int64")
    ends = table.array("end")[given]
    end = np.maximum(start, np.where(np.isnat(ends), STILL_OUT_S, ends.astype("int64")))
    row = np.full(len(given), -1)
    is_forced = np.ones(len(given), dtype=bool)
    is_replaced = np.zeros(len(rows.start), dtype=bool)
    rows_of: dict[str, list[int]] = {event: [] for event in events.tolist() if event}
    for at in np.flatnonzero(rows.where("event", *rows_of)).tolist():
        rows_of[rows.table.array("event")[at]].append(at)
    for block, event in enumerate(events.tolist()):
        own = np.array(rows_of.get(event, ()), dtype=np.intp)
        has_begun = rows.start[own] - _SAME_EVENT_S <= start[block]
        near = own[has_begun & (start[block] <= rows.end[own] + _SAME_EVENT_S)]
        if len(near):
            row[block] = near[0]
            is_forced[block] = (rows.table.array("kind")[near] == FORCED).any()
            is_replaced[own[np.isin(rows.disturbance[own], rows.disturbance[near])]] = True
    load = table.array("load")[given]
    blocks = Blocks(row, events, load, start, end, table.array(column)[given], is_forced)
    return blocks[blocks.size > 0], is_replaced


def _of_outages(rows: Rows, column: str, counts: Flags) -> Blocks:
    """Of an element's rows that overlap, the greatest loss counts."""
    sizes = np.nan_to_num(rows.table.array(column))
    spells = rows.spells(counts & ~rows.where("kind", RESERVE) & (sizes > 0))
    plain = spells[spells.row_counts == 1]
    layers = [plain]
    block_sizes = [sizes[plain.first_rows]]
    for spell in np.flatnonzero(spells.row_counts > 1).tolist():
        own = np.array(spells.rows_of(spell))
        below = 0.0
        for level in np.unique(sizes[own]).tolist():
            layers.append(rows.spells_of(own[sizes[own] >= level]))
            block_sizes.append(np.full(len(layers[-1]), level - below))
            below = level
    first = np.concatenate([layer.first_rows for layer in layers])
    return Blocks(
        first,
        rows.table.array("event")[first],
        np.full(len(first), "", dtype=object),
        np.concatenate([layer.start for layer in layers]),
        np.concatenate([layer.end for layer in layers]),
        np.concatenate(block_sizes),
        rows.where("kind", FORCED)[first],
    )
