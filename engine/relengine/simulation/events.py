"""What can go wrong in a network: independent events, each either on or off."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from relengine.adequacy.units import Unit
from relengine.flows.grid import Grid
from relengine.grid.network import Network
from relengine.grid.rates import Rates
from relengine.model.elements import Bus, Generator, Switch
from relengine.model.outage_data import HOURS_PER_YEAR, outage_data, unavailability
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.results.figures import figure
from relengine.words import listed

Kind = Literal["unit", "element", "common mode", "trip", "stuck breaker"]
_BARE_FROM, _MOST_STUCK = 3, 2


@dataclass(frozen=True)
class Event:
    kind: Kind
    owner: str
    """The element that failed, or the common mode."""
    takes_out: frozenset[str]
    chance: float
    """The share of the time that it is on."""
    repair_rate: float
    """A year; 0 where it is not known."""
    left_mw: float = 0.0
    """Of a derated unit. With several of its events on, the least holds."""
    stuck: tuple[str, ...] = ()
    """The breakers that do not open."""

    @property
    def failure_rate(self) -> float:
        return self.repair_rate * self.chance / (1 - self.chance) if self.chance < 1 else 0.0

    @property
    def ends_in_repair(self) -> bool:
        """Once the station is switched, its owner's own event takes over."""
        return self.kind in ("trip", "stuck breaker")

    @property
    def title(self) -> str:
        if self.left_mw:
            return f"{self.owner} at {figure(self.left_mw)} MW"
        endings = {"trip": " until switched", "stuck breaker": f" with {listed(self.stuck)} stuck"}
        return self.owner + endings.get(self.kind, "")


def events_of(case: Case, units: Sequence[Unit], out: Collection[str] = ()) -> list[Event]:
    """The units' own come first."""
    own = {}
    for part in case.components():
        data = outage_data(case, part)
        is_there = part.in_service and part.id not in out and not isinstance(part, Generator)
        if is_there and data.unavailability:
            rate = HOURS_PER_YEAR / data.repair_h if data.repair_h else 0.0
            own[part.id] = Event(
                "element", part.id, frozenset([part.id]), data.unavailability, rate
            )
    dependent = [
        _lasting("common mode", mode.id, mode.elements, mode.failure_rate, mode.repair_h)
        for mode in case[CommonMode]
        if mode.failure_rate and mode.repair_h and mode.elements
    ]
    if case[Switch]:
        station = _Station(case, out)
        for name in own.keys() & station.network.number.keys():
            own[name], *more = station.events_of(own[name])
            dependent += more
    others = sorted([*own.values(), *dependent], key=lambda e: (e.kind != "element", e.title))
    return [event for unit in units for event in _of_unit(unit)] + others


def with_perfect_elements(events: Sequence[Event], grid: Grid) -> list[Event]:
    """So that a case with no outage data can still be tried one outage at a time."""
    known = {event.owner for event in events}
    units = [g.id for g in grid.generators if g.capacity_mw]
    branches = [edge.id for edge in grid.edges if not isinstance(edge, Switch)]
    kinds: dict[Kind, list[str]] = {"unit": units, "element": branches}
    more = (
        Event(kind, name, frozenset([name]), 0.0, 0.0)
        for kind, names in kinds.items()
        for name in names
        if name not in known
    )
    return sorted([*events, *more], key=lambda event: event.kind != "unit")


def _of_unit(unit: Unit) -> Iterator[Event]:
    """A state's chance is taken given that no worse state holds, so the events are independent."""
    states, unspent = unit.states, 1.0
    for level_mw, chance in reversed(list(zip(states.levels_mw, states.chances, strict=True))[1:]):
        on = min(chance / unspent, 1.0)
        yield Event("unit", unit.id, frozenset([unit.id]), on, states.repair_rate, level_mw)
        unspent -= chance


def _lasting(kind: Kind, owner: str, ids: Collection[str], rate: float, hours: float) -> Event:
    return Event(kind, owner, frozenset(ids), unavailability(rate, hours), HOURS_PER_YEAR / hours)


class _Station:
    """What a failure takes with it where switchgear is drawn.

    A bare bus is one where three or more lines, units and loads meet with no switch between. It
    stands for a station that is not drawn, so each of them is taken to have its own breaker.
    """

    def __init__(self, case: Case, out: Collection[str]) -> None:
        self.network = network = Network(case, out)
        self._rates = Rates.of(case, network)
        self._bare = {
            vertex
            for vertex, part in network.parts.items()
            if isinstance(part, Bus) and not part.star and self._meeting_at(vertex) >= _BARE_FROM
        }
        self._closed_breakers = network.breakers.difference(network.ties)
        self._protection = self._bare.union(network.breakers, network.ties)
        self._switches = self._bare.union(network.switches)

    def _meeting_at(self, bus: int) -> int:
        network = self.network
        direct = sum(other not in network.switches for other in network.around[bus])
        return direct + len(network.loads_at.get(bus, ()))

    def _zone(self, vertex: int, stops: set[int]) -> set[int]:
        return {vertex} if vertex in self._bare else self.network.spread([vertex], stops)

    def _beside(self, switch: int) -> set[int]:
        sides = (self._zone(bus, self._protection) for bus in self.network.around[switch])
        return {switch}.union(*sides)

    def _clearings(
        self, zone: set[int], stuck: tuple[int, ...], opened: frozenset[int]
    ) -> Iterator[tuple[tuple[int, ...], float, set[int]]]:
        """Each way that a fault is cleared: who sticks, its chance, and what is then dead."""
        border = {other for member in zone for other in self.network.around[member]} - zone
        waiting = (border & self._closed_breakers) - opened if len(stuck) < _MOST_STUCK else ()
        all_open = 1.0
        for breaker in sorted(waiting):
            if sticks := float(self._rates.stuck_probability[breaker]):
                wider = self._clearings(zone | self._beside(breaker), (*stuck, breaker), opened)
                yield from ((who, all_open * sticks * chance, dead) for who, chance, dead in wider)
                all_open, opened = all_open * (1 - sticks), opened | {breaker}
        yield stuck, all_open, zone

    def events_of(self, own: Event) -> list[Event]:
        """Its repair, then its short circuit as the protection clears it or fails to."""
        network, rates = self.network, self._rates
        vertex = network.number[own.owner]
        is_switch = vertex in network.switches
        isolated = {vertex} if is_switch else self._zone(vertex, self._switches)
        own = replace(own, takes_out=frozenset(network.names(isolated)))
        rate, hours = float(rates.active_rate[vertex]), float(rates.switching_h[vertex])
        if not rate * hours:
            return [own]
        zone = self._beside(vertex) if is_switch else self._zone(vertex, self._protection)
        found, switched_rate = [], 0.0
        for stuck, chance, dead in self._clearings(zone, (), frozenset()):
            if dead != isolated and chance:
                kind: Kind = "stuck breaker" if stuck else "trip"
                event = _lasting(kind, own.owner, network.names(dead), rate * chance, hours)
                found.append(replace(event, stuck=network.names(stuck)))
                switched_rate += rate * chance
        # The hours until it is switched are those events', and must not count twice.
        whole_rate = float(rates.failure_rate[vertex])
        repair_h = float(rates.repair_h[vertex]) - hours * switched_rate / whole_rate
        left_h = max(repair_h, 1e-3 * hours)
        return [_lasting("element", own.owner, own.takes_out, whole_rate, left_h), *found]
