"""What the samples show, by outage and by kind of outage."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from relengine.adequacy.risk import ByHour, Risk
from relengine.arrays import Floats, Ints
from relengine.results.arithmetic import times
from relengine.results.result import (
    Index,
    missing,
)
from relengine.simulation.estimates import Measure, sampled
from relengine.simulation.events import Event
from relengine.simulation.hybrid.batch import HybridTotals, levels_of
from relengine.simulation.hybrid.estimates import BoundedEstimator, columns_of
from relengine.simulation.hybrid.outages import KINDS, ListedOutages
from relresources.messages import joined


@dataclass(frozen=True)
class HybridFindings:
    outages: ListedOutages
    totals: HybridTotals
    estimator: BoundedEstimator

    @cached_property
    def generation(self) -> ByHour:
        return Risk(self.outages.system.units, self.outages.system.hours).by_hour()

    @property
    def period_h(self) -> float:
        return self.outages.system.hours.period_h

    def at_level(self, by_hour: Floats | float, level: int) -> float:
        """The sum over the period's hours at this level of load."""
        return self.period_h * float((by_hour * (levels_of(self.outages.system) == level)).mean())

    def split(self, key: str, factor: float = 1.0) -> list[Index]:
        if key not in self.totals.splits:
            return [missing("in AC it needs a run with the load at its peak")] * (len(KINDS) + 1)
        unseen = self._unseen("mw" if key.endswith("mw") else "chance")
        return [times(index, factor) for index in columns_of(self.totals.splits[key], unseen)]

    def split_by_area(self, lost: list[Index]) -> tuple[Floats, Floats]:
        """Each area's EENS as generation's part and the network's, which is the rest: (areas,)."""
        alone_mwh = self.estimator.generation_mw(self.totals.sums)[1:] * self.period_h
        lost_mwh = np.array([index.value or 0.0 for index in lost])
        own_mwh = np.minimum(alone_mwh[: len(lost)], lost_mwh)
        return own_mwh, lost_mwh - own_mwh

    def _unseen(self, measure: Measure) -> float:
        if self.estimator.adds_nothing:
            return 0.0
        most_mw = float(self.outages.system.most_demand_mw[0])
        return self.estimator.unseen(self.totals.sums, measure, most_mw)

    @cached_property
    def ranked(self) -> Ints:
        outages = self.outages
        return np.lexsort((-outages.chances, -outages.peak_mw.round(6), -self.totals.mw))

    def added_mwh(self, rows: Ints) -> Index:
        totals = self.totals
        count = self.totals.sums.mw.count
        mw = totals.mw[rows].sum()
        squares = totals.squares[rows].sum()
        error = np.sqrt(max(squares - mw**2 / count, 0))
        all_lost_mw = self.outages.chances[rows].sum() * self.outages.system.mean_demand_mw[0]
        heaviest = totals.heaviest[rows].max(initial=0)
        unseen = self._unseen("mw")
        found = sampled(mw / count, error / count, heaviest / count, min(unseen, all_lost_mw))
        return times(found, self.period_h)

    def title(self, row: int, title_of: Callable[[Event], str]) -> str:
        events = sorted(at for at in self.outages.sets[row].tolist() if at >= 0)
        return (
            joined((title_of(self.outages.system.events[at]) for at in events), " + ") or KINDS[0]
        )

    def elements_of(self, events: list[int]) -> tuple[str, ...]:
        chosen = (self.outages.system.events[at] for at in events if at >= 0)
        names = (e.elements for e in chosen)
        return tuple(dict.fromkeys(name for each in names for name in each if name))

    def at_peak(self, basis: Index) -> tuple[Index, Index, Index]:
        """The probability of a loss: by generation, added by the network, and in all."""
        alone = float(self.generation.lolp[self.outages.system.peak_hour])
        added = self.split("peak")[-1]
        if added.value is None:
            return Index(alone, basis.basis), added, added
        if self.estimator.adds_nothing or alone >= 1:
            return Index(alone, basis.basis), Index(0.0), Index(alone, basis.basis)
        added = replace(added, high=(added.high or 0) + self.outages.bounded_chance)
        value, low, most = (
            min(alone + (v or 0), 1.0) for v in (added.value, added.low, added.high)
        )
        return Index(alone, basis.basis), added, Index(value, "sampled", low, most)
