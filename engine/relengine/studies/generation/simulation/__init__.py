"""Generation adequacy by Monte Carlo: single moments, or whole years in sequence."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from relengine.adequacy import figures
from relengine.adequacy.system import READS, System, credit_problems, system_problems
from relengine.model.limited import limited_in
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.parallel.threads import batches, growing_sizes
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.arithmetic import ratio, times
from relengine.results.result import Result, missing
from relengine.simulation.chronology.credit import credit
from relengine.simulation.chronology.generation import DAYS, ENERGY, HOURS, LOSSES, Generation
from relengine.simulation.chronology.generation_sums import YearSums
from relengine.simulation.convergence import Convergence
from relengine.simulation.shots import Shots, draw_shots
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.generation.simulation import year_results
from relengine.studies.generation.simulation.presentation import Findings, present
from relengine.studies.generation.simulation.season import season_of, season_problems
from relengine.studies.generation.simulation.settings import (
    AUTOMATIC,
    SEQUENTIAL,
    SHOTS,
    SimulationSettings,
)
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relengine.words import listed
from relresources.messages import Message

_MOST_SHOTS = 50_000_000
_MOST_YEARS = 200_000
_SHOTS_AT_A_TIME = 100_000
_DRAWN_UNITS = 2_000_000


def _with_method(case: Case, settings: SimulationSettings) -> SimulationSettings:
    if settings.method != AUTOMATIC:
        return settings
    if settings.maintenance_months:
        return replace(settings, method=SHOTS)
    needs_years = limited_in(case, settings.out) or settings.years or settings.credit
    return replace(settings, method=SEQUENTIAL if needs_years else SHOTS)


def check(case: Case, settings: SimulationSettings) -> Iterator[Problem]:
    settings = _with_method(case, settings)
    yield from system_problems(case, settings)
    for name in ("years", "credit") if settings.method != SEQUENTIAL else ("shots",):
        if getattr(settings, name):
            yield Problem(
                Message(
                    "Setting {name}: the method {method} does not use it.",
                    name=name,
                    method=settings.method,
                ),
                "warning",
            )
    yield from credit_problems(case, settings.credit)
    yield from season_problems(settings)


def run(case: Case, settings: SimulationSettings, progress: Progress) -> Result:
    settings = _with_method(case, settings)
    return (_run if settings.method == SEQUENTIAL else with_bounds(_run))(case, settings, progress)


def _run(case: Case, settings: SimulationSettings, progress: Progress) -> Result:
    progress.report(0)
    system = System.of(case, settings)
    is_sequential = settings.method == SEQUENTIAL
    risk = system.risk
    exact = figures.exact_indices(system, risk, risk.by_hour())
    if season := season_of(system, settings):
        exact = season.by_convolution(settings.seed, progress)
    has_stores = is_sequential and bool(system.limited)
    exact_h = None if has_stores else exact["lole_h"].value
    found = (
        _years(system, settings, exact_h, progress)
        if is_sequential
        else _shots(system, settings, exact_h, progress)
    )
    return present(system, settings, found, exact, has_stores=has_stores)


def _most_mw(system: System) -> float:
    return system.hours.peak_mw * system.hours.forecasts[-1][0]


def _shots(
    system: System, settings: SimulationSettings, exact_h: float | None, progress: Progress
) -> Findings:
    most = settings.shots or _MOST_SHOTS
    period_h = system.hours.period_h
    shots = Shots()
    watch = Convergence(
        "samples", most, None if settings.shots else settings.precision, exact_h, progress
    )
    season = season_of(system, settings)
    at_a_time = _DRAWN_UNITS // (len(system.units) + 20) + 1 if season else _SHOTS_AT_A_TIME
    sizes = growing_sizes(most, min(2000, at_a_time), at_a_time)
    for more in batches(
        partial(draw_shots, system, season), sizes, settings.seed, settings.workers
    ):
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
        else missing("days need the load daily"),
        "lolf": missing("it needs the method sequential"),
    }
    return Findings(watch, shots.count, shots.relative_error, indices)


def _years(
    system: System,
    settings: SimulationSettings,
    exact_h: float | None,
    progress: Progress,
) -> Findings:
    hours = system.hours
    generation = Generation(system)
    weather = len(hours.years)
    step_h = 1.0 if hours.is_constant else hours.step_h
    passes = math.ceil((settings.years or _MOST_YEARS) / weather)
    if generation.is_certain and not settings.years:
        passes = 2  # To show that they are alike.
    watch = Convergence(
        "years", passes * weather, None if settings.years else settings.precision, exact_h, progress
    )
    sums = YearSums(weather)
    for years in batches(
        generation.draw,
        generation.batch_sizes(passes, system.lolp_before_help(), 500 if system.limited else 25),
        settings.seed,
        settings.workers,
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
        unknown = missing(
            Message(
                "no repair time is known for {without_repair_times}",
                without_repair_times=listed(system.without_repair_times, 4),
            )
        )
        indices |= {"lolf": unknown, "duration_h": unknown}
    if settings.credit and not watch.was_stopped:
        indices["credit_mw"] = credit(
            system, settings.credit, sums.passes, settings.seed, settings.workers, progress
        )
    charts, tables = year_results.spread(sums, hours, has_durations)
    return Findings(watch, sums.count, sums.relative_error, indices, charts, tables)


STUDY = Study(
    name="adequacy-simulation",
    title="Generation adequacy (Monte Carlo)",
    question=common.GENERATION_QUESTION,
    method=(
        only_if(
            lambda run: _with_method(run.case, run.settings).method != SEQUENTIAL,
            "Non-sequential Monte Carlo simulation: each sample draws the state of every unit and "
            "a moment of the year. The share of samples with a deficit is LOLP, with Wilson's 95 % "
            "interval. The network is left out.",
        ),
        only_if(
            lambda run: _with_method(run.case, run.settings).method == SEQUENTIAL,
            "Sequential Monte Carlo simulation of whole years, with exponential times to failure "
            "and to repair. Each year starts afresh. The network is left out.",
        ),
        only_if(
            lambda run: run.settings.method != SHOTS and limited_in(run.case, run.settings.out),
            common.LIMITED_RULE,
        ),
        only_if(
            lambda run: run.settings.maintenance_months,
            "In the months of maintenance each sample also draws whole units to be out, so that "
            "their mean capacity is the share given. The figures beside the sampled ones are the "
            "mean of exact convolutions over some such draws.",
        ),
        common.DEMAND_RULE,
        "Source: the generation chapters of the Cairo University/MIT report on power-system "
        "reliability.",
    ),
    revision=3,
    settings_type=SimulationSettings,
    main_settings=("load_scale", "out", "method", "precision"),
    when="To see how long shortages last and how the years differ, or to check the exact figures.",
    example="rbts",
    reads=READS,
    is_of_scheme=False,
    check=check,
    run=run,
    inputs=figures.input_tables,
)
