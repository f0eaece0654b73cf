"""Paths, cuts and exact loss for each target of one graph."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import chain, islice, product

from relengine.probability.connectivity.blocks import Block, BlockTree, Modes, Series, joined
from relengine.probability.connectivity.cuts import minimal_cuts
from relengine.probability.connectivity.exact import Loss, block_loss, in_series, single
from relengine.probability.connectivity.paths import minimal_paths


@dataclass(frozen=True)
class Supply:
    loss: Loss
    cuts: list[tuple[str, ...]]
    paths: list[tuple[str, ...]]
    path_count: int | None
    """None where there are too many to count."""


class SupplyFinder:
    """`q` holds the unavailability of the common modes, and of the vertices that can be out.

    It is 0 for a vertex that only a mode takes out.
    """

    def __init__(
        self, tree: BlockTree, q: Mapping[str, float], modes: Modes, order: int, most_paths: int
    ) -> None:
        self._tree = tree
        self._q = q
        self.modes = modes
        self._order = order
        self._most_paths = most_paths
        self._paths: dict[Block, list[Series]] = {}
        self._solved: dict[object, tuple[Loss, list[Series]]] = {}

    def supply_of(self, target: str, tick: Callable[[], None]) -> Supply:
        stages = self._tree.stages(target)
        if stages is None:
            return Supply(Loss(1.0, {}), [], [], 0)
        alone = [stage for stage in stages if isinstance(stage, str)]
        fatal = [mode for mode, names in self.modes.items() if not names.isdisjoint(alone)]
        parts: list[tuple[Loss, list[Series]]] = [
            (single(name, self._q[name]), [(name,)]) for name in (*alone, *fatal)
        ]
        modes = {mode: names for mode, names in self.modes.items() if mode not in fatal}
        for blocks, own in _tied([stage for stage in stages if isinstance(stage, Block)], modes):
            if (key := (*blocks, *own)) not in self._solved:
                block = joined(blocks)
                cuts = list(minimal_cuts(block, self._order, tick, own))
                self._solved[key] = block_loss(block, self._q, tick, own), cuts
            parts.append(self._solved[key])
        paths = [self._paths_of(stage, tick) for stage in stages]
        ways = islice(product(*paths), self._most_paths)
        is_counted = all(len(each) <= max(self._most_paths, 1) for each in paths)
        return Supply(
            in_series([loss for loss, _ in parts]),
            [cut for _, cuts in parts for cut in cuts if all(map(self._q.get, cut))],
            [tuple(chain.from_iterable(way)) for way in ways],
            math.prod(map(len, paths)) if is_counted else None,
        )

    def _paths_of(self, stage: Block | str, tick: Callable[[], None]) -> list[Series]:
        """One more than are listed, if there are more."""
        if isinstance(stage, str):
            return [(stage,)]
        if stage not in self._paths:
            self._paths[stage] = []
            for path in islice(minimal_paths(stage), max(self._most_paths, 1) + 1):
                tick()
                self._paths[stage].append(path)
        return self._paths[stage]


def _tied(blocks: list[Block], modes: Modes) -> list[tuple[list[Block], Modes]]:
    """Blocks that share a common mode are not independent, so they go together, with the modes."""
    groups: list[tuple[list[Block], Modes]] = []
    for block in blocks:
        own = {mode: modes[mode] for mode in block.struck_by(modes)} if modes else {}
        together = [block]
        for group in [group for group in groups if own.keys() & group[1].keys()]:
            groups.remove(group)
            together = [*group[0], *together]
            own |= group[1]
        groups.append((together, own))
    return groups
