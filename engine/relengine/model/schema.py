"""A table, declared once as a row class."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Literal, TypeVar, dataclass_transform

from relengine.model.columns import Cell, Column, Kind, cell_text, columns_of

# The order of columns in files, tables and forms. A column with no group comes first.
ELECTRICAL = "Electrical data"
OUTAGE_DATA = "Outage data"
SERVICE = "Service"
_GROUP_ORDER = ("", OUTAGE_DATA, ELECTRICAL, SERVICE)
Part = Literal["case", "drawing", "archive"]
"""The fields of a project that hold tables."""


@dataclass(frozen=True, kw_only=True)
class Row:
    spec: ClassVar["TableSpec"]

    extra: tuple[tuple[str, Cell], ...] = field(default=(), repr=False)
    """The filled cells of the user's own columns, sorted by column."""

    def cell(self, column: str) -> Cell:
        if column in self.spec.by_name:
            value: Cell = getattr(self, column)
            return value
        return dict(self.extra).get(column, self.spec.own_column(column).default)

    @cached_property
    def canonical(self) -> bytes:
        """The filled cells alone, so that declaring a new column changes no fingerprint."""
        cells = [(c.name, v) for c in self.spec.columns if (v := self.cell(c.name)) != c.default]
        return repr([(name, cell_text(v)) for name, v in (*cells, *self.extra)]).encode()


@dataclass(frozen=True, eq=False)
class TableSpec:
    name: str
    label: str
    help: str
    row_type: type[Row]
    key: str
    part: Part
    columnar: bool
    own_columns: Kind

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        declared = columns_of(self.row_type)
        return tuple(
            sorted(declared, key=lambda c: (c.name != self.key, _GROUP_ORDER.index(c.group)))
        )

    @cached_property
    def by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    def own_column(self, name: str) -> Column:
        """A column that the user added. It is kept, and saved with the rest."""
        default = "" if self.own_columns is Kind.TEXT else None
        return Column(name, self.own_columns, name, default=default, group="Your columns")

    def column(self, name: str) -> Column:
        return self.by_name.get(name) or self.own_column(name)

    def __reduce__(self) -> tuple[object, ...]:
        return getattr, (self.row_type, "spec")  # Worker processes must find the same object.


TABLES: dict[str, TableSpec] = {}
"""Every declared table by name. Import it from `project`, which loads the declarations."""

R = TypeVar("R", bound=Row)


@dataclass_transform(frozen_default=True, kw_only_default=True)
def table(
    name: str,
    label: str,
    *,
    key: str = "",
    part: Part = "case",
    columnar: bool = False,
    own_columns: Kind = Kind.TEXT,
) -> Callable[[type[R]], type[R]]:
    """Declare a table. Nothing else is needed for it to be read, saved, checked and edited.

    `key` names the column that identifies a row. A `columnar` table is held as arrays, for
    tables that grow to a million rows.
    """

    def declare(row_type: type[R]) -> type[R]:
        help_text = (row_type.__doc__ or "").split("\n\n")[0]
        row_type = dataclass(frozen=True, kw_only=True)(row_type)
        spec = TableSpec(name, label, help_text, row_type, key, part, columnar, own_columns)
        row_type.spec = TABLES[name] = spec
        return row_type

    return declare
