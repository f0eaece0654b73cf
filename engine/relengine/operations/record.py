"""Each element's up/down record over a period, and the statistics that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.model.details import details_of
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.model.records import FORCED, PLANNED, Outage
from relengine.operations.coverage import missing_years
from relengine.operations.period import Period
from relengine.operations.spells import Ints, Rows, seconds_of
from relengine.words import natural_order

_EVER = Period(datetime(1900, 1, 1), datetime(2300, 1, 1))


@dataclass(frozen=True)
class Record:
    element: str
    period: Period
    """The part of the whole period in which the element existed."""
    forced_count: int
    forced_h: float
    own_forced_h: float
    """Without the hours that it was out only with another element."""
    planned_count: int
    planned_h: float
    """An hour that is both forced and planned counts once, as forced."""
    momentary_count: int
    dependent_count: int
    derated_h: float
    unlogged_h: float
    """Hours in service, as far as is known, in years of which the history has no log."""
    repair_count: int
    """The failures that ended in the period."""
    is_unfinished: bool
    """A forced outage outlasts the period, which makes `repair_h` a lower limit."""

    @property
    def up_years(self) -> float:
        up_h = self.period.hours - self.forced_h - self.planned_h - self.unlogged_h
        return max(0.0, round(up_h, 9)) / HOURS_PER_YEAR

    @property
    def failure_rate(self) -> float | None:
        return self.forced_count / self.up_years if self.up_years else None

    @property
    def repair_h(self) -> float | None:
        return self.own_forced_h / self.forced_count if self.forced_count else None


class History:
    """A case's outages, sorted into spells once for any number of periods."""

    def __init__(
        self,
        case: Case,
        also: Sequence[str] = (),
        is_dependent: Flags | None = None,
        whole: Case | None = None,
    ) -> None:
        """`also` names elements that have no row, and yet are to have a record.

        Part of a history needs the `whole` case and its `is_dependent`: it may lack the rows at
        fault, and its own gaps say nothing of the log's.
        """
        self.case = case
        self._whole = whole or case
        self.rows = rows = Rows.of(case[Outage], also)
        is_whole = ~rows.is_derating
        forced = rows.spells(rows.where("kind", FORCED) & is_whole)
        is_brief = forced.end - forced.start < 60 * details_of(case).momentary_min
        self.momentary = forced[is_brief]
        self.forced = forced[~is_brief]
        self.is_forced = self.forced.holds(len(rows.start))
        is_planned = rows.where("kind", PLANNED) & is_whole
        self.is_out = self.is_forced | is_planned
        self.planned = rows.spells(is_planned)
        self.out = rows.spells(self.is_out)
        self.is_dependent = (
            rows.is_dependent(self._outage_s()) if is_dependent is None else is_dependent
        )
        self.failures = self.forced[~self.is_dependent[self.forced.first_rows]]
        self.derated = rows.spells(rows.is_derating)

    def _outage_s(self) -> Ints:
        """A row that goes on with an earlier outage of its element is no new one, and has 0."""
        forced = self.forced
        outage_s = np.zeros(len(self.rows.start), np.int64)
        outage_s[forced.first_rows] = np.maximum(forced.end - forced.start, 1)
        return outage_s

    @cached_property
    def _lives(self) -> list[tuple[int, Period]]:
        elements = enumerate(map(self.case.find, self.rows.names))
        return [
            (at, Period(e.commissioned or _EVER.start, e.retired or _EVER.end))
            for at, e in elements
            if e and (e.commissioned or e.retired)
        ]

    def bounds(self, period: Period) -> tuple[Ints, Ints]:
        """For each element, the seconds at which its part of the period starts and ends."""
        start, end = (
            np.full(len(self.rows.names), seconds_of(m)) for m in (period.start, period.end)
        )
        for at, life in self._lives:
            start[at] = max(start[at], seconds_of(life.start))
            end[at] = min(end[at], seconds_of(life.end))
        return start, np.maximum(start, end)

    def is_outside(self, period: Period) -> Flags:
        """Rows with no moment in their element's part of the period."""
        rows = self.rows
        (start, end) = self.bounds(period)
        is_over = np.maximum(rows.end, rows.start + 1) <= start[rows.element]
        return is_over | (rows.start >= end[rows.element])

    def _unlogged_h(self, period: Period) -> Floats:
        hours = np.zeros(len(self.rows.names))
        for gap in missing_years(self._whole):
            start, end = self.bounds(period.within(gap))
            hours += (end - start) / 3600 - self.out.hours_in(start, end)
        return hours

    def records(self, period: Period) -> list[Record]:
        """One for each element that the history names and that existed in the period."""
        bounds = start, end = self.bounds(period)
        forced_h = self.forced.hours_in(*bounds)
        failures = self.failures.count_in(*bounds)
        own = self.failures
        is_unfinished = np.bincount(
            own.element[(own.start < end[own.element]) & (own.end > end[own.element])],
            minlength=len(start),
        )
        columns = (
            failures,
            forced_h,
            own.hours_in(*bounds),
            self.planned.count_in(*bounds),
            (self.out.hours_in(*bounds) - forced_h).round(9),
            self.momentary.count_in(*bounds),
            self.forced.count_in(*bounds) - failures,
            self.derated.hours_in(*bounds),
            self._unlogged_h(period),
            own.ends_in(*bounds),
            is_unfinished > 0,
        )
        periods = map(Period, *(edge.astype("M8[s]").tolist() for edge in bounds))
        records = map(Record, self.rows.names, periods, *(column.tolist() for column in columns))
        return sorted(
            (r for r in records if r.period.hours > 0), key=lambda r: natural_order(r.element)
        )
