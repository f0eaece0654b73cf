"""The data behind a result, as tables for its report."""

from relengine.model.elements import Load
from relengine.model.outage_data import origin_of, outage_data
from relengine.model.project import Case
from relengine.results.indices import COMMON_INDICES
from relengine.results.result import Field, ResultTable

_NAME = Field("name", "Name", holds="text")


def outage_data_table(case: Case) -> ResultTable:
    fields = (
        Field("element", "Element", holds="elements"),
        _NAME,
        COMMON_INDICES["failure_rate"],
        COMMON_INDICES["repair_h"],
        Field("unavailability", "Unavailability", help="Share of the time on forced outage."),
        Field("origin", "Origin", help="Where its figures come from.", holds="text"),
    )
    data = ((c, outage_data(case, c)) for c in case.components() if c.in_service)
    rows = [
        (
            c.id,
            c.name or c.category,
            d.failure_rate,
            d.repair_h,
            d.unavailability,
            origin_of(case, c),
        )
        for c, d in data
        if d.unavailability
    ]
    note = "Elements that are not listed are taken as never failing."
    return ResultTable("outage_data", "Outage data", fields, rows, note, printed_rows=400)


def loads_table(case: Case) -> ResultTable:
    columns = [Load.spec.column(n) for n in ("peak_mw", "average_mw", "customers", "cost_per_kwh")]
    fields = (
        Field("load", "Load", holds="elements"),
        _NAME,
        *(Field(column.name, column.label, column.unit, column.help) for column in columns),
    )
    in_service = (load for load in case[Load] if load.in_service)
    rows = [(load.id, load.name, *(load.cell(c.name) for c in columns)) for load in in_service]
    return ResultTable("load_data", "Load data", fields, rows, printed_rows=400)
