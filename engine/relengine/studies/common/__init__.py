"""What several studies share. Here, their questions, tables and settings."""

from typing import Any

from relengine.model.columns import count, identifiers, number
from relengine.model.elements import Branch, Bus, EquipmentType, Generator, Load, Switch
from relengine.model.records import CommonMode, ProfileHour

STATION_QUESTION = "How reliable is this station?"
GENERATION_QUESTION = "Is there enough generation?"
NETWORK_QUESTION = "Can the network deliver it?"
SAMPLING = "Sampling"
DEMAND_RULE = (
    "A load follows its profile, or else the duration curve of its peak and its average, or else "
    "stays at its peak. A bus's shunt MW is a load. A unit is out in the weeks of its fixed "
    "overhaul. Only what is commissioned, and not retired, at the study's date counts."
)
NETWORK_LIBRARIES = ("scipy.sparse.csgraph", "scipy.sparse.linalg", "scipy.special")
SCHEME = (Bus, Branch, Switch, Generator, Load, EquipmentType, ProfileHour, CommonMode)


def out_of_service() -> Any:
    return identifiers(
        "Out of service", "Ids joined by commas, left out of this run.", refers_to="elements"
    )


def chosen_loads() -> Any:
    return identifiers("Loads", "Ids joined by commas. Empty means every load.", refers_to="loads")


def load_scale() -> Any:
    return number("Load scale", "Multiplies every load.", 1.0, above=0, at_most=1000)


def precision() -> Any:
    return number(
        "Precision", "The relative standard error of the energy lost at which it stops.",
        0.01, above=0, at_most=1, group=SAMPLING,
    )  # fmt: skip


def seed() -> Any:
    return count("Seed", "One seed gives one result.", 1, at_least=0, at_most=1e15, group=SAMPLING)
