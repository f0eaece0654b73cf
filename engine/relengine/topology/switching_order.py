"""The switching order of planned work: transfer, isolate, earth, and restore in reverse."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice, takewhile
from typing import Literal

from relengine.model.demand import demand_mw
from relengine.model.elements import Load
from relengine.model.project import Case
from relengine.topology.interlocks import Duty, Interlocks, Opened
from relengine.topology.operator import bar_changes
from relengine.topology.sequence import SwitchingSequence, Tactic
from relengine.topology.work_area import WorkArea, WorkPlace, WorkScheme
from relengine.words import natural_order

Operation = Literal[
    "open", "close", "check_open", "check_closed", "rack_out", "check_dead", "earth",
    "permit", "cancel_permit", "unearth", "rack_in",
]  # fmt: skip
_UNDOING: dict[Operation, Operation] = {
    "open": "close",
    "close": "open",
    "rack_out": "rack_in",
    "earth": "unearth",
    "permit": "cancel_permit",
}
_MOST_SEARCHED = 10
"""With more disconnectors to move, trying each as the next would take too long."""


@dataclass(frozen=True)
class SwitchingStep:
    operation: Operation
    place: WorkPlace
    interrupts: tuple[str, ...] = ()
    """The loads that lose their supply for the switching only."""
    disconnects: tuple[str, ...] = ()
    """The loads that lose it and stay without."""
    restores: tuple[str, ...] = ()
    duty: Duty = Duty.NONE
    is_bridged: bool = False
    """A disconnector that moves beside a closed parallel path."""
    couplers: tuple[WorkPlace, ...] = ()
    """The breakers on which that path hangs."""
    beside: tuple[WorkPlace, ...] = ()
    """What meets at the place of an earth."""

    @property
    def action(self) -> str:
        """Open, close, earth or unearth; and check, for all that moves no contact."""
        is_own = self.operation in ("open", "close", "earth", "unearth")
        return self.operation if is_own else "check"


@dataclass(frozen=True)
class SwitchingOrder:
    work: tuple[str, ...]
    out: frozenset[str]
    """What is out already."""
    steps: tuple[SwitchingStep, ...]
    open_at_first: frozenset[str]
    """The drawn switches."""

    @property
    def open_at_work(self) -> frozenset[str]:
        """When the permit is given."""
        found = self.open_at_first
        for step in takewhile(lambda step: step.operation != "permit", self.steps):
            element, bus = step.place
            if step.operation in ("open", "close") and not bus:
                found ^= {element}
        return found


def switching_order(
    case: Case,
    work: Collection[str],
    out: Collection[str] = (),
    switched: Collection[str] | None = None,
    switched_before: Collection[str] | None = None,
) -> SwitchingOrder:
    """For work on the elements `work`, while those of `out` are out already.

    `switched` are the switches that are off their normal position during the work, and
    `switched_before` those that are so before it. By default, only the bays of a dead bar move.
    """
    yard = WorkScheme(case, work)
    scheme = yard.scheme

    def standing(moved: Collection[str] | None, isolated: frozenset[int]) -> Opened:
        plan = bar_changes(scheme, isolated) if moved is None else scheme.vertices(moved)
        return plan.symmetric_difference(scheme.open)

    others = yard.sections(out, with_both_sides=False)
    before = standing(switched_before, others)
    gone = yard.area(others, before)
    sections = yard.sections(work, with_both_sides=True)
    during = standing(switched, sections | others) | gone.opened
    area = yard.area(sections, during)
    interlocks = Interlocks(yard, gone.dead)
    first = before | gone.opened
    last = during | area.opened

    def drafted(tactic: Tactic) -> list[SwitchingStep]:
        sequence = SwitchingSequence(yard, interlocks, first, last, area, gone, tactic)
        return list(_moves(yard, interlocks, first, sequence.switches()))

    moves = _most_sparing(case, drafted, sorted((first ^ last) & yard.disconnectors))
    securing = list(_securing(yard, area, moved={step.place for step in moves}, work=work))
    isolating = [*moves, *securing] if sections else []
    dark = frozenset(scheme.loads[at].id for at in interlocks.dark(first))
    restoring = [_undone(s, dark) for s in reversed(isolating) if s.operation in _UNDOING]
    drawn = (place.element for place in map(yard.place, first) if not place.bus)
    steps = (*_with_couplers_checked(isolating), *_with_couplers_checked(restoring))
    return SwitchingOrder(tuple(work), frozenset(out), steps, frozenset(drawn))


def _most_sparing(
    case: Case, drafted: Callable[[Tactic], list[SwitchingStep]], disconnectors: list[int]
) -> list[SwitchingStep]:
    """The usual order, unless it interrupts a load. Then each disconnector is tried as the next."""
    drafts = {Tactic(): drafted(Tactic())}

    def rank(tactic: Tactic) -> tuple[float, int, int, int]:
        if tactic not in drafts:
            drafts[tactic] = drafted(tactic)
        steps = drafts[tactic]
        lost = [case[Load].row(name) for name in _interrupted(steps)]
        lost_mw = round(sum(abs(demand_mw(load)) for load in lost), 6)
        return lost_mw, len(lost), sum(step.duty for step in steps), len(steps)

    best = Tactic()
    starts: list[tuple[int, ...]] = [()]
    while starts and _interrupted(drafts[best]):
        rivals = [Tactic(start, makes_first) for start in starts for makes_first in (True, False)]
        leader = min(rivals, key=rank)
        if not leader.leading or rank(leader)[:2] < rank(best)[:2]:
            best = leader
        if len(disconnectors) > _MOST_SEARCHED:
            break
        starts = [(*leader.leading, v) for v in disconnectors if v not in leader.leading]
    if spent := _interrupted(drafts[best]):
        # Once it is known which loads must be interrupted, fewer operations may do.
        rivals = [Tactic(best.leading, makes_first, spent) for makes_first in (True, False)]
        best = min(best, *rivals, key=rank)
    return drafts[best]


def _interrupted(steps: Iterable[SwitchingStep]) -> frozenset[str]:
    return frozenset(load for step in steps for load in step.interrupts)


def _moves(
    yard: WorkScheme, interlocks: Interlocks, opened: Opened, switches: list[int]
) -> Iterator[SwitchingStep]:
    def loads(places: Iterable[int]) -> tuple[str, ...]:
        return tuple(sorted((yard.scheme.loads[at].id for at in places), key=natural_order))

    last = opened
    for switch in switches:
        last ^= {switch}
    for switch in switches:
        before = interlocks.dark(opened)
        opened ^= {switch}
        lost = interlocks.dark(opened) - before
        step = SwitchingStep(
            "open" if switch in opened else "close",
            yard.place(switch),
            interrupts=loads(lost - interlocks.dark(last)),
            disconnects=loads(lost & interlocks.dark(last)),
            restores=loads(before - interlocks.dark(opened)),
        )
        if switch in yard.disconnectors:
            if interlocks.is_bridged(switch, opened):
                couplers = tuple(map(yard.place, interlocks.couplers(switch, opened)))
                step = replace(step, is_bridged=True, couplers=couplers)
            else:
                step = replace(step, duty=interlocks.duty(switch, opened))
        yield step


def _with_couplers_checked(steps: Iterable[SwitchingStep]) -> Iterator[SwitchingStep]:
    """A change of bars beside a coupler that is in fact open would be made under load."""
    seen: set[WorkPlace] = set()
    for step in steps:
        yield from (
            SwitchingStep("check_closed", place) for place in step.couplers if place not in seen
        )
        seen.update(step.couplers, [step.place])
        yield step


def _securing(
    yard: WorkScheme, area: WorkArea, moved: Collection[WorkPlace], work: Collection[str]
) -> Iterator[SwitchingStep]:
    scheme = yard.scheme

    def places(vertices: Iterable[int]) -> list[WorkPlace]:
        return sorted(map(yard.place, vertices), key=lambda p: tuple(map(natural_order, p)))

    bounding = (v for v in area.opened if not area.dead.issuperset(scheme.around[v]))
    yield from (
        SwitchingStep("check_open", place) for place in places(bounding) if place not in moved
    )
    yield from (SwitchingStep("rack_out", place) for place in places(area.racked))
    earths = {yard.place(vertex): vertex for vertex in area.earths}
    for place in places(area.earths):
        beside = tuple(places(scheme.around[earths[place]]))
        yield SwitchingStep("check_dead", place, beside=beside)
        yield SwitchingStep("earth", place, beside=beside)
    yield from (SwitchingStep("permit", WorkPlace(name)) for name in islice(work, 1))


def _undone(step: SwitchingStep, dark_at_first: Collection[str]) -> SwitchingStep:
    return replace(
        step,
        operation=_UNDOING[step.operation],
        interrupts=tuple(load for load in step.restores if load not in dark_at_first),
        disconnects=tuple(load for load in step.restores if load in dark_at_first),
        restores=tuple(sorted((*step.interrupts, *step.disconnects), key=natural_order)),
    )
