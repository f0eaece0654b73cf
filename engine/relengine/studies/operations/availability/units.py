"""The table of the generating units' performance."""

import numpy as np

from relengine.operations.availability.ledger import Ledger
from relengine.operations.availability.units import UnitHours, UnitSweep
from relengine.operations.period import Period
from relengine.results.result import Field, ResultTable, Value, table_of_columns
from relengine.words import natural_order

_FIELDS = (
    Field("element", "Unit", holds="elements"),
    Field("capacity_mw", "Capacity", "MW", "The most that it can give or carry."),
    Field("af", "AF", "", "Availability factor: hours available, over the period's.", "share"),
    Field("eaf", "EAF", "", "Equivalent availability factor: AF less the deratings.", "share"),
    Field("for", "FOR", "", "Forced outage rate: over the forced and service hours.", "share"),
    Field("efor", "EFOR", "", "Equivalent forced outage rate: with forced deratings.", "share"),
    Field("eford", "EFORd", "", "EFOR on demand: over the hours in which it was needed.", "share"),
    Field("service_h", "In service", "h", "The hours of the period that were not outage."),
    Field("reserve_h", "In reserve", "h", "Sound, but not needed."),
    Field("equivalent_derated_h", "Derated", "h", "As hours of full outage."),
)


def units_table(ledger: Ledger, period: Period) -> ResultTable:
    history = ledger.history
    members = ledger.members
    starts, ends = history.bounds(period)
    units = np.flatnonzero(members.is_unit & (ends > starts)).tolist()
    rows: list[dict[str, Value]] = []
    rated = []
    states = UnitSweep(history.rows, history.is_forced, history.is_out)
    for unit in sorted(units, key=lambda at: natural_order(members.names[at])):
        capacity_mw = float(members.capacity_mw[unit]) or np.nan
        hours = states.hours_of(unit, starts[unit], ends[unit], capacity_mw)
        if capacity_mw > 0:
            rated.append((capacity_mw, hours))
        rows.append(
            {
                "element": members.names[unit],
                "capacity_mw": capacity_mw if capacity_mw > 0 else None,
                **hours.shares(),
                "service_h": hours.service_h,
                "reserve_h": hours.reserve_h,
                "equivalent_derated_h": None if np.isnan(hours.derated_h) else hours.derated_h,
            }
        )
    note = ""
    if len(rated) > 1:
        fleet = UnitHours.weighted(rated)
        rows.insert(
            0, {"element": "All", "capacity_mw": sum(mw for mw, _ in rated), **fleet.shares()}
        )
        note = "The first row weights the units by their capacity."
    columns = [(field, [row.get(field.key) for row in rows]) for field in _FIELDS]
    return table_of_columns("units", "Units", columns, note, printed_rows=200)
