"""The period beside earlier ones: the last, the year to date, and month by month."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import partial

import numpy as np

from relengine.operations import calendar
from relengine.operations.availability.ledger import Ledger, MemberHours
from relengine.operations.availability.supply import Supply
from relengine.operations.availability.totals import totals
from relengine.operations.period import Period
from relengine.results.result import (
    Field,
    Index,
    ResultTable,
    WholeColumn,
    missing,
    table_of_columns,
)
from relengine.studies.operations.availability import supply
from relengine.studies.operations.availability.breakdowns import (
    AVAILABILITY,
    TOTAL_FIELDS,
    share,
    total_columns,
)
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
class StretchFigures:
    """The figures of one stretch of time."""

    name: str
    hours: MemberHours
    availability: float | None
    supply: dict[str, Index]
    is_logged: bool = True
    """Else its cells are blank: no rows is not the same as no outages."""

    @staticmethod
    def of(period: Period, ledger: Ledger, supply: Supply, name: str) -> "StretchFigures":
        hours = ledger.hours(period)
        return StretchFigures(name, hours, ledger.availability(hours), supply.indices(period))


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


def _columns(stretches: Sequence[StretchFigures]) -> list[WholeColumn]:
    logged = [each if each.is_logged else None for each in stretches]
    return [
        (_PERIOD, [each.name for each in stretches]),
        (
            AVAILABILITY,
            [share(each.availability) if each else missing(_UNLOGGED) for each in logged],
        ),
        *total_columns([totals(each.hours) if each else None for each in logged]),
        *(
            (field, [each.supply[field.key] if each else None for each in logged])
            for field in _SUPPLY_FIELDS
            if field.key in stretches[0].supply
        ),
    ]


def comparison_table(stretches: dict[str, StretchFigures], target: float | None) -> ResultTable:
    against = Field("against", "Against", holds="text")
    columns = [(against, stretches.keys()), *_columns(list(stretches.values()))]
    if target is not None:
        last_row = {against: "Target", _PERIOD: "", AVAILABILITY: Index(target)}
        columns = [(field, [*cells, last_row.get(field)]) for field, cells in columns]
    note = "" if LAST in stretches else "The history does not cover the period before."
    return table_of_columns("comparison", "Comparison", columns, note)


def trend_tables(ledger: Ledger, by: str, steps: Sequence[StretchFigures]) -> list[ResultTable]:
    members = ledger.members
    logged = [step for step in steps if step.is_logged]
    classes = np.array(members.classes, dtype=object)
    names = sorted(set(members.classes), key=natural_order)
    of_classes = [
        (name, step, among)
        for name in names
        for step in logged
        if len(names) > 1 and (among := step.hours.exists & (classes == name)).any()
    ]
    by_class: list[WholeColumn] = [
        (Field("class", "Class", holds="text"), [name for name, _, _ in of_classes]),
        (_PERIOD, [step.name for _, step, _ in of_classes]),
        (AVAILABILITY, [share(ledger.availability(s.hours, among)) for _, s, among in of_classes]),
        *total_columns([totals(step.hours, among) for _, step, among in of_classes]),
    ]
    in_order = sorted(range(len(members.names)), key=lambda at: natural_order(members.names[at]))
    of_elements = [(at, step) for at in in_order for step in logged if step.hours.exists[at]]
    by_element: list[WholeColumn] = [
        (
            Field("element", "Element", holds="elements"),
            [members.names[at] for at, _ in of_elements],
        ),
        (_PERIOD, [step.name for _, step in of_elements]),
        (AVAILABILITY, [share(step.hours.availability_of(at)) for at, step in of_elements]),
        *(
            (field, [getattr(step.hours, field.key)[at].item() for at, step in of_elements])
            for field in TOTAL_FIELDS
        ),
    ]
    unprinted = partial(table_of_columns, grouped=True, printed_rows=0)
    return [
        table_of_columns("trend", Message("By {period}", period=by), _columns(steps)),
        unprinted("class_trend", Message("Class by {period}", period=by), by_class),
        unprinted("element_trend", Message("Element by {period}", period=by), by_element),
    ]
