"""What a request, or the case, may lack."""

from collections.abc import Iterator
from dataclasses import replace

from relengine.model.dates import exists
from relengine.model.demand import demand_mw
from relengine.model.elements import Load
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.studies.common.network.checks import network_problems, system_problems
from relengine.studies.common.verdicts import RequestLimits
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.words import isolated
from relresources.messages import Message

_LONGEST_DAYS = 731


def request_problems(case: Case, settings: RequestSettings) -> Iterator[Problem]:
    start = settings.start
    end = settings.end
    if not settings.out:
        yield Problem(
            "Name the elements to take out, or select them on the diagram.", setting="out"
        )
    for element in filter(None, map(case.find, settings.out)):
        name = isolated(element.id)
        if isinstance(element, Load):
            yield Problem(
                Message("{name} is a load. Name the equipment to be worked on.", name=name),
                setting="out",
            )
        elif not element.in_service or (start and not exists(element, start)):
            yield Problem(
                Message("{name} is out of service already, so it adds nothing.", name=name),
                "warning",
            )
    if (start is None) != (end is None):
        yield Problem(
            "Give both the start and the end, or neither for a whole year.",
            setting="end" if start else "start",
        )
    elif start and end and end <= start:
        yield Problem(
            Message(
                "The window must end after it starts, but it runs from "
                "{start:%Y-%m-%d %H:%M} to {end:%Y-%m-%d %H:%M}.",
                start=start,
                end=end,
            ),
            setting="end",
        )
    elif start and end and (end - start).days > _LONGEST_DAYS:
        yield Problem("A window may last two years at the most.", setting="end")
    elif start and end and settings.daily and start.time() == end.time():
        yield Problem("The start and the end need different clock times.", setting="daily")


def case_problems(case: Case, settings: RequestLimits) -> Iterator[Problem]:
    """Of the case as it stands without the work."""
    has_demand = any(demand_mw(load) > 0 for load in case.in_service(Load))
    yield from (network_problems if has_demand else system_problems)(
        case, replace(settings, out=())
    )
