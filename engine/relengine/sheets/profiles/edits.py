"""Putting series into a project's `profiles` table, whose rows are the same hours for all."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from math import isclose

import numpy as np

from relengine.arrays import Floats
from relengine.model.details import details_of
from relengine.model.edits.cells import set_detail
from relengine.model.elements import Generator, Load, Storage
from relengine.model.profiles import years_in
from relengine.model.project import Project
from relengine.model.records import ProfileHour
from relengine.model.tables import Table, with_cells
from relengine.model.text import as_text, squeezed
from relengine.problems import InputError
from relengine.sheets.profiles.hourly import whole_years_h
from relengine.sheets.profiles.series import Series, day_text
from relengine.sheets.profiles.stored import stored_profiles
from relengine.sheets.rivals import Option, Question
from relengine.words import counted, isolated, listed
from relresources.messages import Message, joined

Taker = Load | Generator | Storage
CUT = "cut"
SCALE = "scale"
_MOST_EXCESS = 1.1
"""A plant may well give so much of its capacity. More points to a slip, and is asked about."""


@dataclass(frozen=True)
class SeriesChoice:
    """A series, and what the user wants done with it."""

    series: Series
    name: str
    takers: tuple[str, ...] = ()
    """The ids of loads and generators, and of stores for their inflow."""
    sets_peak: bool = False
    """The loads that take it share the file's peak, in the ratio of their present peaks."""
    by_year: bool = False
    """Each year is made per unit of its own peak, which takes the growth out."""
    ignores_dates: bool = False
    above_capacity: str = ""
    """`CUT` or `SCALE`: what becomes of MW that its plants could not give."""
    rivals: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """Where its name fits several sets of takers: each with its description."""


def profile_of(taker: Taker) -> str:
    return str(taker.cell(_column_of(taker)))


def _column_of(taker: Taker) -> str:
    return "inflow_profile" if isinstance(taker, Storage) else "profile"


def with_profiles(project: Project, choices: Sequence[SeriesChoice]) -> tuple[Project, list[str]]:
    """The project, and what the user should know before taking it.

    Raises InputError, or a Question whose answers are fields of the `series` that they name.
    """
    names = [as_text(choice.name) for choice in choices]
    _refuse_bad_names(project, names)
    takers = Counter(taker for choice in choices for taker in choice.takers)
    if twice := sorted(taker for taker, uses in takers.items() if uses > 1):
        raise InputError(Message("{twice} can take only one profile.", twice=listed(twice)))
    held = stored_profiles(project.case)
    remarks: list[str] = []
    if replaced := [name for name in names if name in held]:
        remarks.append(Message("These profiles are replaced: {names}.", names=listed(replaced)))
    start = _common_start(project, choices, [name for name in held if name not in names])
    table = project[ProfileHour]
    columns = {name: held.get(name, np.empty(0)) for name in table.own}
    for name, choice in zip(names, choices, strict=True):
        hours, base_mw = _scaled(choice, _aligned(choice, start, remarks), start, remarks)
        project, columns[name] = _with_takers(project, choice, name, hours, base_mw, remarks)
    in_mw = (
        taker
        for choice in choices
        if choice.series.peak_mw and not choice.by_year
        for taker in choice.takers
    )
    if plants := list(filter(project[Generator].get, in_mw)):
        remarks.append(
            Message("MW become per unit of the capacity of {names}.", names=listed(plants))
        )
    if len({len(hours) for hours in columns.values()} - {0}) > 1:
        lengths = (
            f"{isolated(name)} ({len(hours):,} h)" for name, hours in columns.items() if len(hours)
        )
        remarks.append(Message("The profiles differ in length: {names}.", names=listed(lengths)))
    length = max(map(len, columns.values()), default=0)
    padded = {
        n: np.pad(c, (0, length - len(c)), constant_values=np.nan) for n, c in columns.items()
    }
    table = Table.of(ProfileHour.spec, {"hour": np.arange(1.0, length + 1), **padded})
    return set_detail(project.with_tables(table), "profile_start", start), remarks


def with_pattern(project: Project, name: str, per_unit: Sequence[float]) -> tuple[Project, str]:
    """A study's pattern as a new profile, and the name that it got."""
    name = free_name(name, project[ProfileHour].own)
    return with_profiles(project, [SeriesChoice(Series(name, np.array(per_unit)), name)])[0], name


def free_name(wanted: str, taken: Collection[str]) -> str:
    used = {name.casefold() for name in (*taken, "hour")}
    names = (wanted, *(f"{wanted} {number}" for number in range(2, len(used) + 2)))
    return next(name for name in names if name.casefold() not in used)


def _refuse_bad_names(project: Project, names: list[str]) -> None:
    for at, name in enumerate(names):
        if not name or squeezed(name) == "hour":
            raise InputError("A profile needs a name, and it cannot be 'hour'.")
        others = (*names[:at], *(own for own in project[ProfileHour].own if own != name))
        if taken := next((o for o in others if o.casefold() == name.casefold()), None):
            raise InputError(Message("Another profile is named '{name}'.", name=isolated(taken)))


def _common_start(
    project: Project, choices: Sequence[SeriesChoice], kept: list[str]
) -> datetime | None:
    present = details_of(project.case).profile_start
    own = [c.series.start for c in choices if c.series.start and not c.ignores_dates]
    if not own or (kept and present):
        return present
    if kept and max(own).timetuple()[1:3] != (1, 1):
        raise InputError(
            Message(
                "It begins on {day}, but the project's profiles ({kept}) have no dates and so "
                "begin on 1 January. Set 'Profiles start' in the project's properties, or ignore "
                "the file's dates.",
                day=day_text(max(own)),
                kept=listed(kept),
            )
        )
    return max(own)


def _aligned(choice: SeriesChoice, start: datetime | None, remarks: list[str]) -> Floats:
    hours = choice.series.per_unit
    own = choice.series.start
    name = isolated(choice.name)
    if start is None or own == start:
        return hours
    if own is None or choice.ignores_dates:
        remarks.append(
            Message(
                "The first hour of '{name}' is taken as {day}, {start:%H:%M}.",
                name=name,
                day=day_text(start),
                start=start,
            )
        )
        return hours
    early_h = (start - own) // timedelta(hours=1)
    if not 0 <= early_h < len(hours):
        last = own + timedelta(hours=len(hours) - 1)
        raise InputError(
            Message(
                "'{name}' runs from {first} to {last}, but every profile of this project "
                "begins on {start}. Import a file that covers that day, or ignore the file's "
                "dates.",
                name=name,
                first=day_text(own),
                last=day_text(last),
                start=day_text(start),
            )
        )
    kept_h = whole_years_h(len(hours) - early_h, start)
    remarks.append(
        Message(
            "'{name}' is aligned by date: its {hours} from {day} are kept, and the other "
            "{count:,} left out.",
            name=name,
            hours=counted(kept_h, "hour"),
            day=day_text(start),
            count=len(hours) - kept_h,
        )
    )
    return hours[early_h : early_h + kept_h]


def _scaled(
    choice: SeriesChoice, hours: Floats, start: datetime | None, remarks: list[str]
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
            Message("{base}, {base_mw:,.6g} MW, is 1 per unit.", base=which, base_mw=base_mw)
        )
    return hours / np.repeat(peaks, list(map(len, years))), base_mw


def _takers_of(project: Project, choice: SeriesChoice) -> list[Taker]:
    name = choice.series.name
    if choice.rivals and not choice.takers:
        raise Question(
            Message("The name '{name}' fits more than one. Who takes it?", name=isolated(name)),
            (Option(label, {"series": name, "takers": takers}) for label, takers in choice.rivals),
        )
    takers = [each for each in map(project.case.find, choice.takers) if isinstance(each, Taker)]
    if unknown := set(choice.takers) - {taker.id for taker in takers}:
        names = listed(sorted(unknown), joiner="or")
        raise InputError(Message("There is no load or source {names}.", names=names))
    return takers


def _per_unit_of_capacity(
    choice: SeriesChoice,
    hours: Floats,
    base_mw: float | None,
    plants: list[Taker],
    remarks: list[str],
) -> Floats:
    """The file's MW are what the plants give together."""
    name = isolated(choice.series.name)
    names = listed(plant.id for plant in plants)
    sizes = [
        plant.cell("power_mw" if isinstance(plant, Storage) else "capacity_mw") for plant in plants
    ]
    capacity_mw = sum(size for size in sizes if isinstance(size, int | float))
    if base_mw is None:
        might_be_mw = hours.max() <= _MOST_EXCESS * capacity_mw and 1 != capacity_mw < 2
        if might_be_mw and not choice.series.has_unit:
            raise InputError(
                Message(
                    "'{name}' may be MW or per unit, since {names} is so small. Write (MW) or (pu) "
                    "in its header.",
                    name=name,
                    names=names,
                )
            )
        return hours
    if None in sizes or not capacity_mw:
        raise InputError(
            Message("'{name}' is in MW, so {names} must have a capacity.", name=name, names=names)
        )
    excess = base_mw / capacity_mw
    if excess <= 1 + 1e-9 or all(isinstance(plant, Storage) for plant in plants):
        return hours * excess
    finding = Message(
        "'{name}' reaches {peak_mw:,.6g} MW, above the {capacity_mw:,.6g} MW of {names}.",
        name=name,
        peak_mw=base_mw,
        capacity_mw=capacity_mw,
        names=names,
    )
    if excess > _MOST_EXCESS and not choice.above_capacity:
        answers = {"Cut it off at the capacity": CUT, "Scale its peak down to the capacity": SCALE}
        raise Question(
            finding,
            (
                Option(label, {"series": choice.series.name, "above_capacity": how})
                for label, how in answers.items()
            ),
        )
    if choice.above_capacity == SCALE:
        remarks.append(joined([finding, "It is scaled down to fit."]))
        return hours
    remarks.append(joined([finding, "It is cut off there."]))
    return np.minimum(hours * excess, 1.0)


def _sharing(peak_mw: float, loads: list[Load]) -> list[Load]:
    """In the ratio of their peaks, at their own power factors; equally if one has no peak."""
    running = [load for load in loads if load.in_service] or loads
    total_mw = sum(load.peak_mw or 0.0 for load in running)
    if total_mw <= 0 or any(load.peak_mw is None for load in running):
        return [replace(load, peak_mw=round(peak_mw / len(running), 6)) for load in loads]

    def scaled(value: float | None) -> float | None:
        return value and round(value * peak_mw / total_mw, 6)

    return [replace(d, peak_mw=scaled(d.peak_mw), peak_mvar=scaled(d.peak_mvar)) for d in loads]


def _with_takers(
    project: Project,
    choice: SeriesChoice,
    name: str,
    hours: Floats,
    base_mw: float | None,
    remarks: list[str],
) -> tuple[Project, Floats]:
    """And the hours, as those takers need them."""
    takers = _takers_of(project, choice)
    loads = [taker for taker in takers if isinstance(taker, Load)]
    plants: list[Taker] = [taker for taker in takers if not isinstance(taker, Load)]
    if loads and plants and base_mw:
        raise InputError(
            Message(
                "'{name}' is in MW, so it is either the loads' or the sources', not both.",
                name=isolated(choice.series.name),
            )
        )
    if plants and not choice.by_year:
        hours = _per_unit_of_capacity(choice, hours, base_mw, plants, remarks)
    if choice.sets_peak and base_mw and loads:
        before_mw = sum(load.peak_mw or 0.0 for load in loads if load.in_service)
        loads = _sharing(base_mw, loads)
        if not isclose(before_mw, base_mw, rel_tol=1e-6):
            remarks.append(
                Message(
                    "The peak of {names} goes from {before_mw:,.6g} MW to the file's "
                    "{peak_mw:,.6g} MW.",
                    names=listed((load.id for load in loads), 3),
                    before_mw=before_mw,
                    peak_mw=base_mw,
                )
            )
    rows = (with_cells(taker, {_column_of(taker): name}) for taker in (*loads, *plants))
    return project.putting(*rows), hours
