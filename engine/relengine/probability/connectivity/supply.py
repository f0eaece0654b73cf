"""The loss, the cuts and the paths of each target of one graph, put together from its blocks."""

import math
from collections.abc import Callable, Iterator, Mapping
from itertools import chain, islice, pairwise, product
from typing import NamedTuple

from relengine.probability.connectivity.blocks import ENTRY, Block, BlockTree, Modes, Series, joined
from relengine.probability.connectivity.cuts import minimal_cuts
from relengine.probability.connectivity.exact import (
    LossProbability,
    block_loss,
    block_unavailability,
    in_series,
    single,
)
from relengine.probability.connectivity.paths import minimal_paths
from relengine.probability.connectivity.surroundings import widening

Tick = Callable[[], None]
"""Called often, so that long work can be stopped."""
TOLERANCE = 1e-6
"""Of a large block's unavailability: how far apart its bounds may be."""
_ROUNDING = 1e-12
_FIRST_HUBS = 48
"""The size of the surroundings that are tried first."""


class Paths(NamedTuple):
    listed: list[Series]
    total: int | None
    """None where there are too many to count."""


class _Part(NamedTuple):
    """A block, and the common modes that strike it. It is independent of the other parts."""

    block: Block
    modes: Modes


class SupplyFinder:
    """`q` holds the unavailability of the common modes, and of the vertices that can be out.

    It is 0 for a vertex that only a mode takes out. A block is solved once for all its targets.
    """

    def __init__(self, tree: BlockTree, q: Mapping[str, float], modes: Modes) -> None:
        self.tree = tree
        self.q = q
        self.modes = modes
        self._joined: dict[object, Block] = {}
        self._losses: dict[Block, LossProbability] = {}
        self._cuts: dict[tuple[Block, int], list[Series]] = {}
        self._paths: dict[tuple[Block, int], list[Series]] = {}

    def loss_of(self, target: str, tick: Tick) -> LossProbability:
        if (stages := self.tree.stages(target)) is None:
            return LossProbability(1.0, {})
        losses = []
        for part in self._parts(stages):
            if isinstance(part, str):
                losses.append(single(part, self.q[part]))
                continue
            if part.block not in self._losses:
                self._losses[part.block] = _loss(part, self.q, tick)
            losses.append(self._losses[part.block])
        return in_series(losses)

    def cuts_of(self, target: str, order: int, tick: Tick) -> list[Series]:
        """Every minimal cut of up to `order` components and common modes."""
        cuts: list[Series] = []
        for part in self._parts(self.tree.stages(target) or []):
            if isinstance(part, str):
                cuts.append((part,))
                continue
            if (part.block, order) not in self._cuts:
                self._cuts[part.block, order] = _cuts(part, order, tick)
            cuts += self._cuts[part.block, order]
        return [cut for cut in cuts if all(map(self.q.get, cut))]

    def paths_of(self, target: str, most: int, tick: Tick) -> Paths:
        if (stages := self.tree.stages(target)) is None:
            return Paths([], 0)
        enough = max(most, 1) + 1  # One more than are listed shows that there are more.
        by_stage: list[list[Series]] = []
        for stage in stages:
            if isinstance(stage, str):
                by_stage.append([(stage,)])
                continue
            if (stage, enough) not in self._paths:
                self._paths[stage, enough] = _paths(stage, enough, tick)
            by_stage.append(self._paths[stage, enough])
        listed = [tuple(chain.from_iterable(way)) for way in islice(product(*by_stage), most)]
        is_counted = all(len(paths) < enough for paths in by_stage)
        return Paths(listed, math.prod(map(len, by_stage)) if is_counted else None)

    def _parts(self, stages: list[Block | str]) -> Iterator[str | _Part]:
        """In series: each component or mode that is a cut by itself, and then the blocks."""
        alone = [stage for stage in stages if isinstance(stage, str)]
        fatal = [mode for mode, names in self.modes.items() if not names.isdisjoint(alone)]
        yield from alone
        yield from fatal
        modes = {mode: names for mode, names in self.modes.items() if mode not in fatal}
        for blocks, own in _tied([stage for stage in stages if isinstance(stage, Block)], modes):
            if (key := (*blocks, *own)) not in self._joined:
                is_plain = len(blocks) == 1 and not own
                self._joined[key] = blocks[0] if is_plain else joined(blocks)
            yield _Part(self._joined[key], own)


def _loss(part: _Part, q: Mapping[str, float], tick: Tick) -> LossProbability:
    """Q(best) ≤ Q ≤ Q(worst), over ever wider surroundings until the two agree.

    The worst case gets the wider ones, for it must reach several sources.
    """
    for near, far in pairwise(widening(part.block, _FIRST_HUBS)):
        if not far.is_whole and far.worst.neighbours[ENTRY]:
            best = block_loss(near.best, q, tick, part.modes)
            worst = block_unavailability(far.worst, q, tick, part.modes)
            gap = worst.unavailability - best.unavailability
            # Wider surroundings would not bring back the states that the sweep has dropped.
            if gap <= max(TOLERANCE * best.unavailability, best.unresolved):
                gap = max(gap + worst.unresolved, _ROUNDING * best.unavailability)
                return LossProbability(best.unavailability, best.birnbaum, gap)
    return block_loss(part.block, q, tick, part.modes)


def _cuts(part: _Part, order: int, tick: Tick) -> list[Series]:
    """A cut of the best case is a true cut, and a true cut is one of the worst case.

    So where those two have the same minimal cuts, they are the block's.
    """
    for around in widening(part.block, _FIRST_HUBS):
        cuts = list(minimal_cuts(around.best, order, tick, part.modes))
        if around.is_whole:
            break
        at_worst = minimal_cuts(around.worst, order, tick, part.modes)
        if set(map(frozenset, cuts)) == set(map(frozenset, at_worst)):
            break
    return cuts


def _paths(block: Block, enough: int, tick: Tick) -> list[Series]:
    for around in widening(block, _FIRST_HUBS):
        paths = []
        for path in islice(minimal_paths(around.worst), enough):
            tick()
            paths.append(path)
        if len(paths) == enough:
            break
    return paths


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
