"""Paths, cuts and exact loss for each target of one graph."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import chain, islice, product

import networkx as nx

from relengine.probability.connectivity.blocks import Block, BlockTree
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
    """`q` holds the unavailability of the vertices that can fail, and of no others."""

    def __init__(
        self,
        graph: "nx.Graph[str]",
        source: str,
        q: Mapping[str, float],
        order: int,
        most_paths: int,
    ) -> None:
        self._tree = BlockTree(graph, source, q)
        self._q, self._order, self._most_paths = q, order, most_paths
        self._solved: dict[Block | str, Supply] = {}

    def supply_of(self, target: str, tick: Callable[[], None]) -> Supply:
        stages = self._tree.stages(target)
        if stages is None:
            return Supply(Loss(1.0, {}), [], [], 0)
        for stage in stages:
            if stage not in self._solved:
                self._solved[stage] = self._solve(stage, tick)
        parts = [self._solved[stage] for stage in stages]
        ways = islice(product(*(part.paths for part in parts)), self._most_paths)
        counts = [part.path_count for part in parts if part.path_count is not None]
        return Supply(
            in_series([part.loss for part in parts]),
            [cut for part in parts for cut in part.cuts],
            [tuple(chain.from_iterable(way)) for way in ways],
            math.prod(counts) if len(counts) == len(parts) else None,
        )

    def _solve(self, stage: Block | str, tick: Callable[[], None]) -> Supply:
        if isinstance(stage, str):
            return Supply(single(stage, self._q[stage]), [(stage,)], [(stage,)], 1)
        paths = []
        for path in islice(minimal_paths(stage), self._most_paths + 1):
            tick()
            paths.append(path)
        return Supply(
            block_loss(stage, self._q, tick),
            list(minimal_cuts(stage, self._order, tick)),
            paths[: self._most_paths],
            len(paths) if len(paths) <= self._most_paths else None,
        )
