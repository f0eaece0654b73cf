"""Breaker and a half: upright diameters between two bars, with a circuit to either side."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import accumulate
from statistics import fmean

from relengine.autolayout.chains import DeviceChain
from relengine.autolayout.double_busbars import NAME_ROOM
from relengine.autolayout.nodes import Node, links_of, merge_yard
from relengine.autolayout.switchyards import Lead, YardColumn, YardLayout, own_column
from relengine.model.geometry import BAR_OVERHANG, DOWN, GRID, REACH, bar_between, snap
from relengine.model.symbols import Point, Symbol
from relengine.words import natural_order

_DEVICE_PITCH = 2 * REACH
_LINK_MARGIN = 4 * GRID
"""The wire above and below a link's devices, together."""


@dataclass(eq=False)
class _Diameter:
    links: list[DeviceChain]
    """From the upper bar to the lower."""
    taps: list[Node]
    """The points between the links. One circuit leaves each."""
    column: DeviceChain = field(default_factory=own_column)

    @property
    def lengths(self) -> list[int]:
        return [_DEVICE_PITCH * len(link.steps) + _LINK_MARGIN for link in self.links]


def with_diameters_merged(nodes: dict[str, Node]) -> dict[str, Node]:
    for upper in [node for node in nodes.values() if node.is_bar]:
        for lower, diameters in _diameters_from(nodes, upper).items():
            # With one circuit on every diameter it is a double-breaker scheme.
            is_scheme = len(diameters) > 1 and any(len(d.taps) == 2 for d in diameters)
            if is_scheme and nodes.get(upper.bus.id) is upper:
                merge_yard(nodes, _BreakerAndAHalf(upper, nodes[lower], diameters))
    return nodes


def _diameters_from(nodes: dict[str, Node], upper: Node) -> dict[str, list[_Diameter]]:
    """By the bar at their other end."""
    if nodes.get(upper.bus.id) is not upper:
        return {}
    found = defaultdict(list)
    for link in links_of(upper):
        diameter = _Diameter([link], [])
        at = nodes[link.far_from(upper.bus.id) or ""]
        while not at.is_bar and len(at.chains) == 3 and len(diameter.taps) < 2:
            onward = [c for c in links_of(at) if c is not diameter.links[-1] and c.has_breaker]
            if len(onward) != 1:
                break
            diameter.taps.append(at)
            diameter.links.append(onward[0])
            at = nodes[onward[0].far_from(at.bus.id) or ""]
        if at.is_bar and at is not upper and not at.yard and link.has_breaker:
            found[at.bus.id].append(diameter)
    return found


class _BreakerAndAHalf(YardLayout):
    def __init__(self, upper: Node, lower: Node, diameters: list[_Diameter]) -> None:
        taps = [tap for diameter in diameters for tap in diameter.taps]
        chains_at = {node.bus.id: node.chains for node in (upper, lower, *taps)}
        super().__init__(chains_at, [link for d in diameters for link in d.links])
        self._bars = (upper.bus.id, lower.bus.id)
        self._diameters = diameters
        self._on_bars = [chain for bar in self._bars for chain in self.circuits_at[bar]]
        self.height = max(sum(diameter.lengths) for diameter in diameters)
        self._drop = {upper.bus.id: 0, lower.bus.id: self.height}
        for diameter in diameters:
            stretch = self.height / sum(diameter.lengths)
            for tap, drop in zip(diameter.taps, accumulate(diameter.lengths), strict=False):
                self._drop[tap.bus.id] = snap(drop * stretch)

    def arrange(self, leads: Mapping[DeviceChain, Lead]) -> list[YardColumn]:
        def leaning(chains: list[DeviceChain]) -> float | None:
            orders = [leads[c].order for c in chains if c in leads]
            known = [order for order in orders if order is not None]
            return fmean(known) if known else None

        groups = [[chain] for chain in self._on_bars]
        for diameter in self._diameters:
            circuits = [self.circuits_at[tap.bus.id][0] for tap in diameter.taps]
            circuits.sort(key=lambda c: (leaning([c]) or 0.5, natural_order(c.steps[-1][0].id)))
            groups.append([*circuits[:1], diameter.column, *circuits[1:]])
        # What leads on to other rows stands in the middle, in the order of where it leads.
        onward = sorted((g for g in groups if leaning(g)), key=lambda g: leaning(g) or 0)
        ending = [group for group in groups if not leaning(group)]
        ending.sort(key=lambda group: [natural_order(c.steps[-1][0].id) for c in group if c.steps])
        half = (len(ending) + 1) // 2
        return [YardColumn(c) for group in (*ending[:half], *onward, *ending[half:]) for c in group]

    def symbols(self, x: Mapping[DeviceChain, int], top: int) -> Iterator[Symbol]:
        feet = [x[chain] for chain in (*self._on_bars, *(d.column for d in self._diameters))]
        left = min(feet) - BAR_OVERHANG
        right = max(feet) + BAR_OVERHANG
        for bar in self._bars:
            y = top + self._drop[bar]
            yield bar_between(bar, Point(left, y), Point(max(right, left + NAME_ROOM), y))
        for diameter in self._diameters:
            column = x[diameter.column]
            stops = [self._bars[0], *(tap.bus.id for tap in diameter.taps), self._bars[1]]
            for tap in stops[1:-1]:
                yield Symbol(element=tap, x=column, y=top + self._drop[tap])
            for link, above, below in zip(diameter.links, stops, stops[1:], strict=False):
                middle = Point(column, top + snap((self._drop[above] + self._drop[below]) / 2))
                yield from link.leaving(above).symbols_around(middle, DOWN, _DEVICE_PITCH)

    def corners(self, circuit: DeviceChain, x: Mapping[DeviceChain, int], top: int) -> list[Point]:
        bus = self.bus_of[circuit]
        return [] if bus in self._bars else [Point(x[circuit], top + self._drop[bus])]
