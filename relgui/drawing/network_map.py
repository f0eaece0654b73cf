"""The network map: a dot for each station and a line for each link, on the screen or a page.

It is painted anew at each zoom, in pixels, so that dots, lines and names keep a size that reads.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from math import hypot

import numpy as np
from PySide6.QtCore import QLineF, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF, QTransform

from relengine.arrays import Floats
from relengine.autolayout.map_places import LINK_LENGTH, station_places
from relengine.model.elements import Bus, Element
from relengine.model.project import ELEMENT_TYPES, Project
from relengine.model.station_graph import station_graph
from relengine.model.symbols import MapPlace, StationBox
from relengine.model.tables import changed_keys
from relengine.model.topology import wiring_of
from relgui.drawing.map_labels import Labeller, Name
from relgui.drawing.map_looks import link_looks, station_looks
from relgui.drawing.scenario_marks import Boxes, paint_marks
from relgui.drawing.styler import Legend, Styler
from relresources.messages import Message

_MOST_FINDINGS = 5
_MINOR_WEIGHT = 0.02
_ROOM_FOR_A_NAME = 3000
"""Square pixels. Where stations have less, the most important are named, and well apart."""
_LINK_LABEL_PX = 130
"""Once the usual link is this long on the screen, links are named and figures are written."""
_ARROW_PX = 36
_REACH_PX = 5
_BUS_COLUMNS = ("name", "station", "kv", "in_service", "latitude", "longitude", "x", "y")
_MARK = QMarginsF(11, 11, 11, 11)


class NetworkMap:
    """Of the artist's project as it stands. A station's key is that of its box on a diagram."""

    def __init__(self, artist: Styler) -> None:
        self._artist = artist
        self.graph = station_graph(artist.project.case)
        degrees = Counter(name for link in self.graph.links for name in link.ends)
        self.stations = sorted(
            station_looks(artist, self.graph),
            key=lambda s: (-s.weight, -(self.graph.buses[s.name][0].kv or 0), -degrees[s.name]),
        )
        """The most important first."""
        self.links = sorted(link_looks(artist, self.graph), key=lambda k: (k.weight, k.width))
        """The most important last, and so on top."""
        self.labels: list[tuple[str, QRectF]] = []
        """Those that found room when it was last painted."""
        places = station_places(artist.project)
        number = {look.name: at for at, look in enumerate(self.stations)}
        self._places = np.array([places[name] for name in number], dtype=float).reshape(-1, 2)
        ends = [[number[name] for name in look.link.ends] for look in self.links]
        self._ends = np.array(ends, dtype=int).reshape(-1, 2)
        self._bearings: dict[int, list[float]] = defaultdict(list)
        for (one, other), line in zip(ends, self.outline(), strict=True):
            self._bearings[one].append(line.angle())
            self._bearings[other].append(line.angle() + 180)
        self._lanes = np.array([look.lane for look in self.links])
        self._station_at = {StationBox(station=name).key: at for name, at in number.items()}
        self._link_at = {look.link.element.id: at for at, look in enumerate(self.links)}

    @property
    def station_keys(self) -> list[str]:
        return list(self._station_at)

    def stand_ins(self, keys: Iterable[str]) -> set[str]:
        """A link shows itself, and anything else is shown by its station."""
        found = set()
        for key in keys:
            if key in self._link_at or key in self._station_at:
                found.add(key)
            elif element := self._artist.project.case.find(key):
                found.update(StationBox(station=n).key for n in self.graph.stations_at(element))
        return found

    def station_of(self, key: str) -> str | None:
        return self.stations[self._station_at[key]].name if key in self._station_at else None

    def elements_of(self, key: str) -> list[str]:
        """What a click on it selects: a link, or a station's buses."""
        station = self.station_of(key)
        return [key] if station is None else [bus.id for bus in self.graph.buses[station]]

    def bounds(self, keys: Iterable[str] | None = None) -> QRectF:
        """Of these or of all, with room for the names at the edge."""
        points = self._places
        if keys is not None:
            keys = set(keys)
            chosen = [self._station_at[key] for key in keys & self._station_at.keys()]
            chosen += (
                at for k in keys & self._link_at.keys() for at in self._ends[self._link_at[k]]
            )
            points = points[chosen]
        if not len(points):
            return QRectF()
        margin = max(LINK_LENGTH / 2, 0.03 * np.ptp(points, axis=0).max())
        low = points.min(axis=0) - margin
        high = points.max(axis=0) + margin
        return QRectF(QPointF(*low), QPointF(*high))

    def outline(self) -> list[QLineF]:
        return [QLineF(*ends) for ends in self._places[self._ends].reshape(-1, 4).tolist()]

    def key_at(self, at: QPointF, zoom: float) -> str | None:
        """The station under this point of the drawing, or else the link."""
        pixels = (self._places - at.toTuple()) * zoom
        gaps = np.hypot(*pixels.T) - self._radii(zoom)
        if len(gaps) and gaps.min() <= _REACH_PX:
            return StationBox(station=self.stations[gaps.argmin()].name).key
        starts, ends = self._segments(pixels, zoom)
        way = ends - starts
        share = (-(starts * way).sum(axis=1) / ((way**2).sum(axis=1) + 1e-9)).clip(0, 1)
        gaps = np.hypot(*(starts + share[:, None] * way).T)
        if len(gaps) and gaps.min() <= _REACH_PX:
            return self.links[int(gaps.argmin())].link.element.id
        return None

    def describe(self, key: str) -> list[str]:
        if key not in self._station_at:
            return self._artist.describe(key)
        look = self.stations[self._station_at[key]]
        voltages = dict.fromkeys(f"{bus.kv:g}" for bus in self.graph.buses[look.name] if bus.kv)
        kv = Message("{names} kV", names="/".join(voltages)) if voltages else ""
        return [look.name, kv, look.figure, "Double-click to open this station."]

    def legend(self) -> Legend:
        theme = self._artist.theme
        if self._artist.overlay:
            return self._artist.legend()
        levels = {link.kv for link in self.graph.links}
        levels.update(buses[0].kv for buses in self.graph.buses.values())
        by_colour = defaultdict(list)
        for kv in sorted(filter(None, levels), reverse=True):
            by_colour[theme.voltage_colour(kv)].append(f"{kv:g}")
        entries = [
            (colour, Message("{names} kV", names="/".join(kvs)))
            for colour, kvs in by_colour.items()
        ]
        if theme.dead in {*(s.colour for s in self.stations), *(k.colour for k in self.links)}:
            entries.append((theme.dead, "No supply"))
        return entries

    def paint(
        self,
        painter: QPainter,
        to_pixels: QTransform,
        room: QRectF,
        lit: Collection[str] = (),
        marks: Boxes | None = None,
    ) -> None:
        """The painter works in pixels. What is `lit` gets a halo and a label."""
        zoom = to_pixels.m11()
        pixels = self._places * zoom + (to_pixels.dx(), to_pixels.dy())
        starts, ends = self._segments(pixels, zoom)
        low = room.topLeft().toTuple()
        high = room.bottomRight().toTuple()
        is_seen = ((np.maximum(starts, ends) >= low) & (np.minimum(starts, ends) <= high)).all(1)
        coordinates = np.hstack([starts, ends]).tolist()
        lines = {at: QLineF(*coordinates[at]) for at in np.flatnonzero(is_seen).tolist()}
        is_seen = ((pixels >= low) & (pixels <= high)).all(axis=1)
        radii = self._radii(zoom).tolist()
        points = pixels.tolist()
        dots = {at: (QPointF(*points[at]), radii[at]) for at in np.flatnonzero(is_seen).tolist()}
        lit = self.stand_ins(lit)
        lit_lines = sorted(lines.keys() & {self._link_at.get(key) for key in lit})
        lit_dots = sorted(dots.keys() & {self._station_at.get(key) for key in lit})
        painter.save()
        painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        painter.setPen(_pen(self._artist.theme.halo, 11))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for at in lit_lines:
            painter.drawLine(lines[at])
        for centre, radius in (dots[at] for at in lit_dots):
            painter.drawEllipse(centre, radius + 1, radius + 1)
        self._paint_links(painter, lines, zoom)
        self._paint_stations(painter, dots)
        marks = [(fate, name, to_pixels.mapRect(at) + _MARK) for fate, name, at in marks or []]
        paint_marks(painter, marks, self._artist.theme)
        labeller = Labeller(painter, room, self._artist.theme)
        self._label(labeller, lines, dots, (lit_lines, lit_dots), zoom)
        self.labels = labeller.placed
        painter.restore()

    def _radii(self, zoom: float) -> Floats:
        plain = min(max(LINK_LENGTH * zoom / 9, 1.6), 6)
        return np.array(
            [max(look.radius, plain * (1.3 if look.weight else 1)) for look in self.stations]
        )

    def _segments(self, pixels: Floats, zoom: float) -> tuple[Floats, Floats]:
        """The two ends (links, 2) of each link in its lane."""
        starts = pixels[self._ends[:, 0]]
        ends = pixels[self._ends[:, 1]]
        way = ends - starts
        across = way[:, ::-1] * (-1, 1) / (np.hypot(*way.T)[:, None] + 1e-9)
        shift = across * self._lanes[:, None] * 3.6 * _thickness(zoom)
        return starts + shift, ends + shift

    def _paint_links(self, painter: QPainter, lines: dict[int, QLineF], zoom: float) -> None:
        thickness = _thickness(zoom)
        pens: dict[tuple[str, float, bool], list[QLineF]] = defaultdict(list)
        for at, line in lines.items():
            look = self.links[at]
            pens[look.colour, round(look.width * thickness, 1), look.is_broken].append(line)
        for style, alike in pens.items():
            painter.setPen(_pen(*style))
            painter.drawLines(alike)
        painter.setPen(Qt.PenStyle.NoPen)
        for at, line in lines.items():
            if (look := self.links[at]).heading and line.length() > _ARROW_PX:
                painter.setBrush(QColor(look.colour))
                painter.drawPolygon(_arrow(line, look.heading, 2.5 + look.width * thickness / 2))

    def _paint_stations(self, painter: QPainter, dots: dict[int, tuple[QPointF, float]]) -> None:
        rim = _pen(self._artist.theme.paper, 0.8)
        for at, (centre, radius) in reversed(dots.items()):
            look = self.stations[at]
            painter.setPen(rim)
            painter.setBrush(QColor(look.colour))
            painter.drawEllipse(centre, radius, radius)
            if look.ring:
                painter.setPen(_pen(look.ring, 1.4, is_broken=True))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(centre, radius + 3, radius + 3)

    def _label(
        self,
        labeller: Labeller,
        lines: dict[int, QLineF],
        dots: dict[int, tuple[QPointF, float]],
        lit: tuple[list[int], list[int]],
        zoom: float,
    ) -> None:
        """What is lit comes first, then the worst few in sight, then names while there is room."""
        links = self.links
        stations = self.stations
        weights = [(links[at].weight, False, at) for at in lines]
        weights += ((stations[at].weight, True, at) for at in dots)
        worst = [
            (is_dot, at) for w, is_dot, at in sorted(weights, reverse=True) if w > _MINOR_WEIGHT
        ]
        chosen = [*((False, at) for at in lit[0]), *((True, at) for at in lit[1])]
        findings = dict.fromkeys([*chosen[:_MOST_FINDINGS], *worst[:_MOST_FINDINGS]])
        for dot in dots.values():
            labeller.add_dot(*dot)
        for is_dot, at in findings:
            labeller.keep_clear(*(dots[at] if is_dot else (lines[at].center(), 10)))
        for is_dot, at in findings:
            look = stations[at] if is_dot else links[at]
            title = stations[at].name if is_dot else links[at].link.element.label
            colour = (is_dot and stations[at].ring) or look.colour
            spot = dots[at] if is_dot else (lines[at].center(), 2)
            labeller.finding(
                spot[0],
                spot[1],
                Message("{title}\n{figure}", title=title, figure=look.figure).strip(),
                colour,
            )
        is_roomy = LINK_LENGTH * zoom > _LINK_LABEL_PX
        most = int(labeller.room.width() * labeller.room.height() / _ROOM_FOR_A_NAME)
        names = []
        for at in [at for at in dots if (True, at) not in findings][: 2 * most]:
            text = Message(
                "{name}\n{figure}",
                name=stations[at].name,
                figure=stations[at].figure if is_roomy else "",
            ).strip()
            centre, radius = dots[at]
            margin = 1 if len(dots) <= most else 12
            names.append(
                Name((centre.x(), centre.y()), radius, text, margin, sorted(self._bearings[at]))
            )
        if is_roomy:
            for at, line in reversed(lines.items()):
                if line.length() > 0.7 * _LINK_LABEL_PX and (False, at) not in findings:
                    text = Message(
                        "{element}\n{figure}",
                        element=links[at].link.element.id,
                        figure=links[at].figure,
                    ).strip()
                    middle = line.center().x(), line.center().y()
                    names.append(Name(middle, 2, text, 1, [line.angle(), line.angle() + 180]))
        labeller.names(names)


def changes_the_map(old: Project, new: Project) -> bool:
    """Rates and ratings do not, and the map of a large network is slow to make."""

    def shown(element: Element | None) -> object:
        if isinstance(element, Bus):
            return [element.cell(column) for column in _BUS_COLUMNS]
        return element and (wiring_of(element), element.category, element.in_service)

    edited = (key for kind in ELEMENT_TYPES for key in changed_keys(old[kind], new[kind]))
    return old[MapPlace] is not new[MapPlace] or any(
        shown(old.case.find(key)) != shown(new.case.find(key)) for key in edited
    )


def _thickness(zoom: float) -> float:
    """Far out, lines are thinner, or they would merge."""
    return min(max(LINK_LENGTH * zoom / 35, 0.6), 1.3)


def _pen(colour: str, width: float, is_broken: bool = False) -> QPen:
    style = Qt.PenStyle.DashLine if is_broken else Qt.PenStyle.SolidLine
    return QPen(QColor(colour), width, style, Qt.PenCapStyle.FlatCap)


def _arrow(line: QLineF, heading: int, size: float) -> QPolygonF:
    way = QPointF(line.dx(), line.dy()) * (heading * size / hypot(line.dx(), line.dy()))
    across = QPointF(-way.y(), way.x())
    middle = line.center()
    return QPolygonF([middle + way * 1.4, middle - way + across, middle - way - across])
