"""The chance of each event at a time t after a moment at which all was sound.

An element with the long-run unavailability q and the repair time r is out with the chance
q·(1 − exp(−t / (r·(1 − q)))). Its tripped stages fill in the same way, but in their switching
time, and its isolation is the rest. See Billinton and Allan, Reliability Evaluation of
Engineering Systems, 1992, on time-dependent probabilities.
"""

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.simulation.system import PowerSystem

_LEAST_H = 1e-3


class Transient:
    """In the methods, `events` and `elapsed_h` broadcast together. Infinity is the long run."""

    def __init__(self, system: PowerSystem) -> None:
        self._chances = system.chances
        self._shares = long_run_shares(system)
        tripped = np.flatnonzero(system.is_tripped)
        isolated = system.successors[tripped]
        self._tripped = np.bincount(isolated, self._shares[tripped], len(system.events))
        self._tripped_h = np.ones(len(system.events))
        self._tripped_h[isolated] = system.event_hours[tripped].clip(_LEAST_H)
        self._whole = self._shares + self._tripped
        self._whole_h = (system.event_hours * (1 - self._whole)).clip(_LEAST_H)

    def shares(self, events: Ints, elapsed_h: Floats) -> Floats:
        """The chance that each is on, and is the one of its owner's that counts."""
        whole = -self._whole[events] * np.expm1(-elapsed_h / self._whole_h[events])
        tripped = -self._tripped[events] * np.expm1(-elapsed_h / self._tripped_h[events])
        return np.asarray(whole - tripped).clip(0)

    def chances(self, events: Ints, elapsed_h: Floats) -> Floats:
        """As `PowerSystem.chances`, with which the events are drawn independently."""
        filled = self.shares(events, elapsed_h) / self._shares[events].clip(1e-300)
        return np.asarray(self._chances[events] * filled.clip(1e-12, 1))


def long_run_shares(system: PowerSystem) -> Floats:
    """Of the time in which each event is on, and none of its owner's that ranks before it."""
    order = np.lexsort((system.ranks, system.owners))
    off = np.log1p(-system.chances[order])
    before = off.cumsum() - off
    before -= before[np.searchsorted(system.owners[order], system.owners[order])]
    return np.asarray(system.chances * np.exp(before)[order.argsort()])
