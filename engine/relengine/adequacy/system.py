"""The units and the load that a study of generation is about, as its settings choose them."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from relengine.adequacy.risk import FEW_STATES, Risk, worst_hours
from relengine.adequacy.units import (
    EQUIVALENT,
    EXACT,
    TWO_STATE,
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
)
from relengine.model.elements import EquipmentType, Generator, Load, Storage
from relengine.model.limited import Limited, inflow_problems, inflows_of, limited_in
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data
from relengine.model.profile_checks import profile_problems
from relengine.model.project import Case
from relengine.model.records import CommonMode, Detail, ProfileHour
from relengine.model.unit_models import UNIT_MODELS
from relengine.probability.capacity import UnitStates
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
    """With the hydro units, whose limits `risk` takes no account of."""
    limited: list[Limited]
    reserves: list[Unit]
    """The stores and the demand response among those, as units of their power."""
    hours: Hours
    has_flat_load: bool = False
    """Some load is at its peak all year, for want of a profile or an average."""

    @staticmethod
    def of(case: Case, settings: SystemSettings) -> "System":
        loads, generators, _ = _in_service(case, settings.out)
        limited = limited_in(case, settings.out)
        sources = [*generators, *inflows_of(limited)]
        hours = hours_of(case, loads, sources, settings.load, settings.load_scale)
        units = units_of(case, generators, hours.peak_mw, settings.stations)
        levels = dict(hours.levels)
        reserves = []
        for resource in limited:
            if isinstance(resource, Storage):
                reserves.append(_store_unit(case, resource))
            elif isinstance(resource, Load) and (mw := resource.flexible_mw):
                # A load can turn down no more than it takes.
                level = (hours.of_load(resource, settings.load_scale) / mw).clip(0, 1)
                shape = "" if level.min() == 1 else f"{resource.id};response"
                if shape:
                    levels[shape] = level
                generator = Generator(id=resource.id, profile=shape)
                reserves.append(Unit(generator, TWO_STATE, mw, UnitStates.two(mw, 0.0)))
        hours = replace(hours, levels=levels, uncertainty=settings.load_uncertainty)
        return System(units, limited, reserves, hours, any(map(is_always_at_peak, loads)))

    @cached_property
    def risk(self) -> Risk:
        """Exact, of the units alone, and with no limit on their energy."""
        return Risk(self.units, self.hours)

    @cached_property
    def worst_hours(self) -> Ints:
        return worst_hours(self.units, self.hours)

    def lolp_before_help(self, added_mw: float = 0.0) -> float:
        """Roughly, with nothing from limited energy: it tells how much work a simulated year is."""
        rest = self.without({resource.id for resource in self.limited})
        return Risk(rest.units, self.hours, most_states=FEW_STATES).totals(1.0, added_mw).lolp

    @property
    def has_hydro(self) -> bool:
        return any(isinstance(resource, Generator) for resource in self.limited)

    @property
    def capacity_mw(self) -> float:
        return sum(unit.capacity_mw for unit in self.units)

    @property
    def without_repair_times(self) -> list[str]:
        return [u.id for u in self.units if u.states.can_fail and not u.states.repair_rate]

    def power_of(self, ids: Collection[str]) -> float:
        """In MW, of these units, stores and flexible loads."""
        return sum(unit.capacity_mw for unit in (*self.units, *self.reserves) if unit.id in ids)

    def without(self, ids: Collection[str]) -> "System":
        """A load stays, and loses its demand response."""
        return replace(
            self,
            units=[unit for unit in self.units if unit.id not in ids],
            limited=[resource for resource in self.limited if resource.id not in ids],
            reserves=[unit for unit in self.reserves if unit.id not in ids],
        )


def _store_unit(case: Case, store: Storage) -> Unit:
    data = outage_data(case, store)
    repair_rate = HOURS_PER_YEAR / data.repair_h if data.repair_h else 0.0
    power_mw = store.power_mw or 0.0
    states = UnitStates.two(power_mw, data.unavailability, repair_rate)
    return Unit(Generator(id=store.id), TWO_STATE, power_mw, states)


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
        element = case.find(name)
        is_flexible = isinstance(element, Load) and element.flexible_mw
        if not (is_flexible or isinstance(element, Generator | Storage | None)):
            yield Problem(
                Message("'{name}' is no unit, store or demand response.", name=name),
                setting="credit",
            )


def system_problems(case: Case, settings: SystemSettings) -> Iterator[Problem]:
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
    users: list[Load | Generator] = [*generators, *(loads if settings.load != PEAK else ())]
    yield from profile_problems(case, users)
    yield from inflow_problems(case, settings.out, users)
    yield from missing_profile_problems(case, generators)
    for store, column in ((s, c) for s in stores for c in ("power_mw", "energy_mwh")):
        if store.cell(column) is None:
            yield problem_at(case, store, column, "A store needs its power and its energy.")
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
