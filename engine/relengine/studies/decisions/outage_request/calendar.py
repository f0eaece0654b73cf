"""The risk that the planned outages add to each day."""

from datetime import date, datetime, time
from typing import NamedTuple

import numpy as np

from relengine.model.project import Case
from relengine.model.records import APPROVED, DONE, PlannedOutage
from relengine.problems import refuse_errors
from relengine.progress import SILENT, Progress
from relengine.studies.decisions.outage_request.assessment import LEAST_MW, judge_of
from relengine.studies.decisions.outage_request.checks import case_problems
from relengine.studies.decisions.outage_request.judge import NOTHING
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.timeline import (
    DAY,
    Timeline,
    elements_in,
    overlapping,
)
from relengine.studies.decisions.outage_request.verdict import (
    Verdict,
    system_minutes,
    verdict_on_risk,
)


class DayRisk(NamedTuple):
    added_mwh: float
    lost_mw: float
    """Outright, at the most."""
    verdict: Verdict


def day_risks(
    case: Case, settings: RequestSettings, first: date, days: int, progress: Progress = SILENT
) -> dict[date, DayRisk]:
    """What the approved and done outages add, for each day that has any."""
    start = datetime.combine(first, time())
    counted = [p for p in case[PlannedOutage] if p.is_complete and p.status in (APPROVED, DONE)]
    if not (plans := overlapping(counted, start, start + days * DAY)):
        return {}
    refuse_errors(case_problems(case, settings))
    judge = judge_of(case, settings, elements_in(plans))
    span = Timeline.of(judge.hours, start, start + days * DAY, plans)
    added_mw, lost_mw = np.zeros((2, len(span.hours)))
    for done, (stage, at) in enumerate(span.by_stage()):
        progress.report(done / len(span.stages))
        if stage:
            work, hours, recalls_h = elements_in(stage), span.hours[at], [p.recall_h for p in stage]
            recall_h = max(filter(None, recalls_h)) if all(recalls_h) else None
            added_mw[at] = judge.added_mw(NOTHING, work, hours, recall_h)
            lost_mw[at] = judge.lost_mw(work, hours) - judge.lost_mw(NOTHING, hours)
    found = {}
    for day, added_mwh in enumerate(
        span.sums(added_mw, np.arange(0, 24 * days, 24, dtype=float), 24).tolist()
    ):
        if overlapping(plans, start + day * DAY, start + (day + 1) * DAY):
            most_mw = float(lost_mw[span.starts_h // 24 == day].max())
            verdict = verdict_on_risk(system_minutes(added_mwh, judge.hours.peak_mw), settings)
            if most_mw > settings.most_lost_mw + LEAST_MW:
                verdict = Verdict.REFUSE
            found[first + day * DAY] = DayRisk(added_mwh, most_mw * (most_mw > LEAST_MW), verdict)
    return found
