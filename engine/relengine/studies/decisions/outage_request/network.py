"""A request on a network, judged by the state evaluator."""

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.flows.evaluator import Evaluator
from relengine.flows.grid import Grid
from relengine.flows.schedule import Schedule
from relengine.model.project import Case
from relengine.parallel.executors import in_order
from relengine.probability.capacity import NO_LOSS_MW
from relengine.probability.intervals import Z, skewed_interval
from relengine.progress import SILENT, Progress
from relengine.results.frames import Frame
from relengine.results.result import Index
from relengine.simulation.critical import Critical
from relengine.simulation.events import with_perfect_elements
from relengine.simulation.importance import Sampler
from relengine.simulation.strata import usual_strata
from relengine.studies.common.convergence import Convergence
from relengine.studies.common.network.replay import frames_of, key_of, struck
from relengine.studies.common.network.settings import flow_of, system_of
from relengine.studies.common.states.estimates import NOT_REACHED, UNSEEN
from relengine.studies.decisions.outage_request.draws import Batches, Pair, Worked
from relengine.studies.decisions.outage_request.judge import Failure, Ids, Risk
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.timeline import (
    Timeline,
    elements_in,
    without_curves,
)
from relengine.words import listed

_LEAST_STATES, _MOST_BATCHES, _MOST_WITH_NO_LOSS, _LEVELS = 10_000, 2000, 10, 10


class NetworkJudge:
    closes_ties = False

    def __init__(self, case: Case, settings: RequestSettings, may_be_out: Ids) -> None:
        self._case, self._settings = case, settings
        whole = replace(settings, out=())
        system, self._flow = system_of(without_curves(case), whole), flow_of(case, whole)
        grid = system.grid
        self._emergency = Grid.of(case, (), True)
        self._system = Worked(
            grid,
            system.units,
            system.events,
            system.hours,
            system.load_peaks_mw,
            system.protection,
            system.flow,
            system.weather,
        )
        self._evaluator = Evaluator(grid, self._flow)
        self.hours, self.net_load_mw = system.hours, system.net_load_mw

    def isolated(self, out: Ids) -> Ids:
        return out

    def _at(self, out: Ids, hours: Ints) -> Worked:
        return replace(self._system.within(hours), out=out)

    def _pair(self, others: Ids, work: Ids, hours: Ints, recall_h: float | None) -> Pair:
        return Pair(self._at(others | work, hours), self._at(others, hours), recall_h)

    def lost_mw(self, out: Ids, hours: Ints) -> Floats:
        distinct, back = np.unique(hours, return_inverse=True)
        is_on = np.zeros((len(distinct), len(self._system.events)), bool)
        at = np.arange(len(distinct))
        return self._at(out, distinct).lost_mw(self._evaluator, is_on, at)[back]

    def _outright_mw(self, others: Ids, work: Ids, hours: Ints) -> Floats:
        return self.lost_mw(others | work, hours) - self.lost_mw(others, hours)

    def _sampler(self, system: Worked, progress: Progress) -> Sampler:
        return Sampler(system, usual_strata(system, Critical.of(system, self._evaluator, progress)))

    def added_mw(self, others: Ids, work: Ids, hours: Ints, recall_h: float | None) -> Floats:
        """One batch of states at a few levels of the load, with a curve through them."""
        outright_mw, net_mw = self._outright_mw(others, work, hours), self.net_load_mw[hours]
        if not self._system.chances.any():
            return outright_mw
        wanted_mw = net_mw.max() - np.ptp(net_mw) * np.linspace(0, 1, _LEVELS) ** 1.5
        levels = np.array(list(dict.fromkeys(np.abs(net_mw - wanted_mw[:, None]).argmin(axis=1))))
        sampler = self._sampler(self._at(others | work, hours[levels[:1]]), SILENT)
        drawn = sampler.draw(np.random.default_rng(self._settings.seed))
        pair = self._pair(others, work, hours[levels], recall_h)
        rows, means_mw = np.arange(sampler.size), np.zeros(len(levels))
        for number, level in enumerate(levels):
            at, lost_mw = np.full(len(rows), number), np.full(len(rows), outright_mw[level])
            more_mw, without_mw = pair.losses_mw(self._evaluator, drawn.is_on[rows], at, lost_mw)
            means_mw[number] = more_mw @ drawn.weights[rows] / sampler.size
            if not self.hours.levels:  # What loses nothing will not at a lower load.
                rows = rows[(more_mw != 0) | (without_mw > 0) | (lost_mw > 0)]
        # Risk rises by a like factor with each MW, so the curve is drawn through its logarithms.
        scale_mw = 1e-4 * np.abs(means_mw).max() or 1.0
        curve = np.interp(net_mw, net_mw[levels[::-1]], np.arcsinh(means_mw[::-1] / scale_mw))
        return np.asarray(outright_mw + scale_mw * np.sinh(curve))

    def risk(
        self, timeline: Timeline, work: Ids, recall_h: float | None, progress: Progress
    ) -> Risk:
        settings, hours, known_mwh = self._settings, timeline.hours, 0.0
        pairs, outright_mw, intact_mw = [], np.zeros(len(hours)), np.zeros(len(hours))
        for stage, at in timeline.by_stage():
            others = elements_in(stage)
            pairs.append(self._pair(others, work, hours, recall_h))
            intact_mw[at] = self.lost_mw(others, hours[at])
            outright_mw[at] = self.lost_mw(others | work, hours[at]) - intact_mw[at]
            known_mwh += float(pairs[-1].known_mw(at) @ timeline.lengths_h[at])
        known_mwh += float(outright_mw @ timeline.lengths_h)
        if not self._system.chances.any():
            return Risk(Index(known_mwh), Index(known_mwh + float(intact_mw @ timeline.lengths_h)))
        weakest = max((pair.during for pair in pairs), key=lambda system: len(system.out))
        sampler = self._sampler(weakest, progress)
        batches = Batches(
            pairs,
            timeline.stage_of,
            timeline.lengths_h,
            outright_mw,
            sampler,
            self._flow,
            settings.seed,
        )
        batches.evaluator = self._evaluator
        most = _MOST_BATCHES * sampler.size
        watch = Convergence(
            "states", most, settings.precision, None, progress, "eens_mwh", _LEAST_STATES
        )
        results = in_order(
            batches,
            _MOST_BATCHES,
            progress,
            settings.workers,
            settings.scheduler,
            lambda: watch.fraction,
        )
        with closing(results):
            sums, number = next(results), 1
            while True:
                added, whole, error = _estimates(sums, number, known_mwh)
                seen = int(sums[:, 2].max())
                if watch.is_over(number * sampler.size, seen, added, error):
                    break
                is_in_vain = not seen and number >= _MOST_WITH_NO_LOSS
                if is_in_vain or (more := watch.next_of(results)) is None:
                    break
                heaviest = np.maximum(sums[:, 3], more[:, 3])
                sums, number = sums + more, number + 1
                sums[:, 3] = heaviest
        if watch.was_stopped:
            return Risk(added, whole, ("You stopped it early, so the added risk is less precise.",))
        if seen and watch.fell_short:
            return Risk(added, whole, ("The added risk did not reach the precision asked for.",))
        return Risk(added, whole)

    def _one_at_a_time(self, out: Ids, hour: int) -> Worked:
        system = self._at(out, np.array([hour]))
        return replace(
            system, events=with_perfect_elements(system.events, system.grid), weather=None
        )

    def failures(self, out: Ids, hour: int) -> dict[str, Failure]:
        system, evaluator = self._one_at_a_time(out, hour), self._evaluator
        grid, events, rating_mw = system.grid, system.events, self._emergency.rating_mw
        tried = [-1] + [
            at for at, e in enumerate(events) if e.kind != "stuck breaker" and e.owner not in out
        ]
        has_loadings = evaluator.is_dc and np.isfinite(rating_mw).any()
        schedule, found = Schedule(self._system.grid, self._system.intact), {}
        for first in range(0, len(tried), system.batch_size):
            part = tried[first : first + system.batch_size]
            states = system.states(system.flags(np.array(part)[:, None]))
            verdict = evaluator.judge(states)
            evaluator.confirm(states, verdict)
            if has_loadings:
                flows_mw = evaluator.flows_mw(states, *schedule.of(states))
                loadings = np.abs(flows_mw) / rating_mw.clip(NO_LOSS_MW)
            for row, at in enumerate(part):
                if verdict.is_tied[row].any() and (at < 0 or not verdict.lost_mw[0]):
                    evaluator.level(states, verdict, np.array([row]))
                shed = np.flatnonzero(verdict.shed_mw[row]).tolist()
                loads = tuple(grid.loads[load].id for load in shed)
                failure = Failure("", "", (), None, float(verdict.lost_mw[row]), loads)
                if has_loadings:
                    worst = int(loadings[row].round(9).argmax())
                    failure = failure._replace(
                        loading=float(loadings[row, worst]), branch=grid.edges[worst].id
                    )
                if at >= 0:
                    event = events[at]
                    is_shared = event.kind == "common mode"
                    failure = failure._replace(
                        key=key_of(event),
                        title=event.title,
                        elements=tuple(sorted(event.takes_out)) if is_shared else (event.owner,),
                        rate=event.failure_rate or None,
                    )
                found[failure.key] = failure
        return found

    def frames(self, out: Ids, hour: int, key: str) -> Iterator[Frame]:
        system = self._one_at_a_time(out, hour)
        states, bare = struck(self._case, system, [key], out)
        names, failed = listed(sorted(out)), [e.title for e in system.events if key_of(e) == key]
        caption = f"With {names} out and {failed[0]} failed" if failed else f"With {names} out"
        bare = replace(bare, caption=caption, lit=bare.lit | out)
        when = f"at a load of {self.hours.load_mw[hour]:,.0f} MW"
        return frames_of(
            system,
            states,
            bare,
            self._flow,
            when,
            Schedule(self._system.grid, self._system.intact),
            self._emergency,
        )


def _estimates(sums: Floats, batches: int, known_mwh: float) -> tuple[Index, Index, float]:
    """The energy added; the whole with the work; and the error of the first over the second."""
    (more, without), errors = (
        (sums[:, 0] / batches).tolist(),
        (sums[:, 1] ** 0.5 / batches).tolist(),
    )
    heaviest, reason = (sums[:, 3] / batches).tolist(), ""
    if not sums[0, 2]:
        low, high, reason = 0.0, UNSEEN * heaviest[1], NOT_REACHED * (not known_mwh)
    elif more > 0 and not known_mwh:
        low, high = skewed_interval(more, errors[0], heaviest[0])
    else:
        low, high = more - Z * errors[0], more + Z * errors[0]
    added = Index(known_mwh + more, "sampled", known_mwh + low, known_mwh + high, reason)
    # The errors are added as if they went together, which is the worst that they can do.
    whole, spread = known_mwh + more + without, Z * sum(errors)
    error = errors[0] / whole if whole > 0 else math.inf
    return added, Index(whole, "sampled", max(whole - spread, 0.0), whole + spread), error
