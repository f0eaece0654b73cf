"""A scan of regions, and trial batches, that teach the sampler where this network's losses lie.

The trials are the cross-entropy method: the next stratum draws each unit out at its weighted
frequency among the losses so far. See Rubinstein and Kroese, The Cross-Entropy Method, 2004.
"""

from collections.abc import Iterator

import numpy as np
import scipy

from relengine.arrays import Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.flows.grid import Grid
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import Progress, checkpoint
from relengine.simulation.critical import Critical, network_loss_mw
from relengine.simulation.importance import Sample, Sampler, Stratum
from relengine.simulation.strata import forcing_of, one_failure, usual_strata
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relengine.simulation.tilts import Margin, divergence, tilt_like

_TRIALS = 4
_GROUPS = 8
_LEARNT = 120
_REGION_SIZES = 6
_REGIONS = 4
_FOR_A_REGION = 3
_MANY_PLANTS = 32
_SMALL_REGION = 3
"""Among more plants only small regions are tried, as a large one is slow to evaluate."""
_RADII = 1, 4
"""In mean lengths of a branch."""
_SEARCHES_AT_A_TIME = 128
_NEGLIGIBLE = 3e-4
"""Of the risk that the scan found."""
_CALM_VARIANCE = 1.5
"""Of one weighted state's loss, over its squared mean. Then 1 % takes 15,000 states."""
_MOST_UNITS = 200
"""With more, a trial has too few losses to give every unit a rate. The scans do not need that."""


def adaptive_strata(
    system: PowerSystem, evaluator: Evaluator, critical: Critical, progress: Progress
) -> list[Stratum]:
    """The trials have their own seed and enter no estimate, so they cannot bias one."""
    strata = usual = [
        *usual_strata(system, critical),
        *_region_strata(system, evaluator, critical, progress),
    ]
    random = np.random.default_rng(0)
    trials: list[tuple[Sample, Floats, Ints]] = []
    for _ in range(_TRIALS if 0 < system.unit_events <= _MOST_UNITS else 0):
        progress.report(1, "Adapting the sampling")
        drawn = Sampler(system, strata).draw(random)
        states = system.states(drawn.is_on, drawn.hours)
        lost_mw = evaluator.lost_mw(states)
        added_mw = lost_mw - system.shortage_mw(drawn.is_on, drawn.hours)
        at = np.flatnonzero(added_mw > NO_LOSS_MW)
        whole_mw = drawn.weights @ lost_mw / len(lost_mw)
        if not trials and _variance(drawn, added_mw) <= _CALM_VARIANCE * whole_mw**2:
            break
        if len(at):
            worst = evaluator.evaluate(states.part(at)).shed_mw.argmax(axis=1)
            trials.append((drawn.part(at), (drawn.weights * added_mw)[at], worst))
            strata = [*usual, *_strata_like(system, trials)]
    return strata


def _region_strata(
    system: PowerSystem, evaluator: Evaluator, critical: Critical, progress: Progress
) -> Iterator[Stratum]:
    """Neighbouring plants that the network cannot make up for, even whole. The likeliest count."""
    grid = system.grid
    plants = critical.plants
    units = system.unit_events
    if not len(plants):
        return
    owners = system.on_units.of(np.arange(units))[1]
    nodes = grid.unit_nodes[owners[plants.argmax(axis=1)]]
    largest = len(plants) if len(plants) <= _MANY_PLANTS else _SMALL_REGION
    nearest = _nearest(grid, nodes, largest)
    regions = []
    for size in np.unique(np.geomspace(1, largest, _REGION_SIZES).round().astype(int)):
        is_in = np.zeros((len(plants), len(plants)), bool)
        np.put_along_axis(is_in, nearest[:, :size], True, axis=1)
        regions.append(np.packbits(is_in, axis=1))
    packed = np.unique(np.vstack(regions), axis=0)
    checkpoint()
    is_on = np.unpackbits(packed, axis=1).view(bool)[:, plants.argmax(axis=0)]
    sets = Events.of_flags(is_on).sets()
    added_mw = network_loss_mw(system, evaluator, sets, progress)
    lost_mw = added_mw + system.shortage_of(Events.of_sets(sets), np.array([system.peak_hour]))
    found = []
    for at in np.flatnonzero(added_mw > NO_LOSS_MW).tolist():
        checkpoint()
        has_unit = np.isin(np.arange(len(system.units)), owners[is_on[at]])
        share = system.capacities_mw @ has_unit / system.capacities_mw.sum()
        needed_mw = lost_mw[at] - share * (system.net_load_mw.max() - system.net_load_mw)
        margin = Margin(system, has_unit, needed_mw)
        tilt = margin.tilted(margin.slope_to())
        rarity = divergence(tilt, system.chances[:units])
        if np.exp(-rarity) * lost_mw[at] > _NEGLIGIBLE * critical.risks_mw.sum():
            found.append((rarity, at, tilt))
    one = one_failure(system)
    for _, _, tilt in sorted(found)[:_REGIONS]:
        yield Stratum(_FOR_A_REGION, tilt)
        yield Stratum(_FOR_A_REGION / 2, tilt, one)


def _nearest(grid: Grid, nodes: Ints, count: int) -> Ints:
    """For each of these nodes, the places of the nearest of them, by Dijkstra's method.

    The search goes no further than a radius, which widens for those that have found too few.
    """
    lengths = 1 / grid.rating_mw.clip(1, 1e6)  # What strong branches join is near.
    links = scipy.sparse.csr_array((lengths, grid.ends.T), shape=(grid.node_count,) * 2)
    found = np.empty((len(nodes), count), np.intp)
    left = np.arange(len(nodes))
    for radius in (*lengths.sum() / max(len(lengths), 1) * np.array(_RADII), np.inf):
        is_found = np.zeros(len(nodes), bool)
        for first in range(0, len(left), _SEARCHES_AT_A_TIME):
            checkpoint()
            at = left[first : first + _SEARCHES_AT_A_TIME]
            distances = scipy.sparse.csgraph.dijkstra(links, False, indices=nodes[at], limit=radius)
            distances = distances[:, nodes]
            found[at] = distances.argsort(axis=1, kind="stable")[:, :count]
            is_found[at] = np.isfinite(distances).sum(axis=1) >= count
        left = left[~is_found[left]]
    return found


def _variance(drawn: Sample, values: Floats) -> float:
    """Within the strata, whose sizes are fixed."""
    weighted = drawn.weights * values
    means = np.bincount(drawn.parts, weighted) / np.bincount(drawn.parts)
    return float(((weighted - means[drawn.parts]) ** 2).mean())


def _strata_like(
    system: PowerSystem, trials: list[tuple[Sample, Floats, Ints]]
) -> Iterator[Stratum]:
    """Losses are grouped by the load that sheds most, and by the network's costliest outage."""
    samples, energies, loads = zip(*trials, strict=True)
    is_on = np.vstack([s.is_on for s in samples])
    hours = np.concatenate([s.hours for s in samples])
    energy = np.concatenate(energies)
    units = system.unit_events
    rows, events, _ = Events.of_flags(is_on[:, units:] & ~system.is_planned[units:])
    cheapest_first = np.argsort(np.bincount(events, energy[rows])[events], kind="stable")
    costliest = np.zeros(len(energy), np.intp)
    costliest[rows[cheapest_first]] = 1 + events[cheapest_first]
    keys = np.column_stack([costliest, np.concatenate(loads)])
    kinds, groups = np.unique(keys, axis=0, return_inverse=True)
    groups = groups.ravel()
    sizes = np.sqrt(np.bincount(groups, energy))
    largest = np.argsort(-sizes, kind="stable")[: min(_GROUPS, np.count_nonzero(sizes))]
    for group in largest.tolist():
        at = groups == group
        tilt = tilt_like(system, is_on[at, :units], hours[at], energy[at])
        event = int(kinds[group, 0])
        forcing = forcing_of(np.array([units + event - 1]), np.array([1.0 if event else 0.0]))
        yield Stratum(_LEARNT * sizes[group] / sizes[largest].sum(), tilt, forcing)
