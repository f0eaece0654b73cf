"""An approval holds for the grid on which it was given. When that changes, it is sent back.

A request that is sent back stays approved, and so goes on counting in every other verdict, until
someone answers it again.
"""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from datetime import datetime

from relengine.model.elements import Branch, Rating
from relengine.model.limited import LEAD_IN, stores_in
from relengine.model.project import ELEMENT_TYPES, Case, Project
from relengine.model.ratings import rated_in
from relengine.model.records import APPROVED, BOOKED, Outage, PlannedOutage
from relengine.operations.grid_at import absences_in, changes_in, overlapping, work_rows

_OF_THE_GRID = (
    *("id", "in_service", "commissioned", "retired", "bus", "from_bus", "to_bus", "normally_open"),
    *("may_close", "x_pu", "rating_mw", "emergency_rating_mw", "capacity_mw", "peak_mw", "profile"),
)
_UNTIL_FURTHER_NOTICE = datetime(2300, 1, 1)


def grid_digest(case: Case, plan: PlannedOutage) -> str:
    """Of the request itself, of all else that is out meanwhile, and of the scheme."""
    start = plan.start or _UNTIL_FURTHER_NOTICE
    end = plan.end or _UNTIL_FURTHER_NOTICE
    # What a store holds when it is needed depends on the days before.
    stores = stores_in(case)
    first = start - LEAD_IN if stores else start
    # The history's row of the work itself is no news.
    out = [
        (each.element, each.start, each.end or end, each.available_mw)
        for each in absences_in(case, first, end)
        if not each.request and each.element not in plan.elements
    ]
    # Nor is it that other work starts or ends a little off its time, so that counts as planned.
    for other in overlapping(case[PlannedOutage], first, end):
        if other.id != plan.id and (other.status in BOOKED or work_rows(case, other.id)):
            out += ((name, *spell, 0.0) for spell in other.spells for name in other.elements)
    others = {
        (element, max(since, first), min(until, end), available_mw)
        for element, since, until, available_mw in out
        if stores or any(spell.overlaps(since, until) for spell in plan.spells)
    }
    own = [*sorted(plan.elements), start, end, plan.recall_h]
    if plan.daily:
        own.append("daily")
    own += sorted(f"{s.id} {s.power_mw:.9g} {s.energy_mwh:.9g}" for s in stores)
    digest = hashlib.sha256(_spelled([own]) + _spelled(others))
    for table in map(case.__getitem__, ELEMENT_TYPES):
        if grid_digest not in table.derived:
            columns = (table.cells(name) for name in _OF_THE_GRID if name in table.spec.by_name)
            table.derived[grid_digest] = _spelled(zip(*columns, strict=True))
        digest.update(table.derived[grid_digest])
    if case[Rating]:
        for month in sorted({start.month, *(at.month for at in changes_in(case, start, end))}):
            branches = rated_in(case, month)[Branch]
            digest.update(_spelled((b.id, b.rating_mw, b.emergency_rating_mw) for b in branches))
    return f"g{digest.hexdigest()[:12]}"


def _spelled(rows: Iterable[Iterable[object]]) -> bytes:
    """The same in any order, and after a file has rounded a number's last digits."""
    texts = (
        [f"{cell:.9g}" if isinstance(cell, int | float) else str(cell) for cell in row]
        for row in rows
    )
    return repr(sorted(texts)).encode()


def standing_approvals(case: Case, now: datetime) -> list[PlannedOutage]:
    """Those whose work is not over."""
    approved = (p for p in case[PlannedOutage] if p.status in BOOKED and p.is_complete)
    return [plan for plan in approved if (plan.end or datetime.max) > now]


def is_sent_back(case: Case, plan: PlannedOutage, now: datetime) -> bool:
    is_standing = plan.status == APPROVED and (plan.end or datetime.max) > now
    return is_standing and plan.approved_grid not in ("", grid_digest(case, plan))


def with_approvals_dated(before: Project, after: Project, now: datetime) -> Project:
    """An approval that was typed or imported is taken to be of the grid before this edit."""
    tables = (PlannedOutage, Outage, Rating, *ELEMENT_TYPES)
    if all(before[row_type] is after[row_type] for row_type in tables):
        return after
    dated = []
    for plan in standing_approvals(after.case, now):
        old = before[PlannedOutage].get(plan.id)
        if (
            old
            and old.status == plan.status == APPROVED
            and old.is_complete
            and not plan.approved_grid
        ):
            digest = grid_digest(before.case, old)
            if digest != grid_digest(after.case, plan):
                dated.append(replace(plan, approved_grid=digest))
    return after.putting(*dated) if dated else after
