"""The verdict, and the outcome of one check."""

from enum import IntEnum
from typing import NamedTuple

from relengine.results.result import Result
from relengine.studies.decisions.outage_request.settings import RequestSettings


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


class Reason(NamedTuple):
    check: str
    verdict: Verdict | None
    """None if the check could not be made. The finding then says why."""
    finding: str
    remedy: str = ""
    """What must be done, or the limit that was passed."""
    elements: tuple[str, ...] = ()

    @property
    def outcome(self) -> str:
        if self.verdict is None:
            return "Not checked"
        return ("Passes", "Condition", "Fails")[self.verdict]


def system_minutes(energy_mwh: float, peak_mw: float) -> float:
    return 60 * energy_mwh / peak_mw if peak_mw else 0.0


def verdict_on_risk(minutes: float, settings: RequestSettings) -> Verdict:
    if minutes > settings.refuse_above_min:
        return Verdict.REFUSE
    return Verdict.CONDITIONS if minutes > settings.conditions_above_min else Verdict.GO_AHEAD
