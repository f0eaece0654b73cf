"""What the network lets the resources with limited energy give and take."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import DC, Evaluator
from relengine.flows.program import Program
from relengine.flows.states import Rewiring, States
from relengine.model.elements import Generator, Load, Storage
from relengine.model.limited import Limited
from relengine.simulation.chronology.stores import StoreOutput, Stores, shared
from relengine.simulation.chronology.timeline import EventTimeline
from relengine.simulation.chronology.years import Pieces
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem

_WORTH = 1e-4
"""Of a stored MW, beside one that is served."""
_DUST_MW = 1e-7
_SAME_MW = 1e-5


class NetworkStores:
    """To the linear program each resource is a unit, and a load of little worth at the same bus.

    That load takes back what need not be given, or else takes the charge.
    """

    def __init__(self, system: PowerSystem, resources: Sequence[Limited], flow: str) -> None:
        self._system = system
        grid = system.grid
        units = {unit.id: at for at, unit in enumerate(grid.generators)}
        loads = {load.id: at for at, load in enumerate(grid.loads)}
        hydro = [system.units[units[r.id]] for r in resources if r.id in units]
        flexible = [r for r in resources if isinstance(r, Load) and r.id in loads]
        stores = [r for r in resources if isinstance(r, Storage)]
        self._units = [units[unit.id] for unit in hydro]
        self._loads = [loads[load.id] for load in flexible]
        self._flexible_mw = np.array([load.flexible_mw for load in flexible], float)
        self._store_ids = [store.id for store in stores]
        self._store_mw = np.array([store.power_mw for store in stores], float)
        self._first_store = len(hydro) + len(flexible)
        sized = (replace(unit.generator, capacity_mw=unit.capacity_mw) for unit in hydro)
        resources = [*sized, *flexible, *stores]

        giving = [Generator(id=r.id, bus=r.bus) for r in resources]
        grid = replace(grid, generators=[*grid.generators, *giving])
        self.evaluator = Evaluator(grid, flow)
        """Of states whose last units are the resources."""
        taking = [Load(id=r.id, bus=r.bus) for r in resources]
        self._both = replace(grid, loads=[*grid.loads, *taking])
        self._with_takers = Evaluator(self._both, flow)
        self._buses = [each.buses[0] for each in (*grid.generators, *grid.loads, *self._both.loads)]
        self._signs = np.where(
            np.arange(len(self._buses)) < len(grid.generators) + len(grid.loads), 1.0, -1.0
        )
        self._is_free = grid.is_free | (flow != DC)
        self._programs: dict[Rewiring, Program] = {}

        self._stores = Stores(resources, system.hours)
        for at in np.flatnonzero(self._stores.charge_mw).tolist():
            if not self._ever_charges(at):  # Or every hour of every year would be tried in vain.
                self._stores.charge_mw[at] = 0

    def _ever_charges(self, store: int) -> bool:
        """In some hour, with nothing failed."""
        system = self._system
        hours = np.argsort(system.net_load_mw, kind="stable")
        for part in np.split(hours, range(1, len(hours), system.batch_size)):
            states = self.held_back(
                system.states(np.zeros((len(part), len(system.events)), bool), part)
            )
            taking_mw = np.zeros((len(part), len(self._stores.charge_mw)))
            taking_mw[:, store] = 1
            if (self._lost_mw(states, 0 * taking_mw, taking_mw) < 1 - _SAME_MW).any():
                return True
        return False

    def held_back(self, states: States) -> States:
        """With nothing from the hydro units."""
        if not self._units:
            return states
        available_mw = states.available_mw.copy()
        available_mw[:, self._units] = 0
        return states._replace(available_mw=available_mw)

    def helped(self, states: States, given_mw: Floats) -> States:
        """For `evaluator`. What a load turns down is taken off its demand."""
        flexible = slice(len(self._units), self._first_store)
        demand_mw = states.demand_mw.copy()
        demand_mw[:, self._loads] -= given_mw[:, flexible]
        given_mw = given_mw.copy()
        given_mw[:, flexible] = 0
        available_mw = np.hstack([self.held_back(states).available_mw, given_mw])
        return states._replace(available_mw=available_mw, demand_mw=demand_mw)

    def help_in(
        self, line: EventTimeline, losses: Pieces, pulse: Callable[[], None]
    ) -> StoreOutput:
        """In each of the pieces that would lose load. None may be over an hour long."""
        self._programs.clear()
        self.evaluator.forget()
        self._with_takers.forget()

        def exchange(pieces: Pieces, is_short: Flags, most_mw: Floats, order: Ints) -> Floats:
            found = np.zeros(most_mw.shape)
            if len(rows := np.flatnonzero((most_mw > _DUST_MW).any(axis=1))):
                states, power_mw = self._states(line, pieces.part(rows))
                power_mw = np.where(is_short[rows, None] | (power_mw == 0), power_mw, np.inf)
                can_mw = np.minimum(most_mw[rows], power_mw)
                found[rows] = self.exchanged_mw(states, is_short[rows], can_mw, order[rows], pulse)
            return found

        return self._stores.help_in(line, losses, exchange)

    def _states(self, line: EventTimeline, pieces: Pieces) -> tuple[States, Floats]:
        """Without the resources; and the power that each has. A dead load turns nothing down."""
        system = self._system
        is_on = line.is_on[pieces.spell]
        states = system.states(is_on, pieces.hour)
        is_out = system.switching.is_out(system.counted(Events.of_flags(is_on)), self._store_ids)
        live_mw = (states.demand_mw * ~states.is_cut_off)[:, self._loads]
        power_mw = (
            states.available_mw[:, self._units],
            live_mw.clip(0, self._flexible_mw),
            self._store_mw * ~is_out,
        )
        return self.held_back(states), np.hstack(power_mw)

    def _lost_mw(self, states: States, giving_mw: Floats, taking_mw: Floats) -> Floats:
        """Of the loads that have a path and of the takers, together."""
        demand_mw = np.hstack([states.demand_mw * ~states.is_cut_off, taking_mw])
        return self._with_takers.lost_mw(
            states._replace(
                available_mw=np.hstack([states.available_mw, giving_mw]),
                demand_mw=demand_mw,
                is_cut_off=np.zeros(demand_mw.shape, bool),
            )
        )

    def exchanged_mw(
        self,
        states: States,
        is_short: Flags,
        can_mw: Floats,
        order: Ints,
        pulse: Callable[[], None],
    ) -> Floats:
        """As on one bus wherever the network allows that, and otherwise by a linear program."""
        gives = is_short[:, None]
        live_mw = (states.demand_mw * ~states.is_cut_off).sum(axis=1)
        lacking_mw = live_mw - states.available_mw.sum(axis=1)
        found = shared(np.where(is_short, lacking_mw, -lacking_mw).clip(0), can_mw, order)
        left_mw = is_short * (lacking_mw - found.sum(axis=1)).clip(0)
        is_hindered = self._lost_mw(states, found * gives, found * ~gives) > left_mw + _DUST_MW
        pulse()
        for row in np.flatnonzero(is_hindered).tolist():
            giving_mw = can_mw[row] if is_short[row] else 0 * can_mw[row]
            ranks = (order[row] if is_short[row] else order[row, ::-1]).argsort()
            taken_mw = self._taken_mw(states, row, giving_mw, can_mw[row], ranks)
            found[row] = can_mw[row] - taken_mw if is_short[row] else taken_mw
            pulse()
        return found

    def _program(self, states: States, row: int) -> Program:
        rewiring = states.rewiring(row)
        if rewiring not in self._programs:
            grid = self._both.rewired(rewiring)
            injecting = grid.injecting(self._buses, self._signs)
            self._programs[rewiring] = Program(grid, injecting, self._is_free)
        self._programs[rewiring].rating_mw = self._both.as_rated_in(states, row).rating_mw
        return self._programs[rewiring]

    def _taken_mw(
        self, states: States, row: int, giving_mw: Floats, taking_mw: Floats, ranks: Ints
    ) -> Floats:
        """The resource of the highest rank takes first, and so gives last."""
        demand_mw = states.demand_mw[row] * ~states.is_cut_off[row]
        supply = states.available_mw[row], giving_mw, (-demand_mw).clip(0)
        upper = np.concatenate([*supply, demand_mw.clip(0), taking_mw])
        worth = np.append(np.ones(len(demand_mw)), _WORTH * (1 + ranks / len(ranks)))
        found = self._program(states, row).worthiest(upper, states.is_edge_out[row], worth)
        return found[len(upper) - len(ranks) : len(upper)].clip(0, taking_mw)
