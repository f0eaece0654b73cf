"""The tables of the drawing, kept apart so that moving a symbol changes no result."""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple, Self, TypeVar

from relengine.model.columns import choice, count, identifier, text
from relengine.model.schema import Row, table

SCHEMES = {
    "single": "Single bus",
    "sectionalized": "Sectionalized bus",
    "transfer": "Main and transfer bus",
    "double-busbar": "Double busbar with coupler",
    "ring": "Ring bus",
    "breaker-and-a-half": "Breaker and a half",
    "double-breaker": "Double breaker",
    "h": "H, with three breakers",
}

_FAR = 100_000_000
_POINTS = r"-?[0-9]{1,9} -?[0-9]{1,9}( / -?[0-9]{1,9} -?[0-9]{1,9})*"
S = TypeVar("S", bound="Symbol")


class Point(NamedTuple):
    x: int
    y: int

    def moved(self, dx: int, dy: int) -> "Point":
        return Point(self.x + dx, self.y + dy)

    def along(self, way: "Point", distance: int) -> "Point":
        return self.moved(way.x * distance, way.y * distance)

    def turned(self, turns: int) -> "Point":
        """Quarter turns clockwise about the origin, with y downward."""
        x, y = self
        return Point(*((x, y), (-y, x), (-x, -y), (y, -x))[turns % 4])


def _coordinate(label: str, help: str) -> Any:
    return count(label, help, 0, at_least=-_FAR, at_most=_FAR)


@dataclass(frozen=True, kw_only=True)
class Placed(Row):
    x: int = _coordinate("x", "Its centre. The grid is 10 and a device is 40 long.")
    y: int = _coordinate("y", "Its centre, downward.")

    @property
    def centre(self) -> Point:
        return Point(self.x, self.y)

    def at(self, point: Point) -> Self:
        return replace(self, x=point.x, y=point.y)


@table("symbols", "Symbols", key="element", part="drawing")
class Symbol(Placed):
    """Where an element is drawn. A bus with no symbol is just the wire between its devices."""

    element: str = identifier("Element", refers_to="elements", required=True)
    turns: int = count(
        "Turns", "Quarter turns clockwise. At 0 a device is upright and a bar is level.",
        0, at_least=0, at_most=3,
    )  # fmt: skip
    length: int = count(
        "Length", "Of a bar. A bus of length 0 is a point.", 0, at_least=0, at_most=_FAR
    )
    label_dx: int = _coordinate("Label x", "How far its label was moved.")
    label_dy: int = _coordinate("Label y", "How far its label was moved.")
    bends_1: str = text("Bends 1", "The first wire's corners: x y / x y.", pattern=_POINTS)
    bends_2: str = text("Bends 2", "The second wire's corners: x y / x y.", pattern=_POINTS)

    def bends(self, side: int) -> list[Point]:
        """The corners of a terminal's wire, from the device outward."""
        corners = (self.bends_1, self.bends_2)[side]
        return [Point(*map(int, pair.split())) for pair in corners.split("/") if pair]

    def with_bends(self, side: int, points: Iterable[Point]) -> Self:
        corners = " / ".join(f"{x} {y}" for x, y in points)
        return replace(self, bends_2=corners) if side else replace(self, bends_1=corners)

    def turned(self, turns: int) -> Self:
        return replace(self, turns=(self.turns + turns) % 4)

    def as_a(self, row_type: type[S]) -> S:
        return row_type(**{field.name: getattr(self, field.name) for field in fields(self)})


@table("from_symbols", "Symbols at the from end", key="element", part="drawing")
class FromSymbol(Symbol):
    """A link that leaves a station is drawn on that station's sheet too: at its from bus."""


@table("to_symbols", "Symbols at the to end", key="element", part="drawing")
class ToSymbol(Symbol):
    """The same, on the sheet of its to bus."""


SYMBOL_TYPES = (Symbol, FromSymbol, ToSymbol)


@table("station_boxes", "Station boxes", key="station", part="drawing")
class StationBox(Placed):
    """Where a station stands on the overview."""

    station: str = text("Station", required=True)
    length: int = count("Length", "The box's width.", 140, at_least=0, at_most=_FAR)

    @property
    def key(self) -> str:
        """How a selection holds it. No id can equal this, for ids hold no semicolon."""
        return f"station;{self.station}"


@table("map_places", "Places on the map", key="bus", part="drawing")
class MapPlace(Placed):
    """Where a bus's station stands on the map of a network too large for one diagram."""

    bus: str = identifier("Bus", refers_to="buses", required=True)


@table("diagram_notes", "Diagram notes", key="id", part="drawing")
class Note(Placed):
    """Free text on a diagram."""

    id: str = identifier("Id", required=True)
    station: str = text("Station", "Whose sheet it is on. Empty means the overview.")
    words: str = text("Text", required=True)

    @property
    def key(self) -> str:
        return f"note;{self.id}"


@table("yards", "Yards", key="bar", part="drawing")
class Yard(Row):
    """The scheme of one voltage of a station, so that a bay can be added to it."""

    bar: str = identifier("Bar", "The upper or left one.", refers_to="buses", required=True)
    other_bar: str = identifier("Other bar", "The lower or right one.", refers_to="buses")
    scheme: str = choice("Scheme", "", SCHEMES)

    @property
    def bars(self) -> tuple[str, str]:
        return self.bar, self.other_bar or self.bar
