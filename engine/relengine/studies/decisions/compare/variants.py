"""The case and its scenarios as cases of their own, and the study that evaluates them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from relengine.economics.appraisal import Variant
from relengine.flows.evaluator import Evaluator
from relengine.model.dates import exists, with_loads_scaled, years_of_change
from relengine.model.elements import Branch, Bus, EquipmentType, Generator, Load, Storage, Switch
from relengine.model.limited import limited_in
from relengine.model.project import Case, Project
from relengine.model.records import CommonMode
from relengine.model.scenario_tables import BASE, ScenarioCost
from relengine.model.scenarios.applying import applied, in_scenario
from relengine.model.scenarios.rows import scenario_names
from relengine.model.tables import Table, with_cells
from relengine.model.unit_models import PlantPart
from relengine.operations.rates import with_history_rates
from relengine.problems import InputError, Problem
from relengine.studies.common.network.settings import GridSettings, system_of
from relengine.studies.decisions.compare.settings import AUTOMATIC, METHODS, CompareSettings
from relengine.studies.study import Study
from relresources.messages import Message

_FAILING = (Bus, Branch, Switch, Generator, Storage, EquipmentType, CommonMode, PlantPart)
_RATES = ("failure_rate", "active_failure_rate", "failure_rate_per_km")
_SET_HERE = ("load_scale", "seed", "precision", "growth_percent")
_WIDEST_FIRST = ("sequential", "composite", "failure-modes", "adequacy")
"""Each can evaluate what Run would give to a later one."""


@dataclass(frozen=True)
class Catalogue:
    """The registry hands these over, so that this study imports no other."""

    studies: Mapping[str, Study[Any]]
    usual: Callable[[Case], Study[Any]]


def variants_of(case: Case, settings: CompareSettings) -> list[Variant]:
    """The case comes first."""
    cases = [(BASE, case), *((n, applied(Project(case), n).case) for n in scenario_names(case))]
    return [
        Variant(
            name,
            _priced(with_history_rates(own), settings.cost_per_kwh),
            (own.scenario and case[ScenarioCost].get(name)) or ScenarioCost(scenario=name),
        )
        for name, own in cases
    ]


def _priced(case: Case, price: float | None) -> Case:
    unpriced = (load for load in case[Load] if load.cost_per_kwh is None and price is not None)
    return case.with_tables(case[Load].putting(replace(d, cost_per_kwh=price) for d in unpriced))


def method_for(
    variants: list[Variant], settings: CompareSettings, catalogue: Catalogue
) -> tuple[Study[Any], Any]:
    """The study, and its settings at today's load."""
    name = settings.study
    given = {}
    if name == AUTOMATIC:
        usual = [catalogue.usual(variant.case).name for variant in variants]
        name = next((each for each in _WIDEST_FIRST if each in usual), usual[0])
        if name == "adequacy" and any(limited_in(variant.case) for variant in variants):
            name = "adequacy-simulation"
            given = {"method": "sequential"}
    given |= {n: v for n in ("load", "flow") if (v := getattr(settings, n)) != AUTOMATIC}
    for pair in filter(str.strip, settings.study_settings.split(";")):
        key, sign, value = map(str.strip, pair.partition("="))
        if not sign:
            raise InputError(
                Problem(
                    Message("Give NAME=VALUE, not '{pair}'.", pair=pair.strip()),
                    setting="study_settings",
                )
            )
        if key in _SET_HERE:
            raise InputError(
                Problem(
                    Message("{key} is a setting of compare itself.", key=key),
                    setting="study_settings",
                )
            )
        given[key] = value
    if year := settings.horizon([variant.costs for variant in variants]).start_year:
        given.setdefault("year", str(year))
    study = catalogue.studies[name]
    if name == "sequential":  # The branches' loading is slow to find, and is not compared.
        given.setdefault("loading_years", "0")
    if name == "cut-sets":  # Only its own figures are compared.
        given.setdefault("full_model", "never")
    if name not in METHODS:
        raise InputError("The case has no scheme or units whose variants could be compared.")
    return study, study.settings(given)


def in_year(settings: Any, ahead: int) -> Any:
    """The study's settings, so many years after the first."""
    if not ahead:
        return settings
    return replace(settings, year=(settings.year or datetime.now().year) + ahead)


def changes_of(variants: list[Variant], settings: Any, years: int) -> tuple[int, ...]:
    """The years, from 0, in which some variant has other equipment than in the year before."""

    def equipment(case: Case, ahead: int) -> list[bool]:
        moment = in_year(settings, ahead).moment(case)
        return [exists(element, moment) for element in case.elements() if element.in_service]

    first = settings.year or datetime.now().year
    found = set()
    for case in (variant.case for variant in variants):
        # What comes after a year's peak counts from the next year.
        near = {year - first + late for year in years_of_change(case) for late in (0, 1)}
        found |= {y for y in near if 0 < y < years and equipment(case, y) != equipment(case, y - 1)}
    return tuple(sorted(found))


def variant_problems(
    variants: list[Variant], study: Study[Any], settings: Any, scale: float
) -> Iterator[Problem]:
    """What the case has too is told once."""
    told = set()
    for variant in variants:
        case = with_loads_scaled(variant.case, scale)
        for problem in study.problems(case, settings):
            if problem in case.faults:
                yield problem
            elif not case.scenario:
                told.add((problem.element, problem.message))
                yield problem
            elif (problem.element, problem.message) not in told:
                yield in_scenario(problem, variant.name)


def is_outgrown(variants: list[Variant], study: Study[Any], settings: Any, scale: float) -> bool:
    """Whether some variant cannot carry this load even with nothing failed."""
    if any(problem.is_error for problem in variant_problems(variants, study, settings, scale)):
        return True
    if not isinstance(settings, GridSettings):
        return False
    cases = (study.given(with_loads_scaled(variant.case, scale), settings) for variant in variants)
    systems = (system_of(case, settings) for case in cases)
    return any(Evaluator(own.grid, own.flow).lost_mw(own.intact)[0] for own in systems)


def with_outages_scaled(case: Case, rates: float, repairs: float) -> Case:
    """A forced outage rate's odds are a rate times a repair time, so both factors bear on it."""
    if rates == repairs == 1:
        return case
    factors = dict.fromkeys(_RATES, rates) | {"repair_h": repairs}
    for kind in _FAILING:
        table: Table[Any] = case.table(kind.spec.name)
        rows = {}
        for at, row in enumerate(table):
            cells = {n: factor * v for n, factor in factors.items() if (v := vars(row).get(n))}
            if share := vars(row).get("forced_outage_rate"):
                down = rates * repairs * share
                cells["forced_outage_rate"] = down / (down + 1 - share)
            rows[at] = with_cells(row, cells)
        case = case.with_tables(table.replacing(rows))
    return case
