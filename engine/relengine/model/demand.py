"""The one demand model: the hours that a study goes through, and each element's level in them.

A shape is a level for each hour, per unit of a load's peak or a unit's capacity: a profile, a
duration curve, or a unit's profile with its fixed overhaul at 0.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.model.details import details_of
from relengine.model.duration_curves import duration_curve, pooled, ranks_of
from relengine.model.elements import Bus, Generator, Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.profiles import moments_of, years_in
from relengine.model.project import Case
from relengine.model.records import ProfileHour

HOURLY = "hourly"
DAILY = "daily"
PEAK = "peak"
WEEKS = 52
_MOST_CURVE_CELLS = 4_500_000
"""Duration curves times hours: 513 curves of a year, in 36 MB."""
_FORECAST_CHANCES = (0.006, 0.061, 0.242, 0.382, 0.242, 0.061, 0.006)


@dataclass(frozen=True)
class Hours:
    load_mw: Floats
    levels: Mapping[str, Floats]
    """Of the generators' shapes, by `shape_of`."""
    years: list[range]
    start: datetime | None = None
    step_h: float = 1.0
    """The hours that each entry stands for."""
    uncertainty: float = 0.0
    load_levels: Mapping[str, Floats] = field(default_factory=dict)
    """Of the loads' shapes."""
    load_shapes: Mapping[str, str] = field(default_factory=dict)
    """By the load's id. One that is not here is at its peak in every hour."""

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

    @cached_property
    def weeks(self) -> NDArray[np.intp]:
        """Of the calendar year, from 0. Its last day or two belong to its last week."""
        days = self.moments[self.day_starts].astype("M8[D]")
        weeks = (days - days.astype("M8[Y]")).astype(np.intp) // 7
        return np.asarray(weeks.clip(0, WEEKS - 1)[self.days])

    @cached_property
    def days(self) -> NDArray[np.intp]:
        """Each hour's day, from 0."""
        lengths = np.diff(self.day_starts, append=len(self.load_mw))
        return np.arange(len(lengths)).repeat(lengths)

    def daily_peaks(self, mw: Floats) -> NDArray[np.intp]:
        """The hour of each day in which this is highest."""
        return np.lexsort((-mw, self.days))[self.day_starts]

    def counts_days(self, basis: str) -> bool:
        """Whether a day is short in all its hours or in none, so that hours short give the days."""
        return self.is_constant or (basis == DAILY and all(";season" in n for n in self.levels))

    @cached_property
    def like(self) -> dict[str, str]:
        """For each of the levels, the first that has the same values. A plant's units often do."""
        firsts: dict[bytes, str] = {}
        return {name: firsts.setdefault(own.tobytes(), name) for name, own in self.levels.items()}

    def steps(self, name: str) -> NDArray[np.intp]:
        """For each hour, the rank of its level among the different ones."""
        if name not in self._steps:
            self._steps[name] = np.unique(self.levels[name], return_inverse=True)[1]
        return self._steps[name]

    @cached_property
    def _steps(self) -> dict[str, NDArray[np.intp]]:
        return {}

    def of_load(self, load: Load, scale: float) -> Floats:
        """Its demand in each hour."""
        shape = self.load_levels.get(self.load_shapes.get(load.id, ""), np.ones(len(self.load_mw)))
        return scale * demand_mw(load) * shape

    def by_the_hour(self) -> "Hours":
        """A constant load as the hours of a year, which gives it a calendar."""
        if not self.is_constant:
            return self
        count = round(HOURS_PER_YEAR)
        levels = {name: level.repeat(count) for name, level in self.levels.items()}
        load_mw = self.load_mw.repeat(count)
        return replace(self, load_mw=load_mw, levels=levels, years=[range(count)], step_h=1.0)

    def with_load(self, load_mw: Floats) -> "Hours":
        return replace(self, load_mw=load_mw)

    def only(self, at: NDArray[np.intp]) -> "Hours":
        """These entries, with no calendar. Past its end it begins again."""
        at = at % len(self.load_mw)
        return Hours(
            self.load_mw[at],
            {name: level[at] for name, level in self.levels.items()},
            [range(len(at))],
            load_levels={name: level[at] for name, level in self.load_levels.items()},
            load_shapes=self.load_shapes,
        )

    def part(self, at: NDArray[np.intp]) -> "Hours":
        """Whole days of it, with the same weight each."""
        levels = {name: level[at] for name, level in self.levels.items()}
        return Hours(
            self.load_mw[at], levels, [range(len(at))], None, self.per_year, self.uncertainty
        )


def demand_mw(load: Load) -> float:
    return (load.average_mw if load.peak_mw is None else load.peak_mw) or 0.0


def average_mw(case: Case, load: Load) -> float | None:
    """The mean of its demand over the hours; None if it has none."""
    if load.peak_mw is not None and load.profile in case[ProfileHour].own:
        shape = case[ProfileHour].array(load.profile)
        if np.isfinite(shape).any():
            return load.peak_mw * float(np.nanmean(shape))
    return load.peak_mw if load.average_mw is None else load.average_mw


def is_always_at_peak(load: Load) -> bool:
    """For want of data: it has neither a profile nor an average."""
    return bool(load.peak_mw) and not load.profile and load.average_mw is None


def overhaul_weeks(generator: Generator) -> list[int]:
    """Those that are fixed, from 0. A part of a week counts whole."""
    if not generator.fixed_week:
        return []
    first = generator.fixed_week - 1
    return [(first + week) % WEEKS for week in range(math.ceil(generator.maintenance_weeks or 0))]


def shape_of(generator: Generator) -> str:
    """Empty for a unit that can give its capacity in every hour."""
    if weeks := overhaul_weeks(generator):
        return f"{generator.profile};out;{weeks[0]};{len(weeks)}"
    return generator.profile


def with_shunts_as_loads(case: Case) -> Case:
    """For every model but the AC flow. Such a load is constant, and has the id of its bus."""
    buses = [bus for bus in case.in_service(Bus) if bus.shunt_mw]
    if not buses:
        return case
    loads = (
        Load(id=bus.id, bus=bus.id, peak_mw=mw, average_mw=mw, exports=mw < 0)
        for bus in buses
        if (mw := bus.shunt_mw)
    )
    return case.with_tables(
        case[Bus].putting(replace(bus, shunt_mw=None) for bus in buses), case[Load].adding(loads)
    )


def hours_of(
    case: Case,
    loads: Sequence[Load],
    generators: Sequence[Generator],
    basis: str,
    scale: float,
    seasons: Sequence[Sequence[int]] = (),
) -> Hours:
    """Each season of the ratings gets a level after the generators', which is 0 in its months.

    So lower levels are never easier, and the least of each stands for the worst of any hours.
    """
    loads = sorted(loads, key=lambda load: load.id)
    peaks_mw = {load.id: scale * demand_mw(load) for load in loads}
    varying = [] if basis == PEAK else loads
    profiled = [load for load in varying if load.profile]
    load_factors = {
        load.id: round(load.average_mw / load.peak_mw, 13)
        for load in varying
        if not load.profile and load.peak_mw and load.average_mw not in (None, load.peak_mw)
    }
    sources = {shape_of(generator): generator for generator in generators if shape_of(generator)}
    if not (profiled or load_factors or sources or seasons):
        return Hours(np.array([sum(peaks_mw.values(), 0.0)]), {}, [range(1)], None, HOURS_PER_YEAR)

    users: list[Load | Generator] = [*profiled, *sources.values()]
    calendar, profiles = _calendar(case, {user.profile for user in users} - {""})
    count = len(calendar.load_mw)
    shapes: dict[str, str] = {}
    of_loads: dict[str, Floats] = {}

    def total_mw(ids: Iterable[str]) -> Floats:
        by_shape: dict[str, float] = defaultdict(float)
        for name in ids:
            by_shape[shapes.get(name, "")] += peaks_mw[name]
        found = np.zeros(count)
        for name, mw in by_shape.items():
            found += mw * of_loads.get(name, 1.0)
        return found

    for load in profiled:
        # With no peak, the profile spreads the average.
        shapes[load.id] = name = (
            load.profile if load.peak_mw is not None else f"{load.profile};mean"
        )
        if name not in of_loads:
            profile = profiles[load.profile]
            of_loads[name] = profile if name == load.profile else profile / (profile.mean() or 1)
    if load_factors:
        ranks = ranks_of(total_mw(shapes))
        most = max(_MOST_CURVE_CELLS // count, 64)
        for load_id, load_factor in pooled(load_factors, peaks_mw, most).items():
            shapes[load_id] = name = f";curve;{load_factor}"
            if name not in of_loads:
                of_loads[name] = duration_curve(load_factor, ranks)

    levels = {}
    for name, generator in sorted(sources.items()):
        levels[name] = profiles[generator.profile] if generator.profile else np.ones(count)
        if weeks := overhaul_weeks(generator):
            levels[name] = levels[name] * ~np.isin(calendar.weeks, weeks)
    for number, months in enumerate(seasons):
        levels[f";season;{number}"] = np.where(np.isin(calendar.months + 1, months), 0.0, 1.0)

    load_mw = total_mw(peaks_mw)
    at = calendar.daily_peaks(load_mw)[calendar.days] if basis == DAILY else slice(None)
    return replace(
        calendar,
        load_mw=load_mw[at],
        levels=levels,
        load_levels={name: of_loads[name][at] for name in sorted(of_loads)},
        load_shapes=shapes,
        step_h=HOURS_PER_YEAR * len(calendar.years) / count if basis == PEAK else 1.0,
    )


def _calendar(case: Case, names: Iterable[str]) -> tuple[Hours, dict[str, Floats]]:
    """The hours that these profiles span, or a year; and the profiles, all of that length."""
    profiles = {name: filled_profile(case, name) for name in names}
    count = max(map(len, profiles.values()), default=round(HOURS_PER_YEAR))
    start = details_of(case).profile_start
    years = years_in(count, start)
    for name, profile in profiles.items():
        if len(profile) < count:  # One year of it serves for every weather year.
            profiles[name] = np.concatenate([np.resize(profile, len(year)) for year in years])
    return Hours(np.zeros(count), {}, years, start), profiles


def filled_profile(case: Case, name: str) -> Floats:
    """Up to its last value."""
    column = case[ProfileHour].array(name)
    return column[: len(column) - int(np.isfinite(column[::-1]).argmax())]
