"""N-1, N-2 and deeper: every outage up to an order, ranked by its risk."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from relengine.flows.ac.checks import limit_problems
from relengine.flows.ac.evaluator import AC, AcEvaluator
from relengine.flows.evaluator import Evaluator
from relengine.flows.grid import Grid
from relengine.model.checks import referred_ids
from relengine.model.columns import choice, count, number
from relengine.model.elements import Branch, Generator, Shunt
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress, Share
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.simulation.ac_period import AcPeriodEvaluator
from relengine.simulation.contingencies.screening import Screening
from relengine.simulation.contingencies.totals import ContingencyTotals, totals_of
from relengine.simulation.enumeration import Enumeration
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.system import PowerSystem
from relengine.studies import common
from relengine.studies.common import data_range, where_to_spend
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems, order_problems
from relengine.studies.common.network.replay import frames_of, struck
from relengine.studies.common.network.replay_in_ac import frames_in_ac
from relengine.studies.common.network.settings import (
    READS,
    FlowSettings,
    flow_of,
    flow_setting,
    system_of,
)
from relengine.studies.dated import InAYear
from relengine.studies.method_text import only_if
from relengine.studies.network.contingencies import criterion, in_ac
from relengine.studies.network.contingencies.presentation import present
from relengine.studies.network.contingencies.spending import with_spending
from relengine.studies.study import Study
from relresources.messages import Message, joined

EVERYTHING = "everything"
NETWORK = "network"
_OUTAGES = "Outages"
_QUICK_BATCHES = 40
_QUICK_AC_PAIRS = 500
_MUCH_LEFT_OUT = 0.1


@dataclass(frozen=True, kw_only=True)
class ContingencySettings(FlowSettings, InAYear):
    flow: str = flow_setting(AC)
    order: int | None = count(
        "Order", "The most that are out at once. Empty means 2, or 1 in a large network. In ac, "
        "large is over about 30 elements.",
        at_least=1, at_most=100, group=_OUTAGES,
    )  # fmt: skip
    cutoff: float = number(
        "Cutoff", "States less likely than this are left out.", 0.0,
        at_least=0, at_most=1, group=_OUTAGES,
    )  # fmt: skip
    outages: str = choice(
        "Outages of", "With the network alone, every unit stays in service.",
        (EVERYTHING, NETWORK), group=_OUTAGES,
    )  # fmt: skip
    max_rows: int = count(
        "Outages listed", "The worst. No figure depends on it.", 5000,
        at_least=1, at_most=1e6, group=_OUTAGES,
    )  # fmt: skip


def run(case: Case, settings: ContingencySettings, progress: Progress) -> Result:
    progress.report(0)
    system = system_of(case, settings, with_perfect=True)
    flow = flow_of(case, settings)
    first = system.unit_events if settings.outages == NETWORK else 0
    among = np.arange(first, len(system.events))
    most_pairs = _QUICK_AC_PAIRS if flow == AC else _QUICK_BATCHES * system.batch_size
    is_quick = math.comb(np.count_nonzero(~system.is_stuck[among]), 2) <= most_pairs
    order = settings.order or (2 if is_quick else 1)
    listed = Enumeration.of(system, among, order, settings.cutoff)
    period, screening, intact = _screened(system, flow, listed, Share(progress, 0, 0.5))
    is_whole = not settings.cutoff and order >= int(np.count_nonzero(system.chances))
    totals = totals_of(system, listed, screening, period, first, is_whole, Share(progress, 0.5, 1))
    if isinstance(period, AcPeriodEvaluator) and (ac := screening.ac):
        ac.is_solved &= ~period.is_unsolved(listed.sets)
        roughness = joined((in_ac.ROUGHNESS, totals.roughness), "; ")
        totals = replace(
            totals, roughness=roughness, unsolved=float(listed.chances @ ~ac.is_solved)
        )
    result = with_spending(present(case, totals, screening, flow, settings.max_rows), case, totals)
    return replace(result, warnings=(*intact, *result.warnings, *_warnings(totals, period)))


def _screened(
    system: PowerSystem, flow: str, listed: Enumeration, progress: Progress
) -> tuple[PeriodEvaluator, Screening, Iterable[str]]:
    """With any warning about the state in which nothing has failed."""
    if flow != AC:
        evaluator = Evaluator(system.grid, flow)
        period = PeriodEvaluator(system, evaluator)
        screening = Screening.of(system, evaluator, listed.sets, period, progress)
        return period, screening, figures.intact_warnings(system, evaluator)
    ac_evaluator = AcEvaluator(system.grid)
    period = AcPeriodEvaluator(system, ac_evaluator)
    screening = Screening.in_ac(system, ac_evaluator, listed.sets, period, progress)
    return period, screening, in_ac.intact_warnings(system, ac_evaluator)


def check(case: Case, settings: ContingencySettings) -> Iterator[Problem]:
    yield from network_problems(case, settings)
    count = len(case.in_service(Branch, settings.out))
    if settings.outages != NETWORK:
        count += sum(unit.capacity_mw != 0 for unit in case.in_service(Generator, settings.out))
    yield from order_problems(count, settings.order, settings.cutoff)
    if settings.flow == AC:
        yield from limit_problems(case, Grid.of(case, settings.out))


def _warnings(totals: ContingencyTotals, period: PeriodEvaluator) -> Iterator[str]:
    if not totals.system.chances.any():
        yield (
            "Nothing has outage data, so every outage has a probability of zero. They are "
            "ranked by what they shed."
        )
    elif totals.left_out > _MUCH_LEFT_OUT:
        yield (
            Message(
                "The states left out hold {percent:.0f} % of the time, so the indices are lower "
                "bounds. Composite reliability (Monte Carlo) counts them all.",
                percent=100 * totals.left_out,
            )
        )
    if period.has_even_shares:
        yield (
            "In the least likely outages, loads of equal cost share alike without a check against "
            "the network. The system's figures do not depend on that."
        )


def play(case: Case, settings: ContingencySettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    system = system_of(case, settings, with_perfect=True)
    flow = flow_of(case, settings)
    outage = struck(case, system, referred_ids(row["events"]), settings.out)
    return frames_in_ac(system, *outage) if flow == AC else frames_of(system, *outage, flow)


STUDY = Study(
    name="contingencies",
    title="Contingency analysis (N-1, N-2)",
    question="Is the N-1 criterion met?",
    method=(
        "Every contingency up to the order is evaluated at the peak: first with the units on their "
        "schedule, where the others make up for a lost one by their spare capacity; and then after "
        "the best redispatch.",
        criterion.RULE,
        only_if(
            lambda run: run.result.system["eens_mwh"].value,
            "The contingencies that shed load are followed through all the hours, and the indices "
            "add them all up, of every kind. LOLF counts passages between them.",
        ),
        only_if(
            lambda run: run.result.system["left_out_probability"].value,
            "Deeper and rarer contingencies are left out, so the indices are lower bounds. The "
            "upper bounds take those to lose all the load.",
        ),
        figures.STATE_RULE,
        figures.OPERATOR_RULE,
        figures.SPLIT_RULE,
        in_ac.AC_RULE,
        where_to_spend.RULE,
        data_range.RULE,
        common.DEMAND_RULE,
    ),
    settings_type=ContingencySettings,
    main_settings=("load_scale", "out", "flow", "order", "outages"),
    when="To find the outages that overload a branch or shed load.",
    libraries=common.NETWORK_LIBRARIES,
    example="rbts",
    reads=(*READS, Shunt),
    check=check,
    run=with_bounds(run),
    revision=4,
    play=play,
    inputs=figures.input_tables,
)
