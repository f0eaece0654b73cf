"""A request among the planned outages: its own row, the others, and its answer."""

from dataclasses import replace
from datetime import datetime

from relengine.model.limited import LEAD_IN, stores_in
from relengine.model.project import Case, Project
from relengine.model.records import BOOKED, PLANNED, Outage, PlannedOutage
from relengine.model.work_hours import meet
from relengine.operations.grid_at import history_rows, overlapping, work_rows
from relengine.operations.programme import EARLIEST, new_request_id, with_decisions, with_request
from relengine.security.timeline import DAY
from relengine.security.windows import REACH_DAYS
from relengine.studies.common.verdicts import RequestLimits
from relengine.studies.decisions.outage_request.settings import RequestSettings


def row_of(case: Case, settings: RequestSettings) -> PlannedOutage | None:
    """By its id; or, if it gives none, by its elements and dates."""
    if settings.request:
        return case[PlannedOutage].get(settings.request)
    alike = (plan for plan in case[PlannedOutage] if _has_its_work(plan, settings))
    return min(alike, key=lambda plan: plan.status not in BOOKED, default=None)


def _has_its_work(plan: PlannedOutage, settings: RequestSettings) -> bool:
    has_its_dates = (plan.start, plan.end) == (settings.start, settings.end)
    return has_its_dates and set(plan.elements) == set(settings.out)


def is_as_judged(plan: PlannedOutage, settings: RequestSettings) -> bool:
    return plan.terms == with_terms(plan, settings).terms


def with_terms(plan: PlannedOutage, settings: RequestSettings) -> PlannedOutage:
    when = replace(plan, start=settings.start, end=settings.end, daily=settings.daily)
    return replace(when, elements=settings.out, recall_h=settings.recall_h)


def settings_for(plan: PlannedOutage, limits: RequestLimits) -> RequestSettings:
    return RequestSettings(
        **limits.shared(),
        request=plan.id,
        out=plan.elements,
        start=plan.start,
        end=plan.end,
        daily=plan.daily,
        recall_h=plan.recall_h,
    )


def approved_alongside(
    case: Case, settings: RequestSettings, reach_days: int = 0
) -> list[PlannedOutage]:
    """The other approved outages that overlap the request, or come within so many days of it."""
    if not (settings.start and settings.end):
        return []
    own = row_of(case, settings)
    reach = reach_days * DAY
    others = (p for p in case[PlannedOutage] if p.status in BOOKED and p != own)
    near = overlapping(others, settings.start - reach, settings.end + reach)
    return near if reach else [plan for plan in near if meet(plan.spells, settings.spells)]


def only_outages_nearby(case: Case, settings: RequestSettings) -> Case:
    """Without the request's own row, so that answering it does not put its result out of date."""
    if not (settings.start and settings.end):
        return case.with_tables(Case()[PlannedOutage], Case()[Outage])
    # What a store holds in the earliest other window depends on the days before that.
    reach_days = REACH_DAYS + (LEAD_IN.days if stores_in(case) else 0)
    reach = reach_days * DAY
    history = case[Outage].taking(history_rows(case, settings.start - reach, settings.end + reach))
    case = without_own_history(case.with_tables(history), settings)
    near = approved_alongside(case, settings, reach_days)
    # Work that began long ago is still expected back by its own row.
    begun = set(case[Outage].cells("request"))
    near += (plan for plan in case[PlannedOutage] if plan.id in begun and plan not in near)
    bare = (
        replace(plan, approved_grid="", applicant="", work="", reason="", wording="")
        for plan in near
    )
    return case.with_tables(Case()[PlannedOutage].adding(bare))


def without_own_history(case: Case, settings: RequestSettings) -> Case:
    """A planned outage of its elements that the history has from about its start is this work."""
    start = settings.start
    end = settings.end
    history = case[Outage]
    if not start:
        return case
    rows = ((at, history[at]) for at in history_rows(case, start, end or datetime.max).tolist())
    own = [
        at
        for at, row in rows
        if row.kind == PLANNED and row.element in settings.out and row.start >= start - EARLIEST
        if not row.request
    ]
    if plan := row_of(case, settings):
        own += work_rows(case, plan.id)
    return case.with_tables(history.without(own)) if own else case


def with_answer(
    project: Project, settings: RequestSettings, status: str, reason: str = "", new_id: str = ""
) -> Project:
    """A request that is in the table already keeps its row, which takes what was judged."""
    key = settings.request or new_id or new_request_id(project)
    plan = with_terms(row_of(project.case, settings) or PlannedOutage(id=key), settings)
    return with_decisions(with_request(project, plan), status, {plan.id: reason})
