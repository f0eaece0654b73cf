"""Immutable tables. A change gives a new table that shares what did not change."""

import hashlib
import math
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import compress, count
from operator import attrgetter, is_not
from typing import Any, Generic, Self, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from relengine.model.columns import Cell, Column, Kind, cell_text
from relengine.model.on_demand import OnDemand, written
from relengine.model.schema import Row, TableSpec

R = TypeVar("R", bound=Row)
Columns = Mapping[str, Sequence[Cell] | NDArray[Any] | OnDemand]


class Table(ABC, Generic[R]):
    """What every table offers, however it is held."""

    def __init__(self, spec: TableSpec, own: tuple[str, ...]) -> None:
        self.spec = spec
        self._codes: dict[str, tuple[list[Any], NDArray[np.intp]]] = {}
        self.derived: dict[Any, Any] = {}
        """What was slow to work out from these rows, kept for as long as they are."""
        self.own = own
        """The names of the columns that the user added."""

    @staticmethod
    def of(spec: TableSpec, columns: Columns) -> "Table[Any]":
        """A table of parsed cells. Columns that are left out take their defaults."""
        own = tuple(name for name in columns if name not in spec.by_name)
        if spec.columnar:
            return ArrayTable(spec, columns, own)
        cells = zip(*cast(Any, columns.values()), strict=True)
        rows = (with_cells(spec.row_type(), dict(zip(columns, c, strict=True))) for c in cells)
        return RowTable(spec, tuple(rows), own)

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return self.spec.columns + tuple(map(self.spec.own_column, self.own))

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def __getitem__(self, position: int) -> R: ...

    @abstractmethod
    def cell(self, position: int, column: str) -> Cell: ...

    @abstractmethod
    def cells(self, column: str) -> list[Cell]: ...

    @abstractmethod
    def replacing(self, rows: Mapping[int, R]) -> Self: ...

    @abstractmethod
    def adding(self, rows: Iterable[R]) -> Self: ...

    @abstractmethod
    def without(self, positions: Collection[int]) -> Self: ...

    @abstractmethod
    def _content(self) -> Iterable[bytes]: ...

    def __iter__(self) -> Iterator[R]:
        return map(self.__getitem__, range(len(self)))

    def array(self, column: str) -> NDArray[Any]:
        """A read-only column: floats with NaN, times with NaT, or objects."""
        return _as_array(self.spec.column(column), self.cells(column))

    def held(self, column: str) -> NDArray[Any] | OnDemand:
        """As `array`, for those who need only some rows: its texts may be still unwritten."""
        return self.array(column)

    def coded(self, column: str) -> tuple[list[Any], NDArray[np.intp]]:
        """A column's distinct values, and for each row the position of its own among them."""
        if column not in self._codes:
            numbers: dict[Cell, int] = {}
            codes = [np.zeros(0, np.intp)]
            for piece in _pieces(self.array(column)):
                cells = list(piece)
                for cell in dict.fromkeys(cells):
                    numbers.setdefault(cell, len(numbers))
                codes.append(np.fromiter(map(numbers.__getitem__, cells), np.intp, len(cells)))
            self._codes[column] = list(numbers), np.concatenate(codes)
        return self._codes[column]

    def taking(self, positions: Sequence[int] | NDArray[np.intp]) -> "Table[R]":
        at = np.asarray(positions, dtype=np.intp)
        return Table.of(self.spec, {c.name: rows_of(self.held(c.name), at) for c in self.columns})

    @cached_property
    def positions(self) -> dict[str, int]:
        """Each key's row."""
        return dict(zip(cast(list[str], self.cells(self.spec.key)), count()))

    def get(self, key: str) -> R | None:
        position = self.positions.get(key)
        return None if position is None else self[position]

    def row(self, key: str) -> R:
        return self[self.positions[key]]

    def putting(self, rows: Iterable[R]) -> Self:
        """Rows replace those with the same key; the others are added."""
        by_key = {str(row.cell(self.spec.key)): row for row in rows}
        known = {self.positions[key]: row for key, row in by_key.items() if key in self.positions}
        new = [row for key, row in by_key.items() if key not in self.positions]
        table = self.replacing(known) if known else self
        return table.adding(new) if new else table

    def with_own(self, names: Iterable[str]) -> "Table[R]":
        """With these columns of the user's too."""
        added = {
            name: [self.spec.own_column(name).default] * len(self)
            for name in names
            if name not in self.own
        }
        if not added:
            return self
        return Table.of(self.spec, {c.name: self.cells(c.name) for c in self.columns} | added)

    def dropping(self, keys: Iterable[str]) -> Self:
        positions = {self.positions[key] for key in keys if key in self.positions}
        return self.without(positions) if positions else self

    @cached_property
    def digest(self) -> bytes:
        return hashlib.sha256(b"\n".join(self._content())).digest()

    def __eq__(self, other: object) -> bool:
        return self is other or (
            isinstance(other, Table)
            and (self.spec, self.own, len(self)) == (other.spec, other.own, len(other))
            and self.digest == other.digest
        )

    def __repr__(self) -> str:
        return f"<{self.spec.name}: {len(self)} rows>"


class RowTable(Table[R]):
    """Rows as frozen objects, so that a view finds what an edit changed by identity."""

    def __init__(self, spec: TableSpec, rows: tuple[R, ...], own: tuple[str, ...] = ()) -> None:
        super().__init__(spec, own)
        self._rows = rows

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, position: int) -> R:
        return self._rows[position]

    def __iter__(self) -> Iterator[R]:
        return iter(self._rows)

    def cell(self, position: int, column: str) -> Cell:
        return self._rows[position].cell(column)

    def cells(self, column: str) -> list[Cell]:
        if column in self.spec.by_name:
            return list(map(attrgetter(column), self._rows))
        return [row.cell(column) for row in self._rows]

    def replacing(self, rows: Mapping[int, R]) -> Self:
        changed = list(self._rows)
        for position, row in rows.items():
            changed[position] = row
        table = type(self)(self.spec, tuple(changed), self.own)
        key = self.spec.key
        if key and all(row.cell(key) == self.cell(at, key) for at, row in rows.items()):
            table.positions = self.positions
        return table

    def adding(self, rows: Iterable[R]) -> Self:
        added = tuple(rows)
        table = type(self)(self.spec, self._rows + added, self.own)
        if key := self.spec.key:
            table.positions = self.positions | {
                str(r.cell(key)): at for at, r in enumerate(added, len(self))
            }
        return table

    def without(self, positions: Collection[int]) -> Self:
        kept = list(self._rows)
        for position in sorted(set(positions), reverse=True):
            del kept[position]
        return type(self)(self.spec, tuple(kept), self.own)

    def _content(self) -> Iterable[bytes]:
        return map(attrgetter("canonical"), self._rows)


class ArrayTable(Table[R]):
    """Columns as read-only arrays: a million records stay small and reach a worker quickly."""

    def __init__(self, spec: TableSpec, columns: Columns, own: tuple[str, ...] = ()) -> None:
        super().__init__(spec, own)
        self._digests: dict[str, bytes] = {}
        self._length = max(map(len, columns.values()), default=0)
        self._arrays: dict[str, NDArray[Any] | OnDemand] = {}
        for column in self.columns:
            cells = columns.get(column.name)
            if cells is None:
                cells = np.broadcast_to(_as_array(column, [column.default]), self._length)
            self._arrays[column.name] = (
                cells if isinstance(cells, OnDemand) else _as_array(column, cells)
            )

    def __getstate__(self) -> dict[str, Any]:
        """An unused column reaches a worker, or the window, as its one value."""
        sent = {n: _Broadcast(a) if _is_broadcast(a) else a for n, a in list(self._arrays.items())}
        return self.__dict__ | {"_arrays": sent}

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, position: int) -> R:
        cells = {name: self.cell(position, name) for name in self._arrays}
        return cast(R, with_cells(self.spec.row_type(), cells))

    def array(self, column: str) -> NDArray[Any]:
        held = self._arrays[column]
        if isinstance(held, OnDemand):
            held = self._arrays[column] = _as_array(self.spec.column(column), held.written())
        return held

    def held(self, column: str) -> NDArray[Any] | OnDemand:
        return self._arrays[column]

    def cell(self, position: int, column: str) -> Cell:
        return _as_cells(self.spec.column(column), written(self._arrays[column][[position]]))[0]

    def cells(self, column: str) -> list[Cell]:
        return _as_cells(self.spec.column(column), self.array(column))

    def replacing(self, rows: Mapping[int, R]) -> Self:
        """Columns that do not change are shared, with what is known of them."""
        at = list(rows)
        changed = {}
        for name, values in self._arrays_of(rows.values()).items():
            column = self.spec.column(name)
            if _as_cells(column, self.array(name)[at]) != _as_cells(column, values):
                changed[name] = self.array(name).copy()
                changed[name][at] = values
        table = type(self)(self.spec, self._arrays | changed, self.own)
        table._codes = {n: known for n, known in list(self._codes.items()) if n not in changed}
        table._digests = {n: known for n, known in list(self._digests.items()) if n not in changed}
        return table

    def adding(self, rows: Iterable[R]) -> Self:
        added = self._arrays_of(list(rows))
        arrays = {name: np.concatenate([self.array(name), added[name]]) for name in added}
        return type(self)(self.spec, arrays, self.own)

    def without(self, positions: Collection[int]) -> Self:
        gone = np.fromiter(positions, dtype=np.intp)
        arrays = {name: np.delete(self.array(name), gone) for name in self._arrays}
        return type(self)(self.spec, arrays, self.own)

    def _arrays_of(self, rows: Collection[R]) -> dict[str, NDArray[Any]]:
        return {c.name: _as_array(c, [row.cell(c.name) for row in rows]) for c in self.columns}

    def _content(self) -> Iterable[bytes]:
        """Without the unused columns, so that declaring a new one changes no fingerprint."""
        yield str(self._length).encode()
        for column in self.columns:
            name = column.name
            array = self.array(name)
            if name not in self._digests:
                is_unused = name not in self.own and _is_all_default(column, array)
                self._digests[name] = b"" if is_unused else _digest_of(array)
            if self._digests[name]:
                yield name.encode() + self._digests[name]


def rows_of(column: NDArray[Any] | OnDemand, rows: NDArray[np.intp]) -> Any:
    """A column that is one value, broadcast, stays so and takes no memory."""
    return (
        np.broadcast_to(written(column[:1]), len(rows)) if _is_broadcast(column) else column[rows]
    )


def _is_broadcast(column: NDArray[Any] | OnDemand) -> bool:
    return isinstance(column, np.ndarray) and len(column) > 1 and column.strides == (0,)


class _Broadcast:
    def __init__(self, column: NDArray[Any] | OnDemand) -> None:
        self._column = column

    def __reduce__(self) -> tuple[Any, ...]:
        return np.broadcast_to, (self._column[:1], len(self._column))


def _is_all_default(column: Column, array: NDArray[Any]) -> bool:
    default = _as_array(column, [column.default])
    if array.dtype == object:
        return all((piece == default).all() for piece in _pieces(array))
    return array.tobytes() == default.tobytes() * len(array)


def _digest_of(array: NDArray[Any]) -> bytes:
    if array.dtype != object:
        return hashlib.sha256(array.tobytes()).digest()
    digest = hashlib.sha256()
    for piece in _pieces(array):
        digest.update("\0".join(map(str, piece)).encode() + b"\0")
    return digest.digest()


def _pieces(array: NDArray[Any]) -> Iterator[NDArray[Any]]:
    """So that other threads get their turn in between."""
    return (array[first : first + 50_000] for first in range(0, len(array), 50_000))


def joined_tables(spec: TableSpec, tables: Sequence[Table[R]]) -> Table[R]:
    """Columnar tables, one under another."""
    filled = [table for table in tables if len(table) or table.own]
    if len(filled) < 2:
        return filled[0] if filled else Table.of(spec, {})
    filled = [table.with_own(name for each in filled for name in each.own) for table in filled]
    return Table.of(
        spec, {c.name: np.concatenate([t.array(c.name) for t in filled]) for c in filled[0].columns}
    )


def with_cells(row: R, cells: Mapping[str, Cell]) -> R:
    """The row with these parsed cells, in declared columns or the user's own."""
    declared: dict[str, Any] = {n: v for n, v in cells.items() if n in row.spec.by_name}
    if len(declared) < len(cells):
        own = dict(row.extra) | {n: v for n, v in cells.items() if n not in declared}
        declared["extra"] = tuple(sorted(pair for pair in own.items() if cell_text(pair[1])))
    return replace(row, **declared)


def changed_keys(old: Table[Any], new: Table[Any]) -> set[str]:
    """The keys of the rows that were added, removed or replaced."""
    if old is new:
        return set()
    if len(old) == len(new):
        differing = compress(count(), map(is_not, old, new))
        rows = [table[position] for position in differing for table in (old, new)]
    else:
        before = list(old)
        after = list(new)
        for _ in range(2):  # Rows come and go in one place, so trim what is the same at either end.
            same = next(compress(count(), map(is_not, before, after)), min(len(before), len(after)))
            before = before[same:][::-1]
            after = after[same:][::-1]
        by_identity = {id(row): row for row in (*before, *after)}
        rows = [by_identity[i] for i in set(map(id, before)) ^ set(map(id, after))]
    return {str(row.cell(new.spec.key)) for row in rows}


def _as_array(column: Column, cells: Sequence[Cell] | NDArray[Any]) -> NDArray[Any]:
    array: NDArray[Any]
    if column.is_numeric:
        array = np.asarray(cells, dtype=float)
    elif column.kind is Kind.MOMENT:
        array = np.asarray(cells, dtype="datetime64[s]")
    elif isinstance(cells, np.ndarray):
        array = cells.astype(object, copy=False)
    else:
        array = np.fromiter(cells, dtype=object, count=len(cells))
    array.flags.writeable = False
    return array


def _as_cells(column: Column, array: NDArray[Any]) -> list[Cell]:
    cells: list[Any] = array.tolist()
    if not column.is_numeric:
        return cells
    convert = int if column.kind is Kind.COUNT else float
    return [None if math.isnan(value) else convert(value) for value in cells]
