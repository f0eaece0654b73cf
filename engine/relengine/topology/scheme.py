"""The node-breaker scheme as one graph, and the one walk over it.

Every bus, branch, switch, unit and store is a vertex, and each device is joined to its buses.
A walk follows thousands of states at once: each state is one bit of an integer, a *mask*.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from heapq import heappop, heappush
from itertools import chain

import networkx as nx

from relengine.model.elements import (
    RESPONSE,
    Branch,
    Bus,
    Component,
    Generator,
    Load,
    Storage,
    Switch,
)
from relengine.model.project import Case
from relengine.model.records import ProfileHour
from relengine.progress import checkpoint

ALWAYS = -1
"""The mask of every state."""
Masks = Mapping[int, int]
"""By vertex. One that is absent has the mask 0."""
Link = tuple[int, int]
"""From one vertex to the next."""


def spread(
    around: Sequence[Sequence[int]],
    seeds: Masks,
    passable: Sequence[int],
    rank: Sequence[int] = range(1 << 62),
) -> dict[int, int]:
    """For each vertex, the states in which it is reached from a seed through passable ones.

    It sweeps down the ranks and up again until nothing changes. With many seeds, a depth-first
    `rank` lets one sweep gather all their states, and the next hand them out.
    """
    reached = {vertex: mask for vertex, mask in seeds.items() if mask}
    is_waiting = set(reached)
    sign = 1
    while is_waiting:
        sign = -sign
        sweep = sorted((sign * rank[vertex], vertex) for vertex in is_waiting)
        while sweep:
            place, vertex = heappop(sweep)
            is_waiting.remove(vertex)
            here = reached[vertex]
            for other in around[vertex]:
                if arriving := here & passable[other]:
                    known = reached.get(other, 0)
                    if (more := known | arriving) != known:
                        reached[other] = more
                        if other not in is_waiting:
                            is_waiting.add(other)
                            if len(seeds) == 1 or sign * rank[other] > place:
                                heappush(sweep, (sign * rank[other], other))
    return reached


class Scheme:
    """What is in service, numbered in the order of the ids, so that rows' order changes nothing."""

    def __init__(self, case: Case, out: Collection[str] = ()) -> None:
        self._whole = case if out else None
        there = {c.id: c for c in case.components() if c.in_service and c.id not in out}
        ids = set(there)
        self.parts = [there[name] for name in sorted(there) if ids.issuperset(there[name].buses)]
        self.ids = [part.id for part in self.parts]
        self.number = {name: vertex for vertex, name in enumerate(self.ids)}
        self.around = [[self.number[bus] for bus in part.buses] for part in self.parts]
        for vertex, part in enumerate(self.parts):
            for bus in part.buses:
                self.around[self.number[bus]].append(vertex)
        self.switches = {v: part for v, part in enumerate(self.parts) if isinstance(part, Switch)}
        self.breakers = {v for v, switch in self.switches.items() if switch.kind != "disconnector"}
        """Fuses too."""
        self.open = {v for v, switch in self.switches.items() if switch.normally_open}
        self.ties = {v for v in self.open if self.switches[v].may_close}
        """The open switches that the operator may close."""
        self.has_switchgear = len(case[Switch]) > 0
        self.loads = sorted(case.in_service(Load, out), key=lambda load: load.id)
        self.load_buses = [self.number.get(load.bus, -1) for load in self.loads]
        """−1 where the bus is out of service."""
        sources = {vertex for vertex, part in enumerate(self.parts) if _is_source(part)}
        self.sources = sorted(sources | self.vertices(d.bus for d in self.loads if _gives(case, d)))
        self._normal = [0 if v in self.open else ALWAYS for v in range(len(self.parts))]

    def vertices(self, ids: Iterable[str]) -> frozenset[int]:
        """Of those that are in service."""
        return frozenset(self.number[name] for name in ids if name in self.number)

    def names(self, vertices: Iterable[int]) -> tuple[str, ...]:
        return tuple(self.ids[vertex] for vertex in sorted(vertices))

    def beside(self, vertices: Collection[int]) -> set[int]:
        return {other for vertex in vertices for other in self.around[vertex]}.difference(vertices)

    def passable(self, out: Masks, moved: Masks) -> list[int]:
        """By vertex, the states in which it conducts. `moved` are switches off their normal."""
        found = self._normal.copy()
        for vertex, mask in moved.items():
            found[vertex] ^= mask
        for vertex, mask in out.items():
            found[vertex] &= ~mask
        return found

    def supplied(self, passable: Sequence[int], states: int) -> dict[int, int]:
        """Of these states, those in which each vertex has a path to a source.

        Supply goes down a spanning forest in one pass. Where that leaves a vertex short, it crosses
        the chords, and goes up and down the forest again, until no chord brings any more.
        """
        checkpoint()
        tree, chords = self._forest
        live = [0] * len(passable)
        for vertex in self.sources:
            live[vertex] = states & passable[vertex]
        for parent, child in tree:
            live[child] = live[parent] & passable[child]
        while True:
            chords = [(a, b) for a, b in chords if live[b] != states & passable[b]]
            if not _carry(live, passable, chords):
                return {vertex: mask for vertex, mask in enumerate(live) if mask}
            _carry(live, passable, ((child, parent) for parent, child in reversed(tree)))
            _carry(live, passable, tree)

    @cached_property
    def _forest(self) -> tuple[list[Link], list[Link]]:
        """Breadth-first from the sources in the normal state; and the other links, both ways."""
        tree = []
        seen: set[int] = set()
        for roots in chain([self.sources], ([vertex] for vertex in range(len(self.parts)))):
            if len(seen) == len(self.parts):
                break
            waiting = [root for root in roots if root not in seen]
            seen.update(waiting)
            for vertex in waiting:
                if vertex in self.open:
                    continue
                for other in self.around[vertex]:
                    if other not in seen:
                        seen.add(other)
                        waiting.append(other)
                        tree.append((vertex, other))
        parent_of = [-1] * len(self.parts)
        for parent, child in tree:
            parent_of[child] = parent
        return tree, [
            (vertex, other)
            for vertex, around in enumerate(self.around)
            for other in around
            if parent_of[other] != vertex and parent_of[vertex] != other
        ]

    @cached_property
    def rank(self) -> list[int]:
        """Each vertex's place in a depth-first search of the normal state."""
        rank = [-1] * len(self.parts)
        waiting = [*reversed(range(len(rank))), *self.sources]
        count = 0
        while waiting:
            if rank[vertex := waiting.pop()] < 0:
                rank[vertex] = count
                count += 1
                if vertex not in self.open:
                    waiting += self.around[vertex]
        return rank

    def live(self, blocked: Iterable[int]) -> set[int]:
        """In one state, in which all else conducts."""
        passable = [1] * len(self.parts)
        for vertex in blocked:
            passable[vertex] = 0
        return set(self.supplied(passable, 1))

    def nearest(self, starts: Iterable[int], blocked: Collection[int] = ()) -> Iterator[int]:
        """Every vertex that they reach, open switches or not, by rising distance."""
        found = list(dict.fromkeys(starts))
        seen = {*found, *blocked}
        for vertex in found:
            yield vertex
            for other in self.around[vertex]:
                if other not in seen:
                    seen.add(other)
                    found.append(other)

    @cached_property
    def bare(self) -> set[int]:
        """The buses that stand for a station which is not drawn: each circuit has its own breaker.

        Where no switch parts them, no protection could clear a fault in a mesh, or in lines that
        join a source to a load. Two circuits in parallel may share their breakers, and a single
        one may be a part of its bus.
        """
        buses = {vertex for vertex, part in enumerate(self.parts) if isinstance(part, Bus)}
        if not self.has_switchgear:
            return buses
        if self._whole:  # Work that opens a mesh takes no breaker away.
            whole = Scheme(self._whole)
            return buses & self.vertices(whole.names(whole.bare))
        graph = nx.Graph(
            (vertex, bus)
            for vertex, part in enumerate(self.parts)
            if isinstance(part, Branch | Generator)
            for bus in self.around[vertex]
        )
        loaded = set(self.load_buses)
        found: set[int] = set()
        for piece in nx.connected_components(graph):
            branches = sum(isinstance(self.parts[vertex], Branch) for vertex in piece)
            if branches < 2:
                continue
            has_unit = any(isinstance(self.parts[vertex], Generator) for vertex in piece)
            widest = max(
                len(block & buses) for block in nx.biconnected_components(graph.subgraph(piece))
            )
            if widest > 2 or (has_unit and (widest == 2 or piece & loaded)):
                found |= {bus for bus in piece & buses if len(graph[bus]) + (bus in loaded) > 1}
        return found


def _carry(live: list[int], passable: Sequence[int], links: Iterable[Link]) -> bool:
    """Carries the supply along each link in turn. Whether any vertex gained a state."""
    has_gained = False
    for one, other in links:
        if live[one] != (known := live[other]):
            live[other] = more = known | live[one] & passable[other]
            has_gained = has_gained or more != known
    return has_gained


def _is_source(part: Component) -> bool:
    """A condenser is none, nor is demand response."""
    if part.category == RESPONSE:
        return False
    return isinstance(part, Storage) or (isinstance(part, Generator) and part.capacity_mw != 0)


def _gives(case: Case, load: Load) -> bool:
    """While its demand is negative, a load is a source."""
    profiles = case[ProfileHour]
    is_reversing = load.profile in profiles.own and (profiles.array(load.profile) < 0).any()
    return load.exports or bool(is_reversing)


def switches_as_branches(case: Case) -> Case:
    """The closed ones, as branches with no rating and no reactance. The open ones are gone."""
    shared = {c.name for c in Switch.spec.columns} & {c.name for c in Branch.spec.columns} - {
        "kind"
    }
    closed = (switch for switch in case[Switch] if not switch.normally_open)
    branches = [Branch(**{name: getattr(switch, name) for name in shared}) for switch in closed]
    return case.with_tables(Case()[Switch], case[Branch].adding(branches))
