"""The settings of the redundancy study."""

from dataclasses import dataclass, fields

from relengine.economics.life_cycle import DesignRules
from relengine.model.columns import choice, count, identifier, number
from relengine.studies import common
from relengine.studies.dated import InAYear

FROM_TABLE = "table"
FROM_DRAWING = "drawing"
_MONEY = "Cost of interruptions"
_LIFE = "Life cycle"


@dataclass(frozen=True, kw_only=True)
class RedundancySettings(InAYear):
    sets: str = choice(
        "Sets from", "Automatic takes the table of redundancy sets, if it has rows.",
        ("automatic", FROM_TABLE, FROM_DRAWING),
    )  # fmt: skip
    load_point: str = identifier(
        "Load", "Whose supply is weighed. Empty means the largest.", refers_to="loads"
    )
    out: tuple[str, ...] = common.out_of_service()
    most_units: int = count("Most units in a set", "", 4, at_least=1, at_most=20)
    budget: float | None = number("Budget", "For the best design within it.", above=0)
    total_units: int | None = count(
        "Units to share out", "By the rule for unequal availabilities. Empty means as many as "
        "the chosen design has.", at_least=1,
    )  # fmt: skip
    outage_cost_per_h: float | None = number(
        "An hour out", "Empty means the load's average demand at its cost per kWh.",
        above=0, group=_MONEY,
    )  # fmt: skip
    cost_per_outage: float = number(
        "Each outage", "Besides its hours.", 0.0, at_least=0, group=_MONEY
    )
    restart_factor: float = number(
        "Restart factor", "Multiplies the hours out, for a process that must be restarted.",
        1.0, at_least=1, group=_MONEY,
    )  # fmt: skip
    life_years: int = count("Life", "", 25, unit="years", at_least=1, at_most=200, group=_LIFE)
    interest_percent: float = number(
        "Interest", "", 8.0, unit="%", at_least=0, at_most=100, group=_LIFE
    )
    running_percent: float = number(
        "Running cost", "A year, of the price.", 0.0, unit="%", at_least=0, at_most=100, group=_LIFE
    )
    salvage_percent: float = number(
        "Value at the end", "Of the price.", 0.0, unit="%", at_least=0, at_most=100, group=_LIFE
    )

    @property
    def rules(self) -> DesignRules:
        return DesignRules(**{f.name: getattr(self, f.name) for f in fields(DesignRules)})
