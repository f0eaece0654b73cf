"""Drawing from known places: the buses' `x` and `y`, and whatever has a symbol already."""

from collections import deque
from collections.abc import Iterator
from itertools import count
from statistics import quantiles

from relengine.autolayout.roles import column_pitch, deserves_bar, devices_by_bus
from relengine.model.elements import Bus, Element, Generator
from relengine.model.geometry import (
    BAR_OVERHANG,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    bar_between,
    bar_ends,
    heading,
    nearest_on,
    port_of,
    snap,
    turns_towards,
)
from relengine.model.project import Project
from relengine.model.symbols import Point, Symbol

_STEP = 80
"""Between two buses with one device between them."""
_CELL = 20


def seeded_symbols(project: Project) -> list[Symbol]:
    """Symbols for the elements that need one and have none."""
    symbols = project[Symbol]
    attached = devices_by_bus(project.case)
    undrawn = [device for device in project.case.devices() if not symbols.get(device.id)]
    if not undrawn and all(devices or symbols.get(bus) for bus, devices in attached.items()):
        return []
    return _Placer(project, attached).place(undrawn)


class _Placer:
    def __init__(self, project: Project, attached: dict[str, list[Element]]) -> None:
        self._project = project
        self._attached = attached
        self._pitch = column_pitch(project.case)
        self._taken = {self._cell(symbol.centre) for symbol in project[Symbol] if not symbol.length}
        self._at = self._drawn_places() if len(project[Symbol]) else self._seed_places()
        drawn = set(self._at) if len(project[Symbol]) else set()
        self._place_the_rest()
        self._new_bars = {
            bus.id: self._runs_level(bus.id)
            for bus in project[Bus]
            if bus.id not in drawn and deserves_bar(project.case, bus, attached[bus.id])
        }
        self._level = self._new_bars | {
            s.element: s.turns % 2 == 0 for s in project[Symbol] if s.length
        }
        self._feet: dict[str, list[Point]] = {bus: [] for bus in self._level}
        self._ways: dict[str, set[Point]] = {bus: set() for bus in attached}

    def place(self, devices: list[Element]) -> list[Symbol]:
        devices = sorted(devices, key=lambda device: -len(device.terminals))
        symbols = [self._link(d) if len(d.terminals) == 2 else self._pendant(d) for d in devices]
        return [*symbols, *map(self._bar, self._new_bars)]

    def _drawn_places(self) -> dict[str, Point]:
        symbols = self._project[Symbol]
        places: dict[str, Point] = {}
        for device in self._project.case.devices():
            if symbol := symbols.get(device.id):
                places |= {b: port_of(device, symbol, i).point for i, b in enumerate(device.buses)}
        return places | {bus: s.centre for bus in self._attached if (s := symbols.get(bus))}

    def _seed_places(self) -> dict[str, Point]:
        seeds = {
            b.id: (b.x, -b.y) for b in self._project[Bus] if b.x is not None and b.y is not None
        }
        ends = (device.buses for device in self._project.case.devices())
        pairs = [(seeds[e[0]], seeds[e[1]]) for e in ends if len(e) == 2 and seeds.keys() >= set(e)]
        gaps = [gap for a, b in pairs if (gap := max(abs(a[0] - b[0]), abs(a[1] - b[1])))]
        unit = (
            quantiles(gaps, n=5, method="inclusive")[0] if len(gaps) > 1 else max(gaps, default=1)
        )
        left, top = (min((seed[axis] for seed in seeds.values()), default=0) for axis in (0, 1))
        unit = max([unit, *(max(x - left, y - top) / 100_000 for x, y in seeds.values())])
        places: dict[str, Point] = {}
        used = set()
        for bus, (x, y) in seeds.items():
            place = Point(snap((x - left) / unit * _STEP, 20), snap((y - top) / unit * _STEP, 20))
            while place in used:
                place = place.moved(0, _STEP)
            used.add(place)
            places[bus] = place
        return places

    def _place_the_rest(self) -> None:
        """A bus with no place goes under a neighbour that has one, or else beside it all."""
        waiting = deque(self._at)
        used = set(self._at.values())
        for loner in (*self._attached, None):
            while waiting:
                bus = waiting.popleft()
                for other in (b for device in self._attached[bus] for b in device.buses):
                    if other not in self._at:
                        row = (self._at[bus].moved(n * self._pitch, _STEP) for n in count())
                        self._at[other] = next(place for place in row if place not in used)
                        used.add(self._at[other])
                        waiting.append(other)
            if loner and loner not in self._at:
                right = max((place.x for place in used), default=0)
                self._at[loner] = Point(right + 3 * self._pitch, 0)
                used.add(self._at[loner])
                waiting.append(loner)

    def _runs_level(self, bus: str) -> bool:
        """A bar lies level, unless its neighbours stand in one column beside it."""
        around = [self._at[b] for d in self._attached[bus] for b in d.buses if b != bus]
        columns = {place.x for place in around}
        return len(around) < 2 or len(columns) > 1 or columns == {self._at[bus].x}

    def _link(self, device: Element) -> Symbol:
        one, other = device.buses
        a = self._foot(one, self._at[other])
        b = self._foot(other, self._at[one])
        upright = abs(a.y - b.y) >= abs(a.x - b.x) or (one in self._level and a.y != b.y)
        if upright:
            centre = Point(b.x if one in self._level else a.x, snap((a.y + b.y) / 2))
        else:
            centre = Point(snap((a.x + b.x) / 2), b.y if one in self._level else a.y)
        centre = self._free(centre, Point(self._pitch, 0) if upright else Point(0, 60))
        way = (DOWN if a.y <= b.y else UP) if upright else (RIGHT if a.x <= b.x else LEFT)
        for bus, outward in ((one, way), (other, way.turned(2))):
            self._ways[bus].add(outward)
            self._note_foot(bus, centre, upright)
        turns = turns_towards(device, 1, way)
        return Symbol(element=device.id, x=centre.x, y=centre.y, turns=turns)

    def _pendant(self, device: Element) -> Symbol:
        bus = device.buses[0]
        natural = UP if isinstance(device, Generator) else DOWN
        ways = [natural.turned(turns) for turns in (0, 2, 1, 3)]
        if bus in self._level:
            way = natural if self._level[bus] else natural.turned(3)
        else:
            opposite = [w for w in ways if self._ways[bus] == {w.turned(2)}]
            way = next((w for w in (*opposite, *ways) if w not in self._ways[bus]), natural)
        reach = 40 if bus in self._level or len(self._attached[bus]) > 2 else 20
        spot = self._at[bus].moved(way.x * reach, way.y * reach)
        centre = self._free(spot, Point(self._pitch, 0) if way.y else Point(0, 60))
        self._ways[bus].add(way)
        self._note_foot(bus, centre, upright=bool(way.y))
        turns = turns_towards(device, 0, way.turned(2))
        return Symbol(element=device.id, x=centre.x, y=centre.y, turns=turns)

    def _foot(self, bus: str, towards: Point) -> Point:
        """Where a wire towards that point leaves the bus. A new bar stretches to meet it."""
        at = self._at[bus]
        if bus not in self._level:
            return at
        if bus not in self._new_bars:
            return nearest_on(bar_ends(self._project[Symbol].row(bus)), towards)
        if towards.y == at.y if self._level[bus] else towards.x == at.x:
            return at
        most = 5 * _STEP
        span = (at.moved(-most, 0), at.moved(most, 0))
        return nearest_on(
            span if self._level[bus] else (at.moved(0, -most), at.moved(0, most)), towards
        )

    def _note_foot(self, bus: str, centre: Point, upright: bool) -> None:
        if bus in self._new_bars and self._level[bus] == upright:
            foot = self._foot(bus, centre)
            self._feet[bus].append(foot)
            # The wire from the device to the bar is in the way of the next device too.
            toward = heading(foot, centre)
            self._taken.add(self._cell(foot.moved(40 * toward.x, 40 * toward.y)))

    def _free(self, wanted: Point, step: Point) -> Point:
        def around(point: Point) -> Iterator[Point]:
            x, y = self._cell(point)
            return (Point(x + dx, y + dy) for dx in (-1, 0, 1) for dy in (-1, 0, 1))

        spots = (wanted.moved(n * step.x, n * step.y) for k in count() for n in (k, -k))
        spot = next(spot for spot in spots if self._taken.isdisjoint(around(spot)))
        self._taken.add(self._cell(spot))
        return spot

    @staticmethod
    def _cell(point: Point) -> Point:
        return Point(point.x // _CELL, point.y // _CELL)

    def _bar(self, bus: str) -> Symbol:
        feet = self._feet[bus] or [self._at[bus]]
        overhang = BAR_OVERHANG if min(feet) != max(feet) else 2 * BAR_OVERHANG
        dx, dy = (overhang, 0) if self._level[bus] else (0, overhang)
        return bar_between(bus, min(feet).moved(-dx, -dy), max(feet).moved(dx, dy))
