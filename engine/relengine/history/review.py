"""The history's rates beside the scheme's, for the user to look over before applying them."""

from dataclasses import dataclass

from relengine.history.estimates import (
    Estimate,
    apply_estimates,
    doubts_about,
    estimates_for,
    without_log_rates,
)
from relengine.history.period import Period, period_of
from relengine.history.record import Record, records_of
from relengine.history.statistics import history_result, record_indices
from relengine.model.elements import Component
from relengine.model.outage_data import outage_data
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.results.result import Field, Result, ResultTable, Value

_FIELDS = (
    Field("element", "Element", holds="elements"),
    Field("forced_count", "Failures", "", "Forced outages that began in the period."),
    Field("failure_rate", "Observed rate", "/yr", "Its own record, with the 95 % interval."),
    Field("old_rate", "Rate now", "/yr", "What the scheme holds."),
    Field("new_rate", "New rate", "/yr", "What applying would give it."),
    Field("repair_h", "Observed repair", "h", "Its own record, with the 95 % interval."),
    Field("old_repair_h", "Repair now", "h", "What the scheme holds."),
    Field("new_repair_h", "New repair", "h", "What applying would give it."),
    Field("how", "Estimate", holds="text"),
)


@dataclass(frozen=True)
class Review:
    period: Period
    statistics: Result
    rates: ResultTable
    matched: int
    """How many of the scheme's components have an estimate."""
    case: Case
    applied: Case
    """Equal to `case` if the scheme holds these estimates already."""
    doubts: list[str]


def unapplied(case: Case) -> list[str]:
    """The components that the history names, but whose rates do not come from it."""
    named = map(case.find, sorted(map(str, set(case[Outage].cells("element")))))
    return [c.id for c in named if isinstance(c, Component) and c.rate_before_log is None]


def review_rates(case: Case, pooled: bool) -> Review:
    period = period_of(case)
    records = records_of(case, period)
    estimates = {e.record.element: e for e in estimates_for(case, records, pooled)}
    rows = [_row(case, record, estimates.get(record.element)) for record in records]
    table = ResultTable("rates", "Rates", _FIELDS, rows)
    applied = apply_estimates(without_log_rates(case, but_for=estimates), estimates.values())
    return Review(
        period,
        history_result(case),
        table,
        len(estimates),
        case,
        applied,
        doubts_about(estimates.values()),
    )


def _row(case: Case, record: Record, estimate: Estimate | None) -> tuple[Value, ...]:
    indices, component = record_indices(record), case.find(record.element)
    now = outage_data(case, component) if isinstance(component, Component) else None
    return (
        record.element,
        record.forced_count,
        indices["failure_rate"],
        now.failure_rate if now else None,
        estimate.failure_rate if estimate else None,
        indices["repair_h"],
        now.repair_h if now else None,
        estimate.repair_h if estimate else None,
        estimate.how if estimate else "left as it is" if now else "not in the scheme",
    )
