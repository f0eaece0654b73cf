"""Live islands side by side as one sparse circuit, in per unit. They may be of many states."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.sparse_lu import NUDGE, Pattern

Phasors = NDArray[np.complex128]


class Nodes(NamedTuple):
    island: Ints
    """Rising, from 0 and with no gap."""
    is_slack: Flags
    has_unit: Flags
    shunt: Phasors
    vmin: Floats
    vmax: Floats
    set_point: Floats
    """Zero where no unit holds the voltage."""
    scheduled: Floats
    available: Floats
    qmin: Floats
    qmax: Floats
    exported: Floats
    """What its DC links are scheduled to take away."""


class Lines(NamedTuple):
    start: Ints
    end: Ints
    impedance: Phasors
    charging: Floats
    tap: Floats
    shift_rad: Floats
    has_changer: Flags
    rating: Floats


class Loads(NamedTuple):
    node: Ints
    demand: Phasors
    cost: Floats


class Places(NamedTuple):
    """Where the members of a part are in the whole."""

    nodes: Ints
    lines: Ints
    loads: Ints


T = TypeVar("T", Nodes, Lines, Loads)


def taken(columns: T, rows: Ints) -> T:
    return type(columns)(*(column[rows] for column in columns))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Circuit:
    """An arm is one end of a line. All the starts come first, and then all the ends."""

    nodes: Nodes
    lines: Lines
    loads: Loads

    @cached_property
    def size(self) -> int:
        return len(self.nodes.island)

    @cached_property
    def firsts(self) -> Ints:
        """The first node of each island."""
        return np.searchsorted(self.nodes.island, np.arange(self.nodes.island.max(initial=-1) + 1))

    @cached_property
    def near(self) -> Ints:
        return np.concatenate([self.lines.start, self.lines.end])

    @cached_property
    def far(self) -> Ints:
        return np.concatenate([self.lines.end, self.lines.start])

    @cached_property
    def demand(self) -> Phasors:
        return self.summed(self.loads.node, self.loads.demand) + self.nodes.exported

    @cached_property
    def dc_susceptance(self) -> Floats:
        """Of each line: b = 1/(x·tap)."""
        return np.asarray(1 / (self.lines.impedance.imag * self.lines.tap))

    @cached_property
    def admittances(self) -> tuple[Phasors, Phasors]:
        """Each arm's current for a unit voltage at its near node, and at its far one."""
        lines = self.lines
        series = 1 / lines.impedance
        ratio = lines.tap * np.exp(1j * lines.shift_rad)
        own = series + 0.5j * lines.charging
        return (
            np.concatenate([own / lines.tap**2, own]),
            np.concatenate([-series / ratio.conj(), -series / ratio]),
        )

    @cached_property
    def _pattern(self) -> Pattern:
        """Of the node-by-node matrices: a cell for each arm, and then the diagonal."""
        each = np.arange(self.size)
        return Pattern(np.append(self.near, each), np.append(self.far, each), self.size)

    @cached_property
    def _self_admittance(self) -> Phasors:
        return np.asarray(self.summed(self.near, self.admittances[0]) + self.nodes.shunt)

    @cached_property
    def admittance_matrix(self) -> Any:
        """Y, by which the currents are Y·V."""
        return self._pattern.matrix(np.append(self.admittances[1], self._self_admittance))

    @cached_property
    def angle_factors(self) -> Any:
        """Of B′, which has the reactances alone, as the DC flow does."""
        b_pu = np.concatenate([self.dc_susceptance] * 2)
        return self._factorised(-b_pu, self.real_sums(self.near, b_pu), self.nodes.is_slack)

    def magnitude_factors(self, is_held: Flags) -> Any:
        """Of B″ = −Im Y, with no phase shifts."""
        across = np.concatenate([(1 / self.lines.impedance).imag / self.lines.tap] * 2)
        return self._factorised(across, -self._self_admittance.imag, is_held)

    def _factorised(self, across: Floats, diagonal: Floats, is_known: Flags) -> Any:
        """The row and column of a known node are those of the identity."""
        across = across * ~(is_known[self.near] | is_known[self.far])
        diagonal = np.where(is_known, 1.0, diagonal + NUDGE)
        return self._pattern.factorised(np.concatenate([across, diagonal]), is_symmetric=True)

    def real_sums(self, nodes: Ints, values: Floats) -> Floats:
        return np.asarray(np.bincount(nodes, values, self.size), float)

    def summed(self, nodes: Ints, values: Phasors) -> Phasors:
        return np.asarray(
            self.real_sums(nodes, values.real) + 1j * self.real_sums(nodes, values.imag)
        )

    def largest(self, by_node: NDArray[Any]) -> NDArray[Any]:
        """In each island."""
        return np.maximum.reduceat(by_node, self.firsts) if self.size else by_node

    def terms(self, volts: Phasors) -> tuple[Phasors, Phasors]:
        """The power into each arm is the sum of these: one of its near voltage, one of both."""
        (own, across) = self.admittances
        near = volts[self.near]
        return near * (own * near).conj(), near * (across * volts[self.far]).conj()

    def powers(self, volts: Phasors) -> Phasors:
        """Into each arm."""
        own, across = self.terms(volts)
        return own + across

    def supply(self, volts: Phasors) -> Phasors:
        """What each node needs from its units, for these voltages to stand."""
        shunted = np.abs(volts) ** 2 * self.nodes.shunt.conj()
        return np.asarray(self.summed(self.near, self.powers(volts)) + shunted + self.demand)

    def slopes(self, volts: Phasors) -> tuple[Ints, Phasors]:
        """Four rows of unknowns, and how each arm's power changes with them.

        The unknowns are numbered with all the angles first, and then all the magnitudes.
        """
        (own, across) = self.terms(volts)
        size = np.abs(volts)
        by_size = (2 * own + across) / size[self.near], across / size[self.far]
        return self._unknowns, np.array([1j * across, -1j * across, *by_size])

    def jacobian(self, volts: Phasors) -> tuple[Ints, Ints, Floats]:
        """Of `supply`, as cells to be added up. The rows are all the MW, and then all the Mvar."""
        slopes = self.slopes(volts)[1]
        values = np.concatenate([slopes.ravel(), 2 * np.abs(volts) * self.nodes.shunt.conj()])
        return *self.jacobian_places, np.concatenate([values.real, values.imag])

    @cached_property
    def jacobian_places(self) -> tuple[Ints, Ints]:
        each = np.arange(self.size)
        rows = np.concatenate([*[self.near] * 4, each])
        columns = np.concatenate([self._unknowns.ravel(), each + self.size])
        return np.concatenate([rows, rows + self.size]), np.concatenate([columns, columns])

    @cached_property
    def _unknowns(self) -> Ints:
        return np.array([self.near, self.far, self.near + self.size, self.far + self.size])

    def part(self, is_kept: Flags) -> tuple["Circuit", Places]:
        """These of its islands."""
        has_node = is_kept[self.nodes.island]
        at = Places(
            *map(np.flatnonzero, (has_node, has_node[self.lines.start], has_node[self.loads.node]))
        )
        if is_kept.all():
            return self, at
        number = has_node.cumsum() - 1
        nodes = taken(self.nodes, at.nodes)
        lines = taken(self.lines, at.lines)
        loads = taken(self.loads, at.loads)
        part = Circuit(
            nodes._replace(island=(is_kept.cumsum() - 1)[nodes.island]),
            lines._replace(start=number[lines.start], end=number[lines.end]),
            loads._replace(node=number[loads.node]),
        )
        return part, at
