"""What a case may lack for the studies of generation and network."""

from collections.abc import Collection, Iterator
from math import comb

from relengine.adequacy.units import missing_profile_problems, unit_problems
from relengine.flows.choice import (
    AUTOMATIC,
    flow_for,
    only_parallel_transformers,
    without_reactance,
)
from relengine.flows.evaluator import TRANSPORT, check_reactances
from relengine.flows.grid import Grid
from relengine.model.checks import problem_at
from relengine.model.demand import PEAK, demand_mw
from relengine.model.elements import Branch, Generator, Rating
from relengine.model.profile_checks import profile_problems
from relengine.model.project import Case
from relengine.problems import InputError, Problem
from relengine.simulation.enumeration import MOST_SETS, too_many_sets
from relengine.studies.common.names import Names
from relengine.studies.common.network.settings import (
    FlowSettings,
    GridSettings,
    NetworkSettings,
    weather_spells_h,
)
from relengine.studies.common.suitability import (
    load_problems,
    studied_loads,
    switching_data_problems,
)
from relengine.words import counted, listed
from relresources.messages import Message


def network_problems(case: Case, settings: NetworkSettings) -> Iterator[Problem]:
    """For a study that needs every demand and capacity."""
    yield from system_problems(case, settings)
    loads = studied_loads(case, settings.out)
    empty = [load for load in loads if load.peak_mw is None and load.average_mw is None]
    if loads and not any(demand_mw(load) > 0 for load in loads):
        yield problem_at(case, loads[0], "peak_mw", "This study needs the loads' demand.")
    elif empty:
        message = Message(
            "{loads} with no demand: {names}.",
            loads=counted(len(empty), "load"),
            names=Names(loads).listed(d.id for d in empty),
        )
        yield problem_at(case, empty[0], "peak_mw", message, "warning")
    units = case.in_service(Generator, settings.out)
    yield from unit_problems(
        case, (g for g in units if g.kind != "infeed" and g.capacity_mw is None)
    )
    branches = case.in_service(Branch, settings.out)
    if branches and not case[Rating] and all(branch.rating_mw is None for branch in branches):
        message = "No branch has a rating, so the network loses load only where it falls apart."
        yield problem_at(case, branches[0], "rating_mw", message, "warning")
    names = Names(branches)
    yield from _weather_problems(settings, [names(b.id) for b in branches if b.adverse_share])


def system_problems(case: Case, settings: NetworkSettings) -> Iterator[Problem]:
    loads = studied_loads(case, settings.out)
    units = case.in_service(Generator, settings.out)
    yield from load_problems(case, loads)
    yield from unit_problems(case, (unit for unit in units if unit.capacity_mw is not None))
    parts = (c for c in case.components() if c.in_service and c.id not in settings.out)
    yield from switching_data_problems(case, parts)
    for unit in units:
        if unit.capacity_mw is None and unit.profile:
            message = "Its profile is per unit of its capacity. Give that, or clear the profile."
            yield problem_at(case, unit, "capacity_mw", message)
    users = [*units, *(loads if settings.load != PEAK else ())]
    yield from profile_problems(case, users, settings.is_of_a_year)
    yield from missing_profile_problems(case, units)
    if isinstance(settings, GridSettings) and settings.flow != TRANSPORT:
        yield from _reactance_problems(case, settings)


def cancelling_problems(case: Case, out: Collection[str]) -> Iterator[Problem]:
    """Only a negative reactance can make B singular, so other cases need no factorisation."""
    negative = [branch for branch in case.in_service(Branch, out) if (branch.x_pu or 0) < 0]
    if negative:
        try:
            check_reactances(Grid.of(case, out))
        except InputError as error:
            yield problem_at(case, negative[0], "x_pu", str(error))


def _reactance_problems(case: Case, settings: GridSettings) -> Iterator[Problem]:
    if flow_for(case, settings.flow, settings.out) != TRANSPORT:
        yield from cancelling_problems(case, settings.out)
    lacking = without_reactance(case, settings.out)
    if settings.flow != AUTOMATIC:
        for branch in lacking:
            message = Message(
                "The {flow} flow needs a reactance that is not zero. Give one, or use the flow "
                "transport.",
                flow=settings.flow.upper(),
            )
            yield problem_at(case, branch, "x_pu", message)
        return
    # Transformers side by side are built to share by their ratings, so that needs no warning.
    is_rated = bool(case[Rating]) or any(branch.rating_mw is not None for branch in case[Branch])
    if lacking and is_rated and not only_parallel_transformers(Grid.of(case, settings.out)):
        message = Message(
            "The reactance of {names} is zero or missing, so the flows in its mesh obey the "
            "ratings alone.",
            names=Names(case[Branch]).listed(b.id for b in lacking),
        )
        yield Problem(message, "warning")


def _weather_problems(settings: NetworkSettings, exposed: list[str]) -> Iterator[Problem]:
    if not isinstance(settings, FlowSettings):
        if exposed:
            yield Problem(
                Message("This study leaves out the weather of {exposed}.", exposed=listed(exposed)),
                "warning",
            )
    elif (settings.normal_weather_h is None) != (settings.adverse_weather_h is None):
        yield Problem(
            "Give both spells of weather, or neither.",
            setting="adverse_weather_h" if settings.normal_weather_h else "normal_weather_h",
        )
    elif weather_spells_h(settings) and not exposed:
        yield Problem("No branch has an adverse share, so the weather changes nothing.", "warning")
    elif exposed and not weather_spells_h(settings):
        message = Message(
            "The adverse shares of {exposed} are left out. Give both spells of weather to count "
            "them.",
            exposed=listed(exposed),
        )
        yield Problem(message, "warning")


def order_problems(element_count: int, order: int | None, cutoff: float) -> Iterator[Problem]:
    """With a cutoff, only the listing itself can tell how many outages there are."""
    orders = range(2, min(order or 1, element_count) + 1) if not cutoff else ()
    if too_deep := next((n for n in orders if comb(element_count, n) > MOST_SETS), None):
        yield too_many_sets(too_deep)
