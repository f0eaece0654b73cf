"""What a short circuit takes out, and what is then isolated for the work."""

from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from functools import cached_property
from typing import NamedTuple

from relengine.model.elements import Branch, Bus
from relengine.topology.masks import mark, rows_in
from relengine.topology.scheme import ALWAYS, Masks, Scheme, spread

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
        zone = faults | spread(scheme.around, spreading, passable, scheme.rank)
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

        Up to two breakers stick. One counts only where what lies beyond it could still be live.
        """
        breakers = self._with_live_sides(zones, stuck_probability.keys())
        wider = {zone | self.zone(breaker) for zone in zones for breaker in breakers[zone]}
        breakers |= self._with_live_sides(wider, stuck_probability.keys())

        def ways(dead: Zone, stuck: tuple[int, ...], opened: set[int]) -> Iterator[Clearing]:
            all_open = 1.0
            for breaker in sorted(breakers[dead] - opened):
                sticks = stuck_probability[breaker]
                further = [Clearing((*stuck, breaker), 1.0)]
                if not stuck:
                    further = list(ways(dead | self.zone(breaker), (breaker,), opened))
                for way in further:
                    yield Clearing(way.stuck, all_open * sticks * way.chance)
                all_open *= 1 - sticks
                opened = opened | {breaker}
            yield Clearing(stuck, all_open)

        return {zone: list(ways(zone, (), set())) for zone in zones}

    def _with_live_sides(self, zones: Collection[Zone], breakers: Set[int]) -> dict[Zone, set[int]]:
        """Of these breakers, those on each zone's border whose far side could still be live."""
        if not breakers:
            return {zone: set() for zone in zones}
        scheme = self.scheme
        out: dict[int, int] = {}
        for bit, zone in enumerate(zones):
            mark(out, zone, 1 << bit)
        all_closed = scheme.passable(out, dict.fromkeys(scheme.ties, ALWAYS))
        live = scheme.supplied(all_closed, (1 << len(zones)) - 1)
        found: list[set[int]] = [set() for _ in zones]
        for breaker in breakers:
            one, other = scheme.around[breaker]
            faces = out.get(one, 0) & live.get(other, 0) | out.get(other, 0) & live.get(one, 0)
            for bit in rows_in(faces & ~out.get(breaker, 0)):
                found[bit].add(breaker)
        return dict(zip(zones, found, strict=True))


def isolated_with(
    out: Collection[str], worked_on: Collection[str], plain: Protection, both_sides: Protection
) -> frozenset[str]:
    """These, and all up to their nearest switches. Work on a disconnector needs both sides dead."""
    scheme = plain.scheme
    found = {*out, *worked_on}
    for ids, protection in ((out, plain), (worked_on, both_sides)):
        found.update(*map(scheme.names, map(protection.isolation, scheme.vertices(ids))))
    return frozenset(found)
