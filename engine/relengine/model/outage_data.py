"""The outage data that hold for a component: its own cells, or else its type's."""

from dataclasses import fields
from typing import NamedTuple

from relengine.model.elements import Branch, Component, EquipmentType, OutageColumns, Switch
from relengine.model.project import Case
from relengine.model.typical import told_source
from relresources.messages import Message

HOURS_PER_YEAR = 8760.0
DEFAULT_SWITCHING_H = 1.0

OUTAGE_COLUMNS = tuple(f.name for f in fields(OutageColumns) if "column" in f.metadata)


class OutageData(NamedTuple):
    """`failure_rate` is None where only the share of time out is known."""

    unavailability: float
    failure_rate: float | None
    repair_h: float | None


def inherited(case: Case, component: Component) -> dict[str, float]:
    """What the component's type supplies for its empty cells, by column."""
    kind = case[EquipmentType].get(component.type) if component.type else None
    if kind is None:
        return {}
    values: dict[str, float | None] = {name: getattr(kind, name) for name in OUTAGE_COLUMNS}
    if isinstance(component, Branch) and kind.failure_rate_per_km and component.length_km:
        by_length = kind.failure_rate_per_km * component.length_km
        values["failure_rate"] = (kind.failure_rate or 0.0) + by_length
    if component.forced_outage_rate is not None:  # Its own figure beats its type's.
        values["failure_rate"] = None
    if isinstance(component, Switch):
        values["stuck_probability"] = kind.stuck_probability
        rate = kind.failure_rate if component.failure_rate is None else component.failure_rate
        if kind.active_share is not None and rate is not None:
            values["active_failure_rate"] = kind.active_share * rate
    return {n: v for n, v in values.items() if v is not None and component.cell(n) is None}


def value_of(case: Case, component: Component, column: str) -> float | None:
    own: float | None = getattr(component, column)
    return inherited(case, component).get(column) if own is None and component.type else own


def unavailability(failure_rate: float, repair_h: float) -> float:
    """λ / (λ + μ), with μ = 8760 / repair time."""
    down_h = failure_rate * repair_h
    return down_h / (down_h + HOURS_PER_YEAR)


def outage_data(case: Case, component: Component) -> OutageData:
    """A rate with its repair time wins over a forced outage rate."""
    typed = inherited(case, component)
    rate = typed.get("failure_rate", component.failure_rate)
    repair_h = typed.get("repair_h", component.repair_h)
    if rate is not None and (repair_h or rate == 0):
        return OutageData(unavailability(rate, repair_h or 0.0), rate, repair_h)
    share = typed.get("forced_outage_rate", component.forced_outage_rate)
    return OutageData(share, None, repair_h) if share else OutageData(0.0, 0.0, repair_h)


def origin_of(case: Case, component: Component) -> str:
    """Where its failure rate and repair time come from, in words."""
    kind = case[EquipmentType].get(component.type)
    from_type = inherited(case, component)
    logged = component.from_history

    def origin(column: str) -> str:
        if kind and column in from_type:
            return told_source(kind) or Message("Type {kind}", kind=kind.title)
        return "" if component.cell(column) is None else "As entered"

    rate = origin("failure_rate") or origin("forced_outage_rate")
    repair = origin("repair_h")
    if logged and logged.has_rate:
        rate = logged.origin
    if logged and logged.has_repair:
        repair = logged.origin
    if rate and repair and rate != repair:
        return Message("Rate: {rate}. Repair time: {repair}", rate=rate, repair=repair)
    return rate or repair
