"""Scenarios follow an id, or a station's name, that is changed."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.scenario_tables import DIFFERENCE_TYPES, Difference
from relengine.model.scenarios.rows import spec_of
from relengine.model.schema import TableSpec
from relengine.model.symbols import StationBox
from relengine.model.tables import Table
from relengine.model.text import squeezed


def with_ids_renamed(
    project: Project, names: Mapping[str, str], scenario: str = "", of: TableSpec | None = None
) -> Project:
    """In one scenario, or in all. The ids are those of elements, or else of the table `of`."""
    is_of_elements = of is None or of.row_type in ELEMENT_TYPES
    targets = {of.name} if of and not is_of_elements else set()
    targets = targets or {"elements", *(kind.spec.name for kind in ELEMENT_TYPES)}

    def renamed(row: Difference) -> Difference:
        spec = spec_of(project.case, row)
        if spec is None:
            return replace(row, id=names.get(row.id, row.id)) if is_of_elements else row

        def holds_them(column: str) -> bool:
            is_key = column == spec.key and spec.name in targets
            return is_key or spec.column(column).refers_to in targets

        if holds_them(spec.key or "generator"):
            name, mark, number = row.id.partition(";")
            row = replace(row, id=names.get(name, name) + mark + number)
        held = [name.strip() for name in row.value.replace(";", ",").split(",")]
        if holds_them(row.column) and not names.keys().isdisjoint(held):
            row = replace(row, value=";".join(names.get(name, name) for name in held))
        return row

    return _with_each_difference(
        project, lambda row: renamed(row) if scenario in ("", row.scenario) else row
    )


def with_station_renamed(project: Project, old: str, new: str) -> Project:
    """Or what a scenario adds to the station would be left on a sheet of its own."""

    def renamed(row: Difference) -> Difference:
        if row.id == old and spec_of(project.case, row) is StationBox.spec:
            row = replace(row, id=new)
        return (
            replace(row, value=new)
            if (squeezed(row.column), row.value) == ("station", old)
            else row
        )

    return _with_each_difference(project, renamed)


def _with_each_difference(project: Project, change: Callable[[Difference], Difference]) -> Project:
    for kind in DIFFERENCE_TYPES:
        table: Table[Any] = project.table(kind.spec.name)
        rows = {at: new for at, row in enumerate(table) if (new := change(row)) != row}
        project = project.with_tables(table.replacing(rows)) if rows else project
    return project
