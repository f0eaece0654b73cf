"""A drawing of the page's width, which knows what each of its parts stands for."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QBrush, QColor, QFontMetricsF, QPainter, QPainterPath, QPen, QTextOption

from relgui.drawing.figures import Figure
from relgui.drawing.symbols import pen
from relgui.language import in_reading_order, is_right_to_left, translated
from relgui.theme import Theme, drawing_font

WIDTH = 672
MOST_HEIGHT = 820
"""At 96 dots an inch, a page holds this below a heading. So nothing is shrunk."""
LINE_HEIGHT = 13
_TEXT_PX = 10
"""7.5 pt."""
LEFT = Qt.AlignmentFlag.AlignLeft
CENTRE = Qt.AlignmentFlag.AlignHCenter
RIGHT = Qt.AlignmentFlag.AlignRight


class Spot(NamedTuple):
    """What a click picks."""

    box: QRectF
    name: str
    elements: tuple[str, ...]
    tip: tuple[str, ...]
    is_transfer: bool = False
    """It leads to the spot of the same name that is none."""


class Plate:
    def __init__(self, theme: Theme, height: float = 0) -> None:
        self.theme = theme
        self.height = height
        self.spots: list[Spot] = []
        self._strokes: list[Callable[[QPainter], None]] = []

    def shape(
        self, path: QPainterPath, fill: str = "", width: float = 1.1, is_dashed: bool = False
    ) -> None:
        outline = QPen(pen(self.theme.ink, width))  # A copy, for those pens are shared.
        if is_dashed:
            outline.setStyle(Qt.PenStyle.DashLine)

        def stroke(painter: QPainter) -> None:
            painter.setPen(outline)
            painter.setBrush(QBrush(QColor(fill)) if fill else QBrush())
            painter.drawPath(path)

        self._strokes.append(stroke)

    def line(self, *points: tuple[float, float]) -> None:
        self.shape(through(*points))

    def text(
        self, box: QRectF, text: str, side: Qt.AlignmentFlag = CENTRE, is_muted: bool = False
    ) -> None:
        """One line, cut short to the box. It is in the window's language already."""
        font = drawing_font(_TEXT_PX)
        shown = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideMiddle, box.width())
        option = QTextOption(side | Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.NoWrap)
        if is_right_to_left():
            option.setTextDirection(Qt.LayoutDirection.RightToLeft)

        def stroke(painter: QPainter) -> None:
            painter.setFont(font)
            painter.setPen(QColor(self.theme.muted if is_muted else self.theme.ink))
            painter.drawText(box.adjusted(0, -6, 0, 6), shown, option)  # Arabic lines are taller.

        self._strokes.append(stroke)

    def lines(self, box: QRectF, texts: list[str]) -> None:
        """In the middle of the box."""
        top = box.center().y() - len(texts) * LINE_HEIGHT / 2
        for at, text in enumerate(texts):
            self.text(
                QRectF(box.left() + 2, top + at * LINE_HEIGHT, box.width() - 4, LINE_HEIGHT), text
            )

    def patch(self, box: QRectF) -> None:
        """Clears what lies under a label."""
        self._strokes.append(lambda painter: painter.fillRect(box, QColor(self.theme.paper)))

    def paint(self, painter: QPainter) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for stroke in self._strokes:
            stroke(painter)

    def figure(self, title: str) -> Figure:
        return Figure(title, QSizeF(WIDTH, self.height), self.paint)


def through(*points: tuple[float, float]) -> QPainterPath:
    path = QPainterPath(QPointF(*points[0]))
    for point in points[1:]:
        path.lineTo(*point)
    return path


def text_width(text: str) -> float:
    return QFontMetricsF(drawing_font(_TEXT_PX)).horizontalAdvance(text) + 2


def key_plate(
    theme: Theme, entries: Iterable[tuple[Callable[[Plate, float, float], None], str]]
) -> Plate:
    """Each symbol, drawn about a point, with its meaning."""
    plate = Plate(theme, 34)
    meanings = [(draw, translated(meaning)) for draw, meaning in entries]
    x = (WIDTH - sum(text_width(meaning) + 48 for _, meaning in meanings)) / 2
    for draw, meaning in in_reading_order(meanings):
        width = text_width(meaning)
        is_mirrored = is_right_to_left()
        draw(plate, x + (width + 28 if is_mirrored else 20), 17)
        words = QRectF(x + (8 if is_mirrored else 40), 10, width, LINE_HEIGHT)
        plate.text(words, meaning, is_muted=True)
        x += width + 48
    return plate
