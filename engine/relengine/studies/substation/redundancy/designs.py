"""What a design costs to build, to run and to live with."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability import redundancy
from relengine.probability.redundancy import CommonLoss, Designs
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
    common: CommonLoss
    """Of the common modes."""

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
        return self.common.unavailability_with(redundancy.unavailability_of(designs, self.q))

    def frequency(self, designs: Designs) -> Floats:
        """NaN if a set has no repair time."""
        own = redundancy.frequency_of(designs, self.q, [each.repair_h for each in self.sets])
        return self.common.frequency_with(redundancy.unavailability_of(designs, self.q), own)

    def life_cycle_cost(self, designs: Designs) -> Floats:
        settings = self.settings
        interest = self.settings.interest_percent / 100
        hours = settings.restart_factor * HOURS_PER_YEAR * self.unavailability(designs)
        yearly = hours * (self.outage_cost_per_h or 0)
        if settings.cost_per_outage:
            yearly += settings.cost_per_outage * self.frequency(designs)
        price = self.cost(designs)
        yearly += price * settings.running_percent / 100
        left = price * settings.salvage_percent / 100
        return redundancy.present_worth(price, yearly, left, interest, settings.life_years)

    @cached_property
    def cheapest(self) -> Designs | None:
        """Over its life. It lies on the envelope, unless each outage has a cost of its own."""
        if self.lacks:
            return None
        return redundancy.cheapest_near(self.envelope, self.most_units, self.life_cycle_cost)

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
