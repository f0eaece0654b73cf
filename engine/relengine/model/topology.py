"""Who is joined to whom."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import compress
from typing import NamedTuple

from relengine.model.elements import Bus, Element, Generator, Switch
from relengine.model.project import ELEMENT_TYPES, Case


class Terminal(NamedTuple):
    element: str
    side: int
    """Position in the element's `terminals`."""


def terminals_on(case: Case, buses: Iterable[str]) -> dict[str, list[Terminal]]:
    found: dict[str, list[Terminal]] = {bus: [] for bus in buses}
    for row_type in ELEMENT_TYPES if found else ():
        table = case[row_type]
        for side, column in enumerate(row_type.terminals):
            for device in compress(table, map(found.__contains__, table.cells(column))):
                found[getattr(device, column)].append(Terminal(device.id, side))
    return found


def reached(case: Case, start: Iterable[str], passes: Callable[[Element], bool]) -> set[str]:
    """The buses reached from `start` through the devices and buses that `passes` accepts."""
    neighbours = defaultdict(list)
    for device in case.devices():
        if len(device.terminals) == 2 and passes(device):
            one, other = device.buses
            neighbours[one].append(other)
            neighbours[other].append(one)
    found: set[str] = set()
    waiting = list(start)
    while waiting:
        bus = case[Bus].get(waiting.pop())
        if bus and bus.id not in found and passes(bus):
            found.add(bus.id)
            waiting += neighbours[bus.id]
    return found


def fed_buses(case: Case) -> set[str]:
    """The buses that a source can feed, with every switch closed."""
    sources = (source.bus for source in case[Generator] if source.in_service)
    return reached(case, sources, lambda element: element.in_service)


def voltage_kv(case: Case, element: Element) -> float | None:
    """Its nominal voltage; for a transformer, the higher one."""
    buses = [element] if isinstance(element, Bus) else map(case[Bus].get, element.buses)
    return max((bus.kv for bus in buses if bus and bus.kv), default=None)


def live_buses(case: Case) -> set[str]:
    """The buses that have supply with the switches as they normally stand."""
    sources = (source.bus for source in case[Generator] if source.in_service)
    return reached(case, sources, _conducts)


def wiring_of(element: Element | None) -> object:
    """All of an element that decides what is live."""
    return element and (element.buses, _conducts(element))


def _conducts(element: Element) -> bool:
    return element.in_service and not (isinstance(element, Switch) and element.normally_open)
