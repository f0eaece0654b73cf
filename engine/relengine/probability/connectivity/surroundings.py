"""Bounds for a large block, from the part of it that lies near the load.

With all that lies beyond that part taken as perfect, the load is better off than it is. With all
of it taken away, the load is worse off. Where sources are spread over a grid the two soon agree,
so a load's work does not grow with the grid.
"""

from collections.abc import Iterator
from typing import NamedTuple

from relengine.probability.connectivity.blocks import ENTRY, EXIT, Block, Link

FEW_HUBS = 150
"""A block of up to this many is always taken whole."""


class Surroundings(NamedTuple):
    best: Block
    """Each link that leaves the part ends at a perfect source."""
    worst: Block
    """Those links are gone."""

    @property
    def is_whole(self) -> bool:
        return self.best is self.worst


def widening(block: Block, hubs: int) -> Iterator[Surroundings]:
    """Of so many hubs nearest to the exit, then of twice as many, and last of the whole block."""
    while len(block.hubs) > max(FEW_HUBS, 2 * hubs):
        yield _surroundings(block, _nearest(block, hubs))
        hubs *= 2
    yield Surroundings(block, block)


def _nearest(block: Block, count: int) -> list[int]:
    """Breadth first. The entry and the exit lead, as in every block."""
    items = block.items
    found = {ENTRY: None, EXIT: None}
    queue = [EXIT]
    for hub in queue:
        for link, other in block.neighbours[hub]:
            # A sound way round that was left out could make a path look minimal.
            is_sound = not (items[link] or items[other])
            if other not in found and (len(found) < count or is_sound):
                found[other] = None
                queue.append(other)
    return list(found)


def _surroundings(block: Block, near: list[int]) -> Surroundings:
    number = {hub: at for at, hub in enumerate(near)}
    inner = []
    leaving = []
    for item in sorted({link for hub in near[1:] for link, _ in block.neighbours[hub]}):
        one, other, members = block.links[item - len(block.hubs)]
        link = Link(number.get(one, ENTRY), number.get(other, ENTRY), members)
        if one in number and other in number:
            inner.append(link)
        else:
            leaving.append(link)
    hubs = tuple(block.hubs[hub] for hub in near)
    return Surroundings(Block(hubs, (*inner, *leaving)), Block(hubs, tuple(inner)))
