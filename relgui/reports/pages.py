"""A report laid out on pages: the one paint path for the PDF, the preview and the printer.

Qt lays out each block, and the page breaks are ours: its own part a heading from its table, and
cut rows in two.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QColor,
    QFontMetricsF,
    QPageLayout,
    QPainter,
    QPen,
    QTextDocument,
    QTextTable,
    QTransform,
)

from relengine.progress import SILENT, Progress, in_turn
from relgui.drawing.figures import Figure
from relgui.language import in_reading_order, is_right_to_left, translated, verbatim
from relgui.reports.blocks import (
    BOTTOM_MARGIN,
    CELL_PADDING,
    TOP_MARGIN,
    TURNED_WIDTH,
    WIDTH,
    Block,
    Contents,
    ContentsEntry,
    FigureRow,
    Text,
    laid_out,
    page_layout,
    text_height,
)
from relgui.reports.content import blocks_of
from relgui.reports.report import STALE_STAMP, Report
from relgui.theme import LIGHT, drawing_font
from relresources.messages import Message

_LINE = 17
_GUTTER = 32
_LEAST_ROWS_TOGETHER = 3
_CONTENTS_LINES = 48
_UNBROKEN_HEIGHT = 140
_LEFT, _CENTRE, _RIGHT = (
    side | Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignAbsolute
    for side in (
        Qt.AlignmentFlag.AlignLeft,
        Qt.AlignmentFlag.AlignHCenter,
        Qt.AlignmentFlag.AlignRight,
    )
)


class _Strip(NamedTuple):
    """The least that goes onto one page."""

    height: float
    paint: Callable[[QPainter], None]
    space_above: float = 0
    stays_with_next: bool = False
    header: "_Strip | None" = None
    """Goes above it where it begins a page."""
    least_scale: float = 1.0
    is_turned: bool = False
    ends_summary: bool = False
    starts_page: bool = False
    sinks: bool = False
    entry: ContentsEntry | None = None


class _Page(NamedTuple):
    is_turned: bool
    placed: list[tuple[float, float, _Strip]]
    """Each strip with its top and its scale."""


class Pages:
    """Laid out once, at 96 dots an inch, and scaled to the paper: every device gets the same."""

    def __init__(self, report: Report, progress: Progress = SILENT) -> None:
        self._report = report
        self._paper = report.template.paper
        self._page_of: dict[ContentsEntry, int] = {}
        blocks = in_turn(list(blocks_of(report)), progress)
        strips = [strip for block, _ in blocks for strip in self._strips(block)]
        heights = [text_height(self._paper, is_turned) for is_turned in (False, True)]
        self._pages = _paginated(strips, heights)
        self.count = len(self._pages)
        for number, page in enumerate(self._pages, start=1):
            self._page_of |= {strip.entry: number for _, _, strip in page.placed if strip.entry}

    def figures(self) -> list[Figure]:
        """Each whole page."""
        return [
            Figure("", self._size(page.is_turned), partial(self._paint, number))
            for number, page in enumerate(self._pages, start=1)
        ]

    def layouts(self) -> list[QPageLayout]:
        return [page_layout(self._paper, page.is_turned) for page in self._pages]

    def _size(self, is_turned: bool) -> QSizeF:
        return QSizeF(page_layout(self._paper, is_turned).fullRectPixels(96).size())

    def _paint(self, number: int, painter: QPainter) -> None:
        page = self._pages[number - 1]
        size = self._size(page.is_turned)
        width = TURNED_WIDTH if page.is_turned else WIDTH
        painter.translate((size.width() - width) / 2, 0)
        for top, scale, strip in page.placed:
            painter.save()
            painter.translate(width * (1 - scale) / 2, TOP_MARGIN + top)
            painter.scale(scale, scale)
            strip.paint(painter)
            painter.restore()
        self._paint_margins(painter, number, width, size.height())

    def _paint_margins(self, painter: QPainter, number: int, width: float, height: float) -> None:
        report = self._report
        head = QRectF(0, TOP_MARGIN - 32, width, 20)
        foot = QRectF(0, height - BOTTOM_MARGIN + 10, width, 20)
        painter.setPen(QColor(LIGHT.rule))
        painter.drawLine(foot.topLeft(), foot.topRight())
        painter.setFont(drawing_font(10))
        painter.setPen(QColor(LIGHT.muted))
        near, far = in_reading_order((_LEFT, _RIGHT))
        for box, side, text in (
            (head, near, verbatim(report.organisation if number > 1 else "")),
            (head, far, verbatim(report.number if number > 1 else "")),
            (foot, near, verbatim(report.title)),
            (
                foot,
                far,
                translated(Message("Page {number} of {count}", number=number, count=self.count)),
            ),
        ):
            painter.drawText(box, side, _elided(painter, text, 270 if box is head else 175))
        painter.drawText(foot, _CENTRE, translated(report.provenance))
        if report.has_stale_run:
            painter.setFont(drawing_font(12, bold=True))
            painter.setPen(QPen(QColor(LIGHT.error), 1.5))
            painter.drawRect(QRectF(head.center().x() - 58, head.top(), 116, head.height()))
            painter.drawText(head, _CENTRE, translated(STALE_STAMP))

    def _strips(self, block: Block) -> Iterator[_Strip]:
        if isinstance(block, Text):
            yield from _text_strips(block)
        elif isinstance(block, FigureRow):
            whole = row_figure(block)
            yield _Strip(
                whole.size.height(),
                whole.paint,
                block.space_above,
                block.stays_with_next,
                least_scale=block.least_scale,
                is_turned=block.is_turned,
            )
        else:
            for at in range(0, len(block.entries), 2 * _CONTENTS_LINES):
                part = Contents(block.entries[at : at + 2 * _CONTENTS_LINES])
                lines = -(-len(part.entries) // 2)
                yield _Strip(lines * _LINE, partial(self._paint_contents, part, lines), 4)

    def _paint_contents(self, contents: Contents, lines: int, painter: QPainter) -> None:
        """In two columns."""
        width = (WIDTH - _GUTTER) / 2
        (near, far) = in_reading_order((_LEFT, _RIGHT))
        mirror = QTransform(-1, 0, 0, 1, WIDTH, 0) if is_right_to_left() else QTransform()
        for at, entry in enumerate(contents.entries):
            box = QRectF(at // lines * (width + _GUTTER), at % lines * _LINE, width, _LINE)
            painter.setFont(drawing_font(10, entry.is_chapter))
            painter.setPen(QColor(LIGHT.ink))
            title = _elided(painter, entry.title, width - 56)
            painter.drawText(mirror.mapRect(box), near, entry.number)
            painter.drawText(mirror.mapRect(box.adjusted(30, 0, 0, 0)), near, title)
            painter.drawText(mirror.mapRect(box), far, str(self._page_of[entry]))
            start = box.left() + 35 + QFontMetricsF(painter.font()).horizontalAdvance(title)
            painter.setPen(QPen(QColor(LIGHT.dead), 0.8, Qt.PenStyle.DotLine))
            y = box.bottom() - 5
            painter.drawLine(mirror.map(QLineF(start, y, box.right() - 19, y)))


def _elided(painter: QPainter, text: str, width: float) -> str:
    return QFontMetricsF(painter.font()).elidedText(text, Qt.TextElideMode.ElideRight, width)


def _paginated(strips: list[_Strip], heights: list[float]) -> list[_Page]:
    """`heights` are those of an upright page and of a turned one."""
    needed = [strip.space_above + strip.height * strip.least_scale for strip in strips]
    for at in reversed(range(len(strips) - 1)):
        needed[at] += needed[at + 1] * strips[at].stays_with_next
    pages = [_Page(False, [])]
    y = 0.0
    sunk = 0.0
    for strip, room in zip(strips, needed, strict=True):
        height = heights[strip.is_turned] - sunk * (len(pages) == 1)
        is_full = y + (room if room < height else strip.height) > height
        is_full |= strip.starts_page or (strip.ends_summary and len(pages) == 1)
        if y and (is_full or strip.is_turned != pages[-1].is_turned):
            pages.append(_Page(strip.is_turned, [(0, 1, strip.header)] if strip.header else []))
            y = strip.header.height if strip.header else 0
            height = heights[strip.is_turned]
        y += strip.space_above if y else 0
        if strip.sinks and len(pages) == 1:
            pages[0].placed.append((height - strip.height, 1, strip))
            sunk = strip.height
            continue
        after = room - strip.space_above - strip.height * strip.least_scale + strip.stays_with_next
        scale = max(strip.least_scale, min(1, (height - y - after) / (strip.height or 1)))
        pages[-1].placed.append((y, scale, strip))
        y += strip.height * scale
    return pages


def _text_strips(block: Text) -> Iterator[_Strip]:
    document = laid_out(block)
    edges = [0.0, *_breaks(document, block), document.size().height()]
    slices = [
        _Strip(
            (bottom - top) * block.scale,
            partial(_paint_slice, document, block.scale, top, bottom),
            is_turned=block.is_turned,
        )
        for top, bottom in pairwise(edges)
    ]
    is_short = block.is_table and edges[-1] * block.scale <= _UNBROKEN_HEIGHT
    for at, strip in enumerate(slices):
        to_end = len(slices) - 1 - at
        is_near_an_end = min(at + 1, to_end) <= _LEAST_ROWS_TOGETHER
        stays = is_short or is_near_an_end if to_end else block.stays_with_next
        if at:
            yield strip._replace(
                stays_with_next=stays, header=slices[0] if block.is_table else None
            )
        else:
            yield strip._replace(
                space_above=block.space_above,
                stays_with_next=stays,
                ends_summary=block.ends_summary,
                starts_page=block.starts_page,
                sinks=block.sinks,
                entry=block.entry,
            )


def _breaks(document: QTextDocument, block: Text) -> list[float]:
    """The heights at which it may be cut: between rows, or between lines."""
    layout = document.documentLayout()
    frames = document.rootFrame().childFrames()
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


def _paint_slice(
    document: QTextDocument, scale: float, top: float, bottom: float, painter: QPainter
) -> None:
    width = document.textWidth()
    painter.scale(scale, scale)
    painter.translate(0, -top)
    painter.setClipRect(QRectF(-1, top, width + 2, bottom - top + 0.5))
    context = QAbstractTextDocumentLayout.PaintContext()
    context.clip = QRectF(0, top + 3, width, bottom - top - 6)  # So no neighbour is painted unseen.
    document.documentLayout().draw(painter, context)


def row_figure(figures: FigureRow) -> Figure:
    """Centred in the width of the page's text."""
    width = TURNED_WIDTH if figures.is_turned else WIDTH

    def paint(painter: QPainter) -> None:
        left = (width - sum(size.width() for _, size in figures.row)) / 2
        for figure, size in figures.row:
            figure.paint_into(painter, QRectF(QPointF(left, 0), size))
            left += size.width()

    return Figure("", QSizeF(width, max(size.height() for _, size in figures.row)), paint)
