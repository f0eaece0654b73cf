"""A period's requests judged together: their verdicts, their conflicts, and dates that clear those.

Work that is approved has its place. The other requests are added in the order in which they were
made, so of two that conflict the later is refused.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple

from relengine.model.limited import LEAD_IN, stores_in
from relengine.model.project import Case
from relengine.model.records import APPROVED, BOOKED, IN_PROGRESS, REQUESTED, PlannedOutage
from relengine.model.work_hours import meet
from relengine.operations.grid_at import overlapping
from relengine.operations.programme import moved
from relengine.progress import Progress, Quiet
from relengine.studies.common.verdicts import Assessor, Clash, Judgement, OtherOutage, Verdict
from relengine.studies.decisions.outage_programme.settings import DAY, WEEK, ProgrammeSettings

REACH_DAYS = 28
_MOST_TRIED = 8
"""Of the other dates for one request."""

Plans = Sequence[PlannedOutage]


class ProposedDates(NamedTuple):
    plan: PlannedOutage
    """With its new dates."""
    verdict: Verdict


@dataclass(frozen=True)
class Entry:
    plan: PlannedOutage
    judgement: Judgement | None = None
    """None for a request that is refused, cancelled or done."""
    clashes: Sequence[Clash] = ()
    proposal: ProposedDates | None = None

    @property
    def rivals(self) -> set[str]:
        return _requests_in(self.clashes)


def _requests_in(clashes: Iterable[Clash]) -> set[str]:
    return {other.request for clash in clashes for other in clash if other.request}


class _Trials:
    """Requests assessed beside chosen others. None is assessed twice beside the same."""

    def __init__(
        self, assessor: Assessor, case: Case, settings: ProgrammeSettings, progress: Progress
    ) -> None:
        self._assessor = assessor
        self._case = case
        self._has_stores = bool(stores_in(case))
        self._settings = settings
        self._progress = progress
        self._quiet = self._at_end = Quiet(progress, 0, "")
        self._known: dict[tuple[PlannedOutage, ...], Judgement] = {}

    def report(self, fraction: float, plan: PlannedOutage, span: float = 0) -> None:
        """The next assessment moves the bar on by `span`."""
        self._quiet = Quiet(self._progress, fraction, plan.id, span)
        self._at_end = Quiet(self._progress, fraction + span, plan.id)
        self._quiet.report(0)

    def bearing_on(self, plan: PlannedOutage, others: Plans) -> list[PlannedOutage]:
        """Those that meet it; and those before it too, where they could empty a store."""
        if not self._has_stores:
            return _meeting(plan, others)
        spells = plan.spells
        near = overlapping(others, spells[0].start - LEAD_IN, spells[-1].end)
        return [other for other in near if other.id != plan.id]

    def judge(self, plan: PlannedOutage, beside: Plans) -> Judgement:
        key = plan, *self.bearing_on(plan, beside)
        if key not in self._known:
            case, bounded = self._setting(plan, beside)
            self._known[key] = self._assessor.judge(case, bounded, self._settings, self._quiet)
            self._quiet.report(1)  # An estimate that was stopped early gives no verdict.
        self._quiet = self._at_end
        return self._known[key]

    def is_refused(self, plan: PlannedOutage, beside: Plans) -> bool:
        return self.judge(plan, beside).verdict is Verdict.REFUSE

    def clashes(self, plan: PlannedOutage, beside: Plans) -> list[Clash]:
        if not self.is_refused(plan, beside):
            return []
        return self._assessor.clashes(*self._setting(plan, beside), self._settings, self._quiet)

    def _setting(self, plan: PlannedOutage, beside: Plans) -> tuple[Case, PlannedOutage]:
        """Work with no end is judged to the end of the programme, and for a week at least."""
        assert plan.start
        others = (replace(other, status=APPROVED) for other in self.bearing_on(plan, beside))
        case = self._case.with_tables(Case()[PlannedOutage].adding([plan, *others]))
        if plan.end:
            return case, plan
        first, last = self._settings.period
        start = max(plan.start, first)
        return case, replace(plan, start=start, end=max(last, start + WEEK), daily=False)


def _meeting(plan: PlannedOutage, others: Plans) -> list[PlannedOutage]:
    spells = plan.spells
    near = overlapping(others, spells[0].start, spells[-1].end)
    return [other for other in near if other.id != plan.id and meet(other.spells, spells)]


def judged_together(
    assessor: Assessor, case: Case, settings: ProgrammeSettings, progress: Progress
) -> list[Entry]:
    """Every request of the period, by its start."""
    trials = _Trials(assessor, case, settings, progress)
    plans = [plan for plan in case[PlannedOutage] if plan.is_complete]
    listed = overlapping(plans, *settings.period)
    booked = [plan for plan in listed if plan.status in BOOKED]
    asked = [plan for plan in listed if plan.status == REQUESTED]

    kept = [plan for plan in plans if plan.status in BOOKED]
    refused_beside: dict[str, Plans] = {}
    for done, plan in enumerate(asked):
        trials.report(0.4 * done / len(asked), plan, 0.4 / len(asked))
        if trials.is_refused(plan, kept):
            refused_beside[plan.id] = list(kept)
        else:
            kept.append(plan)

    entries = {plan.id: Entry(plan) for plan in listed}
    live = [*booked, *asked]
    for done, plan in enumerate(live):
        trials.report(0.4 + 0.4 * done / len(live), plan, 0.4 / len(live))
        beside = kept if trials.is_refused(plan, kept) else refused_beside.get(plan.id, kept)
        entries[plan.id] = Entry(plan, trials.judge(plan, beside), trials.clashes(plan, beside))
    # Two that a third has had refused may conflict with each other too.
    for one, other in combinations((entries[key] for key in refused_beside), 2):
        is_open = one.clashes and other.clashes and _meeting(one.plan, [other.plan])
        if is_open and trials.is_refused(other.plan, [one.plan]):
            clash = (OtherOutage(one.plan.elements, one.plan.id),)
            so_far = entries[other.plan.id]
            entries[other.plan.id] = replace(so_far, clashes=[*so_far.clashes, clash])

    waiting = [plan for plan in plans if plan.status == REQUESTED and plan.id not in entries]
    # Of two that have their places, the later gives way.
    movable = [plan for plan in reversed(live) if plan.id not in refused_beside]
    movable += (plan for plan in asked if plan.id in refused_beside)
    for done, plan in enumerate(movable):
        trials.report(0.8 + 0.2 * done / len(movable), plan)
        entry = entries[plan.id]
        is_cleared = plan.id not in refused_beside and not trials.is_refused(plan, kept)
        if is_cleared or not entry.clashes or plan.status == IN_PROGRESS or not plan.end:
            continue
        others = [other for other in kept if other.id != plan.id]
        if proposal := _proposal(trials, entry, others, waiting, settings):
            entries[plan.id] = replace(entry, proposal=proposal)
            kept = [*others, proposal.plan]
    return sorted(entries.values(), key=lambda entry: entry.plan.spells[0].start)


def _proposal(
    trials: _Trials, entry: Entry, kept: Plans, waiting: Plans, settings: ProgrammeSettings
) -> ProposedDates | None:
    """The nearest whole days on which it is not refused, and has no other refused."""
    earliest = settings.earliest or settings.period[0]
    others = [*kept, *waiting]
    clashes = list(entry.clashes)
    tried = 0
    for days in sorted(range(-REACH_DAYS, REACH_DAYS + 1), key=lambda days: abs(days - 0.1))[1:]:
        plan = moved(entry.plan, days * DAY)
        met = {other.id for other in _meeting(plan, others)}
        if plan.spells[0].start < earliest or any(_recurs(clash, met) for clash in clashes):
            continue
        if trials.is_refused(plan, others):
            clashes += trials.clashes(plan, others)
        elif not trials.is_refused(plan, kept) and not _spoils(trials, plan, kept):
            return ProposedDates(plan, trials.judge(plan, kept).verdict)
        tried += 1
        if tried == _MOST_TRIED:
            break
    return None


def _recurs(clash: Clash, met: set[str]) -> bool:
    return all(other.request in met for other in clash)


def _spoils(trials: _Trials, plan: PlannedOutage, kept: Plans) -> bool:
    return any(
        trials.is_refused(other, [*kept, plan]) and not trials.is_refused(other, kept)
        for other in kept
        if trials.bearing_on(other, [plan])
    )
