"""The energy not supplied that the work adds: single failures exactly, and overlaps by sampling.

With F the load shed, and pₑ(t) the probability that event e is on, t after a sound start,

    EENS = ∫ [F(intact) + Σ pₑ(t)·(F(e) − F(intact)) + E(residual)] dt.

What is added is that with the work less that without it, but see `_without_relief`. The integral
is Gauss's, with two points in each piece of time, so arrays are (pieces,). `overlaps` samples the
residual. See Billinton and Allan, Reliability Evaluation of Power Systems, 1996, on operating
reserve and time-dependent risk.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.probability.intervals import Z
from relengine.progress import Progress
from relengine.results.arithmetic import ends_of
from relengine.results.result import Index
from relengine.security.comparison import Comparison, Side
from relengine.security.overlaps import Overlaps, may_overlap
from relengine.security.timeline import Stretch
from relengine.security.work import Work
from relengine.simulation.convergence import Convergence

_GAUSS = 0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)
"""The two points of a piece whose mean stands for the whole of it."""
_LEAST_STATES = 4000
_MOST_BATCHES = 500
_AT_A_TIME = 1_000_000
_SMALL_MIN = 1.0
_BATCHES_IF_SMALL = 6
"""After so many batches, a figure under so many system minutes needs only their precision."""
_CLEAR_ERRORS = 4.0
_FINEST = 0.003
"""It samples on while a limit is within so many standard errors, down to this relative one."""


class AddedRisk(NamedTuple):
    added_mwh: Index
    with_mwh: Index
    without_mwh: Index
    by_piece_mwh: Sequence[Floats]
    """What is added, for each stretch."""
    warnings: tuple[str, ...] = ()


def single_failures_mw(side: Side, levels: Ints, elapsed_h: Floats) -> Floats:
    """For each pair of a level and a time: Σ P(event at that time) · what it adds to the loss."""
    found = np.zeros(len(levels))
    size = max(_AT_A_TIME // len(levels), 1)
    for first in range(0, len(side.losing), size):
        events = side.losing[first : first + size, None]
        more_mw = side.lost_mw(events, levels) - side.intact_mw[levels]
        found += (side.transient.shares(events, elapsed_h) * more_mw).sum(axis=0)
    return found


def listed_mw(comparison: Comparison, levels: Ints, elapsed_h: Floats) -> Floats:
    """What the work adds, outright and by single failures.

    A failure that is older than the recall time has had the work brought back.
    """
    recent_h = elapsed_h.clip(None, comparison.work.recall_h or np.inf)
    return np.asarray(
        comparison.outright_mw[levels]
        + single_failures_mw(comparison.during, levels, recent_h)
        - single_failures_mw(comparison.without, levels, recent_h)
    )


class _RiskBatch(NamedTuple):
    added_mwh: Floats
    """By piece, through all the stretches."""
    without_mwh: float
    variances: Floats
    """Of the sum that is added, of the sum with the work, and of that without it."""
    states: int


@dataclass(frozen=True)
class _Batches:
    stretches: Sequence[tuple[Ints, Floats, Overlaps | None]]
    """The levels and the lengths of the pieces."""
    seed: int

    def __call__(self, number: int) -> _RiskBatch:
        random = np.random.default_rng([self.seed, number])
        by_piece = []
        without_mwh = 0.0
        variances = np.zeros(3)
        states = 0
        for levels, lengths_h, overlaps in self.stretches:
            by_piece.append(np.zeros(len(levels)))
            if overlaps is None:
                continue
            drawn = overlaps.draw(random, number)
            rows = np.arange(len(drawn.pieces))
            added, without = (
                mw * drawn.weights * lengths_h[drawn.pieces]
                for mw in overlaps.residuals_mw(drawn, levels[drawn.pieces], rows)
            )
            by_piece[-1] += np.bincount(drawn.pieces, added, len(levels))
            without_mwh += without.sum()
            states += len(rows)
            sums = np.array([added, added + without, without])
            for stratum in np.split(sums, overlaps.sampler.counts.cumsum()[:-1], axis=1):
                variances += stratum.shape[1] * stratum.var(axis=1, ddof=1)
        return _RiskBatch(np.concatenate(by_piece), without_mwh, variances, states)


def added_risk(
    stretches: Sequence[Stretch],
    comparisons: Sequence[Comparison],
    peak_mw: float,
    progress: Progress,
    under_way_h: float = 0.0,
) -> AddedRisk:
    """`under_way_h` is how long before the timeline the work began. Infinity is the long run."""
    work = comparisons[0].work
    sampling = work.sampling
    listed = []
    parts = []
    without_mwh = 0.0
    for stretch, comparison in zip(stretches, comparisons, strict=True):
        progress.report(0, "The added risk")
        levels = stretch.levels
        lengths_h = stretch.lengths_h
        from_h = under_way_h + stretch.elapsed_h
        times_h = [from_h + along * lengths_h for along in _GAUSS]
        listed.append(lengths_h * np.mean([listed_mw(comparison, levels, t) for t in times_h], 0))
        side = comparison.without
        usual_mw = np.mean([single_failures_mw(side, levels, t) for t in times_h], axis=0)
        without_mwh += float(lengths_h @ (side.intact_mw[levels] + usual_mw))
        overlaps = None
        if may_overlap(comparison):
            overlaps = Overlaps(comparison, levels, from_h, from_h + lengths_h, progress)
        parts.append((levels, lengths_h, overlaps))
    listed_mwh = np.concatenate(listed)
    ends = np.cumsum([len(each) for each in listed])[:-1]
    if not any(overlaps for *_, overlaps in parts):
        by_piece = _without_relief(listed_mwh, listed_mwh)
        whole = Index(float(listed_mwh.sum()) + without_mwh)
        added = Index(float(by_piece.sum()))
        return AddedRisk(added, whole, Index(without_mwh), np.split(by_piece, ends))

    # The watch has no precision of its own: it shows the estimate, and hears Stop.
    watch = Convergence("states", 10**12, None, None, progress, "eens_mwh")
    sampled_mwh = np.zeros(len(listed_mwh))
    sampled_without_mwh = 0.0
    variances = np.zeros(3)
    states = 0
    done = 0.0
    is_done = False
    job = _Batches(parts, sampling.seed)
    with watch.batches(job, _MOST_BATCHES, sampling.workers, sampling.scheduler) as batches:
        for count, batch in enumerate(batches, 1):
            sampled_mwh += batch.added_mwh
            sampled_without_mwh += batch.without_mwh
            variances += batch.variances
            states += batch.states
            net_mwh = listed_mwh + sampled_mwh / count
            by_piece = _without_relief(net_mwh, listed_mwh)
            added_mwh = float(by_piece.sum())
            error, whole_error, usual_error = (np.sqrt(variances) / count).tolist()
            added = _sampled(added_mwh, error)
            usual_mwh = without_mwh + sampled_without_mwh / count
            usual = _sampled(usual_mwh, usual_error)
            whole = _sampled(float(net_mwh.sum()) + usual_mwh, whole_error)
            wanted = _wanted_error(added_mwh, count, peak_mw, work)
            share = min((wanted / error) ** 2 if error else 1, states / _LEAST_STATES)
            # A small risk ends after so many batches, however far from its own precision.
            in_the_end = _wanted_error(added_mwh, _BATCHES_IF_SMALL, peak_mw, work)
            if_small = min((in_the_end / error) ** 2 if error else 1, count / _BATCHES_IF_SMALL)
            done = max(done, share, min(if_small, states / _LEAST_STATES))
            is_done = share >= 1
            if is_done or watch.is_over(states, 0, added, error / (added_mwh or 1), done):
                break
    warnings: tuple[str, ...] = ()
    if watch.was_stopped:
        warnings = ("You stopped it early, so the added risk is less precise.",)
    elif not is_done:
        warnings = ("The added risk did not reach the precision asked for.",)
    return AddedRisk(added, whole, usual, np.split(by_piece, ends), warnings)


def _without_relief(net_mwh: Floats, listed_mwh: Floats) -> Floats:
    """By piece. Hours in which the work lowers the loss must not offset those in which it adds.

    Opening a loop can relieve a branch (Braess's paradox), but that needs no work. Those hours are
    told by the exact part, and dropped as one: cutting each sampled hour at 0 would be biased.
    """
    is_relieved = listed_mwh < 0
    adds = net_mwh[is_relieved].sum() > 0, net_mwh[~is_relieved].sum() > 0
    return np.where(np.where(is_relieved, *adds), net_mwh, 0.0)


def risk_bounds_mwh(
    least: AddedRisk, most: AddedRisk
) -> tuple[tuple[float, float], tuple[float, float]]:
    """The low and the high of what is added, and of the EENS with the work.

    With the work and without it the loss lies between the two, so this is interval arithmetic.
    """
    least_without_mwh, most_without_mwh = (
        (risk.with_mwh.value or 0) - (risk.added_mwh.value or 0) for risk in (least, most)
    )
    least_mwh = ends_of(least.with_mwh)[1]
    most_mwh = ends_of(most.with_mwh)[2]
    low_mwh = max(least_mwh - most_without_mwh, 0.0)
    return (low_mwh, most_mwh - least_without_mwh), (least_mwh, most_mwh)


def _sampled(mean: float, error: float) -> Index:
    return Index(mean, "sampled", max(mean - Z * error, 0.0), mean + Z * error)


def _wanted_error(mwh: float, batches: int, peak_mw: float, work: Work) -> float:
    minute_mwh = peak_mw / 60
    least_mwh = _SMALL_MIN * minute_mwh if batches >= _BATCHES_IF_SMALL else 0.0
    wanted = work.sampling.precision * max(mwh, least_mwh)
    for limit_min in filter(None, work.risk_limits_min):
        limit_mwh = limit_min * minute_mwh
        wanted = min(wanted, max(abs(mwh - limit_mwh) / _CLEAR_ERRORS, _FINEST * limit_mwh))
    return wanted
