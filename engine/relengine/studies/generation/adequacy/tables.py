"""The capacity table, the risk through the year, and the stations' two models."""

from collections.abc import Iterator

import numpy as np

from relengine.adequacy.figures import FIELDS, MONTHS
from relengine.adequacy.models import Station
from relengine.adequacy.risk import ByHour
from relengine.adequacy.system import System
from relengine.adequacy.units import HEADER, rows_by_unit
from relengine.model.demand import Hours
from relengine.model.project import Case
from relengine.model.unit_models import PlantPart
from relengine.probability.capacity import CapacityTable
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import ColumnRows, Field, HeatMap, ResultTable, Value
from relresources.messages import Message, joined

_RISKS = COMMON_INDICES["lole_h"], FIELDS[0]
_MOST_ROWS = 5000


def capacity_rows(table: CapacityTable, system: System) -> ResultTable:
    """The highest level first."""
    count = len(table.chances)
    notes = []
    kept = np.unique(np.linspace(0, count - 1, min(count, _MOST_ROWS)).round().astype(int))
    if len(kept) < count:
        notes.append(
            Message(
                "Its {count:,} levels are shown in {count2:,} bands, each by its top.",
                count=count,
                count2=len(kept),
            )
        )
    if any(unit.generator.profile for unit in system.units):
        notes.append("Units with a profile are not in it.")
    installed_mw = sum(unit.capacity_mw for unit in system.units if not unit.generator.profile)
    chances = np.add.reduceat(table.chances, np.append(0, kept[:-1] + 1))
    columns = {
        Field("outage_mw", "Capacity out", "MW", "The capacity on forced outage."): (
            installed_mw - table.levels_mw[kept]
        ).round(6),
        Field(
            "capacity_mw", "Available", "MW", "The installed capacity less what is out."
        ): table.levels_mw[kept],
        Field(
            "probability", "Probability", help="The share of the time in this state.", digits=6
        ): chances,
        Field(
            "cumulative_probability",
            "Cumulative probability",
            help="The probability that no more than this is available.",
            digits=6,
        ): table.sums[0, kept + 1].clip(max=1),
    }
    if not system.without_repair_times:
        often = np.append(table.sums[2, kept[:-1] + 1], 0).clip(0)
        columns[
            Field(
                "cumulative_frequency", "Cumulative frequency", "/yr", "Of falling to that or less."
            )
        ] = often
    rows = ColumnRows([column[::-1] for column in columns.values()])
    return ResultTable(
        "capacity_table",
        "Capacity outage table (COPT)",
        tuple(columns),
        rows,
        joined(notes),
        printed_rows=40,
        is_spread=True,
    )


def risk_by_time(hours: Hours, risk: ByHour) -> tuple[list[ResultTable], HeatMap | None]:
    if hours.is_constant:
        return [], None
    cell = 24 * hours.months + hours.moments.astype(np.intp) % 24
    lole_h, eens_mwh = (
        hours.per_year * np.bincount(cell, v, 288).reshape(12, 24) for v in risk[:2]
    )
    months = np.unique(hours.months[hours.day_starts]).tolist()
    clock = tuple(f"{hour:02}" for hour in range(24))
    by_month = [(MONTHS[m], float(lole_h[m].sum()), float(eens_mwh[m].sum())) for m in months]
    by_hour = list(
        zip(clock, lole_h.sum(axis=0).tolist(), eens_mwh.sum(axis=0).tolist(), strict=True)
    )
    tables = [
        ResultTable(
            "months", "By month", (Field("month", "Month", holds="text"), *_RISKS), by_month
        ),
        ResultTable(
            "hours", "By hour", (Field("hour", "Hour from", holds="text"), *_RISKS), by_hour
        ),
        ResultTable(
            "years",
            "By weather year",
            (Field("year", "Year", holds="text"), COMMON_INDICES["lole_d"], *_RISKS),
            list(_years(hours, risk)),
        ),
    ]
    values = tuple(map(tuple, lole_h[months].tolist()))
    names = tuple(MONTHS[month] for month in months)
    return tables, HeatMap("LOLE by month and hour", "Hour of the day", clock, names, values)


def _years(hours: Hours, risk: ByHour) -> Iterator[tuple[Value, ...]]:
    for number, year in enumerate(hours.years) if len(hours.years) > 1 else ():
        days = risk.days[(hours.day_starts >= year.start) & (hours.day_starts < year.stop)]
        parts = days, risk.lolp[year.start : year.stop], risk.edns_mw[year.start : year.stop]
        name = hours.start.year + number if hours.start else number + 1
        yield str(name), *(hours.step_h * float(part.sum()) for part in parts)


def stations_of(case: Case, system: System) -> dict[str, Station]:
    parts = rows_by_unit(case, PlantPart)
    headers = (unit for unit in system.units if unit.model == HEADER)
    return {unit.id: Station(parts[unit.id], unit.generator.capacity_mw) for unit in headers}


def station_tables(stations: dict[str, Station]) -> Iterator[ResultTable]:
    name = Field("station", "Station", holds="elements")
    fields = (
        name,
        Field("units", "Equal units", help="How many two-state units stand for the station."),
        Field("unit_mw", "Each", "MW", "The capacity of one of those units."),
        Field(
            "outage_rate",
            "FOR",
            help="The forced outage rate of one of those units.",
            digits=6,
        ),
        Field("turbines_up", "At", help="The probability that all the turbines are up.", digits=6),
        Field(
            "boilers_enough",
            "Ab",
            help="The probability that the boilers up can feed them.",
            digits=6,
        ),
    )
    note = "The equivalent keeps only the probability of full output."
    yield ResultTable(
        "stations", "Equivalents", fields, [(n, *s.equivalent()) for n, s in stations.items()], note
    )
    rows: list[tuple[Value, ...]] = []
    for station_id, station in stations.items():
        models = [
            dict(zip(s.levels_mw, s.chances, strict=True))
            for s in (station.exact(), station.of_equal_units())
        ]
        for level_mw in sorted({round(mw, 6) for model in models for mw in model}, reverse=True):
            at_most = (
                sum((p for mw, p in m.items() if round(mw, 6) <= level_mw), 0.0) for m in models
            )
            rows.append((station_id, level_mw, *at_most))
    states = (
        name,
        Field("capacity_mw", "Output", "MW", "What the station can give."),
        Field("exact", "Exact", help="From every state of its boilers and turbines."),
        Field("equivalent", "Equivalent", help="From the equal units that stand for it."),
    )
    note = "The cumulative probability: of that output or less."
    yield ResultTable("station_states", "Station states", states, rows, note, grouped=True)
