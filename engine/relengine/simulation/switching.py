"""From the events that are on to a state of the network: what trips, and what the operator does."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.flows.states import Rewirings, States
from relengine.topology.masks import flags_of, mark, masks_of, rows_in
from relengine.topology.operator import NO_PLAN, Operator, Outage, Plan, SupplyLoss, parting_ties
from relengine.topology.reduction import Arrangement, Reduction
from relengine.topology.scheme import ALWAYS, Masks

if TYPE_CHECKING:
    from relengine.simulation.system import PowerSystem

_NEXT_FAILURES = 300
"""So many of the nearest count in the risk from the next failure."""


class Events(NamedTuple):
    """What is on in some states, as pairs of a state and an event, in rising order of both."""

    rows: Ints
    events: Ints
    size: int

    @staticmethod
    def of_flags(is_on: Flags) -> Events:
        # `nonzero` is several times slower on two axes.
        return Events(*np.divmod(np.flatnonzero(is_on), max(is_on.shape[1], 1)), len(is_on))

    @staticmethod
    def of_sets(sets: Ints) -> Events:
        """Rows of event numbers, which −1 pads."""
        sets = np.sort(sets, axis=1)
        return Events(np.nonzero(sets >= 0)[0], sets[sets >= 0], len(sets))

    @staticmethod
    def of_outages(outages: Sequence[Outage]) -> Events:
        rows = np.arange(len(outages)).repeat([len(outage) for outage in outages])
        return Events(rows, np.fromiter(chain.from_iterable(outages), np.intp), len(outages))

    def only(self, is_kept: Flags) -> Events:
        return Events(self.rows[is_kept], self.events[is_kept], self.size)

    def in_rows(self, rows: Ints) -> Events:
        """A rising choice of the states."""
        kept = self.only(np.isin(self.rows, rows))
        return Events(np.searchsorted(rows, kept.rows), kept.events, len(rows))

    def sets(self, width: int = 1) -> Ints:
        """At least so wide."""
        places = np.arange(len(self.rows)) - np.searchsorted(self.rows, self.rows)
        found = np.full((self.size, max(width, places.max(initial=0) + 1)), -1, np.intp)
        found[self.rows, places] = self.events
        return found

    def summed(self, by_event: Floats | Flags) -> Floats:
        return np.bincount(self.rows, by_event[self.events], self.size).astype(float)


class Switching:
    def __init__(self, system: PowerSystem) -> None:
        self._system = system
        self._protection = system.protection
        self._scheme = scheme = system.protection.scheme
        grid = system.grid
        shunted = [b.id for b in grid.buses if b.shunt_mw or b.shunt_mvar]
        self._reduction = Reduction(scheme, {*shunted, *(shunt.bus for shunt in grid.shunts)})
        sections = {ids: scheme.vertices(ids) for ids in {e.takes_out for e in system.events}}
        self._out = [NO_PLAN if e.left_mw else sections[e.takes_out] for e in system.events]
        self._edges = [scheme.number[edge.id] for edge in grid.edges]
        self._units = [(scheme.number[g.id], scheme.number[g.bus]) for g in grid.generators]
        self._loads = [scheme.number.get(load.bus, -1) for load in grid.loads]
        self._ties_help_units = bool(parting_ties(scheme, self._reduction))
        self._operator = Operator(scheme, self._reduction, self._out, self)

    @cached_property
    def evaluator(self) -> Evaluator:
        """Its own, since what it has evaluated depends on what the operator remembers."""
        return Evaluator(self._system.grid, self._system.flow)

    def plans(self, on: Events) -> Sequence[Plan]:
        """By state. What has only tripped meets the grid as the operator left it."""
        system = self._system
        lasting = on.only(~system.is_tripped[on.events])
        if not self._ties_help_units:
            is_of_network = lasting.events >= system.unit_events
            lasting = lasting.only(np.isin(lasting.rows, lasting.rows[is_of_network]))
        ends = np.bincount(lasting.rows, minlength=on.size).cumsum().tolist()
        events = lasting.events.tolist()
        outages = [tuple(events[a:b]) for a, b in zip([0, *ends], ends, strict=False)]
        known = iter(self._operator.plans([outage for outage in outages if outage]))
        return [next(known) if outage else NO_PLAN for outage in outages]

    def first_plan(self) -> Plan:
        """With nothing failed."""
        return self._operator.plans([()])[0]

    def masks(self, on: Events, plans: Sequence[Plan] = ()) -> tuple[Masks, Masks]:
        """What is out, whether isolated or tripped; and the switches that the operator moved."""
        number = self._scheme.number
        events = self._system.events
        out, shorted, stuck, moved = (dict[int, int]() for _ in range(4))
        for at, mask in masks_of(on.rows, on.events, on.size).items():
            mark(out, self._out[at], mask)
            if events[at].shorts:
                mark(shorted, map(number.__getitem__, events[at].shorts), mask)
                mark(stuck, map(number.__getitem__, events[at].stuck), mask)
        distinct = {plan: at for at, plan in enumerate(dict.fromkeys(plans))}
        if any(distinct):
            keys = np.fromiter(map(distinct.__getitem__, plans), np.intp)
            by_plan = masks_of(np.arange(on.size), keys, on.size)
            for plan, at in distinct.items():
                mark(moved, plan, by_plan[at])
        for vertex, mask in self._protection.tripped(shorted, stuck, out, moved).items():
            out[vertex] = out.get(vertex, 0) | mask
        return out, moved

    def equipment(self, on: Events, plans: Sequence[Plan] | None = None) -> States:
        """With every profile at 1. With no `plans`, the operator makes them."""
        system = self._system
        count = on.size
        if plans is None:
            plans = self.plans(on) if system.has_operator else ()
        states = (1 << count) - 1
        live, open_branches, arrangements = self._reduction.reduce(*self.masks(on, plans), states)
        off = [states ^ live.get(unit, 0) & live.get(bus, 0) for unit, bus in self._units]
        available_mw = system.capacities_mw * ~flags_of(off, count)
        system.derate(available_mw, on.only(system.left_mw[on.events] > 0))
        return States(
            available_mw,
            np.broadcast_to(system.load_peaks_mw, (count, len(self._loads))),
            flags_of([open_branches.get(edge, 0) for edge in self._edges], count),
            flags_of([states ^ live.get(bus, 0) for bus in self._loads], count),
            _rewirings(arrangements, count),
        )

    def is_out(self, on: Events, ids: Sequence[str]) -> Flags:
        """A column for each of these devices of one bus: whether it is off the network."""
        out, _ = self.masks(on, self.plans(on) if self._system.has_operator else ())
        vertices = (self._scheme.number[name] for name in ids)
        masks = [out.get(v, 0) | out.get(self._scheme.around[v][0], 0) for v in vertices]
        return flags_of(masks, on.size)

    def stressed_mw(self, equipment: States) -> Floats:
        """What each state loses, summed over the levels at which the operator evaluates it."""
        firsts, like = equipment.distinct()
        stressed = self._system.stressed(equipment.part(firsts))
        return np.asarray(sum(map(self.evaluator.lost_mw, stressed)))[like]

    def _batches(
        self, outages: Sequence[Outage], plans: Sequence[Plan]
    ) -> Iterator[tuple[Events, Sequence[Plan]]]:
        size = self._system.batch_size
        for first in range(0, len(outages), size):
            yield Events.of_outages(outages[first : first + size]), plans[first : first + size]

    def losses(self, outages: Sequence[Outage], plans: Sequence[Plan]) -> list[SupplyLoss]:
        found: list[SupplyLoss] = []
        for on, own in self._batches(outages, plans):
            equipment = self.equipment(on, own)
            found += _losses(self.stressed_mw(equipment), equipment.is_cut_off)
        return found

    def _unreachable(self, on: Events) -> Flags:
        """The loads that have no path even with every tie closed."""
        scheme = self._scheme
        states = (1 << on.size) - 1
        passable = scheme.passable(self.masks(on)[0], dict.fromkeys(scheme.ties, ALWAYS))
        live = scheme.supplied(passable, states)
        return flags_of([states ^ live.get(bus, 0) for bus in self._loads], on.size)

    def least_losses(self, outages: Sequence[Outage]) -> list[SupplyLoss]:
        system = self._system
        found = list[SupplyLoss]()
        for on, _ in self._batches(outages, ()):
            is_dead = self._unreachable(on)
            available_mw = np.tile(system.capacities_mw, (on.size, 1))
            system.derate(available_mw, on)
            lost_mw = np.zeros(on.size)
            for states in system.stressed(
                States(available_mw, system.load_peaks_mw, is_dead, is_dead)
            ):
                dead_mw = (states.demand_mw.clip(0) * is_dead).sum(axis=1)
                short_mw = states.demand_mw.sum(axis=1) - states.available_mw.sum(axis=1)
                lost_mw += np.maximum(dead_mw, short_mw)
            found += _losses(lost_mw, is_dead)
        return found

    def short_buses(self, outages: Sequence[Outage], plans: Sequence[Plan]) -> list[list[int]]:
        found: list[list[int]] = []
        buses = np.array(self._loads)
        for on, own in self._batches(outages, plans):
            equipment = self.equipment(on, own)
            firsts, like = equipment.distinct()
            is_short = equipment.is_cut_off.copy()
            for states in self._system.stressed(equipment.part(firsts)):
                is_short |= self.evaluator.evaluate(states).shed_mw[like] > 0
            found += [buses[row].tolist() for row in is_short & ~self._unreachable(on)]
        return found

    def next_risks(self, outages: Sequence[Outage], plans: Sequence[Plan]) -> list[float]:
        failures = {outage: self._next_failures(outage) for outage in set(outages)}
        counts = [len(failures[outage]) for outage in outages]
        further = [event for outage in outages for event in failures[outage]]
        both = [(*outage, event) for outage in outages for event in failures[outage]]
        losses = self.losses(
            both, [p for p, n in zip(plans, counts, strict=True) for _ in range(n)]
        )
        rates = np.array([self._system.events[event].rate for event in further])
        whose = np.arange(len(outages)).repeat(counts)
        risks = np.bincount(whose, rates * [loss.mw for loss in losses], len(outages))
        return [float(f"{risk:.7g}") for risk in risks]

    def _next_failures(self, outage: Outage) -> list[int]:
        """The tripped stages near it, with every breaker opening."""
        isolated = sorted(NO_PLAN.union(*(self._out[event] for event in outage)))
        near = self._scheme.nearest(isolated or sorted(self._scheme.ties))
        failures = (e for v in near if v not in isolated for e in self._first_stages.get(v, ()))
        return list(islice(failures, _NEXT_FAILURES))

    @cached_property
    def _first_stages(self) -> dict[int, list[int]]:
        found: dict[int, list[int]] = {}
        for at, event in enumerate(self._system.events):
            if event.is_tripped and not event.stuck and event.owner in self._scheme.number:
                found.setdefault(self._scheme.number[event.owner], []).append(at)
        return found


def _losses(lost_mw: Floats, is_dead: Flags) -> Iterator[SupplyLoss]:
    return map(SupplyLoss, lost_mw.round(5).tolist(), is_dead.sum(axis=1).tolist())


def _rewirings(arrangements: list[tuple[Arrangement, int]], count: int) -> Rewirings | None:
    if not arrangements:
        return None
    found = np.empty(count, object)
    found.fill(())
    for arrangement, mask in arrangements:
        for row in rows_in(mask):
            found[row] += (arrangement,)
    return found
