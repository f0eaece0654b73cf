"""The days of the programme, and the limits that its requests are held to."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta

from relengine.model.columns import moment
from relengine.operations import clock
from relengine.studies.common.verdicts import RequestLimits
from relengine.studies.dated import OfGivenHours

DAY = timedelta(days=1)
WEEK = timedelta(weeks=1)


@dataclass(frozen=True, kw_only=True)
class _Days:
    start: datetime | None = moment("Start", "Such as 2027-03-01. Empty means this week's Monday.")
    end: datetime | None = moment("End", "When the programme ends. Empty means a week later.")
    earliest: datetime | None = moment(
        "Earliest start", "No proposed date is before this. Empty means the programme's start."
    )


@dataclass(frozen=True, kw_only=True)
class ProgrammeSettings(OfGivenHours, RequestLimits, _Days):
    @property
    def period(self) -> tuple[datetime, datetime]:
        today = datetime.combine(clock.now().date(), time())
        start = self.start or (self.end - WEEK if self.end else today - today.weekday() * DAY)
        return start, self.end or start + WEEK
