"""Whether the load repeats its pattern from year to year, and the typical year."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from relengine.adequacy.load_years import LoadYears
from relengine.model.columns import number, text
from relengine.model.details import details_of
from relengine.model.elements import Generator, Load
from relengine.model.profiles import years_in
from relengine.model.project import Case
from relengine.model.records import Detail, ProfileHour
from relengine.model.tables import Table
from relengine.probability.correlation import correlations
from relengine.problems import Problem
from relengine.progress import Progress
from relengine.results.result import Field, Result, ResultTable, WholeColumn, table_of_columns
from relengine.sheets.profiles.stored import stored_profiles
from relengine.studies.generation.load_pattern.presentation import present
from relengine.studies.study import Study
from relengine.words import counted, isolated, listed
from relresources.messages import Message, joined

_NEEDS = (
    "This study compares years, so it needs one profile with two or more whole years of load, "
    "hourly or as daily peaks. Import them with File > Import profile."
)


@dataclass(frozen=True, kw_only=True)
class PatternSettings:
    profile: str = text("Profile", "Empty means the longest, and among equals a load's.")
    peak_mw: float | None = number(
        "Forecast peak",
        "Of the year studied. It puts the duration curve in MW.",
        unit="MW",
        above=0,
    )


def candidates(case: Case) -> list[str]:
    """The likeliest first. The wind's and the sun's come last, however long they are."""
    held = stored_profiles(case)
    of_loads = {load.profile for load in case[Load]}
    of_sources = {unit.profile for unit in case[Generator]} - of_loads
    return sorted(held, key=lambda n: (n in of_sources, -len(held[n]), n not in of_loads))


def check(case: Case, settings: PatternSettings) -> Iterator[Problem]:
    held = stored_profiles(case)
    table = ProfileHour.spec.name
    if not held:
        yield Problem(Message("The project has no profile. {needs}", needs=_NEEDS), table=table)
        return
    name = settings.profile or candidates(case)[0]
    if name not in held:
        yield Problem(
            Message(
                "There is no '{name}', only {profiles}.",
                name=isolated(name),
                profiles=listed(held),
            ),
            setting="profile",
        )
        return
    hours = held[name]
    try:
        years = years_in(len(hours), details_of(case).profile_start)
    except ValueError as error:
        yield Problem(joined([str(error), _NEEDS]), table=table, column=name)
        return
    if len(years) < 2:
        message = Message(
            "It has {hours}: a year at most. {needs}",
            hours=counted(len(hours), "hour"),
            needs=_NEEDS,
        )
        yield Problem(message, table=table, column=name)
    elif (empty := np.flatnonzero(np.isnan(hours))).size:
        message = Message(
            "This hour is empty ({count:,} in all). Importing a file fills its gaps.",
            count=len(empty),
        )
        yield Problem(message, table=table, row=int(empty[0]), column=name)
    elif dead := [year for year in years if hours[year].max() <= 0]:
        message = "The year that begins here has no load above zero."
        yield Problem(message, table=table, row=dead[0].start, column=name)


def _chosen_alone(case: Case, settings: PatternSettings) -> Case:
    """So that saving the pattern as another profile does not make its own result stale."""
    name = settings.profile or next(iter(candidates(case)), "")
    if (hours := stored_profiles(case).get(name)) is None:
        return case
    columns = {"hour": np.arange(1.0, len(hours) + 1), name: hours}
    return Case([Table.of(ProfileHour.spec, columns), case[Detail]])


def run(case: Case, settings: PatternSettings, progress: Progress) -> Result:
    name = settings.profile or candidates(case)[0]
    years = LoadYears.of(stored_profiles(case)[name], details_of(case).profile_start)
    return present(name, years, correlations(years.daily_peaks), settings.peak_mw)


def _profiles_table(case: Case) -> ResultTable:
    profiles = stored_profiles(case)
    columns: list[WholeColumn] = [
        (Field("profile", "Profile", holds="text"), profiles.keys()),
        (Field("hours", "Hours", help="The length of the profile."), map(len, profiles.values())),
        (
            Field("highest_pu", "Highest", "pu", "Its highest hour."),
            [float(np.nanmax(hours)) for hours in profiles.values()],
        ),
        (
            Field("mean_pu", "Mean", "pu", "Over all its hours."),
            [float(np.nanmean(hours)) for hours in profiles.values()],
        ),
    ]
    return table_of_columns("profile_data", "Profiles", columns)


STUDY = Study(
    name="load-pattern",
    title="Yearly load pattern (correlation)",
    question="Does the load repeat from year to year?",
    method=(
        "Each year's daily peaks are made per unit of that year's peak, without 29 February. "
        "Pearson's r is found for each pair of years on the peaks of 1, 3 and 10 days: three days "
        "hide the weekend, and ten the drift of the lunar calendar's feasts. Its 95 % interval is "
        "Fisher's, tanh(atanh r ± 1.96 / √(n − 3)).",
        "The typical year has the mean of the years' duration curves of daily peaks. Its days take "
        "those peaks in the order of their mean over the years, and each has its date's "
        "mean shape.",
        "Source: the Cairo University/MIT report on the correlation of load demand in Lower Egypt.",
    ),
    revision=1,
    settings_type=PatternSettings,
    main_settings=("profile", "peak_mw"),
    when="To make a typical load profile from two or more years of readings.",
    example="load-years",
    reads=(ProfileHour, Detail, Load, Generator),
    checks=(ProfileHour, Detail),
    check=check,
    narrow=_chosen_alone,
    run=run,
    inputs=lambda case: (_profiles_table(case),),
    is_of_scheme=False,
    uses_rates=False,
    offers=lambda case: {"profile": names} if (names := candidates(case)) else {},
)
