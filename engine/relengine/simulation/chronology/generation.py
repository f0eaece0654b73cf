"""Whole years of units and limited energy on one bus: when the load is short, and by how much."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.adequacy.system import System
from relengine.adequacy.units import ASSUMED_REPAIR_H
from relengine.arrays import Flags, Floats, Ints
from relengine.model.demand import Hours
from relengine.model.elements import Generator
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.profiles import LONGEST_YEAR_H
from relengine.parallel.threads import growing_sizes
from relengine.probability.capacity import NO_LOSS_MW, UnitStates
from relengine.simulation.chronology.laws import Law
from relengine.simulation.chronology.runs import Runs
from relengine.simulation.chronology.stores import Stores, shared
from relengine.simulation.chronology.years import Cycle, Pieces, SimulatedYears, stream_of

HOURS, ENERGY, LOSSES, DAYS = range(4)
_MOST_CHANGES = 120_000
_MOST_SHORT_H = 2_000_000
_MOST_YEARS = 2000
"""Of a batch, to bound its memory."""
_TICKS = 1 << 14
_CHANGE_BITS = 22
"""A time in ticks and what happens then make one integer, which sorts several times faster."""
_PER_MW = 10**9
_IDLE = -1


class GenerationLosses(NamedTuple):
    """Each has `HOURS`, `ENERGY`, `LOSSES` and `DAYS` along its last axis."""

    figures: Floats
    """For each pass through the profiles, and each of their years."""
    least: Floats
    """The same if no energy ran out."""
    most: Floats
    """The same with no resource whose energy is limited."""
    added_by_hour: Floats
    """Beyond the least: summed over the passes, for each hour of the profiles."""
    durations_h: Floats


class _FleetMember(NamedTuple):
    """A unit or a store that can fail. Its events take MW from its group."""

    name: str
    states: UnitStates
    group: int

    @property
    def times_h(self) -> tuple[float, float]:
        """The mean up, and the mean down."""
        states = self.states
        down_h = HOURS_PER_YEAR / states.repair_rate if states.repair_rate else ASSUMED_REPAIR_H
        return down_h * states.chances[0] / sum(states.chances[1:]), down_h


class _Fleet:
    """The cycles, with each event's MW and group. All that has two states is drawn at once."""

    def __init__(self, members: Sequence[_FleetMember]) -> None:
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
        self.groups = np.array(
            [m.group for m in (*plain, *derated) for _ in m.states.chances[1:]], np.intp
        )
        self.changes_per_h = sum(2 / sum(member.times_h) for member in (*plain, *derated))


class _Spells(SimulatedYears):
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
        return np.asarray(_steps(lost_mw)[self._changes].cumsum() / _PER_MW)

    def out_of_group(self, lost_mw: Floats) -> Callable[[Ints], Floats]:
        """The same for the spells that are asked, which is quicker where few events take any."""
        steps = _steps(lost_mw)
        own = np.flatnonzero((steps != 0)[self._changes])
        out_mw = np.append(0, steps[self._changes[own]].cumsum()) / _PER_MW
        return lambda spells: out_mw[own.searchsorted(spells, "right")]


def _steps(lost_mw: Floats) -> Ints:
    """By change."""
    lost = (lost_mw * _PER_MW).round().astype(np.int64)
    return np.append(0, np.column_stack([lost, -lost]))


def _keys(times: Floats, changes: Ints | int) -> Ints:
    keys = (times * _TICKS).astype(np.int64)
    keys <<= _CHANGE_BITS
    keys |= changes
    return keys


class Generation:
    """Units of one shape are a group, the plain ones first. After those, each resource with
    limited energy is a group of its own."""

    def __init__(
        self,
        system: System,
        scale: float = 1.0,
        added_mw: float = 0.0,
        idle: Collection[str] = (),
    ) -> None:
        """`idle` resources give nothing. They still draw outages, so the rest draw the same."""
        self._hours = hours = system.hours
        self._load_mw = scale * hours.load_mw
        self._factors, self._chances = np.array(hours.forecasts).T
        self.pulse: Callable[[], None] = lambda: None
        """Is called all through a batch, and may raise to stop it."""
        flat = np.ones(len(hours.load_mw))
        units = {unit.id: unit for unit in (*system.units, *system.reserves)}
        limited = [resource for resource in system.limited if resource.id not in idle]
        held = {resource.id: at for at, resource in enumerate(limited)}
        running = [u for u in system.units if u.id not in idle and u.id not in held]
        failing = {hours.like[u.shape] for u in running if u.shape and u.states.can_fail}
        shapes = ["", *sorted(failing)]
        group_of = {name: len(shapes) + at for name, at in held.items()}
        self._full_mw = np.full(len(hours.load_mw), -added_mw, float)
        for unit in running:
            self._full_mw += unit.states.levels_mw[0] * hours.levels.get(unit.shape, flat)
            if unit.states.can_fail:
                group_of[unit.id] = shapes.index(hours.like.get(unit.shape, ""))
        self._fleet = _Fleet(
            [_FleetMember(u.id, u.states, group_of.get(u.id, _IDLE)) for u in units.values()]
        )
        self._levels = [hours.levels.get(name, flat) for name in shapes]
        self._held = [(hours.levels.get(units[n].shape, flat), units[n].states) for n in held]
        sized = [
            replace(r, capacity_mw=units[r.id].capacity_mw) if isinstance(r, Generator) else r
            for r in limited
        ]
        self._stores = Stores(sized, hours) if sized else None
        self._peak_hours = system.worst_hours
        highest_mw = np.outer(self._factors, self._load_mw).max(axis=0)
        self._least_margin = _LeastBetween(self._full_mw - highest_mw)

    @property
    def is_certain(self) -> bool:
        """Every pass is the same."""
        return not self._fleet.cycles and len(self._factors) == 1

    def batch_sizes(self, passes: int, lolp: float, first: int = 100) -> Iterator[int]:
        """`lolp` is the risk before limited energy helps, roughly."""
        year_h = self._hours.period_h
        changes = year_h * self._fleet.changes_per_h + 3
        # A step through the stores costs the same for few years as for many.
        most_changes = _MOST_CHANGES * (8 if self._stores else 1)
        short_h = (1 + year_h * min(3 * lolp, 1)) * max(len(self._held) / 4, 1)
        years = min(most_changes / changes, _MOST_SHORT_H / short_h, _MOST_YEARS)
        most = max(int(years) // len(self._hours.years), 1)
        return growing_sizes(passes, min(first, most), most)

    def draw(self, random: np.random.Generator, passes: int) -> GenerationLosses:
        years = passes * len(self._hours.years)
        line = _Spells(self._hours, self._fleet, (int(random.integers(1 << 62)), 0), years)
        factors = random.choice(self._factors, years, p=self._chances)
        lost_mw = self._fleet.lost_mw
        groups = self._fleet.groups
        count = len(self._levels)
        plain_mw = line.out_mw(lost_mw * (groups == 0))
        out_mw = [
            line.out_of_group(lost_mw * (groups == g)) for g in range(1, count + len(self._held))
        ]

        def short_mw(pieces: Pieces) -> Floats:
            """Before limited energy helps. A surplus is negative."""
            hour = pieces.hour
            short = factors[line.year_of(pieces.start)] * self._load_mw[hour] - self._full_mw[hour]
            short += plain_mw[pieces.spell]
            for level, out in zip(self._levels[1:], out_mw, strict=False):
                short += level[hour] * out(pieces.spell)
            return np.asarray(short)

        def power_mw(pieces: Pieces) -> Floats:
            """A column for each resource with limited energy."""
            own = zip(self._held, out_mw[count - 1 :], strict=True)
            columns = [
                level[pieces.hour] * (states.levels_mw[0] - out(pieces.spell)).round(6)
                for (level, states), out in own
            ]
            return np.column_stack(columns)

        def exchange(pieces: Pieces, is_short: Flags, most_mw: Floats, order: Ints) -> Floats:
            self.pulse()
            own_mw = power_mw(pieces)
            can_mw = np.where(
                is_short[:, None], np.minimum(most_mw, own_mw), most_mw * (own_mw > 0)
            )
            wanted_mw = np.maximum(np.where(is_short, 1, -1) * short_mw(pieces), 0)
            return shared(wanted_mw, can_mw, order)

        most_out_mw = plain_mw
        if count > 1:
            highest = np.array([level.max() for level in self._levels])
            is_varying = (groups > 0) & (groups < count)
            most_out_mw = plain_mw + line.out_mw(
                lost_mw * is_varying * highest[groups * is_varying]
            )
        pieces = line.pieces(self._risky_spells(line, most_out_mw), by_hour=bool(self._stores))
        before_mw = short_mw(pieces)
        short = np.flatnonzero(before_mw > NO_LOSS_MW)
        pieces = pieces.part(short)
        before_mw = before_mw[short]
        never = np.zeros(len(short), bool)
        most, by_hour, durations_h = self._losses(line, pieces, before_mw, never)
        if not self._stores:
            return GenerationLosses(most, most, most, 0 * by_hour, durations_h)
        least_mw = before_mw - power_mw(pieces).sum(axis=1)
        least, least_by_hour, _ = self._losses(line, pieces, least_mw, never)
        given_mw, is_spent = self._stores.help_in(line, pieces, exchange)
        left_mw = before_mw - given_mw.sum(axis=1)
        figures, by_hour, durations_h = self._losses(line, pieces, left_mw, is_spent)
        # Rounding alone must not look like a loss that the limits added.
        figures = np.where(np.abs(figures - least) < NO_LOSS_MW, least, figures)
        return GenerationLosses(figures, least, most, by_hour - least_by_hour, durations_h)

    def _risky_spells(self, line: _Spells, most_out_mw: Floats) -> Ints:
        """Those that may be short at their least margin."""
        spell = np.flatnonzero(most_out_mw > self._least_margin.least)
        start = line.start[spell]
        end = line.end[spell]
        spell = spell[(start < end) & (start < line.ends[line.year_of(start)])]
        first = line.profile_hours(line.start[spell])
        last = line.profile_hours(np.ceil(line.end[spell]) - 1)
        is_risky = most_out_mw[spell] > self._least_margin.over(first, last - first + 1)
        return np.asarray(spell[is_risky])

    def _losses(
        self, line: _Spells, pieces: Pieces, short_mw: Floats, is_spent: Flags
    ) -> tuple[Floats, Floats, Floats]:
        """The figures of each year and of each hour, and the length of each loss."""
        short_mw = short_mw * (short_mw > NO_LOSS_MW)
        length_h = line.counted_h(pieces) * (short_mw > 0)
        runs = Runs.of(line, pieces, short_mw[:, None])
        is_new = np.zeros(len(short_mw))
        is_new[pieces.start.searchsorted(runs.begun(line).start)] = 1
        days = line.short_days(pieces, short_mw > 0, is_spent, self._peak_hours)
        amounts = length_h, length_h * short_mw, is_new, days
        year = line.year_of(pieces.start)
        by_year = np.array([np.bincount(year, each, line.years) for each in amounts], float).T
        by_hour = [np.bincount(pieces.hour, each, len(self._load_mw)) for each in amounts]
        figures = by_year.reshape(-1, len(self._hours.years), len(amounts))
        return figures, np.array(by_hour, float).T, runs.hours[runs.hours > 0]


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
