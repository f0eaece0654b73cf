"""Who is joined to whom."""

from collections import defaultdict, deque
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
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
    if not found:
        return found
    for row_type in ELEMENT_TYPES:
        table = case[row_type]
        for side, column in enumerate(row_type.terminals):
            for device in compress(table, map(found.__contains__, table.cells(column))):
                found[getattr(device, column)].append(Terminal(device.id, side))
    return found


def with_companions(case: Case, keys: Iterable[str]) -> set[str]:
    """A three-winding transformer's star bus and windings go everywhere together."""
    found = set(keys)
    elements = filter(None, map(case.find, found))
    buses = {bus for e in elements for bus in (e.buses if e.category == "transformer" else [e.id])}
    stars = [bus.id for bus in map(case[Bus].get, buses) if bus and bus.star]
    return found.union(stars, (t.element for on in terminals_on(case, stars).values() for t in on))


def star_of(case: Case, element: Element) -> Bus | None:
    """The star bus, if this is a winding of a three-winding transformer."""
    if element.category != "transformer":
        return None
    return next((bus for bus in map(case[Bus].get, element.buses) if bus and bus.star), None)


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
    buses = case[Bus]
    while waiting:
        bus = None if (name := waiting.pop()) in found else buses.get(name)
        if bus and passes(bus):
            found.add(bus.id)
            waiting += neighbours[bus.id]
    return found


def fed_buses(case: Case) -> set[str]:
    """The buses that a source can feed, with every switch closed."""
    sources = (source.bus for source in case[Generator] if source.in_service)
    return reached(case, sources, lambda element: element.in_service)


def voltage_kv(case: Case, element: Element) -> float | None:
    """Its nominal voltage; for a transformer, the higher one."""
    if isinstance(element, Bus) and element.star:
        windings = (case.element(t.element) for t in terminals_on(case, [element.id])[element.id])
        return max(filter(None, (voltage_kv(case, winding) for winding in windings)), default=None)
    buses = [element] if isinstance(element, Bus) else map(case[Bus].get, element.buses)
    return max((bus.kv for bus in buses if bus and bus.kv), default=None)


def changes_of_supply(
    case: Case,
    attached: Mapping[str, Collection[Terminal]],
    live: Collection[str],
    around: Iterable[str],
) -> dict[str, bool]:
    """The buses that gain or lose supply through an edit at the buses `around`.

    Each search ends at the first source, so an edit in a large network stays local.
    """

    def onward(bus: str) -> Iterator[str | None]:
        """Its neighbours, with the switches as they normally stand; None for a source."""
        for device in filter(_conducts, (case.element(t.element) for t in attached.get(bus, ()))):
            if isinstance(device, Generator):
                yield None
            yield from (b for b in device.buses if b != bus and case[Bus].row(b).in_service)

    known: dict[str, bool] = {}
    for start in (bus for bus in around if bus not in known):
        row = case[Bus].get(start)
        found = {start: None}
        is_fed = False
        waiting = deque([start] if row and row.in_service else ())
        while waiting and not is_fed:
            for other in onward(waiting.popleft()):
                is_fed |= other is None or known.get(other, False)
                if other and other not in found:
                    found[other] = None
                    waiting.append(other)
        known.update(dict.fromkeys(found, is_fed))
        waking = [bus for bus in found if is_fed and bus not in live]
        while waking:
            dead = [b for b in onward(waking.pop()) if b and b not in live and b not in known]
            known.update(dict.fromkeys(dead, True))
            waking += dead
    return {bus: is_fed for bus, is_fed in known.items() if is_fed != (bus in live)}


def wiring_of(element: Element | None) -> object:
    """All of an element that decides what is live."""
    return element and (element.buses, _conducts(element))


def _conducts(element: Element) -> bool:
    return element.in_service and not (isinstance(element, Switch) and element.normally_open)
