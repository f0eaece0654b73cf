"""States of a network, each judged with the work and without it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np

from relengine.adequacy.risk import Risk
from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.flows.grid import parts_of
from relengine.flows.states import States
from relengine.model.demand import Hours
from relengine.model.elements import Element
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.capacity import NO_LOSS_MW
from relengine.simulation.importance import Sampler
from relengine.simulation.system import PowerSystem
from relengine.studies.decisions.outage_request.judge import NOTHING, Ids, share_within


@dataclass(frozen=True)
class Worked(PowerSystem):
    """With some elements out in every state. Its grid and events are the same whatever they are."""

    out: Ids = NOTHING

    def _are_out(self, elements: Sequence[Element]) -> Flags:
        return np.array([not self.out.isdisjoint((e.id, *e.buses)) for e in elements], bool)

    @cached_property
    def capacities_mw(self) -> Floats:
        whole_mw = np.array([unit.states.levels_mw[0] for unit in self.units])
        return np.asarray(whole_mw * ~self._are_out(self.grid.generators))

    @cached_property
    def left_mw(self) -> Floats:
        """A unit that is out has no derated state."""
        gone = {g.id for g in compress(self.grid.generators, self._are_out(self.grid.generators))}
        return np.array([event.left_mw * (event.owner not in gone) for event in self.events])

    @cached_property
    def _gone(self) -> tuple[Flags, Flags]:
        return self._are_out(self.grid.edges), self._are_out(self.grid.loads)

    def states_at(self, is_on: Flags, load_levels: Floats, unit_levels: Floats) -> States:
        states = super().states_at(is_on, load_levels, unit_levels)
        states.is_edge_out[:, self._gone[0]] = states.is_cut_off[:, self._gone[1]] = True
        return states

    @cached_property
    def islands(self) -> tuple[Floats, Floats]:
        """Which units, and which loads, each island with a load has: a column an island."""
        grid = self.grid
        parts = parts_of(grid.node_count, grid.ends[~self._gone[0]])
        loaded = np.unique(parts[grid.load_nodes])
        has_units = (parts[grid.unit_nodes, None] == loaded) & (self.capacities_mw[:, None] > 0)
        return has_units.astype(float), (parts[grid.load_nodes, None] == loaded).astype(float)

    def island_shortage_mw(self, is_on: Flags, hours: Ints) -> Floats:
        """What the islands lack if only units fail, and no rating matters."""
        states = self.states(is_on & (np.arange(len(self.events)) < self.unit_events), hours)
        short_mw = states.demand_mw @ self.islands[1] - states.available_mw @ self.islands[0]
        return np.asarray(short_mw.clip(0).sum(axis=1))

    def mean_island_shortage_mw(self) -> Floats:
        """The same in each hour, by convolution."""
        levels, columns = self.load_levels
        found = np.zeros(len(levels))
        for has_units, has_loads in zip(self.islands[0].T, self.islands[1].T, strict=True):
            load_mw = levels @ np.bincount(columns, has_loads * self.load_peaks_mw, levels.shape[1])
            units = list(compress(self.units, has_units))
            if units and load_mw.max() > 0:
                found += Risk(units, self.hours.with_load(load_mw)).by_hour().edns_mw
            else:
                found += load_mw.clip(0)
        return found

    def within(self, at: Ints) -> "Worked":
        """With only these hours."""
        levels, load_levels = (
            {name: level[at] for name, level in each.items()}
            for each in (self.hours.levels, self.hours.load_levels)
        )
        hours = Hours(self.hours.load_mw[at], levels, [range(len(at))], load_levels=load_levels)
        return replace(self, hours=replace(hours, load_shapes=self.hours.load_shapes))

    def lost_mw(self, evaluator: Evaluator, is_on: Flags, hours: Ints) -> Floats:
        found = np.zeros(len(hours))
        for first in range(0, len(hours), self.batch_size):
            part = slice(first, first + self.batch_size)
            found[part] = evaluator.lost_mw(self.states(is_on[part], hours[part]))
        return found


@dataclass(frozen=True)
class Pair:
    during: Worked
    without: Worked
    recall_h: float | None

    @cached_property
    def _known_share(self) -> float:
        """Of the shortage that the work adds to the islands. Any share leaves the mean as it is;
        one near to what the recall leaves, with two units out, narrows the interval most."""
        if all(map(np.array_equal, self.during.islands, self.without.islands)):
            return 0.0
        rates = self.during.repair_rates[: self.during.unit_events]
        if not (self.recall_h and rates.any()):
            return 1.0
        return float(share_within(self.recall_h, HOURS_PER_YEAR / (2 * rates.mean())))

    def _added_shortage_mw(self, is_on: Flags, hours: Ints) -> Floats:
        during_mw = self.during.island_shortage_mw(is_on, hours)
        return during_mw - self.without.island_shortage_mw(is_on, hours)

    @cached_property
    def _intact_mw(self) -> Floats:
        hours = np.arange(len(self.during.hours.load_mw))
        return self._added_shortage_mw(np.zeros((len(hours), len(self.during.events)), bool), hours)

    def known_mw(self, hours: Ints) -> Floats:
        """The part of the added loss that convolution gives, so that only the rest is sampled."""
        if not self._known_share:
            return np.zeros(len(hours))
        added_mw = self.during.mean_island_shortage_mw() - self.without.mean_island_shortage_mw()
        return self._known_share * (added_mw - self._intact_mw)[hours]

    def known_part_mw(self, is_on: Flags, hours: Ints) -> Floats:
        """Of each state. Its mean is `known_mw`."""
        if not self._known_share:
            return np.zeros(len(hours))
        return self._known_share * (self._added_shortage_mw(is_on, hours) - self._intact_mw[hours])

    def losses_mw(
        self, evaluator: Evaluator, is_on: Flags, hours: Ints, outright_mw: Floats
    ) -> tuple[Floats, Floats]:
        """What the work adds to each state beyond its outright loss; and the loss without it."""

        def both(is_on: Flags, rows: Ints) -> tuple[Floats, Floats]:
            during_mw, without_mw = (
                system.lost_mw(evaluator, is_on, hours[rows])
                for system in (self.during, self.without)
            )
            more_mw = during_mw - without_mw - outright_mw[rows]
            return np.where(np.abs(more_mw) > 10 * NO_LOSS_MW, more_mw, 0.0), without_mw

        more_mw, without_mw = both(is_on, np.arange(len(hours)))
        if self.recall_h and len(rows := np.flatnonzero(more_mw > 0)):
            # The recall runs from the latest of the failures whose repair would help.
            which, events = np.nonzero(is_on[rows])
            repaired = is_on[rows[which]]
            repaired[np.arange(len(which)), events] = False
            helps = both(repaired, rows[which])[0] < more_mw[rows[which]] - 10 * NO_LOSS_MW
            helps |= (np.bincount(which, helps, len(rows)) == 0)[which]
            rates = self.during.repair_rates[events]
            ending = np.bincount(which, helps * np.where(rates > 0, rates, 1e12), len(rows))
            more_mw[rows] *= share_within(self.recall_h, HOURS_PER_YEAR / ending.clip(1e-12))
        return more_mw, without_mw


@dataclass
class Batches:
    """The systems' hours are the pieces of the window."""

    pairs: Sequence[Pair]
    stage_of: Ints
    lengths_h: Floats
    outright_mw: Floats
    sampler: Sampler
    flow: str
    seed: int

    @cached_property
    def evaluator(self) -> Evaluator:
        return Evaluator(self.pairs[0].during.grid, self.flow)

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "evaluator"}

    def __call__(self, number: int) -> Floats:
        """A row each for the MWh added and the MWh without the work. The columns are the mean, its
        variance, the states that were not zero, and the most that one gave to the mean."""
        self.evaluator.forget()
        drawn = self.sampler.draw(np.random.default_rng([self.seed, number]))
        mwh = np.zeros((2, len(drawn.hours)))
        for stage, pair in enumerate(self.pairs):
            rows = np.flatnonzero(self.stage_of[drawn.hours] == stage)
            at = drawn.hours[rows]
            mwh[:, rows] = pair.losses_mw(
                self.evaluator, drawn.is_on[rows], at, self.outright_mw[at]
            )
            mwh[0, rows] -= pair.known_part_mw(drawn.is_on[rows], at)
        mwh[np.abs(mwh) < NO_LOSS_MW] = 0
        mwh *= drawn.weights * self.lengths_h[drawn.hours] * len(self.lengths_h) / len(drawn.hours)
        parts = np.split(mwh, self.sampler.counts.cumsum()[:-1], axis=1)
        variance = sum(part.shape[1] * part.var(axis=1, ddof=1) for part in parts)
        return np.column_stack([mwh.sum(axis=1), variance, (mwh != 0).sum(axis=1), mwh.max(axis=1)])
