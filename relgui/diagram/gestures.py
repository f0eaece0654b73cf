"""One small class for each mouse gesture. Each ends in one edit, or in none."""

from abc import ABC, abstractmethod
from math import dist

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsPathItem

from relengine import Project
from relengine.model.edits.bays.building import connect_to_station
from relengine.model.edits.copying import corner_of, paste
from relengine.model.edits.placing import NEW_ELEMENTS, add_element
from relengine.model.edits.wiring import join_at
from relengine.model.geometry import Port, port_of, route, snap
from relengine.model.stations import mark_of, placed_on
from relengine.model.symbols import Point
from relgui.diagram.hits import Contact, contact_at, is_open_end
from relgui.diagram.settling import settled
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.drawing.symbols import pen, polyline
from relresources.messages import Message

_STICKS_TO_ITS_BAR = 30


def on_grid(point: Point) -> Point:
    return Point(snap(point.x), snap(point.y))


class Gesture(ABC):
    """While it lasts, the scene may show a project that the document does not hold yet."""

    def __init__(self, document: Document, scene: DiagramScene) -> None:
        self.document = document
        self.scene = scene
        self._sketch: QGraphicsPathItem | None = None

    @abstractmethod
    def move(self, at: Point) -> None: ...

    @abstractmethod
    def release(self, at: Point) -> bool:
        """False if the gesture goes on to the next click."""

    def end(self) -> None:
        """Called after it is done or cancelled."""
        if self._sketch:
            self.scene.removeItem(self._sketch)
        self.scene.show(self.document.project)

    def sketch(self, path: QPainterPath) -> None:
        if self._sketch is None:
            dashed = QPen(pen(self.scene.theme.accent))
            dashed.setStyle(Qt.PenStyle.DashLine)
            dashed.setCosmetic(True)
            self._sketch = self.scene.addPath(path, dashed)
            self._sketch.setZValue(5)
        self._sketch.setPath(path)


class Carry(Gesture):
    """Something new follows the pointer, and shows what it would join."""

    label = ""

    @abstractmethod
    def added(self, at: Point) -> tuple[Project, list[str]]: ...

    def move(self, at: Point) -> None:
        project, keys = self.added(on_grid(at))
        self.scene.show(project)
        self.scene.show(settled(self.scene, keys, at, lambda _: None))

    def release(self, at: Point) -> bool:
        project, keys = self.added(on_grid(at))
        self.scene.show(project)
        self.document.commit(
            self.label, settled(self.scene, keys, at, self.document.refused.emit), keys
        )
        return True


class PlaceSymbol(Carry):
    def __init__(self, document: Document, scene: DiagramScene, category: str) -> None:
        super().__init__(document, scene)
        self.category = category
        self.turns = 0
        self.label = Message("Add {new_element}", new_element=NEW_ELEMENTS[category].label.lower())

    def added(self, at: Point) -> tuple[Project, list[str]]:
        project, new_id = add_element(
            self.document.project, self.category, at, self.turns, self.scene.sheet
        )
        return project, [new_id]


class Paste(Carry):
    label = "Paste"

    def __init__(self, document: Document, scene: DiagramScene, copy: Project) -> None:
        super().__init__(document, scene)
        self._copy = copy
        self._corner = corner_of(copy, scene.sheet)

    def added(self, at: Point) -> tuple[Project, list[str]]:
        dx, dy = at.moved(-self._corner.x, -self._corner.y)
        shift = Point(dx, 0 if abs(dy) <= _STICKS_TO_ITS_BAR else dy)
        return paste(self.document.project, self._copy, shift, self.scene.sheet)


class Wire(Gesture):
    """From one contact to another, by a drag or by two clicks."""

    def __init__(
        self, document: Document, scene: DiagramScene, start: Contact, radius: float
    ) -> None:
        super().__init__(document, scene)
        self._start = start
        self._radius = radius
        self._is_first_click = True

    def move(self, at: Point) -> None:
        target = self._target(at)
        end = self._port(target) if target else Port(on_grid(at))
        path = polyline(QPainterPath(), *route(self._port(self._start), end))
        if target:
            path.addEllipse(QPointF(*end.point), 6, 6)
        self.sketch(path)

    def release(self, at: Point) -> bool:
        was_first = self._is_first_click
        self._is_first_click = False
        if was_first and dist(at, self._start.point) <= self._radius:
            return False
        if target := self._target(at):
            self._connect(
                *sorted((self._start, target), key=lambda contact: contact.on != "terminal")
            )
        else:
            self.document.refused.emit(
                "A wire ends on a terminal, a busbar, a station or another wire."
            )
        return True

    def _connect(self, one: Contact, other: Contact) -> None:
        box = mark_of(self.scene.project, other.bus)
        terminal = one.terminal if one.on == "terminal" else None
        if box and terminal and is_open_end(self.scene, one):
            self.document.attempt("Connect", lambda p: connect_to_station(p, terminal, box.station))
        elif box or mark_of(self.scene.project, one.bus):
            self.document.refused.emit(
                "A station is joined by the open end of a line. Place one first."
            )
        else:
            foot = on_grid(other.point) if other.on == "bar" else None
            self.document.attempt("Connect", lambda p: join_at(p, one.bus, other.bus, foot))

    def _target(self, at: Point) -> Contact | None:
        return contact_at(self.scene, at, 1.5 * self._radius, [self._start.bus])

    def _port(self, contact: Contact) -> Port:
        if (
            contact.on == "terminal"
            and contact.terminal
            and (symbol := self.scene.symbol(contact.terminal.element))
        ):
            return port_of(
                self.scene.project.case.element(symbol.element), symbol, contact.terminal.side
            )
        return Port(on_grid(contact.point))


class Band(Gesture):
    """Selects what lies wholly inside a rectangle."""

    def __init__(self, document: Document, scene: DiagramScene, start: Point, adds: bool) -> None:
        super().__init__(document, scene)
        self._start = start
        self._kept = document.selection if adds else frozenset()

    def move(self, at: Point) -> None:
        path = QPainterPath()
        path.addRect(self._area(at))
        self.sketch(path)

    def release(self, at: Point) -> bool:
        area = self._area(at)
        inside = (key for key in self.scene.keys_near(area) if self._is_inside(key, area))
        self.document.select(self._kept.union(inside))
        return True

    def _area(self, at: Point) -> QRectF:
        return QRectF(QPointF(*self._start), QPointF(*at)).normalized()

    def _is_inside(self, key: str, area: QRectF) -> bool:
        net = self.scene.nets.get(key)
        thing = placed_on(self.scene.project, key, self.scene.sheet)
        points = [thing.centre] if thing else []
        if net:
            wires = (point for wire in net.wires.values() for point in wire)
            points += [*(net.bar or wires), *filter(None, [net.open_end])]
        return all(area.contains(QPointF(*point)) for point in points)
