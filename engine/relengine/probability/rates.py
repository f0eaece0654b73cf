"""Failure rates from counts: their intervals, and estimates pooled over a class."""

from collections.abc import Sequence

import numpy as np

_TAIL = 0.025
_SHAPE_RANGE = (0.5, 20.0)


def rate_interval(failures: int, years: float) -> tuple[float, float]:
    """Garwood's 95 % interval, χ²(0.025, 2n) / 2t to χ²(0.975, 2n + 2) / 2t."""
    from scipy.special import gammaincinv  # scipy is slow to import, and most runs need none.

    low = float(gammaincinv(failures, _TAIL)) if failures else 0.0
    return low / years, float(gammaincinv(failures + 1, 1 - _TAIL)) / years


def count_range(expected: float) -> tuple[int, int]:
    """The counts between which a Poisson count falls at least 95 % of the time."""
    from scipy.special import pdtr

    counts = np.arange(int(expected + 3 * expected**0.5) + 3)
    least, most = np.searchsorted(pdtr(counts, expected), [_TAIL, 1 - _TAIL]).tolist()
    return least, most


def mean_time_interval(count: int, total_h: float) -> tuple[float, float]:
    """The 95 % interval of the mean of `count` exponential times."""
    from scipy.special import gammaincinv

    low, high = total_h / gammaincinv(count, np.array([1 - _TAIL, _TAIL]))
    return float(low), float(high)


def pooled_rate(failures: int, years: float, prior_rate: float, shape: float) -> float:
    """The gamma-Poisson posterior mean, (a + n) / (a / m + t)."""
    return (shape + failures) / (shape / prior_rate + years)


def pooled_repair_h(failures: int, forced_h: float, prior_repair_h: float) -> float:
    """The prior counts as one more repair."""
    return (prior_repair_h + forced_h) / (1 + failures)


def fitted_shape(failures: Sequence[int], expected: Sequence[float]) -> float:
    """The negative binomial's likeliest shape: high where a class's members are alike."""
    from scipy.optimize import minimize_scalar
    from scipy.special import gammaln

    n, mean = np.asarray(failures), np.asarray(expected)

    def surprise(a: float) -> float:
        terms = gammaln(a + n) - gammaln(a) + a * np.log(a) - (a + n) * np.log(a + mean)
        return -float(terms.sum())

    best = minimize_scalar(surprise, bounds=_SHAPE_RANGE, method="bounded", options={"xatol": 1e-9})
    return min((float(best.x), *_SHAPE_RANGE), key=surprise)
