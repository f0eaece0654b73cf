"""The case as it stands at a date: what exists then, and how far the loads have grown."""

from dataclasses import replace
from datetime import datetime

from relengine.model.demand import HOURLY, hours_of
from relengine.model.details import details_of
from relengine.model.elements import Bus, Element, Load
from relengine.model.profile_checks import profile_problems
from relengine.model.project import ELEMENT_TYPES, Case

_POWERS = ("peak_mw", "average_mw", "peak_mvar")


def case_at(case: Case, moment: datetime, growth_percent: float = 0.0) -> Case:
    """What is not yet commissioned, or is retired, is out of service, with all on its buses.

    The loads grow by whole years, so the case changes only on the dates that it names, and with
    growth at New Year.
    """
    absent_buses = {bus.id for bus in case[Bus] if not exists(bus, moment)}
    for row_type in ELEMENT_TYPES:
        table = case[row_type]
        if not (absent_buses or any(table.cells("commissioned")) or any(table.cells("retired"))):
            continue
        absent = [
            each
            for each in case.in_service(row_type)
            if not exists(each, moment) or absent_buses.intersection(each.buses)
        ]
        case = case.with_tables(table.putting(replace(e, in_service=False) for e in absent))
    return with_loads_scaled(case, (1 + growth_percent / 100) ** (moment.year - load_year(case)))


def exists(element: Element, moment: datetime) -> bool:
    return (element.commissioned or datetime.min) <= moment < (element.retired or datetime.max)


def load_year(case: Case) -> int:
    """The year of the loads as they are entered."""
    details = details_of(case)
    return details.load_year or (details.profile_start or datetime.now()).year


def with_loads_scaled(case: Case, scale: float) -> Case:
    if scale == 1:
        return case
    loads = (
        replace(load, **{name: scale * mw for name in _POWERS if (mw := getattr(load, name))})
        for load in case[Load]
    )
    return case.with_tables(case[Load].putting(loads))


def years_of_change(case: Case) -> set[int]:
    """Those in which something is commissioned or retired."""
    elements = (element for element in case.elements() if element.in_service)
    return {date.year for each in elements for date in (each.commissioned, each.retired) if date}


def peak_of(case: Case) -> datetime | None:
    """The highest hour of the loads' profiles, if they have sound ones."""
    loads = [load for load in case.in_service(Load) if load.profile]
    if not loads or any(problem.is_error for problem in profile_problems(case, loads)):
        return None
    hours = hours_of(case, loads, (), HOURLY, 1.0)
    peak: datetime = hours.moments[hours.load_mw.argmax()].item()
    return peak


def moment_in(case: Case, year: int) -> datetime:
    """The moment that stands for a year: the peak of the loads' profiles, or else 1 July."""
    if year not in years_of_change(case) or not (peak := peak_of(case)):
        return datetime(year, 7, 1)
    return peak.replace(year=year, day=min(peak.day, 28) if peak.month == 2 else peak.day)
