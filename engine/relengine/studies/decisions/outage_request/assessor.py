"""A row of the planned outages judged as a request, for the programme."""

from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.progress import Progress
from relengine.studies.common.verdicts import Assessor, Clash, Judgement, RequestLimits, Verdict
from relengine.studies.decisions.outage_request.assessment import assess
from relengine.studies.decisions.outage_request.calendar import day_risks
from relengine.studies.decisions.outage_request.checks import case_problems
from relengine.studies.decisions.outage_request.clashes import clashes_of
from relengine.studies.decisions.outage_request.plans import only_outages_nearby, settings_for
from relengine.studies.decisions.outage_request.reasons import reasons_for, verdict_of


def _judge(case: Case, plan: PlannedOutage, limits: RequestLimits, progress: Progress) -> Judgement:
    settings = settings_for(plan, limits)
    found = assess(only_outages_nearby(case, settings), settings, progress)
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
    settings = settings_for(plan, limits)
    return clashes_of(only_outages_nearby(case, settings), settings, progress)


ASSESSOR = Assessor(
    case_problems,
    _judge,
    _clashes,
    day_risks,
)
