"""State evaluation in the AC model."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.circuit import Circuit, Phasors
from relengine.flows.ac.correction import TOLERANCE_PU, Corrected, correct
from relengine.flows.ac.network import AcNetwork, Stack
from relengine.flows.ac.points import VOLTAGE_MARGIN_PU, Points, points_of
from relengine.flows.ac.schedule import PeakSchedule
from relengine.flows.ac.solver import AcSolution, solve
from relengine.flows.evaluator import Curtailment
from relengine.flows.grid import Grid
from relengine.flows.states import Rewiring, States
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import SILENT, Progress, in_turn

AC = "ac"
_NODES_AT_ONCE = 10_000


class AcAssessment(NamedTuple):
    before: Points
    """At the schedule. An island that is short of capacity has all its loads cut alike."""
    after: Points
    """Where `after.is_converged` is false, no point was found that holds every limit."""
    curtailment: Curtailment
    """An island with no such point counts as lost whole. That is a bound, not an estimate."""
    unsolved_mw: Floats
    """By load: the part of the curtailment that is in such islands."""


class AcEvaluator:
    def __init__(self, grid: Grid, schedule: PeakSchedule | None = None) -> None:
        self.grid = grid
        self.network = AcNetwork(grid)
        self._schedule = schedule or PeakSchedule.of(self.network)

    def forget(self) -> None:
        """Nothing is carried from one state to the next, so there is nothing to forget."""

    def lost_mw(self, states: States) -> Floats:
        return self.evaluate(states).lost_mw

    def evaluate(self, states: States) -> Curtailment:
        return self.assess(states).curtailment

    def settle(self, states: States) -> Curtailment:
        """The losses set loads of equal cost apart, so no tie is left to settle."""
        return self.evaluate(states)

    def confirm(self, states: States, curtailment: Curtailment) -> None:
        """There is no tie to confirm."""

    def share_fairly(self, states: States, curtailment: Curtailment, rows: Ints) -> None:
        """Nor any to level."""

    def flows(self, states: States, progress: Progress = SILENT) -> Points:
        """Before any correction, which is far quicker."""
        batches = list(self._batches(states))
        parts = [own.evaluator._scheduled(own.states)[-1] for own, _ in in_turn(batches, progress)]
        return _joined(batches, parts)

    def assess(self, states: States) -> AcAssessment:
        batches = list(self._batches(states))
        parts = [batch.evaluator._assessed(batch.states) for batch in batches]
        before = _joined(batches, [part[0] for part in parts])
        after = _joined(batches, [part[1] for part in parts])
        unsolved_mw = np.concatenate([part[2] for part in parts])[_order(batches)]
        shed_mw = np.maximum(states.demand_mw, 0) - np.maximum(after.served_mw, 0)
        shed_mw[shed_mw <= NO_LOSS_MW] = 0
        curtailment = Curtailment(shed_mw.sum(axis=1), shed_mw, np.zeros(shed_mw.shape, bool))
        return AcAssessment(before, after, curtailment, unsolved_mw)

    def _batches(self, states: States) -> Iterator["_AcBatch"]:
        """Each rewiring and season has a network of its own, on the same schedule."""
        alike: dict[tuple[Rewiring, int], list[int]] = (
            {} if len(states.demand_mw) else {((), -1): []}
        )
        for row in range(len(states.demand_mw)):
            season = -1 if states.seasons is None else int(states.seasons[row])
            alike.setdefault((states.rewiring(row), season), []).append(row)
        size = max(_NODES_AT_ONCE // self.grid.node_count, 1)
        for (rewiring, season), rows in alike.items():
            evaluator = self
            if season >= 0:
                evaluator = AcEvaluator(self.grid.as_rated_in(states, rows[0]), self._schedule)
            homes = None
            if rewiring:
                evaluator = AcEvaluator(evaluator.grid.rewired(rewiring), self._schedule)
                buses = list(self.grid.node_of)
                homes = np.column_stack([self.grid.nodes(buses), evaluator.grid.nodes(buses)])
            for start in range(0, max(len(rows), 1), size):
                own = np.array(rows[start : start + size], np.intp)
                yield _AcBatch(evaluator, own, states.part(own), homes)

    def _scheduled(self, states: States) -> tuple[Stack, Flags, AcSolution, Points]:
        """With the whole demand; which islands cannot meet it; and the flow of what they can."""
        network = self.network
        islands = network.islands(states)
        stack = network.stack(states, islands, self._schedule.in_states(network, states, islands))
        nodes = stack.circuit.nodes
        loads = stack.circuit.loads
        wanted, available = (
            np.bincount(nodes.island, each) for each in (stack.circuit.demand.real, nodes.available)
        )
        is_short = wanted > available
        share = np.divide(available, wanted, out=np.ones(len(wanted)), where=is_short)
        cut = loads._replace(demand=loads.demand * share[nodes.island[loads.node]])
        met = stack._replace(circuit=replace(stack.circuit, loads=cut))
        solution = solve(met.circuit, has_limits=True)
        return (
            stack,
            is_short,
            solution,
            points_of(network, met, solution.volts, solution.is_converged),
        )

    def _assessed(self, states: States) -> tuple[Points, Points, Floats]:
        stack, is_short, solution, before = self._scheduled(states)
        whole = stack.circuit
        volts = solution.volts.copy()
        shunt = whole.nodes.shunt.copy()
        tap = whole.lines.tap.copy()
        demand = whole.loads.demand.copy()
        is_solved = solution.is_converged & ~is_short & ~_breaks_limits(whole, volts)
        for island in np.flatnonzero(~is_solved).tolist():
            part, at = whole.part(np.arange(len(is_solved)) == island)
            if found := _corrected(part, volts[at.nodes]):
                is_solved[island] = True
                volts[at.nodes] = found.volts
                shunt[at.nodes] = found.circuit.nodes.shunt
                tap[at.lines] = found.circuit.lines.tap
            demand[at.loads] = found.circuit.loads.demand if found else 0
        circuit = Circuit(
            whole.nodes._replace(shunt=shunt),
            whole.lines._replace(tap=tap),
            whole.loads._replace(demand=demand),
        )
        after = points_of(self.network, stack._replace(circuit=circuit), volts, is_solved)
        is_unsolved = stack.by_load(~is_solved[whole.nodes.island[whole.loads.node]])
        return before, after, np.maximum(states.demand_mw, 0) * is_unsolved


def _corrected(island: Circuit, volts: Phasors) -> Corrected | None:
    if not (island.loads.demand.real > 0).any():  # With nobody to serve, it is shut down.
        idle = island.loads._replace(demand=0 * island.loads.demand)
        return Corrected(replace(island, loads=idle), 0 * volts)
    return correct(island, volts)


def _breaks_limits(circuit: Circuit, volts: Phasors) -> Flags:
    """By island."""
    nodes = circuit.nodes
    size = np.abs(volts)
    supply = circuit.supply(volts)
    possible = supply.real.clip(0, nodes.available) + 1j * supply.imag.clip(nodes.qmin, nodes.qmax)
    is_broken = np.abs(supply - possible) > TOLERANCE_PU
    is_broken |= np.abs(size - size.clip(nodes.vmin, nodes.vmax)) > VOLTAGE_MARGIN_PU
    is_over = np.abs(circuit.powers(volts)) > np.tile(circuit.lines.rating, 2) + TOLERANCE_PU
    is_broken[circuit.near[is_over]] = True
    return circuit.largest(is_broken)


class _AcBatch(NamedTuple):
    evaluator: AcEvaluator
    rows: Ints
    states: States
    homes: Ints | None


def _order(batches: list[_AcBatch]) -> Ints:
    return np.concatenate([batch.rows for batch in batches]).argsort()


def _joined(batches: list[_AcBatch], parts: list[Points]) -> Points:
    pairs = zip(batches, parts, strict=True)
    parts = [part if batch.homes is None else part.on_nodes(batch.homes) for batch, part in pairs]
    order = _order(batches)
    return Points._make(np.concatenate(column)[order] for column in zip(*parts, strict=True))
