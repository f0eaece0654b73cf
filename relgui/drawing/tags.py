"""The tags that the control room hangs on its diagram: tripped, out for work, off normal."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import islice
from typing import Literal, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPen

from relengine.model.elements import Generator, Load
from relengine.model.geometry import BOX_HEIGHT
from relengine.model.stations import mark_of
from relengine.model.symbols import StationBox
from relgui.drawing.scene import DiagramScene
from relgui.language import translated
from relgui.theme import Theme, font
from relresources.messages import Message, joined

Urgency = Literal["alarm", "caution", "planned"]
_MOST = 150
_MOST_TOGETHER = 4
_HEIGHT = 17


class Tag(NamedTuple):
    text: str
    urgency: Urgency


def colour_of(urgency: Urgency, theme: Theme) -> str:
    return {"alarm": theme.error, "caution": theme.series[1], "planned": theme.accent}[urgency]


def paint_tags(
    painter: QPainter,
    scene: DiagramScene,
    tags: Mapping[str, Tag],
    to_pixels: Callable[[QPointF], QPointF],
    room: QRectF,
) -> list[tuple[QRectF, str]]:
    """In pixels, so that they read at any zoom. Gives the place of each element's tag."""
    hung: dict[str, list[tuple[str, Tag]]] = defaultdict(list)
    for element, tag in islice(tags.items(), _MOST):
        if holder := min(scene.stand_ins([element]), key=lambda key: key != element, default=""):
            if holder != element or scene.map:  # Its station's box stands for it.
                text = joined([element, tag.text], ": ")
                tag = tag._replace(text=text)
            hung[holder].append((element, tag))
    painter.setFont(font(11, bold=True))
    metrics = QFontMetricsF(painter.font())
    placed: list[tuple[QRectF, str]] = []
    for holder, own in hung.items():
        middle = scene.middle_of(holder)
        if isinstance(station := mark_of(scene.project, holder), StationBox) and not scene.map:
            middle = QPointF(station.x - station.length / 4, station.y + BOX_HEIGHT / 2)
        anchor = to_pixels(middle)
        if not room.contains(anchor):
            continue
        is_end = isinstance(scene.project.case.find(holder), Load | Generator)
        offset = QPointF(40, 0) if is_end else QPointF(14, 9)
        corner = anchor + QPointF(8, 8) if scene.map else to_pixels(middle + offset)
        if len(own) > _MOST_TOGETHER:
            more = Message("…and {count:,} more.", count=len(own) - _MOST_TOGETHER + 1)
            own = [*own[: _MOST_TOGETHER - 1], ("", Tag(more, "caution"))]
        for number, (element, tag) in enumerate(own):
            text = translated(tag.text)
            width = metrics.horizontalAdvance(text) + 12
            # Under the element's own label, or it could be read as a neighbour's.
            box = QRectF(min(corner.x(), room.right() - width - 2), corner.y(), width, _HEIGHT)
            while any(box.intersects(other) for other, _ in placed):
                box.translate(0, _HEIGHT + 1)
            colour = QColor(colour_of(tag.urgency, scene.theme))
            painter.setPen(QPen(colour, 1.2))
            if not number:
                painter.drawLine(anchor, box.topLeft() + QPointF(3, 3))
            painter.setBrush(colour)
            painter.drawRoundedRect(box, 3, 3)
            painter.setPen(QColor(scene.theme.paper))
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)
            placed.append((box, element))
    return placed
