"""Two weathers, the same over the network. Branches fail faster in the adverse one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.elements import Branch
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.simulation.events import Event

_FORGOTTEN = 1e-4
_MOST_SPELLS = 60
_DRAWN_ADVERSE = 0.3
_DRAWN_JUST_AFTER = 0.35
_HISTORIES = 4000
_CELLS_AT_A_TIME = 4_000_000


class Histories(NamedTuple):
    chances: Floats
    """A row each. Given the weather's past, the events are independent with these chances."""
    weights: Floats
    """Storms are drawn more often than they happen."""


@dataclass(frozen=True)
class Weather:
    spells_h: tuple[float, float]
    """The mean lengths: normal, then adverse."""
    failure_rates: Floats
    """A row for each weather, and a column for each event."""
    repair_rates: Floats
    usual_chances: Floats

    @staticmethod
    def of(case: Case, events: Sequence[Event], normal_h: float, adverse_h: float) -> "Weather":
        branches = (case[Branch].get(event.owner) for event in events)
        adverse = adverse_h / (normal_h + adverse_h)
        shares = np.array(
            [adverse if not b or b.adverse_share is None else b.adverse_share for b in branches]
        )
        rates, repair_rates, chances = (
            np.array([getattr(event, name) for event in events])
            for name in ("failure_rate", "repair_rate", "chance")
        )
        factors = np.array([(1 - shares) / (1 - adverse), shares / adverse])
        return Weather((normal_h, adverse_h), rates * factors, repair_rates, chances)

    @property
    def shares(self) -> Floats:
        return np.array([spell_h / sum(self.spells_h) for spell_h in self.spells_h])

    @cached_property
    def exposed(self) -> Ints:
        """The events whose rates differ between the weathers."""
        return np.flatnonzero(self.failure_rates[0] != self.failure_rates[1])

    def histories(self, random: np.random.Generator, count: int) -> Histories:
        """Goes back spell by spell, until the slowest repair has forgotten what came before."""
        rates = self.failure_rates[:, self.exposed] / HOURS_PER_YEAR
        paces = rates + self.repair_rates[self.exposed] / HOURS_PER_YEAR
        weather, spell_h, weights = self._present(random, count, 1 / float(np.median(paces[0])))
        found = np.zeros((count, len(self.exposed)))
        memory = np.ones((count, len(self.exposed)))
        for _ in range(_MOST_SPELLS):
            kept = memory * np.exp(-paces[weather] * spell_h[:, None])
            found += (memory - kept) * (rates / paces)[weather]
            memory = kept
            weather = 1 - weather
            spell_h = random.exponential(np.array(self.spells_h)[weather])
            if memory.max(axis=1).mean() < _FORGOTTEN:
                break
        chances = np.tile(self.usual_chances, (count, 1))
        chances[:, self.exposed] = found + memory * self.usual_chances[self.exposed]
        return Histories(chances.clip(1e-200, 1 - 1e-12), weights)

    def _present(
        self, random: np.random.Generator, count: int, repair_h: float
    ) -> tuple[Ints, Floats, Floats]:
        """The weather now, and for how long it has held; often a storm, or one just past."""
        normal_h, adverse_h = self.spells_h
        recent_h = min(repair_h, normal_h)
        pick = (np.arange(count) + 0.5) / count
        pick = random.permutation((pick + random.random()) % 1)
        is_adverse = pick < _DRAWN_ADVERSE
        is_recent = pick > 1 - _DRAWN_JUST_AFTER
        age_h = random.exponential(
            np.select([is_adverse, is_recent], [adverse_h, recent_h], normal_h)
        )
        likelier = normal_h / recent_h * np.exp(age_h / normal_h - age_h / recent_h)
        drawn = 1 - _DRAWN_ADVERSE + _DRAWN_JUST_AFTER * (likelier - 1)
        weights = np.where(is_adverse, self.shares[1] / _DRAWN_ADVERSE, self.shares[0] / drawn)
        return is_adverse.astype(np.intp), age_h, weights

    def chances_all_on(self, sets: Ints) -> Floats:
        """Exact, by the Markov chain of each set with the weather. Each row is one set."""
        to_adverse, to_normal = HOURS_PER_YEAR / np.array(self.spells_h)
        # With no repair time known, any rates in the right ratio will do: it is not exposed.
        odds = self.usual_chances / np.maximum(1 - self.usual_chances, 1e-12)
        repair_rates = np.where(self.repair_rates > 0, self.repair_rates, 1.0)[sets]
        rates = np.where(self.repair_rates > 0, self.failure_rates, odds)[:, sets]
        by_weather: dict[tuple[int, ...], Floats] = {(): self.shares[:, None] * np.ones(len(sets))}
        for size in range(1, sets.shape[1] + 1):
            for part in combinations(range(sets.shape[1]), size):
                rest = {e: tuple(other for other in part if other != e) for e in part}
                entering = np.sum([by_weather[rest[e]] * rates[:, :, e] for e in part], axis=0)
                normal, adverse = (rates + repair_rates)[:, :, part].sum(axis=2)
                solved = [
                    entering[0] * (adverse + to_normal) + entering[1] * to_normal,
                    entering[1] * (normal + to_adverse) + entering[0] * to_adverse,
                ]
                by_weather[part] = solved / (
                    normal * adverse + normal * to_normal + adverse * to_adverse
                )
        return np.asarray(by_weather[tuple(range(sets.shape[1]))].sum(axis=0))

    @cached_property
    def _typical(self) -> Histories:
        count = int(np.clip(_CELLS_AT_A_TIME // len(self.usual_chances), 200, _HISTORIES))
        return self.histories(np.random.default_rng(0), count)

    def chances_alone(self, sets: Ints, among: Ints) -> Floats:
        """That these are on, and no other of `among`. That last factor is a mean over histories."""
        chances, weights = self._typical
        log_off = np.log1p(-chances)
        all_off = log_off[:, among].sum(axis=1, keepdims=True)
        found = self.chances_all_on(sets)
        size = _CELLS_AT_A_TIME // len(weights) // max(sets.shape[1], 1)
        for first in range(0, len(sets), size):
            part = sets[first : first + size]
            given = weights[:, None] * chances[:, part].prod(axis=2)
            rest_off = np.exp(all_off - log_off[:, part].sum(axis=2))
            found[first : first + size] *= (given * rest_off).sum(axis=0) / given.sum(axis=0).clip(
                1e-300
            )
        return found
