"""The tables of the drawing, kept apart so that moving a symbol changes no result."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple, Self

from relengine.model.columns import count, identifier, text
from relengine.model.schema import Row, table

_FAR = 100_000_000
_POINTS = r"-?[0-9]{1,9} -?[0-9]{1,9}( / -?[0-9]{1,9} -?[0-9]{1,9})*"


class Point(NamedTuple):
    x: int
    y: int

    def moved(self, dx: int, dy: int) -> "Point":
        return Point(self.x + dx, self.y + dy)

    def turned(self, turns: int) -> "Point":
        """Quarter turns clockwise about the origin, with y downward."""
        x, y = self
        return Point(*((x, y), (-y, x), (-x, -y), (y, -x))[turns % 4])


def _coordinate(label: str, help: str) -> Any:
    return count(label, help, 0, at_least=-_FAR, at_most=_FAR)


@table("symbols", "Symbols", key="element", part="drawing")
class Symbol(Row):
    """Where an element is drawn. A bus with no symbol is just the wire between its devices."""

    element: str = identifier("Element", refers_to="elements", required=True)
    x: int = _coordinate("x", "Its centre. The grid is 10 and a device is 40 long.")
    y: int = _coordinate("y", "Its centre, downward.")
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

    @property
    def centre(self) -> Point:
        return Point(self.x, self.y)

    def bends(self, side: int) -> list[Point]:
        """The corners of a terminal's wire, from the device outward."""
        corners = (self.bends_1, self.bends_2)[side]
        return [Point(*map(int, pair.split())) for pair in corners.split("/") if pair]

    def with_bends(self, side: int, points: Iterable[Point]) -> Self:
        corners = " / ".join(f"{x} {y}" for x, y in points)
        return replace(self, bends_2=corners) if side else replace(self, bends_1=corners)
