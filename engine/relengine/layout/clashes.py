"""Finding where a drawing misleads: things drawn on one another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from relengine.model.elements import Bus
from relengine.model.geometry import GRID, net_of
from relengine.model.project import Project
from relengine.model.symbols import Point, Symbol
from relengine.model.topology import terminals_on

_Stretch = tuple[int, int, str]


def clashes(project: Project) -> Iterator[tuple[str, str]]:
    """Pairs of elements that overlap. Wires and bars may cross, but not run along each other."""
    lines: dict[tuple[bool, int], list[_Stretch]] = defaultdict(list)

    def add(one: Point, other: Point, owner: str) -> None:
        start, end = sorted((one, other))
        if start.y == end.y:
            lines[True, start.y].append((start.x, end.x, owner))
        else:
            lines[False, start.x].append((start.y, end.y, owner))

    for device in project.case.devices():
        if symbol := project[Symbol].get(device.id):
            for offset in (-GRID, 0, GRID):  # Its body, as three level and three upright strokes.
                add(symbol.centre.moved(-12, offset), symbol.centre.moved(12, offset), device.id)
                add(symbol.centre.moved(offset, -12), symbol.centre.moved(offset, 12), device.id)
    for bus, terminals in terminals_on(project.case, project[Bus].positions).items():
        net = net_of(project, bus, terminals)
        for wire in (*net.wires.values(), net.bar or ()):
            for segment in pairwise(wire):
                add(*segment, bus)
    for stretches in lines.values():
        stretches.sort()
        _, reach, holder = stretches[0]
        for start, end, owner in stretches[1:]:
            if start <= reach and owner != holder:
                yield holder, owner
            if end > reach:
                reach, holder = end, owner
