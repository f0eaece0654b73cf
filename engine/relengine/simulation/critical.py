"""A scan at the peak for the few outages that lose load. Importance sampling leans on them."""

from dataclasses import dataclass

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import Progress, Share
from relengine.simulation.maintenance import overlap_shares
from relengine.simulation.pairs import both_tripped, related_pairs, with_tripped_stages
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem

_MOST_SCANNED = 20_000
_MOST_CELLS = 20_000_000
"""Pairs, or pockets; and those times the branches, which is what they cost."""
_LEAST_AT_A_TIME = 400
"""Each pass over the scheme has a price of its own, however few states it takes."""


@dataclass(frozen=True)
class Critical:
    sets: Ints
    """One event and −1, or two that lose more together than apart; beyond a plain shortage."""
    risks_mw: Floats
    plants: Flags
    """A row for each node whose units can fail, which marks their events among the units'."""
    pockets: Ints
    """An event of the network and a plant that lose more together than apart."""

    @staticmethod
    def of(
        system: PowerSystem, evaluator: Evaluator, progress: Progress, most: int = _MOST_SCANNED
    ) -> "Critical":
        events = np.flatnonzero((system.chances > 0) & ~system.is_planned)
        alone_mw = np.zeros(len(system.events) + 1)
        alone_mw[[*events, -1]] = network_loss_mw(
            system, evaluator, np.append(events, -1)[:, None], Share(progress, 0, 0.4)
        )
        stages = int((system.is_tripped & ~system.is_stuck).sum())
        sets_a_pair = 1 + 2 * stages / max(int((~system.is_tripped).sum()), 1)
        most = min(most, _budget(system))
        pairs = with_tripped_stages(system, related_pairs(system, int(most / sets_a_pair**1.5)))
        intact_mw = alone_mw[-1]
        together_mw = network_loss_mw(system, evaluator, pairs, Share(progress, 0.4, 0.9))
        together_mw -= intact_mw
        alone_mw = (alone_mw[:-1] - intact_mw) * ~system.is_planned
        more_mw = together_mw - alone_mw[pairs].sum(axis=1)
        tripped = both_tripped(system, pairs[more_mw > NO_LOSS_MW], most // 10)
        tripped_mw = network_loss_mw(system, evaluator, tripped, Share(progress, 0.9, 0.9))
        tripped_mw -= intact_mw
        pairs = np.vstack([pairs, tripped])
        more_mw = np.append(more_mw, tripped_mw - alone_mw[tripped].sum(axis=1))
        return Critical.among(system, evaluator, alone_mw, pairs, more_mw, Share(progress, 0.9, 1))

    @staticmethod
    def among(
        system: PowerSystem,
        evaluator: Evaluator,
        alone_mw: Floats,
        pairs: Ints,
        more_mw: Floats,
        progress: Progress,
    ) -> "Critical":
        """From what each event loses, and what these pairs lose beyond their own sums."""
        events = np.flatnonzero(~system.is_planned)
        sets = np.vstack([np.column_stack([events, np.full(len(events), -1)]), pairs])
        added_mw = np.append(alone_mw[events], more_mw)
        risks_mw = added_mw * np.append(system.chances, 1.0)[sets].prod(axis=1)
        for work, forced in (pairs.T, pairs.T[::-1]):
            at = np.flatnonzero(system.is_planned[work])
            risks_mw[len(events) + at] *= overlap_shares(system, work[at], forced[at])
        is_critical = (added_mw > NO_LOSS_MW) & (risks_mw > 0)

        nodes = system.grid.unit_nodes[system.on_units.of(np.arange(system.unit_events))[1]]
        plants = np.unique(nodes)[:, None] == nodes
        own = Events.of_flags(plants).sets()
        event, plant = _possible_pockets(system, plants, pairs).T
        events, like = np.unique(event, return_inverse=True)
        both = np.column_stack([event, own[plant]])
        of_event = network_loss_mw(system, evaluator, events[:, None], Share(progress, 0, 0.2))
        of_plant = network_loss_mw(system, evaluator, own, Share(progress, 0.2, 0.4))
        of_both = network_loss_mw(system, evaluator, both, Share(progress, 0.4, 1))
        is_pocket = of_both > np.maximum(of_event[like], of_plant[plant]) + NO_LOSS_MW
        pockets = np.column_stack([event, plant])[is_pocket]
        return Critical(sets[is_critical], risks_mw[is_critical], plants, pockets)


def network_loss_mw(
    system: PowerSystem, evaluator: Evaluator, sets: Ints, progress: Progress
) -> Floats:
    """At the peak, beyond what the units would lose with a perfect network. It only guides."""
    found = np.zeros(len(sets))
    size = max(system.batch_size, _LEAST_AT_A_TIME)
    for first in range(0, len(sets), size):
        progress.report(first / len(sets), "Looking for the outages that matter")
        part = slice(first, first + size)
        states = system.at_peak(sets[part])
        firsts, like = states.distinct()
        shortage_mw = system.shortage_of(Events.of_sets(sets[part]), np.array([system.peak_hour]))
        found[part] = evaluator.lost_mw(states.part(firsts), is_rough=True)[like] - shortage_mw
    return found


def _budget(system: PowerSystem) -> int:
    """At least one for each branch, or a large grid's double circuits would be missed."""
    edges = len(system.grid.edges)
    return min(_MOST_SCANNED, max(_MOST_CELLS // (edges + 1), edges))


def _possible_pockets(system: PowerSystem, plants: Flags, pairs: Ints) -> Ints:
    """Every plant with every repair; or, if those are too many, with the ones near its units."""
    is_repair = ~system.is_tripped & ~system.is_planned & (system.chances > 0)
    is_repair[: system.unit_events] = False
    events = np.flatnonzero(is_repair)
    if len(events) * len(plants) <= _budget(system):
        return np.column_stack(
            [events.repeat(len(plants)), np.tile(range(len(plants)), len(events))]
        ).astype(np.intp)
    units, events = pairs[(pairs[:, 0] < system.unit_events) & is_repair[pairs[:, 1]]].T
    near = np.column_stack([events, plants.argmax(axis=0)[units]])
    firsts = np.unique(near, axis=0, return_index=True)[1]
    return near[np.sort(firsts)[: _budget(system) // 2]]
