"""What is on the scene for one thing. Only stock items are used: they paint fastest."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainterPath
from PySide6.QtWidgets import QGraphicsItem, QGraphicsPathItem, QGraphicsSimpleTextItem

from relengine.model.elements import Bus, Element, Load, Shunt, Switch
from relengine.model.geometry import (
    BAR_OVERHANG,
    BOX_HEIGHT,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Net,
    Port,
    bar_ends,
    port_of,
)
from relengine.model.symbols import Note, Point, StationBox, Symbol
from relengine.model.topology import Terminal
from relgui.drawing.symbols import BAR_WIDTH, WIRE_WIDTH, pen, polyline, shape_of
from relgui.language import translated
from relgui.theme import Theme, drawing_font
from relresources.messages import Message

Items = list[QGraphicsItem]


class Look(NamedTuple):
    colours: list[str]
    """Of its first terminal, and of its last."""
    ink: str
    """Of its label."""
    value: str = ""
    """A result's figure, under its id."""
    width: float = WIRE_WIDTH
    heading: int = 0
    """Of its flow: 1 from its first terminal to its last, and −1 the other way."""
    is_alarm: bool = False


def device_items(device: Element, symbol: Symbol, look: Look, is_winding: bool) -> Items:
    category = "winding" if is_winding else device.category
    if isinstance(device, Shunt) and (device.mvar or 0) < 0:
        category = "reactor"
    is_open = isinstance(device, Switch) and device.normally_open
    items = _shape_items(category, is_open, symbol, look)
    if look.heading and category in ("line", "cable"):
        items = _flow_items(symbol, look, on_wire=False)
    elif look.heading and not is_winding:
        items += _flow_items(symbol, look, on_wire=True)
    if is_winding:
        return items
    if len(device.terminals) == 1:
        way = port_of(device, symbol, 0).facing.turned(2)
        clearance = 14 if isinstance(device, Load) else 19
    else:
        way, clearance = (UP, 12) if symbol.turns % 2 else (RIGHT, 15)
    return [*items, _label(device.label, symbol, look, way, clearance)]


def far_end_items(port: Port, station: str, colour: str, theme: Theme) -> Items:
    """On a station's sheet, the arrow and the name of where a link leads."""
    tip = port.point.along(port.facing, 16)
    across = port.facing.turned(1)
    base = tip.along(port.facing, -8)
    path = polyline(QPainterPath(), port.point, tip)
    polyline(path, base.along(across, 5), tip, base.along(across, -5))
    label = text_item(
        translated(Message("to {station}", station=station) if station else "to the network"),
        theme.muted,
    )
    _put_beside(label, tip, port.facing, 3)
    return [_path_item(path, colour), label]


def bus_items(
    bus: Bus, symbol: Symbol | None, net: Net, look: Look, flowing: Mapping[Terminal, Look]
) -> Items:
    """The wires in `flowing` look like their branches."""
    colour = look.colours[0]
    solid = QPainterPath()
    items = wire_items((wire for end, wire in net.wires.items() if end not in flowing), colour)
    for end, own in flowing.items():
        items += wire_items([net.wires[end]], own.colours[0], own.width)
    if net.open_end:
        ring = QPainterPath()
        ring.addEllipse(QPointF(*net.open_end), 2.5, 2.5)
        items.append(_path_item(ring, colour))
    solid.setFillRule(Qt.FillRule.WindingFill)
    if net.bar:
        half = (BAR_WIDTH - WIRE_WIDTH) / 2
        solid.addRect(
            QRectF(*(QPointF(*end) for end in net.bar)).adjusted(-half, -half, half, half)
        )
    for dot in net.dots:
        solid.addEllipse(QPointF(*dot), 3.2 if net.bar else 2.2, 3.2 if net.bar else 2.2)
    if not solid.isEmpty():
        items.append(_path_item(solid, colour, is_filled=True))
    if symbol and bus.star:
        items.append(_label(bus.label, symbol.at(symbol.centre.moved(0, -12)), look, RIGHT, 20))
    elif symbol and net.bar:
        items += _bar_labels(bus, symbol, net, look)
        if bus.shunt_mvar:  # The bus's own shunt hangs from the end of its bar.
            hanging = replace(symbol, turns=0).at(net.bar[0].along(DOWN, 20))
            items += _shape_items(
                "reactor" if bus.shunt_mvar < 0 else "shunt", False, hanging, look
            )
    return items


def point_label_items(bus: Bus, net: Net, look: Look, has_load: bool) -> Items:
    """The figure of a bus that has no bar to carry it, clear of its branches' labels."""
    if not (points := net.dots or [wire[-1] for wire in net.wires.values()]):
        return []
    label = text_item(
        Message("{bus}  {value}", bus=bus.id, value=look.value), look.colours[0], look.is_alarm
    )
    _put_beside(label, points[0].along(DOWN, 18), RIGHT if has_load else LEFT, 10)
    return [label]


def wire_items(wires: Iterable[list[Point]], colour: str, width: float = WIRE_WIDTH) -> Items:
    path = QPainterPath()
    for wire in wires:
        polyline(path, *wire)
    return [] if path.isEmpty() else [_path_item(path, colour, width=width)]


def box_items(box: StationBox, net: Net, voltages: str, colour: str, theme: Theme) -> Items:
    assert net.bar is not None
    name = text_item(box.station, theme.ink, bold=True)
    detail = text_item(voltages, theme.muted)
    area = QRectF(*(QPointF(*end) for end in net.bar)).adjusted(
        0, -BOX_HEIGHT / 2, 0, BOX_HEIGHT / 2
    )
    spare = (
        min(0, area.width() - 12 - max(label.boundingRect().width() for label in (name, detail)))
        / 2
    )
    outline = QPainterPath()
    outline.addRoundedRect(area.adjusted(spare, 0, -spare, 0), 5, 5)
    frame = _path_item(outline, colour)
    frame.setPen(pen(colour, 2.6))
    frame.setBrush(QColor(theme.panel))
    frame.setZValue(1)
    for label, way in ((name, UP), (detail, DOWN)):
        _put_beside(label, Point(round(area.center().x()), box.y), way, -1 if voltages else -8)
    return [frame, name, detail]


def note_items(note: Note, theme: Theme) -> Items:
    label = text_item(note.words, theme.ink)
    label.setPos(note.x, note.y - 8)
    return [label]


def text_item(text: str, colour: str, bold: bool = False) -> QGraphicsSimpleTextItem:
    item = QGraphicsSimpleTextItem(text)
    item.setFont(drawing_font(12, bold))
    item.setBrush(QColor(colour))
    item.setZValue(2)
    return item


def _shape_items(category: str, is_open: bool, symbol: Symbol, look: Look) -> Items:
    shape = shape_of(category, is_open)
    items: Items = []
    for path, colour in ((shape.path, look.colours[0]), (shape.second_winding, look.colours[-1])):
        if path is not None:
            items.append(_path_item(path, colour, shape.is_filled))
            items[-1].setPos(symbol.x, symbol.y)
            items[-1].setRotation(90 * symbol.turns)
    return items


def _flow_items(symbol: Symbol, look: Look, on_wire: bool) -> Items:
    """An arrow in the place of a line's symbol, or at the terminal by which the flow leaves."""
    colour = look.colours[0]
    half = 5 + look.width / 2
    base, tip = (look.heading * y for y in ((19, 31) if on_wire else (-8, 9)))
    head = polyline(QPainterPath(), (-half, base), (half, base), (0, tip), (-half, base))
    items = [_path_item(head, colour, is_filled=True)]
    if not on_wire:
        items.append(
            _path_item(polyline(QPainterPath(), (0, -20), (0, 20)), colour, width=look.width)
        )
    for item in items:
        item.setPos(symbol.x, symbol.y)
        item.setRotation(90 * symbol.turns)
    return list(items)


def _label(name: str, symbol: Symbol, look: Look, way: Point, clearance: int) -> QGraphicsItem:
    label = text_item(
        Message("{name}\n{value}", name=name, value=look.value) if look.value else name,
        look.ink,
        look.is_alarm,
    )
    _put_beside(label, symbol.centre.moved(symbol.label_dx, symbol.label_dy), way, clearance)
    return label


def _put_beside(label: QGraphicsItem, point: Point, way: Point, clearance: int) -> None:
    size = label.boundingRect()
    x, y = point.along(way, clearance)
    label.setPos(x + (way.x - 1) * size.width() / 2, y + (way.y - 1) * size.height() / 2)


def _bar_labels(bus: Bus, symbol: Symbol, net: Net, look: Look) -> Items:
    """Its name and voltage stand above a level bar, in the first gap between its wires."""
    start, end = bar_ends(symbol)
    labels: Items = [text_item(bus.label, look.colours[0], bold=True)]
    if detail := look.value or (f"{bus.kv:g} kV" if bus.kv else ""):
        labels.append(text_item(detail, look.colours[0], look.is_alarm))
    widths = [label.boundingRect().width() + 6 for label in labels]
    height = labels[0].boundingRect().height()
    feet = sorted(dot.x for dot in net.dots)
    from_above = sorted(wire[-1].x for wire in net.wires.values() if wire[-2:][0].y < start.y)

    def gap_for(width: float, obstacles: list[int]) -> int | None:
        gaps = pairwise([start.x - 6, *obstacles, end.x + BAR_OVERHANG])
        return next((x + 6 for x, next_x in gaps if next_x - x > width + 3), None)

    in_line = gap_for(sum(widths), from_above)
    stacked = gap_for(max(widths), feet) or max([start.x, *feet]) + 6
    for line, label in enumerate(labels):
        if symbol.turns % 2:
            label.setPos(start.x - widths[line] / 2 + 3, start.y + 14 * (line - len(labels)) - 6)
        elif in_line is not None:
            label.setPos(in_line + sum(widths[:line]), start.y - height - 2)
        else:  # With no room for both, the voltage goes below.
            label.setPos(stacked, start.y + (2 if line else -height - 2))
        label.moveBy(symbol.label_dx, symbol.label_dy)
    return labels


def _path_item(
    path: QPainterPath, colour: str, is_filled: bool = False, width: float = WIRE_WIDTH
) -> QGraphicsPathItem:
    item = QGraphicsPathItem(path)
    item.setPen(pen(colour, width))
    if is_filled:
        item.setBrush(QColor(colour))
    return item
