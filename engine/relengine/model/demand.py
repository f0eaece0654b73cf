"""The hours that a study of generation goes through: their load, and each profile's level."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.model.checks import problem_at
from relengine.model.details import details_of
from relengine.model.elements import Generator, Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.profiles import LONGEST_YEAR_H, SHORTEST_YEAR_H, moments_of, years_in
from relengine.model.project import Case
from relengine.model.records import ProfileHour
from relengine.problems import Problem
from relengine.words import suggestion

HOURLY, DAILY, PEAK = "hourly", "daily", "peak"
_FORECAST_CHANCES = (0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006)


@dataclass(frozen=True)
class Hours:
    load_mw: Floats
    levels: Mapping[str, Floats]
    """Of the generators' profiles."""
    years: list[range]
    start: datetime | None = None
    step_h: float = 1.0
    """The hours that each entry stands for."""
    uncertainty: float = 0.0
    load_levels: Mapping[str, Floats] = field(default_factory=dict)
    """Of the loads' profiles."""

    @property
    def period_h(self) -> float:
        """Of a mean year."""
        return len(self.load_mw) * self.per_year

    @property
    def per_year(self) -> float:
        """What an entry weighs in a year's sum."""
        return self.step_h / len(self.years)

    @property
    def is_constant(self) -> bool:
        return len(self.load_mw) == 1

    @property
    def peak_mw(self) -> float:
        return float(self.load_mw.max())

    @property
    def forecasts(self) -> list[tuple[float, float]]:
        """Each factor on the load, with its chance."""
        if not self.uncertainty:
            return [(1.0, 1.0)]
        return [(1 + n * self.uncertainty, p) for n, p in enumerate(_FORECAST_CHANCES, start=-3)]

    @cached_property
    def day_starts(self) -> NDArray[np.intp]:
        return np.concatenate([np.arange(year.start, year.stop, 24) for year in self.years])

    @property
    def per_day(self) -> float:
        """What a day weighs in a year's count of days."""
        return self.step_h / 24 if self.is_constant else self.per_year

    @cached_property
    def before(self) -> NDArray[np.intp]:
        """The hour before each. A year's first hour follows its last."""
        before = np.arange(len(self.load_mw)) - 1
        before[[year.start for year in self.years]] = [year.stop - 1 for year in self.years]
        return before

    @cached_property
    def moments(self) -> NDArray[np.datetime64]:
        return moments_of(self.years, self.start)

    @cached_property
    def months(self) -> NDArray[np.intp]:
        """From 0."""
        days = self.moments[:: 1 if self.start and self.start.hour else 24]
        months = days.astype("M8[M]").astype(np.intp) % 12
        return months if len(days) == len(self.moments) else months.repeat(24)[: len(self.moments)]

    def counts_days(self, basis: str) -> bool:
        """Whether a day is short in all its hours or in none, so that hours short give the days."""
        return self.is_constant or (basis == DAILY and not self.levels)

    def with_load(self, load_mw: Floats) -> "Hours":
        return replace(self, load_mw=load_mw)

    def part(self, at: NDArray[np.intp]) -> "Hours":
        """Whole days of it, with the same weight each."""
        levels = {name: level[at] for name, level in self.levels.items()}
        return Hours(
            self.load_mw[at], levels, [range(len(at))], None, self.per_year, self.uncertainty
        )


def demand_mw(load: Load) -> float:
    return (load.average_mw if load.peak_mw is None else load.peak_mw) or 0.0


def hours_of(
    case: Case, loads: Sequence[Load], generators: Sequence[Generator], basis: str, scale: float
) -> Hours:
    peaks: dict[str, float] = {}
    for load in sorted(loads, key=lambda load: load.id):
        name = "" if basis == PEAK else load.profile
        peaks[name] = peaks.get(name, 0.0) + scale * demand_mw(load)
    of_sources = {generator.profile for generator in generators} - {""}
    columns = {name: _filled(case, name) for name in sorted((peaks.keys() | of_sources) - {""})}
    if not columns:
        return Hours(np.array([peaks.get("", 0.0)]), {}, [range(1)], None, HOURS_PER_YEAR)
    count, start = max(map(len, columns.values())), details_of(case).profile_start
    years = years_in(count, start)
    for name, column in columns.items():
        if len(column) < count:  # One year of it serves for every weather year.
            columns[name] = np.concatenate([np.resize(column, len(year)) for year in years])
    load_mw = np.zeros(count)
    for name, mw in peaks.items():
        load_mw += mw * columns.get(name, 1.0)
    hours = Hours(load_mw, {name: columns[name] for name in sorted(of_sources)}, years, start)
    at = np.arange(count)
    if basis == DAILY:
        lengths = np.diff(hours.day_starts, append=count)
        day = np.arange(len(lengths)).repeat(lengths)
        at = np.lexsort((-load_mw, day))[hours.day_starts][day]
    of_loads = {name: columns[name][at] for name in sorted(peaks) if name}
    hours = replace(hours, load_mw=load_mw[at], load_levels=of_loads)
    return replace(hours, step_h=HOURS_PER_YEAR * len(years) / count) if basis == PEAK else hours


def _filled(case: Case, name: str) -> Floats:
    """Up to its last value."""
    column = case[ProfileHour].array(name)
    return column[: len(column) - int(np.isfinite(column[::-1]).argmax())]


def profile_problems(case: Case, users: Sequence[Load | Generator]) -> Iterator[Problem]:
    table, lengths = case[ProfileHour], {}
    first_user = {user.profile: user for user in reversed(users) if user.profile}
    for name, user in sorted(first_user.items()):
        if name not in table.own or not np.isfinite(table.array(name)).any():
            message = (
                "The profiles table has no values for "
                f"'{name}'.{suggestion(name, set(table.own) - {name})}"
            )
            yield problem_at(case, user, "profile", message)
            continue
        lengths[name] = len(column := _filled(case, name))
        is_wrong = np.isnan(column) | ((column < 0) & isinstance(user, Generator))
        for row in np.flatnonzero(is_wrong)[:1].tolist():
            message = (
                f"The profile of {user.id} is empty or negative in {is_wrong.sum():,} of its hours."
            )
            yield Problem(message, "error", table.spec.name, row, name)
        if (highest := float(np.nanmax(column))) > 2:
            message = f"It reaches {highest:g}, but a profile is per unit: it multiplies {user.id}."
            yield Problem(message, "warning", table.spec.name, int(np.nanargmax(column)), name)
    if lengths:
        yield from _length_problems(case, lengths, first_user)


def _length_problems(
    case: Case, lengths: dict[str, int], users: Mapping[str, Load | Generator]
) -> Iterator[Problem]:
    table, longest = case[ProfileHour], max(lengths, key=lengths.__getitem__)
    count = lengths[longest]
    numbers = table.array("hour")[:count]
    for row in np.flatnonzero(np.abs(np.diff(numbers) - 1) > 0)[:1].tolist():
        message = (
            f"Hour {numbers[row + 1]:g} follows hour {numbers[row]:g}: every hour needs its "
            "row, in turn."
        )
        yield Problem(message, "error", table.spec.name, row + 1, "hour")
    try:
        years = years_in(count, details_of(case).profile_start)
    except ValueError as error:
        yield problem_at(
            case, users[longest], "profile", f"The profile '{longest}' is short: {error}"
        )
        return
    for name, length in lengths.items():
        if length < count and len(years) > 1 and SHORTEST_YEAR_H <= length <= LONGEST_YEAR_H:
            message = f"The profile '{name}' has one year, which is used for all {len(years)}."
            yield problem_at(case, users[name], "profile", message, "warning")
        elif length < count:
            message = (
                f"The profile '{name}' is short: it has {length:,} hours, and '{longest}' has "
                f"{count:,}."
            )
            yield problem_at(case, users[name], "profile", message)
    if count < SHORTEST_YEAR_H:
        message = (
            f"The profile '{longest}' has {count:,} hours, so the sums are for those, not "
            "for a year."
        )
        yield problem_at(case, users[longest], "profile", message, "warning")
