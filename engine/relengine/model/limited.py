"""Resources whose energy is limited: hydro units, stores and demand response.

What one of them can give depends on the hours before, so only a chronological study counts it.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import fields, replace
from datetime import timedelta

from relengine.model.checks import problem_at
from relengine.model.demand import WEEKS
from relengine.model.elements import (
    DAY,
    MONTH,
    RESPONSE,
    WEEK,
    YEAR,
    Component,
    Generator,
    Load,
    Storage,
)
from relengine.model.profile_checks import profile_problems
from relengine.model.project import Case
from relengine.problems import Problem

Limited = Generator | Storage | Load
PERIOD_H = {DAY: 24, WEEK: 168, MONTH: 744, YEAR: 8760}
LEAD_IN = timedelta(weeks=1)
"""For a request or the present state, a store is taken to be full so long before."""
_MVAR_PER_MW = 0.33
"""Of a store's rated power, either way: the power factor of 0.95 that grid codes ask for."""


def is_limited(resource: Limited) -> bool:
    """A unit whose energy lasts for its whole period at full output is like any other."""
    if isinstance(resource, Storage):
        return bool(resource.power_mw and resource.energy_mwh)
    if isinstance(resource, Load):
        return bool(resource.flexible_mw) and resource.flexible_h != 0
    if resource.energy_mwh is None or not resource.energy_period:
        return False
    most_mw = resource.capacity_mw
    return most_mw is None or resource.energy_mwh < most_mw * PERIOD_H[resource.energy_period]


def limited_in(case: Case, out: Collection[str] = ()) -> list[Limited]:
    """Those in service, in the order of their ids."""
    every: list[Limited] = [
        *case.in_service(Generator, out),
        *case.in_service(Storage, out),
        *case.in_service(Load, out),
    ]
    return sorted((r for r in every if is_limited(r) and r.bus not in out), key=lambda r: r.id)


def stores_in(case: Case, out: Collection[str] = ()) -> list[Storage]:
    return [each for each in limited_in(case, out) if isinstance(each, Storage)]


def inflows_of(resources: Iterable[Limited]) -> list[Generator]:
    """Each store's inflow as a plant with that profile, which is how the hours take it."""
    stores = (each for each in resources if isinstance(each, Storage))
    return [Generator(id=s.id, profile=s.inflow_profile) for s in stores if s.inflow_profile]


def inflow_problems(
    case: Case, out: Collection[str], others: Iterable[Load | Generator]
) -> Iterator[Problem]:
    """Those that the inflows add to the problems of the other profiles."""
    if not (inflows := inflows_of(limited_in(case, out))):
        return
    others = list(others)
    known = list(profile_problems(case, others))
    table = case[Generator].putting(inflows)
    for problem in profile_problems(case.with_tables(table), [*others, *inflows]):
        if store := case[Storage].get(problem.element):
            yield problem_at(case, store, "inflow_profile", problem.message, problem.severity)
        elif problem not in known:
            yield problem


def without_limits(case: Case, out: Collection[str] = ()) -> Case:
    """The best that they could do: each gives its power for as long as it is needed."""
    units = [replace(unit, energy_mwh=None) for unit in case[Generator] if is_limited(unit)]
    stores = {store.id: store.power_mw or 0.0 for store in case[Storage] if is_limited(store)}
    loads = {d.id: d.flexible_mw or 0.0 for d in case.in_service(Load, out) if is_limited(d)}
    return with_reserves(case.with_tables(case[Generator].putting(units)), stores | loads)


def with_reserves(case: Case, powers_mw: Mapping[str, float]) -> Case:
    """These stores and flexible loads as units of such power, idle until they are needed."""
    if not powers_mw:
        return case
    stores = [store for store in case[Storage] if store.id in powers_mw]
    loads = [load for load in case[Load] if load.id in powers_mw]
    units = []
    for store in stores:
        cells = {field.name: getattr(store, field.name) for field in fields(Component)}
        mvar = _MVAR_PER_MW * (store.power_mw or 0.0) if powers_mw[store.id] else 0.0
        unit = Generator(**cells, bus=store.bus, qmin_mvar=-mvar, qmax_mvar=mvar)
        units.append(replace(unit, capacity_mw=powers_mw[store.id]))
    for load in loads:
        unit = Generator(
            id=f"{load.id};", kind=RESPONSE, bus=load.bus, qmin_mvar=0.0, qmax_mvar=0.0
        )
        unit = replace(unit, commissioned=load.commissioned, retired=load.retired)
        units.append(replace(unit, name=f"{load.title} (DR)", capacity_mw=powers_mw[load.id]))
    idle = (replace(unit, dispatch_mw=0.0) for unit in units)
    return case.with_tables(
        case[Generator].putting(idle),
        case[Storage].dropping(store.id for store in stores),
        case[Load].putting(replace(load, flexible_mw=None) for load in loads),
    )


def with_hydro_spent(case: Case) -> Case:
    """The units with an energy limit are out all year. They keep their profiles, and so the
    period stays the same."""
    units = (
        replace(unit, energy_mwh=None, fixed_week=1, maintenance_weeks=float(WEEKS))
        for unit in case[Generator]
        if is_limited(unit)
    )
    return case.with_tables(case[Generator].putting(units))
