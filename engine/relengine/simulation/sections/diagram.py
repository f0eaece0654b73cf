"""The reliability diagram: nodes that breakers bound, and the causes that take them out."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

from relengine.model.elements import Branch, Bus, Generator
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.topology.protection import Protection
from relengine.topology.rates import Rates
from relengine.topology.scheme import Scheme
from relresources.messages import Message, joined

NODE = "node"
BREAKER = "breaker"
SOURCE = "source"
COMMON_MODE = "common mode"


class Way(IntEnum):
    """The paper's five ways to lose a node."""

    OWN = 0
    ITS_BREAKER = 1
    NEIGHBOUR = 2
    FAR_BREAKER = 3
    SECOND_NEIGHBOUR = 4


class OutageCause(NamedTuple):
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
    """A node, a closed breaker or a source; or a common mode, with all the parts that it takes."""

    name: str
    kind: str
    vertices: tuple[int, ...]
    failing: tuple[str, ...]
    """The ids to show for it."""


class Diagram:
    """Of all that a source reaches with every switch closed."""

    def __init__(self, case: Case, scheme: Scheme) -> None:
        self.scheme = scheme
        self.rates = [Rates.of(case, part, scheme.has_switchgear) for part in scheme.parts]
        self._load_at = dict(zip(scheme.load_buses[::-1], scheme.loads[::-1], strict=True))
        self._live = scheme.live(())
        self.parts: list[Part] = []
        self.part_of: dict[int, int] = {}
        protection = Protection(scheme)
        sources = {v for v in self._live if isinstance(scheme.parts[v], Generator)}
        for vertex in sorted(self._live):
            if vertex not in self.part_of and isinstance(scheme.parts[vertex], Bus | Branch):
                self._add(NODE, protection.zone(vertex) - sources)
        for vertex in sorted(self._live - scheme.open - self.part_of.keys()):
            kind = SOURCE if vertex in sources else BREAKER if vertex in scheme.breakers else NODE
            self._add(kind, [vertex])
        self.modes: dict[int, CommonMode] = {}
        for mode in sorted(case[CommonMode], key=lambda mode: mode.id):
            struck = {self.part_of[v] for v in scheme.vertices(mode.elements) if v in self.part_of}
            if mode.failure_rate and (parts := [self.parts[at] for at in sorted(struck)]):
                self.modes[len(self.parts)] = mode
                name = Message(
                    "{mode} ({names})",
                    mode=mode.id,
                    names=joined((part.name for part in parts), " + "),
                )
                vertices = tuple(vertex for part in parts for vertex in part.vertices)
                failing = tuple(each for part in parts for each in part.failing)
                self.parts.append(Part(name, COMMON_MODE, vertices, failing))

    def _add(self, kind: str, vertices: Iterable[int]) -> None:
        parts = self.scheme.parts
        rates = self.rates

        def telling(v: int) -> tuple[bool, bool, float, bool, str]:
            part = parts[v]
            is_bar = isinstance(part, Bus) and (rates[v].failure_rate > 0 or v in self._load_at)
            is_branch = isinstance(part, Branch)
            return not is_branch, not is_bar, -rates[v].failure_rate, not part.name, part.id

        in_turn = sorted(vertices, key=telling)
        failing = [v for v in in_turn if rates[v].failure_rate or rates[v].maintenance_rate]
        ids = tuple(parts[v].id for v in failing or in_turn[:1])
        first = in_turn[0]
        name = parts[first].id
        if first in self._load_at and not (rates[first].failure_rate or parts[first].name):
            # A mere point has no label on the diagram, but its load has.
            name = self._load_at[first].id
        self.part_of |= dict.fromkeys(in_turn, len(self.parts))
        self.parts.append(Part(name, kind, tuple(sorted(in_turn)), ids))

    def degree(self, parts: Iterable[int]) -> int:
        """A common mode counts as two."""
        return sum(2 if part in self.modes else 1 for part in parts)

    def limit_mw(self, vertex: int) -> float:
        part = self.scheme.parts[vertex]
        limit = getattr(part, "capacity_mw" if isinstance(part, Generator) else "rating_mw", None)
        return math.inf if limit is None else float(limit)

    def maintenance(self, part: int) -> tuple[float, float]:
        """Its rate, and its hours a year."""
        own = [] if part in self.modes else [self.rates[v] for v in self.parts[part].vertices]
        rate = math.fsum(each.maintenance_rate for each in own)
        return rate, math.fsum(each.maintenance_rate * each.maintenance_h for each in own)

    def breakers_of(self, part: int) -> list[int]:
        """The closed breakers and fuses beside it, as vertices."""
        scheme = self.scheme
        return sorted((scheme.beside(self.parts[part].vertices) & scheme.breakers) - scheme.open)

    def causes(self) -> Iterator[OutageCause]:
        """Up to two breakers, faulted or stuck in cascade."""
        for at, part in enumerate(self.parts):
            own = [self.rates[vertex] for vertex in part.vertices]
            if mode := self.modes.get(at):
                failures = [(mode.failure_rate or 0.0, mode.repair_h or 0.0)]
            elif part.kind == BREAKER:
                failures = [(r.failure_rate - r.active_failure_rate, r.repair_h) for r in own]
            else:
                failures = [(r.failure_rate, r.repair_h) for r in own]
            itself = frozenset([at])
            rate, repair_h = _pooled(failures)
            if rate:
                yield OutageCause(Way.OWN, rate, repair_h, itself, repaired=at, repair_h=repair_h)
            if part.kind == NODE:
                rate, switching_h = _pooled([(r.active_failure_rate, _switching_h(r)) for r in own])
                ways = Way.NEIGHBOUR, Way.SECOND_NEIGHBOUR
                yield from self._spreading(itself, itself, rate, switching_h, ways)
        for vertex in sorted((self.scheme.breakers | self.scheme.open) & self._live):
            rates = self.rates[vertex]
            if rate := rates.active_failure_rate:
                struck = self._sides(vertex)
                switching_h = _switching_h(rates)
                closed = self.part_of.get(vertex)
                out = struck if closed is None else struck | {closed}
                yield OutageCause(
                    Way.ITS_BREAKER,
                    rate,
                    switching_h,
                    out,
                    repaired=closed,
                    repair_h=rates.repair_h,
                )
                yield from self._spreading(struck, struck, rate, switching_h, (Way.FAR_BREAKER,))

    def _spreading(
        self,
        front: frozenset[int],
        struck: frozenset[int],
        rate: float,
        switching_h: float,
        ways: tuple[Way, ...],
    ) -> Iterator[OutageCause]:
        """`front` are the nodes that the fault has reached last, and `struck` all of them."""
        if not ways:
            return
        for breaker in (breaker for node in sorted(front) for breaker in self.breakers_of(node)):
            beyond = self._sides(breaker) - struck
            if beyond and (stuck := rate * self.rates[breaker].stuck_probability):
                yield OutageCause(ways[0], stuck, switching_h, struck | beyond, struck)
                yield from self._spreading(beyond, struck | beyond, stuck, switching_h, ways[1:])

    def _sides(self, switch: int) -> frozenset[int]:
        return frozenset(self.part_of[bus] for bus in self.scheme.around[switch])


def _switching_h(rates: Rates) -> float:
    return min(rates.switching_h, rates.repair_h)


def _pooled(failures: list[tuple[float, float]]) -> tuple[float, float]:
    """The sum of the rates, and the mean of their durations."""
    total = math.fsum(rate for rate, _ in failures)
    return total, math.fsum(rate * hours for rate, hours in failures) / (total or 1)
