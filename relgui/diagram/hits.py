"""What lies under the pointer."""

from collections.abc import Collection
from itertools import pairwise
from math import dist
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF

from relengine.model.geometry import BOX_HEIGHT, nearest_on, port_of
from relengine.model.stations import mark_of
from relengine.model.symbols import Point, StationBox
from relengine.model.topology import Terminal, star_of
from relgui.drawing.scene import DiagramScene

_BODY_RADIUS = 15


class Contact(NamedTuple):
    """A place where a wire can start or end."""

    bus: str
    """Or the key of a station's box."""
    point: Point
    on: Literal["terminal", "bar", "box", "wire"]
    terminal: Terminal | None = None
    """The terminal itself, or the one whose wire this is."""
    segment: int = 0


class Hit(NamedTuple):
    key: str
    part: Literal["body", "wire", "junction", "label"]
    contact: Contact | None = None


def point_of(position: QPointF) -> Point:
    return Point(round(position.x()), round(position.y()))


def contact_at(
    scene: DiagramScene, at: Point, radius: float, ignoring: Collection[str] = ()
) -> Contact | None:
    """A terminal if one is near; otherwise the nearest bar, box or wire."""
    found: list[Contact] = []
    for key in (key for key in _near(scene, at, radius + 8) if key not in ignoring):
        if net := scene.nets.get(key):
            if net.bar and isinstance(mark_of(scene.project, key), StationBox):
                box = net.bar[0].moved(0, -BOX_HEIGHT // 2), net.bar[1].moved(0, BOX_HEIGHT // 2)
                found.append(Contact(key, nearest_on(box, at), "box"))
            elif net.bar:
                found.append(Contact(key, nearest_on(net.bar, at), "bar"))
            for terminal, wire in net.wires.items():
                stretches = enumerate(pairwise(wire))
                found += (
                    Contact(key, nearest_on(s, at), "wire", terminal, n) for n, s in stretches
                )
        elif symbol := scene.symbol(key):
            device = scene.project.case.element(key)
            star = star_of(scene.project.case, device)
            for side, bus in enumerate(device.buses):
                if bus in scene.nets and bus not in ignoring and not (star and bus == star.id):
                    found.append(
                        Contact(
                            bus,
                            port_of(device, symbol, side).point,
                            "terminal",
                            Terminal(key, side),
                        )
                    )
    near = (contact for contact in found if dist(contact.point, at) <= radius)
    return min(
        near, key=lambda c: (c.on != "terminal", c.on == "wire", dist(c.point, at)), default=None
    )


def hit_at(scene: DiagramScene, at: Point, radius: float) -> Hit | None:
    """A device's body first, then a bar or wire, then a label."""
    case = scene.project.case
    symbols = filter(
        None, map(scene.symbol, set(_near(scene, at, _BODY_RADIUS)) - scene.nets.keys())
    )
    distance, key = min(
        ((dist(s.centre, at), s.element) for s in symbols), default=(_BODY_RADIUS + 1, "")
    )
    if distance <= _BODY_RADIUS:
        return Hit((star_of(case, case.element(key)) or case.element(key)).id, "body")
    if contact := contact_at(scene, at, radius):
        net = scene.nets[contact.bus]
        if not net.bar and (
            dot := next((dot for dot in net.dots if dist(dot, at) <= radius), None)
        ):
            return Hit(contact.bus, "junction", contact._replace(point=dot))
        if contact.terminal and contact.on == "terminal":
            return Hit(contact.terminal.element, "body")
        return Hit(contact.bus, "wire" if contact.on == "wire" else "body", contact)
    if labelled := scene.label_at(QPointF(*at)):
        return Hit(labelled, "label" if case.find(labelled) else "body")
    return None


def is_open_end(scene: DiagramScene, contact: Contact | None) -> bool:
    return bool(contact and contact.on == "terminal" and scene.nets[contact.bus].open_end)


def _near(scene: DiagramScene, at: Point, radius: float) -> list[str]:
    return scene.keys_near(QRectF(at.x - radius, at.y - radius, 2 * radius, 2 * radius))
