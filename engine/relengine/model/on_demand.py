"""A column of texts that are written only when they are asked for."""

from collections.abc import Callable
from typing import Any

from numpy.typing import NDArray


class OnDemand:
    """Each row's text follows from its entries in `parts`, which take far less memory than it."""

    def __init__(
        self, write: Callable[..., NDArray[Any]], *parts: "NDArray[Any] | OnDemand"
    ) -> None:
        self._write = write
        self._parts = parts

    def __len__(self) -> int:
        return len(self._parts[0])

    def __getitem__(self, rows: Any) -> "OnDemand":
        """`rows` is a slice, or several positions."""
        return OnDemand(self._write, *(part[rows] for part in self._parts))

    def written(self) -> NDArray[Any]:
        return self._write(*map(written, self._parts))

    def tolist(self) -> list[Any]:
        return list(self.written())


def written(column: NDArray[Any] | OnDemand) -> NDArray[Any]:
    return column.written() if isinstance(column, OnDemand) else column
