"""The power that each store can be counted on for, from its energy through the hours.

With nothing failed, a store gives what would be shed, and charges from any surplus that the
network can bring, as in `chronology/stores.py`. In the hours in which it is needed it counts for
what it gives. What it never has to touch is its reserve for a failure, spread over all the work.
Arrays are (pieces of time, stores).
"""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.model.elements import Storage
from relengine.model.limited import limited_in
from relengine.model.project import Case
from relengine.progress import checkpoint
from relengine.security.comparison import LEAST_MW, Comparison, Side
from relengine.simulation.chronology.storage import NetworkStores

LEAD_IN = timedelta(weeks=1)
"""A store is taken to be full so long before the time in question."""


class Course(NamedTuple):
    """Pieces of time in turn."""

    sides: Sequence[Side]
    side_of: Ints
    levels: Ints
    lengths_h: Floats
    is_work: Flags
    inflow_mw: Floats
    power_mw: Floats
    """The most that each can give: 0 while it is out."""


def stores_in(case: Case, out: Collection[str] = ()) -> list[Storage]:
    return [each for each in limited_in(case, out) if isinstance(each, Storage)]


def most_power_mw(stores: Sequence[Storage], comparison: Comparison, is_during: bool) -> Floats:
    side = comparison.during if is_during else comparison.without
    normal = None if is_during or comparison.work.out else comparison.grid.normal
    most_mw = {s.id: s.power_mw or 0.0 for s in stores_in(normal or comparison.case, side.out)}
    return np.array([most_mw.get(store.id, 0.0) for store in stores])


def counted_mw(stores: Sequence[Storage], course: Course) -> Floats:
    """Each side has two values, since every further one would cost an N-1 of its own."""
    wanted_mw, given_mw, held_mwh = _followed(stores, course)
    is_needed = course.is_work & (wanted_mw > LEAST_MW)
    runs_out = (given_mw.sum(axis=1) < wanted_mw - LEAST_MW)[is_needed].any()
    reserve_mwh = held_mwh[course.is_work].min(axis=0)
    found = np.zeros(given_mw.shape) + reserve_mwh / course.lengths_h[course.is_work].sum()
    for number in np.unique(course.side_of[is_needed]):
        own = is_needed & (course.side_of == number)
        mean_mw = np.average(given_mw[own], axis=0, weights=course.lengths_h[own])
        found[own] += mean_mw if runs_out else given_mw[own].max(axis=0)
    return np.asarray(np.minimum(found, course.power_mw))


def _followed(stores: Sequence[Storage], course: Course) -> tuple[Floats, Floats, Floats]:
    """In each piece: what is wanted of them together, what each gives, and the least it holds."""
    energy_mwh = np.array([store.energy_mwh for store in stores])
    rated_mw = np.array([store.power_mw for store in stores])
    charge_mw = np.array([s.power_mw if s.charge_mw is None else s.charge_mw for s in stores])
    efficiency = np.array([store.efficiency or 1.0 for store in stores])
    bare = [replace(store, inflow_profile="") for store in stores]
    networks = [NetworkStores(side.system, bare, side.system.flow) for side in course.sides]
    intact = np.zeros(1, np.intp)
    is_short = np.zeros(len(course.levels), bool)
    for number, side in enumerate(course.sides):
        own = course.side_of == number
        levels, like = np.unique(course.levels[own], return_inverse=True)
        is_short[own] = side.table_mw(intact, levels)[0, like] > LEAST_MW

    def exchanged_mw(at: int, gives: bool, can_mw: Floats) -> Floats:
        """What has the most hours left gives first, and takes last."""
        number = course.side_of[at]
        states = course.sides[number].states(intact, course.levels[at])
        order = np.argsort((-now_mwh if gives else now_mwh) / rated_mw, kind="stable")
        found = networks[number].exchanged_mw(
            states, np.array([gives]), can_mw[None], order[None], checkpoint
        )
        return np.asarray(found[0])

    wanted_mw = np.zeros(len(is_short))
    given_mw = np.zeros(course.power_mw.shape)
    held_mwh = np.zeros(course.power_mw.shape)
    now_mwh = energy_mwh
    for at, length_h in enumerate(course.lengths_h.tolist()):
        power_mw = course.power_mw[at]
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
