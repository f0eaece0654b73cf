"""El-Sayed's interconnection study: each area alone, and joined by its ties."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from relengine.model.checks import problem_at
from relengine.model.columns import choice, number
from relengine.model.elements import Bus, Generator, Load
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress, Share, Stopped
from relengine.results.result import Result
from relengine.simulation.areas.figures import AreaFigures, AreaShortages, SampledSystem
from relengine.simulation.areas.partition import (
    Areas,
    areas_of_buses,
    outside,
    partitioned,
    ties_of,
)
from relengine.simulation.areas.plans import JOINED, Plans
from relengine.simulation.areas.sharing import SurplusBatches
from relengine.simulation.areas.sweep import (
    Sweep,
    run_sweep,
    sweep_sampler,
)
from relengine.simulation.state_sampling import adaptive_batches, sample
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.common.network import figures
from relengine.studies.common.network.checks import network_problems
from relengine.studies.common.network.settings import READS, SamplingSettings, flow_of, system_of
from relengine.studies.method_text import only_if
from relengine.studies.network.interconnection.findings import AreaIndices
from relengine.studies.network.interconnection.presentation import present
from relengine.studies.study import Study
from relengine.words import listed, natural_order
from relresources.messages import Message

SURPLUS = "surplus"


@dataclass(frozen=True, kw_only=True)
class InterconnectionSettings(SamplingSettings):
    tie_mw: float | None = number(
        "Tie capacity", "Of all the ties, shared by their ratings. Empty means as they are rated.",
        unit="MW", at_least=0, at_most=1e7, group="Ties",
    )  # fmt: skip
    sharing: str = choice(
        "Help between areas", "By surplus, no area sheds its own load for another. By cost, the "
        "cheapest load is shed wherever it is. The total is the same.", (SURPLUS, "cost"),
        group="Ties",
    )  # fmt: skip


def check(case: Case, settings: InterconnectionSettings) -> Iterator[Problem]:
    yield from _area_problems(case, settings)
    yield from network_problems(case, settings)


def _area_problems(case: Case, settings: InterconnectionSettings) -> Iterator[Problem]:
    if any(bus not in case[Bus].positions for e in case.devices() for bus in e.buses):
        return  # The general checks name it.
    if len({bus.area for bus in case[Bus]} - {""}) < 2:
        message = "This study needs two areas or more. Fill in the buses' column Area."
        yield problem_at(case, case[Bus][0], "area", message) if case[Bus] else Problem(message)
        return
    areas = areas_of_buses(case)
    used = {unit.bus for unit in case[Generator]} | {load.bus for load in case[Load]}
    for bus in case[Bus]:
        if len(areas[bus.id]) > 1:
            between = listed(sorted(areas[bus.id], key=natural_order))
            message = Message("It lies between {areas}. Give it its area.", areas=between)
            yield problem_at(case, bus, "area", message)
        elif not areas[bus.id] and bus.id in used:
            yield problem_at(case, bus, "area", "It is joined to no area. Give it its own.")
    if not ties_of(case, settings.out):
        yield Problem("No branch in service joins two areas, so none is helped.", "warning")


def run(case: Case, settings: InterconnectionSettings, progress: Progress) -> Result:
    """The joined areas come last, so that Stop can keep their estimate."""
    progress.report(0)
    settings = replace(settings, flow=flow_of(case, settings))
    case = partitioned(case, settings.out)
    plans = Plans.of(Areas(system_of(case, settings)), settings.tie_mw)
    areas = plans.areas
    loaded = [at for at, has_load in enumerate(areas.has_load.T) if has_load.any()]
    alone = {}
    for number_done, area in enumerate(loaded):
        span = (0.3 * each / len(loaded) for each in (number_done, number_done + 1))
        alone[1 + area] = _alone(case, settings, areas, area, Share(progress, *span))

    system = replace(areas.system, grid=plans.grid(JOINED))
    batches = adaptive_batches(system, settings.flow, settings.seed, Share(progress, 0.3, 0.3))
    if settings.sharing == SURPLUS:
        batches = SurplusBatches(system, batches.sampler, settings.flow, settings.seed)
    generation = AreaShortages(areas)
    sampler = sweep_sampler(plans, batches.sampler, generation.day_weights)
    from_surplus = settings.sharing == SURPLUS
    sweep = Sweep(
        plans, sampler, settings.flow, settings.seed, from_surplus, generation.day_weights
    )
    swept = run_sweep(sweep, settings, Share(progress, 0.3, 0.7))
    estimator, sums, watch = sample(batches, settings, Share(progress, 0.7, 1))
    joined = SampledSystem(estimator, sums)
    found = AreaFigures(plans, generation, alone, joined, swept, sampler.heaviest_weight)
    result = present(AreaIndices(found), watch)
    warnings = (*result.warnings, *figures.intact_warnings(system, batches.evaluator))
    return replace(result, warnings=warnings)


def _alone(
    case: Case, settings: InterconnectionSettings, areas: Areas, area: int, progress: Progress
) -> SampledSystem:
    """With its own network, in the hours of the whole."""
    own = replace(settings, out=(*settings.out, *outside(case, areas.names[area])))
    hours = areas.system.hours.with_load(areas.load_mw[:, area].copy())
    system = replace(system_of(case, own), hours=hours)
    batches = adaptive_batches(system, settings.flow, settings.seed, progress)
    estimator, sums, watch = sample(batches, settings, progress)
    if watch.was_stopped:
        raise Stopped
    return SampledSystem(estimator, sums)


STUDY = Study(
    name="interconnection",
    title="Interconnected areas (tie benefit)",
    question="What are the ties between areas worth?",
    method=(
        "Each area is studied alone, with its own network, and then all are studied joined by "
        "their ties. Each of these is a composite study: what a perfect network would lose is "
        "exact, and counts as generation; what the real network adds is sampled, and counts as "
        "transmission. When the areas are joined, the ties are a part of the network.",
        figures.STATE_RULE,
        figures.OPERATOR_RULE,
        only_if(
            lambda run: run.settings.sharing == SURPLUS,
            "An area helps another only from its surplus, and help may pass through a third. Where "
            "several are short, the total lost is the least; then the largest share of a shortfall "
            "that goes unmet is as small as can be, and then the next.",
        ),
        only_if(
            lambda run: run.settings.sharing != SURPLUS,
            "Joined, the areas are run as one: the cheapest load is shed first, wherever it is.",
        ),
        "One more sample gives the other tie capacities, each tie's worth, the days and the peak. "
        "A tie of twice the capacity has half the reactance.",
        common.DEMAND_RULE,
        "Source: El-Sayed, “Reliability Evaluation of Egyptian and Jordanian Interconnected Power "
        "Systems”.",
    ),
    revision=4,
    settings_type=InterconnectionSettings,
    main_settings=("load_scale", "out", "tie_mw"),
    when="To compare each area alone with the areas joined.",
    libraries=common.NETWORK_LIBRARIES,
    example="two-areas",
    reads=READS,
    check=check,
    run=with_bounds(run),
    inputs=figures.input_tables,
)
