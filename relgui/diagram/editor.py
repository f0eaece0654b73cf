"""The diagram that can be edited: it decides which gesture a press begins."""

from math import dist

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter

from relengine.model.edits.placing import delete_elements, move_elements, rotate_elements
from relengine.model.geometry import GRID
from relengine.model.symbols import Point
from relgui.diagram.gestures import Band, Gesture, Move, Place, Stretch, Wire
from relgui.diagram.hits import contact_at, element_at, is_open
from relgui.diagram.view import DiagramView
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.drawing.symbols import pen
from relgui.theme import font

SELECT, WIRE = "select", "wire"
"""The tools. Any other tool is the category of the element that it places."""

_ARROWS = {
    Qt.Key.Key_Left: (-GRID, 0),
    Qt.Key.Key_Right: (GRID, 0),
    Qt.Key.Key_Up: (0, -GRID),
    Qt.Key.Key_Down: (0, GRID),
}
_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
_FIRST_STEPS = (
    "Choose a symbol on the left, then click here to place it.\n"
    "Drag from an open end to another end, or to a busbar, to connect them."
)


class DiagramEditor(DiagramView):
    tool_changed = Signal(str)

    def __init__(self, document: Document, scene: DiagramScene) -> None:
        super().__init__(document, scene)
        self.tool = SELECT
        self._gesture: Gesture | None = None
        self._pointer = Point(0, 0)
        self.viewport().setMouseTracking(True)
        document.changed.connect(self._drop_gesture)
        document.replaced.connect(lambda: self.use(SELECT))

    def use(self, tool: str) -> None:
        self._drop_gesture()
        self.tool = tool
        self.tool_changed.emit(tool)

    def delete_selection(self) -> None:
        if selection := self.document.selection:
            self.document.attempt("Delete", lambda project: delete_elements(project, selection))

    def turn(self) -> None:
        if isinstance(self._gesture, Place):
            self._gesture.turns += 1
            self._gesture.move(self._pointer)
        else:
            self.document.attempt("Rotate", lambda p: rotate_elements(p, self.document.selection))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        if event.button() is Qt.MouseButton.LeftButton:
            self._gesture = self._gesture or self._begin(self.at(event.position()), event)
        elif event.button() is Qt.MouseButton.RightButton and (
            self._gesture or self.tool != SELECT
        ):
            self.use(SELECT)
        else:
            self.begin_pan(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = at = self.at(event.position())
        if self.is_panning:
            super().mouseMoveEvent(event)
            return
        if self._gesture is None and self.tool not in (SELECT, WIRE):
            self._gesture = Place(self.document, self.diagram, self.tool)
        if self._gesture:
            self._gesture.move(at)
        else:
            self.viewport().setCursor(self._cursor(at))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self.is_panning:
            super().mouseReleaseEvent(event)
        elif (gesture := self._gesture) and event.button() is Qt.MouseButton.LeftButton:
            self._gesture = None
            if not gesture.release(self.at(event.position())):
                self._gesture = gesture
                return
            gesture.end()
            self.keep_view()
            if isinstance(gesture, Place) and not event.modifiers() & _ADDING:
                self.use(SELECT)

    def leaveEvent(self, event: QEvent) -> None:
        if isinstance(self._gesture, Place):
            self._drop_gesture()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, selection = Qt.Key(event.key()), self.document.selection
        if key is Qt.Key.Key_Escape:
            if self._gesture is None and self.tool == SELECT:
                self.document.select(())
            self.use(SELECT)
        elif key in _ARROWS and selection:
            self.document.attempt("Move", lambda p: move_elements(p, selection, *_ARROWS[key]))
        else:
            super().keyPressEvent(event)

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        super().drawForeground(painter, rect)
        theme = self.diagram.theme
        painter.setPen(pen(theme.accent, 1.2 / self.zoom))
        painter.setBrush(QColor(theme.paper))
        half = QPointF(4, 4) / self.zoom
        for end in self._bar_handles():
            painter.drawRect(QRectF(QPointF(*end) - half, QPointF(*end) + half))
        if not self.diagram.nets:
            painter.resetTransform()
            painter.setPen(QColor(theme.muted))
            painter.setFont(font(14))
            painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, _FIRST_STEPS)

    def _begin(self, at: Point, event: QMouseEvent) -> Gesture | None:
        document, scene = self.document, self.diagram
        if self.tool not in (SELECT, WIRE):
            return Place(document, scene, self.tool)
        contact = contact_at(scene, at, self.reach)
        if self.tool == WIRE or (contact and contact.terminal and is_open(scene, contact.bus)):
            return contact and Wire(document, scene, contact, self.reach)
        for end, handle in enumerate(self._bar_handles()):
            if dist(handle, at) <= self.reach:
                return Stretch(document, scene, min(document.selection), end)
        hit, adds = element_at(scene, at, self.reach), bool(event.modifiers() & _ADDING)
        if hit is None:
            return Band(document, scene, at, adds)
        if adds:
            document.select(document.selection ^ {hit})
            return None
        if hit not in document.selection:
            document.select([hit])
        return Move(document, scene, at, hit, slack=self.reach / 2)

    def _bar_handles(self) -> tuple[Point, ...]:
        selection = self.document.selection
        net = self.diagram.nets.get(min(selection)) if len(selection) == 1 else None
        return (net and net.bar) or ()

    def _cursor(self, at: Point) -> Qt.CursorShape:
        contact = contact_at(self.diagram, at, self.reach)
        if self.tool == WIRE or (
            contact and contact.terminal and is_open(self.diagram, contact.bus)
        ):
            return Qt.CursorShape.CrossCursor
        if any(dist(handle, at) <= self.reach for handle in self._bar_handles()):
            return Qt.CursorShape.SizeAllCursor
        return Qt.CursorShape.ArrowCursor

    def _drop_gesture(self) -> None:
        gesture, self._gesture = self._gesture, None
        if gesture:
            gesture.end()
