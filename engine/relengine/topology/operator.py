"""The operator, who closes the ties and moves the bays that shed least.

Under DC flow one more closed tie can do harm, so the choices are tried. Among equal ones the
switches' priority decides, then the fewest operations, then the risk from the next failure, and
then the ids.
"""

import math
from collections.abc import Generator, Iterator, Sequence
from itertools import chain, combinations, islice
from typing import NamedTuple, Protocol

from relengine.topology.reduction import Reduction
from relengine.topology.scheme import ALWAYS, Scheme

Outage = tuple[int, ...]
"""The numbers of the events that are past their switching time, in rising order."""
Plan = frozenset[int]
"""The switches that are off their normal position."""
NO_PLAN: Plan = frozenset()

_NEAREST = 8
_NEAREST_ALONE = 24
"""So many ties are tried together, and so many one by one."""
_FIRST_TRIALS = 16
_MOST_TRIALS = 170
_MOST_REMEMBERED = 200_000


class SupplyLoss(NamedTuple):
    mw: float
    """Rounded, so that equal losses tie."""
    dead_loads: int


class LossModel(Protocol):
    """What the operator must know of the flows."""

    def losses(self, outages: Sequence[Outage], plans: Sequence[Plan]) -> list[SupplyLoss]: ...

    def least_losses(self, outages: Sequence[Outage]) -> list[SupplyLoss]:
        """Bounds that no plan can beat."""

    def short_buses(self, outages: Sequence[Outage], plans: Sequence[Plan]) -> list[list[int]]:
        """Of the loads that are shed, but for those that no tie can reach."""

    def next_risks(self, outages: Sequence[Outage], plans: Sequence[Plan]) -> list[float]:
        """The MW that a further failure would cut, times its rate, summed."""


class _TieSearch(NamedTuple):
    outage: Outage
    start: Plan
    loss: SupplyLoss
    least: SupplyLoss


_Search = Generator[list[Plan], list[SupplyLoss], tuple[SupplyLoss, list[Plan]]]
"""It asks for the losses of some plans until it knows the best, of which there may be several."""


class Operator:
    def __init__(
        self,
        scheme: Scheme,
        reduction: Reduction,
        isolated: Sequence[frozenset[int]],
        loss_model: LossModel,
    ) -> None:
        """`isolated` has what each event takes out."""
        self._scheme = scheme
        self._reduction = reduction
        self._isolated = isolated
        self._loss_model = loss_model
        self._parting_ties = parting_ties(scheme, reduction)
        self._ties_in: dict[int, list[int]] = {}
        for tie in sorted(scheme.ties):
            self._ties_in.setdefault(reduction.yard_of[tie], []).append(tie)
        self._known: dict[Outage, tuple[Plan, SupplyLoss]] = {}

    def plans(self, outages: Sequence[Outage]) -> list[Plan]:
        if len(self._known) > _MOST_REMEMBERED:
            self._known = {each: known for each, known in self._known.items() if len(each) < 2}
        new = set(outages).difference(self._known)
        singles = {(event,) for outage in new for event in outage}.difference(self._known)
        self._decide(sorted(singles | (new & {()})))
        self._decide(sorted(outage for outage in new if len(outage) > 1))
        return [self._known[outage][0] for outage in outages]

    def _start(self, outage: Outage) -> Plan:
        if len(outage) > 1:
            return NO_PLAN.union(*(self._known[event,][0] for event in outage))
        return bar_changes(self._scheme, self._out(outage))

    def _out(self, outage: Outage) -> frozenset[int]:
        return frozenset[int]().union(*(self._isolated[event] for event in outage))

    def _decide(self, outages: list[Outage]) -> None:
        """All the searches go in step, so that their trials are evaluated in large batches."""
        loss_model = self._loss_model
        starts = list(map(self._start, outages))
        losses = loss_model.losses(outages, starts)
        self._known.update(zip(outages, zip(starts, losses, strict=True), strict=True))
        losing = [o for o, loss in zip(outages, losses, strict=True) if self._may_gain(o, loss)]
        tasks = [
            _TieSearch(outage, *self._known[outage], least)
            for outage, least in zip(losing, loss_model.least_losses(losing), strict=True)
            if self._known[outage][1] > least
        ]
        short = loss_model.short_buses(
            [task.outage for task in tasks], [task.start for task in tasks]
        )
        searches = {t.outage: self._search(t, buses) for t, buses in zip(tasks, short, strict=True)}
        answers: dict[Outage, list[SupplyLoss] | None] = dict.fromkeys(searches)
        rivals: list[tuple[Outage, Plan]] = []
        while answers:
            trials: list[tuple[Outage, Plan]] = []
            for outage, answer in answers.items():
                try:
                    search = searches[outage]
                    asked = next(search) if answer is None else search.send(answer)
                    trials += [(outage, plan) for plan in asked]
                except StopIteration as end:
                    loss, best = end.value
                    self._known[outage] = best[0], loss
                    if len(best) > 1 and len(outage) < 2:
                        rivals += [(outage, plan) for plan in best[:_NEAREST]]
            found: dict[Outage, list[SupplyLoss]] = {}
            losses = loss_model.losses([each[0] for each in trials], [each[1] for each in trials])
            for (outage, _), loss in zip(trials, losses, strict=True):
                found.setdefault(outage, []).append(loss)
            answers = dict(found)
        risks = loss_model.next_risks([each[0] for each in rivals], [each[1] for each in rivals])
        for at in sorted(range(len(rivals)), key=lambda at: (risks[at], at), reverse=True):
            outage, plan = rivals[at]
            self._known[outage] = plan, self._known[outage][1]

    def _may_gain(self, outage: Outage, loss: SupplyLoss) -> bool:
        """Three or more outages that lose no more than each does alone are far apart."""
        if len(outage) < 3:
            return loss > (0, 0)
        apart = [self._known[event,][1] for event in outage]
        is_more = loss.mw > sum(each.mw for each in apart) + 1e-3
        return is_more or loss.dead_loads > sum(each.dead_loads for each in apart)

    def _search(self, task: _TieSearch, short_buses: list[int]) -> _Search:
        """Steepest descent. Stuck above the bound with one or two outages, it looks further."""
        out = self._out(task.outage)
        tried = {task.start: task.loss}

        def rank(plan: Plan) -> tuple[SupplyLoss, float, int]:
            closed = (self._scheme.switches[tie] for tie in (plan - task.start) & self._scheme.ties)
            priorities = (math.inf if tie.priority is None else tie.priority for tie in closed)
            return tried[plan], max(priorities, default=-math.inf), len(plan ^ task.start)

        best = task.start
        if len(task.outage) > 2 and not task.start - self._scheme.ties:
            # Such states are many, and most are beyond help, which one trial shows.
            closed = task.start.union(self._useful_ties(out, best, short_buses, _NEAREST))
            if closed != best:
                (tried[closed],) = yield [closed]
            if not tried[closed] < task.loss:
                return task.loss, [best]
        most = _FIRST_TRIALS
        while True:
            trials = [best - {switch} for switch in sorted(best - task.start)]
            if tried[best] > task.least:
                count = _NEAREST if most == _FIRST_TRIALS else _NEAREST_ALONE
                trials += self._neighbours(
                    best, self._useful_ties(out, best, short_buses, count), most
                )
            if trials := [plan for plan in dict.fromkeys(trials) if plan not in tried]:
                tried.update(zip(trials, (yield trials), strict=True))
            leader = min(tried, key=lambda plan: (rank(plan), sorted(plan)))
            if rank(leader) < rank(best):
                best = leader
            elif most < _MOST_TRIALS and tried[best] > task.least and len(task.outage) < 3:
                most = _MOST_TRIALS
            else:
                return tried[best], sorted((p for p in tried if rank(p) == rank(best)), key=sorted)

    def _neighbours(self, plan: Plan, ties: list[int], most: int) -> Iterator[Plan]:
        """One operation away, or several, or with all the nearest ties closed."""
        near = ties[:_NEAREST]
        closings = [frozenset([tie]) for tie in near]
        moves = [frozenset([tie, other]) for tie in near for other in self._other_selectors(tie)]
        steps = [*closings, *moves, *(frozenset([switch]) for switch in sorted(plan))]
        yield from (plan ^ step for step in steps)
        yield plan.union(near)
        yield from (plan | {tie} for tie in ties[_NEAREST:])
        yield plan.union(ties)
        count = len(steps)
        for size in range(2, len(steps) + 1):
            count += math.comb(len(steps), size)
            if count > most:
                return
            yield from (plan ^ NO_PLAN.union(*some) for some in combinations(steps, size))

    def _other_selectors(self, tie: int) -> Iterator[int]:
        """The disconnector that opens if this one takes its bay over."""
        scheme = self._scheme
        if tie in scheme.breakers:
            return
        for bus in scheme.around[tie]:
            closed = [vertex for vertex in scheme.around[bus] if vertex not in scheme.open]
            selectors = [v for v in closed if v in scheme.switches and v not in scheme.breakers]
            if len(selectors) == 1 and len(closed) <= 2:
                yield selectors[0]

    def _useful_ties(
        self, out: frozenset[int], plan: Plan, short_buses: list[int], count: int
    ) -> list[int]:
        """Those that would join what is now apart, the nearest to the trouble first."""
        scheme = self._scheme
        reduction = self._reduction
        ties = set(self._parting_ties)
        passable = scheme.passable(dict.fromkeys(out, ALWAYS), dict.fromkeys(plan, ALWAYS))
        node_of: dict[int, int] = {}
        for yard in {reduction.yard_of[v] for v in chain(out, plan) if v in reduction.yard_of}:
            for tie in self._ties_in.get(yard, ()):
                one, other = scheme.around[tie]
                if out.isdisjoint((tie, one, other)) and one not in node_of:
                    node_of.update(dict.fromkeys(reduction.joined_to(one, passable), one))
                if out.isdisjoint((tie, one, other)) and node_of[one] != node_of.get(other):
                    ties.add(tie)
                else:
                    ties.discard(tie)
        if len(ties) <= _NEAREST:
            return sorted(ties)
        near = scheme.nearest([*short_buses, *sorted(scheme.beside(out))], out)
        return list(islice(filter(ties.__contains__, near), min(len(ties), count)))


def parting_ties(scheme: Scheme, reduction: Reduction) -> set[int]:
    """Those that part two nodes in the normal state, as a spare selector does not."""
    nodes = reduction.node_of
    return {tie for tie in scheme.ties if len({nodes[bus] for bus in scheme.around[tie]}) > 1}


def bar_changes(scheme: Scheme, isolated: frozenset[int]) -> Plan:
    """The bays of an isolated bar go to the other one, whether or not a load needs them."""

    def disconnectors(vertices: frozenset[int] | set[int]) -> set[int]:
        return {v for v in scheme.beside(vertices) if v in scheme.switches} - scheme.breakers

    leaving = disconnectors(isolated) - scheme.open
    spare = disconnectors(scheme.beside(leaving) - isolated) & scheme.ties
    return frozenset(tie for tie in spare if isolated.isdisjoint((tie, *scheme.around[tie])))
