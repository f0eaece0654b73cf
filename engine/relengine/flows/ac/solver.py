"""The power flow of every island of a circuit: fast decoupled, then Newton-Raphson where it fails.

An island stops moving when it has converged or run away, so it does not depend on the others.
"""

from typing import Any, NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.circuit import Circuit, Phasors

TOLERANCE_PU = 1e-8
_DECOUPLED_STEPS = 25
_NEWTON_STEPS = 20
_ROUNDS = 30
_RELEASING_ROUNDS = 8
_RUNAWAY_PU = 1e6
_COLLAPSED_PU = 0.3
_NUDGE = 1e-11
"""On each diagonal, so that one singular island does not stop the factorisation of all."""


class Solution(NamedTuple):
    volts: Phasors
    """Where an island has not converged, only the first guess."""
    angle_rad: Floats
    at_limit: Ints
    """1 where a node's units give their most Mvar, and −1 their least."""
    is_converged: Flags
    """By island."""
    needed_newton: Flags


class _Task(NamedTuple):
    """By node. The solvers move `size` and `angle` in place."""

    size: Floats
    angle: Floats
    supply: Phasors
    is_held: Flags


def dc_angles_rad(circuit: Circuit) -> Floats:
    lines = circuit.lines
    nodes = circuit.nodes
    shifted = lines.shift_rad * circuit.dc_susceptance
    injected = nodes.scheduled - circuit.demand.real - nodes.shunt.real
    injected += circuit.real_sums(circuit.near, np.concatenate([shifted, -shifted]))
    return np.asarray(_by_angle(circuit).solve(injected * ~nodes.is_slack))


def solve(circuit: Circuit, has_limits: bool) -> Solution:
    """With `has_limits`, units at a reactive limit let their voltage go. The slack never does."""
    nodes = circuit.nodes
    count = len(circuit.firsts)
    size = np.where(nodes.set_point > 0, nodes.set_point, 1.0)
    angle = dc_angles_rad(circuit) if count else np.zeros(0)
    at_limit = np.zeros(circuit.size, np.intp)
    is_open, is_converged, needed_newton = np.ones(count, bool), *np.zeros((2, count), bool)
    for done in range(_ROUNDS):
        if not is_open.any():
            break
        is_held = (nodes.set_point > 0) & (at_limit == 0)
        size[is_held] = nodes.set_point[is_held]
        reactive = np.choose(at_limit, [0.0, np.inf, -np.inf], mode="wrap").clip(
            nodes.qmin, nodes.qmax
        )
        task = _Task(size, angle, nodes.scheduled + 1j * reactive, is_held)
        is_converged[is_open] = _attempt(_decoupled, circuit, task, is_open)
        if (is_hard := is_open & ~is_converged).any():
            is_converged[is_hard] = _attempt(_newton, circuit, task, is_hard)
            needed_newton |= is_hard
        before = at_limit
        if has_limits:
            at_limit = _limited(circuit, task, at_limit, done < _RELEASING_ROUNDS)
        is_open = is_converged & circuit.largest(at_limit != before)
    return Solution(
        size * np.exp(1j * angle), angle, at_limit, is_converged & ~is_open, needed_newton
    )


def _limited(circuit: Circuit, task: _Task, at_limit: Ints, may_release: bool) -> Ints:
    nodes = circuit.nodes
    given = circuit.supply(task.size * np.exp(1j * task.angle)).imag
    beyond = 1 * (given > nodes.qmax + 10 * TOLERANCE_PU) - (given < nodes.qmin - 10 * TOLERANCE_PU)
    is_released = may_release & (at_limit * (task.size - nodes.set_point) > TOLERANCE_PU)
    return np.where(task.is_held & ~nodes.is_slack, beyond, at_limit * ~is_released)


def _attempt(method: Any, circuit: Circuit, task: _Task, is_tried: Flags) -> Flags:
    """Which of the islands tried converge. Only those are moved."""
    part, at = circuit.part(is_tried)
    own = _Task._make(column[at.nodes] for column in task)
    with np.errstate(all="ignore"):
        is_converged: Flags = method(part, own)
    is_converged &= ~part.largest(own.size < _COLLAPSED_PU)
    moved = np.flatnonzero(is_converged[part.nodes.island])
    task.size[at.nodes[moved]] = own.size[moved]
    task.angle[at.nodes[moved]] = own.angle[moved]
    return is_converged


class _Balance:
    def __init__(self, circuit: Circuit, task: _Task) -> None:
        self._circuit = circuit
        self._task = task
        self._admittance = circuit.matrix(*circuit.admittances, circuit.nodes.shunt)
        self._injected = task.supply - circuit.demand
        self._has_angle = 1.0 * ~circuit.nodes.is_slack
        self._has_size = 1.0 * ~task.is_held
        self.is_converged = np.zeros(len(circuit.firsts), bool)
        self.is_moving = ~self.is_converged

    def mismatches(self) -> tuple[Floats, Floats]:
        """Of MW and of Mvar. They are zero in an island that has stopped."""
        volts = self._task.size * np.exp(1j * self._task.angle)
        gap = self._injected - volts * (self._admittance @ volts).conj()
        active = gap.real * self._has_angle
        reactive = gap.imag * self._has_size
        worst = self._circuit.largest(np.abs(active) + np.abs(reactive))
        self.is_converged = worst < TOLERANCE_PU
        self.is_moving = ~self.is_converged & (worst < _RUNAWAY_PU)
        moves = self.is_moving[self._circuit.nodes.island]
        return np.where(moves, active, 0), np.where(moves, reactive, 0)


def _decoupled(circuit: Circuit, task: _Task) -> Flags:
    """The XB form: reactances alone for the angles, and all susceptances for the magnitudes."""
    lines = circuit.lines
    balance = _Balance(circuit, task)
    across = np.tile((1 / lines.impedance).imag / lines.tap, 2)
    by_angle = _by_angle(circuit)
    by_size = _factors(
        circuit, -circuit.admittances[0].imag, across, -circuit.nodes.shunt.imag, task.is_held
    )
    for _ in range(_DECOUPLED_STEPS):
        active = balance.mismatches()[0]
        if not balance.is_moving.any():
            break
        task.angle[:] += by_angle.solve(np.nan_to_num(active / task.size))
        task.size[:] += by_size.solve(np.nan_to_num(balance.mismatches()[1] / task.size))
    return balance.is_converged


def _newton(circuit: Circuit, task: _Task) -> Flags:
    balance = _Balance(circuit, task)
    each = np.arange(2 * circuit.size)
    is_known = np.concatenate([circuit.nodes.is_slack, task.is_held])
    for _ in range(_NEWTON_STEPS):
        gaps = np.concatenate(balance.mismatches())
        if not balance.is_moving.any():
            break
        is_free = ~is_known & np.tile(balance.is_moving[circuit.nodes.island], 2)
        rows, columns, values = circuit.jacobian(task.size * np.exp(1j * task.angle))
        at = is_free[rows] & is_free[columns]
        cells = np.concatenate([rows[at], each]), np.concatenate([columns[at], each])
        values = np.concatenate([values[at], np.where(is_free, _NUDGE, 1.0)])
        steps = (
            scipy.sparse.linalg.splu(scipy.sparse.csc_array((values, cells)))
            .solve(gaps)
            .reshape(2, -1)
        )
        # A long step is shortened, which also keeps every magnitude above zero.
        reach = circuit.largest(np.maximum(np.abs(steps[0]), 3 * np.abs(steps[1]) / task.size))
        steps /= np.maximum(reach, 1)[circuit.nodes.island]
        task.angle[:] += steps[0]
        task.size[:] += steps[1]
    return balance.is_converged


def _by_angle(circuit: Circuit) -> Any:
    b_pu = np.tile(circuit.dc_susceptance, 2)
    return _factors(circuit, b_pu, -b_pu, np.zeros(circuit.size), circuit.nodes.is_slack)


def _factors(
    circuit: Circuit, own: Floats, across: Floats, diagonal: Floats, is_known: Flags
) -> Any:
    is_free = ~is_known[circuit.near]
    matrix = circuit.matrix(
        own * is_free,
        across * (is_free & ~is_known[circuit.far]),
        np.where(is_known, 1.0, diagonal + _NUDGE),
    )
    return scipy.sparse.linalg.splu(matrix, permc_spec="MMD_AT_PLUS_A", relax=1, panel_size=1)
