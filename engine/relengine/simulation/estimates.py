"""Indices: the exact figure of generation, plus a sample of what the network adds."""

import math
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from relengine.adequacy.risk import Risk
from relengine.adequacy.units import TWO_STATE
from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.intervals import skewed_interval
from relengine.probability.moments import Moments
from relengine.results.result import Index
from relengine.simulation.batches import Sums
from relengine.simulation.system import PowerSystem

Measure = Literal["chance", "mw", "frequency"]
UNSEEN = 3.69
"""With none seen, the count expected is under this with 97.5 % confidence."""
NOT_REACHED = "no sample reached it"


class Split(NamedTuple):
    whole: Index
    generation: Index
    network: Index


class Estimator:
    def __init__(self, system: PowerSystem, heaviest_weight: float) -> None:
        self._system = system
        self._heaviest_weight = heaviest_weight
        risk = Risk(system.units, system.hours)
        grid = system.grid
        totals = risk.totals()
        self._exact = {"chance": totals.lolp, "mw": totals.edns_mw, "frequency": totals.lolf}
        self._is_rough = risk.is_gridded or risk.is_merged
        self._has_rough_frequency = not risk.has_nested_hours or any(
            unit.model != TWO_STATE for unit in system.units
        )
        self._unsupplied = system.intact.is_cut_off[0] & (system.load_peaks_mw > 0)
        """Of each load: whether it has no path even with nothing failed."""
        levels, columns = system.load_levels
        always = system.by_owner(1.0 * (self._unsupplied & (levels.min(axis=0)[columns] > 0)))
        self._is_certain = always > 0
        """Of each owner: whether it is short in every hour."""
        self.adds_nothing = not (
            system.chances[system.unit_events :].any()
            or np.isfinite(grid.rating_mw).any()
            or len(np.unique(grid.islands[[*grid.unit_nodes, *grid.load_nodes]])) > 1
        )

    def relative_error(self, sums: Sums) -> float:
        means, errors = sums.mw.estimate()
        whole = self._exact["mw"] + means[-1]
        return float(errors[-1] / whole) if whole > 0 and sums.losses else math.inf

    def unseen(self, sums: Sums, measure: Measure, most_mw: float) -> float:
        """The most that losses which no sample met could add, if they weigh as those that did."""
        weight = float(sums.chance.heaviest[0]) or self._heaviest_weight
        most = {"chance": 1, "mw": most_mw, "frequency": fastest_ending(self._system)}[measure]
        return UNSEEN * weight * most / sums.mw.count

    def split(self, sums: Sums, measure: Measure) -> Split:
        moments: Moments = getattr(sums, measure)
        exact = self._exact[measure]
        means, errors = moments.estimate()
        is_rough = self._is_rough or (measure == "frequency" and self._has_rough_frequency)
        generation = Index(exact, "approximate" if is_rough else "exact")
        is_certain = measure == "chance" and exact >= 1
        is_endless = measure == "frequency" and not fastest_ending(self._system)
        if self.adds_nothing or is_certain or is_endless:
            return Split(generation, generation, Index(0.0))
        if self._is_certain[0] and measure != "mw":
            whole = Index(1.0 if measure == "chance" else 0.0)
            return Split(whole, generation, replace(generation, value=(whole.value or 0) - exact))
        added = means[-1]
        error = errors[-1]
        heaviest = moments.heaviest[-1] / moments.count
        if measure == "mw" and self._unsupplied.any():  # Their loss is known, so it is not sampled.
            sampled_mw = moments.estimate(self.shares(sums, measure), exact)[0][:-1]
            off_mw = (self._system.mean_demand_mw - sampled_mw)[-len(self._unsupplied) :]
            added += off_mw @ self._unsupplied
        if not heaviest:
            usual_mw = sums.mw.sums[:, 0].sum() / (sums.chance.sums[:, 0].sum() or 1)
            low = 0.0
            high = self.unseen(sums, measure, usual_mw or self._system.most_demand_mw[0])
        elif measure == "frequency":  # The network can also join two losses into one.
            low, high = (v - exact for v in interval_of(exact + added, error, heaviest))
        else:
            low, high = interval_of(added, error, heaviest)
        most = 1 - exact if measure == "chance" else math.inf
        ends = [float(np.clip(v, -exact, most)) for v in (added, low, high)]
        reason = "" if heaviest else NOT_REACHED
        whole = Index(
            exact + ends[0], "sampled", exact + ends[1], exact + ends[2], reason * (not exact)
        )
        return Split(whole, generation, Index(ends[0], "sampled", ends[1], ends[2], reason))

    def shares(self, sums: Sums, measure: Measure) -> Floats:
        """Each owner's part in what generation loses. Those of the energy add up."""
        moments: Moments = getattr(sums, measure)
        parts = moments.controlled if moments.controlled[0] else moments.sums.sum(axis=0)[:-1]
        shares = parts / (parts[0] or 1)
        if measure == "mw":
            shares[1:] /= shares[1 + len(self._system.areas) : -1].sum() or 1
        return np.asarray(shares)

    def generation_mw(self, sums: Sums) -> Floats:
        return self.shares(sums, "mw")[:-1] * self._exact["mw"]

    def of_owners(self, sums: Sums, measure: Measure) -> list[Index]:
        moments: Moments = getattr(sums, measure)
        whole = self.split(sums, measure).whole
        system = self._system
        shares = self.shares(sums, measure)
        means, errors = moments.estimate(shares, self._exact[measure])
        peaks_mw = system.most_demand_mw
        most = (whole.high or whole.value or 0.0) if measure != "frequency" else math.inf
        found = [whole]
        first_load = 1 + len(system.areas)
        for at in range(1, system.owner_count):
            mean = max(float(means[at]), 0.0)
            heaviest = moments.heaviest[at] / moments.count
            if not peaks_mw[at] or not most:
                found.append(Index(0.0))
            elif self._is_certain[at] and measure != "mw":
                found.append(Index(1.0 if measure == "chance" else 0.0))
            elif measure == "mw" and at >= first_load and self._unsupplied[at - first_load]:
                found.append(Index(float(system.mean_demand_mw[at])))
            elif peaks_mw[at] == peaks_mw[0]:
                found.append(whole)
            elif not (heaviest and mean):
                found.append(unreached(min(self.unseen(sums, measure, peaks_mw[at]), most)))
            else:
                low, high = interval_of(mean, errors[at], heaviest)
                # Its share of the control is subtracted, so a heavy state that falls on another
                # owner lowers it: by that share, the long tail is on the low side too.
                lean = max(high + low - 2 * mean, 0.0)
                low = max(low - float(shares[at].clip(0, 1)) * lean, 0.0)
                mean = min(mean, most) if measure == "chance" else mean
                found.append(Index(mean, "sampled", min(low, mean), max(min(high, most), mean)))
        return found


def cause_shares(causes: Moments) -> list[Index]:
    means, errors = causes.estimate()
    whole = float(means.sum()) or 1.0
    found = []
    for mean, error, heaviest in zip(means, errors, causes.heaviest / causes.count, strict=True):
        low, high = interval_of(mean, error, heaviest)
        found.append(Index(float(mean) / whole, "sampled", low / whole, min(high / whole, 1.0)))
    return found


def fastest_ending(system: PowerSystem) -> float:
    """The yearly rate at which a loss may end: by a repair, or with none by the next hour."""
    hourly = 0.0 if system.hours.is_constant else HOURS_PER_YEAR / system.hours.step_h
    return float(system.repair_rates.max(initial=0)) or hourly


def unreached(high: float) -> Index:
    """With no room for any, the zero is exact."""
    return Index(0.0, "sampled", 0.0, float(high), NOT_REACHED) if high else Index(0.0)


def sampled(mean: float, error: float, heaviest: float, unseen: float) -> Index:
    """`unseen` bounds it where no sample reached it."""
    if mean <= 0:
        return unreached(2 * error + unseen)
    return Index(float(mean), "sampled", *interval_of(mean, error, heaviest))


def interval_of(mean: float, error: float, heaviest: float) -> tuple[float, float]:
    if mean <= 0:
        return 0.0, float(2 * error + heaviest)
    return skewed_interval(float(mean), max(float(error), 1e-8 * float(mean)), float(heaviest))


def sampled_savings(savings: Moments, energy: Index, cost: Index) -> list[list[Index]]:
    """Each element's improvement potential: in energy, and then in cost.

    A ratio estimator: its share of what the same states lose, times the whole figure. `savings`
    has, for each of the two, a column an element and a last one for that loss.
    """
    means, errors = savings.estimate()
    columns = np.array([means, errors, savings.heaviest / savings.count])
    found = []
    for whole, own in zip((energy, cost), np.hsplit(columns, 2), strict=True):
        scale = (whole.value or 0.0) / (own[0, -1] or 1.0)
        most = whole.high or whole.value or 0.0
        found.append([_saving(most, *(scale * each)) for each in own.T[:-1]])
    return found


def _saving(most: float, mean: float, error: float, heaviest: float) -> Index:
    low, high = interval_of(mean, error, heaviest)
    return Index(max(float(mean), 0.0), "sampled", low, max(min(high, most), float(mean)))
