"""All that is found out about a request, before any limit is applied to it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from relengine.grid.network import Network, lost_in
from relengine.model.elements import Branch, Generator
from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import Progress, Share
from relengine.results.frames import Frame
from relengine.studies.decisions.outage_request.judge import Failure, Ids, Judge, Risk
from relengine.studies.decisions.outage_request.network import NetworkJudge
from relengine.studies.decisions.outage_request.settings import NETWORK, RequestSettings, model_of
from relengine.studies.decisions.outage_request.station import StationJudge
from relengine.studies.decisions.outage_request.timeline import ProfileDates, Timeline, elements_in
from relengine.studies.decisions.outage_request.windows import (
    Window,
    better_windows,
    scaled_to,
    windows_around,
)
from relengine.words import natural_order

LEAST_MW = 100 * NO_LOSS_MW


def judge_of(case: Case, settings: RequestSettings, may_be_out: Ids) -> Judge:
    if model_of(case, settings) == NETWORK:
        return NetworkJudge(case, settings, may_be_out)
    return StationJudge(case, settings)


class Trial(NamedTuple):
    """One failure in one hour, with the work and without it."""

    during: Failure
    without: Failure
    hour: int
    others: Ids
    moment: datetime | None
    alone_mw: float = 0.0
    """What is shed during the work with nothing failed. A failure must add to it to count."""

    @property
    def added_mw(self) -> float:
        during_mw, without_mw = self.during.curtailed_mw, self.without.curtailed_mw
        return (
            during_mw - without_mw if during_mw > max(without_mw, self.alone_mw) + LEAST_MW else 0.0
        )

    @property
    def new_loads(self) -> list[str]:
        return sorted(set(self.during.loads) - set(self.without.loads), key=natural_order)

    def loads_beyond(self, limit: float) -> bool:
        """Whether a branch passes this share of its rating, and more so than without the work."""
        return (self.during.loading or 0) > max(limit, self.without.loading or 0) + 1e-4

    @property
    def gravity(self) -> tuple[float, ...]:
        """What the work makes worse goes before what would happen anyway."""
        during = self.during
        if during.lasts_h:  # At a station, an hour until switched is not a month of repair.
            share = (during.rate or 0) * during.lasts_h
            return share * self.added_mw, share * len(self.new_loads), during.curtailed_mw
        overload = during.loading if self.loads_beyond(1) else 0
        figures = self.added_mw, len(self.new_loads), overload, during.curtailed_mw, during.loading
        return *(round(value or 0, 6) for value in figures), during.rate or 0


@dataclass(frozen=True)
class Assessment:
    timeline: Timeline
    alone: Trial
    """The work with nothing failed, where it loses most; or else at the highest load."""
    failures: Sequence[Trial]
    """The gravest first."""
    single_feeds: dict[str, tuple[str, ...]]
    """Each load, with what it newly hangs on."""
    risk: Risk
    windows: Sequence[Window]
    """One for each start, a day apart. The request is the middle one."""
    highest_mw: float
    peak_mw: float
    dates_note: str
    state: Frame
    earliest: datetime

    @property
    def overlaps(self) -> list[PlannedOutage]:
        return list(dict.fromkeys(plan for stage in self.timeline.stages for plan in stage))

    @property
    def better(self) -> list[Window]:
        return better_windows(self.windows, self.earliest)


def assess(case: Case, settings: RequestSettings, progress: Progress) -> Assessment:
    progress.report(0)
    plans = [plan for plan in case[PlannedOutage] if plan.is_complete]
    work, start, end = frozenset(settings.out), settings.start, settings.end
    judge = judge_of(case, settings, work | elements_in(plans))
    hours = judge.hours
    timeline = Timeline.of(hours, start, end, plans) if start and end else Timeline.of_a_year(hours)
    alone: list[Trial] = []
    worst: dict[str, Trial] = {}
    single_feeds: dict[str, tuple[str, ...]] = {}
    for stage, at in timeline.by_stage():
        progress.report(0, "The next failures")
        others, of_stage = elements_in(stage), timeline.hours[at]
        lost_mw = judge.lost_mw(others | work, of_stage) - judge.lost_mw(others, of_stage)
        highest = int(at[judge.net_load_mw[of_stage].argmax()])
        trials = _trials(judge, timeline, highest, others, work)
        alone.append(trials.pop(""))
        if lost_mw.max() > alone[-1].added_mw + LEAST_MW:
            alone.append(_trials(judge, timeline, int(at[lost_mw.argmax()]), others, work)[""])
        for key, trial in trials.items():
            worst[key] = max(worst.get(key, trial), trial, key=lambda each: each.gravity)
        single_feeds |= _single_feeds(case, judge, others, work)
    first = max(alone, key=lambda trial: (trial.gravity[:2], judge.net_load_mw[trial.hour]))
    windows = windows_around(judge, settings, plans, Share(progress, 0, 0.2))
    failures = sorted(worst.values(), key=lambda trial: natural_order(trial.during.title))
    risk = judge.risk(timeline, work, settings.recall_h, Share(progress, 0.2, 1))
    return Assessment(
        timeline,
        first,
        sorted(failures, key=lambda trial: trial.gravity, reverse=True),
        single_feeds,
        risk,
        scaled_to(windows, risk.added_mwh.value),
        float(hours.load_mw[timeline.hours].max()),
        hours.peak_mw,
        ProfileDates(hours).note(start, end) if start and end else "",
        next(judge.frames(first.others | work, first.hour, "")),
        settings.earliest or datetime.min,
    )


def _trials(
    judge: Judge, timeline: Timeline, piece: int, others: Ids, work: Ids
) -> dict[str, Trial]:
    """By key. The work alone has none."""
    hour, moment = int(timeline.hours[piece]), timeline.moment_of(piece)
    during, without = judge.failures(others | work, hour), judge.failures(others, hour)
    trials = {"": Trial(during[""], without[""], hour, others, moment)}
    outright = trials[""]
    for key in during.keys() - {""}:
        usual = without.get(key, without[""])
        usual = usual._replace(loads=(*usual.loads, *outright.new_loads))
        trials[key] = Trial(during[key], usual, hour, others, moment, during[""].curtailed_mw)
    return trials


def _single_feeds(case: Case, judge: Judge, others: Ids, work: Ids) -> dict[str, tuple[str, ...]]:
    def lifelines(out: Ids) -> dict[str, int]:
        """For each load that is fed, a bit for each vertex without which it is not."""
        blocked = {network.number[name] for name in judge.isolated(out) if name in network.number}
        blocked.update(() if judge.closes_ties else network.ties)
        lost = lost_in(network.around, bits, network.all, blocked=blocked)
        loads = zip(network.loads, network.load_buses, strict=True)
        return {load.id: lost[bus] for load, bus in loads if bus in lost}

    network = Network(case)
    bits = [1 << vertex for vertex in range(len(network.ids))]
    before, found = lifelines(others), {}
    for load, needed in lifelines(others | work).items():
        if new := needed & ~before[load]:
            parts = [part for vertex, part in network.parts.items() if new >> vertex & 1]
            kinds = ([p for p in parts if isinstance(p, kind)] for kind in (Branch, Generator))
            named = next(filter(None, kinds), parts)
            found[load] = tuple(sorted((part.id for part in named), key=natural_order))
    return found
