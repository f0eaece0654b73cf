"""What the studies of generation and network ask of the user and of the case."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from relengine.generation.hours import DAILY, HOURLY, PEAK, demand_mw, profile_problems
from relengine.generation.units import unit_problems
from relengine.model.checks import problem_at
from relengine.model.columns import choice, count, number, text
from relengine.model.elements import Branch, Bus, Generator, Storage
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.model.unit_models import UNIT_MODELS
from relengine.problems import Problem
from relengine.results.figures import figure
from relengine.studies import common
from relengine.studies.suitability import load_problems, studied_loads
from relengine.transmission.ac.evaluator import AC
from relengine.transmission.evaluator import DC, TRANSPORT
from relengine.transmission.system import PowerSystem
from relengine.transmission.weather import Weather
from relengine.words import counted, listed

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
    if spells_h := _spells_h(settings):
        weather = Weather.of(case, system.events, *spells_h)
        return replace(system, weather=weather) if len(weather.exposed) else system
    return system


def _spells_h(settings: NetworkSettings) -> tuple[float, float] | None:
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
    return TRANSPORT if _without_reactance(case, settings) else DC


def _branches(case: Case, settings: NetworkSettings) -> list[Branch]:
    return [b for b in case[Branch] if b.in_service and b.id not in settings.out]


def _without_reactance(case: Case, settings: NetworkSettings) -> list[Branch]:
    return [branch for branch in _branches(case, settings) if not branch.x_pu]


def network_problems(
    case: Case, settings: NetworkSettings, has_storage: bool = False
) -> Iterator[Problem]:
    loads = studied_loads(case, settings.out)
    units = [g for g in case[Generator] if g.in_service and g.id not in settings.out]
    yield from load_problems(case, loads)
    empty = [load for load in loads if load.peak_mw is None and load.average_mw is None]
    if loads and not any(demand_mw(load) > 0 for load in loads):
        yield problem_at(case, loads[0], "peak_mw", "This study needs the loads' demand.")
    elif empty:
        message = f"{counted(len(empty), 'load')} with no demand: {listed(d.id for d in empty)}."
        yield problem_at(case, empty[0], "peak_mw", message, "warning")
    yield from unit_problems(
        case, (g for g in units if g.kind != "infeed" or g.capacity_mw is not None)
    )
    for unit in units:
        if unit.kind == "infeed" and unit.capacity_mw is None and unit.profile:
            message = "Its profile is per unit of its capacity. Give that, or clear the profile."
            yield problem_at(case, unit, "capacity_mw", message)
    yield from profile_problems(case, [*units, *(loads if settings.load != PEAK else ())])
    for unit in (g for g in units if g.kind in ("wind", "solar") and not g.profile):
        message = "It has no profile, so it counts with its full capacity in every hour."
        yield problem_at(case, unit, "profile", message, "warning")
        break
    if not has_storage and (stores := [store.id for store in case[Storage] if store.in_service]):
        message = (
            f"This study leaves out storage ({listed(stores)}). The sequential study counts it."
        )
        yield Problem(message, "warning")
    yield from _shunt_problems(case, settings)
    branches = _branches(case, settings)
    if branches and all(branch.rating_mw is None for branch in branches):
        message = "No branch has a rating, so the network loses load only where it falls apart."
        yield problem_at(case, branches[0], "rating_mw", message, "warning")
    yield from _weather_problems(settings, [b.id for b in branches if b.adverse_share])
    if isinstance(settings, FlowSettings) and settings.flow != TRANSPORT:
        yield from _reactance_problems(case, settings)


def _shunt_problems(case: Case, settings: NetworkSettings) -> Iterator[Problem]:
    buses = [b for b in case[Bus] if b.shunt_mw and b.in_service and b.id not in settings.out]
    if buses and not (isinstance(settings, FlowSettings) and settings.flow == AC):
        message = (
            f"This study leaves out the shunt load of {listed(bus.id for bus in buses)}, "
            f"{figure(sum(bus.shunt_mw or 0 for bus in buses), 3)} MW in all. To count it, enter "
            "it as a load."
        )
        yield problem_at(case, buses[0], "shunt_mw", message, "warning")


def _reactance_problems(case: Case, settings: FlowSettings) -> Iterator[Problem]:
    lacking = _without_reactance(case, settings)
    if settings.flow != AUTOMATIC:
        for branch in lacking:
            message = (
                f"The {settings.flow.upper()} flow needs a reactance that is not zero. Give one, "
                "or use the flow transport."
            )
            yield problem_at(case, branch, "x_pu", message)
    elif lacking:
        message = (
            f"The reactance of {listed(b.id for b in lacking)} is zero or missing, so the "
            "transport model is used: it obeys the ratings alone."
        )
        yield problem_at(case, lacking[0], "x_pu", message, "warning")


def _weather_problems(settings: NetworkSettings, exposed: list[str]) -> Iterator[Problem]:
    if not isinstance(settings, FlowSettings):
        if exposed:
            yield Problem(f"This study leaves out the weather of {listed(exposed)}.", "warning")
    elif (settings.normal_weather_h is None) != (settings.adverse_weather_h is None):
        yield Problem("Settings normal_weather_h and adverse_weather_h: give both, or neither.")
    elif _spells_h(settings) and not exposed:
        yield Problem("No branch has an adverse share, so the weather changes nothing.", "warning")
    elif exposed and not _spells_h(settings):
        message = (
            f"The adverse shares of {listed(exposed)} are left out. Give both spells of weather "
            "to count them."
        )
        yield Problem(message, "warning")
