"""The planner's questions: what peak is allowed, what a unit is worth, and the years ahead."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

import numpy as np

from relengine.adequacy.figures import FIELDS
from relengine.adequacy.risk import Risk, greatest_within
from relengine.adequacy.system import System
from relengine.adequacy.units import TWO_STATE, Unit
from relengine.model.elements import Generator
from relengine.model.project import Case
from relengine.probability.capacity import States
from relengine.progress import Progress
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, Index, ResultTable, Value, missing
from relengine.studies.generation.adequacy.settings import AdequacySettings
from relengine.words import listed

_CURVE = np.linspace(0.8, 1.2, 9)
_FIELDS = COMMON_INDICES | {field.key: field for field in FIELDS}


def allowed_peak(system: System, risk: Risk, settings: AdequacySettings) -> Index:
    """With the load's shape kept."""
    peak_mw, key = system.hours.peak_mw, settings.target_index
    most = 2 * max(system.capacity_mw / peak_mw, 1)
    if risk.index(key, most) <= settings.target:
        return missing("the target allows more than twice the capacity")
    scale = greatest_within(lambda s: risk.index(key, s), settings.target, most, 22)
    return Index(
        scale * peak_mw, "exact" if not (risk.is_gridded or risk.is_merged) else "approximate"
    )


def risk_against_peak(
    system: System, risk: Risk, settings: AdequacySettings, allowed: Index
) -> ResultTable:
    peak_mw, key = system.hours.peak_mw, settings.target_index
    scales = {*_CURVE.round(9).tolist(), *([allowed.value / peak_mw] if allowed.value else [])}
    rows = [(scale * peak_mw, risk.index(key, scale)) for scale in sorted(scales)]
    return ResultTable("risk_by_peak", "By peak", (_FIELDS["peak_mw"], _FIELDS[key]), rows)


def credit_table(
    system: System, risk: Risk, settings: AdequacySettings, progress: Progress
) -> ResultTable:
    rows: list[tuple[Value, ...]] = []
    for name, capacity_mw, with_it, without in _resources(system, risk, settings):
        progress.report(0.5, f"The credit of {name}")
        before = without.totals().eens_mwh
        credit = missing("there is no risk without it")
        if before > 0:
            credit = Index(
                _added_load_mw(with_it, before, capacity_mw),
                "approximate" if with_it.is_merged else "exact",
            )
        share = None if credit.value is None else credit.value / (capacity_mw or 1)
        rows.append((name, capacity_mw, credit, share, before, with_it.totals().eens_mwh))
    fields = (
        Field("resource", "Resource", holds="text"),
        _FIELDS["capacity_mw"],
        Field("credit_mw", "Credit", "MW", "The load, added to every hour, that it can carry."),
        Field(
            "credit_share",
            "Of its capacity",
            help="The credit over the installed capacity.",
            holds="share",
        ),
        Field(
            "eens_without_mwh",
            "Not supplied without it",
            "MWh",
            "Expected energy lost in the period.",
        ),
        Field(
            "eens_with_mwh", "Not supplied with it", "MWh", "Expected energy lost in the period."
        ),
    )
    note = "A credit is the added load that brings the energy not supplied back to what it was."
    return ResultTable("credit", "Capacity credit", fields, rows, note)


def _added_load_mw(risk: Risk, eens_mwh: float, capacity_mw: float) -> float:
    from scipy.optimize import brentq  # scipy is slow to import.

    def excess(added_mw: float) -> float:
        return risk.totals(added_mw=added_mw).eens_mwh - eens_mwh

    if excess(0) >= 0:
        return 0.0
    high = capacity_mw
    while excess(high) < 0:  # A profile may exceed 1.
        high *= 2
    return float(brentq(excess, 0, high, xtol=1e-7 * capacity_mw))


def _resources(
    system: System, risk: Risk, settings: AdequacySettings
) -> Iterator[tuple[str, float, Risk, Risk]]:
    groups = {listed(settings.credit, 4): set(settings.credit)}
    if not settings.credit:
        groups = {
            kind.capitalize(): {unit.id for unit in system.units if unit.generator.kind == kind}
            for kind in ("wind", "solar")
        }
    for name, ids in groups.items():
        if capacity_mw := sum(unit.capacity_mw for unit in system.units if unit.id in ids):
            yield name, capacity_mw, risk, Risk(system.without(ids).units, system.hours)
    if mw := settings.added_mw:
        new = Unit(Generator(), TWO_STATE, mw, States.two(mw, settings.added_outage_rate))
        yield "A new unit", mw, Risk([*system.units, new], system.hours), risk


def outlook_table(case: Case, settings: AdequacySettings, progress: Progress) -> ResultTable:
    rows: list[tuple[Value, ...]] = []
    before: set[str] | None = None
    for ahead in range(settings.outlook_years + 1) if settings.outlook_years else ():
        year = (settings.year or datetime.now().year) + ahead
        progress.report(ahead / (settings.outlook_years + 1), f"Year {year}")
        then = replace(settings, year=year) if ahead else settings
        system = System.of(then.loaded(then.dated(case)), then)
        totals, ids = Risk(system.units, system.hours).totals(), {unit.id for unit in system.units}
        before = ids if before is None else before
        changes = [
            f"{word} {listed(sorted(each), 4)}"
            for word, each in (("in:", ids - before), ("out:", before - ids))
            if each
        ]
        verdict = "met" if getattr(totals, settings.target_index) <= settings.target else "missed"
        risks = totals.lole_d, totals.lole_h, totals.eens_mwh
        rows.append(
            (
                str(year),
                system.capacity_mw,
                system.hours.peak_mw,
                *risks,
                verdict,
                "; ".join(changes),
            )
        )
        before = ids
    fields = (
        Field("year", "Year", holds="text"),
        *(_FIELDS[key] for key in ("capacity_mw", "peak_mw", "lole_d", "lole_h", "eens_mwh")),
        Field("target", "Target", holds="text"),
        Field("changes", "Units in and out", holds="text"),
    )
    return ResultTable("outlook", "Outlook", fields, rows)
