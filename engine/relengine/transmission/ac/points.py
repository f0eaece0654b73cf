"""Solved circuits, read back in the grid's own terms."""

from typing import NamedTuple

import numpy as np

from relengine.model.impedance import BASE_MVA
from relengine.transmission.ac.circuit import Phasors
from relengine.transmission.ac.network import Network, Stack
from relengine.transmission.grid import Flags, Floats

OVERLOADED = 1 + 1e-4
"""A loading above this is an overload, and not a solver's last digits."""
VOLTAGE_MARGIN_PU = 1e-6


class Points(NamedTuple):
    """A row a state. What has no supply is 0, and what has not converged is NaN."""

    is_converged: Flags
    from_mva: Phasors
    """By edge: MW + j Mvar into it at its from-bus. A switch's is not worked out, and is 0."""
    to_mva: Phasors
    loading: Floats
    """The MVA at its heavier end over its rating; 0 with no rating."""
    voltage_pu: Floats
    """By node."""
    beyond_pu: Floats
    """How far above its highest voltage; negative below its lowest; otherwise 0."""
    supply_mva: Phasors
    """Of the units at a node. Nodes that a switch joins each have the whole."""
    served_mw: Floats
    """By load."""
    tap: Floats
    shunt_mvar: Floats
    """By node, at 1 pu; of joined nodes like `supply_mva`."""


def points_of(network: Network, stack: Stack, volts: Phasors, is_converged: Flags) -> Points:
    circuit = stack.circuit
    is_unknown = ~is_converged[circuit.nodes.island]
    volts = np.where(is_unknown, np.nan, volts)
    from_mva, to_mva = map(stack.by_edge, BASE_MVA * circuit.powers(volts).reshape(2, -1))
    size = np.abs(volts)
    beyond = size - size.clip(circuit.nodes.vmin, circuit.nodes.vmax)
    return Points(
        ~stack.by_node(is_unknown).any(axis=1),
        from_mva,
        to_mva,
        loading_of(np.maximum(np.abs(from_mva), np.abs(to_mva)), network.grid.rating_mw),
        stack.by_node(size),
        stack.by_node(np.where((np.abs(beyond) < VOLTAGE_MARGIN_PU) | (size == 0), 0, beyond)),
        stack.by_node(BASE_MVA * circuit.supply(volts) * (circuit.nodes.set_point > 0)),
        stack.by_load(BASE_MVA * circuit.loads.demand.real),
        stack.by_edge(circuit.lines.tap),
        stack.by_node(BASE_MVA * circuit.nodes.shunt.imag),
    )


def loading_of(carried: Floats, rating: Floats) -> Floats:
    """A rating of zero counts as a kilowatt, so that the loading stays a number."""
    return np.asarray(carried / np.maximum(rating, 1e-3))
