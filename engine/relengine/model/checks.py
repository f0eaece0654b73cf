"""Small named checks. Each returns problems that point at a table, a row and a column."""

import math
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, Literal

import numpy as np

from relengine.model.columns import Column, columns_of
from relengine.model.details import AS_ENTERED, Details, details_of
from relengine.model.elements import (
    Branch,
    Bus,
    Component,
    EquipmentType,
    Generator,
    Load,
    Storage,
    Switch,
)
from relengine.model.outage_data import outage_data, value_of
from relengine.model.project import ELEMENT_TYPES, TABLES, Case, Project
from relengine.model.ratings import rating_problems
from relengine.model.records import CommonMode, Detail, Outage, PlannedOutage, ProfileHour
from relengine.model.schema import Row
from relengine.model.shift_log import Interruption
from relengine.model.tables import Table
from relengine.model.topology import fed_buses, star_of
from relengine.model.unit_models import CapacityState, PlantPart
from relengine.problems import Problem
from relengine.words import counted, listed, suggestion
from relresources.messages import Message

MOST_BUSES = 20_000
TOO_MANY_BUSES = Message(
    "It has more buses than the limit of {most_buses:,}.", most_buses=MOST_BUSES
)
_MOST_SUGGESTIONS = 20  # Each one searches every id.
_TOTAL = re.compile(r"(grand )?(totals?|sum):?|(ال)?([اإ]جمال[يى]|مجموع):?", re.IGNORECASE)


def check_project(project: Project) -> list[Problem]:
    """Every problem, errors first."""
    case = project.case
    problems = [*structure_problems(project), *data_problems(case), *supply_problems(case)]
    return sorted(problems, key=lambda problem: not problem.is_error)


def structure_problems(project: Project) -> Iterator[Problem]:
    """Faults that no edit can make, and that a file is refused for."""
    yield from _duplicate_keys(project)
    yield from _unknown_references(project)
    if len(project[Bus]) > MOST_BUSES:
        yield Problem(TOO_MANY_BUSES, table="buses")


def data_problems(case: Case, with_wiring: bool = True) -> Iterator[Problem]:
    """Faults of work in progress: it can be saved and opened, but an error stops a study."""
    for component in case.components():
        yield from _outage_data_problems(case, component)
    yield from _never_failing(case)
    yield from _common_mode_problems(case)
    if with_wiring:
        yield from _connection_problems(case)
        yield from _transfer_problems(case)
        yield from _loose_ends(case)
    yield from _negative_demands(case)
    yield from _averages_beyond_peaks(case)
    yield from _rows_of_totals(case)
    yield from _unknown_profiles(case)
    yield from _energy_limit_problems(case)
    yield from rating_problems(case)
    yield from _backward_outages(case)
    yield from _repeated_outage_ids(case)
    yield from _planned_outage_problems(case)
    yield from _bad_details(case)


def supply_problems(case: Case) -> Iterator[Problem]:
    fed = fed_buses(case)
    for load in case[Load]:
        if load.in_service and load.bus not in fed and case[Bus].get(load.bus):
            message = "This load has no source: nothing in service joins it to an infeed or unit."
            yield problem_at(case, load, "bus", message)


def problem_at(
    case: Case, row: Row, column: str, message: str, severity: Literal["error", "warning"] = "error"
) -> Problem:
    """A problem in one cell of a keyed table."""
    key = str(row.cell(row.spec.key))
    position = case.table(row.spec.name).positions[key]
    return Problem(message, severity, row.spec.name, position, column, key)


def _duplicate_keys(project: Project) -> Iterator[Problem]:
    element_ids: dict[Any, str] = {}
    for spec in TABLES.values():
        seen = element_ids if spec.row_type in ELEMENT_TYPES else {}
        for row, key in enumerate(project.table(spec.name).cells(spec.key) if spec.key else ()):
            if key and key in seen:
                message = Message(
                    "Duplicate {column}: '{value}' is already used in {table}.",
                    column=spec.key,
                    value=key,
                    table=seen[key],
                )
                yield Problem(message, table=spec.name, row=row, column=spec.key)
            seen.setdefault(key, spec.name)


def _unknown_references(project: Project) -> Iterator[Problem]:
    suggestions = 0
    for spec in TABLES.values():
        table = project.table(spec.name)
        for column in (column for column in spec.columns if column.refers_to and len(table)):
            known = known_ids(project, column)
            for row, value in enumerate(table.cells(column.name)):
                for missing in (i for i in referred_ids(value) if i not in known):
                    suggestions += 1
                    hint = suggestion(missing, known) if suggestions <= _MOST_SUGGESTIONS else ""
                    message = unknown_reference(column, missing) + hint
                    yield Problem(message, "error", spec.name, row, column.name, _key(table, row))


def known_ids(project: Project, column: Column) -> set[str]:
    """The ids that a referring column may hold."""
    if column.refers_to == "elements":
        return {element.id for element in project.case.elements()}
    return set(project.table(column.refers_to).positions)


def referred_ids(value: object) -> tuple[str, ...]:
    return value if isinstance(value, tuple) else (str(value),) if value else ()


def unknown_reference(column: Column, missing: str) -> str:
    noun = "bus" if column.refers_to == "buses" else column.refers_to.removesuffix("s")
    return Message("Unknown {noun} '{missing}'.", noun=noun, missing=missing)


def _key(table: Table[Any], row: int) -> str:
    return str(table.cell(row, table.spec.key)) if table.spec.key else ""


def _outage_data_problems(case: Case, component: Component) -> Iterator[Problem]:
    rate = value_of(case, component, "failure_rate")
    share = value_of(case, component, "forced_outage_rate")
    if rate and not value_of(case, component, "repair_h"):
        yield problem_at(case, component, "repair_h", "A failure rate needs a repair time above 0.")
    elif share is not None and (
        abs((found := outage_data(case, component).unavailability) - share) > 0.05 * share
    ):
        message = Message(
            "The failure rate and repair time give {unavailability:.4g}, not {share:g}. They are "
            "used, and the forced outage rate is not.",
            unavailability=found,
            share=share,
        )
        yield problem_at(case, component, "forced_outage_rate", message, "warning")
    if isinstance(component, Switch) and (component.active_failure_rate or 0) > (rate or 0):
        message = Message(
            "The active rate is part of the failure rate, and exceeds it ({rate:g}).",
            rate=rate or 0,
        )
        yield problem_at(case, component, "active_failure_rate", message, "warning")
    kind = component.type and case[EquipmentType].get(component.type)
    by_length = kind and kind.failure_rate_per_km and component.failure_rate is None
    if by_length and isinstance(component, Branch) and component.length_km is None:
        message = Message(
            "Its type '{type}' gives a rate per km, so it needs a length.", type=component.type
        )
        yield problem_at(case, component, "length_km", message, "warning" if rate else "error")
    if component.commissioned and component.retired and component.retired < component.commissioned:
        yield problem_at(case, component, "retired", "It is retired before it is commissioned.")


def _never_failing(case: Case) -> Iterator[Problem]:
    units = (generator for generator in case[Generator] if generator.kind == "unit")
    modelled = {
        name for kind in (CapacityState, PlantPart) for name in case[kind].cells("generator")
    }
    awaits_history = not case.has_history_rates and details_of(case).rates != AS_ENTERED
    logged = set(case[Outage].coded("element")[0]) if awaits_history else set()
    groups: list[tuple[str, str, list[Component]]] = [
        ("branch", "branches", [b for b in case[Branch] if not star_of(case, b)]),
        ("breaker", "breakers", [s for s in case[Switch] if s.kind == "breaker"]),
        ("unit", "units", [g for g in units if g.capacity_mw != 0 and g.id not in modelled]),
    ]
    for noun, plural, members in groups:
        blank = [
            member
            for member in members
            if member.id not in logged
            and value_of(case, member, "failure_rate") is None
            and value_of(case, member, "forced_outage_rate") is None
        ]
        if blank:
            message = Message(
                "{things} with no outage data, taken as never failing: {names}.",
                things=counted(len(blank), noun, plural),
                names=listed(member.id for member in blank),
            )
            yield problem_at(case, blank[0], "failure_rate", message, "warning")


def _common_mode_problems(case: Case) -> Iterator[Problem]:
    for mode in case[CommonMode]:
        if mode.failure_rate and not mode.repair_h:
            yield problem_at(case, mode, "repair_h", "A rate needs a repair time above 0.")
        if not mode.failure_rate or not mode.elements:
            column = "failure_rate" if mode.elements else "elements"
            yield problem_at(case, mode, column, "Without this it never happens.", "warning")
        for name in (n for n in mode.elements if not isinstance(case.find(n), Component | None)):
            yield problem_at(
                case,
                mode,
                "elements",
                Message("'{name}' is not something that can fail.", name=name),
            )


def _connection_problems(case: Case) -> Iterator[Problem]:
    links: list[Branch | Switch] = [*case[Branch], *case[Switch]]
    buses = {bus.id: bus for bus in case[Bus]}
    for link in links:
        one, other = map(buses.get, link.buses)
        if one and one is other:
            yield problem_at(case, link, "to_bus", "Both its ends are on one bus.", "warning")
        elif link.kind in ("transformer", "dc"):
            continue
        elif one and other and len({one.kv, other.kv} - {None}) > 1:
            message = Message(
                "This {kind} joins {kv:g} kV to {other_kv:g} kV.",
                kind=link.kind,
                kv=one.kv,
                other_kv=other.kv,
            )
            yield problem_at(case, link, "to_bus", message, "warning")


def _transfer_problems(case: Case) -> Iterator[Problem]:
    for branch in case[Branch]:
        if branch.scheduled_mw and branch.kind != "dc":
            message = (
                "Only a DC link holds a scheduled transfer. Set its kind to dc, or clear this."
            )
            yield problem_at(case, branch, "scheduled_mw", message, "warning")


def _loose_ends(case: Case) -> Iterator[Problem]:
    """A bus that has a name or data of its own may be a dead end on purpose."""
    uses = Counter(bus for device in case.devices() for bus in device.buses)
    loose = {
        b.id for b in case[Bus] if uses[b.id] == 1 and not (b.name or b.type or b.failure_rate)
    }
    for device in case.devices():
        if not loose.isdisjoint(device.buses) and not isinstance(device, Load):
            column = device.terminals[device.buses[0] not in loose]
            yield problem_at(case, device, column, "This end is connected to nothing.", "warning")


def _negative_demands(case: Case) -> Iterator[Problem]:
    """Network files have them on purpose. In a typed table a minus is more often a slip."""
    for load in (load for load in case[Load] if not load.exports):
        for column, demand_mw in (("peak_mw", load.peak_mw), ("average_mw", load.average_mw)):
            if (demand_mw or 0) < 0:
                message = "This demand is negative. If the load supplies power, set Exports to yes."
                yield problem_at(case, load, column, message)


def _averages_beyond_peaks(case: Case) -> Iterator[Problem]:
    for load in case[Load]:
        if load.profile or load.peak_mw is None or not load.average_mw:
            continue
        if not min(load.peak_mw, 0) <= load.average_mw <= max(load.peak_mw, 0):
            message = "The average demand must lie between 0 and the peak demand."
            yield problem_at(case, load, "average_mw", message)


def _rows_of_totals(case: Case) -> Iterator[Problem]:
    """Its name alone is not enough: a case's one load may well be called Total."""
    for table in (case.table(kind.spec.name) for kind in ELEMENT_TYPES):
        if len(table) < 3 or not _TOTAL.fullmatch(_key(table, len(table) - 1)):
            continue
        columns = (table.array(c.name).astype(float) for c in table.spec.columns if c.is_numeric)
        if any(v[-1] and math.isclose(v[-1], np.nansum(v[:-1]), rel_tol=1e-3) for v in columns):
            message = "This row adds up the rows above it. Delete it, or give it another id."
            yield problem_at(case, table[len(table) - 1], "id", message)


def _unknown_profiles(case: Case) -> Iterator[Problem]:
    users: list[Load | Generator | Storage] = [*case[Load], *case[Generator], *case[Storage]]
    for user in users:
        column = "inflow_profile" if isinstance(user, Storage) else "profile"
        if (name := user.cell(column)) and name not in case[ProfileHour].own:
            message = Message("The profiles table has no column '{profile}'.", profile=name)
            yield problem_at(case, user, column, message, "warning")


def _energy_limit_problems(case: Case) -> Iterator[Problem]:
    for unit in case[Generator]:
        if unit.energy_mwh is not None and not unit.energy_period:
            message = "An energy limit needs its period: day, week, month or year."
            yield problem_at(case, unit, "energy_period", message)
    for load in case[Load]:
        if load.flexible_h and load.flexible_mw is None:
            message = "Response hours need the MW that may be turned down."
            yield problem_at(case, load, "flexible_mw", message, "warning")


def _backward_outages(case: Case) -> Iterator[Problem]:
    outages = case[Outage]
    for row in np.flatnonzero(outages.array("end") < outages.array("start")).tolist():
        message = "This outage ends before it starts, so the rates leave it out."
        yield Problem(message, "warning", "outages", row, "end", outages[row].element)
    blocks = case[Interruption]
    for row in np.flatnonzero(blocks.array("end") < blocks.array("start")).tolist():
        message = "This interruption ends before it starts, so it counts no energy."
        yield Problem(message, "warning", "interruptions", row, "end", blocks[row].load)


def _repeated_outage_ids(case: Case) -> Iterator[Problem]:
    ids, codes = case[Outage].coded("id")
    if repeated := [ids[code] for code in np.flatnonzero(np.bincount(codes) > 1) if ids[code]]:
        row = int(np.flatnonzero(codes == ids.index(repeated[0]))[1])
        message = Message(
            "Several outages have the same id: {repeated}.", repeated=listed(repeated)
        )
        yield Problem(message, "warning", "outages", row, "id")


def _planned_outage_problems(case: Case) -> Iterator[Problem]:
    for plan in (plan for plan in case[PlannedOutage] if not plan.is_complete):
        if empty := next((c for c in ("elements", "start") if not plan.cell(c)), ""):
            message = "Without this the outage is left out of the programme and of every request."
        else:
            message = "This outage does not end after it starts, so it is left out."
        yield problem_at(case, plan, empty or "end", message, "warning")
    for plan in case[PlannedOutage]:
        if plan.daily and plan.start and (plan.end or plan.start).time() == plan.start.time():
            message = "Daily work needs two different clock times, so this is out without a break."
            yield problem_at(case, plan, "daily", message, "warning")


def _bad_details(case: Case) -> Iterator[Problem]:
    for column in columns_of(Details):
        if detail := case[Detail].get(column.name):
            try:
                column.parse(detail.value)
            except ValueError as error:
                yield problem_at(case, detail, "value", str(error))
