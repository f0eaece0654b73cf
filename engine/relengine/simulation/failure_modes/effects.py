"""What a state does to each load, as one row of figures; and those rows for many states."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.flows.states import States
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import Progress
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relresources.messages import Message


class Columns(NamedTuple):
    """Where each figure stands in a row of effects. The first four have a column a load."""

    whole: slice
    """The share of the hours in which it loses all its supply."""
    short: slice
    """The share in which it loses any."""
    mw: slice
    shortfall_mw: slice
    """The part of that which is shed although it has a path."""
    any_short: int
    any_shortfall: int
    onsets: slice
    """How often in a year the hours bring a loss on: for `whole`, `short` and `any_short` in turn.
    Empty where all hours are alike."""

    @staticmethod
    def of(system: PowerSystem) -> Columns:
        loads = len(system.grid.loads)
        last = 4 * loads + 2
        onsets = slice(last, last if system.hours.is_constant else last + 2 * loads + 1)
        whole, short, mw, shortfall_mw = (slice(at * loads, (at + 1) * loads) for at in range(4))
        return Columns(whole, short, mw, shortfall_mw, last - 2, last - 1, onsets)

    @property
    def size(self) -> int:
        return int(self.onsets.stop)

    def onsets_as_losses(self) -> scipy.sparse.csr_array:
        """Times a row of effects by their hours, it gives the losses a year that they begin."""
        own = np.arange(self.size)[self.onsets]
        losses = np.append(np.arange(self.short.stop), self.any_short)[: len(own)]
        cells = np.full(len(own), 1 / HOURS_PER_YEAR), (own, losses)
        return scipy.sparse.csr_array(cells, shape=(self.size, self.size))

    def lost_mw(self, effects: scipy.sparse.csr_array) -> Floats:
        """Of all the loads, for each row."""
        return np.asarray(effects[:, self.mw].sum(axis=1), float)


def _rows(
    is_dead: Flags, demand_mw: Floats, whole: Floats, short: Floats, mw: Floats, any_short: Floats
) -> Floats:
    """The last four are of the shortfall, in which a dead load has no part."""
    is_lost = is_dead & (demand_mw > 0)
    by_load = np.maximum(is_dead, whole), np.maximum(is_lost, short), mw + is_lost * demand_mw, mw
    return np.column_stack([*by_load, np.maximum(is_lost.any(axis=1), any_short), any_short])


def _without_the_dead(states: States) -> States:
    return states._replace(demand_mw=states.demand_mw * ~states.is_cut_off)


def _is_whole(shed_mw: Floats, states: States) -> Flags:
    return (shed_mw > 0) & (shed_mw > states.demand_mw - NO_LOSS_MW)


def effects_in_hours(system: PowerSystem, evaluator: Evaluator, on: Events, hours: Ints) -> Floats:
    """Of each state in its own hour, with what maintenance sheds included, and with no onsets."""
    levels = system.load_levels[0][hours], system.unit_levels[0][hours]
    states = system.at_levels(system.switching.equipment(on), *levels)
    firsts, like = states.distinct()
    states = states.part(firsts)
    curtailment = evaluator.evaluate(supplied := _without_the_dead(states))
    evaluator.confirm(supplied, curtailment)
    shed_mw = curtailment.shed_mw
    shortfall = (
        _is_whole(shed_mw, states).astype(float),
        np.sign(shed_mw),
        shed_mw,
        np.sign(curtailment.lost_mw),
    )
    return _rows(states.is_cut_off, states.demand_mw, *shortfall)[like]


class _Shortfalls(PeriodEvaluator):
    """Of the loads that have a path. After the owners come the MW of those lost whole."""

    most_batches = 100

    def __init__(self, system: PowerSystem, evaluator: Evaluator) -> None:
        super().__init__(system, evaluator)
        self.columns += len(system.grid.loads)

    def states(self, sets: Ints, levels: Floats) -> States:
        system = self._system
        split = self._load_columns
        distinct, like = np.unique(sets, axis=0, return_inverse=True)
        equipment = system.switching.equipment(Events.of_sets(distinct)).part(like.ravel())
        return _without_the_dead(system.at_levels(equipment, levels[:, :split], levels[:, split:]))

    def shed_mw(self, states: States) -> Floats:
        by_owner_mw = super().shed_mw(states)
        by_load_mw = by_owner_mw[:, -len(self._system.grid.loads) :]
        return np.hstack([by_owner_mw, by_load_mw * _is_whole(by_load_mw, states)])


class Effects(NamedTuple):
    """Of some sets of events, as means over the hours. Sets that do the same share a row."""

    intact: Floats
    added: scipy.sparse.csr_array
    """Beyond the intact state's."""
    row_of: Ints

    @staticmethod
    def of(system: PowerSystem, evaluator: Evaluator, sets: Ints, progress: Progress) -> Effects:
        """The first set must be the empty one, and the likely ones should follow it."""
        period = _Shortfalls(system, evaluator)
        size = system.batch_size
        row_by_key: dict[complex, int] = {}
        row_of: list[int] = []
        dead = []
        firsts = []
        may_lose = []
        for start in range(0, len(sets), size):
            progress.report(
                0.8 * start / len(sets),
                Message("{start:,} of {count:,} events", start=start, count=len(sets)),
            )
            part = sets[start : start + size]
            known = len(row_by_key)
            equipment = system.switching.equipment(Events.of_sets(part))
            rows = [row_by_key.setdefault(k, len(row_by_key)) for k in equipment.keys().tolist()]
            row_of += rows
            distinct, new = np.unique(rows, return_index=True)
            if len(new := new[distinct >= known]):
                at_peak = _without_the_dead(next(system.stressed(equipment.part(new))))
                may_lose.append(period.may_lose(part[new], evaluator.lost_mw(at_peak) > 0))
                dead.append(scipy.sparse.csr_array(at_peak.is_cut_off))
                firsts.append(part[new])
        is_dead = scipy.sparse.vstack(dead, format="csr")
        has_shortfall = np.concatenate(may_lose)
        own_sets = np.vstack(firsts)
        period.expect(int(has_shortfall.sum()))
        loads = len(system.grid.loads)
        mean_mw = system.mean_demand_mw[-loads:]
        added = []
        intact = None
        for start in range(0, len(own_sets), size):
            progress.report(0.8 + 0.2 * start / len(own_sets), "Going through the hours")
            part = np.arange(start, min(start + size, len(own_sets)))
            share, mw, onsets = np.zeros((3, len(part), period.columns))
            if len(at := np.flatnonzero(has_shortfall[part])):
                share[at], mw[at], onsets[at] = period.losses(own_sets[part[at]])[:3]
            own = slice(-2 * loads, -loads)
            shortfall = share[:, -loads:], share[:, own], mw[:, own], share[:, 0]
            is_cut_off = is_dead[part].toarray()
            found = _rows(is_cut_off, mean_mw, *shortfall)
            if not system.hours.is_constant:
                of_any = onsets[:, 0] * ~is_cut_off.any(axis=1)
                found = np.column_stack([found, onsets[:, -loads:], onsets[:, own], of_any])
            intact = found[0].copy() if intact is None else intact
            added.append(without_dust(scipy.sparse.csr_array(found - intact)))
        assert intact is not None
        return Effects(intact, scipy.sparse.vstack(added, format="csr"), np.array(row_of))


def without_dust(effects: scipy.sparse.csr_array, least: float = -np.inf) -> scipy.sparse.csr_array:
    """In place, with the solvers' rounding struck out, and all that is under `least`."""
    effects.data[(np.abs(effects.data) < 1e-6) | (effects.data < least)] = 0
    effects.eliminate_zeros()
    return effects
