"""B⁻¹ of a large network, for many injections at once and for single cells.

SuperLU gives B = Prᵀ·L·U·Pcᵀ, and substitutes one right-hand side at a time. Here the rows of a
triangle are sorted into a few stages, and each stage's own block is inverted. A substitution is
then a few sparse products, which take all the right-hand sides together. See Alvarado, Yu and
Betancourt, Partitioned sparse A⁻¹ methods, 1990.

A column of L⁻¹ or U⁻ᵀ is zero but on its node's path to the root of the elimination tree. So
aᵀ·B⁻¹·b = (U⁻ᵀ·a)·(L⁻¹·b) needs no substitution where a and b have a few nodes each. See Tinney,
Brandwajn and Chan, Sparse vector methods, 1985.
"""

from itertools import pairwise
from typing import Any

import numpy as np
import scipy

from relengine.arrays import Floats, Ints
from relengine.progress import checkpoint

_STAGES = 0, 1, 4, 16
"""The levels at which the first stages begin."""
_LEVELS_A_STAGE = 32

Steps = list[tuple[slice, Any]]
"""A substitution in place: in turn, x(rows) = matrix·x."""


class InverseFactors:
    def __init__(self, solver: Any) -> None:
        """`solver` is SuperLU's."""
        levels = _levels(scipy.sparse.csr_array(abs(solver.L) + abs(solver.U.T)))
        order = levels.argsort(kind="stable")
        starts = [*_STAGES, *range(_LEVELS_A_STAGE, levels.max() + 1, _LEVELS_A_STAGE)]
        bounds = np.unique([*np.searchsorted(levels[order], starts), len(levels)]).tolist()
        self._stages = [slice(*each) for each in pairwise(bounds)]
        self._lower = scipy.sparse.csr_array(solver.L)[order][:, order]
        upper = scipy.sparse.csr_array(solver.U)[order][:, order]
        self._forward = _forward(self._lower, self._stages)
        self._backward = _backward(upper, self._stages)
        self._node_of_row = solver.perm_r.argsort()[order]
        self._column_of_node = order.argsort()[solver.perm_c]

    def solve(self, sides: Floats) -> Floats:
        """B⁻¹·sides, with a row a node."""
        found = sides.take(self._node_of_row, axis=0)
        for rows, matrix in self._forward + self._backward:
            found[rows] = matrix @ found
        return np.asarray(found.take(self._column_of_node, axis=0))

    def paths(self) -> tuple[Any, Any]:
        """Sparse P and Q, with a row a node, such that B⁻¹ = P·Qᵀ."""
        transposed = _backward(self._lower.T.tocsr(), self._stages)
        return (
            _whole_inverse(self._backward)[self._column_of_node],
            _whole_inverse(transposed)[self._node_of_row.argsort()],
        )


def _parted(triangle: Any, rows: slice) -> tuple[Any, Any]:
    """For x(rows) = inverse·(b(rows) − rest·x): the inverse of their own block, and I − rest."""
    checkpoint()
    rest = triangle[rows]
    rest.data[(rest.indices >= rows.start) & (rest.indices < rows.stop)] = 0
    return _inverse(triangle[rows, rows]), _identity(triangle)[rows] - rest


def _forward(lower: Any, stages: list[slice]) -> Steps:
    """Two steps a stage, as their product would be dense. The first stage is the identity."""
    steps = []
    for rows in stages[1:]:
        inverse, rest = _parted(lower, rows)
        steps += [(rows, rest), (rows, inverse @ _identity(lower)[rows])]
    return steps


def _backward(upper: Any, stages: list[slice]) -> Steps:
    steps = []
    for rows in reversed(stages):
        inverse, rest = _parted(upper, rows)
        steps.append((rows, inverse @ rest))
    return steps


def _identity(square: Any) -> Any:
    return scipy.sparse.eye_array(square.shape[0], format="csr")


def _inverse(triangle: Any) -> Any:
    """Of D·(I − N), where (I − N)⁻¹ = (I + N)·(I + N²)·(I + N⁴)… until N's power is zero."""
    diagonal = triangle.diagonal()
    inverse = scipy.sparse.diags_array(1 / diagonal, format="csr")
    power = inverse @ (scipy.sparse.diags_array(diagonal, format="csr") - triangle)
    while power.nnz:
        inverse = inverse + power @ inverse
        power = power @ power
    return inverse


def _whole_inverse(backward: Steps) -> Any:
    """The substitution, on a sparse identity."""
    found = scipy.sparse.eye_array(backward[0][0].stop, format="csr")
    for rows, matrix in backward:
        checkpoint()
        parts = found[: rows.start], matrix @ found, found[rows.stop :]
        found = scipy.sparse.vstack(parts, format="csr")
    return found


def _levels(lower: Any) -> Ints:
    """Each row's is one more than the highest of the rows that it needs."""
    levels = [-1] * lower.shape[0]
    columns = lower.indices.tolist()
    for row, (first, end) in enumerate(pairwise(lower.indptr.tolist())):
        levels[row] = 1 + max(levels[column] for column in columns[first:end])
    return np.array(levels)
