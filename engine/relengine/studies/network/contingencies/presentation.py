"""The ranked outages, the sentence and the charts."""

from collections.abc import Iterator

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.model.project import Case
from relengine.results.figures import figure
from relengine.results.result import BarChart, Field, Headline, Index, Result, ResultTable, Value
from relengine.studies.common.load_points import worst_first
from relengine.studies.common.network import figures
from relengine.studies.common.network.replay import key_of
from relengine.studies.network.contingencies import in_ac
from relengine.studies.network.contingencies.screening import Screening
from relengine.studies.network.contingencies.totals import Totals
from relengine.words import counted, isolated, natural_order

_BARS = 12
_RISK = Field("risk_mwh", "Risk", "MWh", "Its chance times what it would lose over the period.")
_LEFT_OUT = Field("left_out_probability", "Chance left out", "", "Of all the states not listed.")
_HIGHEST = Field(
    "highest_loading", "Highest loading", "", "In any listed outage, before redispatch.", "share"
)
_COUNTS = (
    Field("outages", "Outages", "", "That were judged."),
    Field("overloading", "That overload", "", "At the peak, before redispatch."),
    Field("curtailing", "That lose load", "", "At the peak, after redispatch."),
)


def present(case: Case, totals: Totals, screening: Screening, flow: str, most_rows: int) -> Result:
    system, orders = totals.system, totals.listed.orders
    whole, areas, loads = figures.owner_indices(
        system, totals.lolp(), totals.edns_mw(), totals.lolf()
    )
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
    keys = (np.nan_to_num(screening.worst_loading), screening.curtailed_mw, totals.risks_mwh)
    ranked = np.lexsort([-key.astype(np.float32) for key in keys])  # Equal figures must tie.
    is_notable = (orders > 0) | screening.may_lose | (screening.overloads > 0)
    if ac := screening.ac:
        whole |= ac.indices(orders > 0, totals.listed.chances)
        is_notable |= (ac.violations > 0) | ~ac.is_converged
        is_sound = (
            ac.is_converged & (ac.violations + screening.overloads == 0) & ~screening.may_lose
        )
        ranked = ranked[np.lexsort((is_sound[ranked], ac.is_solved[ranked]))]
    ranked = ranked[is_notable[ranked]]
    tables = (
        _outages_table(totals, screening, ranked[:most_rows], len(ranked), has_flows),
        *_failures_tables(totals, screening),
        _orders_table(totals, screening, has_flows),
    )
    lost, deepest = whole["eens_mwh"], f"N-{orders.max()}"
    return Result(
        summary=_summary(totals, screening, counts, ranked, has_flows),
        subject=deepest,
        headlines=(
            Headline(
                f"Outages to {deepest}",
                f"{counts[0]:,}",
                figures.FLOW_WORDS[flow],
                "How many combinations of outages were judged.",
            ),
            *[
                Headline(
                    "Overload a branch",
                    f"{counts[1]:,}",
                    "before redispatch",
                    "The outages after which a flow exceeds its rating.",
                )
            ]
            * has_flows,
            *([ac.headline(orders > 0)] if ac else []),
            Headline(
                "Lose load",
                f"{counts[2]:,}",
                "after redispatch",
                "The outages after which load must be shed.",
            ),
            Headline(
                "Energy not supplied",
                f"{figure(lost.value or 0, 3)} MWh",
                "at least" if totals.left_out or totals.unsolved else lost.basis,
                "Expected energy lost in the period.",
            ),
            Headline(
                "States left out",
                f"{figure(100 * totals.left_out, 2)} %",
                "of the time",
                "The chance of the deeper or rarer outages, which were not judged.",
            ),
        ),
        system=whole,
        areas=areas,
        loads=loads,
        elements=_elements(case, totals, screening, has_flows),
        own_indices=(*figures.FIELDS, _LEFT_OUT, _HIGHEST, *_COUNTS, *in_ac.COUNTS),
        charts=tuple(_charts(totals, screening, ranked, loads))[:4],
        tables={table.key: table for table in tables},
        leading_table="contingencies",
        warnings=tuple(ac.warnings(_failed(totals, ac), totals.listed.chances) if ac else ()),
    )


def _failed(totals: Totals, ac: in_ac.AcFindings) -> dict[int, str]:
    return {row: _title(totals, row) for row in ac.failures(totals.listed.chances).tolist()}


def _failures_tables(totals: Totals, screening: Screening) -> Iterator[ResultTable]:
    if ac := screening.ac:
        rows: list[tuple[Value, ...]] = []
        for row, title in _failed(totals, ac).items():
            events = (totals.system.events[at] for at in totals.listed.sets[row] if at >= 0)
            shed_mw = float(screening.curtailed_mw[row])
            outcome = f"sheds {figure(shed_mw, 3)} MW" if shed_mw else "serves all load"
            chance = float(totals.listed.chances[row])
            rows.append(
                (
                    tuple(map(key_of, events)),
                    title,
                    chance,
                    outcome if ac.is_solved[row] else "no solution",
                )
            )
        yield ac.failures_table(rows)


def _title(totals: Totals, row: int) -> str:
    titles = (totals.system.events[at].title for at in totals.listed.sets[row].tolist() if at >= 0)
    return " + ".join(sorted(titles, key=natural_order)) or "nothing"


def _summary(
    totals: Totals, screening: Screening, counts: list[int], ranked: Ints, has_flows: bool
) -> str:
    outages, overloading, curtailing = counts
    overload = (
        f"{f'{overloading:,}' if overloading else 'none'} overload{'s' * (overloading < 2)} a "
        "branch and " * has_flows
    )
    if screening.ac:
        count = int(((screening.ac.violations > 0) & (totals.listed.orders > 0)).sum())
        voltage = (
            f"{f'{count:,}' if count else 'none'} break{'s' * (count < 2)} a voltage limit and "
        )
        overload = overload.replace(" and ", ", ") + voltage
    lose = f"{f'{curtailing:,}' if curtailing else 'none'} lose{'s' * (curtailing < 2)} load"
    sentence = f"Of {counted(outages, 'outage')}, {overload}{lose} at the peak"
    if screening.ac and (unsolved := int((~screening.ac.is_solved).sum())):
        sentence += f", and {counted(unsolved, 'state has', 'states have')} no AC solution"
    if not len(ranked) or not (lost_mw := float(screening.curtailed_mw[ranked[0]])):
        return f"{sentence}."
    worst = isolated(_title(totals, ranked[0]))
    return f"{sentence}; the gravest is {worst} out, which sheds {figure(lost_mw, 3)} MW."


def _outages_table(
    totals: Totals, screening: Screening, rows: Ints, count: int, has_flows: bool
) -> ResultTable:
    system, ac = totals.system, screening.ac
    fields = (
        Field("events", "Events", holds="text", for_scripts=True),
        Field("outage", "Outage", holds="text"),
        Field("probability", "Chance", "", "That just these are out.", digits=3),
        Field("curtailed_mw", "Shed", "MW", "At the peak, after redispatch."),
        _RISK,
        Field(
            "worst_loading",
            "Worst loading",
            "",
            "At the peak, before redispatch.",
            "share",
            for_scripts=not has_flows,
        ),
        Field("worst_branch", "On", holds="text", for_scripts=not has_flows),
        Field(
            "overloads", "Overloads", "", "Branches over their rating.", for_scripts=not has_flows
        ),
        *(in_ac.COLUMNS if ac else ()),
        Field("elements", "Elements", holds="elements", for_scripts=True),
    )
    cells: list[tuple[Value, ...]] = []
    for row in rows.tolist():
        events = [system.events[at] for at in sorted(totals.listed.sets[row].tolist()) if at >= 0]
        worst = system.grid.edges[screening.worst_edges[row]].id if has_flows else ""
        is_solved = ac is None or ac.is_solved[row]
        cells.append(
            (
                tuple(map(key_of, events)),
                _title(totals, row),
                float(totals.listed.chances[row]),
                float(screening.curtailed_mw[row]) if is_solved else None,
                float(totals.risks_mwh[row]) if is_solved else None,
                *(
                    (float(screening.worst_loading[row]), worst, int(screening.overloads[row]))
                    if not np.isnan(screening.worst_loading[row])
                    else (None,) * 3
                ),
                *(ac.cells(row) if ac else ()),
                tuple(dict.fromkeys(name for event in events for name in event.elements)),
            )
        )
    note = "By risk, then by the load shed, then by the loading."
    note += " The unsolved come first, and those that break no limit last." * bool(ac)
    note += f" The first {len(rows):,} of {count:,} are listed." * (len(rows) < count)
    return ResultTable("contingencies", "Outages", fields, cells, note, printed_rows=30, plays=True)


def _orders_table(totals: Totals, screening: Screening, has_flows: bool) -> ResultTable:
    orders = totals.listed.orders
    counted_ = (np.ones(len(orders)), screening.overloads > 0, screening.curtailed_mw > 0)
    columns = [np.bincount(orders, each).astype(int).tolist() for each in counted_]
    columns += [
        np.bincount(orders, each).tolist() for each in (totals.listed.chances, totals.risks_mwh)
    ]
    fields = [
        Field("order", "Out at once", help="How many outages overlap."),
        *_COUNTS,
        Field("probability", "Chance", help="The share of the time in such a state."),
        _RISK,
    ]
    if not has_flows:
        del fields[2], columns[1]
    rows = [(order, *cells) for order, cells in enumerate(zip(*columns, strict=True))]
    return ResultTable("orders", "By order", tuple(fields), rows)


def _elements(
    case: Case, totals: Totals, screening: Screening, has_flows: bool
) -> dict[str, dict[str, Index]]:
    """An outage's risk is shared equally among what is out."""
    system, sets, risks_mwh = totals.system, totals.listed.sets, totals.risks_mwh
    each_mwh = (risks_mwh / np.maximum(totals.listed.orders, 1)).repeat(sets.shape[1])
    by_event = np.bincount(sets.ravel() + 1, each_mwh, len(system.events) + 1)[1:] / (
        risks_mwh.sum() or 1
    )
    shares: dict[str, float] = {}
    for event, share in zip(system.events, by_event.tolist(), strict=True):
        shares[event.owner] = shares.get(event.owner, 0.0) + share
    found = {n: {"risk_share": Index(s, "approximate")} for n, s in shares.items() if case.find(n)}
    for at in np.flatnonzero(np.isfinite(system.grid.rating_mw) & has_flows).tolist():
        own = found.setdefault(system.grid.edges[at].id, {"risk_share": Index(0.0, "approximate")})
        own[_HIGHEST.key] = Index(float(screening.highest_loadings[at]))
    return worst_first(found, "risk_share")


def _charts(
    totals: Totals, screening: Screening, ranked: Ints, loads: dict[str, dict[str, Index]]
) -> Iterator[BarChart]:
    loadings = 100 * np.nan_to_num(screening.worst_loading)

    def of_outages(title: str, axis: str, values: Floats) -> Iterator[BarChart]:
        rows = ranked[np.argsort(-values[ranked].astype(np.float32), kind="stable")][:_BARS]
        if len(rows := rows[values[rows] > 0]):
            yield BarChart(
                title,
                axis,
                tuple(_title(totals, row) for row in rows),
                tuple(values[rows].tolist()),
            )

    yield from of_outages("The outages with the most risk", "MWh", totals.risks_mwh)
    yield from of_outages("The highest loadings before redispatch", "% of the rating", loadings)
    if ac := screening.ac:
        yield from ac.chart(ranked, lambda row: _title(totals, row))
    yield from of_outages("The most load shed at the peak", "MW", screening.curtailed_mw)
    yield from figures.worst_chart("Energy not supplied, by load", "MWh", loads, "eens_mwh")
