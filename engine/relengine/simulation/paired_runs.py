"""Common random numbers: any figure of two variants that were run on the same seeds.

Its error is the jackknife's. With θ₍ᵢ₎ the figure without seed i of n, the variance is
(n − 1)/n · Σ (θ₍ᵢ₎ − mean θ₍ᵢ₎)², and the interval is Student's, with n − 1 degrees of freedom.
See Efron and Tibshirani, An Introduction to the Bootstrap, 1993.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import scipy

from relengine.arrays import Floats
from relengine.results.arithmetic import ends_of
from relengine.results.result import Basis, Index

_WEAKEST_FIRST: tuple[Basis, ...] = ("sampled", "bounded", "approximate", "exact")
"""Sampled goes first here, for the seeds then give the interval."""


@dataclass(frozen=True)
class PairedRuns:
    """One index of one variant: a row for each seed, and a column for each level of load."""

    values: Floats
    """(seeds, levels)."""
    low: Floats
    high: Floats
    """Those two are the runs' own ranges, averaged: (levels,)."""
    basis: Basis

    @staticmethod
    def of(by_level: Sequence[Sequence[Index]]) -> "PairedRuns":
        ends = np.array([[ends_of(index) for index in level] for level in by_level], float)
        bases = (index.basis for level in by_level for index in level)
        low, high = ends[:, :, 1:].mean(axis=1).T
        return PairedRuns(ends[:, :, 0].T, low, high, min(bases, key=_WEAKEST_FIRST.index))

    @property
    def mean(self) -> Floats:
        return np.asarray(self.values.mean(axis=0))

    def without(self, seed: int) -> Floats:
        return np.asarray(np.delete(self.values, seed, axis=0).mean(axis=0))


def estimate(figure: Callable[[Floats, Floats], float], a: PairedRuns, b: PairedRuns) -> Index:
    """`figure` takes the two variants' means, and is monotone in each.

    A sampled one has the jackknife's interval over the seeds. For a difference that is Student's
    paired interval, which holds however little the two runs of a seed have in common.
    """
    value = figure(a.mean, b.mean)
    basis = min(a.basis, b.basis, key=_WEAKEST_FIRST.index)
    if basis not in ("sampled", "bounded"):
        return Index(value, basis)
    count = len(a.values)
    if basis == "sampled" and count > 1:
        rest = np.array([figure(a.without(seed), b.without(seed)) for seed in range(count)])
        reach = float(scipy.special.stdtrit(count - 1, 0.975) * rest.std() * (count - 1) ** 0.5)
        if reach > 1e-9 * abs(value):
            return Index(value, basis, value - reach, value + reach)
        if np.array_equal(a.values, b.values) and np.ptp(a.values, axis=0).any():
            return Index(value, basis, value, value)
    # Also where no seed met a loss: the runs' own upper bounds must then speak.
    corners = [figure(x, y) for x in (a.low, a.high) for y in (b.low, b.high)]
    return Index(value, basis, min(corners), max(corners))


def of_one(figure: Callable[[Floats], float], runs: PairedRuns) -> Index:
    index = estimate(lambda mean, _: figure(mean), runs, runs)
    if index.basis == "sampled" and index.low is not None and (index.value or 0) >= 0:
        return Index(index.value, index.basis, max(index.low, 0.0), index.high)
    return index


def pairing_gain(a: PairedRuns, b: PairedRuns) -> float | None:
    """The error that today's difference would have with unrelated seeds, over the one it has."""
    x = a.values[:, 0]
    y = b.values[:, 0]
    return float(((x.var() + y.var()) / paired) ** 0.5) if (paired := (x - y).var()) else None


def precision_of_each(precision: float, runs: int) -> float:
    """The relative error that each of n runs may have, for their mean to have this: β·√n."""
    return min(precision * math.sqrt(runs), 1.0)
