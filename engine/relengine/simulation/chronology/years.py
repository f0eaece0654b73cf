"""Some years on one clock, and the outages that are drawn in them.

The years lie end to end, with a gap between. Each opens in the steady state, and with one hour
that is not counted: that tells whether a loss in its first moment is a new one.
"""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.model.demand import Hours
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.simulation.chronology.laws import Law
from relengine.simulation.weather import Weather

_DRAWS_AT_A_TIME = 1000
_FORGETTING = 8
"""After so many repair times, how the weather and a branch began no longer matters."""


class Pieces(NamedTuple):
    """Stretches of time in turn, each within one spell and at one level of load."""

    spell: Ints
    start: Floats
    end: Floats
    hour: Ints
    """Of the profiles."""

    @staticmethod
    def joined(parts: "list[Pieces]") -> "Pieces":
        none = Pieces(np.empty(0, np.intp), np.empty(0), np.empty(0), np.empty(0, np.intp))
        return Pieces._make(map(np.concatenate, zip(none, *parts, strict=True)))

    def part(self, rows: Ints | slice) -> "Pieces":
        return Pieces(self.spell[rows], self.start[rows], self.end[rows], self.hour[rows])


@dataclass(frozen=True)
class Cycle:
    """One element's or common mode's turns of operation and failure."""

    event: int
    up: Law
    down: Law
    openings: tuple[tuple[int, float, float], ...]
    """Events that may open an outage: each with its chance, and its share of it."""
    stream: int
    scales: tuple[tuple[float, float], ...] = ((1.0, 1.0),)
    """It may stand for several elements, which are drawn at once, and whose events follow `event`.
    Each has its factor on the up times, and that on the down times."""


class DrawnOutages(NamedTuple):
    """Of one cycle. Each lies at least partly within its year."""

    year: Ints
    event: Ints
    start: Floats
    length_h: Floats
    picks: Floats
    """From 0 to 1, to choose each one's opening."""


def stream_of(name: str) -> int:
    """By name, so that a change elsewhere in the case leaves an element's outages as they were."""
    return int.from_bytes(hashlib.sha256(name.encode()).digest()[:8], "big")


def spread(counts: Ints) -> tuple[Ints, Ints]:
    """For runs of these lengths laid end to end: each place's run, and its place in that."""
    run = np.arange(len(counts)).repeat(counts)
    return run, np.arange(len(run)) - (counts.cumsum() - counts)[run]


class SimulatedYears:
    """A subclass cuts them into spells, in which nothing fails and nothing is repaired."""

    start: Floats
    end: Floats
    """Of each spell."""

    def __init__(
        self,
        hours: Hours,
        seed: tuple[int, int],
        years: int,
        weather: Weather | None = None,
        is_in_turn: bool = False,
    ) -> None:
        """The profiles' years are drawn at random, unless they are taken in turn."""
        self.hours = hours
        self.years = years
        self._seed = seed
        self._weather = weather
        spans = [range(round(HOURS_PER_YEAR))] if hours.is_constant else hours.years
        drawn = np.arange(years) % len(spans)
        if not is_in_turn:
            drawn = self.random(stream_of("profiles")).integers(len(spans), size=years)
        self._first_hours = np.array([span.start for span in spans])[drawn]
        self.lengths_h = np.array([len(span) for span in spans])[drawn]
        self._stride_h = max(map(len, spans)) + 2
        self.origins = self._stride_h * np.arange(years, dtype=float)
        self.ends = self.origins + 1 + self.lengths_h
        self._warm_up_h, self._storms = self._draw_weather()

    def random(self, stream: int) -> np.random.Generator:
        return np.random.default_rng([*self._seed, stream])

    def year_of(self, times: Floats) -> Ints:
        return times.astype(np.intp) // self._stride_h

    def hour_in_year(self, times: Floats) -> Ints:
        """From 1. Hour 0 is the one that is not counted."""
        return times.astype(np.intp) % self._stride_h

    def counted_h(self, pieces: Pieces) -> Floats:
        return np.asarray((pieces.end - pieces.start) * (self.hour_in_year(pieces.start) > 0))

    def profile_hours(self, times: Floats) -> Ints:
        if self.hours.is_constant:
            return np.zeros(len(times), np.intp)
        year = self.year_of(times)
        hour: Ints = self._first_hours[year] + (self.hour_in_year(times) - 1) % self.lengths_h[year]
        return hour

    def places(self, times: Floats) -> Floats:
        """In hours from the start of the profiles, or of the year for a constant load."""
        year = self.year_of(times)
        return np.asarray(self._first_hours[year] + (times - self.origins[year] - 1).clip(0))

    def pieces(self, spells: Ints, by_hour: bool = False) -> Pieces:
        """These spells, cut at the hours. A constant load needs no cuts but for `by_hour`."""
        start = self.start[spells]
        end = self.end[spells]
        if by_hour or not self.hours.is_constant:
            of, place = spread((np.ceil(end) - np.floor(start)).astype(np.intp))
            whole = np.floor(start)[of] + place
            spells = spells[of]
            start = np.maximum(start[of], whole)
            end = np.minimum(end[of], whole + 1)
        return Pieces(spells, start, end, self.profile_hours(start))

    def short_days(
        self, losses: Pieces, is_left: Flags, is_spent: Flags, peak_hours: Ints
    ) -> Floats:
        """For each piece of a loss before limited energy helps, what it adds to the days short.

        As in the exact study, a day is short while its worst hour is. It counts too if that hour
        was helped, and load is lost in another because the energy ran out.
        """
        weights = self.counted_h(losses)
        if (has_run_out := is_left & is_spent & (weights > 0)).any():
            day = self.year_of(losses.start) * 400 + (self.hour_in_year(losses.start) - 1) // 24
            is_left = is_left | np.isin(day, day[has_run_out])
        if self.hours.is_constant:
            return weights * is_left / 24
        is_peak = np.zeros(len(self.hours.load_mw), bool)
        is_peak[peak_hours] = True
        return np.asarray(weights * is_peak[losses.hour] * is_left)

    def _draw_weather(self) -> tuple[float, tuple[Floats, Floats]]:
        """Moments on one unbroken clock, and the adverse hours up to each."""
        weather = self._weather
        if weather is None:
            return 0.0, (np.empty(0), np.empty(0))
        slowest_h = HOURS_PER_YEAR / float(weather.repair_rates[weather.exposed].min())
        warm_up_h = min(_FORGETTING * slowest_h, HOURS_PER_YEAR)
        random = self.random(stream_of("weather"))
        span_h = warm_up_h + self._stride_h
        moments = []
        adverse_h = []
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

    def _turns(self, cycle: Cycle, random: np.random.Generator) -> tuple[Ints, Floats, Floats]:
        """Each outage's row, its start from its year's origin, and its length.

        There is a row for each year of each of the cycle's elements.
        """
        up = cycle.up
        down = cycle.down
        weather = self._weather
        up_scale, down_scale = np.array(cycle.scales).T.repeat(self.years, axis=1)
        size = len(up_scale)
        round_h = up_scale * up.mean_h + down_scale * down.mean_h
        is_down = random.random(size) < down_scale * down.mean_h / round_h
        place = random.random(size)
        length = np.where(is_down, down.draw_running(random, size), down.draw(random, (size,)))
        length *= down_scale
        start = place * np.where(is_down, -length, up_scale * up.draw_running(random, size))
        row = np.arange(size)
        if weather is not None and cycle.event in weather.exposed:
            starts, lengths = self._turns_in_weather(cycle, random, start, length)
            return row.repeat(starts.shape[1]), starts.ravel(), lengths.ravel()
        turns = [(row, start, length)]
        back = start + length
        most = 1 + int(self._stride_h / round_h.min())
        while len(going := np.flatnonzero(back < self._stride_h)):
            row = row[going]
            back = back[going]
            shape = min(1 + _DRAWS_AT_A_TIME // len(row), most), len(row)
            lengths = down_scale[row] * down.draw(random, shape)
            steps = up_scale[row] * up.draw(random, shape) + lengths
            backs = back + (steps.cumsum(axis=0) if shape[0] > 1 else steps)
            rows = np.broadcast_to(row, shape).ravel()
            turns.append((rows, (backs - lengths).ravel(), lengths.ravel()))
            back = backs[-1]
        row, start, length = map(np.concatenate, zip(*turns, strict=True))
        return row, start, length

    def _turns_in_weather(
        self, cycle: Cycle, random: np.random.Generator, start: Floats, length: Floats
    ) -> tuple[Floats, Floats]:
        """Its up times pass on a clock that runs faster in a storm. Repairs keep the true one."""
        weather = self._weather
        (moments, adverse_h) = self._storms
        assert weather is not None
        rates = weather.failure_rates[:, cycle.event]
        normal, adverse = rates / (rates @ weather.shares)
        worn_h = np.maximum.accumulate(normal * (moments - adverse_h) + adverse * adverse_h)
        span_h = self._warm_up_h + self._stride_h
        origins = np.arange(self.years, dtype=np.float64) * span_h

        def after(times: Floats, up_h: Floats) -> Floats:
            wear_h = np.interp(times, moments, worn_h) + up_h
            return np.asarray(np.maximum(np.interp(wear_h, worn_h, moments, right=np.inf), times))

        starts = [np.where(start < 0, origins + start, after(origins, start))]
        lengths = [length]
        while (starts[-1] < origins + span_h).any():
            starts.append(after(starts[-1] + lengths[-1], cycle.up.draw(random, (self.years,))))
            lengths.append(cycle.down.draw(random, (self.years,)))
        return (np.array(starts) - origins - self._warm_up_h).T, np.array(lengths).T

    def outages(self, cycle: Cycle) -> DrawnOutages:
        random = self.random(cycle.stream)
        row, start, length_h = self._turns(cycle, random)
        years = np.tile(np.arange(self.years), len(cycle.scales))
        within = np.flatnonzero((start < (1 + self.lengths_h[years])[row]) & (start + length_h > 0))
        row = row[within]
        year = years[row]
        picks = random.random(len(row) if cycle.openings else 0)
        start = self.origins[year] + start[within]
        return DrawnOutages(year, cycle.event + row // self.years, start, length_h[within], picks)

    def events(self, cycle: Cycle, outages: DrawnOutages) -> Iterator[tuple[Ints, Floats, Floats]]:
        """Events with their starts and ends, within their years."""
        year, events, start, length_h, picks = outages
        origin = self.origins[year]
        limit = self.ends[year]
        first = np.maximum(start, origin)
        yield events, first, np.minimum(start + length_h, limit)
        for event, chance, share in cycle.openings:
            if len(own := np.flatnonzero((picks >= 0) & (picks < chance))):
                last = (start[own] + share * length_h[own]).clip(origin[own], limit[own])
                yield np.full(len(own), event), first[own], last
            picks = picks - chance
