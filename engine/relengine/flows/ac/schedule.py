"""What each unit gives before the slack takes up the rest."""

from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.flows.ac.network import AcNetwork, Islands
from relengine.flows.ac.solver import solve
from relengine.flows.schedule import LoadLevels
from relengine.flows.states import States
from relengine.model.impedance import BASE_MVA

_AMPLE_MW = 1e9


class Dispatcher:
    """Each figure has a row a state and a column a unit. A sum is over that unit's island."""

    def __init__(self, network: AcNetwork, states: States, islands: Islands) -> None:
        self._network = network
        self._islands = islands
        grid = network.grid
        self._of_units = islands.island[:, grid.unit_nodes] + 1
        self._available_mw = states.available_mw.clip(0, _AMPLE_MW)
        fixed_mw = BASE_MVA * network.shunt_pu.real + islands.exported_mw
        fixed_mw = self._sums(fixed_mw, islands.island + 1)
        loads_mw = self._sums(
            states.demand_mw * ~states.is_cut_off, islands.island[:, grid.load_nodes] + 1
        )
        self._wanted_mw = fixed_mw + loads_mw
        self.carried_mw = np.abs(fixed_mw) + loads_mw
        """The losses go by this: power that a DC link brings in is carried too."""

    def _sums(self, values: Floats, groups: Ints | None = None) -> Floats:
        groups = self._of_units if groups is None else groups
        sums = np.bincount(groups.ravel(), values.ravel(), self._islands.island.max(initial=0) + 2)
        return np.asarray(sums[self._of_units], float)

    def _shared(self, part_mw: Floats, room_mw: Floats) -> Floats:
        return np.asarray(room_mw * (part_mw / self._sums(room_mw).clip(1e-12)).clip(0, 1))

    def held_mw(self) -> Floats:
        """Units with no schedule share what the others leave, in proportion to their capacity.

        Wind and sun go first, and no schedule takes a unit above its profile.
        """
        network = self._network
        output_mw = np.nan_to_num(network.dispatch_mw) * self._islands.is_running
        output_mw = np.minimum(output_mw, np.where(network.has_profile, self._available_mw, np.inf))
        for is_in_turn in (network.is_variable, ~network.is_variable):
            room_mw = self._available_mw * (is_in_turn & np.isnan(network.dispatch_mw))
            output_mw += self._shared(self._wanted_mw - self._sums(output_mw), room_mw)
        return np.asarray(output_mw)

    def rescaled_mw(self, output_mw: Floats, loss_share: Floats | float = 0.0) -> Floats:
        """A surplus comes off all in proportion, and a lack is shared by their spare capacity."""
        output_mw = output_mw.clip(0, self._available_mw)
        lack_mw = self._wanted_mw + loss_share * self.carried_mw - self._sums(output_mw)
        raised_mw = self._shared(lack_mw, self._available_mw - output_mw)
        return output_mw + raised_mw - self._shared(-lack_mw, output_mw)


class PeakSchedule(NamedTuple):
    """From the power flow with nothing out, so that the slack is not left with all the losses."""

    output_mw: Floats
    loss_share: Floats
    """By unit: that of its island."""
    levels: LoadLevels

    @staticmethod
    def of(network: AcNetwork) -> "PeakSchedule":
        """Each island holds its units' own schedule if its slack can balance that."""
        state = network.intact()
        islands = network.islands(state)
        dispatcher = Dispatcher(network, state, islands)
        held_mw = dispatcher.held_mw()
        rescaled_mw = dispatcher.rescaled_mw(held_mw)
        at = islands.node[0, network.grid.unit_nodes]
        of_unit = islands.island[0, network.grid.unit_nodes]
        of_load = islands.island[0, network.grid.load_nodes]
        capacity_mw = network.capacity_mw.clip(0, _AMPLE_MW)
        of_plant = capacity_mw / np.bincount(at + 1, capacity_mw)[at + 1].clip(1e-12)
        found_mw = rescaled_mw[0].copy()
        losses_mw = np.zeros(len(at))
        is_open = at >= 0
        for output_mw in (held_mw, rescaled_mw):
            if not is_open.any():
                break
            circuit = network.stack(state, islands, output_mw).circuit
            solution = solve(circuit, has_limits=True)
            nodes = circuit.nodes
            supply = circuit.supply(solution.volts).real
            is_good = solution.is_converged.copy()
            if output_mw is held_mw:
                is_beyond = np.abs(supply - supply.clip(0, nodes.available)) >= 1e-6
                is_good &= ~circuit.largest(is_beyond & nodes.is_slack)
            losses = np.bincount(nodes.island, supply - circuit.demand.real - nodes.shunt.real)
            solved_mw = np.where(nodes.is_slack[at], BASE_MVA * supply[at] * of_plant, output_mw[0])
            is_found = is_open & is_good[of_unit]
            found_mw[is_found] = solved_mw[is_found]
            losses_mw[is_found] = BASE_MVA * losses[of_unit[is_found]]
            is_open &= ~is_found
        carried_mw = dispatcher.carried_mw[0]
        loss_share = losses_mw / np.where(carried_mw > 0, carried_mw, np.inf)
        return PeakSchedule(found_mw, loss_share, LoadLevels(of_unit, of_load, network.peak_mw))

    def in_states(self, network: AcNetwork, states: States, islands: Islands) -> Floats:
        """Scaled with the load. The others make up for a lost unit by their spare capacity."""
        output_mw = self.levels.of(states) * self.output_mw
        return Dispatcher(network, states, islands).rescaled_mw(output_mw, self.loss_share)
