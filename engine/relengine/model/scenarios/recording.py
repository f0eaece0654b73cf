"""From an edit to the differences that it makes; and adding, renaming and deleting scenarios."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from relengine.model.columns import cell_text
from relengine.model.project import ELEMENT_TYPES, TABLES, Project
from relengine.model.scenario_tables import (
    BASE,
    REMOVED,
    SCENARIO_TYPES,
    CaseDifference,
    DrawingDifference,
    ScenarioCost,
)
from relengine.model.scenarios.references import with_ids_renamed
from relengine.model.scenarios.rows import (
    differing_keys,
    row_of,
    scenario_names,
    spec_of,
    varied_tables,
)
from relengine.model.schema import TableSpec
from relengine.model.tables import Table, with_cells
from relengine.model.text import Raw, as_text
from relengine.problems import InputError
from relresources.messages import Message, joined

_LONGEST_NAME = 80


def recorded(base: Project, name: str, before: Project, after: Project) -> Project:
    """The base with the edit from `before` to `after`, both as the scenario has them, in it.

    Rows of what the edit did not touch stay as they were written, faulty ones too.
    """
    varied = {*varied_tables("case"), *varied_tables("drawing")}
    base = base.with_tables(*(base.table(s.name).with_own(after.table(s.name).own) for s in varied))
    touched = {
        (spec, key): None
        for spec in varied_tables("case")
        for key in differing_keys(before.table(spec.name), after.table(spec.name))
    }
    # The history follows a new id, but in the case the element keeps its old one.
    if not any(
        spec.row_type in ELEMENT_TYPES and not after.case.find(key) for spec, key in touched
    ):
        shared = (n for n, spec in TABLES.items() if spec not in varied)
        base = base.with_tables(
            *(after.table(n) for n in shared if after.table(n) is not before.table(n))
        )
    if touched:
        old = base[CaseDifference]
        fresh = {
            (spec, key): [
                CaseDifference(scenario=name, **cells)
                for cells in _differences(base.table(spec.name), after.table(spec.name), key)
            ]
            for spec, key in touched
        }
        rows: list[CaseDifference] = []
        for row in old:  # In place, since the order of added elements is part of a fingerprint.
            spec = spec_of(base.case, row) if row.scenario == name else None
            rows += fresh.pop((spec, row.id), []) if spec and (spec, row.id) in touched else [row]
        rows += (row for rest in fresh.values() for row in rest)
        base = base.with_tables(old.without(range(len(old))).adding(rows))
        if not base[ScenarioCost].get(name):  # So that it outlasts its last difference.
            base = base.putting(ScenarioCost(scenario=name))
    if after.drawing is not before.drawing:
        drawn = (
            DrawingDifference(scenario=name, **cells)
            for spec in varied_tables("drawing")
            for key in differing_keys(base.table(spec.name), after.table(spec.name))
            for cells in _differences(base.table(spec.name), after.table(spec.name), key)
        )
        base = base.with_tables(_without(base[DrawingDifference], name).adding(drawn))
    return base


def _differences(base: Table[Any], edited: Table[Any], key: str) -> Iterator[dict[str, Any]]:
    spec = base.spec
    old = row_of(base, key)
    new = row_of(edited, key)
    place = {"table": spec.name, "id": key}
    if new is not None:
        old = old or spec.row_type()
        for name in (column.name for column in edited.columns):
            if new.cell(name) != old.cell(name):
                yield place | {"column": name, "value": cell_text(new.cell(name))}
    elif old is not None:
        yield place | {"column": REMOVED, "value": "true"}


def kept_apart(before: Project, after: Project) -> Project:
    """After an edit of the case: what a scenario adds gives way to a new row of the same id."""
    clashes = dict.fromkeys(
        (row.scenario, spec, row.id)
        for row in before[CaseDifference]
        if row.column in ("id", "bus", "from_bus")
        and (spec := spec_of(after.case, row))
        and _holds(after, spec, row.id)
        and not _holds(before, spec, row.id)
    )
    for scenario, spec, name in clashes:
        taken = set(after[CaseDifference].cells("id"))
        free = (f"{name}-{number}" for number in count(2))
        new = next(n for n in free if n not in taken and not _holds(after, spec, n))
        after = with_ids_renamed(after, {name: new}, scenario, spec)
    return after


def _holds(project: Project, spec: TableSpec, name: str) -> bool:
    """The elements of all the tables share their ids."""
    if spec.row_type in ELEMENT_TYPES:
        return project.case.find(name) is not None
    return row_of(project.table(spec.name), name) is not None


def with_scenario(
    base: Project, cells: Mapping[str, Raw], old: str = "", like: str = ""
) -> tuple[Project, str]:
    """Add a scenario, as a copy of `like` if that is given; or change the name and costs of `old`.

    `cells` are those of its row of costs.
    """
    name = " ".join(as_text(cells.get("scenario", old)).split())
    others = (other.casefold() for other in (BASE, *scenario_names(base.case)) if other != old)
    if not name or len(name) > _LONGEST_NAME:
        raise InputError(
            Message(
                "A scenario needs a name, of up to {longest_name} letters.",
                longest_name=_LONGEST_NAME,
            )
        )
    if name.casefold() in others:
        raise InputError(Message("The name '{name}' is taken.", name=name))
    costs = base[ScenarioCost].get(old) or ScenarioCost()
    for column in (column for column in ScenarioCost.spec.columns if column.name in cells):
        try:
            costs = with_cells(costs, {column.name: column.parse(cells[column.name])})
        except ValueError as error:
            raise InputError(joined([column.label, str(error)], ": ")) from None
    for kind in SCENARIO_TYPES:
        table: Table[Any] = base.table(kind.spec.name)
        own = {
            at: replace(row, scenario=name)
            for at, row in enumerate(table)
            if row.scenario == (old or like)
        }
        base = base.with_tables(table.replacing(own) if old else table.adding(own.values()))
    return base.putting(replace(costs, scenario=name)), name


def without_scenario(base: Project, name: str) -> Project:
    return base.with_tables(*(_without(base.table(k.spec.name), name) for k in SCENARIO_TYPES))


def _without(table: Table[Any], name: str) -> Table[Any]:
    return table.without([at for at, row in enumerate(table) if row.scenario == name])
