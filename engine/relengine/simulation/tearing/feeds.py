"""The buses fed through the trees, and then again through the tearing lines (steps 4 to 9)."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import SILENT, Progress
from relengine.simulation.tearing.trees import TreeLine, Trees


class Feed(NamedTuple):
    round: int
    """The paper's pass, from 1."""
    node: int
    root: int
    path: tuple[TreeLine, ...]
    mw: float
    is_complete: bool
    availability: float
    failure_rate: float
    """With the feeds that were held for it in series."""
    frequency: float | None
    """The bus's, after it."""


class Feeding:
    """Equations 10 to 32 of Abdallah (2000).

    A path of lines is in series, and so are the paths that share one load:
        R = Π A,  λ = Σ λ,  f = R λ.
    A complete feed is in parallel with what the bus had before:
        f = f₁ (1 − R₂) + f₂ (1 − R₁),  R = 1 − (1 − R₁)(1 − R₂).
    """

    def __init__(self, trees: Trees, progress: Progress = SILENT) -> None:
        self._trees = trees
        system = trees.system
        peak = system.states(np.zeros((1, len(system.events)), bool))
        by_node = np.bincount(
            system.grid.load_nodes, peak.demand_mw[0].clip(0), system.grid.node_count
        )
        self._demand_mw: list[float] = by_node.tolist()
        self.feeds: list[Feed] = []
        self.results: dict[int, tuple[float, float]] = {}
        """By node: its availability R and its frequency f, once it has been fully fed."""
        self.added_in: dict[str, int] = {}
        """Each tearing line's pass."""
        self._waiting: dict[int, list[TreeLine]] = defaultdict(list)
        for line in trees.tearing:
            for node in line.ends:
                self._waiting[node].append(line)
        self._round = 0
        self._restore()
        for root in trees.virtual:
            self._feed_outward(root, root, ())
        # The trees may have fed everything, and then the first pass needs no tearing line.
        while self._add_lines(progress) or self._round == 1:
            self._restore()

    def _restore(self) -> None:
        self._round += 1
        self._left_mw = self._demand_mw.copy()
        self._used_mw: dict[str, float] = defaultdict(float)
        self._held: dict[int, tuple[float, float]] = {}

    def _spare_mw(self, path: tuple[TreeLine, ...]) -> float:
        return min((line.rating_mw - self._used_mw[line.id] for line in path), default=math.inf)

    def _feed(self, node: int, root: int, path: tuple[TreeLine, ...]) -> None:
        if (mw := min(self._left_mw[node], self._spare_mw(path))) <= NO_LOSS_MW:
            return
        self._left_mw[node] -= mw
        for line in path:
            self._used_mw[line.id] += mw
        source = self._trees.virtual[root]
        chance, rate = self._held.pop(node, (1.0, 0.0))
        chance *= source.availability * math.prod(line.availability for line in path)
        rate += source.failure_rate + sum(line.failure_rate for line in path)
        if is_complete := self._left_mw[node] <= NO_LOSS_MW:
            before, often = self.results.get(node, (0.0, 0.0))
            often = often * (1 - chance) + chance * rate * (1 - before)
            self.results[node] = 1 - (1 - before) * (1 - chance), often
        else:
            self._held[node] = chance, rate
        after = self.results[node][1] if is_complete else None
        self.feeds.append(Feed(self._round, node, root, path, mw, is_complete, chance, rate, after))

    def _feed_outward(self, start: int, root: int, path: tuple[TreeLine, ...]) -> None:
        """Depth first, and not past a bus that is not fully fed."""
        waiting = [(start, path)]
        while waiting:
            node, path = waiting.pop()
            self._feed(node, root, path)
            if self._left_mw[node] <= NO_LOSS_MW:
                below = reversed(self._trees.below[node])
                waiting += [(each, (*path, self._trees.above[each][1])) for each in below]

    def _add_lines(self, progress: Progress) -> bool:
        """One pass. Whether any line was added in it."""
        trees = self._trees
        count = len(self.added_in)
        hopeless: set[int] = set()  # Spare ratings only fall, so what fits no line never will.
        while True:
            progress.report(len(self.added_in) / max(len(trees.tearing), 1), "Adding tearing lines")
            short = (n for n in trees.nodes if self._left_mw[n] > NO_LOSS_MW and n not in hopeless)
            for node in sorted(short, key=lambda n: n not in self._held):
                if self._add_for(node):
                    break
                hopeless.add(node)
            else:
                return len(self.added_in) > count

    def _add_for(self, node: int) -> bool:
        """A line that ends at the node, or as near upstream as can be, and starts near a source."""
        trees = self._trees
        onward: tuple[TreeLine, ...] = ()
        for end in trees.upstream(node):
            starts = [(sum(line.ends) - end, line) for line in self._waiting[end]]
            for start, line in sorted(starts, key=lambda each: trees.depth[each[0]]):
                path = (*trees.path(start), line)
                if end not in trees.upstream(start) and self._spare_mw(path + onward) > NO_LOSS_MW:
                    self.added_in[line.id] = self._round
                    for each in line.ends:
                        self._waiting[each].remove(line)
                    self._feed_outward(end, trees.root[start], path)
                    return True
            if end in trees.above:
                onward = (trees.above[end][1], *onward)
        return False
