"""95 % intervals of sampled figures."""

import math

Z = 1.959963984540054
_TAIL = 0.025


def wilson_interval(hits: int, trials: int) -> tuple[float, float]:
    """Wilson's score interval, (x + z²/2 ± z·√(x(n − x)/n + z²/4)) / (n + z²).

    Unlike the normal one, it does not collapse when there is no hit.
    """
    middle = (hits + Z**2 / 2) / (trials + Z**2)
    half = Z * math.sqrt(hits * (trials - hits) / trials + Z**2 / 4) / (trials + Z**2)
    return max(middle - half, 0.0) if hits else 0.0, min(middle + half, 1.0)


def skewed_interval(mean: float, error: float, heaviest: float = 0.0) -> tuple[float, float]:
    """Of a mean that rare, large values make up, given its standard error.

    It is Fay and Feuer's interval: the quantiles of a gamma law with the shape m²/v and the scale
    v/m, for the mean m and its variance v. It tends to the normal one. A small sample has seldom
    met its worst, so the upper end allows for one more of the `heaviest` share in the mean.
    """
    from scipy.special import gammaincinv  # scipy is slow to import.

    if error <= 1e-9 * mean:
        return mean, mean
    more = max(heaviest, error**2 / mean)
    ends = (mean, error**2, _TAIL), (mean + more, error**2 + more**2, 1 - _TAIL)
    low, high = (float(gammaincinv(m * m / v, tail)) * v / m for m, v, tail in ends)
    return low, high
