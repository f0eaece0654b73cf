"""The listed outages of the network."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.progress import Progress
from relengine.simulation.enumeration import Enumeration
from relengine.simulation.system import PowerSystem

KINDS = ("No line out", "Single outages", "Common modes", "Double outages", "Three or more")


@dataclass(frozen=True)
class Outages:
    system: PowerSystem
    sets: Ints
    chances: Floats
    left_out: float
    peak_mw: Floats
    """What each loses at the peak with no unit failed."""

    @staticmethod
    def of(
        system: PowerSystem,
        order: int,
        cutoff: float,
        lost_mw: Callable[[Flags], Floats],
        size: int,
        progress: Progress,
    ) -> "Outages":
        among = np.arange(system.unit_events, len(system.events))
        listed = Enumeration.of(system, among, order, cutoff)
        peak_mw = np.zeros(len(listed.sets))
        for first in range(0, len(peak_mw), size):
            progress.report(0, f"{first:,} of {len(peak_mw):,} outages at the peak")
            peak_mw[first : first + size] = lost_mw(system.flags(listed.sets[first : first + size]))
        is_whole = len(listed.sets) == 2 ** len(among)
        return Outages(
            system, listed.sets, listed.chances, listed.left_out * (not is_whole), peak_mw
        )

    @cached_property
    def orders(self) -> Ints:
        return np.asarray((self.sets >= 0).sum(axis=1))

    @cached_property
    def kinds(self) -> Ints:
        """Each one's place in `KINDS`."""
        is_common = np.array([*(e.kind == "common mode" for e in self.system.events), False])
        is_single = (self.orders <= 1) & ~is_common[self.sets[:, 0]]
        return np.where(is_single, self.orders, self.orders.clip(None, 3) + 1)
