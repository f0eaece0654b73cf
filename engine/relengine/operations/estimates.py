"""From the elements' records to estimates of their failure rates and repair times.

A few years hold few failures of any one element, and one with none is not perfect. So its own
record is pooled with its class, or with its entered figures where the class is thin.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from relengine.model.elements import Branch, Bus, Component, FromHistory, Switch
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data, value_of
from relengine.model.project import Case
from relengine.model.topology import star_of, voltage_kv
from relengine.operations.period import Period
from relengine.operations.record import Record
from relengine.probability.rates import Gamma, fitted_shape, pooled_rate, pooled_repair_h
from relresources.messages import Message

_LEAST_ELEMENTS = 5
_LEAST_FAILURES = 10


@dataclass(frozen=True)
class Estimate:
    record: Record
    failure_rate: float
    repair_h: float | None
    """None where neither the record nor the scheme has one."""
    how: str
    rate_shape: float = 0.0
    """Of the rate's gamma posterior; 0 where it is taken as known."""


def estimates_for(
    case: Case, records: Iterable[Record], period: Period, pooled: bool = True
) -> list[Estimate]:
    """One for each component whose record has some time in service, and something to tell."""
    classes: dict[object, list[tuple[Component, Record]]] = defaultdict(list)
    logged = set()
    for record in records:
        logged.add(record.element)
        component = case.find(record.element)
        if isinstance(component, Component) and record.up_years:
            classes[_class_of(case, component)].append((component, record))
    unlogged_exposures = _unlogged_exposures(case, logged, period)
    estimates: list[Estimate] = []
    for key, members in classes.items():
        failures = sum(record.forced_count for _, record in members)
        if not pooled:
            estimates += [_observed(record) for _, record in members]
        elif len(members) >= _LEAST_ELEMENTS and failures >= _LEAST_FAILURES:
            estimates += _pooled_with_class(members, unlogged_exposures[key])
        else:
            estimates += [_pooled_with_entered(case, *member) for member in members]
    # A record with no failure and nothing to pool with must not erase a forced outage rate.
    return [e for e in estimates if e.failure_rate or not _has_only_a_share(case, e.record.element)]


def apply_estimates(case: Case, estimates: Iterable[Estimate]) -> Case:
    """The case with these figures, but for those that are pinned. For a study, never for saving."""
    changed: dict[str, list[Component]] = defaultdict(list)
    for estimate in estimates:
        component = case.element(estimate.record.element)
        assert isinstance(component, Component)
        changed[component.spec.name].append(_applied(case, component, estimate))
    return case.with_tables(*(case.table(name).putting(rows) for name, rows in changed.items()))


def entered_figures(case: Case, component: Component) -> tuple[float, float]:
    """Its failure rate and repair time, from its cells or its type; 0 where it has none."""
    data = outage_data(case, component)
    rate = data.failure_rate
    if rate is None and data.repair_h and data.unavailability < 1:
        rate = data.unavailability / (1 - data.unavailability) * HOURS_PER_YEAR / data.repair_h
    return rate or 0.0, data.repair_h or 0.0


def _has_only_a_share(case: Case, element_id: str) -> bool:
    component = case.element(element_id)
    assert isinstance(component, Component)
    return outage_data(case, component).failure_rate is None


def _class_of(case: Case, component: Component) -> object:
    return component.category, voltage_kv(case, component), _length_km(component) is None


def _unlogged_exposures(case: Case, logged: set[str], period: Period) -> dict[object, list[float]]:
    """By class, the years or km-years of the members that the history does not name.

    A log lists only what was out, so a mean over the members that it names would be too high.
    """
    exposures = defaultdict(list)
    for component in case.components():
        is_joint = isinstance(component, Bus) and not outage_data(case, component).unavailability
        if component.id in logged or is_joint or not component.in_service:
            continue
        life = Period(component.commissioned or period.start, component.retired or period.end)
        if (years := period.within(life).hours / HOURS_PER_YEAR) and not star_of(case, component):
            exposures[_class_of(case, component)].append((_length_km(component) or 1.0) * years)
    return exposures


def _length_km(component: Component) -> float | None:
    if isinstance(component, Branch) and component.kind != "transformer":
        return component.length_km or None
    return None


def _observed(record: Record) -> Estimate:
    rate = record.failure_rate or 0.0
    return Estimate(record, rate, record.repair_h, "its own record alone", record.forced_count)


def _pooled_with_class(
    members: Sequence[tuple[Component, Record]], unlogged_exposures: list[float]
) -> list[Estimate]:
    records = [record for _, record in members]
    sizes = [_length_km(component) or 1.0 for component, _ in members]
    failures = [record.forced_count for record in records]
    exposures = [size * record.up_years for size, record in zip(sizes, records, strict=True)]
    failures += [0] * len(unlogged_exposures)
    exposures += unlogged_exposures
    mean_rate = sum(failures) / sum(exposures)
    repairs = sum(record.repair_count for record in records)
    mean_repair_h = sum(record.own_forced_h for record in records) / max(repairs, 1)
    shape = fitted_shape(failures, [mean_rate * exposure for exposure in exposures])
    how = Message("pooled with its class of {count}", count=len(exposures))
    estimates = []
    for size, record in zip(sizes, records, strict=True):
        rate = pooled_rate(record.forced_count, record.up_years, Gamma(mean_rate * size, shape))
        repair_h = pooled_repair_h(record.repair_count, record.own_forced_h, mean_repair_h)
        estimates.append(Estimate(record, rate.mean, repair_h, how, rate.shape))
    return estimates


def _pooled_with_entered(case: Case, component: Component, record: Record) -> Estimate:
    prior_rate, prior_repair_h = entered_figures(case, component)
    estimate = _observed(record)
    if prior_repair_h:
        repair_h = pooled_repair_h(record.repair_count, record.own_forced_h, prior_repair_h)
        estimate = replace(estimate, repair_h=repair_h)
    if prior_rate:
        rate = pooled_rate(record.forced_count, record.up_years, Gamma(prior_rate, shape=1.0))
        how = Message("pooled with {prior_rate:.3g} a year", prior_rate=prior_rate)
        estimate = replace(estimate, failure_rate=rate.mean, how=how, rate_shape=rate.shape)
    return estimate


def _applied(case: Case, component: Component, estimate: Estimate) -> Component:
    record = estimate.record
    keeps_repair = component.repair_pinned and bool(value_of(case, component, "repair_h"))
    has_repair = bool(estimate.repair_h) and not keeps_repair
    has_rate = not component.rate_pinned
    cells: dict[str, Any] = {}
    if has_repair:
        cells["repair_h"] = estimate.repair_h
    if has_rate:
        cells |= _cells_of_rate(case, component, estimate.failure_rate)
    from_history = FromHistory(
        failures=record.forced_count,
        period=str(record.period),
        how=estimate.how,
        has_rate=has_rate,
        has_repair=has_repair,
        rate_shape=estimate.rate_shape if has_rate else 0.0,
    )
    return replace(component, from_history=from_history, **cells)


def _cells_of_rate(case: Case, component: Component, rate: float) -> dict[str, float | None]:
    """A switch keeps the share of its failures that are short circuits."""
    cells = {"failure_rate": rate, "forced_outage_rate": None}
    old_rate = value_of(case, component, "failure_rate")
    if isinstance(component, Switch) and component.active_failure_rate and old_rate:
        cells["active_failure_rate"] = component.active_failure_rate / old_rate * rate
    return cells
