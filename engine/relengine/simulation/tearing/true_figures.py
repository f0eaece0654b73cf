"""How often each load truly falls short, in the same transport model and at the same peak."""

from collections.abc import Sequence

import numpy as np

from relengine.arrays import Floats
from relengine.flows.evaluator import TRANSPORT, Evaluator
from relengine.progress import Progress, Share
from relengine.results.result import Index
from relengine.simulation.batches import Batches
from relengine.simulation.critical import Critical
from relengine.simulation.estimates import Estimator
from relengine.simulation.importance import Sampler
from relengine.simulation.likeliest import Likeliest
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.strata import usual_strata
from relengine.simulation.system import PowerSystem

_LISTED_BATCHES = 60
_SAMPLED_BATCHES = 25
_ENOUGH = 1e-13
_MOST_LEFT_OUT = 1e-8
_ROUNDING = 1e-9
Figures = tuple[Sequence[Index], Sequence[Index], Sequence[Index]]
"""By owner: the chance of loss, the mean MW lost, and the frequency."""


def true_figures(
    system: PowerSystem, evaluator: Evaluator, seed: int, progress: Progress
) -> Figures:
    """From a list of the states where that leaves next to nothing out; otherwise from a sample."""
    if system.hours.is_constant:
        likeliest = Likeliest.of(system, _LISTED_BATCHES * system.batch_size, _ENOUGH)
        if likeliest.left_out < _MOST_LEFT_OUT and (
            found := _listed(system, evaluator, likeliest, Share(progress, 0, 0.5))
        ):
            return found
    sampler = Sampler(
        system, usual_strata(system, Critical.of(system, evaluator, Share(progress, 0.5, 0.6)))
    )
    batches = Batches(system, sampler, TRANSPORT, seed)
    estimator = Estimator(system, sampler.heaviest_weight)
    batches.evaluator = evaluator
    sums = batches(0)
    for number in range(1, _SAMPLED_BATCHES):
        progress.report(0.6 + 0.4 * number / _SAMPLED_BATCHES, "Sampling the true frequency")
        sums = sums.plus(batches(number))
    return (
        estimator.of_owners(sums, "chance"),
        estimator.of_owners(sums, "mw"),
        estimator.of_owners(sums, "frequency"),
    )


def _listed(
    system: PowerSystem, evaluator: Evaluator, likeliest: Likeliest, progress: Progress
) -> Figures | None:
    """State enumeration, with the frequency and duration method of Billinton and Allan.

    f = Σ P(s) × rate(s → t), over the states s that are short and t that are not. `shed_mw` has a
    row for each kind of state and a column an owner.
    None if loads of equal cost tie in more states than can be settled.
    """
    period = PeriodEvaluator(system, evaluator)
    listed = likeliest.listed
    size = system.batch_size
    shed_mw = np.zeros((len(likeliest.sets), system.owner_count))
    evaluated = 0
    for first in range(0, len(shed_mw), size):
        progress.report(first / len(shed_mw), "Finding the true frequency")
        states = system.states(system.flags(likeliest.sets[first : first + size]))
        part_mw = period.shed_mw(states)
        if period.has_even_shares:
            if likeliest.left_out + likeliest.chances[first:].sum() > _MOST_LEFT_OUT:
                return None
            break
        shed_mw[first : first + size] = part_mw
        evaluated = first + size
    is_known = np.append(likeliest.kinds < evaluated, False)
    is_short = shed_mw > 0
    left_out = likeliest.left_out + float(likeliest.chances[evaluated:].sum())
    # An event begins as often as it ends, so its ends count both ways across the border.
    often = np.zeros(system.owner_count)
    unseen = left_out * float(system.repair_rates.sum())
    for column in listed.sets.T:
        rows = np.flatnonzero((column >= 0) & is_known[:-1])
        ended = column[rows]
        begun = system.successors[ended]
        after = listed.rows_after(rows, ended, begun)
        rates = listed.chances[rows] * system.repair_rates[ended]
        unseen += float(rates @ ~is_known[after])
        now = is_short[likeliest.kinds[rows]]
        then = is_short[likeliest.kinds[after]]
        often += (rates * is_known[after]) @ np.where(begun[:, None] < 0, now != then, now & ~then)

    def bounded(lows: Floats, more: Floats | float) -> list[Index]:
        if not left_out:
            return [Index(low) for low in lows.tolist()]
        pairs = zip(lows.tolist(), (lows + more).tolist(), strict=True)
        return [
            Index(low, "bounded", low * (1 - _ROUNDING), high * (1 + _ROUNDING))
            for low, high in pairs
        ]

    is_rough = (system.successors >= 0).any() or system.left_mw.any()
    return (
        bounded(likeliest.chances @ is_short, left_out),
        bounded(likeliest.chances @ shed_mw, left_out * system.mean_demand_mw),
        [Index(f, "approximate") for f in often.tolist()] if is_rough else bounded(often, unseen),
    )
