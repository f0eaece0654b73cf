"""The factorisation of a network's matrix."""

from copy import copy
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import scipy
from numpy.typing import NDArray

from relengine.arrays import Floats, Ints

NUDGE = 1e-11
"""On each diagonal, so that one singular island does not stop the factorisation of all."""
_WIDEST_BAND = 30
"""While no cell is farther from the diagonal, band factors are quicker than SuperLU's."""
_FEW = 100
"""So few unknowns are quickest taken as they come, zeros and all."""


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


def _factorised_anyhow(matrix: Any) -> Any:
    try:
        return factorised(matrix)
    except RuntimeError:  # Beside a large cell the nudge is rounded off, so it is made relative.
        nudges = NUDGE * (1 + np.abs(matrix.diagonal()))
        return factorised((matrix + scipy.sparse.diags_array(nudges)).tocsc())


class Pattern:
    """The places of a square matrix's cells, which mirror one another. Values in one add up."""

    def __init__(self, rows: Ints, columns: Ints, size: int) -> None:
        self._rows = rows
        self._columns = columns
        self._size = size

    def matrix(self, values: NDArray[Any]) -> Any:
        """To multiply by. A small one is dense."""
        if self._size > _FEW:
            return self._sparse(values)
        cells = np.zeros((self._size, self._size), values.dtype)
        np.add.at(cells, (self._rows, self._columns), values)
        return cells

    @cached_property
    def _compressed(self) -> tuple[Ints, Any]:
        """The order of the cells by columns, and a sparse matrix with 1 in each."""
        order = self._columns.argsort(kind="stable")
        starts = np.bincount(self._columns + 1, minlength=self._size + 1).cumsum(dtype=np.int32)
        cells = np.ones(len(order)), self._rows[order].astype(np.int32), starts
        return order, scipy.sparse.csc_array(cells, shape=(self._size, self._size))

    def _sparse(self, values: NDArray[Any]) -> Any:
        """It shares its places with the pattern, since scipy is slow to check new ones."""
        order, ones = self._compressed
        matrix = copy(ones)
        matrix.data = values[order]
        return matrix

    @cached_property
    def _band(self) -> "_Band":
        """In reverse Cuthill-McKee order. Many small islands make a narrow one."""
        order = np.arange(self._size)
        if self._size > _FEW:
            cells = self._compressed[1]
            order[:] = scipy.sparse.csgraph.reverse_cuthill_mckee(cells, symmetric_mode=True)
        rank = np.empty_like(order)
        rank[order] = np.arange(self._size)
        columns = rank[self._columns]
        below = rank[self._rows] - columns
        width = int(below.max(initial=0))
        # LAPACK keeps a column's diagonal in row 2·width, under the room for its pivoting.
        places = columns * (3 * width + 1) + 2 * width + below
        return _Band(order, rank, width, places, (columns * (width + 1) + below + 1) * (below >= 0))

    def factorised(self, values: Floats, is_symmetric: bool = False) -> Any:
        """What it gives has `solve`."""
        band = self._band
        if not self._size or (self._size > _FEW and band.width > _WIDEST_BAND):
            return _factorised_anyhow(self._sparse(values).copy())  # SuperLU adds up in place.
        if is_symmetric:  # Cholesky takes half the time, unless a reactance is negative.
            lower = np.bincount(band.lower_places, values, self._size * (band.width + 1) + 1)
            factors, is_indefinite = scipy.linalg.lapack.dpbtrf(
                lower[1:].reshape(self._size, -1).T, lower=True, overwrite_ab=True
            )
            if not is_indefinite:
                return _BandFactors(band, factors, None)
        cells = np.bincount(band.places, values, self._size * (3 * band.width + 1))
        factors, pivots, is_singular = scipy.linalg.lapack.dgbtrf(
            cells.reshape(self._size, -1).T, band.width, band.width, overwrite_ab=True
        )
        # Beside a large cell the nudge is rounded off, and NaN would reach all islands.
        if is_singular:
            diagonal = factors[2 * band.width]
            diagonal[diagonal == 0] = NUDGE
        return _BandFactors(band, factors, pivots)


class _Band(NamedTuple):
    order: Ints
    rank: Ints
    """Of each unknown, in that order."""
    width: int
    places: Ints
    lower_places: Ints
    """In the lower half alone, counted from 1. Those of the upper half are 0."""


class _BandFactors(NamedTuple):
    band: _Band
    factors: Any
    pivots: Any
    """None for Cholesky's factors."""

    def solve(self, side: Floats) -> Floats:
        lapack = scipy.linalg.lapack
        order, rank, width, *_ = self.band
        if self.pivots is None:
            solved = lapack.dpbtrs(self.factors, side[order], lower=True, overwrite_b=True)[0]
        else:
            solved = lapack.dgbtrs(self.factors, width, width, side[order], self.pivots)[0]
        return np.asarray(solved[rank])
