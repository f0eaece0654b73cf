"""One grid in some hours, with the work and without it; and what each single failure does to it.

First-order state enumeration. Each side has a table of the least load shed, (states, levels), in
which the states that shed no more than the intact one share its line.
"""

from collections.abc import Collection, Iterator
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.choice import flow_for
from relengine.flows.evaluator import Evaluator
from relengine.flows.schedule import Schedule
from relengine.flows.states import States
from relengine.model.demand import with_shunts_as_loads
from relengine.model.elements import Generator, Switch
from relengine.model.project import Case
from relengine.model.tables import changed_keys
from relengine.operations.grid_at import GridAt
from relengine.probability.capacity import NO_LOSS_MW
from relengine.security.work import Work
from relengine.simulation.events import key_of
from relengine.simulation.switching import Events
from relengine.simulation.system import Assumptions, PowerSystem
from relengine.simulation.transient import Transient
from relengine.topology.protection import Protection, isolated_with
from relengine.topology.scheme import Scheme
from relengine.topology.switching_order import SwitchingOrder, switching_order

LEAST_MW = 100 * NO_LOSS_MW
INTACT = -1
"""In place of an event: nothing has failed."""
_STUCK_WITHIN = 800
"""Stuck breakers are listed for faults of so many of the nearest elements, and sampled beyond."""
_BRANCH_HOURS = 24


class Side:
    """One system, with the state that each single event leaves. Equal states share a *row*.

    Row 0 is the intact state. A *level* is the place of an hour among the system's hours.
    """

    def __init__(self, system: PowerSystem, out: frozenset[str], near: Collection[str]) -> None:
        self.system = system
        self.out = out
        listed = [at for at, e in enumerate(system.events) if not e.stuck or e.owner in near]
        sets = np.array([INTACT, *listed])[:, None]
        # A walk over the scheme costs little more for many states than for few.
        parts = [
            system.switching.equipment(Events.of_sets(sets[at])) for at in self.batches(sets, 16)
        ]
        states = _joined(parts, system.load_peaks_mw)
        firsts, like = states.distinct()
        self.equipment = states.part(firsts)
        self.row_of = np.full(len(system.events) + 1, -1)
        """By event, and last for INTACT; −1 for one that is not listed."""
        self.row_of[sets[:, 0]] = like

    def __getstate__(self) -> dict[str, Any]:
        """Each process makes its own solvers."""
        return {name: value for name, value in vars(self).items() if name != "evaluator"}

    @cached_property
    def evaluator(self) -> Evaluator:
        return Evaluator(self.system.grid, self.system.flow)

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(self.system.grid, self.equipment.part(slice(1)))

    @cached_property
    def transient(self) -> Transient:
        return Transient(self.system)

    @property
    def rows(self) -> Ints:
        return np.arange(len(self.equipment.is_cut_off))

    def batches(self, items: Collection[Any], times: int = 1) -> Iterator[slice]:
        size = times * self.system.batch_size
        return (slice(first, first + size) for first in range(0, len(items), size))

    def states(self, rows: Ints, levels: Ints | int) -> States:
        system = self.system
        at = np.atleast_1d(levels)
        return system.at_levels(
            self.equipment.part(rows), system.load_levels[0][at], system.unit_levels[0][at]
        )

    def flows_mw(self, rows: Ints, levels: Ints) -> Floats:
        """In DC, at the schedule."""
        states = (self.states(rows[at], levels[at]) for at in self.batches(rows))
        return np.vstack([self.evaluator.flows_mw(s, *self.schedule.of(s)) for s in states])

    def table_mw(self, rows: Ints, levels: Ints) -> Floats:
        """What is lost: a row for each of `rows`, and a column for each of `levels`."""
        cells = np.arange(len(rows) * len(levels))
        found = np.zeros(len(cells))
        for at in self.batches(cells):
            row, level = np.divmod(cells[at], len(levels))
            found[at] = self.evaluator.lost_mw(self.states(rows[row], levels[level]))
        return found.reshape(len(rows), len(levels))

    @cached_property
    def worst_levels(self) -> Ints:
        """The worst hours: for the whole, then for each branch, and then for each profile."""
        system = self.system
        found = [system.peak_hour]
        levels = np.arange(len(system.net_load_mw))
        if self.evaluator.is_dc and len(levels) > 1:
            loadings = np.abs(self.flows_mw(0 * levels, levels)) / system.grid.rating_mw.clip(1e-3)
            heaviest = np.argsort(-loadings.max(axis=0), kind="stable")
            heaviest = heaviest[np.ptp(loadings, axis=0)[heaviest] > 1e-9]
            found += islice(dict.fromkeys(loadings.argmax(axis=0)[heaviest]), _BRANCH_HOURS)
        loads = system.load_levels[0][:, 1:]
        units = system.unit_levels[0][:, 1:]
        found += [*loads.argmax(axis=0), *units.argmin(axis=0), *units.argmax(axis=0)]
        return np.array(list(dict.fromkeys([*found, system.net_load_mw.argmin()])))

    @cached_property
    def _losses(self) -> tuple[Ints, Floats]:
        """Each row's line of a table by level. Most share that of the intact state."""
        rows = self.rows
        system = self.system
        at_worst = self.table_mw(rows, self.worst_levels)
        if len(system.net_load_mw) > len(self.worst_levels):
            parts = (self.equipment.part(at) for at in self.batches(rows))
            stressed = [self.evaluator.lost_mw([*system.stressed(part)][-1]) for part in parts]
            at_worst = np.column_stack([at_worst, np.concatenate(stressed)])
        differs: Flags = (np.abs(at_worst - at_worst[0]) > LEAST_MW).any(axis=1)
        levels = np.arange(len(system.net_load_mw))
        return differs * differs.cumsum(), self.table_mw(np.append(0, rows[differs]), levels)

    @property
    def intact_mw(self) -> Floats:
        """What is lost at each level with nothing failed."""
        return np.asarray(self._losses[1][0])

    @cached_property
    def losing(self) -> Ints:
        """The listed events that change what is lost."""
        rows = self.row_of[:INTACT]
        return np.flatnonzero((rows >= 0) & (self._losses[0][rows] > 0))

    def lost_mw(self, events: Ints, levels: Ints | int) -> Floats:
        """With one event each; they broadcast together. One that is not listed loses no more."""
        lines, table = self._losses
        return np.asarray(table[lines[self.row_of[events].clip(0)], levels])


class Comparison:
    """`against_normal` compares the grid as it is with its normal state, not with itself."""

    def __init__(self, grid: GridAt, hours: Ints, work: Work, against_normal: bool = False) -> None:
        self.grid = grid
        self.case = with_shunts_as_loads(grid.case)
        self.hours = hours
        self.work = work
        self._normal = grid.normal if against_normal else None
        self.scheme = Scheme(self.case)
        """With the work, and all else that is out, still in it."""

    def _isolation(self, work: Collection[str]) -> frozenset[str]:
        """With all else that is out."""
        protections = Protection(self.scheme), Protection(self.scheme, with_both_sides=True)
        return isolated_with(self.grid.out, self.grid.worked_on | {*work}, *protections)

    def _side(self, case: Case, out: frozenset[str]) -> Side:
        work = self.work
        loads = {load.id for load in self.scheme.loads}
        has_load = not loads <= out
        given = Assumptions(
            out=out if has_load else out - loads,  # A grid with no load cannot be evaluated.
            load=work.load,
            load_scale=work.load_scale if has_load or self._normal is None else 0.0,
            flow=flow_for(self.case, work.flow),
            is_emergency=work.is_emergency,
            with_maintenance=False,
            with_unrated=True,
            hours=self.hours,
        )
        near = set(islice(self.distance, _STUCK_WITHIN))
        return Side(PowerSystem.of(case, given), frozenset(given.out), near)

    @cached_property
    def during(self) -> Side:
        return self._side(self.case, self._isolation(self.work.out))

    @cached_property
    def without(self) -> Side:
        if self._normal is None:
            other = self.grid.without_work
            case = self.case if other is None else with_shunts_as_loads(other)
            return self._side(case, self._isolation(()))
        if not self._changed:
            return self.during
        return self._side(with_shunts_as_loads(self._normal), frozenset())

    @cached_property
    def _changed(self) -> Collection[str]:
        """The elements in which the two sides differ."""
        if self._normal is None:
            return self.work.out
        moved = changed_keys(self._normal[Switch], self.grid.case[Switch])
        # A store is a unit by now, and may still lack what an earlier outage took.
        units = zip(self.grid.case[Generator], self._normal[Generator], strict=True)
        lowered = (unit.id for unit, usual in units if unit.capacity_mw != usual.capacity_mw)
        return moved.union(lowered, (each.element for each in self.grid.absences))

    @cached_property
    def switching_order(self) -> SwitchingOrder:
        switched = self.during.system.switched, self.without.system.switched
        return switching_order(self.grid.case, self.work.out, self.without.out, *switched)

    @cached_property
    def distance(self) -> dict[str, int]:
        """Each element's place in the order of nearness to the work."""
        scheme = self.scheme
        near = scheme.nearest(sorted(scheme.vertices(self._changed)))
        order = dict.fromkeys([*near, *range(len(scheme.ids))])
        return {scheme.ids[vertex]: place for place, vertex in enumerate(order)}

    def nearest_first(self, events: Ints) -> Ints:
        """Of the events with the work. A common mode counts as near."""
        places = [self.distance.get(self.during.system.events[at].owner, 0) for at in events]
        return events[np.argsort(places, kind="stable")]

    @cached_property
    def counterparts(self) -> Ints:
        """For each event with the work, and last for INTACT: the same without the work.

        Where that has no such stage, it is the failure's isolation.
        """
        usual = self.without.system.events
        by_key = {key_of(event): at for at, event in enumerate(usual)}
        by_owner = {event.owner: at for at, event in enumerate(usual) if not event.is_tripped}
        own = self.during.system.events
        return np.array([*(by_key.get(key_of(e), by_owner.get(e.owner, INTACT)) for e in own), -1])

    @cached_property
    def switched_off_mw(self) -> Floats:
        """By level: the loads that are themselves out, and that a normal day would serve."""
        side = self.without
        levels = np.arange(len(side.system.net_load_mw))
        is_off = [load.id in self.grid.out for load in side.system.grid.loads]
        if self._normal is None or not any(is_off):
            return np.zeros(len(levels))
        return np.asarray(side.states(0 * levels, levels).demand_mw[:, is_off].clip(0).sum(axis=1))

    @property
    def outright_mw(self) -> Floats:
        """By level: what the work itself loses."""
        more_mw = self.during.intact_mw + self.switched_off_mw - self.without.intact_mw
        return np.where(np.abs(more_mw) > LEAST_MW, more_mw, 0.0)

    @property
    def moved(self) -> tuple[str, ...]:
        """The switches that the operator moves for this work."""
        moved = set(self.during.system.switched)
        if self._normal is None:
            moved ^= set(self.without.system.switched)
        scheme = self.scheme
        beside = scheme.names(scheme.beside(scheme.vertices(self.during.out)))
        return tuple(sorted(moved.difference(self.during.out, beside)))


def _joined(parts: list[States], peaks_mw: Floats) -> States:
    rewirings = np.empty(sum(len(part.is_cut_off) for part in parts), object)
    for row, own in enumerate(p.rewiring(at) for p in parts for at in range(len(p.is_cut_off))):
        rewirings[row] = own
    return States(
        np.vstack([part.available_mw for part in parts]),
        np.broadcast_to(peaks_mw, (len(rewirings), len(peaks_mw))),
        np.vstack([part.is_edge_out for part in parts]),
        np.vstack([part.is_cut_off for part in parts]),
        rewirings if any(rewirings) else None,
    )
