"""One power flow, DC or AC, at the peak."""

from collections.abc import Iterator
from dataclasses import dataclass

from relengine.flows.ac.checks import limit_problems
from relengine.flows.grid import Grid
from relengine.model.checks import problem_at
from relengine.model.columns import choice, flag
from relengine.model.elements import Branch, Bus, Generator, Load, Shunt, Switch
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.studies import common
from relengine.studies.common.suitability import load_problems, studied_loads
from relengine.studies.network.power_flow.flow import solved_flow
from relengine.studies.network.power_flow.inputs import input_tables
from relengine.studies.network.power_flow.presentation import present
from relengine.studies.study import Study


@dataclass(frozen=True, kw_only=True)
class PowerFlowSettings:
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
        "holds the voltage, and a warning names it.",
    )  # fmt: skip


def check(case: Case, settings: PowerFlowSettings) -> Iterator[Problem]:
    grid = Grid.of(case, settings.out)
    yield from load_problems(case, studied_loads(case, settings.out))
    for branch in (edge for edge in grid.edges if not getattr(edge, "x_pu", None)):
        message = "A power flow needs a reactance other than 0. Draw a link with none as a switch."
        yield problem_at(case, branch, "x_pu", message)
    for load in grid.loads:
        if load.peak_mw is None and load.average_mw is None and load.peak_mvar is None:
            yield problem_at(
                case, load, "peak_mw", "This load has no demand, and counts as 0 MW.", "warning"
            )
    if settings.flow == "ac":
        yield from limit_problems(case, grid)


def run(case: Case, settings: PowerFlowSettings, progress: Progress) -> Result:
    progress.report(0, "Solving the power flow")
    flow = solved_flow(
        Grid.of(case, settings.out),
        settings.load_scale,
        is_ac=settings.flow == "ac",
        is_rescaled=settings.dispatch == "rescaled",
        has_limits=settings.reactive_limits,
    )
    return present(flow, settings.out)


STUDY = Study(
    name="power-flow",
    title="Power flow",
    question=common.NETWORK_QUESTION,
    method=(
        "Loads are at their peak, and units hold their scheduled output. Units with no schedule "
        "share the load that the others leave, in proportion to their capacity. Closed switches "
        "merge their buses. Each island is balanced by its slack bus, or with none in service by "
        "its largest plant. Profiles and storage are left out.",
        "DC: every voltage is 1 pu, and a branch carries (angle difference − phase shift)/x. "
        "Resistance, taps, charging and reactive power are left out; a bus's shunt MW is a load. "
        "The loading is MW over the rating.",
        "AC: a branch is a π section with its tap and phase shift at the from-bus. Loads draw "
        "constant power. A unit with a voltage set point holds it at its own bus. Taps and shunts "
        "stay as given. The fast decoupled method is tried first and Newton-Raphson where it "
        "fails, until every bus balances within 1e-8 pu. The loading is the MVA at the heavier "
        "end over the rating. A bus that states no voltage limits is held to 0.9 and 1.1 pu.",
    ),
    settings_type=PowerFlowSettings,
    libraries=common.NETWORK_LIBRARIES,
    reads=(Bus, Branch, Switch, Generator, Load, Shunt),
    checks=(Shunt,),
    check=check,
    run=run,
    inputs=input_tables,
)
