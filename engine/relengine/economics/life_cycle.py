"""Life-cycle cost: what a design of redundant sets costs to build, to run and to live with.

C = I + Σ (O + D) / (1 + i)ᵗ − V / (1 + i)ᵐ, with the price I, the running cost O, the interruption
cost D and the value V left after m years. `Designs` are (designs, sets), and each figure of them is
(designs,). Source: the economic design of substations in the Cairo University/MIT report.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from relengine.arrays import Floats
from relengine.economics.discounting import present_worth
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability import redundancy
from relengine.probability.redundancy import CommonLoss, Designs

_MAP_POINTS = 4096


@dataclass(frozen=True)
class UnitSet:
    name: str
    q: float
    """Of one unit."""
    repair_h: float | None
    price: float | None
    units_now: int | None
    most_units: int | None = None
    components: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class DesignRules:
    """The limits on a design, and the terms on which its life is priced."""

    most_units: int
    total_units: int | None
    budget: float | None
    cost_per_outage: float
    restart_factor: float
    life_years: int
    interest_percent: float
    running_percent: float
    salvage_percent: float


@dataclass
class Choice:
    """Among the designs of these sets."""

    sets: list[UnitSet]
    rules: DesignRules
    outage_cost_per_h: float | None
    common: CommonLoss
    """Of the common modes."""

    def __post_init__(self) -> None:
        self.q = [each.q for each in self.sets]
        self.is_priced = all(each.price for each in self.sets)
        self.prices = [each.price or 1.0 for each in self.sets]
        """With no prices, a design's cost is its number of units."""
        self.most_units = [
            max(each.most_units or self.rules.most_units, each.units_now or 1) for each in self.sets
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
        life_h = HOURS_PER_YEAR * self.rules.life_years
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
        rules = self.rules
        interest = rules.interest_percent / 100
        hours = rules.restart_factor * HOURS_PER_YEAR * self.unavailability(designs)
        yearly = hours * (self.outage_cost_per_h or 0)
        if rules.cost_per_outage:
            yearly += rules.cost_per_outage * self.frequency(designs)
        price = self.cost(designs)
        yearly += price * rules.running_percent / 100
        left = price * rules.salvage_percent / 100
        return present_worth(price, yearly, left, interest, rules.life_years)

    @cached_property
    def cheapest(self) -> Designs | None:
        """Over its life. It lies on the envelope, unless each outage has a cost of its own."""
        if self.lacks:
            return None
        return redundancy.cheapest_near(self.envelope, self.most_units, self.life_cycle_cost)

    @property
    def within_budget(self) -> Designs | None:
        affordable = self.envelope[
            self.cost(self.envelope) <= (self.rules.budget or 0) * (1 + 1e-12)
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
