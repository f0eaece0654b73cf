"""Finding double busbars. Both bars are laid out as one node, and drawn one above the other."""

from collections import defaultdict

from relengine.autolayout.nodes import Node
from relengine.words import natural_order

BAR_GAP = 40
"""From the upper bar to the lower."""
NAME_ROOM = 90
"""Both bars run this much farther left, so that their names stand clear of the wires."""


def with_double_busbars_merged(nodes: dict[str, Node]) -> dict[str, Node]:
    """The lower bar's chains are handed to the upper. Their devices still name the true bus."""
    pairs = sorted(_forks_by_pair(nodes).items(), key=lambda pair: -len(pair[1]))
    paired: set[str] = set()
    for (upper, lower), forks in pairs:
        if paired.isdisjoint((upper, lower)) and _are_bays(forks):
            paired.update((upper, lower), (fork.bus.id for fork in forks))
            _merge(nodes[upper], nodes.pop(lower))
    return nodes


def _forks_by_pair(nodes: dict[str, Node]) -> dict[tuple[str, str], list[Node]]:
    """For each two bars, the nodes at which a circuit can be switched to either."""
    forks = defaultdict(list)
    for bus, node in nodes.items():
        ends = {chain.far_from(bus) for chain in node.chains if chain.is_switchgear}
        bars = [end for end in ends if end and end != bus and nodes[end].is_bar]
        if (
            len(bars) == 2
            and len(node.chains) == 3
            and not any(nodes[b].yard for b in (bus, *bars))
        ):
            upper, lower = sorted(bars, key=natural_order)
            forks[upper, lower].append(node)
    return forks


def _are_bays(forks: list[Node]) -> bool:
    """Two forks alone may as well be the opposite corners of a ring of four."""
    return len(forks) > 2 or (
        len(forks) == 2
        and all(not fork.is_bar and any(c.is_open for c in fork.chains) for fork in forks)
    )


def _merge(upper: Node, lower: Node) -> None:
    upper.lower_bar = lower.bus
    for chain in lower.chains:
        chain.start = upper.bus.id if chain.start == lower.bus.id else chain.start
        chain.end = upper.bus.id if chain.end == lower.bus.id else chain.end
    upper.chains = list(dict.fromkeys([*upper.chains, *lower.chains]))
