"""The settings of the maintenance study."""

from dataclasses import dataclass

from relengine.adequacy.maintenance.seasonal import OVERHAUL_MONTHS
from relengine.adequacy.system import SystemSettings
from relengine.model.columns import choice, count, number, text
from relengine.studies.dated import InAYear

_SCHEDULE = "Schedule"
_WINDOWS = "Months kept free"


@dataclass(frozen=True, kw_only=True)
class MaintenanceSettings(SystemSettings, InAYear):
    crews: int | None = count(
        "Crews", "The most units out at once. Empty means no limit.", at_least=1, group=_SCHEDULE
    )
    crews_per_station: int | None = count(
        "Crews a station", "The same, for each station; or for each bus that is in none.",
        at_least=1, group=_SCHEDULE,
    )  # fmt: skip
    forbidden_weeks: str = text("No overhaul in", "Weeks, such as 1-4, 26, 50-52.", group=_SCHEDULE)
    starts: str = text(
        "Start weeks", "Such as G1=10; G2=31. Dragging a bar fills this in. Empty it to plan anew.",
        group=_SCHEDULE,
    )  # fmt: skip
    objective: str = choice(
        "Least",
        "LOLE in days or in hours, or EENS.",
        ("lole_d", "lole_h", "eens_mwh"),
        group=_SCHEDULE,
    )
    effort: float = number(
        "Effort",
        "Multiplies the length of the search.",
        1.0,
        at_least=0,
        at_most=1000,
        group=_SCHEDULE,
    )
    seed: int = count(
        "Seed", "One seed gives one result.", 1, at_least=0, at_most=1e15, group=_SCHEDULE
    )
    free_order: str = text(
        "Months in turn",
        "Such as 12, 1, 11, 2, 10, 9, 3. Empty means by their peaks.",
        group=_WINDOWS,
    )
    overhauled: float = number(
        "Months of overhaul",
        "A year, for the average MW.",
        OVERHAUL_MONTHS,
        above=0,
        at_most=5,
        group=_WINDOWS,
    )
    draws: int = count(
        "Draws", "Of the units that are out.", 60, at_least=2, at_most=100_000, group=_WINDOWS
    )
