"""The settings of the exact study of adequacy."""

from dataclasses import dataclass

from relengine.adequacy.system import SystemSettings
from relengine.model.columns import choice, count, identifiers, number
from relengine.studies.dated import InAYear

AUTOMATIC = "automatic"
YES = "yes"
_TARGET = "Criterion"
_CREDIT = "Capacity credit"
_OUTLOOK = "Outlook"


@dataclass(frozen=True, kw_only=True)
class AdequacySettings(SystemSettings, InAYear):
    target: float = number("Risk allowed", "In the period.", 0.1, above=0, group=_TARGET)
    target_index: str = choice(
        "Measured in",
        "LOLE in days or in hours, or EENS.",
        ("lole_d", "lole_h", "eens_mwh"),
        group=_TARGET,
    )
    planning: str = choice(
        "Allowed peak and credits", "With the risk at other peaks. Automatic finds them where that "
        "is quick.", (AUTOMATIC, YES, "no"), group=_TARGET,
    )  # fmt: skip
    credit: tuple[str, ...] = identifiers(
        "Credit of", "Ids of units, stores or flexible loads, taken together. Empty means the "
        "wind, the solar, the storage and the demand response, each apart.",
        refers_to="elements", group=_CREDIT,
    )  # fmt: skip
    added_mw: float | None = number(
        "Of a new unit", "That the case lacks.", unit="MW", above=0, group=_CREDIT
    )
    added_outage_rate: float = number(
        "Its forced outage rate", "", 0.05, at_least=0, at_most=1, group=_CREDIT
    )
    outlook_years: int = count(
        "Years ahead", "After the study's year, with units as they are commissioned and retired.",
        0, at_least=0, at_most=60, group=_OUTLOOK,
    )  # fmt: skip
