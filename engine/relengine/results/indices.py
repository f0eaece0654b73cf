"""The indices that studies share, each defined once; and a case's column as a field."""

from operator import attrgetter
from typing import Literal

from relengine.model.columns import Column
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.schema import Row
from relengine.results.result import Field, Indices, TableColumn, risk_field

_COST = "EENS priced at the value of lost load (VOLL)."
COMMON_INDICES = {
    index.key: index
    for index in (
        risk_field("unavailability", "Unavailability", "", "Share of the time without supply."),
        risk_field("frequency", "Interruption frequency", "/yr", "λ: losses of supply a year."),
        risk_field("outage_h", "Annual outage time", "h/yr", "U: hours a year without supply."),
        Field("duration_h", "Mean duration", "h", "Mean length of one interruption."),
        risk_field(
            "mttf_h", "MTTF", "h", "Mean time to failure: with supply, between interruptions."
        ),
        risk_field("eens_mwh", "EENS", "MWh/yr", "Expected energy not supplied."),
        Field(
            "shortfall_mwh", "EENS from partial loss", "MWh/yr",
            "The part of EENS that is shed from loads that still have a path.",
        ),
        risk_field("interruption_cost", "Interruption cost", "/yr", _COST),
        risk_field("lolp", "LOLP", "", "Loss of load probability, over all the hours."),
        risk_field("edns_mw", "EDNS", "MW", "Expected demand not supplied, over all the hours."),
        Field("lolf", "LOLF", "/yr", "Loss of load frequency."),
        risk_field("lole_h", "LOLE, hours", "h", "Loss of load expectation: hours with load shed."),
        risk_field(
            "lole_d", "LOLE, days", "d", "Loss of load expectation: days whose peak is not met."
        ),
        risk_field(
            "loep", "LOEP", "", "Loss of energy probability: EENS over the energy demanded."
        ),
        Field("period_h", "Period", "h", "What the sums are over."),
        risk_field("saifi", "SAIFI", "/yr", "System average interruption frequency index."),
        risk_field("saidi", "SAIDI", "h/yr", "System average interruption duration index."),
        Field("caidi", "CAIDI", "h", "Customer average interruption duration index."),
        risk_field("asai", "ASAI", "", "Average service availability index.", "share", True),
        risk_field(
            "availability", "Availability", "", "Share of the period in service.", "share", True
        ),
        Field("forced_count", "Failures", "", "Forced outages that began in the period."),
        Field("forced_h", "Forced", "h", "Hours on forced outage in the period."),
        Field("planned_count", "Planned outages", "", "Planned outages that began in the period."),
        Field("planned_h", "Planned", "h", "Hours on planned outage in the period."),
        Field("failure_rate", "Failure rate", "/yr", "Failures per 8760 h in service."),
        Field("repair_h", "MTTR", "h", "Mean time to repair."),
        Field(
            "forced_outage_rate", "FOR", "",
            "Forced outage rate: forced hours over the hours that were not planned outage.",
        ),
    )
}  # fmt: skip
_SPELLED_OUT = {
    "eens_mwh": "Energy not supplied (EENS)",
    "edns_mw": "Demand not supplied (EDNS)",
    "lolp": "Loss probability (LOLP)",
    "lolf": "Loss frequency (LOLF)",
    "lole_h": "Loss of load (LOLE)",
    "lole_d": "LOLE on daily peaks",
    "loep": "Energy share lost (LOEP)",
    "saifi": "Interruptions (SAIFI)",
    "saidi": "Outage time (SAIDI)",
}


def spelled_out(key: str) -> str:
    """A headline's label: the index's acronym, with a name so short that five fit in a row."""
    return _SPELLED_OUT.get(key) or COMMON_INDICES[key].label


def per_year(indices: Indices) -> str:
    """What ends the unit of a sum over the period: `/yr` if that is a year, or 52 weeks."""
    period_h = indices["period_h"].value or 0
    return "/yr" if abs(period_h / HOURS_PER_YEAR - 1) < 0.01 else ""


def field_of(column: Column) -> Field:
    """For a table of the case's own data."""
    holds: Literal["number", "text"] = "number" if column.is_numeric else "text"
    return Field(column.name, column.label, column.unit, column.help, holds)


def cell_column(column: Column) -> TableColumn[Row]:
    """A column of the case's own data, with its cells."""
    return field_of(column), lambda row: row.cell(column.name)


def attribute_columns(*fields: Field) -> list[TableColumn[object]]:
    """For things that have an attribute named as each field's key."""
    return [(field, attrgetter(field.key)) for field in fields]
