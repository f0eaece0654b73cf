"""A scenario's differences on the diagram. Each has a sign as well as a colour."""

from collections.abc import Iterable
from statistics import fmean

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from relengine.autolayout.map_places import station_places
from relengine.model.elements import Element
from relengine.model.geometry import bar_ends
from relengine.model.project import Project
from relengine.model.scenarios.marks import Fate, Mark
from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, OVERVIEW, home_of, placed_on
from relengine.model.symbols import StationBox, Symbol
from relgui.theme import Theme, drawing_font

SIGNS: dict[Fate, str] = {"added": "+", "changed": "~", "removed": "×"}
Boxes = list[tuple[Fate, str, QRectF]]


def colour_of(fate: Fate, theme: Theme) -> str:
    return {"added": theme.series[2], "changed": theme.series[3], "removed": theme.error}[fate]


def boxes_of(marks: Iterable[Mark], base: Project, shown: Project, sheet: str) -> Boxes:
    """What is removed is marked where it stood; what is inside a station, on its box."""
    marks = [mark for mark in marks if isinstance(mark.row, Element) and not mark.is_joint]
    if sheet == MAP:
        return _on_map(marks, base, shown)
    boxes: dict[str, tuple[Fate, str, QRectF]] = {}
    for mark in marks:
        project = base if mark.fate == "removed" else shown
        if isinstance(symbol := placed_on(project, mark.key, sheet), Symbol):
            start, end = bar_ends(symbol)
            dx, dy = (8, 8) if symbol.length else (19, 13) if symbol.turns % 2 else (13, 19)
            area = QRectF(start.x, start.y, end.x - start.x, end.y - start.y)
            boxes[mark.key] = mark.fate, mark.key, area.adjusted(-dx, -dy, dx, dy)
        elif sheet == OVERVIEW:
            home = home_of(project.case, project.case.element(mark.key))
            if box := shown[StationBox].get(home):
                area = QRectF(box.x - box.length / 2 - 8, box.y - 32, box.length + 16, 64)
                boxes[box.key] = "changed", "", area
    return list(boxes.values())


def _on_map(marks: list[Mark], base: Project, shown: Project) -> Boxes:
    """Each is a point: a station's, or the middle of a link. The map gives it a size."""
    places = station_places(shown) if marks else {}
    boxes: dict[tuple[float, float], tuple[Fate, str, QRectF]] = {}
    for mark in marks:
        case = (base if mark.fate == "removed" else shown).case
        stations = station_graph(case).stations_at(case.element(mark.key))
        if stations <= places.keys():
            x, y = map(fmean, zip(*map(places.__getitem__, stations), strict=True))
            fate = mark.fate if len(stations) > 1 else "changed"
            boxes[x, y] = fate, mark.key, QRectF(x, y, 0, 0)
    return list(boxes.values())


def paint_marks(painter: QPainter, boxes: Boxes, theme: Theme) -> None:
    painter.save()
    painter.setFont(drawing_font(12, bold=True))
    for fate, name, area in boxes:
        colour = QColor(colour_of(fate, theme))
        style = Qt.PenStyle.DashLine if fate == "removed" else Qt.PenStyle.SolidLine
        painter.setPen(QPen(colour, 1.5, style))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRoundedRect(area, 4, 4)
        if fate == "removed":
            painter.drawText(int(area.right() + 3), int(area.center().y() + 4), name)
        badge = QRectF(area.left() - 8, area.top() - 4, 13, 13)
        painter.setBrush(colour)
        painter.drawEllipse(badge)
        painter.setPen(QColor(theme.paper))
        painter.drawText(badge.adjusted(-4, -5, 4, 4), Qt.AlignmentFlag.AlignCenter, SIGNS[fate])
    painter.restore()
