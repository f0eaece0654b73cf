"""A window onto the diagram: zoom, pan, the legend, and a click to select."""

from collections.abc import Collection

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QResizeEvent,
    QTransform,
    QWheelEvent,
)
from PySide6.QtWidgets import QGraphicsView, QToolTip

from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, OVERVIEW, home_of, is_mapped, is_on
from relengine.model.symbols import Point
from relgui.diagram.hits import hit_at, point_of
from relgui.document.document import Document
from relgui.drawing.figures import paint_legend
from relgui.drawing.scenario_marks import Boxes, boxes_of, paint_marks
from relgui.drawing.scene import LEAST_LABEL_ZOOM, DiagramScene
from relgui.drawing.tags import Tag, paint_tags
from relgui.drawing.zoom_keys import ZOOM_KEYS
from relgui.language import translated
from relgui.widgets.basics import tooltip
from relgui.widgets.menus import ARABIC_KEYS

_LEAST_ZOOM = 0.002
_MOST_ZOOM = 5.0
_MOST_FITTED_ZOOM = 1.5
_WORLD = QRectF(-2e6, -2e6, 4e6, 4e6)
_REACH_PX = 7
_PANS = {
    Qt.Key.Key_Left: QPoint(60, 0),
    Qt.Key.Key_Right: QPoint(-60, 0),
    Qt.Key.Key_Up: QPoint(0, 60),
    Qt.Key.Key_Down: QPoint(0, -60),
}


class DiagramView(QGraphicsView):
    moved = Signal()
    """It was zoomed, panned or resized."""

    def __init__(self, document: Document, scene: DiagramScene) -> None:
        super().__init__(scene)
        self.document = document
        self.diagram = scene
        self._pan_from: QPoint | None = None
        self._is_fitted = True
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)  # A diagram is never mirrored.
        self.setSceneRect(_WORLD)
        self.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # The legend stays put as the scene moves, so scrolled pixels cannot be reused.
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.setInteractive(False)
        self.setAcceptDrops(False)  # Files dropped here are the window's.
        self.setAccessibleName(translated("Single-line diagram"))
        self.marked: Boxes = []
        """The differences of the scenario on show."""
        self.tags: dict[str, Tag] = {}
        """By element: what the log says of it."""
        self.tag_places: list[tuple[QRectF, str]] = []
        for signal in (document.changed, document.sheet_changed):
            signal.connect(self._mark)
        document.replaced.connect(self.fit)
        document.sheet_changed.connect(self.fit)

    @property
    def zoom(self) -> float:
        return self.transform().m11()

    @property
    def reach(self) -> float:
        """How near, in the scene's units, counts as a hit."""
        return min(_REACH_PX / self.zoom, 14)

    def at(self, position: QPointF) -> Point:
        return point_of(self.mapToScene(position.toPoint()))

    def key_at(self, position: QPointF) -> str | None:
        """Of what is under this point of the viewport."""
        if self.diagram.map:
            return self.diagram.map.key_at(self.mapToScene(position.toPoint()), self.zoom)
        hit = hit_at(self.diagram, self.at(position), self.reach)
        return hit.key if hit else None

    def elements_at(self, position: QPointF) -> list[str]:
        """What a click there selects."""
        if not (key := self.key_at(position)):
            return []
        return self.diagram.map.elements_of(key) if self.diagram.map else [key]

    def open_station_of(self, keys: Collection[str]) -> bool:
        """From the map, if they are all in one station."""
        if map_ := self.diagram.map:
            stations = set(map(map_.station_of, map_.stand_ins(keys)))
            if len(stations) == 1 and (station := stations.pop()):
                self.document.select(())
                self.document.open_sheet(station)
                return True
        return False

    def fit(self) -> None:
        """Show the whole diagram, and keep doing so through resizing until the user moves."""
        self._frame(self.diagram.bounds() or QRectF(0, 0, 600, 400), _MOST_FITTED_ZOOM)
        self._is_fitted = True

    def hang(self, tags: dict[str, Tag]) -> None:
        if tags != self.tags:
            self.tags = tags
            self.viewport().update()

    def keep_view(self) -> None:
        """Once the user draws, the diagram must not jump under the pointer."""
        self._is_fitted = False

    def area_in_sight(self) -> QRectF:
        return self.mapToScene(self.viewport().rect()).boundingRect()

    def look_at(self, centre: QPointF) -> None:
        self._is_fitted = False
        self.centerOn(centre)
        self.moved.emit()

    def reveal(self, ids: Collection[str]) -> None:
        """Bring these elements into sight, on their sheet and large enough to read."""
        case = self.diagram.project.case
        elements = list(filter(None, map(case.find, ids)))
        sheet = self.diagram.sheet
        if sheet != MAP and not all(is_on(case, element, sheet) for element in elements):
            if is_mapped(self.document.project):
                homes = set().union(*map(station_graph(case).stations_at, elements))
            else:
                homes = {home_of(self.document.project.case, element) for element in elements}
            self.document.open_sheet(homes.pop() if len(homes) == 1 else OVERVIEW)
        area = self.diagram.bounds(self.diagram.stand_ins(ids))
        if self.diagram.map:  # Its halo and label show at any zoom.
            if not area.isEmpty() and not self.area_in_sight().contains(area):
                self._frame(area, self.zoom)
                self._is_fitted = False
            return
        is_clear = self.area_in_sight().contains(area) and self.zoom > 1.5 * LEAST_LABEL_ZOOM
        if not area.isEmpty() and not is_clear:
            self._frame(area.adjusted(-50, -50, 50, 50), max(self.zoom, 0.8))
            self._is_fitted = False

    def zoom_by(self, factor: float, about: QPoint | None = None) -> None:
        about = self.viewport().rect().center() if about is None else about
        fixed = self.mapToScene(about)
        self._set_zoom(self.zoom * factor)
        self._pan(about - self.mapFromScene(fixed))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom_by(1.0015 ** event.angleDelta().y(), event.position().toPoint())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _PANS:
            self._pan(_PANS[key])
        elif key in ZOOM_KEYS:
            self.zoom_by(ZOOM_KEYS[key])
        elif key is Qt.Key.Key_F or event.text() == ARABIC_KEYS["F"]:
            self.fit()
        else:
            event.ignore()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        keys = self.elements_at(event.position())
        if keys and event.button() is Qt.MouseButton.LeftButton:
            self.document.select(keys)
        if not keys or self.diagram.map or event.button() is not Qt.MouseButton.LeftButton:
            self.begin_pan(event)  # A dense map has no empty place to take hold of.

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self.open_station_of(self.elements_at(event.position())):
            self.mousePressEvent(event)

    def begin_pan(self, event: QMouseEvent) -> None:
        self._pan_from = event.position().toPoint()
        self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._pan_from is not None:
            self._pan(event.position().toPoint() - self._pan_from)
            self._pan_from = event.position().toPoint()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pan_from = None
        self.viewport().unsetCursor()

    @property
    def is_panning(self) -> bool:
        return self._pan_from is not None

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self._is_fitted:
            self.fit()
        self.moved.emit()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() is QEvent.Type.ToolTip:
            key = self.key_at(QPointF(event.pos()))
            QToolTip.showText(
                event.globalPos(), tooltip(*self.diagram.describe(key)) if key else ""
            )
            return True
        if event.type() is QEvent.Type.Paint:  # Two views share the scene, each with its own zoom.
            self.diagram.suit_zoom(self.zoom)
        return super().viewportEvent(event)

    def drawBackground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        painter.fillRect(rect, QColor(self.diagram.theme.paper))

    def _mark(self) -> None:
        document = self.document
        if self.diagram.shows(document.project) and (document.marks or self.marked):
            marks = document.marks.values()
            self.marked = boxes_of(marks, document.base, self.diagram.project, document.sheet)
            self.viewport().update()

    def drawForeground(self, painter: QPainter, rect: QRectF | QRect) -> None:
        if self.diagram.map:
            painter.save()
            painter.resetTransform()
            room = QRectF(self.viewport().rect().adjusted(0, 0, 0, -22))  # Above the legend.
            self.diagram.map.paint(
                painter, self.viewportTransform(), room, self.diagram.lit, self.marked
            )
            painter.restore()
        else:
            paint_marks(painter, self.marked, self.diagram.theme)
        painter.save()
        painter.resetTransform()
        self.tag_places = paint_tags(
            painter, self.diagram, self.tags, self.viewportTransform().map, QRectF(self.rect())
        )
        bottom_left = QPointF(10, self.viewport().height() - 13)
        paint_legend(painter, bottom_left, self.diagram.legend, self.diagram.theme)
        painter.restore()

    def _frame(self, area: QRectF, most_zoom: float) -> None:
        room = self.viewport().rect().adjusted(10, 8, -10, -22)
        self._set_zoom(min(most_zoom, room.width() / area.width(), room.height() / area.height()))
        self.centerOn(area.center() + QPointF(0, 7 / self.zoom))
        self.moved.emit()

    def _set_zoom(self, zoom: float) -> None:
        zoom = min(max(zoom, _LEAST_ZOOM), _MOST_ZOOM)
        self.setTransform(QTransform.fromScale(zoom, zoom))

    def _pan(self, by: QPoint) -> None:
        self._is_fitted = False
        for bar, step in ((self.horizontalScrollBar(), by.x()), (self.verticalScrollBar(), by.y())):
            bar.setValue(bar.value() - step)
        self.moved.emit()
