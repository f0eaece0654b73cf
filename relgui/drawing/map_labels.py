"""Labels on the network map, each put where there is still room for it."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import product

from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from relgui.theme import Theme, drawing_font

_CELL_PX = 5
_SIZE_PX = 11
_LONGEST_PX = 170
_SIDES = {
    0: (1, 0), 180: (-1, 0), 90: (0, -1), 270: (0, 1),
    45: (1, -1), 135: (-1, -1), 315: (1, 1), 225: (-1, 1),
}  # fmt: skip
"""By their bearing in degrees, the best first."""


class Labeller:
    def __init__(self, painter: QPainter, room: QRectF, theme: Theme) -> None:
        self._painter = painter
        self._theme = theme
        self.room = room
        self._fonts = {bold: drawing_font(_SIZE_PX + bold, bold) for bold in (False, True)}
        self._metrics = {bold: QFontMetricsF(font) for bold, font in self._fonts.items()}
        self._taken: set[tuple[int, int]] = set()
        self._dots_near: dict[tuple[int, int], set[tuple[float, float]]] = defaultdict(set)
        self.placed: list[tuple[str, QRectF]] = []

    def keep_clear(self, at: QPointF, radius: float) -> None:
        """No label but its own comes so near that it could be taken for this dot's."""
        corner = QPointF(radius + _CELL_PX, radius + _CELL_PX)
        for cell in _cells(QRectF(at - corner, at + corner)):
            self._dots_near[cell].add((at.x(), at.y()))

    def name(
        self, at: QPointF, clearance: float, text: str, margin: float, lines: list[float]
    ) -> None:
        """On a side that is clear of the `lines`, given by their bearings, if there is one.

        It is left out where it would come within `margin` of another, or cover a station.
        """

        def nearness(side: int) -> float:
            return -min([50, *(abs((line - side + 180) % 360 - 180) for line in lines)])

        places = product([clearance], sorted(_SIDES, key=nearness))
        if box := self._free_box(at, places, text, bold=False):
            veil = QColor(self._theme.paper)
            veil.setAlphaF(0.75)
            self._painter.fillRect(box, veil)
            self._write(box, text, margin, bold=False)

    def finding(self, at: QPointF, clearance: float, text: str, colour: str) -> None:
        """In a frame, with a line to what it is about."""
        reaches = [clearance + step for step in (5, 22, 45)]
        if box := self._free_box(at, product(reaches, _SIDES), text, bold=True):
            self._painter.setPen(QPen(QColor(colour), 1))
            self._painter.setBrush(QColor(self._theme.paper))
            x = min(max(at.x(), box.left()), box.right())
            y = min(max(at.y(), box.top()), box.bottom())
            self._painter.drawLine(at, QPointF(x, y))
            self._painter.drawRoundedRect(box, 3, 3)
            self._write(box, text, 1, bold=True)

    def _lines(self, text: str, bold: bool) -> str:
        elided = self._metrics[bold].elidedText
        lines = (
            elided(line, Qt.TextElideMode.ElideRight, _LONGEST_PX) for line in text.split("\n")
        )
        return "\n".join(lines)

    def _free_box(
        self, at: QPointF, places: Iterable[tuple[float, int]], text: str, bold: bool
    ) -> QRectF | None:
        """The first free one of these places, each a distance and a bearing."""
        size = self._metrics[bold].size(0, self._lines(text, bold))
        size += QSizeF(8, 2) if bold else QSizeF(2, -3)
        own = {(at.x(), at.y())}
        for reach, side in places:
            across, down = _SIDES[side]
            box = QRectF(QPointF(), size)
            gap = (reach + 2) * (0.7 if across and down else 1)
            offset = QPointF(across * (gap + size.width() / 2), down * (gap + size.height() / 2))
            box.moveCenter(at + offset)
            if self.room.contains(box) and all(
                cell not in self._taken and self._dots_near.get(cell, own) == own
                for cell in _cells(box)
            ):
                return box
        return None

    def _write(self, box: QRectF, text: str, margin: float, bold: bool) -> None:
        self._taken.update(_cells(box.adjusted(-margin, -margin, margin, margin)))
        self.placed.append((text, box))
        self._painter.setFont(self._fonts[bold])
        self._painter.setPen(QColor(self._theme.ink))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        self._painter.drawText(box, flags, self._lines(text, bold))


def _cells(box: QRectF) -> Iterable[tuple[int, int]]:
    columns = range(int(box.left() // _CELL_PX), int(box.right() // _CELL_PX) + 1)
    rows = range(int(box.top() // _CELL_PX), int(box.bottom() // _CELL_PX) + 1)
    return product(columns, rows)
