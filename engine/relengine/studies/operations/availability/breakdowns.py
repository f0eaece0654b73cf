"""The period's figures by element, class and cause, and against the scheme's own rates."""

from dataclasses import replace
from typing import Any

import numpy as np

from relengine.model.elements import Component
from relengine.model.records import CHARGEABLE, NOT_GROUPED, Cause
from relengine.operations.causes import standard_cause
from relengine.operations.estimates import entered_figures
from relengine.operations.period import Period
from relengine.operations.record import History, Record
from relengine.operations.selection import Facets
from relengine.operations.statistics import record_indices
from relengine.probability.rates import count_range
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, Index, ResultTable, Value, missing
from relengine.studies.operations.availability.ledger import Hours, Ledger
from relengine.words import natural_order
from relresources.messages import Message

NO_CAUSE = "(no cause given)"
_NO_STATION = "(no station given)"
AVAILABILITY = replace(
    COMMON_INDICES["availability"], help="1 − chargeable hours / the hours that count."
)
HOUR_FIELDS = (
    Field("chargeable_h", "Chargeable", "h", "Hours out that count against availability."),
    Field("deemed_h", "Deemed available", "h", "Hours out that count as available."),
    Field("excluded_h", "Excluded", "h", "Hours out that are taken out of the period."),
)
TOTAL_FIELDS = tuple(COMMON_INDICES[key] for key in ("forced_count", "forced_h", "planned_h"))
_OF_A_RECORD = "forced_count forced_h planned_count planned_h failure_rate repair_h"


def share(value: float | None) -> Index:
    return missing("no hour of the period counts") if value is None else Index(value)


def totals(hours: Hours, among: np.ndarray | slice = slice(None)) -> list[float]:
    return [getattr(hours, field.key)[among].sum().item() for field in TOTAL_FIELDS]


def by_element(
    ledger: Ledger, hours: Hours, records: list[Record], is_period_known: bool
) -> dict[str, dict[str, Index]]:
    """The least available first."""
    position = {name: at for at, name in enumerate(ledger.members.names)}
    apart = HOUR_FIELDS if hours.deemed_h.any() or hours.excluded_h.any() else ()
    found = {}
    for record in records:
        at = position[record.element]
        indices = record_indices(record, is_period_known)
        found[record.element] = {
            "availability": share(hours.availability_of(at)),
            **{field.key: Index(float(getattr(hours, field.key)[at])) for field in apart},
            **{key: indices[key] for key in (*_OF_A_RECORD.split(), "forced_outage_rate")},
        }
    worst_first = sorted(found, key=lambda name: _or_one(found[name]["availability"].value))
    return {name: found[name] for name in worst_first}


def by_class(ledger: Ledger, hours: Hours) -> ResultTable:
    members = ledger.members
    classes = np.array(ledger.members.classes)
    groups = {
        name: hours.exists & (classes == name)
        for name in sorted(set(classes[hours.exists].tolist()), key=natural_order)
    }
    if len(groups) > 1:
        groups[overall_name(ledger)] = hours.exists & ledger.in_overall
    rows = [
        (
            name,
            members.weighted_by(among),
            int(among.sum()),
            share(ledger.availability(hours, among)),
            *totals(hours, among),
        )
        for name, among in groups.items()
    ]
    fields = (
        Field("class", "Class", holds="text"),
        Field("weighted_by", "Weighted by", holds="text"),
        Field("count", "Elements", help="How many are in the group."),
        AVAILABILITY,
        *TOTAL_FIELDS,
    )
    return ResultTable("classes", "Classes", fields, rows)


def by_station(ledger: Ledger, hours: Hours) -> ResultTable:
    """Of the elements in the overall figure. One station would only repeat that figure."""
    history = ledger.history
    counts = hours.exists & ledger.in_overall
    stations = np.array(Facets.of(history.case, history.rows).stations)
    names = sorted(set(stations[counts].tolist()), key=natural_order)
    groups = {name or _NO_STATION: counts & (stations == name) for name in names}
    rows = [
        (name, int(among.sum()), share(ledger.availability(hours, among)), *totals(hours, among))
        for name, among in groups.items()
    ]
    fields = (
        Field("station", "Station", holds="text"),
        Field("count", "Elements", help="How many are in the group."),
        AVAILABILITY,
    )
    note = "Without the units." * ledger.leaves_units_out
    return ResultTable(
        "stations", "Stations", (*fields, *TOTAL_FIELDS), rows * (len(rows) > 1), note,
        printed_rows=50,
    )  # fmt: skip


def overall_name(ledger: Ledger) -> str:
    if ledger.is_of_units:
        return "All units"
    return "All but the units" if ledger.members.is_unit.any() else "All"


def by_cause(history: History, period: Period) -> ResultTable:
    case = history.case
    causes, codes = history.rows.table.coded("cause")
    rows: list[tuple[Value, ...]] = [
        (
            cause or NO_CAUSE,
            known.treatment if (known := case[Cause].get(cause)) else CHARGEABLE,
            *sums,
            standard_cause(case, cause),
        )
        for cause, sums in _sums_by(history, period, causes, codes).items()
    ]
    fields = (
        Field("cause", "Cause", holds="text"),
        Field("treatment", "Counts as", holds="text"),
        *TOTAL_FIELDS,
        Field("standard_cause", "Standard cause", holds="text"),
    )
    return ResultTable("causes", "Causes", fields, rows, printed_rows=25)


def by_cause_group(history: History, period: Period) -> ResultTable:
    """Weather, equipment and so on. It is left out where no cause is grouped."""
    causes, codes = history.rows.table.coded("cause")
    of_cause = [
        standard_cause(history.case, cause).partition(":")[0] if cause else NO_CAUSE
        for cause in causes
    ]
    groups, group_codes = np.unique(of_cause, return_inverse=True)
    sums = _sums_by(history, period, groups.tolist(), group_codes[codes])
    rows = [(group, *each) for group, each in sums.items()]
    fields = Field("group", "Cause group", holds="text"), *TOTAL_FIELDS
    is_telling = bool(sums.keys() - {NO_CAUSE, NOT_GROUPED})
    return ResultTable("cause_groups", "Cause groups", fields, rows if is_telling else [])


def _sums_by(
    history: History, period: Period, labels: list[str], codes: np.ndarray
) -> dict[str, tuple[int, float, float]]:
    """Failures, forced and planned hours, the longest first. `codes` gives each row's label.

    An hour with two labels stands under both.
    """
    start, end = history.bounds(period)
    pairs, pair = np.unique(history.rows.element * len(labels) + codes, return_inverse=True)
    element_of, label_of = np.divmod(pairs, len(labels))
    apart = replace(history.rows, element=pair)
    forced_h, out_h = (
        np.bincount(label_of, apart.spells(chosen).hours_in(start[element_of], end[element_of]))
        for chosen in (history.is_forced, history.is_out)
    )
    failures = history.failures[history.failures.begin_in(start, end)]
    counts = np.bincount(codes[failures.first_rows], minlength=len(labels))
    return {
        labels[at]: (
            int(counts[at]),
            float(forced_h[at]),
            round(float(out_h[at] - forced_h[at]), 9),
        )
        for at in np.argsort(-out_h, kind="stable").tolist()
        if out_h[at] or counts[at]
    }


def against_prediction(history: History, records: list[Record]) -> ResultTable:
    """By the entered rates, or the log would be judged by itself."""
    case = history.case
    found: list[tuple[Any, ...]] = []
    for record in records:
        component = case.find(record.element)
        if isinstance(component, Component):
            rate, repair_h = entered_figures(case, component)
            if expected := rate * record.up_years:
                observed = record.forced_count, record.own_forced_h
                found.append((record.element, expected, expected * repair_h, *observed))
    found.sort(key=lambda row: row[1] - row[3])
    if len(found) > 1:
        found.insert(0, ("All", *map(sum, list(zip(*found, strict=True))[1:])))
    rows: list[tuple[Value, ...]] = []
    for name, expected, expected_h, failures, forced_h in found:
        least, most = count_range(expected)
        verdict = "more" if failures > most else "fewer" if failures < least else "as predicted"
        rows.append(
            (
                name,
                expected,
                Message("{least} to {most}", least=least, most=most) if most else "0",
                failures,
                verdict,
                expected_h,
                forced_h,
            )
        )
    fields = (
        Field("element", "Element", holds="elements"),
        Field("predicted_count", "Failures predicted", help="Its rate times its time in service."),
        Field("range", "95 % range", "", "The counts that chance gives 95 % of the time.", "text"),
        Field("forced_count", "Failures observed", help="Forced outages that began in the period."),
        Field("verdict", "Verdict", holds="text"),
        Field(
            "predicted_h",
            "Forced, predicted",
            "h",
            "The hours that the scheme's outage data lead one to expect.",
        ),
        Field("forced_h", "Forced, observed", "h", "Hours on forced outage in the period."),
    )
    note = "Predicted from the entered rates, without the history."
    return ResultTable("predicted", "Predicted and observed", fields, rows, note, printed_rows=25)


def _or_one(value: float | None) -> float:
    return 1.0 if value is None else value
