"""The data behind a result, as tables for its report."""

from relengine.model.elements import Branch, Component, Load, Switch
from relengine.model.outage_data import inherited, origin_of, outage_data
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.model.typical_figures import typical_note
from relengine.results.indices import COMMON_INDICES, field_of
from relengine.results.result import Field, ResultTable
from relresources.messages import Message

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
            _origin(case, c),
        )
        for c, d in data
        if d.unavailability
    ]
    note = "Elements that are not listed are taken as never failing."
    return ResultTable("outage_data", "Outage data", fields, rows, note, printed_rows=400)


def _origin(case: Case, component: Component) -> str:
    origin = origin_of(case, component)
    note = typical_note(component) if isinstance(component, Branch) else ""
    return (
        Message("{origin}. {note}", origin=origin, note=note) if origin and note else origin or note
    )


def loads_table(case: Case) -> ResultTable:
    columns = [Load.spec.column(n) for n in ("peak_mw", "average_mw", "customers", "cost_per_kwh")]
    fields = (
        Field("load", "Load", holds="elements"),
        _NAME,
        *map(field_of, columns),
    )
    in_service = case.in_service(Load)
    rows = [(load.id, load.name, *(load.cell(c.name) for c in columns)) for load in in_service]
    return ResultTable("load_data", "Load data", fields, rows, printed_rows=400)


def switching_data_table(case: Case) -> ResultTable:
    """With the figures of protection and maintenance, as far as any element has them."""
    names = "failure_rate active_failure_rate repair_h switching_h stuck_probability"
    components = [c for c in case.components() if c.in_service]
    values = [
        inherited(case, c) | {n: v for n, v in vars(c).items() if v is not None} for c in components
    ]
    columns = [
        Switch.spec.column(name)
        for name in (*names.split(), "maintenance_rate", "maintenance_h")
        if any(name in each for each in values)
    ]
    fields = (
        Field("element", "Element", holds="elements"),
        *map(field_of, columns),
        Field("origin", "Origin", help="Where its figures come from.", holds="text"),
    )
    rows = [
        (component.id, *(each.get(c.name) for c in columns), _origin(case, component))
        for component, each in zip(components, values, strict=True)
        if any(map(each.get, ("failure_rate", "maintenance_rate", "stuck_probability")))
    ]
    note = "Elements that are not listed are taken as never failing."
    return ResultTable("outage_data", "Outage data", fields, rows, note, printed_rows=400)


def common_modes_table(case: Case) -> ResultTable:
    fields = (
        Field("id", "Common mode", holds="text"),
        Field("elements", "Elements", holds="elements"),
        COMMON_INDICES["failure_rate"],
        COMMON_INDICES["repair_h"],
    )
    rows = [(m.id, m.elements, m.failure_rate, m.repair_h) for m in case[CommonMode]]
    return ResultTable("common_modes", "Common modes", fields, rows, printed_rows=400)
