"""The limits that a schedule must keep."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from relengine.adequacy.maintenance.search import Task
from relengine.adequacy.units import Unit
from relengine.model.checks import problem_at
from relengine.model.demand import WEEKS
from relengine.model.elements import Bus, Generator
from relengine.model.project import Case
from relengine.model.ranges import numbers_in
from relengine.model.text import ascii_digits
from relengine.problems import InputError, Problem
from relengine.studies.generation.maintenance.settings import MaintenanceSettings
from relengine.words import counted, listed
from relresources.messages import Message


def setting_numbers(settings: MaintenanceSettings, name: str, most: int) -> list[int]:
    try:
        return numbers_in(getattr(settings, name), most)
    except ValueError as error:
        raise InputError(Problem(str(error), setting=name)) from None


def tasks_of(case: Case, units: Sequence[Unit], settings: MaintenanceSettings) -> list[Task]:
    """Raises InputError for a unit that has no week to start in."""
    forbidden = setting_numbers(settings, "forbidden_weeks", WEEKS)
    given = _given_starts(settings, units)
    tasks = []
    for unit in (unit for unit in units if unit.generator.maintenance_weeks):
        generator = case[Generator].row(unit.id)
        weeks = math.ceil(generator.maintenance_weeks or 0)
        fixed = given.get(unit.id, generator.fixed_week)
        try:
            barred = {*forbidden, *numbers_in(generator.forbidden_weeks, WEEKS)}
        except ValueError as error:
            raise InputError(problem_at(case, generator, "forbidden_weeks", str(error))) from None
        starts = [
            s for s in range(WEEKS - weeks + 1) if barred.isdisjoint(range(s + 1, s + weeks + 1))
        ]
        if fixed and fixed - 1 not in starts:
            why = "pass the year's end" if fixed + weeks - 1 > WEEKS else "lie in a forbidden week"
            message = Message(
                "From week {fixed}, the {weeks} of {unit} would {why}.",
                fixed=fixed,
                weeks=counted(weeks, "week"),
                unit=unit.id,
                why=why,
            )
            raise InputError(
                message if unit.id in given else problem_at(case, generator, "fixed_week", message)
            )
        if not starts:
            message = Message(
                "The forbidden weeks leave no {weeks} in a row for {unit}.",
                weeks=weeks,
                unit=unit.id,
            )
            raise InputError(problem_at(case, generator, "maintenance_weeks", message))
        bus = case[Bus].get(generator.bus)
        station = bus.station if bus and bus.station else Message("bus {bus}", bus=generator.bus)
        crews = (("",) if settings.crews else ()) + (
            (station,) if settings.crews_per_station else ()
        )
        tasks.append(
            Task(
                replace(unit, generator=generator),
                weeks,
                (fixed - 1,) if fixed else tuple(starts),
                crews,
            )
        )
    return tasks


def _given_starts(settings: MaintenanceSettings, units: Sequence[Unit]) -> dict[str, int]:
    overhauled = {unit.id for unit in units if unit.generator.maintenance_weeks}
    given = {}
    for part in filter(None, map(str.strip, re.split("[,;]", settings.starts))):
        name, _, week = (each.strip() for each in part.rpartition("="))
        if (
            not re.fullmatch("[0-9]{1,2}", week := ascii_digits(week))
            or not 0 < int(week) <= WEEKS
            or not name
        ):
            message = Message("'{part}' is not a unit and a week, such as G1=10.", part=part)
            raise InputError(Problem(message, setting="starts"))
        if name not in overhauled:
            message = Message("'{name}' is no unit in service with an overhaul.", name=name)
            raise InputError(Problem(message, setting="starts"))
        given[name] = int(week)
    return given


def crews_of(settings: MaintenanceSettings, name: str) -> int:
    return (settings.crews_per_station if name else settings.crews) or 0


def crew_problems(tasks: Sequence[Task], settings: MaintenanceSettings) -> Iterator[Problem]:
    """Those that are sure before any search."""
    for name in sorted({name for task in tasks for name in task.crews}):
        own = [task for task in tasks if name in task.crews]
        usable = {s + n for task in own for s in task.starts for n in range(task.weeks)}
        if (needed := sum(task.weeks for task in own)) > crews_of(settings, name) * len(usable):
            yield Problem(
                Message(
                    "{limit} cannot do {needed} unit-weeks in the {count} weeks that are allowed.",
                    limit=_limit(settings, name),
                    needed=needed,
                    count=len(usable),
                ),
                setting=_setting_of(name),
            )
    fixed = [task for task in tasks if len(task.starts) == 1]
    yield from clashes(fixed, [task.starts[0] for task in fixed], settings)


def clashes(
    tasks: Sequence[Task], starts: Sequence[int], settings: MaintenanceSettings
) -> Iterator[Problem]:
    out = [
        (t, name, s + n)
        for t, s in zip(tasks, starts, strict=True)
        for name in t.crews
        for n in range(t.weeks)
    ]
    for (name, week), units in sorted(Counter(each[1:] for each in out).items()):
        if units > crews_of(settings, name):
            ids = listed(task.unit.id for task, *place in out if place == [name, week])
            yield Problem(
                Message(
                    "{limit} cannot have {ids} out together in week {week}.",
                    limit=_limit(settings, name),
                    ids=ids,
                    week=week + 1,
                ),
                setting=_setting_of(name),
            )
            return


def _limit(settings: MaintenanceSettings, name: str) -> str:
    crews = counted(crews_of(settings, name), "crew")
    return Message("{crews} at {name}", crews=crews, name=name) if name else crews


def _setting_of(station: str) -> str:
    return "crews_per_station" if station else "crews"
