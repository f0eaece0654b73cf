"""Whole years of units and stores on one bus: when the load is short, and by how much."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from relengine.adequacy.system import System
from relengine.adequacy.units import ASSUMED_REPAIR_H
from relengine.arrays import Flags, Floats, Ints
from relengine.model.demand import Hours
from relengine.model.elements import Storage
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data
from relengine.model.profiles import LONGEST_YEAR_H
from relengine.model.project import Case
from relengine.parallel.threads import growing_sizes
from relengine.probability.capacity import NO_LOSS_MW, States
from relengine.simulation.chronology.laws import Law
from relengine.simulation.chronology.runs import Runs
from relengine.simulation.chronology.stores import Stores
from relengine.simulation.chronology.years import Cycle, Pieces, Years, stream_of

HOURS, ENERGY, LOSSES, DAYS = range(4)
_MOST_CHANGES = 120_000
_MOST_CELLS = 6_000_000
_MOST_SHORT_H = 2_000_000
_MOST_YEARS = 2000
"""Of a batch, to bound its memory. A cell is a group's MW out in one spell."""
_TICKS = 1 << 14
_CHANGE_BITS = 22
"""A time in ticks and what happens then make one integer, which sorts several times faster."""
_PER_MW = 10**9
_IDLE = -1


class Losses(NamedTuple):
    """Each has `HOURS`, `ENERGY`, `LOSSES` and `DAYS` along its last axis."""

    figures: Floats
    """For each pass through the profiles, and each of their years."""
    unstored: Floats
    """The same without storage."""
    by_hour: Floats
    """Summed over the passes, for each hour of the profiles."""
    durations_h: Floats


class _Member(NamedTuple):
    """A unit or a store that can fail. Its events take MW from its group."""

    name: str
    states: States
    group: int

    @property
    def times_h(self) -> tuple[float, float]:
        """The mean up, and the mean down."""
        states = self.states
        down_h = HOURS_PER_YEAR / states.repair_rate if states.repair_rate else ASSUMED_REPAIR_H
        return down_h * states.chances[0] / sum(states.chances[1:]), down_h


class _Fleet:
    """The cycles, with each event's MW and group. All that has two states is drawn at once."""

    def __init__(self, members: Sequence[_Member]) -> None:
        self.cycles: list[Cycle] = []
        plain = [member for member in members if len(member.states.chances) == 2]
        derated = [member for member in members if len(member.states.chances) > 2]
        if plain:
            law = Law.exponential(1.0)
            scales = tuple(member.times_h for member in plain)
            self.cycles.append(Cycle(0, law, law, (), stream_of("two states"), scales))
        lost_mw = [member.states.levels_mw[0] - member.states.levels_mw[1] for member in plain]
        for member in derated:
            # Every outage takes the first lower state. A deeper one is an opening that takes more.
            first = len(lost_mw)
            chances = member.states.chances[1:]
            deeper = tuple((first + n, p / sum(chances), 1.0) for n, p in enumerate(chances) if n)
            up, down = map(Law.exponential, member.times_h)
            self.cycles.append(Cycle(first, up, down, deeper, stream_of(member.name)))
            top_mw, next_mw, *deeper_mw = member.states.levels_mw
            lost_mw += [top_mw - next_mw, *(next_mw - mw for mw in deeper_mw)]
        self.lost_mw = np.array(lost_mw)
        self.groups = np.array([m.group for m in (*plain, *derated) for _ in m.states.chances[1:]])
        self.changes_per_h = sum(2 / sum(member.times_h) for member in (*plain, *derated))


class _Spells(Years):
    """Some take no time, or lie between two years."""

    def __init__(self, hours: Hours, fleet: _Fleet, seed: tuple[int, int], years: int) -> None:
        super().__init__(hours, seed, years, is_in_turn=True)
        # Change 0 is a turn of the year. Then each event has its start and its end.
        keys = [_keys(times, 0) for times in (self.origins, self.origins + 1, self.ends)]
        for cycle in fleet.cycles:
            for events, starts, ends in self.events(cycle, self.outages(cycle)):
                keys += [_keys(starts, 2 * events + 1), _keys(ends, 2 * events + 2)]
        in_turn = np.concatenate(keys)
        in_turn.sort()
        edges = (in_turn >> _CHANGE_BITS) / _TICKS
        self.start = edges[:-1]
        self.end = edges[1:]
        self._changes = in_turn[:-1] & ((1 << _CHANGE_BITS) - 1)

    def out_mw(self, lost_mw: Floats) -> Floats:
        """In each spell, if each event takes so much. Whole numbers add up with no drift."""
        lost = (lost_mw * _PER_MW).round().astype(np.int64)
        steps = np.append(0, np.column_stack([lost, -lost]))
        return np.asarray(steps[self._changes].cumsum() / _PER_MW)


def _keys(times: Floats, changes: Ints | int) -> Ints:
    keys = (times * _TICKS).astype(np.int64)
    keys <<= _CHANGE_BITS
    keys |= changes
    return keys


class Generation:
    def __init__(
        self,
        case: Case,
        system: System,
        scale: float = 1.0,
        added_mw: float = 0.0,
        idle: Collection[str] = (),
    ) -> None:
        """`idle` resources give nothing. They still draw outages, so the rest draw the same."""
        self._hours = hours = system.hours
        self._load_mw = scale * hours.load_mw
        self._factors, self._chances = np.array(hours.forecasts).T
        shapes = sorted({unit.shape for unit in system.units})
        self._levels = [hours.levels.get(name, np.ones(len(hours.load_mw))) for name in shapes]
        members = [
            _Member(unit.id, unit.states, _IDLE if unit.id in idle else shapes.index(unit.shape))
            for unit in system.units
        ]
        self._full_mw = np.full(len(hours.load_mw), -added_mw, float)
        for group, level in enumerate(self._levels):
            self._full_mw += level * sum(m.states.levels_mw[0] for m in members if m.group == group)
        self._stores: list[Storage] = []
        for store in system.stores:
            data = outage_data(case, store)
            group = _IDLE
            if (
                store.power_mw
                and store.energy_mwh
                and data.unavailability < 1
                and store.id not in idle
            ):
                group = len(shapes) + len(self._stores)
                self._stores.append(store)
            repair_rate = HOURS_PER_YEAR / data.repair_h if data.repair_h else 0.0
            members.append(
                _Member(store.id, States.two(1.0, data.unavailability, repair_rate), group)
            )
        self._fleet = _Fleet(members)
        self._peak_hours = system.worst_hours
        highest_mw = np.outer(self._factors, self._load_mw).max(axis=0)
        self._least_margin = _LeastBetween(self._full_mw - highest_mw)

    @property
    def is_certain(self) -> bool:
        """Every pass is the same."""
        return not self._fleet.cycles and len(self._factors) == 1

    def batch_sizes(self, passes: int, lolp: float, first: int = 100) -> Iterator[int]:
        """`lolp` is the risk without storage, roughly."""
        year_h = self._hours.period_h
        changes = year_h * self._fleet.changes_per_h + 3
        groups = len(self._levels) + len(self._stores)
        # A step through the stores costs the same for few years as for many.
        most_changes = _MOST_CHANGES * (8 if self._stores else 1)
        years = min(
            min(most_changes, _MOST_CELLS / (groups or 1)) / changes,
            _MOST_SHORT_H / (1 + year_h * min(3 * lolp, 1)),
            _MOST_YEARS,
        )
        most = max(int(years) // len(self._hours.years), 1)
        return growing_sizes(passes, min(first, most), most)

    def draw(self, random: np.random.Generator, passes: int) -> Losses:
        years = passes * len(self._hours.years)
        line = _Spells(self._hours, self._fleet, (int(random.integers(1 << 62)), 0), years)
        factors = random.choice(self._factors, years, p=self._chances)
        lost_mw = self._fleet.lost_mw
        groups = self._fleet.groups
        out_mw = [
            line.out_mw(lost_mw * (groups == group))
            for group in range(len(self._levels) + len(self._stores))
        ]

        def short_mw(pieces: Pieces) -> Floats:
            """Before storage. A surplus is negative."""
            hour = pieces.hour
            short = factors[line.year_of(pieces.start)] * self._load_mw[hour] - self._full_mw[hour]
            for level, out in zip(self._levels, out_mw, strict=False):
                short += level[hour] * out[pieces.spell]
            return np.asarray(short)

        def exchange(pieces: Pieces, is_short: Flags, most_mw: Floats, order: Ints) -> Floats:
            is_up = np.array([out[pieces.spell] < 0.5 for out in out_mw[len(self._levels) :]]).T
            wanted_mw = np.maximum(np.where(is_short, 1, -1) * short_mw(pieces), 0)
            return _shared(wanted_mw, most_mw * is_up, order)

        pieces = line.pieces(self._risky_spells(line, out_mw), by_hour=bool(self._stores))
        before_mw = short_mw(pieces)
        short = np.flatnonzero(before_mw > NO_LOSS_MW)
        pieces = pieces.part(short)
        before_mw = before_mw[short]
        unstored = self._losses(line, pieces, before_mw)
        if not self._stores:
            return unstored
        left_mw = before_mw - Stores(self._stores).discharges_mw(line, pieces, exchange).sum(axis=1)
        stored = self._losses(line, pieces, left_mw * (left_mw > NO_LOSS_MW))
        return stored._replace(unstored=unstored.figures)

    def _risky_spells(self, line: _Spells, out_mw: Sequence[Floats]) -> Ints:
        """Those that may be short at their least margin."""
        most_out_mw = np.zeros(len(line.start))
        for level, out in zip(self._levels, out_mw, strict=False):
            most_out_mw += level.max() * out
        spell = np.flatnonzero(most_out_mw > self._least_margin.least)
        start = line.start[spell]
        end = line.end[spell]
        spell = spell[(start < end) & (start < line.ends[line.year_of(start)])]
        first = line.profile_hours(line.start[spell])
        last = line.profile_hours(np.ceil(line.end[spell]) - 1)
        is_risky = most_out_mw[spell] > self._least_margin.over(first, last - first + 1)
        return np.asarray(spell[is_risky])

    def _losses(self, line: _Spells, pieces: Pieces, short_mw: Floats) -> Losses:
        length_h = line.counted_h(pieces) * (short_mw > 0)
        runs = Runs.of(line, pieces, short_mw[:, None])
        is_new = np.zeros(len(short_mw))
        is_new[pieces.start.searchsorted(runs.begun(line).start)] = 1
        days = line.short_days(pieces, short_mw > 0, self._peak_hours)
        amounts = length_h, length_h * short_mw, is_new, days
        year = line.year_of(pieces.start)
        by_year = np.array([np.bincount(year, each, line.years) for each in amounts], float).T
        by_hour = [np.bincount(pieces.hour, each, len(self._load_mw)) for each in amounts]
        figures = by_year.reshape(-1, len(self._hours.years), len(amounts))
        return Losses(figures, figures, np.array(by_hour, float).T, runs.hours[runs.hours > 0])


def _shared(wanted_mw: Floats, can_mw: Floats, order: Ints) -> Floats:
    """Among the stores, in this order."""
    if can_mw.shape[1] == 1:
        return np.minimum(wanted_mw[:, None], can_mw)
    in_turn = np.take_along_axis(can_mw, order, axis=1)
    given = np.clip(wanted_mw[:, None] - (in_turn.cumsum(axis=1) - in_turn), 0, in_turn)
    np.put_along_axis(in_turn, order, given, axis=1)
    return in_turn


class _LeastBetween:
    """The least of any run of values, from the least of every run of 1, 2, 4... of them."""

    def __init__(self, values: Floats) -> None:
        self.least = float(values.min())
        runs = [values]
        while 1 << len(runs) <= min(len(values), LONGEST_YEAR_H):
            half = 1 << (len(runs) - 1)
            last = runs[-1]
            runs.append(np.minimum(last, np.append(last[half:], last[-half:])))
        self._runs = np.array(runs)

    def over(self, first: Ints, count: Ints) -> Floats:
        power = np.log2(count).astype(np.int64)
        last = first + count - (1 << power)
        least: Floats = np.minimum(self._runs[power, first], self._runs[power, last])
        return least
