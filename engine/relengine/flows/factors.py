"""The DC flows as a linear map, and how outages change it without a new factorisation."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, NamedTuple

import networkx as nx
import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.grid import Grid, incidence
from relengine.model.impedance import BASE_MVA

_DENSE_CELLS, _LEAST_PIVOT = 250_000, 1e-9


class Factors:
    """Of the intact grid. A point is a row of MW, one for each column of `injecting`.

    Islands are joined by links rated zero, which follow the grid's edges. So one balance serves
    for all, and an island needs nothing else.
    """

    def __init__(
        self, grid: Grid, x_pu: Floats, shift_rad: Floats, injecting: scipy.sparse.csr_array
    ) -> None:
        firsts = np.unique(grid.islands, return_index=True)[1]
        links = np.column_stack([firsts[1:], np.full(len(firsts) - 1, firsts[0])])
        ends, none = np.vstack([grid.ends, links]), np.zeros(len(links))
        x_pu = np.concatenate([x_pu, none])
        self.rating_mw = np.concatenate([grid.rating_mw, none])
        self.count = len(ends)
        self._b_pu = np.divide(1, x_pu, out=np.zeros(self.count), where=x_pu != 0)
        self.least_loop = 1e-3 / max(float(np.abs(x_pu).sum()), 1e-3)
        """No loop has more reactance than the whole grid, so a smaller answer is rounding."""
        tree, self.rings = _switch_trees(ends, np.flatnonzero(x_pu == 0))

        # The unknowns are the angles, but for the first node's, and the flows in `tree`.
        across = incidence(grid.node_count, ends)[:, 1:]
        by_angle = scipy.sparse.diags_array(self._b_pu) @ across
        own = scipy.sparse.eye_array(self.count, format="csr")[tree].T
        self._to_flows: Any = scipy.sparse.hstack([by_angle, own], format="csr")
        joining = scipy.sparse.hstack(
            [across[tree], scipy.sparse.csr_array((len(tree), len(tree)))]
        )
        matrix = scipy.sparse.vstack([across.T @ self._to_flows, joining], format="csc")
        self._from_points = scipy.sparse.vstack(
            [injecting[1:], scipy.sparse.csr_array((len(tree), injecting.shape[1]))], format="csr"
        )
        self._solver = _factorised(matrix, grid, x_pu) if matrix.shape[0] else None
        self._by_point: Floats | None = None
        self._by_shift: Floats | None = None
        if self.count * max(self.count, injecting.shape[1]) <= _DENSE_CELLS:
            edges = np.eye(self.count)
            self._by_point, self._by_shift = self.slopes(edges), self.loops(edges)
        self.shifted_mw = self.loops(-BASE_MVA * np.concatenate([shift_rad, none])[None])[0]

    def _solved(self, sides: Floats) -> Floats:
        return np.asarray(self._solver.solve(sides)) if self._solver else sides

    def flows(self, points: Floats) -> Floats:
        if self._by_point is not None:
            flows = points @ self._by_point.T
        else:
            solved = self._solved(self._from_points @ points.T)
            flows = np.ascontiguousarray((self._to_flows @ solved).T)
        flows += self.shifted_mw
        return flows

    def slopes(self, weights: Floats) -> Floats:
        """How each weighted sum of flows changes with each entry of the point."""
        if self._by_point is not None:
            return weights @ self._by_point
        return np.asarray((self._from_points.T @ self._solved(self._to_flows.T @ weights.T)).T)

    def loops(self, shifts: Floats) -> Floats:
        """The flows that circulate for these shifts in the edges."""
        if self._by_shift is not None:
            return shifts @ self._by_shift
        taken = self._to_flows @ self._solved(self._to_flows.T @ shifts.T)
        return np.asarray(shifts * self._b_pu - taken.T)


def _factorised(matrix: scipy.sparse.csc_array, grid: Grid, x_pu: Floats) -> Any:
    with suppress(RuntimeError):
        solver = scipy.sparse.linalg.splu(matrix, permc_spec="MMD_AT_PLUS_A")
        if x_pu.min() >= 0 or np.abs(solver.U.diagonal()).min() > _LEAST_PIVOT:
            return solver
    raise grid.no_dc_flow()


def _switch_trees(ends: Ints, switches: Ints) -> tuple[Ints, scipy.sparse.csr_array | None]:
    """Switches that join as much as all do; and a row of ±1 for each ring that another closes."""
    forest: nx.Graph[int] = nx.Graph()
    joined: Any = nx.utils.UnionFind()
    tree, closing = [], []
    for switch, (one, other) in zip(switches.tolist(), ends[switches].tolist(), strict=True):
        if joined[one] == joined[other]:
            closing.append((switch, one, other))
        else:
            joined.union(one, other)
            forest.add_edge(one, other, switch=switch)
            tree.append(switch)
    rings = scipy.sparse.lil_array((len(closing), len(ends)))
    for ring, (switch, one, other) in enumerate(closing):
        rings[ring, switch] = 1
        for here, there in nx.utils.pairwise(nx.shortest_path(forest, other, one)):
            step = forest[here][there]["switch"]
            rings[ring, step] = 1 if ends[step, 0] == here else -1
    return np.array(tree, np.intp), rings.tocsr() if closing else None


class _Step(NamedTuple):
    edges: Ints
    detours: Floats
    """For each of the first states, a loop flow that is 1 in its edge; zeros for a bridge."""


class Outages:
    """The edges that are out in each state, taken out in turn.

    An edge's flow is cancelled by a flow round the loops that it lies in. A bridge lies in none,
    and stays with a rating of zero. States must come with the most outages first; `states`,
    below, is always a rising choice of them.
    """

    def __init__(self, factors: Factors, is_out: Flags) -> None:
        self._factors = factors
        self._steps: list[_Step] = []
        self.limits_mw = np.tile(factors.rating_mw, (len(is_out), 1))
        rows, edges = np.divmod(np.flatnonzero(is_out), max(is_out.shape[1], 1))
        turns = np.arange(len(rows)) - np.searchsorted(rows, rows)
        for turn in range(turns.max(initial=-1) + 1):
            self._take_out(edges[turns == turn])

    def _loops_through(self, edges: Ints, states: Ints) -> tuple[Floats, Flags]:
        """A loop flow through one edge of each state; and whether there is any."""
        factors, shifts, own = self._factors, self._single(edges), (np.arange(len(edges)), edges)
        if factors.rings is not None:
            shifts = self._backward(shifts, states)
        loops = self._forward(factors.loops(shifts), states)
        is_looped = np.abs(loops[own]) > factors.least_loop
        if factors.rings is not None:  # A ring of switches has no reactance, so it takes it all.
            rings = self._forward((factors.rings.T @ (factors.rings @ shifts.T)).T, states)
            is_ringed = rings[own] > 1e-7
            loops[is_ringed] = rings[is_ringed]
            is_looped |= is_ringed
        return loops, is_looped

    def are_bridges(self, edges: Ints, states: Ints) -> Flags:
        return ~self._loops_through(edges, states)[1]

    def _take_out(self, edges: Ints) -> None:
        states = np.arange(len(edges))
        loops, is_looped = self._loops_through(edges, states)
        loops /= np.where(is_looped, loops[states, edges], np.inf)[:, None]
        self.limits_mw[states, edges] = np.where(is_looped, np.inf, 0.0)
        self._steps.append(_Step(edges, loops))

    def _single(self, edges: Ints) -> Floats:
        rows = np.zeros((len(edges), self._factors.count))
        rows[np.arange(len(edges)), edges] = 1
        return rows

    def _forward(self, flows: Floats, states: Ints) -> Floats:
        for edges, detours in self._steps:
            own = states[: np.searchsorted(states, len(edges))]
            flows[: len(own)] -= detours[own] * flows[np.arange(len(own)), edges[own], None]
        return flows

    def _backward(self, weights: Floats, states: Ints) -> Floats:
        for edges, detours in reversed(self._steps):
            own = states[: np.searchsorted(states, len(edges))]
            along = np.einsum("se,se->s", detours[own], weights[: len(own)])
            weights[np.arange(len(own)), edges[own]] -= along
        return weights

    def flows(self, points: Floats, states: Ints) -> Floats:
        return self._forward(self._factors.flows(points), states)

    def worst(self, points: Floats, states: Ints) -> tuple[Ints, Floats, Floats]:
        """For each state, the edge that is most over its limit; its flow, and that limit."""
        flows, limits = self.flows(points, states), self.limits_mw[states]
        at = np.arange(len(states)), (np.abs(flows) - limits).argmax(axis=1)
        return at[1], flows[at], limits[at]

    def slopes(self, edges: Ints, states: Ints) -> Floats:
        """How one edge's flow in each state changes with each entry of the point."""
        return self._factors.slopes(self._backward(self._single(edges), states))
