"""The capacity table: the chance and the frequency of each level of available capacity.

Units are added by convolution: P′(C) = Σ pₖ·P(C − cₖ), over the new unit's states k. The flows that
give the frequency follow the product rule: g′(C) = Σ pₖ·g(C − cₖ) + gₖ·P(C − cₖ).

Source: Billinton and Allan, "Reliability Evaluation of Power Systems", on generating capacity.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import gcd
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats

Rounding = Literal["split", "down", "up"]
NO_LOSS_MW = 1e-6
_PER_MW = 10**9
"""Capacities are added as whole milliwatts, so that equal sums meet in one state."""
_MOST_STEPS = 1 << 21
_MOST_STATES = 200_000
_GRID_STEPS = 1 << 18
_LONG = 20_000
_NEGLIGIBLE = 1e-40


@dataclass(frozen=True)
class UnitStates:
    """Of one unit, the highest level first. A lower one always returns to the highest."""

    levels_mw: tuple[float, ...]
    chances: tuple[float, ...]
    repair_rate: float = 0.0
    """A year; 0 where it is not known."""

    @staticmethod
    def of(pairs: Iterable[tuple[float, float]], repair_rate: float = 0.0) -> "UnitStates":
        merged: dict[float, float] = {}
        for level_mw, chance in pairs:
            merged[level_mw] = merged.get(level_mw, 0.0) + chance
        levels = sorted((level for level, chance in merged.items() if chance > 0), reverse=True)
        return UnitStates(tuple(levels), tuple(map(merged.__getitem__, levels)), repair_rate)

    @staticmethod
    def two(capacity_mw: float, outage_rate: float, repair_rate: float = 0.0) -> "UnitStates":
        return UnitStates.of([(capacity_mw, 1 - outage_rate), (0.0, outage_rate)], repair_rate)

    @property
    def can_fail(self) -> bool:
        return len(self.chances) > 1

    @property
    def mean_mw(self) -> float:
        return sum(mw * chance for mw, chance in zip(self.levels_mw, self.chances, strict=True))

    @property
    def flows(self) -> tuple[float, ...]:
        """Of each state: how often it is left upward, less how often downward."""
        upward = [chance * self.repair_rate for chance in self.chances[1:]]
        return -sum(upward), *upward

    def times(self, factor: float) -> "UnitStates":
        levels = (mw * factor for mw in self.levels_mw)
        return UnitStates.of(zip(levels, self.chances, strict=True), self.repair_rate)


@dataclass(frozen=True)
class CapacityTable:
    levels_mw: Floats
    """Rising. This and the next two are (levels,)."""
    chances: Floats
    flows: Floats
    is_exact: bool = True
    step_mw: float = 0.0
    """Of the grid that the levels lie on, if there is one."""

    @cached_property
    def sums(self) -> Floats:
        """(3, levels + 1). Over the first 0, 1, 2... levels: Σ P, Σ P × MW, and frequency."""
        terms = np.array([self.chances, self.chances * self.levels_mw, self.flows])
        return np.concatenate([np.zeros((3, 1)), terms.cumsum(axis=1)], axis=1)

    def short_levels(self, load_mw: Floats) -> NDArray[np.intp]:
        """How many levels each load exceeds. A load equal to the capacity is served."""
        if not self.step_mw or load_mw.size < _LONG or self._step_count > _MOST_STEPS:
            return np.searchsorted(self.levels_mw, load_mw - NO_LOSS_MW)
        steps = (load_mw - (NO_LOSS_MW + self.levels_mw[0] - self.step_mw)) / self.step_mw
        return np.asarray(self._short_by_step[steps.clip(0, self._step_count).astype(np.intp)])

    @property
    def _step_count(self) -> int:
        return 1 + round(float(self.levels_mw[-1] - self.levels_mw[0]) / self.step_mw)

    @cached_property
    def _short_by_step(self) -> NDArray[np.intp]:
        """A look-up is ten times quicker than a search."""
        middles_mw = self.levels_mw[0] + self.step_mw * (np.arange(self._step_count + 1) - 0.5)
        return np.asarray(np.searchsorted(self.levels_mw, middles_mw))

    def moments(self) -> tuple[float, float, float | None, float | None]:
        """Mean, deviation, skewness, and kurtosis, which is 3 for a normal law."""
        mean_mw = float(self.chances @ self.levels_mw)
        if len(self.chances) == 1:
            return mean_mw, 0.0, None, None
        away = self.levels_mw - mean_mw
        squares = self.chances * away * away
        second = float(squares.sum())
        third = float(squares @ away)
        fourth = float(squares @ (away * away))
        return mean_mw, second**0.5, third / second**1.5, fourth / second**2


def capacity_table(
    units: Sequence[UnitStates], scale_mw: float = 0.0, rounding: Rounding = "split"
) -> CapacityTable:
    """Exact, unless odd capacities give too many levels.

    Then each capacity goes to a fine grid: shared between its two neighbours, or rounded one way
    for a bound. The grid follows `scale_mw`, such as the peak, so that a new unit does not move it.
    """
    whole = {unit: [round(mw * _PER_MW) for mw in unit.levels_mw] for unit in dict.fromkeys(units)}
    total = sum(whole[unit][0] for unit in units)
    finest = next(10**n for n in range(6, 30) if total <= _MOST_STEPS * 10**n)
    is_round = {unit: not any(n % finest for n in levels) for unit, levels in whole.items()}
    step = gcd(*(n for unit, levels in whole.items() if is_round[unit] for n in levels)) or 1
    terms = {u: ([n // step for n in whole[u]], u.chances, u.flows) for u in whole if is_round[u]}
    levels, values = _on_a_grid([terms[unit] for unit in units if is_round[unit]])
    levels = levels * step
    for unit in (
        unit for unit, count in Counter(units).items() for _ in range(count) if not is_round[unit]
    ):
        if len(levels) > _MOST_STATES:
            return _rounded(units, max(scale_mw, total / _PER_MW / 8), rounding)
        levels, values = _with_odd_unit(levels, values, whole[unit], unit)
    step_mw = step / _PER_MW if all(is_round.values()) else 0.0
    return CapacityTable(levels / _PER_MW, values[0], values[1], step_mw=step_mw)


_Terms = tuple[Sequence[int], Sequence[float], Sequence[float]]


def _on_a_grid(units: list[_Terms]) -> tuple[NDArray[np.int64], Floats]:
    """The levels that occur; and a row each of chances and flows, which obey the product rule."""
    lowest = 0
    values = np.array([[1.0], [0.0]])
    for steps, chances, flows in sorted(units, key=lambda terms: max(terms[0])):
        least = min(steps)
        size = values.shape[1]
        wider = np.zeros((2, size + max(steps) - least))
        for at, chance, flow in zip(steps, chances, flows, strict=True):
            part = wider[:, at - least : at - least + size]
            part += chance * values
            if flow:
                part[1] += flow * values[0]
        lowest = lowest + least
        values = wider
        if size > _LONG:  # A great fleet's table is mostly states that never happen.
            is_seen = values[0] > _NEGLIGIBLE
            first = int(is_seen.argmax())
            last = len(is_seen) - int(is_seen[::-1].argmax())
            lowest = lowest + first
            values = values[:, first:last]
    occurring = np.flatnonzero(values[0])
    return occurring + lowest, values[:, occurring]


def _with_odd_unit(
    levels: NDArray[np.int64], values: Floats, own: list[int], unit: UnitStates
) -> tuple[NDArray[np.int64], Floats]:
    sums, place = np.unique(np.add.outer(own, levels).ravel(), return_inverse=True)
    chances = np.outer(unit.chances, values[0])
    flows = np.outer(unit.chances, values[1]) + np.outer(unit.flows, values[0])
    return sums, np.array([np.bincount(place, each.ravel()) for each in (chances, flows)])


def _rounded(units: Sequence[UnitStates], scale_mw: float, rounding: Rounding) -> CapacityTable:
    step_mw = 2.0 ** np.ceil(np.log2(scale_mw / _GRID_STEPS))
    levels, values = _on_a_grid([on_grid(unit, step_mw, rounding) for unit in units])
    return CapacityTable(levels * step_mw, values[0], values[1], False, float(step_mw))


def on_grid(unit: UnitStates, step_mw: float, rounding: Rounding = "split") -> _Terms:
    below, part = np.divmod(np.array(unit.levels_mw) / step_mw, 1)
    above = {"split": part, "down": 0 * part, "up": np.ceil(part)}[rounding]
    shares = np.concatenate([1 - above, above])
    steps = np.concatenate([below, below + 1]).astype(int)
    kept = shares > 0
    chances, flows = (
        (np.tile(each, 2) * shares)[kept].tolist() for each in (unit.chances, unit.flows)
    )
    return steps[kept].tolist(), chances, flows
