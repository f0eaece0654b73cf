"""Some years of outages, as spells in which nothing fails and nothing is repaired.

The years lie end to end on one clock, with a gap between. Each opens in the steady state, and
with one hour that is not counted: that tells whether a loss in its first moment is a new one.
"""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from relengine.adequacy.units import ASSUMED_REPAIR_H
from relengine.arrays import Floats, Ints
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.simulation.chronology.laws import Law, Recorded
from relengine.simulation.system import PowerSystem

_FORGETTING = 8
"""After so many repair times, how the weather and a branch began no longer matters."""


class Pieces(NamedTuple):
    """Stretches of time in turn, each within one spell and at one level of load."""

    spell: Ints
    start: Floats
    end: Floats
    hour: Ints
    """Of the profiles."""

    def part(self, rows: Ints | slice) -> "Pieces":
        return Pieces(self.spell[rows], self.start[rows], self.end[rows], self.hour[rows])


@dataclass(frozen=True)
class Cycle:
    """One element's or common mode's turns of operation and failure."""

    event: int
    up: Law
    down: Law
    openings: tuple[tuple[int, float, float], ...]
    """A station's events that may open an outage: each with its chance, and its share of it."""
    stream: int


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
        cycles.append(Cycle(at, up, down, tuple(openings), _stream(f"{event.kind}: {event.title}")))
    return cycles


def _stream(name: str) -> int:
    """By name, so that a change elsewhere in the case leaves an element's outages as they were."""
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], "big")


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For runs of these lengths laid end to end: each place's run, and its place in that."""
    run = np.arange(len(counts)).repeat(counts)
    return run, np.arange(len(run)) - (counts.cumsum() - counts)[run]


class Timeline:
    def __init__(
        self, system: PowerSystem, cycles: list[Cycle], seed: tuple[int, int], years: int
    ) -> None:
        self._system, self._seed, self.years = system, seed, years
        hours = system.hours
        spans = [range(round(HOURS_PER_YEAR))] if hours.is_constant else hours.years
        drawn = self._random(_stream("profiles")).integers(len(spans), size=years)
        self._first_hours = np.array([span.start for span in spans])[drawn]
        self.lengths_h = np.array([len(span) for span in spans])[drawn]
        self._stride_h = max(map(len, spans)) + 2
        self._origins = self._stride_h * np.arange(years, dtype=float)
        self._ends = self._origins + 1 + self.lengths_h
        self._warm_up_h, self._weather = self._draw_weather()
        self.failures, self.down_h = np.zeros((2, years, len(cycles)))
        self.repairs = np.zeros((years, len(cycles)))
        outages = [part for at, cycle in enumerate(cycles) for part in self._outages(at, cycle)]
        none = np.empty(0, np.intp), np.empty(0), np.empty(0)
        events, starts, ends = map(np.concatenate, zip(none, *outages, strict=True))
        edges = np.unique(
            np.concatenate([starts, ends, self._origins, self._origins + 1, self._ends])
        )
        is_inside = edges[:-1] < self._ends[self.year_of(edges[:-1])]
        self.start, self.end = edges[:-1][is_inside], edges[1:][is_inside]
        first, after = np.searchsorted(self.start, starts), np.searchsorted(self.start, ends)
        outage, place = spread(after - first)
        self.is_on = np.zeros((len(self.start), len(system.events)), bool)
        self.is_on[first[outage] + place, events[outage]] = True

    def _random(self, stream: int) -> np.random.Generator:
        return np.random.default_rng([*self._seed, stream])

    def year_of(self, times: Floats) -> Ints:
        return times.astype(np.intp) // self._stride_h

    def hour_in_year(self, times: Floats) -> Ints:
        """From 1. Hour 0 is the one that is not counted."""
        return times.astype(np.intp) % self._stride_h

    def counted_h(self, pieces: Pieces) -> Floats:
        return np.asarray((pieces.end - pieces.start) * (self.hour_in_year(pieces.start) > 0))

    def profile_hours(self, times: Floats) -> Ints:
        if self._system.hours.is_constant:
            return np.zeros(len(times), np.intp)
        year = self.year_of(times)
        hour: Ints = self._first_hours[year] + (self.hour_in_year(times) - 1) % self.lengths_h[year]
        return hour

    def pieces(self, spells: Ints, by_hour: bool = False) -> Pieces:
        """These spells, cut at the hours. A constant load needs no cuts but for `by_hour`."""
        start, end = self.start[spells], self.end[spells]
        if by_hour or not self._system.hours.is_constant:
            of, place = spread((np.ceil(end) - np.floor(start)).astype(np.intp))
            whole = np.floor(start)[of] + place
            spells, start, end = (
                spells[of],
                np.maximum(start[of], whole),
                np.minimum(end[of], whole + 1),
            )
        return Pieces(spells, start, end, self.profile_hours(start))

    def _draw_weather(self) -> tuple[float, tuple[Floats, Floats]]:
        """YearlySums on one unbroken clock, and the adverse hours up to each."""
        weather = self._system.weather
        if weather is None:
            return 0.0, (np.empty(0), np.empty(0))
        slowest_h = HOURS_PER_YEAR / float(weather.repair_rates[weather.exposed].min())
        warm_up_h = min(_FORGETTING * slowest_h, HOURS_PER_YEAR)
        random, span_h = self._random(_stream("weather")), warm_up_h + self._stride_h
        moments, adverse_h = [], []
        for year in range(self.years):
            kinds = np.arange(2) ^ int(random.random() < weather.shares[1])
            means_h = np.tile(
                np.array(weather.spells_h)[kinds], 2 + int(span_h / sum(weather.spells_h))
            )
            turns = np.zeros(1)
            while turns[-1] < span_h:
                turns = np.append(turns, turns[-1] + random.exponential(means_h).cumsum())
            turns = np.append(turns[turns < span_h], span_h)
            moments.append(year * span_h + turns[:-1])
            adverse_h.append(np.diff(turns) * np.resize(kinds, len(turns) - 1))
        return warm_up_h, (
            np.append(np.concatenate(moments), self.years * span_h),
            np.append(0, np.concatenate(adverse_h).cumsum()),
        )

    def _turns(self, cycle: Cycle, random: np.random.Generator) -> tuple[Floats, Floats]:
        """When its outages begin, and their lengths. A row a year, from that year's origin."""
        up, down, years, weather = cycle.up, cycle.down, self.years, self._system.weather
        round_h = up.mean_h + down.mean_h
        is_down, place = random.random(years) < down.mean_h / round_h, random.random(years)
        length = np.where(is_down, down.draw_running(random, years), down.draw(random, (years,)))
        start = place * np.where(is_down, -length, up.draw_running(random, years))
        if weather is not None and cycle.event in weather.exposed:
            return self._turns_in_weather(cycle, random, start, length)
        starts, lengths = start[:, None], length[:, None]
        shape = years, 2 + int(self._stride_h / round_h)
        while starts[:, -1].min() < self._stride_h:
            lengths = np.hstack([lengths, down.draw(random, shape)])
            steps = up.draw(random, shape) + lengths[:, -shape[1] - 1 : -1]
            starts = np.hstack([starts, starts[:, -1:] + steps.cumsum(axis=1)])
        return starts, lengths

    def _turns_in_weather(
        self, cycle: Cycle, random: np.random.Generator, start: Floats, length: Floats
    ) -> tuple[Floats, Floats]:
        """Its up times pass on a clock that runs faster in a storm. Repairs keep the true one."""
        weather, (moments, adverse_h) = self._system.weather, self._weather
        assert weather is not None
        rates = weather.failure_rates[:, cycle.event]
        normal, adverse = rates / (rates @ weather.shares)
        worn_h = np.maximum.accumulate(normal * (moments - adverse_h) + adverse * adverse_h)
        span_h = self._warm_up_h + self._stride_h
        origins = np.arange(self.years, dtype=np.float64) * span_h

        def after(times: Floats, up_h: Floats) -> Floats:
            wear_h = np.interp(times, moments, worn_h) + up_h
            return np.asarray(np.maximum(np.interp(wear_h, worn_h, moments, right=np.inf), times))

        starts, lengths = [np.where(start < 0, origins + start, after(origins, start))], [length]
        while (starts[-1] < origins + span_h).any():
            starts.append(after(starts[-1] + lengths[-1], cycle.up.draw(random, (self.years,))))
            lengths.append(cycle.down.draw(random, (self.years,)))
        return (np.array(starts) - origins - self._warm_up_h).T, np.array(lengths).T

    def _outages(self, at: int, cycle: Cycle) -> Iterator[tuple[Ints, Floats, Floats]]:
        """Events with their starts and ends, within their years."""
        random = self._random(cycle.stream)
        starts, lengths = self._turns(cycle, random)
        year, turn = np.nonzero((starts < 1 + self.lengths_h[:, None]) & (starts + lengths > 0))
        origin, limit, length = self._origins[year], self._ends[year], lengths[year, turn]
        start = origin + starts[year, turn]
        end = np.minimum(start + length, limit)
        self.failures[:, at] = np.bincount(year, start >= origin + 1, self.years)
        self.repairs[:, at] = np.bincount(year, (end > origin + 1) & (end < limit), self.years)
        down_h = (end - np.maximum(start, origin + 1)).clip(0)
        self.down_h[:, at] = np.bincount(year, down_h, self.years)
        yield np.full(len(year), cycle.event), np.maximum(start, origin), end
        pick = random.random(len(year) * bool(cycle.openings))
        for event, chance, share in cycle.openings:
            own = (pick >= 0) & (pick < chance)
            times = (each.clip(origin, limit)[own] for each in (start, start + share * length))
            yield np.full(own.sum(), event), next(times), next(times)
            pick -= chance
