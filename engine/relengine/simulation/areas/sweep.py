"""The same sampled states under every size of the ties, and in the hours of the peaks."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.flows.evaluator import Evaluator
from relengine.flows.states import States
from relengine.parallel.executors import in_order
from relengine.probability.capacity import NO_LOSS_MW
from relengine.probability.moments import Moments
from relengine.progress import Progress
from relengine.simulation.areas.plans import ALONE, JOINED, Plans
from relengine.simulation.areas.sharing import (
    SurplusEvaluator,
    settled_by_area_mw,
    without_edges,
)
from relengine.simulation.convergence import SamplingPlan
from relengine.simulation.importance import Sampler, Stratum
from relengine.simulation.strata import one_failure
from relengine.simulation.tilts import Margin

_SWEPT_AT_ONE_PERCENT = 12_000
_SWEPT_BATCHES = (2, 100)

_FOR_DAYS = 5.0
Swept = dict[str, Moments]
"""Each has its columns in the order of these axes. Owner 0 is the whole, and then come the areas.

`mw` and `chance`: by plan and owner. `worth`: by tie that is tried.
`hours`, `days` and `peak`: by plan (alone, joined), cause (generation, network) and owner.
"""


def sweep_sampler(plans: Plans, joined: Sampler, day_weights: Floats) -> Sampler:
    """Half as the joined areas are sampled; half with an area short, alone or past weak ties.

    The hours that the days count by are drawn more often, as they are few.
    """
    areas = plans.areas
    system = areas.system
    share = sum(stratum.share for stratum in joined.strata) / len(areas.names)

    def own() -> Iterator[Stratum]:
        for area in range(len(areas.names)):
            margin = Margin(system, areas.has_unit[:, area], areas.load_mw[:, area])
            short = margin.tilted(margin.slope_to())
            ties_mw = plans.sizes_mw[(areas.ends == area).any(axis=1)].sum()
            yield Stratum(0.4 * share, short)
            yield Stratum(0.3 * share, short, one_failure(system))
            yield Stratum(0.3 * share, margin.tilted(margin.slope_to(ties_mw / 2)))

    plain, *strata = [*joined.strata, *own()]
    counts_a_day = day_weights.any(axis=(1, 2))
    for at, stratum in enumerate(strata):
        hours = stratum.tilt.hours * np.where(counts_a_day, _FOR_DAYS, 1.0)
        strata[at] = stratum._replace(tilt=stratum.tilt._replace(hours=hours / hours.sum()))
    return Sampler(system, [plain, *strata])


@dataclass
class Sweep:
    """Importance sampling with common random numbers: E[loss under p] ≈ Σ wᵢ lossₚ(xᵢ) / n.

    Since every plan p meets the same states xᵢ, their differences are far closer than their means.
    """

    plans: Plans
    sampler: Sampler
    flow: str
    seed: int
    from_surplus: bool
    day_weights: Floats
    """By hour, plan and owner. Over the hours, the mean of those that are short counts the days."""

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_evaluators"}

    @cached_property
    def _evaluators(self) -> dict[int, Evaluator]:
        """As studied, and then by rising capacity."""
        plans = self.plans
        return {
            plan: SurplusEvaluator(plans.areas, plans.grid(plan), self.flow)
            if self.from_surplus
            else Evaluator(plans.grid(plan), self.flow)
            for plan in dict.fromkeys([JOINED, *plans.swept[1:]])
        }

    def __call__(self, number: int) -> Swept:
        areas = self.plans.areas
        system = areas.system
        for evaluator in self._evaluators.values():
            evaluator.forget()
        drawn = self.sampler.draw(np.random.default_rng([self.seed, number, 1]))
        levels = system.load_levels[0][drawn.hours], system.unit_levels[0][drawn.hours]

        def moments(values: Floats | Flags, weights: Floats = drawn.weights) -> Moments:
            table = values.reshape(len(weights), values[0].size) * weights[:, None]
            at = np.flatnonzero(table.any(axis=1))
            none = np.zeros(len(at))
            return Moments.of(self.sampler.counts, drawn.parts[at], table[at], none, none)

        lost_mw = self._lost_mw(
            system.states_at(drawn.is_on, *levels), len(self.plans.capacities_mw)
        )
        gains_mw = lost_mw[:, list(self.plans.without.values()), 0] - lost_mw[:, [JOINED], 0]
        by_cause = at_peak = _by_cause(lost_mw, areas.margins_mw(drawn.is_on, *levels))
        if not system.hours.is_constant:
            peaks = system.states_at(drawn.is_on, *areas.peak_levels)
            peak_mw = self._lost_mw(peaks, JOINED + 1)
            at_peak = _by_cause(peak_mw, areas.margins_mw(drawn.is_on, *areas.peak_levels))
        return {
            "mw": moments(lost_mw),
            "chance": moments(lost_mw > 0),
            "worth": moments(gains_mw * (np.abs(gains_mw) > NO_LOSS_MW)),
            "hours": moments(by_cause),
            "days": moments(by_cause * self.day_weights[drawn.hours][:, :, None]),
            "peak": moments(at_peak, drawn.hourless_weights),
        }

    def _lost_mw(self, states: States, plans: int) -> Floats:
        """By state, plan and owner, for the first `plans`.

        Of a plan that lacks one tie, only the whole's is found.
        """
        areas = self.plans.areas
        joined = self._evaluators[JOINED]
        found = np.zeros((len(states.demand_mw), plans, 1 + len(areas.names)))
        alone_mw = joined.unserved_mw(without_edges(states, areas.ties))
        found[:, ALONE, 0] = alone_mw.sum(axis=1)
        found[:, ALONE, 1:] = alone_mw @ areas.has_load
        joined_mw = joined.lost_mw(states)
        # A state that is sound with weaker ties, and as studied, is taken to be so with stronger.
        losing = rows = np.flatnonzero(found[:, ALONE, 0] + joined_mw)
        for plan in (plan for plan in self._evaluators if plan < plans):
            if not len(rows):
                break
            evaluator = self._evaluators[plan]
            part = states.part(rows)
            lost_mw = joined_mw[rows] if plan == JOINED else evaluator.lost_mw(part)
            if isinstance(evaluator, SurplusEvaluator):
                shed_mw = evaluator.shared_mw(part, lost_mw, alone_mw[rows])
            else:
                shed_mw = settled_by_area_mw(evaluator, part, areas.has_load.astype(float))
            found[rows, plan] = np.column_stack([lost_mw, shed_mw @ areas.has_load])
            if plan != JOINED:
                rows = rows[lost_mw + joined_mw[rows] > 0]
        for tie, plan in self.plans.without.items():
            if plan < plans and len(losing):
                part = without_edges(states.part(losing), areas.ties[[tie]])
                found[losing, plan, 0] = joined.lost_mw(part)
        return found


def _by_cause(lost_mw: Floats, margins_mw: Floats) -> Flags:
    """By state, plan, cause and owner: whether it is short.

    Generation is the cause where a perfect network would fall short too: the area's own when it is
    alone, and that of all the areas, with perfect ties, when they are joined.
    """
    is_short = lost_mw[:, : JOINED + 1] > 0
    lacks_units = np.empty(is_short.shape, bool)
    lacks_units[:, ALONE, 1:] = margins_mw < -NO_LOSS_MW
    lacks_units[:, ALONE, 0] = lacks_units[:, ALONE, 1:].any(axis=1)
    lacks_units[:, JOINED] = margins_mw.sum(axis=1, keepdims=True) < -NO_LOSS_MW
    return np.stack([is_short & lacks_units, is_short & ~lacks_units], axis=2)


def run_sweep(sweep: Sweep, plan: SamplingPlan, progress: Progress) -> Swept:
    """The number of states grows as 1 / precision²."""
    states = _SWEPT_AT_ONE_PERCENT * (0.01 / plan.precision) ** 2
    least, most = _SWEPT_BATCHES
    count = min(max(round(states / sweep.sampler.size), least), most)
    found: Swept = {}
    done = 0
    batches = in_order(sweep, count, progress, plan.workers, plan.scheduler, lambda: done / count)
    with closing(batches):
        for done, batch in enumerate(batches, start=1):
            found = {key: found[key] + own if found else own for key, own in batch.items()}
            progress.report(done / count, "Other tie capacities")
    return found
