"""How many equal units to put in parallel, in one set and in sets in series.

Source: the chapter on the economic design of substations in the Cairo University/MIT report.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean, geometric_mean

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR

Designs = NDArray[np.intp]
"""(designs, sets): the number of units in each set."""
_SAME = 1e-11


def relative_cost(units: int, q: float, beta: float) -> float:
    """C/y = n + β·qⁿ, where β is the cost of being out for the whole life, over a unit's price."""
    return units + beta * q**units


def real_optimum(q: float, beta: float) -> float:
    """n = ln(−1 / (β·ln q)) / ln q, at which dC/dn = 0."""
    return math.log(-1 / (beta * math.log(q))) / math.log(q)


def whole_optimum(q: float, beta: float) -> int:
    """The least n with β·qⁿ·(1 − q) ≤ 1: one more unit would save no more than it costs."""
    units = max(1, math.floor(-math.log(beta * (1 - q)) / math.log(q)))
    while beta * q**units * (1 - q) > 1:
        units += 1
    return units


def balanced_units(q: Sequence[float], total: int) -> list[float]:
    """The real counts that add up to `total` and make qᵐ·ln q the same in every set."""
    log_q = np.log(q)
    offset = np.log(-log_q)
    level = (total + (offset / log_q).sum()) / (1 / log_q).sum()
    counts: list[float] = ((level - offset) / log_q).tolist()
    return counts


def unavailability_of(designs: Designs, q: Sequence[float]) -> NDArray[np.float64]:
    """1 − Π (1 − qᵐ), with all its digits."""
    lost: NDArray[np.float64] = -np.expm1(np.log1p(-np.power(q, designs)).sum(axis=1))
    return lost


def frequency_of(designs: Designs, q: Sequence[float], repair_h: Sequence[float | None]) -> Floats:
    """f = A·Σ m·μ·qᵐ / (1 − qᵐ) a year: a set that is down comes back with its first repair.

    NaN if a set has no repair time.
    """
    down = np.power(q, designs)
    failing = designs * HOURS_PER_YEAR / np.array(repair_h, float) * down / (1 - down)
    per_year: Floats = (1 - unavailability_of(designs, q)) * failing.sum(axis=1)
    return per_year


@dataclass(frozen=True)
class CommonLoss:
    """One more set in series with every design, which more units do not escape."""

    q: float = 0.0
    frequency: float = 0.0

    @staticmethod
    def between(q: tuple[float, float], frequency: tuple[float, float]) -> "CommonLoss":
        """From a scheme's figures without it and with it, by the two rules below."""
        own_q = max(q[1] - q[0], 0.0) / (1 - q[0])
        return CommonLoss(own_q, max(frequency[1] - (1 - own_q) * frequency[0], 0.0) / (1 - q[0]))

    def unavailability_with(self, q: Floats) -> Floats:
        """Q = q₁ + (1 − q₁)·q₂."""
        return self.q + (1 - self.q) * q

    def frequency_with(self, q: Floats, frequency: Floats) -> Floats:
        """f = f₁·(1 − q₂) + f₂·(1 − q₁)."""
        return self.frequency * (1 - q) + frequency * (1 - self.q)


def mean_unit(
    q: Sequence[Sequence[float]], failure_rates: Sequence[float] | None
) -> tuple[float, float | None]:
    """The q and repair time of equal units that stand for unequal elements in parallel.

    `q` has each element's components. The geometric mean of the elements' q keeps the set's
    unavailability, and the plain mean of their μ = λ·(1 − q)/q keeps its frequency.
    """
    own_q = [1 - math.prod(1 - each for each in element) for element in q]
    if failure_rates is None:
        return geometric_mean(own_q), None
    repairs = [rate * (1 - each) / each for rate, each in zip(failure_rates, own_q, strict=True)]
    return geometric_mean(own_q), HOURS_PER_YEAR / fmean(repairs)


def envelope(q: Sequence[float], prices: Sequence[float], most_units: Sequence[int]) -> Designs:
    """The designs that are more available than every cheaper one, the cheapest first.

    Dynamic programming. A design on it is also on the envelope of its first sets, so it grows a
    set at a time. Of equal designs, the first in dictionary order stays.
    """
    designs = np.empty((1, 0), np.intp)
    cost = np.zeros(1)
    loss = np.zeros(1)
    for each_q, price, most in zip(q, prices, most_units, strict=True):
        before, units = np.divmod(np.arange(len(designs) * most), most)
        designs = np.column_stack([designs[before], units + 1])
        cost = cost[before] + price * (units + 1)
        loss = loss[before] - np.log1p(-(each_q ** (units + 1)))
        kept = np.sort(_undominated(cost, loss))
        designs = designs[kept]
        cost = cost[kept]
        loss = loss[kept]
    return designs[np.argsort(cost)]


def _undominated(cost: NDArray[np.float64], loss: NDArray[np.float64]) -> NDArray[np.intp]:
    by_cost = np.argsort(cost, kind="stable")
    is_dearer = np.diff(cost[by_cost], prepend=-np.inf) > _SAME * cost[by_cost]
    firsts = np.flatnonzero(is_dearer)
    level = np.cumsum(is_dearer) - 1
    least = np.minimum.reduceat(loss[by_cost], firsts)
    is_best = loss[by_cost] <= least[level] * (1 + _SAME)
    best = np.minimum.reduceat(np.where(is_best, by_cost, len(cost)), firsts)
    so_far = np.append(np.inf, np.minimum.accumulate(least)[:-1])
    kept: NDArray[np.intp] = best[least < so_far * (1 - _SAME)]
    return kept


def cheapest_near(
    start: Designs, most_units: Sequence[int], cost_of: Callable[[Designs], Floats]
) -> Designs:
    """Steepest descent from the best of `start`, by one unit more or less in one set."""
    steps = np.eye(len(most_units), dtype=np.intp)
    best = start[cost_of(start).argmin()]
    while True:
        rivals: Designs = np.vstack([best, best + steps, best - steps]).clip(1, most_units)
        costs = cost_of(rivals)
        if costs.min() >= costs[0] * (1 - 1e-12):
            return rivals[:1]
        best = rivals[costs.argmin()]
