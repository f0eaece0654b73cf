"""The uncertainty of logged failure rates, carried to an index by Monte Carlo.

A rate's posterior is a gamma law of shape k, so the rate over its estimate is Gamma(k, 1/k). The
index is a sum of `Terms`, which is worked out again for each draw. Ratios are (posteriors, draws).
See Atwood and others, Handbook of Parameter Estimation for Probabilistic Risk Assessment, 2003.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.project import Case
from relengine.probability.terms import Terms

_DRAWS = 8000
_MOST_TERMS = 2000
_AT_A_TIME = 500

FactorsOf = Callable[[Floats], tuple[Floats, Floats | float]]
"""Turns the ratios into the terms' factors, and a scale for all the terms, (draws,)."""


def as_rates(ratios: Floats) -> tuple[Floats, float]:
    """For terms that are products of rates."""
    return ratios, 1.0


def as_unavailabilities(q: Sequence[float]) -> FactorsOf:
    """For products of q = λ / (λ + μ), which a ratio x multiplies by x / (1 + q·(x − 1))."""
    now = np.array(q)[:, None]
    return lambda ratios: (ratios / (1 + now * (ratios - 1)), 1.0)


def as_odds(chances: Floats, numbers: Ints) -> FactorsOf:
    """For the probabilities of whole states. Both arrays are (events,), with −1 for no posterior.

    An event's odds grow as its rate does, so a state's probability grows by Π x over what is on,
    divided by Π (1 + p·(x − 1)) over all the events.
    """
    drawn = np.flatnonzero(numbers >= 0)

    def factors_of(ratios: Floats) -> tuple[Floats, Floats]:
        sums = 1 + chances[drawn, None] * (ratios[numbers[drawn]] - 1)
        return ratios, 1 / sums.prod(axis=0)

    return factors_of


@dataclass(frozen=True)
class Posteriors:
    ids: tuple[str, ...]
    shapes: Floats

    @staticmethod
    def of(case: Case) -> "Posteriors":
        shapes = {
            c.id: c.from_history.rate_shape
            for c in case.components()
            if c.from_history and c.from_history.rate_shape
        }
        ids = tuple(sorted(shapes))
        return Posteriors(ids, np.array([shapes[name] for name in ids]))

    def numbers(self, names: Iterable[str]) -> Ints:
        """−1 for one whose rate is not from a log."""
        number = {name: at for at, name in enumerate(self.ids)}
        return np.array([number.get(name, -1) for name in names], np.intp)

    def growth_range(self, terms: Terms, factors_of: FactorsOf) -> Floats:
        """The 2.5 and 97.5 % points of each figure, over its present value: (figures, 2)."""
        terms = terms.thinned(_MOST_TERMS)
        random = np.random.default_rng(0)
        shapes = self.shapes[:, None]
        growths = []
        for _ in range(_DRAWS // _AT_A_TIME):
            factors, scale = factors_of(random.gamma(shapes, 1 / shapes, (len(shapes), _AT_A_TIME)))
            growths.append(terms.growth(factors) * np.reshape(scale, (-1, 1)))
        return np.asarray(np.quantile(np.concatenate(growths), [0.025, 0.975], axis=0).T)
