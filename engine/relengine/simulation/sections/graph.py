"""Sinchugov's reliability diagram as a graph: nodes, and the breakers between them as branches."""

import networkx as nx
import numpy as np

from relengine.arrays import Floats
from relengine.simulation.sections.diagram import NODE, SOURCE, Diagram, OutageCause, Way


def node_graph(diagram: Diagram) -> "nx.MultiGraph[int]":
    """By the parts' numbers. A branch's key is its switch's vertex, or −1 where two nodes touch."""
    scheme = diagram.scheme
    nodes = {at for at, part in enumerate(diagram.parts) if part.kind == NODE}
    node_of = {vertex: at for vertex, at in diagram.part_of.items() if at in nodes}
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    graph.add_nodes_from(sorted(nodes))
    for switch in sorted(scheme.breakers | scheme.open):
        if len(sides := {node_of[bus] for bus in scheme.around[switch] if bus in node_of}) == 2:
            graph.add_edge(min(sides), max(sides), switch)
    for vertex, at in node_of.items():
        for beside in scheme.around[vertex]:
            if node_of.get(beside, at) > at:
                graph.add_edge(at, node_of[beside], -1)
    return graph


def fed_nodes(diagram: Diagram) -> list[int]:
    """Those that a source stands on."""
    sources = (part.vertices[0] for part in diagram.parts if part.kind == SOURCE)
    return sorted({diagram.part_of[bus] for v in sources for bus in diagram.scheme.around[v]})


def generalized_rates(diagram: Diagram, causes: list[OutageCause]) -> tuple[Floats, Floats]:
    """Outages a year, (parts, ways), and hours a year, (parts,).

    A part's rate is Σ λ over the causes that take it out, and its hours Σ λ·r: the repair time for
    its own failure, and else the switching time. A breaker is out whenever a node beside it is.
    Source: Sinchugov's five ways to lose a node, in the paper on the selection of fault states.
    """
    rates = np.zeros((len(diagram.parts), len(Way)))
    hours = np.zeros(len(diagram.parts))
    beside = [{diagram.part_of[v] for v in diagram.breakers_of(at)} for at in range(len(hours))]

    def with_breakers(out: frozenset[int]) -> frozenset[int]:
        return out.union(*(beside[part] for part in out))

    for cause in causes:
        for part in with_breakers(cause.out) - with_breakers(cause.anyway):
            is_own = part == cause.repaired
            way = Way.OWN if is_own else Way.NEIGHBOUR if cause.way is Way.OWN else cause.way
            rates[part, way] += cause.rate
            hours[part] += cause.rate * (cause.repair_h if is_own else cause.switching_h)
    return rates, hours


def distances(graph: "nx.Graph[int]", first: list[int]) -> dict[int, int]:
    """Breadth-first search: each node that is reached, with its distance, the nearest first."""
    layers = enumerate(nx.bfs_layers(graph, first))
    return {node: distance for distance, nodes in layers for node in nodes}


def layers_from_sources(diagram: Diagram, graph: "nx.MultiGraph[int]") -> dict[int, int]:
    """Each node's distance from a source: with the ties open, unless only they reach it."""
    fed = fed_nodes(diagram)
    ties = [edge for edge in graph.edges(keys=True) if edge[2] in diagram.scheme.open]
    return distances(graph, fed) | distances(nx.restricted_view(graph, (), ties), fed)
