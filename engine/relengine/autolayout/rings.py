"""A ring bus: its nodes in a row with a breaker between each two, closed from below."""

from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise

from relengine.autolayout.chains import LEVEL_PITCH, DeviceChain
from relengine.autolayout.nodes import Node, links_of, merge_yard
from relengine.autolayout.switchyards import Lead, YardColumn, YardLayout, own_column
from relengine.model.geometry import BAR_OVERHANG, RIGHT, bar_between, snap
from relengine.model.symbols import Point, Symbol

_NAME_ROOM = 80
"""A node's bar runs this far past its first column, so that its name stands clear."""
_MOST_NODES = 60
"""Trying every place to open a ring grows with the cube of its size."""


def with_rings_merged(nodes: dict[str, Node]) -> dict[str, Node]:
    for start in list(nodes.values()):
        if nodes.get(start.bus.id) is start and (ring := _ring_through(nodes, start)):
            merge_yard(nodes, ring)
    return nodes


def _ring_through(nodes: dict[str, Node], start: Node) -> "_Ring | None":
    """Every node of a ring has a circuit, and just two ways on through switchgear."""
    members: list[Node] = []
    links: list[DeviceChain] = []
    at = start
    while (at is not start or not members) and len(members) < _MOST_NODES:
        ways = links_of(at)
        if at.yard or at.lower_bar or len(ways) != 2 or len(at.chains) < 3:
            return None
        members.append(at)
        links.append(next(way for way in ways if way not in links[-1:]))
        at = nodes[links[-1].far_from(at.bus.id) or ""]
    is_ring = at is start and len(members) > 2 and all(link.has_breaker for link in links)
    return _Ring(members, links) if is_ring else None


class _Ring(YardLayout):
    height = 60

    def __init__(self, members: list[Node], links: list[DeviceChain]) -> None:
        super().__init__({node.bus.id: node.chains for node in members}, links)
        self._members = members
        self._row = members
        self._links = {frozenset((link.start, link.end)): link for link in links}
        self._returns = own_column(), own_column()
        self._columns: dict[str, list[DeviceChain]] = {}

    def arrange(self, leads: Mapping[DeviceChain, Lead]) -> list[YardColumn]:
        def crossings(row: list[Node]) -> int:
            """Between circuits that lead to other rows, and with the link that closes the ring."""
            by_node = [[leads[c] for c in self.circuits_at[node.bus.id]] for node in row]
            onward = [(e.is_up, e.order) for each in by_node for e in each if e.order is not None]
            swapped = sum(a[0] == b[0] and a[1] > b[1] for a, b in combinations(onward, 2))
            return 2 * swapped + sum(not lead.is_up for each in by_node[1:-1] for lead in each)

        ways = self._members, self._members[::-1]
        self._row = min((w[n:] + w[:n] for w in ways for n in range(len(w))), key=crossings)
        for bus, circuits in self.circuits_at.items():
            self._columns[bus] = sorted(circuits, key=lambda chain: leads[chain].order or 0.5)
        self._columns[self._row[0].bus.id].append(self._returns[0])
        self._columns[self._row[-1].bus.id].insert(0, self._returns[1])
        links = [self._link(*pair) for pair in pairwise(self._row)]
        lengths = [len(link.steps) for link in links]
        lengths[0] = max(lengths[0], len(self._link(self._row[0], self._row[-1]).steps))
        rooms = [0, *(_NAME_ROOM + BAR_OVERHANG + LEVEL_PITCH * length for length in lengths)]
        return [
            YardColumn(chain, 0 if number else room)
            for node, room in zip(self._row, rooms, strict=True)
            for number, chain in enumerate(self._columns[node.bus.id])
        ]

    def symbols(self, x: Mapping[DeviceChain, int], top: int) -> Iterator[Symbol]:
        for node in self._row:
            left, right = self._extent(node, x)
            if node.is_bar:
                yield bar_between(node.bus.id, Point(left, top), Point(right, top))
            else:
                yield Symbol(element=node.bus.id, x=left, y=top)
        middles = []
        for one, other in pairwise(self._row):
            middles.append(snap((self._extent(one, x)[1] + self._extent(other, x)[0]) / 2))
            link = self._link(one, other)
            yield from link.symbols_around(Point(middles[-1], top), RIGHT, LEVEL_PITCH)
        yield from self._closing_link(Point(middles[0], top + self.height), x, top)

    def corners(self, circuit: DeviceChain, x: Mapping[DeviceChain, int], top: int) -> list[Point]:
        return self._corners(next(n for n in self._row if circuit in n.chains), x[circuit], top)

    def _closing_link(self, middle: Point, x: Mapping[DeviceChain, int], top: int) -> list[Symbol]:
        link = self._link(self._row[0], self._row[-1])
        symbols = link.symbols_around(middle, RIGHT, LEVEL_PITCH)
        for end, side in ((0, link.steps[0][1]), (-1, 1 - link.steps[-1][1])):
            column = x[self._returns[end]]
            bends = [Point(column, middle.y), *self._corners(self._row[end], column, top)]
            symbols[end] = symbols[end].with_bends(side, bends)
        return symbols

    @staticmethod
    def _corners(node: Node, column: int, top: int) -> list[Point]:
        return [] if node.is_bar else [Point(column, top)]

    def _link(self, left: Node, right: Node) -> DeviceChain:
        return self._links[frozenset((left.bus.id, right.bus.id))].leaving(left.bus.id)

    def _extent(self, node: Node, x: Mapping[DeviceChain, int]) -> tuple[int, int]:
        first, last = (x[self._columns[node.bus.id][end]] for end in (0, -1))
        if node.is_bar:
            return first - BAR_OVERHANG, max(last + BAR_OVERHANG, first + _NAME_ROOM)
        return first, last
