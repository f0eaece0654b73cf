"""What a scheme may lack for a study, as problems that point at the cell."""

from collections.abc import Collection, Iterator

from relengine.grid.network import Network
from relengine.grid.shortfall import Demand
from relengine.model.checks import problem_at, supply_problems
from relengine.model.demand import overhaul_weeks
from relengine.model.elements import Branch, Generator, Load, Storage, Switch
from relengine.model.outage_data import outage_data, value_of
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.problems import Problem
from relengine.results.figures import figure
from relengine.words import counted, listed

_RARE = 0.05


def studied_loads(case: Case, out: Collection[str], only: Collection[str] = ()) -> list[Load]:
    loads = case.in_service(Load, out)
    return [load for load in loads if not only or load.id in only]


def load_problems(case: Case, loads: list[Load]) -> Iterator[Problem]:
    studied = {load.id for load in loads}
    if not studied:
        yield Problem("There is no load in service to study. Add one to the scheme.", table="loads")
    yield from (problem for problem in supply_problems(case) if problem.element in studied)


def rate_problems(case: Case, out: Collection[str]) -> Iterator[Problem]:
    """For a study that needs frequencies."""
    for component in Network(case, out).parts.values():
        if outage_data(case, component).failure_rate is None:
            message = "This study needs a failure rate and a repair time, not a forced outage rate."
            yield problem_at(case, component, "failure_rate", message)


def common_modes_left_out(case: Case) -> Iterator[Problem]:
    if modes := case[CommonMode]:
        message = f"This study leaves out the case's {counted(len(modes), 'common mode')}."
        yield Problem(message, "warning", CommonMode.spec.name)


def storage_left_out(case: Case, out: Collection[str]) -> Iterator[Problem]:
    if stores := [store.id for store in case[Storage] if store.in_service and store.id not in out]:
        yield Problem(f"This study leaves out storage ({listed(stores)}).", "warning")


def overhauls_left_out(case: Case, out: Collection[str]) -> Iterator[Problem]:
    if units := [unit.id for unit in case.in_service(Generator, out) if overhaul_weeks(unit)]:
        yield Problem(f"This study leaves out the fixed overhaul of {listed(units)}.", "warning")


def switching_problems(
    case: Case, out: Collection[str], load_scale: float, is_hourly: bool, ties_help: bool
) -> Iterator[Problem]:
    """For a study that starts from the switches as they normally stand."""
    loads = studied_loads(case, out)
    yield from (basic := list(load_problems(case, loads)))
    yield from rate_problems(case, out)
    yield from storage_left_out(case, out)
    network = Network(case, out)
    for part in network.parts.values():
        rate = value_of(case, part, "failure_rate") or 0
        if isinstance(part, Switch) and (part.active_failure_rate or 0) > rate * (1 + 1e-12):
            message = (
                f"The active rate is part of the failure rate, and may not exceed it ({rate:g})."
            )
            yield problem_at(case, part, "active_failure_rate", message)
        if value_of(case, part, "maintenance_rate") and not value_of(case, part, "maintenance_h"):
            message = "A maintenance rate needs a maintenance time above 0."
            yield problem_at(case, part, "maintenance_h", message)
    if often := [p for p in network.parts.values() if outage_data(case, p).unavailability > _RARE]:
        message = (
            f"This method takes outages to be rare, but {listed(part.id for part in often)} "
            f"{'is' if len(often) == 1 else 'are'} out over {100 * _RARE:g} % of the time. "
            "Its sums run high by about that share."
        )
        yield problem_at(case, often[0], "repair_h", message, "warning")
    fed, sourceless = network.fed(set(network.ties)), {p.element for p in basic if p.is_error}
    dead = [load for load in loads if network.number.get(load.bus) not in fed]
    for load in (load for load in dead if load.id not in sourceless):
        ties = [t for t in network.ties if load.bus in network.names(network.spread([t], fed))]
        hint = f" Should {listed(network.names(ties), 3, 'or')} be closed?" if ties else ""
        state = f"with {listed(out)} out" if out else "with the switches as they normally stand"
        yield problem_at(case, load, "bus", f"This load has no supply {state}.{hint}")
    demand = Demand(case, network, load_scale, is_hourly)
    shortfall = demand.shortfall(() if ties_help else network.ties)
    if shortfall.share and not dead:
        first = network.parts[shortfall.bottleneck[0]]
        message = (
            f"Even with nothing failed, the demand exceeds what "
            f"{listed(network.names(shortfall.bottleneck))} can carry, by "
            f"{figure(shortfall.greatest_mw, 3)} MW."
        )
        yield problem_at(
            case, first, "rating_mw" if isinstance(first, Branch) else "capacity_mw", message
        )
