"""What a short circuit takes out, and what is then isolated for the work."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from relengine.model.elements import Branch, Bus
from relengine.topology.scheme import ALWAYS, Masks, Scheme, spread

MOST_STUCK = 2
Zone = frozenset[int]


class Clearing(NamedTuple):
    """One way in which a fault is cleared."""

    stuck: tuple[int, ...]
    chance: float


class Protection:
    """`with_both_sides`: work on a disconnector takes out what is on either side of it."""

    def __init__(self, scheme: Scheme, with_both_sides: bool = False) -> None:
        self.scheme = scheme
        self._with_both_sides = with_both_sides
        self._stops = scheme.breakers | scheme.bare
        self._zones: dict[int, Zone] = {}
        self._sections: dict[int, Zone] = {}

    def _passable(self, stops: Collection[int]) -> list[int]:
        return [0 if vertex in stops else ALWAYS for vertex in range(len(self.scheme.parts))]

    @cached_property
    def _within_zone(self) -> list[int]:
        return self._passable(self._stops | self.scheme.open)

    @cached_property
    def _within_section(self) -> list[int]:
        return self._passable(self.scheme.switches.keys() | self.scheme.bare)

    def tripped(self, shorted: Masks, stuck: Masks, out: Masks, moved: Masks) -> dict[int, int]:
        """A fault spreads up to the breakers and fuses that open, and to what is open or out."""
        scheme = self.scheme
        if not shorted:
            return {}
        conducts = scheme.passable(out, moved)
        passable = self._within_zone.copy()
        for vertex in (*out, *moved, *stuck):
            passes = stuck.get(vertex, 0) if vertex in self._stops else ALWAYS
            passable[vertex] = conducts[vertex] & passes
        faults = {vertex: mask & ~out.get(vertex, 0) for vertex, mask in shorted.items()}
        spreading = {vertex: mask for vertex, mask in faults.items() if vertex not in scheme.bare}
        zone = faults | spread(scheme.around, spreading, passable)
        # The drawn switch is the bay's own, so nothing else parts it from a bare bus.
        for switch in (faults.keys() | stuck.keys()) & scheme.switches.keys():
            mask = zone.get(switch, 0) if switch in scheme.breakers else faults[switch]
            for bus in scheme.bare.intersection(scheme.around[switch]):
                zone[bus] = zone.get(bus, 0) | mask
        return zone

    def _bounded(self, vertex: int, passable: Sequence[int], known: dict[int, Zone]) -> Zone:
        if not passable[vertex]:
            return frozenset([vertex])
        if vertex not in known:
            members = frozenset(spread(self.scheme.around, {vertex: 1}, passable))
            known.update(dict.fromkeys(members, members))
        return known[vertex]

    def zone(self, vertex: int) -> Zone:
        """With the switches as they normally stand. A breaker's or a tie's is both its sides."""
        scheme = self.scheme
        if vertex in scheme.switches:
            sides = {self.zone(bus) for bus in scheme.around[vertex]}
            if len(sides) == 1 and vertex in (side := min(sides)):
                return side
            return frozenset([vertex]).union(*sides)
        return self._bounded(vertex, self._within_zone, self._zones)

    def isolation(self, vertex: int) -> Zone:
        """All that is out during work on it: for a bus or branch, up to the nearest switches."""
        scheme = self.scheme
        if isinstance(scheme.parts[vertex], Bus | Branch):
            return self._bounded(vertex, self._within_section, self._sections)
        if self._with_both_sides and vertex in scheme.switches and vertex not in scheme.breakers:
            return frozenset([vertex]).union(*map(self.isolation, scheme.around[vertex]))
        return frozenset([vertex])

    def clearings(
        self, zones: Collection[Zone], stuck_probability: Mapping[int, float]
    ) -> dict[Zone, list[Clearing]]:
        """For a fault in each of these, the ways that exclude one another, the usual one last.

        A breaker counts only where what lies beyond it could still be live.
        """
        scheme = self.scheme
        out: dict[int, int] = {}
        for bit, zone in enumerate(zones):
            for vertex in zone:
                out[vertex] = out.get(vertex, 0) | 1 << bit
        all_closed = scheme.passable(out, dict.fromkeys(scheme.ties, ALWAYS))
        live = scheme.supplied(all_closed, (1 << len(zones)) - 1)
        borders: dict[Zone, set[int]] = {}

        def ways(
            bit: int, dead: Zone, stuck: tuple[int, ...], opened: frozenset[int]
        ) -> Iterator[Clearing]:
            all_open = 1.0
            if len(stuck) < MOST_STUCK:
                if dead not in borders:
                    borders[dead] = scheme.beside(dead) & stuck_probability.keys()
                for breaker in sorted(borders[dead] - opened):
                    beyond = (bus for bus in scheme.around[breaker] if bus not in dead)
                    if any(live.get(bus, 0) >> bit & 1 for bus in beyond):
                        sticks = stuck_probability[breaker]
                        wider = ways(bit, dead | self.zone(breaker), (*stuck, breaker), opened)
                        for way in wider:
                            yield Clearing(way.stuck, all_open * sticks * way.chance)
                        all_open *= 1 - sticks
                        opened |= {breaker}
            yield Clearing(stuck, all_open)

        return {zone: list(ways(bit, zone, (), frozenset())) for bit, zone in enumerate(zones)}
