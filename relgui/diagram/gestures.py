"""One small class for each mouse gesture. Each ends in one edit, or in none."""

from abc import ABC, abstractmethod
from math import dist

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainterPath, QPen
from PySide6.QtWidgets import QGraphicsPathItem

from relengine import Project
from relengine.model.edits.placing import NEW_ELEMENTS, add_element, move_elements, stretch_bar
from relengine.model.edits.wiring import join
from relengine.model.geometry import BAR_OVERHANG, Port, bar_ends, port_of, route, snap
from relengine.model.symbols import Point, Symbol
from relgui.diagram.hits import Contact, contact_at
from relgui.diagram.settling import settled
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.drawing.symbols import pen, polyline


def on_grid(point: Point) -> Point:
    return Point(snap(point.x), snap(point.y))


class Gesture(ABC):
    """While it lasts, the scene may show a project that the document does not hold yet."""

    def __init__(self, document: Document, scene: DiagramScene) -> None:
        self.document, self.scene = document, scene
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


class Place(Gesture):
    """The new symbol follows the pointer, and shows what it would join."""

    def __init__(self, document: Document, scene: DiagramScene, category: str) -> None:
        super().__init__(document, scene)
        self.category, self.turns = category, 0

    def move(self, at: Point) -> None:
        self.scene.show(self._placed(at, silently=True)[0])

    def release(self, at: Point) -> bool:
        project, new_id = self._placed(at, silently=False)
        self.document.commit(f"Add {NEW_ELEMENTS[self.category].label.lower()}", project, [new_id])
        return True

    def _placed(self, at: Point, silently: bool) -> tuple[Project, str]:
        project, new_id = add_element(self.document.project, self.category, on_grid(at), self.turns)
        self.scene.show(project)
        hint = (lambda _: None) if silently else self.document.refused.emit
        return settled(self.scene, new_id, at, hint), new_id


class Move(Gesture):
    def __init__(
        self, document: Document, scene: DiagramScene, start: Point, grabbed: str, slack: float
    ) -> None:
        super().__init__(document, scene)
        self._start, self._grabbed, self._slack, self._has_begun = start, grabbed, slack, False

    def move(self, at: Point) -> None:
        self._has_begun |= dist(at, self._start) > self._slack
        shift = on_grid(at.moved(-self._start.x, -self._start.y))
        project = self.document.project
        if self._has_begun and any(shift):
            project = move_elements(project, self.document.selection, *shift)
        self.scene.show(project)

    def release(self, at: Point) -> bool:
        self.move(at)
        project, selection = self.scene.project, self.document.selection
        if not self._has_begun:
            self.document.select([self._grabbed])
        if project is not self.document.project and len(selection) == 1:
            project = settled(self.scene, min(selection), at, self.document.refused.emit)
        self.document.commit("Move", project)
        return True


class Stretch(Gesture):
    def __init__(self, document: Document, scene: DiagramScene, bar: str, end: int) -> None:
        super().__init__(document, scene)
        ends = bar_ends(document.project[Symbol].row(bar))
        self._bar, self._fixed, self._grabbed = bar, ends[1 - end], ends[end]

    def move(self, at: Point) -> None:
        fixed, grabbed = self._fixed, self._grabbed
        axis = int(fixed.x == grabbed.x)
        sign = 1 if grabbed > fixed else -1
        length = sign * max(BAR_OVERHANG, sign * snap(at[axis] - fixed[axis]))
        end = fixed.moved(0, length) if axis else fixed.moved(length, 0)
        project = self.document.project
        self.scene.show(project if end == grabbed else stretch_bar(project, self._bar, fixed, end))

    def release(self, at: Point) -> bool:
        self.move(at)
        self.document.commit(
            "Stretch busbar", settled(self.scene, self._bar, at, self.document.refused.emit)
        )
        return True


class Wire(Gesture):
    """From one contact to another, by a drag or by two clicks."""

    def __init__(
        self, document: Document, scene: DiagramScene, start: Contact, radius: float
    ) -> None:
        super().__init__(document, scene)
        self._start, self._radius, self._is_first_click = start, radius, True

    def move(self, at: Point) -> None:
        target = self._target(at)
        end = self._port(target) if target else Port(on_grid(at))
        path = polyline(QPainterPath(), *route(self._port(self._start), end))
        if target:
            path.addEllipse(QPointF(*end.point), 6, 6)
        self.sketch(path)

    def release(self, at: Point) -> bool:
        was_first, self._is_first_click = self._is_first_click, False
        if was_first and dist(at, self._start.point) <= self._radius:
            return False
        if target := self._target(at):
            self.document.attempt("Connect", lambda p: join(p, self._start.bus, target.bus))
        else:
            self.document.refused.emit("A wire ends on a terminal, a busbar or another wire.")
        return True

    def _target(self, at: Point) -> Contact | None:
        return contact_at(self.scene, at, 1.5 * self._radius, [self._start.bus])

    def _port(self, contact: Contact) -> Port:
        if contact.terminal is None:
            return Port(on_grid(contact.point))
        element, side = contact.terminal
        project = self.scene.project
        return port_of(project.case.element(element), project[Symbol].row(element), side)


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
        inside = (i for i in self.scene.ids_near(area) if self._is_inside(i, area))
        self.document.select(self._kept.union(inside))
        return True

    def _area(self, at: Point) -> QRectF:
        return QRectF(QPointF(*self._start), QPointF(*at)).normalized()

    def _is_inside(self, element_id: str, area: QRectF) -> bool:
        if net := self.scene.nets.get(element_id):
            wires = (point for wire in net.wires.values() for point in wire)
            points = [*(net.bar or wires), *filter(None, [net.open_end])]
        else:
            points = [self.scene.project[Symbol].row(element_id).centre]
        return all(area.contains(QPointF(*point)) for point in points)
