"""Which spells may lose load, evaluated without going through their hours."""

from collections.abc import Callable
from itertools import product

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.states import States
from relengine.simulation.chronology.timeline import EventTimeline
from relengine.simulation.system import PowerSystem

_MOST_PROFILES = 3


class Screen:
    """The loss is convex in the levels: none at the corners of a spell's range means none in it."""

    def __init__(
        self, system: PowerSystem, lost_mw: Callable[[States], Floats], is_dc: bool
    ) -> None:
        self._system = system
        self._lost_mw = lost_mw
        levels, columns = system.load_levels
        profiles = levels.shape[1] - 1
        # Less load is never harder to serve where all of it falls alike, or where flows are free.
        is_alike = profiles == 1 and columns.all() and not system.grid.shift_rad.any()
        is_free = not (is_dc and np.isfinite(system.grid.rating_mw).any())
        self._corners: list[tuple[bool, ...]] = []
        if levels.min() < 0:
            return
        if is_alike or (is_free and system.load_peaks_mw.min() >= 0):
            self._corners = [(True,) * profiles]
        elif profiles <= _MOST_PROFILES:
            self._corners = list(product((True, False), repeat=profiles))

    @property
    def cost(self) -> int:
        """In states a spell."""
        return len(self._corners)

    def may_lose(self, line: EventTimeline, spells: slice) -> Flags:
        system = self._system
        is_on = line.is_on[spells]
        found = np.full(len(is_on), not self._corners)
        first = line.profile_hours(line.start[spells])
        last = line.profile_hours(np.ceil(line.end[spells]) - 1)
        loads = system.load_levels[0]
        units = system.unit_levels[0]
        highest = _over(np.maximum, loads, first, last)
        least = _over(np.minimum, units, first, last)
        lowest = _over(np.minimum, loads, first, last) if self.cost > 1 else highest
        for corner in self._corners:
            states = system.states_at(is_on, np.where([True, *corner], highest, lowest), least)
            found |= self._lost_mw(states) > 0
        return found


def _over(extreme: np.ufunc, levels: Floats, first: Ints, last: Ints) -> Floats:
    """Of each profile, from each first hour to its last. The first column is all ones."""
    found = np.ones((len(first), levels.shape[1]))
    for column in range(1, levels.shape[1]):
        inner = extreme.reduceat(levels[:, column], np.column_stack([first, last]).ravel())[::2]
        found[:, column] = extreme(inner, levels[last, column])
    return found
