"""A disturbance as one entry: what went out, why, and the load lost with each step back."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from itertools import count
from typing import NamedTuple

import numpy as np

from relengine.model.edits.cells import delete_rows
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.outage_data import outage_data
from relengine.model.project import Case, Project
from relengine.model.records import FORCED, Outage
from relengine.model.shift_log import Disturbance, Interruption
from relengine.model.tables import R, Table
from relengine.model.times import END_OF_TIME
from relengine.operations.entries import CLOCKS_DIFFER, refuse_if_out, with_period_reaching
from relengine.operations.present import Present
from relengine.operations.spells import Rows
from relengine.problems import InputError
from relengine.words import natural_order
from relresources.messages import Message

_SAME_EVENT = np.timedelta64(12, "h")
_AT_ONCE = timedelta(minutes=2)


class Member(NamedTuple):
    element: str
    end: datetime | None = None
    place: int | None = None
    """Of its row in the history, once it has one."""


class RestorationStep(NamedTuple):
    """A block of the load lost, and when it was restored."""

    load: str
    lost_mw: float | None
    customers: int | None = None
    end: datetime | None = None
    place: int | None = None


@dataclass(frozen=True, kw_only=True)
class DisturbanceEntry:
    faulted: str
    start: datetime
    members: tuple[Member, ...] = ()
    steps: tuple[RestorationStep, ...] = ()
    cause: str = ""
    relays: str = ""
    weather: str = ""
    notes: str = ""
    event: str = ""


class ProposedElements(NamedTuple):
    zone: list[str]
    """What the fault's protection takes out, and what the log has as tripped with it."""
    beyond: list[str]
    """The circuits that only lose one end."""


def proposal_for(case: Case, faulted: str, start: datetime) -> ProposedElements:
    """With the switches as they stood."""
    before = Present(case, start - timedelta(seconds=1))
    scheme = before.yard.scheme
    protection = before.yard.protections[0]
    out = dict.fromkeys(scheme.vertices(before.isolated), 1)
    moved = dict.fromkeys(scheme.vertices(before.off_normal), 1)
    opened = scheme.vertices(before.frame.open)

    def zone_of(vertex: int) -> set[int]:
        return {v for v, mask in protection.tripped({vertex: 1}, {}, out, moved).items() if mask}

    def is_equipment(vertex: int) -> bool:
        """A bus of two connections is a joint, unless it has outage data."""
        part = scheme.parts[vertex]
        if not isinstance(part, Bus):
            return vertex not in out and not isinstance(part, Switch)
        closed = sum(v not in scheme.open for v in scheme.around[vertex])
        is_bar = closed + scheme.load_buses.count(vertex) > 2 and not part.star
        return is_bar or bool(outage_data(case, part).unavailability)

    zone = zone_of(scheme.number[faulted]) if faulted in scheme.number else set()
    beyond = set()
    for breaker in scheme.beside(zone) & scheme.breakers - opened:
        for far in (zone_of(bus) for bus in scheme.around[breaker] if bus not in zone):
            if not any(isinstance(scheme.parts[v], Bus) and is_equipment(v) for v in far):
                beyond |= far
    stranded = scheme.beside(zone & scheme.bare)
    zone |= {v for v in stranded if isinstance(scheme.parts[v], Branch | Generator)}
    inside = {*scheme.names(filter(is_equipment, zone))}
    inside.update(case[Outage][at].element for at in _lone_trips(case, start, _AT_ONCE))
    outside = {*scheme.names(filter(is_equipment, beyond))} - inside - {faulted}
    others = sorted(inside - {faulted}, key=natural_order)
    return ProposedElements([faulted, *others], sorted(outside, key=natural_order))


def loads_cut_off(case: Case, elements: list[str], start: datetime) -> list[Load]:
    rows = (Outage(element=name, start=start) for name in elements)
    after = Present(case.with_tables(case[Outage].adding(rows)), start)
    before = Present(case, start - timedelta(seconds=1))
    return [load for load in after.dead if load not in before.dead]


def _lone_trips(case: Case, start: datetime, within: timedelta) -> Iterator[int]:
    """The places of those at about that time which are of no disturbance yet."""
    history = case[Outage]
    is_near = np.abs(history.array("start") - np.datetime64(start)) <= np.timedelta64(within)
    for at in np.flatnonzero(is_near).tolist():
        row = history[at]
        if row.kind == FORCED and not (row.event or row.available_mw):
            yield at


def entry_of_outage(case: Case, place: int) -> DisturbanceEntry:
    """The disturbance of this row of the history, or the row alone."""
    history = case[Outage]
    event = history[place].event
    places = [place]
    if event:
        same_id = np.flatnonzero(history.array("event") == event)
        numbers = Rows.of(history.taking(same_id)).disturbance
        places = same_id[numbers == numbers[same_id == place]].tolist()
    rows = {at: history[at] for at in places}
    head = max(rows.values(), key=lambda row: (row.at_fault, row.end or datetime.max))
    details = case[Disturbance].get(event) or Disturbance()
    steps = [
        RestorationStep(block.load, block.lost_mw, block.customers, block.end, at)
        for at, block in _blocks_of(case, event, list(rows.values())).items()
    ]
    return DisturbanceEntry(
        faulted=head.element,
        start=head.start,
        members=tuple(Member(row.element, row.end, at) for at, row in rows.items()),
        steps=tuple(steps),
        cause=head.cause,
        relays=details.relays,
        weather=details.weather,
        notes=details.notes,
        event=event,
    )


def _blocks_of(case: Case, event: str, rows: list[Outage]) -> dict[int, Interruption]:
    table = case[Interruption]
    first = np.datetime64(min(row.start for row in rows)) - _SAME_EVENT
    last = np.datetime64(max(row.end or END_OF_TIME for row in rows)) + _SAME_EVENT
    is_near = (table.array("start") >= first) & (table.array("start") <= last)
    places = np.flatnonzero(is_near & (table.array("event") == event)) if event else ()
    return {int(at): table[int(at)] for at in places}


def outage_of_interruption(case: Case, place: int) -> int | None:
    """The place of one of its event's outages."""
    block = case[Interruption][place]
    history = case[Outage]
    places = np.flatnonzero(history.array("event") == block.event).tolist() if block.event else []
    return min(places, key=lambda at: abs(history[at].start - block.start), default=None)


def with_disturbance(
    project: Project, entry: DisturbanceEntry, old: DisturbanceEntry | None, now: datetime
) -> Project:
    """`old` is what the form was opened on, if this corrects or completes it."""
    case = project.case
    if entry.faulted not in (member.element for member in entry.members):
        raise InputError("The faulted element must be among those that went out.")
    event = entry.event or _new_event(case, entry)
    lone = {case[Outage][at].element: at for at in _lone_trips(case, entry.start, CLOCKS_DIFFER)}
    own = {member.place for member in old.members if member.place is not None} if old else set()
    outages: list[tuple[int | None, Outage]] = []
    for member in entry.members:
        place = lone.get(member.element) if member.place is None else member.place
        row = Outage(element=member.element) if place is None else case[Outage][place]
        # A row's own time or cause stays, where it differed from the rest.
        is_new = member.place is None or old is None
        row = replace(
            row,
            start=entry.start if is_new or (old and row.start == old.start) else row.start,
            end=member.end or (row.end if is_new else None),
            cause=(entry.cause or row.cause) if is_new else row.cause,
            event=event,
            at_fault=member.element == entry.faulted,
        )
        if old and row.cause in (old.cause, ""):
            row = replace(row, cause=entry.cause)
        if row.end and row.end < row.start:
            raise InputError(Message("{name} would be back before it went out.", name=row.element))
        if place is None or not _has_times_of(row, case[Outage][place]):
            refuse_if_out(case, row, now, own if place is None else {*own, place})
        outages.append((place, row))
    blocks = []
    for step in entry.steps:
        block = Interruption() if step.place is None else case[Interruption][step.place]
        moves = step.place is None or (old is not None and block.start == old.start)
        block = replace(block, load=step.load, lost_mw=step.lost_mw, customers=step.customers)
        start = entry.start if moves else block.start
        blocks.append((step.place, replace(block, event=event, start=start, end=step.end)))
    old_blocks = {step.place for step in old.steps if step.place is not None} if old else set()
    project = project.with_tables(_with_rows(case[Interruption], blocks, old_blocks))
    project = project.with_tables(_with_rows(case[Outage], outages, set()))
    if dropped := own - {place for place, _ in outages}:
        project = delete_rows(project, "outages", dropped)
    details = case[Disturbance].get(event) or Disturbance(event=event)
    details = replace(details, relays=entry.relays, weather=entry.weather, notes=entry.notes)
    return with_period_reaching(project.putting(details), entry.start)


def _has_times_of(row: Outage, other: Outage) -> bool:
    return (row.start, row.end) == (other.start, other.end)


def _with_rows(table: Table[R], rows: list[tuple[int | None, R]], old: set[int]) -> Table[R]:
    """Each in its place, or added. The `old` places that none takes are removed."""
    placed = {place: row for place, row in rows if place is not None}
    table = table.replacing(placed).adding(row for place, row in rows if place is None)
    return table.without(old - placed.keys())


def _new_event(case: Case, entry: DisturbanceEntry) -> str:
    name = f"{entry.start:%Y%m%d-%H%M} {entry.faulted}"
    names = (name if number == 1 else f"{name} ({number})" for number in count(1))
    return next(each for each in names if not (case[Outage].array("event") == each).any())
