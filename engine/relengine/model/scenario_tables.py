"""The tables of scenarios: their differences from the case, and what they cost."""

from dataclasses import dataclass

from relengine.model.columns import count, number, text
from relengine.model.schema import Row, table
from relresources.messages import Message

BASE = "base"
"""What results and commands call the case itself."""
REMOVED = "removed"


@dataclass(frozen=True, kw_only=True)
class Difference(Row):
    scenario: str = text("Scenario", "Its name.", required=True)
    table: str = text("Table", "Such as branches. Empty means the one that holds the id.")
    id: str = text("Id", "One that the case lacks adds a row.", required=True)
    column: str = text(
        "Column",
        Message("A column of that table; or {removed}, to take the row away.", removed=REMOVED),
    )
    value: str = text("Value", "What the cell holds in this scenario.")


@table("scenarios", "Scenarios")
class CaseDifference(Difference):
    """How each scenario differs from the case, one row a cell. A new id adds an element."""


@table("scenario_costs", "Scenario costs", key="scenario")
class ScenarioCost(Row):
    """What each scenario costs beyond the case, in the project's currency."""

    scenario: str = text("Scenario", "Its name.", required=True)
    investment: float | None = number(
        "Investment", "Paid at the start of its first year.", at_least=0, at_most=1e18
    )
    yearly_cost: float | None = number(
        "Yearly cost", "Of running it. A saving is negative.",
        unit="/yr", at_least=-1e18, at_most=1e18,
    )  # fmt: skip
    life_years: int | None = count(
        "Life", "Empty means the years that are compared.", unit="years", at_least=1, at_most=100
    )
    first_year: int | None = count(
        "First year", "In service: a calendar year, or 1, 2, 3... from now. Empty means at once.",
        at_least=0, at_most=2200,
    )  # fmt: skip
    salvage: float | None = number(
        "Value left", "At the end of its life.", at_least=0, at_most=1e18
    )


@table("scenario_drawings", "Scenario drawings", part="drawing")
class DrawingDifference(Difference):
    """How each scenario's drawing differs from the case's, in the form of `scenarios`."""


DIFFERENCE_TYPES = (CaseDifference, DrawingDifference)
SCENARIO_TYPES = (CaseDifference, ScenarioCost, DrawingDifference)
