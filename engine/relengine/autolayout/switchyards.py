"""Schemes that have a textbook form. Each is laid out as one node, and draws its own inside."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from relengine.autolayout.chains import DeviceChain
from relengine.model.symbols import Point, Symbol


class Lead(NamedTuple):
    """Where a circuit goes from the yard."""

    is_up: bool
    order: float | None
    """Of the place that it leads to, from 0 at the left to 1. None for a dead end."""


class YardColumn(NamedTuple):
    chain: DeviceChain
    """A circuit; or an empty chain, which holds a column for the yard's own use."""
    room: int = 0
    """The least distance from the column before it, if that is more than the usual."""


class YardLayout(ABC):
    height: int
    """From its top row to its bottom one."""

    def __init__(
        self, chains_at: Mapping[str, Sequence[DeviceChain]], links: Sequence[DeviceChain]
    ) -> None:
        """`chains_at` are those at each of its buses, and `links` those that stay inside it."""
        inner = set(links)
        self.circuits_at = {
            bus: [chain for chain in chains if chain not in inner]
            for bus, chains in chains_at.items()
        }
        self.bus_of = {chain: bus for bus, chains in self.circuits_at.items() for chain in chains}

    @abstractmethod
    def arrange(self, leads: Mapping[DeviceChain, Lead]) -> list[YardColumn]:
        """Settle its order from left to right."""

    @abstractmethod
    def symbols(self, x: Mapping[DeviceChain, int], top: int) -> Iterator[Symbol]:
        """Its buses and the switchgear between them, once every column has its x."""

    @abstractmethod
    def corners(self, circuit: DeviceChain, x: Mapping[DeviceChain, int], top: int) -> list[Point]:
        """Where a circuit's wire turns from its column to its bus."""


def own_column() -> DeviceChain:
    return DeviceChain("", [], None)
