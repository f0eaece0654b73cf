"""The loadings and voltages of a side's states before anyone acts: in AC where the data allow."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.checks import limit_problems
from relengine.flows.ac.evaluator import AcEvaluator
from relengine.flows.ac.network import USUAL_LIMITS_PU
from relengine.flows.choice import AUTOMATIC
from relengine.flows.evaluator import TRANSPORT
from relengine.flows.grid import Grid
from relengine.model.elements import Branch
from relengine.progress import Progress
from relengine.security.comparison import Comparison, Side
from relengine.words import listed
from relresources.messages import Message, joined


class Flows(NamedTuple):
    """A row a state. The columns are the branches, and the buses, that there are with the work."""

    carried: Floats
    """MVA where the AC flow was solved, and otherwise MW."""
    voltage_pu: Floats
    """0 where it is not known, or the bus is dead."""
    beyond_pu: Floats
    """How far outside its limits, either way."""
    is_collapsed: Flags
    """The AC flow does not converge."""


class Meter:
    """Of one side."""

    def __init__(self, side: Side, during: Side, is_ac: bool) -> None:
        self._side = side
        grid = side.system.grid
        number = {edge.id: at for at, edge in enumerate(grid.edges)}
        self._edges = np.array([number[edge.id] for edge in during.system.grid.edges], np.intp)
        self._nodes = grid.nodes([bus.id for bus in during.system.grid.buses] if is_ac else [])
        self.ac = AcEvaluator(grid) if is_ac else None
        self._correcting = AcEvaluator(with_shedding_limits(grid)) if is_ac else None

    def flows(self, rows: Ints, level: int, is_in_ac: Flags, progress: Progress) -> Flows:
        side = self._side
        distinct, like = np.unique(rows, return_inverse=True)
        carried = np.zeros((len(distinct), len(self._edges)))
        voltage_pu, beyond_pu = np.zeros((2, len(distinct), len(self._nodes)))
        is_collapsed = np.zeros(len(distinct), bool)
        if side.evaluator.is_dc:
            carried = np.abs(side.flows_mw(distinct, np.full(len(distinct), level))[:, self._edges])
        if self.ac:
            at = np.unique(like[is_in_ac])
            points = self.ac.flows(side.states(distinct[at], level), progress)
            is_solved = points.is_converged
            is_collapsed[at] = ~is_solved
            mva = np.maximum(np.abs(points.from_mva), np.abs(points.to_mva))
            carried[at[is_solved]] = mva[is_solved][:, self._edges]
            voltage_pu[at[is_solved]] = points.voltage_pu[is_solved][:, self._nodes]
            beyond_pu[at[is_solved]] = np.abs(points.beyond_pu[is_solved][:, self._nodes])
        return Flows(carried[like], voltage_pu[like], beyond_pu[like], is_collapsed[like])

    def corrected(self, rows: Ints, level: int) -> tuple[Floats, Flags]:
        """In AC: what each load sheds to hold every limit; and the states in which nothing does."""
        assert self._correcting
        found = self._correcting.assess(self._side.states(rows, level))
        return found.curtailment.shed_mw, ~found.after.is_converged


def with_shedding_limits(grid: Grid) -> Grid:
    """Nobody sheds load to hold a voltage above the usual lower limit, even if a bus asks more."""
    usual_pu = USUAL_LIMITS_PU[0]
    buses = [replace(b, vmin_pu=usual_pu) if (b.vmin_pu or 0) > usual_pu else b for b in grid.buses]
    return replace(grid, buses=buses)


def ratings_mw(edges: Sequence[Branch], is_emergency: bool) -> Floats:
    """A branch with only one of the two has it for both."""
    normal = np.array([edge.rating_mw for edge in edges], float)
    emergency = np.array([edge.emergency_rating_mw for edge in edges], float)
    first, second = (emergency, normal) if is_emergency else (normal, emergency)
    given = np.where(np.isnan(first), second, first)
    return np.asarray(np.where(np.isnan(given), np.inf, given).clip(1e-3))


def why_no_loadings(comparison: Comparison) -> str:
    """Empty if every rated branch has a flow."""
    system = comparison.during.system
    grid = system.grid
    is_rated = np.isfinite(ratings_mw(grid.edges, True))
    if comparison.work.flow == TRANSPORT:
        return "The flow is set to transport."
    if len(grid.edges) and not is_rated.any():
        return "No branch has a rating."
    is_unknown = is_rated & (grid.meshes_without_reactance | (system.flow == TRANSPORT))
    if unknown := [grid.edges[at].id for at in np.flatnonzero(is_unknown).tolist()]:
        return Message(
            "Reactances are missing, so the flow of {unknown} is not known.",
            unknown=listed(unknown, 4),
        )
    return ""


def why_no_ac(comparison: Comparison) -> str:
    """Empty if the data allow an AC flow."""
    grid = comparison.without.system.grid
    if comparison.work.flow != AUTOMATIC:
        return Message("The flow is set to {flow}.", flow=comparison.work.flow)
    if not grid.x_pu.any():
        return "No branch has a reactance."
    if lacking := np.flatnonzero(grid.meshes_without_reactance & (grid.x_pu == 0)).tolist():
        return Message(
            "The reactance of {names} is missing.",
            names=listed((grid.edges[at].id for at in lacking), 4),
        )
    if all(load.peak_mvar is None for load in grid.loads):
        return "No load has its Mvar."
    errors = (p for p in limit_problems(comparison.case, grid) if p.is_error)
    return next(
        (joined([problem.element, problem.message], ": ") for problem in errors),
        "",
    )
