"""The scheme as nodes joined by chains of devices: the form that is laid out."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from relengine.autolayout.chains import DeviceChain
from relengine.autolayout.roles import deserves_bar, devices_by_bus
from relengine.autolayout.switchyards import YardLayout
from relengine.model.elements import Bus, Element, Generator
from relengine.model.project import Case
from relengine.words import natural_order


@dataclass(eq=False)
class Node:
    """A bar, or a point where three or more ways meet."""

    bus: Bus
    is_bar: bool
    chains: list[DeviceChain] = field(default_factory=list)
    lower_bar: Bus | None = None
    """Of a double busbar."""
    yard: YardLayout | None = None
    """The ring or breaker and a half that this node stands for."""


def nodes_of(case: Case) -> dict[str, Node]:
    attached = devices_by_bus(case)
    nodes: dict[str, Node] = {}
    walked: set[str] = set()

    def walk_from(bus: str) -> Iterator[DeviceChain]:
        for first in sorted(attached[bus], key=lambda device: natural_order(device.id)):
            steps = []
            at = bus
            device: Element | None = first
            while device and device.id not in walked:
                walked.add(device.id)
                side = device.buses.index(at)
                steps.append((device, side))
                at = device.buses[1 - side] if len(device.terminals) == 2 else ""
                onward = (d for d in attached.get(at, ()) if d is not device and at not in nodes)
                device = next(onward, None)
            if steps:
                yield DeviceChain(bus, steps, at if at in nodes else None)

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


def links_of(node: Node) -> list[DeviceChain]:
    """Its chains of switchgear alone that lead to another node."""
    return [c for c in node.chains if c.is_switchgear and c.end not in (None, c.start)]


def merge_yard(nodes: dict[str, Node], yard: YardLayout) -> None:
    """One node takes the place of the yard's, unless a circuit leads from the yard back into it."""
    if len(yard.bus_of) < sum(map(len, yard.circuits_at.values())) or any(
        chain.start == chain.end for chain in yard.bus_of
    ):
        return
    head, *others = yard.circuits_at
    for chain, bus in yard.bus_of.items():
        if chain.start == bus:
            chain.start = head
        else:
            chain.end = head
    for bus in others:
        del nodes[bus]
    nodes[head] = Node(nodes[head].bus, is_bar=True, chains=list(yard.bus_of), yard=yard)
