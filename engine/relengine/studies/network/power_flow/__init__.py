"""One power flow, DC or AC, at the peak."""

from collections.abc import Iterator
from dataclasses import dataclass

from relengine.flows.ac.checks import limit_problems, reactance_problems
from relengine.flows.grid import Grid
from relengine.flows.power_flow import NO_SOURCE, levels_at_peak, solved_flow
from relengine.model.checks import problem_at
from relengine.model.columns import choice, count, flag
from relengine.model.dates import peak_of
from relengine.model.elements import Branch, Bus, Generator, Load, Rating, Shunt, Storage, Switch
from relengine.model.profile_checks import profile_problems
from relengine.model.project import Case
from relengine.model.ratings import rated_in
from relengine.model.records import Detail, ProfileHour
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.names import Names
from relengine.studies.common.network.checks import cancelling_problems
from relengine.studies.common.suitability import load_problems, studied_loads
from relengine.studies.dated import DATE, InAYear
from relengine.studies.method_text import only_if
from relengine.studies.network.power_flow.inputs import input_tables
from relengine.studies.network.power_flow.presentation import present
from relengine.studies.study import Study


@dataclass(frozen=True, kw_only=True)
class PowerFlowSettings(InAYear):
    flow: str = choice(
        "Flow model", "Automatic is dc: MW alone, with no losses. Ac adds voltages, Mvar and "
        "losses.", ("automatic", "dc", "ac"),
    )  # fmt: skip
    out: tuple[str, ...] = common.out_of_service()
    load_scale: float = common.load_scale()
    dispatch: str = choice(
        "Dispatch", "Scheduled: units hold their scheduled output, and the slack takes up the "
        "rest. Rescaled: they all follow the load.", ("scheduled", "rescaled"),
    )  # fmt: skip
    reactive_limits: bool = flag(
        "Reactive limits", "In ac, a unit that reaches a limit lets its voltage go. Otherwise it "
        "holds the voltage, and a warning names it.", True,
    )  # fmt: skip
    month: int | None = count(
        "Month of the ratings", "For seasonal ratings. Empty means the month of the profiles' "
        "peak, or else that of the study's date.", at_least=1, at_most=12, group=DATE,
    )  # fmt: skip

    @property
    def models_shunts(self) -> bool:
        return True

    def rated_month(self, case: Case) -> int:
        return self.month or (peak_of(case) or self.moment(case)).month

    def loaded(self, case: Case) -> Case:
        return rated_in(case, self.rated_month(case)) if case[Rating] else case


def check(case: Case, settings: PowerFlowSettings) -> Iterator[Problem]:
    grid = Grid.of(case, settings.out)
    yield from load_problems(case, studied_loads(case, settings.out))
    yield from reactance_problems(case, grid)
    if settings.flow != "ac":
        yield from cancelling_problems(case, settings.out)
    slacks = {grid.node_of[bus.id] for bus in grid.buses if bus.slack}
    if all(u.capacity_mw == 0 and grid.node_of[u.bus] not in slacks for u in grid.generators):
        yield Problem(NO_SOURCE)
    if following := [unit for unit in grid.generators if unit.profile]:
        yield from profile_problems(case, [*following, *grid.loads])
    for unit in grid.generators:
        if unit.kind in ("wind", "solar") and not unit.profile and unit.dispatch_mw is None:
            message = "A wind or solar plant needs a profile or a scheduled output."
            yield problem_at(case, unit, "dispatch_mw", message)
    for link in (edge for edge in grid.edges if isinstance(edge, Branch) and not edge.x_pu):
        if link.kind != "dc" and settings.flow == "ac":
            message = "It has no reactance, so the voltage drop along it is left out."
            yield problem_at(case, link, "x_pu", message, "warning")
    for load in grid.loads:
        if load.peak_mw is None and load.average_mw is None and load.peak_mvar is None:
            yield problem_at(
                case, load, "peak_mw", "This load has no demand, and counts as 0 MW.", "warning"
            )
    if settings.flow == "ac":
        yield from limit_problems(case, grid)


def run(case: Case, settings: PowerFlowSettings, progress: Progress) -> Result:
    progress.report(0, "Solving the power flow")
    grid = Grid.of(case, settings.out)
    flow = solved_flow(
        grid,
        settings.load_scale,
        levels_at_peak(case, grid),
        is_ac=settings.flow == "ac",
        is_rescaled=settings.dispatch == "rescaled",
        has_limits=settings.reactive_limits,
    )
    return present(flow, settings.out, Names(case.elements()))


STUDY = Study(
    name="power-flow",
    title="Power flow (DC, AC)",
    question="What are the flows and voltages?",
    method=(
        "Loads are at their peak, and units hold their scheduled output. Units with no schedule "
        "share the load that the others leave, in proportion to their capacity. Closed switches "
        "merge their buses. Each island is balanced by its slack bus, or with none in service by "
        "its largest plant.",
        only_if(
            lambda run: run.settings.dispatch == "rescaled",
            "The schedule is first rescaled to follow the load.",
        ),
        only_if(
            lambda run: any(unit.profile for unit in run.case[Generator]),
            "Wind and solar plants give what their profiles allow in the hour of highest demand.",
        ),
        only_if(
            lambda run: any(branch.kind == "dc" for branch in run.case[Branch]),
            "A DC link carries its scheduled transfer, or what an island with no source needs.",
        ),
        only_if(
            lambda run: len(run.case[Storage]),
            "Storage is idle.",
        ),
        only_if(
            lambda run: run.settings.flow != "ac",
            "DC: every voltage is 1 pu, and a branch carries (angle difference − phase "
            "shift)/(x·tap). Resistance, charging and reactive power are left out; a bus's shunt "
            "MW is a load. The loading is MW over the rating.",
        ),
        only_if(
            lambda run: run.settings.flow == "ac",
            "AC: a branch is a π section with its tap and phase shift at the from-bus. Loads draw "
            "constant power. A unit with a voltage set point holds it at its own bus, within its "
            "reactive limits. Taps and shunts stay as given. The fast decoupled method is tried "
            "first and Newton-Raphson where it fails, until every bus balances within 1e-8 pu. The "
            "loading is the MVA at the heavier end over the rating. A bus that states no voltage "
            "limits is held to 0.9 and 1.1 pu.",
        ),
    ),
    settings_type=PowerFlowSettings,
    main_settings=("flow", "out", "load_scale"),
    when="For one state of the network, with the elements that you take out.",
    libraries=common.NETWORK_LIBRARIES,
    example="rts79",
    reads=(Bus, Branch, Rating, Switch, Generator, Load, Shunt, ProfileHour, Detail),
    checks=(Shunt, Rating),
    check=check,
    run=run,
    inputs=input_tables,
    uses_rates=False,
    revision=3,
)
