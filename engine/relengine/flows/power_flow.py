"""The power flow of one state at its schedule, in the DC or the AC model."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.flows.ac.network import AcNetwork, Stack
from relengine.flows.ac.points import Points, loading_of, points_of
from relengine.flows.ac.schedule import Dispatcher
from relengine.flows.ac.solver import dc_angles_rad, solve
from relengine.flows.grid import Grid
from relengine.model.demand import HOURLY, hours_of, shape_of
from relengine.model.elements import Bus
from relengine.model.impedance import BASE_MVA
from relengine.model.project import Case
from relengine.problems import InputError
from relengine.words import natural_order

_ABSURD_RAD = 1e5
NO_SOURCE = "No source with any capacity is in service, so nothing can flow."
_TOKEN_MW = 1e-9


class Plant(NamedTuple):
    """The running units of one node."""

    bus: str
    units: tuple[str, ...]
    is_slack: bool
    mw: float
    capacity_mw: float
    mvar: float
    qmin_mvar: float
    qmax_mvar: float


@dataclass(frozen=True)
class PowerFlow:
    network: AcNetwork
    stack: Stack
    is_ac: bool
    demand_mw: Floats
    point: Points
    """The row of the one state."""
    angle_deg: Floats
    """By node."""

    @property
    def grid(self) -> Grid:
        return self.network.grid

    @cached_property
    def buses(self) -> list[tuple[Bus, int]]:
        """Each with its node, in the order that people expect."""
        buses = sorted(self.grid.buses, key=lambda bus: natural_order(bus.id))
        return [(bus, self.grid.node_of[bus.id]) for bus in buses]

    @cached_property
    def plants(self) -> list[Plant]:
        nodes = self.stack.circuit.nodes
        islands = self.stack.islands
        by_node: dict[int, list[int]] = {}
        for unit in np.flatnonzero(islands.is_running[0]).tolist():
            by_node.setdefault(int(self.grid.unit_nodes[unit]), []).append(unit)
        plants = []
        for node, units in by_node.items():
            at = islands.node[0, node]
            supply = complex(self.point.supply_mva[node])
            ids = sorted((self.grid.generators[unit].id for unit in units), key=natural_order)
            capacity_mw, least, most = (
                round(float(BASE_MVA * each[at]), 6)
                for each in (nodes.available, nodes.qmin, nodes.qmax)
            )
            bus = self.grid.generators[units[0]].bus
            is_slack = bool(nodes.is_slack[at])
            mw = round(supply.real, 6) + 0.0
            mvar = round(supply.imag, 6) + 0.0
            plants.append(Plant(bus, tuple(ids), is_slack, mw, capacity_mw, mvar, least, most))
        return sorted(plants, key=lambda plant: (not plant.is_slack, natural_order(plant.bus)))


def levels_at_peak(case: Case, grid: Grid) -> Floats:
    """Of each unit, in the hour of highest demand. Among equal hours, that of least output."""
    units = grid.generators
    shapes = [shape_of(unit) for unit in units]
    if not any(shapes):
        return np.ones(len(units))
    # A duration curve does not tell when its peak is.
    hours = hours_of(case, [load for load in grid.loads if load.profile], units, HOURLY, 1.0)
    output_mw = np.zeros(len(hours.load_mw))
    for unit, shape in zip(units, shapes, strict=True):
        output_mw += (unit.capacity_mw or 0) * hours.levels.get(shape, 0.0)
    peak = np.lexsort((output_mw, -hours.load_mw.round(6)))[0]
    return np.array([hours.levels[shape][peak] if shape else 1.0 for shape in shapes])


def solved_flow(
    grid: Grid,
    load_scale: float,
    levels: Floats,
    *,
    is_ac: bool,
    is_rescaled: bool,
    has_limits: bool,
) -> PowerFlow:
    """`levels` are what each unit has available, per unit of its capacity."""
    network = AcNetwork(grid)
    available_mw = np.where(levels > 0, network.capacity_mw, 0) * levels
    if is_rescaled:  # With no profile, wind and sun are known to give their schedule and no more.
        is_capped = network.is_variable & ~network.has_profile
        available_mw[is_capped] = np.fmin(available_mw, network.dispatch_mw.clip(0))[is_capped]
    # Planners leave the capacity of an equivalent at 0. If it is marked, it still is the slack.
    available_mw[network.is_slack[grid.unit_nodes] & (network.capacity_mw == 0)] = _TOKEN_MW
    state = network.intact(load_scale)._replace(available_mw=available_mw[None])
    islands = network.islands(state)
    dispatcher = Dispatcher(network, state, islands)
    held_mw = dispatcher.held_mw()
    stack = network.stack(
        state, islands, dispatcher.rescaled_mw(held_mw) if is_rescaled else held_mw
    )
    if not stack.circuit.size:
        raise InputError(NO_SOURCE)
    if is_ac:
        solution = solve(stack.circuit, has_limits)
        points = points_of(network, stack, solution.volts, solution.is_converged)
        angle_rad = solution.angle_rad
    else:
        angle_rad = dc_angles_rad(stack.circuit)
        if np.abs(angle_rad).max() > _ABSURD_RAD:
            raise grid.no_dc_flow()
        points = _dc_points(network, stack, angle_rad)
    point = points.row(0)
    return PowerFlow(
        network, stack, is_ac, state.demand_mw[0], point, np.degrees(stack.by_node(angle_rad)[0])
    )


def _dc_points(network: AcNetwork, stack: Stack, angle_rad: Floats) -> Points:
    circuit = stack.circuit
    lines = stack.circuit.lines
    across_rad = angle_rad[lines.start] - angle_rad[lines.end] - lines.shift_rad
    flows = across_rad * circuit.dc_susceptance
    supply = circuit.real_sums(circuit.near, np.concatenate([flows, -flows]))
    supply += circuit.demand.real + circuit.nodes.shunt.real
    flows_mw = stack.by_edge(BASE_MVA * flows) + np.nan_to_num(stack.islands.transfer_mw)
    level = points_of(
        network, stack, np.ones(circuit.size, complex), np.ones(len(circuit.firsts), bool)
    )
    return level._replace(
        from_mva=flows_mw + 0j,
        to_mva=0j - flows_mw,
        loading=loading_of(np.abs(flows_mw), network.grid.rating_mw),
        beyond_pu=0 * level.beyond_pu,
        supply_mva=stack.by_node(BASE_MVA * supply + 0j),
    )
