"""The request, and the limits that it is held to."""

from dataclasses import dataclass, replace
from datetime import datetime

from relengine.model.columns import flag, identifiers, moment, number, text
from relengine.model.project import Case
from relengine.model.work_hours import WorkSpell, work_spells
from relengine.studies.common.verdicts import RequestLimits


@dataclass(frozen=True, kw_only=True)
class _Request:
    out: tuple[str, ...] = ()
    start: datetime | None = moment("Start", "Such as 2027-03-01 08:00. No dates mean a year.")
    end: datetime | None = moment("End", "When the elements are back in service.")
    daily: bool = flag("Daily", "Out only between the clock times of its start and its end.")
    recall_h: float | None = number(
        "Recall time", "To bring them back after a further failure. Empty means that it cannot "
        "be done.", unit="h", above=0, at_most=1e6,
    )  # fmt: skip
    earliest: datetime | None = moment("Earliest start", "No better window begins before this.")
    request: str = text(
        "Request", "Its id among the planned outages, which an answer changes. Empty means the one "
        "with these elements and dates, or a new one.",
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class RequestSettings(RequestLimits, _Request):
    out: tuple[str, ...] = identifiers(
        "Elements", "Those to be taken out: ids joined by commas.", refers_to="elements"
    )

    @property
    def spells(self) -> list[WorkSpell]:
        return work_spells(self.start, self.end, self.daily)

    @property
    def without_work(self) -> "RequestSettings":
        return replace(self, out=())

    @property
    def limits_only(self) -> "RequestSettings":
        """What holds for any request."""
        return replace(self, **vars(_Request()))

    def dated(self, case: Case) -> Case:
        """With dates, each hour has its own grid."""
        return case if self.start else super().dated(case)

    def loaded(self, case: Case) -> Case:
        return case
