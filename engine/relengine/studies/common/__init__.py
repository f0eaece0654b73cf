"""What several studies share. Here, their questions, tables and settings."""

from typing import Any

from relengine.model.columns import count, identifiers, number
from relengine.model.demand import DAILY, PEAK
from relengine.model.elements import Branch, Bus, EquipmentType, Generator, Load, Switch
from relengine.model.records import CommonMode, ProfileHour
from relengine.studies.method_text import DescribedRun, one_paragraph, only_if

STATION_QUESTION = "How reliable is this station?"
GENERATION_QUESTION = "Is there enough generation?"
NETWORK_QUESTION = "Can the network deliver it?"
SAMPLING = "Sampling"
DEMAND_RULE = one_paragraph(
    only_if(
        lambda run: _basis(run) == PEAK, "Every load is held at its peak throughout the period."
    ),
    only_if(lambda run: _basis(run) == DAILY, "Each day is taken at its peak load."),
    only_if(
        lambda run: _basis(run) != PEAK,
        "A load follows its profile, or else the load duration curve of its peak and its average, "
        "or else stays at its peak.",
    ),
    only_if(lambda run: any(bus.shunt_mw for bus in run.case[Bus]), "A bus's shunt MW is a load."),
    only_if(
        lambda run: any(unit.fixed_week for unit in run.case[Generator]),
        "A unit is out in the weeks of its fixed overhaul.",
    ),
    "Only what is in service at the study's date counts.",
)
LIMITED_RULE = (
    "Storage, hydro with an energy limit and demand response are held back until load would be "
    "lost, with no foresight. What has the most hours left gives first, and demand response last. "
    "A store charges from any surplus and from its inflow, and begins a year as it ends it. Load "
    "that is turned down by agreement is not counted as lost."
)
NETWORK_LIBRARIES = ("scipy.sparse.csgraph", "scipy.sparse.linalg", "scipy.special")
SCHEME = (Bus, Branch, Switch, Generator, Load, EquipmentType, ProfileHour, CommonMode)


def _basis(run: DescribedRun) -> str:
    return str(getattr(run.settings, "load", ""))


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
        "Precision", "The relative standard error of EENS at which it stops.",
        0.01, above=0, at_most=1, group=SAMPLING,
    )  # fmt: skip


def seed() -> Any:
    return count("Seed", "One seed gives one result.", 1, at_least=0, at_most=1e15, group=SAMPLING)
