"""The request, and the limits that it is held to."""

from dataclasses import dataclass, replace
from datetime import datetime

from relengine.model.columns import choice, identifiers, moment, number, text
from relengine.model.project import Case
from relengine.studies.common.network.settings import FlowSettings, Sampling

CONDITIONS = "conditions"
REFUSE = "refuse"
ALLOW = "allow"
_LIMITS = "Limits"


@dataclass(frozen=True, kw_only=True)
class _Request:
    out: tuple[str, ...] = ()
    start: datetime | None = moment("Start", "Such as 2027-03-01 08:00. No dates mean a year.")
    end: datetime | None = moment("End", "When the elements are back in service.")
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
class _Limits:
    most_lost_mw: float = number(
        "Lost outright", "Refuse if the work alone loses more load than this.",
        0.0, unit="MW", at_least=0, group=_LIMITS,
    )  # fmt: skip
    most_curtailed_mw: float | None = number(
        "Next failure sheds", "Refuse if a further failure then sheds this much more. Less, or "
        "with this empty, it is a condition.", unit="MW", at_least=0, group=_LIMITS,
    )  # fmt: skip
    most_loading_percent: float = number(
        "Next failure loads", "Set a condition if a further failure loads a branch beyond this "
        "share of its emergency rating.", 100.0, unit="%", above=0, group=_LIMITS,
    )  # fmt: skip
    single_feed: str = choice(
        "Single feed", "What follows when the work leaves a load on one.",
        (CONDITIONS, REFUSE, ALLOW), group=_LIMITS,
    )  # fmt: skip
    conditions_above_min: float = number(
        "Risk: conditions", "Set a condition above this added risk, in system minutes: the energy "
        "over the yearly peak load.", 1.0, unit="min", at_least=0, group=_LIMITS,
    )  # fmt: skip
    refuse_above_min: float = number(
        "Risk: refuse", "Refuse above this added risk, in system minutes.",
        10.0, unit="min", at_least=0, group=_LIMITS,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class RequestSettings(Sampling, _Limits, FlowSettings, _Request):
    out: tuple[str, ...] = identifiers(
        "Elements", "Those to be taken out: ids joined by commas.", refers_to="elements"
    )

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
