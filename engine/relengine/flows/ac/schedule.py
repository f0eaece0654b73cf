"""What each unit gives before the slack takes up the rest."""

from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.flows.ac.network import AcNetwork, Islands
from relengine.flows.ac.solver import solve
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
        self._wanted_mw = self._sums(fixed_mw, islands.island + 1) + self._sums(
            states.demand_mw * ~states.is_cut_off, islands.island[:, grid.load_nodes] + 1
        )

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

    def rescaled_mw(self, output_mw: Floats, loss_share: float = 0.0) -> Floats:
        """A surplus comes off all in proportion, and a lack is shared by their spare capacity."""
        output_mw = output_mw.clip(0, self._available_mw)
        lack_mw = (1 + loss_share) * self._wanted_mw - self._sums(output_mw)
        raised_mw = self._shared(lack_mw, self._available_mw - output_mw)
        return output_mw + raised_mw - self._shared(-lack_mw, output_mw)


class PeakSchedule(NamedTuple):
    """From the power flow with nothing out, so that the slack is not left with all the losses."""

    output_mw: Floats
    loss_share: float

    @staticmethod
    def of(network: AcNetwork) -> "PeakSchedule":
        state = network.intact()
        islands = network.islands(state)
        dispatcher = Dispatcher(network, state, islands)
        held_mw = dispatcher.held_mw()
        at = islands.node[0, network.grid.unit_nodes]
        rescaled_mw = dispatcher.rescaled_mw(held_mw)
        capacity_mw = network.capacity_mw.clip(0, _AMPLE_MW)
        for output_mw in (held_mw, rescaled_mw):
            circuit = network.stack(state, islands, output_mw).circuit
            solution = solve(circuit, has_limits=True)
            nodes = circuit.nodes
            if not (solution.is_converged.all() and circuit.demand.real.sum() > 0):
                continue
            supply = circuit.supply(solution.volts).real
            is_possible = (np.abs(supply - supply.clip(0, nodes.available)) < 1e-6)[nodes.is_slack]
            if is_possible.all() or output_mw is rescaled_mw:
                is_slack = (at >= 0) & nodes.is_slack[at]
                plant_mw = np.bincount(at + 1, capacity_mw)[at + 1].clip(1e-12)
                solved_mw = BASE_MVA * supply[at] * capacity_mw / plant_mw
                share = supply.sum() / (circuit.demand.real + nodes.shunt.real).sum() - 1
                return PeakSchedule(np.where(is_slack, solved_mw, output_mw[0]), float(share))
        return PeakSchedule(rescaled_mw[0], 0.0)

    def in_states(self, network: AcNetwork, states: States, islands: Islands) -> Floats:
        """Scaled with the load. The others make up for a lost unit by their spare capacity."""
        level = states.demand_mw.sum(axis=1, keepdims=True) / (network.peak_mw.sum() or 1)
        return Dispatcher(network, states, islands).rescaled_mw(
            level * self.output_mw, self.loss_share
        )
