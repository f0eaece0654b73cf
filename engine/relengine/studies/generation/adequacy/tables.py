"""The capacity table, the risk through the year, and the stations' two models."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from relengine.adequacy.figures import FIELDS, MONTHS
from relengine.adequacy.models import Station
from relengine.adequacy.risk import ByHour, by_month_and_hour
from relengine.adequacy.system import System
from relengine.adequacy.units import HEADER, rows_by_unit
from relengine.arrays import Floats
from relengine.model.demand import Hours
from relengine.model.project import Case
from relengine.model.unit_models import PlantPart
from relengine.probability.capacity import CapacityTable, UnitStates
from relengine.results.indices import COMMON_INDICES, attribute_columns
from relengine.results.result import (
    Field,
    HeatMap,
    ResultTable,
    TableColumn,
    WholeColumn,
    grouped_table,
    table_of,
    table_of_columns,
)
from relresources.messages import Message, joined

_LOLE = COMMON_INDICES["lole_h"]
_EENS = FIELDS[0]
_MOST_ROWS = 5000


def capacity_rows(table: CapacityTable, system: System) -> ResultTable:
    """The highest level first."""
    count = len(table.chances)
    notes = []
    kept = np.unique(np.linspace(0, count - 1, min(count, _MOST_ROWS)).round().astype(int))
    if len(kept) < count:
        notes.append(
            Message(
                "Its {count:,} levels are shown in {bands:,} bands, each by its top.",
                count=count,
                bands=len(kept),
            )
        )
    if any(unit.generator.profile for unit in system.units):
        notes.append("Units with a profile are not in it.")
    installed_mw = sum(unit.capacity_mw for unit in system.units if not unit.generator.profile)
    chances = np.add.reduceat(table.chances, np.append(0, kept[:-1] + 1))
    at_most = "The probability that no more than this is available."
    columns = [
        (
            Field("outage_mw", "Capacity out", "MW", "The capacity on forced outage."),
            (installed_mw - table.levels_mw[kept]).round(6),
        ),
        (
            Field("capacity_mw", "Available", "MW", "The installed capacity less what is out."),
            table.levels_mw[kept],
        ),
        (
            Field(
                "probability", "Probability", "", "The share of the time in this state.", digits=6
            ),
            chances,
        ),
        (
            Field("cumulative_probability", "Cumulative probability", "", at_most, digits=6),
            table.sums[0, kept + 1].clip(max=1),
        ),
    ]
    if not system.without_repair_times:
        often = Field(
            "cumulative_frequency", "Cumulative frequency", "/yr", "Of falling to that or less."
        )
        columns.append((often, np.append(table.sums[2, kept[:-1] + 1], 0).clip(0)))
    falling = [(field, values[::-1]) for field, values in columns]
    title = "Capacity outage table (COPT)"
    return table_of_columns(
        "capacity_table", title, falling, joined(notes), printed_rows=40, is_spread=True
    )


def risk_by_time(hours: Hours, risk: ByHour) -> tuple[list[ResultTable], HeatMap | None]:
    if hours.is_constant:
        return [], None
    lole_h, eens_mwh = by_month_and_hour(risk, hours)
    months = np.unique(hours.months[hours.day_starts]).tolist()
    clock = tuple(f"{hour:02}" for hour in range(24))
    names = tuple(MONTHS[month] for month in months)
    by_month: list[WholeColumn] = [
        (Field("month", "Month", holds="text"), names),
        (_LOLE, lole_h[months].sum(axis=1)),
        (_EENS, eens_mwh[months].sum(axis=1)),
    ]
    by_hour: list[WholeColumn] = [
        (Field("hour", "Hour from", holds="text"), clock),
        (_LOLE, lole_h.sum(axis=0)),
        (_EENS, eens_mwh.sum(axis=0)),
    ]
    tables = [
        table_of_columns("months", "By month", by_month),
        table_of_columns("hours", "By hour", by_hour),
        _years_table(hours, risk),
    ]
    values = tuple(map(tuple, lole_h[months].tolist()))
    return tables, HeatMap("LOLE by month and hour", "Hour of the day", clock, names, values)


def _years_table(hours: Hours, risk: ByHour) -> ResultTable:
    years = hours.years if len(hours.years) > 1 else ()
    first = hours.start.year if hours.start else 1
    days = hours.day_starts

    def total(values: Floats) -> float:
        return hours.step_h * float(values.sum())

    columns: list[TableColumn[range]] = [
        (Field("year", "Year", holds="text"), lambda y: str(first + years.index(y))),
        (COMMON_INDICES["lole_d"], lambda y: total(risk.days[(days >= y.start) & (days < y.stop)])),
        (_LOLE, lambda y: total(risk.lolp[y.start : y.stop])),
        (_EENS, lambda y: total(risk.edns_mw[y.start : y.stop])),
    ]
    return table_of("years", "By weather year", years, columns)


def stations_of(case: Case, system: System) -> dict[str, Station]:
    parts = rows_by_unit(case, PlantPart)
    headers = (unit for unit in system.units if unit.model == HEADER)
    return {unit.id: Station(parts[unit.id], unit.generator.capacity_mw) for unit in headers}


def station_tables(stations: dict[str, Station]) -> Iterator[ResultTable]:
    name = Field("station", "Station", holds="elements")
    equivalents = {key: station.equivalent() for key, station in stations.items()}
    chance = partial(Field, digits=6)
    columns: list[TableColumn[str]] = [
        (name, lambda key: key),
        (
            Field("units", "Equal units", help="How many two-state units stand for the station."),
            lambda key: equivalents[key].count_of_units,
        ),
        (
            Field("unit_mw", "Each", "MW", "The capacity of one of those units."),
            lambda key: equivalents[key].unit_mw,
        ),
        (
            chance("outage_rate", "FOR", help="The forced outage rate of one of those units."),
            lambda key: equivalents[key].outage_rate,
        ),
        (
            chance("turbines_up", "At", help="The probability that all the turbines are up."),
            lambda key: equivalents[key].turbines_up,
        ),
        (
            chance(
                "boilers_enough", "Ab", help="The probability that the boilers up can feed them."
            ),
            lambda key: equivalents[key].boilers_enough,
        ),
    ]
    note = "The equivalent keeps only the probability of full output."
    yield table_of("stations", "Equivalents", stations, columns, note)
    of_levels = attribute_columns(
        Field("capacity_mw", "Output", "MW", "What the station can give."),
        Field("exact", "Exact", help="From every state of its boilers and turbines."),
        Field("equivalent", "Equivalent", help="From the equal units that stand for it."),
    )
    levels = {key: _levels(station) for key, station in stations.items()}
    note = "The cumulative probability: of that output or less."
    yield grouped_table("station_states", "Station states", name, levels, of_levels, note)


class _Level(NamedTuple):
    capacity_mw: float
    exact: float
    equivalent: float


def _levels(station: Station) -> Iterator[_Level]:
    exact = station.exact()
    equivalent = station.of_equal_units()

    def at_most(model: UnitStates, level_mw: float) -> float:
        states = zip(model.levels_mw, model.chances, strict=True)
        return sum((p for mw, p in states if round(mw, 6) <= level_mw), 0.0)

    levels_mw = {round(mw, 6) for mw in (*exact.levels_mw, *equivalent.levels_mw)}
    for mw in sorted(levels_mw, reverse=True):
        yield _Level(mw, exact=at_most(exact, mw), equivalent=at_most(equivalent, mw))
