"""The history's statistics, as a result."""

import hashlib
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from relengine.model.project import Case
from relengine.model.records import KINDS, Outage, SetAsideRow
from relengine.model.tables import Table
from relengine.operations.coverage import gap_warnings
from relengine.operations.period import TOO_SHORT, Period, is_too_short_to_tell, period_of
from relengine.operations.record import History, Record
from relengine.operations.row_notes import row_warnings, sources_of
from relengine.operations.spells import STILL_OUT_S
from relengine.probability.rates import mean_time_interval, rate_interval
from relengine.results.figures import about, figure
from relengine.results.indices import field_of
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Result,
    ResultTable,
    missing,
    table_of_columns,
)
from relengine.words import counted, isolated
from relresources.messages import Message, joined

_BARS = 12
METHOD = (
    "Outages are cut to the period. One counts as a failure only if it is forced, begins "
    "inside the "
    "period and is not momentary. Rows of one element that touch or overlap are one outage. In a "
    "disturbance, only the element at fault counts a failure. Deratings are counted apart.",
    "The failure rate is the failures per 8760 h in service, and the repair time the forced hours "
    "per failure. Their 95 % intervals are the chi-square ones, which assume a constant rate and "
    "exponential repair times.",
)
OWN_INDICES = (
    Field("period_h", "Period", "h", "The length of the period."),
    Field(
        "momentary_count", "Momentary", "", "Forced outages too short to count, such as reclosures."
    ),
    Field(
        "dependent_count", "With another", "", "Times that it went out only with another element."
    ),
    Field("derated_h", "Derated", "h", "Hours in service at less than its capacity."),
    Field("rows_read", "Rows read", "", "Rows used, merged and set aside, together."),
    Field("rows_used", "Rows used", "", "Each is an outage, or the first row of one."),
    Field("rows_merged", "Rows merged", "", "They touch, overlap or close another row."),
    Field("rows_set_aside", "Rows set aside", "", "They are in no figure; each has its reason."),
    Field(
        "logged_h",
        "Hours logged",
        "h",
        "End less start over the rows used, before any merging or cutting.",
    ),
)


def history_result(
    history: History, whole: Case | None = None, period: Period | None = None
) -> Result:
    """`whole` is the case that a narrowed history was taken from."""
    case = history.case
    whole = whole or history.case
    period = period or period_of(whole)
    is_period_known = period != period_of(whole) or not is_too_short_to_tell(whole)
    records = history.records(period)
    failures = sum(record.forced_count for record in records)
    forced_h = sum(record.forced_h for record in records)
    summary = Message(
        "From {period}, {elements} had {failures}, with {forced_h} h of forced outage",
        period=period,
        elements=counted(len(records), "element"),
        failures=counted(failures, "failure"),
        forced_h=figure(forced_h),
    )
    worst = sorted(records, key=lambda record: -(record.failure_rate or 0))[:_BARS]
    if not is_period_known:
        worst = []
    elif failures and worst[0].failure_rate:
        summary += Message(
            "; {element} fails most, {failure_rate} times a year",
            element=isolated(worst[0].element),
            failure_rate=about(worst[0].failure_rate),
        )
    outages = outages_table(history)
    return Result(
        study="log",
        title="Outage statistics",
        is_of_scheme=False,
        summary=joined([summary, "."], ""),
        headlines=(
            Headline(
                "Failures",
                figure(failures),
                "in the period",
                "Forced outages that began in the period.",
            ),
            Headline(
                "Forced outage",
                f"{figure(forced_h)} h",
                "all elements",
                "Hours on forced outage in the period.",
            ),
            Headline(
                "Planned outage",
                f"{figure(sum(r.planned_h for r in records))} h",
                "all elements",
                "Hours on planned outage in the period.",
            ),
            Headline("Period", f"{period.hours:,.0f} h", str(period), "What the sums are over."),
        ),
        system={"period_h": Index(period.hours), **row_account(history, len(outages.rows))},
        elements=indices_by_element(records, is_period_known),
        own_indices=OWN_INDICES,
        charts=rate_charts([record for record in worst if record.up_years]),
        tables={
            table.key: table
            for table in (outages, as_result_table(case[SetAsideRow], "source reason content"))
        },
        warnings=(
            *([] if is_period_known or not failures else [TOO_SHORT]),
            *history_warnings(history, period, whole),
        ),
        method=METHOD,
        settings={"from": period.start, "to": period.end},
        fingerprint=_fingerprint(history, period),
    )


def row_account(history: History, outages: int) -> dict[str, Index]:
    rows = history.rows
    case = history.case
    in_history, set_aside = (int(case[kind].array("rows").sum()) for kind in (Outage, SetAsideRow))
    lengths = (rows.end - rows.start)[rows.end != STILL_OUT_S]
    counts = {
        "rows_read": in_history + set_aside,
        "rows_used": outages,
        "rows_merged": in_history - outages,
        "rows_set_aside": set_aside,
        "logged_h": float(lengths.sum() / 3600),
    }
    return {key: Index(value) for key, value in counts.items()}


def indices_by_element(records: list[Record], is_period_known: bool) -> dict[str, dict[str, Index]]:
    """Counts that are 0 for every element are left out, but for the momentary ones."""
    rare = [
        key for key in ("dependent_count", "derated_h") if any(getattr(r, key) for r in records)
    ]
    return {
        r.element: record_indices(r, is_period_known)
        | {key: Index(getattr(r, key)) for key in rare}
        for r in records
    }


def record_indices(record: Record, is_period_known: bool) -> dict[str, Index]:
    rate = missing("it was never in service")
    repair_h = missing("it had no failure")
    if not is_period_known:
        rate = missing("the period that the log covers must be given")
    elif record.failure_rate is not None:
        rate = Index(
            record.failure_rate, "sampled", *rate_interval(record.forced_count, record.up_years)
        )
    if record.repair_h is not None:
        caveat = "a lower limit, as an outage outlasts the period" if record.is_unfinished else ""
        interval = mean_time_interval(record.forced_count, record.own_forced_h)
        repair_h = Index(record.repair_h, "sampled", *interval, caveat)
    wanted_h = record.period.hours - record.planned_h
    return {
        "forced_count": Index(record.forced_count),
        "failure_rate": rate,
        "repair_h": repair_h,
        "forced_h": Index(record.forced_h),
        "planned_count": Index(record.planned_count),
        "planned_h": Index(record.planned_h),
        "momentary_count": Index(record.momentary_count),
        "forced_outage_rate": Index(record.forced_h / wanted_h)
        if wanted_h > 0
        else missing("it was on planned outage throughout"),
        "availability": Index(1 - (record.forced_h + record.planned_h) / record.period.hours),
    }


def rate_charts(records: list[Record]) -> tuple[BarChart, ...]:
    rates = BarChart(
        "Failure rates, with 95 % intervals",
        "Failures a year",
        tuple(record.element for record in records),
        tuple(record.failure_rate or 0 for record in records),
        tuple(rate_interval(record.forced_count, record.up_years) for record in records),
    )
    return (rates,) if records else ()


def outages_table(history: History) -> ResultTable:
    """The unbroken outages in order of time, each with the rows that it was made from."""
    rows = history.rows
    table = history.rows.table
    by_kind = [rows.spells(rows.where("kind", kind)) for kind in KINDS]
    sources = sources_of(table, *by_kind)
    first = np.concatenate([spells.first_rows for spells in by_kind])
    end = np.concatenate([spells.end for spells in by_kind]).view("M8[s]")
    del by_kind  # A long log's memory is at its peak here.
    end[end == np.datetime64(STILL_OUT_S, "s")] = np.datetime64("NaT", "s")
    order = np.lexsort((first, rows.start[first]))
    first = first[order]
    columns = {
        name: end[order] if name == "end" else table.array(name)[first]
        for name in ("element", "start", "end", "kind", "cause")
    }
    return _table_of(table, columns | {"source": sources[first]})


def as_result_table(table: Table[Any], names: str) -> ResultTable:
    columns = {name: table.held(name) for name in names.split()}
    if table.spec is SetAsideRow.spec:
        columns["reason"] = np.array([row.told for row in table], dtype=object)
    return _table_of(table, columns)


def history_warnings(history: History, period: Period, whole: Case | None = None) -> Iterator[str]:
    yield from gap_warnings(whole or history.case, period)
    yield from row_warnings(history, period)


def _table_of(table: Table[Any], arrays: dict[str, Any]) -> ResultTable:
    spec = table.spec
    columns = [
        (replace(field_of(spec.column(name)), holds="text"), cells)
        for name, cells in arrays.items()
    ]
    return table_of_columns(spec.name, spec.label, columns, printed_rows=200)


def _fingerprint(history: History, period: Period) -> str:
    rows = history.rows
    digest = hashlib.sha256(repr((rows.names, str(period))).encode())
    for array in (rows.element, rows.start, rows.end, history.is_forced, history.is_out):
        digest.update(np.ascontiguousarray(array).data)
    return digest.hexdigest()[:16]
