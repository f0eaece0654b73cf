"""Events in batches: what happens, how often, and what it does to each load."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats, Ints

NOBODY = 0
"""Pads an event's elements. It is the source's vertex, which never fails."""


class Kind(IntEnum):
    """An event's class. All before PLANNED are forced."""

    PASSIVE = 0
    ACTIVE = 1
    STUCK_1 = 2
    STUCK_2 = 3
    OVERLAP_REPAIR = 4
    OVERLAP_MAINTENANCE = 5
    COMMON_MODE = 6
    PLANNED = 7

    @property
    def key(self) -> str:
        return self.name.lower()


class Fate(IntEnum):
    SPARED = 0
    SWITCHED = 1
    """Interrupted for the short time."""
    REPAIRED = 2
    """Interrupted for the long time."""
    PROLONGED = 3
    """Counted already, but for the short time in place of the long."""


@dataclass(frozen=True)
class Batch:
    """Many events do the same to the loads, and many loads fare alike in all of them."""

    groups: Sequence[Sequence[int]]
    """Of loads."""
    fates: NDArray[np.int8]
    """A row for each group, and a column for each pattern."""
    pattern: Ints
    """From here on, an entry for each event."""
    kind: Ints
    elements: Ints
    """The failed vertex first, then those stuck or already out."""
    is_active: NDArray[np.bool_]
    rate: Floats
    short_h: Floats
    long_h: Floats
    common_mode: str = ""
    """Its id, where the batch is one."""


def bit_rows(masks: Sequence[int], width: int) -> NDArray[np.int8]:
    """Sets held as integers, as rows of 1 and 0."""
    size = width // 8 + 1
    packed = np.frombuffer(b"".join(m.to_bytes(size, "little") for m in masks), np.uint8)
    rows = np.unpackbits(packed.reshape(-1, size), axis=1, count=width, bitorder="little")
    return rows.view(np.int8)
