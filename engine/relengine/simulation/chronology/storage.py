"""Stores that charge when all load is served, and discharge when it is not, through the network."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import DC, Evaluator
from relengine.flows.program import Program
from relengine.flows.states import States
from relengine.model.elements import Generator, Load, Storage
from relengine.model.project import Case
from relengine.simulation.chronology.timeline import Pieces, Timeline
from relengine.simulation.system import PowerSystem

_WORTH = 1e-4
"""Of a stored MW, beside one that is served."""
_DUST_MWH, _HOURS_AHEAD = 1e-7, 24


def stores_of(case: Case, out: Collection[str]) -> list[Storage]:
    return sorted(
        (
            store
            for store in case[Storage]
            if store.in_service and store.power_mw and store.energy_mwh
            if case.element(store.bus).in_service and {store.id, store.bus}.isdisjoint(out)
        ),
        key=lambda store: store.id,
    )


class Stores:
    """To the linear program a store is a unit, and a load of little worth at the same bus.

    That load takes back what need not be discharged, or else takes the charge.
    """

    def __init__(self, system: PowerSystem, stores: Sequence[Storage], flow: str) -> None:
        self._system, grid = system, system.grid
        self._power_mw = np.array([store.power_mw for store in stores], float)
        self._energy_mwh = np.array([store.energy_mwh for store in stores], float)
        self._efficiency = np.array([store.efficiency or 1.0 for store in stores])
        self._takes_out = np.array(
            [[not e.takes_out.isdisjoint((s.id, s.bus)) for s in stores] for e in system.events],
            bool,
        ).reshape(-1, len(stores))
        grid = replace(
            grid, generators=[*grid.generators, *(Generator(id=s.id, bus=s.bus) for s in stores)]
        )
        self.evaluator = Evaluator(grid, flow)
        """Of states whose last units are the stores."""
        both = replace(grid, loads=[*grid.loads, *(Load(id=s.id, bus=s.bus) for s in stores)])
        nodes = np.concatenate([both.unit_nodes, grid.load_nodes, both.load_nodes])
        signs = np.where(np.arange(len(nodes)) < len(nodes) - len(both.loads), 1.0, -1.0)
        injecting = scipy.sparse.csr_array(
            (signs, (nodes, np.arange(len(nodes)))), shape=(grid.node_count, len(nodes))
        )
        self._program = Program(both, injecting, flow == DC)

    def discharges_mw(self, line: Timeline, losses: Pieces, pulse: Callable[[], None]) -> Floats:
        """By store, in each of the pieces that would lose load. None may be over an hour long."""
        self._program.forget()
        self.evaluator.forget()
        found = np.zeros((len(losses.start), len(self._power_mw)))
        years, hours = line.year_of(losses.start), line.counted_h(losses)
        year, now, held_mwh = -1, 0.0, 0 * self._power_mw
        for at in np.flatnonzero(hours).tolist():
            if years[at] != year:
                year, held_mwh = years[at], 0 * held_mwh
                now = float(
                    np.floor(losses.start[at]) + 1 - line.hour_in_year(losses.start[[at]])[0]
                )
            held_mwh = self._charged(line, now, losses.start[at], held_mwh, pulse)
            if held_mwh.max() > _DUST_MWH:
                states, is_up = self._states(line, losses.part(slice(at, at + 1)))
                can_mw = np.minimum(held_mwh / hours[at], self._power_mw) * is_up[0]
                found[at] = can_mw - self._taken_mw(states, 0, can_mw, can_mw, held_mwh)
                held_mwh = (held_mwh - hours[at] * found[at]).clip(0)
                pulse()
            now = losses.end[at]
        return found

    def _states(self, line: Timeline, pieces: Pieces) -> tuple[States, Flags]:
        is_on = line.is_on[pieces.spell]
        return self._system.states(is_on, pieces.hour), ~(is_on @ self._takes_out)

    def _charged(
        self, line: Timeline, start: float, end: float, held_mwh: Floats, pulse: Callable[[], None]
    ) -> Floats:
        if (self._energy_mwh - held_mwh).max() <= _DUST_MWH:
            return held_mwh
        for pieces in _days(line, start, end):
            states, is_up = self._states(line, pieces)
            for at, hours in enumerate(pieces.end - pieces.start):
                room_mwh = (self._energy_mwh - held_mwh).clip(0) / self._efficiency
                can_mw = np.minimum(room_mwh / hours, self._power_mw) * is_up[at]
                if can_mw.any():
                    taken_mw = self._taken_mw(states, at, 0 * can_mw, can_mw, held_mwh)
                    held_mwh = held_mwh + hours * self._efficiency * taken_mw
                    pulse()
                if (self._energy_mwh - held_mwh).max() <= _DUST_MWH:
                    return held_mwh
        return held_mwh

    def _taken_mw(
        self, states: States, row: int, giving_mw: Floats, taking_mw: Floats, held_mwh: Floats
    ) -> Floats:
        """The store with the fewest hours left takes first, and so gives last."""
        demand_mw = states.demand_mw[row] * ~states.is_cut_off[row]
        supply = states.available_mw[row], giving_mw, (-demand_mw).clip(0)
        upper = np.concatenate([*supply, demand_mw.clip(0), taking_mw])
        ranks = np.argsort(-held_mwh / self._power_mw, kind="stable").argsort()
        worth = np.append(np.ones(len(demand_mw)), _WORTH * (1 + ranks / len(ranks)))
        found = self._program.worthiest(upper, states.is_edge_out[row], worth)
        return found[len(upper) - len(ranks) : len(upper)].clip(0, taking_mw)


def _days(line: Timeline, start: float, end: float) -> Iterator[Pieces]:
    """The pieces between two moments of one year, a few at a time."""
    while start < end:
        stop = min(np.floor(start) + _HOURS_AHEAD, end)
        first, last = np.searchsorted(line.start, [start, stop])
        edges = np.unique([start, *np.arange(np.ceil(start), stop), *line.start[first:last], stop])
        spells: Ints = np.searchsorted(line.start, edges[:-1], "right") - 1
        yield Pieces(spells, edges[:-1], edges[1:], line.profile_hours(edges[:-1]))
        start = stop
