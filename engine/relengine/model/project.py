"""The frozen project: a case, its drawing, and whatever else the user's file held."""

from collections.abc import Collection, Iterable, Iterator
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import chain
from typing import Any, Self, TypeVar

from relengine.model import (  # noqa: F401  (the tables)
    archive,
    elements,
    records,
    scenario_tables,
    shift_log,
    symbols,
    unit_models,
)
from relengine.model.elements import Component, Element
from relengine.model.schema import TABLES, Row, TableSpec
from relengine.model.tables import R, Table
from relengine.problems import Problem

__all__ = ["ELEMENT_TYPES", "TABLES", "Archive", "Case", "Drawing", "KeptSheet", "Project"]

E = TypeVar("E", bound=Element)
ELEMENT_TYPES = tuple(s.row_type for s in TABLES.values() if issubclass(s.row_type, Element))
_COMPONENT_TYPES = tuple(kind for kind in ELEMENT_TYPES if issubclass(kind, Component))


@cache
def _empty(spec: TableSpec) -> Table[Any]:
    return Table.of(spec, {})


class _Tables:
    """Tables by row class: `case[Bus]`. A table that was never given is empty."""

    def __init__(self, tables: Iterable[Table[Any]] = ()) -> None:
        latest = {table.spec.name: table for table in tables}
        self._tables = {name: t for name, t in latest.items() if len(t) or t.own}

    def __getitem__(self, row_type: type[R]) -> Table[R]:
        return self.table(row_type.spec.name)

    def table(self, name: str) -> Table[Any]:
        return self._tables[name] if name in self._tables else _empty(TABLES[name])

    def with_tables(self, *tables: Table[Any]) -> Self:
        changed = copy(self)
        changed._tables = _Tables([*self._tables.values(), *tables])._tables
        return changed

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._tables == other._tables

    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(self._tables.values())})"


class Case(_Tables):
    """The tables that studies read."""

    scenario = ""
    """The scenario whose differences have been applied to these tables, if any."""
    faults: tuple[Problem, ...] = ()
    """Of the differences that could not be applied. It can be shown so, but not studied."""
    base: "Case | None" = None
    """The case that the scenario differs from."""
    has_history_rates = False
    """Its outage data are those that studies use: estimated from the history, where it has any."""

    def named(self, scenario: str, faults: Iterable[Problem], base: "Case") -> "Case":
        case = copy(self)
        case.scenario = scenario
        case.faults = tuple(faults)
        case.base = base
        return case

    def elements(self) -> Iterator[Element]:
        return chain.from_iterable(map(self.__getitem__, ELEMENT_TYPES))

    def in_service(self, row_type: type[E], out: Collection[str] = ()) -> list[E]:
        """Without those that a run takes `out`."""
        return [each for each in self[row_type] if each.in_service and each.id not in out]

    def components(self) -> Iterator[Component]:
        return chain.from_iterable(map(self.__getitem__, _COMPONENT_TYPES))

    def devices(self) -> Iterator[Element]:
        """Every element but the buses."""
        return chain.from_iterable(self[kind] for kind in ELEMENT_TYPES if kind.terminals)

    def find(self, element_id: str) -> Element | None:
        for row_type in ELEMENT_TYPES:
            if element := self[row_type].get(element_id):
                return element
        return None

    def element(self, element_id: str) -> Element:
        if element := self.find(element_id):
            return element
        raise KeyError(element_id)


class Drawing(_Tables):
    """The tables of geometry. No study reads them."""


class Archive(_Tables):
    """Saved runs, report templates and the journal."""


@dataclass(frozen=True)
class KeptSheet:
    """A sheet that is none of our tables, such as a cover page. It is saved again as it came."""

    name: str
    rows: tuple[tuple[str | float, ...], ...]


@dataclass(frozen=True)
class Project:
    """A value: an edit makes a new one. So undo is a swap, and a run needs no lock."""

    case: Case = field(default_factory=Case)
    drawing: Drawing = field(default_factory=Drawing)
    kept: tuple[KeptSheet, ...] = ()
    archive: Archive = field(default_factory=Archive)

    def __getitem__(self, row_type: type[R]) -> Table[R]:
        return self.table(row_type.spec.name)

    def table(self, name: str) -> Table[Any]:
        part: _Tables = getattr(self, TABLES[name].part)
        return part.table(name)

    def with_tables(self, *tables: Table[Any]) -> "Project":
        changed = [table for table in tables if table is not self.table(table.spec.name)]
        parts = {
            part: getattr(self, part).with_tables(*(t for t in changed if t.spec.part == part))
            for part in {table.spec.part for table in changed}
        }
        return replace(self, **parts)

    def putting(self, *rows: Row) -> "Project":
        """Rows of any keyed tables replace those with the same key, or are added."""
        specs = dict.fromkeys(row.spec for row in rows)
        return self.with_tables(
            *(self.table(s.name).putting(row for row in rows if row.spec is s) for s in specs)
        )
