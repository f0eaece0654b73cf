"""The reliability diagram: nodes that breakers bound, and the causes that take them out."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from relengine.grid.network import ROOT, Network
from relengine.grid.protection import Zones
from relengine.grid.rates import Rates
from relengine.model.elements import Branch, Bus


class Way(IntEnum):
    """The paper's five ways to lose a node."""

    OWN = 0
    ITS_BREAKER = 1
    NEIGHBOUR = 2
    FAR_BREAKER = 3
    SECOND_NEIGHBOUR = 4


class Cause(NamedTuple):
    way: Way
    rate: float
    switching_h: float
    out: frozenset[int]
    """Parts."""
    anyway: frozenset[int] = frozenset()
    """Those that are out even if its last breaker does not stick."""
    repaired: int | None = None
    """The part that stays out."""
    repair_h: float = 0.0


@dataclass(frozen=True)
class Part:
    """A node, a closed breaker, or a source."""

    name: str
    kind: str
    vertices: tuple[int, ...]
    failing: tuple[str, ...]
    """The ids to show for it."""


class Diagram:
    def __init__(self, network: Network, rates: Rates) -> None:
        self.network, self.rates, self._zones = network, rates, (zones := Zones(network))
        sources = set(network.around[ROOT])
        groups = [sorted(zone.members - sources) for zone in zones.all]
        singles = sorted(sources | (network.breakers - zones.ties))
        self.parts = [self._part(each, "node") for each in groups if each]
        self.parts += [self._part([v], "source" if v in sources else "breaker") for v in singles]
        self.part_of = {v: at for at, part in enumerate(self.parts) for v in part.vertices}
        self._node_of = {at: self.part_of[each[0]] for at, each in enumerate(groups) if each}

    def _part(self, vertices: list[int], kind: str) -> Part:
        parts, rates = self.network.parts, self.rates

        def telling(v: int) -> tuple[bool, bool, float, bool, str]:
            part = parts[v]
            is_bar = isinstance(part, Bus) and (
                rates.failure_rate[v] > 0 or v in self.network.loads_at
            )
            return (
                not isinstance(part, Branch),
                not is_bar,
                -rates.failure_rate[v],
                not part.name,
                part.id,
            )

        in_turn = sorted(vertices, key=telling)
        failing = [v for v in in_turn if rates.failure_rate[v] or rates.maintenance_rate[v]]
        ids = tuple(parts[v].id for v in failing or in_turn[:1])
        first, name = in_turn[0], parts[in_turn[0]].id
        if first in self.network.loads_at and not (rates.failure_rate[first] or parts[first].name):
            # A mere point has no label on the diagram, but its load has.
            name = self.network.loads[self.network.loads_at[first][0]].id
        return Part(name, kind, tuple(vertices), ids)

    def causes(self) -> Iterator[Cause]:
        """Up to two breakers, faulted or stuck in cascade."""
        rates, zones = self.rates, self._zones
        for at, part in enumerate(self.parts):
            own = list(part.vertices)
            by_vertex = (rates.passive_rate if part.kind == "breaker" else rates.failure_rate)[own]
            if rate := float(by_vertex.sum()):
                repair_h = float(by_vertex @ rates.repair_h[own]) / rate
                yield Cause(
                    Way.OWN, rate, repair_h, frozenset([at]), repaired=at, repair_h=repair_h
                )
            if part.kind == "node" and (rate := float(rates.active_rate[own].sum())):
                switching_h = float(rates.active_rate[own] @ rates.switching_h[own]) / rate
                struck = frozenset([zones.of[own[0]]])
                yield from self._spreading(
                    struck, struck, rate, switching_h, (Way.NEIGHBOUR, Way.SECOND_NEIGHBOUR)
                )
        for vertex in sorted(zones.stops):
            if rate := float(rates.active_rate[vertex]):
                struck, switching_h = zones.struck_by(vertex), float(rates.switching_h[vertex])
                itself = self.part_of.get(vertex)
                out = self._nodes(struck) | ({itself} if itself is not None else set())
                yield Cause(
                    Way.ITS_BREAKER,
                    rate,
                    switching_h,
                    out,
                    frozenset(),
                    itself,
                    float(rates.repair_h[vertex]),
                )
                yield from self._spreading(struck, struck, rate, switching_h, (Way.FAR_BREAKER,))

    def _spreading(
        self,
        front: frozenset[int],
        struck: frozenset[int],
        rate: float,
        switching_h: float,
        ways: tuple[Way, ...],
    ) -> Iterator[Cause]:
        links = (link for zone in sorted(front) for link in self._zones.links[zone])
        for breaker, beyond in links if ways else ():
            if beyond not in struck and (
                stuck := rate * float(self.rates.stuck_probability[breaker])
            ):
                wider = struck | {beyond}
                yield Cause(ways[0], stuck, switching_h, self._nodes(wider), self._nodes(struck))
                yield from self._spreading(frozenset([beyond]), wider, stuck, switching_h, ways[1:])

    def _nodes(self, zones: frozenset[int]) -> frozenset[int]:
        return frozenset(self._node_of[zone] for zone in zones)
