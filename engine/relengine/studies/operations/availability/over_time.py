"""The period beside earlier ones: the last, the year to date, and month by month."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta

import numpy as np

from relengine.operations import calendar
from relengine.operations.period import Period
from relengine.results.result import Field, Index, ResultTable, Value, missing
from relengine.studies.operations.availability import supply
from relengine.studies.operations.availability.breakdowns import (
    AVAILABILITY,
    TOTAL_FIELDS,
    share,
    totals,
)
from relengine.studies.operations.availability.ledger import Hours, Ledger
from relengine.studies.operations.availability.supply import Supply
from relengine.words import natural_order
from relresources.messages import Message

THIS = "This period"
LAST = "Previous period"
SHORT_H = 14 * 24
"""A period of up to so long has its trend by day."""
_UNLOGGED = "the history does not cover it"
_MOST_STEPS = 24
_PERIOD = Field("period", "Period", holds="text")
_SUPPLY_FIELDS = tuple(f for f in supply.FIELDS if f.key in ("ens_mwh", "saifi", "saidi"))


@dataclass(frozen=True)
class Stretch:
    """The figures of one stretch of time."""

    name: str
    hours: Hours
    availability: float | None
    supply: dict[str, Index]
    is_logged: bool = True
    """Else its cells are blank: no rows is not the same as no outages."""

    @staticmethod
    def of(period: Period, ledger: Ledger, supply: Supply, name: str) -> "Stretch":
        hours = ledger.hours(period)
        return Stretch(name, hours, ledger.availability(hours), supply.indices(period))

    @property
    def fields(self) -> tuple[Field, ...]:
        known = (f for f in _SUPPLY_FIELDS if f.key in self.supply)
        return _PERIOD, AVAILABILITY, *TOTAL_FIELDS, *known

    @property
    def cells(self) -> tuple[Value, ...]:
        if not self.is_logged:
            return self.name, missing(_UNLOGGED), *[None] * (len(self.fields) - 2)
        known = (self.supply[f.key] for f in _SUPPLY_FIELDS if f.key in self.supply)
        return self.name, share(self.availability), *totals(self.hours), *known


def is_logged(period: Period, gaps: Sequence[Period]) -> bool:
    return not any(period.within(gap) == period for gap in gaps)


def to_compare(period: Period, known: Period, gaps: Sequence[Period]) -> dict[str, Period]:
    """Only those that the history covers, and each once."""
    wanted = {THIS: period, LAST: calendar.previous(period)}
    if 0 < calendar.months_of(period) <= 12:
        wanted["A year earlier"] = calendar.moved_back(period, 12)
    new_year = calendar.month_start(period.last_second, 12)
    if new_year < period.start and period.hours > SHORT_H:
        logged_months = (
            m for m in calendar.pieces(Period(new_year, period.end), 1) if is_logged(m, gaps)
        )
        since = next(logged_months, period).start
        wanted["Year to date"] = Period(min(since, period.start), period.end).within(known)
    found: dict[str, Period] = {}
    for name, other in wanted.items():
        is_covered = other.within(known) == other and (name == THIS or is_logged(other, gaps))
        if is_covered and other not in found.values():
            found[name] = other
    return found


def steps_of(
    period: Period, known: Period, by: str, is_short: bool
) -> tuple[str, dict[str, Period]]:
    """The trend's steps by name. A short period is led up to, so that there is a trend to see."""
    if by not in calendar.MONTHS_IN and is_short:
        last_day = datetime.combine(period.last_second, time())
        starts = (last_day - timedelta(days=back) for back in reversed(range(SHORT_H // 24)))
        shown = Period(known.start, period.end)
        days = (Period(start, start + timedelta(days=1)).within(shown) for start in starts)
        return "day", {calendar.name_of(day): day for day in days if day.hours}
    if by not in calendar.MONTHS_IN:
        counts = {span: len(calendar.pieces(period, m)) for span, m in calendar.MONTHS_IN.items()}
        by = next((span for span, count in counts.items() if count <= _MOST_STEPS), "year")
    months = calendar.MONTHS_IN[by]
    lead_in = calendar.month_start(period.last_second, months, -11)
    is_whole_year = period == calendar.span_at(period.start, 12) and by != "year"
    start = period.start if is_whole_year else min(period.start, max(lead_in, known.start))
    pieces = calendar.pieces(Period(start, period.end), months)
    return by, {calendar.name_of(calendar.span_at(p.start, months)): p for p in pieces}


def comparison_table(stretches: dict[str, Stretch], target: float | None) -> ResultTable:
    fields = Field("against", "Against", holds="text"), *stretches[THIS].fields
    rows = [(name, *stretch.cells) for name, stretch in stretches.items()]
    if target is not None:
        rows.append(("Target", "", Index(target), *[None] * (len(fields) - 3)))
    note = "" if LAST in stretches else "The history does not cover the period before."
    return ResultTable("comparison", "Comparison", fields, rows, note)


def trend_tables(ledger: Ledger, by: str, steps: Sequence[Stretch]) -> list[ResultTable]:
    members = ledger.members
    classes = np.array(ledger.members.classes)
    names = sorted(set(members.classes), key=natural_order)
    by_class: list[tuple[Value, ...]] = [
        (name, step.name, share(ledger.availability(step.hours, among)), *totals(step.hours, among))
        for name in names
        for step in steps
        if step.is_logged and (among := step.hours.exists & (classes == name)).any()
    ]
    by_element: list[tuple[Value, ...]] = [
        (
            name,
            step.name,
            share(hours.availability_of(at)),
            *(getattr(hours, field.key)[at].item() for field in TOTAL_FIELDS),
        )
        for at, name in sorted(enumerate(members.names), key=lambda each: natural_order(each[1]))
        for step in steps
        if step.is_logged and (hours := step.hours).exists[at]
    ]
    common = _PERIOD, AVAILABILITY, *TOTAL_FIELDS
    return [
        ResultTable(
            "trend", Message("By {by}", by=by), steps[0].fields, [step.cells for step in steps]
        ),
        ResultTable(
            "class_trend",
            Message("Class by {by}", by=by),
            (Field("class", "Class", holds="text"), *common),
            by_class * (len(names) > 1),
            grouped=True,
            printed_rows=0,
        ),
        ResultTable(
            "element_trend",
            Message("Element by {by}", by=by),
            (Field("element", "Element", holds="elements"), *common),
            by_element,
            grouped=True,
            printed_rows=0,
        ),
    ]
