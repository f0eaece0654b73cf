"""The risk that the planned outages add to each day."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, datetime, time
from typing import NamedTuple

import numpy as np

from relengine.model.project import Case
from relengine.model.records import APPROVED, DONE, PlannedOutage
from relengine.operations.grid_at import overlapping
from relengine.problems import refuse_errors
from relengine.progress import SILENT, Progress, Share
from relengine.studies.decisions.outage_request.checks import case_problems
from relengine.studies.decisions.outage_request.comparison import LEAST_MW, Comparison
from relengine.studies.decisions.outage_request.plans import settings_for, without_own_history
from relengine.studies.decisions.outage_request.risk import added_risk
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.timeline import DAY, HOUR, Timeline
from relengine.studies.decisions.outage_request.verdict import (
    Verdict,
    system_minutes,
    verdict_on_risk,
)

_LONGEST = 92 * DAY
"""Of a longer outage only the days on show are worked out."""


class DayRisk(NamedTuple):
    added_mwh: float
    lost_mw: float
    """Outright, at the most."""
    verdict: Verdict


def day_risks(
    case: Case, limits: RequestSettings, first: date, days: int, progress: Progress = SILENT
) -> dict[date, DayRisk]:
    """What the approved and done outages add, for each day that has any.

    Each adds its own figure as a request, beside those that began before it. So what two of them
    do together counts once.
    """
    shown = datetime.combine(first, time()), datetime.combine(first, time()) + days * DAY
    counted = [p for p in case[PlannedOutage] if p.is_complete and p.status in (APPROVED, DONE)]
    counted.sort(key=lambda plan: (plan.start, plan.id))
    if not (plans := overlapping(counted, *shown)):
        return {}
    refuse_errors(case_problems(case, limits))
    added_mwh: dict[date, float] = defaultdict(float)
    lost_mw: dict[date, float] = defaultdict(float)
    peak_mw = 0.0
    for done, plan in enumerate(plans):
        assert plan.start
        start = plan.start
        end = plan.end or datetime.max
        if end - start > _LONGEST:
            start = max(start, shown[0])
            end = min(end, shown[1])
        settings = replace(settings_for(plan, limits), start=start, end=end)
        earlier = (replace(each, status=APPROVED) for each in counted[: counted.index(plan)])
        beside = case.with_tables(Case()[PlannedOutage].adding(earlier))
        timeline = Timeline(without_own_history(beside, settings_for(plan, limits)), settings)
        stretches = timeline.stretches()
        comparisons = [Comparison(each.grid, each.hours, settings) for each in stretches]
        share = Share(progress, done / len(plans), (done + 1) / len(plans))
        peak_mw = timeline.peak_mw
        risk = added_risk(stretches, comparisons, peak_mw, share, (start - plan.start) / HOUR)
        for stretch, both, mwh in zip(stretches, comparisons, risk.by_piece_mwh, strict=True):
            outright_mw = np.where(both.outright_mw > 0, both.during.intact_mw, 0.0)
            for after_h, level, own_mwh in zip(stretch.starts_h, stretch.levels, mwh, strict=True):
                day = (start + round(3600 * after_h) * HOUR / 3600).date()
                added_mwh[day] += float(own_mwh)
                lost_mw[day] = max(lost_mw[day], float(outright_mw[level]))
    found = {}
    for day in sorted(day for day in added_mwh if first <= day < first + days * DAY):
        verdict = verdict_on_risk(system_minutes(added_mwh[day], peak_mw), limits)
        if lost_mw[day] > limits.most_lost_mw + LEAST_MW:
            verdict = Verdict.REFUSE
        found[day] = DayRisk(added_mwh[day], lost_mw[day], verdict)
    return found
