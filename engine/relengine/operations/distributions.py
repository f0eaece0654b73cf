"""The third stage: the distributions of up and down times, their fits, and the trend."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from relengine.operations.period import Period
from relengine.operations.record import History
from relengine.probability.lifetimes import (
    LEAST_TIMES,
    Fit,
    Times,
    fit_laws,
    kaplan_meier,
    laplace_trend,
)
from relengine.results.figures import figure
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Line,
    LineChart,
    ResultTable,
    TableColumn,
    grouped_table,
)
from relengine.words import counted
from relresources.messages import Message

_BINS = 6
_POINTS = 120
_MOST_FITTED = 20_000


@dataclass(frozen=True)
class Lifetimes:
    """In hours. Up times run from one failure to the next, on a clock that stops in any outage."""

    up: Times
    up_unfinished: Times
    down: Times
    down_unfinished: Times
    ages: Times
    """Each failure's place in its element's time in service, from 0 to 1."""


def lifetimes_of(history: History, period: Period) -> Lifetimes:
    """Of all the elements together."""
    each = (vars(own).values() for _, own in lifetimes_by_element(history, period))
    return Lifetimes(*map(np.concatenate, zip(np.empty((5, 0)), *each, strict=True)))


def lifetimes_by_element(history: History, period: Period) -> Iterator[tuple[str, Lifetimes]]:
    starts, ends = history.bounds(period)
    for element in np.flatnonzero(ends > starts).tolist():
        start = starts[element]
        end = ends[element]
        out = history.out.of_element(element)
        failures = history.failures.of_element(element)
        failures = failures[(failures.start >= start) & (failures.start < end)]
        edges = np.clip(np.column_stack([out.start, out.end]).ravel(), start, end)
        stopped = np.repeat(np.cumsum(np.append(0, edges[1::2] - edges[::2])), 2)[1:-1]
        moments = np.append(failures.start, end)
        clock_h = (
            moments - start - (np.interp(moments, edges, stopped) if len(edges) else 0)
        ) / 3600
        up = np.diff(clock_h, prepend=0)
        down = (np.minimum(failures.end, end) - failures.start) / 3600
        is_over = failures.end <= end
        found = up[:-1], up[-1:], down[is_over], down[~is_over], clock_h[:-1] / (clock_h[-1] or 1)
        yield history.rows.names[element], Lifetimes(*found)


@dataclass(frozen=True)
class Distributions:
    trend: str
    charts: tuple[Chart, ...]
    fits: ResultTable


def distributions_of(history: History, period: Period) -> Distributions:
    times = lifetimes_of(history, period)
    charts: list[Chart] = []
    by_times: dict[str, list[Fit]] = {}
    for name, finished, unfinished in (
        ("Up", times.up, times.up_unfinished),
        ("Down", times.down, times.down_unfinished),
    ):
        step = 1 + len(finished) // _MOST_FITTED
        if fits := fit_laws(finished[::step], unfinished[::step]):
            charts += [_frequencies(name, finished), _cumulative(name, finished, unfinished, fits)]
        by_times[name] = fits
    return Distributions(_trend(times.ages), tuple(charts), _fits_table(by_times))


def _fits_table(by_times: dict[str, list[Fit]]) -> ResultTable:
    """The best of each list is its first."""

    def verdict(fit: Fit) -> str:
        is_best = any(fit is fits[0] for fits in by_times.values() if fits)
        return "does not fit" if fit.p_value < 0.05 else "fits best" if is_best else "fits"

    too_kind = "Of Kolmogorov's test. It is too kind, as the law was fitted to these times."
    columns: list[TableColumn[Fit]] = [
        (Field("law", "Law", holds="text"), lambda fit: fit.name),
        (Field("parameters", "Parameters", holds="text"), lambda fit: fit.parameters),
        (Field("aic", "AIC", "", "Akaike's criterion: the lowest fits best."), lambda fit: fit.aic),
        (
            Field("distance", "Largest gap", "", "Between the law and the record's own curve."),
            lambda fit: fit.distance,
        ),
        (Field("p", "p", "", too_kind), lambda fit: fit.p_value),
        (Field("verdict", "Verdict", holds="text"), verdict),
    ]
    times = Field("times", "Times", holds="text")
    return replace(grouped_table("fits", "Fits", times, by_times, columns), grouped=False)


def _trend(ages: Times) -> str:
    if len(ages) < LEAST_TIMES:
        return Message(
            "{failures}: too few for a distribution or a trend.",
            failures=counted(len(ages), "failure"),
        )
    u, p = laplace_trend(ages, 1.0)
    finding = (
        "No trend shows"
        if p >= 0.05
        else ("They come more and more often" if u > 0 else "They come less and less often")
    )
    return Message(
        "{failures}. {finding} (Laplace's U = {u:.2f}, p = {p:.2g}).",
        failures=counted(len(ages), "failure"),
        finding=finding,
        u=u,
        p=p,
    )


def _frequencies(name: str, finished: Times) -> BarChart:
    low, high = np.quantile(finished[finished > 0], [0.1, 0.9]).tolist()
    edges = np.unique([float(f"{edge:.1g}") for edge in np.geomspace(low, high, _BINS - 1)])
    counts = np.bincount(np.searchsorted(edges, finished, "right"), minlength=len(edges) + 1)
    texts = [figure(edge, 1) for edge in edges.tolist()]
    labels = [
        Message("under {text} h", text=texts[0]),
        *(Message("{low} to {high} h", low=a, high=b) for a, b in pairwise(texts)),
        Message("{text} h or more", text=texts[-1]),
    ]
    return BarChart(
        Message("{name} times: how many of each length", name=name),
        "Count",
        tuple(labels),
        tuple(counts.tolist()),
    )


def _cumulative(name: str, finished: Times, unfinished: Times, fits: list[Fit]) -> LineChart:
    times, shares = (
        values[:: 1 + len(finished) // 500] for values in kaplan_meier(finished, unfinished)
    )
    is_seen = times > 0
    times = times[is_seen]
    shares = shares[is_seen]
    steps = Line(
        "Record",
        tuple(np.repeat(times, 2).tolist()),
        tuple(np.repeat(np.append(0, shares), 2)[1:-1].tolist()),
    )
    grid = np.geomspace(times[0], times[-1], _POINTS)
    laws = (Line(fit.name, tuple(grid.tolist()), tuple(fit.law.cdf(grid).tolist())) for fit in fits)
    title = Message("{name} times: share ended by then", name=name)
    return LineChart(title, "Hours", "Share", (steps, *laws), log_x=True)
