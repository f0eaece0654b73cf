"""The shift's entries: a trip, a restoration, work, a derating, and a switch's position."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from enum import Enum
from typing import NamedTuple

import numpy as np

from relengine.model.details import details_of
from relengine.model.elements import Branch, Bus, Element, Generator, Switch
from relengine.model.project import Case, Project
from relengine.model.records import BOOKED, DONE, FORCED, PLANNED, RESERVE, Outage, PlannedOutage
from relengine.model.shift_log import CLOSED, OPEN, Interruption, SwitchPosition
from relengine.model.tables import R, Table
from relengine.model.text import as_text
from relengine.model.times import parse_clock, parse_moment
from relengine.operations.grid_at import OVERHAUL, history_rows, overlapping, work_rows
from relengine.operations.period import with_open_end
from relengine.operations.present import Out, Present
from relengine.operations.programme import with_work_started
from relengine.problems import InputError
from relengine.words import isolated, natural_order
from relresources.messages import Message

CLOCKS_DIFFER = timedelta(minutes=15)
"""A time so little ahead of this computer's clock is today's, and has come."""
_EARLY_START = timedelta(hours=2)
_DAY = timedelta(days=1)


class EntryKind(Enum):
    TRIPPED = "Tripped"
    RESTORED = "Restored"
    TAKEN_OUT = "Taken out for work"
    DERATED = "Derated"
    OPENED = "Opened"
    CLOSED = "Closed"


class LogEntry(NamedTuple):
    element: str
    what: EntryKind
    at: datetime
    cause: str = ""
    available_mw: float | None = None
    back: datetime | None = None
    """Of an outage that is entered when it is over."""


def typed_moment(text: str, now: datetime, day: date | None = None) -> datetime:
    """A time of day alone is that of `day`, or else the last time that the clock showed it."""
    clock = _clock_in(text)
    if clock is None:
        return _past(parse_moment(text), now)
    if day:
        return _past(datetime.combine(day, time()) + clock, now)
    moment = datetime.combine((now + CLOCKS_DIFFER).date(), time()) + clock
    return moment if moment <= now + CLOCKS_DIFFER else moment - _DAY


def typed_end(text: str, start: datetime, now: datetime) -> datetime | None:
    """A time of day alone is the first time that the clock showed it from `start` on."""
    if not text.strip():
        return None
    clock = _clock_in(text)
    end = parse_moment(text) if clock is None else datetime.combine(start, time()) + clock
    if clock is not None and end < start.replace(second=0) and end + _DAY <= now + CLOCKS_DIFFER:
        end += _DAY
    if end < start.replace(second=0):
        raise ValueError(
            Message("{end} is before it began, at {start}.", end=as_text(end), start=as_text(start))
        )
    return _past(max(start, end), now)


def _clock_in(text: str) -> timedelta | None:
    if not text.strip():
        raise ValueError("Give the time, such as 14:32.")
    with suppress(ValueError):
        return parse_clock(text)
    if len(text.strip()) <= len("14:32"):  # Or 25000 would be read as a spreadsheet's day.
        parse_clock(text)
    return None


def _past(moment: datetime, now: datetime) -> datetime:
    if moment > now + CLOCKS_DIFFER:
        raise ValueError(
            Message("{moment} has not come yet. The log is of the past.", moment=as_text(moment))
        )
    return moment


def elements_matching(case: Case, text: str) -> list[Element]:
    """Each word is in its id or its name. One that is spelled in full comes first."""
    wanted = " ".join(text.casefold().split())
    words = wanted.split()
    if not words:
        return []
    found = [e for e in case.elements() if all(w in f"{e.id} {e.name}".casefold() for w in words)]
    return sorted(
        found,
        key=lambda e: (
            e.id != text.strip(),
            wanted not in (e.id.casefold(), e.name.casefold()),
            isinstance(e, Bus) and not (e.name or e.failure_rate or e.type),
            isinstance(e, Switch),
            natural_order(e.id),
        ),
    )


def entry_kinds(present: Present, element_id: str) -> list[EntryKind]:
    """What can happen to it as it stands, the likeliest first."""
    element = present.case.element(element_id)
    if not element.in_service or element_id in present.yard.absent:
        return []
    if out := present.out.get(element_id):
        if out.is_logged:
            return [EntryKind.RESTORED]
        if out.kind == OVERHAUL:
            return [EntryKind.TAKEN_OUT]
        return [EntryKind.TAKEN_OUT, EntryKind.RESTORED]
    found = [EntryKind.TRIPPED, EntryKind.TAKEN_OUT]
    if isinstance(element, Branch | Generator):
        found.append(EntryKind.DERATED)
    is_off_supply = any(block.load == element_id for block in present.interruptions.values())
    if element_id in present.derated or is_off_supply:
        found.insert(0, EntryKind.RESTORED)
    if isinstance(element, Switch):
        found.insert(0, EntryKind.CLOSED if _is_open(present, element) else EntryKind.OPENED)
    return found


def _is_open(present: Present, switch: Switch) -> bool:
    return switch.normally_open != (switch.id in present.off_normal)


def request_to_start(case: Case, element: str, at: datetime) -> PlannedOutage | None:
    """The approved work that taking this element out at this time begins."""
    plans = (p for p in case[PlannedOutage] if p.status in BOOKED and element in p.elements)
    for plan in overlapping(plans, at, at + _EARLY_START):
        spell = next(each for each in plan.spells if at < each.end)
        rows = map(case[Outage].__getitem__, work_rows(case, plan.id))
        if not any(spell.overlaps(row.start, row.end) for row in rows):
            return plan
    return None


def with_entry(project: Project, entry: LogEntry, now: datetime) -> Project:
    """Raises InputError where it contradicts the log."""
    before = Present(project.case, entry.at)
    if entry.what in (EntryKind.OPENED, EntryKind.CLOSED):
        project = _with_position(project, before, entry)
    elif entry.what is EntryKind.RESTORED:
        project = _with_restoration(project, before, entry)
    elif entry.what is EntryKind.DERATED:
        project = _with_derating(project, before, entry)
    else:
        project = _with_outage(project, entry, now)
    if entry.what in (EntryKind.RESTORED, EntryKind.CLOSED):
        project = _with_supply_back(project, before)
    return with_period_reaching(project, entry.at)


def with_period_reaching(project: Project, at: datetime) -> Project:
    """A period that ended with the last imported log would keep the entry out of the rates."""
    end = details_of(project.case).period_end
    return replace(project, case=with_open_end(project.case)) if end and end <= at else project


def refuse_if_out(case: Case, row: Outage, now: datetime, own: Collection[int] = ()) -> None:
    """Two rows of one outage would be read as one, with the wrong times."""
    history = case[Outage]
    until = max(row.end or now, row.start + timedelta(seconds=1))
    places = history_rows(case, row.start, until)
    for at in places[history.array("element")[places] == row.element].tolist():
        other = history[at]
        if at in own or other.available_mw or other.kind == RESERVE:
            continue
        name = isolated(row.element)
        start = as_text(other.start)
        if other.end is None:
            raise InputError(
                Message("{name} is out already, since {start}.", name=name, start=start)
            )
        raise InputError(
            Message(
                "The log has {name} as out from {start} to {end}.",
                name=name,
                start=start,
                end=as_text(other.end),
            )
        )


def _with_outage(project: Project, entry: LogEntry, now: datetime) -> Project:
    is_forced = entry.what is EntryKind.TRIPPED
    row = Outage(
        element=entry.element,
        start=entry.at,
        end=entry.back,
        kind=FORCED if is_forced else PLANNED,
        cause=entry.cause,
    )
    refuse_if_out(project.case, row, now)
    plan = None if is_forced else request_to_start(project.case, entry.element, entry.at)
    if plan is None:
        return project.with_tables(project[Outage].adding([row]))
    project = with_work_started(project, plan.id, entry.at)
    history = project[Outage]
    if entry.cause:
        started = (at for at in work_rows(project.case, plan.id) if history[at].start == entry.at)
        causes = {at: replace(history[at], cause=entry.cause) for at in started}
        project = project.with_tables(history.replacing(causes))
    if entry.back:
        return with_entry(project, LogEntry(entry.element, EntryKind.RESTORED, entry.back), now)
    return project


def _with_derating(project: Project, before: Present, entry: LogEntry) -> Project:
    element = project.case.element(entry.element)
    whole_mw = element.cell("rating_mw" if isinstance(element, Branch) else "capacity_mw")
    if not entry.available_mw:
        raise InputError("Give the MW that it can still carry or give.")
    if isinstance(whole_mw, int | float) and entry.available_mw >= whole_mw:
        raise InputError(Message("That is no less than its {mw:g} MW.", mw=whole_mw))
    earlier = {
        at: replace(row, end=entry.at)
        for at, row in before.rows.items()
        if row.element == entry.element and row.available_mw
    }
    row = Outage(
        element=entry.element,
        start=entry.at,
        end=entry.back,
        cause=entry.cause,
        available_mw=entry.available_mw,
    )
    return project.with_tables(project[Outage].replacing(earlier).adding([row]))


def _with_position(project: Project, before: Present, entry: LogEntry) -> Project:
    opens = entry.what is EntryKind.OPENED
    if _is_open(before, project[Switch].row(entry.element)) == opens:
        name = isolated(entry.element)
        at = as_text(entry.at)
        raise InputError(
            Message("{name} was open already at {time}.", name=name, time=at)
            if opens
            else Message("{name} was closed already at {time}.", name=name, time=at)
        )
    row = SwitchPosition(switch=entry.element, at=entry.at, position=OPEN if opens else CLOSED)
    return project.with_tables(project[SwitchPosition].adding([row]))


def _with_restoration(project: Project, before: Present, entry: LogEntry) -> Project:
    name = entry.element
    out = before.out.get(name)
    if out and out.request and not out.is_logged:  # Nobody logged its start, so that was on time.
        project = with_work_started(project, out.request, out.since)
        before = Present(project.case, entry.at)
    rows = {at: row for at, row in before.rows.items() if row.element == name}
    rows = {at: row for at, row in rows.items() if not row.available_mw} or rows
    blocks = {at: block for at, block in before.interruptions.items() if block.load == name}
    if not (rows or blocks):
        raise InputError(
            Message("{name} was not out at {time}.", name=isolated(name), time=as_text(entry.at))
        )
    project = project.with_tables(
        project[Outage].replacing({at: replace(row, end=entry.at) for at, row in rows.items()})
    )
    project = _with_blocks_ended(project, blocks, entry.at)
    still_out = {each.request for each in Present(project.case, entry.at).out.values()}
    for plan in filter(None, (project[PlannedOutage].get(row.request) for row in rows.values())):
        is_last_day = plan.spells and plan.spells[-1].start - _EARLY_START <= entry.at
        if plan.status in BOOKED and is_last_day and plan.id not in still_out:
            project = project.putting(replace(plan, status=DONE))
    return project


def _with_supply_back(project: Project, before: Present) -> Project:
    """Load that the log has off supply returns with its path, or with the last of its event."""
    waiting = {at: block for at, block in before.interruptions.items() if block.end is None}
    if not waiting:
        return project
    after = Present(project.case, before.at)
    dead = {load.id for load in after.dead}
    revived = {load.id for load in before.dead} - dead
    events, events_left = ({row.event for row in each.rows.values()} for each in (before, after))
    over = events - events_left - {""}
    back = {
        at: block
        for at, block in waiting.items()
        if block.load in revived or (block.event in over and block.load not in dead)
    }
    return _with_blocks_ended(project, back, before.at)


def _with_blocks_ended(project: Project, blocks: dict[int, Interruption], at: datetime) -> Project:
    if not blocks:
        return project
    ended = {place: replace(block, end=at) for place, block in blocks.items()}
    return project.with_tables(project[Interruption].replacing(ended))


class LogLine(NamedTuple):
    at: datetime
    element: str
    what: str
    cause: str
    table: str
    place: int
    """Of its row in that table."""


def log_of_day(case: Case, day: date) -> list[LogLine]:
    """The latest first."""
    return sorted(_lines_of(case, day), key=lambda line: line.at)[::-1]


def _lines_of(case: Case, day: date) -> Iterator[LogLine]:
    def on_the_day(table: Table[R], column: str) -> Iterator[tuple[int, R]]:
        times = table.array(column)
        places = np.flatnonzero((times >= np.datetime64(day)) & (times < np.datetime64(day + _DAY)))
        return ((at, table[at]) for at in places.tolist())

    for at, row in on_the_day(case[Outage], "start"):
        if row.kind != RESERVE:
            yield LogLine(row.start, row.element, outage_words(row), row.cause, "outages", at)
    for at, block in on_the_day(case[Interruption], "start"):
        lost = Message("{mw:g} MW lost", mw=block.lost_mw) if block.lost_mw else "Supply lost"
        yield LogLine(block.start, block.load, lost, "", "interruptions", at)
    for at, moved in on_the_day(case[SwitchPosition], "at"):
        what = EntryKind.OPENED if moved.position == OPEN else EntryKind.CLOSED
        yield LogLine(moved.at, moved.switch, what.value, "", "switch_positions", at)
    for at, row in on_the_day(case[Outage], "end"):
        if row.end and row.kind != RESERVE:
            yield LogLine(row.end, row.element, EntryKind.RESTORED.value, "", "outages", at)
    for at, block in on_the_day(case[Interruption], "end"):
        back = Message("{mw:g} MW restored", mw=block.lost_mw) if block.lost_mw else "Restored"
        yield LogLine(block.end or block.start, block.load, back, "", "interruptions", at)


def outage_words(outage: Outage | Out) -> str:
    if outage.available_mw:
        return Message("Derated to {mw:g} MW", mw=outage.available_mw)
    if outage.kind == OVERHAUL:
        return "Overhaul"
    return "Tripped" if outage.kind == FORCED else "Out for work"
