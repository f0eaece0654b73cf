"""Finding where a drawing misleads: things drawn on one another."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from relengine.model.elements import Bus
from relengine.model.geometry import GRID, net_of
from relengine.model.project import Project
from relengine.model.stations import home_of, stations_at, symbol_on
from relengine.model.symbols import Point
from relengine.model.topology import star_of, terminals_on

_Stretch = tuple[int, int, str]


def clashes(project: Project) -> Iterator[tuple[str, str]]:
    """Pairs of elements that overlap. Wires and bars may cross, but not run along each other."""
    case = project.case
    lines: dict[tuple[str, bool, int], list[_Stretch]] = defaultdict(list)

    def add(sheet: str, owner: str, one: Point, other: Point) -> None:
        start, end = sorted((one, other))
        if start.y == end.y:
            lines[sheet, True, start.y].append((start.x, end.x, owner))
        else:
            lines[sheet, False, start.x].append((start.y, end.y, owner))

    for device in case.devices():
        owner = (star_of(case, device) or device).id
        for sheet in {home_of(case, device), *stations_at(case, device)}:
            symbol = symbol_on(project, device.id, sheet)
            for offset in (-GRID, 0, GRID):  # Its body, as three level and three upright strokes.
                if symbol:
                    add(
                        sheet,
                        owner,
                        symbol.centre.moved(-12, offset),
                        symbol.centre.moved(12, offset),
                    )
                    add(
                        sheet,
                        owner,
                        symbol.centre.moved(offset, -12),
                        symbol.centre.moved(offset, 12),
                    )
    for bus, terminals in terminals_on(case, case[Bus].positions).items():
        net = net_of(project, bus, terminals)
        for wire in (*net.wires.values(), net.bar or ()):
            for segment in pairwise(wire):
                add(case[Bus].row(bus).station, bus, *segment)
    for stretches in lines.values():
        stretches.sort()
        _, reach, holder = stretches[0]
        for start, end, owner in stretches[1:]:
            if start <= reach and owner != holder:
                yield holder, owner
            if end > reach:
                reach = end
                holder = owner
