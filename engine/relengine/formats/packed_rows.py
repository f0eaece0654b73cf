"""The cells of a text file, in about as much memory as the file has bytes.

As a Python string, each cell would take some 60 bytes more. So the cells of a column are joined,
a block of rows at a time, and are parted again only while they are looked at.
"""

from abc import abstractmethod
from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import Any, TypeVar

from relengine.progress import checkpoint

T = TypeVar("T")
_BLOCK_ROWS = 256
_RECENT_BLOCKS = 8  # The row that ends an outage is seldom far from the one that starts it.
_BETWEEN = "\0"  # A file that holds it is refused as no text.
PACKED_COLUMNS = 256
"""A row with more cells is also kept whole, so that it does not widen its block."""


class _InBlocks(Sequence[T]):
    def __init__(self, length: int) -> None:
        self._length = length
        self._recent: dict[int, list[T]] = {}

    @abstractmethod
    def _unpacked(self, block: int) -> list[T]: ...

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[T]:
        blocks = range(-(-self._length // _BLOCK_ROWS))
        return chain.from_iterable(map(self._block, blocks))

    def __getitem__(self, at: Any) -> Any:
        rows = range(self._length)[at]
        if isinstance(rows, range):
            return [self[row] for row in rows]
        block, row = divmod(rows, _BLOCK_ROWS)
        return self._block(block)[row]

    def _block(self, block: int) -> list[T]:
        if block not in self._recent:
            checkpoint()
            if len(self._recent) == _RECENT_BLOCKS:
                del self._recent[next(iter(self._recent))]
            self._recent[block] = self._unpacked(block)
        return self._recent[block]


class PackedRows(_InBlocks[tuple[str, ...]]):
    def __init__(self, rows: Iterable[Sequence[str]]) -> None:
        self.widths = array("i")
        self._blocks: list[list[bytes]] = []
        self._wide: dict[int, tuple[str, ...]] = {}
        rows = iter(rows)
        while block := list(islice(rows, _BLOCK_ROWS)):
            self._pack(block)
        super().__init__(len(self.widths))

    def column(self, position: int) -> Sequence[str]:
        """One of the first PACKED_COLUMNS. A row that is too short has an empty cell in it."""
        return _Column([b"".join(b[position : position + 1]) for b in self._blocks], len(self))

    def _pack(self, rows: list[Sequence[str]]) -> None:
        widths = list(map(len, rows))
        if max(widths) > PACKED_COLUMNS:
            numbered = enumerate(rows, len(self.widths))
            self._wide |= {at: tuple(row) for at, row in numbered if len(row) > PACKED_COLUMNS}
        columns = islice(zip_longest(*rows, fillvalue=""), PACKED_COLUMNS)
        self._blocks.append([_BETWEEN.join(cells).encode() for cells in columns])
        self.widths.extend(widths)

    def _unpacked(self, block: int) -> list[tuple[str, ...]]:
        first = block * _BLOCK_ROWS
        widths = self.widths[first : first + _BLOCK_ROWS]
        columns = [cells.decode().split(_BETWEEN) for cells in self._blocks[block]]
        rows = list(zip(*columns, strict=True)) or [()] * len(widths)
        if widths.count(len(columns)) == len(rows):
            return rows
        pairs = enumerate(zip(rows, widths, strict=True), first)
        return [self._wide.get(at, row[:width]) for at, (row, width) in pairs]


class _Column(_InBlocks[str]):
    def __init__(self, blocks: list[bytes], length: int) -> None:
        super().__init__(length)
        self._blocks = blocks

    def _unpacked(self, block: int) -> list[str]:
        if cells := self._blocks[block]:
            return cells.decode().split(_BETWEEN)
        return [""] * min(_BLOCK_ROWS, len(self) - block * _BLOCK_ROWS)
