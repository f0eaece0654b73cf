"""The grid at a moment: what is out by the history, by approval, by overhaul or by date."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from relengine.arrays import Ints
from relengine.model.dates import case_at
from relengine.model.demand import WEEKS, demand_mw, overhaul_weeks
from relengine.model.elements import Branch, Element, Generator, Load, Storage, Switch
from relengine.model.limited import PERIOD_H, is_limited, with_reserves
from relengine.model.project import ELEMENT_TYPES, Case
from relengine.model.ratings import rated_in, seasons_of
from relengine.model.records import BOOKED, IN_PROGRESS, RESERVE, Outage, PlannedOutage, ProfileHour
from relengine.model.shift_log import OPEN, SwitchPosition
from relengine.model.unit_models import CapacityState, PlantPart
from relengine.operations import clock

HISTORY = "history"
REQUEST = "request"
OVERHAUL = "overhaul"
_WEEK = timedelta(weeks=1)


class Absence(NamedTuple):
    element: str
    why: str
    """HISTORY, REQUEST or OVERHAUL."""
    start: datetime
    end: datetime | None
    """None until further notice."""
    request: str = ""
    """The id of the request whose work it is."""
    available_mw: float = 0.0
    """Above 0 it is only derated."""

    def overlaps(self, start: datetime, end: datetime) -> bool:
        return self.start < end and start < (self.end or datetime.max)


@dataclass(frozen=True)
class GridAt:
    case: Case
    """With what exists then, its loads grown, its equipment derated and its switches as logged.

    It has its month's ratings, and no fixed overhauls.
    """
    absences: Sequence[Absence] = ()
    normal: Case | None = None
    """The same with nothing derated, and every switch in its normal position."""
    without_work: Case | None = None
    """Where its stores would count for another power, were the work in question not done."""

    @cached_property
    def out(self) -> frozenset[str]:
        """They are still in service in `case`, so that a study can isolate them."""
        return frozenset(each.element for each in self.absences if not each.available_mw)

    @cached_property
    def worked_on(self) -> frozenset[str]:
        """Those of `out` that an approved request has."""
        return frozenset(each.element for each in self.absences if each.request)

    @cached_property
    def key(self) -> tuple[object, ...]:
        """Equal for two moments at which the grid is the same."""
        return self.out, self.worked_on, *(self.case[row_type].digest for row_type in ELEMENT_TYPES)


def grid_at(case: Case, moment: datetime, growth_percent: float = 0.0) -> GridAt:
    absences = absences_in(case, moment, moment + timedelta.resolution)
    dated = rated_in(case_at(case, moment, growth_percent), moment.month)
    units = dated[Generator]
    dated = dated.with_tables(
        units.putting(replace(unit, fixed_week=None) for unit in units if unit.fixed_week)
    )
    normal = dated
    switches = dated[Switch]
    moved = (switches.row(name) for name in off_normal(case, moment))
    dated = dated.with_tables(
        switches.putting(replace(each, normally_open=not each.normally_open) for each in moved)
    )
    for absence in absences:
        if absence.available_mw:
            dated = _derated(dated, dated.element(absence.element), absence.available_mw)
    return GridAt(dated, absences, normal)


def off_normal(case: Case, moment: datetime) -> dict[str, datetime]:
    """The switches that the log has off their normal position, each with since when."""
    log = case[SwitchPosition]
    times = log.array("at")
    passed = np.flatnonzero(times <= np.datetime64(moment))
    switches, count, known = log.derived.get(off_normal, (None, 0, {}))
    if switches is case[Switch] and count == len(passed):  # Years of switching are slow to replay.
        return dict(known)
    order = passed[np.argsort(times[passed], kind="stable")]
    columns = (log.array(name)[order].tolist() for name in ("switch", "at", "position"))
    since: dict[str, datetime] = {}
    for name, at, position in zip(*columns, strict=True):
        switch = case[Switch].get(name)
        if switch and switch.normally_open != (position == OPEN):
            since.setdefault(name, at)
        else:
            since.pop(name, None)
    if len(log):
        log.derived[off_normal] = case[Switch], len(passed), dict(since)
    return since


def absences_in(case: Case, start: datetime, end: datetime) -> list[Absence]:
    """Of the scheme's elements, those that reach into this time."""
    sources = _of_history, _of_requests, _of_overhauls
    found = (each for source in sources for each in source(case, start, end))
    return [each for each in found if each.overlaps(start, end) and case.find(each.element)]


def changes_in(
    case: Case, start: datetime, end: datetime, growth_percent: float = 0.0
) -> list[datetime]:
    """`start`, and each later moment before `end` at which `grid_at` may give another grid."""
    moments = {at for each in absences_in(case, start, end) for at in (each.start, each.end)}
    moments.update(at for each in case.elements() for at in (each.commissioned, each.retired))
    moments.update(case[SwitchPosition].array("at").tolist())
    seasons = seasons_of(case)
    firsts = [month for own in seasons for month in own if (month - 2) % 12 + 1 not in own]
    moments.update(
        datetime(y, month, 1) for y in range(start.year, end.year + 1) for month in firsts
    )
    if growth_percent:
        moments.update(datetime(year, 1, 1) for year in range(start.year, end.year + 1))
    return [start, *sorted(at for at in moments if at and start < at < end)]


def history_rows(case: Case, start: datetime, end: datetime) -> Ints:
    """The places of the outages that reach into this time."""
    table = case[Outage]
    is_over = table.array("end") <= np.datetime64(start)  # False where there is no end.
    return np.flatnonzero((table.array("start") < np.datetime64(end)) & ~is_over)


def work_rows(case: Case, request: str) -> list[int]:
    """The places in the history of a request's work."""
    requests, codes = case[Outage].coded("request")
    return np.flatnonzero(codes == requests.index(request)).tolist() if request in requests else []


def overlapping(
    plans: Iterable[PlannedOutage], start: datetime, end: datetime
) -> list[PlannedOutage]:
    """Those that are out at some moment of this time."""
    near = (p for p in plans if p.start and p.start < end and start < (p.end or datetime.max))
    return [plan for plan in near if any(spell.overlaps(start, end) for spell in plan.spells)]


def _of_history(case: Case, start: datetime, end: datetime) -> Iterator[Absence]:
    for row in map(case[Outage].__getitem__, history_rows(case, start, end).tolist()):
        if row.kind != RESERVE:
            back = row.end or _due_back(case, row)
            yield Absence(row.element, HISTORY, row.start, back, row.request, row.available_mw or 0)


def _due_back(case: Case, row: Outage) -> datetime | None:
    """Work in progress is expected back on time. Once it is overdue, nobody knows when."""
    plan = case[PlannedOutage].get(row.request)
    if plan and plan.end and plan.end > max(row.start, clock.now()):
        return plan.end
    return None


def _as_it_runs(plan: PlannedOutage) -> PlannedOutage:
    """Work that is still in progress after its planned end is out until further notice."""
    is_overdue = plan.status == IN_PROGRESS and plan.end and plan.end <= clock.now()
    return replace(plan, end=None) if is_overdue and not plan.daily else plan


def _of_requests(case: Case, start: datetime, end: datetime) -> Iterator[Absence]:
    """What the history has of the work takes the place of what was planned."""
    booked = (_as_it_runs(plan) for plan in case[PlannedOutage] if plan.status in BOOKED)
    for plan in overlapping(booked, start, end):
        logged = [case[Outage][at] for at in work_rows(case, plan.id)]
        began = min((row.start for row in logged), default=datetime.min)
        for spell, name in product(plan.spells, plan.elements):
            own = (row for row in logged if row.element == name)
            is_logged = any(not plan.daily or spell.overlaps(row.start, row.end) for row in own)
            if began < spell.end and not is_logged:
                yield Absence(name, REQUEST, spell.start, plan.end and spell.end, plan.id)


def _of_overhauls(case: Case, start: datetime, end: datetime) -> Iterator[Absence]:
    for unit in case.in_service(Generator):
        if weeks := overhaul_weeks(unit):
            after = weeks[0] + len(weeks)
            for year in range(start.year - 1 - after // WEEKS, end.year + 1):
                yield Absence(unit.id, OVERHAUL, _week(year, weeks[0]), _week(year, after))


def _week(year: int, number: int) -> datetime:
    """Its start. Weeks count from 0, and run on into the next year."""
    return datetime(year + number // WEEKS, 1, 1) + number % WEEKS * _WEEK


def with_lasting_energy(case: Case, hours: float, daily_h: float, out: Collection[str]) -> Case:
    """Hydro and demand response give what they can hold for so many hours, `daily_h` a day.

    A load that is `out` at some time gives nothing, and any other no more than it always takes.
    """
    for unit in filter(is_limited, case[Generator]):
        held_mw = (unit.energy_mwh or 0) / min(hours, PERIOD_H[unit.energy_period] * daily_h / 24)
        if unit.capacity_mw is None or held_mw < unit.capacity_mw:
            case = _derated(case, unit, held_mw)
    powers_mw = {}
    profiles = case[ProfileHour]
    for load in filter(is_limited, case.in_service(Load, out)):
        if load.flexible_h is None or load.flexible_h >= min(hours, daily_h):
            lowest = np.nanmin(profiles.array(load.profile)) if load.profile in profiles.own else 1
            least_mw = max(float(lowest * demand_mw(load)), 0.0)
            powers_mw[load.id] = min(load.flexible_mw or 0, least_mw)
    return with_reserves(case, {name: mw for name, mw in powers_mw.items() if mw})


def _derated(case: Case, element: Element, available_mw: float) -> Case:
    def capped(mw: float | None) -> float:
        return available_mw if mw is None else min(mw, available_mw)

    if isinstance(element, Branch):
        emergency_mw = capped(element.emergency_rating_mw or element.rating_mw)
        branch = replace(
            element, rating_mw=capped(element.rating_mw), emergency_rating_mw=emergency_mw
        )
        return case.with_tables(case[Branch].putting([branch]))
    if isinstance(element, Storage):
        store = replace(element, power_mw=min(element.power_mw or 0.0, available_mw))
        return case.with_tables(case[Storage].putting([store]))
    if not isinstance(element, Generator):
        return case
    states = case[CapacityState]
    lowered = {
        at: replace(state, capacity_mw=capped(state.capacity_mw or 0.0))
        for at, state in enumerate(states)
        if state.generator == element.id
    }
    # Which of a station's boilers or turbines is out is not known, so it counts as one unit.
    parts = [at for at, part in enumerate(case[PlantPart]) if part.generator == element.id]
    return case.with_tables(
        case[Generator].putting([replace(element, capacity_mw=capped(element.capacity_mw))]),
        states.replacing(lowered),
        case[PlantPart].without(parts),
    )
