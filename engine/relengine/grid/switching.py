"""Isolating a component for work, and the ties that close meanwhile."""

from collections import defaultdict
from collections.abc import Collection

from relengine.grid.network import Network
from relengine.model.elements import Generator


def isolations(network: Network, with_both_sides: bool = False) -> dict[int, frozenset[int]]:
    """For each vertex, all that is out during work on it.

    `with_both_sides`: work on a disconnector takes out what is on either side of it.
    """
    found: dict[int, frozenset[int]] = {}
    for vertex in network.all:
        is_alone = vertex in network.switches or isinstance(network.parts[vertex], Generator)
        if is_alone or not network.has_switchgear:
            found[vertex] = frozenset([vertex])
        elif vertex not in found:
            section = frozenset(network.spread([vertex], network.switches))
            sources = {v for v in section if isinstance(network.parts[v], Generator)}
            found |= dict.fromkeys(section - sources, section)
    for vertex in network.switches.keys() - network.breakers if with_both_sides else ():
        found[vertex] = found[vertex].union(*(found[bus] for bus in network.around[vertex]))
    return found


def ties_to_close(network: Network, isolated: Collection[int]) -> set[int]:
    """Those that move bays to the other bar, and no more than it takes to feed every load.

    Where either of two ties would do, the later one in the table closes.
    """
    closed = _changing_bars(network, isolated)
    region = network.region_of(isolated)
    spare = [t for t in network.ties if t in region and t not in isolated and t not in closed]
    if not spare:
        return closed
    stops = {*isolated, *spare}
    fed = network.fed(stops, region)
    # Islands are named by one of their vertices, and all that is fed is one island.
    island_of = dict.fromkeys(fed, source := network.inlet(region))
    for vertex in region:
        if vertex not in island_of and vertex not in stops:
            island_of |= dict.fromkeys(network.spread([vertex], stops), vertex)
    loaded = {island for vertex, island in island_of.items() if vertex in network.loads_at}
    ends = {tie: {island_of[v] for v in network.around[tie] if v in island_of} for tie in spare}
    useful = {tie: islands for tie, islands in ends.items() if len(islands) == 2}
    wanted = loaded & _joined(source, useful.values())
    for tie in list(useful):
        if wanted <= _joined(source, [each for other, each in useful.items() if other != tie]):
            del useful[tie]
    return closed | useful.keys()


def _changing_bars(network: Network, isolated: Collection[int]) -> set[int]:
    around = network.around

    def disconnectors(bus: int, is_open: bool) -> list[int]:
        switches = (v for v in around[bus] if v in network.switches and v not in network.breakers)
        return [v for v in switches if network.switches[v].normally_open == is_open]

    leaving = (switch for bus in isolated for switch in disconnectors(bus, is_open=False))
    ties = (tie for switch in leaving for bus in around[switch] for tie in disconnectors(bus, True))
    return {tie for tie in ties if not any(v in isolated for v in (tie, *around[tie]))}


def _joined(source: int, links: Collection[set[int]]) -> set[int]:
    beside: dict[int, set[int]] = defaultdict(set)
    for link in links:
        for island in link:
            beside[island] |= link
    found, waiting = {source}, [source]
    while waiting:
        new = beside[waiting.pop()] - found
        found |= new
        waiting += new
    return found
