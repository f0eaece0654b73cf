"""The risk of a system with limited energy, between two exact figures.

The least is the risk if the energy never ran out, and the most is that with no such resource. Where
the truth lies between them is simulated, with the same outages for all three: a ratio estimator.
"""

from functools import cached_property

import numpy as np

from relengine.adequacy.risk import FEW_STATES, ByHour, Risk, RiskTotals
from relengine.adequacy.system import System
from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.parallel.threads import batches
from relengine.probability.intervals import Z, skewed_interval, wilson_interval
from relengine.progress import Progress
from relengine.results.result import Index
from relengine.simulation.chronology.generation import DAYS, ENERGY, HOURS, LOSSES, Generation

_PRECISION = 0.02
_MOST_YEARS = 10_000
_SEARCH_YEARS = 500
_FIGURES = {
    "lolp": HOURS,
    "edns_mw": ENERGY,
    "lolf": LOSSES,
    "lole_h": HOURS,
    "lole_d": DAYS,
    "eens_mwh": ENERGY,
}


class _Shares:
    """Of each figure: how far the limits move it from the least towards the most."""

    def __init__(self, added: Floats, most_added: Floats, passages: float) -> None:
        """Each has a row a pass, and a column a figure. One loss a pass is `passages` a year."""
        self._added = added
        self._passages = passages
        self._whole = most_added.sum(axis=0)
        self._seen = np.count_nonzero(most_added > 0, axis=0)
        # With no loss drawn, nothing shows that the resources help.
        self._values = np.divide(added.sum(axis=0), self._whole, np.ones(4), where=self._whole > 0)
        residuals = added - self._values * most_added
        self._errors = np.sqrt((residuals**2).sum(axis=0)) / self._whole.clip(1e-100)

    def between(self, key: str, least: RiskTotals, most: RiskTotals) -> Index:
        figure = _FIGURES[key]
        low, high = (float(getattr(end, key)) for end in (least, most))
        if figure == LOSSES and self._whole[HOURS] > 0:
            # Help may split a loss in two, so the frequency need not lie between the two.
            added = self._added[:, figure] * self._passages
            value = low + float(added.mean())
            reach = Z * float(added.std()) / len(added) ** 0.5
            return Index(max(value, 0.0), "sampled", max(value - reach, 0.0), max(value + reach, 0))
        shares = float(self._values[figure]), *self._interval(figure)
        value, *ends = (low + share * (high - low) for share in shares)
        return Index(value, "sampled", min(ends), max(ends))

    def _interval(self, figure: int) -> tuple[float, float]:
        if not self._whole[figure] > 0:
            return 0.0, 1.0
        if self._values[figure] <= 0:
            return 0.0, wilson_interval(0, int(self._seen[figure]))[1]
        heaviest = self._added[:, figure].max() / self._whole[figure]
        low, high = skewed_interval(self._values[figure], self._errors[figure], heaviest)
        return float(low), float(min(high, 1.0))


class StoredRisk:
    """Searches call `totals` and `index`, which draw the same few years at every load."""

    is_exact = False

    def __init__(self, system: System, progress: Progress) -> None:
        self._system = system
        self.progress = progress

    def _ends(self, most_states: int | None) -> tuple[Risk, Risk]:
        """The least risk and the most. The system's own serves where it is one of them."""
        system = self._system
        held = {resource.id for resource in system.limited}
        ends = []
        for units in ([*system.units, *system.reserves], system.without(held).units):
            self.progress.report(0)
            is_own = most_states is None and len(units) == len(system.units)
            ends.append(system.risk if is_own else Risk(units, system.hours, "split", most_states))
        return ends[0], ends[1]

    @cached_property
    def _exact(self) -> tuple[Risk, Risk]:
        return self._ends(None)

    @cached_property
    def rough_ends(self) -> tuple[Risk, Risk]:
        return self._ends(FEW_STATES)

    @cached_property
    def _own_ends(self) -> tuple[RiskTotals, RiskTotals]:
        least, most = self._exact
        self.progress.report(0)
        return least.totals(), most.totals()

    @cached_property
    def _lolp(self) -> float:
        """At a load well above the case's, so that one size of batch serves every search."""
        return self.rough_ends[1].totals(1.2).lolp

    def _drawn(
        self, generation: Generation, years: int, lolp: float, ends: tuple[RiskTotals, RiskTotals]
    ) -> tuple[_Shares, Floats]:
        """With what the limits add in each hour."""
        hours = self._system.hours
        weather_years = len(hours.years)
        passes = 1 if generation.is_certain else max(years // weather_years, 2)
        sizes = generation.batch_sizes(passes, lolp, max(_SEARCH_YEARS // weather_years, 2))
        passages = 1.0 if hours.is_constant else HOURS_PER_YEAR / len(hours.load_mw)
        added, most_added = np.empty((2, 0, 4))
        by_hour = np.zeros((len(hours.load_mw), 4))
        generation.pulse = lambda: self.progress.report(
            len(added) / passes, "Simulating the limited energy"
        )
        for losses in batches(generation.draw, sizes, 1, 1):
            generation.pulse()
            added = np.vstack([added, (losses.figures - losses.least).sum(axis=1)])
            most_added = np.vstack([most_added, (losses.most - losses.least).sum(axis=1)])
            by_hour += losses.added_by_hour
            shares = _Shares(added, most_added, passages)
            if years > _SEARCH_YEARS and len(added) * weather_years >= _SEARCH_YEARS:
                eens = shares.between("eens_mwh", *ends)
                if (eens.high or 0) - (eens.low or 0) <= 2 * Z * _PRECISION * (eens.value or 0):
                    break
        return shares, by_hour

    @cached_property
    def _generation(self) -> Generation:
        return Generation(self._system)

    @cached_property
    def _own(self) -> tuple[_Shares, Floats]:
        """At the case's own load."""
        lolp = self._own_ends[1].lolp
        return self._drawn(self._generation, _MOST_YEARS if lolp else 1, lolp, self._own_ends)

    def totals(self, scale: float = 1.0, added_mw: float = 0.0) -> RiskTotals:
        least, most = (risk.totals(scale, added_mw) for risk in self.rough_ends)
        generation = Generation(self._system, scale, added_mw)
        shares = self._drawn(generation, _SEARCH_YEARS, self._lolp, (least, most))[0]
        return RiskTotals(
            *(shares.between(key, least, most).value or 0 for key in RiskTotals._fields)
        )

    def best_totals(self) -> RiskTotals:
        return RiskTotals(*(self.index_of(key).value or 0 for key in RiskTotals._fields))

    def index(self, key: str, scale: float) -> float:
        return float(getattr(self.best_totals() if scale == 1 else self.totals(scale), key))

    def index_of(self, key: str) -> Index:
        """One of the totals at the case's own load, with its interval."""
        found = self._own[0].between(key, *self._own_ends)
        if self._generation.is_certain or not self._own_ends[1].lolp:
            return Index(found.value)
        return found

    def by_hour(self) -> ByHour:
        """The least, and the rest spread over the hours as the simulated losses fell."""
        least, most = (risk.own for risk in self._exact)
        sums = self._own[1]
        days = np.add.reduceat(sums[:, DAYS], self._system.hours.day_starts)
        ends = self._own_ends
        found = least._asdict()
        for name, key, drawn in (
            ("lolp", "lolp", sums[:, HOURS]),
            ("edns_mw", "edns_mw", sums[:, ENERGY]),
            ("days", "lole_d", days),
        ):
            low, high = (getattr(end, key) for end in ends)
            share = ((self.index_of(key).value or 0) - low) / (high - low) if high > low else 0.0
            between = getattr(most, name) - found[name]
            shape = drawn * between.sum() / drawn.sum() if drawn.sum() > 0 else between
            found[name] = found[name] + share * shape
        return ByHour(**found)


def risk_of(system: System, progress: Progress) -> Risk | StoredRisk:
    return StoredRisk(system, progress) if system.limited else system.risk
