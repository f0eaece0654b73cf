"""A report laid out on pages: the one paint path for the PDF, the preview and the printer.

Qt lays out each block, and the page breaks are ours: its own part a heading from its table, and
cut rows in two.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFontMetrics,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QTextDocument,
    QTextTable,
)

from relgui.reports.content import CELL_PADDING, STYLE, WIDTH, Block, Figures, Text, blocks_of
from relgui.reports.report import Report
from relgui.theme import LIGHT, drawing_font

_HEIGHT, _FOOTER_HEIGHT = 985, 30
_LEAST_ROWS_TOGETHER = 3


class _Strip(NamedTuple):
    """The least that goes onto one page."""

    height: float
    paint: Callable[[QPainter], None]
    space_above: float = 0
    stays_with_next: bool = False
    header: "_Strip | None" = None
    """Goes above it where it begins a page."""


def a4_layout() -> QPageLayout:
    size, margins = QPageSize(QPageSize.PageSizeId.A4), QMarginsF(16, 15, 16, 13)
    return QPageLayout(size, QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter)


class Pages:
    """Laid out once, at 96 dots an inch, and scaled to the paper: every device gets the same."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._pages = _paginated([s for block in blocks_of(report) for s in _strips(block)])
        self.count = len(self._pages)

    def print_on(self, device: QPagedPaintDevice, first: int = 1, last: int = 0) -> bool:
        """Pages count from 1, and 0 is the last. False if the device could not be opened."""
        painter = QPainter()
        if not painter.begin(device):
            return False
        scale = min(device.width() / WIDTH, device.height() / (_HEIGHT + _FOOTER_HEIGHT))
        painter.translate((device.width() - scale * WIDTH) / 2, 0)
        painter.scale(scale, scale)
        for number, page in enumerate(self._pages[first - 1 : last or None], start=first):
            if number > first:
                device.newPage()
            for top, strip in page:
                painter.save()
                painter.translate(0, top)
                strip.paint(painter)
                painter.restore()
            self._paint_footer(painter, number)
        return painter.end()

    def _paint_footer(self, painter: QPainter, number: int) -> None:
        report = self._report
        box = QRectF(0, _HEIGHT + 10, WIDTH, _FOOTER_HEIGHT - 10)
        painter.setPen(QColor(LIGHT.rule))
        painter.drawLine(box.topLeft(), box.topRight())
        painter.setFont(drawing_font(9))
        painter.setPen(QColor(LIGHT.error if report.is_stale else LIGHT.muted))
        title = QFontMetrics(painter.font()).elidedText(
            report.title, Qt.TextElideMode.ElideRight, 190
        )
        middle = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignAbsolute
        for text, side in (
            ("OUT OF DATE" if report.is_stale else title, Qt.AlignmentFlag.AlignLeft),
            (report.provenance, Qt.AlignmentFlag.AlignHCenter),
            (f"Page {number} of {self.count}", Qt.AlignmentFlag.AlignRight),
        ):
            painter.drawText(box, middle | side, text)


def _paginated(strips: list[_Strip]) -> list[list[tuple[float, _Strip]]]:
    needed = [strip.space_above + strip.height for strip in strips]
    for at in reversed(range(len(strips) - 1)):
        needed[at] += needed[at + 1] * strips[at].stays_with_next
    pages: list[list[tuple[float, _Strip]]] = [[]]
    y = 0.0
    for strip, room in zip(strips, needed, strict=True):
        if y and y + (room if room < _HEIGHT else strip.height) > _HEIGHT:
            pages.append([(0, strip.header)] if strip.header else [])
            y = strip.header.height if strip.header else 0
        y += strip.space_above if y else 0
        pages[-1].append((y, strip))
        y += strip.height
    return pages


def _strips(block: Block) -> Iterator[_Strip]:
    if isinstance(block, Figures):
        height = max(size.height() for _, size in block.row)
        yield _Strip(height, partial(_paint_figures, block), block.space_above)
        return
    document = _laid_out(block)
    edges = [0.0, *_breaks(document, block), document.size().height()]
    slices = [
        _Strip(bottom - top, partial(_paint_slice, document, top, bottom))
        for top, bottom in pairwise(edges)
    ]
    for at, strip in enumerate(slices):
        to_end = len(slices) - 1 - at
        yield strip._replace(
            space_above=0 if at else block.space_above,
            stays_with_next=min(at + 1, to_end) <= _LEAST_ROWS_TOGETHER
            if to_end
            else block.stays_with_next,
            header=slices[0] if at and block.is_table else None,
        )


def _laid_out(block: Text) -> QTextDocument:
    document = QTextDocument()
    document.setUseDesignMetrics(True)
    document.setUndoRedoEnabled(False)
    document.setDefaultFont(drawing_font(11))
    document.setDefaultStyleSheet(STYLE)
    document.setDocumentMargin(0)
    document.setTextWidth(WIDTH)
    document.setHtml(f"<body>{block.html}</body>")
    return document


def _breaks(document: QTextDocument, block: Text) -> list[float]:
    """The heights at which it may be cut: between rows, or between lines."""
    layout, frames = document.documentLayout(), document.rootFrame().childFrames()
    layout.documentSize()  # Lays it all out.
    if not frames:
        lines = document.firstBlock().layout()
        return [lines.lineAt(line).y() for line in range(1, lines.lineCount())]
    table = frames[0]
    assert isinstance(table, QTextTable)
    cells = (table.cellAt(row, 0) for row in range(1, table.rows()) if block.is_table)
    return [
        layout.blockBoundingRect(c.firstCursorPosition().block()).top() - CELL_PADDING
        for c in cells
    ]


def _paint_slice(document: QTextDocument, top: float, bottom: float, painter: QPainter) -> None:
    painter.translate(0, -top)
    painter.setClipRect(QRectF(-1, top, WIDTH + 2, bottom - top + 0.5))
    context = QAbstractTextDocumentLayout.PaintContext()
    context.clip = QRectF(0, top + 3, WIDTH, bottom - top - 6)  # So no neighbour is painted unseen.
    document.documentLayout().draw(painter, context)


def _paint_figures(figures: Figures, painter: QPainter) -> None:
    left = (WIDTH - sum(size.width() for _, size in figures.row)) / 2
    for figure, size in figures.row:
        figure.paint_into(painter, QRectF(QPointF(left, 0), size))
        left += size.width()
