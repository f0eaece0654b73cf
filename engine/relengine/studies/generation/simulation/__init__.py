"""Generation adequacy by Monte Carlo: single moments, or whole years in sequence."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from relengine.generation import figures
from relengine.generation.risk import Risk
from relengine.generation.system import READS, System, system_problems
from relengine.generation.units import ASSUMED_REPAIR_H
from relengine.model.elements import Generator, Storage
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.parallel.threads import batches, growing_sizes
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.arithmetic import ratio, times
from relengine.results.figures import about
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Chart, Field, Headline, Index, Result, ResultTable, missing
from relengine.studies import common
from relengine.studies.common.convergence import Convergence
from relengine.studies.generation.simulation import year_results
from relengine.studies.generation.simulation.chronology import Chronology
from relengine.studies.generation.simulation.settings import SEQUENTIAL, SimulationSettings
from relengine.studies.generation.simulation.shots import Shots, draw_shots
from relengine.studies.generation.simulation.year_sums import DAYS, ENERGY, HOURS, LOSSES, YearSums
from relengine.studies.study import Study
from relengine.words import listed

_MOST_SHOTS, _MOST_YEARS, _SHOTS_AT_A_TIME = 50_000_000, 200_000, 100_000
_OWN_INDICES = (
    Field("samples", "Drawn", "", "Shots or years."),
    Field("precision", "Precision", "", "The standard error of the energy not supplied, over it."),
    Field("samples_needed", "Needed", "", "For the precision that was asked for."),
    Field("duration_h", "Mean duration", "h", "Of one loss of load."),
    *year_results.FIELDS,
)


@dataclass
class _Found:
    watch: Convergence
    count: int
    relative_error: float
    indices: dict[str, Index]
    charts: list[Chart] = field(default_factory=list)
    tables: list[ResultTable] = field(default_factory=list)


def check(case: Case, settings: SimulationSettings) -> Iterator[Problem]:
    yield from system_problems(case, settings, has_storage=settings.method == SEQUENTIAL)
    for name in ("years", "credit") if settings.method != SEQUENTIAL else ("shots",):
        if getattr(settings, name):
            yield Problem(
                f"Setting {name}: the method {settings.method} does not use it.", "warning"
            )
    for name in (
        n for n in settings.credit if not isinstance(case.find(n), Generator | Storage | None)
    ):
        yield Problem(f"Setting credit: '{name}' is neither a unit nor a store.")


def run(case: Case, settings: SimulationSettings, progress: Progress) -> Result:
    progress.report(0)
    system, is_sequential = System.of(case, settings), settings.method == SEQUENTIAL
    risk = Risk(system.units, system.hours)
    exact = figures.exact_indices(system, risk, risk.by_hour())
    has_stores = is_sequential and bool(system.stores)
    exact_h = None if has_stores else exact["lole_h"].value
    found = (
        _years(case, system, settings, exact_h, progress)
        if is_sequential
        else _shots(system, settings, exact_h, progress)
    )
    indices, noun = found.indices, found.watch.noun
    indices["lolp"], indices["edns_mw"] = (
        times(indices[k], 1 / system.hours.period_h) for k in ("lole_h", "eens_mwh")
    )
    indices["loep"] = times(indices["edns_mw"], 1 / max(float(system.hours.load_mw.mean()), 1e-300))
    error, none = found.relative_error, missing("no deficit was drawn")
    needed = (
        none
        if math.isinf(error)
        else Index(
            max(1, math.ceil(found.count * (error / settings.precision) ** 2)), "approximate"
        )
    )
    fields = (
        Field("index", "Index", holds="text"),
        Field("sampled", "Sampled", help="From this simulation, with its 95 % interval."),
        Field(
            "exact",
            "Exact, without storage" if has_stores else "Exact",
            help="From the capacity table.",
        ),
    )
    rows = [
        (COMMON_INDICES[key].heading, indices[key], exact[key])
        for key in exact
        if indices[key].value is not None
    ]
    tables = (
        ResultTable("check", "Beside the exact figures", fields, rows),
        *found.tables,
        found.watch.table(),
    )
    drawn = Headline(
        noun.capitalize(),
        f"{found.count:,}",
        "no deficit" if math.isinf(error) else f"precision {100 * error:.2g} %",
        "How many were drawn, and the standard error of the energy over its value.",
    )
    summary = f"{figures.shortage_sentence(system, indices)}, from {found.count:,} {noun}."
    if has_stores:
        hours, energy = (about(exact[key].value or 0) for key in ("lole_h", "eens_mwh"))
        summary += f" Without storage it would be {hours} hours and {energy} MWh."
    if (credit_mw := indices.get("credit_mw", none).value) is not None:
        summary += f" The credit of {listed(settings.credit, 4)} is {about(credit_mw)} MW."
    return Result(
        summary=summary,
        subject=str(settings.year or ""),
        headlines=(
            *figures.risk_headlines(indices, "lole_h", "eens_mwh", "lolf", "duration_h"),
            drawn,
        ),
        system={
            **{key: indices[key] for key in exact},
            **indices,
            **figures.size_indices(system),
            "samples": Index(found.count),
            "precision": none if math.isinf(error) else Index(error, "approximate"),
            "samples_needed": needed,
        },
        elements=figures.unit_indices(system),
        own_indices=(*figures.FIELDS, *_OWN_INDICES),
        charts=(found.watch.chart(), *found.charts),
        tables={table.key: table for table in tables},
        warnings=tuple(_warnings(system, settings, found, needed)),
    )


def _most_mw(system: System) -> float:
    return system.hours.peak_mw * system.hours.forecasts[-1][0]


def _shots(
    system: System, settings: SimulationSettings, exact_h: float | None, progress: Progress
) -> _Found:
    most, period_h, shots = settings.shots or _MOST_SHOTS, system.hours.period_h, Shots()
    watch = Convergence(
        "shots", most, None if settings.shots else settings.precision, exact_h, progress
    )
    sizes = growing_sizes(most, 2000, _SHOTS_AT_A_TIME)
    for more in batches(partial(draw_shots, system), sizes, settings.seed, settings.workers):
        shots += more
        if watch.is_over(
            shots.count, shots.deficits, times(shots.lolp, period_h), shots.relative_error
        ):
            break
    is_daily = system.hours.counts_days(settings.load)
    indices = {
        "lole_h": times(shots.lolp, period_h),
        "eens_mwh": times(shots.edns_mw(_most_mw(system)), period_h),
        "lole_d": times(shots.lolp, period_h / 24)
        if is_daily
        else missing("shots of days need the load daily"),
        "lolf": missing("it needs the method sequential"),
    }
    return _Found(watch, shots.count, shots.relative_error, indices)


def _years(
    case: Case,
    system: System,
    settings: SimulationSettings,
    exact_h: float | None,
    progress: Progress,
) -> _Found:
    hours, chronology = system.hours, Chronology(case, system)
    weather, step_h = len(hours.years), 1.0 if hours.is_constant else hours.step_h
    passes = math.ceil((settings.years or _MOST_YEARS) / weather)
    watch = Convergence(
        "years", passes * weather, None if settings.years else settings.precision, exact_h, progress
    )
    sums = YearSums(weather)
    for years in batches(
        chronology.draw, chronology.batch_sizes(passes), settings.seed, settings.workers
    ):
        sums.add(years)
        lole_h = times(sums.mean(HOURS, hours.period_h), step_h)
        if watch.is_over(sums.count, sums.events, lole_h, sums.relative_error):
            break
    losses = sums.mean(LOSSES, hours.period_h)
    indices = {
        "lole_h": lole_h,
        "eens_mwh": times(sums.mean(ENERGY, hours.period_h * _most_mw(system)), step_h),
        "lole_d": times(sums.mean(DAYS, hours.period_h / 24), step_h),
        "lolf": times(losses, step_h * HOURS_PER_YEAR / hours.period_h),
        "duration_h": ratio(sums.mean(HOURS, 0), losses, "no loss began"),
    }
    has_durations = not system.without_repair_times
    if not has_durations:
        unknown = missing(f"no repair time is known for {listed(system.without_repair_times, 4)}")
        indices |= {"lolf": unknown, "duration_h": unknown}
    if settings.credit and not watch.was_stopped:
        indices["credit_mw"] = year_results.credit(case, system, settings, sums.passes, progress)
    charts, tables = year_results.spread(sums, hours, has_durations)
    return _Found(watch, sums.count, sums.relative_error, indices, charts, tables)


def _warnings(
    system: System, settings: SimulationSettings, found: _Found, needed: Index
) -> Iterator[str]:
    watch = found.watch
    if needed.value is None:
        yield (
            f"No deficit was drawn in {found.count:,} {watch.noun}. The figures are upper "
            "bounds, not zeros."
        )
    elif watch.was_stopped or (
        not watch.is_precise
        and needed.value > found.count
        and not (settings.shots or settings.years)
    ):
        why = "You stopped it" if watch.was_stopped else "It reached its limit"
        rest = (
            f" To reach {100 * settings.precision:g} % takes about {about(needed.value)} "
            f"{watch.noun}."
        ) * (needed.value > found.count)
        yield f"{why} at a precision of {100 * found.relative_error:.2g} %.{rest}"
    if settings.method == SEQUENTIAL and (unknown := system.without_repair_times):
        effect = (
            "What storage saves, and the spread between years, depend"
            if system.stores
            else "Only the spread between years depends"
        )
        yield (
            f"{listed(unknown, 4)} has no repair time, and is given {ASSUMED_REPAIR_H:g} h. "
            f"{effect} on that."
        )


STUDY = Study(
    name="adequacy-simulation",
    title="Adequacy by simulation",
    question=common.GENERATION_QUESTION,
    method=(
        "A shot draws the state of every unit and a moment of the year. The share of shots with a "
        "deficit is the risk, with Wilson's 95 % interval. The network and planned maintenance are "
        "left out.",
        "The sequential method lives through whole years, with exponential times up and down, and "
        "each year starts afresh. A store starts empty, charges from any surplus with all its "
        "losses, and discharges into any shortfall, the store with the most hours left first.",
        "Source: the generation chapters of the Cairo University/MIT report on power-system "
        "reliability.",
    ),
    settings_type=SimulationSettings,
    reads=READS,
    is_of_scheme=False,
    check=check,
    run=run,
    inputs=figures.input_tables,
)
