"""Failure rates from counts: their intervals, and estimates pooled over a class."""

from collections.abc import Sequence
from typing import NamedTuple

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
    """Of the mean of n exponential times: 2T / χ²(0.975, 2n) to 2T / χ²(0.025, 2n)."""
    from scipy.special import gammaincinv

    low, high = total_h / gammaincinv(count, np.array([1 - _TAIL, _TAIL]))
    return float(low), float(high)


class Gamma(NamedTuple):
    """What is known of a rate. The shape is mean² / variance: the failures that it is worth."""

    mean: float
    shape: float


def pooled_rate(failures: int, years: float, prior: Gamma) -> Gamma:
    """The gamma-Poisson posterior, with the mean (a + n) / (a / m + t).

    As far as the record contradicts the prior, it is mixed with the posterior of a vague one.
    """
    from scipy.special import betainc

    prior_years = prior.shape / prior.mean
    pooled = Gamma((prior.shape + failures) / (prior_years + years), prior.shape + failures)
    vague_shape = max(failures, 0.5)
    vague = Gamma(vague_shape / years, vague_shape)
    # The prior predicts a negative binomial count.
    p = prior_years / (prior_years + years)
    at_most = float(betainc(prior.shape, failures + 1, p))
    at_least = float(betainc(failures, prior.shape, 1 - p)) if failures else 1.0
    weight = _weight_of_prior(min(at_most, at_least))
    mean = weight * pooled.mean + (1 - weight) * vague.mean
    variance = sum(
        share * (part.mean**2 / part.shape + (part.mean - mean) ** 2)
        for share, part in ((weight, pooled), (1 - weight, vague))
    )
    low, high = rate_interval(failures, years)
    return Gamma(min(max(mean, low), high), mean**2 / variance)


def pooled_repair_h(repairs: int, forced_h: float, prior_repair_h: float) -> float:
    """(r + hours) / (1 + n): the prior counts as one more repair, unless they contradict it.

    The hours of a repair that is not finished are in `forced_h`, but it is not in `repairs`.
    """
    pooled_h = (prior_repair_h + forced_h) / (1 + repairs)
    if not (repairs and forced_h):
        return pooled_h
    # Of 1 + n exponential times, the share of the n follows a beta law, with the cdf x^n.
    at_most = (forced_h / (forced_h + prior_repair_h)) ** repairs
    weight = _weight_of_prior(min(at_most, 1 - at_most))
    mean_h = weight * pooled_h + (1 - weight) * forced_h / repairs
    low_h, high_h = mean_time_interval(repairs, forced_h)
    return min(max(mean_h, low_h), high_h)


def _weight_of_prior(tail: float) -> float:
    """`tail` is the chance, by the prior, of a record at least as far out as this one.

    The weight is 1 within the 95 % that the prior predicts, and falls to 0 with `tail` beyond.
    """
    return min(1.0, tail / _TAIL)


def fitted_shape(failures: Sequence[int], expected: Sequence[float]) -> float:
    """The negative binomial's likeliest shape a: high where a class's members are alike.

    It maximises Σ ln Γ(a + n) − ln Γ(a) + a·ln a − (a + n)·ln(a + m), for n failures of m expected.
    """
    from scipy.optimize import minimize_scalar
    from scipy.special import gammaln

    n = np.asarray(failures)
    mean = np.asarray(expected)

    def surprise(a: float) -> float:
        terms = gammaln(a + n) - gammaln(a) + a * np.log(a) - (a + n) * np.log(a + mean)
        return -float(terms.sum())

    best = minimize_scalar(surprise, bounds=_SHAPE_RANGE, method="bounded", options={"xatol": 1e-9})
    return min((float(best.x), *_SHAPE_RANGE), key=surprise)
