"""What the studies of generation and network ask of the user, and the system that follows."""

from dataclasses import dataclass, replace
from typing import Any

from relengine.adequacy.system import demand_setting
from relengine.flows.choice import AUTOMATIC, flow_for
from relengine.flows.evaluator import DC, TRANSPORT
from relengine.model.columns import choice, count, number, text
from relengine.model.elements import Rating, Storage
from relengine.model.project import Case
from relengine.model.records import Detail
from relengine.model.unit_models import UNIT_MODELS
from relengine.simulation.system import Assumptions, PowerSystem
from relengine.studies import common
from relengine.studies.common import SAMPLING
from relengine.studies.dated import AtADate, InAYear
from relengine.topology.scheme import switches_as_branches

READS = (*common.SCHEME, Storage, Rating, Detail, *UNIT_MODELS)
NORMAL = "normal"
EMERGENCY = "emergency"
_WEATHER = "Two weathers"


def flow_setting(*more: str) -> Any:
    return choice(
        "Flow", "Transport obeys the ratings alone. Automatic is dc in each mesh whose branches "
        "have their reactance.", (AUTOMATIC, DC, TRANSPORT, *more),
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
class GridSettings(NetworkSettings):
    flow: str = flow_setting()


@dataclass(frozen=True, kw_only=True)
class FlowSettings(GridSettings):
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


def system_of(
    case: Case,
    settings: GridSettings,
    with_perfect: bool = False,
    with_both_sides: bool = False,
    with_inflows: bool = False,
) -> PowerSystem:
    """In an AC study the operator goes by the DC flow."""
    given = replace(
        _assumptions(settings),
        flow=TRANSPORT if flow_of(case, settings) == TRANSPORT else DC,
        with_perfect=with_perfect,
        with_both_sides=with_both_sides,
        with_inflows=with_inflows,
    )
    return PowerSystem.of(case, given).in_weather(case, weather_spells_h(settings))


def papers_system(case: Case, settings: NetworkSettings) -> PowerSystem:
    """As the papers' own methods see it: with no protection, no operator and no maintenance."""
    given = replace(_assumptions(settings), flow=TRANSPORT, with_maintenance=False)
    system = PowerSystem.of(switches_as_branches(case), given)
    return system.in_weather(case, weather_spells_h(settings))


def _assumptions(settings: NetworkSettings) -> Assumptions:
    return Assumptions(
        out=settings.out,
        load=settings.load,
        load_scale=settings.load_scale,
        is_emergency=settings.ratings == EMERGENCY,
    )


def weather_spells_h(settings: NetworkSettings) -> tuple[float, float] | None:
    if (
        isinstance(settings, FlowSettings)
        and settings.normal_weather_h
        and settings.adverse_weather_h
    ):
        return settings.normal_weather_h, settings.adverse_weather_h
    return None


def flow_of(case: Case, settings: GridSettings) -> str:
    return flow_for(case, settings.flow, settings.out)
