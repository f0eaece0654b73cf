"""The scheme as one undirected graph, in which every component is a vertex."""

from collections.abc import Collection

import networkx as nx

from relengine.model.elements import Generator
from relengine.model.project import Case

SOURCE = ";source"
"""The vertex behind every generator. No id can equal it, for ids hold no semicolon."""


def component_graph(case: Case, out: Collection[str] = ()) -> "nx.Graph[str]":
    """Every switch counts as closed. What is out of service is left out."""
    components = [c for c in case.components() if c.in_service and c.id not in out]
    components.sort(key=lambda component: component.id)  # So the order of rows changes nothing.
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from([SOURCE, *(component.id for component in components)])
    for component in components:
        graph.add_edges_from((component.id, bus) for bus in component.buses if bus in graph)
        if isinstance(component, Generator):
            graph.add_edge(SOURCE, component.id)
    return graph
