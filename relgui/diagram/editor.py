"""The diagram that can be edited: it decides which gesture a press begins."""

from math import dist

from PySide6.QtCore import QEvent, QLineF, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPen

from relengine import Project
from relengine.model.edits.arranging import move_elements
from relengine.model.geometry import GRID
from relengine.model.stations import MAP, OVERVIEW, is_mapped, keys_on, placed_on
from relengine.model.symbols import Point
from relgui.diagram.drags import DRAGS, Move, StretchBar
from relgui.diagram.gestures import Band, Carry, Gesture, Paste, PlaceSymbol, Wire
from relgui.diagram.hits import Hit, contact_at, hit_at, is_open_end
from relgui.diagram.view import DiagramView
from relgui.document.document import Document
from relgui.drawing.scene import DiagramScene
from relgui.drawing.symbols import pen
from relgui.language import translated
from relgui.theme import font

SELECT = "select"
WIRE = "wire"
PASTE = "paste"
"""The tools. Any other tool is the category of the element that it places."""

_ARROWS = {
    Qt.Key.Key_Left: (-GRID, 0),
    Qt.Key.Key_Right: (GRID, 0),
    Qt.Key.Key_Up: (0, -GRID),
    Qt.Key.Key_Down: (0, GRID),
}
_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
_RULING = 4 * GRID
_FIRST_STEPS = (
    "Press Station to build a whole station,\nor drag symbols here from the left.\n\n"
    "Drag from an open end to another end, or to a busbar, to connect them."
)


class DiagramEditor(DiagramView):
    tool_changed = Signal(str)
    menu_wanted = Signal(QPoint)
    """At this place on the screen. What is under it has been selected."""
    activated = Signal(str)
    """By a double click, or by Enter."""

    def __init__(self, document: Document, scene: DiagramScene) -> None:
        super().__init__(document, scene)
        self.tool = SELECT
        self.pointer = Point(0, 0)
        self._gesture: Gesture | None = None
        self._copy = Project()
        self._right_press: QPointF | None = None
        self.viewport().setMouseTracking(True)
        document.changed.connect(self._drop_gesture)
        document.sheet_changed.connect(self._drop_gesture)
        for signal in (document.changed, document.sheet_changed):
            signal.connect(self._drop_useless_tool)
        document.replaced.connect(lambda: self.use(SELECT))

    @property
    def pointer_in_sight(self) -> Point:
        """Or else the middle of the view: without a mouse, the pointer may be anywhere."""
        is_in_sight = self.area_in_sight().contains(*self.pointer)
        return self.pointer if is_in_sight else self.at(self.rect().center().toPointF())

    def use(self, tool: str) -> None:
        self._drop_gesture()
        self.tool = tool if tool == SELECT or self.make_editable() else SELECT
        self.tool_changed.emit(self.tool)

    def make_editable(self) -> bool:
        """Before drawing on the map, or on a station that was only laid out to be looked at."""
        document = self.document
        if self.diagram.is_editable:
            return True
        if not is_mapped(document.project):
            document.open_sheet(OVERVIEW)
        elif document.sheet != MAP:
            document.keep_sheet()
        else:
            document.refused.emit("Nothing is drawn on the map. Double-click a station first.")
        return self.diagram.is_editable

    def carry_copy(self, copy: Project) -> None:
        self._copy = copy
        self.use(PASTE)
        self.carry_to(self.pointer)

    def carry_to(self, at: Point) -> None:
        """Show what the tool would put down here."""
        self._gesture = self._gesture or self._carry()
        self.pointer = at
        if self._gesture:
            self._gesture.move(at)

    def put_down(self, at: Point, keeps_tool: bool = False) -> None:
        gesture = self._gesture
        self._gesture = None
        if gesture and not gesture.release(at):
            self._gesture = gesture
        elif gesture:
            gesture.end()
            self.keep_view()
            if isinstance(gesture, Carry) and not keeps_tool:
                self.use(SELECT)

    def turn_what_is_carried(self) -> bool:
        if isinstance(self._gesture, PlaceSymbol):
            self._gesture.turns += 1
            self._gesture.move(self.pointer)
        return isinstance(self._gesture, Carry)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.setFocus()
        self.pointer = self.at(event.position())
        if event.button() is Qt.MouseButton.LeftButton and not self.diagram.is_editable:
            self._right_press = None
            self._select_or_pan(event)
        elif event.button() is Qt.MouseButton.LeftButton:
            self._gesture = self._gesture or self._carry() or self._begin(self.pointer, event)
        elif event.button() is Qt.MouseButton.RightButton and (
            self._gesture or self.tool != SELECT
        ):
            self.use(SELECT)
        else:
            self._right_press = (
                event.position() if event.button() is Qt.MouseButton.RightButton else None
            )
            self.begin_pan(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.diagram.map:
            super().mouseDoubleClickEvent(event)
            return
        hit = hit_at(self.diagram, self.at(event.position()), self.reach)
        if (
            hit
            and self.tool == SELECT
            and not self._gesture
            and event.button() is Qt.MouseButton.LeftButton
        ):
            self.activated.emit(hit.key)
        else:
            self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self.is_panning:
            super().mouseMoveEvent(event)
            return
        self.carry_to(self.at(event.position()))
        if not self._gesture:
            self.viewport().setCursor(self._cursor(self.pointer))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self.is_panning:
            if event.button() is Qt.MouseButton.LeftButton:
                self.put_down(self.at(event.position()), bool(event.modifiers() & _ADDING))
            return
        super().mouseReleaseEvent(event)
        # The right button pans when it is dragged, and opens the menu when it is clicked.
        if (
            self._right_press is not None
            and (event.position() - self._right_press).manhattanLength() < 5
        ):
            keys = self.elements_at(self._right_press)
            if not keys or not self.document.selection.issuperset(keys):
                self.document.select(keys)
            self.menu_wanted.emit(event.globalPosition().toPoint())

    def leaveEvent(self, event: QEvent) -> None:
        if isinstance(self._gesture, Carry):
            self._drop_gesture()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        selection = self.document.selection
        if key is Qt.Key.Key_Escape:
            if self._gesture is None and self.tool == SELECT:
                self.document.select(())
            self.use(SELECT)
        elif key is Qt.Key.Key_Menu or (key is Qt.Key.Key_F10 and event.modifiers() & _ADDING):
            self.menu_wanted.emit(self.mapToGlobal(self.rect().center()))
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.tool not in (SELECT, WIRE):
            self.carry_to(self.pointer)
            self.put_down(self.pointer)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.diagram.map:
            self.open_station_of(selection)
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and len(selection) == 1:
            self.activated.emit(min(selection))
        elif key in (Qt.Key.Key_PageDown, Qt.Key.Key_PageUp):
            self._select_next(key is Qt.Key.Key_PageDown, bool(event.modifiers() & _ADDING))
        elif key in _ARROWS and self.tool not in (SELECT, WIRE):
            self.carry_to(self.pointer.moved(*_ARROWS[key]))
            if not self.area_in_sight().contains(*self.pointer):
                self.look_at(QPointF(*self.pointer))
        elif key in _ARROWS and selection and self.diagram.is_editable:
            sheet = self.diagram.sheet
            self.document.attempt(
                "Move", lambda p: move_elements(p, selection, *_ARROWS[key], sheet)
            )
        else:
            super().keyPressEvent(event)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        super().drawBackground(painter, rect)
        if self.zoom >= 0.6 and self.diagram.is_editable:
            left, top, right, bottom = (
                int(edge) // _RULING * _RULING
                for edge in (rect.left(), rect.top(), rect.right(), rect.bottom())
            )
            lines = [
                QLineF(x, rect.top(), x, rect.bottom()) for x in range(left, right + 1, _RULING)
            ]
            lines += [
                QLineF(rect.left(), y, rect.right(), y) for y in range(top, bottom + 1, _RULING)
            ]
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            painter.setPen(QPen(QColor(self.diagram.theme.panel), 0))
            painter.drawLines(lines)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        super().drawForeground(painter, rect)
        theme = self.diagram.theme
        painter.setPen(pen(theme.accent, 1.2 / self.zoom))
        painter.setBrush(QColor(theme.paper))
        half = QPointF(4, 4) / self.zoom
        for end in self._bar_handles():
            painter.drawRect(QRectF(QPointF(*end) - half, QPointF(*end) + half))
        if not (self.diagram.nets or self.diagram.map):
            painter.resetTransform()
            painter.setPen(QColor(theme.muted))
            painter.setFont(font(14))
            painter.drawText(
                self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, translated(_FIRST_STEPS)
            )

    def _select_next(self, forward: bool, adds: bool) -> None:
        """Column by column, so that it runs down a bay. On the map, the worst station first."""
        scene = self.diagram
        selection = self.document.selection
        if scene.map:
            order = scene.map.station_keys
        else:
            keys = keys_on(scene.project, scene.sheet)
            placed = ((placed_on(scene.project, key, scene.sheet), key) for key in keys)
            order = [key for _, key in sorted((t.centre, key) for t, key in placed if t)]
        if order := order if forward else order[::-1]:
            current = scene.stand_ins(selection) if scene.map else selection
            last = max((at for at, key in enumerate(order) if key in current), default=-1)
            key = order[(last + 1) % len(order)]
            chosen = scene.map.elements_of(key) if scene.map else [key]
            self.document.select([*chosen, *selection] if adds else chosen)
            if not self.area_in_sight().contains(middle := scene.middle_of(key)):
                self.look_at(middle)

    def _select_or_pan(self, event: QMouseEvent) -> None:
        keys = self.elements_at(event.position())
        selection = self.document.selection
        if event.modifiers() & _ADDING:
            self.document.select(selection.symmetric_difference(keys))
        elif keys:
            self.document.select(keys)
        self.begin_pan(event)

    def _drop_useless_tool(self) -> None:
        if self.tool != SELECT and not self.diagram.is_editable:
            self.use(SELECT)

    def _carry(self) -> Carry | None:
        if self.tool == PASTE:
            return Paste(self.document, self.diagram, self._copy)
        return (
            None
            if self.tool in (SELECT, WIRE)
            else PlaceSymbol(self.document, self.diagram, self.tool)
        )

    def _begin(self, at: Point, event: QMouseEvent) -> Gesture | None:
        document = self.document
        scene = self.diagram
        slack = self.reach / 2
        contact = contact_at(scene, at, self.reach)
        if self.tool == WIRE or is_open_end(scene, contact):
            return contact and Wire(document, scene, contact, self.reach)
        if self._is_on_handle(at):
            return StretchBar(document, scene, at, Hit(min(document.selection), "body"), slack)
        hit = hit_at(scene, at, self.reach)
        adds = bool(event.modifiers() & _ADDING)
        if hit is None:
            return Band(document, scene, at, adds)
        if adds:
            document.select(document.selection ^ {hit.key})
            return None
        if hit.key not in document.selection:
            document.select([hit.key])
        return (Move if len(document.selection) > 1 else DRAGS[hit.part])(
            document, scene, at, hit, slack
        )

    def _bar_handles(self) -> tuple[Point, ...]:
        selection = self.document.selection if self.diagram.is_editable else frozenset()
        net = self.diagram.nets.get(min(selection)) if len(selection) == 1 else None
        return (net and net.bar) or ()

    def _is_on_handle(self, at: Point) -> bool:
        return any(dist(handle, at) <= self.reach for handle in self._bar_handles())

    def _cursor(self, at: Point) -> Qt.CursorShape:
        if not self.diagram.is_editable:
            return Qt.CursorShape.ArrowCursor
        if self.tool == WIRE or is_open_end(self.diagram, contact_at(self.diagram, at, self.reach)):
            return Qt.CursorShape.CrossCursor
        return (
            Qt.CursorShape.SizeAllCursor if self._is_on_handle(at) else Qt.CursorShape.ArrowCursor
        )

    def _drop_gesture(self) -> None:
        gesture = self._gesture
        self._gesture = None
        if gesture:
            gesture.end()
