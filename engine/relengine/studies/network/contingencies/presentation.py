"""The ranked outages, the sentence and the charts."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from relengine.adequacy.figures import risk_headlines
from relengine.arrays import Floats, Ints, only_where
from relengine.model.project import Case
from relengine.results.figures import figure
from relengine.results.indices import per_year
from relengine.results.load_indices import worst_first
from relengine.results.overlay import HIGHEST_LOADING
from relengine.results.result import (
    BarChart,
    Field,
    Headline,
    Index,
    Indices,
    Result,
    ResultTable,
    TableColumn,
    WholeColumn,
    run_field,
    table_of,
    table_of_columns,
)
from relengine.simulation.contingencies.ranking import by_risk
from relengine.simulation.contingencies.screening import AcFindings, Screening
from relengine.simulation.contingencies.totals import ContingencyTotals
from relengine.simulation.events import Event, key_of
from relengine.simulation.indices import owner_indices
from relengine.studies.common.network import figures
from relengine.studies.network.contingencies import in_ac
from relengine.studies.network.contingencies.criterion import Criterion
from relresources.messages import Message, joined

_BARS = 12
_RISK = Field(
    "risk_mwh", "EENS", "MWh", "Its probability times what it would lose over the period."
)
_LEFT_OUT = run_field(
    "left_out_probability", "Probability left out", "", "Of all the states not listed."
)
_HIGHEST = Field(
    HIGHEST_LOADING, "Highest loading", "", "In any listed outage, before redispatch.", "share"
)
_EVENTS = Field("events", "Events", holds="text", for_scripts=True)
_OUTAGE = Field("outage", "Outage", holds="text")
_SHARE_OF_TIME = "The share of the time in such a state."
_SINGLES_NOTE = "Lines, transformers and units, one at a time. The worst violation comes first."
_COUNTS = (
    run_field("outages", "Contingencies", "", "That were evaluated."),
    run_field("overloading", "With an overload", "", "At the peak, before redispatch."),
    run_field("curtailing", "With load shed", "", "At the peak, after redispatch."),
)


def present(
    case: Case, totals: ContingencyTotals, screening: Screening, flow: str, most_rows: int
) -> Result:
    system = totals.system
    orders = totals.listed.orders
    whole, areas, loads = owner_indices(system, totals.lolp(), totals.edns_mw(), totals.lolf())
    has_flows = not np.isnan(screening.worst_loading).all()
    counts = [
        int((flags & (orders > 0)).sum())
        for flags in (True, screening.overloads > 0, screening.curtailed_mw > 0)
    ]
    whole |= {"lole_d": totals.lole_d(), _LEFT_OUT.key: Index(totals.left_out)}
    whole |= {
        f.key: Index(n)
        for f, n in zip(_COUNTS, counts, strict=True)
        if has_flows or f is not _COUNTS[1]
    }
    if ac := screening.ac:
        whole |= in_ac.indices(ac, orders > 0, totals.listed.chances)
    ranked = by_risk(totals, screening)
    criterion = Criterion(case, totals, screening)
    shown = np.union1d(ranked[:most_rows], criterion.rows[:most_rows])
    both = _outages_table(totals, screening, criterion, shown, has_flows)
    every, singles = (
        replace(both, rows=[both.rows[at] for at in shown.searchsorted(rows[:most_rows]).tolist()])
        for rows in (ranked, criterion.rows)
    )
    if np.isin(ranked, criterion.rows).all():  # The table of N-1 has them all.
        every = replace(every, printed_rows=0)
    tables = (
        replace(singles, key="n_1", title="N-1", note=_SINGLES_NOTE, printed_rows=20),
        replace(every, note=_ranking_note(len(every.rows), len(ranked), bool(ac))),
        *_failures_tables(totals, screening, criterion),
        _orders_table(totals, screening, has_flows),
    )
    deepest = f"N-{orders.max()}"
    studied = Headline(
        Message("Contingencies to {deepest}", deepest=deepest),
        f"{counts[0]:,}",
        figures.FLOW_WORDS[flow],
        "How many combinations of outages were evaluated.",
    )
    lost = risk_headlines(whole, "eens_mwh") if whole["eens_mwh"].value else ()
    return Result(
        summary=joined(criterion.sentences()),
        subject=Message("up to {deepest}", deepest=deepest),
        headlines=(*criterion.headlines(), *lost, studied)[:5],
        system=whole,
        areas=areas,
        loads=loads,
        elements=_elements(case, totals, screening, has_flows),
        own_indices=(*figures.FIELDS, _LEFT_OUT, _HIGHEST, *_COUNTS, *in_ac.COUNTS),
        charts=tuple(_charts(case, totals, screening, criterion, ranked, whole, loads))[:4],
        tables={table.key: table for table in tables},
        colours_by=_HIGHEST.key if has_flows else "",
        leading_table="n_1" if len(criterion.rows) else "contingencies",
        warnings=tuple(
            in_ac.warnings(ac, _failed(totals, criterion, ac), totals.listed.chances) if ac else ()
        ),
    )


def _failed(totals: ContingencyTotals, criterion: Criterion, ac: AcFindings) -> dict[int, str]:
    return {row: criterion.title(row) for row in ac.failures(totals.listed.chances).tolist()}


def _failures_tables(
    totals: ContingencyTotals, screening: Screening, criterion: Criterion
) -> Iterator[ResultTable]:
    if (ac := screening.ac) is None:
        return
    chances = totals.listed.chances

    def outcome(row: int) -> str:
        if not ac.is_solved[row]:
            return "no solution"
        if shed_mw := float(screening.curtailed_mw[row]):
            return Message("sheds {shed_mw} MW", shed_mw=figure(shed_mw, 3))
        return "serves all load"

    columns: list[TableColumn[int]] = [
        (_EVENTS, lambda row: tuple(map(key_of, _events(totals, row)))),
        (_OUTAGE, criterion.title),
        (Field("probability", "Probability", "", _SHARE_OF_TIME, digits=3), chances.item),
        (Field("outcome", "After correction", holds="text"), outcome),
    ]
    note = "The flow at the schedule does not converge, or no correction was found."
    rows = ac.failures(chances).tolist()
    yield table_of(
        "not_converged", "Not converged", rows, columns, note, printed_rows=30, plays=True
    )


def _events(totals: ContingencyTotals, row: int) -> list[Event]:
    return [totals.system.events[at] for at in sorted(totals.listed.sets[row].tolist()) if at >= 0]


def _ranking_note(listed: int, count: int, is_ac: bool) -> str:
    note = (
        "Every kind of outage that was evaluated, by EENS, then by the load shed, then by loading."
    )
    if is_ac:
        note += " The unsolved come first, and those that break no limit last."
    if listed < count:
        note += Message(" The first {shown:,} of {count:,} are listed.", shown=listed, count=count)
    return note


def _outages_table(
    totals: ContingencyTotals,
    screening: Screening,
    criterion: Criterion,
    rows: Ints,
    has_flows: bool,
) -> ResultTable:
    ac = screening.ac
    sets = [[at for at in own if at >= 0] for own in np.sort(totals.listed.sets[rows]).tolist()]
    events = totals.system.events
    is_solved = ac.is_solved[rows] if ac else np.ones(len(rows), bool)
    has_flow = ~np.isnan(screening.worst_loading[rows])
    worst = [
        totals.system.grid.edges[at].id if known else None
        for at, known in zip(screening.worst_edges[rows], has_flow, strict=True)
    ]
    of_flows = partial(Field, for_scripts=not has_flows)
    return table_of_columns(
        "contingencies",
        "All contingencies",
        [
            (_EVENTS, [tuple(map(criterion.keys.__getitem__, own)) for own in sets]),
            (_OUTAGE, map(criterion.title, rows.tolist())),
            (
                Field("probability", "Probability", "", "That just these are out.", digits=3),
                totals.listed.chances[rows],
            ),
            (
                Field("curtailed_mw", "Load shed", "MW", "At the peak, after redispatch."),
                only_where(is_solved, screening.curtailed_mw[rows]),
            ),
            (_RISK, only_where(is_solved, totals.risks_mwh[rows])),
            (
                of_flows(
                    "worst_loading",
                    "Highest loading",
                    "",
                    "At the peak, before redispatch.",
                    "share",
                ),
                only_where(has_flow, screening.worst_loading[rows]),
            ),
            (Field("worst_branch", "On", holds="text", for_scripts=True), worst),
            (
                of_flows("worst_branch_name", "On branch", holds="text"),
                [branch and criterion.names(branch) for branch in worst],
            ),
            (
                of_flows("overloads", "Overloads", "", "Branches over their rating."),
                only_where(has_flow, screening.overloads[rows]),
            ),
            *(in_ac.columns(ac, rows) if ac else ()),
            (
                Field("elements", "Elements", holds="elements", for_scripts=True),
                [
                    tuple(dict.fromkeys(name for at in own for name in events[at].elements))
                    for own in sets
                ],
            ),
        ],
        printed_rows=15,
        plays=True,
    )


def _orders_table(totals: ContingencyTotals, screening: Screening, has_flows: bool) -> ResultTable:
    orders = totals.listed.orders
    outages, overloading, curtailing = _COUNTS
    counts = np.bincount(orders)
    overloaded = np.bincount(orders, screening.overloads > 0).astype(int)
    columns: list[WholeColumn] = [
        (Field("order", "Order", help="How many outages overlap."), range(len(counts))),
        (outages, counts),
        *([(overloading, overloaded)] if has_flows else []),
        (curtailing, np.bincount(orders, screening.curtailed_mw > 0).astype(int)),
        (
            Field("probability", "Probability", "", _SHARE_OF_TIME),
            np.bincount(orders, totals.listed.chances),
        ),
        (_RISK, np.bincount(orders, totals.risks_mwh)),
    ]
    return table_of_columns("orders", "By order", columns)


def _elements(
    case: Case, totals: ContingencyTotals, screening: Screening, has_flows: bool
) -> dict[str, dict[str, Index]]:
    system = totals.system
    shares = totals.risk_shares()
    found = {n: {"risk_share": Index(s, "approximate")} for n, s in shares.items() if case.find(n)}
    for at in np.flatnonzero(np.isfinite(system.grid.rating_mw) & has_flows).tolist():
        own = found.setdefault(system.grid.edges[at].id, {"risk_share": Index(0.0, "approximate")})
        own[_HIGHEST.key] = Index(float(screening.highest_loadings[at]))
    if not totals.risks_mwh.any():
        return (
            worst_first({n: own for n, own in found.items() if _HIGHEST.key in own}, _HIGHEST.key)
            | found
        )
    return worst_first(found, "risk_share")


def _charts(
    case: Case,
    totals: ContingencyTotals,
    screening: Screening,
    criterion: Criterion,
    ranked: Ints,
    whole: Indices,
    loads: Mapping[str, Indices],
) -> Iterator[BarChart]:
    def of_outages(
        title: str, axis: str, among: Ints, values: Floats, limit: float | None = None
    ) -> Iterator[BarChart]:
        rows = among[np.argsort(-values[among].astype(np.float32), kind="stable")][:_BARS]
        if len(rows := rows[values[rows] > 0]):
            labels = tuple(map(criterion.title, rows))
            yield BarChart(title, axis, labels, tuple(values[rows].tolist()), limit=limit)

    singles = criterion.rows
    loadings = 100 * np.nan_to_num(screening.worst_loading)
    yield from of_outages(
        "Highest loading, by N-1 outage", "% of the rating", singles, loadings, 100
    )
    yield from of_outages("Load shed, by N-1 outage", "MW", singles, screening.curtailed_mw)
    if ac := screening.ac:
        yield from in_ac.chart(ac, singles, criterion.title)
    yield from of_outages("EENS by contingency", f"MWh{per_year(whole)}", ranked, totals.risks_mwh)
    yield from figures.loads_chart(case, whole, loads)
