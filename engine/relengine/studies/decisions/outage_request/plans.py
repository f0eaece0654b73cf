"""A request among the planned outages: its own row, the others, and its answer."""

from dataclasses import replace
from datetime import datetime
from itertools import count

from relengine.model.project import Case, Project
from relengine.model.records import APPROVED, PLANNED, Outage, PlannedOutage
from relengine.model.scenario_tables import CaseDifference
from relengine.operations.approvals import grid_digest
from relengine.operations.grid_at import history_rows, overlapping
from relengine.problems import InputError
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.timeline import DAY
from relengine.studies.decisions.outage_request.windows import REACH_DAYS
from relresources.messages import Message


def row_of(case: Case, settings: RequestSettings) -> PlannedOutage | None:
    """By its id; or, if it gives none, by its elements and dates."""
    if settings.request:
        return case[PlannedOutage].get(settings.request)
    alike = (plan for plan in case[PlannedOutage] if _has_its_work(plan, settings))
    return min(alike, key=lambda plan: plan.status != APPROVED, default=None)


def _has_its_work(plan: PlannedOutage, settings: RequestSettings) -> bool:
    has_its_dates = (plan.start, plan.end) == (settings.start, settings.end)
    return has_its_dates and set(plan.elements) == set(settings.out)


def is_as_judged(plan: PlannedOutage, settings: RequestSettings) -> bool:
    return _has_its_work(plan, settings) and plan.recall_h == settings.recall_h


def settings_for(plan: PlannedOutage, limits: RequestSettings) -> RequestSettings:
    when = replace(limits, start=plan.start, end=plan.end, earliest=None)
    return replace(when, request=plan.id, out=plan.elements, recall_h=plan.recall_h)


def approved_alongside(
    case: Case, settings: RequestSettings, reach_days: int = 0
) -> list[PlannedOutage]:
    """The other approved outages that overlap the request, or come within so many days of it."""
    if not (settings.start and settings.end):
        return []
    own = row_of(case, settings)
    reach = reach_days * DAY
    others = (p for p in case[PlannedOutage] if p.status == APPROVED and p != own and p.is_complete)
    return overlapping(others, settings.start - reach, settings.end + reach)


def only_outages_nearby(case: Case, settings: RequestSettings) -> Case:
    """Without the request's own row, so that answering it does not put its result out of date."""
    near = approved_alongside(case, settings, REACH_DAYS)
    plans = Case()[PlannedOutage].adding(replace(plan, approved_on="") for plan in near)
    history = Case()[Outage]
    if settings.start and settings.end:
        reach = REACH_DAYS * DAY
        history = case[Outage].taking(
            history_rows(case, settings.start - reach, settings.end + reach)
        )
    return without_own_history(case.with_tables(plans, history), settings)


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
        if row.kind == PLANNED and row.element in settings.out and row.start >= start - DAY / 2
    ]
    return case.with_tables(history.without(own)) if own else case


def with_answer(project: Project, settings: RequestSettings, status: str) -> Project:
    """A request that is in the table already keeps its row, which takes what was judged."""
    if not (settings.start and settings.end):
        raise InputError("A request needs its dates before it can go into the calendar.")
    if gone := [name for name in settings.out if project.case.find(name) is None]:
        raise InputError(Message("There is no longer an element '{gone}'.", gone=gone[0]))
    taken = {*project[PlannedOutage].cells("id"), *project[CaseDifference].cells("id")}
    ids = (f"OR-{number}" for number in count(1))
    plan = replace(
        row_of(project.case, settings)
        or PlannedOutage(id=settings.request or next(name for name in ids if name not in taken)),
        elements=settings.out,
        start=settings.start,
        end=settings.end,
        recall_h=settings.recall_h,
        status=status,
    )
    digest = grid_digest(project.case, plan) if status == APPROVED else ""
    return project.putting(replace(plan, approved_on=digest))
