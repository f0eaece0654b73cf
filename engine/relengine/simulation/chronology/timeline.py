"""The outages of a network through some years, and which events are on in each spell."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.simulation.chronology.laws import Law, Recorded
from relengine.simulation.chronology.years import Cycle, SimulatedYears, spread, stream_of
from relengine.simulation.maintenance import conflicts_in
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem


def cycles_of(system: PowerSystem, recorded: Mapping[str, Recorded]) -> list[Cycle]:
    cycles = []
    stages: dict[int, list[int]] = defaultdict(list)
    for stage in np.flatnonzero(system.is_tripped).tolist():
        stages[int(system.successors[stage])].append(stage)
    for at, event in enumerate(system.events):
        if event.is_tripped or not event.chance:
            continue
        chance = float(system.chances[at])
        down_h = event.hours
        is_staged = len(first := stages[at]) > 0
        up_h = HOURS_PER_YEAR / event.rate if is_staged else down_h * (1 - chance) / chance
        switching_h = HOURS_PER_YEAR / system.repair_rates[first]
        chances = system.chances[first] * (up_h + down_h) / switching_h
        up = Law.exponential(up_h)
        down = Law.exponential(down_h)
        if event.kind in ("unit", "element") and (own := recorded.get(event.owner)):
            up = own.up.with_mean(up_h)
            down = own.down.with_mean(down_h)
        openings = zip(first, chances.tolist(), (switching_h / down_h).tolist(), strict=True)
        stream = stream_of(f"{event.kind}: {event.title}")
        cycles.append(Cycle(at, up, down, tuple(openings), stream))
    return cycles


class EventTimeline(SimulatedYears):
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
        self.start = edges[:-1][is_inside]
        self.end = edges[1:][is_inside]
        first = np.searchsorted(self.start, starts)
        after = np.searchsorted(self.start, ends)
        outage, place = spread(after - first)
        self.is_on = np.zeros((len(self.start), len(system.events)), bool)
        self.is_on[first[outage] + place, events[outage]] = True
        if system.is_planned.any():
            self._postpone_work(events[after > first], first[after > first])

    def _postpone_work(self, events: Ints, first_spells: Ints) -> None:
        """It waits for the end of an outage that began before it, and with which it loses load."""
        conflicts = conflicts_in(self._system, Events.of_flags(self.is_on))
        count = len(self.start)
        beginnings = np.sort(events * count + first_spells)
        work_began, outage_began = (
            beginnings[np.searchsorted(beginnings, own * count + conflicts.rows, "right") - 1]
            % count
            for own in (conflicts.work, conflicts.forced)
        )
        is_off = ~conflicts.is_worse | (outage_began < work_began)
        self.is_on[conflicts.rows[is_off], conflicts.work[is_off]] = False

    def _outages(self, at: int, cycle: Cycle) -> Iterator[tuple[Ints, Floats, Floats]]:
        """Counts them too."""
        outages = self.outages(cycle)
        year = outages.year
        start = outages.start
        opening = self.origins[year] + 1
        limit = self.ends[year]
        end = np.minimum(start + outages.length_h, limit)
        self.failures[:, at] = np.bincount(year, start >= opening, self.years)
        self.repairs[:, at] = np.bincount(year, (end > opening) & (end < limit), self.years)
        down_h = (end - np.maximum(start, opening)).clip(0)
        self.down_h[:, at] = np.bincount(year, down_h, self.years)
        return self.events(cycle, outages)
