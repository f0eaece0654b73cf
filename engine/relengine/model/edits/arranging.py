"""Moving things about on a sheet. None of it changes the case."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from relengine.model.geometry import GRID, Net, bar_between, bar_ends
from relengine.model.project import Project
from relengine.model.stations import OVERVIEW, mark_of, placed_on, stations_at, symbol_on
from relengine.model.symbols import Placed, Point, StationBox, Symbol
from relengine.model.topology import Terminal, with_companions


def move_elements(
    project: Project, keys: Collection[str], dx: int, dy: int, sheet: str = OVERVIEW
) -> Project:
    return _transformed(project, keys, sheet, lambda point: point.moved(dx, dy), turns=0)


def rotate_elements(project: Project, keys: Collection[str], sheet: str = OVERVIEW) -> Project:
    """A quarter turn clockwise, about the one nearest their middle."""
    centres = [thing.centre for thing in placed_things(project, keys, sheet).values()]
    if not centres:
        return project
    middle = [sum(values) / len(centres) for values in zip(*centres, strict=True)]
    pivot = min(centres, key=lambda c: (abs(c.x - middle[0]) + abs(c.y - middle[1]), c))

    def turned(point: Point) -> Point:
        return pivot.moved(*point.moved(-pivot.x, -pivot.y).turned(1))

    return _transformed(project, keys, sheet, turned, turns=1)


def stretch_bar(project: Project, bus: str, one_end: Point, other_end: Point) -> Project:
    """Or a station's box, given its key."""
    bar = bar_between(bus, one_end, other_end)
    if isinstance(box := mark_of(project, bus), StationBox):
        return project.putting(replace(box.at(bar.centre), length=bar.length))
    old = project[Symbol].row(bus)
    new = replace(old.at(bar.centre), turns=bar.turns, length=bar.length)
    return project if bar_ends(new) == bar_ends(old) else project.putting(new)


def extend_bar(project: Project, bus: str, to_cover: Point, overhang: int) -> Project:
    """Long enough to take a connection from that point."""
    start, end = bar_ends(project[Symbol].row(bus))
    if start.y == end.y:
        ends = min(start.x, to_cover.x - overhang), max(end.x, to_cover.x + overhang)
        return stretch_bar(project, bus, *(Point(x, start.y) for x in ends))
    ends = min(start.y, to_cover.y - overhang), max(end.y, to_cover.y + overhang)
    return stretch_bar(project, bus, *(Point(start.x, y) for y in ends))


def move_label(project: Project, element_id: str, dx: int, dy: int, sheet: str) -> Project:
    symbol = symbol_on(project, element_id, sheet)
    if symbol is None or not (dx or dy):
        return project
    return project.putting(
        replace(symbol, label_dx=symbol.label_dx + dx, label_dy=symbol.label_dy + dy)
    )


def drag_wire(
    project: Project, sheet: str, net: Net, terminal: Terminal, segment: int, to: Point
) -> Project:
    """Slide one stretch of a wire sideways until it passes through `to`. Its ends stay put."""
    wire = net.wires[terminal]
    start, end = wire[segment : segment + 2]
    moved = [Point(to.x, p.y) if start.x == end.x else Point(p.x, to.y) for p in (start, end)]
    if moved == [start, end]:
        return project
    way = Point((end.x > start.x) - (end.x < start.x), (end.y > start.y) - (end.y < start.y))
    is_last = segment == len(wire) - 2
    if segment == 0:  # Leave the terminal straight before stepping aside.
        moved[0] = moved[0].along(way, GRID)
    if is_last:
        moved[1] = moved[1].along(way, -GRID)
    before = wire[1:segment] if segment else [start.along(way, GRID)]
    after = wire[segment + 2 : -1] if not is_last else [] if net.bar else [end.along(way, -GRID)]
    return with_bends(
        straighten(project, sheet, net.sharing(terminal)),
        sheet,
        terminal,
        [*before, *moved, *after],
    )


def with_bends(project: Project, sheet: str, terminal: Terminal, bends: Sequence[Point]) -> Project:
    symbol = symbol_on(project, terminal.element, sheet)
    corners = [*bends[:1], *(point for previous, point in pairwise(bends) if point != previous)]
    if symbol is None or symbol.bends(terminal.side) == corners:
        return project
    return project.putting(symbol.with_bends(terminal.side, corners))


def straighten(project: Project, sheet: str, terminals: Collection[Terminal]) -> Project:
    for terminal in terminals:
        project = with_bends(project, sheet, terminal, ())
    return project


def placed_things(project: Project, keys: Collection[str], sheet: str) -> dict[str, Placed]:
    found = {key: placed_on(project, key, sheet) for key in sorted(keys)}
    return {key: thing for key, thing in found.items() if thing}


def _transformed(
    project: Project, keys: Collection[str], sheet: str, move: Callable[[Point], Point], turns: int
) -> Project:
    """A bent wire moves whole when what it leads to moves too; otherwise its corners stay."""
    keys = with_companions(project.case, keys)
    moved = []
    for key, thing in placed_things(project, keys, sheet).items():
        if isinstance(thing, Symbol):
            element = project.case.element(key)
            boxes = [
                StationBox(station=station).key for station in stations_at(project.case, element)
            ]
            for side, bus in enumerate(element.buses):
                if bus in keys or boxes[side] in keys:
                    thing = thing.with_bends(side, map(move, thing.bends(side)))
            if turns:
                thing = replace(thing, turns=(thing.turns + turns) % 4, label_dx=0, label_dy=0)
        moved.append(thing.at(move(thing.centre)))
    return project.putting(*moved)
