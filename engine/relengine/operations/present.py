"""The grid as the log has it at a moment, with nobody's switching assumed. It needs no flow."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.model.dates import case_at
from relengine.model.elements import Load, Switch
from relengine.model.project import ELEMENT_TYPES, Case
from relengine.model.records import (
    BOOKED,
    DONE,
    FORCED,
    PLANNED,
    REQUESTED,
    RESERVE,
    Outage,
    PlannedOutage,
)
from relengine.model.shift_log import Interruption, SwitchPosition
from relengine.model.tables import Table
from relengine.model.times import END_OF_TIME
from relengine.operations.grid_at import (
    HISTORY,
    OVERHAUL,
    Absence,
    absences_in,
    history_rows,
    off_normal,
    overlapping,
)
from relengine.results.frames import Frame
from relengine.topology.protection import Protection, isolated_with
from relengine.topology.scheme import Scheme
from relengine.topology.switchgear import open_during_work
from relengine.words import natural_order

_DAY = timedelta(days=1)


class Out(NamedTuple):
    element: str
    since: datetime
    """Without a break, whatever it was out for."""
    kind: str
    """FORCED, PLANNED or OVERHAUL."""
    until: datetime | None
    cause: str = ""
    event: str = ""
    request: str = ""
    available_mw: float = 0.0
    """Above 0 it is only derated."""
    is_logged: bool = True
    """Otherwise only the programme says so."""


class OffNormal(NamedTuple):
    switch: str
    since: datetime
    is_open: bool


class Switchyard:
    """What does not change from one entry to the next: the scheme, with its normal positions."""

    def __init__(self, case: Case, dated: Case) -> None:
        self.scheme = scheme = Scheme(dated)
        self.protections = Protection(scheme), Protection(scheme, with_both_sides=True)
        self.absent = frozenset(
            e.id for e in dated.elements() if not e.in_service and case.element(e.id).in_service
        )
        """Not yet commissioned, or retired."""
        self.normally_open = frozenset(s.id for s in case[Switch] if s.normally_open)


class _Equipment:
    """A case's element tables, known by their identity."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self._tables: list[Table[Any]] = [case[row_type] for row_type in ELEMENT_TYPES]

    def __hash__(self) -> int:
        return hash(tuple(map(id, self._tables)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Equipment) and all(
            one is two for one, two in zip(self._tables, other._tables, strict=True)
        )


@lru_cache(maxsize=2)
def _dates(equipment: _Equipment) -> list[datetime]:
    dates = {at for e in equipment.case.elements() for at in (e.commissioned, e.retired) if at}
    return sorted({datetime.min, *dates})


@lru_cache(maxsize=2)
def _switchyard(equipment: _Equipment, since: datetime) -> Switchyard:
    return Switchyard(equipment.case, case_at(equipment.case, since))


@dataclass(frozen=True)
class Present:
    case: Case
    at: datetime

    @cached_property
    def yard(self) -> Switchyard:
        equipment = _Equipment(self.case)
        dates = _dates(equipment)
        return _switchyard(equipment, dates[bisect_right(dates, self.at) - 1])

    @cached_property
    def _absences(self) -> list[Absence]:
        return absences_in(self.case, self.at, self.at + timedelta.resolution)

    @cached_property
    def rows(self) -> dict[int, Outage]:
        """Of the history, by their places: those that hold this moment."""
        places = history_rows(self.case, self.at, self.at + timedelta.resolution).tolist()
        rows = ((at, self.case[Outage][at]) for at in places)
        return {at: row for at, row in rows if row.kind != RESERVE}

    @cached_property
    def out(self) -> dict[str, Out]:
        """By element: what has tripped first, and the latest first."""
        return self._listed(derated=False)

    @cached_property
    def derated(self) -> dict[str, Out]:
        return {key: each for key, each in self._listed(True).items() if key not in self.out}

    @cached_property
    def strangers(self) -> list[str]:
        """What the history has as out, and the scheme lacks."""
        names = {row.element for row in self.rows.values() if not self.case.find(row.element)}
        return sorted(names, key=natural_order)

    @cached_property
    def off_normal(self) -> dict[str, OffNormal]:
        switches = self.case[Switch]
        return {
            name: OffNormal(name, since, not switches.row(name).normally_open)
            for name, since in off_normal(self.case, self.at).items()
        }

    @cached_property
    def isolated(self) -> frozenset[str]:
        worked_on = {each.element for each in self._absences if each.request}
        return isolated_with(self.out, worked_on, *self.yard.protections)

    @cached_property
    def frame(self) -> Frame:
        """What is out has its nearest switches open, as it has once it is isolated."""
        yard = self.yard
        scheme = yard.scheme
        out = scheme.vertices(self.isolated)
        opened = scheme.names(open_during_work(scheme, out, scheme.vertices(self.off_normal)))
        buses = [vertex for vertex in out if not scheme.parts[vertex].buses]
        stranded = scheme.names(scheme.beside(buses) - scheme.switches.keys())
        unused = yard.normally_open.difference(scheme.number)
        return Frame("Now", "", unused.union(opened), self.isolated.union(yard.absent, stranded))

    @cached_property
    def dead(self) -> list[Load]:
        """The loads that have no path to a source."""
        scheme = self.yard.scheme
        live = scheme.live(scheme.vertices(self.frame.out | self.frame.open))
        loads = zip(scheme.loads, scheme.load_buses, strict=True)
        dead = (load for load, bus in loads if bus not in live or load.id in self.out)
        return sorted(dead, key=lambda load: natural_order(load.id))

    @cached_property
    def interruptions(self) -> dict[int, Interruption]:
        """By their places: the blocks of load that the log has off supply."""
        table = self.case[Interruption]
        now = np.datetime64(self.at)
        is_on = (table.array("start") <= now) & ~(table.array("end") <= now)
        return {at: table[at] for at in np.flatnonzero(is_on).tolist()}

    @cached_property
    def work(self) -> list[PlannedOutage]:
        """Today's and tomorrow's, with what still awaits its answer, and what is overdue."""
        today = datetime.combine(self.at, time())
        plans = [p for p in self.case[PlannedOutage] if p.status in (*BOOKED, REQUESTED, DONE)]
        under_way = {each.request for each in self.out.values()}
        found = {
            *overlapping(plans, today, today + 2 * _DAY),
            *(p for p in plans if p.id in under_way and p.spells),
        }
        return sorted(found, key=lambda plan: (plan.start or today, natural_order(plan.id)))

    def _listed(self, derated: bool) -> dict[str, Out]:
        found: dict[str, Out] = {}
        of_a_kind = (each for each in self._outs() if bool(each.available_mw) == derated)
        for each in sorted(
            of_a_kind, key=lambda o: (o.available_mw, not o.is_logged, o.kind != FORCED, o.since)
        ):
            found.setdefault(each.element, each)
        in_order = sorted(
            found.values(),
            key=lambda o: (o.kind != FORCED, self.at - o.since, natural_order(o.element)),
        )
        return {each.element: each for each in in_order}

    def _outs(self) -> Iterator[Out]:
        due = {(a.element, a.start): a.end for a in self._absences if a.why == HISTORY}
        for row in self.rows.values():
            if (row.element, row.start) in due:
                since = row.start if row.available_mw else self._out_since(row)
                until = row.end or due[row.element, row.start]
                details = row.cause, row.event, row.request, row.available_mw or 0.0
                yield Out(row.element, since, row.kind, until, *details)
        for each in self._absences:
            if each.why != HISTORY:
                plan = self.case[PlannedOutage].get(each.request)
                kind = OVERHAUL if each.why == OVERHAUL else PLANNED
                work = plan.work if plan else ""
                yield Out(
                    each.element, each.start, kind, each.end, work, "", each.request, 0, False
                )

    def _out_since(self, row: Outage) -> datetime:
        """A log may give one outage as several rows, as at the turn of a month."""
        history = self.case[Outage]
        since = row.start
        while True:
            start = np.datetime64(since)
            touching = (history.array("start") < start) & ~(history.array("end") < start)
            touching &= ~(history.array("available_mw") > 0)
            at = np.flatnonzero(touching)
            at = at[history.array("element")[at] == row.element]
            at = at[history.array("kind")[at] != RESERVE]
            if not len(at):
                return since
            since = history.array("start")[at].min().item()


def change_times(case: Case) -> NDArray[np.datetime64]:
    """Each moment at which something was logged, or is planned, in no order. NaT is among them."""
    plans = (plan for plan in case[PlannedOutage] if plan.status in BOOKED)
    planned = [at for plan in plans for spell in plan.spells for at in spell if at < END_OF_TIME]
    return np.concatenate(
        [
            *(case[kind].array(end) for kind in (Outage, Interruption) for end in ("start", "end")),
            case[SwitchPosition].array("at"),
            np.array(planned, dtype="datetime64[s]"),
        ]
    )


def changes_between(case: Case, start: datetime, end: datetime) -> list[datetime]:
    times = change_times(case)
    found: list[datetime] = np.unique(
        times[(times >= np.datetime64(start)) & (times < np.datetime64(end))]
    ).tolist()
    return found


def change_beside(case: Case, moment: datetime, is_later: bool) -> datetime | None:
    """The next one after this moment, or the last one before it."""
    times = change_times(case)
    then = np.datetime64(moment)
    times = times[times > then] if is_later else times[times < then]
    if not len(times):
        return None
    found: datetime = (times.min() if is_later else times.max()).item()
    return found
