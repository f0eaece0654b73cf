"""The times for which planned work has its elements out."""

from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import NamedTuple

_DAY = timedelta(days=1)


class WorkSpell(NamedTuple):
    start: datetime
    end: datetime
    """`datetime.max` until further notice."""

    def overlaps(self, start: datetime, end: datetime | None) -> bool:
        return self.start < (end or datetime.max) and start < self.end


def work_spells(start: datetime | None, end: datetime | None, daily: bool) -> list[WorkSpell]:
    """Daily work is out from the start's clock time to the end's, which may be the next morning's.

    With no end, or the same clock time at both, there is no break in it.
    """
    if not start or start >= (end or datetime.max):
        return []
    if not (daily and end and (each_day := (end - start) % _DAY)):
        return [WorkSpell(start, end or datetime.max)]
    starts = (start + day * _DAY for day in range((end - start) // _DAY + 1))
    return [WorkSpell(at, at + each_day) for at in starts]


def meet(some: Iterable[WorkSpell], others: list[WorkSpell]) -> bool:
    """Whether they have any time in common."""
    return any(one.overlaps(*other) for one in some for other in others)
