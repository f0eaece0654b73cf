"""The risk of a system with storage: the exact risk without it, times the share that it leaves.

That share is simulated, with the same outages with the stores and without: a ratio estimator.
"""

from functools import cached_property

import numpy as np

from relengine.adequacy.risk import ByHour, Risk, Totals
from relengine.adequacy.system import System
from relengine.arrays import Floats
from relengine.model.project import Case
from relengine.parallel.threads import batches
from relengine.probability.intervals import skewed_interval, wilson_interval
from relengine.progress import Progress
from relengine.results.arithmetic import times
from relengine.results.result import Index
from relengine.simulation.chronology.generation import DAYS, ENERGY, HOURS, LOSSES, Generation

_PRECISION = 0.02
_LEAST_SHORT_YEARS = 30
_MOST_YEARS = 10_000
_SEARCH_YEARS = 500
_FIGURES = {
    "lolp": HOURS,
    "edns_mw": ENERGY,
    "lolf": LOSSES,
    "lole_h": HOURS,
    "lole_d": DAYS,
    "eens_mwh": ENERGY,
    "loep": ENERGY,
}


class _Shares:
    """Of each figure, what the stores leave."""

    def __init__(self, stored: Floats, unstored: Floats) -> None:
        """Each has a row a pass, and a column a figure."""
        self._stored = stored
        self._whole = unstored.sum(axis=0)
        self._short = np.count_nonzero(unstored, axis=0)
        # With no loss drawn, nothing shows that the stores help.
        self.values = np.divide(stored.sum(axis=0), self._whole, np.ones(4), where=self._whole > 0)
        residuals = stored - self.values * unstored
        self._errors = np.sqrt((residuals**2).sum(axis=0)) / self._whole.clip(1e-300)

    @property
    def is_precise(self) -> bool:
        is_seen = np.count_nonzero(self._stored[:, ENERGY]) >= _LEAST_SHORT_YEARS
        return bool(is_seen and self._errors[ENERGY] <= _PRECISION * self.values[ENERGY])

    def interval(self, figure: int) -> tuple[float, float]:
        if not self._short[figure]:
            return 0.0, 1.0
        if not self.values[figure]:
            return 0.0, wilson_interval(0, int(self._short[figure]))[1]
        heaviest = self._stored[:, figure].max() / self._whole[figure]
        low, high = skewed_interval(self.values[figure], self._errors[figure], heaviest)
        return float(low), float(high if figure == LOSSES else min(high, 1.0))


class StoredRisk:
    """Searches call `totals` and `index`, which draw the same few years at every load."""

    is_exact = False

    def __init__(self, case: Case, system: System, progress: Progress) -> None:
        self._case = case
        self._system = system
        self._progress = progress
        self.unstored = system.risk

    @cached_property
    def _lolp(self) -> float:
        """At a load well above the case's, so that one size of batch serves every search."""
        return self.unstored.totals(1.2).lolp

    @cached_property
    def _is_certain(self) -> bool:
        return Generation(self._case, self._system).is_certain

    def _drawn(self, scale: float, added_mw: float, years: int) -> tuple[_Shares, Floats]:
        """With the sums of each hour."""
        generation = Generation(self._case, self._system, scale, added_mw)
        weather_years = len(self._system.hours.years)
        passes = 1 if generation.is_certain else max(years // weather_years, 2)
        sizes = generation.batch_sizes(passes, self._lolp, max(_SEARCH_YEARS // weather_years, 2))
        stored, unstored = np.empty((2, 0, 4))
        by_hour = np.zeros((len(self._system.hours.load_mw), 4))
        for losses in batches(generation.draw, sizes, 1, 1):
            self._progress.report(len(stored) / passes, "Simulating the storage")
            stored = np.vstack([stored, losses.figures.sum(axis=1)])
            unstored = np.vstack([unstored, losses.unstored.sum(axis=1)])
            by_hour += losses.by_hour
            if years > _SEARCH_YEARS and _Shares(stored, unstored).is_precise:
                break
        return _Shares(stored, unstored), by_hour

    @cached_property
    def _own(self) -> tuple[_Shares, Floats]:
        """At the case's own load."""
        return self._drawn(1.0, 0.0, _MOST_YEARS if self.unstored.totals().lolp else 1)

    def _left(self, exact: Totals, shares: _Shares) -> Totals:
        values = exact._asdict().items()
        return Totals(*(value * float(shares.values[_FIGURES[key]]) for key, value in values))

    def totals(self, scale: float = 1.0, added_mw: float = 0.0) -> Totals:
        shares = self._drawn(scale, added_mw, _SEARCH_YEARS)[0]
        return self._left(self.unstored.totals(scale, added_mw), shares)

    def best_totals(self) -> Totals:
        return self._left(self.unstored.totals(), self._own[0])

    def index(self, key: str, scale: float) -> float:
        return float(getattr(self.best_totals() if scale == 1 else self.totals(scale), key))

    def by_hour(self) -> ByHour:
        """The exact totals with storage, spread over the hours as the simulated losses fell."""
        (shares, sums) = self._own
        exact = self.unstored.by_hour()
        days = np.add.reduceat(sums[:, DAYS], self._system.hours.day_starts)
        drawn = sums[:, HOURS], sums[:, ENERGY], sums[:, LOSSES], days
        return ByHour._make(
            share * (own * before.sum() / own.sum() if own.any() else before)
            for share, own, before in zip(shares.values, drawn, exact, strict=True)
        )

    def with_storage(self, key: str, unstored: Index) -> Index:
        if not unstored.value:
            return unstored
        shares = self._own[0]
        figure = _FIGURES[key]
        if self._is_certain:
            return times(unstored, float(shares.values[figure]))
        low, high = (unstored.value * end for end in shares.interval(figure))
        return Index(unstored.value * float(shares.values[figure]), "sampled", low, high)


def risk_of(case: Case, system: System, progress: Progress) -> Risk | StoredRisk:
    return StoredRisk(case, system, progress) if system.stores else system.risk
