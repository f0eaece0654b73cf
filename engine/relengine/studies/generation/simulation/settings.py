"""The settings of the simulation of adequacy."""

from dataclasses import dataclass

from relengine.adequacy.system import SystemSettings
from relengine.model.columns import choice, count, identifiers, number, text
from relengine.studies import common
from relengine.studies.common import SAMPLING
from relengine.studies.dated import InAYear

AUTOMATIC = "automatic"
SHOTS = "shots"
SEQUENTIAL = "sequential"
_SEASON = "Seasonal maintenance"


@dataclass(frozen=True, kw_only=True)
class SimulationSettings(SystemSettings, InAYear):
    method: str = choice(
        "Method", "Shots samples single states. Sequential simulates whole years. Automatic takes "
        "those if there is storage, an energy limit or demand response.",
        (AUTOMATIC, SHOTS, SEQUENTIAL), group=SAMPLING,
    )  # fmt: skip
    precision: float = common.precision()
    shots: int | None = count(
        "Samples", "Exactly so many. Empty means until the precision, or 50 million.",
        at_least=1, at_most=1e11, group=SAMPLING,
    )  # fmt: skip
    years: int | None = count(
        "Years", "Exactly so many. Empty means until the precision, or 200,000.",
        at_least=1, at_most=1e9, group=SAMPLING,
    )  # fmt: skip
    seed: int = common.seed()
    workers: int = count("Cores", "", 1, at_least=1, at_most=64, group=SAMPLING)
    credit: tuple[str, ...] = identifiers(
        "Credit of", "Ids of stores or units, taken together. It needs whole years, and draws "
        "them several times.", refers_to="elements", group=SAMPLING,
    )  # fmt: skip
    maintenance_months: str = text(
        "Months of maintenance", "Such as 3-9. In them, units drawn at random are out.",
        group=_SEASON,
    )  # fmt: skip
    maintenance_percent: float | None = number(
        "Capacity in maintenance", "In each of those months. Empty spreads 98 % of a month's "
        "capacity over them.", unit="%", above=0, at_most=100, group=_SEASON,
    )  # fmt: skip
