"""State sampling (non-sequential Monte Carlo), batch by batch until the EENS is precise enough.

An index is the mean of w·F(x) over the states x, with F the loss in a state and w its likelihood
ratio. `importance` draws the states, `estimates` makes the indices and `convergence` stops it.
"""

import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from relengine.flows.evaluator import Evaluator
from relengine.progress import Progress, Share
from relengine.results.arithmetic import times
from relengine.simulation.adaptive_sampling import adaptive_strata
from relengine.simulation.batches import Batches, Sums
from relengine.simulation.convergence import Convergence, SamplingPlan
from relengine.simulation.critical import Critical
from relengine.simulation.estimates import Estimator
from relengine.simulation.importance import Sampler
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.system import PowerSystem

_LEAST_STATES = 10_000
"""With fewer, rare outages make the intervals lie."""
_MOST_BATCHES = 10_000
_MOST_WITH_NO_LOSS = 50


class Sampled(NamedTuple):
    estimator: Estimator
    sums: Sums
    watch: Convergence


def adaptive_batches(system: PowerSystem, flow: str, seed: int, progress: Progress) -> Batches:
    evaluator = Evaluator(system.grid, flow)
    critical = Critical.of(system, evaluator, Share(progress, 0, 0.8))
    sampler = Sampler(system, adaptive_strata(system, evaluator, critical, Share(progress, 0.8, 1)))
    batches = Batches(system, sampler, flow, seed)
    batches.evaluator = evaluator
    return batches


def sample(
    batches: Batches, settings: SamplingPlan, progress: Progress, states: int | None = None
) -> Sampled:
    """At least so many `states` if they are given, and otherwise until the precision."""
    system = batches.system
    sampler = batches.sampler
    estimator = Estimator(system, sampler.heaviest_weight)
    most = math.ceil(states / sampler.size) if states else _MOST_BATCHES
    precision = None if states else settings.precision
    if _is_always_served(system, batches.evaluator):
        estimator.adds_nothing = True
        most = 1
        precision = None
    watch = Convergence(
        "states",
        most * sampler.size,
        precision,
        None,
        progress,
        key="eens_mwh",
        least=_LEAST_STATES,
    )
    with watch.batches(batches, most, settings.workers, settings.scheduler) as drawn:
        for number, sums in enumerate(accumulate(drawn, Sums.plus), start=1):
            lost_mwh = times(estimator.split(sums, "mw").whole, system.hours.period_h)
            is_in_vain = precision and not sums.losses and number >= _MOST_WITH_NO_LOSS
            error = estimator.relative_error(sums)
            if watch.is_over(sums.mw.count, sums.losses, lost_mwh, error) or is_in_vain:
                break
    return Sampled(estimator, sums, watch)


def _is_always_served(system: PowerSystem, evaluator: Evaluator) -> bool:
    """With no outage data there is one state, and no need to sample it."""
    if system.events:
        return False
    loses_at_peak = evaluator.lost_mw(system.intact) > 0
    return not PeriodEvaluator(system, evaluator).may_lose(np.array([[-1]]), loses_at_peak)[0]
