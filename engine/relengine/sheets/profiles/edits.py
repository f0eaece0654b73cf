"""Putting series into a project's `profiles` table, whose rows are the same hours for all."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import numpy as np

from relengine.model.details import details_of
from relengine.model.edits.cells import set_detail
from relengine.model.elements import Generator, Load
from relengine.model.profiles import years_in
from relengine.model.project import Project
from relengine.model.records import ProfileHour
from relengine.model.tables import Table
from relengine.model.text import as_text, squeezed
from relengine.problems import InputError
from relengine.sheets.cells import Floats
from relengine.sheets.profiles.hourly import whole_years_h
from relengine.sheets.profiles.series import Series, day_text
from relengine.sheets.profiles.stored import stored_profiles
from relengine.words import counted, isolated, listed
from relresources.messages import Message, joined


@dataclass(frozen=True)
class Choice:
    """A series, and what the user wants done with it."""

    series: Series
    name: str
    takers: tuple[str, ...] = ()
    """The ids of loads and generators."""
    sets_peak: bool = False
    """The loads that take it share the file's peak, in the ratio of their present peaks."""
    by_year: bool = False
    """Each year is made per unit of its own peak, which takes the growth out."""
    ignores_dates: bool = False


def with_profiles(project: Project, choices: Sequence[Choice]) -> tuple[Project, list[str]]:
    """The project, and what the user should know before taking it. Raises InputError."""
    names = [as_text(choice.name) for choice in choices]
    _refuse_bad_names(project, names)
    takers = [taker for choice in choices for taker in choice.takers]
    if twice := sorted({taker for taker in takers if takers.count(taker) > 1}):
        raise InputError(Message("{twice} can take only one profile.", twice=listed(twice)))
    held = stored_profiles(project.case)
    remarks = [
        Message("It replaces the profile '{name}'.", name=isolated(name))
        for name in names
        if name in held
    ]
    start = _common_start(project, choices, [name for name in held if name not in names])
    table = project[ProfileHour]
    columns = {name: held.get(name, np.empty(0)) for name in table.own}
    for name, choice in zip(names, choices, strict=True):
        columns[name], base_mw = _scaled(choice, _aligned(choice, start, remarks), start, remarks)
        project = _with_takers(project, choice, name, base_mw, remarks)
    if len({len(hours) for hours in columns.values()} - {0}) > 1:
        lengths = (
            f"{isolated(name)} ({len(hours):,} h)" for name, hours in columns.items() if len(hours)
        )
        remarks.append(
            Message("The profiles differ in length: {names}.", names=joined(lengths, ", "))
        )
    length = max(map(len, columns.values()), default=0)
    padded = {
        n: np.pad(c, (0, length - len(c)), constant_values=np.nan) for n, c in columns.items()
    }
    table = Table.of(ProfileHour.spec, {"hour": np.arange(1.0, length + 1), **padded})
    return set_detail(project.with_tables(table), "profile_start", start), remarks


def with_pattern(project: Project, name: str, per_unit: Sequence[float]) -> tuple[Project, str]:
    """A study's pattern as a new profile, and the name that it got."""
    name = free_name(name, project[ProfileHour].own)
    return with_profiles(project, [Choice(Series(name, np.array(per_unit)), name)])[0], name


def free_name(wanted: str, taken: Collection[str]) -> str:
    used = {name.casefold() for name in (*taken, "hour")}
    names = (wanted, *(f"{wanted} {number}" for number in range(2, len(used) + 2)))
    return next(name for name in names if name.casefold() not in used)


def _refuse_bad_names(project: Project, names: list[str]) -> None:
    for at, name in enumerate(names):
        if not name or squeezed(name) == "hour":
            raise InputError("A profile needs a name, and it cannot be 'hour'.")
        others = (*names[:at], *(own for own in project[ProfileHour].own if own != name))
        if twin := next((o for o in others if o.casefold() == name.casefold()), None):
            raise InputError(Message("Another profile is named '{twin}'.", twin=isolated(twin)))


def _common_start(project: Project, choices: Sequence[Choice], kept: list[str]) -> datetime | None:
    present = details_of(project.case).profile_start
    own = [c.series.start for c in choices if c.series.start and not c.ignores_dates]
    if not own or (kept and present):
        return present
    if kept and max(own).timetuple()[1:3] != (1, 1):
        raise InputError(
            Message(
                "It begins on {day_text}, but the project's profiles ({kept}) have no dates and so "
                "begin on 1 January. Set 'Profiles start' in the project's properties, or ignore "
                "the file's dates.",
                day_text=day_text(max(own)),
                kept=listed(kept),
            )
        )
    return max(own)


def _aligned(choice: Choice, start: datetime | None, remarks: list[str]) -> Floats:
    hours = choice.series.per_unit
    own = choice.series.start
    name = isolated(choice.name)
    if start is None or own == start:
        return hours
    if own is None or choice.ignores_dates:
        remarks.append(
            Message(
                "The first hour of '{name}' is taken as {day_text}, {start:%H:%M}.",
                name=name,
                day_text=day_text(start),
                start=start,
            )
        )
        return hours
    early_h = (start - own) // timedelta(hours=1)
    if not 0 <= early_h < len(hours):
        last = own + timedelta(hours=len(hours) - 1)
        raise InputError(
            Message(
                "'{name}' runs from {day_text} to {day_text2}, but every profile of this project "
                "begins on {day_text3}. Import a file that covers that day, or ignore the file's "
                "dates.",
                name=name,
                day_text=day_text(own),
                day_text2=day_text(last),
                day_text3=day_text(start),
            )
        )
    kept_h = whole_years_h(len(hours) - early_h, start)
    remarks.append(
        Message(
            "'{name}' is aligned by date: its {hours} from {day_text} are kept, and the other "
            "{count:,} left out.",
            name=name,
            hours=counted(kept_h, "hour"),
            day_text=day_text(start),
            count=len(hours) - kept_h,
        )
    )
    return hours[early_h : early_h + kept_h]


def _scaled(
    choice: Choice, hours: Floats, start: datetime | None, remarks: list[str]
) -> tuple[Floats, float | None]:
    """The hours, and the MW that 1 per unit then stands for."""
    peak_mw = choice.series.peak_mw
    try:
        years = years_in(len(hours), start) if choice.by_year else [range(len(hours))]
    except ValueError as error:
        raise InputError(str(error)) from None
    if peak_mw is None and len(years) == 1:
        return hours, None
    peaks = [float(hours[year].max()) for year in years]
    if min(peaks) <= 0:
        raise InputError(
            Message("'{name}' has a year with no value above zero.", name=isolated(choice.name))
        )
    base_mw = peak_mw and peak_mw * peaks[-1]
    if base_mw and peaks != [1.0]:
        which = "The last year's peak" if len(years) > 1 else "The peak of the hours kept"
        remarks.append(
            Message("{which}, {base_mw:,.6g} MW, is 1 per unit.", which=which, base_mw=base_mw)
        )
    return hours / np.repeat(peaks, list(map(len, years))), base_mw


def _with_takers(
    project: Project, choice: Choice, name: str, base_mw: float | None, remarks: list[str]
) -> Project:
    loads = list(filter(None, map(project[Load].get, choice.takers)))
    units = list(filter(None, map(project[Generator].get, choice.takers)))
    if unknown := set(choice.takers) - {element.id for element in (*loads, *units)}:
        raise InputError(
            Message(
                "There is no load or source {names}.", names=listed(sorted(unknown), joiner="or")
            )
        )
    if choice.sets_peak and base_mw and loads:
        peaks = [load.peak_mw or 0.0 for load in loads]
        shares = np.array(peaks) / sum(peaks) if min(peaks) > 0 else [1 / len(loads)] * len(loads)
        loads = [
            replace(load, peak_mw=round(float(base_mw * share), 6))
            for load, share in zip(loads, shares, strict=True)
        ]
        remarks.append(
            Message(
                "New peaks: {names}.", names=listed(f"{d.id} {d.peak_mw:,.6g} MW" for d in loads)
            )
        )
    if units and base_mw:
        remarks.append(
            Message(
                "At the file's peak of {base_mw:,.6g} MW, {names} will give full capacity. If that "
                "is too much, give the file per unit of capacity.",
                base_mw=base_mw,
                names=listed(unit.id for unit in units),
            )
        )
    takers: list[Load | Generator] = [*loads, *units]
    return project.putting(*(replace(taker, profile=name) for taker in takers))
