"""How the switches stand after a trip and during work, as an operator would see them.

The figures need only what is cut off. The further switches that are opened here lead to dead
ends, so they change no load's supply.
"""

from collections.abc import Collection, Iterator, Mapping

from relengine.grid.network import ROOT, Network
from relengine.grid.switching import ties_to_close


def beside(network: Network, vertices: Collection[int]) -> set[int]:
    return {other for v in vertices for other in network.around[v]} - {*vertices, ROOT}


def is_fuse(network: Network, switch: int) -> bool:
    return network.switches[switch].kind == "fuse"


def tripped_around(network: Network, zone: set[int], blocked: set[int]) -> set[int]:
    """Protection trips every breaker of its zone, but a fuse blows only if it feeds the fault."""
    fed = network.fed(blocked | zone)
    return {
        v
        for v in (beside(network, zone) & network.breakers) - blocked
        if not is_fuse(network, v) or not fed.isdisjoint(network.around[v])
    }


def during_work(
    network: Network, isolation: Mapping[int, frozenset[int]], vertices: Collection[int]
) -> tuple[set[int], set[int]]:
    """What is out, and every switch that stands open: with a disconnector, its bay's breaker."""
    out = set[int]().union(*(isolation[vertex] for vertex in vertices))
    closed = ties_to_close(network, out) if out else set()
    around = (beside(network, out) | out) & network.switches.keys()
    opened = (set(network.ties) - closed) | around
    breakers = _only_ways_in(network, around - network.breakers, out | opened)
    return out, opened | (network.breakers & set(breakers))


def disconnectors_of(network: Network, breakers: set[int], blocked: set[int]) -> set[int]:
    """Those that serve these breakers alone."""
    return set(_only_ways_in(network, breakers, blocked)) - network.breakers


def _only_ways_in(network: Network, switches: set[int], blocked: set[int]) -> Iterator[int]:
    """The one closed switch of each bare connection that now ends at one of `switches`."""
    for bus in beside(network, switches) - blocked:
        others = [v for v in network.around[bus] if v not in blocked]
        if bus not in network.loads_at and len(others) == 1 and others[0] in network.switches:
            yield others[0]
