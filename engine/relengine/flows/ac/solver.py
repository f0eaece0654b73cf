"""The power flow of every island of a circuit: fast decoupled, then Newton-Raphson where it fails.

Both bring the mismatch ΔP + jΔQ = S − V·conj(Y·V) of every node to zero. The fast decoupled method
solves B′·Δθ = ΔP/|V| and B″·Δ|V| = ΔQ/|V| in turn, with constant factors (the XB form of Stott and
Alsac, Fast decoupled load flow, 1974). Newton-Raphson solves J·(Δθ, Δ|V|) = (ΔP, ΔQ), with a new
Jacobian at each step (Tinney and Hart, Power flow solution by Newton's method, 1967).

Nodes are switched between PV and PQ on the way, as their units reach a reactive limit or leave it.
An island stops moving when it has converged or stalled, so it does not depend on the others.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.circuit import Circuit, Phasors
from relengine.flows.sparse_lu import NUDGE, Pattern
from relengine.progress import checkpoint

TOLERANCE_PU = 1e-8
_ROUGH_PU = 1e-3
"""Enough to tell which units are at a reactive limit."""
_MOST_RELEASES = 10
"""An island whose units keep leaving their limits has no point at which all of them can stay."""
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


class _Point(NamedTuple):
    """By node. It is moved in place."""

    size: Floats
    angle: Floats
    at_limit: Ints
    """1 at the most Mvar, and −1 at the least."""
    start_size: Floats
    """As at the last switching between PV and PQ. An island that stalls goes back there."""
    start_angle: Floats


class _Course(NamedTuple):
    """By island."""

    is_moving: Flags
    is_converged: Flags
    least_pu: Floats
    """The least mismatch since the last switching."""
    stalls: Ints
    releases: Ints
    """The switchings in which a unit left a limit."""


class _Method(NamedTuple):
    steps: Callable[["_Balance"], Iterator[None]]
    """It yields whenever the mismatch is to be looked at."""
    gain: float
    patience: int
    """It has stalled after so many looks that do not bring the least mismatch down by `gain`."""


def dc_angles_rad(circuit: Circuit) -> Floats:
    """θ = B′⁻¹·P."""
    lines = circuit.lines
    nodes = circuit.nodes
    shifted = lines.shift_rad * circuit.dc_susceptance
    injected = nodes.scheduled - circuit.demand.real - nodes.shunt.real
    injected += circuit.real_sums(circuit.near, np.concatenate([shifted, -shifted]))
    return np.asarray(circuit.angle_factors.solve(injected * ~nodes.is_slack))


def solve(circuit: Circuit, has_limits: bool) -> AcSolution:
    """With `has_limits`, units at a reactive limit let their voltage go. The slack never does."""
    nodes = circuit.nodes
    count = len(circuit.firsts)
    size = np.where(nodes.set_point > 0, nodes.set_point, 1.0)
    angle = dc_angles_rad(circuit) if count else np.zeros(0)
    point = _Point(size, angle, np.zeros(circuit.size, np.intp), size.copy(), angle.copy())
    is_converged = np.zeros(count, bool)
    releases = np.zeros(count, np.intp)
    decoupled = _Method(_decoupled, gain=0.5, patience=1)
    newton = _Method(_newton, gain=0.9, patience=4)
    for method in (decoupled, newton):
        is_open = ~is_converged & (releases <= _MOST_RELEASES)
        least_pu = np.full(count, _RUNAWAY_PU)
        course = _Course(is_open, is_converged, least_pu, np.zeros(count, np.intp), releases)
        while course.is_moving.any():
            _advance(method, circuit, point, course, has_limits)
    return AcSolution(size * np.exp(1j * angle), angle, is_converged)


def _advance(
    method: _Method, circuit: Circuit, point: _Point, course: _Course, has_limits: bool
) -> None:
    """Moves the islands that have not stopped, until all or many of them have."""
    islands = np.flatnonzero(course.is_moving)
    part, at = circuit.part(course.is_moving)
    own_point = _Point._make(column[at.nodes] for column in point)
    own_course = _Course._make(column[islands] for column in course)
    balance = _Balance(part, own_point, own_course)
    with np.errstate(all="ignore"):
        for _ in method.steps(balance):
            checkpoint()
            balance.look(method, has_limits)
            if np.count_nonzero(balance.moves) < max(part.size - _IDLE_NODES, 1):
                break
    for by_node, moved in zip(point, own_point, strict=True):
        by_node[at.nodes] = moved
    for by_island, followed in zip(course, own_course, strict=True):
        by_island[islands] = followed


class _Balance:
    """The mismatch `gap` of each node, and what it is free to change."""

    def __init__(self, circuit: Circuit, point: _Point, course: _Course) -> None:
        self.circuit = circuit
        self.point = point
        self._course = course
        self._admittance = circuit.admittance_matrix
        self._turn: Phasors = np.empty(circuit.size, complex)
        self._switched()
        self.turned()

    def _switched(self) -> None:
        nodes = self.circuit.nodes
        self.is_held = (nodes.set_point > 0) & (self.point.at_limit == 0)
        np.copyto(self.point.size, nodes.set_point, where=self.is_held)
        self._reactive = _UNLIMITED[self.point.at_limit].clip(nodes.qmin, nodes.qmax)
        self._injected = nodes.scheduled + 1j * self._reactive - self.circuit.demand
        self._set_free()

    def _set_free(self) -> None:
        nodes = self.circuit.nodes
        self.moves = self._course.is_moving[nodes.island]
        self.has_angle = self.moves & ~nodes.is_slack
        self.has_size = self.moves & ~self.is_held
        self._may_be_caught = self.is_held & self.has_angle

    def turned(self) -> None:
        """To be called when the angles have moved."""
        np.cos(self.point.angle, out=self._turn.real)
        np.sin(self.point.angle, out=self._turn.imag)
        self.resized()

    def resized(self) -> None:
        """And this, when only the magnitudes have."""
        self.volts: Phasors = self._turn * self.point.size
        self.gap = self._injected - self.volts * (self._admittance @ self.volts).conj()

    def look(self, method: _Method, has_limits: bool) -> None:
        """Switches nodes between PV and PQ, and stops the islands that converged or stalled."""
        circuit = self.circuit
        point = self.point
        is_moving, is_converged, least_pu, stalls, releases = self._course
        missed_pu = np.abs(self.gap.real) * self.has_angle + np.abs(self.gap.imag) * self.has_size
        worst_pu = circuit.largest(missed_pu)
        is_done = worst_pu < TOLERANCE_PU
        is_gaining = is_done | (worst_pu < method.gain * least_pu)
        stalls += 1
        stalls[is_gaining] = 0
        np.fmin(least_pu, worst_pu, out=least_pu)
        is_sound = (worst_pu < _RUNAWAY_PU) & (stalls < method.patience)
        is_sound &= is_moving & ~circuit.largest(point.size < _COLLAPSED_PU)
        at_limit = self._limited(missed_pu, worst_pu < _ROUGH_PU) if has_limits else point.at_limit
        if at_limit is not point.at_limit:
            is_switched = circuit.largest(at_limit != point.at_limit) & is_gaining & is_sound
            if np.count_nonzero(is_switched):
                is_done &= ~is_switched
                releases += is_switched & circuit.largest(abs(at_limit) < abs(point.at_limit))
                is_sound &= releases <= _MOST_RELEASES
                least_pu[is_switched] = _RUNAWAY_PU
                among = is_switched[circuit.nodes.island]
                np.copyto(point.at_limit, at_limit, where=among)
                self._switched()
                np.copyto(point.start_size, point.size, where=among)
                np.copyto(point.start_angle, point.angle, where=among)
                self.resized()
        is_stopping = is_moving & (is_done | ~is_sound)
        if np.count_nonzero(is_stopping):
            is_converged |= is_done & is_sound
            is_moving &= ~is_stopping
            if (is_failed := is_stopping & ~is_converged).any():
                among = is_failed[circuit.nodes.island]
                np.copyto(point.size, point.start_size, where=among)
                np.copyto(point.angle, point.start_angle, where=among)
                self.turned()
            self._set_free()

    def _limited(self, missed_pu: Floats, is_near: Flags) -> Ints:
        """The new `at_limit`; the very same array if no node is to switch.

        Far from the solution, a unit's Mvar may yet move by about the sum of its island's
        mismatches. So only one that is well beyond its limit is switched, and none is released.
        """
        nodes = self.circuit.nodes
        at_limit = self.point.at_limit
        given_pu = self._reactive - self.gap.imag
        beyond_pu = given_pu - np.minimum(np.maximum(given_pu, nodes.qmin), nodes.qmax)
        summed_pu = np.add.reduceat(missed_pu, self.circuit.firsts)
        doubt_pu = np.where(is_near, 10 * TOLERANCE_PU, 2 * summed_pu)[nodes.island]
        is_caught = (np.abs(beyond_pu) > doubt_pu) & self._may_be_caught
        is_released = at_limit * (self.point.size - nodes.set_point) > TOLERANCE_PU
        is_released &= is_near[nodes.island]
        if not np.count_nonzero(is_caught | is_released):
            return at_limit
        return np.where(is_caught, np.where(beyond_pu > 0, 1, -1), at_limit * ~is_released)


def _decoupled(balance: _Balance) -> Iterator[None]:
    size, angle, *_ = balance.point
    by_angle = balance.circuit.angle_factors
    while True:
        is_held = balance.is_held
        by_size = balance.circuit.magnitude_factors(is_held)
        while balance.is_held is is_held:
            for _ in range(2):
                angle += by_angle.solve(balance.gap.real * balance.has_angle / size)
                balance.turned()
                size += by_size.solve(balance.gap.imag * balance.has_size / size)
                balance.resized()
            yield


def _newton(balance: _Balance) -> Iterator[None]:
    circuit = balance.circuit
    size, angle, *_ = balance.point
    each = np.arange(2 * circuit.size)
    rows, columns = circuit.jacobian_places
    pattern = Pattern(np.concatenate([rows, each]), np.concatenate([columns, each]), len(each))
    while True:
        is_free = np.concatenate([balance.has_angle, balance.has_size])
        values = circuit.jacobian(balance.volts)[2] * (is_free[rows] & is_free[columns])
        factors = pattern.factorised(np.concatenate([values, np.where(is_free, NUDGE, 1.0)]))
        gaps = np.concatenate([balance.gap.real, balance.gap.imag]) * is_free
        steps = factors.solve(gaps).reshape(2, -1)
        # A long step is shortened, which also keeps every magnitude above zero.
        reach = circuit.largest(np.maximum(np.abs(steps[0]), 3 * np.abs(steps[1]) / size))
        steps /= np.maximum(reach, 1)[circuit.nodes.island]
        angle += steps[0]
        size += steps[1]
        balance.turned()
        yield
