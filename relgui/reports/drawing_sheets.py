"""Diagrams as drawing sheets, with a frame and a title block. All lengths are millimetres."""

from collections.abc import Iterator
from itertools import product
from math import ceil
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QColor,
    QFontMetricsF,
    QPageLayout,
    QPageSize,
    QPainter,
    QPen,
)

from relengine.autolayout import with_drawing
from relengine.model.details import details_of
from relengine.model.station_graph import station_graph
from relengine.model.stations import MAP, existing_sheet, sheets_of
from relengine.progress import SILENT, Progress, in_turn
from relgui.drawing.figures import Figure, diagram_figure
from relgui.drawing.scene import DiagramScene
from relgui.language import translated, translated_value, verbatim
from relgui.reports.diagram_order import PAPERS, DiagramOrder
from relgui.theme import LIGHT, drawing_font
from relresources.messages import Message

# Millimetres for one unit of the diagram, whose labels are 12 units high.
_LEAST_SCALE = 0.14
_GOOD_SCALE = 0.19
_MOST_SCALE = 0.6
_MAP_SCALE = 0.23
_MAP_ROOM = 450
"""Square millimetres for a station of the map, so that most names find a place."""
_MARGIN = 10
_INSET = 5
_OVERLAP = 10
_BLOCK = QSizeF(170, 22)
_UNITS = 4
"""To the millimetre, while painting: fonts take only whole sizes."""
_SVG_DOTS = 96 / 25.4
"""To the millimetre. At any other size an SVG would not measure what its title block says."""


class _DrawingPage(NamedTuple):
    paper: str
    size: QSizeF
    figure: Figure
    scale: float
    centre: QPointF
    """The point of the figure that is in the middle of the page."""
    part: str = ""


class DrawingSheets:
    """Each diagram is whole on one page. One too large to read there follows again, in parts."""

    def __init__(self, order: DiagramOrder, progress: Progress = SILENT) -> None:
        self._order = order
        project = with_drawing(order.project)
        sheets = order.sheets or sheets_of(project)
        self.pages: list[_DrawingPage] = []
        scene = DiagramScene(LIGHT)
        for sheet, _ in in_turn(sheets, progress):
            paper = order.paper
            if existing_sheet(project, sheet) == MAP:
                paper = paper or _paper_for_map(len(station_graph(project.case).buses))
            room = _room(QSizeF(*PAPERS[paper or "A4"])).size()
            figure = diagram_figure(
                project,
                sheet,
                order.overlay,
                order.overlay_is_stale,
                map_size=room / _MAP_SCALE,
                scene=scene,
            )
            self.pages += _pages(figure, paper)

    def layout_of(self, page: _DrawingPage) -> QPageLayout:
        is_wide = page.size.width() > page.size.height()
        turn = QPageLayout.Orientation.Landscape if is_wide else QPageLayout.Orientation.Portrait
        layout = QPageLayout(QPageSize(QPageSize.PageSizeId[page.paper]), turn, QMarginsF())
        layout.setMode(QPageLayout.Mode.FullPageMode)
        return layout

    def figures(self) -> list[Figure]:
        return [self._figure(page, number) for number, page in enumerate(self.pages, start=1)]

    def layouts(self) -> list[QPageLayout]:
        return list(map(self.layout_of, self.pages))

    def as_one_figure(self) -> Figure:
        """The whole diagrams under one another, for formats that have no pages."""
        whole = [
            self._figure(page, n) for n, page in enumerate(self.pages, start=1) if not page.part
        ]
        sizes = [figure.size * (_SVG_DOTS / _UNITS) for figure in whole]
        size = QSizeF(max(each.width() for each in sizes), sum(each.height() for each in sizes))

        def paint(painter: QPainter) -> None:
            painter.fillRect(QRectF(QPointF(), size), QColor(LIGHT.paper))
            top = 0.0
            for figure, each in zip(whole, sizes, strict=True):
                figure.paint_into(painter, QRectF(QPointF(0, top), each))
                top += each.height()

        return Figure(whole[0].title, size, paint)

    def _figure(self, page: _DrawingPage, number: int) -> Figure:
        def paint(painter: QPainter) -> None:
            frame, room = (_scaled(area) for area in (_frame(page.size), _room(page.size)))
            painter.save()
            if page.part:
                painter.setClipRect(room)
            painter.translate(room.center())
            painter.scale(page.scale * _UNITS, page.scale * _UNITS)
            painter.translate(-page.centre)
            page.figure.paint(painter)
            painter.restore()
            painter.setPen(QPen(QColor(LIGHT.ink), 2))
            painter.drawRect(frame)
            block = QRectF(
                frame.bottomRight() - QPointF(_BLOCK.width(), _BLOCK.height()) * _UNITS,
                _BLOCK * _UNITS,
            )
            self._paint_title_block(painter, block, page, number)

        return Figure(page.figure.title, page.size * _UNITS, paint)

    def _paint_title_block(
        self, painter: QPainter, block: QRectF, page: _DrawingPage, number: int
    ) -> None:
        details = details_of(self._order.project.case)
        rows = (
            [
                (0.6, "Drawing", translated_value(page.figure.title) + translated(page.part)),
                (0.4, "Organisation", verbatim(details.organisation)),
            ],
            [
                (0.42, "Project", verbatim(details.title or self._order.name)),
                (0.18, "Date", self._order.made.isoformat()),
                (
                    0.18,
                    "Sheet",
                    translated(
                        Message(
                            "{number} of {count} · {paper}",
                            number=number,
                            count=len(self.pages),
                            paper=page.paper,
                        )
                    ),
                ),
                (0.22, "Approved by", ""),
            ],
        )
        for line, cells in enumerate(rows):
            left = block.left()
            for share, caption, text in cells:
                cell = QRectF(
                    left,
                    block.top() + line * block.height() / 2,
                    share * block.width(),
                    block.height() / 2,
                )
                _paint_cell(painter, cell, caption, text, is_bold=caption == "Drawing")
                left = cell.right()


def _paint_cell(painter: QPainter, cell: QRectF, caption: str, text: str, is_bold: bool) -> None:
    painter.setPen(QPen(QColor(LIGHT.ink), 1))
    painter.drawRect(cell)
    painter.setFont(drawing_font(15 if is_bold else 13, is_bold))
    width = cell.width() - 12
    if QFontMetricsF(painter.font()).horizontalAdvance(text) <= width:
        painter.drawText(cell.bottomLeft() + QPointF(6, -9), text)
    else:
        painter.setFont(drawing_font(10, is_bold))
        lines = _two_lines(text, QFontMetricsF(painter.font()), width)
        for line, rise in zip(lines, (17, 5), strict=True):
            painter.drawText(cell.bottomLeft() + QPointF(6, -rise), line)
    painter.setFont(drawing_font(9))
    painter.setPen(QColor(LIGHT.muted))
    painter.drawText(cell.topLeft() + QPointF(6, 13), translated(caption))


def _two_lines(text: str, metrics: QFontMetricsF, width: float) -> list[str]:
    words = text.split()
    fitting = (
        n for n in range(len(words)) if metrics.horizontalAdvance(" ".join(words[: n + 1])) <= width
    )
    cut = max(fitting, default=0) + 1
    lines = (" ".join(part) for part in (words[:cut], words[cut:]))
    return [metrics.elidedText(line, Qt.TextElideMode.ElideRight, width) for line in lines]


def _scaled(area: QRectF) -> QRectF:
    return QRectF(area.topLeft() * _UNITS, area.size() * _UNITS)


def _frame(size: QSizeF) -> QRectF:
    return QRectF(QPointF(), size).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN)


def _room(size: QSizeF) -> QRectF:
    return _frame(size).adjusted(_INSET, _INSET, -_INSET, -_INSET - _BLOCK.height())


def _paper_for_map(stations: int) -> str:
    for name, size in PAPERS.items():
        room = _room(QSizeF(*size))
        if room.width() * room.height() >= stations * _MAP_ROOM:
            return name
    return list(PAPERS)[-1]


def _pages(figure: Figure, paper: str) -> Iterator[_DrawingPage]:
    def whole_on(name: str, size: QSizeF) -> _DrawingPage:
        room = _room(size)
        scale = min(
            room.width() / figure.size.width(), room.height() / figure.size.height(), _MOST_SCALE
        )
        return _DrawingPage(name, size, figure, scale, QRectF(QPointF(), figure.size).center())

    sizes = {name: QSizeF(*PAPERS[name]) for name in ([paper] if paper else PAPERS)}
    options = [
        max((whole_on(n, s), whole_on(n, s.transposed())), key=lambda p: p.scale)
        for n, s in sizes.items()
    ]
    yield (whole := next((page for page in options if page.scale >= _GOOD_SCALE), options[-1]))
    if whole.scale < _LEAST_SCALE:
        step = (_room(whole.size).size() - QSizeF(_OVERLAP, _OVERLAP)) / _GOOD_SCALE
        across = ceil(figure.size.width() / step.width())
        down = ceil(figure.size.height() / step.height())
        for row, column in product(range(down), range(across)):
            area = QRectF(QPointF(column * step.width(), row * step.height()), step)
            if figure.has_label_in(area):
                part = Message(", row {row}, part {column}", row=row + 1, column=column + 1)
                yield whole._replace(scale=_GOOD_SCALE, centre=area.center(), part=part)
