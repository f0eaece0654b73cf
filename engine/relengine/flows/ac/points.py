"""Solved circuits, read back in the grid's own terms."""

from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.circuit import Phasors
from relengine.flows.ac.network import AcNetwork, Stack
from relengine.flows.grid import Grid
from relengine.model.impedance import BASE_MVA
from relengine.results.frames import Flow, Voltage

VOLTAGE_MARGIN_PU = 1e-6


class Points(NamedTuple):
    """A row a state. What has no supply is 0, and what has not converged is NaN."""

    is_converged: Flags
    from_mva: Phasors
    """By edge: MW + j Mvar into it at its from-bus."""
    to_mva: Phasors
    loading: Floats
    """The MVA at its heavier end over its rating; 0 with no rating."""
    voltage_pu: Floats
    """By node."""
    beyond_pu: Floats
    """How far above its highest voltage; negative below its lowest; otherwise 0."""
    supply_mva: Phasors
    """Of the units at a node."""
    served_mw: Floats
    """By load."""
    tap: Floats
    """0 where an edge is out or has no supply."""
    shunt_mvar: Floats
    """By node, at 1 pu."""

    def row(self, state: int) -> "Points":
        return Points._make(column[state] for column in self)

    def on_nodes(self, homes: Ints) -> "Points":
        """Those of a rewired grid, on the usual nodes. Of a node's parts the worst is shown.

        `homes` has a row for each pair of a usual node and one of its parts.
        """
        shown = np.tile(np.arange(homes[:, 0].max() + 1), (len(self.tap), 1))
        rows = np.arange(len(shown))
        badness = np.where(
            self.voltage_pu == 0, -np.inf, 100 * abs(self.beyond_pu) - self.voltage_pu
        )
        for node, part in homes[homes[:, 0] != homes[:, 1]].tolist():
            shown[~(badness[:, part] <= badness[rows, shown[:, node]]), node] = part
        by_node = ("voltage_pu", "beyond_pu", "supply_mva", "shunt_mvar")
        return self._replace(**{n: np.take_along_axis(getattr(self, n), shown, 1) for n in by_node})


def points_of(network: AcNetwork, stack: Stack, volts: Phasors, is_converged: Flags) -> Points:
    circuit = stack.circuit
    is_unknown = ~is_converged[circuit.nodes.island]
    volts = np.where(is_unknown, np.nan, volts)
    from_mva, to_mva = map(stack.by_edge, BASE_MVA * circuit.powers(volts).reshape(2, -1))
    transfer_mw = stack.islands.transfer_mw
    is_sending = ~np.isnan(transfer_mw)
    from_mva[is_sending] = transfer_mw[is_sending]
    to_mva[is_sending] = -transfer_mw[is_sending]
    size = np.abs(volts)
    mva = np.maximum(np.abs(from_mva), np.abs(to_mva))
    beyond = size - size.clip(circuit.nodes.vmin, circuit.nodes.vmax)
    return Points(
        np.asarray(~stack.by_node(is_unknown).any(axis=1)),
        from_mva,
        to_mva,
        loading_of(
            np.where(network.is_dc_link, np.abs(from_mva.real), mva), network.grid.rating_mw
        ),
        stack.by_node(size),
        stack.by_node(np.where((np.abs(beyond) < VOLTAGE_MARGIN_PU) | (size == 0), 0, beyond)),
        stack.by_node(BASE_MVA * circuit.supply(volts) * circuit.nodes.has_unit),
        stack.by_load(BASE_MVA * circuit.loads.demand.real),
        stack.by_edge(circuit.lines.tap) + is_sending,
        stack.by_node(BASE_MVA * circuit.nodes.shunt.imag),
    )


def loading_of(carried: Floats, rating: Floats) -> Floats:
    """A rating of zero counts as a kilowatt, so that the loading stays a number."""
    return np.asarray(carried / np.maximum(rating, 1e-3))


def flows_by_branch(grid: Grid, point: Points) -> dict[str, Flow]:
    """Of one state's row. Branches with no supply or no solution are left out."""
    is_known = (point.voltage_pu[grid.ends[:, 0]] > 0) & (point.tap > 0)
    return {
        grid.edges[at].id: Flow(
            float(point.from_mva[at].real),
            float(point.loading[at]) if np.isfinite(grid.rating_mw[at]) else None,
        )
        for at in np.flatnonzero(is_known).tolist()
    }


def voltages_by_bus(grid: Grid, point: Points) -> dict[str, Voltage]:
    nodes = ((bus.id, grid.node_of[bus.id]) for bus in grid.buses)
    return {
        name: Voltage(float(point.voltage_pu[node]), float(point.beyond_pu[node]))
        for name, node in nodes
        if point.voltage_pu[node] > 0
    }
