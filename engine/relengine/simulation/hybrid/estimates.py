"""The sampled indices, with the outages that were left out in their upper ends."""

from dataclasses import replace

import numpy as np

from relengine.probability.moments import Moments
from relengine.results.result import Index
from relengine.simulation.batches import Sums
from relengine.simulation.estimates import Estimator, Measure, Split, sampled
from relengine.simulation.hybrid.outages import ListedOutages


class BoundedEstimator(Estimator):
    def __init__(self, outages: ListedOutages, heaviest_weight: float, has_losses: bool) -> None:
        """`has_losses`: the lines take some power, so even a perfect network adds something."""
        super().__init__(system := outages.system, heaviest_weight)
        self.adds_nothing &= not has_losses
        self._left_out = outages.bounded_chance
        fastest = float(system.repair_rates[system.unit_events :].max(initial=0))
        ones = np.ones(system.owner_count)
        self._most = {
            "chance": ones,
            "mw": system.mean_demand_mw,
            "frequency": ones * fastest * (outages.orders.max() + 1),
        }
        self.unsolved = {"chance": 0.0, "mw": 0.0}
        """The part of the estimate that is in states with no AC solution, and may be no loss."""

    def unlisted(self, measure: Measure, owner: int = 0) -> float:
        """If every outage that is not listed lost the whole load."""
        return self._left_out * float(self._most[measure][owner])

    def _widened(self, index: Index, measure: Measure, owner: int = 0, floor: float = 0.0) -> Index:
        if index.low is None or index.high is None:
            return index
        low = max(index.low - self.unsolved.get(measure, 0.0), min(floor, index.low))
        high = index.high + self.unlisted(measure, owner)
        return replace(index, low=low, high=min(high, 1.0) if measure == "chance" else high)

    def of_listed(self, sums: Sums) -> Index:
        """The MW lost, with the samples' own interval."""
        return super().split(sums, "mw").whole

    def split(self, sums: Sums, measure: Measure) -> Split:
        whole, generation, network = super().split(sums, measure)
        whole = self._widened(whole, measure, floor=generation.value or 0)
        return Split(whole, generation, self._widened(network, measure))

    def of_owners(self, sums: Sums, measure: Measure) -> list[Index]:
        whole, *rest = super().of_owners(sums, measure)
        own = (i if i is whole else self._widened(i, measure, at) for at, i in enumerate(rest, 1))
        return [whole, *own]


def columns_of(moments: Moments, unseen: float) -> list[Index]:
    columns = zip(*moments.estimate(), moments.heaviest / moments.count, strict=True)
    return [sampled(mean, error, heaviest, unseen) for mean, error, heaviest in columns]
