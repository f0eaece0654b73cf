"""From a common-header station, or a duty cycle, to a unit's states."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.unit_models import BOILER, TURBINE, DutyCycle, PlantPart
from relengine.probability.capacity import NO_LOSS_MW, CapacityTable, UnitStates, capacity_table
from relengine.probability.markov_chain import steady_state

_AT_ONCE_H = 1e-9
_RESERVE, _STARTING, _RUNNING, _FAULTY, _COVERED, _REPAIR, _IDLE_REPAIR = range(7)


class Equivalent(NamedTuple):
    """One equal unit for each boiler."""

    count_of_units: int
    unit_mw: float
    outage_rate: float
    turbines_up: float
    boilers_enough: float


class Station:
    """It gives the lesser of its boilers up and its turbines up, and never more than its limit."""

    def __init__(self, parts: Sequence[PlantPart], limit_mw: float | None) -> None:
        self._boilers, self._turbines = (
            [
                UnitStates.two(p.capacity_mw or 0, p.forced_outage_rate or 0)
                for p in parts
                if p.kind == kind
            ]
            for kind in (BOILER, TURBINE)
        )
        installed = (
            sum(p.capacity_mw or 0 for p in parts if p.kind == k) for k in (BOILER, TURBINE)
        )
        self.capacity_mw = min(*installed, limit_mw or np.inf)
        self._all_turbines = float(
            np.prod([1 - (p.forced_outage_rate or 0) for p in parts if p.kind == TURBINE])
        )

    def exact(self, repair_rate: float = 0.0) -> UnitStates:
        steam = capacity_table(self._boilers)
        shafts = capacity_table(self._turbines)
        output_mw = np.minimum.outer(steam.levels_mw, shafts.levels_mw).clip(max=self.capacity_mw)
        levels_mw, place = np.unique(output_mw.ravel(), return_inverse=True)
        chances = np.bincount(place, np.outer(steam.chances, shafts.chances).ravel())
        return UnitStates.of(zip(levels_mw.tolist(), chances.tolist(), strict=True), repair_rate)

    def equivalent(self) -> Equivalent:
        """It keeps the chance of full output: (1 − f)^boilers = At × Ab."""
        steam = capacity_table(self._boilers)
        count = len(self._boilers)
        enough = float(steam.chances[steam.levels_mw >= self.capacity_mw - NO_LOSS_MW].sum())
        rate = 1 - (self._all_turbines * enough) ** (1 / count)
        return Equivalent(count, self.capacity_mw / count, rate, self._all_turbines, enough)

    def of_equal_units(self, repair_rate: float = 0.0) -> UnitStates:
        model = self.equivalent()
        table = capacity_table([UnitStates.two(1.0, model.outage_rate)] * model.count_of_units)
        levels_mw = (table.levels_mw * model.unit_mw).tolist()
        return UnitStates.of(zip(levels_mw, table.chances.tolist(), strict=True), repair_rate)


def outage_rate_when_needed(
    duty: DutyCycle, failure_rate: float, repair_h: float, needed_h: float, idle_h: float
) -> float:
    """Of the seven-state unit: the chance that it is under repair, given that it is needed."""

    def rate_of(hours: float | None) -> float:
        return 1 / (hours or _AT_ONCE_H)

    calls = 1 / idle_h
    releases = 1 / needed_h
    fails = failure_rate / HOURS_PER_YEAR
    refused = duty.start_failure_probability or 0
    delayed = duty.delayed_share or 0
    rates = {
        (_RESERVE, _RUNNING): calls * (1 - refused),
        (_RESERVE, _COVERED): calls * refused,
        (_RUNNING, _COVERED): fails * (1 - delayed),
        (_RUNNING, _FAULTY): fails * delayed,
        (_FAULTY, _REPAIR): rate_of(duty.delay_h),
        (_COVERED, _REPAIR): rate_of(duty.activation_h),
        (_REPAIR, _STARTING): rate_of(repair_h),
        (_STARTING, _RUNNING): rate_of(duty.start_h),
        (_IDLE_REPAIR, _REPAIR): calls,
        (_IDLE_REPAIR, _RESERVE): rate_of(repair_h),
        **dict.fromkeys(((state, _RESERVE) for state in (_RUNNING, _STARTING)), releases),
        **dict.fromkeys(((s, _IDLE_REPAIR) for s in (_FAULTY, _COVERED, _REPAIR)), releases),
    }
    chances = steady_state(rates, 7)
    return chances[_REPAIR] / sum(chances[_STARTING : _REPAIR + 1])


def calls_from_merit(
    before: Sequence[UnitStates], table: CapacityTable, peak_mw: float
) -> tuple[float, float] | None:
    """The hours needed and idle, from the units that run first. None if it is always needed.

    α = Σ λᵢ·P(capacity out > reserve − capacity of i), and β is the mean of their μ.
    """
    if sum(unit.levels_mw[0] for unit in before) < peak_mw - NO_LOSS_MW:
        return None
    failing = [unit for unit in before if unit.can_fail and unit.repair_rate]
    tipping = table.sums[
        0, table.short_levels(np.array([peak_mw + u.levels_mw[0] for u in failing]))
    ]
    calls = float(tipping @ [u.repair_rate * (1 / u.chances[0] - 1) for u in failing])
    releases = sum(unit.repair_rate for unit in failing) / (len(failing) or 1)
    return HOURS_PER_YEAR / (releases or 1), HOURS_PER_YEAR / max(calls, 1e-12)
