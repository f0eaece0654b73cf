"""The network torn into trees, one from each virtual line (step 3)."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from relengine.model.elements import Bus
from relengine.model.project import Case
from relengine.simulation.system import PowerSystem
from relengine.simulation.tearing.virtual_lines import virtual_lines
from relengine.words import natural_order


class TreeLine(NamedTuple):
    id: str
    ends: tuple[int, int]
    rating_mw: float
    availability: float
    failure_rate: float


class Trees:
    """A spanning forest by breadth-first search from all the virtual lines at once.

    A bus takes its lines by falling rating, then by falling availability, then by id. So neither
    the order of the rows nor the direction of a line plays any part. Abdallah's own rule is in
    another paper.
    """

    def __init__(self, case: Case, system: PowerSystem) -> None:
        self.system = system
        grid = system.grid
        self.names: dict[int, str] = {}
        """Of each node: its first bus."""
        for bus in sorted(case[Bus], key=lambda bus: natural_order(bus.id)):
            self.names.setdefault(grid.node_of[bus.id], bus.id)
        self.virtual = {line.node: line for line in virtual_lines(system, list(self.names))}
        lines = _lines(system)
        at: dict[int, list[TreeLine]] = defaultdict(list)
        for line in lines:
            for node in line.ends:
                at[node].append(line)
        self.nodes = list(self.virtual)
        """Those that a tree reaches, as they were reached."""
        self.root = {n: n for n in self.nodes}
        self.depth = dict.fromkeys(self.nodes, 0)
        self.above: dict[int, tuple[int, TreeLine]] = {}
        self.below: dict[int, list[int]] = defaultdict(list)
        for node in self.nodes:  # The list grows as it is read.
            for line in at[node]:
                if (other := sum(line.ends) - node) not in self.root:
                    self.root[other] = self.root[node]
                    self.depth[other] = self.depth[node] + 1
                    self.above[other] = node, line
                    self.below[node].append(other)
                    self.nodes.append(other)
        in_trees = {line.id for _, line in self.above.values()}
        self.tearing = [e for e in lines if e.id not in in_trees and e.ends[0] in self.root]

    def upstream(self, node: int) -> Iterator[int]:
        """The node itself, and each one up to its root."""
        yield node
        while node in self.above:
            node = self.above[node][0]
            yield node

    def path(self, node: int) -> tuple[TreeLine, ...]:
        """From its root."""
        return tuple(self.above[n][1] for n in self.upstream(node) if n in self.above)[::-1]

    def lines_of(self, root: int) -> tuple[str, ...]:
        return tuple(line.id for node, (_, line) in self.above.items() if self.root[node] == root)


def _lines(system: PowerSystem) -> list[TreeLine]:
    own = {e.owner: e for e in system.events if e.kind == "element"}
    grid = system.grid
    found = []
    for edge, (one, other), rating_mw in zip(
        grid.edges, grid.ends.tolist(), grid.rating_mw.tolist(), strict=True
    ):
        event = own.get(edge.id)
        data = (1 - event.chance, event.failure_rate) if event else (1.0, 0.0)
        if one != other:
            found.append(TreeLine(edge.id, (min(one, other), max(one, other)), rating_mw, *data))
    return sorted(found, key=lambda e: (-e.rating_mw, -e.availability, natural_order(e.id)))
