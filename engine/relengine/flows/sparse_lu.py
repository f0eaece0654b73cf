"""The LU factorisation of a network's matrix."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from relengine.arrays import Floats, Ints

_MOST_DENSE = 100
"""Up to so many unknowns, dense factors are the quicker."""


def factorised(matrix: Any) -> Any:
    """SuperLU, in minimum-degree order (Tinney's second scheme).

    A network's matrix has a symmetric pattern and few cells to a row, so dense blocks would hold
    mostly zeros. Without them the factors are less than half the size. A singular matrix
    raises RuntimeError.
    """
    return scipy.sparse.linalg.splu(
        matrix,
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.01,
        relax=1,
        panel_size=1,
        options={"SymmetricMode": True},
    )


class Pattern:
    """The places of a square matrix's cells, sorted once. Values in one place add up."""

    def __init__(self, rows: Ints, columns: Ints, size: int) -> None:
        self._size = size
        self._places = columns * size + rows

    @cached_property
    def _compressed(self) -> tuple[Ints, NDArray[np.int32], NDArray[np.int32]]:
        """Each cell's slot; each slot's row; and where the slots of each column begin."""
        places, slots = np.unique(self._places, return_inverse=True)
        starts = np.searchsorted(places, self._size * np.arange(self._size + 1))
        return slots, (places % self._size).astype(np.int32), starts.astype(np.int32)

    def matrix(self, values: NDArray[Any]) -> Any:
        slots, rows, starts = self._compressed
        sums = np.zeros(len(rows), values.dtype)
        np.add.at(sums, slots, values)
        return scipy.sparse.csc_array((sums, rows, starts), shape=(self._size, self._size))

    def factorised(self, values: Floats) -> Any:
        """What it gives has `solve`."""
        if not 0 < self._size <= _MOST_DENSE:
            return factorised(self.matrix(values))
        columns = np.bincount(self._places, values, self._size**2).reshape(self._size, -1)
        return _DenseFactors(*scipy.linalg.lapack.dgetrf(columns.T)[:2])


class _DenseFactors(NamedTuple):
    factors: Any
    pivots: Any

    def solve(self, side: Floats) -> Floats:
        return np.asarray(scipy.linalg.lapack.dgetrs(self.factors, self.pivots, side)[0])
