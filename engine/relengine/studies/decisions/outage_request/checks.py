"""What a request, or the case, may lack."""

from collections.abc import Iterator
from dataclasses import replace

from relengine.model.demand import PEAK, profile_problems
from relengine.model.elements import Generator, Load
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.studies.common.network.checks import network_problems
from relengine.studies.common.suitability import studied_loads, switching_problems
from relengine.studies.decisions.outage_request.settings import NETWORK, RequestSettings, model_of
from relengine.words import isolated, listed

_LONGEST_DAYS = 731


def request_problems(case: Case, settings: RequestSettings) -> Iterator[Problem]:
    start, end = settings.start, settings.end
    if not settings.out:
        yield Problem("Setting out: name the elements to take out, or select them on the diagram.")
    for element in filter(None, map(case.find, settings.out)):
        name = isolated(element.id)
        if isinstance(element, Load):
            yield Problem(f"Setting out: {name} is a load. Name the equipment to be worked on.")
        elif not element.in_service:
            yield Problem(f"{name} is out of service already, so it adds nothing.", "warning")
    if (start is None) != (end is None):
        yield Problem("Settings start and end: give both, or neither for a whole year.")
    elif start and end and end <= start:
        yield Problem(
            f"Setting end: the window must end after it starts, but it runs from "
            f"{start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M}."
        )
    elif start and end and (end - start).days > _LONGEST_DAYS:
        yield Problem("Setting end: a window may last two years at the most.")


def case_problems(case: Case, settings: RequestSettings) -> Iterator[Problem]:
    """Of the case as it stands without the work."""
    if model_of(case, settings) == NETWORK:
        yield from network_problems(case, replace(settings, out=()))
    else:
        if varying := [g.id for g in case[Generator] if g.in_service and g.profile]:
            message = f"At a station, {listed(varying)} can give full capacity in every hour."
            yield Problem(message, "warning")
        is_hourly = settings.load != PEAK
        yield from switching_problems(case, (), settings.load_scale, is_hourly, ties_help=True)
        yield from profile_problems(case, studied_loads(case, ()) if is_hourly else ())
