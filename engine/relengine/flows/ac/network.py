"""A grid's electrical data, and the circuit that some states of it make."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.circuit import Circuit, Lines, Loads, Nodes, Phasors, taken
from relengine.flows.evaluator import load_costs
from relengine.flows.grid import Grid, parts_of, slacks_among
from relengine.flows.states import States
from relengine.model.demand import demand_mw, shape_of
from relengine.model.elements import Bus
from relengine.model.impedance import BASE_MVA

USUAL_LIMITS_PU = 0.9, 1.1
_NO_LIMITS_PU = 0.5, 1.5
_NEGLIGIBLE_X_PU = 1e-6
"""Of a radial branch that gives no reactance. Its flow does not depend on one."""


class Islands(NamedTuple):
    """A row a state and a column a node of the grid. Both are −1 where there is no source."""

    node: Ints
    """In the circuit."""
    island: Ints
    is_running: Flags
    """A column a unit."""
    transfer_mw: Floats
    """A column an edge: what a DC link carries by its schedule. NaN for all else."""
    exported_mw: Floats
    """What those links take away from a node."""


class Stack(NamedTuple):
    """A circuit, and the way back from it to the states."""

    circuit: Circuit
    islands: Islands
    has_line: Flags
    """A row a state and a column an edge; the circuit's lines are in this order."""
    has_load: Flags

    def by_node(self, values: NDArray[Any], dead: float = 0) -> NDArray[Any]:
        return np.append(values, np.array(dead, values.dtype))[self.islands.node]

    def by_edge(self, values: NDArray[Any]) -> NDArray[Any]:
        return _spread(values, self.has_line)

    def by_load(self, values: NDArray[Any]) -> NDArray[Any]:
        return _spread(values, self.has_load)


class AcNetwork:
    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        count = grid.node_count
        self.shunt_pu = np.zeros(count, complex)
        self.vmin_pu, self.vmax_pu = (np.full(count, limit) for limit in _NO_LIMITS_PU)
        self.is_slack = np.zeros(count, bool)
        for bus in grid.buses:
            node = grid.node_of[bus.id]
            drawn_mw = (bus.shunt_mw or 0) + (bus.losses_mw or 0)
            self.shunt_pu[node] += complex(drawn_mw, bus.shunt_mvar or 0) / BASE_MVA
            self.is_slack[node] |= bus.slack
        for shunt in grid.shunts:
            self.shunt_pu[grid.node_of[shunt.bus]] += 1j * (shunt.mvar or 0) / BASE_MVA
        self._set_limits(grid.buses)
        units = grid.generators
        edges = grid.edges
        self.capacity_mw = _column(units, "capacity_mw", np.inf)
        self.dispatch_mw = _column(units, "dispatch_mw", np.nan)
        self.set_point_pu = _column(units, "voltage_pu", np.nan)
        self.qmin_mvar = _column(units, "qmin_mvar", -np.inf)
        self.qmax_mvar = _column(units, "qmax_mvar", np.inf)
        self.peak_mw = np.array([demand_mw(load) for load in grid.loads])
        self._peak_mvar = _column(grid.loads, "peak_mvar", 0.0)
        self._costs = load_costs(grid)
        self.is_variable = np.array([unit.kind in ("wind", "solar") for unit in units], bool)
        self.has_profile = np.array([bool(shape_of(unit)) for unit in units], bool)
        self.is_dc_link = np.array([edge.kind == "dc" for edge in edges], bool)
        self._scheduled_mw = _column(edges, "scheduled_mw", 0.0)
        r_pu, x_pu, b_pu, tap, shift_deg = (
            _column(edges, name, 0.0) * ~self.is_dc_link
            for name in ("r_pu", "x_pu", "b_pu", "tap", "shift_deg")
        )
        self._lines = Lines(
            grid.ends[:, 0],
            grid.ends[:, 1],
            r_pu + 1j * np.where(x_pu == 0, _NEGLIGIBLE_X_PU, x_pu),
            b_pu,
            np.where(tap > 0, tap, 1.0),
            np.radians(shift_deg),
            (tap > 0) & np.array([edge.kind == "transformer" for edge in edges], bool),
            grid.rating_mw / BASE_MVA,
        )

    def _set_limits(self, buses: Iterable[Bus]) -> None:
        """The tightest that a node's buses state; the usual ones where none does."""
        buses = list(buses)
        nodes = np.array([self.grid.node_of[bus.id] for bus in buses], np.intp)
        is_real = np.array([not bus.star for bus in buses], bool)
        for limits, name, tighter, usual in (
            (self.vmin_pu, "vmin_pu", np.fmax, USUAL_LIMITS_PU[0]),
            (self.vmax_pu, "vmax_pu", np.fmin, USUAL_LIMITS_PU[1]),
        ):
            limits[nodes[is_real]] = usual
            stated = np.full(len(limits), np.nan)
            tighter.at(stated, nodes, _column(buses, name, np.nan))
            np.copyto(limits, stated, where=~np.isnan(stated))

    def intact(self, load_scale: float = 1.0) -> States:
        """The one state with nothing out, at the peak."""
        sound = (np.zeros((1, len(each)), bool) for each in (self.grid.edges, self.grid.loads))
        return States(self.capacity_mw[None], load_scale * self.peak_mw[None], *sound)

    def islands(self, states: States) -> Islands:
        grid = self.grid
        count = len(states.demand_mw)
        size = count * grid.node_count
        ends = grid.ends + (np.arange(count) * grid.node_count)[:, None, None]
        is_joining = ~states.is_edge_out & ~self.is_dc_link
        while True:
            is_whole = count == 1 and is_joining.all()
            island = grid.islands if is_whole else parts_of(size, ends[is_joining])
            has_source = np.zeros(size, bool)
            of_units = island.reshape(count, grid.node_count)[:, grid.unit_nodes]
            has_source[of_units[states.available_mw > 0]] = True
            is_link = ~states.is_edge_out & ~is_joining
            if (has_source[island[ends[is_link]]].sum(axis=1) != 1).all():
                break
            is_joining[is_link] = _feeding(ends[is_link], island, has_source)
        is_live = has_source[island]
        node = np.full(size, -1)
        node[is_live] = island[is_live].argsort(kind="stable").argsort()
        island = np.where(is_live, (has_source.cumsum() - 1)[island], -1)
        # A condenser has no MW to lose, so it runs wherever there is a voltage.
        is_running = (states.available_mw > 0) | ((self.capacity_mw == 0) & has_source[of_units])
        shape = count, grid.node_count
        transfer_mw = np.where(is_link & is_live[ends[..., 0]], self._scheduled_mw, np.nan)
        is_sending = ~np.isnan(transfer_mw)
        sent_mw = np.outer(transfer_mw[is_sending], [1, -1])
        exported_mw = np.bincount(ends[is_sending].ravel(), sent_mw.ravel(), size)
        return Islands(
            node.reshape(shape),
            island.reshape(shape),
            is_running,
            transfer_mw,
            exported_mw.astype(float).reshape(shape),
        )

    def demand_mva(self, states: States) -> Phasors:
        """Each load keeps its power factor. One with no MW follows the sum of the others."""
        level = states.demand_mw.sum(axis=1, keepdims=True) / (self.peak_mw.sum() or np.inf)
        levels = np.repeat(level if self.peak_mw.sum() else level + 1, len(self.peak_mw), axis=1)
        np.divide(states.demand_mw, self.peak_mw, out=levels, where=self.peak_mw != 0)
        return np.asarray(states.demand_mw + 1j * levels * self._peak_mvar)

    def stack(self, states: States, islands: Islands, output_mw: Floats) -> Stack:
        grid = self.grid
        node = islands.node
        start = node[:, grid.ends[:, 0]]
        end = node[:, grid.ends[:, 1]]
        has_line = ~states.is_edge_out & (start >= 0)
        has_line &= np.isnan(islands.transfer_mw)
        lines = taken(self._lines, np.nonzero(has_line)[1])
        has_load = ~states.is_cut_off & (node[:, grid.load_nodes] >= 0)
        loads = Loads(
            node[:, grid.load_nodes][has_load],
            self.demand_mva(states)[has_load] / BASE_MVA,
            self._costs[np.nonzero(has_load)[1]],
        )
        lines = lines._replace(start=start[has_line], end=end[has_line])
        circuit = Circuit(self._nodes(states, islands, output_mw), lines, loads)
        return Stack(circuit, islands, has_line, has_load)

    def _nodes(self, states: States, islands: Islands, output_mw: Floats) -> Nodes:
        is_live = islands.node >= 0
        is_running = islands.is_running
        at = islands.node[is_live]
        own = np.nonzero(is_live)[1]
        size = at.max(initial=-1) + 1

        def in_circuit(values: NDArray[Any]) -> NDArray[Any]:
            whole = np.empty(size, values.dtype)
            whole[at] = values[own]
            return whole

        unit_at = islands.node[:, self.grid.unit_nodes][is_running]
        units = np.nonzero(is_running)[1]

        def summed(values: Floats) -> Floats:
            return np.asarray(np.bincount(unit_at, values, size) / BASE_MVA)

        island = np.zeros(size, np.intp)
        island[at] = islands.island[is_live]
        available = summed(states.available_mw[is_running])
        is_slack = slacks_among(island, available, in_circuit(self.is_slack))
        set_point = np.full(size, np.nan)
        np.fmax.at(set_point, unit_at, self.set_point_pu[units])
        return Nodes(
            island,
            is_slack,
            np.bincount(unit_at, minlength=size) > 0,
            in_circuit(self.shunt_pu),
            in_circuit(self.vmin_pu),
            in_circuit(self.vmax_pu),
            np.where(np.isnan(set_point), 1.0 * is_slack, set_point),
            summed(output_mw[is_running]),
            available,
            summed(self.qmin_mvar[units]),
            summed(self.qmax_mvar[units]),
            np.bincount(at, islands.exported_mw[is_live], size) / BASE_MVA,
        )


def _feeding(ends: Ints, island: Ints, has_source: Flags) -> Flags:
    """Which DC links supply an island with no source. They carry its need, as a line would.

    Each such island takes its first link, and the other poles from the same node.
    """
    is_live = has_source[island[ends]]
    is_feeding = is_live[:, 0] != is_live[:, 1]
    senders = ends[is_feeding][is_live[is_feeding]]
    receivers = island[ends[is_feeding][~is_live[is_feeding]]]
    _, firsts, receiver_of = np.unique(receivers, return_index=True, return_inverse=True)
    is_feeding[is_feeding.copy()] = senders == senders[firsts][receiver_of]
    return np.asarray(is_feeding)


def _column(rows: Iterable[object], name: str, empty: float) -> Floats:
    return np.array(
        [empty if (cell := getattr(row, name)) is None else cell for row in rows], float
    )


def _spread(values: NDArray[Any], is_there: Flags) -> NDArray[Any]:
    whole = np.zeros(is_there.shape, values.dtype)
    whole[is_there] = values
    return whole
