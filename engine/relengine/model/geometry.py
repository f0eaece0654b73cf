"""Where terminals, bars and right-angled wires lie. The screen and the page draw the same."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from relengine.model.elements import Bus, Element, Generator
from relengine.model.project import Project
from relengine.model.stations import symbol_on
from relengine.model.symbols import Point, StationBox, Symbol
from relengine.model.topology import Terminal, star_of

GRID = 10
REACH = 20
"""From a device's centre to its terminal."""
BAR_OVERHANG = 20
"""How far a bar runs past its outermost connection."""

UP = Point(0, -1)
DOWN = Point(0, 1)
LEFT = Point(-1, 0)
RIGHT = Point(1, 0)
NOWHERE = Point(0, 0)
BOX_HEIGHT = 36
_SIDESTEP = 30


class Port(NamedTuple):
    """The end of a wire, and the way that the wire should leave it."""

    point: Point
    facing: Point = NOWHERE


@dataclass(frozen=True)
class Net:
    """Everything that is drawn for one bus."""

    wires: dict[Terminal, list[Point]]
    """From the terminal to the bar, the junction or the one other terminal."""
    dots: list[Point]
    bar: tuple[Point, Point] | None = None
    open_end: Point | None = None
    far_end: Terminal | None = None
    """The other terminal, where the bus is one wire between two."""

    def sharing(self, terminal: Terminal) -> list[Terminal]:
        """The terminals whose bends shape this one's wire."""
        return [terminal, *filter(None, [self.far_end])]


def snap(value: float, step: int = GRID) -> int:
    return round(value / step) * step


def port_of(device: Element, symbol: Symbol, side: int) -> Port:
    facing = (DOWN if side or isinstance(device, Generator) else UP).turned(symbol.turns)
    return Port(symbol.centre.moved(facing.x * REACH, facing.y * REACH), facing)


def turns_towards(device: Element, side: int, way: Point) -> int:
    """The turns that make one of its terminals face this way."""
    upright = port_of(device, Symbol(), side).facing
    return next(turns for turns in range(4) if upright.turned(turns) == way)


def winding_symbols(star: Symbol, windings: Sequence[tuple[str, int]]) -> Iterator[Symbol]:
    """Three overlapping circles, for transformer branches given with their outer sides."""
    places = (Point(0, -GRID), 0), (Point(-GRID, GRID), 2), (Point(GRID, GRID), 1)
    for (winding, side), (offset, turns) in zip(windings, places, strict=False):
        symbol = Symbol(element=winding, turns=(turns + 2 * side + star.turns) % 4)
        yield symbol.at(star.centre.moved(*offset.turned(star.turns)))


def is_winding(project: Project, device: Element) -> bool:
    """Whether it is drawn as one circle of a three-winding transformer."""
    star = star_of(project.case, device)
    centre = star and project[Symbol].get(star.id)
    symbol = project[Symbol].get(device.id)
    return bool(centre and symbol and distance(centre.centre, symbol.centre) <= REACH)


def box_net(project: Project, box: StationBox, terminals: Iterable[Terminal]) -> Net:
    """On the overview a station takes its links as a bar would, along the middle of its box."""
    line = bar_ends(Symbol(length=box.length).at(box.centre))
    inset = line[0].moved(BAR_OVERHANG, 0), line[1].moved(-BAR_OVERHANG, 0)
    wires = {}
    unbent = {}
    for terminal in sorted(terminals):
        if symbol := project[Symbol].get(terminal.element):
            port = port_of(project.case.element(terminal.element), symbol, terminal.side)
            wires[terminal] = _wire_to_bar(port, symbol.bends(terminal.side), inset)
            if not symbol.bends(terminal.side):
                unbent[terminal] = port
    # Unlike those of a bar, two wires of a box lead to different bays, so they must not merge.
    # The nearest goes first, so that each further one passes round the earlier ones.
    others = [wire for end, wire in wires.items() if end not in unbent]
    for terminal in sorted(unbent, key=lambda t: abs(wires[t][0].y - box.y)):
        if _runs_along(wires[terminal], others):
            wires[terminal] = _wire_apart(unbent[terminal], inset, others) or wires[terminal]
        others.append(wires[terminal])
    return Net(wires, [], line)


def _wire_apart(start: Port, bar: tuple[Point, Point], others: list[list[Point]]) -> list[Point]:
    """The plainest way to a level bar that runs along none of the others. Empty if none does."""
    facing = UP if start.point.y < bar[0].y else DOWN
    ways = []
    level = max(abs(start.point.y - bar[0].y), 3 * GRID)
    for x in range(bar[0].x, bar[1].x + 1, 2 * GRID):
        foot = Point(x, bar[0].y)
        for rise in (level, *range(3 * GRID, 9 * GRID, GRID)):  # Clear of the box.
            way = _wire(start, [foot.along(facing, rise)], Port(foot, facing))
            if not _runs_along(way, others):
                ways.append((_crossings(way, others), _cost(way, start, Port(foot)), way))
    return min(ways)[2] if ways else []


def _crossings(wire: list[Point], others: list[list[Point]]) -> int:
    return sum(
        nearest_on(stretch, other[0]) == nearest_on(other, stretch[0])
        for stretch in pairwise(wire)
        for points in others
        for other in pairwise(points)
    )


def _runs_along(wire: list[Point], others: list[list[Point]]) -> bool:
    """They may cross, but not share a stretch."""
    for stretch in pairwise(wire):
        for other in (each for points in others for each in pairwise(points)):
            shared = {
                p for p in (*stretch, *other) if nearest_on(stretch, p) == nearest_on(other, p) == p
            }
            if len(shared) > 1:
                return True
    return False


def bar_ends(symbol: Symbol) -> tuple[Point, Point]:
    """The left or top end first. Both lie on the grid, whatever the length."""
    before = symbol.length // (2 * GRID) * GRID
    after = symbol.length - before
    if symbol.turns % 2:
        return symbol.centre.moved(0, -before), symbol.centre.moved(0, after)
    return symbol.centre.moved(-before, 0), symbol.centre.moved(after, 0)


def bar_between(bus: str, one: Point, other: Point) -> Symbol:
    start, end = sorted((one, other))
    length = distance(start, end)
    before = length // (2 * GRID) * GRID
    if start.x == end.x:
        return Symbol(element=bus, x=start.x, y=start.y + before, turns=1, length=length)
    return Symbol(element=bus, x=start.x + before, y=start.y, length=length)


def is_bar(project: Project, bus: str) -> bool:
    symbol = project[Symbol].get(bus)
    return symbol is not None and symbol.length > 0


def distance(one: Point, other: Point) -> int:
    return abs(one.x - other.x) + abs(one.y - other.y)


def nearest_on(segment: tuple[Point, Point], point: Point) -> Point:
    """The point of a level or upright segment that is nearest to `point`."""
    start, end = sorted(segment)
    return Point(min(max(point.x, start.x), end.x), min(max(point.y, start.y), end.y))


def net_of(project: Project, bus: str, terminals: Sequence[Terminal]) -> Net:
    ends: dict[Terminal, tuple[Port, list[Point]]] = {}
    own = project[Symbol].get(bus)
    row = project[Bus].row(bus)
    for terminal in sorted(terminals):
        device = project.case.element(terminal.element)
        symbol = symbol_on(project, device.id, row.station)
        if symbol and not (row.star and is_winding(project, device)):
            ends[terminal] = port_of(device, symbol, terminal.side), symbol.bends(terminal.side)
    if row.star and not ends:
        return Net({}, [])
    if own and own.length:
        bar = bar_ends(own)
        wires = {t: _wire_to_bar(port, bends, bar) for t, (port, bends) in ends.items()}
        return Net(wires, [wire[-1] for wire in wires.values() if wire[-1] not in bar], bar)
    if own is None and len(ends) < 2:
        return Net({}, [], open_end=next((port.point for port, _ in ends.values()), None))
    if own is None and len(ends) == 2:
        (first, (start, bends)), (second, (end, far_bends)) = ends.items()
        return Net({first: _wire(start, [*bends, *reversed(far_bends)], end)}, [], far_end=second)
    tips = [bends[-1] if bends else port.point for port, bends in ends.values()]
    hub = own.centre if own else Point(*map(median_low, zip(*tips, strict=True)))
    wires = {t: _wire(port, bends, Port(hub)) for t, (port, bends) in ends.items()}
    return Net(wires, _forks(wires), open_end=hub if len(ends) < 2 else None)


def _forks(wires: dict[Terminal, list[Point]]) -> list[Point]:
    """The corners where three or more ways meet: these get a dot."""
    segments = [segment for wire in wires.values() for segment in pairwise(wire)]
    forks = []
    for point in sorted({point for wire in wires.values() for point in wire}):
        touching = (s for s in segments if nearest_on(s, point) == point)
        ways = {heading(point, end) for segment in touching for end in segment} - {NOWHERE}
        if len(ways) + sum(wire[0] == point for wire in wires.values()) >= 3:
            forks.append(point)
    return forks


def _wire(start: Port, bends: list[Point], end: Port) -> list[Point]:
    stops = [start, *map(Port, bends), end]
    return _straightened([point for pair in pairwise(stops) for point in route(*pair)])


def _wire_to_bar(start: Port, bends: list[Point], bar: tuple[Point, Point]) -> list[Point]:
    last = Port(bends[-1]) if bends else start
    level = bar[0].y == bar[1].y
    options: list[tuple[int, int, Port]] = []
    for shift in (0, GRID, -GRID, _SIDESTEP, -_SIDESTEP):
        foot = nearest_on(bar, last.point.moved(shift, 0) if level else last.point.moved(0, shift))
        away = heading(foot, last.point)
        end = Port(foot, Point(0, away.y) if level else Point(away.x, 0))
        way = route(last, end)
        if len(way) <= 2 and heading(last.point, foot) in (last.facing, NOWHERE):
            return _wire(start, bends, end)
        options.append((_cost(way, last, Port(foot)), len(options), end))
    return _wire(start, bends, min(options)[2])


def route(start: Port, end: Port) -> list[Point]:
    """The plainest right-angled way between two ports that stays out of their devices."""
    a = start.point
    b = end.point
    if a == b:
        return [a]
    aligned = a.x == b.x or a.y == b.y
    if aligned and heading(b, a) != start.facing and heading(a, b) != end.facing:
        return [a, b]
    ways = map(_straightened, _candidates(start, end))
    return min(ways, key=lambda way: _cost(way, start, end))


def _candidates(start: Port, end: Port) -> Iterator[list[Point]]:
    a, b = (port.point.moved(port.facing.x * GRID, port.facing.y * GRID) for port in (start, end))
    (left, right) = sorted((a.x, b.x))
    (top, bottom) = sorted((a.y, b.y))
    for y in (snap((a.y + b.y) / 2), b.y, a.y, bottom + _SIDESTEP, top - _SIDESTEP):
        yield [start.point, a, Point(a.x, y), Point(b.x, y), b, end.point]
    for x in (snap((a.x + b.x) / 2), b.x, a.x, left - _SIDESTEP, right + _SIDESTEP):
        yield [start.point, a, Point(x, a.y), Point(x, b.y), b, end.point]


def _cost(way: list[Point], start: Port, end: Port) -> int:
    cost = sum(distance(*segment) + 15 for segment in pairwise(way))
    for port, outward in ((start, way), (end, way[::-1])):
        if port.facing != NOWHERE and len(way) > 1:
            body = port.point.moved(-port.facing.x * REACH, -port.facing.y * REACH)
            cost += 20 * (heading(outward[0], outward[1]) != port.facing)
            cost += 1000 * any(distance(nearest_on(s, body), body) < REACH for s in pairwise(way))
    return cost


def heading(start: Point, end: Point) -> Point:
    return Point((end.x > start.x) - (end.x < start.x), (end.y > start.y) - (end.y < start.y))


def _straightened(points: list[Point]) -> list[Point]:
    """The same wire without repeated points or corners that do not turn."""
    kept = points[:1]
    for point in points[1:]:
        if len(kept) > 1 and (
            kept[-2].x == kept[-1].x == point.x or kept[-2].y == kept[-1].y == point.y
        ):
            kept.pop()
        if point != kept[-1]:
            kept.append(point)
    return kept
