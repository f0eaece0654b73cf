"""Each week's risk with some units out: exactly, and fast enough for a search."""

import math
import time
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from relengine.adequacy.maintenance.free_months import KEYS
from relengine.adequacy.risk import FEW_STATES, Risk
from relengine.adequacy.system import System
from relengine.adequacy.units import Unit
from relengine.arrays import Floats
from relengine.model.demand import WEEKS, Hours
from relengine.probability.capacity import NO_LOSS_MW, UnitStates, on_grid
from relengine.progress import Progress

Spectrum = NDArray[np.complex128]
Weekly = dict[str, Floats]
"""Each week's part of each index in `KEYS`."""
OutByWeek = Sequence[Sequence[Unit]]
_HURRY_S = 0.6
_MOST_LEVELS = 4096
_ROUND_OFF = 1e-9
_NUDGE = 1e-9 * math.pi
"""Keeps a spectrum from being exactly 0, which could not be divided out again."""


def exact_by_week(system: System, out: OutByWeek, progress: Progress) -> tuple[Weekly, bool]:
    """And whether all are exact."""
    totals = []
    is_exact = True
    for week, units in enumerate(out):
        progress.report(week / len(out), "The risk of each week")
        risk = _risk_of_week(system, week, units)
        totals.append(risk.totals())
        is_exact &= risk.is_exact
    return {key: np.array([getattr(week, key) for week in totals]) for key in KEYS}, is_exact


def hurried_by_week(system: System, out: OutByWeek, estimate: Weekly) -> Weekly:
    """The riskiest weeks get their own table while a Stop can wait. The rest keep the estimate."""
    due_s = time.monotonic() + _HURRY_S
    found = {key: estimate[key].copy() for key in KEYS}
    for week in np.argsort(-estimate["lole_h"]).tolist():
        if time.monotonic() >= due_s:
            break
        totals = _risk_of_week(system, week, out[week], FEW_STATES).totals()
        for key in KEYS:
            found[key][week] = getattr(totals, key)
    return found


def _risk_of_week(
    system: System, week: int, out: Sequence[Unit], most_states: int | None = None
) -> Risk:
    hours = system.hours.part(np.flatnonzero(system.hours.weeks == week))
    return Risk(system.without({unit.id for unit in out}).units, hours, most_states=most_states)


class Spectra:
    """A convolution is a product of spectra. So to take a unit out of a week is one division.

    It is an estimate: capacities are put on a grid, and a unit with a profile is taken at its
    mean level, or off the load if it has no overhaul.
    """

    def __init__(self, system: System) -> None:
        self._hours = hours = system.hours
        self._levels = {n: float(v.mean()) for n, v in system.hours.levels.items()}
        varying = [
            u for u in system.units if u.generator.profile and not u.generator.maintenance_weeks
        ]
        self._offset_mw = sum(
            (u.states.mean_mw * hours.levels[u.generator.profile] for u in varying),
            0 * hours.load_mw,
        )
        states = [self.states_of(unit) for unit in system.without({u.id for u in varying}).units]
        total_mw = sum(each.levels_mw[0] for each in states) or 1.0
        common_mw = math.gcd(*(round(1000 * mw) for each in states for mw in each.levels_mw)) / 1000
        self._step_mw = max(common_mw, total_mw / _MOST_LEVELS)
        self._size = 2 + sum(math.ceil(each.levels_mw[0] / self._step_mw) for each in states)
        self._size += self._size % 2
        self._known: dict[UnitStates, Spectrum] = {}
        self._intact = np.ones(self._size // 2 + 1, complex)
        for each in states:
            self._intact *= self.of(each)

    def weeks(self, key: str) -> Spectrum:
        """With no unit out. A week's risk is the real part of its row's sum."""
        hours = self._hours
        risks = np.zeros((WEEKS, self._size))
        for factor, chance in hours.forecasts:
            load_mw = factor * hours.load_mw - self._offset_mw
            risks += chance * self._by_capacity(hours, load_mw, key)
        weights = np.r_[1, np.full(self._size // 2 - 1, 2), 1] / self._size
        return np.asarray(np.fft.rfft(risks).conj() * weights * self._intact)

    def estimate(self, out: OutByWeek, with_none: Weekly) -> Weekly:
        """At once, however great the fleet: the exact risk with no unit out, times its rise."""
        away = np.ones((WEEKS, len(self._intact)), complex)
        for week, units in enumerate(out):
            for unit in units:
                away[week] /= self.of(self.states_of(unit))
        found = {}
        for key, exact in with_none.items():
            weeks = self.weeks(key)
            before = weeks.sum(axis=1).real
            after = np.maximum((weeks * away).sum(axis=1).real, before)
            rise = after / np.maximum(before, _ROUND_OFF)
            found[key] = np.where(before > _ROUND_OFF, exact * rise, exact + after - before)
        return found

    def states_of(self, unit: Unit) -> UnitStates:
        return (
            unit.states.times(self._levels[unit.generator.profile])
            if unit.generator.profile
            else unit.states
        )

    def of(self, states: UnitStates) -> Spectrum:
        if states not in self._known:
            steps, chances, _ = on_grid(states, self._step_mw)
            self._known[states] = np.fft.rfft(np.bincount(steps, chances, self._size)) + _NUDGE
        return self._known[states]

    def _by_capacity(self, hours: Hours, load_mw: Floats, objective: str) -> Floats:
        """Each week's risk at each level of capacity."""
        weeks = hours.weeks
        if objective == "lole_d":
            load_mw = np.maximum.reduceat(load_mw, hours.day_starts)
            weeks = weeks[hours.day_starts]
        short = np.ceil((load_mw - NO_LOSS_MW) / self._step_mw).clip(0, self._size).astype(int)
        cell = weeks * (self._size + 1) + short
        shape = (WEEKS, self._size + 1)
        count, mw = (
            np.bincount(cell, each, shape[0] * shape[1])
            .reshape(shape)[:, :0:-1]
            .cumsum(axis=1)[:, ::-1]
            for each in (None, load_mw)
        )
        risks = (
            mw - count * self._step_mw * np.arange(self._size) if objective == "eens_mwh" else count
        )
        return np.asarray(risks * hours.per_year, float)
