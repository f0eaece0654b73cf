"""Sums over independent years, and the estimates that they give. They never grow."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from relengine.arrays import Floats
from relengine.probability.intervals import skewed_interval, wilson_interval
from relengine.results.result import Index, missing

NOT_REACHED = "no year reached it"


@dataclass(frozen=True)
class YearlySums:
    """Of some columns, each a year's sum."""

    years: int
    sums: Floats
    squares: Floats
    worst: Floats

    @staticmethod
    def of(values: Floats) -> "YearlySums":
        return YearlySums(
            len(values), values.sum(axis=0), (values**2).sum(axis=0), values.max(axis=0, initial=0)
        )

    def __add__(self, other: "YearlySums") -> "YearlySums":
        return YearlySums(
            self.years + other.years,
            self.sums + other.sums,
            self.squares + other.squares,
            np.maximum(self.worst, other.worst),
        )

    @cached_property
    def variances(self) -> Floats:
        """Of the means. One year alone tells nothing, so its error is as large as its value."""
        if self.years < 2:
            return self.squares
        spread = self.squares - self.sums**2 / self.years
        return np.asarray(spread * (spread > 1e-12 * self.squares) / self.years / (self.years - 1))

    def relative_error(self, at: int) -> float:
        mean = float(self.sums[at]) / self.years
        return math.sqrt(self.variances[at]) / mean if mean else math.inf

    def mean(self, at: int, most: float) -> Index:
        """With none seen, the bound takes `most` for each year that may have had some."""
        if not (mean := float(self.sums[at]) / self.years):
            high = float(most) * wilson_interval(0, self.years)[1]
            return Index(0.0, "sampled", 0.0, high, NOT_REACHED) if high else Index(0.0)
        # Years that were all alike do not show that the next would be.
        error = math.sqrt(self.variances[at]) or mean / self.years
        heaviest = (float(self.worst[at]) - mean) / self.years
        return Index(mean, "sampled", *skewed_interval(mean, error, heaviest))


@dataclass(frozen=True)
class Lengths:
    """Hours, and the number of stretches that they came in."""

    hours: YearlySums
    counts: YearlySums
    products: Floats

    @staticmethod
    def of(hours: Floats, counts: Floats) -> "Lengths":
        return Lengths(YearlySums.of(hours), YearlySums.of(counts), (hours * counts).sum(axis=0))

    def __add__(self, other: "Lengths") -> "Lengths":
        return Lengths(
            self.hours + other.hours, self.counts + other.counts, self.products + other.products
        )

    def mean_h(self, at: int, if_none: str) -> Index:
        """The interval is the delta method's on a log scale, with Student's t for few stretches."""
        hours = float(self.hours.sums[at])
        count = float(self.counts.sums[at])
        if not (count and hours):
            return missing(if_none)
        mean_h = hours / count
        seen = min(count, self.hours.years)
        if seen < 3:
            return Index(mean_h, "approximate", reason="too few were seen for an interval")
        spread = self.hours.squares[at] - 2 * mean_h * self.products[at]
        spread += mean_h**2 * self.counts.squares[at]
        error = math.sqrt(max(spread, 0) * seen / (seen - 1)) / hours or 1 / seen
        factor = math.exp(float(scipy.special.stdtrit(seen - 1, 0.975)) * error)
        return Index(mean_h, "sampled", mean_h / factor, mean_h * factor)
