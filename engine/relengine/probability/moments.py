"""Sums of weighted samples by part, and the estimates that they give."""

from dataclasses import dataclass

import numpy as np

from relengine.arrays import Floats, Ints


@dataclass(frozen=True)
class Moments:
    """Of some columns, beside a control whose true mean is known: what generation alone loses."""

    counts: Ints
    sums: Floats
    """By part, then by column. The control is the last column, as in the two that follow."""
    squares: Floats
    products: Floats
    """With the control."""
    controlled: Floats
    """Of each column, the sum that falls to generation."""
    heaviest: Floats

    @staticmethod
    def of(counts: Ints, parts: Ints, values: Floats, control: Floats, own: Floats) -> "Moments":
        """The rows are the samples that are not zero. `own` is generation's share in each."""
        table = np.column_stack([values, control])
        by_part = 1.0 * (np.arange(len(counts))[:, None] == parts)
        sums, squares, products = (by_part @ t for t in (table, table**2, table * control[:, None]))
        return Moments(
            counts, sums, squares, products, own @ values, np.abs(values).max(axis=0, initial=0)
        )

    def __add__(self, other: "Moments") -> "Moments":
        return Moments(
            self.counts + other.counts,
            self.sums + other.sums,
            self.squares + other.squares,
            self.products + other.products,
            self.controlled + other.controlled,
            np.maximum(self.heaviest, other.heaviest),
        )

    @property
    def count(self) -> int:
        return int(self.counts.sum())

    def estimate(self, shares: Floats | float = 0.0, exact: float = 0.0) -> tuple[Floats, Floats]:
        """Means and standard errors, by column, of a stratified sample with a control variate.

        With y = x − share·control, the mean is Σ y / N + share·exact, and its error √(Σ n·s²) / N,
        over the parts, each with n samples whose y have the variance s².
        """
        sums = self.sums[:, :-1] - shares * self.sums[:, -1:]
        squares = self.squares[:, :-1] - 2 * shares * self.products[:, :-1]
        squares += shares**2 * self.squares[:, -1:]
        counts = self.counts[:, None]
        spread = (squares - sums**2 / counts).clip(0) * counts / (counts - 1)
        return sums.sum(axis=0) / self.count + shares * exact, np.sqrt(
            spread.sum(axis=0)
        ) / self.count
