"""Between arrays with a row a state, and masks with a bit a state."""

from collections.abc import Iterable, Sequence

import numpy as np

from relengine.arrays import Flags, Ints


def masks_of(rows: Ints, keys: Ints, count: int) -> dict[int, int]:
    """For each key, the mask of the rows that it is paired with. There are `count` rows."""
    distinct = np.flatnonzero(np.bincount(keys))
    size = count // 8 + 1
    packed = np.zeros(len(distinct) * size, np.uint8)
    cells = np.searchsorted(distinct, keys) * size + (rows >> 3)
    np.bitwise_or.at(packed, cells, (1 << (rows & 7)).astype(np.uint8))
    data = packed.tobytes()
    return {
        key: int.from_bytes(data[at * size : (at + 1) * size], "little")
        for at, key in enumerate(distinct.tolist())
    }


def mark(masks: dict[int, int], vertices: Iterable[int], mask: int) -> None:
    for vertex in vertices:
        masks[vertex] = masks.get(vertex, 0) | mask


def flags_of(masks: Sequence[int], count: int) -> Flags:
    """A row for each of `count` states, and a column for each mask."""
    flags = np.zeros((count, len(masks)), bool)
    columns = [column for column, mask in enumerate(masks) if mask]
    size = count // 8 + 1
    data = b"".join(masks[column].to_bytes(size, "little") for column in columns)
    packed = np.frombuffer(data, np.uint8).reshape(len(columns), size)
    flags[:, columns] = np.unpackbits(packed, axis=1, count=count, bitorder="little").view(bool).T
    return flags


def rows_in(mask: int) -> list[int]:
    rows = []
    while mask:
        rows.append(row := mask.bit_length() - 1)
        mask ^= 1 << row
    return rows
