"""The cut-set study's words, charts and tables."""

from collections import Counter
from collections.abc import Iterator
from operator import itemgetter

from relengine.model.project import Case
from relengine.probability.connectivity.importance import Data, Importance, reliability_at
from relengine.results.figures import about
from relengine.results.load_indices import system_indices
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Index,
    Line,
    LineChart,
    Result,
    ResultTable,
    TableColumn,
    grouped_table,
    risk_field,
    table_of,
    table_of_columns,
)
from relengine.studies.common.exact_supply import CRITICALITY, bounds_warnings, criticalities
from relengine.studies.common.load_points import (
    missing_data_warnings,
    named,
    weakest_headlines,
    weakest_sentence,
)
from relengine.studies.common.names import Names
from relengine.studies.substation.cut_sets.load_point import LoadPoint
from relengine.words import counted, isolated, listed, natural_order
from relresources.messages import Message, joined

_BARS = 10
_LINES = 4
_MATRIX_ROWS = 100
_LOAD = Field("load", "Load", holds="elements")
_ELEMENTS = Field("elements", "Elements", holds="elements")
_TIMES = 10


def present(case: Case, points: list[LoadPoint], data: Data, mission_h: float) -> Result:
    points = sorted(
        points, key=lambda p: (-float(f"{p.unavailability:.9e}"), natural_order(p.load.id))
    )
    loads = {point.load.id: point.indices for point in points}
    system = system_indices([point.load for point in points], loads)
    shares = criticalities([point.loss for point in points], data)
    tables = (
        _cut_table(points),
        _importance_table(points),
        *_path_tables(points),
        _reliability_table(points, mission_h),
    )
    return Result(
        summary=_summary(case, points),
        headlines=weakest_headlines(case, loads, system),
        system=system,
        loads=loads,
        elements={
            element: {"criticality": share}
            for element, share in shares.items()
            if case.find(element)
        },
        own_indices=(
            CRITICALITY,
            risk_field(
                "reliability",
                f"R({mission_h:g} h)",
                "",
                "Probability of no interruption in that time.",
                with_nines=True,
            ),
            risk_field(
                "cut_sum_unavailability", "Cut-sum unavailability", "", "Over the listed cuts."
            ),
            risk_field("cut_sum_frequency", "Cut-sum frequency", "/yr", "Over the listed cuts."),
        ),
        charts=_charts(points, shares, mission_h, Names(case.elements())),
        tables={table.key: table for table in tables},
        warnings=tuple(_warnings(points)),
    )


def _summary(case: Case, points: list[LoadPoint]) -> str:
    worst = points[0]
    name = isolated(worst.load.title)
    if not worst.unavailability:
        return "No load ever loses supply: each has a path on which nothing can fail."
    if worst.unavailability == 1:
        return Message("{name} has no supply at all with these elements out of service.", name=name)
    sentence = weakest_sentence(worst.load, {point.load.id: point.indices for point in points})
    top = worst.importance[0]
    culprit = case.find(top.element)
    label = (
        named(culprit)
        if culprit
        else Message("the common mode {element}", element=isolated(top.element))
    )
    if not any(cut.elements == (top.element,) for cut in worst.cuts):
        label += ", out together with others,"
    share = "nearly all" if top.criticality >= 0.995 else f"{about(100 * top.criticality)} %"
    if top.criticality > 1 - 1e-12:
        return Message(
            "{sentence}; {label} accounts for all of its outage time.",
            sentence=sentence,
            label=label,
        )
    return Message(
        "{sentence}; {label} accounts for {share} of its outage time.",
        sentence=sentence,
        label=label,
        share=share,
    )


def _charts(
    points: list[LoadPoint], shares: dict[str, Index], mission_h: float, names: Names
) -> tuple[Chart, ...]:
    worst = points[0]
    elements = list(shares)[:_BARS]
    cuts = worst.cuts[:_BARS]
    loads = points[:_BARS]
    bars = (
        BarChart(
            "Criticality of the elements",
            "Criticality over all loads (%)",
            tuple(elements),
            tuple(100 * (shares[element].value or 0) for element in elements),
        ),
        BarChart(
            Message("Likeliest cut sets of {load}", load=worst.load.title),
            "Share of its unavailability (%)",
            tuple(joined(map(names, cut.elements), " + ") for cut in cuts),
            tuple(100 * cut.unavailability / worst.unavailability for cut in cuts),
        ),
        BarChart(
            "Annual outage time by load point",
            "h/yr",
            tuple(point.load.id for point in loads),
            tuple(point.indices["outage_h"].value or 0 for point in loads if len(loads) > 1),
        ),
    )
    hours = tuple(mission_h * step / 50 for step in range(51))
    lines = tuple(
        Line(point.load.id, hours, tuple(reliability_at(t, mttf_h) for t in hours))
        for point in points[:_LINES]
        if (mttf_h := point.indices["mttf_h"].value)
    )
    curve = LineChart("Reliability function R(t)", "Time (h)", "R(t)", lines)
    drawn: list[Chart] = [chart for chart in bars if any(chart.values)]
    drawn += [curve] if lines else []
    return names.in_charts(drawn)


def _cut_table(points: list[LoadPoint]) -> ResultTable:
    cuts = [cut for point in points for cut in point.cuts]
    return table_of_columns(
        "cut_sets",
        "Minimal cut sets",
        [
            (_LOAD, [point.load.id for point in points for _ in point.cuts]),
            (_ELEMENTS, [cut.elements for cut in cuts]),
            (
                Field("order", "Order", "", "How many elements must be out together."),
                [len(cut.elements) for cut in cuts],
            ),
            (
                Field("share", "Share", "", "Its unavailability over the load's.", "share"),
                [cut.unavailability / p.unavailability for p in points for cut in p.cuts],
            ),
            (
                Field(
                    "unavailability", "Unavailability", "", "Share of the time that all are out."
                ),
                [cut.unavailability for cut in cuts],
            ),
            (
                Field("frequency", "Frequency", "/yr", "How often all of them come to be out."),
                [cut.frequency for cut in cuts],
            ),
            (
                Field("duration_h", "Duration", "h", "Mean time until the first is back."),
                [cut.duration_h for cut in cuts],
            ),
        ],
        "A load loses supply when all the elements of one of its cut sets are out.",
        grouped=True,
        printed_rows=8,
        on_diagram=True,
    )


def _importance_table(points: list[LoadPoint]) -> ResultTable:
    columns: list[TableColumn[Importance]] = [
        (Field("element", "Element", holds="elements"), lambda i: i.element),
        (
            Field("birnbaum", "Birnbaum", "", "Q with it down, less Q with it up."),
            lambda i: i.birnbaum,
        ),
        (CRITICALITY, lambda i: i.criticality),
        (
            Field(
                "fussell_vesely", "Fussell-Vesely", "", "Share of the listed cuts' sum.", "share"
            ),
            lambda i: i.fussell_vesely,
        ),
        (
            Field(
                "risk_achievement_worth", "Risk achievement worth", "", "Q with it down, over Q."
            ),
            lambda i: i.risk_achievement_worth,
        ),
    ]
    by_load = {point.load.id: point.importance for point in points}
    note = "High criticality: worth improving. High achievement worth: risky to take out."
    return grouped_table(
        "importance", "Importance", _LOAD, by_load, columns, note, printed_rows=5, on_diagram=True
    )


def _path_tables(points: list[LoadPoint]) -> Iterator[ResultTable]:
    number = Field("path", "Path", help="Its number, in the order found.")
    paths = {
        point.load.id: list(enumerate(sorted(point.paths.listed, key=lambda p: (len(p), p)), 1))
        for point in points
    }
    yield grouped_table(
        "paths",
        "Paths",
        _LOAD,
        paths,
        [(number, itemgetter(0)), (_ELEMENTS, itemgetter(1))],
        "From a source to the load. Only elements that can fail are named.",
        printed_rows=4,
        on_diagram=True,
    )
    yield grouped_table(
        "incidence",
        "Incidence matrix",
        _LOAD,
        {load: own[:_MATRIX_ROWS] for load, own in paths.items()},
        [(number, itemgetter(0)), (Field("entries", "", holds="elements"), itemgetter(1))],
        Message(
            "1 where the path holds the element; the first {matrix_rows} paths at most.",
            matrix_rows=_MATRIX_ROWS,
        ),
        matrix=True,
        printed_rows=16,
        on_diagram=True,
    )
    columns: list[TableColumn[LoadPoint]] = [
        (_LOAD, lambda p: p.load.id),
        (
            Field("paths", "Minimal paths", "", "Empty where there are too many to count."),
            lambda p: p.paths.total,
        ),
        (
            Field(
                "cut_sets",
                "Cut sets listed",
                "",
                "Its minimal cut sets, up to the order asked for.",
            ),
            lambda p: len(p.cuts),
        ),
        (Field("by_order", "By order", holds="text"), _by_order),
    ]
    yield table_of("counts", "Counts", points, columns, printed_rows=60)


def _reliability_table(points: list[LoadPoint], mission_h: float) -> ResultTable:
    hours = [mission_h * step / _TIMES for step in range(1, _TIMES + 1)]
    curves = {
        point.load.id: [(t, reliability_at(t, mttf_h)) for t in hours]
        for point in points
        if (mttf_h := point.indices["mttf_h"].value)
    }
    chance = "Probability of no interruption in that time."
    columns: list[TableColumn[tuple[float, float]]] = [
        (Field("time_h", "Time", "h", "From a moment with supply."), itemgetter(0)),
        (Field("reliability", "R(t)", "", chance, digits=6), itemgetter(1)),
        (Field("unreliability", "1 − R(t)", "", "Of one or more."), lambda row: 1 - row[1]),
    ]
    return grouped_table(
        "reliability", "Reliability against time", _LOAD, curves, columns, printed_groups=1
    )


def _by_order(point: LoadPoint) -> str:
    orders = Counter(len(cut.elements) for cut in point.cuts)
    return joined(
        (
            Message("{count:,} of order {order}", count=orders[order], order=order)
            for order in sorted(orders)
        ),
        ", ",
    )


def _warnings(points: list[LoadPoint]) -> list[str]:
    def those(chosen: list[LoadPoint]) -> str:
        return Message(
            "{loads} ({names})",
            loads=counted(len(chosen), "load"),
            names=listed((p.load.title for p in chosen), 4),
        )

    warnings = []
    if dead := [point for point in points if point.paths.total == 0]:
        warnings.append(
            Message(
                "With these elements out of service, no source reaches {loads}.", loads=those(dead)
            )
        )
    if cut_short := [p for p in points if p.paths.total != len(p.paths.listed)]:
        warnings.append(
            Message(
                "Only the first {count:,} paths are listed for {loads}. The figures count them "
                "all.",
                count=len(cut_short[0].paths.listed),
                loads=those(cut_short),
            )
        )
    warnings += bounds_warnings({point.load.id: point.loss for point in points})
    return [*warnings, *missing_data_warnings([point.load for point in points])]
