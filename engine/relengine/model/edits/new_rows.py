"""New rows for a table editor: one filled just enough to be valid, or a pasted block."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from itertools import count
from math import isclose

from relengine.model.columns import Column, Kind, SheetSpelling
from relengine.model.edits.cells import Changes, add_row, set_cells
from relengine.model.edits.placing import NEW_ELEMENTS, add_element
from relengine.model.edits.upkeep import fresh_ids, give_typical_data
from relengine.model.elements import Branch, Bus, Component, Element, EquipmentType
from relengine.model.impedance import LINE_COLUMNS
from relengine.model.numbers import find_decimal_mark
from relengine.model.outage_data import inherited
from relengine.model.project import Project
from relengine.model.stations import OVERVIEW, is_mapped
from relengine.model.symbols import Point, StationBox, Symbol
from relengine.model.tables import with_cells
from relengine.model.text import Raw, as_text
from relengine.model.topology import star_of
from relengine.model.typical import typical_types
from relengine.problems import InputError
from relresources.messages import Message


def with_new_row(project: Project, table_name: str, sheet: str = OVERVIEW) -> Project:
    """A new element is drawn too, to the right of the rest, unless its sheet is not drawn."""
    sheet = sheet if project[StationBox].get(sheet) else OVERVIEW
    table = project.table(table_name)
    for category, recipe in NEW_ELEMENTS.items():
        if recipe.row_type.spec is table.spec:
            right = max((s.x + s.length // 2 for s in project[Symbol]), default=0)
            top = min((symbol.y for symbol in project[Symbol]), default=0)
            at = Point(right // 10 * 10 + 160, top)
            added, _ = add_element(project, category, at, sheet=sheet)
            is_drawn = sheet != OVERVIEW or not is_mapped(project)
            return added if is_drawn else replace(added, drawing=project.drawing)
    cells: dict[str, Raw] = {
        column.name: date.today() if column.kind is Kind.MOMENT else "?"
        for column in table.columns
        if column.required
    }
    cells |= {c.name: c.choices[0] for c in table.columns if c.required and c.choices}
    for column in (c for c in table.columns if c.required and c.refers_to):
        cells[column.name] = _likely_reference(project, table_name, column)
    if (key := table.spec.key) and not table.spec.column(key).refers_to:
        names = (f"{table_name.removesuffix('s').split('_')[-1]}-{number}" for number in count(1))
        cells[key] = next(name for name in names if name not in table.positions)
    return add_row(project, table_name, cells)


def _likely_reference(project: Project, table_name: str, column: Column) -> str:
    """That of the last row; or for a key, the first that has no row yet."""
    table = project.table(table_name)
    known = project.table(column.refers_to).positions
    if column.name != table.spec.key and len(table):
        return str(table.cell(len(table) - 1, column.name))
    taken = set(table.cells(column.name))
    if free := next((name for name in known if name not in taken), None):
        return free
    raise InputError(
        Message(
            "Each row is about one of the {refers_to}, and none is left. Add one first.",
            refers_to=column.refers_to,
        )
    )


def paste_cells(
    project: Project,
    table_name: str,
    positions: Sequence[int],
    columns: Sequence[str],
    block: Sequence[Sequence[str]],
) -> Project:
    """Put a block of cells over these rows and columns, whole or not at all.

    Its rows past the last position become new rows. New elements get typical data where they
    bring none, and are not drawn yet.
    """
    if (width := max(map(len, block), default=0)) > len(columns):
        raise InputError(
            Message(
                "Nothing was pasted: it has {width} columns, and {count} are left here.",
                width=width,
                count=len(columns),
            )
        )
    table = project.table(table_name)
    length = len(table)
    added = max(0, len(block) - len(positions))
    rows = zip([*positions, *range(length, length + added)], block, strict=False)
    changes = {
        (at, name): text for at, cells in rows for name, text in zip(columns, cells, strict=False)
    }
    numbers = (text for (_, name), text in changes.items() if table.spec.column(name).is_numeric)
    habits = SheetSpelling(find_decimal_mark(numbers))
    for at in positions[: len(block)]:
        if isinstance(row := table[at], Component):
            for name in _still_inherited(project, row, changes, at, habits):
                del changes[at, name]
    project = _with_blank_rows(_with_named_typical_types(project, changes), table_name, added)
    project = set_cells(project, table_name, changes, habits)
    if not added or not issubclass(table.spec.row_type, Component):
        return project
    new = [project.table(table_name)[at] for at in range(length, length + added)]
    if "failure_rate" in columns[:width]:  # A bus whose rate is left empty is a mere joint.
        new = [row for row in new if not isinstance(row, Bus) or row.failure_rate or row.type]
    return _with_typical_data(project, new)


def _with_named_typical_types(project: Project, changes: Changes) -> Project:
    """Rows from another project may name typical types that this one has not needed yet."""
    named = {as_text(raw) for (_, column), raw in changes.items() if column == "type"}
    missing = (named & typical_types().keys()) - project[EquipmentType].positions.keys()
    return project.putting(*(typical_types()[name] for name in sorted(missing)))


def _with_typical_data(project: Project, new: list[Component]) -> Project:
    """A row with a type or whole figures of its own stays as it came, as it would in a file."""
    lacking = [
        row
        for row in new
        if not (row.type or _has_whole_figures(row) or star_of(project.case, row))
    ]
    project = project.putting(*map(_with_usual_length, lacking))
    return give_typical_data(project, (row.id for row in lacking))


def _has_whole_figures(row: Component) -> bool:
    if row.failure_rate is None:
        return row.forced_outage_rate is not None
    return row.failure_rate == 0 or row.repair_h is not None


def _with_usual_length(row: Component) -> Component:
    """A typical rate is per km. But a guessed length must not scale the user's own ohms."""
    if not isinstance(row, Branch) or row.length_km is not None or row.failure_rate is not None:
        return row
    if any(row.cell(name) is not None for name in LINE_COLUMNS.values()):
        return row
    return replace(row, length_km=NEW_ELEMENTS[row.category].cells.get("length_km"))


def _still_inherited(
    project: Project, row: Component, changes: Changes, at: int, habits: SheetSpelling
) -> Iterator[str]:
    """Cells that come back from a spreadsheet as the type gave them go on following the type."""
    if as_text(changes.get((at, "type"), row.type)) != row.type:
        return
    for name, shown in inherited(project.case, row).items():
        with suppress(ValueError):  # Setting the cell reports it.
            value = row.spec.column(name).parse(changes.get((at, name)), habits)
            if (at, name) in changes and isinstance(value, float) and isclose(value, shown):
                yield name


def _with_blank_rows(project: Project, table_name: str, rows: int) -> Project:
    row_type = project.table(table_name).spec.row_type
    if not issubclass(row_type, Element):
        for _ in range(rows):
            project = with_new_row(project, table_name)
        return project
    prefix = next(recipe.prefix for recipe in NEW_ELEMENTS.values() if recipe.row_type is row_type)
    ids, points = (fresh_ids(project, start) for start in (prefix, "N"))
    cells = [
        {"id": next(ids)} | {end: next(points) for end in row_type.terminals} for _ in range(rows)
    ]
    elements = [with_cells(row_type(), each) for each in cells]
    return project.putting(
        *elements, *(Bus(id=bus) for element in elements for bus in element.buses)
    )
