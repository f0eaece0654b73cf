"""The scheme as nodes joined by chains of devices: the form that is laid out."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from relengine.layout.roles import deserves_bar, devices_by_bus
from relengine.model.elements import Bus, Element, Generator, Switch
from relengine.model.geometry import turns_towards
from relengine.model.project import Case
from relengine.model.symbols import Point, Symbol
from relengine.words import natural_order

if TYPE_CHECKING:
    from relengine.layout.switchyards import Switchyard

LEVEL_PITCH = 60
"""Between the devices of a level chain, whose labels stand side by side."""


@dataclass(eq=False)
class Chain:
    """Devices in series, from a node to another node or to a dead end."""

    start: str
    steps: list[tuple[Element, int]]
    """Each device with the side by which the chain enters it."""
    end: str | None

    @property
    def is_source(self) -> bool:
        return isinstance(self.steps[-1][0], Generator)

    @property
    def is_open(self) -> bool:
        return any(isinstance(d, Switch) and d.normally_open for d, _ in self.steps)

    @property
    def is_switchgear(self) -> bool:
        return all(isinstance(device, Switch) for device, _ in self.steps)

    @property
    def has_breaker(self) -> bool:
        return any(device.category == "breaker" for device, _ in self.steps)

    def far_from(self, node: str) -> str | None:
        return self.end if node == self.start else self.start

    def leaving(self, node: str) -> "Chain":
        """Itself, turned round if need be so that it starts at this node."""
        if self.end and self.start != node:
            self.start, self.end = self.end, self.start
            self.steps = [(device, 1 - side) for device, side in reversed(self.steps)]
        return self

    def symbols_from(self, first: Point, way: Point, pitch: int) -> list[Symbol]:
        return [
            Symbol(element=device.id, turns=turns_towards(device, side, way.turned(2))).at(
                first.along(way, pitch * number)
            )
            for number, (device, side) in enumerate(self.steps)
        ]

    def symbols_around(self, middle: Point, way: Point, pitch: int) -> list[Symbol]:
        return self.symbols_from(middle.along(way, -pitch * (len(self.steps) - 1) // 2), way, pitch)


@dataclass(eq=False)
class Node:
    """A bar, or a point where three or more ways meet."""

    bus: Bus
    is_bar: bool
    chains: list[Chain] = field(default_factory=list)
    twin: Bus | None = None
    """Of a double busbar, the lower bar."""
    yard: "Switchyard | None" = None
    """The ring or breaker and a half that this node stands for."""


def nodes_of(case: Case) -> dict[str, Node]:
    attached = devices_by_bus(case)
    nodes: dict[str, Node] = {}
    walked: set[str] = set()

    def walk_from(bus: str) -> Iterator[Chain]:
        for first in sorted(attached[bus], key=lambda device: natural_order(device.id)):
            steps, at = [], bus
            device: Element | None = first
            while device and device.id not in walked:
                walked.add(device.id)
                side = device.buses.index(at)
                steps.append((device, side))
                at = device.buses[1 - side] if len(device.terminals) == 2 else ""
                onward = (d for d in attached.get(at, ()) if d is not device and at not in nodes)
                device = next(onward, None)
            if steps:
                yield Chain(bus, steps, at if at in nodes else None)

    def attach_chains(bus: str) -> None:
        for chain in walk_from(bus):
            for end in {chain.start, chain.end or chain.start}:
                nodes[end].chains.append(chain)

    buses = sorted(case[Bus], key=lambda bus: natural_order(bus.id))
    for bus in buses:
        is_bar = deserves_bar(case, bus, attached[bus.id])
        if is_bar or len(attached[bus.id]) > 2:
            nodes[bus.id] = Node(bus, is_bar)
    for bus_id in list(nodes):
        attach_chains(bus_id)
    # A plain series or a plain ring has no node yet. Its source's bus serves best as one.
    for bus in sorted(
        buses, key=lambda b: not any(isinstance(d, Generator) for d in attached[b.id])
    ):
        if any(device.id not in walked for device in attached[bus.id]):
            nodes[bus.id] = Node(bus, is_bar=False)
            attach_chains(bus.id)
    return nodes
