"""The busbar schemes. Each draws its core, and then one bay at a time outward from it."""

from dataclasses import replace
from typing import ClassVar, NamedTuple

from relengine.model.edits.bays.sketch import Bay, ChainEnd, Sketch
from relengine.model.elements import Bus, Switch
from relengine.model.geometry import BAR_OVERHANG, DOWN, RIGHT, UP
from relengine.model.stations import symbol_on
from relengine.model.symbols import Point, Symbol, Yard
from relengine.model.tables import with_cells
from relengine.model.topology import Terminal, reached, terminals_on
from relengine.problems import InputError
from relresources.messages import Message

PITCH = 100
_SECOND_COLUMN = 90
_CLEARANCE = 20
_CORE = 160
"""A new yard's bars reach this far to either side of x = 0."""
_SPARE = "Spare position"


class Slot(NamedTuple):
    """Where a bay goes."""

    x: int
    side: int
    """-1 at the yard's left end, 1 at its right."""
    way: Point


class SingleBus:
    name: ClassVar[str] = "single"
    height: ClassVar[int] = 0
    """From its upper bar to its lower."""
    depth: ClassVar[int] = 140
    """From a bar to where a bay's circuit begins."""
    grows_both_ways: ClassVar[bool] = False

    def __init__(self, sketch: Sketch, yard: Yard) -> None:
        self.sketch = sketch
        self.yard = yard
        self.kv = sketch.kv(yard.bar)

    @classmethod
    def found(cls, sketch: Sketch, kv: float, y: int) -> "SingleBus":
        first, *other = cls._bars(sketch, kv, y)
        yard = cls(sketch, Yard(bar=first, other_bar="".join(other), scheme=cls.name))
        sketch.project = sketch.project.putting(yard.yard)
        yard._core(y)
        return yard

    @classmethod
    def _bars(cls, sketch: Sketch, kv: float, y: int) -> list[str]:
        names = ("busbar A", "busbar B") if cls.height else ("busbar",)
        rows = zip(names, (y, y + cls.height), strict=False)
        return [sketch.bar(kv, name, Point(-_CORE, at), Point(_CORE, at)) for name, at in rows]

    def _core(self, y: int) -> None:
        """The switchgear between its bars."""

    def y_towards(self, way: Point) -> int:
        """Of the bar that a bay going that way leaves last."""
        return way.y * max(way.y * self.sketch.ends(bar)[0].y for bar in self.yard.bars)

    def upright_on(self, bar: str) -> list[Symbol]:
        project = self.sketch.project
        sheet = self.sketch.station
        symbols = (
            symbol_on(project, t.element, sheet) for t in terminals_on(project.case, [bar])[bar]
        )
        return [symbol for symbol in symbols if symbol and symbol.turns % 2 == 0]

    def bar_at(self, side: int) -> str:
        return self.yard.bars[side > 0]

    def next_x(self, side: int) -> int:
        bars = [self.bar_at(side)] if self.grows_both_ways else self.yard.bars
        feet = [side * symbol.x for bar in bars for symbol in self.upright_on(bar)]
        if feet:
            return side * (max(feet) + PITCH)
        return self.sketch.ends(self.bar_at(side))[side > 0].x - side * BAR_OVERHANG

    def takes(self, x: int, side: int) -> bool:
        """Whether a bay can stand there, at or past `next_x`."""
        return True

    def spare_slot(self, way: Point) -> Slot | None:
        """A position that exists already and has no circuit."""
        return None

    def connect(self, bay: Bay, slot: Slot) -> ChainEnd:
        """Draw the bay's switchgear, and give the end that its circuit starts from."""
        parts = [bay.disconnector("A", "busbar"), bay.breaker(), bay.disconnector("C", "circuit")]
        return self.sketch.chain(
            self._leave(self.bar_at(slot.side), slot.x, slot.way), slot.way, parts
        )

    def _leave(self, bar: str, x: int, way: Point) -> ChainEnd:
        self.sketch.reach(bar, x)
        if self.height:
            for stacked in self.yard.bars:  # Room for their names, clear of wires.
                self.sketch.reach(stacked, x - _SECOND_COLUMN)
        return ChainEnd(bar, Point(x, self.y_towards(way)).along(way, _CLEARANCE))

    def _level_set(self, bay: Bay, start: ChainEnd, to: str) -> None:
        self.sketch.chain(start, RIGHT, bay.breaker_set(), to, gap=30)


class Sectionalized(SingleBus):
    name = "sectionalized"
    grows_both_ways = True

    @classmethod
    def _bars(cls, sketch: Sketch, kv: float, y: int) -> list[str]:
        spans = ("busbar A", -_CORE, -100), ("busbar B", 100, _CORE)
        return [
            sketch.bar(kv, name, Point(left, y), Point(right, y)) for name, left, right in spans
        ]

    def _core(self, y: int) -> None:
        start = ChainEnd(self.yard.bar, Point(-90, y))
        self._level_set(self.sketch.new_bay("X", "Bus section"), start, self.yard.other_bar)


class H(Sectionalized):
    """Breakers on the two lines and the bridge. The transformers hang on disconnectors alone."""

    name = "h"

    def connect(self, bay: Bay, slot: Slot) -> ChainEnd:
        bar = self.bar_at(slot.side)
        y = self.y_towards(slot.way)
        if any((symbol.y > y) == (slot.way == DOWN) for symbol in self.upright_on(bar)):
            raise InputError("An H has room for two lines and two transformers, and no more.")
        if slot.way == UP:
            return super().connect(bay, slot)
        return self.sketch.chain(
            self._leave(bar, slot.x, DOWN), DOWN, [bay.disconnector("A", "busbar")]
        )


class DoubleBusbar(SingleBus):
    name = "double-busbar"
    height = 40
    depth = 160
    coupler_is_open: ClassVar[bool] = False

    def _core(self, y: int) -> None:
        sketch = self.sketch
        first, breaker, second = sketch.new_bay("X", "Bus coupler").breaker_set(
            self.coupler_is_open
        )
        up = sketch.chain(self._leave(self.yard.bar, -40, UP), UP, [first])
        across = sketch.chain(ChainEnd(up.bus, Point(-20, y - 80)), RIGHT, [breaker])
        sketch.chain(
            ChainEnd(across.bus, Point(40, up.point.y)), DOWN, [second], self.yard.other_bar
        )

    def connect(self, bay: Bay, slot: Slot) -> ChainEnd:
        """Bays on the left run on busbar A, and those on the right on B."""
        starts, junction = self._two_columns(slot, 50)
        for start, letter, side in zip(starts, "AB", (-1, 1), strict=True):
            selector = bay.disconnector(
                letter, Message("busbar {letter}", letter=letter), is_open=side != slot.side
            )
            self.sketch.chain(start, slot.way, [selector], junction.bus)
        return self.sketch.chain(
            junction, slot.way, [bay.breaker(), bay.disconnector("C", "circuit")]
        )

    def _two_columns(self, slot: Slot, length: int) -> tuple[list[ChainEnd], ChainEnd]:
        """A start on either bar, and the junction at which the two meet after `length`."""
        columns = slot.x, slot.x + slot.side * _SECOND_COLUMN
        starts = [
            self._leave(bar, x, slot.way) for bar, x in zip(self.yard.bars, columns, strict=True)
        ]
        for bar in self.yard.bars:
            self.sketch.reach(bar, columns[1])
        meeting = starts[0].point.along(slot.way, length)
        return starts, ChainEnd(self.sketch.point(self.kv, meeting), meeting.along(slot.way, 10))


class MainAndTransfer(DoubleBusbar):
    name = "transfer"
    coupler_is_open = True

    def connect(self, bay: Bay, slot: Slot) -> ChainEnd:
        (main, transfer), junction = self._two_columns(slot, 130)
        parts = [bay.disconnector("A", "busbar"), bay.breaker(), bay.disconnector("C", "circuit")]
        self.sketch.chain(main, slot.way, parts, junction.bus)
        self.sketch.chain(
            transfer, slot.way, [bay.disconnector("B", "transfer", True)], junction.bus
        )
        return junction


class DoubleBreaker(DoubleBusbar):
    name = "double-breaker"
    depth = 200

    def _core(self, y: int) -> None:
        """Every bay couples the bars."""

    def connect(self, bay: Bay, slot: Slot) -> ChainEnd:
        starts, junction = self._two_columns(slot, 130)
        for start, letter in zip(starts, "AB", strict=True):
            half = Bay(
                bay.id + letter, Message("{name} busbar {letter}", name=bay.name, letter=letter)
            )
            parts = [part._replace(bay=bay.id) for part in half.breaker_set()]
            self.sketch.chain(start, slot.way, parts, junction.bus)
        return self.sketch.chain(junction, slot.way, [bay.disconnector("C", "circuit")])


class BreakerAndAHalf(SingleBus):
    """A diameter of three breakers holds two circuits, one to either side of it."""

    name = "breaker-and-a-half"
    height = 440
    depth = 60

    def next_x(self, side: int) -> int:
        return super().next_x(side) + side * PITCH * bool(self.upright_on(self.yard.bar))

    def spare_slot(self, way: Point) -> Slot | None:
        for _, symbol in self._spares():
            # The diameter's other circuit leaves to one side, so this one takes the other.
            corners = {p for other in self.sketch.project[Symbol] for p in other.bends(0)}
            is_left_taken = any(symbol.centre.moved(-PITCH, dy) in corners for dy in (-140, 140))
            side = 1 if is_left_taken else -1
            return Slot(symbol.x + side * PITCH, side, way)
        return None

    def connect(self, bay: Bay, slot: Slot) -> ChainEnd:
        sketch = self.sketch
        spare = next((b for b, s in self._spares() if s.x + slot.side * PITCH == slot.x), None)
        tap = spare.id if spare else self._new_diameter(slot)
        sketch.project = sketch.project.putting(replace(sketch.project[Bus].row(tap), name=""))
        start = ChainEnd(tap, Point(slot.x, self.y_towards(slot.way)).along(slot.way, _CLEARANCE))
        end = sketch.chain(start, slot.way, [bay.disconnector("C", "circuit")])
        sketch.bend(Terminal(sketch.drawn[-1], 0), Point(slot.x, sketch.project[Symbol].row(tap).y))
        return end

    def _spares(self) -> list[tuple[Bus, Symbol]]:
        project = self.sketch.project
        inside = reached(project.case, [self.yard.bar], lambda e: isinstance(e, Bus | Switch))
        buses = (bus for bus in project[Bus] if bus.name == _SPARE and bus.id in inside)
        return [(bus, symbol) for bus in buses if (symbol := project[Symbol].get(bus.id))]

    def _new_diameter(self, slot: Slot) -> str:
        sketch = self.sketch
        x = slot.x + slot.side * PITCH
        top = self.y_towards(UP)
        taps = [sketch.point(self.kv, Point(x, top + down)) for down in (150, 290)]
        sketch.project = sketch.project.putting(
            *(replace(sketch.project[Bus].row(t), name=_SPARE) for t in taps)
        )
        stops = [self.yard.bar, *taps, self.yard.other_bar]
        for third in range(3):
            start = ChainEnd(stops[third], Point(x, top + _CLEARANCE + 140 * third))
            sketch.chain(
                start,
                DOWN,
                sketch.new_bay("D", "Diameter position").breaker_set(),
                stops[third + 1],
            )
        for bar in self.yard.bars:
            sketch.reach(bar, x)
        # Sources take turns next to either bar, so that no bar carries them all.
        return taps[(slot.way == DOWN) != (slot.side > 0)]


class Ring(SingleBus):
    """A row of short bars with a breaker between each two. The yard's bars are its two ends,
    which the last breaker joins from below."""

    name = "ring"
    depth = 120
    grows_both_ways = True
    _STEP = 300
    _RETURN = 60

    @classmethod
    def _bars(cls, sketch: Sketch, kv: float, y: int) -> list[str]:
        return [cls._node(sketch, kv, Point(x, y)) for x in (-140, -140 + cls._STEP)]

    @staticmethod
    def _node(sketch: Sketch, kv: float | None, at: Point) -> str:
        return sketch.bar(kv, "ring node", at.moved(-BAR_OVERHANG, 0), at.moved(60, 0))

    def _core(self, y: int) -> None:
        for at in (y, y + self._RETURN):
            start = ChainEnd(self.yard.bar, Point(-60, at))
            self._level_set(self.sketch.new_bay("R", "Ring position"), start, self.yard.other_bar)
        for side in (-1, 1):
            self._route_return(self._closing_terminal(side), side)

    def next_x(self, side: int) -> int:
        end = self.bar_at(side)
        return self._x_of(end) + side * self._STEP * bool(self.upright_on(end))

    def connect(self, bay: Bay, slot: Slot) -> ChainEnd:
        if slot.x != self._x_of(self.bar_at(slot.side)):
            self._grow(slot)
        start = Point(slot.x, self.y_towards(slot.way)).along(slot.way, self._RETURN + _CLEARANCE)
        return self.sketch.chain(
            ChainEnd(self.bar_at(slot.side), start), slot.way, [bay.disconnector("C", "circuit")]
        )

    def takes(self, x: int, side: int) -> bool:
        return not 0 < abs(x - self._x_of(self.bar_at(side))) < self._STEP

    def _x_of(self, node: str) -> int:
        return self.sketch.ends(node)[0].x + BAR_OVERHANG

    def _grow(self, slot: Slot) -> None:
        sketch = self.sketch
        old = self.bar_at(slot.side)
        closing = self._closing_terminal(slot.side)
        y = sketch.ends(old)[0].y
        new = self._node(sketch, self.kv, Point(slot.x, y))
        left, right = (old, new)[:: slot.side]
        self._level_set(
            sketch.new_bay("R", "Ring position"),
            ChainEnd(left, Point(self._x_of(left) + 80, y)),
            right,
        )
        switch = sketch.project[Switch].row(closing.element)
        yards = sketch.project[Yard].dropping([self.yard.bar])
        self.yard = (
            replace(self.yard, other_bar=new) if slot.side > 0 else replace(self.yard, bar=new)
        )
        rewired = with_cells(switch, {switch.terminals[closing.side]: new})
        sketch.project = sketch.project.with_tables(yards).putting(self.yard, rewired)
        self._route_return(closing, slot.side)

    def _closing_terminal(self, side: int) -> Terminal:
        project = self.sketch.project
        end = self.bar_at(side)
        for terminal in terminals_on(project.case, [end])[end]:
            symbol = project[Symbol].row(terminal.element)
            if (
                project[Switch].get(terminal.element)
                and symbol.turns % 2
                and symbol.y != self.y_towards(UP)
            ):
                return terminal
        raise InputError("This ring has been redrawn, so its place for a new bay cannot be found.")

    def _route_return(self, terminal: Terminal, side: int) -> None:
        corner = self.sketch.ends(self.bar_at(side))[side > 0].moved(side * 20, 0)
        self.sketch.bend(terminal, corner.moved(0, self._RETURN), corner)


YARD_TYPES = {
    kind.name: kind
    for kind in (
        SingleBus,
        Sectionalized,
        MainAndTransfer,
        DoubleBusbar,
        Ring,
        BreakerAndAHalf,
        DoubleBreaker,
        H,
    )
}
