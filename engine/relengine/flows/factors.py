"""DC flows by distribution factors, and how outages change them with no new factorisation.

With B = Aᵀ·diag(b)·A, the flows are f = diag(b)·A·B⁻¹·p (the PTDF), and phase shifts σ add
L·σ, where L = diag(b) − diag(b)·A·B⁻¹·Aᵀ·diag(b). A branch is taken out by the shift that cancels
its flow, which gives the LODF. A node is split, or two are joined, in the same way.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints, ragged
from relengine.flows.grid import Grid, incidence
from relengine.flows.states import States
from relengine.model.impedance import BASE_MVA
from relengine.topology.reduction import Arrangement

_DENSE_CELLS = 250_000
_LEAST_PIVOT = 1e-9


class _Coupler(NamedTuple):
    """A switch that a state adds. Its equation is a weighted sum that must come to zero."""

    is_closing: bool
    """Then the sum is the angle across it. Otherwise it is its flow."""
    columns: list[int]
    """Of the flows; and from their count on, of the point."""
    weights: list[float]


class _Change(NamedTuple):
    couplers: list[_Coupler]
    links: list[int]
    """Of the islands that are joined."""


class Factors:
    """Of the intact grid. A point is a row of MW that are put in at `buses`, times `signs`.

    The flows have a column for each edge. Then come links rated zero that join the islands, so
    that one balance serves for all; and then the angle of each node that a tie could join.
    """

    def __init__(
        self, grid: Grid, x_pu: Floats, shift_rad: Floats, buses: Sequence[str], signs: Floats
    ) -> None:
        self._grid = grid
        firsts = np.unique(grid.islands, return_index=True)[1]
        links = np.column_stack([firsts[1:], np.full(len(firsts) - 1, firsts[0])])
        ends = np.vstack([grid.ends, links])
        self._angle_of = {node: len(ends) + at for at, node in enumerate(grid.tied_nodes)}
        self.count = len(ends) + len(self._angle_of)
        self.rating_mw = np.full(self.count, np.inf)
        self.rating_mw[: len(ends)] = np.pad(grid.rating_mw, (0, len(links)))
        self.seasonal_mw = grid.seasonal_mw
        x_pu = np.pad(x_pu, (0, len(links)), constant_values=np.abs(x_pu).max(initial=0) or 1)
        self._b_pu = np.pad(1 / x_pu, (0, len(self._angle_of)))
        self.least_loop = 1e-3 / max(float(np.abs(x_pu).sum()), 1e-3)
        """No loop has more reactance than the whole grid, so a smaller answer is rounding."""

        # The unknowns are the angles, but for the first node's.
        across = incidence(grid.node_count, ends)[:, 1:]
        by_angle = scipy.sparse.diags_array(1 / x_pu) @ across
        nodes = scipy.sparse.eye_array(grid.node_count, format="csr")
        self._to_flows: Any = scipy.sparse.vstack(
            [by_angle, nodes[list(self._angle_of)][:, 1:]], format="csr"
        )
        self._from_points = grid.injecting(buses, signs)[1:]
        matrix = scipy.sparse.csc_array(across.T @ by_angle)
        self._solver = _factorised(matrix, grid, x_pu) if matrix.shape[0] else None
        self._by_point: Floats | None = None
        self._by_shift: Floats | None = None
        if self.count * max(self.count, len(buses)) <= _DENSE_CELLS:
            edges = np.eye(self.count)
            self._by_point, self._by_shift = self.slopes(edges), self.loops(edges)
        shifts = -BASE_MVA * np.pad(shift_rad, (0, self.count - len(shift_rad)))
        self.shifted_mw = self.loops(shifts[None])[0]

        self._put_in: dict[str, list[tuple[int, float]]] = {}
        """By bus, the columns whose weighted sum is what reaches it other than by switches."""
        for at, edge in enumerate(grid.edges):
            self._put_in.setdefault(edge.from_bus, []).append((at, -1.0))
            self._put_in.setdefault(edge.to_bus, []).append((at, 1.0))
        for at, (bus, sign) in enumerate(zip(buses, signs.tolist(), strict=True)):
            self._put_in.setdefault(bus, []).append((self.count + at, sign))
        self._changes: dict[Arrangement, _Change] = {}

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

    def change(self, arrangement: Arrangement) -> _Change:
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
                    angles = [self._angle_of[one], self._angle_of[other]]
                    couplers.append(_Coupler(True, angles, [1.0, -1.0]))
                    if grid.islands[one] != grid.islands[other]:
                        islands |= {int(grid.islands[one]), int(grid.islands[other])}
        kept = set()
        for group in sorted(arrangement, key=len, reverse=True):
            if (node := merged[grid.node_of[group[0]]]) in kept:
                terms = [term for bus in group for term in self._put_in.get(bus, ())]
                couplers.append(_Coupler(False, [t[0] for t in terms], [t[1] for t in terms]))
            kept.add(node)
        links = [len(grid.edges) + island - 1 for island in sorted(islands - {0})]
        self._changes[arrangement] = _Change(couplers, links)
        return self._changes[arrangement]


def _factorised(matrix: scipy.sparse.csc_array, grid: Grid, x_pu: Floats) -> Any:
    with suppress(RuntimeError):
        solver = scipy.sparse.linalg.splu(matrix, permc_spec="MMD_AT_PLUS_A")
        if x_pu.min() >= 0 or np.abs(solver.U.diagonal()).min() > _LEAST_PIVOT:
            return solver
    raise grid.no_dc_flow()


class _Step(NamedTuple):
    edges: Ints
    detours: Floats
    """For each of the first states, a loop flow that is 1 in its edge; zeros for a bridge."""


class Outages:
    """The changes of each state, made in turn: first the ties close, and then edges go out.

    An edge's flow is cancelled by a flow round the loops that it lies in. A bridge lies in none,
    and stays with a rating of zero. A state's couplers are further columns of its flows.

    The states are held with the most changes first, as `order` has them. Below, `states` is always
    a rising choice of places in that order.
    """

    def __init__(self, factors: Factors, given: States) -> None:
        self._factors = factors
        count, edge_count = given.is_edge_out.shape
        rows, edges = np.divmod(np.flatnonzero(given.is_edge_out), max(edge_count, 1))
        more: list[tuple[int, int, bool]] = []
        terms: list[tuple[int, int, int, float]] = []
        for row, rewiring in given.rewired():
            changes = list(map(factors.change, rewiring))
            for slot, coupler in enumerate(c for change in changes for c in change.couplers):
                more.append((row, factors.count + slot, coupler.is_closing))
                own = zip(coupler.columns, coupler.weights, strict=True)
                terms += [(row, slot, column, weight) for column, weight in own]
            more += [(row, link, False) for link in {k for each in changes for k in each.links}]
        is_closing = np.zeros(len(rows), bool)
        if more:
            more_rows, more_edges, more_closing = np.array(more, np.intp).T
            rows = np.append(rows, more_rows)
            edges = np.append(edges, more_edges)
            is_closing = np.append(is_closing, more_closing > 0)
        self.order = np.argsort(-np.bincount(rows, minlength=count).astype(np.int16), kind="stable")
        place = np.empty(count, np.intp)
        place[self.order] = np.arange(count)
        self._width = max(factors.count, int(edges.max(initial=0)) + 1)
        self._hold_terms(np.array(terms).reshape(-1, 4), place)

        self.limits_mw = np.full((count, self._width), np.inf)
        self.limits_mw[:, : factors.count] = factors.rating_mw
        if given.seasons is not None:
            self.limits_mw[:, :edge_count] = factors.seasonal_mw[given.seasons[self.order]]
        self._steps: list[_Step] = []
        in_turn = np.argsort(2 * place[rows] + ~is_closing, kind="stable")
        places = place[rows[in_turn]]
        edges = edges[in_turn]
        is_closing = is_closing[in_turn]
        turns = np.arange(len(places)) - np.searchsorted(places, places)
        for turn in range(turns.max(initial=-1) + 1):
            self._cancel(edges[turns == turn], is_closing[turns == turn])

    def _hold_terms(self, terms: Floats, place: Ints) -> None:
        places = place[terms[:, 0].astype(np.intp)]
        terms = terms[np.argsort(places, kind="stable")]
        self._term_counts = np.bincount(places, minlength=len(place))
        self._slots, self._columns = terms[:, 1:3].T.astype(np.intp)
        self._weights = terms[:, 3]

    def _with_couplers(self, flows: Floats, points: Floats | None, states: Ints) -> Floats:
        count = self._factors.count
        if self._width == count:
            return flows
        rows, terms = ragged(self._term_counts, states)
        columns = self._columns[terms]
        is_put_in = columns >= count
        values = np.zeros(len(columns))
        values[~is_put_in] = flows[rows[~is_put_in], columns[~is_put_in]]
        if points is not None:
            values[is_put_in] = points[rows[is_put_in], columns[is_put_in] - count]
        couplers = np.zeros((len(states), self._width - count))
        np.add.at(couplers, (rows, self._slots[terms]), values * self._weights[terms])
        return np.hstack([flows, couplers])

    def _without_couplers(self, weights: Floats, states: Ints) -> tuple[Floats, tuple[Any, Floats]]:
        """The same weighted sums, as weights of the grid's own flows; and those of the point."""
        count = self._factors.count
        if self._width == count:
            return weights, ((states[:0], states[:0]), np.zeros(0))
        rows, terms = ragged(self._term_counts, states)
        columns = self._columns[terms]
        values = weights[rows, count + self._slots[terms]] * self._weights[terms]
        is_flow = columns < count
        own = weights[:, :count].copy()
        np.add.at(own, (rows[is_flow], columns[is_flow]), values[is_flow])
        return own, ((rows[~is_flow], columns[~is_flow] - count), values[~is_flow])

    def _loops_through(self, edges: Ints, states: Ints) -> tuple[Floats, Flags]:
        """A loop flow through one edge of each state; and whether there is any."""
        loops = self._factors.loops(self._without_couplers(self._single(edges), states)[0])
        loops = self._forward(self._with_couplers(loops, None, states), states)
        return loops, np.abs(loops[np.arange(len(edges)), edges]) > self._factors.least_loop

    def are_bridges(self, edges: Ints, states: Ints) -> Flags:
        return ~self._loops_through(edges, states)[1]

    def _cancel(self, edges: Ints, is_closing: Flags) -> None:
        states = np.arange(len(edges))
        loops, is_looped = self._loops_through(edges, states)
        is_looped |= is_closing
        loops /= np.where(is_looped, loops[states, edges], np.inf)[:, None]
        self.limits_mw[states, edges] = np.where(is_looped, np.inf, 0.0)
        self._steps.append(_Step(edges, loops))

    def _single(self, edges: Ints) -> Floats:
        rows = np.zeros((len(edges), self._width))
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

    def flows(self, points: Floats, states: Ints, held_mw: Floats | None = None) -> Floats:
        """An edge that is out carries `held_mw`, where that is given by state and edge."""
        flows = self._with_couplers(self._factors.flows(points), points, states)
        if held_mw is None:
            return self._forward(flows, states)
        held_mw = np.pad(held_mw, ((0, 0), (0, self._width - held_mw.shape[1])))
        return self._forward(flows - held_mw, states) + held_mw

    def worst(self, points: Floats, states: Ints) -> tuple[Ints, Floats, Floats]:
        """For each state, the edge that is most over its limit; its flow, and that limit."""
        flows = self.flows(points, states)
        limits = self.limits_mw[states]
        at = np.arange(len(states)), (np.abs(flows) - limits).argmax(axis=1)
        return at[1], flows[at], limits[at]

    def slopes(self, edges: Ints, states: Ints) -> Floats:
        """How one edge's flow in each state changes with each entry of the point."""
        weights, direct = self._without_couplers(
            self._backward(self._single(edges), states), states
        )
        slopes = self._factors.slopes(weights)
        np.add.at(slopes, *direct)
        return slopes
