"""What a design costs to build, to run and to live with."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability import redundancy
from relengine.probability.redundancy import Designs
from relengine.studies.substation.redundancy.sets import UnitSet
from relengine.studies.substation.redundancy.settings import (
    RedundancySettings,
)

_MAP_POINTS = 4096


@dataclass
class Choice:
    """Among the designs of these sets."""

    sets: list[UnitSet]
    settings: RedundancySettings
    outage_cost_per_h: float | None
    common_q: float = 0.0
    """Of the common modes, in series with every design: more units do not escape them."""
    common_frequency: float = 0.0

    def __post_init__(self) -> None:
        self.q = [each.q for each in self.sets]
        self.is_priced = all(each.price for each in self.sets)
        self.prices = [each.price or 1.0 for each in self.sets]
        """With no prices, a design's cost is its number of units."""
        self.most_units = [
            max(each.most_units or self.settings.most_units, each.units_now or 1)
            for each in self.sets
        ]
        self.envelope = redundancy.envelope(self.q, self.prices, self.most_units)

    @property
    def lacks(self) -> str:
        """Why no design can be called the cheapest; empty if one can."""
        if not self.is_priced:
            return "the units have no price"
        return "" if self.outage_cost_per_h else "an hour's outage has no cost"

    @property
    def design_count(self) -> int:
        return math.prod(self.most_units)

    def beta(self, at: int) -> float:
        life_h = HOURS_PER_YEAR * self.settings.life_years
        return life_h * (self.outage_cost_per_h or 0) / self.prices[at]

    def cost(self, designs: Designs) -> Floats:
        return np.asarray(designs @ np.array(self.prices), float)

    def unavailability(self, designs: Designs) -> Floats:
        return self.common_q + (1 - self.common_q) * redundancy.unavailability_of(designs, self.q)

    def frequency(self, designs: Designs) -> Floats:
        """NaN if a set has no repair time. A set that is down comes back with its first repair."""
        repair_h = np.array([s.repair_h for s in self.sets], float)
        down = np.power(self.q, designs)
        failing = designs * HOURS_PER_YEAR / repair_h * down / (1 - down)
        common = self.common_frequency / (1 - self.common_q)
        per_year: Floats = (1 - self.unavailability(designs)) * (failing.sum(axis=1) + common)
        return per_year

    def life_cycle_cost(self, designs: Designs) -> Floats:
        settings = self.settings
        interest = self.settings.interest_percent / 100
        hours = settings.restart_factor * HOURS_PER_YEAR * self.unavailability(designs)
        yearly = hours * (self.outage_cost_per_h or 0)
        if settings.cost_per_outage:
            yearly += settings.cost_per_outage * self.frequency(designs)
        price = self.cost(designs)
        yearly += price * settings.running_percent / 100
        left = price * settings.salvage_percent / 100 / (1 + interest) ** settings.life_years
        total: Floats = price + yearly * redundancy.annuity(interest, settings.life_years) - left
        return total

    @cached_property
    def cheapest(self) -> Designs | None:
        """Over its life. It lies on the envelope, unless each outage has a cost of its own."""
        if self.lacks:
            return None
        steps = np.eye(len(self.sets), dtype=np.intp)
        rivals = self.envelope
        best = rivals[self.life_cycle_cost(rivals).argmin()]
        while True:
            rivals = np.vstack([best, best + steps, best - steps]).clip(1, self.most_units)
            costs = self.life_cycle_cost(rivals)
            if costs.min() >= costs[0] * (1 - 1e-12):
                return rivals[:1]
            best = rivals[costs.argmin()]

    @property
    def within_budget(self) -> Designs | None:
        affordable = self.envelope[
            self.cost(self.envelope) <= (self.settings.budget or 0) * (1 + 1e-12)
        ]
        return affordable[-1:] if len(affordable) else None

    @property
    def present(self) -> Designs | None:
        units = [each.units_now for each in self.sets]
        return np.array([units]) if all(units) else None

    def map(self) -> Designs:
        """Every design; or a fixed sample, where there are too many to draw."""
        if self.design_count <= _MAP_POINTS:
            return np.array(list(product(*(range(1, most + 1) for most in self.most_units))))
        shape = _MAP_POINTS, len(self.sets)
        return np.random.default_rng(0).integers(1, self.most_units, shape, endpoint=True)
