"""The outcome of one check, and the verdict on the added risk."""

from typing import NamedTuple

from relengine.results.figures import figure
from relengine.security.n_minus_1 import Reading
from relengine.studies.common.verdicts import RequestLimits, Verdict
from relresources.messages import Message

LEAST_RISK = 0.001
"""In MWh or system minutes. No decision turns on less."""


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


def risk_figure(value: float) -> str:
    """Of MWh or system minutes, for a sentence."""
    if 0 < abs(value) < LEAST_RISK:
        return Message("under {edge}", edge=LEAST_RISK)
    return figure(value, 3)


def loading_percent(reading: Reading) -> str:
    """Never 100 for an overload."""
    percent = 100 * reading.value
    return f"{percent:.1f}" if 100 < percent < 101 else f"{percent:.0f}"
