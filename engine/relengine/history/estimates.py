"""From the elements' records to outage data for the scheme.

A few years hold few failures of any one element, and one with none is not perfect. So its own
record is pooled with its class, or with its present figures where the class is thin.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from relengine.history.record import Record
from relengine.model.elements import Branch, Component, Switch
from relengine.model.outage_data import value_of
from relengine.model.project import Case
from relengine.model.topology import voltage_kv
from relengine.probability.rates import fitted_shape, pooled_rate, pooled_repair_h
from relengine.words import counted

_LEAST_ELEMENTS, _LEAST_FAILURES = 5, 10


@dataclass(frozen=True)
class Estimate:
    record: Record
    failure_rate: float
    repair_h: float | None
    """None where neither the record nor the scheme has one."""
    how: str


def estimates_for(case: Case, records: Iterable[Record], pooled: bool = True) -> list[Estimate]:
    """One for each component that has a record with some time in service."""
    classes: dict[object, list[tuple[Component, Record]]] = defaultdict(list)
    for record in records:
        component = case.find(record.element)
        if isinstance(component, Component) and record.up_years:
            key = component.category, voltage_kv(case, component), _length_km(component) is None
            classes[key].append((component, record))
    estimates = []
    for members in classes.values():
        failures = sum(record.forced_count for _, record in members)
        if not pooled:
            estimates += [_raw(record) for _, record in members]
        elif len(members) >= _LEAST_ELEMENTS and failures >= _LEAST_FAILURES:
            estimates += _pooled_with_class(members)
        else:
            estimates += [_pooled_with_present(case, *member) for member in members]
    return estimates


def apply_estimates(case: Case, estimates: Iterable[Estimate]) -> Case:
    changed: dict[str, list[Component]] = defaultdict(list)
    for estimate in estimates:
        component = case.element(estimate.record.element)
        assert isinstance(component, Component)
        changed[component.spec.name].append(_applied(case, component, estimate))
    return case.with_tables(*(case.table(name).putting(rows) for name, rows in changed.items()))


def _raw(record: Record) -> Estimate:
    return Estimate(record, record.failure_rate or 0.0, record.repair_h, "its own record alone")


def _length_km(component: Component) -> float | None:
    is_line = isinstance(component, Branch) and component.kind != "transformer"
    return (getattr(component, "length_km", None) or None) if is_line else None


def _pooled_with_class(members: Sequence[tuple[Component, Record]]) -> list[Estimate]:
    records = [record for _, record in members]
    sizes = [_length_km(component) or 1.0 for component, _ in members]
    failures = [record.forced_count for record in records]
    exposures = [size * record.up_years for size, record in zip(sizes, records, strict=True)]
    mean_rate = sum(failures) / sum(exposures)
    mean_repair_h = sum(record.forced_h for record in records) / sum(failures)
    shape = fitted_shape(failures, [mean_rate * exposure for exposure in exposures])
    return [
        Estimate(
            record,
            pooled_rate(record.forced_count, record.up_years, mean_rate * size, shape),
            pooled_repair_h(record.forced_count, record.forced_h, mean_repair_h),
            f"pooled with its class of {len(members)}",
        )
        for size, record in zip(sizes, records, strict=True)
    ]


def _pooled_with_present(case: Case, component: Component, record: Record) -> Estimate:
    prior_rate, prior_repair_h = _before_any_log(case, component)
    estimate = _raw(record)
    if prior_repair_h:
        repair_h = pooled_repair_h(record.forced_count, record.forced_h, prior_repair_h)
        estimate = replace(estimate, repair_h=repair_h)
    if prior_rate:
        rate = pooled_rate(record.forced_count, record.up_years, prior_rate, shape=1.0)
        estimate = replace(estimate, failure_rate=rate, how=f"pooled with {prior_rate:.3g} a year")
    return estimate


def _before_any_log(case: Case, component: Component) -> tuple[float, float]:
    """Its rate and repair time as they were before a log was applied; 0 where it had none."""
    rate, repair_h = component.rate_before_log, component.repair_before_log_h
    return (
        (value_of(case, component, "failure_rate") or 0.0) if rate is None else rate,
        (value_of(case, component, "repair_h") or 0.0) if repair_h is None else repair_h,
    )


def _applied(case: Case, component: Component, estimate: Estimate) -> Component:
    record = estimate.record
    failures = counted(record.forced_count, "failure")
    prior_rate, prior_repair_h = _before_any_log(case, component)
    if isinstance(component, Switch) and component.active_failure_rate:
        old_rate = value_of(case, component, "failure_rate")
        if old_rate and old_rate != estimate.failure_rate:
            share = component.active_failure_rate / old_rate
            component = replace(component, active_failure_rate=share * estimate.failure_rate)
    if estimate.repair_h is not None:
        component = replace(
            component, repair_h=estimate.repair_h, repair_before_log_h=prior_repair_h
        )
    return replace(
        component,
        failure_rate=estimate.failure_rate,
        forced_outage_rate=None,
        rate_before_log=prior_rate,
        origin=f"Log: {failures} from {record.period}, {estimate.how}",
    )
