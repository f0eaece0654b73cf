"""Diagrams and charts as vector figures that any painter can take."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass

from PySide6.QtCore import QBuffer, QByteArray, QMarginsF, QPointF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QTransform
from PySide6.QtSvg import QSvgGenerator, QSvgRenderer

from relengine.autolayout.map_places import LINK_LENGTH
from relengine.model.project import Project
from relengine.model.stations import station_names
from relengine.results.overlay import FlowOverlay, Overlay
from relengine.results.result import Chart
from relgui.drawing.network_map import NetworkMap
from relgui.drawing.paper_labels import enlarge_labels, part_labels
from relgui.drawing.scenario_marks import Boxes, paint_marks
from relgui.drawing.scene import DiagramScene
from relgui.drawing.styler import Legend
from relgui.drawing.symbols import BAR_WIDTH, pen
from relgui.language import translated
from relgui.theme import LIGHT, Theme, drawing_font

# Qt's reader takes only the first family of a list. These are the first bytes of Arabic in UTF-8.
_ARABIC_TEXT = re.compile(rb'font-family="[^"]*"(?=[^<>]*>[^<]*[\xd8\xd9])')
_OUR_FAMILIES = re.compile(rb'font-family="Noto Sans(?:,[^"]*)?(?=")')
_STROKE = re.compile(rb'(?<=stroke-width=")[\d.]+|(?<=stroke-dasharray=")[\d.,]+')
_MARGIN = 12
_LEGEND_HEIGHT = 26
_WIDE = 900
_LARGE_SIDE = 1100
_NEAR = (1100, 520)
ROOM_TO_GROW = QMarginsF(30, 20, 40, 16)
_MAP_SIZE = QSizeF(740, 640)


@dataclass(frozen=True)
class Figure:
    title: str
    size: QSizeF
    paint: Callable[[QPainter], None]
    """Paints it at its own size, from the origin."""
    has_label_in: Callable[[QRectF], bool] = lambda area: True
    """Whether a part of it is worth a page."""

    def paint_into(self, painter: QPainter, box: QRectF) -> None:
        """As large as fits, centred."""
        scale = min(box.width() / self.size.width(), box.height() / self.size.height())
        painter.save()
        painter.translate(box.center())
        painter.scale(scale, scale)
        painter.translate(-self.size.width() / 2, -self.size.height() / 2)
        self.paint(painter)
        painter.restore()

    def cut_to(self, part: QRectF) -> "Figure":
        def paint(painter: QPainter) -> None:
            painter.translate(-part.topLeft())
            painter.setClipRect(part, Qt.ClipOperation.IntersectClip)
            self.paint(painter)

        return Figure(self.title, part.size(), paint)

    def svg(self) -> bytes:
        buffer = QBuffer()
        generator = QSvgGenerator()
        generator.setOutputDevice(buffer)
        generator.setResolution(96)
        generator.setSize(self.size.toSize())
        generator.setViewBox(QRectF(QPointF(), self.size))
        generator.setTitle(self.title)
        generator.setDescription("")
        with QPainter(generator) as painter:
            self.paint(painter)
        svg = bytes(buffer.data().data())
        svg = _ARABIC_TEXT.sub(b'font-family="Noto Sans Arabic, Arial, sans-serif"', svg)
        return _OUR_FAMILIES.sub(rb"\g<0>, Arial, sans-serif", svg)


def diagram_figure(
    project: Project,
    sheet: str,
    overlay: Overlay | None = None,
    is_stale: bool = False,
    marks: Boxes | None = None,
    around: Collection[str] = (),
    map_size: QSizeF = _MAP_SIZE,
    scene: DiagramScene | None = None,
    label_growth: float | None = None,
) -> Figure:
    """Of a large sheet, only the part `around` these elements, if any are given.

    Many sheets of one project are drawn far sooner if they share a `scene`. A page that will
    shrink it gives a `label_growth`, and shares none.
    """
    scene = scene or DiagramScene(LIGHT)

    def turn_to_sheet() -> DiagramScene:
        scene.restyle(LIGHT, sheet, overlay, is_stale)
        scene.show(project)
        return scene

    turn_to_sheet()
    if scene.map:
        return _map_figure(scene.map, marks, around, map_size)
    area = scene.bounds().adjusted(-_MARGIN, -_MARGIN, _MARGIN, _MARGIN).toAlignedRect().toRectF()
    if around and (area.width() > _LARGE_SIDE or area.height() > _LARGE_SIDE):
        wanted = scene.bounds(scene.stand_ins(around))
        near = QRectF(0, 0, *_NEAR)
        near.moveCenter(wanted.center())
        if not wanted.isEmpty():
            area = area.intersected(near.united(wanted.adjusted(-60, -60, 60, 60)))
    # A wide diagram is shrunk to its page, and the key to its colours must still be read.
    legend = scene.legend
    growth = max(1.0, area.width() / _WIDE)
    if label_growth:
        growth = label_growth * 12 / 11  # The key becomes as high as a label.
    if label_growth and label_growth > 1:
        area += ROOM_TO_GROW
        enlarge_labels(scene, label_growth, area, overlay)
    elif label_growth and overlay and not isinstance(overlay, FlowOverlay):
        part_labels(scene)

    def paint(painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        turn_to_sheet().render(painter, QRectF(QPointF(), area.size()), area)
        painter.save()
        painter.translate(-area.topLeft())
        paint_marks(painter, marks or [], LIGHT)
        painter.restore()
        painter.save()
        painter.translate(0, area.height())
        painter.scale(growth, growth)
        paint_legend(painter, QPointF(_MARGIN, _LEGEND_HEIGHT / 2), legend, LIGHT)
        painter.restore()

    key_width = sum(35 + 7 * len(meaning) for _, meaning, *_ in legend)
    width = max(area.width(), key_width * (growth if label_growth else 1))
    title = sheet or ("Network overview" if station_names(project.case) else "Single-line diagram")
    size = QSizeF(width, area.height() + growth * _LEGEND_HEIGHT)
    return Figure(
        title, size, paint, lambda box: turn_to_sheet().has_label_in(box.translated(area.topLeft()))
    )


def _map_figure(
    network: NetworkMap,
    marks: Boxes | None,
    around: Collection[str],
    most: QSizeF,
) -> Figure:
    """It has no size of its own: the more room it is given, the more names it shows."""
    area = network.bounds() or QRectF(0, 0, 600, 400)
    room = QRectF(0, 0, most.width(), most.height() - _LEGEND_HEIGHT)
    if not (wanted := network.bounds(network.stand_ins(around))).isEmpty():
        reach = 2 * LINK_LENGTH
        area = area.intersected(wanted.adjusted(-2 * reach, -reach, 2 * reach, reach))
    zoom = min(room.width() / area.width(), room.height() / area.height())
    room.setHeight(zoom * area.height())
    legend = network.legend()
    shift = room.center() - area.center() * zoom

    def paint(painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.save()
        painter.setClipRect(room, Qt.ClipOperation.IntersectClip)
        network.paint(painter, QTransform(zoom, 0, 0, zoom, shift.x(), shift.y()), room, (), marks)
        painter.restore()
        below = QPointF(_MARGIN, room.height() + _LEGEND_HEIGHT / 2)
        paint_legend(painter, below, legend, LIGHT)

    return Figure("Network map", room.size() + QSizeF(0, _LEGEND_HEIGHT), paint)


def paint_legend(painter: QPainter, at: QPointF, entries: Legend, theme: Theme) -> None:
    """One line of colours and their meanings; `at` is the middle of its left end."""
    painter.setFont(drawing_font(11))
    x = at.x()
    y = at.y()
    for colour, meaning, *own_width in entries:
        meaning = translated(meaning)
        width = 35 + QFontMetricsF(painter.font()).horizontalAdvance(meaning)
        painter.fillRect(QRectF(x - 6, y - 10, width, 20), QColor(theme.paper))
        if colour:
            painter.setPen(pen(colour, min(own_width, default=BAR_WIDTH)))
            painter.drawLine(QPointF(x, y), QPointF(x + 16, y))
        painter.setPen(QColor(theme.ink))
        painter.drawText(QPointF(x + 21 * bool(colour), y + 4), meaning)
        x += width


def chart_figure(chart: Chart, size: QSize) -> Figure:
    from relgui.drawing.charts import chart_widget  # pyqtgraph is slow to import.

    widget = chart_widget(chart, LIGHT)
    widget.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    widget.resize(size)
    widget.show()
    widget.grab()  # The axes settle only in a first paint.
    area = QRectF(QPointF(), size.toSizeF())
    # Painted straight onto a page, pyqtgraph garbles its text. By way of SVG it does not.
    svg = Figure(chart.title, area.size(), lambda p: widget.scene().render(p, area, area)).svg()
    widget.close()
    svg = svg.replace(b", Arial, sans-serif", b"")

    def paint(painter: QPainter) -> None:
        # Its lines are so many dots wide, which would be a hair on a printer.
        dots = painter.transform().m11()
        widened = _STROKE.sub(
            lambda found: b",".join(b"%g" % (float(n) * dots) for n in found[0].split(b",")), svg
        )
        QSvgRenderer(QByteArray(widened)).render(painter, area)

    return Figure(chart.title, area.size(), paint)
