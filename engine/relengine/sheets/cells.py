"""Reading a whole column at once. Each distinct cell is read once; a bad one gives its reason.

In a column of numbers, NaN stands for an empty cell or a bad one.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import compress, count, islice
from operator import length_hint
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats
from relengine.formats.sheet import is_blank
from relengine.model.text import Raw, as_text
from relengine.progress import checkpoint

T = TypeVar("T")
HOUR_S = 3600
DAY_S = 86_400
EPOCH = datetime(1970, 1, 1)
_BLOCK = 20_000
Faults = dict[int, str]
"""By row of the body: why it cannot be used. The first reason stands."""


def seconds_of(moment: datetime) -> float:
    return (moment - EPOCH).total_seconds()


class Picked(Sequence[T]):
    """Some of a sheet's rows, or of a column's cells, without a copy of them."""

    def __init__(self, whole: Sequence[T], positions: Sequence[int]) -> None:
        """`positions` ascend."""
        self._whole = whole
        self._positions = positions

    def __len__(self) -> int:
        return len(self._positions)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return Picked(self._whole, self._positions[at])
        return self._whole[self._positions[at]]

    def __iter__(self) -> Iterator[T]:
        is_picked = np.zeros(len(self._whole), bool)
        is_picked[np.asarray(self._positions, int)] = True
        return compress(self._whole, is_picked.tobytes())


class Changed(Sequence[Raw]):
    """A column with some other cells, without a copy of the rest."""

    def __init__(self, cells: Sequence[Raw], changes: Mapping[int, Raw]) -> None:
        self._cells = cells
        self._changes = changes

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, at: Any) -> Any:
        rows = range(len(self))[at]
        if isinstance(rows, range):
            return [self[row] for row in rows]
        return self._changes.get(rows, self._cells[rows])

    def __iter__(self) -> Iterator[Raw]:
        return map(self._changes.get, count(), self._cells)


def blocks_of(cells: Iterable[T]) -> Iterator[list[T]]:
    """So that what is worked out for each of millions of cells is not held all at once."""
    unread = iter(cells)
    while block := list(islice(unread, _BLOCK)):
        checkpoint()
        yield block


def read_floats(cells: Sequence[Raw], read: Callable[[Raw], float], faults: Faults) -> Floats:
    floats = np.empty(len(cells))
    for first, block in zip(count(0, _BLOCK), blocks_of(cells)):
        values: dict[Raw, float] = {}
        reasons: dict[Raw, str] = {}
        for cell in dict.fromkeys(block):
            try:
                values[cell] = np.nan if is_blank(cell) else read(cell)
            except (ValueError, OverflowError) as error:
                values[cell] = np.nan
                reasons[cell] = str(error)
        for row, cell in enumerate(block if reasons else (), first):
            if cell in reasons:
                faults.setdefault(row, reasons[cell])
        floats[first : first + _BLOCK] = list(map(values.__getitem__, block))
    return floats


def read_texts(columns: Sequence[Sequence[Raw]], length: int) -> NDArray[Any]:
    """Several columns are joined by spaces."""
    if not columns:
        return np.broadcast_to(np.array("", dtype=object), length)
    if len(columns) == 1:
        return mapped(columns[0], as_text)
    texts = Memo(lambda cells: " ".join(filter(None, map(as_text, cells))))
    return texts.of(zip(*columns, strict=True))


def mapped(
    cells: Sequence[Any] | NDArray[Any], function: Callable[[Any], Any], dtype: Any = object
) -> NDArray[Any]:
    return Memo(function).of(cells, dtype)


class Memo(dict[Any, Any]):
    """A function's value for each distinct cell. It is quicker than `functools.cache`."""

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function

    def of(self, cells: Iterable[Any], dtype: Any = object) -> NDArray[Any]:
        return np.fromiter(map(self.__getitem__, cells), dtype, length_hint(cells, -1))

    def __missing__(self, cell: Any) -> Any:
        checkpoint()
        value = self[cell] = self._function(cell)
        return value


def carried_down(values: NDArray[Any], is_gap: Flags) -> NDArray[Any]:
    """Each gap takes the nearest value above it."""
    carried: NDArray[Any] = values[
        np.maximum.accumulate(np.where(is_gap, 0, np.arange(len(values))))
    ]
    return carried


def has_twin(values: NDArray[Any]) -> Flags:
    """Those that come more than once."""
    ordered = np.sort(values)
    return np.isin(values, ordered[1:][ordered[1:] == ordered[:-1]])


def blame(faults: Faults, rows: Flags, reason: str | Callable[[int], str]) -> None:
    for row in np.flatnonzero(rows).tolist():
        faults.setdefault(row, reason if isinstance(reason, str) else reason(row))
