"""The minimal cut sets of a block, up to an order."""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import combinations, product

from relengine.probability.connectivity.blocks import ENTRY, EXIT, Block, bits


def minimal_cuts(block: Block, order: int, tick: Callable[[], None]) -> Iterator[tuple[str, ...]]:
    """Every cut takes an item from every path. So find one whole path, and try each item of it."""
    items, neighbours = block.items, block.neighbours()
    failing = sum(1 << item for item, members in enumerate(items) if members)
    known_paths: list[int] = []
    cuts: set[int] = set()

    def search(down: int, untried: int) -> None:
        is_full = down.bit_count() == order
        if is_full and any(not path & down for path in known_paths):
            return
        tick()
        path = _path(neighbours, down, untried)
        if path is None:
            cuts.add(down)
        elif is_full:
            known_paths.append(path)
        else:
            for item in bits(path & untried):
                untried &= ~(1 << item)  # Later branches need not find its cuts again.
                search(down | 1 << item, untried)

    search(0, failing)
    for cut in cuts:
        singles = [1 << item for item in bits(cut)]
        parts = (part for size in range(1, len(singles)) for part in combinations(singles, size))
        if not any(sum(part) in cuts for part in parts):
            yield from product(*(items[item] for item in bits(cut)))


def _path(neighbours: list[list[tuple[int, int]]], down: int, costly: int) -> int | None:
    """The items of a path that avoids `down` and has few of `costly`."""
    seen = set()
    queue = deque([(EXIT, 0)])
    while queue:
        hub, path = queue.popleft()
        if hub == ENTRY:
            return path
        if hub not in seen:
            seen.add(hub)
            for link, other in neighbours[hub]:
                step = 1 << link | 1 << other
                if other not in seen and not step & down:
                    (queue.append if step & costly else queue.appendleft)((other, path | step))
    return None
