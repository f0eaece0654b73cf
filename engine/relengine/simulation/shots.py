"""The report's method: draw the units and a moment of the year, and count the deficits."""

import math
from dataclasses import dataclass

import numpy as np

from relengine.adequacy.system import System
from relengine.probability.capacity import NO_LOSS_MW
from relengine.probability.intervals import skewed_interval, wilson_interval
from relengine.results.result import Index


@dataclass(frozen=True)
class Shots:
    count: int = 0
    deficits: int = 0
    lost_mw: float = 0.0
    squares: float = 0.0

    def __add__(self, other: "Shots") -> "Shots":
        return Shots(
            *(a + b for a, b in zip(vars(self).values(), vars(other).values(), strict=True))
        )

    @property
    def relative_error(self) -> float:
        """Of the energy not supplied."""
        if not self.deficits:
            return math.inf
        return math.sqrt(max(self.squares / self.lost_mw**2 - 1 / self.count, 0))

    @property
    def lolp(self) -> Index:
        return Index(
            self.deficits / self.count, "sampled", *wilson_interval(self.deficits, self.count)
        )

    def edns_mw(self, most_mw: float) -> Index:
        if not self.deficits:
            return Index(0.0, "sampled", 0.0, most_mw * (self.lolp.high or 0))
        mean = self.lost_mw / self.count
        return Index(mean, "sampled", *skewed_interval(mean, mean * self.relative_error))


def draw_shots(system: System, random: np.random.Generator, count: int) -> Shots:
    hours = system.hours
    hour = random.integers(len(hours.load_mw), size=count)
    short_mw = hours.load_mw[hour]
    if hours.uncertainty:
        factors, chances = zip(*hours.forecasts, strict=True)
        short_mw *= random.choice(factors, count, p=chances)
    for name in sorted({unit.shape for unit in system.units}):
        own = [unit.states for unit in system.units if unit.shape == name]
        available_mw = np.full(count, sum(states.levels_mw[0] for states in own))
        for states in (states for states in own if states.can_fail):
            # Outages are few, so only the shots that have one are drawn.
            chances_out = np.array(states.chances[1:])
            hit = random.choice(
                count,
                random.binomial(count, min(chances_out.sum(), 1)),
                replace=False,
                shuffle=False,
            )
            lost_mw = states.levels_mw[0] - np.array(states.levels_mw[1:])
            if len(lost_mw) > 1:
                lost_mw = random.choice(lost_mw, len(hit), p=chances_out / chances_out.sum())
            available_mw[hit] -= lost_mw
        short_mw -= available_mw * hours.levels[name][hour] if name else available_mw
    short_mw = short_mw[short_mw > NO_LOSS_MW]
    return Shots(count, len(short_mw), float(short_mw.sum()), float(short_mw @ short_mw))
