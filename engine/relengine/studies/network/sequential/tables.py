"""The simulation's tables, each with its chart where it has one."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product

import numpy as np

from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.results.arithmetic import times
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    HeatMap,
    Index,
    Line,
    LineChart,
    ResultTable,
    Value,
    missing,
)
from relengine.simulation.chronology.laws import Recorded
from relengine.simulation.chronology.loading import (
    DURATION_EDGES_H,
    SIZE_EDGES,
    STEPS,
    STEPS_TO_FULL,
    Loading,
)
from relengine.studies.common.network.replay import key_of
from relengine.studies.network.sequential.indices import Estimates
from relengine.words import counted, listed, natural_order
from relresources.messages import Message

_CLASS_STEPS = (0, 10, 20, 30, 40, 50, 60, 75)
_CURVES = 4


def _classes(edges: Sequence[float], unit: str) -> list[str]:
    spans = [
        Message("{a:g} to {b:g} {unit}", a=a, b=b, unit=unit)
        if a
        else Message("up to {b:g} {unit}", b=b, unit=unit)
        for a, b in pairwise(edges)
    ]
    return [*spans, Message("over {edge:g} {unit}", edge=edges[-1], unit=unit)]


_SIZES = _classes([100 * edge for edge in SIZE_EDGES], "%")
_DURATIONS = _classes(DURATION_EDGES_H, "h")
_CELLS = list(
    product(zip(_SIZES, SIZE_EDGES, strict=True), zip(_DURATIONS, DURATION_EDGES_H, strict=True))
)
_CELL_FIELDS = (
    Field("size", "Highest loading", holds="text"),
    Field("duration", "Duration", holds="text"),
    Field("loading_over", "Loading over", for_scripts=True),
    Field("duration_over_h", "Duration over", "h", for_scripts=True),
)


def cycles_table(case: Case, found: Estimates, recorded: Mapping[str, Recorded]) -> ResultTable:
    """The report's rates of operation and of failure are the shares of the time up and down."""
    sums = found.sums
    job = found.job
    rows: list[tuple[Value, ...]] = []
    for at, cycle in enumerate(job.cycles):
        event = job.system.events[cycle.event]
        up_h = cycle.up.mean_h
        down_h = cycle.down.mean_h
        out = times(sums.down.hours.mean(at, min(down_h, job.year_h)), 1 / job.year_h)
        up = Index(1 - (out.value or 0), "sampled", max(1 - (out.high or 0), 0), 1 - (out.low or 0))
        timed: tuple[Value, ...] = (missing("it has no repair time"),) * 7
        if event.repair_rate:
            up_years = float(sums.up.hours.sums[at]) / sums.years / HOURS_PER_YEAR
            timed = (
                times(sums.down.counts.mean(at, 1), 1 / max(up_years, 1e-9)),
                HOURS_PER_YEAR / up_h,
                sums.up.mean_h(at, "it never failed"),
                up_h,
                sums.down.mean_h(at, "it never failed"),
                down_h,
                int(sums.reversals[at]),
            )
        own = recorded.get(event.owner) if event.kind in ("unit", "element") else None
        source = (
            Message("history, {failures:,} failures", failures=own.failures) if own else "rates"
        )
        members = event.elements
        rows.append((event.title, source, up, out, down_h / (up_h + down_h), *timed, members))
    fields = (
        Field("element", "Element", holds="text"),
        Field("source", "Times from", holds="text"),
        Field("availability", "Availability", "", "The share of the time up.", "share", True),
        Field("unavailability", "Unavailability", "", "The share of the time down."),
        Field(
            "given_unavailability",
            "Given unavailability",
            help="From the input, to check the simulation against.",
            digits=3,
        ),
        Field("failure_rate", "Failure rate", "/yr", "Per 8760 h in service."),
        Field(
            "given_failure_rate",
            "Given rate",
            "/yr",
            "From the input, to check the simulation against.",
            digits=3,
        ),
        Field("up_h", "MTTF", "h", "Mean time to failure, as simulated."),
        Field(
            "given_up_h",
            "Given MTTF",
            "h",
            "From the input, to check the simulation against.",
            digits=3,
        ),
        Field("down_h", "MTTR", "h", "Mean time to repair, as simulated."),
        Field(
            "given_down_h",
            "Given MTTR",
            "h",
            "From the input, to check the simulation against.",
            digits=3,
        ),
        Field("reversals", "Transitions", "", "Failures and repairs in all the years."),
        Field("elements", "Elements", holds="elements", for_scripts=True),
    )
    rows.sort(key=lambda row: natural_order(str(row[0])))
    note = "Each simulated figure stands before the one that it was drawn from."
    return ResultTable("cycles", "Simulated outage data", fields, rows, note, printed_rows=40)


def losses_table(case: Case, found: Estimates) -> ResultTable:
    rows: list[tuple[Value, ...]] = []
    for loss in found.sums.worst if found.has_durations else ():
        events = [found.job.system.events[at] for at in loss.events]
        ids = (name for e in events for name in e.elements)
        rows.append(
            (
                *(loss.year, loss.hour_in_year, loss.hours, loss.peak_mw, loss.mwh),
                listed(sorted((event.title for event in events), key=natural_order), 8)
                or "nothing",
                tuple(sorted(set(ids), key=natural_order)),
                tuple(map(key_of, events)),
                loss.profile_hour + 1,
            )
        )
    fields = (
        Field("year", "Year", help="Which of the simulated years."),
        Field("hour", "From hour", help="Counted from the start of the load profile."),
        Field("duration_h", "Duration", "h", "How long the loss of load lasted.", digits=3),
        Field("peak_mw", "Most shed", "MW", "At the worst moment of this loss of load.", digits=3),
        Field(
            "mwh", "Energy not supplied", "MWh", "Over the whole of this loss of load.", digits=3
        ),
        Field("out", "Out at its worst", holds="text"),
        Field("elements", "Elements", holds="elements", for_scripts=True),
        Field("events", "Events", holds="text", for_scripts=True),
        Field("profile_hour", "Hour of the profiles", for_scripts=True),
    )
    note = Message(
        "The worst in {simulated_years}: examples, not forecasts.",
        simulated_years=counted(found.sums.years, "simulated year"),
    )
    return ResultTable(
        "worst_losses", "Worst losses", fields, rows, note, printed_rows=10, plays=True
    )


def durations_chart(found: Estimates) -> Iterator[Chart]:
    if found.has_durations and (count := found.sums.durations.sum()):
        shares = tuple((100 * found.sums.durations / count).tolist())
        yield BarChart("Duration of loss of load", "% of the losses", tuple(_DURATIONS), shares)


def _rated(found: Estimates, loading: Loading) -> list[int]:
    """The most overloaded first, and then the most loaded."""
    is_rated = np.isfinite(found.job.system.grid.rating_mw) & loading.hours.any(axis=1)
    order = np.lexsort((-loading.highest.round(9), -loading.overloads.hours.sums.round(6)))
    return [int(at) for at in order if is_rated[at]]


def loading_tables(found: Estimates) -> list[ResultTable]:
    loading = found.sums.loading
    edges = found.job.system.grid.edges
    fields = (
        *_CELL_FIELDS,
        Field("frequency", "Overloads", "/yr", "Overloads of this size and duration a year."),
        Field(
            "share",
            "Of the overloads",
            help="The share that have this size and duration.",
            holds="share",
        ),
    )
    if loading is None:
        return [ResultTable("overloads", "Overloads", fields, [])]
    basis = Message(
        "Under the scheduled dispatch, before any relief, in {years}.",
        years=counted(loading.years, "year"),
    )
    names = _classes([100 * step / STEPS_TO_FULL for step in _CLASS_STEPS], "%")
    keys = [f"over_{100 * step // STEPS_TO_FULL}" for step in _CLASS_STEPS]
    shares = np.add.reduceat(loading.hours, _CLASS_STEPS, axis=1)
    shares /= shares.sum(axis=1, keepdims=True).clip(1e-200)
    branch = Field("element", "Branch", holds="elements")
    rated = _rated(found, loading)
    distribution = ResultTable(
        "loading",
        "Loading",
        (
            branch,
            *(
                Field(
                    key,
                    name.removesuffix(" %"),
                    help="The share of the time at this percentage of the rating.",
                    holds="share",
                )
                for key, name in zip(keys, names, strict=True)
            ),
        ),
        [(edges[at].id, *shares[at].tolist()) for at in rated],
        Message(
            "The share of its time in service at each loading, in percent of its rating. {basis}",
            basis=basis,
        ),
        printed_rows=15,
        on_diagram=True,
    )
    counts = loading.cells * found.has_durations
    cells = [(size, length, over, over_h) for (size, over), (length, over_h) in _CELLS]
    joint = [
        (*cells[at], found.yearly(loading.joint, at), float(loading.joint.sums[at] / counts.sum()))
        for at in np.flatnonzero(counts.sum(axis=0)).tolist()
    ]
    per_year = HOURS_PER_YEAR / found.job.year_h / loading.years
    own = [
        (edges[at].id, *cells[cell], int(counts[at, cell]), float(counts[at, cell]) * per_year)
        for at in rated
        for cell in np.flatnonzero(counts[at]).tolist()
    ]
    own_fields = (
        branch,
        *_CELL_FIELDS,
        Field("seen", "Seen", help="How many there were in all the simulated years."),
        Field(
            "frequency", "Overloads", "/yr", "Overloads of this size and duration a year.", digits=2
        ),
    )
    return [
        ResultTable(
            "overloads",
            "Overloads",
            fields,
            joint,
            Message("Of all the branches. {basis}", basis=basis),
        ),
        distribution,
        ResultTable(
            "branch_overloads", "Overloads by branch", own_fields, own, basis, True, printed_rows=0
        ),
    ]


def loading_charts(found: Estimates) -> Iterator[Chart]:
    if (loading := found.sums.loading) is None:
        return
    if found.has_durations and loading.joint.sums.any():
        yearly = loading.joint.sums.reshape(len(_SIZES), -1) / loading.years
        yield HeatMap(
            "Overloads a year, by size and duration",
            "Duration (h)",
            (
                *(f"{a}–{b}" for a, b in pairwise(DURATION_EDGES_H)),
                Message("over {duration_edges_h}", duration_edges_h=DURATION_EDGES_H[-1]),
            ),
            tuple(size.replace(" to ", "–") for size in _SIZES[::-1]),
            tuple(map(tuple, (yearly[::-1] * HOURS_PER_YEAR / found.job.year_h).tolist())),
        )
    lines = []
    for at in _rated(found, loading)[:_CURVES]:
        over = 100 * loading.hours[at, ::-1].cumsum()[::-1] / loading.hours[at].sum()
        percents = 100 * np.arange(STEPS)[over > 0] / STEPS_TO_FULL
        name = found.job.system.grid.edges[at].id
        lines.append(Line(name, tuple(percents.tolist()), tuple(over[over > 0].tolist())))
    if lines:
        yield LineChart(
            "Time above each loading",
            "Loading (% of the rating)",
            "% of the time",
            tuple(lines),
            log_y=True,
        )
