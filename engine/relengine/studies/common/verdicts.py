"""What an outage request and the programme of them share: the limits, and the verdict by them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, fields
from datetime import date
from enum import IntEnum
from typing import Any, NamedTuple

from relengine.model.columns import choice, number
from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Index, Result
from relengine.studies.common.names import Names
from relengine.studies.common.network.settings import FlowSettings, Sampling
from relengine.words import isolated, listed
from relresources.messages import Message, plural

CONDITIONS = "conditions"
REFUSE = "refuse"
ALLOW = "allow"
_LIMITS = "Limits"


@dataclass(frozen=True, kw_only=True)
class _Limits:
    most_lost_mw: float = number(
        "Load interrupted", "Refuse if the work alone loses more load than this.",
        0.0, unit="MW", at_least=0, group=_LIMITS,
    )  # fmt: skip
    most_curtailed_mw: float | None = number(
        "N-1 load shed", "Refuse if a further failure then sheds this much more. Less, or "
        "with this empty, it is a condition.", unit="MW", at_least=0, group=_LIMITS,
    )  # fmt: skip
    most_loading_percent: float = number(
        "N-1 loading", "Set a condition if a further failure loads a branch beyond this "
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
class RequestLimits(Sampling, _Limits, FlowSettings):
    """All the settings that hold for any request."""

    def shared(self) -> dict[str, Any]:
        """For the settings of a request, or of a programme."""
        return {f.name: getattr(self, f.name) for f in fields(RequestLimits) if f.name != "out"}


class Verdict(IntEnum):
    GO_AHEAD = 0
    CONDITIONS = 1
    REFUSE = 2

    @staticmethod
    def of(result: Result) -> "Verdict":
        return Verdict(int(result.system["verdict"].value or 0))

    @property
    def words(self) -> str:
        return ("Go ahead", "Go ahead with conditions", "Refuse")[self]


class Judgement(NamedTuple):
    """A request's result in brief."""

    verdict: Verdict
    finding: str
    """The gravest. Empty if every check passes."""
    conditions: tuple[str, ...]
    added_mwh: Index


class OtherOutage(NamedTuple):
    elements: tuple[str, ...]
    request: str = ""
    """Empty for an outage of the history, or an overhaul."""

    def words(self, name_of: Names) -> str:
        names = name_of.listed(self.elements, 3)
        if not self.request:
            return names
        return Message("{element} ({request})", element=names, request=isolated(self.request))


Clash = tuple[OtherOutage, ...]
"""Outages with all of which a request is refused, and without any one of which it is not."""


def clash_words(clashes: Sequence[Clash], name_of: Names) -> str:
    if not clashes:
        return ""
    names = listed(other.words(name_of) for clash in clashes for other in clash)
    if len(clashes[0]) > 1:
        return Message("It clashes with the outages of {names} together.", names=names)
    return plural(
        len(clashes),
        "It clashes with the outage of {names}.",
        "It clashes with the outages of {names}.",
        names=names,
    )


class DayRisk(NamedTuple):
    added_mwh: float
    lost_mw: float
    """Outright, at the most."""
    verdict: Verdict


@dataclass(frozen=True)
class Assessor:
    """The outage request's own functions, which the registry hands to the programme."""

    problems: Callable[[Case, RequestLimits], Iterable[Problem]]
    judge: Callable[[Case, PlannedOutage, RequestLimits, Progress], Judgement]
    clashes: Callable[[Case, PlannedOutage, RequestLimits, Progress], list[Clash]]
    """Of a request that is refused."""
    day_risks: Callable[[Case, RequestLimits, date, int, Progress], dict[date, DayRisk]]
