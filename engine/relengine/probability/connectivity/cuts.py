"""The minimal cut sets of a block, up to an order."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from itertools import product

from relengine.probability.connectivity.blocks import ENTRY, EXIT, Block, Modes, bits


def minimal_cuts(
    block: Block, order: int, tick: Callable[[], None], modes: Modes
) -> Iterator[tuple[str, ...]]:
    """Every cut strikes every path. So find one whole path, and try each cause that strikes it.

    The causes are the items' own failures, numbered as the items are, and then the common modes.
    """
    items = block.items
    neighbours = block.neighbours
    struck_by = block.struck_by(modes)
    causes = [*items, *((mode,) for mode in struck_by)]
    struck = [*(1 << item for item in range(len(items))), *struck_by.values()]
    of_modes = (1 << len(causes)) - (1 << len(items))
    known_paths: list[int] = []
    cuts: set[int] = set()

    def search(chosen: int, down: int, untried: int) -> None:
        is_full = chosen.bit_count() == order
        if is_full and any(not path & down for path in known_paths):
            return
        tick()
        path = _path(neighbours, down, untried)
        if path is None:
            cuts.add(chosen)
        elif is_full:
            known_paths.append(path)
        else:
            for cause in bits((path | of_modes) & untried):
                if struck[cause] & path:
                    untried &= ~(1 << cause)  # Later branches need not find its cuts again.
                    search(chosen | 1 << cause, down | struck[cause], untried)

    search(0, 0, sum(1 << cause for cause, members in enumerate(causes) if members))
    by_last_cause: dict[int, list[int]] = defaultdict(list)
    for cut in sorted(cuts, key=lambda cut: (cut.bit_count(), cut)):
        smaller = (other for cause in bits(cut) for other in by_last_cause[cause])
        if not any(other & cut == other for other in smaller):
            by_last_cause[cut.bit_length() - 1].append(cut)
            yield from product(*(causes[cause] for cause in bits(cut)))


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
