"""The tables that give a generating unit more than two states."""

from relengine.model.columns import choice, identifier, number
from relengine.model.elements import Rating
from relengine.model.schema import Row, table

BOILER = "boiler"
TURBINE = "turbine"


@table("capacity_states", "Derated states")
class CapacityState(Row):
    """A unit with derated states: one row a state. Its probabilities add up to 1."""

    generator: str = identifier("Unit", refers_to="generators", required=True)
    capacity_mw: float | None = number("Capacity", "What it can give.", unit="MW", at_least=0)
    probability: float | None = number("Probability", at_least=0, at_most=1)


@table("plant_parts", "Plant parts")
class PlantPart(Row):
    """A common-header station: it gives the lesser of its boilers up and its turbines up."""

    generator: str = identifier("Station", refers_to="generators", required=True)
    kind: str = choice("Kind", "", (BOILER, TURBINE))
    capacity_mw: float | None = number("Capacity", unit="MW", at_least=0)
    forced_outage_rate: float | None = number("Forced outage rate", at_least=0, at_most=1)


@table("duty_cycles", "Duty cycles", key="generator")
class DutyCycle(Row):
    """A unit that is not always needed. Its failure rate is per 8760 h of running."""

    generator: str = identifier("Unit", refers_to="generators", required=True)
    needed_h: float | None = number(
        "Needed for", "Mean length of a call. Empty means from the merit order.", unit="h", above=0
    )
    idle_h: float | None = number(
        "Idle for", "Mean time between calls. Empty means from the merit order.", unit="h", above=0
    )
    start_failure_probability: float | None = number(
        "Failed starts", "Their share.", at_least=0, at_most=1
    )
    start_h: float | None = number("Start time", "After a repair.", unit="h", at_least=0)
    delayed_share: float | None = number(
        "Delayed share", "Of its failures, those whose shutdown can wait.", at_least=0, at_most=1
    )
    delay_h: float | None = number("Delay", "How long such a shutdown waits.", unit="h", at_least=0)
    activation_h: float | None = number(
        "Short-term reserve", "How long that covers for it after a trip.", unit="h", at_least=0
    )


UNIT_MODELS = (CapacityState, PlantPart, DutyCycle)
OWNER_COLUMNS: dict[type[Row], str] = {**dict.fromkeys(UNIT_MODELS, "generator"), Rating: "branch"}
"""The tables whose rows belong to an element, each with the column that names it."""
