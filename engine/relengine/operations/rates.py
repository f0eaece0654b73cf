"""The rates that studies use: the entered ones, brought up to date by the outage history."""

import weakref
from collections.abc import Iterator
from copy import copy
from dataclasses import replace
from datetime import date
from itertools import islice

import numpy as np

from relengine.model.details import AS_ENTERED, POOLED, details_of
from relengine.model.elements import Branch, Component
from relengine.model.outage_data import origin_of, outage_data, value_of
from relengine.model.project import Case
from relengine.model.records import Detail, Outage
from relengine.model.unit_models import UNIT_MODELS
from relengine.operations import clock
from relengine.operations.coverage import gap_warnings
from relengine.operations.estimates import Estimate, apply_estimates, estimates_for
from relengine.operations.period import TOO_SHORT, is_too_short_to_tell, steady_period_of
from relengine.operations.record import History, Record
from relengine.problems import InputError
from relengine.results.figures import figure
from relengine.words import counted, listed
from relresources.messages import Message

_RATED: dict[int, tuple[date, Case]] = {}
"""By the id of a case, while that lives: its problems, its runs and each tooltip all ask."""


def with_history_rates(case: Case) -> Case:
    """The case as every study sees it. It is for studying and showing, never for saving."""
    if case.has_history_rates or not _uses_history(case):
        return case
    today = clock.now().date()
    day, rated = _RATED.get(id(case), (None, case))
    if day != today:
        rated = _rated(case)
        _RATED[id(case)] = today, rated
        weakref.finalize(case, _RATED.pop, id(case), None)
    return rated


def _rated(case: Case) -> Case:
    if case.base is None:
        rated = apply_estimates(case, history_estimates(case))
    else:
        rated = _scenario_with_rates(case, case.base.with_tables(case[Outage], case[Detail]))
    rated = copy(rated)
    rated.has_history_rates = True
    return rated


def history_estimates(case: Case) -> list[Estimate]:
    """A unit with a model of its own keeps that: the history does not tell its states apart."""
    if not _uses_history(case) or _obstacle(case):
        return []
    modelled = {name for kind in UNIT_MODELS for name in case[kind].cells("generator")}
    records = [record for record in _records(case) if record.element not in modelled]
    return estimates_for(
        case, records, steady_period_of(case), pooled=details_of(case).rates == POOLED
    )


def figures_in_use(case: Case, element_id: str) -> str:
    """What studies take from the history in place of its cells, in words; empty if nothing."""
    if element_id not in case[Outage].coded("element")[0]:
        return ""
    rated = with_history_rates(case)
    component = rated.find(element_id)
    if not (isinstance(component, Component) and component.from_history):
        return ""
    if not (component.from_history.has_rate or component.from_history.has_repair):
        return ""
    data = outage_data(rated, component)
    origin = origin_of(rated, component)
    if not (data.failure_rate and data.repair_h):
        return Message("Outage data – {origin}.", origin=origin)
    return Message(
        "Studies use {failure_rate} failures a year, of {repair_h} h each. {origin}.",
        failure_rate=figure(data.failure_rate, 3),
        repair_h=figure(data.repair_h, 3),
        origin=origin,
    )


def rate_warnings(case: Case) -> Iterator[str]:
    """What keeps the history, or part of it, out of the rates; and what may make them too good."""
    if not _uses_history(case):
        return
    if obstacle := _obstacle(case):
        yield Message("The outage history is not in the rates. {obstacle}", obstacle=obstacle)
        return
    scheme = case.base or case
    if strangers := [n for n in case[Outage].coded("element")[0] if not scheme.find(n)]:
        yield (
            Message(
                "The scheme lacks {names} of the outage history, whose outages are in no rate: "
                "{strangers}. Match them on the Outage history tab.",
                names=counted(len(strangers), "name"),
                strangers=listed(strangers),
            )
        )
    period = steady_period_of(case)
    period_end = details_of(case).period_end
    if period_end and (later := (case[Outage].array("start") >= np.datetime64(period_end)).sum()):
        yield (
            Message(
                "The rates leave out {rows} after the history's period. Clear its end to count "
                "them.",
                rows=counted(int(later), "row"),
            )
        )
    yield from islice(gap_warnings(case, period), 1)


def _uses_history(case: Case) -> bool:
    return len(case[Outage]) > 0 and details_of(case).rates != AS_ENTERED


def _obstacle(case: Case) -> str:
    try:
        return TOO_SHORT if is_too_short_to_tell(case) else ""
    except InputError as empty_period:
        return str(empty_period)


def _records(case: Case) -> list[Record]:
    """Kept with the history, since every edit of the scheme asks for them again."""
    period = steady_period_of(case)
    lives = [
        (e.id, e.commissioned, e.retired) for e in case.elements() if e.commissioned or e.retired
    ]
    asked = period, details_of(case), lives
    answered, records = case[Outage].derived.get(Record, (None, []))
    if answered != asked:
        records = History(case).records(period)
        case[Outage].derived[Record] = asked, records
    return list(records)


def _scenario_with_rates(scenario: Case, base: Case) -> Case:
    """The record is of the equipment as it is, so the estimates are those of the case itself.

    A figure that the scenario changes is a what-if, which the record must not outweigh.
    """
    estimates = []
    pinned: list[Component] = []
    for estimate in history_estimates(base):
        old = base.element(estimate.record.element)
        new = scenario.find(old.id)
        if not (isinstance(old, Component) and isinstance(new, Component)):
            continue
        changed = {
            column
            for column in ("failure_rate", "forced_outage_rate", "repair_h")
            if value_of(scenario, new, column) != value_of(base, old, column)
        }
        if "failure_rate" in changed and (growth := _growth_by_length(base, old, new)):
            estimate = replace(estimate, failure_rate=growth * estimate.failure_rate)
        elif changed - {"repair_h"}:
            new = replace(new, rate_pinned=True)
        if "repair_h" in changed:
            new = replace(new, repair_pinned=True)
        if changed:
            pinned.append(new)
        estimates.append(estimate)
    for row in pinned:
        scenario = scenario.with_tables(scenario.table(row.spec.name).putting([row]))
    return apply_estimates(scenario, estimates)


def _growth_by_length(base: Case, old: Component, new: Component) -> float | None:
    """Of the entered rate, where the same line is only made longer or shorter."""
    if not (isinstance(old, Branch) and isinstance(new, Branch)):
        return None
    if old.length_km == new.length_km or (old.type, old.failure_rate) != (
        new.type,
        new.failure_rate,
    ):
        return None
    old_rate = value_of(base, old, "failure_rate")
    new_rate = value_of(base, new, "failure_rate")
    return new_rate / old_rate if old_rate and new_rate else None
