"""The simulation's tables, each with its chart where it has one."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from relengine.arrays import Floats, Ints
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
    TableColumn,
    Value,
    WholeColumn,
    missing,
    table_of,
    table_of_columns,
)
from relengine.simulation.chronology.batch import LossEvent
from relengine.simulation.chronology.indices import Estimates
from relengine.simulation.chronology.laws import Recorded
from relengine.simulation.chronology.loading import (
    DURATION_EDGES_H,
    SIZE_EDGES,
    STEPS,
    STEPS_TO_FULL,
    Loading,
)
from relengine.simulation.events import Event, key_of
from relengine.studies.common.names import Names
from relengine.words import counted, listed, natural_order
from relresources.messages import Message, joined

_CLASS_STEPS = (0, 10, 20, 30, 40, 50, 60, 75)
_CURVES = 4


def _classes(edges: Sequence[float], unit: str) -> list[str]:
    spans = [
        Message("{low:g} to {high:g}" if low else "up to {high:g}", low=low, high=high)
        for low, high in pairwise(edges)
    ]
    spans.append(Message("over {low:g}", low=edges[-1]))
    return [joined([span, unit]) for span in spans]


_SIZES = _classes([100 * edge for edge in SIZE_EDGES], "%")
_DURATIONS = _classes(DURATION_EDGES_H, "h")
_BRANCH = Field("element", "Branch", holds="elements")
_OVERLOADS = Field("frequency", "Overloads", "/yr", "Overloads of this size and duration a year.")


def _cell_columns(cells: Ints) -> list[WholeColumn]:
    """A cell is a class of size with a class of duration."""
    sizes, durations = np.divmod(cells, len(_DURATIONS))
    return [
        (Field("size", "Highest loading", holds="text"), [_SIZES[at] for at in sizes]),
        (Field("duration", "Duration", holds="text"), [_DURATIONS[at] for at in durations]),
        (Field("loading_over", "Loading over", for_scripts=True), [SIZE_EDGES[at] for at in sizes]),
        (
            Field("duration_over_h", "Duration over", "h", for_scripts=True),
            [DURATION_EDGES_H[at] for at in durations],
        ),
    ]


def cycles_table(found: Estimates, recorded: Mapping[str, Recorded]) -> ResultTable:
    """The report's rates of operation and of failure are the shares of the time up and down."""
    sums = found.sums
    job = found.job
    events = [job.system.events[cycle.event] for cycle in job.cycles]
    up_h = [cycle.up.mean_h for cycle in job.cycles]
    down_h = [cycle.down.mean_h for cycle in job.cycles]

    def source(at: int) -> str:
        own = recorded.get(events[at].owner) if events[at].kind in ("unit", "element") else None
        return Message("history, {failures:,} failures", failures=own.failures) if own else "rates"

    def unavailability(at: int) -> Index:
        return times(sums.down.hours.mean(at, min(down_h[at], job.year_h)), 1 / job.year_h)

    def availability(at: int) -> Index:
        out = unavailability(at)
        return Index(
            1 - (out.value or 0), "sampled", max(1 - (out.high or 0), 0), 1 - (out.low or 0)
        )

    def failure_rate(at: int) -> Index:
        up_years = float(sums.up.hours.sums[at]) / sums.years / HOURS_PER_YEAR
        return times(sums.down.counts.mean(at, 1), 1 / max(up_years, 1e-9))

    def if_repaired(value_of: Callable[[int], Value]) -> Callable[[int], Value]:
        return lambda at: (
            value_of(at) if events[at].repair_rate else missing("it has no repair time")
        )

    given = partial(Field, help="From the input, to check the simulation against.", digits=3)
    columns: list[TableColumn[int]] = [
        (Field("element", "Element", holds="text"), lambda at: events[at].title),
        (Field("source", "Times from", holds="text"), source),
        (
            Field("availability", "Availability", "", "The share of the time up.", "share", True),
            availability,
        ),
        (
            Field("unavailability", "Unavailability", "", "The share of the time down."),
            unavailability,
        ),
        (
            given("given_unavailability", "Given unavailability"),
            lambda at: down_h[at] / (up_h[at] + down_h[at]),
        ),
        (
            Field("failure_rate", "Failure rate", "/yr", "Per 8760 h in service."),
            if_repaired(failure_rate),
        ),
        (
            given("given_failure_rate", "Given rate", "/yr"),
            if_repaired(lambda at: HOURS_PER_YEAR / up_h[at]),
        ),
        (
            Field("up_h", "MTTF", "h", "Mean time to failure, as simulated."),
            if_repaired(lambda at: sums.up.mean_h(at, "it never failed")),
        ),
        (given("given_up_h", "Given MTTF", "h"), if_repaired(lambda at: up_h[at])),
        (
            Field("down_h", "MTTR", "h", "Mean time to repair, as simulated."),
            if_repaired(lambda at: sums.down.mean_h(at, "it never failed")),
        ),
        (given("given_down_h", "Given MTTR", "h"), if_repaired(lambda at: down_h[at])),
        (
            Field("reversals", "Transitions", "", "Failures and repairs in all the years."),
            if_repaired(lambda at: int(sums.reversals[at])),
        ),
        (
            Field("elements", "Elements", holds="elements", for_scripts=True),
            lambda at: events[at].elements,
        ),
    ]
    rows = sorted(range(len(events)), key=lambda at: natural_order(events[at].title))
    note = "Each simulated figure stands before the one that it was drawn from."
    return table_of("cycles", "Simulated outage data", rows, columns, note, printed_rows=40)


def losses_table(case: Case, found: Estimates) -> ResultTable:
    names = Names(case.elements())

    def events(loss: LossEvent) -> list[Event]:
        return [found.job.system.events[at] for at in loss.events]

    def titles(loss: LossEvent) -> str:
        return listed(sorted(map(names.of_event, events(loss)), key=natural_order), 8) or "nothing"

    def elements(loss: LossEvent) -> tuple[str, ...]:
        return tuple(sorted({name for e in events(loss) for name in e.elements}, key=natural_order))

    columns: list[TableColumn[LossEvent]] = [
        (Field("year", "Year", help="Which of the simulated years."), lambda loss: loss.year),
        (
            Field("hour", "From hour", help="Counted from the start of the load profile."),
            lambda loss: loss.hour_in_year,
        ),
        (
            Field("duration_h", "Duration", "h", "How long the loss of load lasted.", digits=3),
            lambda loss: loss.hours,
        ),
        (
            Field(
                "peak_mw", "Most shed", "MW", "At the worst moment of this loss of load.", digits=3
            ),
            lambda loss: loss.peak_mw,
        ),
        (
            Field(
                "mwh",
                "Energy not supplied",
                "MWh",
                "Over the whole of this loss of load.",
                digits=3,
            ),
            lambda loss: loss.mwh,
        ),
        (Field("out", "Out at its worst", holds="text"), titles),
        (Field("elements", "Elements", holds="elements", for_scripts=True), elements),
        (
            Field("events", "Events", holds="text", for_scripts=True),
            lambda loss: tuple(map(key_of, events(loss))),
        ),
        (
            Field("profile_hour", "Hour of the profiles", for_scripts=True),
            lambda loss: loss.profile_hour + 1,
        ),
    ]
    losses = found.sums.worst if found.has_durations else ()
    note = Message(
        "The worst in {simulated_years}: examples, not forecasts.",
        simulated_years=counted(found.sums.years, "simulated year"),
    )
    return table_of(
        "worst_losses", "Worst losses", losses, columns, note, printed_rows=10, plays=True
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
    if (loading := found.sums.loading) is None:
        return [_overloads_table(np.empty(0, int), [], [], "")]
    basis = Message(
        "Under the scheduled dispatch, before any relief, in {years}.",
        years=counted(loading.years, "year"),
    )
    rated = _rated(found, loading)
    branches = [found.job.system.grid.edges[at].id for at in rated]
    counts = loading.cells * found.has_durations
    cells = np.flatnonzero(counts.sum(axis=0))
    overloads = _overloads_table(
        cells,
        [found.yearly(loading.joint, at) for at in cells.tolist()],
        (loading.joint.sums[cells] / counts.sum()).tolist(),
        Message("Of all the branches. {basis}", basis=basis),
    )
    rows, cells = np.nonzero(counts[rated])
    seen = counts[rated][rows, cells]
    per_year = HOURS_PER_YEAR / found.job.year_h / loading.years
    columns = [
        (_BRANCH, [branches[row] for row in rows]),
        *_cell_columns(cells),
        (
            Field("seen", "Seen", help="How many there were in all the simulated years."),
            seen.astype(int),
        ),
        (replace(_OVERLOADS, digits=2), seen * per_year),
    ]
    by_branch = table_of_columns(
        "branch_overloads", "Overloads by branch", columns, basis, grouped=True, printed_rows=0
    )
    return [overloads, _loading_table(branches, loading.hours[rated], basis), by_branch]


def _overloads_table(
    cells: Ints, yearly: list[Index], shares: list[float], note: str
) -> ResultTable:
    share = Field(
        "share", "Of the overloads", "", "The share that have this size and duration.", "share"
    )
    columns = [*_cell_columns(cells), (_OVERLOADS, yearly), (share, shares)]
    return table_of_columns("overloads", "Overloads", columns, note)


def _loading_table(branches: list[str], hours: Floats, basis: str) -> ResultTable:
    shares = np.add.reduceat(hours, _CLASS_STEPS, axis=1)
    shares /= shares.sum(axis=1, keepdims=True).clip(1e-200)
    percents = [100 * step // STEPS_TO_FULL for step in _CLASS_STEPS]
    meaning = "The share of the time at this percentage of the rating."
    by_class = (
        (Field(f"over_{percent}", name.strip(), "", meaning, "share"), column)
        for percent, name, column in zip(percents, _classes(percents, ""), shares.T, strict=True)
    )
    note = Message(
        "The share of its time in service at each loading, in percent of its rating. {basis}",
        basis=basis,
    )
    return table_of_columns(
        "loading",
        "Loading",
        [(_BRANCH, branches), *by_class],
        note,
        printed_rows=15,
        on_diagram=True,
    )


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
            tuple(_SIZES[::-1]),
            tuple(map(tuple, (yearly[::-1] * HOURS_PER_YEAR / found.job.year_h).tolist())),
        )
    lines = []
    names = Names(found.job.system.grid.edges)
    for at in _rated(found, loading)[:_CURVES]:
        over = 100 * loading.hours[at, ::-1].cumsum()[::-1] / loading.hours[at].sum()
        percents = 100 * np.arange(STEPS)[over > 0] / STEPS_TO_FULL
        name = names(found.job.system.grid.edges[at].id)
        lines.append(Line(name, tuple(percents.tolist()), tuple(over[over > 0].tolist())))
    if lines:
        yield LineChart(
            "Time above each loading",
            "Loading (% of the rating)",
            "% of the time",
            tuple(lines),
            log_y=True,
        )
