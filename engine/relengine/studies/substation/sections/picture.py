"""The graph of nodes, as in the paper's figure 1b."""

from itertools import islice

from relengine.arrays import Floats
from relengine.results.pictures import GraphBranch, GraphNode, NodeGraph
from relengine.simulation.sections.diagram import Diagram
from relengine.simulation.sections.graph import (
    distances,
    fed_nodes,
    layers_from_sources,
    node_graph,
)

_MOST_NODES = 80


def node_picture(diagram: Diagram, rates: Floats, load: str) -> NodeGraph:
    """Of a large scheme, the nodes nearest to that load."""
    scheme = diagram.scheme
    graph = node_graph(diagram)
    fed = fed_nodes(diagram)
    loaded = {
        own.id: diagram.part_of[bus]
        for own, bus in zip(scheme.loads, scheme.load_buses, strict=True)
    }
    layer = layers_from_sources(diagram, graph)
    nearest = dict.fromkeys([*distances(graph, [loaded[load]]), *graph])
    number = {part: at for at, part in enumerate(islice(nearest, _MOST_NODES))}
    nodes = tuple(
        GraphNode(
            name=diagram.parts[part].name,
            elements=scheme.names(diagram.parts[part].vertices),
            rate=float(rates[part].sum()),
            layer=layer.get(part, 0),
            has_source=part in fed,
            has_load=part in loaded.values(),
        )
        for part in number
    )
    branches = tuple(
        GraphBranch(number[one], number[other], scheme.ids[v] if v >= 0 else "", v in scheme.open)
        for one, other, v in graph.edges(keys=True)
        if one in number and other in number
    )
    return NodeGraph("Graph of nodes", load, nodes, branches, len(graph))
