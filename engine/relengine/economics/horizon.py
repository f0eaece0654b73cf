"""The planning horizon: the load's growth, and the present worth of yearly sums.

In year t, from 0, the load is (1 + g)^min(t, growth years) times today's, and a sum Y is worth
Y / (1 + i)^(t + 1) now. An array by year has the shape (years,). See `discounting` for the source.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.economics.discounting import annuity
from relengine.model.scenario_tables import ScenarioCost

FIRST_CALENDAR_YEAR = 1900
"""A first year below it counts from this year, which is 1."""


class Moment(NamedTuple):
    """What sets a year apart."""

    epoch: int = 0
    """The year, from 0, whose equipment it has."""
    load: float = 1.0
    """Over today's."""


TODAY = Moment()


@dataclass(frozen=True)
class Horizon:
    """Year 0 is this year, and has today's load."""

    years: int
    interest: float
    start_year: int | None
    growth: float
    growth_years: int
    changes: tuple[int, ...] = ()
    """The years in which something has been commissioned or retired since the year before."""

    @cached_property
    def loads(self) -> Floats:
        """Each year's, over today's."""
        return np.asarray((1 + self.growth) ** np.minimum(np.arange(self.years), self.growth_years))

    @cached_property
    def discounts(self) -> Floats:
        return np.asarray((1 + self.interest) ** -np.arange(1.0, self.years + 1))

    def held_after(self, years: int) -> "Horizon":
        return replace(self, growth_years=years)

    def studied(self, most: int | None) -> list[Moment]:
        """Today, some years of the growth, and the years on each side of a change."""
        last = self.growth_years if self.growth else 0
        spread = np.linspace(0, last, min(most or last + 1, last + 1)).round().astype(int)
        years = {*spread.tolist(), *self.changes, *(year - 1 for year in self.changes)}
        moments = (Moment(int(self._epochs[y]), float(self.loads[y])) for y in sorted(years))
        return list(dict.fromkeys(moments))

    @cached_property
    def _epochs(self) -> Ints:
        """For each year, the first that has the same equipment."""
        firsts = np.array([0, *self.changes])
        return firsts[np.searchsorted(firsts, np.arange(self.years), "right") - 1]

    def by_year(self, studied: Sequence[Moment], costs: Floats) -> Floats:
        """Log-linear interpolation of `costs`, (studied,), since risk grows about exponentially."""
        found = np.zeros(self.years)
        for epoch in {moment.epoch for moment in studied}:
            own = sorted(
                (m.load, c) for m, c in zip(studied, costs, strict=True) if m.epoch == epoch
            )
            levels, known = np.array(own).T
            years = self._epochs == epoch
            if (known > 0).all() and len(known) > 1:
                found[years] = np.exp(np.interp(self.loads[years], levels, np.log(known)))
            else:
                found[years] = np.interp(self.loads[years], levels, known)
        return found

    def first(self, costs: ScenarioCost) -> int:
        year = costs.first_year or 1
        return max(year - ((self.start_year or year) if year >= FIRST_CALENDAR_YEAR else 1), 0)

    def label(self, year: int) -> int:
        return year + (self.start_year or 1)

    def charge(self, costs: ScenarioCost) -> float:
        """The equivalent annual cost: the investment's annuity, with the running cost.

        Paid over its whole life, this has the present value I − V/(1 + i)^m. So a life that ends
        early is renewed, and one that outlasts the horizon is charged only for the years within.
        """
        life = costs.life_years or self.years
        capital = (costs.investment or 0) - (costs.salvage or 0) * (1 + self.interest) ** -life
        return capital / annuity(self.interest, life) + (costs.yearly_cost or 0)

    def worth(self, by_year: Floats | float, first: int = 0) -> float:
        """The present value of these yearly sums, from the year `first` on."""
        return float((by_year * self.discounts)[first:].sum())

    def net_by_first_year(self, saved: Floats, costs: ScenarioCost) -> Floats:
        """The net benefit of having it from each year on."""
        return np.asarray(((saved - self.charge(costs)) * self.discounts)[::-1].cumsum()[::-1])
