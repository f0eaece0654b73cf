"""The month's, quarter's or year's report from the outage history."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from relengine.model.columns import choice, count, flag, number, text
from relengine.model.details import details_of
from relengine.model.elements import Branch, Bus, EquipmentType, Generator, Load, Switch
from relengine.model.project import Case
from relengine.model.records import Cause, Detail, Outage, SetAsideRow
from relengine.model.shift_log import Interruption
from relengine.model.text import as_text
from relengine.operations import calendar, clock
from relengine.operations.availability.ledger import Ledger
from relengine.operations.availability.members import unlogged_branches
from relengine.operations.availability.supply import Supply
from relengine.operations.coverage import gap_warnings, kept_from, unlogged_times
from relengine.operations.losses import repeat_warnings
from relengine.operations.period import (
    Period,
    is_too_short_to_tell,
    logged_days,
    present_of,
    stated_period,
)
from relengine.operations.record import History
from relengine.operations.row_notes import row_warnings
from relengine.problems import InputError, Problem
from relengine.progress import Progress
from relengine.results.result import Field, Index, Result
from relengine.studies.common.names import Names
from relengine.studies.method_text import only_if
from relengine.studies.operations.availability import breakdowns, over_time, presentation, supply
from relengine.studies.operations.availability.disturbances import disturbance_list
from relengine.studies.operations.availability.listing import outage_list
from relengine.studies.operations.availability.over_time import THIS, StretchFigures
from relengine.studies.operations.availability.units import units_table
from relengine.studies.study import Study
from relresources.messages import Message


@dataclass(frozen=True, kw_only=True)
class AvailabilitySettings:
    period: str = text(
        "Period", "A day, a month (2022-03), a quarter (2022-Q1) or a year; or latest month, "
        "latest quarter or latest year; or a range, such as Jul 2021 to Jun 2022. Empty means the "
        "whole history.",
    )  # fmt: skip
    by: str = choice("Trend by", "The step of the trend.", ("automatic", *calendar.MONTHS_IN))
    target_percent: float | None = number(
        "Target", "Of availability. Empty means the project's.", unit="%", above=1, at_most=100
    )
    peak_mw: float | None = number(
        "System peak", "For system minutes. Empty means the sum of the loads' peaks.",
        unit="MW", above=0,
    )  # fmt: skip
    customers: int | None = count(
        "Customers served", "For SAIFI and SAIDI. Empty means the sum over the loads.", above=0
    )
    unlogged: bool = flag(
        "Count unlogged branches", "Lines and transformers that the history never names count "
        "as always available.", True,
    )  # fmt: skip


def _period(case: Case, settings: AvailabilitySettings) -> tuple[Period, Period]:
    """As it was asked for, and as far as the history covers it."""
    try:
        wanted = calendar.named_period(case, settings.period)
    except ValueError as error:
        raise InputError(Problem(str(error), setting="period")) from None
    return wanted, wanted.within(calendar.covered(case))


def check(case: Case, settings: AvailabilitySettings) -> Iterator[Problem]:
    try:
        wanted, period = _period(case, settings)
    except InputError as error:
        yield from error.problems
        return
    present = present_of(case, clock.now())
    reach = Message("The history covers {period}", period=calendar.name_of(calendar.covered(case)))
    if period.hours <= 0:
        yield Problem(
            Message(
                "{coverage}, not {period}. Import that log; or, if nothing was out, widen the "
                "history's period.",
                coverage=reach,
                period=calendar.name_of(wanted),
            )
        )
    elif present <= period.start:
        yield Problem(Message("{period} has not begun.", period=calendar.name_of(wanted)))
    elif present < period.end:
        yield Problem(
            Message(
                "The period is not over. The figures are up to {present}.", present=as_text(present)
            ),
            "warning",
        )
    if 0 < period.hours < wanted.hours:
        yield Problem(
            Message(
                "{coverage}, so this is only part of {period}.",
                coverage=reach,
                period=calendar.name_of(wanted),
            ),
            "warning",
        )
    latest = calendar.month_start(case[Outage].array("start").max().item())
    if "latest" in settings.period.casefold() and latest >= wanted.end:
        yield Problem(
            Message(
                "The history has outages up to {period}, but its period ends earlier. Clear that "
                "end on the Outage history tab to report them.",
                period=calendar.name_of(calendar.span_at(latest, 1)),
            ),
            "warning",
        )
    if period.hours > 0 and period.end <= kept_from(case):
        yield Problem(
            Message(
                "Of {period} the history has only outages that lasted into a later month. If its "
                "own sheet is missing, the figures are too good.",
                period=calendar.name_of(period),
            ),
            "warning",
        )


def run(case: Case, settings: AvailabilitySettings, progress: Progress) -> Result:
    whole_period = _period(case, settings)[1]
    present = present_of(case, clock.now())
    period = whole_period.until(present)
    known = Period(min(period.start, kept_from(case)), calendar.covered(case).end)
    is_short = whole_period.hours <= over_time.SHORT_H
    if is_short and not details_of(case).period_start:
        known = replace(known, start=min(period.start, max(known.start, logged_days(case).start)))
    gaps = unlogged_times(case)
    history = History(case, also=unlogged_branches(case) * settings.unlogged)
    ledger = Ledger(history)
    loads = case.in_service(Load)
    losses = Supply(
        history,
        known.until(present).end,
        settings.peak_mw or sum(max(load.peak_mw or 0, 0) for load in loads),
        settings.customers or sum(load.customers or 0 for load in loads),
    )
    target_percent = settings.target_percent or details_of(case).availability_target_percent
    target = target_percent and target_percent / 100

    def stretch(of: Period, name: str = "") -> StretchFigures:
        return StretchFigures.of(of.until(present), ledger, losses, name or calendar.name_of(of))

    compared = over_time.to_compare(whole_period, known, gaps)
    stretches = {name: stretch(other) for name, other in compared.items()}
    by, pieces = over_time.steps_of(period, known, settings.by, is_short)
    steps: list[StretchFigures] = []
    for name, piece in pieces.items():
        progress.report(len(steps) / len(pieces), name)
        steps.append(replace(stretch(piece, name), is_logged=over_time.is_logged(piece, gaps)))
    this = stretches[THIS]
    records = history.records(period)
    is_period_known = whole_period != stated_period(case) or not is_too_short_to_tell(case)
    elements = breakdowns.by_element(ledger, this.hours, records, is_period_known)
    causes = breakdowns.by_cause(history, period)
    units = units_table(ledger, period)
    since = min(other.start for other in compared.values())
    normal_days, major_days = losses.major_days(period, known)
    tables = (
        over_time.comparison_table(stretches, target),
        breakdowns.by_class(ledger, this.hours),
        breakdowns.by_station(ledger, this.hours),
        units,
        breakdowns.by_cause_group(history, period),
        causes,
        *over_time.trend_tables(ledger, by, steps),
        breakdowns.against_prediction(history, records),
        supply.major_days_table(major_days),
        disturbance_list(case, period),
        outage_list(history, period),
    )
    sums = (*breakdowns.TOTAL_FIELDS, *breakdowns.HOUR_FIELDS)
    names = Names(case.elements())
    return Result(
        summary=presentation.summary(stretches, elements, target, ledger.leaves_units_out, names),
        subject=this.name,
        headlines=presentation.headlines(
            stretches, presentation.of_units(units) if ledger.is_of_units else ()
        ),
        system={
            "availability": breakdowns.share(this.availability),
            "period_h": Index(period.hours),
            "planned_count": Index(int(this.hours.planned_count.sum())),
            **{f.key: Index(getattr(this.hours, f.key).sum().item()) for f in sums},
            **this.supply,
            **normal_days,
        },
        elements=elements,
        own_indices=(
            Field("period_h", "Period", "h", Message("From {period}.", period=period)),
            breakdowns.AVAILABILITY,
            *breakdowns.HOUR_FIELDS,
            *supply.FIELDS,
        ),
        charts=tuple(presentation.charts(by, steps, elements, causes, target, names)),
        tables={table.key: table for table in tables},
        warnings=(
            *gap_warnings(case, Period(since, period.end)),
            *ledger.members.warnings(),
            *repeat_warnings(case, period.start, period.end),
            *row_warnings(history, period, is_whole_log=False),
        ),
    )


STUDY = Study(
    name="availability",
    title="Availability report",
    revision=3,
    question="How available was the equipment?",
    method=(
        "An element's availability is 1 − chargeable hours / (its hours in the period − hours "
        "taken out). Outages are cut to the period, and rows that overlap count their hours once. "
        "A cause is chargeable unless the table of causes deems it available or takes it out of "
        "the period. Momentary outages, deratings and reserve shutdowns count as available.",
        "Lines are weighted by their km, transformers by their MVA and units by their MW, unless "
        "they have a weight of their own. Groups weighted in different measures are joined by "
        "their numbers of elements. Units are left out of the overall figure, unless the history "
        "names nothing else.",
        only_if(
            lambda run: run.result.tables["units"].rows,
            "The units' factors follow IEEE 762: the availability factor (AF) and the forced "
            "outage rate (FOR); EAF and EFOR, which count deratings too; and EFORd, over the hours "
            "of demand.",
        ),
        only_if(
            lambda run: (
                "saidi" in run.result.system and run.result.system["saidi"].value is not None
            ),
            "SAIFI and SAIDI follow IEEE 1366: they count forced and planned interruptions of over "
            "five minutes, each whole on the day that it began. The shorter forced ones make "
            "MAIFI. A major event day is found by the 2.5 beta rule.",
        ),
        "MTTR is the mean time to repair. The figures are exact for the log as it was kept.",
    ),
    settings_type=AvailabilitySettings,
    main_settings=("period", "by", "target_percent"),
    when="For a month, a quarter or a year of the outage history.",
    reads=(
        *(Outage, Interruption, SetAsideRow, Cause, Detail),
        *(Bus, Branch, Switch, Generator, Load, EquipmentType),
    ),
    is_of_scheme=False,
    uses_rates=False,
    checks=(Outage, SetAsideRow, Cause, Detail),
    offers=lambda case: {"period": calendar.period_choices(case)},
    check=check,
    run=run,
    inputs=lambda case: (),
)
