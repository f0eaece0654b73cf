"""Dates as hours of the profile, cut where a planned outage starts or ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.demand import Hours
from relengine.model.elements import Load
from relengine.model.profiles import SHORTEST_YEAR_H
from relengine.model.project import Case
from relengine.model.records import PlannedOutage

HOUR, DAY = timedelta(hours=1), timedelta(days=1)
_WEEK_H = 168
Stage = tuple[PlannedOutage, ...]
"""The planned outages that are under way together."""


def elements_in(stage: Sequence[PlannedOutage]) -> frozenset[str]:
    return frozenset(name for plan in stage for name in plan.elements)


def overlapping(plans: Sequence[PlannedOutage], start: datetime, end: datetime) -> Stage:
    return tuple(p for p in plans if p.start and p.end and p.start < end and start < p.end)


def without_curves(case: Case) -> Case:
    """A duration curve does not tell what a given hour takes, so that may be the peak."""
    loads = (replace(load, average_mw=None) for load in case[Load] if load.peak_mw is not None)
    return case.with_tables(case[Load].putting(loads))


class ProfileDates:
    """Which hour of the profile stands for a moment.

    A moment outside the profile takes the same date in its last year, moved to the nearest day
    that is the same day of the week. A profile of less than a year is repeated.
    """

    def __init__(self, hours: Hours) -> None:
        self._hours, self._year = hours, hours.years[-1]
        self._first: datetime = hours.moments[self._year.start].item()

    def holds(self, moment: datetime) -> bool:
        start = self._hours.start
        return start is not None and 0 <= (moment - start) / HOUR < len(self._hours.load_mw)

    def hour_of(self, moment: datetime) -> int:
        if self._hours.start and self.holds(moment):
            return (moment - self._hours.start) // HOUR
        first, length = self._first, len(self._year)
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
        hours, last = self._hours, end - timedelta(seconds=1)
        if hours.is_constant:
            return "The load has no profile here, so it is the same in every hour."
        if self.holds(start) and self.holds(last):
            return ""
        if len(self._year) < SHORTEST_YEAR_H:
            return f"The profile has only {len(self._year):,} hours, so it is repeated."
        # At the year's end the hours step back a week, so the last need not be the latest.
        days = (start + day * DAY for day in range((last - start) // DAY + 1))
        taken = [hours.moments[self.hour_of(moment)].item() for moment in (*days, last)]
        one, other = min(taken), max(taken)
        if other - one > last - start + 14 * DAY:  # It runs over New Year.
            one, other = taken[0], taken[-1]
        if hours.start:
            return (
                f"The dates lie outside the profile, so the load is that of {one:%Y-%m-%d} to "
                f"{other:%Y-%m-%d}: the same season and days of the week."
            )
        first_day, last_day = (each.timetuple().tm_yday for each in (one, other))
        return (
            "The profile has no dates, so it is taken to begin on a Monday, 1 January. The load is "
            f"that of its days {first_day} to {last_day}: the same season and days of the week."
        )


@dataclass(frozen=True)
class Timeline:
    """Pieces of an hour or less, in each of which nothing changes."""

    origin: datetime | None
    """None for a year with no dates."""
    starts_h: Floats
    lengths_h: Floats
    hours: Ints
    """Of the profile."""
    stage_of: Ints
    stages: Sequence[Stage]

    @staticmethod
    def of_a_year(hours: Hours) -> "Timeline":
        at = np.arange(len(hours.load_mw))
        return Timeline(None, at.astype(float), np.full(len(at), hours.per_year), at, 0 * at, [()])

    @staticmethod
    def of(
        hours: Hours, start: datetime, end: datetime, plans: Sequence[PlannedOutage]
    ) -> "Timeline":
        plans, dates = overlapping(plans, start, end), ProfileDates(hours)
        first = start.replace(minute=0, second=0)
        marks = {first + n * HOUR for n in range((end - first) // HOUR + 1)}
        marks.update(moment for plan in plans for moment in (plan.start, plan.end) if moment)
        begins = sorted({start, *(mark for mark in marks if start < mark < end)})
        edges_h = np.array([(moment - start) / HOUR for moment in (*begins, end)])
        stages: dict[Stage, int] = {}
        under_way = (overlapping(plans, at, at + timedelta.resolution) for at in begins)
        stage_of = np.array([stages.setdefault(stage, len(stages)) for stage in under_way])
        at = np.array([dates.hour_of(moment) for moment in begins])
        return Timeline(start, edges_h[:-1], np.diff(edges_h), at, stage_of, list(stages))

    def by_stage(self) -> Iterator[tuple[Stage, Ints]]:
        for number, stage in enumerate(self.stages):
            yield stage, np.flatnonzero(self.stage_of == number)

    def moment_of(self, piece: int) -> datetime | None:
        return self.origin and self.origin + float(self.starts_h[piece]) * HOUR

    def sums(self, values: Floats, starts_h: Floats, length_h: float) -> Floats:
        """Of values an hour, over spans that begin so long after the origin."""
        edges_h = np.append(self.starts_h, self.starts_h[-1] + self.lengths_h[-1])
        so_far = np.append(0, (values * self.lengths_h).cumsum())
        ends, begins = (np.interp(at, edges_h, so_far) for at in (starts_h + length_h, starts_h))
        return np.asarray(ends - begins)
