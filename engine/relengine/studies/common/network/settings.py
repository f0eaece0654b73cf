"""What the studies of generation and network ask of the user, and the system that follows."""

from dataclasses import dataclass, replace
from typing import Any

from relengine.generation.hours import DAILY, HOURLY, PEAK
from relengine.model.columns import choice, count, number, text
from relengine.model.elements import Branch, Storage
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.model.unit_models import UNIT_MODELS
from relengine.studies import common
from relengine.transmission.evaluator import DC, TRANSPORT
from relengine.transmission.system import PowerSystem
from relengine.transmission.weather import Weather

READS = (*common.SCHEME, Storage, Detail, *UNIT_MODELS)
AUTOMATIC, NORMAL, EMERGENCY = "automatic", "normal", "emergency"
SAMPLING, _WEATHER = "Sampling", "Two weathers"


def flow_setting(*more: str) -> Any:
    return choice(
        "Flow", "Transport obeys the ratings alone. Automatic is dc where every branch has its "
        "reactance.", (AUTOMATIC, DC, TRANSPORT, *more),
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class NetworkSettings:
    load: str = choice(
        "Demand", "Hour by hour, each day at its peak, or the peak all year. A load with no "
        "profile is always at its peak.", (HOURLY, DAILY, PEAK),
    )  # fmt: skip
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
    precision: float = number(
        "Precision", "The relative standard error of the energy lost at which it stops.",
        0.01, above=0, at_most=1, group=SAMPLING,
    )  # fmt: skip
    seed: int = count(
        "Seed", "One seed gives one result.", 1, at_least=0, at_most=1e15, group=SAMPLING
    )
    workers: int | None = count(
        "Cores", "Empty means all. A short run uses one.", at_least=1, at_most=256, group=SAMPLING
    )
    scheduler: str = text(
        "Dask scheduler", "The address of a cluster to run on, such as tcp://host:8786.",
        group=SAMPLING,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class SamplingSettings(Sampling, FlowSettings):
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


def flow_of(case: Case, settings: FlowSettings) -> str:
    if settings.flow != AUTOMATIC:
        return settings.flow
    return TRANSPORT if without_reactance(case, settings) else DC


def branches_in_service(case: Case, settings: NetworkSettings) -> list[Branch]:
    return [b for b in case[Branch] if b.in_service and b.id not in settings.out]


def without_reactance(case: Case, settings: NetworkSettings) -> list[Branch]:
    return [branch for branch in branches_in_service(case, settings) if not branch.x_pu]
