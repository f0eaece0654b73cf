"""The scheme as a numbered graph, for studies that search it many times.

Vertices are numbered depth first from the source. So all that is fed through one mesh is one
range of numbers, and an outage there is studied without a look at the rest.
"""

from collections import deque
from collections.abc import Collection, Container, Iterable, Sequence

from relengine.grid.graph import SOURCE, component_graph
from relengine.model.elements import Component, Load, Switch
from relengine.model.project import Case

ROOT = 0
"""The vertex behind every generator."""


class Network:
    """Every component that a source reaches with all the ties closed."""

    def __init__(self, case: Case, out: Collection[str] = ()) -> None:
        graph = component_graph(case, out)
        self.ids, self.number = [SOURCE], {SOURCE: ROOT}
        self._parent = [ROOT]
        trail = [(ROOT, iter(graph[SOURCE]))]
        while trail:
            vertex, onward = trail[-1]
            if new := next((name for name in onward if name not in self.number), None):
                self.number[new] = len(self.ids)
                self.ids.append(new)
                self._parent.append(vertex)
                trail.append((self.number[new], iter(graph[new])))
            else:
                trail.pop()
        self.around = [[self.number[other] for other in graph[name]] for name in self.ids]
        self.all = range(1, len(self.ids))
        self.parts: dict[int, Component] = {
            self.number[c.id]: c for c in case.components() if c.id in self.number
        }
        self.switches = {v: part for v, part in self.parts.items() if isinstance(part, Switch)}
        self.has_switchgear = len(case[Switch]) > 0
        """A case with none is taken to clear each fault alone, wherever it is."""
        self.ties = [v for v, switch in self.switches.items() if switch.normally_open]
        """In the order of their table."""
        self.breakers = {v for v, s in self.switches.items() if s.kind != "disconnector"}
        """Fuses too."""
        loads = case.in_service(Load, out)
        self.loads = sorted((ld for ld in loads if ld.bus in self.number), key=lambda ld: ld.id)
        self.load_buses = [self.number[load.bus] for load in self.loads]
        self.loads_at: dict[int, list[int]] = {}
        for position, bus in enumerate(self.load_buses):
            self.loads_at.setdefault(bus, []).append(position)
        self._find_meshes()

    def _find_meshes(self) -> None:
        count = len(self.ids)
        self._highest, self._end = list(range(count)), list(range(1, count + 1))
        for vertex in reversed(self.all):
            parent = self._parent[vertex]
            back = (other for other in self.around[vertex] if other != parent)
            self._highest[vertex] = min(self._highest[vertex], min(back, default=vertex))
            self._highest[parent] = min(self._highest[parent], self._highest[vertex])
            self._end[parent] = max(self._end[parent], self._end[vertex])
        self._first = list(range(count))
        for vertex in self.all:
            if self._highest[vertex] < self._parent[vertex]:
                self._first[vertex] = self._first[self._parent[vertex]]

    def names(self, vertices: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.ids[vertex] for vertex in sorted(vertices))

    def is_radial_at(self, joined: Collection[int]) -> bool:
        """Whether nothing behind these joined vertices has any other way to a source."""
        return self._highest[min(joined)] == min(joined)

    def region_of(self, vertices: Collection[int]) -> range:
        """The least range that holds them and is fed through a single vertex, its `inlet`."""
        first, last = self._first[min(vertices)], max(vertices)
        while first != ROOT and self._end[first] <= last:
            first = self._first[self._parent[first]]
        return range(first, self._end[first]) if first != ROOT else self.all

    def inlet(self, region: range) -> int:
        return self._parent[region.start] if region else ROOT

    def spread(self, starts: Iterable[int], stops: Container[int]) -> set[int]:
        """The starts, and all that they reach without entering a stop or passing a generator."""
        found = set(starts)
        waiting = list(found)
        while waiting:
            for other in self.around[waiting.pop()]:
                if other not in found and other != ROOT and other not in stops:
                    found.add(other)
                    waiting.append(other)
        return found

    def fed(self, blocked: Container[int], region: range | None = None) -> set[int]:
        region = self.all if region is None else region
        found = {self.inlet(region)}
        waiting = list(found)
        while waiting:
            for other in self.around[waiting.pop()]:
                if other not in found and other in region and other not in blocked:
                    found.add(other)
                    waiting.append(other)
        return found


def lost_in(
    around: Sequence[Sequence[int]],
    removed_in: Sequence[int],
    region: range,
    inlet: int = ROOT,
    inlet_lost_in: int = 0,
    blocked: Container[int] = (),
) -> dict[int, int]:
    """Judge thousands of outages in one search: each is one bit of an integer.

    `removed_in` has for each vertex the outages that remove it. The answer has for each vertex
    those that leave it with no supply. It lacks the vertices that have none anyway.
    """
    lost, waiting = {inlet: inlet_lost_in}, deque([inlet])
    while waiting:
        vertex = waiting.popleft()
        here = lost[vertex]
        for other in around[vertex]:
            if other in region and other not in blocked:
                outages = here | removed_in[other] if removed_in[other] else here
                if (known := lost.get(other)) is not None:
                    outages &= known
                    if outages == known:
                        continue
                lost[other] = outages
                waiting.append(other)
    return lost
