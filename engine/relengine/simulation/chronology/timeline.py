"""The outages of a network through some years, and which events are on in each spell."""

from collections.abc import Iterator, Mapping

import numpy as np

from relengine.adequacy.units import ASSUMED_REPAIR_H
from relengine.arrays import Floats, Ints
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.simulation.chronology.laws import Law, Recorded
from relengine.simulation.chronology.years import Cycle, Years, spread, stream_of
from relengine.simulation.system import PowerSystem


def cycles_of(system: PowerSystem, recorded: Mapping[str, Recorded]) -> list[Cycle]:
    cycles = []
    for at, event in enumerate(system.events):
        if event.ends_in_repair or not event.chance:
            continue
        chance = float(system.chances[at])
        down_h = HOURS_PER_YEAR / event.repair_rate if event.repair_rate else ASSUMED_REPAIR_H
        up_h = down_h * (1 - chance) / chance
        first = np.flatnonzero(system.successors == at)
        chances = system.failure_rates[first] * up_h / HOURS_PER_YEAR
        chances /= max(chances.sum(), 1)
        switching_h = HOURS_PER_YEAR / system.repair_rates[first]
        down_h += float(chances @ switching_h)
        up, down = Law.exponential(up_h), Law.exponential(down_h)
        if event.kind != "common mode" and (own := recorded.get(event.owner)):
            up, down = own.up.with_mean(up_h), own.down.with_mean(down_h)
        openings = zip(
            first.tolist(), chances.tolist(), (switching_h / down_h).tolist(), strict=True
        )
        cycles.append(
            Cycle(at, up, down, tuple(openings), stream_of(f"{event.kind}: {event.title}"))
        )
    return cycles


class Timeline(Years):
    def __init__(
        self, system: PowerSystem, cycles: list[Cycle], seed: tuple[int, int], years: int
    ) -> None:
        super().__init__(system.hours, seed, years, system.weather)
        self._system = system
        self.failures, self.repairs, self.down_h = np.zeros((3, years, len(cycles)))
        outages = [part for at, cycle in enumerate(cycles) for part in self._outages(at, cycle)]
        none = np.empty(0, np.intp), np.empty(0), np.empty(0)
        events, starts, ends = map(np.concatenate, zip(none, *outages, strict=True))
        edges = np.unique(np.concatenate([starts, ends, self.origins, self.origins + 1, self.ends]))
        is_inside = edges[:-1] < self.ends[self.year_of(edges[:-1])]
        self.start, self.end = edges[:-1][is_inside], edges[1:][is_inside]
        first, after = np.searchsorted(self.start, starts), np.searchsorted(self.start, ends)
        outage, place = spread(after - first)
        self.is_on = np.zeros((len(self.start), len(system.events)), bool)
        self.is_on[first[outage] + place, events[outage]] = True

    def _outages(self, at: int, cycle: Cycle) -> Iterator[tuple[Ints, Floats, Floats]]:
        """Counts them too."""
        outages = self.outages(cycle)
        year, start = outages.year, outages.start
        opening, limit = self.origins[year] + 1, self.ends[year]
        end = np.minimum(start + outages.length_h, limit)
        self.failures[:, at] = np.bincount(year, start >= opening, self.years)
        self.repairs[:, at] = np.bincount(year, (end > opening) & (end < limit), self.years)
        down_h = (end - np.maximum(start, opening)).clip(0)
        self.down_h[:, at] = np.bincount(year, down_h, self.years)
        return self.events(cycle, outages)
