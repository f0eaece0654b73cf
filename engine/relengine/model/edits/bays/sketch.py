"""Drawing many joined elements at once."""

from collections.abc import Sequence
from itertools import count
from typing import Any, NamedTuple

from relengine.model.edits.arranging import extend_bar, with_bends
from relengine.model.edits.placing import NEW_ELEMENTS
from relengine.model.edits.upkeep import add_point_bus, fresh_id, give_typical_data
from relengine.model.elements import Branch, Bus, Switch
from relengine.model.geometry import BAR_OVERHANG, REACH, bar_between, bar_ends, turns_towards
from relengine.model.project import Project
from relengine.model.symbols import Point, Symbol
from relengine.model.topology import Terminal
from relengine.model.typical_figures import with_typical_figures
from relresources.messages import Message


class BayPart(NamedTuple):
    category: str
    id: str
    name: str
    bay: str = ""
    is_open: bool = False


class Bay(NamedTuple):
    """What names a bay's switchgear: `L1` and `Line 1` give `CB-L1`, the `Line 1 breaker`."""

    id: str
    name: str

    def breaker(self, is_open: bool = False) -> BayPart:
        return BayPart(
            "breaker", f"CB-{self.id}", Message("{name} breaker", name=self.name), self.id, is_open
        )

    def disconnector(self, letter: str, role: str, is_open: bool = False) -> BayPart:
        name = Message("{name} {role} disconnector", name=self.name, role=role)
        return BayPart(
            "disconnector",
            Message("DS-{id}{letter}", id=self.id, letter=letter),
            name,
            self.id,
            is_open,
        )

    def breaker_set(self, is_open: bool = False) -> list[BayPart]:
        """A breaker between the two disconnectors that isolate it."""
        ends = self.disconnector("A", "first"), self.disconnector("B", "second")
        return [ends[0], self.breaker(is_open), ends[1]]


class ChainEnd(NamedTuple):
    """Where a chain has got to."""

    bus: str
    point: Point


class Sketch:
    def __init__(self, project: Project, station: str) -> None:
        self.project = project
        self.station = station
        self.drawn: list[str] = []
        """The ids of its bars and devices."""
        self._reserved: set[str] = set()

    def finish(self) -> Project:
        project = give_typical_data(self.project, self.drawn)
        branches = filter(None, map(project[Branch].get, self.drawn))
        return project.putting(*(with_typical_figures(project.case, each) for each in branches))

    def new_bay(self, prefix: str, noun: str) -> Bay:
        def is_free(bay: str) -> bool:
            ids = (bay, f"CB-{bay}", f"DS-{bay}A")
            return bay not in self._reserved and not any(map(self.project.case.find, ids))

        number = next(number for number in count(1) if is_free(f"{prefix}{number}"))
        self._reserved.add(f"{prefix}{number}")
        return Bay(
            f"{prefix}{number}",
            Message("{noun} {number}", noun=noun, number=number),
        )

    def kv(self, bus: str) -> float | None:
        return self.project[Bus].row(bus).kv

    def ends(self, bar: str) -> tuple[Point, Point]:
        return bar_ends(self.project[Symbol].row(bar))

    def bar(self, kv: float | None, name: str, start: Point, end: Point) -> str:
        title = Message("{kv:g} kV {name}", kv=kv, name=name) if kv else name
        bus = Bus(id=fresh_id(self.project, "BB"), name=title, kv=kv, station=self.station)
        self.project = self.project.putting(bus, bar_between(bus.id, start, end))
        self.drawn.append(bus.id)
        return bus.id

    def point(self, kv: float | None, at: Point | None = None) -> str:
        """With `at`, a junction that stays there."""
        self.project, bus = add_point_bus(self.project, like=Bus(kv=kv, station=self.station))
        if at:
            self.project = self.project.putting(Symbol(element=bus).at(at))
        return bus

    def reach(self, bar: str, x: int) -> None:
        self.project = extend_bar(self.project, bar, Point(x, 0), BAR_OVERHANG)

    def bend(self, terminal: Terminal, *corners: Point) -> None:
        self.project = with_bends(self.project, self.station, terminal, corners)

    def chain(
        self, start: ChainEnd, way: Point, parts: Sequence[BayPart], to: str = "", gap: int = 0
    ) -> ChainEnd:
        """Devices in a line from `start`, `gap` apart. It ends on `to`, or on a new point."""
        bus, point = start
        for part in parts:
            recipe = NEW_ELEMENTS[part.category]
            cells: dict[str, Any] = dict(recipe.cells, name=part.name)
            cells["id"] = (
                fresh_id(self.project, part.id + "-")
                if self.project.case.find(part.id)
                else part.id
            )
            terminals = recipe.row_type.terminals
            cells[terminals[0]] = bus
            if len(terminals) == 2:
                bus = cells[terminals[1]] = (
                    to if to and part is parts[-1] else self.point(self.kv(bus))
                )
            if recipe.row_type is Switch:
                cells.update(bay=part.bay, normally_open=part.is_open)
            device = recipe.row_type(**cells)
            symbol = Symbol(element=device.id, turns=turns_towards(device, 0, way.turned(2)))
            self.project = self.project.putting(device, symbol.at(point.along(way, REACH)))
            self.drawn.append(device.id)
            point = point.along(way, 2 * REACH + gap)
        return ChainEnd(bus, point.along(way, -gap))
