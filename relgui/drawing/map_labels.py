"""Labels on the network map, each put where there is still room for it."""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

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
_CENTRED = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
_Cell = tuple[int, int]
_PLACED: deque[tuple[object, list[tuple[QRectF, str] | None]]] = deque(maxlen=4)


class Name(NamedTuple):
    at: tuple[float, float]
    clearance: float
    text: str
    margin: float
    lines: list[float]
    """The bearings of those that meet there."""


class Labeller:
    def __init__(self, painter: QPainter, room: QRectF, theme: Theme) -> None:
        self._painter = painter
        self._theme = theme
        self.room = room
        self._fonts = {bold: drawing_font(_SIZE_PX + bold, bold) for bold in (False, True)}
        self._metrics = {bold: QFontMetricsF(font) for bold, font in self._fonts.items()}
        self._taken: set[_Cell] = set()
        self._dots: list[tuple[QPointF, float]] = []
        self._spots: list[tuple[float, float, float]] = []
        self.placed: list[tuple[str, QRectF]] = []

    def add_dot(self, at: QPointF, radius: float) -> None:
        """No name but its own comes so near that it could be taken for this dot's."""
        self._dots.append((at, radius))
        self._spots.append((at.x(), at.y(), radius))

    @cached_property
    def _dots_near(self) -> dict[_Cell, set[tuple[float, float]]]:
        found = defaultdict(set)
        for at, radius in self._dots:
            for cell in _cells(_square(at, radius + _CELL_PX)):
                found[cell].add((at.x(), at.y()))
        return found

    def keep_clear(self, at: QPointF, radius: float) -> None:
        """Of every label."""
        self._taken.update(_cells(_square(at, radius)))
        self._spots.append((at.x(), at.y(), radius))

    def names(self, names: Sequence[Name]) -> None:
        """Last of all. Placing them is slow, and most repaints find them where they were."""
        taken = tuple(box.getRect() for _, box in self.placed)
        key = tuple(names), taken, tuple(self._spots), self.room.getRect()
        if (boxes := next((found for known, found in _PLACED if known == key), None)) is None:
            boxes = [
                (box, self._lines(n.text, False)) if (box := self._place(n)) else None
                for n in names
            ]
            _PLACED.appendleft((key, boxes))
        veil = QColor(self._theme.paper)
        veil.setAlphaF(0.75)
        self._painter.setFont(self._fonts[False])
        self._painter.setPen(QColor(self._theme.ink))
        for name, found in zip(names, boxes, strict=True):
            if found:
                box, lines = found
                self._painter.fillRect(box, veil)
                self._painter.drawText(box, _CENTRED, lines)
                self.placed.append((name.text, box))

    def _place(self, name: Name) -> QRectF | None:
        """On a side that is clear of its lines, if there is one.

        It is left out where it would come within its margin of another, or near another station.
        """

        def nearness(side: int) -> float:
            return -min([50, *(abs((line - side + 180) % 360 - 180) for line in name.lines)])

        at = QPointF(*name.at)
        places = product([name.clearance + 2], sorted(_SIDES, key=nearness))
        for box in self._free_boxes(at, places, name.text, bold=False):
            if not any(self._near_others(at, box)):
                self._take(box, name.margin)
                return box
        return None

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
            self._take(box, 1)
            self._painter.setFont(self._fonts[True])
            self._painter.setPen(QColor(self._theme.ink))
            self._painter.drawText(box, _CENTRED, self._lines(text, bold=True))
            self.placed.append((text, box))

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

    def _take(self, box: QRectF, margin: float) -> None:
        self._taken.update(_cells(box.adjusted(-margin, -margin, margin, margin)))


def _square(centre: QPointF, radius: float) -> QRectF:
    return QRectF(centre.x() - radius, centre.y() - radius, 2 * radius, 2 * radius)


def _cells(box: QRectF) -> Iterable[_Cell]:
    columns = range(int(box.left() // _CELL_PX), int(box.right() // _CELL_PX) + 1)
    rows = range(int(box.top() // _CELL_PX), int(box.bottom() // _CELL_PX) + 1)
    return product(columns, rows)
