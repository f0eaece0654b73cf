"""What a comparison asks of the user."""

from dataclasses import dataclass

from relengine.economics.horizon import FIRST_CALENDAR_YEAR, Horizon
from relengine.model.columns import choice, count, flag, number, text
from relengine.model.scenario_tables import ScenarioCost

AUTOMATIC = "automatic"
STATION_STUDIES = ("failure-modes", "cut-sets")
METHODS = (
    *STATION_STUDIES, "adequacy", "adequacy-simulation", "composite", "contingencies",
    "decomposition", "hybrid", "sequential",
)  # fmt: skip
_USUAL_YEARS = 25
_MONEY = "Money"
_GROWTH = "Load growth"
_TORNADO = "Tornado chart"
_SAMPLING = "Sampled studies"


@dataclass(frozen=True, kw_only=True)
class CompareSettings:
    study: str = choice(
        "Study", "The one that evaluates each variant. Automatic suits the case.",
        (AUTOMATIC, *METHODS),
    )  # fmt: skip
    load: str = choice(
        "Demand", "Hour by hour, each day at its peak, or the peak all year.",
        (AUTOMATIC, "hourly", "daily", "peak"),
    )  # fmt: skip
    flow: str = choice("Flow", "For a network.", (AUTOMATIC, "dc", "transport", "ac"))
    study_settings: str = text("Other settings", "Of that study: ratings=emergency; out=L1,L2")
    load_scale: float = number("Load scale", "Multiplies every load.", 1.0, above=0, at_most=1000)
    interest_percent: float = number(
        "Interest", "Net of inflation.", 8.0, unit="%", at_least=0, at_most=100, group=_MONEY
    )
    years: int | None = count(
        "Years compared", "Empty means the longest life among the scenarios, or 25.",
        at_least=1, at_most=100, group=_MONEY,
    )  # fmt: skip
    start_year: int | None = count(
        "This year", "That of today's load. Empty means the earliest first year of a scenario.",
        at_least=1901, at_most=2200, group=_MONEY,
    )  # fmt: skip
    cost_per_kwh: float | None = number(
        "Value of lost load",
        "VOLL per kWh, for the loads that have none of their own.",
        at_least=0,
        group=_MONEY,
    )
    growth_percent: float = number(
        "Growth", "Of every load, a year.", 0.0, unit="%", at_least=-20, at_most=30, group=_GROWTH
    )
    growth_years: int = count(
        "For", "After that the load stays level.",
        10, unit="years", at_least=0, at_most=100, group=_GROWTH,
    )  # fmt: skip
    load_levels: int | None = count(
        "Levels studied", "The years between are interpolated. Empty means every year, or 4 "
        "for a network or a sampled study.", at_least=2, at_most=101, group=_GROWTH,
    )  # fmt: skip
    tornado: bool = flag("Draw it", "It takes most of the time.", True, group=_TORNADO)
    swing_percent: float = number(
        "Swing", "Of the rates, the repair times, the prices and the interest, each way.",
        50.0, unit="%", above=0, at_most=90, group=_TORNADO,
    )  # fmt: skip
    growth_swing: float = number(
        "Swing of growth", "In points of percent, each way.",
        2.0, above=0, at_most=10, group=_TORNADO,
    )  # fmt: skip
    precision: float = number(
        "Precision", "The relative standard error of the case's energy lost.",
        0.02, above=0, at_most=1, group=_SAMPLING,
    )  # fmt: skip
    seed: int = count(
        "Seed", "One seed gives one result.", 1, at_least=0, at_most=1e12, group=_SAMPLING
    )
    pairs: int = count(
        "Paired runs", "Each has one seed for all the variants. Their spread gives the intervals.",
        8, at_least=4, at_most=100, group=_SAMPLING,
    )  # fmt: skip

    def horizon(self, costs: list[ScenarioCost]) -> Horizon:
        dated = [
            c.first_year for c in costs if c.first_year and c.first_year >= FIRST_CALENDAR_YEAR
        ]
        years = self.years or max(c.life_years or 0 for c in costs) or _USUAL_YEARS
        return Horizon(
            years,
            self.interest_percent / 100,
            self.start_year or min(dated, default=None),
            self.growth_percent / 100,
            min(self.growth_years, years - 1),
        )
