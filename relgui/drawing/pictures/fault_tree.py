"""A fault tree in the standard symbols, cut at transfer triangles into parts that fit a page.

The gates that a part opens out stand side by side. A gate's other inputs hang in one column.
"""

from collections import Counter
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainterPath

from relengine.results.figures import figure
from relengine.results.pictures import FaultTree, TreeEvent
from relgui.drawing.pictures.plate import (
    LEFT,
    LINE_HEIGHT,
    MOST_HEIGHT,
    RIGHT,
    WIDTH,
    Plate,
    Spot,
    key_plate,
    text_width,
    through,
)
from relgui.language import translated_value, verbatim
from relgui.theme import Theme
from relresources.messages import Message

_COLUMNS = 6
_COLUMN = WIDTH / _COLUMNS
_BOX_WIDTH = _COLUMN - 8
_BOX_HEIGHT = 32
_LEVEL = 84
"""From a gate's box to those of its inputs."""
_ROW = 29
_HEAD = 30
"""Above a part, for its transfer triangle."""


class _Size(NamedTuple):
    columns: int
    height: float


def tree_plates(tree: FaultTree, theme: Theme) -> list[Plate]:
    layout = _Layout(tree)
    key = (
        (_or, "OR gate"),
        (_and, "AND gate"),
        (_basic, "Basic event"),
        (_transfer, "Transfer in or out"),
    )
    rows: list[list[TreeEvent]] = [[]]
    for top in layout.tops:
        if sum(layout.size(gate).columns for gate in (*rows[-1], top)) > _COLUMNS:
            rows.append([])
        rows[-1].append(top)
        if top is tree.events[0]:
            rows.append([])
    return [key_plate(theme, key), *(layout.plate(row, theme) for row in rows if row)]


class _Layout:
    def __init__(self, tree: FaultTree) -> None:
        self._events = {event.id: event for event in tree.events}
        self._uses = Counter(name for event in tree.events for name in event.inputs)
        self._opened: set[str] = set()
        self.tops = [tree.events[0]]
        """The gate at the head of each part."""
        for top in self.tops:
            self._open_out(top)

    def _open_out(self, top: TreeEvent) -> None:
        """Level by level, while it fits. A gate that is used twice is a part of its own."""
        queue = [top]
        for gate in queue:
            for event in (each for each in self._inputs(gate) if each.kind != "basic"):
                if self._uses[event.id] == 1:
                    self._opened.add(event.id)
                    size = self.size(top)
                    if size.columns <= _COLUMNS and size.height <= MOST_HEIGHT - 2 * _HEAD:
                        queue.append(event)
                        continue
                    self._opened.remove(event.id)
                if event not in self.tops:
                    self.tops.append(event)

    def _inputs(self, gate: TreeEvent) -> list[TreeEvent]:
        return [self._events[name] for name in gate.inputs]

    def _sorted_inputs(self, gate: TreeEvent) -> tuple[list[TreeEvent], list[TreeEvent]]:
        """Those in its column, and the gates beside it."""
        inputs = self._inputs(gate)
        opened = [each for each in inputs if each.id in self._opened]
        return [each for each in inputs if each.id not in self._opened], opened

    def size(self, gate: TreeEvent) -> _Size:
        hanging, opened = self._sorted_inputs(gate)
        sizes = list(map(self.size, opened))
        if hanging or not opened:
            sizes.append(_Size(1, _ROW * len(hanging) - 6))
        return _Size(sum(s.columns for s in sizes), _LEVEL + max(s.height for s in sizes))

    def plate(self, tops: list[TreeEvent], theme: Theme) -> Plate:
        sizes = list(map(self.size, tops))
        head = _HEAD if self._uses[tops[0].id] else 4
        plate = Plate(theme, head + max(size.height for size in sizes) + 12)
        left = (WIDTH - _COLUMN * sum(size.columns for size in sizes)) / 2
        for top, size in zip(tops, sizes, strict=True):
            x = self._draw_gate(plate, top, left, head)
            if self._uses[top.id]:
                _transfer(plate, x, 13)
                plate.line((x, 21), (x, head))
                plate.text(QRectF(x + 12, 7, 42, LINE_HEIGHT), top.id, LEFT)
            left += _COLUMN * size.columns
        return plate

    def _draw_gate(self, plate: Plate, gate: TreeEvent, left: float, top: float) -> float:
        """With all below it. Gives the x of its middle."""
        hanging, opened = self._sorted_inputs(gate)
        x = left + _COLUMN * self.size(gate).columns / 2
        box = QRectF(x - _BOX_WIDTH / 2, top, _BOX_WIDTH, _BOX_HEIGHT)
        symbol_y = box.bottom() + 19
        rail_y = top + _LEVEL - 11
        outline = QPainterPath()
        outline.addRect(box)
        plate.line((x, box.bottom()), (x, rail_y if gate.inputs else symbol_y))
        plate.shape(outline, plate.theme.panel)
        plate.lines(box, _two_lines(translated_value(gate.text)))
        (_and if gate.kind == "and" else _or)(plate, x, symbol_y)
        plate.text(QRectF(x - 54, symbol_y - 7, 39, LINE_HEIGHT), gate.id, RIGHT)
        chance = QRectF(x + 14, symbol_y - 7, 46, LINE_HEIGHT)
        plate.text(chance, _probability(gate), LEFT, is_muted=True)
        plate.spots.append(self._spot(box.adjusted(-2, -2, 2, 34), gate))
        drops = []
        if hanging:
            drops.append(left + 7)
            self._draw_column(plate, hanging, left + 7, rail_y)
            left += _COLUMN
        for each in opened:
            drops.append(self._draw_gate(plate, each, left, top + _LEVEL))
            plate.line((drops[-1], rail_y), (drops[-1], top + _LEVEL))
            left += _COLUMN * self.size(each).columns
        if drops:
            plate.line((min(x, *drops), rail_y), (max(x, *drops), rail_y))
        return x

    def _draw_column(self, plate: Plate, events: list[TreeEvent], x: float, top: float) -> None:
        plate.line((x, top), (x, top + _ROW * len(events) - 10))
        for at, event in enumerate(events, 1):
            y = top + _ROW * at - 10
            plate.line((x, y), (x + 15, y))
            (_basic if event.kind == "basic" else _transfer)(plate, x + 15, y)
            name = QRectF(x + 27, y - LINE_HEIGHT, _COLUMN - 31, LINE_HEIGHT)
            plate.text(name, verbatim(event.id), LEFT)
            plate.text(name.translated(0, 12), _probability(event), LEFT, is_muted=True)
            spot = self._spot(QRectF(x + 3, y - 14, _COLUMN - 9, _ROW - 1), event)
            plate.spots.append(spot._replace(is_transfer=event.kind != "basic"))

    def _spot(self, box: QRectF, event: TreeEvent) -> Spot:
        """A gate stands for every element below it."""
        below = {event.id: event}
        queue = [event]
        for gate in queue:
            new = [each for each in self._inputs(gate) if each.id not in below]
            below |= {each.id: each for each in new}
            queue += new
        elements = dict.fromkeys(name for each in queue for name in each.elements)
        chance = Message("Probability {value}", value=figure(event.probability))
        return Spot(box, event.id, tuple(elements), (event.text, chance))


def _probability(event: TreeEvent) -> str:
    return verbatim(figure(event.probability, 3))


def _two_lines(text: str) -> list[str]:
    """Broken where the longer line is shortest."""
    words = text.split(" ")
    if len(words) < 2 or text_width(text) <= _BOX_WIDTH - 4:
        return [text]
    breaks = ([" ".join(words[:at]), " ".join(words[at:])] for at in range(1, len(words)))
    return min(breaks, key=lambda lines: max(map(text_width, lines)))


def _and(plate: Plate, x: float, y: float) -> None:
    path = through((x + 11, y), (x + 11, y + 12), (x - 11, y + 12), (x - 11, y))
    path.arcTo(QRectF(x - 11, y - 12, 22, 24), 180, -180)
    plate.shape(path, plate.theme.selected)


def _or(plate: Plate, x: float, y: float) -> None:
    path = QPainterPath(QPointF(x - 11, y + 12))
    path.quadTo(x - 12, y - 5, x, y - 13)
    path.quadTo(x + 12, y - 5, x + 11, y + 12)
    path.quadTo(x, y + 1, x - 11, y + 12)
    plate.shape(path, plate.theme.selected)


def _basic(plate: Plate, x: float, y: float) -> None:
    path = QPainterPath()
    path.addEllipse(QPointF(x, y), 8, 8)
    plate.shape(path, plate.theme.paper)


def _transfer(plate: Plate, x: float, y: float) -> None:
    plate.shape(through((x, y - 9), (x + 9, y + 8), (x - 9, y + 8), (x, y - 9)), plate.theme.paper)
