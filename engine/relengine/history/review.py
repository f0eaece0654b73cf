"""The history in its three stages, and its rates beside the scheme's, for the user to look over."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from relengine.history.distributions import Distributions, distributions_of
from relengine.history.edits import unlisted_causes
from relengine.history.estimates import (
    Estimate,
    apply_estimates,
    doubts_about,
    estimates_for,
    without_log_rates,
)
from relengine.history.period import Period, period_of
from relengine.history.record import History, Record
from relengine.history.selection import Facets
from relengine.history.spells import seconds_of
from relengine.history.statistics import history_result, record_indices
from relengine.model.elements import Component
from relengine.model.outage_data import outage_data
from relengine.model.project import Case
from relengine.model.records import KINDS, Outage, SetAsideRow
from relengine.problems import InputError
from relengine.results.result import ColumnRows, Field, Result, ResultTable, Value
from relengine.words import natural_order

_FIELDS = (
    Field("element", "Element", holds="elements"),
    Field("forced_count", "Failures", "", "Forced outages that began in the period."),
    Field("failure_rate", "Observed rate", "/yr", "Its own record, with the 95 % interval."),
    Field("old_rate", "Rate now", "/yr", "What the scheme holds."),
    Field("new_rate", "New rate", "/yr", "What applying would give it."),
    Field("repair_h", "Observed repair", "h", "Its own record, with the 95 % interval."),
    Field("old_repair_h", "Repair now", "h", "What the scheme holds."),
    Field("new_repair_h", "New repair", "h", "What applying would give it."),
    Field("how", "Estimate", holds="text"),
)
_LOG_FIELDS = tuple(
    Field(key, key.capitalize(), holds="text") for key in ("source", "fate", "cells")
)
_MOST_LANES, _MOST_BARS = 40, 5000


@dataclass(frozen=True)
class Timeline:
    """The chosen outages as bars, an element to a lane."""

    lanes: list[str]
    lane: NDArray[np.int64]
    start_s: NDArray[np.int64]
    end_s: NDArray[np.int64]
    kind: NDArray[np.int64]
    """Positions in KINDS."""
    row: NDArray[np.intp]
    is_whole: bool


@dataclass(frozen=True)
class Review:
    period: Period
    statistics: Result
    account: str
    choices: dict[str, list[str]]
    shown_rows: NDArray[np.bool_]
    log_rows: ResultTable
    timeline: Timeline
    history: History
    """Of the chosen rows."""
    rates: ResultTable
    matched: int
    """How many of the scheme's components have an estimate."""
    case: Case
    applied: Case
    """Equal to `case` if the scheme holds these estimates already."""
    doubts: list[str]
    simultaneous: list[list[int]]
    unlisted: int
    """How many causes the table of causes lacks."""

    def distributions(self) -> Distributions:
        return distributions_of(self.history, self.period)


def review_history(case: Case, pooled: bool, wanted: dict[str, str] | None = None) -> Review:
    """`wanted` narrows what is shown. Estimates always come from the whole history."""
    period, whole = period_of(case), History(case)
    _ = case[Outage].digest  # Slow for a long history, so it is cached here, off the window.
    facets = Facets.of(case, whole.rows)
    chosen = facets.chosen(wanted or {})
    if not chosen.any():
        raise InputError("No outage fits all of these choices.")
    history = (
        whole
        if chosen.all()
        else History(case.with_tables(case[Outage].taking(np.flatnonzero(chosen))))
    )
    estimates = {e.record.element: e for e in estimates_for(case, whole.records(period), pooled)}
    rows = [_row(case, record, estimates.get(record.element)) for record in history.records(period)]
    statistics, shown = history_result(history), chosen & facets.within(period)
    read, used, merged, aside = (
        statistics.system[f"rows_{fate}"].value for fate in ("read", "used", "merged", "set_aside")
    )
    return Review(
        period,
        statistics,
        f"{read:,} rows read = {used:,} used + {merged:,} merged + {aside:,} set aside.",
        facets.choices(),
        shown,
        _log_rows(history),
        _timeline(facets, shown, period),
        history,
        ResultTable("rates", "Rates", _FIELDS, rows),
        len(estimates),
        case,
        apply_estimates(without_log_rates(case, but_for=estimates), estimates.values()),
        doubts_about(estimates.values()),
        facets.simultaneous(),
        len(unlisted_causes(case)),
    )


def unapplied(case: Case) -> list[str]:
    """The components that the history names, but whose rates do not come from it."""
    named = map(case.find, sorted(case[Outage].coded("element")[0]))
    return [c.id for c in named if isinstance(c, Component) and c.rate_before_log is None]


def _row(case: Case, record: Record, estimate: Estimate | None) -> tuple[Value, ...]:
    indices, component = record_indices(record), case.find(record.element)
    now = outage_data(case, component) if isinstance(component, Component) else None
    return (
        record.element,
        record.forced_count,
        indices["failure_rate"],
        now.failure_rate if now else None,
        estimate.failure_rate if estimate else None,
        indices["repair_h"],
        now.repair_h if now else None,
        estimate.repair_h if estimate else None,
        estimate.how if estimate else "left as it is" if now else "not in the scheme",
    )


def _log_rows(history: History) -> ResultTable:
    """The first stage: the rows as read, those set aside first, and what became of each."""
    rows, outages, aside = history.rows, history.case[Outage], history.case[SetAsideRow]
    fates = np.full(len(outages), "Merged with the row that it touches or overlaps", dtype=object)
    for kind in KINDS:
        fates[rows.spells(rows.where("kind", kind)).first_rows] = "Used"
    fates[(fates == "Used") & (outages.array("rows") > 1)] = "Used: two rows, out and in"
    fates[history.momentary.first_rows] = "Used: momentary"
    fates[rows.end < rows.start] = "Not used: it ends before it starts"
    cells = outages.array("content")
    cells = np.where(cells == "", outages.array("element"), cells)  # It was typed, not imported.
    columns = [
        np.concatenate([aside.array("source"), outages.array("source")]),
        np.concatenate(["Set aside. " + aside.array("reason"), fates]),
        np.concatenate([aside.array("content"), cells]),
    ]
    return ResultTable("log_rows", "Log rows", _LOG_FIELDS, ColumnRows(columns))


def _timeline(facets: Facets, shown: NDArray[np.bool_], period: Period) -> Timeline:
    rows = facets.rows
    counts = np.bincount(rows.element[shown], minlength=len(rows.names))
    busiest = np.argsort(-counts, kind="stable")[: min(_MOST_LANES, np.count_nonzero(counts))]
    elements = sorted(busiest.tolist(), key=lambda element: natural_order(rows.names[element]))
    lane = np.full(len(rows.names), -1)
    lane[elements] = np.arange(len(elements))
    at = np.flatnonzero(shown & (lane[rows.element] >= 0))[-_MOST_BARS:]
    kind = sum(
        number * rows.where("kind", name)[at] for number, name in enumerate(KINDS)
    ) + np.zeros(len(at), "int64")
    end_s = np.minimum(rows.end[at], seconds_of(period.end))
    names = [rows.names[element] for element in elements]
    return Timeline(
        names, lane[rows.element[at]], rows.start[at], end_s, kind, at, len(at) == shown.sum()
    )
