"""A figure as a sum of products, so that it can be worked out again for other failure rates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Floats, Ints


class Terms(NamedTuple):
    """Each term grows in proportion to every one of its factors."""

    sets: Ints
    """The factors' numbers: a row a term, padded with −1."""
    values: Floats
    """With every factor at 1: a row a term, and a column a figure."""

    @staticmethod
    def joined(parts: Sequence["Terms"]) -> "Terms":
        width = max(part.sets.shape[1] for part in parts)
        sets = [
            np.pad(part.sets, ((0, 0), (0, width - part.sets.shape[1])), constant_values=-1)
            for part in parts
        ]
        return Terms(np.concatenate(sets), np.concatenate([part.values for part in parts]))

    @staticmethod
    def of_cuts(
        cuts: Sequence[tuple[list[int], float]], whole: float, weights: dict[int, float]
    ) -> "Terms":
        """One figure, from its cuts. What they leave of the `whole` goes to factors by weight."""
        terms = list(cuts)
        if (rest := whole - sum(value for _, value in cuts)) > 0:
            total = sum(weights.values())
            shared = [([at], rest * weight / total) for at, weight in weights.items() if total]
            terms += shared or [([], rest)]
        sets = np.full((len(terms), max([1, *(len(own) for own, _ in terms)])), -1, np.intp)
        for row, (own, _) in zip(sets, terms, strict=True):
            row[: len(own)] = own
        return Terms(sets, np.array([value for _, value in terms]).reshape(-1, 1))

    def renumbered(self, numbers: Ints) -> "Terms":
        """A factor whose new number is −1 stays at 1. Terms that are then alike become one."""
        sets = -np.sort(-np.append(numbers, -1)[self.sets], axis=1)
        sets = sets[:, : max(int((sets >= 0).sum(axis=1).max(initial=0)), 1)]
        sets, which = np.unique(sets, axis=0, return_inverse=True)
        values = np.zeros((len(sets), self.values.shape[1]))
        np.add.at(values, which.ravel(), self.values)
        return Terms(sets, values)

    def thinned(self, most: int) -> "Terms":
        """The large terms stay, and an even pick of the small ones stands for them all."""
        if len(self.sets) <= most:
            return self
        sizes = np.abs(self.values) @ (1 / np.abs(self.values).sum(axis=0).clip(1e-300))
        chances = (sizes * most / sizes.sum()).clip(0, 1)
        kept = np.flatnonzero(np.diff(np.floor(chances.cumsum() + 0.5), prepend=0))
        return Terms(self.sets[kept], self.values[kept] / chances[kept, None])

    def growth(self, factors: Floats) -> Floats:
        """Σ value·Π factor over Σ value: (draws, figures), from `factors` of (factors, draws)."""
        rows, places = np.nonzero(self.sets >= 0)
        holds = scipy.sparse.csr_array(
            (np.ones(len(rows)), (rows, self.sets[rows, places])), (len(self.sets), len(factors))
        )
        grown = np.exp(holds @ np.log(factors.clip(1e-300))).T @ self.values
        return np.asarray(grown / self.values.sum(axis=0).clip(1e-300))
