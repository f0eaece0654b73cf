"""A new row for a table editor, filled just enough to be valid."""

from datetime import date
from itertools import count

from relengine.model.columns import Kind
from relengine.model.edits.cells import add_row
from relengine.model.edits.placing import NEW_ELEMENTS, add_element
from relengine.model.project import Project
from relengine.model.symbols import Point, Symbol
from relengine.model.text import Raw


def with_new_row(project: Project, table_name: str) -> Project:
    """A new element is drawn too, to the right of the rest."""
    table = project.table(table_name)
    for category, recipe in NEW_ELEMENTS.items():
        if recipe.row_type.spec is table.spec:
            right = max((s.x + s.length // 2 for s in project[Symbol]), default=0)
            top = min((symbol.y for symbol in project[Symbol]), default=0)
            return add_element(project, category, Point(right // 10 * 10 + 160, top))[0]
    cells: dict[str, Raw] = {
        column.name: date.today() if column.kind is Kind.MOMENT else "?"
        for column in table.columns
        if column.required
    }
    if key := table.spec.key:
        names = (f"{table_name.removesuffix('s')}-{number}" for number in count(1))
        cells[key] = next(name for name in names if name not in table.positions)
    return add_row(project, table_name, cells)
