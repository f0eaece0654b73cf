"""The indices that studies share, each defined once; and a case's column as a field."""

from typing import Literal

from relengine.model.columns import Column
from relengine.results.result import Field

COMMON_INDICES = {
    index.key: index
    for index in (
        Field("unavailability", "Unavailability", "", "Share of the time without supply."),
        Field("frequency", "Interruptions", "/yr", "Losses of supply a year."),
        Field("outage_h", "Time without supply", "h/yr", "Hours a year without supply."),
        Field("duration_h", "Mean duration", "h", "Mean length of one interruption."),
        Field("mttf_h", "MTTF", "h", "Mean time with supply between two interruptions."),
        Field("eens_mwh", "Energy not supplied", "MWh/yr", "Expected energy lost in a year."),
        Field("shortfall_mwh", "Energy lost to ratings", "MWh/yr", "Where a path is too weak."),
        Field("interruption_cost", "Interruption cost", "/yr", "The price of the energy lost."),
        Field("lolp", "LOLP", "", "The chance that the load is not met, over all its hours."),
        Field("edns_mw", "Demand not supplied", "MW", "Expected, over all the hours."),
        Field("lolf", "Losses of load", "/yr", "How often the load ceases to be met."),
        Field("lole_h", "LOLE, hours", "h", "Expected hours short in the period."),
        Field("lole_d", "LOLE, days", "d", "Expected days whose peak is not met."),
        Field("loep", "LOEP", "", "Energy not supplied, over the energy demanded."),
        Field("period_h", "Period", "h", "What the sums are over."),
        Field("saifi", "SAIFI", "/yr", "Interruptions a year for the average customer."),
        Field("saidi", "SAIDI", "h/yr", "Hours a year without supply for the average customer."),
        Field("caidi", "CAIDI", "h", "Mean length of a customer's interruption."),
        Field("asai", "ASAI", "", "Share of customer hours with supply.", "share", True),
        Field("availability", "Availability", "", "Share of the period in service.", "share", True),
        Field("forced_count", "Failures", "", "Forced outages that began in the period."),
        Field("forced_h", "Forced", "h", "Hours on forced outage in the period."),
        Field("planned_count", "Planned outages", "", "Planned outages that began in the period."),
        Field("planned_h", "Planned", "h", "Hours on planned outage in the period."),
        Field("failure_rate", "Failure rate", "/yr", "Failures per 8760 h in service."),
        Field("repair_h", "Repair time", "h", "Mean length of a forced outage."),
        Field(
            "forced_outage_rate",
            "Forced outage rate",
            help="Forced hours over the hours of the period that were not planned outage.",
        ),
    )
}


def field_of(column: Column) -> Field:
    """For a table of the case's own data."""
    holds: Literal["number", "text"] = "number" if column.is_numeric else "text"
    return Field(column.name, column.label, column.unit, column.help, holds)
