"""The second and third stages of a log, for a report: the up/down record and the distributions."""

from dataclasses import replace

import numpy as np

from relengine.arrays import Flags
from relengine.model.project import Case
from relengine.operations.coverage import missing_years
from relengine.operations.distributions import distributions_of, lifetimes_by_element
from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.operations.spells import Ints, seconds_of
from relengine.probability.lifetimes import kaplan_meier
from relengine.results.result import Field, Result, ResultTable, WholeColumn, table_of_columns
from relengine.words import natural_order
from relresources.messages import joined

_ELEMENT = Field("element", "Element", holds="text")
_STATES = np.array(["In service", "Not logged", "Planned outage", "Forced outage"], object)
_PRINTED_ROWS = 400


def with_stages(statistics: Result, history: History, period: Period, whole: Case) -> Result:
    """`whole` is the case that a narrowed history was taken from."""
    found = distributions_of(history, period)
    tables = record_table(history, period, whole), times_table(history, period), found.fits
    return replace(
        statistics,
        summary=joined([statistics.summary, found.trend]),
        charts=(*statistics.charts, *found.charts),
        tables={table.key: table for table in tables} | dict(statistics.tables),
        method=(
            *statistics.method,
            "An up time runs from one failure to the next, on a clock that stops in any outage. "
            "The cumulative shares are Kaplan and Meier's, so a time that the period cuts short "
            "counts too. The charts and the fitted laws are of all these elements together.",
        ),
    )


def _is_within(moments: Ints, starts: Ints, ends: Ints) -> Flags:
    """Of spells that are in order, and do not overlap."""
    return np.searchsorted(starts, moments, "right") > np.searchsorted(ends, moments, "right")


def record_table(history: History, period: Period, whole: Case) -> ResultTable:
    """Each element's states in turn, from the period's first hour to its last."""
    names = history.rows.names
    firsts, lasts = history.bounds(period)
    gaps = [[seconds_of(gap.start), seconds_of(gap.end)] for gap in missing_years(whole)]
    unlogged = np.array(gaps, np.int64).reshape(-1, 2).T
    parts = [np.zeros((4, 0), np.int64)]
    for at in sorted(
        np.flatnonzero(lasts > firsts).tolist(), key=lambda n: natural_order(names[n])
    ):
        outages = history.out.of_element(at), history.forced.of_element(at)
        spells = [unlogged, *(np.array([each.start, each.end]) for each in outages)]
        edges = np.append(np.hstack(spells), [firsts[at], lasts[at]])
        edges = np.unique(edges.clip(firsts[at], lasts[at]))
        states = np.zeros(len(edges) - 1, np.int64)
        for state, (starts, ends) in enumerate(spells, start=1):
            states[_is_within(edges[:-1], starts, ends)] = state
        changes = np.flatnonzero(np.diff(states, prepend=-1))
        edges = np.append(edges[changes], lasts[at])
        parts.append(np.array([np.full(len(changes), at), states[changes], edges[:-1], edges[1:]]))
    element, state_of, start, end = np.hstack(parts)
    columns: list[WholeColumn] = [
        (_ELEMENT, np.array(names, object)[element]),
        (Field("state", "State", holds="text"), _STATES[state_of]),
        (Field("start", "Start", holds="text"), start.astype("M8[s]")),
        (Field("end", "End", holds="text"), end.astype("M8[s]")),
        (Field("hours", "Duration", "h", "Within the period.", digits=5), (end - start) / 3600),
    ]
    note = "Momentary outages and deratings count as time in service."
    return table_of_columns("record", "Up/down record", columns, note, printed_rows=_PRINTED_ROWS)


def times_table(history: History, period: Period) -> ResultTable:
    """The frequency and cumulative distributions of each element's finished times."""
    elements: list[str] = []
    kinds: list[str] = []
    parts = [np.zeros((3, 0))]
    by_element = dict(lifetimes_by_element(history, period))
    for name in sorted(by_element, key=natural_order):
        own = by_element[name]
        for kind, finished, unfinished in (
            ("Up", own.up, own.up_unfinished),
            ("Down", own.down, own.down_unfinished),
        ):
            times_h, shares = kaplan_meier(finished, unfinished)
            parts.append(np.array([times_h, np.unique(finished, return_counts=True)[1], shares]))
            elements += [name] * len(times_h)
            kinds += [kind] * len(times_h)
    hours, counts, cumulative = np.hstack(parts)
    columns: list[WholeColumn] = [
        (_ELEMENT, np.array(elements, object)),
        (Field("times", "Times", holds="text"), np.array(kinds, object)),
        (Field("hours", "Duration", "h", "Within the period.", digits=5), hours),
        (Field("count", "Count", help="How many lasted this long."), counts.astype(np.int64)),
        (Field("cumulative", "Cumulative", "", "The share that end by then.", "share"), cumulative),
    ]
    title = "Distributions of up and down times"
    return table_of_columns("times", title, columns, printed_rows=_PRINTED_ROWS)
