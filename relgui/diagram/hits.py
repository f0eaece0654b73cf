"""What lies under the pointer."""

from collections.abc import Collection
from itertools import pairwise
from math import dist
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF

from relengine.model.geometry import nearest_on, port_of
from relengine.model.symbols import Point, Symbol
from relengine.model.topology import Terminal
from relgui.drawing.scene import DiagramScene

_BODY_RADIUS = 15


class Contact(NamedTuple):
    """A place where a wire can start or end: a terminal, or a point of a bar or a wire."""

    bus: str
    point: Point
    terminal: Terminal | None = None
    is_on_bar: bool = False


def point_of(position: QPointF) -> Point:
    return Point(round(position.x()), round(position.y()))


def contact_at(
    scene: DiagramScene, at: Point, radius: float, ignoring: Collection[str] = ()
) -> Contact | None:
    """A terminal if one is near; otherwise the nearest bar or wire."""
    found = []
    for element in map(scene.project.case.element, _near(scene, at, radius + 8)):
        if element.id in ignoring:
            continue
        if net := scene.nets.get(element.id):
            for wire in (net.bar or (), *net.wires.values()):
                for segment in pairwise(wire):
                    on_bar = segment == net.bar
                    found.append(Contact(element.id, nearest_on(segment, at), is_on_bar=on_bar))
        elif symbol := scene.project[Symbol].get(element.id):
            for side, bus in enumerate(element.buses):
                if bus not in ignoring:
                    found.append(
                        Contact(
                            bus, port_of(element, symbol, side).point, Terminal(element.id, side)
                        )
                    )
    near = (contact for contact in found if dist(contact.point, at) <= radius)
    return min(
        near, key=lambda c: (not c.terminal, not c.is_on_bar, dist(c.point, at)), default=None
    )


def element_at(scene: DiagramScene, at: Point, radius: float) -> str | None:
    """A device's body first, then a bar or wire, then a label."""
    bodies = [
        (dist(symbol.centre, at), symbol.element)
        for symbol in filter(None, map(scene.project[Symbol].get, _near(scene, at, _BODY_RADIUS)))
        if symbol.element not in scene.nets
    ]
    if bodies and min(bodies)[0] <= _BODY_RADIUS:
        return min(bodies)[1]
    if contact := contact_at(scene, at, radius):
        return contact.terminal.element if contact.terminal else contact.bus
    return scene.label_at(QPointF(*at))


def is_open(scene: DiagramScene, bus: str) -> bool:
    return scene.nets[bus].open_end is not None


def _near(scene: DiagramScene, at: Point, radius: float) -> list[str]:
    return scene.ids_near(QRectF(at.x - radius, at.y - radius, 2 * radius, 2 * radius))
