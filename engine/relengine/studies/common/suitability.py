"""What a scheme may lack for a study, as problems that point at the cell."""

from collections.abc import Collection, Iterable, Iterator

from relengine.model.checks import problem_at, supply_problems
from relengine.model.demand import overhaul_weeks
from relengine.model.elements import Branch, Component, Generator, Load, Switch
from relengine.model.outage_data import outage_data, value_of
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.results.figures import figure
from relengine.studies.common.names import Names
from relengine.topology.connectivity import is_not_firm
from relengine.topology.scheme import Scheme
from relengine.words import listed
from relresources.messages import Message, plural

_RARE = 0.05


def studied_loads(case: Case, out: Collection[str], only: Collection[str] = ()) -> list[Load]:
    loads = case.in_service(Load, out)
    return [load for load in loads if not only or load.id in only]


def load_problems(case: Case, loads: list[Load]) -> Iterator[Problem]:
    studied = {load.id for load in loads}
    if not studied:
        yield Problem("There is no load in service to study. Add one to the scheme.", table="loads")
    yield from (problem for problem in supply_problems(case) if problem.element in studied)


def rate_problems(case: Case, scheme: Scheme) -> Iterator[Problem]:
    """For a study that needs frequencies."""
    for component in (scheme.parts[vertex] for vertex in sorted(scheme.live(()))):
        if outage_data(case, component).failure_rate is None:
            message = "This study needs a failure rate and a repair time, not a forced outage rate."
            yield problem_at(case, component, "failure_rate", message)


def sources_left_out(case: Case, out: Collection[str]) -> Iterator[Problem]:
    """For a study that has no hours."""
    names = Names(case[Generator])
    if plants := [unit.id for unit in case.in_service(Generator, out) if is_not_firm(unit)]:
        message = Message(
            "This study has no hours, so it does not count on wind or sun: {plants}.",
            plants=names.listed(plants),
        )
        yield Problem(message, "warning")
    if units := [unit.id for unit in case.in_service(Generator, out) if overhaul_weeks(unit)]:
        yield Problem(
            Message(
                "This study leaves out the fixed overhaul of {units}.", units=names.listed(units)
            ),
            "warning",
        )


def station_problems(case: Case, scheme: Scheme, out: Collection[str]) -> Iterator[Problem]:
    """For a study that starts from the switches as they normally stand."""
    yield from (basic := list(load_problems(case, scheme.loads)))
    yield from rate_problems(case, scheme)
    yield from switching_data_problems(case, scheme.parts)
    if often := [p for p in scheme.parts if outage_data(case, p).unavailability > _RARE]:
        message = plural(
            len(often),
            "This method takes outages to be rare, but {names} is out over {percent:g} % of the "
            "time. Its sums run high by about that share.",
            "This method takes outages to be rare, but {names} are out over {percent:g} % of the "
            "time. Its sums run high by about that share.",
            names=Names(often).listed(part.id for part in often),
            percent=100 * _RARE,
        )
        yield problem_at(case, often[0], "repair_h", message, "warning")
    yield from unfed_problems(case, scheme, basic, out)


def switching_data_problems(case: Case, parts: Iterable[Component]) -> Iterator[Problem]:
    for part in parts:
        if isinstance(part, Switch) and part.active_failure_rate:
            rate = value_of(case, part, "failure_rate") or 0
            if part.active_failure_rate > rate * (1 + 1e-12):
                message = Message(
                    "The active rate is part of the failure rate, and may not exceed it "
                    "({rate:g}).",
                    rate=rate,
                )
                yield problem_at(case, part, "active_failure_rate", message)
        if value_of(case, part, "maintenance_rate") and not value_of(case, part, "maintenance_h"):
            message = "A maintenance rate needs a maintenance time above 0."
            yield problem_at(case, part, "maintenance_h", message)


def unfed_problems(
    case: Case, scheme: Scheme, basic: Iterable[Problem], out: Collection[str] = ()
) -> Iterator[Problem]:
    """But for the loads that `basic` refuses already."""
    fed = scheme.live(scheme.open)
    sourceless = {problem.element for problem in basic if problem.is_error}
    for load, bus in zip(scheme.loads, scheme.load_buses, strict=True):
        if bus not in fed and load.id not in sourceless:
            ties = scheme.ties.intersection(scheme.nearest([bus], fed)) if bus >= 0 else set()
            hint = (
                Message(" Should {names} be closed?", names=listed(scheme.names(ties), 3, "or"))
                if ties
                else ""
            )
            state = (
                Message("with {out} out", out=listed(out))
                if out
                else "with the switches as they normally stand"
            )
            yield problem_at(
                case,
                load,
                "bus",
                Message("This load has no supply {state}.{hint}", state=state, hint=hint),
            )


def shortfall_problem(case: Case, limiting: tuple[str, ...], short_mw: float) -> Problem:
    first = case.element(limiting[0])
    message = Message(
        "Even with nothing failed, the demand exceeds what {limiting} can carry, by {short_mw} MW.",
        limiting=listed(limiting),
        short_mw=figure(short_mw, 3),
    )
    column = "rating_mw" if isinstance(first, Branch) else "capacity_mw"
    return problem_at(case, first, column, message)
