"""A case's generators as units with states, and what they may lack for that."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from relengine.adequacy.models import Station, calls_from_merit, outage_rate_when_needed
from relengine.model.checks import problem_at
from relengine.model.demand import shape_of
from relengine.model.elements import Generator
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data
from relengine.model.project import Case
from relengine.model.unit_models import BOILER, TURBINE, CapacityState, DutyCycle, PlantPart
from relengine.probability.capacity import NO_LOSS_MW, UnitStates, capacity_table
from relengine.problems import Problem
from relengine.words import counted
from relresources.messages import Message

EXACT = "exact"
EQUIVALENT = "equivalent"
TWO_STATE = "two-state"
DERATED = "derated"
HEADER = "common-header"
PEAKING = "seven-state"
ASSUMED_REPAIR_H = 50.0
"""In a simulation, of what has a forced outage rate alone."""
_SUM_TOLERANCE = 1e-4
"""So that probabilities may be typed to a few digits. They are then scaled to add up."""
R = TypeVar("R", CapacityState, PlantPart)


@dataclass(frozen=True)
class Unit:
    generator: Generator
    model: str
    capacity_mw: float
    states: UnitStates

    @property
    def id(self) -> str:
        return self.generator.id

    @property
    def shape(self) -> str:
        """Its key among the hours' levels."""
        return shape_of(self.generator)

    @property
    def outage_rate(self) -> float:
        """The share of its capacity that is out, on average."""
        lost = zip(self.states.levels_mw, self.states.chances, strict=True)
        return sum(p * (self.capacity_mw - mw) for mw, p in lost) / (self.capacity_mw or 1)


def rows_by_unit(case: Case, row_type: type[R]) -> dict[str, list[R]]:
    found: dict[str, list[R]] = defaultdict(list)
    for row in case[row_type]:
        found[row.generator].append(row)
    return found


def units_of(
    case: Case, generators: Sequence[Generator], peak_mw: float, stations: str = EXACT
) -> list[Unit]:
    """In the order of their ids. `peak_mw` sets the duty of a peaking unit that gives none."""
    states = rows_by_unit(case, CapacityState)
    parts = rows_by_unit(case, PlantPart)
    units: list[Unit] = []
    for generator in sorted(generators, key=lambda g: (g.merit is None, g.merit, g.id)):
        data = outage_data(case, generator)
        capacity_mw = generator.capacity_mw or 0.0
        repair_rate = HOURS_PER_YEAR / data.repair_h if data.repair_h else 0.0
        if rows := states.get(generator.id):
            whole = sum(row.probability or 0 for row in rows)
            pairs = [(row.capacity_mw or 0.0, (row.probability or 0) / whole) for row in rows]
            capacity_mw = max(capacity_mw, *(mw for mw, _ in pairs))
            units.append(Unit(generator, DERATED, capacity_mw, UnitStates.of(pairs, repair_rate)))
        elif generator.id in parts:
            station = Station(parts[generator.id], generator.capacity_mw)
            model = station.exact if stations == EXACT else station.of_equal_units
            units.append(Unit(generator, HEADER, station.capacity_mw, model(repair_rate)))
        else:
            rate = data.unavailability
            duty = case[DutyCycle].get(generator.id)
            if duty and (hours := _duty_hours(duty, generator, units, peak_mw)):
                rate = outage_rate_when_needed(
                    duty, data.failure_rate or 0, data.repair_h or 0, *hours
                )
            two = UnitStates.two(capacity_mw, rate, repair_rate)
            units.append(Unit(generator, PEAKING if duty else TWO_STATE, capacity_mw, two))
    return sorted(units, key=lambda unit: unit.id)


def _duty_hours(
    duty: DutyCycle, generator: Generator, earlier: list[Unit], peak_mw: float
) -> tuple[float, float] | None:
    if duty.needed_h and duty.idle_h:
        return duty.needed_h, duty.idle_h
    before = [unit.states for unit in earlier if unit.generator.merit != generator.merit]
    derived = calls_from_merit(before, capacity_table(before, peak_mw), peak_mw)
    return derived and (duty.needed_h or derived[0], duty.idle_h or derived[1])


def unit_problems(case: Case, generators: Iterable[Generator]) -> Iterator[Problem]:
    states = rows_by_unit(case, CapacityState)
    parts = rows_by_unit(case, PlantPart)
    for unit in generators:
        duty = case[DutyCycle].get(unit.id)
        models = [unit.id in states, unit.id in parts, duty is not None]
        if sum(models) > 1:
            message = "It has rows in more than one of derated states, plant parts and duty cycles."
            yield problem_at(case, unit, "id", message)
        elif unit.id in states:
            yield from _state_problems(case, unit, states[unit.id])
        elif unit.id in parts:
            yield from _part_problems(case, unit, parts[unit.id])
        elif unit.capacity_mw is None:
            message = "This study needs its capacity: an unlimited source would never fall short."
            yield problem_at(case, unit, "capacity_mw", message)
        elif duty:
            yield from _duty_problems(case, unit, duty)


def missing_profile_problems(case: Case, generators: Iterable[Generator]) -> Iterator[Problem]:
    for unit in (g for g in generators if g.kind in ("wind", "solar") and not g.profile):
        message = Message(
            "A {kind} plant needs a profile, or it would give its full capacity in every hour.",
            kind=unit.kind,
        )
        yield problem_at(case, unit, "profile", message)


def _at(case: Case, row: CapacityState | PlantPart, column: str, message: str) -> Problem:
    position = next(at for at, each in enumerate(case.table(row.spec.name)) if each is row)
    return Problem(message, "error", row.spec.name, position, column, row.generator)


def _state_problems(case: Case, unit: Generator, rows: list[CapacityState]) -> Iterator[Problem]:
    for row in rows:
        if row.capacity_mw is None:
            yield _at(case, row, "capacity_mw", "A state needs its capacity.")
        elif unit.capacity_mw is not None and row.capacity_mw > unit.capacity_mw + NO_LOSS_MW:
            yield _at(
                case,
                row,
                "capacity_mw",
                Message(
                    "This exceeds the unit's {capacity_mw:g} MW.", capacity_mw=unit.capacity_mw
                ),
            )
    if abs((whole := sum(row.probability or 0 for row in rows)) - 1) > _SUM_TOLERANCE:
        yield _at(
            case,
            rows[0],
            "probability",
            Message(
                "The states of {unit} add up to {total:.6g}, not to 1.", unit=unit.id, total=whole
            ),
        )


def _part_problems(case: Case, unit: Generator, rows: list[PlantPart]) -> Iterator[Problem]:
    for row in (row for row in rows if not row.capacity_mw):
        yield _at(case, row, "capacity_mw", "A part needs a capacity above 0.")
    if unrated := [row for row in rows if row.forced_outage_rate is None]:
        message = Message(
            "With no outage rate, {parts} of {unit} cannot fail.",
            parts=counted(len(unrated), "part"),
            unit=unit.id,
        )
        yield replace(_at(case, unrated[0], "forced_outage_rate", message), severity="warning")
    for kind in sorted({BOILER, TURBINE} - {row.kind for row in rows}):
        yield _at(
            case,
            rows[0],
            "kind",
            Message("The station {unit} has no {kind}.", unit=unit.id, kind=kind),
        )


def _duty_problems(case: Case, unit: Generator, duty: DutyCycle) -> Iterator[Problem]:
    data = outage_data(case, unit)
    if data.failure_rate is None or not data.repair_h:
        message = "A unit with a duty cycle needs a failure rate and a repair time."
        yield problem_at(
            case, unit, "repair_h" if data.failure_rate is not None else "failure_rate", message
        )
    if unit.merit is None and not (duty.needed_h and duty.idle_h):
        message = Message(
            "Give the hours that {unit} is needed and idle; or give it, and the units before it, a "
            "merit order.",
            unit=unit.id,
        )
        yield problem_at(case, duty, "idle_h" if duty.needed_h else "needed_h", message)
