"""Schemes that have a textbook form. Each is laid out as one node, and draws its own inside."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from relengine.layout.chains import Chain, Node
from relengine.model.symbols import Point, Symbol


class Lead(NamedTuple):
    """Where a circuit goes from the yard."""

    is_up: bool
    order: float | None
    """Of the place that it leads to, from 0 at the left to 1. None for a dead end."""


class Column(NamedTuple):
    chain: Chain
    """A circuit; or an empty chain, which holds a column for the yard's own use."""
    room: int = 0
    """The least distance from the column before it, if that is more than the usual."""


class Switchyard(ABC):
    height: int
    """From its top row to its bottom one."""

    def __init__(self, members: Sequence[Node], links: Sequence[Chain]) -> None:
        self.members, inner = members, set(links)
        self.circuits_at = {
            node.bus.id: [chain for chain in node.chains if chain not in inner] for node in members
        }
        self.bus_of = {chain: bus for bus, chains in self.circuits_at.items() for chain in chains}

    @abstractmethod
    def arrange(self, leads: Mapping[Chain, Lead]) -> list[Column]:
        """Settle its order from left to right."""

    @abstractmethod
    def symbols(self, x: Mapping[Chain, int], top: int) -> Iterator[Symbol]:
        """Its buses and the switchgear between them, once every column has its x."""

    @abstractmethod
    def corners(self, circuit: Chain, x: Mapping[Chain, int], top: int) -> list[Point]:
        """Where a circuit's wire turns from its column to its bus."""

    def merge_into(self, nodes: dict[str, Node]) -> None:
        """One node takes the members' place, unless a circuit leads from the yard back into it."""
        if len(self.bus_of) < sum(map(len, self.circuits_at.values())) or any(
            chain.start == chain.end for chain in self.bus_of
        ):
            return
        head = self.members[0].bus
        for chain, bus in self.bus_of.items():
            if chain.start == bus:
                chain.start = head.id
            else:
                chain.end = head.id
        for member in self.members[1:]:
            del nodes[member.bus.id]
        nodes[head.id] = Node(head, is_bar=True, chains=list(self.bus_of), yard=self)


def own_column() -> Chain:
    return Chain("", [], None)


def links_of(node: Node) -> list[Chain]:
    """Its chains of switchgear alone that lead to another node."""
    return [c for c in node.chains if c.is_switchgear and c.end not in (None, c.start)]
