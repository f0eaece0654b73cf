"""When a disconnector may move, and which breakers must move first so that it may."""

from collections.abc import Iterable, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from relengine.model.demand import demand_mw
from relengine.model.elements import Branch
from relengine.topology.scheme import ALWAYS, spread
from relengine.topology.work_area import WorkScheme

Opened = frozenset[int]
"""A state: the switches that stand open."""
_MOST_TO_DE_ENERGIZE = 2
"""The breakers of one circuit's end. More are not opened only to spare a no-load current."""
_HOLD_AN_ISLAND = "infeed", "unit", "storage"
"""Wind, sun and a load that exports can feed the work, but keep no load supplied on their own."""


class Duty(IntEnum):
    """The current that a disconnector would make or break."""

    NONE = 0
    NO_LOAD = 1
    """That of an unloaded line or transformer."""
    LOAD = 2


class Cost(NamedTuple):
    """Of the state in which a disconnector moves. The least is best."""

    interrupted_mw: float
    interrupted_loads: int
    duty: Duty
    opened_breakers: int
    operations: int


class Interlocks:
    def __init__(self, yard: WorkScheme, gone: frozenset[int]) -> None:
        """`gone` is what is out already."""
        self._yard = yard
        self._scheme = scheme = yard.scheme
        self._gone = gone
        self._sources = frozenset(scheme.sources)
        holding = (v for v in scheme.sources if scheme.parts[v].category in _HOLD_AN_ISLAND)
        self.holding = list(holding) or scheme.sources
        self._branches = {v for v, part in enumerate(scheme.parts) if isinstance(part, Branch)}
        self._dark: dict[Opened, frozenset[int]] = {}

    def dark(self, opened: Opened) -> frozenset[int]:
        """The loads without supply, by their place in the scheme's list."""
        if opened not in self._dark:
            live = self._reached(self.holding, opened)
            buses = enumerate(self._scheme.load_buses)
            self._dark[opened] = frozenset(at for at, bus in buses if bus not in live)
        return self._dark[opened]

    def _reached(self, starts: Iterable[int], blocked: Iterable[int]) -> set[int]:
        passable = [1] * len(self._scheme.parts)
        for vertex in (*blocked, *self._gone):
            passable[vertex] = 0
        return set(spread(self._scheme.around, {v: passable[v] for v in starts}, passable))

    def is_bridged(self, switch: int, opened: Opened) -> bool:
        """It has a closed parallel path of switches."""
        one, other = self._scheme.around[switch]
        return other in self._reached([one], (switch, *opened, *self._branches))

    def couplers(self, switch: int, opened: Opened) -> list[int]:
        """The breakers without which a bridged disconnector would have no parallel path."""
        scheme = self._scheme
        one, other = scheme.around[switch]
        yard = self._reached([one], (switch, *opened, *self._branches))
        bits = {v: 1 << at for at, v in enumerate(sorted(yard & scheme.breakers))}
        passable = [~bits.get(v, 0) if v in yard else 0 for v in range(len(scheme.parts))]
        bridged = spread(scheme.around, {one: ALWAYS}, passable)[other]
        return [breaker for breaker, bit in bits.items() if not bridged & bit]

    def duty(self, switch: int, opened: Opened) -> Duty:
        if self.is_bridged(switch, opened):
            return Duty.NONE
        sides = [self._reached([bus], (switch, *opened)) for bus in self._scheme.around[switch]]
        unfed = [side for side in sides if side.isdisjoint(self._sources)]
        if len(unfed) == len(sides):
            return Duty.NONE
        if not unfed or not unfed[0].isdisjoint(self._yard.burdens):
            return Duty.LOAD
        return Duty.NONE if unfed[0].isdisjoint(self._branches) else Duty.NO_LOAD

    def prepared(
        self, switch: int, opened: Opened, spares: Sequence[frozenset[int]], excused: frozenset[int]
    ) -> tuple[Cost, Opened]:
        """The best state near `opened` in which this disconnector may move.

        `spares` are the ties that may be closed meanwhile, each a breaker with its disconnectors.
        The loads that are `excused` cost nothing.
        """
        scheme = self._scheme

        def cost(state: Opened) -> Cost | None:
            if (duty := self.duty(switch, state)) == Duty.LOAD:
                return None
            lost = self.dark(state | {switch}) - excused
            lost_mw = round(sum(abs(demand_mw(scheme.loads[at])) for at in lost), 6)
            count = len(state - opened)
            if count > _MOST_TO_DE_ENERGIZE:
                duty = Duty.NO_LOAD
            return Cost(lost_mw, len(lost), duty, count, len(state ^ opened))

        def pruned(state: Opened) -> Iterator[tuple[Cost, Opened]]:
            """Without the operations that gain nothing."""
            if (least := cost(state)) is None:
                return
            closed = [tie for tie in reversed(spares) if state.isdisjoint(tie)]
            for undone in (*(frozenset([v]) for v in sorted(state - opened)), *closed):
                if (lesser := cost(state ^ undone)) is not None and lesser < least:
                    least = lesser
                    state ^= undone
            yield least, state

        found = list(pruned(opened))
        if found and not any(found[0][0]):
            return found[0]
        coupled = opened.difference(*spares)
        found += pruned(coupled)
        for cut in self._cuts(switch, opened):
            found += pruned(opened | cut)
        if spares and min(each for each, _ in found).interrupted_loads:
            for cut in self._cuts(switch, coupled):
                found += pruned(opened.difference(*(t for t in spares if not t & cut)) | cut)
        return min(found, key=lambda each: each[0])

    def _cuts(self, switch: int, opened: Opened) -> list[set[int]]:
        """The nearest breakers around one side, around the other, and around both.

        Every source has a breaker, so the last always leaves the disconnector dead.
        """
        scheme = self._scheme
        stops = (switch, *opened, *scheme.breakers)
        one, other = (
            (scheme.beside(self._reached([bus], stops)) & scheme.breakers) - opened
            for bus in scheme.around[switch]
        )
        return [one, other, one | other]
