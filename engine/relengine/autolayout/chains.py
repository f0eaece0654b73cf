"""Devices in series, which are laid out in one line."""

from dataclasses import dataclass

from relengine.model.elements import Element, Generator, Switch
from relengine.model.geometry import turns_towards
from relengine.model.symbols import Point, Symbol

LEVEL_PITCH = 60
"""Between the devices of a level chain, whose labels stand side by side."""


@dataclass(eq=False)
class DeviceChain:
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

    def leaving(self, node: str) -> "DeviceChain":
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
