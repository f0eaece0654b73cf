"""What is on the scene for one element. Only stock items are used: they paint fastest."""

from itertools import pairwise

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainterPath
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QGraphicsSimpleTextItem

from relengine.model.elements import Bus, Element, Generator, Switch
from relengine.model.geometry import BAR_OVERHANG, Net, bar_ends, port_of
from relengine.model.symbols import Symbol
from relgui.drawing.symbols import BAR_WIDTH, WIRE_WIDTH, pen, polyline, shape_of
from relgui.theme import Theme, drawing_font

ELEMENT_KEY = 0
"""Under this key every item holds its element's id."""
_LABEL_GAP = 4


def device_items(
    device: Element, symbol: Symbol, colours: list[str], theme: Theme
) -> list[QGraphicsItem]:
    shape = shape_of(device.category, isinstance(device, Switch) and device.normally_open)
    items: list[QGraphicsItem] = []
    for path, colour in ((shape.path, colours[0]), (shape.second_winding, colours[-1])):
        if path is not None:
            item = _path_item(path, colour, shape.is_filled)
            item.setPos(symbol.x, symbol.y)
            item.setRotation(90 * symbol.turns)
            items.append(item)
    label = text_item(device.id, theme.ink if device.in_service else theme.dead)
    size = label.boundingRect()
    centred = QPointF(symbol.x - size.width() / 2, symbol.y - size.height() / 2)
    if len(device.terminals) == 1:
        facing = port_of(device, symbol, 0).facing
        reach = (17 if isinstance(device, Generator) else 12) + _LABEL_GAP / 2
        shift = QPointF(
            -facing.x * (reach + size.width() / 2), -facing.y * (reach + size.height() / 2)
        )
    elif symbol.turns % 2:
        shift = QPointF(0, -12 - size.height() / 2)
    else:
        shift = QPointF(11 + _LABEL_GAP + size.width() / 2, 0)
    label.setPos(centred + shift + QPointF(symbol.label_dx, symbol.label_dy))
    return [*items, label]


def bus_items(bus: Bus, symbol: Symbol | None, net: Net, colour: str) -> list[QGraphicsItem]:
    wires, solid = QPainterPath(), QPainterPath()
    for wire in net.wires.values():
        polyline(wires, *wire)
    if net.open_end:
        wires.addEllipse(QPointF(*net.open_end), 2.5, 2.5)
    solid.setFillRule(Qt.FillRule.WindingFill)
    if net.bar:
        half = (BAR_WIDTH - WIRE_WIDTH) / 2
        solid.addRect(
            QRectF(*(QPointF(*end) for end in net.bar)).adjusted(-half, -half, half, half)
        )
    for dot in net.dots:
        solid.addEllipse(QPointF(*dot), 3.2 if net.bar else 2.2, 3.2 if net.bar else 2.2)
    paths = ((wires, False), (solid, True))
    items = [_path_item(path, colour, is_filled) for path, is_filled in paths if not path.isEmpty()]
    return [*items, *(_bar_labels(bus, symbol, net, colour) if net.bar and symbol else ())]


def _bar_labels(bus: Bus, symbol: Symbol, net: Net, colour: str) -> list[QGraphicsItem]:
    """Its name and voltage stand above a level bar, in the first gap between its wires."""
    start, end = bar_ends(symbol)
    labels: list[QGraphicsItem] = [text_item(bus.id, colour, bold=True)]
    if bus.kv:
        labels.append(text_item(f"{bus.kv:g} kV", colour))
    widths = [label.boundingRect().width() + 6 for label in labels]
    height = labels[0].boundingRect().height()
    feet = sorted(wire[-1].x for wire in net.wires.values() if wire[-2:][0].y < start.y)
    gaps = pairwise([start.x - 6, *feet, end.x + BAR_OVERHANG])
    left = next((x for x, next_x in gaps if next_x - x > sum(widths) + 3), None)
    for line, label in enumerate(labels):
        if symbol.turns % 2:
            label.setPos(start.x - widths[line] / 2 + 3, start.y + 14 * (line - len(labels)) - 6)
        elif left is not None:
            label.setPos(left + 6 + sum(widths[:line]), start.y - height - 2)
        else:  # With no room for both, the voltage goes below.
            label.setPos(min(feet, default=start.x) + 6, start.y + (2 if line else -height - 2))
        label.moveBy(symbol.label_dx, symbol.label_dy)
    return labels


def text_item(text: str, colour: str, bold: bool = False) -> QGraphicsSimpleTextItem:
    item = QGraphicsSimpleTextItem(text)
    item.setFont(drawing_font(12, bold))
    item.setBrush(QColor(colour))
    item.setZValue(2)
    return item


def _path_item(path: QPainterPath, colour: str, is_filled: bool) -> QGraphicsItem:
    item = QGraphicsPathItem(path)
    item.setPen(pen(colour))
    if is_filled:
        item.setBrush(QColor(colour))
    return item
