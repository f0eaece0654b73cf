"""The moment to look at."""

from dataclasses import dataclass, fields
from datetime import datetime, timedelta

from relengine.model.columns import moment
from relengine.model.project import Case
from relengine.operations import clock
from relengine.studies.common.network.settings import FlowSettings, Sampling
from relengine.studies.common.outlook.settings import WorkSettings
from relengine.studies.dated import OfGivenHours

AHEAD = timedelta(hours=24)


@dataclass(frozen=True, kw_only=True)
class _Moment:
    at: datetime | None = moment("At", "Such as 2027-03-01 14:32. Empty means now.")


@dataclass(frozen=True, kw_only=True)
class PresentSettings(OfGivenHours, Sampling, FlowSettings, _Moment):
    def moment(self, case: Case) -> datetime:
        return self.at or clock.now()

    def from_then(self, start: datetime, length: timedelta) -> WorkSettings:
        """With no work beyond what the log and the programme have."""
        shared = (f.name for kind in (Sampling, FlowSettings) for f in fields(kind))
        given = {name: getattr(self, name) for name in shared if name != "out"}
        return WorkSettings(**given, start=start, end=start + length)
