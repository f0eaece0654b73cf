"""The history's statistics, as a result."""

import hashlib
from collections import Counter
from collections.abc import Iterator

from relengine.history.names import alike_names
from relengine.history.period import Period, period_of
from relengine.history.record import Record, records_of
from relengine.model.project import Case
from relengine.model.records import Outage, SetAsideRow
from relengine.model.schema import TableSpec
from relengine.probability.rates import mean_time_interval, rate_interval
from relengine.results.figures import about, figure
from relengine.results.result import BarChart, Field, Headline, Index, Result, ResultTable, missing
from relengine.words import counted, isolated, listed

_BARS, _MOST_ROW_WARNINGS = 12, 30
_METHOD = (
    "Outages are cut to the period. One counts as a failure only if it is forced, begins inside "
    "the period and lasts a minute or more. Rows of one element that touch or overlap are "
    "one outage.",
    "The failure rate is the failures per 8760 h in service, and the repair time the forced hours "
    "per failure. Their 95 % intervals are the chi-square ones, which assume a constant rate and "
    "exponential repair times.",
)


def history_result(case: Case) -> Result:
    period = period_of(case)
    records = records_of(case, period)
    failures = sum(record.forced_count for record in records)
    forced_h = sum(record.forced_h for record in records)
    summary = (
        f"From {period}, {counted(len(records), 'element')} had {counted(failures, 'failure')}, "
        f"with {figure(forced_h)} h of forced outage"
    )
    worst = sorted(records, key=lambda record: -(record.failure_rate or 0))[:_BARS]
    if failures and worst[0].failure_rate:
        summary += (
            f"; {isolated(worst[0].element)} fails most, {about(worst[0].failure_rate)} "
            "times a year"
        )
    return Result(
        study="log",
        title="Outage statistics",
        summary=summary + ".",
        headlines=(
            Headline("Failures", figure(failures), "in the period"),
            Headline("Forced outage", f"{figure(forced_h)} h", "all elements"),
            Headline(
                "Planned outage", f"{figure(sum(r.planned_h for r in records))} h", "all elements"
            ),
            Headline("Period", f"{period.hours:,.0f} h", str(period)),
        ),
        system={"period_h": Index(period.hours)},
        elements={record.element: record_indices(record) for record in records},
        own_indices=(
            Field("period_h", "Period", "h", "The length of the period."),
            Field("momentary_count", "Momentary", "", "Forced outages of under a minute."),
        ),
        charts=_charts([record for record in worst if record.up_years]),
        tables={table.key: table for table in (outages_table(case), set_aside_table(case))},
        warnings=tuple(history_warnings(case, period, records)),
        method=_METHOD,
        settings={"from": period.start, "to": period.end},
        fingerprint=hashlib.sha256(case[Outage].digest + str(period).encode()).hexdigest()[:16],
    )


def record_indices(record: Record) -> dict[str, Index]:
    rate, repair_h = missing("it was never in service"), missing("it had no failure")
    if record.failure_rate is not None:
        interval = rate_interval(record.forced_count, record.up_years)
        rate = Index(record.failure_rate, "sampled", *interval)
    if record.repair_h is not None:
        caveat = "a lower limit, as an outage outlasts the period" if record.is_unfinished else ""
        interval = mean_time_interval(record.forced_count, record.forced_h)
        repair_h = Index(record.repair_h, "sampled", *interval, caveat)
    wanted_h = record.period.hours - record.planned_h
    return {
        "forced_count": Index(record.forced_count),
        "failure_rate": rate,
        "repair_h": repair_h,
        "forced_h": Index(record.forced_h),
        "planned_count": Index(record.planned_count),
        "planned_h": Index(record.planned_h),
        "momentary_count": Index(len(record.momentary)),
        "forced_outage_rate": Index(record.forced_h / wanted_h)
        if wanted_h > 0
        else missing("it was on planned outage throughout"),
        "availability": Index(1 - (record.forced_h + record.planned_h) / record.period.hours),
    }


def history_warnings(case: Case, period: Period, records: list[Record]) -> Iterator[str]:
    """What was done to rows on the way to the figures, each named by its source."""
    for names in alike_names(record.element for record in records):
        yield f"{listed(map(repr, names))} may be one element. They are counted apart."
    if momentary := sum(len(record.momentary) for record in records):
        yield f"{counted(momentary, 'outage')} of under a minute, counted apart from the failures."
    if derated := int((case[Outage].array("available_mw") > 0).sum()):
        yield f"{counted(derated, 'row')} with MW still available, counted as full outages."
    events = Counter(event for event in case[Outage].cells("event") if event)
    if shared := sum(rows for rows in events.values() if rows > 1):
        yield (
            f"{shared:,} rows share an event with another; each is counted as a failure of its own."
        )
    if (set_aside := len(case[SetAsideRow])) > 1:
        yield f"{set_aside:,} rows are set aside and in no figure; {len(case[Outage]):,} are used."
    notes = [f"{row.source} is set aside. {row.reason}" for row in case[SetAsideRow]]
    notes += _row_notes(case, period, records)
    yield from notes[:_MOST_ROW_WARNINGS]
    if len(notes) > _MOST_ROW_WARNINGS:
        yield f"There are {len(notes) - _MOST_ROW_WARNINGS:,} more notes on rows."


def _row_notes(case: Case, period: Period, records: list[Record]) -> Iterator[str]:
    sources = case[Outage].cells("source")
    unused = set(range(len(sources)))

    def named(rows: tuple[int, ...]) -> str:
        return listed((str(sources[row] or f"row {row + 1} of the history") for row in rows), 3)

    for record in records:
        unused.difference_update(row for spell in record.momentary for row in spell.rows)
        for spell in (*record.forced, *record.planned):
            unused.difference_update(spell.rows)
            outage = f"{named(spell.rows)}: the outage of {record.element}"
            if spell.start < record.period.start:
                yield f"{outage} began before the period. Only its hours in it count."
            if spell.end > record.period.end:
                limit = ", so the repair time is a lower limit" if spell in record.forced else ""
                yield f"{outage} is still open at the period's end, and is cut there{limit}."
            if len(spell.rows) > 1:
                yield f"{outage} is joined from rows that touch or overlap."
    if unused:
        rows = counted(len(unused), "row")
        yield f"{rows} outside the period, not counted: {named(tuple(sorted(unused)))}."


def _charts(records: list[Record]) -> tuple[BarChart, ...]:
    rates = BarChart(
        "Failure rates, with 95 % intervals",
        "Failures a year",
        tuple(record.element for record in records),
        tuple(record.failure_rate or 0 for record in records),
        tuple(rate_interval(record.forced_count, record.up_years) for record in records),
    )
    return (rates,) if records else ()


def outages_table(case: Case) -> ResultTable:
    return _as_table(case, Outage.spec, "element start end kind cause source")


def set_aside_table(case: Case) -> ResultTable:
    return _as_table(case, SetAsideRow.spec, "source reason content")


def _as_table(case: Case, spec: TableSpec, names: str) -> ResultTable:
    columns = [spec.column(name) for name in names.split()]
    fields = tuple(Field(c.name, c.label, c.unit, c.help, "text") for c in columns)
    rows = list(zip(*(case.table(spec.name).cells(c.name) for c in columns), strict=True))
    return ResultTable(spec.name, spec.label, fields, rows, printed_rows=200)
