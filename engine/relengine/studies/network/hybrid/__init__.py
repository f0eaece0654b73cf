"""El-Sayed's hybrid: the network's outages are listed, and the units sampled under each."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from relengine.flows.ac.checks import limit_problems
from relengine.flows.ac.evaluator import AC
from relengine.flows.evaluator import DC, Evaluator
from relengine.flows.grid import Grid
from relengine.model.checks import referred_ids
from relengine.model.columns import count, flag, number
from relengine.model.elements import Branch, Generator, Shunt
from relengine.model.outage_data import outage_data
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress, Share
from relengine.results.arithmetic import times
from relengine.results.frames import Frame
from relengine.results.result import Result, Value
from relengine.simulation.adaptive_sampling import adaptive_strata
from relengine.simulation.batches import Batches
from relengine.simulation.convergence import Convergence
from relengine.simulation.critical import Critical
from relengine.simulation.hybrid.batch import HybridBatches, HybridTotals, evaluator_of
from relengine.simulation.hybrid.commitment import Commitment, commitment_problems
from relengine.simulation.hybrid.estimates import BoundedEstimator
from relengine.simulation.hybrid.findings import HybridFindings
from relengine.simulation.hybrid.outages import ListedOutages
from relengine.simulation.importance import Sampler
from relengine.studies import common
from relengine.studies.common import data_range, where_to_spend
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems, order_problems
from relengine.studies.common.network.replay import frames_of, struck
from relengine.studies.common.network.settings import (
    READS,
    SamplingSettings,
    flow_of,
    flow_setting,
    samples_setting,
    system_of,
)
from relengine.studies.common.states.presentation import present as present_states
from relengine.studies.common.states.spending import with_spending
from relengine.studies.method_text import only_if
from relengine.studies.network.hybrid.presentation import present
from relengine.studies.study import Study

_OUTAGES = "Line outages"
_COMMITMENT = "Commitment"
_IN_TURN = 20
"""The share of the samples that goes to every outage in turn, with the units half short."""


@dataclass(frozen=True)
class _Effort:
    batch: int
    pairs: int
    """With more, the order is 1 unless it is given."""
    least: int
    most: int
    most_with_no_loss: int


_LINEAR = _Effort(2000, 50_000, 10_000, 20_000_000, 100_000)
_IN_AC = _Effort(40, 1000, 2000, 20_000, 2000)


@dataclass(frozen=True, kw_only=True)
class HybridSettings(SamplingSettings):
    flow: str = flow_setting(AC)
    samples: int | None = samples_setting()
    order: int | None = count(
        "Order", "The most outages of the network at once. Empty lists 2, or 1 in a large network, "
        "and samples the rest.",
        at_least=1, at_most=100, group=_OUTAGES,
    )  # fmt: skip
    cutoff: float = number(
        "Cutoff",
        "Outages less likely than this are left out.",
        0.0,
        at_least=0,
        at_most=1,
        group=_OUTAGES,
    )
    commitment: bool = flag(
        "Commit the units", "Only enough run, in merit order. After a line fails, a cold unit "
        "helps once it has started.", group=_COMMITMENT,
    )  # fmt: skip
    reserve_mw: float | None = number(
        "Reserve", "Committed beyond the load. Empty means the largest unit.",
        unit="MW", at_least=0, group=_COMMITMENT,
    )  # fmt: skip
    start_h: float = number(
        "Start time", "Of a cold unit that gives none of its own.", 1.0,
        unit="h", at_least=0, group=_COMMITMENT,
    )  # fmt: skip


def check(case: Case, settings: HybridSettings) -> Iterator[Problem]:
    yield from network_problems(case, settings)
    branches = case.in_service(Branch, settings.out)
    count = sum(outage_data(case, branch).unavailability > 0 for branch in branches)
    yield from order_problems(count, settings.order, settings.cutoff)
    if settings.flow == AC:
        yield from limit_problems(case, Grid.of(case, settings.out))
    if settings.commitment:
        units = case.in_service(Generator, settings.out)
        yield from commitment_problems(case, units)
    elif settings.reserve_mw is not None:
        yield Problem("It counts only with commitment.", "warning", setting="reserve_mw")


def _batches(
    case: Case, settings: HybridSettings, effort: _Effort, progress: Progress
) -> HybridBatches:
    system = system_of(case, settings)
    flow = flow_of(case, settings)
    evaluator = evaluator_of(system, flow)
    size = min(effort.batch, system.batch_size)
    is_small = math.comb(int((~system.is_stuck[system.unit_events :]).sum()), 2) <= effort.pairs
    listed = 0.9 if settings.order else 0.2
    outages = ListedOutages.of(
        system,
        settings.order or 1 + is_small,
        settings.cutoff,
        lambda sets: evaluator.lost_mw(system.at_peak(sets)),
        size,
        Share(progress, 0, listed),
    )
    outages = replace(outages, samples_the_rest=not settings.order and not settings.cutoff)
    linear = Evaluator(system.grid) if flow == AC else evaluator
    critical = Critical.of(system, linear, Share(progress, listed, 0.95))
    commitment = (
        Commitment(system, settings.reserve_mw, settings.start_h) if settings.commitment else None
    )
    strata = adaptive_strata(system, linear, critical, Share(progress, 0.95, 1))
    if in_turn := outages.in_turn(settings.seed):
        strata.append(strata[2]._replace(share=_IN_TURN, forcing=in_turn))
    return HybridBatches(outages, Sampler(system, strata, size), commitment, flow, settings.seed)


def run(case: Case, settings: HybridSettings, progress: Progress) -> Result:
    progress.report(0)
    effort = _IN_AC if settings.flow == AC else _LINEAR
    prepared = 0.5 if settings.order else 0.1
    batches = _batches(case, settings, effort, Share(progress, 0, prepared))
    progress = Share(progress, prepared, 1)
    outages = batches.outages
    sampler = batches.sampler
    system = batches.outages.system
    estimator = BoundedEstimator(outages, sampler.heaviest_weight, settings.flow == AC)
    most = math.ceil((settings.samples or max(effort.most, sampler.round_size)) / sampler.size)
    precision = None if settings.samples else settings.precision
    least = max(effort.least, sampler.round_size)
    most_with_no_loss = max(effort.most_with_no_loss, least)
    watch = Convergence(
        "states", most * sampler.size, precision, None, progress, key="eens_mwh", least=least
    )
    with watch.batches(batches, most, settings.workers, settings.scheduler) as drawn:
        for totals in HybridTotals.running(outages, drawn):
            sums = totals.sums
            unsolved = totals.splits["unsolved"].estimate()[0].tolist()
            estimator.unsolved = dict(zip(("chance", "mw"), unsolved, strict=True))
            # The plot shows the sampling alone: the bound on what is left out does not settle.
            lost_mwh = times(estimator.of_listed(sums), system.hours.period_h)
            is_in_vain = precision and not sums.losses and sums.mw.count >= most_with_no_loss
            error = estimator.relative_error(sums)
            if watch.is_over(sums.mw.count, sums.losses, lost_mwh, error) or is_in_vain:
                break
    linear = Batches(system, sampler, DC if batches.flow == AC else batches.flow, settings.seed)
    plain = present_states(case, linear, estimator, totals.sums, watch, settings.load)
    reserve_mw = batches.commitment.reserve_mw if batches.commitment else None
    result = present(
        case, HybridFindings(outages, totals, estimator), plain, batches.flow, reserve_mw
    )
    # A repaired state is evaluated with every unit running, which would overstate a saving.
    return result if batches.commitment else with_spending(result, case, linear, totals.sums)


def play(case: Case, settings: HybridSettings, row: Mapping[str, Value]) -> Iterable[Frame]:
    system = system_of(case, settings)
    flow = flow_of(case, settings)
    states, bare = struck(case, system, referred_ids(row["events"]), settings.out)
    if flow == AC:
        return frames_of(system, states, bare, DC, "at the peak and in the DC flow")
    return frames_of(system, states, bare, flow)


STUDY = Study(
    name="hybrid",
    title="Hybrid: enumeration and Monte Carlo",
    question=common.NETWORK_QUESTION,
    method=(
        "The network's outages are enumerated up to the order, each with its probability; a common "
        "mode counts as one. Under each, the units and the hour are sampled. What generation "
        "alone would lose is exact, and transmission is what the samples add to it. The method is "
        "El-Sayed's, in “Reliability Evaluation of Egyptian and Jordanian Interconnected Power "
        "Systems”.",
        "Outages that are not listed are sampled as they fall. If an order or a cutoff is given, "
        "the interval's upper end is raised instead, as if they all lost the whole load.",
        only_if(
            lambda run: "reserve_mw" in run.result.system,
            "With commitment, the available units run in merit order until they cover the hour's "
            "load and the reserve. After the network's last failure a cold unit helps once its "
            "start time has passed.",
        ),
        only_if(
            lambda run: run.settings.flow == AC,
            "In the AC flow, an island with no solution counts as lost, and is listed.",
        ),
        figures.STATE_RULE,
        figures.OPERATOR_RULE,
        figures.SPLIT_RULE,
        where_to_spend.RULE,
        data_range.RULE,
        common.DEMAND_RULE,
    ),
    settings_type=HybridSettings,
    main_settings=("load", "load_scale", "out", "order"),
    when="To split the risk between generation and transmission.",
    libraries=common.NETWORK_LIBRARIES,
    example="two-weathers",
    example_settings={"normal_weather_h": "200", "adverse_weather_h": "2"},
    reads=(*READS, Shunt),
    check=check,
    run=with_bounds(run),
    revision=5,
    play=play,
    inputs=figures.input_tables,
)
