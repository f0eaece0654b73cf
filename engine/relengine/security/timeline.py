"""Dates as hours of the profile, cut into stretches in each of which the grid stays the same."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.dates import case_at
from relengine.model.demand import Hours, hours_of, shape_of, with_shunts_as_loads
from relengine.model.elements import Bus, Generator, Load
from relengine.model.limited import LEAD_IN, stores_in
from relengine.model.profiles import SHORTEST_YEAR_H
from relengine.model.project import Case
from relengine.model.ratings import rated_in, seasons_of
from relengine.operations.grid_at import (
    GridAt,
    absences_in,
    changes_in,
    grid_at,
    with_lasting_energy,
)
from relengine.security.stored_energy import (
    Course,
    inflows_mw,
    with_stores_as_units,
)
from relengine.security.work import Work
from relresources.messages import Message

HOUR = timedelta(hours=1)
DAY = timedelta(days=1)
_WEEK_H = 168


class ProfileDates:
    """Which hour of the profile stands for a moment.

    A moment outside the profile takes the same date in its last year, moved to the nearest day
    that is the same day of the week. A profile of less than a year is repeated.
    """

    def __init__(self, hours: Hours) -> None:
        self._hours = hours
        self._year = hours.years[-1]
        self._first: datetime = hours.moments[self._year.start].item()

    def holds(self, moment: datetime) -> bool:
        start = self._hours.start
        return start is not None and 0 <= (moment - start) / HOUR < len(self._hours.load_mw)

    def hour_of(self, moment: datetime) -> int:
        if self._hours.start and self.holds(moment):
            return (moment - self._hours.start) // HOUR
        first = self._first
        length = len(self._year)
        since_h = (moment - first) // HOUR
        if length < SHORTEST_YEAR_H:
            whole_h = length - length % (_WEEK_H if length >= _WEEK_H else 24) or length
            return since_h % whole_h
        day = min(moment.day, 28) if moment.month == 2 else moment.day
        year = first.year + ((moment.month, day) < (first.month, first.day))
        same_h = (moment.replace(year=year, day=day) - first) // HOUR
        at = same_h + (since_h - same_h + _WEEK_H // 2) % _WEEK_H - _WEEK_H // 2
        return self._year.start + at + _WEEK_H * ((at < 0) - (at >= length))

    def note(self, start: datetime, end: datetime) -> str:
        """Says which load was taken, unless it is that of the dates themselves."""
        hours = self._hours
        last = end - timedelta(seconds=1)
        if hours.is_constant:
            return "The load has no profile here, so it is the same in every hour."
        if self.holds(start) and self.holds(last):
            return ""
        if len(self._year) < SHORTEST_YEAR_H:
            return Message(
                "The profile has only {count:,} hours, so it is repeated.", count=len(self._year)
            )
        # At the year's end the hours step back a week, so the last need not be the latest.
        days = (start + day * DAY for day in range((last - start) // DAY + 1))
        taken = [hours.moments[self.hour_of(moment)].item() for moment in (*days, last)]
        one = min(taken)
        other = max(taken)
        if other - one > last - start + 14 * DAY:  # It runs over New Year.
            one = taken[0]
            other = taken[-1]
        if hours.start:
            return Message(
                "The dates lie outside the profile, so the load is that of {one:%Y-%m-%d} to "
                "{other:%Y-%m-%d}: the same season and days of the week.",
                one=one,
                other=other,
            )
        first_day, last_day = (each.timetuple().tm_yday for each in (one, other))
        if first_day == last_day:
            return Message(
                "The profile has no dates, so it is taken to begin on a Monday, 1 January. The "
                "load is that of its day {day}: the same season and day of the week.",
                day=first_day,
            )
        return Message(
            "The profile has no dates, so it is taken to begin on a Monday, 1 January. The load is "
            "that of its days {first_day} to {last_day}: the same season and days of the week.",
            first_day=first_day,
            last_day=last_day,
        )


@dataclass(frozen=True)
class Stretch:
    """All the time in which the grid is the same, in pieces of an hour or less."""

    grid: GridAt
    starts_h: Floats
    """Of each piece, from the start of the timeline."""
    lengths_h: Floats
    elapsed_h: Floats
    """At each piece's start, since the elements went out. Daily work begins anew each day."""
    hours: Ints
    """Of the profile: those that the pieces have, one for each set of levels."""
    levels: Ints
    """Each piece's place in `hours`."""


def last_of(stretches: Sequence[Stretch]) -> int:
    """The place of the one in which the time ends."""
    return max(range(len(stretches)), key=lambda at: stretches[at].starts_h[-1])


class Timeline:
    """With no dates it is a year, as the other studies have it, with nothing else out."""

    def __init__(self, case: Case, work: Work) -> None:
        self.start = work.start
        self.end = work.end
        self._work = work
        spells_h = [(end - start) / HOUR for start, end in work.spells] or [np.inf]
        out = set(work.out)
        if self.start and self.end and any(case[Load].cells("flexible_mw")):
            out.update(each.element for each in absences_in(case, self.start, self.end))
        case = with_lasting_energy(case, sum(spells_h), min(max(spells_h), 24), out)
        self._case = _without_curves(case) if self.start else case
        # With dates, `grid_at` has the overhauls.
        self._units = units = [
            replace(unit, fixed_week=None) if self.start else unit
            for unit in case.in_service(Generator)
        ]
        self._hours = hours = self._hours_in(self._case)
        at_start = case_at(self._case, self.start, work.growth_percent) if self.start else case
        self.peak_mw = max(self._hours_in(at_start).peak_mw, 0.0)
        """Of the year, with the loads that there are at the start."""
        self.net_load_mw = hours.load_mw + sum(
            (unit.capacity_mw or 0.0) * (1 - hours.levels[shape_of(unit)])
            for unit in units
            if shape_of(unit)
        )
        shapes = np.column_stack(
            [hours.load_mw, *hours.levels.values(), *hours.load_levels.values()]
        )
        _, firsts, like = np.unique(shapes, axis=0, return_index=True, return_inverse=True)
        self._first_like = firsts[like.ravel()]

    def _hours_in(self, case: Case) -> Hours:
        loads = with_shunts_as_loads(case).in_service(Load)
        return hours_of(case, loads, self._units, self._work.load, self._work.load_scale)

    def load_mw(self, case: Case, hours: Ints) -> Floats:
        return self._hours_in(case).only(hours).load_mw

    @property
    def note(self) -> str:
        if not (self.start and self.end):
            return ""
        return ProfileDates(self._hours).note(self.start, self.end)

    def stretches(self) -> Sequence[Stretch]:
        """In the order in which they begin."""
        if not (self.start and self.end):
            return list(self._seasons())
        start = self.start
        end = self.end
        stores = stores_in(self._case)
        since = start
        if stores:  # But no earlier than the grid was commissioned.
            earlier = changes_in(self._case, start - LEAD_IN, start)
            since = next((t for t in earlier if case_at(self._case, t).in_service(Bus)), start)
        changes = changes_in(self._case, since, end, self._work.growth_percent)
        grids = [grid_at(self._case, moment, self._work.growth_percent) for moment in changes]
        first = since.replace(minute=0, second=0, microsecond=0)
        on_the_hour = (first + n * HOUR for n in range((end - first) // HOUR + 1))
        spells = self._work.spells
        marks = (*on_the_hour, *(at for spell in spells for at in spell))
        begins = sorted({*changes, *(at for at in marks if since < at < end)})
        edges_h = np.array([(moment - start) / HOUR for moment in (*begins, end)])
        hours = np.array(list(map(ProfileDates(self._hours).hour_of, begins)))
        keys = [grid.key for grid in grids]
        changes_h = [(moment - start) / HOUR for moment in changes]
        first_like = np.array([keys.index(key) for key in keys])
        grid_of = first_like[np.searchsorted(changes_h, edges_h[:-1], "right") - 1]
        out_h, back_h = np.array([[(at - start) / HOUR for at in spell] for spell in spells]).T
        spell_of = np.searchsorted(out_h, edges_h[:-1], "right") - 1
        is_out = (spell_of >= 0) & (edges_h[:-1] < back_h[spell_of])
        pieces = edges_h[:-1], np.diff(edges_h), edges_h[:-1] - out_h[spell_of]
        if stores:
            inflow_mw = inflows_mw(self._case, hours, self._hours.is_constant)
            course = Course(self._first_like[hours], pieces[1], is_out, inflow_mw)
            grids, grid_of = with_stores_as_units(stores, grids, grid_of, course, self._work)
        found = []
        for number in dict.fromkeys(grid_of[is_out].tolist()):
            at = np.flatnonzero(is_out & (grid_of == number))
            starts_h, lengths_h, elapsed_h = (each[at] for each in pieces)
            found.append(self._stretch(grids[number], starts_h, lengths_h, elapsed_h, hours[at]))
        return found

    def _seasons(self) -> Iterator[Stretch]:
        """Of a year with no dates: one for each season of the ratings."""
        year = self._hours
        seasons = seasons_of(self._case)
        if year.is_constant and len(seasons) > 1:
            year = year.by_the_hour()
        for season in seasons:
            if len(at := np.flatnonzero(np.isin(year.months + 1, season))):
                grid = GridAt(rated_in(self._case, season[0]))
                lengths_h = np.full(len(at), year.per_year)
                starts_h = at.astype(float)
                hours = at % len(self._first_like)
                yield self._stretch(grid, starts_h, lengths_h, starts_h, hours)

    def _stretch(
        self, grid: GridAt, starts_h: Floats, lengths_h: Floats, elapsed_h: Floats, hours: Ints
    ) -> Stretch:
        distinct, levels = np.unique(self._first_like[hours], return_inverse=True)
        return Stretch(grid, starts_h, lengths_h, elapsed_h, distinct, levels)


def _without_curves(case: Case) -> Case:
    """A duration curve does not tell what a given hour takes, so that may be the peak."""
    loads = (replace(load, average_mw=None) for load in case[Load] if load.peak_mw is not None)
    return case.with_tables(case[Load].putting(loads))
