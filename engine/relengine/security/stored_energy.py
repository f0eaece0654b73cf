"""The power that each store can be counted on for, from its energy through the hours.

With nothing failed, a store gives what would be shed, and charges from any surplus that the
network can bring, as in `chronology/stores.py`. In the hours in which it is needed it counts for
what it gives. What it never has to touch is its reserve for a failure, spread over all the work.
Arrays are (pieces of time, stores).
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.model.elements import Storage
from relengine.model.limited import stores_in, with_reserves
from relengine.model.project import Case
from relengine.model.records import ProfileHour
from relengine.operations.grid_at import GridAt
from relengine.progress import checkpoint
from relengine.security.comparison import LEAST_MW, Comparison, Side
from relengine.security.work import Work
from relengine.simulation.chronology.storage import NetworkStores


class Course(NamedTuple):
    """Pieces of time in turn."""

    hours: Ints
    """Of the profile."""
    lengths_h: Floats
    is_work: Flags
    inflow_mw: Floats


class _Network(NamedTuple):
    """In each piece, on one side of the comparison."""

    sides: Sequence[Side]
    side_of: Ints
    levels: Ints
    power_mw: Floats
    """The most that each store can give: 0 while it is out."""


def inflows_mw(case: Case, hours: Ints, is_constant: bool) -> Floats:
    """Beside a load that `is_constant`, each inflow is its mean."""
    profiles = case[ProfileHour]
    stores = stores_in(case)
    found = np.zeros((len(hours), len(stores)))
    for at, store in enumerate(stores):
        if store.inflow_profile in profiles.own:
            levels = profiles.array(store.inflow_profile)
            levels = levels[~np.isnan(levels)]
            level = levels.mean() if is_constant else levels[hours % len(levels)]
            found[:, at] = (store.power_mw or 0.0) * level
    return found


def with_stores_as_units(
    stores: Sequence[Storage], grids: Sequence[GridAt], grid_of: Ints, course: Course, work: Work
) -> tuple[list[GridAt], Ints]:
    """The grids anew, with each store as a unit of the power that it counts for.

    With no work, as for the present state, the other side is a normal day.
    """
    numbers, own_of = np.unique(grid_of, return_inverse=True)
    levels = np.zeros(len(grid_of), np.intp)
    comparisons = []
    for at, number in enumerate(numbers.tolist()):
        own = own_of == at
        distinct, levels[own] = np.unique(course.hours[own], return_inverse=True)
        comparisons.append(Comparison(grids[number], distinct, work, not work.out))
    powers_mw = []
    for is_during in (course.is_work | (not work.out), 0 * course.is_work):
        keys, side_of = np.unique(2 * own_of + is_during, return_inverse=True)
        chosen = [(comparisons[key // 2], bool(key % 2)) for key in keys.tolist()]
        sides = [each.during if is_on else each.without for each, is_on in chosen]
        most_mw = np.array([_most_power_mw(stores, *each) for each in chosen])[side_of]
        powers_mw.append(_counted_mw(stores, course, _Network(sides, side_of, levels, most_mw)))
    rows = np.column_stack([grid_of, *powers_mw])
    _, firsts, like = np.unique(rows.round(6), axis=0, return_index=True, return_inverse=True)
    ids = [store.id for store in stores]
    found = []
    for at in firsts.tolist():
        grid = grids[grid_of[at]]
        during, without = (dict(zip(ids, mw[at].tolist(), strict=True)) for mw in powers_mw)
        found.append(
            GridAt(
                with_reserves(grid.case, during),
                grid.absences,
                grid.normal and with_reserves(grid.normal, without),
                with_reserves(grid.case, without),
            )
        )
    return found, like.ravel()


def _most_power_mw(stores: Sequence[Storage], comparison: Comparison, is_during: bool) -> Floats:
    side = comparison.during if is_during else comparison.without
    normal = None if is_during or comparison.work.out else comparison.grid.normal
    most_mw = {s.id: s.power_mw or 0.0 for s in stores_in(normal or comparison.case, side.out)}
    return np.array([most_mw.get(store.id, 0.0) for store in stores])


def _counted_mw(stores: Sequence[Storage], course: Course, network: _Network) -> Floats:
    """Each side has two values, since every further one would cost an N-1 of its own."""
    wanted_mw, given_mw, held_mwh = _followed(stores, course, network)
    is_needed = course.is_work & (wanted_mw > LEAST_MW)
    runs_out = (given_mw.sum(axis=1) < wanted_mw - LEAST_MW)[is_needed].any()
    reserve_mwh = held_mwh[course.is_work].min(axis=0)
    found = np.zeros(given_mw.shape) + reserve_mwh / course.lengths_h[course.is_work].sum()
    for number in np.unique(network.side_of[is_needed]):
        own = is_needed & (network.side_of == number)
        mean_mw = np.average(given_mw[own], axis=0, weights=course.lengths_h[own])
        found[own] += mean_mw if runs_out else given_mw[own].max(axis=0)
    return np.asarray(np.minimum(found, network.power_mw))


def _followed(
    stores: Sequence[Storage], course: Course, network: _Network
) -> tuple[Floats, Floats, Floats]:
    """In each piece: what is wanted of them together, what each gives, and the least it holds."""
    energy_mwh = np.array([store.energy_mwh for store in stores])
    rated_mw = np.array([store.power_mw for store in stores])
    charge_mw = np.array([s.power_mw if s.charge_mw is None else s.charge_mw for s in stores])
    efficiency = np.array([store.efficiency or 1.0 for store in stores])
    bare = [replace(store, inflow_profile="") for store in stores]
    exchanges = [NetworkStores(side.system, bare, side.system.flow) for side in network.sides]
    intact = np.zeros(1, np.intp)
    is_short = np.zeros(len(network.levels), bool)
    for number, side in enumerate(network.sides):
        own = network.side_of == number
        levels, like = np.unique(network.levels[own], return_inverse=True)
        is_short[own] = side.table_mw(intact, levels)[0, like] > LEAST_MW

    def exchanged_mw(at: int, gives: bool, can_mw: Floats) -> Floats:
        """What has the most hours left gives first, and takes last."""
        number = network.side_of[at]
        states = network.sides[number].states(intact, network.levels[at])
        order = np.argsort((-now_mwh if gives else now_mwh) / rated_mw, kind="stable")
        found = exchanges[number].exchanged_mw(
            states, np.array([gives]), can_mw[None], order[None], checkpoint
        )
        return np.asarray(found[0])

    wanted_mw = np.zeros(len(is_short))
    given_mw = np.zeros(network.power_mw.shape)
    held_mwh = np.zeros(network.power_mw.shape)
    now_mwh = energy_mwh
    for at, length_h in enumerate(course.lengths_h.tolist()):
        power_mw = network.power_mw[at]
        now_mwh = now_mwh + length_h * course.inflow_mw[at]
        if is_short[at]:
            given_mw[at] = exchanged_mw(at, True, power_mw)
            wanted_mw[at] = given_mw[at].sum()
            if (length_h * given_mw[at] > now_mwh).any():
                given_mw[at] = exchanged_mw(at, True, np.minimum(power_mw, now_mwh / length_h))
        held_mwh[at] = now_mwh = (now_mwh - length_h * given_mw[at]).clip(0, energy_mwh)
        room_mw = (energy_mwh - now_mwh) / efficiency / length_h
        can_mw = np.minimum(room_mw, charge_mw * (power_mw > 0))
        if wanted_mw[at] <= LEAST_MW < can_mw.max():
            now_mwh = now_mwh + length_h * efficiency * exchanged_mw(at, False, can_mw)
    return wanted_mw, given_mw, held_mwh
