"""How many equal units to put in parallel, in one set and in sets in series."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Designs = NDArray[np.intp]
"""A row for each design, with the number of units in each set."""
_SAME = 1e-11


def relative_cost(units: int, q: float, beta: float) -> float:
    """C/y = n + β·qⁿ, where β is the cost of being out for the whole life, over a unit's price."""
    return units + beta * q**units


def real_optimum(q: float, beta: float) -> float:
    return math.log(-1 / (beta * math.log(q))) / math.log(q)


def whole_optimum(q: float, beta: float) -> int:
    """The first n after which one more unit saves no more than it costs. Rounding can miss it."""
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


def envelope(q: Sequence[float], prices: Sequence[float], most_units: Sequence[int]) -> Designs:
    """The designs that are more available than every cheaper one, the cheapest first.

    A design on it is also on the envelope of its first sets. So it grows a set at a time, and
    never lists the rest. Of equal designs, the first in dictionary order stays.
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


def annuity(interest: float, years: int) -> float:
    """The present worth of 1 at the end of each year."""
    return (1 - (1 + interest) ** -years) / interest if interest else float(years)
