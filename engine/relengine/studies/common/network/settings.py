"""What the studies of generation and network ask of the user, and the system that follows."""

from dataclasses import dataclass, replace
from typing import Any

from relengine.adequacy.system import demand_setting
from relengine.flows.evaluator import DC, TRANSPORT
from relengine.model.columns import choice, count, number, text
from relengine.model.elements import Branch, Storage, Switch
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.model.unit_models import UNIT_MODELS
from relengine.simulation.system import PowerSystem
from relengine.simulation.weather import Weather
from relengine.studies import common
from relengine.studies.common import SAMPLING
from relengine.studies.dated import AtADate, InAYear

READS = (*common.SCHEME, Storage, Detail, *UNIT_MODELS)
AUTOMATIC, NORMAL, EMERGENCY = "automatic", "normal", "emergency"
_WEATHER = "Two weathers"


def flow_setting(*more: str) -> Any:
    return choice(
        "Flow", "Transport obeys the ratings alone. Automatic is dc where every branch has its "
        "reactance.", (AUTOMATIC, DC, TRANSPORT, *more),
    )  # fmt: skip


def samples_setting() -> Any:
    return count(
        "States", "At least so many, whatever the precision. Empty means until the precision.",
        at_least=1, at_most=1e11, group=SAMPLING,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class NetworkSettings(AtADate):
    load: str = demand_setting()
    load_scale: float = common.load_scale()
    out: tuple[str, ...] = common.out_of_service()
    ratings: str = choice(
        "Ratings", "A branch with no emergency rating keeps its normal one.", (NORMAL, EMERGENCY)
    )


@dataclass(frozen=True, kw_only=True)
class FlowSettings(NetworkSettings):
    flow: str = flow_setting()
    normal_weather_h: float | None = number(
        "Normal spell", "Its mean length. With both spells given, branches fail by their adverse "
        "share.", unit="h", above=0, at_most=1e6, group=_WEATHER,
    )  # fmt: skip
    adverse_weather_h: float | None = number(
        "Adverse spell", "Its mean length.", unit="h", above=0, at_most=1e6, group=_WEATHER
    )


@dataclass(frozen=True, kw_only=True)
class Sampling:
    precision: float = common.precision()
    seed: int = common.seed()
    workers: int | None = count(
        "Cores", "Empty means all. A short run uses one.", at_least=1, at_most=256, group=SAMPLING
    )
    scheduler: str = text(
        "Dask scheduler", "The address of a cluster to run on, such as tcp://host:8786.",
        group=SAMPLING,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class SamplingSettings(Sampling, FlowSettings, InAYear):
    pass


def system_of(case: Case, settings: NetworkSettings, with_perfect: bool = False) -> PowerSystem:
    is_emergency = settings.ratings == EMERGENCY
    system = PowerSystem.of(
        case, settings.out, settings.load, settings.load_scale, is_emergency, with_perfect
    )
    if spells_h := weather_spells_h(settings):
        weather = Weather.of(case, system.events, *spells_h)
        return replace(system, weather=weather) if len(weather.exposed) else system
    return system


def weather_spells_h(settings: NetworkSettings) -> tuple[float, float] | None:
    if (
        isinstance(settings, FlowSettings)
        and settings.normal_weather_h
        and settings.adverse_weather_h
    ):
        return settings.normal_weather_h, settings.adverse_weather_h
    return None


def is_network(case: Case) -> bool:
    """Rather than a station: it has more branches than switches, and each has a reactance."""
    return len(case[Switch]) < len(case[Branch]) and all(branch.x_pu for branch in case[Branch])


def flow_of(case: Case, settings: FlowSettings) -> str:
    if settings.flow != AUTOMATIC:
        return settings.flow
    return TRANSPORT if without_reactance(case, settings) else DC


def without_reactance(case: Case, settings: NetworkSettings) -> list[Branch]:
    return [branch for branch in case.in_service(Branch, settings.out) if not branch.x_pu]
