"""The demand of a load that gives its peak and its average, and no profile."""

from collections.abc import Mapping

import numpy as np

from relengine.arrays import Floats

_CYCLE_H = 23.618
"""Under a day, so that every day has a peak, and no hour of the clock or season is favoured."""


def ranks_of(profiled_mw: Floats) -> Floats:
    """Each hour's rank, from 0 at the highest. Equal hours rise and fall about once a day."""
    phase = np.arange(len(profiled_mw)) / _CYCLE_H % 1
    order = np.lexsort((np.minimum(phase, 1 - phase), -profiled_mw))
    return order.argsort().astype(float)


def duration_curve(load_factor: float, ranks: Floats) -> Floats:
    """Per unit of the peak. Its top is 1, and its mean is the load factor f.

    With u the share of the hours that are higher, it is 1 − 2(1 − f)u while that stays above 0,
    and (1 − u)^(1/f − 1) for a load factor under one half.
    """
    count = len(ranks)
    if count == 1 or load_factor * count <= 1:  # Not even one whole hour at the peak.
        return np.where(ranks == 0, load_factor * count, 0.0)
    if load_factor >= 0.5:
        return 1 - 2 * (1 - load_factor) * ranks / (count - 1)
    curve: Floats = (1 - (ranks + 0.5) / count) ** (1 / load_factor - 1)
    curve[ranks == 0] = 0
    curve *= (load_factor * count - 1) / curve.sum()
    curve[ranks == 0] = 1
    return curve


def pooled(
    load_factors: Mapping[str, float], peaks_mw: Mapping[str, float], most: int
) -> dict[str, float]:
    """At most so many load factors. Neighbours share the one that keeps their energy."""
    own = np.array(list(load_factors.values()))
    if len(np.unique(own)) <= most:
        return dict(load_factors)
    band = ((most - 1) * (own / own.max()) ** 0.5).astype(np.intp)
    weights = np.abs([peaks_mw[name] for name in load_factors])
    shared = np.bincount(band, weights * own)[band] / np.bincount(band, weights)[band]
    return dict(zip(load_factors, shared.tolist(), strict=True))
