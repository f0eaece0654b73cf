"""A request among the planned outages: its own row, the others, and its answer."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from relengine.model.project import Case, Project
from relengine.model.records import APPROVED, PlannedOutage
from relengine.model.scenario_tables import CaseDifference
from relengine.problems import InputError
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.timeline import DAY, Stage, overlapping
from relengine.studies.decisions.outage_request.windows import REACH_DAYS


def is_the_request(plan: PlannedOutage, settings: RequestSettings) -> bool:
    return (set(plan.elements), plan.start, plan.end) == (
        set(settings.out),
        settings.start,
        settings.end,
    )


def approved_alongside(case: Case, settings: RequestSettings) -> Stage:
    """The other approved outages that overlap the request."""
    others = [
        p for p in case[PlannedOutage] if p.status == APPROVED and not is_the_request(p, settings)
    ]
    return (
        overlapping(others, settings.start, settings.end) if settings.start and settings.end else ()
    )


def only_approved_nearby(case: Case, settings: RequestSettings) -> Case:
    """Without the request's own row, so that answering it does not put its result out of date."""
    table, start, end, reach = case[PlannedOutage], settings.start, settings.end, REACH_DAYS * DAY
    near = overlapping(list(table), start - reach, end + reach) if start and end else ()
    unused = (
        plan.id
        for plan in table
        if plan.status != APPROVED
        or is_the_request(plan, settings)
        or (plan.is_complete and plan not in near)
    )
    return case.with_tables(table.dropping(unused))


def row_of(case: Case, settings: RequestSettings) -> PlannedOutage | None:
    return next((plan for plan in case[PlannedOutage] if is_the_request(plan, settings)), None)


def with_answer(project: Project, settings: RequestSettings, status: str) -> Project:
    """A request that is in the table already keeps its row."""
    if not (settings.start and settings.end):
        raise InputError("A request needs its dates before it can go into the calendar.")
    if gone := [name for name in settings.out if project.case.find(name) is None]:
        raise InputError(f"There is no longer an element '{gone[0]}'.")
    taken = {*project[PlannedOutage].cells("id"), *project[CaseDifference].cells("id")}
    plan = row_of(project.case, settings) or PlannedOutage(
        id=next(name for name in _ids() if name not in taken),
        elements=settings.out,
        start=settings.start,
        end=settings.end,
    )
    return project.putting(replace(plan, recall_h=settings.recall_h, status=status))


def _ids() -> Iterator[str]:
    return (f"OR-{number}" for number in count(1))
