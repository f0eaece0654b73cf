"""Laws of up and down times, fitted with the unfinished times censored; and a test for trend."""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relresources.messages import Message

Times = NDArray[np.float64]
LEAST_TIMES = 3


class Fit(NamedTuple):
    name: str
    parameters: str
    law: Any
    """A frozen scipy distribution."""
    aic: float
    distance: float
    """Kolmogorov's, from the Kaplan-Meier curve."""
    p_value: float
    """Of that distance. Too kind, since the law was fitted to the same times."""


def kaplan_meier(finished: Times, unfinished: Times) -> tuple[Times, Times]:
    """The distinct finished times, and the chance of having ended by each.

    Kaplan and Meier's F(t) = 1 − Π (1 − d/n), where d of the n that are at risk end at each time.
    """
    times, ends = np.unique(finished, return_counts=True)
    everything = np.sort(np.concatenate([finished, unfinished]))
    at_risk = len(everything) - np.searchsorted(everything, times)
    return times, 1 - np.cumprod(1 - ends / at_risk)


def fit_laws(finished: Times, unfinished: Times) -> list[Fit]:
    """By maximum likelihood, ln L = Σ ln f(finished) + Σ ln S(unfinished). None for too few times.

    The best comes first, by Akaike's criterion 2k − 2·ln L for a law of k parameters.
    """
    from scipy import stats  # Slow to import.

    finished = finished[finished > 0]
    unfinished = unfinished[unfinished > 0]
    if len(finished) < LEAST_TIMES:
        return []
    mean_h = (finished.sum() + unfinished.sum()) / len(finished)
    laws: list[tuple[str, str, Any, int]] = [
        ("Exponential", Message("mean {mean_h:.4g} h", mean_h=mean_h), stats.expon(scale=mean_h), 1)
    ]
    if finished.min() < finished.max():
        data = stats.CensoredData(uncensored=finished / mean_h, right=unfinished / mean_h)
        shape, _, scale = stats.weibull_min.fit(data, 1.0, floc=0, scale=1.0)
        sigma, _, median = stats.lognorm.fit(data, 1.0, floc=0, scale=1.0)
        scale = scale * mean_h
        median = median * mean_h
        laws += [
            (
                "Weibull",
                Message("shape {shape:.3g}, scale {scale:.4g} h", shape=shape, scale=scale),
                stats.weibull_min(shape, scale=scale),
                2,
            ),
            (
                "Lognormal",
                Message("median {median:.4g} h, σ {sigma:.3g}", median=median, sigma=sigma),
                stats.lognorm(sigma, scale=median),
                2,
            ),
        ]
    times, shares = kaplan_meier(finished, unfinished)
    fits = []
    for name, parameters, law, freedom in laws:
        likelihood = law.logpdf(finished).sum() + law.logsf(unfinished).sum()
        distance = float(np.abs(law.cdf(times) - [shares, np.append(0, shares[:-1])]).max())
        p_value = float(stats.kstwo.sf(distance, len(finished)))
        fits.append(
            Fit(name, parameters, law, float(2 * freedom - 2 * likelihood), distance, p_value)
        )
    return sorted(fits, key=lambda fit: fit.aic)


def laplace_trend(event_times: Times, watched: float) -> tuple[float, float]:
    """Laplace's U = (mean time − T/2) / (T·√(1/12n)), and its two-sided p.

    U above 0 means that the events come ever more often.
    """
    u = (float(event_times.mean()) - watched / 2) / (
        watched * math.sqrt(1 / (12 * len(event_times)))
    )
    return u, math.erfc(abs(u) / math.sqrt(2))
