"""What only whole years can tell: durations, the spread between years, and a store's credit."""

from itertools import pairwise

from relengine.adequacy import figures
from relengine.model.demand import Hours
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import (
    BarChart,
    Chart,
    Field,
    Line,
    LineChart,
    ResultTable,
)
from relengine.simulation.chronology.generation import ENERGY, HOURS
from relengine.simulation.chronology.generation_sums import DURATION_EDGES_H, YearSums
from relresources.messages import Message

FIELDS = (
    Field(
        "credit_mw",
        "Capacity credit (ELCC)",
        "MW",
        "The added load that restores the old EENS.",
    ),
)
_RISKS = COMMON_INDICES["lole_h"], figures.FIELDS[0]
_SHARES = {
    "Half of the years": 0.5,
    "9 years in 10": 0.9,
    "19 in 20": 0.95,
    "99 in 100": 0.99,
    "Every year drawn": 1.0,
}


def spread(
    sums: YearSums, hours: Hours, has_durations: bool
) -> tuple[list[Chart], list[ResultTable]]:
    if not sums.events:
        return [], []
    within = [
        (name, sums.quantile(HOURS, share), sums.quantile(ENERGY, share))
        for name, share in _SHARES.items()
    ]
    note = Message(
        "{percent:.3g} % of the years have no loss at all.",
        percent=100 * (1 - sums.events / sums.count),
    )
    tables = [
        ResultTable(
            "spread",
            "Spread between years",
            (Field("years", "At most, in", holds="text"), *_RISKS),
            within,
            note,
        )
    ]
    values, shares = sums.exceeded(ENERGY)
    curve = Line(
        "Years",
        tuple(values),
        tuple(100 * share for share in shares),
        "line" if len(values) > 1 else "points",
    )
    charts: list[Chart] = [
        LineChart(
            "Exceedance curve of the yearly loss",
            "Energy not supplied (MWh)",
            "% of the years",
            (curve,),
            log_x=True,
        )
    ]
    if has_durations:
        edges = DURATION_EDGES_H
        names = (
            Message("up to {edge} h", edge=edges[0]),
            *(Message("{a} to {b} h", a=a, b=b) for a, b in pairwise(edges)),
            Message("over {edge} h", edge=edges[-1]),
        )
        portions = (sums.durations / sums.durations.sum()).tolist()
        fields = (
            Field("duration", "Duration", holds="text"),
            Field(
                "share",
                "Of the losses",
                help="The share of the losses of load that last this long.",
                holds="share",
            ),
        )
        tables.append(
            ResultTable(
                "durations",
                "Durations",
                fields,
                list(zip(names, portions, strict=True)),
                Message("The longest lasted {longest_h:.3g} h.", longest_h=sums.longest_h),
            )
        )
        charts.append(
            BarChart(
                "Duration of loss of load",
                "% of the losses",
                names,
                tuple(100 * p for p in portions),
            )
        )
    if len(hours.years) > 1:
        first = hours.start.year if hours.start else 1
        rows = [
            (str(first + at), *means[:2])
            for at, means in enumerate((sums.sums / sums.passes).tolist())
        ]
        tables.append(
            ResultTable(
                "years", "By weather year", (Field("year", "Year", holds="text"), *_RISKS), rows
            )
        )
    return charts, tables
