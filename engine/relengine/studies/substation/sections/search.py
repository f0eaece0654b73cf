"""Finding the sections: the least sets of parts whose outage leaves a load's demand unmet."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import combinations
from typing import Any

import networkx as nx

from relengine.grid.max_flow import NO_SHORTFALL_MW, UNITS_PER_MW, Flow, limit_mw
from relengine.grid.network import ROOT
from relengine.progress import Progress
from relengine.studies.substation.sections.diagram import Diagram

Shares = dict[int, float]
"""For each load that is short, the share of its demand that it loses."""
_SOURCE = -1


class SectionFinder:
    """Parts in series are one chain: it is all the same which of them is out."""

    def __init__(
        self, diagram: Diagram, peak_mw: Sequence[float], can_be_out: Collection[int]
    ) -> None:
        self._diagram, network = diagram, diagram.network
        self._demand: dict[int, int] = defaultdict(int)
        for bus, mw in zip(network.load_buses, peak_mw, strict=True):
            self._demand[bus] += max(round(mw * UNITS_PER_MW), 1)  # Even no demand needs a path.
        self._ties = set(network.ties)
        self._intact = Flow(network).without(network.ties)
        self._intact.demand(self._demand)
        self._intact.settle()
        self._graph: nx.Graph[int] = nx.Graph()
        part_of = diagram.part_of | {ROOT: _SOURCE}
        self._graph.add_nodes_from(part_of.values())
        edges = ((part_of[v], part_of.get(u)) for v in part_of for u in network.around[v])
        self._graph.add_edges_from((a, b) for a, b in edges if b is not None and a != b)
        loaded = {part_of[bus] for bus in self._demand} | {_SOURCE}
        links = [part for part, degree in self._graph.degree if degree == 2 and part not in loaded]
        chains = [*nx.connected_components(self._graph.subgraph(links))]
        chains += [{part} for part in set(self._graph) - {*links, _SOURCE}]
        self.chains = sorted(filter(None, (sorted(c.intersection(can_be_out)) for c in chains)))
        self.chain_of = {part: at for at, chain in enumerate(self.chains) for part in chain}

    def sections(self, degree: int, progress: Progress) -> dict[tuple[int, ...], Shares]:
        """By their chains."""
        short: dict[tuple[int, ...], Shares] = {
            (at,): self.shares(self._vertices(at)) for at in range(len(self.chains))
        }
        for size in range(2, degree + 1):
            for mesh in self._meshes():
                for done, first in enumerate(mesh):
                    progress.report(done / len(mesh), f"Sections of degree {size}")
                    flow = self._intact.without(self._vertices(first))
                    short |= self._deeper((first,), flow, mesh[done + 1 :], size, short)
        return {chains: shares for chains, shares in short.items() if shares}

    def shares(self, vertices: Iterable[int]) -> Shares:
        return self._shares(self._intact.without(removed := set(vertices)), removed)

    def _deeper(
        self,
        chains: tuple[int, ...],
        flow: Flow,
        later: list[int],
        size: int,
        known: dict[tuple[int, ...], Shares],
    ) -> Iterator[tuple[tuple[int, ...], Shares]]:
        flow.settle()
        for at, chain in enumerate(later):
            wider, vertices = (*chains, chain), self._vertices(chain)
            if len(wider) < size:
                yield from self._deeper(wider, flow.without(vertices), later[at + 1 :], size, known)
            elif any(map(flow.carries, vertices)):  # Or else its outage changes nothing.
                removed = {vertex for each in wider for vertex in self._vertices(each)}
                if shares := self._shares(flow.without(vertices), removed):
                    for part in (part for n in range(1, size) for part in combinations(wider, n)):
                        for load in shares.keys() & known.get(part, {}).keys():
                            del shares[load]
                    yield wider, shares

    def _vertices(self, chain: int) -> tuple[int, ...]:
        return self._diagram.parts[self.chains[chain][0]].vertices

    def _shares(self, flow: Flow, removed: set[int]) -> Shares:
        """The loads behind one cut lose the same share."""
        network, left = self._diagram.network, flow.settle() - removed - self._ties
        shares: Shares = {}
        areas = [{vertex} for vertex in removed]
        while left:
            area = network.spread([next(iter(left))], _Outside(left))
            areas.append(area)
            left -= area
        for area in areas:
            buses = area & self._demand.keys()
            demand, lost = sum(map(self._demand.__getitem__, buses)), flow.shortfall(area)
            if buses and (lost == demand or lost > NO_SHORTFALL_MW * UNITS_PER_MW):
                shares |= {load: lost / demand for bus in buses for load in network.loads_at[bus]}
        return shares

    def _meshes(self) -> list[list[int]]:
        """Chains can form a section together only if they lie in one mesh."""
        network, parts = self._diagram.network, self._diagram.parts
        depth = nx.single_source_shortest_path_length(self._graph, _SOURCE)
        together: nx.Graph[int] = nx.Graph()
        blocks: Iterable[Any] = nx.biconnected_components(self._graph)
        for block in (block for block in blocks if len(block) > 2 and block <= depth.keys()):
            top = min(block, key=depth.__getitem__)
            # A rating within the node that feeds a mesh ties that mesh to those around it.
            inside = parts[top].vertices if top != _SOURCE else ()
            is_rated = any(limit_mw(network.parts[vertex]) is not None for vertex in inside)
            nx.add_path(together, block if is_rated else block - {top})
        meshes = nx.connected_components(together)
        return sorted(
            sorted({self.chain_of[p] for p in mesh if p in self.chain_of}) for mesh in meshes
        )


class _Outside:
    def __init__(self, inside: set[int]) -> None:
        self._inside = inside

    def __contains__(self, vertex: object) -> bool:
        return vertex not in self._inside
