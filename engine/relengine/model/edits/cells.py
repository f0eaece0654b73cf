"""Changing cells and rows, as the tables and the forms do."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import Any

from relengine.model.checks import known_ids, referred_ids, unknown_reference
from relengine.model.columns import UNKNOWN_SPELLING, Cell, SheetSpelling, cell_text, columns_of
from relengine.model.details import Details
from relengine.model.edits.placing import delete_elements
from relengine.model.edits.upkeep import (
    columns_referring_to,
    refresh_typical_data,
    spread_station,
    spread_voltage,
    tidy_stations,
    without_unused_points,
)
from relengine.model.elements import Branch, Bus, Element, EquipmentType, Switch
from relengine.model.impedance import without_overruled_figures
from relengine.model.project import ELEMENT_TYPES, TABLES, Project
from relengine.model.records import DELETED, Detail, Outage, RecipeEntry, SetAsideRow
from relengine.model.scenario_tables import DIFFERENCE_TYPES, CaseDifference, ScenarioCost
from relengine.model.scenarios.references import with_ids_renamed, with_station_renamed
from relengine.model.schema import OUTAGE_DATA, Row, TableSpec
from relengine.model.shift_log import Interruption, SwitchPosition
from relengine.model.stations import station_names
from relengine.model.symbols import Note, StationBox
from relengine.model.tables import with_cells
from relengine.model.text import Raw, as_text
from relengine.model.typical_figures import with_figures_following
from relengine.problems import InputError, Problem, refuse_errors
from relengine.words import listed, suggestion
from relresources.messages import Message, joined

_PLACING = ("station", "bus", "from_bus", "to_bus")

Changes = Mapping[tuple[int, str], Raw]
"""New contents by row position and column name."""


def set_cells(
    project: Project, table_name: str, changes: Changes, habits: SheetSpelling = UNKNOWN_SPELLING
) -> Project:
    """Apply all the changes, or none. A changed id takes its references with it."""
    table = project.table(table_name)
    rows = {
        position: _with_origin(project, table[position], with_cells(table[position], cells))
        for position, cells in _parsed(project, table_name, changes, habits).items()
    }
    rows = {position: row for position, row in rows.items() if row != table[position]}
    if not rows:
        return project
    pairs = [(table[position], row) for position, row in rows.items()]
    project = project.with_tables(table.replacing(rows))
    if key := table.spec.key:
        renamed = {old.cell(key): new.cell(key) for old, new in pairs}
        if renamed := {old: new for old, new in renamed.items() if old != new}:
            _refuse_taken_keys(project, table.spec, renamed.values())
            project = _with_references_renamed(project, table.spec, renamed)
    for old, new in pairs:
        project = _with_consequences(project, old, new)
    return tidy_stations(project) if any(name in _PLACING for _, name in changes) else project


def set_element_cells(project: Project, ids: Collection[str], column: str, raw: Raw) -> Project:
    """One value into the same column of several elements."""
    for row_type in ELEMENT_TYPES:
        positions = project[row_type].positions
        if changes := {(positions[i], column): raw for i in ids if i in positions}:
            project = set_cells(project, row_type.spec.name, changes)
    return project


def toggle_switches(project: Project, ids: Collection[str]) -> Project:
    switches = filter(None, map(project[Switch].get, sorted(ids)))
    return project.putting(*(replace(s, normally_open=not s.normally_open) for s in switches))


def set_detail(project: Project, key: str, raw: Raw) -> Project:
    column = next(column for column in columns_of(Details) if column.name == key)
    try:
        value = cell_text(column.parse(raw))
    except ValueError as error:
        raise InputError(joined([column.label, str(error)], ": ")) from None
    if value:
        return project.putting(replace(project[Detail].get(key) or Detail(key=key), value=value))
    return project.with_tables(project[Detail].dropping([key]))


def rename_station(project: Project, old: str, raw: Raw) -> Project:
    new = as_text(raw)
    if new != old and (not new or new in station_names(project.case)):
        raise InputError("A station needs a name of its own.")
    box = project[StationBox].row(old)
    rows: list[Bus | Note] = [*project[Bus], *project[Note]]
    project = project.with_tables(project[StationBox].dropping([old]))
    renamed = (replace(row, station=new) for row in rows if row.station == old)
    project = project.putting(replace(box, station=new), *renamed)
    return project if project.case.scenario else with_station_renamed(project, old, new)


def add_row(project: Project, table_name: str, cells: Mapping[str, Raw]) -> Project:
    """Append a row to a table that holds no elements."""
    table = project.table(table_name)
    filled = {column.name: None for column in table.columns} | dict(cells)
    changes = {(len(table), name): raw for name, raw in filled.items()}
    row = with_cells(table.spec.row_type(), _parsed(project, table_name, changes)[len(table)])
    project = project.with_tables(table.adding([row]))
    if table.spec.key:
        _refuse_taken_keys(project, table.spec, [row.cell(table.spec.key)])
    return project


def delete_rows(project: Project, table_name: str, positions: Collection[int]) -> Project:
    table = project.table(table_name)
    if table.spec.row_type in ELEMENT_TYPES:
        return delete_elements(project, [table[position].id for position in positions])
    if table.spec is Outage.spec:  # Remembered, so that importing the log again leaves them out.
        logged = (row for row in map(table.__getitem__, positions) if row.as_logged and row.source)
        aside = [
            SetAsideRow(
                source=r.source,
                reason="You deleted it from the history.",
                code=DELETED,
                content=r.content,
                rows=r.rows,
                as_logged=r.as_logged,
            )
            for r in logged
        ]
        project = project.with_tables(project[SetAsideRow].adding(aside))
    for spec, column in columns_referring_to(table.spec):
        keys = {table.cell(position, table.spec.key) for position in positions}
        users = [row for row in project.table(spec.name) if row.cell(column.name) in keys]
        if users:
            names = listed(str(row.cell(spec.key)) for row in users)
            raise InputError(
                Message(
                    "'{cell}' is in use by {names}.", cell=users[0].cell(column.name), names=names
                )
            )
    return project.with_tables(table.without(positions))


def _parsed(
    project: Project, table_name: str, changes: Changes, habits: SheetSpelling = UNKNOWN_SPELLING
) -> dict[int, dict[str, Cell]]:
    spec = TABLES[table_name]
    parsed: dict[int, dict[str, Cell]] = defaultdict(dict)
    problems = []
    known_by_column = cache(partial(known_ids, project))
    for (position, name), raw in changes.items():
        column = spec.column(name)
        try:
            parsed[position][name] = value = column.parse(raw, habits)
            if column.refers_to and value:
                known = known_by_column(column)
                for missing in (i for i in referred_ids(value) if i not in known):
                    raise ValueError(
                        unknown_reference(column, missing) + suggestion(missing, known)
                    )
        except ValueError as error:
            table = project.table(table_name)
            key = str(table.cell(position, spec.key)) if spec.key and position < len(table) else ""
            problems.append(Problem(str(error), "error", table_name, position, name, key))
    refuse_errors(problems)
    return parsed


def _with_origin(project: Project, old: Any, new: Any) -> Any:
    """A figure that the user typed no longer comes from the cited source."""
    if isinstance(new, Branch):
        new = without_overruled_figures(project.case, old, new)
    elif isinstance(new, EquipmentType) and new.source == old.source and new.source:
        figures = (c.name for c in new.spec.columns if c.group == OUTAGE_DATA)
        if any(new.cell(n) != old.cell(n) for n in figures) and not new.source.startswith("Edited"):
            new = replace(new, source=Message("Edited. Before that: {source}", source=new.source))
    return new


def _with_consequences(project: Project, old: Row, new: Row) -> Project:
    if isinstance(old, Bus) and isinstance(new, Bus):
        if new.station != old.station:
            project = spread_station(project, new.id, old.station)
        return spread_voltage(project, new.id, old.kv) if new.kv != old.kv else project
    if isinstance(new, Branch):
        branch = project[Branch].row(new.id)
        if (derived := with_figures_following(project.case, branch)) is not branch:
            project = project.putting(derived)
    if isinstance(old, Element) and isinstance(new, Element):
        if new.buses != old.buses:
            project = without_unused_points(
                project, (bus for bus in old.buses if not project[Bus].row(bus).name)
            )
        if (new.category, new.buses) != (old.category, old.buses) and new.type == old.type:
            project = refresh_typical_data(project, [new.id])
    return project


def _refuse_taken_keys(project: Project, spec: TableSpec, keys: Collection[Cell]) -> None:
    rivals = ELEMENT_TYPES if spec.row_type in ELEMENT_TYPES else (spec.row_type,)
    taken = Counter(key for rival in rivals for key in project[rival].cells(spec.key))
    for key in keys:
        if taken[key] > 1:
            message = Message(
                "Duplicate {column}: '{value}' is already used.", column=spec.key, value=key
            )
            raise InputError(Problem(message, table=spec.name, column=spec.key))


def _with_references_renamed(project: Project, spec: TableSpec, names: dict[Any, Any]) -> Project:
    referring = columns_referring_to(spec)
    if spec.row_type in ELEMENT_TYPES:  # The history may name anything, but it follows a rename.
        for log, name in ((Outage, "element"), (Interruption, "load"), (SwitchPosition, "switch")):
            referring.append((log.spec, log.spec.column(name)))
        project = _with_log_names_following(project, names)
    for user, column in referring:
        table = project.table(user.name)
        rows = {}
        for position, cell in enumerate(table.cells(column.name)):
            if not names.keys().isdisjoint(ids := referred_ids(cell)):
                value = column.parse(tuple(names.get(i, i) for i in ids))
                rows[position] = with_cells(table[position], {column.name: value})
        if rows:
            project = project.with_tables(table.replacing(rows))
    return _with_scenarios_following(project, spec, names)


def _with_log_names_following(project: Project, names: dict[Any, Any]) -> Project:
    """What the user said a log's name means holds for next month's log too."""
    recipes = project[RecipeEntry]
    rows = {
        at: replace(entry, answer=names[entry.answer])
        for at, entry in enumerate(recipes)
        if entry.topic == "names" and entry.answer in names
    }
    return project.with_tables(recipes.replacing(rows)) if rows else project


def _with_scenarios_following(project: Project, spec: TableSpec, names: dict[Any, Any]) -> Project:
    if spec is ScenarioCost.spec:
        for kind in DIFFERENCE_TYPES:
            table = project.table(kind.spec.name)
            rows = ((at, row) for at, row in enumerate(table) if row.scenario in names)
            project = project.with_tables(
                table.replacing({at: replace(r, scenario=names[r.scenario]) for at, r in rows})
            )
        return project
    if project.case.scenario:  # An id that is changed within a scenario is its own affair.
        return project
    for row in project[CaseDifference]:
        if row.column == "id" and row.id in names.values() and row.id not in names:
            raise InputError(
                Message(
                    "The id '{row}' is in use in the scenario '{scenario}'.",
                    row=row.id,
                    scenario=row.scenario,
                )
            )
    return with_ids_renamed(project, names, of=spec)
