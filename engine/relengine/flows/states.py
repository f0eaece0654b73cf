"""States of the bus-branch network, in batches."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats, Ints, set_cells
from relengine.topology.reduction import Arrangement

Rewiring = tuple[Arrangement, ...]
"""The yards of one state in which a node is split, or two are joined. Mostly there are none."""
Rewirings = NDArray[np.object_]


class States(NamedTuple):
    """A row for each state, and a column for each of the grid's units, loads or edges."""

    available_mw: Floats
    demand_mw: Floats
    is_edge_out: Flags
    is_cut_off: Flags
    """A load with no path to a source."""
    rewirings: Rewirings | None = None
    """One for each state. None is the same as all empty."""
    seasons: Ints | None = None
    """Each state's row of the grid's `seasonal_mw`. With None, its `rating_mw` hold."""

    def part(self, rows: Ints | slice) -> "States":
        return States(
            self.available_mw[rows],
            self.demand_mw[rows],
            self.is_edge_out[rows],
            self.is_cut_off[rows],
            None if self.rewirings is None else self.rewirings[rows],
            None if self.seasons is None else self.seasons[rows],
        )

    def rewiring(self, row: int) -> Rewiring:
        return () if self.rewirings is None else self.rewirings[row]

    def rewired(self) -> Iterator[tuple[int, Rewiring]]:
        """The rows that have any."""
        if self.rewirings is not None:
            yield from ((row, own) for row, own in enumerate(self.rewirings.tolist()) if own)

    def keys(self) -> NDArray[np.complex128]:
        """A random projection of each state: two differ if the states do."""
        keys = np.zeros((len(self.demand_mw), 2))
        for part, cells in enumerate((self.available_mw, self.demand_mw)):
            keys += cells @ _directions(part, cells.shape[1])
        for part, flags in enumerate((self.is_edge_out, self.is_cut_off), 2):
            rows, columns = set_cells(flags)
            np.add.at(keys, rows, _directions(part, flags.shape[1])[columns])
        for row, rewiring in self.rewired():
            keys[row] += hash(rewiring) % 2**30
        if self.seasons is not None:
            keys += self.seasons[:, None] @ _directions(4, 1)
        return keys.view(complex).ravel()

    def distinct(self) -> tuple[Ints, Ints]:
        """The first row of each different state, and for each row the place of its like there."""
        _, firsts, like = np.unique(self.keys(), return_index=True, return_inverse=True)
        order = firsts.argsort()
        return firsts[order], order.argsort()[like]


@cache
def _directions(seed: int, count: int) -> Floats:
    return np.random.default_rng(seed).random((count, 2))
