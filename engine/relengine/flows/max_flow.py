"""Many maximum flows on one graph, solved side by side as one large graph."""

from typing import NamedTuple

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints

SOURCE = -2
SINK = -1
_MOST_STEPS = 2**30 - 1
"""scipy holds capacities in 32 bits, and an arc's room can be twice its capacity."""


class ArcFlows(NamedTuple):
    """A row a state, and a column an arc."""

    mw: Floats
    is_cut: Flags
    """The minimum cut that lies nearest the loads."""
    is_behind: Flags
    """The arc ends on the loads' side of that cut."""


class MaxFlows:
    """Arcs between nodes carry either way; those from `SOURCE` and to `SINK` one way."""

    def __init__(self, node_count: int, ends: Ints, most_mw: float) -> None:
        self._ends = ends
        self._most_mw = 1.01 * most_mw + 1
        self.step_mw = float(10.0 ** np.ceil(np.log10(self._most_mw / _MOST_STEPS)))
        # A matrix has one cell for a pair of nodes, so a parallel arc goes by a node of its own.
        is_repeat = np.ones(len(ends), bool)
        is_repeat[np.unique(np.sort(ends, axis=1), axis=0, return_index=True)[1]] = False
        self._repeats = np.flatnonzero(is_repeat)
        middles = node_count + np.arange(len(self._repeats))
        self._links = np.vstack([ends, np.column_stack([middles, ends[self._repeats, 1]])])
        self._links[self._repeats, 1] = middles
        self._nodes = node_count + len(middles)
        self._is_two_way = (self._links >= 0).all(axis=1)
        self._layout: tuple[int, Ints, Ints, Ints] | None = None

    def _numbers(self, nodes: Ints, count: int) -> Ints:
        """In the large graph, whose last two nodes are the source and the sink of all."""
        own = nodes + self._nodes * np.arange(count)[:, None]
        return np.where(nodes < 0, count * self._nodes + 2 + nodes, own)

    def _cells(self, count: int) -> tuple[Ints, Ints, Ints]:
        """The order of the links' two directions in the matrix; its columns; its rows' starts."""
        if not self._layout or self._layout[0] != count:
            tails, heads = (self._numbers(self._links[:, end], count) for end in (0, 1))
            rows = np.hstack([tails, heads]).ravel()
            columns = np.hstack([heads, tails]).ravel()
            size = count * self._nodes + 2
            order = np.argsort(rows * size + columns, kind="stable")
            starts = np.append(0, np.bincount(rows, minlength=size).cumsum())
            self._layout = count, order, columns[order].astype(np.int32), starts.astype(np.int32)
        return self._layout[1:]

    def solve(self, *stages_mw: Floats) -> ArcFlows:
        """The capacities rise from stage to stage, and each is used up before the next."""
        count = len(stages_mw[0])
        arcs = len(self._ends)
        links = len(self._links)
        order, columns, starts = self._cells(count)
        size = len(starts) - 1
        flow = np.zeros(len(order), np.int32)
        found = np.empty(len(order), np.int32)
        for stage_mw in stages_mw:
            steps = np.rint(np.minimum(stage_mw, self._most_mw) / self.step_mw).astype(np.int32)
            steps = np.hstack([steps, steps[:, self._repeats]])
            capacity = np.hstack([steps, steps * self._is_two_way]).ravel()[order]
            graph = scipy.sparse.csr_array((capacity - flow, columns, starts), shape=(size, size))
            flow += scipy.sparse.csgraph.maximum_flow(graph, size - 2, size - 1).flow.data.astype(
                np.int32
            )
        found[order] = flow
        # Turned round, an arc has the room of its opposite.
        back = np.hstack([steps * self._is_two_way, steps]).ravel()[order] + flow
        room = scipy.sparse.csr_array(
            (1.0 * (back > 0), columns.copy(), starts.copy()), (size, size)
        )
        room.eliminate_zeros()
        is_short = np.zeros(size, bool)
        is_short[
            scipy.sparse.csgraph.breadth_first_order(room, size - 1, return_predecessors=False)
        ] = True
        tails, heads = (is_short[self._numbers(self._ends[:, end], count)] for end in (0, 1))
        is_cut = np.where((self._ends >= 0).all(axis=1), tails != heads, heads & ~tails)
        mw = found.reshape(count, 2 * links)[:, :arcs].astype(float) * self.step_mw
        return ArcFlows(mw, is_cut, tails | heads)
