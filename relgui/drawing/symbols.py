"""The symbols, after IEC 60617: upright, 40 long, with the first terminal at the top."""

from functools import cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPainterPath, QPen, QPixmap

WIRE_WIDTH = 1.7
BAR_WIDTH = 5.0


class Shape(NamedTuple):
    path: QPainterPath
    """Drawn in the colour of the first terminal's voltage."""
    second_winding: QPainterPath | None = None
    is_filled: bool = False


def polyline(path: QPainterPath, *points: tuple[float, float]) -> QPainterPath:
    path.moveTo(*points[0])
    for point in points[1:]:
        path.lineTo(*point)
    return path


@cache
def pen(colour: str, width: float = WIRE_WIDTH) -> QPen:
    cap = Qt.PenCapStyle.RoundCap if width < BAR_WIDTH else Qt.PenCapStyle.FlatCap
    return QPen(QColor(colour), width, Qt.PenStyle.SolidLine, cap, Qt.PenJoinStyle.RoundJoin)


@cache
def shape_of(category: str, is_open: bool = False) -> Shape:
    path = QPainterPath()
    match category:
        case "breaker" | "disconnector":
            _switch(path, category, is_open)
        case "fuse":
            path.addRect(-5, -12, 10, 24)
            polyline(path, (0, -20), (0, -12 if is_open else 12))
            polyline(path, (0, 12), (0, 20))
        case "line":
            polyline(path, (0, -20), (0, 20))
            for y in (-6, 0, 6):
                polyline(path, (-6, y + 3), (6, y - 3))
        case "cable":
            polyline(path, (0, -20), (0, 20))
            for end in (-1, 1):
                polyline(path, (-5, 14 * end), (5, 14 * end), (0, 5 * end), (-5, 14 * end))
        case "dc":
            _converters(path)
        case "transformer":
            return Shape(_winding(-1), _winding(1))
        case "winding":
            polyline(path, (0, -20), (0, -13)).addEllipse(QPointF(), 13, 13)
        case "three-winding transformer":
            for x, y in ((0, -8), (-8, 6), (8, 6)):
                path.addEllipse(QPointF(x, y), 11, 11)
        case "shunt" | "reactor":
            _shunt(path, category)
        case "load":
            polyline(path, (0, -20), (0, -2))
            return Shape(polyline(path, (-6, -2), (6, -2), (0, 12), (-6, -2)), is_filled=True)
        case "storage":
            path.addRect(-12, -10, 24, 24)
            polyline(path, (0, -20), (0, -1))
            polyline(path, (-8, -1), (8, -1))
            for y in (4, 5):
                polyline(path, (-4, y), (4, y))
            polyline(path, (0, 5), (0, 10))
        case "busbar":
            path.addRect(-20, -1.5, 40, 3)
            return Shape(path, is_filled=True)
        case _:
            _source(path, category)
    return Shape(path)


def _switch(path: QPainterPath, category: str, is_open: bool) -> None:
    polyline(path, (0, -20), (0, -9))
    polyline(path, (0, 20), (0, 11))
    for edge in (-0.7, 0.7):  # The blade is heavier than the wire.
        polyline(path, (edge, 11), (edge - 11, -8) if is_open else (edge, -8))
    path.addEllipse(QPointF(0, 11), 1.2, 1.2)
    if category == "breaker":
        polyline(path, (-5, -14), (5, -4))
        polyline(path, (5, -14), (-5, -4))
    else:
        polyline(path, (-6, -9), (6, -9))


def _converters(path: QPainterPath) -> None:
    """A converter's crossed box at each end."""
    polyline(path, (0, -4), (0, 4))
    for end in (-1, 1):
        polyline(path, (0, 20 * end), (0, 17 * end))
        path.addRect(-7, 4 * end, 14, 13 * end)
        polyline(path, (-7, 17 * end), (7, 4 * end))


def _shunt(path: QPainterPath, category: str) -> None:
    if category == "reactor":
        polyline(path, (0, -20), (0, -14)).arcTo(-8, -14, 16, 16, 90, -270)
        polyline(path, (-8, -6), (0, -6), (0, 7))
    else:
        for y, lead in ((-9, -20), (-3, 7)):
            polyline(path, (-9, y), (9, y))
            polyline(path, (0, y), (0, lead))
    for half, y in ((8, 7), (5, 11), (2, 15)):
        polyline(path, (-half, y), (half, y))


def _winding(end: int) -> QPainterPath:
    path = polyline(QPainterPath(), (0, 20 * end), (0, 17 * end))
    path.addEllipse(QPointF(0, 6 * end), 11, 11)
    return path


def _source(path: QPainterPath, category: str) -> None:
    polyline(path, (0, 20), (0, 10))
    if category == "infeed":
        path.addRect(-12, -14, 24, 24)
        polyline(path, (-12, -14), (12, 10))
        polyline(path, (12, -14), (-12, 10))
        polyline(path, (0, -14), (12, -2), (0, 10), (-12, -2), (0, -14))
        return
    if category == "solar":
        path.addRect(-10, -18, 20, 28)
        polyline(path, (-10, -18), (0, -6), (10, -18))
        return
    path.addEllipse(QPointF(0, -3), 13, 13)
    if category == "wind":
        for x, y in ((0, -13), (-8.7, 2), (8.7, 2)):
            polyline(path, (0, -3), (x, y))
        path.addEllipse(QPointF(0, -3), 1.5, 1.5)
        return
    path.moveTo(-7, -3)
    path.cubicTo(-2, -16, 2, 10, 7, -3)


def symbol_icon(category: str, colour: str) -> QIcon:
    pixmap = QPixmap(96, 96)
    pixmap.fill(Qt.GlobalColor.transparent)
    shape = shape_of(category, is_open=category in ("breaker", "disconnector"))
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(48, 48)
        painter.scale(2.2, 2.2)
        painter.setPen(pen(colour, 2.4))
        if shape.is_filled:
            painter.setBrush(QColor(colour))
        for path in filter(None, (shape.path, shape.second_winding)):
            painter.drawPath(path)
    return QIcon(pixmap)
