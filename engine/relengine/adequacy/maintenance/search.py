"""The search for a schedule: the largest unit first, and then simulated annealing."""

import math
import random
from collections.abc import Mapping, Sequence
from itertools import cycle, islice
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from relengine.adequacy.maintenance.weekly import Spectra
from relengine.adequacy.units import Unit
from relengine.model.demand import WEEKS
from relengine.progress import Progress, Stopped

_MOVES = 1_100_000
_MOVES_A_TASK = 40_000
_STAGES = ((8, 0.4, 8e-3, 1e-3), (5, 0.5, 1.2e-3, 1e-4), (1, 0.1, 4e-4, 1e-5))
"""How many of the best schedules go on; their share of the moves; and their first and last
temperatures, as shares of the risk. The large units settle in the first stage, in many ways."""
_COOLING_STEPS = 12
_MOST_KNOWN = 1_500_000
_Move = tuple[tuple[int, int], ...]
"""Tasks with their new starts."""


class Task(NamedTuple):
    unit: Unit
    weeks: int
    starts: tuple[int, ...]
    """The weeks in which it may start, from 0."""
    crews: tuple[str, ...]
    """The limits that it counts against: the system's is unnamed, and a station's has its name."""


class ScheduleSearch:
    """A week is known by a key: its own number, plus a random one for each unit that is out.

    Equal units have one number, so most weeks that a move makes have been evaluated before.
    """

    def __init__(
        self,
        spectra: Spectra,
        objective: str,
        tasks: Sequence[Task],
        crews: Mapping[str, int],
        seed: int,
        effort: float,
    ) -> None:
        self._tasks = tasks
        self._draw = random.Random(seed)
        self._effort = effort
        states = [spectra.states_of(task.unit) for task in tasks]
        kinds = [(each, task.crews) for each, task in zip(states, tasks, strict=True)]
        numbers = {kind: self._draw.getrandbits(50) for kind in dict.fromkeys(kinds)}
        self._number = [numbers[kind] for kind in kinds]
        self._back = [spectra.of(each) for each in states]
        inverses = {each: 1 / spectra.of(each) for each in set(states)}
        self._away = [inverses[each] for each in states]
        self._crews = crews
        self._intact = spectra.weeks(objective)
        self._allowed = [set(task.starts) for task in tasks]
        self._known: dict[int, float] = {}
        self._first_keys = [self._draw.getrandbits(50) for _ in range(WEEKS)]
        self._clash_cost = 0.0
        self.was_stopped = False
        self._place([])

    def best(self, progress: Progress) -> list[int]:
        """Each task's start week, from 0. Stop keeps the best so far."""
        found = [(self.largest_first(), sum(self._costs))]
        risk = sum(cost % self._clash_cost for cost in self._costs)
        free = [at for at, task in enumerate(self._tasks) if len(task.starts) > 1]
        # In a great fleet nearly every move must be worked out anew, so it gets fewer.
        moves = self._effort * min(
            _MOVES_A_TASK * len(free), _MOVES * (40 / max(len(free), 40)) ** 0.7
        )
        if not moves:
            return min(found, key=itemgetter(1))[0]
        done = 0.0
        try:
            for count, share, hot, cold in _STAGES:
                rivals = sorted(found, key=itemgetter(1))
                for starts, _ in islice(cycle(rivals), count):
                    self._place(starts)
                    found.append(([], math.inf))
                    for heat in np.geomspace(
                        hot * risk + 1e-300, cold * risk + 1e-300, _COOLING_STEPS
                    ).tolist():
                        progress.report(done, "Searching")
                        part = share / count / _COOLING_STEPS
                        better, cost = self._anneal(free, round(moves * part), heat, found[-1][1])
                        found[-1] = (better or found[-1][0], cost)
                        done = done + part
        except Stopped:
            self.was_stopped = True
        return min(found, key=itemgetter(1))[0]

    def largest_first(self) -> list[int]:
        """Each where it adds the least risk; but first those that have no choice."""
        tasks = self._tasks
        self._place([])
        self._clash_cost = 1e3 * (sum(self._costs) + 1)
        for at in sorted(
            range(len(tasks)),
            key=lambda at: (
                len(tasks[at].starts) > 1,
                -tasks[at].unit.capacity_mw,
                -tasks[at].weeks,
            ),
        ):
            added = [self._cost_of(week, ((at, 1),)) - self._costs[week] for week in range(WEEKS)]
            start = min(tasks[at].starts, key=lambda s: sum(added[s : s + tasks[at].weeks]))
            self._put(at, start)
        return self._starts.copy()

    def _place(self, starts: Sequence[int]) -> None:
        self._starts = [0] * len(self._tasks)
        self._keys = self._first_keys.copy()
        self._spectra = self._intact.copy()
        self._busy = [dict.fromkeys(self._crews, 0) for _ in range(WEEKS)]
        self._pending: list[dict[int, int]] = [{} for _ in range(WEEKS)]
        """What a week's spectrum and crews have yet to take in. Most moves never need them."""
        self._costs = [self._cost_of(week, ()) for week in range(WEEKS)]
        for at, start in enumerate(starts):
            self._put(at, start)

    def _put(self, at: int, start: int) -> None:
        self._starts[at] = start
        for week in range(start, start + self._tasks[at].weeks):
            self._costs[week] = self._cost_of(week, ((at, 1),))
            self._keys[week] += self._number[at]
            self._pending[week][at] = self._pending[week].get(at, 0) + 1

    def _cost_of(self, week: int, changes: Sequence[tuple[int, int]]) -> float:
        """The week's cost with these tasks coming (1) or going (−1)."""
        spectrum = self._spectra[week]
        busy = self._busy[week]
        for at, sign in (each for each in self._pending[week].items() if each[1]):
            spectrum *= self._away[at] if sign > 0 else self._back[at]
            for name in self._tasks[at].crews:
                busy[name] += sign
        self._pending[week] = {}
        busy = busy.copy()
        for at, sign in changes:
            spectrum = spectrum * (self._away[at] if sign > 0 else self._back[at])
            for name in self._tasks[at].crews:
                busy[name] += sign
        clashes = sum(max(units - self._crews[name], 0) for name, units in busy.items())
        return max(float(spectrum.sum().real), 0.0) + self._clash_cost * clashes

    def _anneal(
        self, free: list[int], moves: int, heat: float, least: float
    ) -> tuple[list[int], float]:
        """The best schedule that it met, if that costs less than `least`; and the least cost."""
        starts = self._starts
        keys = self._keys
        costs = self._costs
        known = self._known
        number = self._number
        lengths = [task.weeks for task in self._tasks]
        chance = self._draw.random
        best: list[int] = []
        total = sum(costs)
        if len(known) > _MOST_KNOWN:
            known.clear()
        for _ in range(moves):
            move = self._propose(free, lengths)
            shifts: dict[int, int] = {}
            for at, new in move:
                old = starts[at]
                own = number[at]
                for n in range(lengths[at]):
                    shifts[old + n] = shifts.get(old + n, 0) - own
                    shifts[new + n] = shifts.get(new + n, 0) + own
            rise = 0.0
            for week, shift in shifts.items():
                if shift:
                    if (cost := known.get(keys[week] + shift)) is None:
                        cost = known[keys[week] + shift] = self._cost_of(
                            week, self._changes(week, move)
                        )
                    rise += cost - costs[week]
            if move and (rise <= 0 or rise < -heat * math.log(1 - chance())):
                self._make(move, shifts)
                if (total := total + rise) < least * (1 - 1e-12):
                    best = starts.copy()
                    least = total
        return best, least

    def _propose(self, free: list[int], lengths: list[int]) -> _Move:
        """One task a little or far; or two in each other's place, flush at the start or the end."""
        chance = self._draw.random
        starts = self._starts
        one = free[int(chance() * len(free))]
        kind = chance()
        if kind > 0.9:
            return self._exchange(one, free, lengths)
        if kind < 0.4:
            options = self._tasks[one].starts
            start = (
                starts[one] + (1 if kind < 0.08 else -1)
                if kind < 0.16
                else options[int(chance() * len(options))]
            )
            return ((one, start),) if start in self._allowed[one] else ()
        other = free[int(chance() * len(free))]
        slack = lengths[other] - lengths[one]
        first = starts[other] + slack * (chance() < 0.5)
        second = starts[one] - slack * (chance() < 0.5)
        is_alike = self._number[one] == self._number[other] and not slack
        is_allowed = first in self._allowed[one] and second in self._allowed[other]
        return ((one, first), (other, second)) if is_allowed and not is_alike else ()

    def _exchange(self, one: int, free: list[int], lengths: list[int]) -> _Move:
        """It goes elsewhere, and all that mostly lay there comes to where it was."""
        starts = self._starts
        options = self._tasks[one].starts
        weeks = lengths[one]
        shift = options[int(self._draw.random() * len(options))] - starts[one]
        middle = 2 * (starts[one] + shift) + weeks
        way = shift if abs(shift) >= weeks else weeks if shift > 0 else -weeks
        displaced = (
            at for at in free if abs(2 * starts[at] + lengths[at] - middle) < weeks and at != one
        )
        move = ((one, starts[one] + shift), *((at, starts[at] - way) for at in displaced))
        return move if shift and all(new in self._allowed[at] for at, new in move) else ()

    def _changes(self, week: int, move: _Move) -> list[tuple[int, int]]:
        signs = (
            (
                at,
                (0 <= week - new < self._tasks[at].weeks)
                - (0 <= week - self._starts[at] < self._tasks[at].weeks),
            )
            for at, new in move
        )
        return [each for each in signs if each[1]]

    def _make(self, move: _Move, shifts: dict[int, int]) -> None:
        for week, shift in shifts.items():
            if shift:
                self._keys[week] += shift
                self._costs[week] = self._known[self._keys[week]]
        for at, new in move:
            for n in range(self._tasks[at].weeks):
                for week, sign in ((self._starts[at] + n, -1), (new + n, 1)):
                    self._pending[week][at] = self._pending[week].get(at, 0) + sign
            self._starts[at] = new
