"""How alike two years' daily peaks are."""

import math
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from relengine.arrays import Floats

SPANS_D = (1, 3, 10)
"""Three days hide the weekend, and ten the drift of the lunar calendar's feasts."""
_Z_95 = 1.96


@dataclass(frozen=True)
class Correlation:
    span_d: int
    first: int
    second: int
    r: float | None
    """None if a year is the same throughout."""
    points: int


def fisher_interval(r: float, n: int) -> tuple[float, float]:
    """The 95 % interval of a correlation from n pairs: tanh(atanh r ± 1.96 / √(n − 3))."""
    if abs(r) >= 1:
        return r, r
    z = math.atanh(r)
    half_width = _Z_95 / math.sqrt(n - 3)
    return math.tanh(z - half_width), math.tanh(z + half_width)


def span_maxima(daily_peaks: Floats, span_d: int) -> Floats:
    """A year a row. The days left over join the last span, so that no peak is lost."""
    firsts = span_d * np.arange(daily_peaks.shape[-1] // span_d)
    return np.maximum.reduceat(daily_peaks, firsts, axis=-1)


def correlations(daily_peaks: Floats) -> list[Correlation]:
    """Pearson's r = cov(x, y) / (σx σy) of each pair of years, on each span's maxima.

    `daily_peaks` has a row a year and a column a day. Source: the Cairo University/MIT report,
    "Correlation of load demand in Lower Egypt".
    """
    found = []
    for span_d in SPANS_D:
        maxima = span_maxima(daily_peaks, span_d)
        for first, second in combinations(range(len(maxima)), 2):
            pair = maxima[[first, second]]
            r = (
                float(np.ravel(np.corrcoef(pair))[1])
                if np.ptp(pair, axis=1).min() > 1e-12
                else None
            )
            found.append(Correlation(span_d, first, second, r, pair.shape[1]))
    return found
