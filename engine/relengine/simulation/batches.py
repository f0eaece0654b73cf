"""One batch: draw the states, evaluate them, and look closer at some of those that lose load."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import Curtailment, Evaluator
from relengine.flows.states import States
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.capacity import NO_LOSS_MW
from relengine.probability.moments import Moments
from relengine.probability.terms import Terms
from relengine.simulation.importance import Sample, Sampler
from relengine.simulation.perfect import PerfectElements
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relengine.simulation.tilts import picked

_MOST_KEPT = 20_000
_CLOSER_LOOKS = 0.6
"""Further states evaluated for frequencies and causes, for each one that is drawn."""
_BY_WEIGHT = 0.25
_FAIRLY_SHARED = 0.012
_EVEN_SHARE = 0.4
"""The share of a batch whose ties HiGHS settles; and of a choice that ignores the weights."""


@dataclass(frozen=True)
class KeptStates:
    """The first losing states, to be weighted again for other failure rates."""

    terms: Terms
    """Their events, and their `energy_and_cost`, weighted."""

    def __add__(self, other: "KeptStates") -> "KeptStates":
        if len(self.terms.sets) >= _MOST_KEPT:
            return self
        return KeptStates(Terms.joined([self.terms, other.terms]))


class Sums(NamedTuple):
    """The first three have a column an owner, and a last one for what the network adds."""

    chance: Moments
    mw: Moments
    frequency: Moments
    causes: Moments
    """A column for each of `Batches.causes`, and a last one for states with nothing failed."""
    losses: int
    savings: Moments
    """Of the MW: a column for each of `PerfectElements.names`, and one for all that is lost.
    Then the same of their cost."""
    kept: KeptStates

    def plus(self, other: "Sums") -> "Sums":
        return Sums(*(a + b for a, b in zip(self, other, strict=True)))  # type: ignore[operator]


class _Exits(NamedTuple):
    """The ways out of some losing states, each with the state that it leads to."""

    rows: Ints
    rates: Floats
    repaired: Ints
    """The event that ends, or −1."""
    is_on: Flags
    hours: Ints


class _Choice(NamedTuple):
    """For how many losing states each one stands; 0 if it was not chosen."""

    is_subsampled: Flags
    of_owners: Floats
    """In the figures of the areas and the loads."""
    closer: Floats
    """In the frequencies and the causes."""


@dataclass
class Batches:
    system: PowerSystem
    sampler: Sampler
    flow: str
    seed: int

    @cached_property
    def evaluator(self) -> Evaluator:
        return Evaluator(self.system.grid, self.flow)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "evaluator"}

    @cached_property
    def causes(self) -> tuple[list[str], Ints]:
        """The elements and common modes that can fail; and each event's."""
        names, of_event = np.unique([e.cause for e in self.system.events], return_inverse=True)
        return names.tolist(), of_event

    @cached_property
    def perfection(self) -> PerfectElements:
        return PerfectElements(self.system.events)

    def __call__(self, number: int) -> Sums:
        self.evaluator.forget()
        random = np.random.default_rng([self.seed, number])
        drawn = self.sampler.draw(random)
        states = self.system.states(drawn.is_on, drawn.hours)
        return self.sums(drawn, states, self.evaluator.evaluate(states), random)

    def sums(
        self, drawn: Sample, states: States, curtailment: Curtailment, random: np.random.Generator
    ) -> Sums:
        system = self.system
        evaluator = self.evaluator
        evaluator.confirm(states, curtailment)
        at = np.flatnonzero(curtailment.lost_mw)
        sample = drawn.part(at)
        lost_mw = curtailment.lost_mw[at]
        alone_mw = system.shortage_mw(sample.is_on, sample.hours)
        alone_mw[alone_mw <= NO_LOSS_MW] = 0
        alone_mw = np.where(lost_mw - alone_mw > NO_LOSS_MW, alone_mw, lost_mw)
        tied = curtailment.is_tied[at].sum(axis=1)
        choice = self._choose(sample, lost_mw, lost_mw > alone_mw, tied, random)
        evaluator.share_fairly(states, curtailment, at[tied * choice.of_owners > 0])
        shed_mw = system.by_owner(curtailment.shed_mw[at])
        shed_mw[:, 0] = lost_mw
        exits = self._exits(sample, np.flatnonzero(choice.closer), random)
        after_mw = self._shed_mw(exits.is_on, exits.hours)
        rates, alone_rates, causes = self._closer(exits, sample, shed_mw, after_mw, alone_mw > 0)
        lost = system.energy_and_cost(shed_mw)
        counts = self.sampler.counts
        weights = sample.weights

        def moments(values: Floats, control: Floats, own: Floats, seen: Floats) -> Moments:
            table = np.empty((len(at), values.shape[1] + 1))
            table[:, :-1] = (
                values * (weights * np.where(choice.is_subsampled, choice.of_owners, seen))[:, None]
            )
            table[:, 0] = values[:, 0] * weights * seen
            control = control * weights * seen
            table[:, -1] = table[:, 0] - control
            return Moments.of(counts, sample.parts, table, control, own)

        ones = np.ones(len(at))
        is_alone = np.sign(alone_mw)
        causes *= (weights * lost_mw * choice.closer)[:, None]
        return Sums(
            moments(np.sign(shed_mw), is_alone, is_alone, ones),
            moments(shed_mw, alone_mw, alone_mw / lost_mw, ones),
            moments(rates, alone_rates, is_alone, choice.closer),
            Moments.of(counts, sample.parts, causes, 0 * ones, 0 * ones),
            len(at),
            self._savings(exits, sample, choice.closer, lost, system.energy_and_cost(after_mw)),
            KeptStates(Terms(Events.of_flags(sample.is_on).sets(), lost * weights[:, None])),
        )

    def _shed_mw(self, is_on: Flags, hours: Ints) -> Floats:
        return self.system.by_owner(
            self.evaluator.evaluate(self.system.states(is_on, hours)).shed_mw
        )

    def _savings(
        self, exits: _Exits, sample: Sample, closer: Floats, lost: Floats, after: Floats
    ) -> Moments:
        """Most elements are made perfect by their one repair, which has been evaluated already."""
        system = self.system
        perfection = self.perfection
        looked = np.flatnonzero(closer)
        repairs = np.flatnonzero(exits.repaired >= 0)
        elements = perfection.owners[exits.repaired[repairs]]
        repairs, elements = (each[perfection.is_plain[elements]] for each in (repairs, elements))
        table = np.zeros((len(looked), 2, len(perfection.names) + 1))
        rows = exits.rows[repairs]
        table[np.searchsorted(looked, rows), :, elements] = lost[rows] - after[repairs]
        if not perfection.is_plain.all():
            undone = perfection.undone(Events.of_flags(sample.is_on[looked]).sets())
            places, elements, sets = (each[~perfection.is_plain[undone[1]]] for each in undone)
            if len(rows := looked[places]):
                left_mw = self._shed_mw(system.flags(sets), sample.hours[rows])
                table[places, :, elements] = lost[rows] - system.energy_and_cost(left_mw)
        table[:, :, -1] = lost[looked]
        table *= np.abs(table) > 1e-7 * table[:, :, -1:]  # Less is the solver's rounding.
        table *= (sample.weights * closer)[looked, None, None]
        none = np.zeros(len(looked))
        columns = table.reshape(len(looked), 2 * table.shape[2])
        return Moments.of(self.sampler.counts, sample.parts[looked], columns, none, none)

    def _choose(
        self,
        sample: Sample,
        lost_mw: Floats,
        adds: Flags,
        tied: Ints,
        random: np.random.Generator,
    ) -> _Choice:
        """One random number serves both choices, so a state that is settled is also looked at."""
        size = self.sampler.size
        weights = sample.weights
        picks = random.random(len(lost_mw))
        energy = weights * lost_mw
        settled = np.ones(len(lost_mw))
        is_tied = tied > 0
        # Nearly by energy and evenly spaced, so that the scaling below is slight and adds no bias.
        size_of = energy[is_tied] / (energy[is_tied].sum() or 1)
        size_of += _BY_WEIGHT * weights[is_tied] / (weights[is_tied].sum() or 1)
        settled[is_tied] = _chances(size_of, settled[is_tied], max(round(_FAIRLY_SHARED * size), 2))
        is_subsampled = settled < 1
        before = settled[is_subsampled].cumsum() - settled[is_subsampled]
        picks[is_subsampled] = (random.random() - before) % 1
        of_owners = (picks < settled) / settled
        # They stand for exactly the energy of all that were left tied, so the loads add up.
        if of_owners[is_subsampled].any():
            of_owners[is_subsampled] *= (
                energy[is_subsampled].sum() / (energy * of_owners)[is_subsampled].sum()
            )
        on = Events.of_flags(sample.is_on)
        ending = weights * (1 + 2 * adds) * on.summed(self.system.repair_rates)
        size_of = ending / (ending.sum() or 1) + energy / (energy.sum() or 1)
        size_of += _EVEN_SHARE / max(len(energy), 1)
        looked = _chances(
            size_of, np.bincount(on.rows, minlength=on.size).astype(float) + 2, _CLOSER_LOOKS * size
        )
        looked = np.maximum(looked, settled * is_subsampled)
        return _Choice(is_subsampled, of_owners, (picks < looked) / looked)

    def _exits(self, sample: Sample, rows: Ints, random: np.random.Generator) -> _Exits:
        """Each repair, the next hour, and one failure that stands for all that could come."""
        system = self.system
        which, repaired, _ = Events.of_flags(sample.is_on[rows])
        # A pick that falls on an event that is on already changes nothing, and so counts for none.
        sums = (system.failure_rates * ~system.is_planned).cumsum()
        failing = np.arange(len(rows) if sums.any() else 0)
        failed = picked(sums, random.random(len(failing))) if sums.any() else failing
        passing = rows[: 0 if system.hours.is_constant else None]
        origins = np.concatenate([rows[which], rows[failing], passing])
        is_on = sample.is_on[origins]
        hours = sample.hours[origins]
        is_on[np.arange(len(which)), repaired] = False
        following = np.flatnonzero(system.successors[repaired] >= 0)
        is_on[following, system.successors[repaired[following]]] = True
        is_on[len(which) + np.arange(len(failing)), failed] = True
        hours[len(which) + len(failing) :] = self._next_hours[sample.hours[passing]]
        hourly = np.full(len(passing), HOURS_PER_YEAR / system.hours.step_h)
        rates = np.concatenate(
            [system.repair_rates[repaired], sums[-1:].repeat(len(failing)), hourly]
        )
        ended = np.pad(repaired, (0, len(origins) - len(which)), constant_values=-1)
        return _Exits(origins, rates, ended, is_on, hours)

    @cached_property
    def _next_hours(self) -> Ints:
        return self.system.hours.before.argsort()

    def _closer(
        self, exits: _Exits, sample: Sample, shed_mw: Floats, after_mw: Floats, is_alone: Flags
    ) -> tuple[Floats, Floats, Floats]:
        """How fast each owner's loss ends; the same for generation alone; and the causes' shares.

        A loss falls to the failed elements by how much each one's repair would take from it.
        """
        system = self.system
        (names, cause_of) = self.causes
        rates = np.zeros(shed_mw.shape)
        is_ended = (shed_mw[exits.rows] > 0) & (after_mw == 0)
        np.add.at(rates, exits.rows, is_ended * exits.rates[:, None])
        is_covered = system.shortage_mw(exits.is_on, exits.hours) <= NO_LOSS_MW
        alone_rates = np.bincount(exits.rows, is_covered * exits.rates, len(rates)) * is_alone

        repairs = np.flatnonzero(exits.repaired >= 0)
        rows = exits.rows[repairs]
        events = exits.repaired[repairs]
        gains = shed_mw[rows, 0] - after_mw[repairs, 0]
        gains[gains <= NO_LOSS_MW] = 0
        # Where no single repair helps, the network's failures share it; or else all do.
        for fallback in (1.0 * (~system.is_of_unit & ~system.is_planned)[events], 1.0):
            gains += fallback * (np.bincount(rows, gains, len(rates)) == 0)[rows]
        causes = np.zeros((len(rates), len(names) + 1))
        np.add.at(causes, (rows, cause_of[events]), gains)
        intact_mw = self._intact_mw[sample.hours] / shed_mw[:, 0]
        causes *= (1 - intact_mw.clip(0, 1))[:, None] / causes.sum(axis=1, keepdims=True).clip(
            1e-200
        )
        causes[:, -1] = intact_mw.clip(0, 1)
        return rates, alone_rates.astype(float), causes

    @cached_property
    def _intact_mw(self) -> Floats:
        """What each hour loses with nothing failed. If the peak loses none, it is taken as none."""
        system = self.system
        size = self.system.batch_size
        hours = np.arange(len(system.hours.load_mw))
        found = np.zeros(len(system.hours.load_mw))
        order = hours[np.argsort(-system.net_load_mw, kind="stable")]
        for part in np.split(order, range(1, len(order), size)):
            states = system.states_of(
                Events(part[:0], part[:0], len(part)),
                system.load_levels[0][part],
                system.unit_levels[0][part],
            )
            found[part] = self.evaluator.lost_mw(states)
            if not found[part].any():
                break
        self.evaluator.forget()
        return found


def _chances(sizes: Floats, costs: Floats, budget: float) -> Floats:
    """Of being chosen, within a budget: in proportion to the sizes, but at most 1."""
    if costs.sum() <= budget:
        return np.ones(len(costs))
    is_open = np.ones(len(costs), bool)
    while True:
        chances = (budget - costs[~is_open].sum()) * sizes / (sizes @ (costs * is_open))
        if not (is_full := is_open & (chances > 1)).any():
            return np.where(is_open, chances.clip(1e-200), 1.0)
        is_open &= ~is_full
