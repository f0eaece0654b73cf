"""The outcome of one check, and the verdict on the added risk."""

from typing import NamedTuple

from relengine.studies.common.verdicts import RequestLimits, Verdict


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


def verdict_on_risk(minutes: float, settings: RequestLimits) -> Verdict:
    if minutes > settings.refuse_above_min:
        return Verdict.REFUSE
    return Verdict.CONDITIONS if minutes > settings.conditions_above_min else Verdict.GO_AHEAD
