"""The distribution factors of the intact network in the DC model.

With the incidence matrix A (edges × nodes) and the susceptances b, B = Aᵀ·diag(b)·A. Injections p
and phase shifts σ give the flows

    f = PTDF·p + L·σ,    PTDF = diag(b)·A·B⁻¹,    L = diag(b) − PTDF·Aᵀ·diag(b).

L (edges × edges) is symmetric, and its columns are loop flows: LODF(i, j) = −L(i, j) / L(j, j).
A small network holds both matrices; a large one solves with the sparse factors of B instead, and
has single cells of L from `inverse_factors`.
See Wood, Wollenberg and Sheblé, Power Generation, Operation, and Control, 2013.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import scipy

from relengine.arrays import Floats, Ints
from relengine.flows.grid import Grid
from relengine.flows.inverse_factors import InverseFactors
from relengine.flows.sparse_lu import factorised
from relengine.model.impedance import BASE_MVA
from relengine.progress import checkpoint
from relengine.topology.reduction import Arrangement

_DENSE_CELLS = 250_000
_LEAST_PIVOT = 1e-9
_PAIRS_AT_A_TIME = 2000
_FEW_SIDES = 8
"""Up to so many right-hand sides, SuperLU's own substitution is the quicker."""


class Coupler(NamedTuple):
    """A switch that a state adds. Its equation is a weighted sum that must come to zero."""

    is_closing: bool
    """Then the sum is the angle across it. Otherwise it is its flow."""
    columns: tuple[int, ...]
    """Of the flows; and from their count on, of the point."""
    weights: tuple[float, ...]


class Change(NamedTuple):
    couplers: list[Coupler]
    links: list[int]
    """Of the islands that are joined."""


class Cells(NamedTuple):
    """A sparse matrix, without scipy's checks. Cells in one place add up."""

    count_of_rows: int
    rows: Ints
    columns: Ints
    values: Floats

    @staticmethod
    def selecting(columns: Ints) -> Cells:
        """A row for each of these columns, with a 1 in it."""
        return Cells(len(columns), np.arange(len(columns)), columns, np.ones(len(columns)))

    def dense(self, width: int) -> Floats:
        places = self.rows * width + self.columns
        sums = np.bincount(places, self.values, self.count_of_rows * width)
        return sums.astype(float, copy=False).reshape(self.count_of_rows, width)

    def sparse(self, width: int) -> Any:
        """The cells must be in the order of their rows."""
        starts = np.searchsorted(self.rows, np.arange(self.count_of_rows + 1))
        shape = self.count_of_rows, width
        return scipy.sparse.csr_array((self.values, self.columns, starts), shape)

    def times(self, table: Floats) -> Floats:
        return np.asarray(self.sparse(len(table)) @ table)


class Factors:
    """Of the intact grid. A point is a row of MW that are put in at `buses`, times `signs`.

    The flows have a column for each edge. Then come links rated zero that join the islands, so
    that one balance serves for all; and then the angle of each node that a tie could join.
    """

    def __init__(
        self, grid: Grid, x_pu: Floats, shift_rad: Floats, buses: Sequence[str], signs: Floats
    ) -> None:
        self._grid = grid
        self._buses = buses
        self._signs = signs
        self._nodes = grid.nodes(buses)
        self._injecting = grid.injecting(buses, signs)
        ends, x_pu = _joined_up(grid, x_pu)
        tied = np.array(grid.tied_nodes, np.intp)
        self._angle_of = {node: len(ends) + at for at, node in enumerate(grid.tied_nodes)}
        self.count = len(ends) + len(tied)
        self.rating_mw = np.concatenate(
            [grid.rating_mw, np.zeros(len(ends) - len(grid.edges)), np.full(len(tied), np.inf)]
        )
        self.seasonal_mw = grid.seasonal_mw
        self._b_pu = np.append(1 / x_pu, np.zeros(len(tied)))
        self.least_loop = 1e-3 / max(float(np.abs(x_pu).sum()), 1e-3)
        """No loop has more reactance than the whole grid, so a smaller answer is rounding."""

        # Each column of the flows is gain × (angle at its start − angle at its end).
        # Node 0 is the reference, with an angle of zero.
        starts = np.append(ends[:, 0], tied)
        self._pairs = np.column_stack([starts, np.append(ends[:, 1], 0 * tied)])
        gains = np.append(1 / x_pu, np.ones(len(tied)))
        self._gains = gains[:, None] * [1, -1] * (self._pairs > 0)
        rows = np.arange(self.count).repeat(2)
        cells = Cells(self.count, rows, self._pairs.ravel(), self._gains.ravel())
        self._across = cells.sparse(grid.node_count)
        self._solver = _factorised_b(grid, ends, x_pu)
        self._ptdf: Floats | None = None
        self.all_loops: Floats | None = None
        """L, where the network is small."""
        self._is_small = self.count * max(self.count, len(buses)) <= _DENSE_CELLS
        if self._is_small:
            every = Cells.selecting(np.arange(self.count))
            angles = self._angles_for(every)
            self._ptdf = self._slopes_of(angles)
            angles *= -1
            # L is symmetric, and its transpose is the one that lies in rows.
            self.all_loops = self._loops_of(every, angles).T
        shifted = np.flatnonzero(shift_rad)
        shifts = Cells(1, 0 * shifted, shifted, -BASE_MVA * shift_rad[shifted])
        self._shifted_mw = self.loops(shifts)[0] if len(shifted) else None
        self._changes: dict[Arrangement, Change] = {}

    @cached_property
    def _inverse(self) -> InverseFactors:
        return InverseFactors(self._solver)

    def _angles(self, injections: Floats) -> Floats:
        """B⁻¹·p. Both have a row a node."""
        checkpoint()
        if self._is_small or injections.shape[1] <= _FEW_SIDES:
            # B is symmetric, and SuperLU's transposed solve is the quicker.
            return np.asarray(self._solver.solve(injections, "T"))
        return self._inverse.solve(injections)

    def _angles_for(self, weights: Cells) -> Floats:
        """B⁻¹·Aᵀ·diag(b)·w: a column for each row of weights by edge."""
        injections = Cells(
            self._grid.node_count,
            self._pairs[weights.columns].ravel(),
            weights.rows.repeat(2),
            (weights.values[:, None] * self._gains[weights.columns]).ravel(),
        )
        return self._angles(injections.dense(weights.count_of_rows))

    def _slopes_of(self, angles: Floats) -> Floats:
        return np.multiply(angles.take(self._nodes, axis=0).T, self._signs, order="C")

    def _loops_of(self, shifts: Cells, angles: Floats) -> Floats:
        """`angles` are those for the shifts' opposites."""
        loops: Floats = (self._across @ angles).T
        own = shifts.values * self._b_pu[shifts.columns]
        np.add.at(loops, (shifts.rows, shifts.columns), own)
        return loops

    def flows(self, points: Floats) -> Floats:
        """PTDF·p + L·σ, with a row a point."""
        if len(points) > 1 and (points[-1] == points[0]).all() and (points == points[0]).all():
            return self.flows(points[:1]).repeat(len(points), axis=0)  # Only branches are out.
        if self._ptdf is not None:
            flows = points @ self._ptdf.T
        else:
            flows = (self._across @ self._angles(self._injecting @ points.T)).T
        if self._shifted_mw is not None:
            flows += self._shifted_mw
        return flows

    def slopes(self, weights: Cells) -> Floats:
        """w·PTDF: how each weighted sum of flows changes with each entry of the point."""
        if self._ptdf is not None:
            return weights.dense(self.count) @ self._ptdf
        return self._slopes_of(self._angles_for(weights))

    def loops(self, shifts: Cells) -> Floats:
        """L·σ: the flows that circulate for each row of shifts in the edges."""
        if self.all_loops is not None:
            return shifts.times(self.all_loops)
        return self._loops_of(shifts, self._angles_for(shifts._replace(values=-shifts.values)))

    def loops_between(self, one: Cells, other: Cells, rows: Ints, other_rows: Ints) -> Floats:
        """v·L·wᵀ, for pairs of a row v of `one` and a row w of `other`. It needs no solve."""
        left, right = self._loop_paths
        left = one.sparse(self.count) @ left
        right = other.sparse(self.count) @ right
        found = np.empty(len(rows))
        for first in range(0, len(rows), _PAIRS_AT_A_TIME):
            checkpoint()
            part = slice(first, first + _PAIRS_AT_A_TIME)
            found[part] = left[rows[part]].multiply(right[other_rows[part]]).sum(axis=1)
        return found

    @cached_property
    def _loop_paths(self) -> tuple[Any, Any]:
        """Sparse P and Q, with a row an edge, such that L = P·Qᵀ."""
        left, right = (self._across @ paths for paths in self._inverse.paths())
        own = scipy.sparse.diags_array(self._b_pu, format="csr")
        identity = scipy.sparse.eye_array(self.count, format="csr")
        return scipy.sparse.hstack([left, identity]), scipy.sparse.hstack([-right, own])

    @cached_property
    def _put_in(self) -> dict[str, list[tuple[int, float]]]:
        """By bus, the columns whose weighted sum is what reaches it other than by switches."""
        found: dict[str, list[tuple[int, float]]] = {}
        for at, edge in enumerate(self._grid.edges):
            found.setdefault(edge.from_bus, []).append((at, -1.0))
            found.setdefault(edge.to_bus, []).append((at, 1.0))
        for at, (bus, sign) in enumerate(zip(self._buses, self._signs.tolist(), strict=True)):
            found.setdefault(bus, []).append((self.count + at, sign))
        return found

    def change(self, arrangement: Arrangement) -> Change:
        """Joins the nodes that share a group, and then parts all groups but one from the rest."""
        if arrangement in self._changes:
            return self._changes[arrangement]
        grid = self._grid
        merged = {grid.node_of[bus]: grid.node_of[bus] for group in arrangement for bus in group}
        couplers = []
        islands = set()
        for group in arrangement:
            for bus in group[1:]:
                one = merged[grid.node_of[group[0]]]
                other = merged[grid.node_of[bus]]
                if one != other:
                    merged = {node: one if to == other else to for node, to in merged.items()}
                    angles = self._angle_of[one], self._angle_of[other]
                    couplers.append(Coupler(True, angles, (1.0, -1.0)))
                    if grid.islands[one] != grid.islands[other]:
                        islands |= {int(grid.islands[one]), int(grid.islands[other])}
        kept = set()
        for group in sorted(arrangement, key=len, reverse=True):
            if (node := merged[grid.node_of[group[0]]]) in kept:
                terms = [term for bus in group for term in self._put_in.get(bus, ())]
                couplers.append(
                    Coupler(False, tuple(t[0] for t in terms), tuple(t[1] for t in terms))
                )
            kept.add(node)
        links = [len(grid.edges) + island - 1 for island in sorted(islands - {0})]
        self._changes[arrangement] = Change(couplers, links)
        return self._changes[arrangement]


def check_factors(grid: Grid, x_pu: Floats) -> None:
    """Raises an InputError if the reactances cancel, so that B is singular."""
    _factorised_b(grid, *_joined_up(grid, x_pu))


def _joined_up(grid: Grid, x_pu: Floats) -> tuple[Ints, Floats]:
    """The ends and reactances of the edges, and then of a link from each further island."""
    firsts = np.unique(grid.islands, return_index=True)[1]
    links = np.column_stack([firsts[1:], np.full(len(firsts) - 1, firsts[0])])
    link_x_pu = np.full(len(links), np.abs(x_pu).max(initial=0) or 1)
    return np.vstack([grid.ends, links]), np.append(x_pu, link_x_pu)


def _factorised_b(grid: Grid, ends: Ints, x_pu: Floats) -> Any:
    """The reference's row and column are those of the identity."""
    rows = ends[:, [0, 1, 0, 1]].ravel()
    columns = ends[:, [0, 1, 1, 0]].ravel()
    b_pu = np.outer(1 / x_pu, [1, 1, -1, -1]).ravel()
    at = (rows > 0) & (columns > 0)
    cells = np.append(b_pu[at], 1.0), (np.append(rows[at], 0), np.append(columns[at], 0))
    with suppress(RuntimeError):
        solver = factorised(scipy.sparse.csc_array(cells, shape=(grid.node_count,) * 2))
        if x_pu.min(initial=0) >= 0 or np.abs(solver.U.diagonal()).min() > _LEAST_PIVOT:
            return solver
    raise grid.no_dc_flow()
