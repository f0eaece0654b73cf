"""Reading a whole column at once. Each distinct cell is read once; a bad one gives its reason.

In a column of numbers, NaN stands for an empty cell or a bad one.
"""

from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Flags, Floats
from relengine.formats.sheet import is_blank
from relengine.model.text import Raw, as_text

HOUR_S = 3600
DAY_S = 86_400
EPOCH = datetime(1970, 1, 1)
_BLOCK = 100_000
Faults = dict[int, str]
"""By row of the body: why it cannot be used. The first reason stands."""


def seconds_of(moment: datetime) -> float:
    return (moment - EPOCH).total_seconds()


def read_floats(cells: Sequence[Raw], read: Callable[[Raw], float], faults: Faults) -> Floats:
    """A block at a time, or millions of distinct times would all be remembered at once."""
    floats = np.empty(len(cells))
    for first in range(0, len(cells), _BLOCK):
        block = cells[first : first + _BLOCK]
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
        return np.full(length, "", dtype=object)
    if len(columns) == 1:
        return mapped(columns[0], as_text)
    return mapped(
        list(zip(*columns, strict=True)), lambda cells: " ".join(filter(None, map(as_text, cells)))
    )


def mapped(
    cells: Sequence[Any] | NDArray[Any], function: Callable[[Any], Any], dtype: Any = object
) -> NDArray[Any]:
    values = {cell: function(cell) for cell in dict.fromkeys(cells)}
    return np.fromiter(map(values.__getitem__, cells), dtype, len(cells))


def carried_down(values: NDArray[Any], is_gap: Flags) -> NDArray[Any]:
    """Each gap takes the nearest value above it."""
    carried: NDArray[Any] = values[
        np.maximum.accumulate(np.where(is_gap, 0, np.arange(len(values))))
    ]
    return carried


def blame(faults: Faults, rows: Flags, reason: str | Callable[[int], str]) -> None:
    for row in np.flatnonzero(rows).tolist():
        faults.setdefault(row, reason if isinstance(reason, str) else reason(row))
