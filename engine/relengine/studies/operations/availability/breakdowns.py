"""The period's figures by element, class and cause, and against the scheme's own rates."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.model.elements import Component
from relengine.model.records import CHARGEABLE, NOT_GROUPED, Cause
from relengine.operations.availability.ledger import Ledger, MemberHours
from relengine.operations.availability.totals import GroupTotals, totals, totals_by
from relengine.operations.causes import standard_cause
from relengine.operations.estimates import entered_figures
from relengine.operations.period import Period
from relengine.operations.record import History, Record
from relengine.operations.selection import Facets
from relengine.operations.statistics import record_indices
from relengine.probability.rates import count_range
from relengine.results.indices import COMMON_INDICES, attribute_columns
from relengine.results.result import (
    Field,
    Index,
    ResultTable,
    WholeColumn,
    missing,
    table_of,
    table_of_columns,
)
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


def total_columns(rows: Sequence[GroupTotals | None]) -> list[WholeColumn]:
    return [(f, [row and getattr(row, f.key) for row in rows]) for f in TOTAL_FIELDS]


def _group_columns(
    ledger: Ledger, hours: MemberHours, groups: Collection[np.ndarray]
) -> list[WholeColumn]:
    return [
        (
            Field("count", "Elements", help="How many are in the group."),
            [int(among.sum()) for among in groups],
        ),
        (AVAILABILITY, [share(ledger.availability(hours, among)) for among in groups]),
        *total_columns([totals(hours, among) for among in groups]),
    ]


def by_element(
    ledger: Ledger, hours: MemberHours, records: list[Record], is_period_known: bool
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


def by_class(ledger: Ledger, hours: MemberHours) -> ResultTable:
    members = ledger.members
    classes = np.array(ledger.members.classes, dtype=object)
    groups = {
        name: hours.exists & (classes == name)
        for name in sorted(set(classes[hours.exists].tolist()), key=natural_order)
    }
    if len(groups) > 1:
        groups[overall_name(ledger)] = hours.exists & ledger.in_overall
    columns = [
        (Field("class", "Class", holds="text"), groups.keys()),
        (
            Field("weighted_by", "Weighted by", holds="text"),
            map(members.weighted_by, groups.values()),
        ),
        *_group_columns(ledger, hours, groups.values()),
    ]
    return table_of_columns("classes", "Classes", columns)


def by_station(ledger: Ledger, hours: MemberHours) -> ResultTable:
    """Of the elements in the overall figure. One station would only repeat that figure."""
    history = ledger.history
    counts = hours.exists & ledger.in_overall
    stations = np.array(Facets.of(history.case, history.rows).stations)
    names = sorted(set(stations[counts].tolist()), key=natural_order)
    groups = {name or _NO_STATION: counts & (stations == name) for name in names}
    if len(groups) == 1:
        groups = {}
    columns = [
        (Field("station", "Station", holds="text"), groups.keys()),
        *_group_columns(ledger, hours, groups.values()),
    ]
    note = "Without the units." if ledger.leaves_units_out else ""
    return table_of_columns("stations", "Stations", columns, note, printed_rows=50)


def overall_name(ledger: Ledger) -> str:
    if ledger.is_of_units:
        return "All units"
    return "All but the units" if ledger.members.is_unit.any() else "All"


def by_cause(history: History, period: Period) -> ResultTable:
    case = history.case
    causes, codes = history.rows.table.coded("cause")
    sums = totals_by(history, period, causes, codes)
    columns = [
        (Field("cause", "Cause", holds="text"), [cause or NO_CAUSE for cause in sums]),
        (
            Field("treatment", "Counts as", holds="text"),
            [known.treatment if known else CHARGEABLE for known in map(case[Cause].get, sums)],
        ),
        *total_columns(list(sums.values())),
        (
            Field("standard_cause", "Standard cause", holds="text"),
            [standard_cause(case, cause) for cause in sums],
        ),
    ]
    return table_of_columns("causes", "Causes", columns, printed_rows=25)


def by_cause_group(history: History, period: Period) -> ResultTable:
    """Weather, equipment and so on. It is left out where no cause is grouped."""
    causes, codes = history.rows.table.coded("cause")
    of_cause = [
        standard_cause(history.case, cause).partition(":")[0] if cause else NO_CAUSE
        for cause in causes
    ]
    groups, group_codes = np.unique(of_cause, return_inverse=True)
    sums = totals_by(history, period, groups.tolist(), group_codes[codes])
    if not sums.keys() - {NO_CAUSE, NOT_GROUPED}:
        sums = {}
    columns = [
        (Field("group", "Cause group", holds="text"), sums.keys()),
        *total_columns(list(sums.values())),
    ]
    return table_of_columns("cause_groups", "Cause groups", columns)


class _Prediction(NamedTuple):
    element: str
    predicted_count: float
    predicted_h: float
    forced_count: int
    forced_h: float

    @property
    def range(self) -> str:
        least, most = count_range(self.predicted_count)
        return Message("{least} to {most}", least=least, most=most) if most else "0"

    @property
    def verdict(self) -> str:
        least, most = count_range(self.predicted_count)
        if self.forced_count > most:
            return "more"
        return "fewer" if self.forced_count < least else "as predicted"


def against_prediction(history: History, records: list[Record]) -> ResultTable:
    """By the entered rates, or the log would be judged by itself."""
    case = history.case
    found = []
    for record in records:
        component = case.find(record.element)
        if isinstance(component, Component):
            rate, repair_h = entered_figures(case, component)
            if expected := rate * record.up_years:
                observed = record.forced_count, record.own_forced_h
                found.append(_Prediction(record.element, expected, expected * repair_h, *observed))
    found.sort(key=lambda each: each.predicted_count - each.forced_count)
    if len(found) > 1:
        _, *figures = zip(*found, strict=True)
        found.insert(0, _Prediction("All", *map(sum, figures)))
    expected_hours = "The hours that the scheme's outage data lead one to expect."
    columns = attribute_columns(
        Field("element", "Element", holds="elements"),
        Field("predicted_count", "Failures predicted", help="Its rate times its time in service."),
        Field("range", "95 % range", "", "The counts that chance gives 95 % of the time.", "text"),
        Field("forced_count", "Failures observed", help="Forced outages that began in the period."),
        Field("verdict", "Verdict", holds="text"),
        Field("predicted_h", "Forced, predicted", "h", expected_hours),
        Field("forced_h", "Forced, observed", "h", "Hours on forced outage in the period."),
    )
    note = "Predicted from the entered rates, without the history."
    return table_of("predicted", "Predicted and observed", found, columns, note, printed_rows=25)


def _or_one(value: float | None) -> float:
    return 1.0 if value is None else value
