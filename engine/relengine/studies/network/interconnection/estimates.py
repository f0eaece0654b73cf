"""Each area alone, exactly; and under each plan, by samples that lean on that."""

import math

import numpy as np

from relengine.adequacy.figures import exact_indices
from relengine.adequacy.risk import Risk
from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.moments import Moments
from relengine.results.arithmetic import weighted_sum
from relengine.results.result import Basis, Index, missing
from relengine.simulation.estimates import UNSEEN, fastest_ending, sampled
from relengine.studies.common.network.figures import without_repair_times
from relengine.studies.network.interconnection.areas import Areas
from relengine.studies.network.interconnection.batch import MEASURES, Sums
from relengine.studies.network.interconnection.plans import ALONE, JOINED, Plans
from relengine.words import listed
from relresources.messages import Message


class Estimator:
    """Owner 0 is the whole, which is short when any area is."""

    def __init__(self, areas: Areas, plans: Plans) -> None:
        self._areas = areas
        self._plans = plans
        system = areas.system
        exact = []
        by_hour = []
        for alone in map(areas.alone, range(len(areas.names))):
            risk = Risk(alone.units, alone.hours)
            by_hour.append(risk.by_hour())
            exact.append(exact_indices(alone, risk, by_hour[-1]))
        chances = np.array([each.lolp for each in by_hour]).clip(0, 1)
        with np.errstate(divide="ignore"):
            any_short = -np.expm1(np.log1p(-chances).sum(axis=0))
        self.day_weights = np.column_stack(
            [
                self._day_weights(any_short, system.net_load_mw),
                *map(self._day_weights, chances, areas.load_mw.T),
            ]
        )
        basis: Basis = (
            "exact" if all(own["lolp"].basis == "exact" for own in exact) else "approximate"
        )
        whole = {
            "lolp": Index(float(any_short.mean()), basis),
            "edns_mw": weighted_sum([(1, own["edns_mw"]) for own in exact]),
            "lole_d": Index(float((any_short * self.day_weights[:, 0]).mean()), basis),
        }
        # An area's loss begins one of the whole if no other is short. Onsets in one hour overlap.
        rest_sound = [np.delete(1 - chances, at, axis=0).prod(axis=0) for at in range(len(exact))]
        passages = (np.array([each.passages for each in by_hour]) * rest_sound).sum(axis=0)
        is_exact = system.hours.is_constant and all(own["lolf"].basis == "exact" for own in exact)
        often = float(passages.mean()) * HOURS_PER_YEAR / system.hours.step_h
        whole["lolf"] = Index(often, "exact" if is_exact else "approximate")
        self._exact = [whole, *exact]
        self._has_common_units = any(e.takes_out for e in system.events[system.unit_events :])
        self._unknown = without_repair_times(system)

    def _day_weights(self, risk: Floats, load_mw: Floats) -> Floats:
        """Each day counts by its riskiest hour."""
        hours = self._areas.system.hours
        day = np.arange(len(hours.day_starts)).repeat(np.diff(hours.day_starts, append=len(risk)))
        peaks = np.lexsort((-load_mw, -risk, day))[hours.day_starts]
        return np.bincount(peaks, None, len(risk)) * hours.per_day * len(risk)

    def _means(self, sums: Sums, owner: int, measure: str) -> tuple[Floats, Floats, Floats]:
        """By plan: the means, their errors, and the most that one state has added."""
        moments = sums.moments[owner * len(MEASURES) + MEASURES.index(measure)]
        exact = self._exact[owner].get(measure)
        totals = moments.sums.sum(axis=0)
        if (
            exact
            and exact.value
            and totals[-1] > 0
            and (measure != "lolf" or exact.basis == "exact")
        ):
            means, errors = moments.estimate(_slopes(moments), exact.value)
            if measure != "lolf" and not self._has_common_units:
                means = np.minimum(means, exact.value)
        else:
            means, errors = moments.estimate()
        if (owner, measure) == (0, "edns_mw"):  # So that the areas add up.
            owners = range(1, len(self._exact))
            means = np.sum([self._means(sums, each, measure)[0] for each in owners], axis=0)
        return means, errors, moments.heaviest / moments.count

    def relative_error(self, sums: Sums) -> float:
        """Of the energy that all lose when joined."""
        means, errors, _ = self._means(sums, 0, "edns_mw")
        if means[JOINED] <= 0:
            return math.inf if self._exact[0]["lolp"].value else 0.0
        return float(errors[JOINED] / means[JOINED])

    def index(self, sums: Sums, owner: int, measure: str, plan: int = JOINED) -> Index:
        if measure == "lolf" and self._unknown:
            return missing(
                Message("no repair time is known for {unknown}", unknown=listed(self._unknown, 4))
            )
        exact = None if self._has_common_units else self._exact[owner].get(measure)
        is_near = (self._areas.ends == owner - 1).any(axis=1) | (owner == 0)
        is_alone = not self._plans.capacities_mw[plan, is_near].any()
        if exact and (is_alone or not self._exact[owner]["lolp"].value):
            return exact
        means, errors, heaviest = self._means(sums, owner, measure)
        unseen = UNSEEN * heaviest[ALONE] or self._most_unseen(sums, owner, measure)
        found = sampled(means[plan], errors[plan], heaviest[plan], unseen)
        if measure == "lolp" and (found.high or 0) > 1:
            return Index(min(found.value or 0, 1.0), "sampled", min(found.low or 0, 1.0), 1.0)
        return found

    def _most_unseen(self, sums: Sums, owner: int, measure: str) -> float:
        """Where no sample lost load even alone. A tie never adds to what is lost."""
        system = self._areas.system
        if not self._has_common_units:
            return self._exact[owner][measure].value or 0.0
        most = {
            "lolp": 1.0,
            "edns_mw": float(system.most_demand_mw[0]),
            "lole_d": system.hours.period_h / 24,
            "lolf": fastest_ending(system),
        }
        return UNSEEN * most[measure] / sums.worth.count

    def worths_mw(self, sums: Sums) -> list[Index]:
        """Of each tie. None saves more than the areas would lose alone."""
        heaviest = sums.worth.heaviest / sums.worth.count
        alone = self.index(sums, 0, "edns_mw", ALONE)
        unseen = UNSEEN * heaviest.max(initial=0) or alone.high or alone.value or 0.0
        return [
            sampled(*each, unseen) for each in zip(*sums.worth.estimate(), heaviest, strict=True)
        ]

    def saved_mw(self, sums: Sums, owner: int, plan: int = JOINED) -> Index:
        alone, joined = (self.index(sums, owner, "edns_mw", each) for each in (ALONE, plan))
        saved = max((alone.value or 0) - (joined.value or 0), 0.0)
        if joined.basis != "sampled" or plan == ALONE:
            return Index(saved)
        low = (alone.low or alone.value or 0) - (joined.high or 0)
        high = (alone.high or alone.value or 0) - (joined.low or 0)
        return Index(saved, "sampled", max(low, 0.0), max(high, saved))


def _slopes(moments: Moments) -> Floats:
    """How far each plan follows the control: fully with weak ties, and hardly with strong ones."""
    centres = moments.sums * moments.sums[:, -1:] / moments.counts[:, None]
    spreads = (moments.products - centres).sum(axis=0)
    if spreads[-1] <= 1e-12 * moments.squares[:, -1].sum():
        return np.zeros(len(spreads) - 1)
    return np.asarray(spreads[:-1] / spreads[-1]).clip(0, 1)
