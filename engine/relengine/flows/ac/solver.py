"""The power flow of every island of a circuit: fast decoupled, then Newton-Raphson where it fails.

Both bring the mismatch ΔP + jΔQ = S − V·conj(Y·V) of every node to zero. The fast decoupled method
solves B′·Δθ = ΔP/|V| and B″·Δ|V| = ΔQ/|V| in turn, with constant factors (the XB form of Stott and
Alsac, Fast decoupled load flow, 1974). Newton-Raphson solves J·(Δθ, Δ|V|) = (ΔP, ΔQ), with a new
Jacobian at each step (Tinney and Hart, Power flow solution by Newton's method, 1967).

An island stops moving when it has converged or stalled, so it does not depend on the others.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.circuit import NUDGE, Circuit, Phasors
from relengine.flows.sparse_lu import Pattern
from relengine.progress import checkpoint

TOLERANCE_PU = 1e-8
_ROUGH_PU = 1e-3
"""Enough to tell which units are at a reactive limit."""
_DECOUPLED_STEPS = 25
_NEWTON_STEPS = 20
_PATIENCE = 4
"""A method has stalled after so many steps that do not lower the least mismatch so far."""
_ROUNDS = 30
_RELEASING_ROUNDS = 8
_RUNAWAY_PU = 1e6
_COLLAPSED_PU = 0.3
_UNLIMITED = np.array([0.0, np.inf, -np.inf])
"""The Mvar that a node asks for, by `at_limit`, before its limits cut that."""
_IDLE_NODES = 2000
"""It is quicker to carry so many solved nodes along than to factorise the rest anew."""


class AcSolution(NamedTuple):
    volts: Phasors
    """Where an island has not converged, only the first guess."""
    angle_rad: Floats
    is_converged: Flags
    """By island."""


class _Task(NamedTuple):
    """By node. The solvers move `size` and `angle` in place."""

    size: Floats
    angle: Floats
    supply: Phasors
    is_held: Flags


def dc_angles_rad(circuit: Circuit) -> Floats:
    """θ = B′⁻¹·P."""
    lines = circuit.lines
    nodes = circuit.nodes
    shifted = lines.shift_rad * circuit.dc_susceptance
    injected = nodes.scheduled - circuit.demand.real - nodes.shunt.real
    injected += circuit.real_sums(circuit.near, np.concatenate([shifted, -shifted]))
    return np.asarray(circuit.angle_factors.solve(injected * ~nodes.is_slack))


def solve(circuit: Circuit, has_limits: bool) -> AcSolution:
    """With `has_limits`, units at a reactive limit let their voltage go. The slack never does.

    Each round solves, and then switches such nodes between PV and PQ. Rough solutions serve until
    none switches any more.
    """
    nodes = circuit.nodes
    count = len(circuit.firsts)
    size = np.where(nodes.set_point > 0, nodes.set_point, 1.0)
    angle = dc_angles_rad(circuit) if count else np.zeros(0)
    at_limit = np.zeros(circuit.size, np.intp)  # 1 at the most Mvar, and −1 at the least.
    is_open = np.ones(count, bool)
    is_converged = np.zeros(count, bool)
    rounds = np.zeros(count, np.intp)
    tolerance_pu = _ROUGH_PU if has_limits else TOLERANCE_PU
    decoupled = _Decoupled()
    while is_open.any():
        checkpoint()
        is_held = (nodes.set_point > 0) & (at_limit == 0)
        size[is_held] = nodes.set_point[is_held]
        reactive = _UNLIMITED[at_limit].clip(nodes.qmin, nodes.qmax)
        task = _Task(size, angle, nodes.scheduled + 1j * reactive, is_held)
        is_solved = _attempt(decoupled, circuit, task, is_open, tolerance_pu, _IDLE_NODES)
        if (is_hard := is_open & ~is_solved).any():
            is_solved |= _attempt(_newton, circuit, task, is_hard, TOLERANCE_PU, 0)
        is_converged[is_open] = is_solved[is_open]
        if not has_limits:
            break
        limited = _limited(circuit, task, at_limit, rounds[nodes.island] < _RELEASING_ROUNDS)
        is_open = is_solved & circuit.largest(limited != at_limit)
        at_limit = np.where(is_open[nodes.island], limited, at_limit)
        rounds += is_open
        is_converged &= rounds < _ROUNDS
        is_open &= is_converged
        if tolerance_pu > TOLERANCE_PU and not is_open.any():
            tolerance_pu = TOLERANCE_PU
            is_open = is_converged.copy()
    return AcSolution(size * np.exp(1j * angle), angle, is_converged)


def _limited(circuit: Circuit, task: _Task, at_limit: Ints, may_release: Flags) -> Ints:
    nodes = circuit.nodes
    volts = task.size * np.exp(1j * task.angle)
    given = (volts * (circuit.admittance_matrix @ volts).conj() + circuit.demand).imag
    beyond = 1 * (given > nodes.qmax + 10 * TOLERANCE_PU) - (given < nodes.qmin - 10 * TOLERANCE_PU)
    is_released = may_release & (at_limit * (task.size - nodes.set_point) > TOLERANCE_PU)
    return np.where(task.is_held & ~nodes.is_slack, beyond, at_limit * ~is_released)


class _Balance:
    """The mismatches, and which islands are still moving."""

    def __init__(self, circuit: Circuit, task: _Task, is_tried: Flags, tolerance_pu: float) -> None:
        self.circuit = circuit
        self.task = task
        self._tolerance_pu = tolerance_pu
        self._injected = task.supply - circuit.demand
        self._has_angle = ~circuit.nodes.is_slack
        self._has_size = ~task.is_held
        self._least = np.full(len(is_tried), _RUNAWAY_PU)
        self._stalls = np.zeros(len(is_tried), np.intp)
        self._turn = np.empty(circuit.size, complex)
        self.is_converged = np.zeros(len(is_tried), bool)
        self.is_moving = is_tried.copy()
        self.moves = is_tried[circuit.nodes.island]
        """By node."""
        self.turned()

    def turned(self) -> None:
        """To be called when the angles have moved."""
        np.cos(self.task.angle, out=self._turn.real)
        np.sin(self.task.angle, out=self._turn.imag)

    def mismatch(self) -> Phasors:
        volts = self.task.size * self._turn
        return np.asarray(self._injected - volts * (self.circuit.admittance_matrix @ volts).conj())

    def reactive(self) -> Floats:
        return np.where(self.moves & self._has_size, self.mismatch().imag, 0)

    def checked(self) -> tuple[Floats, Floats]:
        """ΔP and ΔQ, once for each step. They are zero in an island that has stopped."""
        gap = self.mismatch()
        active = gap.real * self._has_angle
        reactive = gap.imag * self._has_size
        worst = self.circuit.largest(np.abs(active) + np.abs(reactive))
        self.is_converged |= self.is_moving & (worst < self._tolerance_pu)
        self._stalls = np.where(worst < self._least, 0, self._stalls + 1)
        self._least = np.fmin(self._least, worst)
        self.is_moving &= ~self.is_converged & (worst < _RUNAWAY_PU) & (self._stalls < _PATIENCE)
        self.moves = self.is_moving[self.circuit.nodes.island]
        return np.where(self.moves, active, 0), np.where(self.moves, reactive, 0)


def _attempt(
    method: Callable[[_Balance], None],
    circuit: Circuit,
    task: _Task,
    is_tried: Flags,
    tolerance_pu: float,
    most_idle: int,
) -> Flags:
    """Which of the islands tried converge. Only those are moved."""
    is_taken = np.ones(len(is_tried), bool)
    part = circuit
    nodes = np.arange(circuit.size)
    if np.count_nonzero(~is_tried[circuit.nodes.island]) > most_idle:
        is_taken = is_tried
        part, (nodes, _, _) = circuit.part(is_tried)
    own = _Task._make(column[nodes] for column in task)
    balance = _Balance(part, own, is_tried[is_taken], tolerance_pu)
    with np.errstate(all="ignore"):
        method(balance)
    is_solved = np.zeros(len(is_tried), bool)
    is_solved[is_taken] = balance.is_converged & ~part.largest(own.size < _COLLAPSED_PU)
    moved = np.flatnonzero(is_solved[circuit.nodes.island[nodes]])
    task.size[nodes[moved]] = own.size[moved]
    task.angle[nodes[moved]] = own.angle[moved]
    return is_solved


class _Decoupled:
    """It keeps the factors of B″ while the same nodes hold their voltage."""

    def __init__(self) -> None:
        self._last: tuple[Circuit, Flags, Any] | None = None

    def _magnitude_factors(self, circuit: Circuit, is_held: Flags) -> Any:
        last = self._last
        if last is None or last[0] is not circuit or (last[1] != is_held).any():
            self._last = last = circuit, is_held, circuit.magnitude_factors(is_held)
        return last[2]

    def __call__(self, balance: _Balance) -> None:
        size, angle, _, is_held = balance.task
        by_angle = balance.circuit.angle_factors
        by_size = self._magnitude_factors(balance.circuit, is_held)
        for _ in range(_DECOUPLED_STEPS):
            active = balance.checked()[0]
            if not balance.is_moving.any():
                break
            angle += by_angle.solve(active / size)
            balance.turned()
            size += by_size.solve(balance.reactive() / size)


def _newton(balance: _Balance) -> None:
    circuit = balance.circuit
    size, angle, _, is_held = balance.task
    each = np.arange(2 * circuit.size)
    is_known = np.concatenate([circuit.nodes.is_slack, is_held])
    rows, columns = circuit.jacobian_places
    pattern = Pattern(np.append(rows, each), np.append(columns, each), len(each))
    for _ in range(_NEWTON_STEPS):
        checkpoint()
        gaps = np.concatenate(balance.checked())
        if not balance.is_moving.any():
            break
        is_free = ~is_known & np.concatenate([balance.moves] * 2)
        values = circuit.jacobian(size * np.exp(1j * angle))[2]
        values = np.where(is_free[rows] & is_free[columns], values, 0)
        factors = pattern.factorised(np.concatenate([values, np.where(is_free, NUDGE, 1.0)]))
        steps = factors.solve(gaps).reshape(2, -1)
        # A long step is shortened, which also keeps every magnitude above zero.
        reach = circuit.largest(np.maximum(np.abs(steps[0]), 3 * np.abs(steps[1]) / size))
        steps /= np.maximum(reach, 1)[circuit.nodes.island]
        angle += steps[0]
        size += steps[1]
        balance.turned()
