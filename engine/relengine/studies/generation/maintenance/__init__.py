"""Planned maintenance of the units: which months to keep free, and a week for each unit."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from relengine.adequacy import figures
from relengine.adequacy.maintenance.free_months import KEYS, windows_of
from relengine.adequacy.maintenance.search import ScheduleSearch, Task
from relengine.adequacy.maintenance.weekly import OutByWeek, Spectra, exact_by_week, hurried_by_week
from relengine.adequacy.system import READS, System, system_problems
from relengine.model.demand import WEEKS
from relengine.model.elements import Bus, Generator
from relengine.model.limited import limited_in
from relengine.model.project import Case
from relengine.problems import InputError, Problem
from relengine.progress import Progress, Saying, Share, Stopped
from relengine.results.result import Basis, Index, Result
from relengine.simulation.chronology.stored_risk import StoredRisk
from relengine.studies import common
from relengine.studies.generation.maintenance import limits, windows
from relengine.studies.generation.maintenance.presentation import Yearly, present
from relengine.studies.generation.maintenance.settings import MaintenanceSettings
from relengine.studies.method_text import only_if
from relengine.studies.study import Study
from relresources.messages import Message


def _system(case: Case, settings: MaintenanceSettings) -> System:
    unfixed = (replace(unit, fixed_week=None) for unit in case[Generator] if unit.fixed_week)
    system = System.of(case.with_tables(case[Generator].putting(unfixed)), settings)
    hours = system.hours
    if hours.is_constant:
        return replace(system, hours=hours.by_the_hour())
    if (length := len(hours.years[0])) < 168 * WEEKS:
        raise InputError(
            Message(
                "The profiles are short: they have {length:,} hours, and a plan needs a year's.",
                length=length,
            )
        )
    return system


def check(case: Case, settings: MaintenanceSettings) -> Iterator[Problem]:
    yield from (problems := list(system_problems(case, settings)))
    if any(problem.is_error for problem in problems):
        return
    try:
        windows.given_order(settings)
        tasks = limits.tasks_of(case, _system(case, settings).units, settings)
    except InputError as error:
        yield from error.problems
        return
    yield from limits.crew_problems(tasks, settings)
    if not tasks:
        message = "No unit has weeks of overhaul, so there is no schedule to make."
        yield Problem(message, "warning", "generators", column="maintenance_weeks")


def _with_plan(case: Case, tasks: Sequence[Task], starts: Sequence[int]) -> Case:
    pairs = zip(tasks, starts, strict=True)
    units = (replace(task.unit.generator, fixed_week=start + 1) for task, start in pairs)
    return case.with_tables(case[Generator].putting(units))


def run(case: Case, settings: MaintenanceSettings, progress: Progress) -> Result:
    system = _system(case, settings)
    key = settings.objective
    tasks = limits.tasks_of(case, system.units, settings)
    usual = _yearly(system, system, [()] * WEEKS, Share(progress, 0, 0.1))
    found = figures.risk_sentence(usual.risks | figures.size_indices(system))
    progress = Saying(progress, Message("With no maintenance: {risk}", risk=found))
    by_months = windows_of(
        system,
        windows.given_order(settings),
        settings.overhauled,
        settings.draws,
        settings.seed,
        Share(progress, 0.1, 0.25),
    )
    crews = {name: limits.crews_of(settings, name) for task in tasks for name in task.crews}
    spectra = Spectra(system)
    search = ScheduleSearch(spectra, key, tasks, crews, settings.seed, settings.effort)
    starts = search.best(Share(progress, 0.25, 0.85))
    if clash := next(limits.clashes(tasks, starts, settings), None):
        raise InputError(Message("No schedule was found within the limits. {clash}", clash=clash))
    out = [
        [t.unit for t, s in zip(tasks, starts, strict=True) if s <= week < s + t.weeks]
        for week in range(WEEKS)
    ]
    planned = None
    if not search.was_stopped:
        with suppress(Stopped):
            with_plan = System.of(_with_plan(case, tasks, starts), settings)
            planned = _yearly(system, with_plan, out, Share(progress, 0.85, 1))
    was_stopped = planned is None
    planned = planned or _in_a_hurry(system, spectra, out, usual)
    return present(system, settings, tasks, starts, by_months, planned, usual, was_stopped)


def _yearly(system: System, with_plan: System, out: OutByWeek, progress: Progress) -> Yearly:
    """`with_plan` has the overhauls of `out` in its hours."""
    weekly, is_exact = exact_by_week(system, out, Share(progress, 0, 0.3))
    if system.limited:
        stored = StoredRisk(with_plan, Share(progress, 0.3, 1))
        risks = {key: stored.index_of(key) for key in KEYS}
    else:
        basis: Basis = "exact" if is_exact else "approximate"
        risks = {key: Index(float(weekly[key].sum()), basis) for key in KEYS}
    return Yearly(risks, weekly, _out_mw(system, out))


def _in_a_hurry(system: System, spectra: Spectra, out: OutByWeek, usual: Yearly) -> Yearly:
    """After Stop there is no time to simulate. Limited energy is taken to change the risk as it
    does with no maintenance."""
    weekly = hurried_by_week(system, out, spectra.estimate(out, usual.weekly))
    risks = {}
    for key in KEYS:
        with_limits = usual.risks[key].value or 0.0
        alone = float(usual.weekly[key].sum())
        value = float(weekly[key].sum())
        value = value * with_limits / alone if with_limits < alone else value + with_limits - alone
        risks[key] = Index(value, "approximate")
    return Yearly(risks, weekly, _out_mw(system, out))


def _out_mw(system: System, out: OutByWeek) -> list[float]:
    return [system.power_of({unit.id for unit in units}) for units in out]


STUDY = Study(
    name="maintenance",
    title="Generator maintenance schedule",
    question="When should the units be maintained?",
    method=(
        "Each unit's overhaul is whole weeks in a row, within the year. The units are placed "
        "largest first, each where it adds the least risk, and simulated annealing then improves "
        "the plan within the limits. It need not be the best that exists. Its risk is exact: each "
        "week's capacity outage probability table (COPT) is made of the units that are left. The "
        "network is left out.",
        only_if(
            lambda run: limited_in(run.case, run.settings.out),
            "Storage, hydro with an energy limit and demand response are simulated through the "
            "year once the plan is made.",
        ),
        common.DEMAND_RULE,
        "For the months kept free, the year's overhauls are spread evenly over the other months, "
        "as whole units drawn at random, and the risk is averaged over the draws.",
        "Source: the generation chapters of the Cairo University/MIT report on power-system "
        "reliability.",
    ),
    revision=3,
    settings_type=MaintenanceSettings,
    main_settings=("crews", "forbidden_weeks", "starts"),
    when="To place the year's overhauls where they add the least risk.",
    example="rbts",
    reads=(*READS, Bus),
    is_of_scheme=False,
    check=check,
    run=run,
    inputs=figures.input_tables,
)
