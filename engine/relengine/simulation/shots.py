"""The report's method: draw the units and a moment of the year, and count the deficits."""

import math
from dataclasses import dataclass

import numpy as np

from relengine.adequacy.maintenance.seasonal import SeasonalMaintenance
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


def draw_shots(
    system: System, season: SeasonalMaintenance | None, random: np.random.Generator, count: int
) -> Shots:
    """Each shot in the season draws its own units in maintenance, so the shots stay independent."""
    hours = system.hours
    hour = random.integers(len(hours.load_mw), size=count)
    short_mw = hours.load_mw[hour]
    if hours.uncertainty:
        factors, chances = zip(*hours.forecasts, strict=True)
        short_mw *= random.choice(factors, count, p=chances)
    if season:
        in_season = np.flatnonzero(random.random(count) < season.in_season[hour])
        is_overhauled = np.zeros((count, len(system.units)), bool)
        is_overhauled[in_season] = season.draw(random, len(in_season))
    for name in sorted({unit.shape for unit in system.units}):
        own = {at: unit.states for at, unit in enumerate(system.units) if unit.shape == name}
        tops_mw = [states.levels_mw[0] for states in own.values()]
        available_mw = np.full(count, sum(tops_mw))
        if season:
            available_mw -= is_overhauled[:, list(own)] @ np.array(tops_mw)
        for at, states in own.items():
            if not states.can_fail:
                continue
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
            available_mw[hit] -= np.where(is_overhauled[hit, at], 0, lost_mw) if season else lost_mw
        short_mw -= available_mw * hours.levels[name][hour] if name else available_mw
    short_mw = short_mw[short_mw > NO_LOSS_MW]
    return Shots(count, len(short_mw), float(short_mw.sum()), float(short_mw @ short_mw))
