"""The data behind a result, as tables for its report."""

from relengine.model.elements import Branch, Component, Load, Switch
from relengine.model.outage_data import inherited, origin_of, outage_data
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.model.typical_figures import typical_note
from relengine.results.indices import COMMON_INDICES, attribute_columns, cell_column, field_of
from relengine.results.result import (
    Field,
    ResultTable,
    TableColumn,
    WholeColumn,
    table_of,
    table_of_columns,
)
from relresources.messages import joined

_NAME = Field("name", "Name", holds="text")
_ELEMENT = Field("element", "Element", holds="elements")
_ORIGIN = Field("origin", "Origin", help="Where its figures come from.", holds="text")
_OTHERS = "Elements that are not listed are taken as never failing."


def outage_data_table(case: Case) -> ResultTable:
    data = {c.id: outage_data(case, c) for c in case.components() if c.in_service}
    columns: list[TableColumn[Component]] = [
        (_ELEMENT, lambda c: c.id),
        (_NAME, lambda c: c.name or c.category),
        (COMMON_INDICES["failure_rate"], lambda c: data[c.id].failure_rate),
        (COMMON_INDICES["repair_h"], lambda c: data[c.id].repair_h),
        (
            Field("unavailability", "Unavailability", help="Share of the time on forced outage."),
            lambda c: data[c.id].unavailability,
        ),
        (_ORIGIN, lambda c: _origin(case, c)),
    ]
    failing = (c for c in case.components() if c.in_service and data[c.id].unavailability)
    return table_of("outage_data", "Outage data", failing, columns, _OTHERS, printed_rows=400)


def _origin(case: Case, component: Component) -> str:
    origin = origin_of(case, component)
    note = typical_note(component) if isinstance(component, Branch) else ""
    return joined([origin, note], ". ")


def loads_table(case: Case) -> ResultTable:
    figures = map(Load.spec.column, ("peak_mw", "average_mw", "customers", "cost_per_kwh"))
    columns: list[TableColumn[Load]] = [
        (Field("load", "Load", holds="elements"), lambda load: load.id),
        (_NAME, lambda load: load.name),
        *map(cell_column, figures),
    ]
    return table_of("load_data", "Load data", case.in_service(Load), columns, printed_rows=400)


def switching_data_table(case: Case) -> ResultTable:
    """With the figures of protection and maintenance, as far as any element has them."""
    names = "failure_rate active_failure_rate repair_h switching_h stuck_probability"
    values = {
        c.id: inherited(case, c) | {n: v for n, v in vars(c).items() if v is not None}
        for c in case.components()
        if c.in_service
    }
    causes = "failure_rate", "maintenance_rate", "stuck_probability"
    failing = [c for c in case.components() if c.in_service and any(map(values[c.id].get, causes))]
    figures = (
        (field_of(Switch.spec.column(name)), [values[c.id].get(name) for c in failing])
        for name in (*names.split(), "maintenance_rate", "maintenance_h")
        if any(name in each for each in values.values())
    )
    columns: list[WholeColumn] = [
        (_ELEMENT, [c.id for c in failing]),
        *figures,
        (_ORIGIN, [_origin(case, c) for c in failing]),
    ]
    return table_of_columns("outage_data", "Outage data", columns, _OTHERS, printed_rows=400)


def common_modes_table(case: Case) -> ResultTable:
    columns = attribute_columns(
        Field("id", "Common mode", holds="text"),
        Field("elements", "Elements", holds="elements"),
        COMMON_INDICES["failure_rate"],
        COMMON_INDICES["repair_h"],
    )
    return table_of("common_modes", "Common modes", case[CommonMode], columns, printed_rows=400)
