"""The pairs of outages that may lose more together than apart, where all would be too many."""

from itertools import islice

import numpy as np

from relengine.arrays import Flags, Floats, Ints, ragged
from relengine.flows.factors import Cells
from relengine.progress import checkpoint
from relengine.simulation.system import PowerSystem

_NEAREST = 48
_LIKELIEST = 60
_COUPLED = 0.2
_EDGES_AT_A_TIME = 64


def related_pairs(system: PowerSystem, most: int) -> Ints:
    """A row a pair of isolated events. Past `most`: the coupled, the near and the likely."""
    events = np.flatnonzero(~system.is_tripped & (system.chances > 0))
    if len(events) * (len(events) - 1) <= 2 * most:
        return _possible(system, events[np.column_stack(np.triu_indices(len(events), 1))])
    likely = events[np.argsort(-system.chances[events], kind="stable")[:_LIKELIEST]]
    near, places = _near(system, events)
    coupled, strengths = _coupled(system, events)
    pairs = np.vstack([coupled, near, likely[np.column_stack(np.triu_indices(len(likely), 1))]])
    # How likely two outages are to bear on each other falls with their distance.
    closeness = np.full(len(pairs), 1 / _NEAREST**2)
    closeness[: len(coupled) + len(near)] = np.append(1e3 * strengths, 1 / (1 + places) ** 2)
    weights = closeness * system.chances[pairs].prod(axis=1)
    ranked = _possible(system, pairs[np.argsort(-weights, kind="stable")])
    firsts = np.unique(ranked[:, 0] * len(system.events) + ranked[:, 1], return_index=True)[1]
    return ranked[np.sort(firsts)[:most]]


def _possible(system: PowerSystem, pairs: Ints) -> Ints:
    """In rising order, of two owners, and not both planned."""
    pairs = np.sort(pairs, axis=1)
    owners = system.owners[pairs]
    is_possible: Flags = (owners[:, 0] != owners[:, 1]) & ~system.is_planned[pairs].all(axis=1)
    return pairs[is_possible]


def _near(system: PowerSystem, events: Ints) -> tuple[Ints, Ints]:
    """Pairs; and for each, how many events lie nearer to the first than the second does."""
    scheme = system.protection.scheme
    places = {}
    at_vertex: dict[int, list[int]] = {}
    for at in events.tolist():
        event = system.events[at]
        places[at] = scheme.vertices([event.owner]) or scheme.vertices(event.takes_out)
        at_vertex.setdefault(min(places[at]), []).append(at)
    pairs = []
    for at, vertices in places.items():
        checkpoint()
        near = (other for v in scheme.nearest(sorted(vertices)) for other in at_vertex.get(v, ()))
        pairs += [(at, other, place) for place, other in enumerate(islice(near, _NEAREST))]
    table = np.array(pairs, np.intp)
    return table[:, :2], table[:, 2]


def _coupled(system: PowerSystem, events: Ints) -> tuple[Ints, Floats]:
    """Branches of which each takes much of the other's flow; and their LODF(i, j) · LODF(j, i)."""
    factors = system.switching.evaluator.factors
    count = len(system.grid.edges)
    events = events[~system.is_planned[events]]
    which, edges = system.on_edges.of(events)
    event_of = np.full(count, -1)
    by_chance = np.argsort(system.chances[events[which]], kind="stable")
    event_of[edges[by_chance]] = events[which[by_chance]]
    own = np.zeros(count)
    found = [np.zeros((0, 2), np.intp)]
    strengths = [np.zeros(0)]
    for first in range(0, count, _EDGES_AT_A_TIME):
        part = np.arange(first, min(first + _EDGES_AT_A_TIME, count))
        loops = factors.loops(Cells.selecting(part))
        own[part] = np.abs(loops[part - first, part])
        own[part[own[part] < factors.least_loop]] = np.inf  # A bridge.
        end = part[-1] + 1
        one, other = np.nonzero(loops[:, :end] ** 2 > _COUPLED * own[part, None] * own[:end])
        found.append(event_of[np.column_stack([one + first, other])])
        strengths.append(loops[one, other] ** 2 / (own[one + first] * own[other]))
    pairs = np.vstack(found)
    can_fail = (pairs >= 0).all(axis=1)
    return pairs[can_fail], np.concatenate(strengths)[can_fail].round(3)


def with_tripped_stages(system: PowerSystem, pairs: Ints) -> Ints:
    """The pairs; and each of their two, with every stage in which the other has only tripped."""
    return np.vstack([pairs, _second_tripped(system, np.vstack([pairs, pairs[:, ::-1]]))])


def both_tripped(system: PowerSystem, pairs: Ints, most: int) -> Ints:
    """From those of these pairs that have one tripped, the likeliest with the other tripped too."""
    found = _second_tripped(system, pairs[system.is_tripped[pairs[:, 1]], ::-1])
    found = np.unique(np.sort(found, axis=1), axis=0)
    return found[np.argsort(-system.chances[found].prod(axis=1), kind="stable")[:most]]


def _second_tripped(system: PowerSystem, pairs: Ints) -> Ints:
    stages = np.flatnonzero(system.is_tripped & ~system.is_stuck)
    stages = stages[np.argsort(system.successors[stages], kind="stable")]
    counts = np.bincount(system.successors[stages], minlength=len(system.events))
    whose, places = ragged(counts, pairs[:, 1])
    return np.column_stack([pairs[whose, 0], stages[places]])
