"""The history in its three stages, and its rates beside the scheme's, for the user to look over."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags
from relengine.model.elements import Bus, Component
from relengine.model.outage_data import outage_data
from relengine.model.project import Case
from relengine.model.records import KINDS, Cause, Outage, RecipeEntry, SetAsideRow
from relengine.operations import clock
from relengine.operations.calendar import named_period, span_names
from relengine.operations.causes import with_causes_suggested
from relengine.operations.coverage import gap_warnings
from relengine.operations.distributions import Distributions, distributions_of
from relengine.operations.estimates import entered_figures
from relengine.operations.log_rows import log_rows_table
from relengine.operations.period import (
    TOO_SHORT,
    Period,
    is_too_short_to_tell,
    period_of,
    present_of,
)
from relengine.operations.rates import with_history_rates
from relengine.operations.record import History, Record
from relengine.operations.selection import DATES, Facets
from relengine.operations.spells import seconds_of
from relengine.operations.stages import with_stages
from relengine.operations.statistics import history_result, record_indices
from relengine.problems import InputError
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, Result, ResultTable, Value, table_of_columns
from relengine.sheets.logs.identity import name_of
from relengine.words import counted, listed, natural_order
from relresources.messages import Message

_FIELDS = (
    Field("element", "Element", holds="elements"),
    Field("forced_count", "Failures", "", "Forced outages that began in the period."),
    Field("failure_rate", "Observed rate", "/yr", "Its own record, with the 95 % interval."),
    Field("entered_rate", "Entered rate", "/yr", "From its cell or its type.", digits=3),
    Field("used_rate", "Rate in studies", "/yr", "What every study uses.", digits=3),
    Field("repair_h", "Observed repair", "h", "Its own record, with the 95 % interval."),
    Field("entered_repair_h", "Entered repair", "h", "From its cell or its type.", digits=3),
    Field("used_repair_h", "Repair in studies", "h", "What every study uses.", digits=3),
    Field("how", "Estimate", holds="text"),
)
_OF_THE_RECORD = (
    *(field for field in _FIELDS if field.key in ("forced_count", "failure_rate", "repair_h")),
    *(COMMON_INDICES[key] for key in ("forced_h", "planned_count", "planned_h", "availability")),
)
_MOST_LANES = 40
_MOST_BARS = 5000


@dataclass(frozen=True)
class OutageBars:
    """The chosen outages as bars, an element to a lane."""

    lanes: list[str]
    lane: NDArray[np.int64]
    start_s: NDArray[np.int64]
    end_s: NDArray[np.int64]
    kind: NDArray[np.int64]
    """Positions in KINDS; one further for a derating."""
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
    timeline: OutageBars
    history: History
    """Of the chosen rows."""
    rates: ResultTable
    estimated: int
    """How many of the scheme's components take their rate from the history."""
    strangers: list[str]
    """The history's names that the scheme lacks."""
    case: Case
    doubts: list[str]
    simultaneous: list[list[int]]
    ungrouped: int
    """How many causes the table of causes lacks, or could have a suggestion for."""

    def distributions(self) -> Distributions:
        return distributions_of(self.history, self.period)


def history_report(case: Case, wanted: dict[str, str]) -> Result:
    """The statistics of the chosen outages, with their record and their distributions."""
    review = review_history(case, wanted)
    result = with_stages(review.statistics, review.history, review.period, case)
    return replace(result, subject=listed(wanted.values()) if wanted else "")


def review_history(case: Case, wanted: dict[str, str] | None = None) -> Review:
    """`wanted` narrows what is shown. Estimates always come from the whole history."""
    period = period_of(case)
    whole = History(case)
    _ = case[Outage].digest  # Slow for a long history, so it is cached here, off the window.
    facets = Facets.of(case, whole.rows)
    wanted = dict(wanted or {})
    seen = period
    if DATES in wanted:
        named = named_period(case, wanted.pop(DATES))
        elapsed = named.until(present_of(case, clock.now()))
        seen = elapsed if elapsed.hours else named
    chosen = facets.chosen(wanted)
    if not chosen.any():
        raise InputError("No outage fits all of these choices.")
    history = whole if chosen.all() else _narrowed(whole, chosen)
    rated = with_history_rates(case)
    is_period_known = seen != period or not is_too_short_to_tell(case)
    statistics = history_result(history, case, seen)
    shown = chosen & facets.within(seen)
    read, used, merged, aside = (
        statistics.system[f"rows_{fate}"].value for fate in ("read", "used", "merged", "set_aside")
    )
    is_typed = case[Outage].array("source") == ""
    return Review(
        seen,
        statistics,
        Message(
            "{read:,} rows read = {used:,} used + {merged:,} merged + {aside:,} set aside.",
            read=read,
            used=used,
            merged=merged,
            aside=aside,
        ),
        facets.choices() | {DATES: span_names(case)},
        # A new row is of today, which the period may not reach.
        shown | (chosen & is_typed & (seen == period)),
        log_rows_table(history, seen),
        _timeline(facets, shown, seen),
        history,
        _rates(case, rated, history.records(seen), is_period_known),
        sum(bool(c.from_history and c.from_history.has_rate) for c in rated.components()),
        [name for name in whole.rows.names if len(case[Bus]) and not case.find(name)],
        case,
        list(_doubts_of_period(whole, period)),
        facets.simultaneous(),
        len(set(with_causes_suggested(case)[Cause]) - set(case[Cause])),
    )


def _doubts_of_period(history: History, period: Period) -> Iterator[str]:
    """The period is kept with the project, so it would hide next month's sheet."""
    if is_too_short_to_tell(history.case):
        yield TOO_SHORT
    if later := np.count_nonzero(history.rows.start >= seconds_of(period.end)):
        yield Message(
            "Not counted: {rows} after the period. Clear its end for all.",
            rows=counted(int(later), "row"),
        )
    yield from islice(gap_warnings(history.case, period), 1)


def _narrowed(whole: History, chosen: Flags) -> History:
    """With the rows set aside that name its elements."""
    case = whole.case
    aside = whole.case[SetAsideRow]
    outages = case[Outage].taking(np.flatnonzero(chosen))
    names = set(outages.coded("element")[0])
    names |= {e.word for e in case[RecipeEntry] if e.topic == "names" and e.answer in names}
    own = [at for at, form in enumerate(aside.array("as_logged")) if name_of(form) in names]
    narrowed = case.with_tables(outages, aside.taking(own))
    return History(narrowed, is_dependent=whole.is_dependent[chosen], whole=case)


def _rates(case: Case, rated: Case, records: list[Record], is_period_known: bool) -> ResultTable:
    """With no scheme to set them beside, there is room for more of the record."""
    has_scheme = any(case.find(record.element) for record in records)
    fields = _FIELDS if has_scheme else (_FIELDS[0], *_OF_THE_RECORD)
    rows: list[dict[str, Value]] = [
        {
            "element": record.element,
            **record_indices(record, is_period_known),
            **_beside_the_record(case, rated, record.element),
        }
        for record in records
    ]
    return table_of_columns(
        "rates", "Rates", [(f, [row.get(f.key) for row in rows]) for f in fields]
    )


def _beside_the_record(case: Case, rated: Case, name: str) -> dict[str, Value]:
    entered = case.find(name)
    used = rated.find(name)
    if not (isinstance(entered, Component) and isinstance(used, Component)):
        return {"how": "it has no outage data" if entered else "not in the scheme"}
    entered_rate, entered_repair_h = entered_figures(case, entered)
    data = outage_data(rated, used)
    how = used.from_history.how if used.from_history else "as entered"
    if used.rate_pinned:
        how = "pinned" if used.repair_pinned else "rate pinned"
    elif used.repair_pinned:
        how = "repair time pinned"
    return {
        "entered_rate": entered_rate or None,
        "used_rate": data.failure_rate,
        "entered_repair_h": entered_repair_h or None,
        "used_repair_h": data.repair_h,
        "how": how,
    }


def _timeline(facets: Facets, shown: NDArray[np.bool_], period: Period) -> OutageBars:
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
    kind[rows.is_derating[at]] = len(KINDS)
    end_s = np.minimum(rows.end[at], seconds_of(period.end))
    names = [rows.names[element] for element in elements]
    return OutageBars(
        names, lane[rows.element[at]], rows.start[at], end_s, kind, at, len(at) == shown.sum()
    )
