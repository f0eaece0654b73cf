"""Planned maintenance of the units: which months to keep free, and a week for each unit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from relengine.adequacy import figures
from relengine.adequacy.maintenance.free_months import windows_of
from relengine.adequacy.maintenance.search import Search, Task
from relengine.adequacy.maintenance.weekly import Spectra
from relengine.adequacy.system import READS, System, system_problems
from relengine.model.demand import WEEKS
from relengine.model.elements import Bus, Generator, Storage
from relengine.model.project import Case
from relengine.problems import InputError, Problem
from relengine.progress import SILENT, Progress, Share
from relengine.results.result import (
    Result,
)
from relengine.simulation.chronology.stored_risk import StoredRisk
from relengine.studies import common
from relengine.studies.generation.maintenance import limits, windows
from relengine.studies.generation.maintenance.presentation import present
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
    by_months = windows_of(
        system,
        windows.given_order(settings),
        settings.overhauled,
        settings.draws,
        settings.seed,
        Share(progress, 0, 0.1),
    )
    crews = {name: limits.crews_of(settings, name) for task in tasks for name in task.crews}
    search = Search(Spectra(system, key), tasks, crews, settings.seed, settings.effort)
    starts = search.best(Share(progress, 0.1, 1))
    if clash := next(limits.clashes(tasks, starts, settings), None):
        raise InputError(Message("No schedule was found within the limits. {clash}", clash=clash))
    stored = None
    if system.stores:
        last = SILENT if search.was_stopped else Share(progress, 1, 1)
        planned = System.of(_with_plan(case, tasks, starts), settings)
        stored = StoredRisk(case, planned, last), StoredRisk(case, system, last)
    return present(
        system, settings, tasks, starts, by_months, stored=stored, was_stopped=search.was_stopped
    )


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
            lambda run: run.case.in_service(Storage),
            "What storage saves in the year is simulated once the plan is made.",
        ),
        common.DEMAND_RULE,
        "For the months kept free, the year's overhauls are spread evenly over the other months, "
        "as whole units drawn at random, and the risk is averaged over the draws.",
        "Source: the generation chapters of the Cairo University/MIT report on power-system "
        "reliability.",
    ),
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
