"""The performance of generating units, after IEEE 762.

With the period's hours PH, of which SH in service, RSH in reserve and FOH on forced outage, and the
equivalent derated hours EDH, of which EFDH forced and EFDHRS forced in reserve:

    AF    = (SH + RSH) / PH
    EAF   = (SH + RSH − EDH) / PH
    FOR   = FOH / (SH + FOH)
    EFOR  = (FOH + EFDH) / (SH + FOH + EFDHRS)
    EFORd = (f·FOH + EFDH − EFDHRS) / (SH + f·FOH), with the demand factor f
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np

from relengine.model.records import FORCED, PLANNED, RESERVE
from relengine.operations.spells import Rows, greatest_in_steps
from relengine.results.result import Index, missing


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

    @staticmethod
    def weighted(units: Sequence[tuple[float, "UnitHours"]]) -> "UnitHours":
        """Of a fleet: Σ capacity · hours, from each unit's MW and its hours."""
        return UnitHours(
            *(sum(mw * getattr(hours, f.name) for mw, hours in units) for f in fields(UnitHours))
        )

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


class UnitSweep:
    """Sweeps a unit's rows in time. Between two of their ends its state is the same."""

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
        service = (1 - reserve) * (1 - out)
        reserve = reserve * (1 - out)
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
