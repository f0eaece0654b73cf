"""Labels on the network map, each put where there is still room for it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from relgui.theme import Theme, drawing_font

_CELL_PX = 5
_SIZE_PX = 11
_LONGEST_PX = 170
_LEADERS_PX = (6, 22, 45, 70)
_SIDES = {
    0: (1, 0), 180: (-1, 0), 90: (0, -1), 270: (0, 1),
    45: (1, -1), 135: (-1, -1), 315: (1, 1), 225: (-1, 1),
}  # fmt: skip
"""By their bearing in degrees, the best first."""
_Cell = tuple[int, int]


class Labeller:
    def __init__(self, painter: QPainter, room: QRectF, theme: Theme) -> None:
        self._painter = painter
        self._theme = theme
        self.room = room
        self._fonts = {bold: drawing_font(_SIZE_PX + bold, bold) for bold in (False, True)}
        self._metrics = {bold: QFontMetricsF(font) for bold, font in self._fonts.items()}
        self._taken: set[_Cell] = set()
        self._dots_near: dict[_Cell, set[tuple[float, float]]] = defaultdict(set)
        self.placed: list[tuple[str, QRectF]] = []

    def add_dot(self, at: QPointF, radius: float) -> None:
        """No name but its own comes so near that it could be taken for this dot's."""
        for cell in _cells(_square(at, radius + _CELL_PX)):
            self._dots_near[cell].add((at.x(), at.y()))

    def keep_clear(self, at: QPointF, radius: float) -> None:
        """Of every label."""
        self._taken.update(_cells(_square(at, radius)))

    def name(
        self, at: QPointF, clearance: float, text: str, margin: float, lines: list[float]
    ) -> None:
        """On a side that is clear of the `lines`, given by their bearings, if there is one.

        It is left out where it would come within `margin` of another, or near another station.
        """

        def nearness(side: int) -> float:
            return -min([50, *(abs((line - side + 180) % 360 - 180) for line in lines)])

        places = product([clearance + 2], sorted(_SIDES, key=nearness))
        for box in self._free_boxes(at, places, text, bold=False):
            if not any(self._near_others(at, box)):
                veil = QColor(self._theme.paper)
                veil.setAlphaF(0.75)
                self._painter.fillRect(box, veil)
                self._write(box, text, margin, bold=False)
                return

    def finding(self, at: QPointF, clearance: float, text: str, colour: str) -> None:
        """In a frame, where it hides least, with a line to what it is about."""

        def nearest(box: QRectF) -> QPointF:
            x = min(max(at.x(), box.left()), box.right())
            return QPointF(x, min(max(at.y(), box.top()), box.bottom()))

        def cost(box: QRectF) -> float:
            return sum(self._near_others(at, box)) + (nearest(box) - at).manhattanLength() / 8

        places = product([clearance + leader for leader in _LEADERS_PX], _SIDES)
        if box := min(self._free_boxes(at, places, text, bold=True), key=cost, default=None):
            self._painter.setPen(QPen(QColor(colour), 1))
            self._painter.setBrush(QColor(self._theme.paper))
            self._painter.drawLine(at, nearest(box))
            self._painter.drawRoundedRect(box, 3, 3)
            self._write(box, text, 1, bold=True)

    def _near_others(self, at: QPointF, box: QRectF) -> Iterator[bool]:
        own = {(at.x(), at.y())}
        return (self._dots_near.get(cell, own) != own for cell in _cells(box))

    def _lines(self, text: str, bold: bool) -> str:
        elided = self._metrics[bold].elidedText
        cut = Qt.TextElideMode.ElideRight
        return "\n".join(elided(line, cut, _LONGEST_PX) for line in text.split("\n"))

    def _free_boxes(
        self, at: QPointF, places: Iterable[tuple[float, int]], text: str, bold: bool
    ) -> Iterator[QRectF]:
        """At these places, each a distance and a bearing."""
        size = self._metrics[bold].size(0, self._lines(text, bold))
        size += QSizeF(8, 2) if bold else QSizeF(2, -3)
        for reach, side in places:
            across, down = _SIDES[side]
            gap = reach * (0.7 if across and down else 1)
            offset = QPointF(across * (gap + size.width() / 2), down * (gap + size.height() / 2))
            box = QRectF(QPointF(), size)
            box.moveCenter(at + offset)
            if self.room.contains(box) and self._taken.isdisjoint(_cells(box)):
                yield box

    def _write(self, box: QRectF, text: str, margin: float, bold: bool) -> None:
        self._taken.update(_cells(box.adjusted(-margin, -margin, margin, margin)))
        self.placed.append((text, box))
        self._painter.setFont(self._fonts[bold])
        self._painter.setPen(QColor(self._theme.ink))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        self._painter.drawText(box, flags, self._lines(text, bold))


def _square(centre: QPointF, radius: float) -> QRectF:
    return QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)


def _cells(box: QRectF) -> Iterable[_Cell]:
    columns = range(int(box.left() // _CELL_PX), int(box.right() // _CELL_PX) + 1)
    rows = range(int(box.top() // _CELL_PX), int(box.bottom() // _CELL_PX) + 1)
    return product(columns, rows)
