"""From the elements' records to outage data for the scheme.

A few years hold few failures of any one element, and one with none is not perfect. So its own
record is pooled with its class, or with its present figures where the class is thin.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace

from relengine.model.columns import Cell
from relengine.model.elements import Branch, Bus, Component, Switch
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data, value_of
from relengine.model.project import Case
from relengine.model.tables import with_cells
from relengine.model.topology import voltage_kv
from relengine.operations.record import Record
from relengine.probability.rates import fitted_shape, pooled_rate, pooled_repair_h, rate_interval
from relengine.words import counted, listed

_LEAST_ELEMENTS, _LEAST_FAILURES = 5, 10


@dataclass(frozen=True)
class Estimate:
    record: Record
    failure_rate: float
    repair_h: float | None
    """None where neither the record nor the scheme has one."""
    how: str
    prior_shape: float = 0.0
    """What it was pooled with weighs as so many failures."""


def estimates_for(case: Case, records: Iterable[Record], pooled: bool = True) -> list[Estimate]:
    """One for each component that has a record with some time in service."""
    classes: dict[object, list[tuple[Component, Record]]] = defaultdict(list)
    for record in records:
        component = case.find(record.element)
        if isinstance(component, Component) and record.up_years:
            key = component.category, voltage_kv(case, component), _length_km(component) is None
            classes[key].append((component, record))
    estimates: list[Estimate] = []
    for members in classes.values():
        failures = sum(record.forced_count for _, record in members)
        if not pooled:
            estimates += [_raw(record) for _, record in members]
        elif len(members) >= _LEAST_ELEMENTS and failures >= _LEAST_FAILURES:
            estimates += _pooled_with_class(members)
        else:
            estimates += [_pooled_with_present(case, *member) for member in members]
    estimates = list(map(_within_range, estimates))
    # A record with no failure and nothing to pool with must not erase a forced outage rate.
    return [e for e in estimates if e.failure_rate or not _has_only_a_share(case, e.record.element)]


def doubts_about(estimates: Iterable[Estimate]) -> list[str]:
    """A warning, where pooling gives a rate that the element's own record all but rules out."""
    doubtful = []
    for estimate in estimates:
        record = estimate.record
        low, high = rate_interval(record.forced_count, record.up_years)
        if not low <= estimate.failure_rate <= high:
            rates = f"{estimate.failure_rate:.2g} against {record.failure_rate:.2g} observed"
            doubtful.append(f"{record.element} ({rates})")
    if not doubtful:
        return []
    return [
        f"The pooled rate lies outside the 95 % interval of the element's own record for "
        f"{listed(doubtful, 4)}. If the log is right, use the observed rates instead."
    ]


def without_log_rates(case: Case, but_for: Collection[str]) -> Case:
    """Components whose record has left the history get their earlier figures back."""
    for component in case.components():
        if component.origin and component.id not in but_for:
            share = _own_share(component)
            bare = replace(component, failure_rate=None, repair_h=None, forced_outage_rate=share)
            cells: dict[str, Cell] = {
                "forced_outage_rate": share,
                "rate_before_log": None,
                "share_before_log": None,
                "repair_before_log_h": None,
            }
            for name, value in zip(
                ("failure_rate", "repair_h"), before_any_log(case, component), strict=True
            ):
                cells[name] = None if value == (value_of(case, bare, name) or 0) else value
            restored = _with_active_share(case, component, before_any_log(case, component)[0])
            restored = with_cells(replace(restored, origin="", rate_shape=None), cells)
            case = case.with_tables(case.table(component.spec.name).putting([restored]))
    return case


def posterior_shape(component: Component) -> float:
    """Of the gamma law whose mean is its failure rate; 0 unless that came from a log."""
    if component.rate_before_log is None or not component.failure_rate:
        return 0.0
    if component.rate_shape is not None:
        return component.rate_shape
    # An older project has only the words of its origin. Its prior is taken as one failure.
    seen = re.match(r"Log: (\d[\d,]*) failure", component.origin)
    return int(seen[1].replace(",", "")) + ("pooled" in component.origin) if seen else 0.0


def _has_only_a_share(case: Case, element_id: str) -> bool:
    component = case.element(element_id)
    if not isinstance(component, Component):
        return False
    had_only_a_share = component.rate_before_log == 0 and bool(component.share_before_log)
    return had_only_a_share or outage_data(case, component).failure_rate is None


def _own_share(component: Component) -> float | None:
    """Its forced outage rate, which is put aside while a log gives its failure rate."""
    share = component.forced_outage_rate
    return component.share_before_log if share is None else share


def apply_estimates(case: Case, estimates: Iterable[Estimate]) -> Case:
    changed: dict[str, list[Component]] = defaultdict(list)
    for estimate in estimates:
        component = case.element(estimate.record.element)
        assert isinstance(component, Component)
        changed[component.spec.name].append(_applied(case, component, estimate))
    return case.with_tables(*(case.table(name).putting(rows) for name, rows in changed.items()))


def _within_range(estimate: Estimate) -> Estimate:
    """One failure in seconds of service would give a rate with which no project opens again."""
    most_rate, most_h = (Bus.spec.column(name).at_most for name in ("failure_rate", "repair_h"))
    assert most_rate and most_h
    return replace(
        estimate,
        failure_rate=min(estimate.failure_rate, most_rate),
        repair_h=estimate.repair_h and min(estimate.repair_h, most_h),
    )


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
    mean_repair_h = sum(record.own_forced_h for record in records) / sum(failures)
    shape = fitted_shape(failures, [mean_rate * exposure for exposure in exposures])
    return [
        Estimate(
            record,
            pooled_rate(record.forced_count, record.up_years, mean_rate * size, shape),
            pooled_repair_h(record.forced_count, record.own_forced_h, mean_repair_h),
            f"pooled with its class of {len(members)}",
            shape,
        )
        for size, record in zip(sizes, records, strict=True)
    ]


def _pooled_with_present(case: Case, component: Component, record: Record) -> Estimate:
    prior_rate, prior_repair_h = before_any_log(case, component)
    estimate = _raw(record)
    if prior_repair_h:
        repair_h = pooled_repair_h(record.forced_count, record.own_forced_h, prior_repair_h)
        estimate = replace(estimate, repair_h=repair_h)
    if prior_rate:
        rate = pooled_rate(record.forced_count, record.up_years, prior_rate, shape=1.0)
        how = f"pooled with {prior_rate:.3g} a year"
        estimate = replace(estimate, failure_rate=rate, how=how, prior_shape=1.0)
    return estimate


def before_any_log(case: Case, component: Component) -> tuple[float, float]:
    """Its rate and repair time as they were before a log was applied; 0 where it had none."""
    data = outage_data(case, component)
    rate, repair_h = component.rate_before_log, component.repair_before_log_h
    if rate is None and data.failure_rate is None and data.repair_h and data.unavailability < 1:
        rate = data.unavailability / (1 - data.unavailability) * HOURS_PER_YEAR / data.repair_h
    return (
        (data.failure_rate or 0.0) if rate is None else rate,
        (data.repair_h or 0.0) if repair_h is None else repair_h,
    )


def _with_active_share(case: Case, component: Component, new_rate: float) -> Component:
    old_rate = value_of(case, component, "failure_rate")
    if not isinstance(component, Switch) or old_rate == new_rate:
        return component
    active = component.active_failure_rate
    share = (active or 0) / old_rate if old_rate else component.active_share_before_log
    if not share:
        return component
    return replace(
        component,
        active_failure_rate=share * new_rate,
        active_share_before_log=None if new_rate else share,  # 0 of 0 would not tell it.
    )


def _applied(case: Case, component: Component, estimate: Estimate) -> Component:
    record = estimate.record
    failures = counted(record.forced_count, "failure")
    prior_rate, prior_repair_h = before_any_log(case, component)
    component = _with_active_share(case, component, estimate.failure_rate)
    if estimate.repair_h is not None:
        component = replace(
            component, repair_h=estimate.repair_h, repair_before_log_h=prior_repair_h
        )
    return replace(
        component,
        failure_rate=estimate.failure_rate,
        forced_outage_rate=None,
        rate_before_log=prior_rate,
        share_before_log=_own_share(component),
        rate_shape=estimate.prior_shape + record.forced_count,
        origin=f"Log: {failures} from {record.period}, {estimate.how}",
    )
