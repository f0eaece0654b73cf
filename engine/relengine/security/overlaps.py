"""What single failures leave out of the added risk, by importance sampling.

The single failures are the control variate. For a state x with the load shed F(x),

    residual = F(x) − F(intact) − Σ (F(e) − F(intact)) over the events e that are on,

which is zero in most states. Each state is evaluated with the work and without it (common random
numbers), so the residual that both have cancels. Arrays are (states,). See Rubinstein and Kroese,
Simulation and the Monte Carlo Method, 2016, on variance reduction.

`simulation/failure_modes/higher_orders` shares the sampler, but its residual is another: beyond the
pairs, in the long run, and of every load's frequency and hours.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.progress import Progress, Share
from relengine.security.comparison import INTACT, LEAST_MW, Comparison, Side
from relengine.simulation.critical import Critical
from relengine.simulation.importance import Sampler
from relengine.simulation.strata import usual_strata
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem

_BIASED_EVENTS = 400
_SCANNED_PAIRS = 4000
"""The sampler favours the units and so many of the network's nearest events."""
_WITH_THE_WORK_FAILED = 0.05


class Drawn(NamedTuple):
    during: Events
    without: Events
    pieces: Ints
    weights: Floats
    """With them a sum over the states estimates a sum over the pieces."""
    unrecalled: Floats
    """The chance that the state's latest failure is younger than the recall time."""


class Overlaps:
    def __init__(
        self, comparison: Comparison, levels: Ints, from_h: Floats, to_h: Floats, progress: Progress
    ) -> None:
        """Each piece of time has its level, and its two ends from the start of the work."""
        self._during = comparison.during
        self._without = comparison.without
        self._counterparts = comparison.counterparts
        self._recall_h = comparison.work.recall_h
        self._from_h = from_h
        self._to_h = to_h
        system = self._during.system
        self._biased = _biased_events(comparison)
        self._others = np.setdiff1d(np.flatnonzero(system.chances > 0), self._biased)
        owners = {event.owner for event in system.events}
        usual = self._without.system.events
        self._of_the_work = np.flatnonzero([e.chance > 0 and e.owner not in owners for e in usual])
        self._chances = self._during.transient.chances(self._biased, to_h.max())
        biased = self._biased_system(comparison, levels)
        critical = Critical.of(
            biased, self._during.evaluator, Share(progress, 0, 0), _SCANNED_PAIRS
        )
        self.sampler = Sampler(biased, usual_strata(biased, critical))

    def _biased_system(self, comparison: Comparison, levels: Ints) -> PowerSystem:
        """Its hours are the pieces, and its chances those of the last one."""
        system = self._during.system
        events = [system.events[at] for at in self._biased]
        biased = replace(
            system,
            events=[e._replace(chance=p) for e, p in zip(events, self._chances, strict=True)],
            hours=system.hours.only(levels),
        )
        return biased.in_weather(comparison.case, comparison.work.weather_spells_h)

    def draw(self, random: np.random.Generator, number: int = 0) -> Drawn:
        sample = self.sampler.draw(random, number)
        transient = self._during.transient
        size = len(sample.hours)
        pieces = sample.hours
        along = random.uniform(1e-9, 1 - 1e-9, size)
        elapsed_h = (1 - along) * self._from_h[pieces] + along * self._to_h[pieces]
        # The likelihood ratio of each state at its own time, to the last piece's.
        then = transient.chances(self._biased, elapsed_h[:, None])
        ratios = np.where(sample.is_on, then / self._chances, (1 - then) / (1 - self._chances))
        biased = Events.of_flags(sample.is_on)
        during = _merged(
            biased._replace(events=self._biased[biased.events]),
            _as_they_come(self._during, self._others, elapsed_h, random),
        )
        during = self._during.system.counted(during)
        counterparts = during._replace(events=self._counterparts[during.events])
        own, own_weights = self._failures_of_the_work(elapsed_h, random)
        without = _merged(counterparts.only(counterparts.events != INTACT), own)
        return Drawn(
            during,
            self._without.system.counted(without),
            pieces,
            sample.weights * own_weights * ratios.prod(axis=1) * len(self._to_h) / size,
            self._unrecalled(during, elapsed_h),
        )

    def _failures_of_the_work(
        self, elapsed_h: Floats, random: np.random.Generator
    ) -> tuple[Events, Floats]:
        """Without the work its elements can fail too. A few states are given one, and weighted."""
        side = self._without
        events = self._of_the_work
        size = len(elapsed_h)
        on = _as_they_come(side, events, elapsed_h, random)
        if not len(events):
            return on, np.ones(size)
        picks = np.zeros(len(side.system.events))
        picks[events] = side.system.chances[events] / side.system.chances[events].sum()
        rows = np.flatnonzero(random.random(size) < _WITH_THE_WORK_FAILED)
        on = _merged(on, Events(rows, random.choice(len(picks), len(rows), p=picks), size))
        likelier = picks[on.events] / side.transient.chances(on.events, elapsed_h[on.rows])
        forced = np.bincount(on.rows, likelier, size)
        return on, 1 / (1 - _WITH_THE_WORK_FAILED + _WITH_THE_WORK_FAILED * forced)

    def _unrecalled(self, on: Events, elapsed_h: Floats) -> Floats:
        if not self._recall_h:
            return np.ones(on.size)
        chances = self._during.transient.chances
        then_h = elapsed_h[on.rows]
        young = chances(on.events, then_h.clip(None, self._recall_h)) / chances(on.events, then_h)
        all_old = np.ones(on.size)
        np.multiply.at(all_old, on.rows, 1 - young)
        return 1 - all_old

    def residuals_mw(self, drawn: Drawn, levels: Ints, rows: Ints) -> tuple[Floats, Floats]:
        """Of these states, each at its level: what the work adds, and what there is without it."""
        during_mw = _residual_mw(self._during, drawn.during.in_rows(rows), levels)
        without_mw = _residual_mw(self._without, drawn.without.in_rows(rows), levels)
        added_mw = (during_mw - without_mw) * drawn.unrecalled[rows]
        return np.where(np.abs(added_mw) > LEAST_MW, added_mw, 0.0), without_mw


def may_overlap(comparison: Comparison) -> bool:
    """Whether two failures can be on at once, with the work. Without it there is one more."""
    return any(
        len({event.owner for event in side.system.events if event.chance}) > 1
        for side in (comparison.during, comparison.without)
    ) and bool(comparison.during.system.chances.any())


def _biased_events(comparison: Comparison) -> Ints:
    """In rising order, so that the units' come first, and each tripped stage with its isolation."""
    system = comparison.during.system
    events = np.flatnonzero((system.chances > 0) & ~system.is_stuck)
    near = comparison.nearest_first(events[events >= system.unit_events])[:_BIASED_EVENTS]
    isolated = system.successors[near[system.is_tripped[near]]]
    return np.unique(np.concatenate([events[events < system.unit_events], near, isolated]))


def _as_they_come(
    side: Side, events: Ints, elapsed_h: Floats, random: np.random.Generator
) -> Events:
    """These events at their true chances: drawn at the long run's, and thinned."""
    size = len(elapsed_h)
    hazards = -np.log1p(-side.system.chances)
    events = events.repeat(random.poisson(size * hazards[events]))
    rows = random.integers(size, size=len(events))
    then = -np.log1p(-side.transient.chances(events, elapsed_h[rows]))
    return Events(rows, events, size).only(random.random(len(events)) * hazards[events] < then)


def _merged(one: Events, other: Events) -> Events:
    rows = np.append(one.rows, other.rows)
    events = np.append(one.events, other.events)
    width = events.max(initial=0) + 1
    return Events(*np.divmod(np.unique(rows * width + events), width), one.size)


def _residual_mw(side: Side, on: Events, levels: Ints) -> Floats:
    system = side.system
    is_unlisted = on.summed(side.row_of < 0) > 0
    rows = np.flatnonzero((np.bincount(on.rows, minlength=on.size) > 1) | is_unlisted)
    found = np.zeros(on.size)
    if len(rows):
        on = on.in_rows(rows)
        at = levels[rows]
        states = system.states_of(on, system.load_levels[0][at], system.unit_levels[0][at])
        firsts, like = states.distinct()
        side.evaluator.forget()
        lost_mw = side.evaluator.lost_mw(states.part(firsts))[like]
        own_mw = side.lost_mw(on.events, at[on.rows]) - side.intact_mw[at[on.rows]]
        found[rows] = lost_mw - side.intact_mw[at] - np.bincount(on.rows, own_mw, on.size)
    return np.where(np.abs(found) > LEAST_MW, found, 0.0)
