"""What the network lets the stores give and take."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import DC, Evaluator
from relengine.flows.program import Program
from relengine.flows.states import Rewiring, States
from relengine.model.elements import Generator, Load, Storage
from relengine.model.project import Case
from relengine.simulation.chronology.stores import Stores
from relengine.simulation.chronology.timeline import Timeline
from relengine.simulation.chronology.years import Pieces
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem

_WORTH = 1e-4
"""Of a stored MW, beside one that is served."""
_DUST_MW = 1e-7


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


class NetworkStores:
    """To the linear program a store is a unit, and a load of little worth at the same bus.

    That load takes back what need not be discharged, or else takes the charge.
    """

    def __init__(self, system: PowerSystem, stores: Sequence[Storage], flow: str) -> None:
        self._system = system
        grid = system.grid
        self._stores = Stores(stores)
        self._ids = [store.id for store in stores]
        grid = replace(
            grid, generators=[*grid.generators, *(Generator(id=s.id, bus=s.bus) for s in stores)]
        )
        self.evaluator = Evaluator(grid, flow)
        """Of states whose last units are the stores."""
        self._both = replace(grid, loads=[*grid.loads, *(Load(id=s.id, bus=s.bus) for s in stores)])
        self._buses = [each.buses[0] for each in (*grid.generators, *grid.loads, *self._both.loads)]
        self._signs = np.where(
            np.arange(len(self._buses)) < len(grid.generators) + len(grid.loads), 1.0, -1.0
        )
        self._is_free = grid.is_free | (flow != DC)
        self._programs: dict[Rewiring, Program] = {}

    def _program(self, rewiring: Rewiring) -> Program:
        if rewiring not in self._programs:
            grid = self._both.rewired(rewiring)
            injecting = grid.injecting(self._buses, self._signs)
            self._programs[rewiring] = Program(grid, injecting, self._is_free)
        return self._programs[rewiring]

    def discharges_mw(self, line: Timeline, losses: Pieces, pulse: Callable[[], None]) -> Floats:
        """By store, in each of the pieces that would lose load. None may be over an hour long."""
        self._programs.clear()
        self.evaluator.forget()

        def exchange(pieces: Pieces, is_short: Flags, most_mw: Floats, order: Ints) -> Floats:
            found = np.zeros(most_mw.shape)
            if len(rows := np.flatnonzero((most_mw > _DUST_MW).any(axis=1))):
                states, is_up = self._states(line, pieces.part(rows))
                for at, row in enumerate(rows.tolist()):
                    can_mw = most_mw[row] * is_up[at]
                    giving_mw = can_mw if is_short[row] else 0 * can_mw
                    ranks = (order[row] if is_short[row] else order[row, ::-1]).argsort()
                    taken_mw = self._taken_mw(states, at, giving_mw, can_mw, ranks)
                    found[row] = can_mw - taken_mw if is_short[row] else taken_mw
                    pulse()
            return found

        return self._stores.discharges_mw(line, losses, exchange)

    def _states(self, line: Timeline, pieces: Pieces) -> tuple[States, Flags]:
        is_on = line.is_on[pieces.spell]
        is_out = self._system.switching.is_out(
            self._system.counted(Events.of_flags(is_on)), self._ids
        )
        return self._system.states(is_on, pieces.hour), ~is_out

    def _taken_mw(
        self, states: States, row: int, giving_mw: Floats, taking_mw: Floats, ranks: Ints
    ) -> Floats:
        """The store of the highest rank takes first, and so gives last."""
        demand_mw = states.demand_mw[row] * ~states.is_cut_off[row]
        supply = states.available_mw[row], giving_mw, (-demand_mw).clip(0)
        upper = np.concatenate([*supply, demand_mw.clip(0), taking_mw])
        worth = np.append(np.ones(len(demand_mw)), _WORTH * (1 + ranks / len(ranks)))
        program = self._program(states.rewiring(row))
        program.rating_mw = self._system.grid.as_rated_in(states, row).rating_mw
        found = program.worthiest(upper, states.is_edge_out[row], worth)
        return found[len(upper) - len(ranks) : len(upper)].clip(0, taking_mw)
