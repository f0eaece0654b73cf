"""The data behind a power flow, as tables for its report."""

from relengine.model.elements import Branch, Bus, Element, Generator, Load, Shunt
from relengine.model.project import Case
from relengine.results.indices import field_of
from relengine.results.result import Field, ResultTable

_COLUMNS: dict[type[Element], str] = {
    Branch: "from_bus to_bus r_pu x_pu b_pu tap shift_deg scheduled_mw rating_mw",
    Generator: "bus capacity_mw dispatch_mw voltage_pu qmin_mvar qmax_mvar",
    Load: "bus peak_mw peak_mvar",
    Bus: "kv vmin_pu vmax_pu shunt_mw shunt_mvar",
    Shunt: "bus mvar",
}


def input_tables(case: Case) -> tuple[ResultTable, ...]:
    return tuple(_table(case, kind, names.split()) for kind, names in _COLUMNS.items())


def _table(case: Case, kind: type[Element], names: list[str]) -> ResultTable:
    """Without the columns that are empty throughout."""
    elements = case.in_service(kind)
    columns = [kind.spec.column(n) for n in names if any(e.cell(n) is not None for e in elements)]
    fields = (
        Field("element", "Element", holds="elements"),
        *map(field_of, columns),
    )
    rows = [(element.id, *(element.cell(c.name) for c in columns)) for element in elements]
    return ResultTable(f"{kind.spec.name}_data", kind.spec.label, fields, rows, printed_rows=400)
