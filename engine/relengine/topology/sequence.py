"""In which order the switches move, from one state of a switchyard to another."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from relengine.model.elements import Bus, Generator, Storage
from relengine.topology.interlocks import Cost, Duty, Interlocks, Opened
from relengine.topology.work_area import WorkArea, WorkScheme
from relengine.words import natural_order

_NEAREST_TIES = 8
_MOST_RIVALS = 6
"""Of the disconnectors that wait, so many are compared for the next move."""


class Tactic(NamedTuple):
    """The choices that matter where a load must be interrupted."""

    leading: tuple[int, ...] = ()
    """Disconnectors that move before all else."""
    makes_first: bool = True
    """The new paths are made first, even where that interrupts a load."""
    spent: frozenset[str] = frozenset()
    """The loads that are interrupted in any case."""


class SwitchingSequence:
    """The operations from the state `first` to the state `last`.

    Whether a disconnector may move does not hang on its own position, so they are safe in reverse.
    """

    def __init__(
        self,
        yard: WorkScheme,
        interlocks: Interlocks,
        first: Opened,
        last: Opened,
        area: WorkArea,
        gone: WorkArea,
        tactic: Tactic,
    ) -> None:
        """`gone` is what is out already."""
        self._tactic = tactic
        self._yard = yard
        self._scheme = scheme = yard.scheme
        self._interlocks = interlocks
        self._opened = first
        self._last = last | self._bay_breakers(last - first, last | gone.dead, area)
        self._excused = interlocks.dark(first) | interlocks.dark(last)
        spent = (at for at, load in enumerate(scheme.loads) if load.id in tactic.spent)
        self._spent = self._excused.union(spent)
        self._closable = (scheme.ties | (scheme.switches.keys() - first)) - gone.opened
        self._waiting = self._in_order((first ^ last) & yard.disconnectors)
        """The disconnectors that have yet to move."""
        self._done: list[int] = []
        self._distance = {
            vertex: at for at, vertex in enumerate(scheme.nearest(interlocks.holding, first))
        }

    def switches(self) -> list[int]:
        """In the order in which they move."""
        breakers = self._scheme.breakers
        for switch in self._tactic.leading:
            if switch in self._waiting:
                self._move_in(self._prepared(switch, self._opened)[1], switch)
        # Make before break: a tie's disconnectors, its breaker, and then the other bar's selectors.
        self._move_idle([v for v in self._waiting if v in self._opened])
        self._go_to(self._opened - (breakers - self._last))
        while closing := [v for v in self._waiting if v in self._opened]:
            cost, switch, state = self._cheapest(closing)
            if cost.interrupted_loads and not self._tactic.makes_first:
                break
            self._move_in(state, switch)
        self._leave_bars()
        self._open_breakers()
        while self._waiting:
            _, switch, state = self._cheapest(self._waiting)
            self._move_in(state, switch)
        self._go_to(self._last)
        return self._done

    def _leave_bars(self) -> None:
        """Each selector opens while a coupler gives it a parallel path."""
        at_last = self._opened | (self._last & self._scheme.breakers)
        around = self._scheme.around
        closed = (v for v in self._waiting if v not in self._opened)
        # A disconnector between two bars may itself be the coupler, so it goes last.
        for switch in sorted(closed, key=lambda v: min(len(around[bus]) for bus in around[v])):
            sides = (self._onward(bus, switch, at_last) for bus in around[switch])
            if all(sides):
                cost, state = self._prepared(switch, self._opened)
                if not cost.opened_breakers and self._interlocks.is_bridged(switch, state):
                    self._move_in(state, switch)

    def _open_breakers(self) -> None:
        """With them, those that free a disconnector at no cost, as in a ring. These close again."""
        before = self._opened
        state = before | (self._last & self._scheme.breakers)
        for switch in [v for v in self._waiting if v not in before]:
            cost, prepared = self._prepared(switch, state)
            if not cost.interrupted_loads:
                state = prepared
        self._go_to(state)
        self._move_idle(self._waiting)
        self._close_again(before)

    def _cheapest(self, switches: list[int]) -> tuple[Cost, int, Opened]:
        options = []
        for switch in switches[:_MOST_RIVALS]:
            cost, state = self._prepared(switch, self._opened)
            options.append((cost, switch, state))
            if not any(cost):
                break
        return min(options, key=lambda option: option[0])

    def _move_in(self, state: Opened, switch: int) -> None:
        before = self._opened
        self._go_to(state)
        self._move(switch)
        if state - before:  # One interruption serves all that can move in it.
            self._move_idle(self._waiting, state - before)
            self._close_again(before)

    def _move_idle(self, switches: Iterable[int], reclosing: Opened = frozenset()) -> None:
        """Those that carry no current, and that no load will need once `reclosing` are closed."""
        interlocks = self._interlocks
        for switch in sorted(switches, key=lambda v: v not in self._opened):
            if interlocks.duty(switch, self._opened) == Duty.NONE:
                state = self._opened - reclosing
                if interlocks.dark(state ^ {switch}) <= interlocks.dark(state) | self._excused:
                    self._move(switch)

    def _close_again(self, before: Opened) -> None:
        """A breaker that must open anyway stays open, unless a load still needs it."""
        dark = self._interlocks.dark
        opened = (self._opened - before) & self._scheme.breakers
        state = self._opened - opened
        for breaker in sorted(opened & self._last):
            if dark(state | {breaker}) <= dark(state) | self._excused:
                state |= {breaker}
        self._go_to(state)

    def _prepared(self, switch: int, state: Opened) -> tuple[Cost, Opened]:
        spare = state & self._last & self._scheme.breakers & self._closable
        nearest = filter(spare.__contains__, self._scheme.nearest([switch]))
        ties = (self._tie(v, state) for v in islice(nearest, min(len(spare), _NEAREST_TIES)))
        spares = [tie for tie in ties if switch not in tie]
        return self._interlocks.prepared(switch, state, spares, self._spent)

    def _tie(self, breaker: int, state: Opened) -> frozenset[int]:
        """With the open disconnectors that are in series with it, and so safe while it is open."""
        scheme = self._scheme
        series = scheme.beside(self._links(breaker)) & self._yard.disconnectors
        return frozenset(series & state & self._last & scheme.ties & self._closable) | {breaker}

    def _go_to(self, state: Opened) -> None:
        """Breakers close from the source outward, and open from the load inward."""
        breakers = self._scheme.breakers
        closing = self._opened - state
        opening = state - self._opened
        for group in (
            self._in_order(closing - breakers),
            sorted(closing & breakers, key=self._load_side_first, reverse=True),
            sorted(opening & breakers, key=self._load_side_first),
            self._in_order(opening - breakers),
        ):
            for switch in group:
                self._move(switch)

    def _move(self, switch: int) -> None:
        self._opened ^= {switch}
        if self._done[-1:] == [switch]:  # It would only undo the last operation.
            self._done.pop()
        else:
            self._done.append(switch)
        self._waiting = [other for other in self._waiting if other != switch]

    def _in_order(self, switches: Iterable[int]) -> list[int]:
        return sorted(switches, key=lambda v: (natural_order(self._scheme.ids[v]), v))

    def _load_side_first(self, breaker: int) -> tuple[bool, float, int, int]:
        """But a unit is taken off load before anything else."""
        scheme = self._scheme
        bus, point = scheme.around[breaker]
        behind = [scheme.parts[v] for v in scheme.around[point]]
        is_unit = bool(self._yard.place(breaker).bus) and any(
            isinstance(part, Generator | Storage) and part.category != "infeed" for part in behind
        )
        part = scheme.parts[bus]
        assert isinstance(part, Bus)
        return not is_unit, part.kv or 0.0, -self._distance.get(breaker, 0), breaker

    def _onward(self, bus: int, come_from: int, opened: Collection[int]) -> list[int]:
        """What else conducts at this bus. A load counts as the bus itself."""
        devices = [v for v in self._scheme.around[bus] if v != come_from and v not in opened]
        return [*devices, bus] if bus in self._yard.burdens else devices

    def _bay_breakers(self, opening: Opened, opened: Opened, area: WorkArea) -> set[int]:
        """Those that the opening switches leave on a dead end: each bay's own, and the one beyond
        its transformer, which would otherwise stay energized from its other side."""
        scheme = self._scheme
        found: set[int] = set()
        for switch in opening:
            has_none = area.dead.isdisjoint(scheme.beside(self._links(switch)) & scheme.breakers)
            for bus in set(scheme.around[switch]) - area.dead:
                is_wanted = has_none and switch not in scheme.breakers
                for device in self._dead_end(switch, bus, opened):
                    category = scheme.parts[device].category
                    if category == "breaker" and is_wanted and not self._yard.place(device).bus:
                        found.add(device)
                        is_wanted = False
                    elif category == "transformer":
                        is_wanted = True
                    elif category != "disconnector":
                        break
        return found

    def _dead_end(self, device: int, bus: int, opened: Opened) -> Iterator[int]:
        """The devices in series beyond it, up to a load, a fork or an open switch."""
        while len(onward := self._onward(bus, device, opened)) == 1 and onward != [bus]:
            device = onward[0]
            yield device
            (bus,) = set(self._scheme.around[device]) - {bus}

    def _links(self, switch: int) -> set[int]:
        """Its buses that join it to one other device, and to nothing else."""
        around = self._scheme.around
        return {bus for bus in around[switch] if len(around[bus]) == 2} - self._yard.burdens
