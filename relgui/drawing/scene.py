"""One sheet of a project's diagram. It holds no data of its own, and redraws what differs.

A station that has no sheet yet is laid out here, on a copy. The network map has no items: a view
or a figure paints the scene's `map`.
"""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from time import monotonic

from PySide6.QtCore import QObject, QPointF, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QPainterPath, QPen
from PySide6.QtWidgets import (
    QGraphicsItem,
    QGraphicsPathItem,
    QGraphicsScene,
    QGraphicsSimpleTextItem,
)

from relengine.autolayout import with_sheet
from relengine.model.elements import Bus
from relengine.model.geometry import Net, box_net, net_of
from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.station_graph import station_graph
from relengine.model.stations import (
    MAP,
    OVERVIEW,
    existing_sheet,
    home_of,
    is_mapped,
    is_on,
    keys_on,
    mark_of,
    placed_on,
    stations_at,
    symbol_on,
)
from relengine.model.symbols import SYMBOL_TYPES, Note, StationBox, Symbol
from relengine.model.tables import changed_keys
from relengine.model.topology import Terminal, changes_of_supply, wiring_of, with_companions
from relengine.results.overlay import Overlay
from relgui.drawing.items import Items
from relgui.drawing.network_map import NetworkMap, changes_the_map
from relgui.drawing.styler import Legend, Styler
from relgui.theme import Theme

_LEAST_DEVICE_ZOOM = 0.06
LEAST_LABEL_ZOOM = 0.3
_WIRES, _DEVICES, _LABELS = range(3)
_MOST_AT_ONCE = 3000
_SLICE_S = 0.1
_NOT_DRAWN = ("type", "length_km")
_KEY = 0
"""Under this every item holds the key of what it draws."""
_OWN_PEN = 1
_BY_RECTANGLE = Qt.ItemSelectionMode.IntersectsItemBoundingRect


class DiagramScene(QGraphicsScene):
    redrawn = Signal()

    def __init__(self, theme: Theme, sheet: str = OVERVIEW, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._artist = Styler(theme, sheet)
        self._given = self._artist.project
        self._wanted_sheet = sheet
        self.nets: dict[str, Net] = {}
        """Of the buses and station boxes on this sheet."""
        self.lit: frozenset[str] = frozenset()
        self._terminals: dict[str, set[Terminal]] = defaultdict(set)
        """By bus, and by the box of a station that a link leads to."""
        self._items: dict[str, Items] = {}
        self._waiting: list[str] = []
        """Still to be drawn, the last first."""
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(lambda: self._draw_waiting(_SLICE_S))
        self._in_old_look: list[str] = []
        """Drawn and usable, but still to be given the theme or the overlay."""
        self._look_timer = QTimer(self, singleShot=True, interval=0)
        self._look_timer.timeout.connect(lambda: self._recolour(_SLICE_S))
        self._detail = _LABELS
        self._halo = QGraphicsPathItem()
        self._halo.setZValue(-1)
        self.addItem(self._halo)
        self._halo.hide()

    @property
    def project(self) -> Project:
        return self._artist.project

    @property
    def sheet(self) -> str:
        return self._artist.sheet

    @property
    def theme(self) -> Theme:
        return self._artist.theme

    @property
    def live(self) -> set[str]:
        return self._artist.live

    @property
    def is_drawn(self) -> bool:
        return not (self._waiting or self._in_old_look)

    @property
    def is_editable(self) -> bool:
        """Whether the project itself holds what is drawn."""
        return self.sheet != MAP and self.project is self._given

    @cached_property
    def map(self) -> NetworkMap | None:
        return NetworkMap(self._artist) if self.sheet == MAP else None

    @cached_property
    def legend(self) -> Legend:
        return (self.map or self._artist).legend()

    def describe(self, key: str) -> list[str]:
        return (self.map or self._artist).describe(key)

    def shows(self, project: Project) -> bool:
        return project is self._given

    def symbol(self, key: str) -> Symbol | None:
        return symbol_on(self.project, key, self.sheet) if self.project.case.find(key) else None

    def restyle(
        self, theme: Theme, sheet: str, overlay: Overlay | None, is_stale: bool = False
    ) -> None:
        """A large sheet takes a new look in slices, between which the window answers."""
        artist = self._artist
        is_other_sheet = existing_sheet(self._given, sheet) != artist.sheet
        is_other_look = (theme, overlay) != (artist.theme, artist.overlay)
        artist.theme = theme
        self._wanted_sheet = sheet
        artist.overlay = overlay
        artist.overlay_is_stale = is_stale
        vars(self).pop("legend", None)
        if is_other_sheet:
            self._follow(gradually=False)
        elif is_other_look:
            vars(self).pop("map", None)
            self._in_old_look = self._in_drawing_order({*self._items, *self.nets})
            self._recolour(_SLICE_S if len(self._in_old_look) > _MOST_AT_ONCE else math.inf)
        self.update()

    def show(self, project: Project, gradually: bool = False) -> None:
        """`gradually` draws a large change in slices, between which the window answers."""
        if project is not self._given:
            self._given = project
            self._follow(gradually)

    def show_out(self, ids: frozenset[str]) -> None:
        """These are drawn as dead, with their wires, though the scheme has them in service."""
        changed = ids ^ self._artist.out
        self._artist.out = ids
        if changed and self.sheet == MAP:
            vars(self).pop("map", None)
            self.update()
        elif changed:
            holders = {holder for key in changed for holder, _ in _attachments(self.project, key)}
            self._redraw({*changed, *holders}, gradually=True)

    def _follow(self, gradually: bool) -> None:
        artist = self._artist
        old = self.project
        sheet = existing_sheet(self._given, self._wanted_sheet)
        is_other_sheet = sheet != artist.sheet
        artist.sheet = sheet
        artist.project = with_sheet(self._given, sheet)
        if is_mapped(self._given) or not self.is_editable:
            artist.found_stations = station_graph(self._given.case).station_of
        else:
            artist.found_stations = {}
        dirty = self._changes_since(old)
        if is_other_sheet or (sheet == MAP and changes_the_map(old, self.project)):
            vars(self).pop("map", None)
            vars(self).pop("legend", None)
            self._in_old_look = []
            self._waiting = []
            dirty = {*self._items, *self.nets, *keys_on(self.project, sheet)}
            self.update()
        elif sheet == MAP:
            return
        self._redraw(dirty, gradually)
        if sheet == MAP and not dirty:
            self.redrawn.emit()

    def _changes_since(self, old: Project) -> set[str]:
        """The keys to draw again. The terminals and the supply are brought up to date too."""
        project = self.project
        edited = set().union(*(changed_keys(old[kind], project[kind]) for kind in ELEMENT_TYPES))
        edited = {key for key in edited if not _looks_alike(old, project, key)}
        moved = set().union(*(changed_keys(old[kind], project[kind]) for kind in SYMBOL_TYPES))
        dirty = moved | self._with_devices(edited)
        for key in list(dirty):
            for version, change in ((old, set.discard), (project, set.add)):
                for holder, terminal in _attachments(version, key):
                    change(self._terminals[holder], terminal)
                    dirty.add(holder)
        restyled = edited | self._change_of_supply(old, edited)
        dirty |= self._with_devices(restyled)
        for kind, prefix in ((StationBox, "station;"), (Note, "note;")):
            dirty.update(prefix + name for name in changed_keys(old[kind], project[kind]))
        if buses := [bus for key in restyled for v in (old, project) if (bus := v[Bus].get(key))]:
            vars(self).pop("legend", None)
            dirty.update(StationBox(station=bus.station).key for bus in buses if bus.station)
        return dirty

    def light(self, keys: frozenset[str]) -> None:
        """Put a halo behind these; on the overview, behind the stations that hold them."""
        self.lit = keys
        if self.sheet == MAP:
            self._halo.hide()
            self.update()
            return
        path = QPainterPath()
        for item in self._items_of(self.stand_ins(keys)):
            if isinstance(item, QGraphicsPathItem):
                path.addPath(item.mapToScene(item.path()))
            elif item.data(_KEY).startswith("note;"):
                path.addRect(item.sceneBoundingRect().adjusted(0, 6, 0, -6))
        halo = QPen(
            QColor(self.theme.halo), 13, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin
        )
        halo.setCosmetic(self._detail < _LABELS)  # Far out it must still catch the eye.
        self._halo.setPen(halo)
        self._halo.setPath(path)
        self._halo.setVisible(not path.isEmpty())  # An empty path makes a faulty PDF.

    def stand_ins(self, keys: Iterable[str]) -> set[str]:
        """What shows them on this sheet."""
        if self.map:
            return self.map.stand_ins(keys)
        case = self.project.case
        keys = with_companions(case, keys)
        elsewhere = (e for e in map(case.find, keys - self._items.keys()) if e)
        boxes = {StationBox(station=home_of(case, element)).key for element in elsewhere}
        return (keys | boxes) & self._items.keys()

    def suit_zoom(self, zoom: float) -> None:
        """Far out, labels and then devices are too small to see, and they cost most of a frame."""
        detail = bisect_right((_LEAST_DEVICE_ZOOM, LEAST_LABEL_ZOOM), zoom)
        if detail != self._detail:
            self._detail = detail
            for key, items in self._items.items():
                self._thin_out(key, items)
            self.light(self.lit)

    def bounds(self, keys: Iterable[str] | None = None) -> QRectF:
        """Of these, or of all."""
        if self.map:
            return self.map.bounds(keys)
        bounds = QRectF()
        for item in self._items_of(self._items if keys is None else keys):
            bounds |= item.sceneBoundingRect()
        waiting = self._waiting if keys is None else set(keys).intersection(self._waiting)
        for key in waiting:
            if thing := placed_on(self.project, key, self.sheet):
                reach = getattr(thing, "length", 0) / 2 + 20
                bounds |= QRectF(thing.x - reach, thing.y - 20, 2 * reach, 40)
        return bounds

    def middle_of(self, key: str) -> QPointF:
        """Of its symbol, without its label."""
        symbol = None if self.map else self.symbol(key)
        return QPointF(*symbol.centre) if symbol else self.bounds([key]).center()

    def keys_near(self, area: QRectF) -> list[str]:
        return sorted({key for item in self.items(area, _BY_RECTANGLE) if (key := item.data(_KEY))})

    def has_label_in(self, area: QRectF) -> bool:
        return any(isinstance(i, QGraphicsSimpleTextItem) for i in self.items(area, _BY_RECTANGLE))

    def label_at(self, position: QPointF) -> str | None:
        items = self.items(position, _BY_RECTANGLE)
        return next((i.data(_KEY) for i in items if isinstance(i, QGraphicsSimpleTextItem)), None)

    def _with_devices(self, keys: set[str]) -> set[str]:
        return keys | {
            terminal.element for key in keys for terminal in self._terminals.get(key, ())
        }

    def _change_of_supply(self, old: Project, edited: set[str]) -> set[str]:
        case = self.project.case
        live = self.live
        rewired = {
            key for key in edited if wiring_of(old.case.find(key)) != wiring_of(case.find(key))
        }
        versions = (
            each.find(key) for key in self._with_devices(rewired) for each in (old.case, case)
        )
        around = {bus for element in versions if element for bus in element.buses or [element.id]}
        changed = set(changes_of_supply(case, self._terminals, live, around))
        live ^= changed
        return changed

    def _items_of(self, keys: Iterable[str]) -> Iterator[QGraphicsItem]:
        return (item for key in keys for item in self._items.get(key, ()))

    def _redraw(self, keys: set[str], gradually: bool = False) -> None:
        if not keys:
            return
        self._take_away(keys)
        for key in keys:
            self.nets.pop(key, None)
        self._waiting = self._in_drawing_order(keys.union(self._waiting))
        is_sliced = gradually and len(self._waiting) > _MOST_AT_ONCE
        self._draw_waiting(_SLICE_S if is_sliced else math.inf)

    def _in_drawing_order(self, keys: set[str]) -> list[str]:
        """From the end. Buses first: whatever finds a device counts on the nets of its ends."""
        buses = self.project[Bus].positions
        return sorted(keys, key=lambda key: (key not in buses, key), reverse=True)

    def _draw_waiting(self, seconds: float) -> None:
        deadline = monotonic() + seconds
        while self._waiting and monotonic() < deadline:
            key = self._waiting.pop()
            self._put(key, self._draw(key))
        self._go_on(self._waiting, self._timer)

    def _recolour(self, seconds: float) -> None:
        """The wires keep their routes, and each thing stays on the scene until its turn."""
        deadline = monotonic() + seconds
        fresh = {}
        while self._in_old_look and monotonic() < deadline:
            key = self._in_old_look.pop()
            if key in self._items or key in self.nets:  # Or an edit has taken it away.
                fresh[key] = self._draw(key)
        self._take_away(fresh)
        for key, items in fresh.items():
            self._put(key, items)
        self._go_on(self._in_old_look, self._look_timer)

    def _go_on(self, keys_left: list[str], timer: QTimer) -> None:
        if keys_left:
            timer.start()
        else:
            if self.lit:
                self.light(self.lit)
            self.redrawn.emit()

    def _take_away(self, keys: Iterable[str]) -> None:
        """All go before any comes: Qt renumbers all items at the first addition after a removal."""
        for key in keys:
            for item in self._items.pop(key, ()):
                self.removeItem(item)

    def _put(self, key: str, items: Items) -> None:
        if items:
            self._items[key] = items
        if self._detail < _LABELS:
            self._thin_out(key, items)
        for item in items:
            item.setData(_KEY, key)
            self.addItem(item)

    def _thin_out(self, key: str, items: Items) -> None:
        least = _WIRES if key in self.nets else _DEVICES
        for item in items:
            item.setVisible(
                self._detail >= (_LABELS if isinstance(item, QGraphicsSimpleTextItem) else least)
            )
            if key in self.nets and isinstance(item, QGraphicsPathItem):
                # Far out a wire is a fraction of a pixel wide, and would fade away.
                own = item.data(_OWN_PEN) or item.pen()
                item.setData(_OWN_PEN, own)
                item.setPen(own if self._detail == _LABELS else QPen(own.color(), 0))

    def _draw(self, key: str) -> Items:
        project = self.project
        element = self.project.case.find(key)
        if element and not is_on(project.case, element, self.sheet):
            return []
        if isinstance(element, Bus):
            self.nets[key] = self.nets.get(key) or net_of(project, key, list(self._terminals[key]))
            return self._artist.bus(element, self.nets[key])
        if element:
            return self._artist.device(element)
        mark = mark_of(project, key)
        if isinstance(mark, StationBox) and self.sheet == OVERVIEW:
            self.nets[key] = self.nets.get(key) or box_net(project, mark, self._terminals[key])
            return self._artist.box(mark, self.nets[key])
        return (
            self._artist.note(mark) if isinstance(mark, Note) and mark.station == self.sheet else []
        )


def _looks_alike(old: Project, new: Project, key: str) -> bool:
    """Typical rates change every row of a network, and nothing that is drawn."""
    before = old.case.find(key)
    after = new.case.find(key)
    if before is None or after is None or type(before) is not type(after):
        return False
    return (
        replace(before, **{n: getattr(after, n) for n in _NOT_DRAWN if hasattr(after, n)}) == after
    )


def _attachments(project: Project, key: str) -> Iterator[tuple[str, Terminal]]:
    """Each terminal of a device with its bus; for a link between sheets, with its box too."""
    device = project.case.find(key)
    stations = stations_at(project.case, device) if device else []
    for side, bus in enumerate(device.buses if device else ()):
        yield bus, Terminal(key, side)
        if stations[side] and len(set(stations)) == 2:
            yield StationBox(station=stations[side]).key, Terminal(key, side)
