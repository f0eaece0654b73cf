"""What a short circuit takes out: the zones that breakers, fuses and open switches bound."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from relengine.grid.network import Network


class Zone(NamedTuple):
    members: frozenset[int]
    border: frozenset[int]
    """The breakers, fuses and open switches beside it. A fault in one of them takes it out too."""


def zones_among(network: Network, vertices: Iterable[int], stops: Collection[int]) -> list[Zone]:
    """`stops` are the breakers, the fuses, and all that is open or out."""
    zones: list[Zone] = []
    placed: set[int] = set()
    for vertex in vertices:
        if vertex not in placed and vertex not in stops:
            # With no switches drawn, each component is taken to have its own.
            members = network.spread([vertex], stops) if network.has_switchgear else {vertex}
            border = (v for member in members for v in network.around[member] if v in stops)
            zones.append(Zone(frozenset(members), frozenset(border)))
            placed |= members
    return zones


class Zones:
    """With the switches as they normally stand."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self.ties = frozenset(network.ties)
        self.stops = self.ties | network.breakers
        self.all = zones_among(network, network.all, self.stops)
        self.of = {vertex: at for at, zone in enumerate(self.all) for vertex in zone.members}
        self.links: list[list[tuple[int, int]]] = [
            [
                (breaker, other)
                for breaker in sorted(zone.border - self.ties)
                for other in self.struck_by(breaker) - {at}
            ]
            for at, zone in enumerate(self.all)
        ]
        """For each zone, its closed breakers and fuses, each with the zone beyond."""

    def struck_by(self, vertex: int) -> frozenset[int]:
        """The zones that a short circuit in it takes out."""
        beside = [vertex] if vertex in self.of else self._network.around[vertex]
        return frozenset(self.of[each] for each in beside)


def tripped_zone(
    network: Network, fault: int, blocked: Collection[int], stuck: Collection[int] = ()
) -> set[int]:
    return network.spread([fault], {*blocked, *network.breakers.difference(stuck)})
