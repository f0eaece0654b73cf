"""The Cairo report's maintenance: in some months, whole units drawn at random are out."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relengine.adequacy.risk import FEW_STATES, ByHour, Risk, totals_of
from relengine.adequacy.system import System
from relengine.arrays import Flags, Floats, Ints
from relengine.probability.intervals import skewed_interval
from relengine.progress import Progress
from relengine.results.result import Index

OVERHAUL_MONTHS = 0.98
"""A year, for the average MW: the report's 14 % for seven months."""
_MOST_DRAWS = 100
_MOST_UNIT_DRAWS = 4000


def overhauled_units(sizes_mw: Floats, out_mw: float, turns: Ints, chances: Floats) -> Flags:
    """Whole units in turn. One that would overshoot is taken by chance, so the mean is right.

    `turns` and `chances` have a column a turn, and the result a column a unit.
    """
    in_turn_mw = sizes_mw[turns]
    room_mw = out_mw - (in_turn_mw.cumsum(axis=-1) - in_turn_mw)
    is_out = np.zeros(turns.shape, bool)
    np.put_along_axis(is_out, turns, chances * in_turn_mw < room_mw, axis=-1)
    return is_out


@dataclass(frozen=True)
class SeasonalMaintenance:
    system: System
    months: Collection[int]
    """From 1."""
    share: float
    """Of the units' capacity. Wind, solar and infeeds are not drawn."""

    @cached_property
    def sizes_mw(self) -> Floats:
        units = self.system.units
        return np.array([u.capacity_mw if u.generator.kind == "unit" else 0.0 for u in units])

    @property
    def out_mw(self) -> float:
        return self.share * float(self.sizes_mw.sum())

    @cached_property
    def in_season(self) -> Floats:
        """Of each hour: 1 or 0. The one entry of a constant load has the season's share."""
        hours = self.system.hours
        if hours.is_constant:
            return np.array([len(self.months) / 12])
        return np.isin(hours.months + 1, list(self.months)).astype(float)

    def draw(self, random: np.random.Generator, count: int) -> Flags:
        """A row a draw, and a column for each unit: whether it is in maintenance."""
        shape = count, len(self.sizes_mw)
        turns = random.random(shape).argsort(axis=1)
        is_out = overhauled_units(self.sizes_mw, self.out_mw, turns, random.random(shape))
        return is_out & (self.sizes_mw > 0)

    def by_convolution(self, seed: int, progress: Progress) -> dict[str, Index]:
        """The mean, with its 95 % interval, of the exact indices under each of some draws."""
        system = self.system
        hours = system.hours
        usual = system.risk.by_hour()
        shares = *[self.in_season] * 3, self.in_season[hours.day_starts]  # As the parts of `usual`.
        count = int(np.clip(_MOST_UNIT_DRAWS // max(len(system.units), 1), 5, _MOST_DRAWS))
        totals = []
        for is_out in self.draw(np.random.default_rng(seed), count):
            progress.report(0, "Drawing the units in maintenance")
            rest = [unit for unit, out in zip(system.units, is_out, strict=True) if not out]
            parts = zip(shares, Risk(rest, hours, most_states=FEW_STATES).own, usual, strict=True)
            mixed = ByHour(*(share * own + (1 - share) * free for share, own, free in parts))
            totals.append(totals_of(mixed, hours)._asdict())
        found = {}
        for key in ("lolp", "edns_mw", "lole_h", "lole_d", "eens_mwh"):
            values = np.array([each[key] for each in totals])
            mean = float(values.mean())
            error = float(values.std(ddof=1)) / count**0.5
            is_steady = error <= 1e-12 * mean
            found[key] = (
                Index(mean) if is_steady else Index(mean, "sampled", *skewed_interval(mean, error))
            )
        return found
