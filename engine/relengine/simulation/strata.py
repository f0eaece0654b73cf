"""The strata that suit any system: which outages they force, and how they tilt units and hours."""

from collections.abc import Iterator

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.simulation.critical import Critical
from relengine.simulation.importance import Forcing, Stratum
from relengine.simulation.system import PowerSystem
from relengine.simulation.tilts import Margin

_HIGH_LOAD_SLOPE = 10.0
_SEVERAL = 2.5
"""The mean number of the network's failures, where they are all made likelier."""
_FOR_AREAS = 18
_MOST_AREAS = 6
_FOR_POCKETS = 10
_MOST_POCKETS = 12


def forcing_of(sets: Ints, sizes: Floats) -> Forcing | None:
    """`sets` may be single events. None if no size is above zero."""
    sets = np.column_stack([sets, np.full(len(sets), -1)])[:, :2]
    return Forcing(sets[sizes > 0], sizes[sizes > 0] / sizes.sum()) if sizes.any() else None


def one_failure(system: PowerSystem) -> Forcing | None:
    """Of the network, picked by its unavailability."""
    events = np.arange(system.unit_events, len(system.events))
    return forcing_of(events, (system.chances * ~system.is_planned)[events])


def usual_strata(system: PowerSystem, critical: Critical) -> list[Stratum]:
    """Their shares add up to about 100. Under `short` the mean capacity equals the mean load."""
    whole = Margin(system, np.ones(len(system.units), bool), system.hours.load_mw)
    slope = whole.slope_to()
    plain, half_short, short = (whole.tilted(each) for each in (0, slope / 2, slope))
    high_hours = whole.tilted(_HIGH_LOAD_SLOPE / max(system.hours.peak_mw, 1e-9)).hours
    if (levels := system.load_levels[0][:, 1:]).shape[1] > 1:
        # A load may peak when the system does not.
        odds = np.exp(_HIGH_LOAD_SLOPE * levels / np.abs(levels).max(axis=0).clip(1e-9))
        high_hours = (high_hours + (odds / odds.sum(axis=0)).mean(axis=1)) / 2
    high_load = plain._replace(hours=high_hours)
    tilts = plain, high_load, half_short, short
    strata = list(map(Stratum, (5, 3, 13, 17), tilts))
    if one := one_failure(system):
        strata += map(Stratum, (4, 3, 11, 9), tilts, [one] * 4)
    if one and len(one.sets) > 1:
        several = system.chances.copy()
        several[one.sets[:, 0]] = (_SEVERAL * one.picks).clip(None, 0.5)
        several = np.maximum(several, system.chances)
        strata += [Stratum(3, tilt._replace(chances=several)) for tilt in (plain, high_load)]
    if losing := forcing_of(critical.sets, _picks(system, critical)):
        strata += [Stratum(16, plain, losing), Stratum(6, high_load, losing)]
    # In a pocket, the plant's units are out half of the time.
    events, plants = critical.pockets.T
    sizes = np.bincount(plants, system.chances[events])
    either_hours = (plain.hours + high_hours) / 2
    for plant in np.argsort(-sizes, kind="stable")[: min(_MOST_POCKETS, np.count_nonzero(sizes))]:
        own = events[plants == plant]
        chances = np.maximum(plain.chances, 0.5 * critical.plants[plant])
        tilt = plain._replace(chances=chances, hours=either_hours)
        share = _FOR_POCKETS * sizes[plant] / sizes.sum()
        strata.append(Stratum(share, tilt, forcing_of(own, system.chances[own])))
    return [*strata, *_area_strata(system, one)]


def _picks(system: PowerSystem, critical: Critical) -> Floats:
    """Mostly by the energy at stake; also by how often they come; and a little for all alike."""
    rates = np.append(system.repair_rates, 0.0)[critical.sets].sum(axis=1)
    often = np.append(system.chances, 1.0)[critical.sets].prod(axis=1) * rates
    sizes = (1, critical.risks_mw), (0.3, often), (0.25, critical.risks_mw**0.25)
    return np.asarray(sum(share * size / (size.sum() or 1) for share, size in sizes))


def _area_strata(system: PowerSystem, one: Forcing | None) -> Iterator[Stratum]:
    """An area behind weak ties runs short long before the system does."""
    if len(system.areas) > _MOST_AREAS:
        return
    grid = system.grid
    for area in system.areas:
        is_tie = [sum(grid.area_of[bus] == area for bus in e.buses) == 1 for e in grid.edges]
        ties_mw = grid.rating_mw[np.array(is_tie, bool)]
        margin = Margin(system, system.area_units(area), system.area_load_mw(area))
        share = _FOR_AREAS / len(system.areas) / 2
        if np.isfinite(ties_mw).all():
            yield Stratum(share, margin.tilted(margin.slope_to(ties_mw.sum())))
            rest_mw = ties_mw.sum() - ties_mw.max(initial=0)
            yield Stratum(share, margin.tilted(margin.slope_to(rest_mw)), one)
