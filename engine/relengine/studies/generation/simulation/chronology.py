"""Whole years in sequence: when the load is short, by how much, and what storage saves."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from relengine.adequacy.system import System
from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data
from relengine.model.profiles import LONGEST_YEAR_H
from relengine.model.project import Case
from relengine.parallel.threads import growing_sizes
from relengine.probability.capacity import NO_LOSS_MW, States
from relengine.studies.generation.simulation.outages import TICKS, Ints, Outages, Spells
from relengine.studies.generation.simulation.storage import Losses, ShortMw, Store, with_storage

_CHANGES_AT_A_TIME, _HOURS_AT_A_TIME, _MOST_YEARS = 120_000, 4_000_000, 2000


class Years(NamedTuple):
    figures: Floats
    """For each pass through the profiles and each of their years: hours, MWh, losses and days."""
    durations_h: Floats


class Chronology:
    def __init__(
        self, case: Case, system: System, added_mw: float = 0.0, idle: frozenset[str] = frozenset()
    ) -> None:
        """`idle` resources give nothing. They still draw outages, so the rest draw the same."""
        hours = system.hours
        repeats = round(HOURS_PER_YEAR) if hours.is_constant else 1
        self._load_mw, self._added_mw = hours.load_mw.repeat(repeats), added_mw
        self._factors, self._chances = (
            np.array(each) for each in zip(*hours.forecasts, strict=True)
        )
        self._length_h = len(self._load_mw)
        self._year_edges = np.array([0, *(repeats * year.stop for year in hours.years)])
        kinds = [(unit.shape, unit.id in idle) for unit in system.units]
        groups = sorted(set(kinds))
        flat = np.ones(self._length_h)
        self._levels = [hours.levels.get(name, flat) * (not is_idle) for name, is_idle in groups]
        self._full_mw = np.zeros(self._length_h)
        for unit, kind in zip(system.units, kinds, strict=True):
            self._full_mw += unit.states.levels_mw[0] * self._levels[groups.index(kind)]
        data = [outage_data(case, store) for store in system.stores]
        stores = [
            States.two(1.0, d.unavailability, HOURS_PER_YEAR / (d.repair_h or np.inf)) for d in data
        ]
        self._outages = Outages(
            [*(unit.states for unit in system.units), *stores],
            [*map(groups.index, kinds), *range(len(groups), len(groups) + len(stores))],
        )
        self._highest = np.array([*(level.max() for level in self._levels), *[0] * len(stores)])
        self._stores = [
            Store(
                len(groups) + at,
                store.power_mw or 0,
                store.energy_mwh or 0,
                store.efficiency or 1.0,
            )
            for at, (store, each) in enumerate(zip(system.stores, data, strict=True))
            if store.id not in idle
            and store.power_mw
            and store.energy_mwh
            and each.unavailability < 1
        ]
        highest_mw = np.maximum(
            self._factors.max() * self._load_mw, self._factors.min() * self._load_mw
        )
        self._least_margin = _LeastBetween(self._full_mw - highest_mw - added_mw)
        starts = np.arange(0, self._length_h, 24) if hours.is_constant else hours.day_starts
        net_mw = self._load_mw - self._full_mw
        by_day = np.lexsort((-net_mw, np.searchsorted(starts, np.arange(self._length_h), "right")))
        self._is_peak = np.zeros(self._length_h, bool)
        self._is_peak[by_day[starts]] = True
        self._has_stores = bool(system.stores)

    def batch_sizes(self, passes: int) -> Iterator[int]:
        """A step through the stores costs the same for few years as for many."""
        changes = _CHANGES_AT_A_TIME * (4 if self._has_stores else 1)
        hours = min(changes / max(self._outages.per_hour, 1e-9), _HOURS_AT_A_TIME)
        most = int(np.clip(hours / self._length_h, 1, _MOST_YEARS))
        return growing_sizes(passes, min(most, 100 if self._has_stores else 25), most)

    def draw(self, random: np.random.Generator, passes: int) -> Years:
        firsts = np.add.outer(self._length_h * np.arange(passes), self._year_edges[:-1]).ravel()
        edges_h = np.append(firsts, passes * self._length_h)
        spells = self._outages.draw(random, edges_h)
        factors = random.choice(self._factors, len(firsts), p=self._chances)
        out_mw = [spells.out_mw(group) for group in range(len(self._levels))]

        def short_mw(spell: Ints, hour: Ints, year: Ints) -> Floats:
            hour = hour % self._length_h
            short = factors[year] * self._load_mw[hour] + self._added_mw - self._full_mw[hour]
            return sum(
                (level[hour] * out[spell] for level, out in zip(self._levels, out_mw, strict=True)),
                short,
            )

        losses = self._losses(
            spells, edges_h, short_mw, out_mw[0] * self._highest[0] if len(out_mw) == 1 else None
        )
        if self._stores and len(losses.start):
            losses = with_storage(self._stores, spells, TICKS * edges_h, losses, short_mw)
        year = np.searchsorted(edges_h, losses.start // TICKS, "right") - 1
        length_h = (losses.end - losses.start) / TICKS
        is_opening = losses.start == TICKS * edges_h[year]
        is_new = is_opening | (losses.start != np.append(-1, losses.end[:-1]))
        durations_h = np.bincount(np.cumsum(is_new) - 1, length_h)
        # A year that opens in a loss has no new one, if its last hour's load would be short too.
        opening = np.flatnonzero(is_opening)
        spell = np.searchsorted(spells.start, losses.start[opening], "right") - 1
        is_new[opening] = (
            short_mw(spell, edges_h[year[opening] + 1] - 1, year[opening]) <= NO_LOSS_MW
        )
        at_peak = self._is_peak[losses.start // TICKS % self._length_h]
        amounts = length_h, length_h * losses.short_mw, is_new, length_h * at_peak
        figures = np.array([np.bincount(year, amount, len(firsts)) for amount in amounts], float)
        return Years(figures.T.reshape(passes, -1, len(amounts)), durations_h.astype(float))

    def _losses(
        self, spells: Spells, edges_h: Ints, short_mw: ShortMw, most_out_mw: Floats | None
    ) -> Losses:
        """A spell is first judged at its least margin. The few that fail are cut into hours."""
        most_out_mw = spells.out_mw(weights=self._highest) if most_out_mw is None else most_out_mw
        spell = np.flatnonzero(most_out_mw[:-1] > self._least_margin.least)
        start, end = spells.start[spell], spells.start[spell + 1]
        first, count = start // TICKS, (end - 1) // TICKS - start // TICKS + 1
        is_risky = (end > start) & (
            most_out_mw[spell] > self._least_margin.over(first % self._length_h, count)
        )
        spell, start, end, first, count = (
            each[is_risky] for each in (spell, start, end, first, count)
        )
        of = np.repeat(np.arange(len(spell)), count)
        hour = first[of] + np.arange(len(of)) - (count.cumsum() - count)[of]
        short = short_mw(spell[of], hour, (np.searchsorted(edges_h, first, "right") - 1)[of])
        lost = np.flatnonzero(short > NO_LOSS_MW)
        of, hour = of[lost], hour[lost]
        return Losses(
            np.maximum(start[of], TICKS * hour),
            np.minimum(end[of], TICKS * (hour + 1)),
            short[lost],
        )


class _LeastBetween:
    """The least of any run of values, from the least of every run of 1, 2, 4... of them."""

    def __init__(self, values: Floats) -> None:
        self.least, runs = float(values.min()), [values]
        while 1 << len(runs) <= min(len(values), LONGEST_YEAR_H):
            half, last = 1 << (len(runs) - 1), runs[-1]
            runs.append(np.minimum(last, np.append(last[half:], last[-half:])))
        self._runs = np.array(runs)

    def over(self, first: Ints, count: Ints) -> Floats:
        power = np.log2(np.maximum(count, 1)).astype(np.int64)
        last = np.maximum(first + count - (1 << power), 0)
        least: Floats = np.minimum(self._runs[power, first], self._runs[power, last])
        return least
