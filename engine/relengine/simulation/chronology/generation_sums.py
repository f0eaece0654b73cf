"""Sums over the simulated years. They take the same memory for any number of years."""

import math

import numpy as np

from relengine.arrays import Floats
from relengine.probability.intervals import skewed_interval, wilson_interval
from relengine.results.result import Index
from relengine.simulation.chronology.generation import ENERGY, HOURS, GenerationLosses

DURATION_EDGES_H = (1, 2, 4, 8, 12, 24)
_EDGES = np.geomspace(1e-4, 1e10, 3241)
"""Of a year's hours or MWh, 1 % apart."""


class YearSums:
    def __init__(self, weather_years: int) -> None:
        self.passes = 0
        self.sums, self._squares = np.zeros((2, weather_years, 4))
        self._spread = np.zeros((2, len(_EDGES) + 1), int)
        self.durations = np.zeros(len(DURATION_EDGES_H) + 1, int)
        self.longest_h = 0.0
        self._worst = np.zeros(4)

    def add(self, years: GenerationLosses) -> None:
        self.passes += len(years.figures)
        self.sums += years.figures.sum(axis=0)
        self._worst = np.maximum(self._worst, years.figures.max(axis=(0, 1)))
        self._squares += (years.figures**2).sum(axis=0)
        for counts, values in zip(self._spread, years.figures.reshape(-1, 4).T, strict=False):
            counts += np.bincount(np.searchsorted(_EDGES, values), minlength=len(counts))
        classes = np.searchsorted(DURATION_EDGES_H, years.durations_h)
        self.durations += np.bincount(classes, minlength=len(self.durations))
        self.longest_h = max(self.longest_h, float(years.durations_h.max(initial=0)))

    @property
    def count(self) -> int:
        return self.passes * len(self.sums)

    @property
    def events(self) -> int:
        """The years with a loss."""
        return self.count - int(self._spread[HOURS, 0])

    def _errors(self) -> Floats:
        """Every weather year is drawn equally often, so only the spread within each one counts."""
        spread = np.maximum(self._squares - self.sums**2 / self.passes, 0) / max(self.passes - 1, 1)
        errors: Floats = np.sqrt(spread.sum(axis=0) / self.passes) / len(self.sums)
        return errors if self.passes > 1 else self.sums.mean(axis=0)

    @property
    def relative_error(self) -> float:
        energy = self.sums[:, ENERGY].sum() / self.count
        return float(self._errors()[ENERGY] / energy) if energy else math.inf

    def mean(self, figure: int, most: float) -> Index:
        """With none drawn, the bound takes `most` for each year that may have had some."""
        mean = float(self.sums[:, figure].sum()) / self.count
        if not mean:
            return Index(0.0, "sampled", 0.0, most * wilson_interval(0, self.count)[1])
        error = float(self._errors()[figure])
        # The energy has so long a tail that the next record is far above the last.
        heaviest = (2 if figure == ENERGY else 1) * float(self._worst[figure]) / self.count
        return Index(
            mean, "sampled", *skewed_interval(mean, error * (error > 1e-7 * mean), heaviest)
        )

    def quantile(self, figure: int, share: float) -> float:
        """To 1 %."""
        at = int(np.searchsorted(self._spread[figure].cumsum(), share * self.count - 1e-9))
        return float(f"{_EDGES[min(at, len(_EDGES) - 1)] / 1.005:.3g}") if at else 0.0

    def exceeded(self, figure: int) -> tuple[list[float], list[float]]:
        """Values, and the share of the years that reach each."""
        at = np.flatnonzero(self._spread[figure, 1:])
        shares = self._spread[figure, :0:-1].cumsum()[::-1][at] / self.count
        return _EDGES[at].tolist(), shares.tolist()
