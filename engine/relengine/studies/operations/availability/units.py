"""The performance of generating units, after IEEE 762."""

from dataclasses import dataclass, fields

import numpy as np

from relengine.model.records import FORCED, PLANNED, RESERVE
from relengine.operations.period import Period
from relengine.operations.spells import Rows, greatest_in_steps
from relengine.results.result import Field, Index, ResultTable, Value, missing, table_of_columns
from relengine.studies.operations.availability.ledger import Ledger
from relengine.words import natural_order

_FIELDS = (
    Field("element", "Unit", holds="elements"),
    Field("capacity_mw", "Capacity", "MW", "The most that it can give or carry."),
    Field("af", "AF", "", "Availability factor: hours available, over the period's.", "share"),
    Field("eaf", "EAF", "", "Equivalent availability factor: AF less the deratings.", "share"),
    Field("for", "FOR", "", "Forced outage rate: over the forced and service hours.", "share"),
    Field("efor", "EFOR", "", "Equivalent forced outage rate: with forced deratings.", "share"),
    Field("eford", "EFORd", "", "EFOR on demand: over the hours in which it was needed.", "share"),
    Field("service_h", "In service", "h", "The hours of the period that were not outage."),
    Field("reserve_h", "In reserve", "h", "Sound, but not needed."),
    Field("equivalent_derated_h", "Derated", "h", "As hours of full outage."),
)


@dataclass(frozen=True)
class UnitHours:
    """Deratings are in equivalent hours of full outage; NaN where the capacity is not known."""

    period_h: float
    service_h: float
    reserve_h: float
    forced_h: float
    derated_h: float
    forced_derated_h: float
    forced_derated_in_reserve_h: float
    forced_in_demand_h: float

    def shares(self) -> dict[str, Index]:
        available_h = self.service_h + self.reserve_h
        in_reserve_h = self.forced_derated_in_reserve_h
        wanted_h = self.service_h + self.forced_h
        return {
            "af": _share(available_h, self.period_h),
            "eaf": _share(available_h - self.derated_h, self.period_h),
            "for": _share(self.forced_h, wanted_h),
            "efor": _share(self.forced_h + self.forced_derated_h, wanted_h + in_reserve_h),
            "eford": _share(
                self.forced_in_demand_h + self.forced_derated_h - in_reserve_h,
                self.service_h + self.forced_in_demand_h,
            ),
        }


def units_table(ledger: Ledger, period: Period) -> ResultTable:
    history = ledger.history
    members = ledger.members
    starts, ends = history.bounds(period)
    units = np.flatnonzero(members.is_unit & (ends > starts)).tolist()
    rows: list[dict[str, Value]] = []
    rated = []
    states = _States(history.rows, history.is_forced, history.is_out)
    for unit in sorted(units, key=lambda at: natural_order(members.names[at])):
        capacity_mw = float(members.capacity_mw[unit]) or np.nan
        hours = states.hours_of(unit, starts[unit], ends[unit], capacity_mw)
        if capacity_mw > 0:
            rated.append((capacity_mw, hours))
        rows.append(
            {
                "element": members.names[unit],
                "capacity_mw": capacity_mw if capacity_mw > 0 else None,
                **hours.shares(),
                "service_h": hours.service_h,
                "reserve_h": hours.reserve_h,
                "equivalent_derated_h": None if np.isnan(hours.derated_h) else hours.derated_h,
            }
        )
    note = ""
    if len(rated) > 1:
        fleet = UnitHours(
            *(sum(mw * getattr(hours, f.name) for mw, hours in rated) for f in fields(UnitHours))
        )
        rows.insert(
            0, {"element": "All", "capacity_mw": sum(mw for mw, _ in rated), **fleet.shares()}
        )
        note = "The first row weights the units by their capacity."
    columns = [(field, [row.get(field.key) for row in rows]) for field in _FIELDS]
    return table_of_columns("units", "Units", columns, note, printed_rows=200)


class _States:
    def __init__(self, rows: Rows, is_forced: np.ndarray, is_out: np.ndarray) -> None:
        self._rows = rows
        self._is_forced = is_forced
        self._is_out = is_out
        self._in_reserve = rows.where("kind", RESERVE)
        self._derated_by = {k: rows.is_derating & rows.where("kind", k) for k in (FORCED, PLANNED)}

    def hours_of(self, unit: int, start_s: int, end_s: int, capacity_mw: float) -> UnitHours:
        rows = self._rows
        own = rows.of_element(unit, start_s, end_s)
        depth = np.clip(1 - rows.table.array("available_mw")[own] / capacity_mw, 0, 1)
        levels = [self._is_forced[own], self._is_out[own], self._in_reserve[own]]
        levels += [np.where(is_derated[own], depth, 0) for is_derated in self._derated_by.values()]
        age_s = end_s - rows.start[own]
        levels += [np.where(is_derated[own], age_s, 0) for is_derated in self._derated_by.values()]
        step_h, states = greatest_in_steps(
            rows.start[own], rows.end[own], np.array(levels, float), start_s, end_s
        )
        forced, out, reserve, forced_depth, planned_depth, forced_age_s, planned_age_s = states
        depth = np.maximum(forced_depth, planned_depth)
        # The derating that began first keeps its MW. A later one has only what it takes beyond.
        forced_depth = np.where(planned_age_s >= forced_age_s, depth - planned_depth, forced_depth)
        reserve, service = reserve * (1 - out), (1 - reserve) * (1 - out)
        forced_h, reserve_h, service_h = (float(s @ step_h) for s in (forced, reserve, service))
        available_h = step_h * (1 - out)
        return UnitHours(
            period_h=float(step_h.sum()),
            service_h=service_h,
            reserve_h=reserve_h,
            forced_h=forced_h,
            derated_h=float(depth @ available_h),
            forced_derated_h=float(forced_depth @ available_h),
            forced_derated_in_reserve_h=float((forced_depth * reserve) @ step_h),
            forced_in_demand_h=forced_h * _demand_factor(step_h, forced, reserve, service),
        )


def _demand_factor(step_h: np.ndarray, *states: np.ndarray) -> float:
    """f = (1/r + 1/T) / (1/r + 1/T + 1/D), of the mean spells forced, in reserve and running."""
    per_forced_h, per_reserve_h, per_service_h = (
        np.count_nonzero(np.diff(state, prepend=0) > 0) / (float(state @ step_h) or 1)
        for state in states
    )
    if not per_reserve_h:  # It is always needed.
        return 1.0
    return float((per_forced_h + per_reserve_h) / (per_forced_h + per_reserve_h + per_service_h))


def _share(top_h: float, bottom_h: float) -> Index:
    if np.isnan(top_h):
        return missing("it was derated, and its capacity is not known")
    return Index(top_h / bottom_h) if bottom_h > 0 else missing("it was never called on")
