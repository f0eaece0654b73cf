"""A row of the planned outages judged as a request, for the programme."""

from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.progress import Progress, Share
from relengine.studies.common.verdicts import Assessor, Clash, Judgement, RequestLimits, Verdict
from relengine.studies.decisions.outage_request.assessment import Assessment, assess
from relengine.studies.decisions.outage_request.calendar import day_risks
from relengine.studies.decisions.outage_request.checks import case_problems
from relengine.studies.decisions.outage_request.clashes import clashes_of
from relengine.studies.decisions.outage_request.plans import only_outages_nearby, settings_for
from relengine.studies.decisions.outage_request.reasons import reasons_for, verdict_of
from relengine.studies.decisions.outage_request.settings import RequestSettings


def _assessed(
    case: Case, plan: PlannedOutage, limits: RequestLimits, progress: Progress
) -> tuple[Case, Assessment]:
    settings = settings_for(plan, limits)
    beside = only_outages_nearby(case, settings)
    return beside, assess(beside, settings, progress)


def _judge(case: Case, plan: PlannedOutage, limits: RequestLimits, progress: Progress) -> Judgement:
    found = _assessed(case, plan, limits, progress)[1]
    reasons = reasons_for(found)
    verdict = verdict_of(reasons)
    remedies = (each.remedy for each in reasons if each.verdict is Verdict.CONDITIONS)
    return Judgement(
        verdict,
        reasons[0].finding if verdict else "",
        tuple(dict.fromkeys(remedies)) if verdict is Verdict.CONDITIONS else (),
        found.risk.added_mwh,
    )


def _clashes(
    case: Case, plan: PlannedOutage, limits: RequestLimits, progress: Progress
) -> list[Clash]:
    beside, found = _assessed(case, plan, limits, Share(progress, 0, 0.3))
    return clashes_of(beside, found, Share(progress, 0.3, 1))


ASSESSOR = Assessor(
    lambda case, limits: case_problems(case, RequestSettings(**limits.shared())),
    _judge,
    _clashes,
    day_risks,
)
