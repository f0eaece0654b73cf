"""The listed outages of the network."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.progress import Progress
from relengine.simulation.enumeration import Enumeration
from relengine.simulation.importance import Forcing, Sample
from relengine.simulation.strata import forcing_of
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relresources.messages import Message

KINDS = ("No line out", "Single outages", "Common modes", "Double outages", "Three or more")


@dataclass(frozen=True)
class ListedOutages:
    """Contingency enumeration: P(x) = Π P(xᵢ), equation 4 of El-Sayed.

    `sets` has a row an outage, of event numbers that −1 pads.
    """

    system: PowerSystem
    listed: Enumeration
    left_out: float
    peak_mw: Floats
    """What each loses at the peak with no unit failed."""
    samples_the_rest: bool = False
    """Outages that are not listed count as they fall in the samples. Otherwise they are bounded."""

    @staticmethod
    def of(
        system: PowerSystem,
        order: int,
        cutoff: float,
        lost_mw: Callable[[Ints], Floats],
        size: int,
        progress: Progress,
    ) -> "ListedOutages":
        among = np.arange(system.unit_events, len(system.events))
        listed = Enumeration.of(system, among, order, cutoff)
        peak_mw = np.zeros(len(listed.sets))
        for first in range(0, len(peak_mw), size):
            progress.report(
                first / len(peak_mw),
                Message(
                    "{done:,} of {count:,} outages at the peak", done=first, count=len(peak_mw)
                ),
            )
            peak_mw[first : first + size] = lost_mw(listed.sets[first : first + size])
        is_whole = len(listed.sets) == 2 ** len(among)
        return ListedOutages(system, listed, listed.left_out * (not is_whole), peak_mw)

    @property
    def sets(self) -> Ints:
        return self.listed.sets

    @property
    def chances(self) -> Floats:
        return self.listed.chances

    @property
    def bounded_chance(self) -> float:
        return 0.0 if self.samples_the_rest else self.left_out

    def in_turn(self, seed: int) -> Forcing | None:
        """The single and double outages. A deeper one is sampled as it falls."""
        sets = np.random.default_rng(seed).permutation(self.sets[np.isin(self.orders, (1, 2))])
        forcing = forcing_of(sets, np.ones(len(sets)))
        return forcing and forcing._replace(is_in_turn=True)

    def under(self, sample: Sample) -> tuple[Sample, Ints, Ints]:
        """With each state's outage, which is −1 if it is not listed, and its place in `KINDS`."""
        units = self.system.unit_events
        on = self.system.counted(Events.of_flags(sample.is_on))
        sets = on.only(on.events >= units).sets()
        rows = self.listed.rows_of(sets)
        if not self.samples_the_rest:
            for weights in (sample.weights, sample.hourless_weights):
                weights[rows < 0] = 0
            sample.is_on[rows < 0] = False
        return sample, rows, self._kinds_of(sets)

    @cached_property
    def orders(self) -> Ints:
        return np.asarray((self.sets >= 0).sum(axis=1))

    @cached_property
    def kinds(self) -> list[int]:
        """The places in `KINDS` of all that count."""
        found = set(self._kinds_of(self.sets).tolist())
        if self.samples_the_rest and self.left_out:
            found |= set(range(min(self.orders.max() + 2, len(KINDS) - 1), len(KINDS)))
        return sorted(found)

    def _kinds_of(self, sets: Ints) -> Ints:
        orders = (sets >= 0).sum(axis=1)
        is_common = np.array([*(e.kind == "common mode" for e in self.system.events), False])
        is_single = (orders <= 1) & ~is_common[sets[:, 0]]
        return np.asarray(np.where(is_single, orders, orders.clip(None, 3) + 1))
