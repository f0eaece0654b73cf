"""A request's way from being made to being done. Starting and ending its work write the history."""

from collections.abc import Collection
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import count

from relengine.model.project import Project
from relengine.model.records import (
    APPROVED,
    CANCELLED,
    DONE,
    IN_PROGRESS,
    PLANNED,
    REFUSED,
    REQUESTED,
    STATUS_WORDS,
    Outage,
    PlannedOutage,
    wording_of,
)
from relengine.model.scenario_tables import CaseDifference
from relengine.model.work_hours import WorkSpell
from relengine.operations.approvals import grid_digest
from relengine.operations.grid_at import history_rows, work_rows
from relengine.problems import InputError
from relengine.words import isolated
from relresources.messages import Message

EARLIEST = timedelta(hours=12)
"""Work may start so long before its time."""
_COMES_AFTER = {
    REQUESTED: (REQUESTED, APPROVED, REFUSED, CANCELLED),
    APPROVED: (REQUESTED, APPROVED, REFUSED),
    REFUSED: (REQUESTED, APPROVED, REFUSED),
    CANCELLED: (REQUESTED, APPROVED, REFUSED),
    IN_PROGRESS: (APPROVED, IN_PROGRESS),
    DONE: (IN_PROGRESS,),
}


def may_become(plan: PlannedOutage, status: str) -> bool:
    """Daily work is started on each of its days."""
    if status == plan.status == IN_PROGRESS:
        return len(plan.spells) > 1
    return plan.status in _COMES_AFTER[status]


def new_request_id(project: Project, retired: Collection[str] = ()) -> str:
    """None that a scenario or the history has. Only the journal knows which are `retired`."""
    taken = {*project[PlannedOutage].cells("id"), *project[CaseDifference].cells("id"), *retired}
    taken.update(project[Outage].coded("request")[0])
    return next(name for number in count(1) if (name := f"OR-{number}") not in taken)


def with_request(project: Project, plan: PlannedOutage) -> Project:
    """A new one, or a changed one. An answer holds only for the outage that it was given to."""
    if gone := [name for name in plan.elements if project.case.find(name) is None]:
        raise InputError(Message("There is no longer an element '{element}'.", element=gone[0]))
    old = project[PlannedOutage].get(plan.id)
    if old is None:
        return project.putting(replace(plan, id=plan.id or new_request_id(project)))
    if old.terms == plan.terms:
        return project if old == plan else project.putting(plan)
    if old.status == DONE:
        raise InputError(Message("{plan} is done. Correct it in the history.", plan=_name(old)))
    if old.status != IN_PROGRESS:
        return project.putting(replace(plan, status=REQUESTED, reason="", approved_grid=""))
    if old.terms != replace(plan, end=old.end, recall_h=old.recall_h).terms:
        raise InputError(
            Message("{plan} is in progress, so only its end may change.", plan=_name(old))
        )
    return project.putting(plan)


def moved(plan: PlannedOutage, by: timedelta) -> PlannedOutage:
    return replace(plan, start=plan.start and plan.start + by, end=plan.end and plan.end + by)


def with_decisions(project: Project, status: str, reasons: dict[str, str]) -> Project:
    """`reasons` are by request. Those approved together are approved beside one another."""
    plans = [
        replace(
            _checked(project, key, status),
            status=status,
            reason=reason[:],
            wording=wording_of(reason),
            approved_grid="",
        )
        for key, reason in reasons.items()
    ]
    project = project.putting(*plans)
    if status != APPROVED:
        return project
    return project.putting(*(replace(p, approved_grid=grid_digest(project.case, p)) for p in plans))


def with_work_started(project: Project, key: str, at: datetime) -> Project:
    """A day of daily work is written with its end, since it is out no longer unless it overruns."""
    plan = _checked(project, key, IN_PROGRESS)
    spell = next((each for each in plan.spells if at < each.end), None)
    if spell is None or at < spell.start - EARLIEST:
        raise InputError(
            Message(
                "{plan} is not approved for {time:%Y-%m-%d %H:%M}. Move it first.",
                plan=_name(plan),
                time=at,
            )
        )
    history = project[Outage]
    if any(spell.overlaps(history[n].start, history[n].end) for n in work_rows(project.case, key)):
        raise InputError(Message("{plan} has been started already.", plan=_name(plan)))
    end = spell.end if len(plan.spells) > 1 else None
    # The log may have its elements as taken out for work already.
    logged = {
        history[n].element: n
        for n in history_rows(project.case, at, spell.end).tolist()
        if _is_loose_row_of(history[n], plan, spell)
    }
    history = history.replacing(
        {n: replace(history[n], request=key, end=history[n].end or end) for n in logged.values()}
    )
    new = (_row(plan, name, at, end) for name in plan.elements if name not in logged)
    project = project.with_tables(history.adding(new))
    return project.putting(replace(plan, status=IN_PROGRESS))


def usual_end(plan: PlannedOutage, now: datetime) -> datetime:
    """The time to offer for the end of the work: daily work was back by its clock time."""
    return min(now, _spell_at(plan, now).end) if len(plan.spells) > 1 else now


def with_work_ended(project: Project, key: str, at: datetime, is_finished: bool = True) -> Project:
    """Daily work gets a row for each earlier day that was not started by hand."""
    plan = _checked(project, key, DONE)
    history = project[Outage]
    own = {n: history[n] for n in work_rows(project.case, key)}
    last = _spell_at(plan, at)
    began = min((row.start for row in own.values()), default=plan.spells[0].start)
    if at <= (latest := max((row.start for row in own.values()), default=began)):
        raise InputError(
            Message("It must end after {start:%Y-%m-%d %H:%M}, when it started.", start=latest)
        )
    is_daily = len(plan.spells) > 1
    # An element that the log has as restored keeps that time.
    ended = {
        n: replace(row, end=at)
        for n, row in own.items()
        if row.end is None or (is_daily and row.end == last.end) or row.end > at
    }
    missed = [
        _row(plan, name, spell.start, at if spell == last else spell.end)
        for spell in plan.spells
        if began < spell.end and spell.start < at
        for name in plan.elements
        if not any(
            row.element == name and (not is_daily or spell.overlaps(row.start, row.end))
            for row in own.values()
        )
    ]
    project = project.with_tables(history.replacing(ended).adding(missed))
    return project.putting(replace(plan, status=DONE)) if is_finished else project


def _spell_at(plan: PlannedOutage, at: datetime) -> WorkSpell:
    """The last to have begun."""
    return max((each for each in plan.spells if each.start < at), default=plan.spells[0])


def _is_loose_row_of(row: Outage, plan: PlannedOutage, spell: WorkSpell) -> bool:
    is_alike = row.kind == PLANNED and row.element in plan.elements and not row.available_mw
    return is_alike and not row.request and row.start >= spell.start - EARLIEST


def _row(plan: PlannedOutage, element: str, start: datetime, end: datetime | None) -> Outage:
    return Outage(
        element=element, start=start, end=end, kind=PLANNED, cause=plan.work, request=plan.id
    )


def _checked(project: Project, key: str, status: str) -> PlannedOutage:
    plan = project[PlannedOutage].row(key)
    if not plan.is_complete:
        raise InputError("A request needs its dates before it can go into the programme.")
    if not may_become(plan, status):
        raise InputError(
            Message(
                "{plan} is {status}, so it cannot become {wanted}.",
                plan=_name(plan),
                status=STATUS_WORDS[plan.status],
                wanted=STATUS_WORDS[status],
            )
        )
    return plan


def _name(plan: PlannedOutage) -> str:
    return isolated(plan.id)
