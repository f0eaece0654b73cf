"""Placing the nodes of a graph so that their distances on paper match those along its edges.

The stress (Kamada and Kawai, 1989) of the places p is

    sum over pairs (i, j) of w_ij (|p_i − p_j| / d_ij − 1)²

where d_ij is the shortest way from i to j. Only near pairs count, and each node's pairs with a few
pivots, which stand for the far ones (Ortmann, Klimenta and Brandes, A sparse stress model, 2016).
So the work grows with the nodes, where networkx's `kamada_kawai_layout` grows with their square.
"""

from collections import defaultdict
from collections.abc import Mapping
from itertools import combinations
from typing import Any

import numpy as np
import scipy
from threadpoolctl import threadpool_limits

from relengine.arrays import Floats, Ints
from relengine.progress import checkpoint

_PIVOTS = 80
_MOST_FAR_PAIRS = 700_000
_ITERATIONS = 200
USUAL_STEPS = 55
"""A grid of any size settles after about so many evaluations of the stress."""
_MOST_NEIGHBOURS = 30
"""Those of a hub are paired in groups of so many, or the pairs would grow with their square."""
_ASPECT = 1.6
"""Width over height, of a screen or a sheet."""
_MOST_STRETCH = 1.5
_ISLAND_GAP = 1.5


def stress_layout(count: int, lengths: Mapping[tuple[int, int], float]) -> Floats:
    """The places (count, 2) of nodes joined by edges of these lengths, which are about 1."""
    ends = np.array(list(lengths), dtype=int).reshape(-1, 2)
    graph = scipy.sparse.csr_array((list(lengths.values()), ends.T), shape=(count, count))
    graph = _loosened(graph.maximum(graph.T))
    _, labels = scipy.sparse.csgraph.connected_components(graph)
    islands = np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])
    islands.sort(key=len, reverse=True)
    with threadpool_limits(1):  # Beside any other work, threads make it several times slower.
        shapes = [_island(graph[nodes][:, nodes]) for nodes in islands]
    places = np.zeros((count, 2))
    for nodes, shape in zip(islands, _in_rows(shapes), strict=True):
        places[nodes] = shape
    return places


def _loosened(graph: Any) -> Any:
    """Edges are lengthened where many nodes are near, or a city's mesh would be a knot."""
    step = (graph + scipy.sparse.eye_array(graph.shape[0])).astype(bool)
    near = step @ (step @ (step @ np.ones(graph.shape[0])))  # The walks of up to three edges.
    stretch = scipy.sparse.diags_array((near / np.median(near)).clip(1, 20) ** 0.3)
    return (stretch @ graph @ stretch).tocsr()


def _island(graph: Any) -> Floats:
    count = graph.shape[0]
    if count < 3:
        return np.array([[0.0, 0.0], [1.0, 0.0]])[:count]
    pivots, far = _pivots(graph)
    near = _near_pairs(graph)
    nodes = np.tile(np.arange(count), len(pivots))
    one = np.concatenate([near[:, 0].astype(int), np.repeat(pivots, count)])
    other = np.concatenate([near[:, 1].astype(int), nodes])
    wanted = np.concatenate([near[:, 2], far.ravel()])
    weight = np.concatenate([np.ones(len(near)), np.full(far.size, count / len(pivots) / 2)])
    is_pair = one != other
    one, other, wanted, weight = (each[is_pair] for each in (one, other, wanted, weight))
    # A pivot is in every far pair. In these units it is no stiffer than any other node.
    stiffness = weight / wanted**2
    unit = (np.bincount(one, stiffness, count) + np.bincount(other, stiffness, count)) ** -0.5

    def stress(scaled: Floats) -> tuple[float, Floats]:
        checkpoint()
        x, y = scaled.reshape(2, count) * unit
        dx = x[one] - x[other]
        dy = y[one] - y[other]
        apart = np.sqrt(dx * dx + dy * dy + 1e-12)
        strain = apart - wanted
        force = 2 * stiffness * strain / apart
        slope = [
            np.bincount(one, force * step, count) - np.bincount(other, force * step, count)
            for step in (dx, dy)
        ]
        return float(stiffness @ strain**2), (np.array(slope) * unit).ravel()

    start = (_pivot_scaling(far).T / unit).ravel()
    options: Any = {"maxiter": _ITERATIONS, "ftol": 1e-6}
    best = scipy.optimize.minimize(stress, start, jac=True, method="L-BFGS-B", options=options)
    return _lying_wide((best.x.reshape(2, count) * unit).T)


def _pivots(graph: Any) -> tuple[Ints, Floats]:
    """Each is the node farthest from those before it. With their distances (pivots, nodes)."""
    pivots = []
    rows = []
    nearest = np.full(graph.shape[0], np.inf)
    for _ in range(min(_PIVOTS, graph.shape[0], _MOST_FAR_PAIRS // graph.shape[0])):
        pivots.append(int(nearest.argmax()))
        rows.append(scipy.sparse.csgraph.dijkstra(graph, indices=pivots[-1:])[0])
        nearest = np.minimum(nearest, rows[-1])
    return np.array(pivots), np.array(rows)


def _near_pairs(graph: Any) -> Floats:
    """Rows of (node, node, distance), for those one or two edges apart."""
    distances: dict[tuple[int, int], float] = defaultdict(lambda: np.inf)
    for node, (start, end) in enumerate(zip(graph.indptr, graph.indptr[1:], strict=False)):
        around = zip(graph.indices[start:end].tolist(), graph.data[start:end], strict=True)
        ways = list(around)
        for first in range(0, len(ways), _MOST_NEIGHBOURS):
            some = sorted([(node, 0.0), *ways[first : first + _MOST_NEIGHBOURS]])
            for (one, there), (other, back) in combinations(some, 2):
                distances[one, other] = min(distances[one, other], there + back)
    return np.array([(*pair, distance) for pair, distance in distances.items()])


def _pivot_scaling(far: Floats) -> Floats:
    """A first guess (nodes, 2), by Brandes and Pich's Pivot MDS (2006)."""
    squares = far.T**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1, keepdims=True) + squares.mean()
    axes, sizes, _ = np.linalg.svd(centred, full_matrices=False)
    places = axes[:, :2] * np.sqrt(sizes[:2])
    places *= far.max() / np.ptp(places[:, 0])
    # Nodes with the same neighbours start on one spot, where no force would part them.
    return np.asarray(places + np.random.default_rng(0).normal(0, 0.1, places.shape))


def _lying_wide(places: Floats) -> Floats:
    """Turned so that its long axis is level, and stretched towards the shape of a screen."""
    centred = places - places.mean(axis=0)
    turned = centred @ np.linalg.svd(centred, full_matrices=False)[2].T
    width, height = np.ptp(turned, axis=0) + 1e-9
    turned[:, 0] *= np.clip(_ASPECT * height / width, 1 / _MOST_STRETCH, _MOST_STRETCH)
    return np.asarray(turned - turned.min(axis=0))


def _in_rows(shapes: list[Floats]) -> list[Floats]:
    """The islands side by side, the largest first, in as many rows as they need."""
    sizes = [shape.max(axis=0) + _ISLAND_GAP for shape in shapes]
    row_width = max(sizes[0][0], np.sqrt(_ASPECT * sum(size.prod() for size in sizes)))
    placed = []
    left = top = bottom = 0.0
    for shape, (width, height) in zip(shapes, sizes, strict=True):
        if left >= row_width:
            left = 0.0
            top = bottom
        placed.append(shape + np.array([left, top]))
        left += width
        bottom = max(bottom, top + height)
    return placed
