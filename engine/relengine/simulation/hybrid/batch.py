"""One batch of samples under the listed outages, and what they add up to."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.evaluator import AC, AcEvaluator
from relengine.flows.evaluator import Curtailment, Evaluator
from relengine.flows.states import States
from relengine.probability.capacity import NO_LOSS_MW
from relengine.probability.moments import Moments
from relengine.simulation.batches import Batches, Sums
from relengine.simulation.hybrid.commitment import Commitment
from relengine.simulation.hybrid.outages import KINDS, ListedOutages
from relengine.simulation.importance import Sampler
from relengine.simulation.system import PowerSystem

LEVELS = 10
MOST_UNSOLVED = 500


class Unsolved(NamedTuple):
    events: tuple[int, ...]
    hour: int
    load_mw: float


class HybridBatch(NamedTuple):
    sums: Sums
    splits: dict[str, Moments]
    """Of what the network adds. By kind of outage and then for all: `peak`, `chance` and `mw`.
    By level of load: `level_chance` and `level_mw`. And `unsolved`: its chance and its MW."""
    rows: Ints
    added_mw: Floats
    """Of each state under a listed outage, times its weight."""
    unsolved: list[Unsolved]


class HybridTotals:
    def __init__(self, outages: ListedOutages, first: HybridBatch) -> None:
        self.sums = first.sums
        self.splits = first.splits
        self.samples, self.mw, self.squares, self.heaviest = np.zeros((4, len(outages.sets)))
        self.unsolved: dict[Unsolved, None] = {}
        self.unsolved_count = 0
        self._by_outage(first)

    @staticmethod
    def running(outages: ListedOutages, batches: Iterator[HybridBatch]) -> Iterator["HybridTotals"]:
        """The same totals again after each batch."""
        yield (totals := HybridTotals(outages, next(batches)))
        for batch in batches:
            totals._add(batch)
            yield totals

    def _add(self, batch: HybridBatch) -> None:
        self.sums = self.sums.plus(batch.sums)
        self.splits = {key: each + batch.splits[key] for key, each in self.splits.items()}
        self._by_outage(batch)

    def _by_outage(self, batch: HybridBatch) -> None:
        for power, sums in enumerate((self.samples, self.mw, self.squares)):
            np.add.at(sums, batch.rows, batch.added_mw**power)
        np.maximum.at(self.heaviest, batch.rows, batch.added_mw)
        self.unsolved_count += len(batch.unsolved)
        self.unsolved |= dict.fromkeys(batch.unsolved[: MOST_UNSOLVED - len(self.unsolved)])


def levels_of(system: PowerSystem) -> Ints:
    """Of each hour: 0 in the top tenth of the peak, and so on down."""
    below = 1 - system.hours.load_mw / max(system.hours.peak_mw, NO_LOSS_MW)
    return (LEVELS * below).astype(np.intp).clip(0, LEVELS - 1)


def evaluator_of(system: PowerSystem, flow: str) -> Any:
    return AcEvaluator(system.grid) if flow == AC else Evaluator(system.grid, flow)


class _Summing(Batches):
    @cached_property
    def evaluator(self) -> Any:
        return evaluator_of(self.system, self.flow)

    @cached_property
    def _intact_mw(self) -> Floats:
        """Only the causes need it, and here the listed outages are the causes."""
        return np.zeros(len(self.system.hours.load_mw))


@dataclass
class HybridBatches:
    """Steps 3 to 7 of El-Sayed's algorithm, as stratified importance sampling.

    E[loss] = Σ over outages x of P(x) E[loss | x], and each inner mean is that of the weighted
    states under x. A batch has a row a state; its splits have a column for each of `KINDS` and one
    for all, or a column a level of load.
    """

    outages: ListedOutages
    sampler: Sampler
    commitment: Commitment | None
    flow: str
    seed: int

    @cached_property
    def _summing(self) -> Batches:
        return _Summing(self.outages.system, self.sampler, self.flow, self.seed)

    def _states(self, is_on: Flags, random: np.random.Generator) -> Callable[[Ints], States]:
        """In given hours."""
        if self.commitment:
            ages_h = self.commitment.ages_h(is_on, random)
            return partial(self.commitment.states, is_on, ages_h=ages_h)
        return partial(self.outages.system.states, is_on)

    def __call__(self, number: int) -> HybridBatch:
        system = self.outages.system
        random = np.random.default_rng([self.seed, number])
        self._summing.evaluator.forget()
        sample, rows, kinds = self.outages.under(self.sampler.draw(random, number))
        is_on = sample.is_on
        hours = sample.hours
        weights = sample.weights
        states_in = self._states(is_on, random)

        def moments(values: Floats | Flags, weights: Floats = weights) -> Moments:
            at = np.flatnonzero(values.any(axis=1))
            table = values[at] * weights[at, None]
            none = np.zeros(len(at))
            return Moments.of(self.sampler.counts, sample.parts[at], table, none, none)

        states = states_in(hours)
        curtailment, unsolved_mw, is_unsolved = self._evaluated(states)
        added_mw, is_added = at_peak = _added(system, is_on, hours, curtailment.lost_mw)
        has_peak = system.hours.is_constant or self.flow != AC  # In AC it would triple the time.
        if has_peak and not system.hours.is_constant:
            peaks = np.full(len(hours), system.peak_hour)
            at_peak = _added(
                system, is_on, peaks, self._summing.evaluator.lost_mw(states_in(peaks))
            )
        of_kind = np.ones((len(rows), len(KINDS) + 1), bool)
        of_kind[:, :-1] = kinds[:, None] == np.arange(len(KINDS))
        of_level = levels_of(system)[hours, None] == np.arange(LEVELS)
        splits = {
            "chance": moments(of_kind & is_added[:, None]),
            "mw": moments(of_kind * added_mw[:, None]),
            "level_chance": moments(of_level & is_added[:, None]),
            "level_mw": moments(of_level * added_mw[:, None]),
            "unsolved": moments(np.column_stack([is_unsolved, np.minimum(unsolved_mw, added_mw)])),
        }
        if has_peak:
            splits["peak"] = moments(of_kind & at_peak[1][:, None], sample.hourless_weights)
        unsolved = [
            Unsolved(
                tuple(np.flatnonzero(is_on[at]).tolist()), int(hours[at]), float(unsolved_mw[at])
            )
            for at in np.flatnonzero(is_unsolved).tolist()
        ]
        sums = self._summing.sums(sample, states, curtailment, random)
        is_listed = rows >= 0
        return HybridBatch(sums, splits, rows[is_listed], (added_mw * weights)[is_listed], unsolved)

    def _evaluated(self, states: States) -> tuple[Curtailment, Floats, Flags]:
        """With the load that has no solution, which counts as lost."""
        evaluator: Any = self._summing.evaluator
        if self.flow != AC:
            count = len(states.demand_mw)
            return evaluator.evaluate(states), np.zeros(count), np.zeros(count, bool)
        found = evaluator.assess(states)
        return found.curtailment, found.unsolved_mw.sum(axis=1), ~found.after.is_converged


def _added(system: PowerSystem, is_on: Flags, hours: Ints, lost_mw: Floats) -> tuple[Floats, Flags]:
    """The MW beyond what generation alone would lose; and the losses that it would not have."""
    alone_mw = system.shortage_mw(is_on, hours)
    added_mw = np.where(lost_mw - alone_mw > NO_LOSS_MW, lost_mw - alone_mw, 0.0)
    return added_mw, (lost_mw > 0) & (alone_mw <= NO_LOSS_MW)
