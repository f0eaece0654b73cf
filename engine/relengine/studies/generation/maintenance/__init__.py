"""Planned maintenance of the units: which months to keep free, and a week for each unit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta

import numpy as np

from relengine.generation import figures
from relengine.generation.risk import Totals
from relengine.generation.system import READS, System, system_problems
from relengine.model.elements import Bus
from relengine.model.project import Case
from relengine.problems import InputError, Problem
from relengine.progress import Progress, Share
from relengine.results.figures import figure
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Field,
    Gantt,
    Headline,
    Index,
    Job,
    Result,
    ResultTable,
)
from relengine.studies import common
from relengine.studies.generation.maintenance import limits, windows
from relengine.studies.generation.maintenance.limits import WEEKS, MaintenanceSettings, Task
from relengine.studies.generation.maintenance.search import Search
from relengine.studies.generation.maintenance.weekly import Spectra, exact_by_week, weeks_of
from relengine.studies.study import Study
from relengine.words import counted, natural_order

_FIELDS = COMMON_INDICES | {field.key: field for field in figures.FIELDS}
_UNITS = {"lole_d": "days", "lole_h": "hours", "eens_mwh": "MWh"}
_OWN_INDICES = (
    Field(
        "lole_without_d",
        "LOLE with no maintenance",
        "d",
        "The risk if no unit were ever overhauled.",
    ),
    Field("unit_weeks", "Unit-weeks", "", "Of overhaul."),
    Field("free_months", "Months to keep free", "", "By the report's method."),
    Field("start_week", "Start week", help="The week of the year in which its overhaul begins."),
)


def _system(case: Case, settings: MaintenanceSettings) -> System:
    system = System.of(case, settings)
    hours = system.hours
    if hours.is_constant:
        flat = replace(hours, load_mw=hours.load_mw.repeat(8760), years=[range(8760)], step_h=1.0)
        return replace(system, hours=flat)
    if (length := len(hours.years[0])) < 168 * WEEKS:
        raise InputError(
            f"The profiles are short: they have {length:,} hours, and a plan needs a year's."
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


def run(case: Case, settings: MaintenanceSettings, progress: Progress) -> Result:
    system, key = _system(case, settings), settings.objective
    tasks = limits.tasks_of(case, system.units, settings)
    by_months = windows.windows_of(system, settings, Share(progress, 0, 0.1))
    search = Search(Spectra(system, key), tasks, settings)
    starts = search.best(Share(progress, 0.1, 1))
    if clash := next(limits.clashes(tasks, starts, settings), None):
        raise InputError(f"No schedule was found within the limits. {clash}")
    out = [
        [t.unit for t, s in zip(tasks, starts, strict=True) if s <= week < s + t.weeks]
        for week in range(WEEKS)
    ]
    weekly, is_exact = exact_by_week(system, [{unit.id for unit in units} for units in out])
    usual = exact_by_week(system, [()] * WEEKS)[0]
    risks = {
        k: Index(sum(getattr(t, k) for t in weekly), "exact" if is_exact else "approximate")
        for k in windows.KEYS
    }
    best = min(by_months, key=lambda window: window.risks[key].value or 0)
    unit, without = _UNITS[key], sum(getattr(totals, key) for totals in usual)
    jobs = [
        Job(t.unit.id, s + 1, t.weeks, t.unit.capacity_mw, t.unit.generator.fixed_week == s + 1)
        for t, s in zip(tasks, starts, strict=True)
    ]
    jobs.sort(key=lambda job: (job.start_week, -job.size_mw, natural_order(job.element)))
    axis = f"{unit.capitalize() if key != 'eens_mwh' else unit} short"
    gantt = Gantt(
        "Overhauls over the weekly risk",
        tuple(jobs),
        axis,
        tuple(getattr(totals, key) for totals in weekly),
        tuple(getattr(totals, key) for totals in usual),
        tuple(limits.setting_numbers(settings, "forbidden_weeks", WEEKS)),
        "starts",
    )
    means = [window.risks[key] for window in by_months]
    bars = BarChart(
        "The risk against the months kept free",
        f"{axis} a year, with units drawn at random",
        tuple(counted(len(window.free), "month") for window in by_months),
        tuple(mean.value or 0 for mean in means),
        tuple((mean.low or 0, mean.high or 0) for mean in means),
    )
    tables = (
        _schedule_table(system, tasks, jobs),
        _week_table(system, [sum(unit.capacity_mw for unit in units) for units in out], weekly),
        windows.windows_table(by_months),
    )
    free = counted(len(best.free), "month")
    summary = f"With no plan, it is best to keep {free} free of maintenance."
    if tasks:
        summary = (
            f"With this schedule of {counted(len(tasks), 'unit')}, the load is short for "
            f"{figure(risks[key].value or 0)} "
            f"{unit} a year, against {figure(without)} with no maintenance. {summary}"
        )
    period_h = system.hours.period_h
    return Result(
        summary=summary,
        headlines=(
            *figures.risk_headlines(risks, *windows.KEYS),
            Headline(
                "With no maintenance",
                f"{figure(without, 3)} {unit}",
                "the least possible",
                "The risk if no unit were ever overhauled.",
            ),
            Headline(
                "Keep free", free, "if there is no plan", "How many months have no maintenance."
            ),
        ),
        system={
            **risks,
            "lolp": replace(risks["lole_h"], value=(risks["lole_h"].value or 0) / period_h),
            "lole_without_d": Index(sum(totals.lole_d for totals in usual), risks["lole_d"].basis),
            "unit_weeks": Index(sum(task.weeks for task in tasks)),
            "free_months": Index(len(best.free), "approximate"),
            **figures.size_indices(system),
        },
        elements={job.element: {"start_week": Index(job.start_week)} for job in jobs},
        own_indices=(*figures.FIELDS, *_OWN_INDICES),
        charts=(gantt, bars) if jobs else (bars,),
        tables={table.key: table for table in tables},
        warnings=("You stopped the search; this is its best so far.",) * search.was_stopped,
    )


def _schedule_table(system: System, tasks: Sequence[Task], jobs: Sequence[Job]) -> ResultTable:
    names, first_day = (
        {task.unit.id: task.unit.generator.name for task in tasks},
        system.hours.start,
    )
    fields = (
        Field("generator", "Unit", holds="elements"),
        Field("name", "Name", holds="text"),
        _FIELDS["capacity_mw"],
        Field(
            "start_week", "Start week", help="The week of the year in which its overhaul begins."
        ),
        Field("weeks", "Weeks", help="The length of its overhaul."),
        Field("start", "From", holds="text", for_scripts=not first_day),
        Field("fixed", "Date", holds="text"),
    )
    rows = [
        (
            *(job.element, names[job.element], job.size_mw, job.start_week, job.weeks),
            f"{first_day + timedelta(weeks=job.start_week - 1):%d %b}" if first_day else "",
            "fixed" if job.is_fixed else "planned",
        )
        for job in jobs
    ]
    return ResultTable("schedule", "Schedule", fields, rows, printed_rows=400)


def _week_table(system: System, out_mw: Sequence[float], weekly: Sequence[Totals]) -> ResultTable:
    peaks_mw = np.full(WEEKS, -np.inf)
    np.maximum.at(peaks_mw, weeks_of(system.hours), system.hours.load_mw)
    fields = (
        Field("week", "Week", help="Counted from the start of the load profile."),
        _FIELDS["peak_mw"],
        Field("out_mw", "In overhaul", "MW", "The capacity on planned outage."),
        Field("reserve_mw", "Reserve", "MW", "The capacity that is left, less the peak."),
        *(_FIELDS[key] for key in windows.KEYS),
    )
    rows = [
        (
            week,
            peak_mw,
            mw,
            system.capacity_mw - mw - peak_mw,
            totals.lole_d,
            totals.lole_h,
            totals.eens_mwh,
        )
        for week, (peak_mw, mw, totals) in enumerate(
            zip(peaks_mw.tolist(), out_mw, weekly, strict=True), 1
        )
    ]
    return ResultTable("weeks", "By week", fields, rows)


STUDY = Study(
    name="maintenance",
    title="Maintenance plan",
    question=common.GENERATION_QUESTION,
    method=(
        "Each unit's overhaul is whole weeks in a row, within the year. The units are placed "
        "largest first, each where it adds the least risk, and simulated annealing then improves "
        "the plan within the limits. It need not be the best that exists. Its risk is exact: each "
        "week's capacity table is made of the units that are left. The network and storage are "
        "left out.",
        "For the months kept free, the year's overhauls are spread evenly over the other months, "
        "as whole units drawn at random, and the risk is averaged over the draws.",
        "Source: the generation chapters of the Cairo University/MIT report on power-system "
        "reliability.",
    ),
    settings_type=MaintenanceSettings,
    reads=(*READS, Bus),
    is_of_scheme=False,
    check=check,
    run=run,
    inputs=figures.input_tables,
)
