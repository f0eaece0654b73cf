"""A small map of the whole sheet, in the corner of a view that shows only part of it."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt, QTimer
from PySide6.QtGui import (
    QColor,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QPolygonF,
    QTransform,
)
from PySide6.QtWidgets import QWidget

from relgui.diagram.view import DiagramView
from relgui.language import translated

_WIDTH = 170
_HEIGHT = 115
_MARGIN = 8
_DELAY_MS = 400


class OverviewMap(QWidget):
    def __init__(self, view: DiagramView) -> None:
        super().__init__(view)
        self._view = view
        self._picture = QPixmap()
        self._area = QRectF()
        self._to_map = QTransform()
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._refresh)
        self.setFixedSize(_WIDTH, _HEIGHT)
        self.setAccessibleName(translated("Overview map"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.hide()
        view.diagram.redrawn.connect(self._timer.start)
        view.moved.connect(self._follow)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme = self._view.diagram.theme
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture)
            painter.setPen(QColor(theme.accent))
            painter.drawRect(self._to_map.mapRect(self._view.area_in_sight()))
            painter.setPen(QColor(theme.dead))
            painter.drawRect(self.rect().adjusted(0, 0, -1, -1))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._view.look_at(self._to_map.inverted()[0].map(event.position()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def _follow(self) -> None:
        self.move(self._view.width() - _WIDTH - _MARGIN, self._view.height() - _HEIGHT - _MARGIN)
        self.setVisible(
            not self._area.isEmpty() and not self._view.area_in_sight().contains(self._area)
        )
        self.update()

    def _refresh(self) -> None:
        """Bars and wires alone, as plain lines: rendering the scene would stall a large one."""
        scene = self._view.diagram
        ratio = self.devicePixelRatioF()
        bars = [QLineF(*net.bar[0], *net.bar[1]) for net in scene.nets.values() if net.bar]
        wires = [
            QPolygonF([QPointF(*p) for p in wire])
            for net in scene.nets.values()
            for wire in net.wires.values()
        ]
        if scene.map:
            wires = [QPolygonF([line.p1(), line.p2()]) for line in scene.map.outline()]
        self._area = scene.bounds()
        scale = min(
            (_WIDTH - 10) / (self._area.width() or 1), (_HEIGHT - 10) / (self._area.height() or 1)
        )
        centre = self._area.center()
        self._to_map = QTransform(
            scale, 0, 0, scale, _WIDTH / 2 - scale * centre.x(), _HEIGHT / 2 - scale * centre.y()
        )
        self._picture = QPixmap(self.size() * ratio)
        self._picture.setDevicePixelRatio(ratio)
        self._picture.fill(QColor(scene.theme.panel))
        with QPainter(self._picture) as painter:
            painter.setTransform(self._to_map)
            painter.setPen(QPen(QColor(scene.theme.dead), 0))
            for wire in wires:
                painter.drawPolyline(wire)
            painter.setPen(QPen(QColor(scene.theme.ink), 0))
            painter.drawLines(bars)
        self._follow()
