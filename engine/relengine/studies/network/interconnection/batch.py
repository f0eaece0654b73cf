"""One batch of states, each judged under every plan."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.capacity import NO_LOSS_MW
from relengine.probability.moments import Moments
from relengine.simulation.importance import Sample, Sampler, Stratum
from relengine.simulation.tilts import Margin, Tilt, tilt_like
from relengine.studies.network.interconnection.areas import Areas
from relengine.studies.network.interconnection.plans import JOINED, Plans
from relengine.studies.network.interconnection.sharing import lacking_mw

MEASURES = ("lolp", "edns_mw", "lolf", "lole_d")
_CELLS = 2_000_000
_TIE_OUT = 0.6
_TRIALS = 2
_TRIAL_BATCHES = 5
_LEARNT = 1.5


class Sums(NamedTuple):
    moments: list[Moments]
    """By owner, the whole first, and then by measure. A column a plan, beside generation alone."""
    worth: Moments
    """A column for each tie that is tried: the MW that are lost without it, and not with it."""
    losses: int

    def plus(self, other: "Sums") -> "Sums":
        moments = [a + b for a, b in zip(self.moments, other.moments, strict=True)]
        return Sums(moments, self.worth + other.worth, self.losses + other.losses)


class Batches:
    def __init__(self, areas: Areas, plans: Plans, day_weights: Floats, seed: int) -> None:
        """`day_weights` are by hour and owner: over the hours, their mean counts the days."""
        self._areas = areas
        self._plans = plans
        self._day_weights = day_weights
        self._seed = seed
        size = np.clip(_CELLS // (len(areas.names) ** 2 * len(plans.capacities_mw)), 200, 2000)
        size = min(int(size), areas.system.batch_size)
        strata = first = [Stratum(share, tilt) for tilt, share in self._tilts()]
        for trial in range(_TRIALS):
            trying = Sampler(areas.system, strata, _TRIAL_BATCHES * size)
            strata = first + self._learnt(self._draw(trying, trial), sum(s.share for s in first))
        self._sampler = Sampler(areas.system, strata, size)
        self.counts = self._sampler.counts
        self.size = self._sampler.size

    def _learnt(self, trial: Sample, share: float) -> list[Stratum]:
        """Like the joined losses of an uncounted trial: by area, with a tie out or none."""
        system = self._areas.system
        is_on = trial.is_on
        hours = trial.hours
        lost_mw = self._lost_mw(is_on, hours, JOINED + 1)[:, 1:, JOINED] * trial.weights[:, None]
        is_cut = is_on[:, system.unit_events :].any(axis=1)
        kinds = [mw for area in lost_mw.T for mw in (area * is_cut, area * ~is_cut) if mw.any()]
        sizes = np.array([mw.sum() for mw in kinds]) ** 0.7
        return [
            Stratum(_LEARNT * share * size / sizes.sum(), tilt_like(system, is_on, hours, mw))
            for mw, size in zip(kinds, sizes.tolist(), strict=True)
        ]

    def _draw(self, sampler: Sampler, number: int) -> Sample:
        """The states in which an area is short."""
        drawn = sampler.draw(np.random.default_rng([self._seed, number]))
        margins_mw = self._areas.margins_mw(drawn.is_on, drawn.hours)
        return drawn.part(np.flatnonzero((margins_mw < -NO_LOSS_MW).any(axis=1)))

    def _tilts(self) -> Iterator[tuple[Tilt, float]]:
        """Each area short, alone and past its ties; each pair of neighbours; and the whole."""
        areas = self._areas
        system = self._areas.system
        count = len(self._areas.names)
        own = np.eye(count, dtype=bool)
        pairs = np.unique(own[areas.ends].any(axis=1), axis=0)
        groups = [(group, 1 / count) for group in own]
        groups += [(group, 0.5 / len(pairs)) for group in pairs if count > 2]
        usual = system.chances[system.unit_events :]
        whole = Margin(system, np.ones(len(system.units), bool), areas.load_mw.sum(axis=1))
        whole_slope = whole.slope_to()
        for group, share in [(np.ones(count, bool), 1.0), *groups]:
            margin = Margin(system, areas.has_unit @ group, areas.load_mw @ group)
            is_border = group[areas.ends].sum(axis=1) == 1
            import_mw = float(self._plans.capacities_mw[JOINED, is_border].sum())
            slope = margin.slope_to()
            slopes = [0, slope / 2, slope, margin.slope_to(0.02 * system.hours.peak_mw)]
            if not group.all():
                slopes = [slope, margin.slope_to(import_mw / 3), margin.slope_to(import_mw)]
            for each in slopes:
                yield margin.tilted(each), share
            if not group.all():  # Short while the others have little to spare.
                own_tilt = margin.tilted(slope)
                all_tilt = whole.tilted(whole_slope)
                both = all_tilt._replace(chances=np.maximum(own_tilt.chances, all_tilt.chances))
                yield both, share
            is_aimed = areas.takes_out[system.unit_events :] @ is_border
            is_aimed |= [bool(e.takes_out) for e in system.events[system.unit_events :]] or False
            if is_aimed.any():
                likelier = np.maximum(usual, is_aimed * min(_TIE_OUT, 2 / is_aimed.sum()))
                for each in (slope / 2, slope):
                    yield _with(margin.tilted(each), likelier * (usual > 0)), share / 2

    def __call__(self, number: int) -> Sums:
        system = self._areas.system
        counts = self.counts
        is_on, hours, weights, parts, _ = self._draw(self._sampler, number + _TRIALS)
        lost_mw = self._lost_mw(is_on, hours, len(self._plans.capacities_mw))
        is_short = lost_mw > 0
        # In a coherent system the repairs that could end a loss, less the failures that could
        # deepen it, average to its frequency.
        rates = is_on @ system.repair_rates - ~is_on @ system.failure_rates
        own = slice(system.unit_events)
        unit_rates = (
            is_on[:, own] @ system.repair_rates[own] - ~is_on[:, own] @ system.failure_rates[own]
        )
        counted = is_short[:, :, [0, JOINED, -1]]
        often = counted * np.column_stack([rates, rates, unit_rates])[:, None]
        if not system.hours.is_constant:
            was_short = self._lost_mw(is_on, system.hours.before[hours], JOINED + 1) > 0
            often += (counted & ~was_short) * HOURS_PER_YEAR / system.hours.step_h
        days = counted * self._day_weights[hours][:, :, None]

        def moments(values: Floats | Flags) -> Moments:
            table = values * weights[:, None]
            return Moments.of(counts, parts, table[:, :-1], table[:, -1], 0 * weights)

        gains_mw = lost_mw[:, 0, [*self._plans.without.values(), JOINED]] - lost_mw[:, 0, [JOINED]]
        return Sums(
            [
                moments(values[:, owner])
                for owner in range(lost_mw.shape[1])
                for values in (is_short, lost_mw, often, days)
            ],
            moments(gains_mw * (gains_mw > NO_LOSS_MW)),
            int(is_short[:, 0, JOINED].sum()),
        )

    def _lost_mw(self, is_on: Flags, hours: Ints, plans: int) -> Floats:
        """By state, owner and plan. A last plan has the areas alone with no common mode."""
        areas = self._areas
        count = len(self._areas.names)
        margins_mw = areas.margins_mw(is_on, hours)
        is_up = ~(is_on @ areas.takes_out)
        ties_mw = np.zeros((plans, len(is_on), count, count))
        for tie, (one, other) in enumerate(areas.ends.tolist()):
            capacity_mw = self._plans.capacities_mw[:plans, tie, None]
            ties_mw[:, :, one, other] += np.where(is_up[:, tie], capacity_mw, 0)
        both_ways_mw = (ties_mw + ties_mw.swapaxes(2, 3)).reshape(-1, count, count)
        found = lacking_mw(np.tile(margins_mw, (plans, 1)), both_ways_mw).reshape(
            plans, len(is_on), count
        )
        is_own = np.arange(is_on.shape[1]) < areas.system.unit_events
        alone_mw = -areas.margins_mw(is_on & is_own, hours)
        found = np.concatenate([found, [alone_mw * (alone_mw > NO_LOSS_MW)]]).transpose(1, 2, 0)
        return np.concatenate([found.sum(axis=1, keepdims=True), found], axis=1)


def _with(tilt: Tilt, chances: Floats) -> Tilt:
    return tilt._replace(chances=np.concatenate([tilt.chances, chances]))
