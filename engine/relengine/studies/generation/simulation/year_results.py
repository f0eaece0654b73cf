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
    WholeColumn,
    table_of_columns,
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
_LOLE = COMMON_INDICES["lole_h"]
_EENS = figures.FIELDS[0]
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
    within: list[WholeColumn] = [
        (Field("years", "At most, in", holds="text"), _SHARES.keys()),
        (_LOLE, [sums.quantile(HOURS, share) for share in _SHARES.values()]),
        (_EENS, [sums.quantile(ENERGY, share) for share in _SHARES.values()]),
    ]
    note = Message(
        "{percent:.3g} % of the years have no loss at all.",
        percent=100 * (1 - sums.events / sums.count),
    )
    tables = [table_of_columns("spread", "Spread between years", within, note)]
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
            *(Message("{low} to {high} h", low=a, high=b) for a, b in pairwise(edges)),
            Message("over {edge} h", edge=edges[-1]),
        )
        portions = (sums.durations / sums.durations.sum()).tolist()
        meaning = "The share of the losses of load that last this long."
        by_duration: list[WholeColumn] = [
            (Field("duration", "Duration", holds="text"), names),
            (Field("share", "Of the losses", "", meaning, "share"), portions),
        ]
        longest = Message("The longest lasted {longest_h:.3g} h.", longest_h=sums.longest_h)
        tables.append(table_of_columns("durations", "Durations", by_duration, longest))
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
        means = sums.sums / sums.passes
        by_year: list[WholeColumn] = [
            (Field("year", "Year", holds="text"), [str(first + at) for at in range(len(means))]),
            (_LOLE, means[:, HOURS]),
            (_EENS, means[:, ENERGY]),
        ]
        tables.append(table_of_columns("years", "By weather year", by_year))
    return charts, tables
