"""The history as incidents: each a disturbance with all its elements, or a trip by itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.model.project import Case
from relengine.model.records import FORCED, Outage
from relengine.operations.losses import Blocks, lost_blocks
from relengine.operations.spells import STILL_OUT_S, Ints, Rows, seconds_of


def moment_of(seconds: float) -> datetime | None:
    """None for an end that has not come."""
    return None if seconds >= STILL_OUT_S else datetime(1970, 1, 1) + timedelta(0, int(seconds))


def energy_mwh(lost: Blocks, start: datetime, end: datetime, until: datetime) -> float:
    """Not supplied in this time. What is still off supply counts `until` then."""
    is_open = lost.end == STILL_OUT_S
    return lost[~is_open].size_hours(start, end) + lost[is_open].size_hours(start, min(end, until))


def latest_trip(case: Case, before: datetime = datetime.max) -> Outage | None:
    history = case[Outage]
    starts = history.array("start")
    is_trip = (history.array("kind") == FORCED) & ~(history.array("available_mw") > 0)
    places = np.flatnonzero(is_trip & (starts <= np.datetime64(before, "s")))
    return history[int(places[starts[places].argmax()])] if len(places) else None


@dataclass(frozen=True)
class Incident:
    outages: Sequence[Outage]
    """The one at fault first. There are none where only the lost load was logged."""
    lost: Blocks
    cut_off: Blocks
    """In customers."""

    @property
    def event(self) -> str:
        events = (*(row.event for row in self.outages), *self.lost.event, *self.cut_off.event)
        return str(events[0])

    @property
    def elements(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(row.element for row in self.outages))

    @property
    def loads(self) -> tuple[str, ...]:
        return tuple(filter(None, dict.fromkeys([*self.lost.load, *self.cut_off.load])))

    @property
    def cause(self) -> str:
        return next((row.cause for row in self.outages if row.cause), "")

    @cached_property
    def start(self) -> datetime:
        lost = map(moment_of, [*self.lost.start.tolist(), *self.cut_off.start.tolist()])
        return min([*(row.start for row in self.outages), *filter(None, lost)])

    @property
    def end(self) -> datetime | None:
        """When the last element was back, or else the last load."""
        ends = [row.end for row in self.outages]
        return None if None in ends else max(filter(None, ends), default=self.supply_back)

    @property
    def supply_back(self) -> datetime | None:
        """None if no load was lost, or some is still off."""
        return moment_of(max([*self.lost.end, *self.cut_off.end], default=STILL_OUT_S))

    @property
    def is_still_off(self) -> bool:
        return STILL_OUT_S in self.lost.end or STILL_OUT_S in self.cut_off.end


class Incidents:
    """Each row of the history, and each block of lost load, has its incident's number."""

    def __init__(self, case: Case) -> None:
        self._case = case
        self._rows = rows = Rows.of(case[Outage])
        self._lost = lost_blocks(case, "lost_mw")
        self._cut_off = lost_blocks(case, "customers")
        count = len(rows.start)
        self._of_row = np.where(rows.disturbance < 0, np.arange(count), count + rows.disturbance)
        # A log may give one outage as several rows, as at the turn of a month.
        lone = rows.spells(rows.where("kind", FORCED) & ~rows.is_derating & (rows.disturbance < 0))
        self._of_row[lone.all_rows] = np.repeat(lone.first_rows, lone.row_counts)
        unplaced: dict[tuple[str, int], int] = {}

        def numbers(blocks: Blocks) -> Ints:
            found = np.append(self._of_row, -1)[blocks.row]
            for at in np.flatnonzero(blocks.row < 0).tolist():
                key = blocks.event[at], 0 if blocks.event[at] else int(blocks.start[at])
                found[at] = unplaced.setdefault(key, 2 * count + len(unplaced))
            return found

        self._of_lost = numbers(self._lost)
        self._of_cut_off = numbers(self._cut_off)
        self._count = 2 * count + len(unplaced)

    def __getitem__(self, numbers: int | Sequence[int]) -> Incident:
        """Several are taken as one."""
        places = np.flatnonzero(np.isin(self._of_row, numbers)).tolist()
        outages = [self._case[Outage][at] for at in places]
        outages.sort(
            key=lambda r: (not r.at_fault, r.kind != FORCED, r.start - (r.end or datetime.max))
        )
        lost = self._lost[np.isin(self._of_lost, numbers)]
        return Incident(outages, lost, self._cut_off[np.isin(self._of_cut_off, numbers)])

    def with_event(self, event: str) -> list[int]:
        """Logs number their events afresh each month or year, so there may be several."""
        is_of_it = self._rows.where("event", event)
        return self._among(is_of_it, self._lost.event == event, self._cut_off.event == event)

    def with_outage(self, key: str) -> list[int]:
        return self._among(self._rows.where("id", key))

    def between(self, start: datetime, end: datetime, with_lone_trips: bool) -> list[int]:
        """Those that lost load in this time, or that had elements forced out in it."""
        first_s = seconds_of(start)
        last_s = seconds_of(end)

        def reach(blocks: Blocks) -> Flags:
            return (blocks.start < last_s) & (np.maximum(blocks.end, blocks.start + 1) > first_s)

        rows = self._rows
        counts = rows.where("kind", FORCED) & (first_s <= rows.start) & (rows.start < last_s)
        if with_lone_trips:
            is_sequel = np.arange(len(counts)) != self._of_row
            counts &= ~(is_sequel & (rows.disturbance < 0))
        else:
            others = rows.element != self._an_element()[self._of_row]
            counts &= np.isin(self._of_row, self._of_row[others])
        return self._among(counts, reach(self._lost), reach(self._cut_off))

    def energies_mwh(self, start: datetime, end: datetime) -> Floats:
        """By number, in this time."""
        lost = self._lost
        inside_s = np.minimum(lost.end, seconds_of(end)) - np.maximum(lost.start, seconds_of(start))
        by_block_mwh = lost.size * inside_s.clip(0) / 3600
        return np.bincount(self._of_lost, by_block_mwh, self._count).astype(float)

    def _an_element(self) -> Ints:
        """Of each incident."""
        found = np.full(self._count, -1)
        found[self._of_row] = self._rows.element
        return found

    def _among(
        self, rows: Flags, lost: Flags | slice = slice(0), cut_off: Flags | slice = slice(0)
    ) -> list[int]:
        numbers = self._of_row[rows], self._of_lost[lost], self._of_cut_off[cut_off]
        return list(np.unique(np.concatenate(numbers)).tolist())
