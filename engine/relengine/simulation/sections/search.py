"""Finding the sections: the least sets of parts whose outage leaves a load's demand unmet."""

from collections.abc import Collection, Iterable
from itertools import combinations
from math import comb, isfinite
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from relengine.arrays import Flags, Floats
from relengine.progress import Progress, in_turn
from relengine.simulation.sections.diagram import SOURCE, Diagram
from relengine.simulation.sections.shortage import MeanLoss, Shortage
from relresources.messages import Message

Chains = tuple[int, ...]
_ROOT = -1
_NO_MORE_MW = 1e-6


class SectionLoss(NamedTuple):
    """Of one set of chains, by load."""

    shares: dict[int, float]
    """Of its peak, for each load of which the set is a section."""
    added_mw: Floats
    """The mean loss, less what the sets within it account for."""


class SectionFinder:
    """Parts in series are one chain: it is all the same which of them is out."""

    def __init__(
        self, diagram: Diagram, shortage: Shortage, mean: MeanLoss, can_be_out: Collection[int]
    ) -> None:
        self._diagram = diagram
        self._shortage = shortage
        self._mean = mean
        scheme = diagram.scheme
        part_of = diagram.part_of
        self._graph: nx.Graph[int] = nx.Graph()
        self._graph.add_nodes_from([_ROOT, *part_of.values()])
        edges = ((part_of[v], part_of.get(u)) for v in part_of for u in scheme.around[v])
        self._graph.add_edges_from((a, b) for a, b in edges if b is not None and a != b)
        sources = (at for at, part in enumerate(diagram.parts) if part.kind == SOURCE)
        self._graph.add_edges_from((_ROOT, source) for source in sources)
        loaded = {part_of[bus] for bus in scheme.load_buses} | {_ROOT}
        links = [part for part, degree in self._graph.degree if degree == 2 and part not in loaded]
        chains = [*nx.connected_components(self._graph.subgraph(links))]
        chains += [{part} for part in set(range(len(diagram.parts))).difference(links)]
        self.chains = sorted(filter(None, (sorted(c.intersection(can_be_out)) for c in chains)))
        self.chain_of = {part: at for at, chain in enumerate(self.chains) for part in chain}

    def losses(self, degree: int, progress: Progress) -> dict[Chains, SectionLoss]:
        """Of the sections, and of the larger sets that lose more than the sections within them."""
        found: dict[Chains, SectionLoss] = {}
        singles: list[Chains] = [(at,) for at in range(len(self.chains))]
        self._evaluate(singles, found)
        meshes = self._meshes()
        all_pairs = sum(comb(len(mesh), 2) for mesh in meshes) or 1
        for size, share in in_turn(range(2, degree + 1), progress):
            note = Message("Sections of degree {size}", size=size)
            pairs_done = 0
            for mesh in meshes:
                firsts = np.array([self.chains[chain][0] for chain in mesh], np.intp)
                for done, first in enumerate(mesh):
                    share.report(pairs_done / all_pairs, note)
                    pairs: list[Chains] = [(first, other) for other in mesh[done + 1 :]]
                    pairs_done += len(pairs)
                    uses = self._evaluate(self._within(degree + 2 - size, pairs), found)
                    if size == 3:  # The outage of what carries nothing changes nothing.
                        triples = [
                            (*pair, mesh[at])
                            for pair, is_used in uses.items()
                            for at in np.flatnonzero(is_used[firsts]).tolist()
                            if mesh[at] > pair[-1]
                        ]
                        self._evaluate(self._within(degree, triples), found)
        return found

    def _within(self, degree: int, sets: Iterable[Chains]) -> list[Chains]:
        return [each for each in sets if self._diagram.degree(self._parts(each)) <= degree]

    def _parts(self, chains: Chains) -> list[int]:
        return [self.chains[chain][0] for chain in chains]

    def _evaluate(
        self, sets: list[Chains], found: dict[Chains, SectionLoss]
    ) -> dict[Chains, Flags]:
        """Adds their losses to `found`, and gives the parts that each leaves in use."""
        uses = {}
        outcomes = self._shortage.of(list(map(self._parts, sets)))
        for chains, (shares, is_used) in zip(sets, outcomes, strict=True):
            uses[chains] = is_used
            if not shares.any():
                continue
            added_mw = self._mean.mw(shares)
            fewer = (each for size in range(1, len(chains)) for each in combinations(chains, size))
            for loss in filter(None, map(found.get, fewer)):
                added_mw -= loss.added_mw
                shares[list(loss.shares)] = 0
            added_mw[added_mw < _NO_MORE_MW] = 0
            if shares.any() or added_mw.any():
                loads = np.flatnonzero(shares).tolist()
                found[chains] = SectionLoss(
                    dict(zip(loads, shares[loads].tolist(), strict=True)), added_mw
                )
        return uses

    def _meshes(self) -> list[list[int]]:
        """Chains can form a section together only if they lie in one mesh."""
        diagram = self._diagram
        depth = nx.single_source_shortest_path_length(self._graph, _ROOT)
        together: nx.Graph[int] = nx.Graph()
        blocks: Iterable[Any] = nx.biconnected_components(self._graph)
        for block in (block for block in blocks if len(block) > 2 and block <= depth.keys()):
            top = min(block, key=depth.__getitem__)
            # A rating within the node that feeds a mesh ties that mesh to those around it.
            inside = diagram.parts[top].vertices if top != _ROOT else ()
            is_rated = any(isfinite(diagram.limit_mw(vertex)) for vertex in inside)
            nx.add_path(together, block if is_rated else block - {top})
        for mode in diagram.modes:
            struck = {diagram.part_of[vertex] for vertex in diagram.parts[mode].vertices}
            together.add_edges_from((mode, part) for part in struck if part in together)
        meshes = nx.connected_components(together)
        return sorted(
            sorted({self.chain_of[p] for p in mesh if p in self.chain_of}) for mesh in meshes
        )
