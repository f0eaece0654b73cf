"""The request, and the limits that it is held to."""

from dataclasses import dataclass
from datetime import datetime

from relengine.model.columns import moment, text
from relengine.studies.common.outlook.settings import WorkSettings


@dataclass(frozen=True, kw_only=True)
class RequestSettings(WorkSettings):
    earliest: datetime | None = moment("Earliest start", "No better window begins before this.")
    request: str = text(
        "Request", "Its id among the planned outages, which an answer changes. Empty means the one "
        "with these elements and dates, or a new one.",
    )  # fmt: skip

    @property
    def limits_only(self) -> "RequestSettings":
        """What holds for any request."""
        return RequestSettings(**self.shared())
