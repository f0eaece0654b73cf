"""DC flows after outages and switching, by the compensation method: no new factorisation.

A state has k *changes*. Each is a weighted sum of flows that must come to zero: the flow in a
branch that is out, the flow through a node that is split, or the angle across a tie that closes.
With their weights in the rows of W (k × edges), and L and the intact flows f₀ from `factors`,

    f = f₀ − L·Wᵀ·σ,    where    (W·L·Wᵀ)·σ = W·f₀.

For one branch that is its LODF, and for several the generalised LODF. The k × k system is solved
by an LDLᵀ factorisation, for all the states in step. A zero pivot is a bridge, which lies in no
loop: it stays, with a rating of zero. See Alsac, Stott and Tinney, Sparsity-oriented compensation
methods for modified network solutions, 1983.

A large grid has many changes in a state, and each column of L would cost a solve. So W·L·Wᵀ is
found cell by cell, and L·(Wᵀ·σ) by one solve for the state.
"""

from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints, places_in_runs, ragged, set_cells
from relengine.flows.factors import Cells, Coupler, Factors
from relengine.flows.highs import SLACK_MW
from relengine.flows.states import States

_FEW_CHANGES = 100
_CHANGES_A_STATE = 1.5
"""A batch with no more different changes than these two allow keeps the loop flow of each."""


class Overloads(NamedTuple):
    """In the order of the rows; and in each, the worst first."""

    rows: Ints
    edges: Ints
    flow_mw: Floats
    limit_mw: Floats


class _Pivot(NamedTuple):
    """Row t of the LDLᵀ factors, for each state that has more than t changes."""

    lower: Floats
    """States × t."""
    inverse: Floats
    """1 / D(t); 0 for a bridge."""


class Compensation:
    """The changes of a batch of states. Below, `states` is always a choice of its rows.

    A state's couplers are further columns of its flows. A *sum* is known by its number: a column
    of the grid's own flows by that column's, and the batch's couplers after them.
    """

    def __init__(self, factors: Factors, given: States) -> None:
        self._factors = factors
        count = len(given.is_edge_out)
        rows, columns, is_closing = self._list_changes(given)
        in_turn = np.argsort(2 * rows + ~is_closing, kind="stable")  # The ties close first.
        rows = rows[in_turn]
        columns = columns[in_turn]
        self._counts = np.bincount(rows, minlength=count)
        self._turns = places_in_runs(rows)
        self._changes = self._sum_numbers(rows, columns)
        self._columns = columns
        self._seasons = given.seasons
        self._loops, self._loop_of = self._loop_flows()
        self._is_bridge = self._factorise(is_closing[in_turn])

    def _loop_flows(self) -> tuple[Floats | None, Ints]:
        """L·w, with a row for each different change; and each change's row.

        None where they are many. A state then takes one solve for all its changes together.
        """
        if self._factors.all_loops is not None and not self._couplers.size:
            return self._factors.all_loops, self._changes
        distinct, rows = np.unique(self._changes, return_inverse=True)
        is_large = self._factors.all_loops is None
        if is_large and len(distinct) > _FEW_CHANGES + _CHANGES_A_STATE * len(self._counts):
            return None, rows
        loops = self._factors.loops(self._on_flows(self._weights(distinct)))
        return np.ascontiguousarray(loops), rows

    def _between(self, sums: Ints, changes: Ints) -> Floats:
        """The value of each sum in the loop flow of its change."""
        if self._loops is not None:
            return self._values(sums, self._loop_of[changes], self._loops)
        one, rows = np.unique(sums, return_inverse=True)
        other, other_rows = np.unique(self._changes[changes], return_inverse=True)
        left, right = (self._on_flows(self._weights(each)) for each in (one, other))
        return self._factors.loops_between(left, right, rows, other_rows)

    def _weighted(self, sums: Ints, shares: Floats, rows: Ints, count: int) -> Cells:
        """The sums times their shares, added up in these rows."""
        each = self._weights(sums)
        return Cells(count, rows[each.rows], each.columns, each.values * shares[each.rows])

    def _ratings_mw(self, states: Ints) -> Floats:
        """A row a state, or one row for all."""
        factors = self._factors
        ratings_mw = np.full((1, factors.count + self._couplers.shape[1]), np.inf)
        ratings_mw[:, : factors.count] = factors.rating_mw
        if self._seasons is not None:
            ratings_mw = ratings_mw.repeat(len(states), axis=0)
            seasonal_mw = factors.seasonal_mw[self._seasons[states]]
            ratings_mw[:, : seasonal_mw.shape[1]] = seasonal_mw
        return ratings_mw

    def limits_mw(self, state: int) -> Floats:
        """Zero for a bridge that is out. What else is out needs no limit."""
        states = np.array([state])
        changes = ragged(self._counts, states)[1]
        limits_mw: Floats = self._ratings_mw(states)[0]
        limits_mw[self._columns[changes]] = np.where(self._is_bridge[changes], 0, np.inf)
        return limits_mw

    def _list_changes(self, given: States) -> tuple[Ints, Ints, Flags]:
        """Each one's state and column, and whether it closes. This numbers the couplers too."""
        own = self._factors.count
        count = len(given.is_edge_out)
        rows, columns = set_cells(given.is_edge_out)
        numbers = {Coupler(False, (), ()): own}  # For the columns that a state does not use.
        added: list[tuple[int, int, bool, int]] = []
        for row, rewiring in given.rewired():
            changes = list(map(self._factors.change, rewiring))
            for slot, coupler in enumerate(c for change in changes for c in change.couplers):
                number = numbers.setdefault(coupler, own + len(numbers))
                added.append((row, own + slot, coupler.is_closing, number))
            links = {link for change in changes for link in change.links}
            added += [(row, link, False, link) for link in links]
        more_rows, more_columns, closes, more_numbers = np.array(added, np.intp).reshape(-1, 4).T
        slots = more_columns - own
        self._couplers = np.full((count, slots.max(initial=-1) + 1), own)
        self._couplers[more_rows[slots >= 0], slots[slots >= 0]] = more_numbers[slots >= 0]
        if self._couplers.size:
            self._term_counts = np.array([1] * own + [len(each.columns) for each in numbers])
            self._terms = np.array([*range(own), *(c for each in numbers for c in each.columns)])
            self._term_weights = np.array([1.0] * own + [w for c in numbers for w in c.weights])
        is_closing = np.append(np.zeros(len(rows), bool), closes > 0)
        return np.append(rows, more_rows), np.append(columns, more_columns), is_closing

    def _sum_numbers(self, states: Ints, columns: Ints) -> Ints:
        numbers = columns.copy()
        at = np.flatnonzero(columns >= self._factors.count)
        numbers[at] = self._couplers[states[at], columns[at] - self._factors.count]
        return numbers

    def _weights(self, sums: Ints) -> Cells:
        """A row for each. The columns are the flows, and then the entries of the point."""
        if not self._couplers.size:
            return Cells.selecting(sums)
        rows, at = ragged(self._term_counts, sums)
        return Cells(len(sums), rows, self._terms[at], self._term_weights[at])

    def _on_flows(self, weights: Cells) -> Cells:
        if not self._couplers.size:
            return weights
        at = weights.columns < self._factors.count
        return Cells(
            weights.count_of_rows, weights.rows[at], weights.columns[at], weights.values[at]
        )

    def _on_point(self, weights: Cells) -> Cells:
        at = weights.columns >= self._factors.count
        columns = weights.columns[at] - self._factors.count
        return Cells(weights.count_of_rows, weights.rows[at], columns, weights.values[at])

    def _values(
        self, sums: Ints, rows: Ints, flows: Floats, points: Floats | None = None
    ) -> Floats:
        """Of each sum, in its own row of the flows and the points."""
        if not self._couplers.size:
            return flows[rows, sums]
        weights = self._weights(sums)
        found = np.zeros(len(sums))
        for cells, table in ((self._on_flows(weights), flows), (self._on_point(weights), points)):
            if table is not None:
                terms = cells.values * table[rows[cells.rows], cells.columns]
                found += np.bincount(cells.rows, terms, len(sums))
        return found

    def _factorise(self, is_closing: Flags) -> Flags:
        """W·L·Wᵀ, a row at a time. Tells which changes are bridges."""
        counts = self._counts
        # With the most changes first, the states of each pivot are the first so many.
        order = np.argsort(-counts.astype(np.int16), kind="stable")
        self._places = np.empty(len(order), np.intp)
        self._places[order] = np.arange(len(order))
        firsts = (counts.cumsum() - counts)[order]
        is_bridge = np.zeros(len(self._changes), bool)
        self._pivots: list[_Pivot] = []
        # The lower triangle: each change, with those of its state up to itself.
        later = np.arange(len(self._turns)).repeat(self._turns + 1)
        earlier = later - self._turns[later] + places_in_runs(later)
        cells = self._between(self._changes[earlier], later)
        starts = np.flatnonzero(earlier == later) - self._turns
        for turn, size in enumerate(np.bincount(self._turns).tolist()):
            own = firsts[:size] + turn
            row = cells[starts[own, None] + np.arange(turn + 1)]
            lower = np.empty((size, turn))
            for at, pivot in enumerate(self._pivots):
                row[:, at] -= np.einsum("sk,sk->s", pivot.lower[:size], row[:, :at])
                lower[:, at] = row[:, at] * pivot.inverse[:size]
            diagonal = row[:, turn] - np.einsum("sk,sk->s", lower, row[:, :turn])
            is_bridge[own] = ~is_closing[own] & (np.abs(diagonal) <= self._factors.least_loop)
            self._pivots.append(_Pivot(lower, 1 / np.where(is_bridge[own], np.inf, diagonal)))
        return is_bridge

    def _shifts(self, sides: Floats, states: Ints, rows: Ints, changes: Ints) -> Floats:
        """σ, from the right-hand sides. Both are by the changes of these states, in turn."""
        turns = self._turns[changes]
        if len(sides) and not turns.any():  # One change each, which is the plain LODF.
            return sides * self._pivots[0].inverse[self._places[states[rows]]]
        table = np.zeros((len(states), turns.max(initial=-1) + 1))
        table[rows, turns] = sides
        steps = []
        for turn, pivot in enumerate(self._pivots[: table.shape[1]]):
            own = rows[turns == turn]
            places = self._places[states[own]]
            lower = pivot.lower[places]
            table[own, turn] -= np.einsum("sk,sk->s", lower, table[own, :turn])
            steps.append((turn, own, lower, pivot.inverse[places]))
        for turn, own, _, inverse in steps:
            table[own, turn] *= inverse
        for turn, own, lower, _ in steps[:0:-1]:
            table[own, :turn] -= lower * table[own, turn, None]
        return np.asarray(table[rows, turns])

    def _compensated(
        self, flows: Floats, points: Floats | None, states: Ints, held_mw: Floats | None = None
    ) -> Floats:
        """f from f₀, which it overwrites; with the couplers' columns."""
        rows, changes = ragged(self._counts, states)
        if len(rows):
            sums = self._changes[changes]
            sides = self._values(sums, rows, flows, points)
            if held_mw is not None:
                is_edge = sums < held_mw.shape[1]
                sides[is_edge] -= held_mw[rows[is_edge], sums[is_edge]]
            shifts = self._shifts(sides, states, rows, changes)
            if self._loops is None:
                weights = self._weighted(sums, shifts, rows, len(states))
                flows -= self._factors.loops(self._on_flows(weights))
            else:
                changed = np.flatnonzero(self._counts[states])
                own = Cells(
                    len(changed), np.searchsorted(changed, rows), self._loop_of[changes], shifts
                )
                at = changed if len(changed) < len(states) else slice(None)
                flows[at] -= own.times(self._loops)
        if not self._couplers.size:
            return flows
        couplers = self._couplers[states]
        rows = np.arange(len(states)).repeat(couplers.shape[1])
        values = self._values(couplers.ravel(), rows, flows, points)
        return np.hstack([flows, values.reshape(couplers.shape)])

    def are_bridges(self, edges: Ints, states: Ints) -> Flags:
        """Of one column in each state: whether no loop flow passes through it."""
        weights = self._on_flows(self._weights(self._sum_numbers(states, edges)))
        loops = self._compensated(self._factors.loops(weights), None, states)
        return np.abs(loops[np.arange(len(edges)), edges]) <= self._factors.least_loop

    def flows(self, points: Floats, states: Ints, held_mw: Floats | None = None) -> Floats:
        """An edge that is out carries `held_mw`, where that is given by state and edge."""
        return self._compensated(self._factors.flows(points), points, states, held_mw)

    def limited_states(self) -> Ints:
        """Those that can pass a limit. Where nothing is rated, only a bridge has one."""
        states = np.arange(len(self._counts))
        if np.isfinite(self._factors.rating_mw).any():
            return states
        return np.unique(states.repeat(self._counts)[self._is_bridge])

    def worst(self, points: Floats, states: Ints, most: int = 1) -> Overloads:
        """In each state, so many of the edges that are most over their limits."""
        flows = self.flows(points, states)
        ratings_mw = self._ratings_mw(states)
        is_over = np.abs(flows) > ratings_mw + SLACK_MW
        rows, changes = ragged(self._counts, states)
        columns = self._columns[changes]
        is_over[rows, columns] = np.abs(flows[rows, columns]) * self._is_bridge[changes] > SLACK_MW
        is_out = np.zeros_like(is_over)
        is_out[rows, columns] = True
        rows, edges = set_cells(is_over)
        if not len(rows):
            return Overloads(rows, edges, np.zeros(0), np.zeros(0))
        flow_mw = flows[rows, edges]
        limit_mw = np.where(is_out[rows, edges], 0, ratings_mw[rows % len(ratings_mw), edges])
        order = np.lexsort((limit_mw - np.abs(flow_mw), rows))
        order = order[places_in_runs(rows[order]) < most]
        return Overloads(rows[order], edges[order], flow_mw[order], limit_mw[order])

    def slopes(self, edges: Ints, states: Ints) -> Floats:
        """The PTDF of one edge in each state, after its changes: a column an entry of the point."""
        sums = self._sum_numbers(states, edges)
        rows, changes = ragged(self._counts, states)
        sides = self._between(sums[rows], changes)
        shares = np.append(np.ones(len(sums)), -self._shifts(sides, states, rows, changes))
        owners = np.append(np.arange(len(sums)), rows)
        weights = self._weighted(np.append(sums, self._changes[changes]), shares, owners, len(sums))
        slopes = self._factors.slopes(self._on_flows(weights))
        if self._couplers.size:
            direct = self._on_point(weights)
            np.add.at(slopes, (direct.rows, direct.columns), direct.values)
        return slopes
