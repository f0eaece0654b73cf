"""The gestures that rearrange what is there: press on it, drag, and let go."""

from abc import abstractmethod
from math import dist

from relengine import Project
from relengine.model.edits.arranging import drag_wire, move_elements, move_label, stretch_bar
from relengine.model.geometry import BAR_OVERHANG, snap
from relengine.model.symbols import Point, Symbol
from relgui.diagram.gestures import Gesture, on_grid
from relgui.diagram.hits import Hit
from relgui.diagram.settling import settled
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene


class Drag(Gesture):
    """A press that hardly moves is a click, and only selects."""

    label = ""
    joins_what_it_touches = False

    def __init__(
        self, document: Document, scene: DiagramScene, start: Point, hit: Hit, slack: float
    ) -> None:
        super().__init__(document, scene)
        self.start = start
        self.hit = hit
        self.net = scene.nets.get(hit.key)
        self._slack = slack
        self._has_begun = False

    @abstractmethod
    def dragged(self, project: Project, at: Point, shift: Point) -> Project: ...

    def move(self, at: Point) -> None:
        self._has_begun |= dist(at, self.start) > self._slack
        if self._has_begun:
            self.scene.show(
                self.dragged(self.document.project, at, at.moved(-self.start.x, -self.start.y))
            )

    def release(self, at: Point) -> bool:
        self.move(at)
        project = self.scene.project
        if not self._has_begun:
            self.document.select([self.hit.key])
        elif self.joins_what_it_touches and project is not self.document.project:
            project = settled(self.scene, self.document.selection, at, self.document.refused.emit)
        self.document.commit(self.label, project)
        return True


class Move(Drag):
    label = "Move"
    joins_what_it_touches = True

    def dragged(self, project: Project, at: Point, shift: Point) -> Project:
        if not any(shift := on_grid(shift)):
            return project
        return move_elements(project, self.document.selection, *shift, self.scene.sheet)


class MoveJunction(Drag):
    label = "Move junction"

    def dragged(self, project: Project, at: Point, shift: Point) -> Project:
        return project.putting(Symbol(element=self.hit.key).at(on_grid(at)))


class MoveLabel(Drag):
    label = "Move label"

    def dragged(self, project: Project, at: Point, shift: Point) -> Project:
        return move_label(project, self.hit.key, *shift, self.scene.sheet)


class Bend(Drag):
    label = "Bend wire"

    def dragged(self, project: Project, at: Point, shift: Point) -> Project:
        contact = self.hit.contact
        assert self.net and contact and contact.terminal
        return drag_wire(
            project, self.scene.sheet, self.net, contact.terminal, contact.segment, on_grid(at)
        )


class StretchBar(Drag):
    label = "Stretch"
    joins_what_it_touches = True

    def dragged(self, project: Project, at: Point, shift: Point) -> Project:
        assert self.net and self.net.bar
        grabbed, fixed = sorted(self.net.bar, key=lambda end: dist(end, self.start))
        axis = int(fixed.x == grabbed.x)
        sign = 1 if grabbed > fixed else -1
        length = sign * max(BAR_OVERHANG, sign * snap(at[axis] - fixed[axis]))
        return stretch_bar(
            project, self.hit.key, fixed, fixed.moved(0, length) if axis else fixed.moved(length, 0)
        )


DRAGS: dict[str, type[Drag]] = {
    "body": Move,
    "junction": MoveJunction,
    "label": MoveLabel,
    "wire": Bend,
}
"""By the part that was pressed."""
