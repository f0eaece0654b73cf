"""Cutting the way from the source to a load into blocks in series.

Each block is solved alone, once for all the loads behind it. A radial network falls apart
into single components, and only truly meshed parts need a search.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import networkx as nx

ENTRY = 0
EXIT = 1
"""The first two hubs of every block. Within the block they never fail."""

Series = tuple[str, ...]
"""Components that can fail, in series. Empty for something that never fails."""
Modes = Mapping[str, frozenset[str]]
"""Each common mode's components. It is an event of its own, which takes them all out."""


class Link(NamedTuple):
    one: int
    other: int
    members: Series
    """In order from `one` to `other`."""


@dataclass(frozen=True, eq=False)
class Block:
    """Hubs joined by links. Hubs and links together are its items, hubs numbered first."""

    hubs: tuple[Series, ...]
    links: tuple[Link, ...]

    @property
    def items(self) -> tuple[Series, ...]:
        return (*self.hubs, *(link.members for link in self.links))

    def neighbours(self) -> list[list[tuple[int, int]]]:
        """For each hub, the item number of each of its links and the hub at the far end."""
        found: list[list[tuple[int, int]]] = [[] for _ in self.hubs]
        for item, (one, other, _) in enumerate(self.links, start=len(self.hubs)):
            found[one].append((item, other))
            found[other].append((item, one))
        return found

    def struck_by(self, modes: Modes) -> dict[str, int]:
        """For each mode that touches it, a mask of the items that the mode takes out."""
        item_of = {name: item for item, members in enumerate(self.items) for name in members}
        struck = {m: {item_of[n] for n in names if n in item_of} for m, names in modes.items()}
        return {mode: sum(1 << item for item in items) for mode, items in struck.items() if items}


def joined(blocks: Sequence[Block]) -> Block:
    """End to end, as one block."""
    hubs: list[Series] = [(), ()]
    links: list[Link] = []
    entry = ENTRY
    for block in blocks:
        exit = EXIT
        if block is not blocks[-1]:
            exit = len(hubs)
            hubs.append(())
        number = [entry, exit, *range(len(hubs), len(hubs) + len(block.hubs) - 2)]
        hubs += block.hubs[2:]
        links += (Link(number[one], number[other], members) for one, other, members in block.links)
        entry = exit
    return Block(tuple(hubs), tuple(links))


class BlockTree:
    def __init__(self, graph: "nx.Graph[str]", source: str, q: Mapping[str, float]) -> None:
        """`q` holds the unavailability of the vertices that can fail, and of no others."""
        self._q = q
        sound = graph.subgraph(vertex for vertex in graph if vertex not in q)
        self._merged = {vertex: vertex for vertex in graph}
        for region in nx.connected_components(sound):
            self._merged.update(dict.fromkeys(region, min(region)))
        self._root = self._merged[source]
        self._graph: nx.Graph[str] = nx.Graph()
        self._graph.add_node(self._root)
        edges = ((self._merged[one], self._merged[other]) for one, other in graph.edges)
        self._graph.add_edges_from(edge for edge in edges if edge[0] != edge[1])
        depth = nx.single_source_shortest_path_length(self._graph, self._root)
        self._above: dict[str, tuple[str, set[str]]] = {}
        blocks: Iterable[Any] = nx.biconnected_components(self._graph)  # Its stub is wrong.
        for vertices in blocks:
            if vertices <= depth.keys():
                entry = min(vertices, key=depth.__getitem__)
                self._above.update(dict.fromkeys(vertices - {entry}, (entry, vertices)))
        self._blocks: dict[str, Block] = {}

    def stages(self, target: str) -> list[Block | str] | None:
        """Blocks and single components, from the source on. None if the target is cut off."""
        vertex = self._merged.get(target)
        if vertex is None or (vertex != self._root and vertex not in self._above):
            return None
        stages: list[Block | str] = []
        while vertex != self._root:
            entry, vertices = self._above[vertex]
            if vertex in self._q:
                stages.append(vertex)
            if len(vertices) > 2:
                if vertex not in self._blocks:
                    self._blocks[vertex] = self._block(vertices, entry, vertex)
                stages.append(self._blocks[vertex])
            vertex = entry
        return stages[::-1]

    def _block(self, vertices: set[str], entry: str, exit: str) -> Block:
        around = {v: [n for n in self._graph[v] if n in vertices] for v in sorted(vertices)}
        forks = [v for v in around if len(around[v]) > 2 and v not in (entry, exit)]
        number = {hub: position for position, hub in enumerate((entry, exit, *forks))}
        links = []
        for hub in number:
            for first in around[hub]:
                chain = [hub, first]
                while chain[-1] not in number:
                    chain += [n for n in around[chain[-1]] if n != chain[-2]]
                if number[hub] < number[chain[-1]]:
                    members = tuple(v for v in chain[1:-1] if v in self._q)
                    links.append(Link(number[hub], number[chain[-1]], members))
        return Block(((), (), *((v,) if v in self._q else () for v in forks)), tuple(links))


def bits(mask: int) -> Iterator[int]:
    """The item numbers in a set that is held as an integer."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
