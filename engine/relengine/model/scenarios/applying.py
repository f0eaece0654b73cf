"""From a scenario's differences to the project that it stands for."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Literal

from relengine.model.checks import known_ids, referred_ids
from relengine.model.columns import Cell, Column, Kind
from relengine.model.edits.upkeep import without_elements
from relengine.model.elements import Branch, Bus, Element
from relengine.model.impedance import per_unit_values
from relengine.model.project import Case, Project
from relengine.model.scenario_tables import (
    BASE,
    DIFFERENCE_TYPES,
    REMOVED,
    CaseDifference,
    Difference,
)
from relengine.model.scenarios.rows import (
    row_of,
    rows_by_key,
    scenario_names,
    spec_of,
    varied_tables,
)
from relengine.model.schema import Row, TableSpec
from relengine.model.tables import Table, with_cells
from relengine.model.text import squeezed
from relengine.model.unit_models import OWNER_COLUMNS
from relengine.problems import InputError, Problem, refuse_errors
from relengine.words import listed, suggestion
from relresources.messages import Message

_REMOVED = Column(REMOVED, Kind.FLAG, "Removed", default=True)
_Key = tuple[TableSpec, str]


def scenario_of(project: Project, name: str) -> Project:
    """The project as this scenario has it. A scenario with a fault is refused."""
    names = scenario_names(project.case)
    if name not in names:
        if name in ("", BASE):
            return project
        known = (
            Message(" The scenarios are {names}.", names=listed(names, 20))
            if names
            else " The case has none."
        )
        raise InputError(
            Message(
                "There is no scenario '{name}'.{suggestion}",
                name=name,
                suggestion=suggestion(name, names) or known,
            )
        )
    found = applied(project, name)
    refuse_errors(found.case.faults)
    return found


def scenario_problems(case: Case) -> list[Problem]:
    return [p for name in scenario_names(case) for p in applied(Project(case), name).case.faults]


def in_scenario(problem: Problem, name: str) -> Problem:
    """A problem of the scenario's own tables, whose rows are those of no file."""
    said = problem.message if problem.setting else replace(problem, row=None)
    message = Message("In the scenario '{name}': {problem}", name=name, problem=said)
    return Problem(
        message, problem.severity, setting=problem.setting, setting_label=problem.setting_label
    )


def applied(project: Project, name: str) -> Project:
    """What is faulty is left out, so that the rest can be shown; its case has the `faults`."""
    base = project.case
    problems: list[Problem] = []
    for kind in DIFFERENCE_TYPES:
        reader = _ScenarioReader(project, project[kind], name)
        project = reader.sound_project()
        if kind is CaseDifference:  # A symbol that has lost its element is merely dropped.
            problems = sorted(reader.problems, key=lambda problem: problem.row or 0)
    return replace(project, case=project.case.named(name, problems, base))


class _ScenarioReader:
    def __init__(self, base: Project, differences: Table[Any], name: str) -> None:
        self._base = base
        self._name = name
        self.problems: list[Problem] = []
        self._cells: dict[_Key, dict[str, Cell]] = defaultdict(dict)
        self._places: dict[_Key, dict[str, int]] = defaultdict(dict)
        for position, difference in enumerate(differences):
            if difference.scenario == name:
                self._read(position, difference)
        self._rows: dict[_Key, Row | None] = {}
        """None for one that is removed."""
        self._added: dict[str, TableSpec] = {}
        for key in self._cells:
            self._build(key)

    def sound_project(self) -> Project:
        while True:  # Leaving one row out may leave another without its bus.
            project = self._project()
            if not (faulty := set(self._dangling(project))):
                return self._finished(project)
            self._rows = {key: row for key, row in self._rows.items() if key not in faulty}

    def _note(
        self, at: int, column: str, message: str, severity: Literal["error", "warning"] = "error"
    ) -> None:
        table = CaseDifference.spec.name
        self.problems.append(Problem(message, severity, table, at, column, self._name))

    def _refuse(
        self, key: _Key, message: str, severity: Literal["error", "warning"] = "error"
    ) -> None:
        self._note(min(self._places[key].values()), "id", message, severity)

    def _read(self, at: int, difference: Difference) -> None:
        if not (spec := spec_of(self._base.case, difference)):
            names = listed((spec.name for spec in varied_tables("case")), 20, "or")
            self._note(
                at,
                "table",
                Message(
                    "A scenario changes {names}; not '{table}'.",
                    names=names,
                    table=difference.table,
                ),
            )
            return
        columns = {squeezed(c.name): c for c in (*self._base.table(spec.name).columns, _REMOVED)}
        if not (column := columns.get(squeezed(difference.column))):
            hint = suggestion(difference.column, (c.name for c in columns.values()))
            self._note(
                at,
                "column",
                Message(
                    "There is no '{column}' in {name}.{hint}",
                    column=difference.column,
                    name=spec.name,
                    hint=hint,
                ),
            )
            return
        key = spec, difference.id
        try:
            value = column.parse(difference.value)
        except ValueError as error:
            self._note(
                at,
                "value",
                Message(
                    "{element}, {column}: {error}",
                    element=difference.id,
                    column=column.name,
                    error=error,
                ),
            )
            return
        if self._cells[key].setdefault(column.name, value) != value:
            self._note(
                at,
                "value",
                Message(
                    "An earlier row gives {difference} another {name}.",
                    difference=difference.id,
                    name=column.name,
                ),
            )
        self._places[key].setdefault(column.name, at)

    def _build(self, key: _Key) -> None:
        (spec, name) = key
        cells = dict(self._cells[key])
        old = row_of(self._base.table(spec.name), name)
        if cells.pop(REMOVED, False):
            if old:
                self._rows[key] = None
            else:
                self._refuse(
                    key, Message("It removes '{name}', which the case lacks.", name=name), "warning"
                )
        elif cells.get(spec.key, name) != name:
            self._refuse(
                key,
                Message(
                    "A scenario cannot rename '{name}'. Remove it, and add another.", name=name
                ),
            )
        elif old:
            if spec.part == "case" and self._reads_as_new(old, cells):
                message = Message(
                    "The case has a '{name}' already, so these rows change it. To add one, give it "
                    "another id.",
                    name=name,
                )
                self._refuse(key, message, "warning")
            self._rows[key] = with_cells(old, cells)
        elif spec.part == "case" or spec.key in cells:
            self._add(key, cells)

    def _reads_as_new(self, old: Row, cells: dict[str, Cell]) -> bool:
        """It gives the id; or data with all the buses, each of them one of the case's."""
        ends = [c.name for c in old.spec.columns if c.required and c.refers_to == Bus.spec.name]
        is_wired = all(self._base[Bus].get(str(cells.get(end) or "")) for end in ends)
        return old.spec.key in cells or (is_wired and len(cells) > len(ends) > 0)

    def _add(self, key: _Key, cells: dict[str, Cell]) -> None:
        spec, name = key
        identity = spec.column(spec.key or OWNER_COLUMNS[spec.row_type])
        try:
            own = identity.parse(name if spec.key else name.partition(";")[0])
        except ValueError as error:
            self._refuse(key, str(error))
            return
        row = with_cells(spec.row_type(), {identity.name: own} | cells)
        if lacking := [c.name for c in spec.columns if c.required and not row.cell(c.name)]:
            hint = suggestion(name, rows_by_key(self._base.table(spec.name)))
            self._refuse(
                key,
                Message(
                    "There is no '{name}' in {table}: it may have been deleted.{hint} To add it, "
                    "give its {lacking}.",
                    name=name,
                    table=spec.name,
                    hint=hint,
                    lacking=listed(lacking),
                ),
            )
        elif isinstance(row, Element) and (rival := self._rival(spec, name)):
            self._refuse(
                key,
                Message(
                    "Duplicate id: '{name}' is already used in {table}.",
                    name=name,
                    table=rival.name,
                ),
            )
        else:
            self._rows[key] = row

    def _rival(self, spec: TableSpec, name: str) -> TableSpec | None:
        element = self._base.case.find(name)
        if element and not self._cells.get((element.spec, name), {}).get(REMOVED):
            return element.spec
        first = self._added.setdefault(name, spec)
        return None if first is spec else first

    def _project(self) -> Project:
        by_table: dict[TableSpec, dict[str, Row | None]] = defaultdict(dict)
        for (spec, name), row in self._rows.items():
            by_table[spec][name] = row
        tables = []
        for spec, rows in by_table.items():
            table = self._base.table(spec.name)
            if spec.key:
                table = table.putting(filter(None, rows.values()))
                tables.append(table.dropping(name for name, row in rows.items() if not row))
            else:
                kept = filter(None, {**rows_by_key(table), **rows}.values())
                tables.append(table.without(range(len(table))).adding(kept))
        return self._base.with_tables(*tables)

    def _dangling(self, project: Project) -> Iterator[_Key]:
        known: dict[str, set[str]] = {}
        for key, row in self._rows.items():
            for column in (c for c in key[0].columns if row and c.refers_to):
                if column.refers_to not in known:
                    known[column.refers_to] = known_ids(project, column)
                held = referred_ids(row and row.cell(column.name))
                missing = [name for name in held if name not in known[column.refers_to]]
                if missing and (at := self._places[key].get(column.name)) is not None:
                    message = Message(
                        "{key} names '{missing}', which is not among the {refers_to}: it may have "
                        "been deleted.",
                        key=key[1],
                        missing=missing[0],
                        refers_to=column.refers_to,
                    )
                    self._note(at, "value", message)
                    yield key
                elif missing and not row_of(self._base.table(key[0].name), key[1]):
                    self._refuse(
                        key,
                        Message(
                            "There is no '{missing}': it may have been deleted.", missing=missing[0]
                        ),
                    )
                    yield key
        yield from self._removed_in_use(project)

    def _removed_in_use(self, project: Project) -> Iterator[_Key]:
        for key in (key for key, row in self._rows.items() if not row):
            spec, name = key
            if spec.name in ("buses", "types") and (
                users := [
                    element.id
                    for element in project.case.elements()
                    if (name in element.buses if spec is Bus.spec else name == element.type)
                ]
            ):
                self._refuse(
                    key,
                    Message(
                        "It removes '{name}', which is in use by {users}.",
                        name=name,
                        users=listed(users),
                    ),
                )
                yield key

    def _finished(self, project: Project) -> Project:
        gone = []
        for (spec, name), row in self._rows.items():
            if row is None and issubclass(spec.row_type, Element) and not project.case.find(name):
                gone.append(name)
            elif isinstance(row, Branch):  # As in a file, ohms or percent may stand alone.
                values = per_unit_values(project.case, row)
                if empty := {n: v for n, v in values.items() if row.cell(n) is None}:
                    project = project.putting(with_cells(row, empty))
            elif isinstance(row, Bus) and self._is_stray(project, row):
                message = Message(
                    "There is no '{name}' in buses: it may have been deleted. Nothing would be "
                    "connected to a new one.",
                    name=name,
                )
                self._refuse((spec, name), message)
                gone.append(name)
        return without_elements(project, gone) if gone else project

    def _is_stray(self, project: Project, bus: Bus) -> bool:
        """A bus needs no column, so only its use tells a new one from one that was deleted."""
        is_declared = self._base[Bus].get(bus.id) or "id" in self._cells[Bus.spec, bus.id]
        return not is_declared and not any(bus.id in d.buses for d in project.case.devices())
