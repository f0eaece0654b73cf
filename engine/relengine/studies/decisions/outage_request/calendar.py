"""The risk that the planned outages add to each day."""

from collections import defaultdict
from dataclasses import replace
from datetime import date, datetime, time

import numpy as np

from relengine.model.project import Case
from relengine.model.records import APPROVED, CANCELLED, REFUSED, Outage, PlannedOutage
from relengine.operations.grid_at import overlapping, work_rows
from relengine.problems import refuse_errors
from relengine.progress import SILENT, Progress, Share
from relengine.security.added_risk import added_risk
from relengine.security.comparison import LEAST_MW, Comparison
from relengine.security.timeline import DAY, HOUR, Timeline
from relengine.studies.common.verdicts import DayRisk, RequestLimits, Verdict
from relengine.studies.decisions.outage_request.checks import case_problems
from relengine.studies.decisions.outage_request.plans import settings_for, without_own_history
from relengine.studies.decisions.outage_request.verdict import (
    system_minutes,
    verdict_on_risk,
)

_LONGEST = 92 * DAY
"""Of a longer outage only the days on show are worked out."""


def day_risks(
    case: Case, limits: RequestLimits, first: date, days: int, progress: Progress = SILENT
) -> dict[date, DayRisk]:
    """What the planned outages add to each day that has any, if all that are requested go ahead.

    Each adds its own figure as a request, beside those that began before it. So what two of them
    do together counts once.
    """
    shown = datetime.combine(first, time()), datetime.combine(first, time()) + days * DAY
    counted = [
        p for p in case[PlannedOutage] if p.is_complete and p.status not in (REFUSED, CANCELLED)
    ]
    counted.sort(key=lambda plan: (plan.start, plan.id))
    if not (plans := overlapping(counted, *shown)):
        return {}
    refuse_errors(case_problems(case, limits))
    # Each counts as it is planned, and not a second time by the rows that its work wrote.
    written = [at for plan in counted for at in work_rows(case, plan.id)]
    case = case.with_tables(case[Outage].without(written))
    added_mwh: dict[date, float] = defaultdict(float)
    lost_mw: dict[date, float] = defaultdict(float)
    peak_mw = 0.0
    for done, plan in enumerate(plans):
        assert plan.start
        start = plan.start
        end = plan.end or datetime.max
        is_daily = len(plan.spells) > 1
        if end - start > _LONGEST:
            spells = [spell for spell in plan.spells if spell.overlaps(*shown)]
            start = spells[0].start if is_daily else max(start, shown[0])
            end = spells[-1].end if is_daily else min(end, shown[1])
        settings = replace(settings_for(plan, limits), start=start, end=end, daily=is_daily)
        under_way_h = 0.0 if is_daily else (start - plan.start) / HOUR
        earlier = (replace(each, status=APPROVED) for each in counted[: counted.index(plan)])
        beside = case.with_tables(Case()[PlannedOutage].adding(earlier))
        timeline = Timeline(without_own_history(beside, settings_for(plan, limits)), settings.work)
        stretches = timeline.stretches()
        comparisons = [Comparison(each.grid, each.hours, settings.work) for each in stretches]
        share = Share(progress, done / len(plans), (done + 1) / len(plans))
        peak_mw = timeline.peak_mw
        risk = added_risk(stretches, comparisons, peak_mw, share, under_way_h)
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
        found[day] = DayRisk(max(added_mwh[day], 0.0), lost_mw[day], verdict)
    return found
