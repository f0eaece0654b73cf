"""The types of the engine's arrays."""

from __future__ import annotations

import numpy as np
import scipy
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Flags = NDArray[np.bool_]


def ragged(counts: Ints, chosen: Ints) -> tuple[Ints, Ints]:
    """Runs of these lengths lie end to end. Of the chosen runs' items: whose, and where."""
    lengths = counts[chosen]
    whose = np.arange(len(chosen)).repeat(lengths)
    starts = (counts.cumsum() - counts)[chosen]
    return whose, np.arange(len(whose)) + (starts - lengths.cumsum() + lengths)[whose]


def places_in_runs(rising: Ints) -> Ints:
    """For each number, how many of the same come before it."""
    return np.arange(len(rising)) - rising.searchsorted(rising)


def set_cells(flags: Flags) -> tuple[Ints, Ints]:
    """Rows and columns, in the order in which they lie in memory. `np.nonzero` is far slower."""
    if flags.flags.c_contiguous:
        return np.divmod(np.flatnonzero(flags), max(flags.shape[1], 1))
    columns, rows = np.divmod(np.flatnonzero(flags.T), max(len(flags), 1))
    return rows, columns


def summing(groups: Ints, count: int) -> scipy.sparse.csr_array:
    """A row a member and a column a group: the matrix that adds columns up by group."""
    cells = np.ones(len(groups)), (np.arange(len(groups)), groups)
    return scipy.sparse.csr_array(cells, shape=(len(groups), count))


def only_where(is_known: Flags, values: np.ndarray) -> np.ndarray:
    """A table's column, with None in its other cells."""
    return np.where(is_known, values, np.array(None))
