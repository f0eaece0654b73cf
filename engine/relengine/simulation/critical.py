"""A scan at the peak for the few outages of the network that lose load. Sampling leans on them."""

from dataclasses import dataclass

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import Progress
from relengine.simulation.system import PowerSystem

_SCANNED_BATCHES, _COUPLED, _EDGES_AT_A_TIME = 12, 0.2, 256
_MOST_PAIRS = 20_000


@dataclass(frozen=True)
class Critical:
    sets: Ints
    """One event and −1, or two that lose more together than apart."""
    risks_mw: Floats
    plants: Flags
    """A row for each node whose units can fail, which marks their events."""
    pockets: Ints
    """An event and a plant that lose more together than apart."""

    @staticmethod
    def of(system: PowerSystem, evaluator: Evaluator, progress: Progress) -> "Critical":
        events = np.flatnonzero(system.chances > 0)
        events = events[events >= system.unit_events]
        nodes = system.grid.unit_nodes[system.on_units.of(np.arange(system.unit_events))[1]]
        plants = np.zeros((len(np.unique(nodes)), len(system.events)), bool)
        plants[:, : system.unit_events] = np.unique(nodes)[:, None] == nodes
        most = _SCANNED_BATCHES * system.batch_size

        def lost_mw(sets: Ints, with_plants: Ints | None = None) -> Floats:
            found = np.zeros(len(sets))
            for first in range(0, len(sets), system.batch_size):
                progress.report(0, "Looking for the outages that matter")
                part = slice(first, first + system.batch_size)
                is_on = system.flags(sets[part])
                if with_plants is not None:
                    is_on |= plants[with_plants[part]]
                found[part] = evaluator.lost_mw(system.states(is_on))
            return found

        alone_mw = np.zeros(len(system.events) + 1)
        alone_mw[[*events, -1]] = lost_mw(np.append(events, -1)[:, None])
        if len(events) ** 2 <= 2 * most:
            pairs = events[np.column_stack(np.triu_indices(len(events), 1))]
        else:
            pairs = _likeliest(system, _coupled_pairs(system, evaluator, events), _MOST_PAIRS)
        sets = np.vstack([np.column_stack([events, np.full(len(events), -1)]), pairs])
        added_mw = np.concatenate(
            [alone_mw[events] - alone_mw[-1], lost_mw(pairs) - alone_mw[pairs].max(axis=1)]
        )
        risks_mw = added_mw * np.append(system.chances, 1.0)[sets].prod(axis=1)
        is_critical = (added_mw > NO_LOSS_MW) & (risks_mw > 0)

        pockets = np.zeros((0, 2), np.intp)
        if len(events) * len(plants) <= most:
            own = np.arange(len(plants))
            event, plant = events.repeat(len(own)), np.tile(own, len(events))
            apart_mw = np.maximum(alone_mw[event], lost_mw(np.full((len(own), 1), -1), own)[plant])
            is_pocket = lost_mw(event[:, None], plant) > apart_mw + NO_LOSS_MW
            pockets = np.column_stack([event, plant])[is_pocket]
        return Critical(sets[is_critical], risks_mw[is_critical], plants, pockets)


def _likeliest(system: PowerSystem, pairs: Ints, most: int) -> Ints:
    return pairs[np.argsort(-system.chances[pairs].prod(axis=1), kind="stable")[:most]]


def _coupled_pairs(system: PowerSystem, evaluator: Evaluator, events: Ints) -> Ints:
    """Pairs of which each takes much of the other's flow; and the likeliest events' pairs."""
    factors = evaluator.factors
    which, edges = system.on_edges.of(events)
    event_of = np.full(factors.count, -1)
    by_chance = np.argsort(system.chances[events[which]], kind="stable")
    event_of[edges[by_chance]] = events[which[by_chance]]
    own, found = np.zeros(factors.count), []
    for first in range(0, factors.count, _EDGES_AT_A_TIME):
        part = np.arange(first, min(first + _EDGES_AT_A_TIME, factors.count))
        loops = factors.loops(np.eye(len(part), factors.count, first))
        own[part] = np.abs(loops[part - first, part])
        own[part[own[part] < factors.least_loop]] = np.inf  # A bridge.
        end = part[-1] + 1
        one, other = np.nonzero(loops[:, :end] ** 2 > _COUPLED * own[part, None] * own[:end])
        found.append(event_of[np.column_stack([one + first, other])])
    count = int(np.sqrt(2 * system.batch_size))
    likely = events[np.argsort(-system.chances[events], kind="stable")[:count]]
    found.append(likely[np.column_stack(np.triu_indices(len(likely), 1))])
    pairs = np.sort(np.vstack(found), axis=1)
    return np.unique(pairs[(pairs[:, 0] >= 0) & (pairs[:, 0] < pairs[:, 1])], axis=0)
