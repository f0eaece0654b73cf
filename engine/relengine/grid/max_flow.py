"""Maximum flow under the ratings, mended after each outage and not solved anew.

networkx rebuilds its graph for every call, and scipy's solver holds only 32-bit capacities. Here
power is a whole number of microwatts, so that no rounding can decide a tie.
"""

from collections import deque
from collections.abc import Iterable, Mapping
from copy import copy

from relengine.grid.network import ROOT, Network
from relengine.model.elements import Branch, Component, Generator

UNITS_PER_MW = 10**12
NO_SHORTFALL_MW = 1e-6
_UNLIMITED = 1 << 100


def limit_mw(part: Component | None) -> float | None:
    if isinstance(part, Branch):
        return part.rating_mw
    return part.capacity_mw if isinstance(part, Generator) else None


class Flow:
    """Each vertex has a surplus or a deficit. `settle` meets all the deficits that can be met."""

    def __init__(self, network: Network) -> None:
        self._arcs_into: list[list[tuple[int, int]]] = [[] for _ in network.ids]
        self._room: list[int] = []
        """What each arc can still take. Arcs 2n and 2n + 1 are opposite ways along one edge."""
        for one, others in enumerate(network.around):
            for other in (other for other in others if other > one):
                limits = (limit_mw(network.parts.get(end)) for end in (one, other))
                room = [round(mw * UNITS_PER_MW) for mw in limits if mw is not None]
                self._arcs_into[other].append((len(self._room), one))
                self._arcs_into[one].append((len(self._room) + 1, other))
                self._room += [min(room, default=_UNLIMITED)] * 2
        self._surplus, self._demand = [0] * len(network.ids), [0] * len(network.ids)
        self._surplus[ROOT] = _UNLIMITED
        self._unsettled: set[int] = set()

    def without(self, vertices: Iterable[int]) -> "Flow":
        flow = copy(self)
        flow._room, flow._surplus = self._room.copy(), self._surplus.copy()
        flow._demand, flow._unsettled = self._demand.copy(), self._unsettled.copy()
        for vertex in vertices:
            for arc, other in flow._arcs_into[vertex]:
                inflow = (flow._room[arc ^ 1] - flow._room[arc]) // 2
                flow._room[arc] = flow._room[arc ^ 1] = 0
                flow._surplus[vertex] -= inflow
                flow._surplus[other] += inflow
                flow._unsettled |= {vertex, other}
        return flow

    def demand(self, by_vertex: Mapping[int, int]) -> None:
        for vertex, demand in by_vertex.items():
            self._surplus[vertex] += self._demand[vertex] - demand
            self._demand[vertex] = demand
        self._unsettled.update(by_vertex)

    def carries(self, vertex: int) -> bool:
        return any(self._room[arc] != self._room[arc ^ 1] for arc, _ in self._arcs_into[vertex])

    def settle(self) -> set[int]:
        """The vertices behind the minimum cut: those at which the shortfall could be taken."""
        short: set[int] = set()
        for vertex in sorted(self._unsettled):
            while self._surplus[vertex] < 0 and vertex not in short:
                short |= self._draw(vertex, short)
        self._unsettled = {vertex for vertex in self._unsettled if self._surplus[vertex] < 0}
        return short

    def shortfall(self, short: Iterable[int]) -> int:
        return -sum(self._surplus[vertex] for vertex in short)

    def _draw(self, needy: int, short: set[int]) -> set[int]:
        """From the nearest surplus. If there is none, gives the vertices that were searched."""
        room, surplus = self._room, self._surplus
        onward: dict[int, tuple[int, int]] = {needy: (-1, needy)}
        waiting = deque([needy])
        while waiting and surplus[waiting[0]] <= 0:
            vertex = waiting.popleft()
            for arc, other in self._arcs_into[vertex]:
                if room[arc] and other not in onward and other not in short:
                    onward[other] = arc, vertex
                    waiting.append(other)
        if not waiting:
            return set(onward)
        giver = vertex = waiting[0]
        path = []
        while vertex != needy:
            arc, vertex = onward[vertex]
            path.append(arc)
        amount = min(surplus[giver], -surplus[needy], *(room[arc] for arc in path))
        for arc in path:
            room[arc] -= amount
            room[arc ^ 1] += amount
        surplus[giver] -= amount
        surplus[needy] += amount
        return set()
