"""The network as stations joined by links. Where buses name no station, theirs are found."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, count, takewhile
from operator import is_not
from typing import Any, NamedTuple

from relengine.model.elements import LINKING_KINDS, Branch, Bus, Element, Switch
from relengine.model.project import Case
from relengine.words import natural_order

_MOST_NUMBERS = 4


_STATE = "in_service", "normally_open"


class StationLink(NamedTuple):
    """A branch or a switch between two stations."""

    element: Element
    ends: tuple[str, str]
    kv: float | None


@dataclass(frozen=True)
class StationGraph:
    buses: dict[str, list[Bus]]
    """Of each station, the highest voltage first."""
    station_of: dict[str, str]
    """By bus."""
    links: list[StationLink]
    derived: dict[Any, Any] = field(default_factory=dict, compare=False, repr=False)
    """What was slow to work out from it, and holds whatever is out or open."""

    @cached_property
    def corridors(self) -> dict[tuple[str, str], list[StationLink]]:
        """The links between each two stations."""
        found = defaultdict(list)
        for link in self.links:
            found[min(link.ends), max(link.ends)].append(link)
        return dict(found)

    def stations_at(self, element: Element) -> set[str]:
        return {self.station_of[bus] for bus in element.buses or [element.id]}


_LATEST: deque[tuple[Case, StationGraph]] = deque(maxlen=1)


def station_graph(case: Case) -> StationGraph:
    """It is kept for as long as the three tables that it is made from."""
    branches, switches, graph = case[Bus].derived.get(StationGraph, (None, None, None))
    if branches is not case[Branch] or switches is not case[Switch]:
        graph = next((_switched(case, *each) for each in list(_LATEST)), None)
        graph = graph or _station_graph(case)
        case[Bus].derived[StationGraph] = case[Branch], case[Switch], graph
        _LATEST.append((Case([case[Bus], case[Branch], case[Switch]]), graph))
    assert isinstance(graph, StationGraph)
    return graph


def _switched(case: Case, old: Case, graph: StationGraph) -> StationGraph | None:
    """The graph of `old` with the rows of `case`, if they only differ in what is out or open."""
    changed: dict[str, Any] = {}
    for name in ("buses", "branches", "switches"):
        before = old.table(name)
        after = case.table(name)
        if len(before) != len(after):
            return None
        for at in compress(count(), map(is_not, before, after)):
            state = {c: after.cell(at, c) for c in _STATE if c in after.spec.by_name}
            if replace(before[at], **state) != after[at]:
                return None
            changed[after[at].id] = after[at]
    stations = {graph.station_of[key] for key in changed.keys() & graph.station_of.keys()}
    buses = {name: [changed.get(bus.id, bus) for bus in graph.buses[name]] for name in stations}
    links = [
        link._replace(element=changed[link.element.id]) if link.element.id in changed else link
        for link in graph.links
    ]
    return StationGraph(graph.buses | buses, graph.station_of, links, graph.derived)


def _station_graph(case: Case) -> StationGraph:
    buses: dict[str, list[Bus]] = {}
    for bus in (bus for bus in case[Bus] if bus.station):
        buses.setdefault(bus.station, []).append(bus)
    found = [sorted(group, key=_standing) for group in _unnamed_groups(case)]
    names = [_name_of(group) for group in found]
    uses = Counter([*buses, *names])
    for name, group in zip(names, found, strict=True):
        while uses[name] > 1 or name in buses:
            name = f"{name} ({group[0].id})"
        buses[name] = group
    buses = {name: sorted(group, key=_standing) for name, group in buses.items()}
    station_of = {bus.id: name for name, group in buses.items() for bus in group}
    links = []
    for device in (*case[Branch], *case[Switch]):
        one, other = (station_of[bus] for bus in device.buses)
        if one != other:
            kv = max(case[Bus].row(bus).kv or 0 for bus in device.buses)
            links.append(StationLink(device, (one, other), kv or None))
    return StationGraph(buses, station_of, links)


def _standing(bus: Bus) -> tuple[bool, float]:
    return bus.star, -(bus.kv or 0)


def _unnamed_groups(case: Case) -> Iterator[list[Bus]]:
    """Buses joined by switches and transformers stand in one station."""
    left = {bus.id: bus for bus in case[Bus] if not bus.station}
    neighbours = defaultdict(list)
    for device in (*case[Branch], *case[Switch]):
        if device.category not in LINKING_KINDS:
            one, other = device.buses
            neighbours[one].append(other)
            neighbours[other].append(one)
    for start in list(left):
        group = [left.pop(start)] if start in left else []
        for bus in group:  # It grows as it is walked.
            group.extend(left.pop(other) for other in neighbours[bus.id] if other in left)
        if group:
            yield group


def _name_of(group: list[Bus]) -> str:
    """The title of its highest bus, less the words that only tell that from its fellows.

    Buses that are only numbered are all named: `Bus 9, 10, 11, 12`.
    """
    names = [bus.name.split() for bus in group if bus.name and not bus.star]
    names = [words for words in names if words[:1] == names[0][:1]]
    alike = takewhile(lambda words: len(set(words)) == 1, zip(*names, strict=False))
    shared = " ".join(words[0] for words in alike)
    is_own = shared and shared.casefold() not in ("bus", "busbar")
    title = " ".join(group[0].title.split())
    numbers = sorted((w[1] for w in names if len(w) == 2 and w[1].isdecimal()), key=natural_order)
    if not is_own and len(numbers) == len(names) > 1:
        more = ", …" if numbers[_MOST_NUMBERS:] else ""
        return f"{shared} {', '.join(numbers[:_MOST_NUMBERS])}{more}"
    return (shared if is_own and len(shared) > 2 else title).replace(";", ",")
