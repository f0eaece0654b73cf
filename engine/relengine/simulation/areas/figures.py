"""Each area's indices, alone and joined, split into generation and network."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, get_args

import numpy as np

from relengine.adequacy.risk import Risk, worst_hours
from relengine.arrays import Floats, Ints
from relengine.model.demand import Hours
from relengine.results.arithmetic import ends_of, times, weighted_sum
from relengine.results.result import Basis, Index
from relengine.simulation.areas.partition import Areas
from relengine.simulation.areas.plans import ALONE, JOINED, Plans
from relengine.simulation.areas.sweep import Swept
from relengine.simulation.batches import Sums
from relengine.simulation.estimates import UNSEEN, Estimator, Measure, Split, sampled

_GENERATION = 0
_NETWORK = 1


class SampledSystem(NamedTuple):
    """A sample of one system's states, as the study composite takes it."""

    estimator: Estimator
    sums: Sums


class AreaShortages:
    """What each owner would lose with a perfect network, by convolution. Owner 0 is the whole.

    Areas that stand alone are independent in each hour: P(any is short) = 1 − Π (1 − Pᵢ).
    """

    def __init__(self, areas: Areas) -> None:
        system = areas.system
        hours = system.hours
        peak = hours.only(np.array([system.peak_hour]))
        peaks_mw = areas.load_at(areas.peak_levels[0])
        members = np.column_stack([np.ones(len(system.units), bool), areas.has_unit]).T
        loads_mw = [hours.load_mw, *areas.load_mw.T]
        chances = []
        at_peak = []
        weights = []
        self.basis: Basis = "exact"
        for has_unit, load_mw, peak_mw in zip(
            members, loads_mw, [peaks_mw.sum(axis=1), *peaks_mw.T], strict=True
        ):
            units = [system.units[at] for at in np.flatnonzero(has_unit).tolist()]
            risk = Risk(units, hours.with_load(load_mw))
            chances.append(risk.by_hour().lolp)
            at_peak.append(Risk(units, peak.with_load(peak_mw)).by_hour().lolp)
            weights.append(_day_weights(hours, worst_hours(units, risk.hours)))
            self.basis = self.basis if risk.is_exact else "approximate"
        self.by_hour: Floats = np.array(chances).clip(0, 1)
        """By owner and hour: the chance of a shortage, with the whole's units pooled."""
        self._at_peak = np.array(at_peak).clip(0, 1)
        riskiest = np.lexsort((system.net_load_mw, _any_short(self.by_hour))).argsort()
        apart = [_day_weights(hours, hours.daily_peaks(riskiest.astype(float))), *weights[1:]]
        self.day_weights: Floats = np.array([apart, weights]).transpose(2, 0, 1)
        """By hour, plan (alone, joined) and owner."""

    def of(self, key: str, owner: int, plan: int) -> Index:
        """`hours`, `days` or `peak`; of an area alone, or of the whole."""
        chances = self._at_peak if key == "peak" else self.by_hour
        own = _any_short(chances) if (owner, plan) == (0, ALONE) else chances[owner]
        if key == "days":
            own = own * self.day_weights[:, plan, owner]
        return Index(float(own.mean()), self.basis)


def _any_short(by_owner: Floats) -> Floats:
    return np.asarray(1 - (1 - by_owner[1:]).prod(axis=0))


def _day_weights(hours: Hours, worst: Ints) -> Floats:
    """Each day counts by its worst hour alone."""
    count = len(hours.load_mw)
    return np.asarray(np.bincount(worst, None, count) * hours.per_day * count)


@dataclass(frozen=True)
class AreaFigures:
    """Owner 0 is the whole, which is short when any area is. Then come the areas."""

    plans: Plans
    generation: AreaShortages
    alone: Mapping[int, SampledSystem]
    """Of each owner that is an area with load."""
    joined: SampledSystem
    swept: Swept
    heaviest_weight: float
    """Of the sweep's sampler."""

    @property
    def areas(self) -> Areas:
        return self.plans.areas

    def _plan(self, plan: int) -> int:
        return plan if self.plans.total_mw(plan) else ALONE

    def split(self, measure: Measure, owner: int, plan: int = JOINED) -> Split:
        if owner and owner not in self.alone:
            return Split(Index(0.0), Index(0.0), Index(0.0))
        if self._plan(plan) == JOINED:
            return self._joined(measure, owner)
        if owner:
            return self.alone[owner].estimator.split(self.alone[owner].sums, measure)
        if measure == "chance":
            return self.by_cause("hours", 0, ALONE)
        weights = self._others_sound if measure == "frequency" else dict.fromkeys(self.alone, 1.0)
        parts = zip(*(self.split(measure, each, ALONE) for each in weights), strict=True)
        found = Split(*(weighted_sum(list(zip(weights.values(), p, strict=True))) for p in parts))
        if measure == "frequency" and not self.areas.system.hours.is_constant:
            return Split(*(Index(index.value, "approximate") for index in found))
        return found

    @cached_property
    def _of_joined(self) -> dict[Measure, tuple[Split, list[Index]]]:
        estimator, sums = self.joined
        return {
            measure: (estimator.split(sums, measure), estimator.of_owners(sums, measure))
            for measure in get_args(Measure)
        }

    def _joined(self, measure: Measure, owner: int) -> Split:
        """An area's part in generation's loss is its share of the states in which all are short."""
        estimator, sums = self.joined
        whole, by_owner = self._of_joined[measure]
        loaded = self.areas.system.areas
        if not (owner and loaded):
            return whole
        column = 1 + loaded.index(self.areas.names[owner - 1])
        own = by_owner[column]
        share = float(estimator.shares(sums, measure)[column])
        by_units = min(max(share, 0.0) * (whole.generation.value or 0), own.value or 0)
        by_network = (own.value or 0) - by_units
        return Split(own, Index(by_units, "approximate"), Index(by_network, "approximate"))

    @cached_property
    def _others_sound(self) -> dict[int, float]:
        """An area's loss begins one of the whole only if no other is short: f = Σ fᵢ Π (1 − Pⱼ).

        Each Pⱼ is taken in the hours in which area i is short.
        """
        chances = {}
        for owner in self.alone:
            added = self.split("chance", owner, ALONE).network.value or 0
            chances[owner] = (self.generation.by_hour[owner] + added).clip(1e-300, 1)
        found = {}
        for owner, own in chances.items():
            sound = np.prod([1 - p for other, p in chances.items() if other != owner], axis=0)
            found[owner] = float((own * sound).sum() / own.sum())
        return found

    def by_cause(self, key: str, owner: int, plan: int = JOINED) -> Split:
        """From the sweep: the chance of loss in all `hours` or at the `peak`; or the `days`."""
        hours = self.areas.system.hours
        most = hours.period_h / 24 if key == "days" else 1.0
        if (owner and owner not in self.alone) or (hours.is_constant and key != "hours"):
            return Split(*(times(index, most) for index in self.split("chance", owner, plan)))
        plan = self._plan(plan)
        shape = 2, 2, 1 + len(self.areas.names)
        by_units, by_network = (
            self._sampled(key, int(np.ravel_multi_index((plan, cause, owner), shape)), most)
            for cause in (_GENERATION, _NETWORK)
        )
        if plan == ALONE or not owner:
            by_units = self.generation.of(key, owner, plan)
        runs = [run for at, run in self.alone.items() if owner in (0, at)]
        if all(run.estimator.adds_nothing for run in (runs if plan == ALONE else [self.joined])):
            by_network = Index(0.0)
        whole = weighted_sum([(1, by_units), (1, by_network)])
        return Split(_at_most(whole, most), by_units, _at_most(by_network, most))

    @cached_property
    def _estimates(self) -> dict[str, tuple[Floats, Floats]]:
        return {key: moments.estimate() for key, moments in self.swept.items()}

    def _sampled(self, key: str, column: int, most: float) -> Index:
        """`most` is what one state can lose, which bounds what no sample met."""
        moments = self.swept[key]
        means, errors = self._estimates[key]
        heaviest = moments.heaviest / moments.count
        unseen = UNSEEN * (heaviest.max() or self.heaviest_weight * most / moments.count)
        return sampled(means[column], errors[column], heaviest[column], unseen)

    def on_curve(self, measure: Measure, owner: int, plan: int) -> Index:
        """A ratio estimate: the sweep's curve, scaled to pass through the closer runs' figures."""
        if plan in (ALONE, JOINED) or (owner and owner not in self.alone):
            return self.split(measure, owner, plan).whole
        width = 1 + len(self.areas.names)
        most = float(self.areas.system.most_demand_mw[0]) if measure == "mw" else 1.0
        found = self._sampled(measure, plan * width + owner, most)
        means = self._estimates[measure][0]
        pins = {0.0: 0.0}
        for each in (JOINED, ALONE):
            if mean := float(means[each * width + owner]):
                pins[mean] = self.split(measure, owner, each).whole.value or 0.0
        swept, closer = zip(*sorted(pins.items()), strict=True)
        if value := min(found.value or 0.0, swept[-1]):
            found = times(found, float(np.interp(value, swept, closer)) / value)
        return _at_most(found, most)

    def worth_mw(self, tie: int) -> Index:
        """What more is lost without it. A tie that draws flow through a weak area may do harm."""
        column = list(self.plans.without).index(tie)
        found = self._sampled("worth", column, float(self.areas.system.most_demand_mw[0]))
        mean, error = (float(each[column]) for each in self._estimates["worth"])
        if mean < 0 and error:
            return Index(mean, "sampled", mean - 1.96 * error, mean + 1.96 * error)
        return found

    def saved_mw(self, owner: int, plan: int = JOINED) -> Index:
        if self._plan(plan) == ALONE:
            return Index(0.0)
        alone = ends_of(self.on_curve("mw", owner, ALONE))
        joined = ends_of(self.on_curve("mw", owner, plan))
        saved = alone[0] - joined[0]
        low = alone[1] - joined[2]
        high = alone[2] - joined[1]
        return Index(saved, "sampled", low, high) if low < high else Index(saved)


def _at_most(index: Index, most: float) -> Index:
    value, low, high = (min(end, most) for end in ends_of(index))
    if index.low is None:
        return replace(index, value=value)
    return replace(index, value=value, low=low, high=high) if low < high else Index(value)
