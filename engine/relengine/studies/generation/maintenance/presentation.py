"""A schedule with its exact risk, week by week, and the months to keep free."""

from collections.abc import Sequence
from datetime import timedelta
from typing import NamedTuple

import numpy as np

from relengine.adequacy import figures
from relengine.adequacy.maintenance.free_months import KEYS, FreeMonths
from relengine.adequacy.maintenance.search import Task
from relengine.adequacy.maintenance.weekly import Weekly
from relengine.adequacy.system import System
from relengine.model.demand import WEEKS
from relengine.results.arithmetic import times
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Field,
    Gantt,
    GanttBar,
    Headline,
    Index,
    Result,
    ResultTable,
    TableColumn,
    WholeColumn,
    table_of,
    table_of_columns,
)
from relengine.studies.generation.maintenance import limits, windows
from relengine.studies.generation.maintenance.settings import MaintenanceSettings
from relengine.words import counted, natural_order
from relresources.messages import Message

_FIELDS = COMMON_INDICES | {field.key: field for field in figures.FIELDS}
_START_WEEK = Field(
    "start_week", "Start week", help="The week of the year in which its overhaul begins."
)
_OWN_INDICES = (
    Field(
        "lole_without_d",
        "LOLE with no maintenance",
        "d",
        "The risk if no unit were ever overhauled.",
    ),
    Field("unit_weeks", "Unit-weeks", "", "Of overhaul."),
    Field("free_months", "Months to keep free", "", "Of maintenance, if there is no plan."),
    _START_WEEK,
)


class Yearly(NamedTuple):
    """With some overhauls."""

    risks: dict[str, Index]
    weekly: Weekly
    """Of the units alone."""
    out_mw: Sequence[float]


def present(
    system: System,
    settings: MaintenanceSettings,
    tasks: Sequence[Task],
    starts: Sequence[int],
    by_months: Sequence[FreeMonths],
    with_plan: Yearly,
    with_none: Yearly,
    was_stopped: bool,
) -> Result:
    key = settings.objective
    risks = with_plan.risks
    untouched = with_none.risks
    best = min(by_months, key=lambda window: window.risks[key].value or 0)
    sizes = figures.size_indices(system)
    planned, without = (figures.quantity(each | sizes, key) for each in (risks, untouched))
    index = "EENS" if key == "eens_mwh" else "LOLE"
    jobs = [
        GanttBar(
            t.unit.id, s + 1, t.weeks, t.unit.capacity_mw, t.unit.generator.fixed_week == s + 1
        )
        for t, s in zip(tasks, starts, strict=True)
    ]
    jobs.sort(key=lambda job: (job.start_week, -job.size_mw, natural_order(job.element)))
    gantt = _gantt(settings, jobs, with_plan.weekly, with_none.weekly)
    bars = _months_chart(key, by_months)
    tables = (
        _schedule_table(system, tasks, jobs),
        _week_table(system, with_plan.out_mw, with_plan.weekly),
        windows.windows_table(by_months),
    )
    free = counted(len(best.free), "month")
    summary = Message("With no plan, it is best to keep {months} free of maintenance.", months=free)
    if tasks:
        summary = Message(
            "With this schedule of {units}, {index} is {planned}, against {without} with no "
            "maintenance. {summary}",
            units=counted(len(tasks), "unit"),
            index=index,
            planned=planned,
            without=without,
            summary=summary,
        )
    if system.limited:
        summary += (
            " The weeks and the months are compared by the units alone, with no energy limit."
        )
    period_h = system.hours.period_h
    return Result(
        summary=summary,
        headlines=(
            *figures.risk_headlines(risks | sizes, *KEYS),
            Headline(
                "With no maintenance",
                without,
                "the least possible",
                "The risk if no unit were ever overhauled.",
            ),
            Headline(
                "Keep free", free, "if there is no plan", "How many months have no maintenance."
            ),
        ),
        system={
            **risks,
            "lolp": times(risks["lole_h"], 1 / period_h),
            "lole_without_d": untouched["lole_d"],
            "unit_weeks": Index(sum(task.weeks for task in tasks)),
            "free_months": Index(len(best.free), "approximate"),
            **sizes,
        },
        elements={job.element: {"start_week": Index(job.start_week)} for job in jobs},
        own_indices=(*figures.FIELDS, *_OWN_INDICES),
        charts=(gantt, bars) if jobs else (bars,),
        tables={table.key: table for table in tables},
        warnings=(("You stopped the search; this is its best so far.",) if was_stopped else ()),
    )


def _axis(key: str) -> str:
    return (
        "EENS (MWh)"
        if key == "eens_mwh"
        else Message("LOLE ({risk_unit})", risk_unit=figures.RISK_UNITS[key])
    )


def _gantt(
    settings: MaintenanceSettings,
    jobs: Sequence[GanttBar],
    weekly: Weekly,
    usual: Weekly,
) -> Gantt:
    key = settings.objective
    return Gantt(
        "Overhauls over the weekly risk",
        tuple(jobs),
        _axis(key),
        tuple(weekly[key].tolist()),
        tuple(usual[key].tolist()),
        tuple(limits.setting_numbers(settings, "forbidden_weeks", WEEKS)),
        "starts",
    )


def _months_chart(key: str, by_months: Sequence[FreeMonths]) -> BarChart:
    means = [window.risks[key] for window in by_months]
    return BarChart(
        "The risk against the months kept free",
        Message("{axis}, with units drawn at random", axis=_axis(key)),
        tuple(counted(len(window.free), "month") for window in by_months),
        tuple(mean.value or 0 for mean in means),
        tuple((mean.low or 0, mean.high or 0) for mean in means),
    )


def _schedule_table(system: System, tasks: Sequence[Task], jobs: Sequence[GanttBar]) -> ResultTable:
    names = {task.unit.id: task.unit.generator.name for task in tasks}
    first_day = system.hours.start

    def start(job: GanttBar) -> str:
        if not first_day:
            return ""
        return Message(
            "{first_day:%d %b}", first_day=first_day + timedelta(weeks=job.start_week - 1)
        )

    columns: list[TableColumn[GanttBar]] = [
        (Field("generator", "Unit", holds="elements"), lambda job: job.element),
        (Field("name", "Name", holds="text"), lambda job: names[job.element]),
        (_FIELDS["capacity_mw"], lambda job: job.size_mw),
        (_START_WEEK, lambda job: job.start_week),
        (Field("weeks", "Weeks", help="The length of its overhaul."), lambda job: job.weeks),
        (Field("start", "From", holds="text", for_scripts=not first_day), start),
        (Field("fixed", "Date", holds="text"), lambda job: "fixed" if job.is_fixed else "planned"),
    ]
    return table_of("schedule", "Schedule", jobs, columns, printed_rows=400)


def _week_table(system: System, out_mw: Sequence[float], weekly: Weekly) -> ResultTable:
    peaks_mw = np.full(WEEKS, -np.inf)
    np.maximum.at(peaks_mw, system.hours.weeks, system.hours.load_mw)
    columns: list[WholeColumn] = [
        (
            Field("week", "Week", help="Counted from the start of the load profile."),
            range(1, WEEKS + 1),
        ),
        (_FIELDS["peak_mw"], peaks_mw),
        (Field("out_mw", "In overhaul", "MW", "The capacity on planned outage."), out_mw),
        (
            Field("reserve_mw", "Reserve", "MW", "The capacity that is left, less the peak."),
            system.capacity_mw - np.array(out_mw) - peaks_mw,
        ),
        *((_FIELDS[key], weekly[key]) for key in KEYS),
    ]
    return table_of_columns("weeks", "By week", columns)
