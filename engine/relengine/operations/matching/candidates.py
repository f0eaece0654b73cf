"""The scheme's components, each with all that a dispatcher may call it by."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from relengine.model.elements import THREE_WINDING, Bus, Component, Switch
from relengine.model.project import Case
from relengine.model.topology import star_of, voltage_kv
from relengine.operations.matching.terms import NameTerms, kind_words, terms_of
from relengine.operations.selection import class_of
from relengine.words import natural_order
from relresources.messages import joined

_KINDS = {
    "dc": "line",
    THREE_WINDING: "transformer",
    "infeed": "unit",
    "wind": "unit",
    "solar": "unit",
}


@dataclass(frozen=True)
class Candidate:
    id: str
    kind: str
    kv: frozenset[float]
    own: NameTerms
    """Of its name; or of its id, if it has no name."""
    of_id: NameTerms
    ends: tuple[NameTerms, ...]
    """Of the station at each end; or of the bus, where that has no station."""
    nearby_words: frozenset[str]
    """Of the buses one switch beyond its ends, and of its bay."""
    nearby_numbers: frozenset[str]
    turn: str
    """1, 2... among those of its kind between the same ends."""

    @property
    def numbers(self) -> frozenset[str]:
        """All that its name in a log may hold."""
        of_ends = (end.numbers for end in self.ends)
        return self.own.numbers.union(
            self.of_id.numbers, self.nearby_numbers, [self.turn], *of_ends
        )

    @cached_property
    def words(self) -> frozenset[str]:
        of_ends = (end.words.difference(kind_words()) for end in self.ends)
        return self.own.words.union(self.of_id.words, self.nearby_words, *of_ends)


def loggable(case: Case) -> list[Component]:
    """What a log may name: no mere joint, and no winding apart from its transformer."""
    found = (c for c in case.components() if not _is_joint(c) and not star_of(case, c))
    return sorted(found, key=lambda component: natural_order(component.id))


def element_labels(case: Case) -> dict[str, str]:
    """For a list to pick from: each id with its name, its class and its stations."""
    labels = {}
    for component in loggable(case):
        stations = dict.fromkeys(bus.station for bus in _buses_of(case, component) if bus.station)
        parts = component.id, component.name, class_of(case, component), joined(stations, " – ")
        labels[component.id] = joined(parts, " · ")
    return labels


def candidates_of(case: Case) -> Iterator[Candidate]:
    beyond: dict[str, list[str]] = defaultdict(list)
    for switch in case[Switch]:
        beyond[switch.from_bus].append(switch.to_bus)
        beyond[switch.to_bus].append(switch.from_bus)
    turns: Counter[object] = Counter()
    for component in loggable(case):
        buses = _buses_of(case, component)
        places = dict.fromkeys(bus.station or bus.title for bus in buses)
        kind = _KINDS.get(component.category, component.category)
        turns[kind, frozenset(places)] += 1
        nearby = [terms_of(component.bay)] if isinstance(component, Switch) else []
        if kind in ("line", "cable"):
            far_buses = (case[Bus].row(far) for bus in buses for far in beyond[bus.id])
            nearby += [terms_of(bus.name) for bus in far_buses]
        yield Candidate(
            id=component.id,
            kind=kind,
            kv=frozenset(filter(None, [voltage_kv(case, component), *(bus.kv for bus in buses)])),
            own=terms_of(component.title),
            of_id=terms_of(component.id),
            ends=tuple(map(terms_of, places)),
            nearby_words=frozenset().union(*(terms.words for terms in nearby)),
            nearby_numbers=frozenset().union(*(t.numbers for t in nearby if not t.kind)),
            turn=str(turns[kind, frozenset(places)]),
        )


def _buses_of(case: Case, component: Component) -> list[Bus]:
    if isinstance(component, Bus):
        return [component]
    return [case[Bus].row(bus) for bus in component.buses]


def _is_joint(component: Component) -> bool:
    """A bus with no outage data, unless its name calls it a busbar."""
    if not isinstance(component, Bus) or component.star:
        return False
    has_data = component.type or component.failure_rate or component.forced_outage_rate
    return not (has_data or terms_of(component.title).kind == "busbar")
