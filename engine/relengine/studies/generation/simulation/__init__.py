"""Generation adequacy by Monte Carlo: single moments, or whole years in sequence."""

from collections.abc import Iterator
from dataclasses import replace

from relengine.adequacy import figures
from relengine.adequacy.system import READS, System, credit_problems, system_problems
from relengine.model.limited import limited_in
from relengine.model.project import Case
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Result
from relengine.simulation.chronology.credit import credit
from relengine.simulation.generation_sampling import Draws, sample_moments, simulate_years
from relengine.studies import common
from relengine.studies.common.bounds import with_bounds
from relengine.studies.generation.simulation import year_results
from relengine.studies.generation.simulation.presentation import SimulationFindings, present
from relengine.studies.generation.simulation.season import season_of, season_problems
from relengine.studies.generation.simulation.settings import (
    AUTOMATIC,
    SEQUENTIAL,
    SHOTS,
    SimulationSettings,
)
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relresources.messages import Message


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
            message = Message("The method {method} does not use it.", method=settings.method)
            yield Problem(message, "warning", setting=name)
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
    if is_sequential:
        found = _years(system, settings, exact_h, progress)
    else:
        draws = Draws(settings.shots, settings.precision, settings.seed, settings.workers)
        found = SimulationFindings(
            sample_moments(system, season, settings.load, draws, exact_h, progress)
        )
    return present(system, settings, found, exact, has_stores=has_stores)


def _years(
    system: System, settings: SimulationSettings, exact_h: float | None, progress: Progress
) -> SimulationFindings:
    draws = Draws(settings.years, settings.precision, settings.seed, settings.workers)
    found, sums = simulate_years(system, draws, exact_h, progress)
    if settings.credit and not found.watch.was_stopped:
        found.indices["credit_mw"] = credit(
            system, settings.credit, sums.passes, settings.seed, settings.workers, progress
        )
    charts, tables = year_results.spread(sums, system.hours, not system.without_repair_times)
    return SimulationFindings(found, charts, tables)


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
