"""The minimal paths of a block, one at a time, so that a caller can stop among millions."""

from collections.abc import Iterator

import networkx as nx

from relengine.probability.connectivity.blocks import ENTRY, EXIT, Block, bits


def minimal_paths(block: Block) -> Iterator[tuple[str, ...]]:
    """Each in order from the entry.

    A depth-first search. Two items touch if only sound equipment lies between them. A path is
    minimal exactly when no two of its items touch but for neighbours, so none needs filtering.
    """
    items = block.items
    reach, touching = _touching(block)
    if reach[ENTRY] >> EXIT & 1:
        yield ()
        return
    failing = sum(1 << item for item, members in enumerate(items) if members)
    goal = reach[EXIT] & failing
    start_of = {item: link.one for item, link in enumerate(block.links, start=len(block.hubs))}

    def walked(item: int, previous: int) -> tuple[str, ...]:
        forward = item < len(block.hubs) or reach[start_of[item]] >> previous & 1
        return items[item] if forward else items[item][::-1]

    stack: list[tuple[int, int, tuple[str, ...]]] = [(ENTRY, failing, ())]
    while stack:
        last, allowed, members = stack.pop()
        if goal >> last & 1:
            yield members
            continue
        choices = touching[last] & allowed
        allowed &= ~choices
        nearest_first = _that_lead_on(choices, goal, allowed, touching)
        stack += [(c, allowed, members + walked(c, last)) for c in reversed(nearest_first)]


def _touching(block: Block) -> tuple[list[int], list[int]]:
    """For each item: its sound region with all that borders it; and the items that it touches."""
    items = block.items
    graph: nx.Graph[int] = nx.Graph()
    for link, (one, other, _) in enumerate(block.links, start=len(block.hubs)):
        graph.add_edges_from([(one, link), (link, other)])
    reach = [1 << item for item in range(len(items))]
    for region in nx.connected_components(graph.subgraph(i for i in graph if not items[i])):
        mask = sum(1 << item for item in region.union(*(graph[item] for item in region)))
        for item in region:
            reach[item] = mask
    touching = [0 if members else reach[item] for item, members in enumerate(items)]
    for one, other in graph.edges:
        touching[one] |= reach[other]
        touching[other] |= reach[one]
    return reach, touching


def _that_lead_on(choices: int, goal: int, allowed: int, touching: list[int]) -> list[int]:
    """The choices from which the goal can still be reached, the nearest to it first."""
    found = list(bits(choices & goal))
    choices &= ~goal
    front = goal & allowed
    while front and choices:
        allowed &= ~front
        around = 0
        for item in bits(front):
            around |= touching[item]
        found += bits(around & choices)
        choices &= ~around
        front = around & allowed
    return found
