"""Cutting the way from the source to a load into blocks in series.

Each block is solved alone, once for all the loads behind it. A radial network falls apart
into single components, and only truly meshed parts need a search. The blocks are the graph's
biconnected components.
"""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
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

    @cached_property
    def items(self) -> tuple[Series, ...]:
        return (*self.hubs, *(link.members for link in self.links))

    @cached_property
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


class _Run(NamedTuple):
    """From a hub to the next, through vertices with two neighbours."""

    through: frozenset[str]
    end: str
    members: Series


@dataclass
class _Mesh:
    """A biconnected component. Its runs are walked once, for all the loads on it."""

    graph: "nx.Graph[str]"
    vertices: set[str]
    entry: str
    q: Mapping[str, float]

    def block_to(self, exit: str) -> Block:
        forks = [hub for hub in self._runs if hub not in (self.entry, exit)]
        number = {hub: position for position, hub in enumerate((self.entry, exit, *forks))}
        links: list[Link] = []
        for hub, position in number.items():
            runs = self._runs.get(hub)
            if runs is None or any(exit in run.through for run in runs):
                runs = self._runs_from(hub, number)
            links += (
                Link(position, number[run.end], run.members)
                for run in runs
                if position < number[run.end]
            )
        return Block(((), (), *((v,) if v in self.q else () for v in forks)), tuple(links))

    @cached_property
    def _around(self) -> dict[str, list[str]]:
        return {v: [n for n in self.graph[v] if n in self.vertices] for v in sorted(self.vertices)}

    @cached_property
    def _runs(self) -> dict[str, list[_Run]]:
        hubs = {v: None for v, around in self._around.items() if len(around) > 2 or v == self.entry}
        return {hub: self._runs_from(hub, hubs) for hub in hubs}

    def _runs_from(self, hub: str, hubs: Container[str]) -> list[_Run]:
        runs = []
        for first in self._around[hub]:
            chain = [hub, first]
            while chain[-1] not in hubs:
                chain += [n for n in self._around[chain[-1]] if n != chain[-2]]
            through = chain[1:-1]
            members = tuple(v for v in through if v in self.q)
            runs.append(_Run(frozenset(through), chain[-1], members))
        return runs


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
        self._above: dict[str, _Mesh] = {}
        blocks: Iterable[Any] = nx.biconnected_components(self._graph)  # Its stub is wrong.
        for vertices in blocks:
            if vertices <= depth.keys():
                entry = min(vertices, key=depth.__getitem__)
                mesh = _Mesh(self._graph, vertices, entry, q)
                self._above.update(dict.fromkeys(vertices - {entry}, mesh))
        self._blocks: dict[str, Block] = {}

    def stages(self, target: str) -> list[Block | str] | None:
        """Blocks and single components, from the source on. None if the target is cut off."""
        vertex = self._merged.get(target)
        if vertex is None or (vertex != self._root and vertex not in self._above):
            return None
        stages: list[Block | str] = []
        while vertex != self._root:
            mesh = self._above[vertex]
            if vertex in self._q:
                stages.append(vertex)
            if len(mesh.vertices) > 2:
                if vertex not in self._blocks:
                    self._blocks[vertex] = mesh.block_to(vertex)
                stages.append(self._blocks[vertex])
            vertex = mesh.entry
        return stages[::-1]


def bits(mask: int) -> Iterator[int]:
    """The item numbers in a set that is held as an integer."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
