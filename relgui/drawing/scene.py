"""The single-line diagram of a project. It holds no data of its own, and redraws what differs."""

from collections import defaultdict
from collections.abc import Iterable

from PySide6.QtCore import QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainterPath, QPen
from PySide6.QtWidgets import (
    QGraphicsItem,
    QGraphicsPathItem,
    QGraphicsScene,
    QGraphicsSimpleTextItem,
)

from relengine.model.elements import Bus, Component, Element
from relengine.model.geometry import Net, net_of
from relengine.model.outage_data import outage_data
from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.symbols import Symbol
from relengine.model.tables import changed_keys
from relengine.model.topology import Terminal, live_buses, wiring_of
from relengine.results.figures import how_long, how_often
from relgui.drawing.items import ELEMENT_KEY, bus_items, device_items
from relgui.theme import Theme


class DiagramScene(QGraphicsScene):
    def __init__(self, theme: Theme, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.theme = theme
        self.project = Project()
        self.nets: dict[str, Net] = {}
        self.terminals: dict[str, set[Terminal]] = defaultdict(set)
        self._items: dict[str, list[QGraphicsItem]] = {}
        self._live: set[str] = set()
        self.lit: frozenset[str] = frozenset()
        self._shows_labels = True
        self._halo = QGraphicsPathItem()
        colour = QColor(theme.halo)
        colour.setAlpha(190)
        round_ends = Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin
        self._halo.setPen(QPen(colour, 14, Qt.PenStyle.SolidLine, *round_ends))
        self._halo.setZValue(-1)
        self.addItem(self._halo)

    def show(self, project: Project) -> None:
        old, self.project = self.project, project
        edited = set().union(*(changed_keys(old[kind], project[kind]) for kind in ELEMENT_TYPES))
        dirty = edited | changed_keys(old[Symbol], project[Symbol])
        restyled = set(edited)
        rewired = False
        for element_id in list(dirty):
            before, after = old.case.find(element_id), project.case.find(element_id)
            rewired |= wiring_of(before) != wiring_of(after)
            for element, change in ((before, set.discard), (after, set.add)):
                for side, bus in enumerate(element.buses if element else ()):
                    change(self.terminals[bus], Terminal(element_id, side))
                    dirty.add(bus)
        if rewired:
            live = live_buses(project.case)
            restyled |= live ^ self._live
            self._live = live
        dirty |= restyled | {t.element for bus in restyled for t in self.terminals.get(bus, ())}
        for element_id in sorted(dirty):
            self._redraw(element_id)
        if not self.lit.isdisjoint(dirty):
            self.light(self.lit)

    def light(self, ids: frozenset[str]) -> None:
        """Put a halo behind these elements."""
        self.lit = ids
        path = QPainterPath()
        for item in self._items_of(ids):
            if isinstance(item, QGraphicsPathItem):
                path.addPath(item.mapToScene(item.path()))
        self._halo.setPath(path)

    def show_labels(self, shown: bool) -> None:
        """Far out they cannot be read, and they cost most of a frame."""
        if shown != self._shows_labels:
            self._shows_labels = shown
            for item in self._items_of(self._items):
                if isinstance(item, QGraphicsSimpleTextItem):
                    item.setVisible(shown)

    def bounds(self, ids: Iterable[str] | None = None) -> QRectF:
        """Of these elements, or of all."""
        bounds = QRectF()
        for item in self._items_of(self._items if ids is None else ids):
            bounds |= item.sceneBoundingRect()
        return bounds

    def ids_near(self, area: QRectF) -> list[str]:
        items = self.items(area, Qt.ItemSelectionMode.IntersectsItemBoundingRect)
        return sorted({element_id for item in items if (element_id := item.data(ELEMENT_KEY))})

    def label_at(self, position: QPointF) -> str | None:
        items = self.items(position, Qt.ItemSelectionMode.IntersectsItemBoundingRect)
        labels = (item for item in items if isinstance(item, QGraphicsSimpleTextItem))
        return next((label.data(ELEMENT_KEY) for label in labels), None)

    def describe(self, element_id: str) -> list[str]:
        """The lines of an element's tooltip."""
        element = self.project.case.element(element_id)
        lines = [element.id, element.name]
        if isinstance(element, Component):
            data = outage_data(self.project.case, element)
            if data.failure_rate and data.repair_h:
                lines.append(f"Fails {how_often(data.failure_rate)}, for {how_long(data.repair_h)}")
        return lines

    def legend(self) -> list[tuple[str, str]]:
        """Each colour in use, with its meaning."""
        voltages = sorted({bus.kv for bus in self.project[Bus] if bus.kv}, reverse=True)
        entries = [(self.theme.voltage_colour(kv), f"{kv:g} kV") for kv in voltages]
        has_dead = len(self._live) < len(self.project[Bus])
        return [*entries, (self.theme.dead, "No supply")] if has_dead else entries

    def _items_of(self, ids: Iterable[str]) -> Iterable[QGraphicsItem]:
        return (item for element_id in ids for item in self._items.get(element_id, ()))

    def _redraw(self, element_id: str) -> None:
        for item in self._items.pop(element_id, ()):
            self.removeItem(item)
        self.nets.pop(element_id, None)
        if element := self.project.case.find(element_id):
            self._items[element_id] = self._draw(element)
            for item in self._items[element_id]:
                item.setData(ELEMENT_KEY, element_id)
                item.setVisible(self._shows_labels or not isinstance(item, QGraphicsSimpleTextItem))
                self.addItem(item)

    def _draw(self, element: Element) -> list[QGraphicsItem]:
        symbol = self.project[Symbol].get(element.id)
        if isinstance(element, Bus):
            net = net_of(self.project, element.id, list(self.terminals[element.id]))
            self.nets[element.id] = net
            return bus_items(element, symbol, net, self._colour([element.id], element))
        if symbol is None:
            return []
        is_transformer = element.category == "transformer"
        sides = [[bus] for bus in element.buses] if is_transformer else [list(element.buses)]
        return device_items(element, symbol, [self._colour(s, element) for s in sides], self.theme)

    def _colour(self, buses: list[str], element: Element) -> str:
        live = [bus for bus in buses if bus in self._live]
        if not live or not element.in_service:
            return self.theme.dead
        return self.theme.voltage_colour(self.project[Bus].row(live[0]).kv)
