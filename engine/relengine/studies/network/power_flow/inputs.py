"""The data behind a power flow, as tables for its report."""

from relengine.model.elements import Branch, Bus, Element, Generator, Load, Shunt
from relengine.model.project import Case
from relengine.results.indices import cell_column
from relengine.results.result import Field, ResultTable, table_of

_COLUMNS: dict[type[Element], str] = {
    Branch: "from_bus to_bus r_pu x_pu b_pu tap shift_deg scheduled_mw rating_mw",
    Generator: "bus capacity_mw dispatch_mw voltage_pu qmin_mvar qmax_mvar",
    Load: "bus peak_mw peak_mvar",
    Bus: "kv vmin_pu vmax_pu shunt_mw shunt_mvar losses_mw",
    Shunt: "bus mvar",
}


def input_tables(case: Case) -> tuple[ResultTable, ...]:
    return tuple(_table(case, kind, names.split()) for kind, names in _COLUMNS.items())


def _table(case: Case, kind: type[Element], names: list[str]) -> ResultTable:
    """Without the columns that are empty throughout."""
    elements = case.in_service(kind)
    columns = [kind.spec.column(n) for n in names if any(e.cell(n) is not None for e in elements)]
    return table_of(
        f"{kind.spec.name}_data",
        kind.spec.label,
        elements,
        [
            (Field("element", "Element", holds="elements"), lambda e: e.id),
            *map(cell_column, columns),
        ],
        printed_rows=400,
    )
