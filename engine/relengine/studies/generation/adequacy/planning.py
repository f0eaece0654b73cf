"""The planner's tables: the risk at other peaks, capacity credits, and the years ahead."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import NamedTuple

import numpy as np

from relengine.adequacy.figures import FIELDS
from relengine.adequacy.planning import capacity_credit, carrying_capability
from relengine.adequacy.risk import Risk, RiskTotals
from relengine.adequacy.system import System
from relengine.adequacy.units import TWO_STATE, Unit
from relengine.model.elements import Generator, Load, Storage
from relengine.model.limited import inflows_of
from relengine.model.project import Case
from relengine.probability.capacity import UnitStates
from relengine.progress import ASIDE, Progress, in_turn
from relengine.results.indices import COMMON_INDICES, attribute_columns
from relengine.results.result import (
    Field,
    Index,
    ResultTable,
    TableColumn,
    table_of,
)
from relengine.simulation.chronology.stored_risk import StoredRisk, risk_of
from relengine.studies.generation.adequacy.settings import AUTOMATIC, YES, AdequacySettings
from relengine.words import listed
from relresources.messages import joined

_CURVE = np.linspace(0.8, 1.2, 9)
_FIELDS = COMMON_INDICES | {field.key: field for field in FIELDS}


AnyRisk = Risk | StoredRisk
NOT_ASKED = "it takes long here, so set Allowed peak and credits to yes"
_QUICK_FLEET = 50


def is_wanted(system: System, settings: AdequacySettings) -> bool:
    """The searches ask for the risk at some fifty loads."""
    if settings.planning != AUTOMATIC:
        return settings.planning == YES
    if system.has_hydro or inflows_of(system.limited):
        return False
    is_small = sum(unit.states.can_fail for unit in system.units) <= _QUICK_FLEET
    return system.risk.is_quick and (is_small or not system.limited)


def allowed_peak(
    system: System, risk: AnyRisk, settings: AdequacySettings, progress: Progress
) -> Index:
    ends = risk.rough_ends if isinstance(risk, StoredRisk) else None
    return carrying_capability(system, risk, ends, settings.target_index, settings.target, progress)


def _new_unit(mw: float, outage_rate: float) -> Unit:
    return Unit(Generator(), TWO_STATE, mw, UnitStates.two(mw, outage_rate))


def risk_against_peak(
    system: System,
    risk: AnyRisk | None,
    settings: AdequacySettings,
    allowed: Index,
    progress: Progress,
) -> ResultTable:
    """With no `risk`, it has no rows."""
    peak_mw = system.hours.peak_mw
    key = settings.target_index
    scales = {*_CURVE.round(9).tolist(), *([allowed.value / peak_mw] if allowed.value else [])}
    risks: dict[float, float | None] = {}
    if risk:
        for scale in sorted(scales):
            progress.report(len(risks) / len(scales))
            risks[scale] = risk.index(key, scale)
    columns: list[TableColumn[float]] = [
        (_FIELDS["peak_mw"], lambda scale: scale * peak_mw),
        (_FIELDS[key], lambda scale: risks[scale]),
    ]
    return table_of("risk_by_peak", "By peak", list(risks), columns)


class _Credit(NamedTuple):
    resource: str
    capacity_mw: float
    credit_mw: Index
    eens_without_mwh: float
    eens_with_mwh: float

    @property
    def credit_share(self) -> float | None:
        mw = self.credit_mw.value
        return None if mw is None else mw / (self.capacity_mw or 1)


def credit_table(
    system: System, risk: AnyRisk, settings: AdequacySettings, of_all: bool, progress: Progress
) -> ResultTable:
    """Of what the settings name; or, with `of_all`, of each kind of resource if they name none."""

    def risk_in(each: System) -> AnyRisk:
        return risk if each is system else risk_of(each, ASIDE)

    rows = []
    resources = list(_resources(system, settings, of_all))
    for (name, capacity_mw, *systems), share in in_turn(resources, progress):
        with_it, without = map(risk_in, systems)
        precision = 5e-3 if isinstance(with_it, StoredRisk) else 1e-7
        credit = capacity_credit(with_it, without, capacity_mw, precision, share)
        lost_mwh = (each.best_totals().eens_mwh for each in (without, with_it))
        rows.append(_Credit(name, capacity_mw, credit, *lost_mwh))
    columns = attribute_columns(
        Field("resource", "Resource", holds="text"),
        _FIELDS["capacity_mw"],
        Field(
            "credit_mw", "ELCC", "MW", "Effective load carrying capability: its capacity credit."
        ),
        Field(
            "credit_share",
            "Of its capacity",
            "",
            "The credit over the installed capacity.",
            "share",
        ),
        Field("eens_without_mwh", "EENS without it", "MWh", "Expected energy not supplied."),
        Field("eens_with_mwh", "EENS with it", "MWh", "Expected energy not supplied."),
    )
    note = "ELCC is the added load that brings EENS back to what it was."
    return table_of("credit", "Capacity credit", rows, columns, note)


def _resources(
    system: System, settings: AdequacySettings, of_all: bool
) -> Iterator[tuple[str, float, System, System]]:
    """Each with its MW, and the system with it and without it."""
    groups = {listed(settings.credit, 4): set(settings.credit)}
    if of_all and not settings.credit:
        groups = {
            kind.capitalize(): {unit.id for unit in system.units if unit.generator.kind == kind}
            for kind in ("wind", "solar")
        }
        groups["Storage"] = {each.id for each in system.limited if isinstance(each, Storage)}
        groups["Demand response"] = {each.id for each in system.limited if isinstance(each, Load)}
    for name, ids in groups.items():
        if capacity_mw := system.power_of(ids):
            yield name, capacity_mw, system, system.without(ids)
    if mw := settings.added_mw:
        new = _new_unit(mw, settings.added_outage_rate)
        yield "A new unit", mw, replace(system, units=[*system.units, new]), system


class _Year(NamedTuple):
    year: int
    capacity_mw: float
    peak_mw: float
    totals: RiskTotals
    changes: str


def outlook_table(case: Case, settings: AdequacySettings, progress: Progress) -> ResultTable:
    years = []
    before: set[str] | None = None
    year_count = settings.outlook_years + 1 if settings.outlook_years else 0
    for ahead in range(year_count):
        year = (settings.year or datetime.now().year) + ahead
        progress.report(ahead / year_count)
        then = replace(settings, year=year) if ahead else settings
        system = System.of(then.loaded(then.dated(case)), then)
        totals = risk_of(system, ASIDE).best_totals()
        ids = {unit.id for unit in system.units}
        before = ids if before is None else before
        changes = [
            joined([word, listed(sorted(each), 4)])
            for word, each in (("in:", ids - before), ("out:", before - ids))
            if each
        ]
        years.append(
            _Year(year, system.capacity_mw, system.hours.peak_mw, totals, joined(changes, "; "))
        )
        before = ids

    def verdict(year: _Year) -> str:
        return "met" if getattr(year.totals, settings.target_index) <= settings.target else "missed"

    columns: list[TableColumn[_Year]] = [
        (Field("year", "Year", holds="text"), lambda y: str(y.year)),
        *attribute_columns(_FIELDS["capacity_mw"], _FIELDS["peak_mw"]),
        (_FIELDS["lole_d"], lambda y: y.totals.lole_d),
        (_FIELDS["lole_h"], lambda y: y.totals.lole_h),
        (_FIELDS["eens_mwh"], lambda y: y.totals.eens_mwh),
        (Field("target", "Criterion", holds="text"), verdict),
        (Field("changes", "Units in and out", holds="text"), lambda y: y.changes),
    ]
    return table_of("outlook", "Outlook", years, columns)
