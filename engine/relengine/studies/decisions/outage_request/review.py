"""The approved requests judged again, on the grid as it is now known."""

from dataclasses import replace
from datetime import datetime

from relengine.model.checks import problem_at
from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.operations.approvals import is_sent_back, standing_approvals
from relengine.problems import Problem
from relengine.progress import SILENT, Progress, Share
from relengine.security.timeline import DAY
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.assessment import assess
from relengine.studies.decisions.outage_request.plans import settings_for, without_own_history
from relengine.studies.decisions.outage_request.reasons import reasons_for
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.words import isolated
from relresources.messages import Message

_OPEN_ENDED = 7 * DAY
"""Work with no end is judged for so long ahead."""


def approval_problems(
    case: Case, limits: RequestSettings, now: datetime, progress: Progress = SILENT
) -> list[Problem]:
    """Those that would now be refused, and then the others that were sent back."""
    refused = []
    sent_back = []
    plans = standing_approvals(case, now)
    for done, plan in enumerate(plans):
        name = isolated(plan.id)
        share = Share(progress, done / len(plans), (done + 1) / len(plans))
        if finding := _refusal(case, plan, limits, now, share):
            message = Message(
                "{name} is approved, but would now be refused. {finding}",
                name=name,
                finding=finding,
            )
            refused.append(problem_at(case, plan, "status", message, "warning"))
        elif is_sent_back(case, plan, now):
            message = Message(
                "{name} or its grid has changed since it was approved. Assess it again.", name=name
            )
            sent_back.append(problem_at(case, plan, "status", message, "warning"))
    return refused + sent_back


def _refusal(
    case: Case, plan: PlannedOutage, limits: RequestSettings, now: datetime, progress: Progress
) -> str:
    """Work that is under way is judged for the days that it has left."""
    assert plan.start
    start = max(plan.start, now.replace(hour=0, minute=0, second=0, microsecond=0))
    if len(plan.spells) > 1:
        start = next(spell.start for spell in plan.spells if spell.end > now)
    whole = settings_for(plan, limits)
    end = plan.end or start + _OPEN_ENDED
    settings = replace(whole, start=start, end=end, daily=len(plan.spells) > 1)
    if any(problem.is_error for problem in STUDY.problems(case, settings)):
        return ""
    case = without_own_history(STUDY.given(case, settings), whole)
    gravest = reasons_for(assess(case, settings, progress))[0]
    return gravest.finding if gravest.verdict is Verdict.REFUSE else ""
