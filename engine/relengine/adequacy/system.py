"""The units and the load that a study of generation is about, as its settings choose them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from relengine.adequacy.risk import Risk, worst_hours
from relengine.adequacy.units import (
    EQUIVALENT,
    EXACT,
    Unit,
    missing_profile_problems,
    unit_problems,
    units_of,
)
from relengine.arrays import Ints
from relengine.model.checks import problem_at
from relengine.model.columns import choice, identifiers, number
from relengine.model.demand import (
    DAILY,
    HOURLY,
    PEAK,
    Hours,
    demand_mw,
    hours_of,
    is_always_at_peak,
    profile_problems,
)
from relengine.model.elements import EquipmentType, Generator, Load, Storage
from relengine.model.project import Case
from relengine.model.records import CommonMode, Detail, ProfileHour
from relengine.model.unit_models import UNIT_MODELS
from relengine.problems import Problem
from relengine.words import counted, listed
from relresources.messages import Message

READS = (Generator, Load, Storage, EquipmentType, ProfileHour, Detail, *UNIT_MODELS)


def demand_setting() -> Any:
    return choice(
        "Demand", "Hour by hour, each day at its peak, or the peak all year. A load with no "
        "profile follows the duration curve of its average, or stays at its peak.",
        (HOURLY, DAILY, PEAK),
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class SystemSettings:
    load: str = demand_setting()
    load_scale: float = number("Load scale", "Multiplies every load.", 1.0, above=0, at_most=1000)
    load_uncertainty: float = number(
        "Load uncertainty", "The forecast's relative standard deviation, taken in seven steps.",
        0.0, at_least=0, at_most=0.3,
    )  # fmt: skip
    out: tuple[str, ...] = identifiers(
        "Out of service", "Ids joined by commas, left out of this run.", refers_to="elements"
    )
    stations: str = choice(
        "Common headers", "Their exact states, or the report's one equal unit a boiler.",
        (EXACT, EQUIVALENT),
    )  # fmt: skip


@dataclass(frozen=True)
class System:
    units: list[Unit]
    stores: list[Storage]
    hours: Hours
    has_flat_load: bool = False
    """Some load is at its peak all year, for want of a profile or an average."""

    @staticmethod
    def of(case: Case, settings: SystemSettings) -> "System":
        loads, generators, stores = _in_service(case, settings.out)
        hours = hours_of(case, loads, generators, settings.load, settings.load_scale)
        hours = replace(hours, uncertainty=settings.load_uncertainty)
        units = units_of(case, generators, hours.peak_mw, settings.stations)
        stores.sort(key=lambda store: store.id)
        return System(units, stores, hours, any(map(is_always_at_peak, loads)))

    @cached_property
    def risk(self) -> Risk:
        """Exact, and without the stores."""
        return Risk(self.units, self.hours)

    @cached_property
    def worst_hours(self) -> Ints:
        return worst_hours(self.units, self.hours, self.risk)

    @property
    def capacity_mw(self) -> float:
        return sum(unit.capacity_mw for unit in self.units)

    @property
    def without_repair_times(self) -> list[str]:
        return [u.id for u in self.units if u.states.can_fail and not u.states.repair_rate]

    def power_of(self, ids: Collection[str]) -> float:
        """In MW, of these units and stores."""
        units_mw = sum(unit.capacity_mw for unit in self.units if unit.id in ids)
        return units_mw + sum(store.power_mw or 0 for store in self.stores if store.id in ids)

    def without(self, ids: Collection[str]) -> "System":
        units = [u for u in self.units if u.id not in ids]
        stores = [s for s in self.stores if s.id not in ids]
        return replace(self, units=units, stores=stores)


def _in_service(
    case: Case, out: Collection[str]
) -> tuple[list[Load], list[Generator], list[Storage]]:
    return (
        case.in_service(Load, out),
        case.in_service(Generator, out),
        case.in_service(Storage, out),
    )


def credit_problems(case: Case, ids: Collection[str]) -> Iterator[Problem]:
    for name in ids:
        if not isinstance(case.find(name), Generator | Storage | None):
            yield Problem(
                Message("Setting credit: '{name}' is neither a unit nor a store.", name=name)
            )


def system_problems(
    case: Case, settings: SystemSettings, has_storage: bool = True
) -> Iterator[Problem]:
    loads, generators, stores = _in_service(case, settings.out)
    if not generators:
        yield Problem(
            "There is no unit in service. Add one, with its capacity.", table="generators"
        )
    if not sum(map(demand_mw, loads)) > 0:
        message = "There is no demand to meet. Add a load, with its peak."
        yield (
            problem_at(case, loads[0], "peak_mw", message)
            if loads
            else Problem(message, table="loads")
        )
    elif empty := [load for load in loads if load.peak_mw is None and load.average_mw is None]:
        message = Message(
            "{loads} with no demand: {names}.",
            loads=counted(len(empty), "load"),
            names=listed(each.id for each in empty),
        )
        yield problem_at(case, empty[0], "peak_mw", message, "warning")
    yield from unit_problems(case, generators)
    yield from profile_problems(case, [*generators, *(loads if settings.load != PEAK else ())])
    yield from missing_profile_problems(case, generators)
    for store, column in (
        (s, c) for s in stores if has_storage for c in ("power_mw", "energy_mwh")
    ):
        if store.cell(column) is None:
            yield problem_at(case, store, column, "A store needs its power and its energy.")
    if stores and not has_storage:
        message = Message(
            "This method leaves out storage ({names}). The method sequential counts it.",
            names=listed(store.id for store in stores),
        )
        yield Problem(message, "warning")
    ids = {unit.id for unit in generators}
    occurring = (mode for mode in case[CommonMode] if mode.failure_rate and mode.repair_h)
    if modes := [mode.id for mode in occurring if ids.intersection(mode.elements)]:
        yield Problem(
            Message(
                "This study takes the units to fail one by one, and cannot count {modes}. Use a "
                "study of the network, or remove the units from those common modes.",
                modes=listed(modes),
            )
        )
    if others := [
        name
        for name in settings.out
        if not isinstance(case.find(name), Load | Generator | Storage | None)
    ]:
        yield Problem(
            Message(
                "This study has no network, so it is all the same that {others} is out.",
                others=listed(others),
            ),
            "warning",
        )
