"""Up and down times: exponential, or as an element's own history has them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.model.elements import Component
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.model.records import Outage
from relengine.model.unit_models import UNIT_MODELS
from relengine.operations.distributions import lifetimes_by_element
from relengine.operations.estimates import Estimate, apply_estimates
from relengine.operations.period import period_of
from relengine.operations.record import History
from relengine.probability.lifetimes import kaplan_meier

LEAST_FAILURES = 5


@dataclass(frozen=True)
class Law:
    """Some recorded times with their chances. What chance is left is an exponential tail."""

    times_h: Floats
    chances: Floats
    tail_from_h: float
    tail_h: float
    """The mean of what the tail adds."""

    @staticmethod
    def exponential(mean_h: float) -> "Law":
        return Law(np.empty(0), np.empty(0), 0.0, mean_h)

    @staticmethod
    def recorded(finished: Floats, unfinished: Floats) -> "Law":
        """Kaplan and Meier's. A time that outlasts every finished one goes on at the mean rate."""
        times_h, shares = kaplan_meier(finished, unfinished)
        mean_h = float(finished.sum() + unfinished.sum()) / len(finished)
        return Law(times_h, np.diff(shares, prepend=0), float(unfinished.max(initial=0)), mean_h)

    @property
    def _tail_chance(self) -> float:
        return max(1 - float(self.chances.sum()), 0.0)

    @property
    def mean_h(self) -> float:
        tail_h = self._tail_chance * (self.tail_from_h + self.tail_h)
        return float(self.times_h @ self.chances) + tail_h

    def with_mean(self, mean_h: float) -> "Law":
        k = mean_h / self.mean_h
        return Law(k * self.times_h, self.chances, k * self.tail_from_h, k * self.tail_h)

    def draw(self, random: np.random.Generator, shape: tuple[int, ...]) -> Floats:
        tail_h = random.exponential(self.tail_h, shape)
        tail_h += self.tail_from_h
        return self._or_recorded(tail_h, self.chances, random)

    def draw_running(self, random: np.random.Generator, count: int) -> Floats:
        """The whole length of the one under way at a random moment, which favours the long."""
        if not len(self.chances):  # The time so far, and the time to come.
            return np.asarray(random.exponential(self.tail_h, (2, count)).sum(axis=0))
        is_long = random.random(count) * (self.tail_from_h + self.tail_h) >= self.tail_from_h
        tail_h = self.tail_from_h + self.tail_h * random.standard_gamma(1.0 + is_long)
        return self._or_recorded(tail_h, self.chances * self.times_h / self.mean_h, random)

    def _or_recorded(self, tail_h: Floats, chances: Floats, random: np.random.Generator) -> Floats:
        if not len(chances):
            return tail_h
        at = np.searchsorted(chances.cumsum(), random.random(tail_h.shape))
        return np.where(at < len(chances), self.times_h.take(at, mode="clip"), tail_h)


class Recorded(NamedTuple):
    up: Law
    down: Law
    failures: int


def with_history(case: Case) -> tuple[Case, Mapping[str, Recorded]]:
    """The laws of the elements that failed often enough, and the case with their means.

    A unit with a model of its own keeps that: the history does not tell its states apart.
    """
    if not case[Outage]:
        return case, {}
    history = History(case)
    period = period_of(case)
    modelled = {row.cell("generator") for kind in UNIT_MODELS for row in case.table(kind.spec.name)}
    laws = {
        name: Recorded(
            Law.recorded(own.up, own.up_unfinished),
            Law.recorded(own.down, own.down_unfinished),
            len(own.up),
        )
        for name, own in lifetimes_by_element(history, period)
        if isinstance(component := case.find(name), Component)
        and (estimated := component.from_history)
        and estimated.has_rate
        and estimated.has_repair
        and name not in modelled
        and len(own.down) >= LEAST_FAILURES
        and own.up.any()
        and own.down.any()
    }
    means = (
        Estimate(record, HOURS_PER_YEAR / own.up.mean_h, own.down.mean_h, "its own times")
        for record in history.records(period)
        if (own := laws.get(record.element))
    )
    return apply_estimates(case, means), laws
