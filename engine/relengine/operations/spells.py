"""Unbroken outages from the history's rows, as arrays: a million rows take a moment."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags
from relengine.model.records import Outage
from relengine.model.tables import Table
from relengine.progress import checkpoint

Ints = NDArray[np.int64]
STILL_OUT_S = int(np.datetime64("2300-01-01", "s").astype("int64"))
_APART = 1 << 35
"""More seconds than any history spans, so that one running maximum serves all elements."""
_EVENT_PAUSE_S = 12 * 3600


def seconds_of(moment: datetime) -> int:
    return int(np.datetime64(moment, "s").astype("int64"))


@dataclass(frozen=True)
class Rows:
    """The history's columns, with elements as numbers and times as seconds."""

    table: Table[Outage]
    names: list[str]
    element: Ints
    start: Ints
    end: Ints

    @staticmethod
    def of(table: Table[Outage], also: Sequence[str] = ()) -> "Rows":
        names, codes = table.coded("element")
        ends = table.array("end")
        end = np.where(np.isnat(ends), STILL_OUT_S, ends.astype("int64"))
        start = table.array("start").view("int64")
        return Rows(table, [*names, *also], codes.astype("int64", copy=False), start, end)

    @cached_property
    def _by_element(self) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
        order = np.argsort(self.element, kind="stable")
        return order, np.searchsorted(self.element[order], np.arange(len(self.names) + 1))

    def of_element(self, element: int, start_s: int, end_s: int) -> NDArray[np.intp]:
        """Its rows that reach into this time."""
        order, firsts = self._by_element
        own = order[firsts[element] : firsts[element + 1]]
        return own[(self.start[own] < end_s) & (self.end[own] > start_s)]

    def where(self, column: str, *values: str) -> Flags:
        distinct, codes = self.table.coded(column)
        wanted = set(values)
        return np.isin(codes, [code for code, value in enumerate(distinct) if value in wanted])

    @property
    def is_derating(self) -> Flags:
        is_derating: Flags = self.table.array("available_mw") > 0
        return is_derating

    @cached_property
    def disturbance(self) -> Ints:
        """A number that the rows of one disturbance share; -1 for a row with no event id.

        Logs number their events afresh each month or year, so an id that comes again after a
        pause is another disturbance.
        """
        if not self.table.array("event").any():
            return np.broadcast_to(np.int64(-1), len(self.start))
        events = self.table.coded("event")[1].astype("int64")
        last_s = np.where(self.end == STILL_OUT_S, self.start, np.maximum(self.start, self.end))
        by_event = Rows(self.table, [], events, self.start, last_s + _EVENT_PAUSE_S)
        runs = by_event.spells(~self.where("event", ""))
        numbers = np.full(len(events), -1)
        numbers[runs.all_rows] = np.repeat(np.arange(len(runs)), runs.row_counts)
        return numbers

    def is_dependent(self, outage_s: Ints) -> Flags:
        """Rows of a disturbance whose element only went out with the one at fault.

        That one is marked `at_fault`, or else was out longest. `outage_s` is the length of the
        sustained forced outage that each row is part of, or 0: a reclosure is never the cause.
        """
        codes = self.disturbance
        rows = np.flatnonzero((codes >= 0) & (outage_s > 0))
        is_marked = self.table.array("at_fault")[rows].astype(bool)
        order = np.lexsort((rows, self.start[rows], -outage_s[rows], ~is_marked))
        rows_in_turn = rows[order][::-1]
        culprit = np.full(codes.max(initial=0) + 1, -1)
        culprit[codes[rows_in_turn]] = self.element[rows_in_turn]  # The last one written stands.
        dependent = np.zeros(len(codes), dtype=bool)
        dependent[rows] = (culprit[codes[rows]] != self.element[rows]) & ~is_marked
        return dependent

    def spells(self, chosen: Flags) -> "Spells":
        """Rows of one element that touch or overlap are one spell."""
        return self.spells_of(np.flatnonzero(chosen & (self.end >= self.start)))

    def spells_of(self, rows: NDArray[np.intp]) -> "Spells":
        checkpoint()
        rows = rows[np.lexsort((self.start[rows], self.element[rows]))]
        is_first, reach = self._reaches(rows)
        edges = np.append(np.flatnonzero(is_first), len(rows)).astype(np.int32)
        firsts = rows[is_first]
        ends = reach[edges[1:] - 1]
        places = rows.astype(np.int32), edges[:-1], edges[1:]
        return Spells(self.element[firsts], self.start[firsts], ends, *places)

    def _reaches(self, rows: NDArray[np.intp]) -> tuple[Flags, Ints]:
        """Of sorted rows: which begin a spell, and the latest end of their element so far."""
        offset = self.element[rows] * _APART
        reach = np.maximum.accumulate(self.end[rows] + offset) - offset
        is_first = np.ones(len(rows), dtype=bool)
        is_first[1:] = (self.start[rows][1:] > reach[:-1]) | (offset[1:] != offset[:-1])
        return is_first, reach


@dataclass(frozen=True)
class Spells:
    """Sorted by element, then by start."""

    element: Ints
    start: Ints
    end: Ints
    """STILL_OUT_S while it is still out."""
    _rows: NDArray[np.int32]
    _from: NDArray[np.int32]
    _to: NDArray[np.int32]

    def __len__(self) -> int:
        return len(self.start)

    def __getitem__(self, which: Any) -> "Spells":
        parts = self.element[which], self.start[which], self.end[which]
        return Spells(*parts, self._rows, self._from[which], self._to[which])

    @property
    def first_rows(self) -> NDArray[np.intp]:
        return self._rows[self._from].astype(np.intp)

    @property
    def all_rows(self) -> NDArray[np.intp]:
        """Spell after spell."""
        counts = self.row_counts
        skipped = np.repeat(self._from - (np.cumsum(counts) - counts), counts)
        return np.asarray(self._rows[np.arange(len(skipped)) + skipped], np.intp)

    @property
    def row_counts(self) -> NDArray[np.intp]:
        return (self._to - self._from).astype(np.intp)

    def rows_of(self, spell: int) -> list[int]:
        rows: list[int] = self._rows[self._from[spell] : self._to[spell]].tolist()
        return rows

    def holds(self, length: int) -> Flags:
        """Which of the history's rows are in these spells."""
        held = np.zeros(length, dtype=bool)
        held[self.all_rows] = True
        return held

    def of_element(self, element: int) -> "Spells":
        return self[slice(*np.searchsorted(self.element, [element, element + 1]))]

    def hours_in(self, start: Ints, end: Ints) -> NDArray[np.float64]:
        """For each element, within its own period from `start` to `end`."""
        seconds = np.minimum(self.end, end[self.element]) - np.maximum(
            self.start, start[self.element]
        )
        return np.bincount(self.element, np.maximum(seconds, 0), len(start)) / 3600

    def begin_in(self, start: Ints, end: Ints) -> Flags:
        return (self.start >= start[self.element]) & (self.start < end[self.element])

    def reach_into(self, start: Ints, end: Ints) -> Flags:
        has_begun = self.start < end[self.element]
        return self.begin_in(start, end) | (has_begun & (self.end > start[self.element]))

    def count_in(self, start: Ints, end: Ints) -> Ints:
        return np.bincount(self.element[self.begin_in(start, end)], minlength=len(start))

    def ends_in(self, start: Ints, end: Ints) -> Ints:
        is_inside = (self.end > start[self.element]) & (self.end <= end[self.element])
        return np.bincount(self.element[is_inside], minlength=len(start))


def greatest_in_steps(
    start: Ints, end: Ints, levels: NDArray[np.float64], first_s: int, last_s: int
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Cut a time at every start and end. Each row of `levels` has an entry for each outage.

    Gives the steps' hours, and for each row the greatest level in every step, or 0.
    """
    start = np.clip(start, first_s, last_s)
    end = np.clip(end, first_s, last_s)
    edges = np.unique(np.concatenate([start, end, [first_s, last_s]]))
    greatest = np.zeros((len(levels), len(edges) - 1))
    spans = zip(np.searchsorted(edges, start), np.searchsorted(edges, end), levels.T, strict=True)
    for first, last, level in spans:
        greatest[:, first:last] = np.maximum(greatest[:, first:last], level[:, None])
    return np.diff(edges) / 3600, greatest
