"""Each outage at the peak: what it overloads, and what must be shed once all is redispatched."""

from dataclasses import dataclass, field

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.ac.evaluator import AcAssessment, AcEvaluator
from relengine.flows.evaluator import Evaluator
from relengine.flows.grid import Grid
from relengine.flows.schedule import Schedule
from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import SILENT, Progress
from relengine.results.overlay import OVERLOADED
from relengine.simulation.period import PeriodEvaluator
from relengine.simulation.system import PowerSystem
from relresources.messages import Message

_AC_NODES = 1500
"""Of all the states that are evaluated between two reports of progress."""


@dataclass
class AcFindings:
    """Of each outage."""

    grid: Grid
    lowest_pu: Floats
    lowest_nodes: Ints
    violations: Ints
    is_converged: Flags
    is_solved: Flags
    worst_nodes: Ints
    """The furthest beyond its limits, high or low."""
    worst_pu: Floats
    worst_beyond_pu: Floats

    @staticmethod
    def blank(grid: Grid, count: int) -> "AcFindings":
        return AcFindings(
            grid,
            lowest_pu=np.zeros(count),
            lowest_nodes=np.zeros(count, np.intp),
            violations=np.zeros(count, np.intp),
            is_converged=np.zeros(count, bool),
            is_solved=np.zeros(count, bool),
            worst_nodes=np.zeros(count, np.intp),
            worst_pu=np.zeros(count),
            worst_beyond_pu=np.zeros(count),
        )

    def note(self, rows: slice, found: AcAssessment) -> None:
        before = found.before
        sizes = np.where(before.voltage_pu > 0, before.voltage_pu, np.inf)
        self.lowest_pu[rows] = np.where(before.is_converged, sizes.min(axis=1), np.inf)
        self.lowest_nodes[rows] = sizes.round(9).argmin(axis=1)
        self.violations[rows] = (np.abs(before.beyond_pu) > 0).sum(axis=1)
        beyond_pu = np.nan_to_num(np.abs(before.beyond_pu))
        self.worst_nodes[rows] = worst = beyond_pu.round(9).argmax(axis=1)
        self.worst_pu[rows] = before.voltage_pu[np.arange(len(worst)), worst]
        self.worst_beyond_pu[rows] = beyond_pu.max(axis=1)
        self.is_converged[rows] = before.is_converged
        self.is_solved[rows] = found.after.is_converged

    def failures(self, chances: Floats) -> Ints:
        """The unsolved first, and the likeliest of each kind."""
        rows = np.flatnonzero(~self.is_converged | ~self.is_solved)
        return rows[np.lexsort((-chances[rows], self.is_solved[rows]))]


@dataclass
class Screening:
    curtailed_mw: Floats
    may_lose: Flags
    """In some hour."""
    worst_loading: Floats
    """Before redispatch. NaN where no flow has a rating, as in the transport model."""
    worst_edges: Ints
    overloads: Ints
    highest_loadings: Floats = field(repr=False)
    """Of each edge, over all the outages."""
    ac: AcFindings | None = None

    @staticmethod
    def blank(count: int, edges: int) -> "Screening":
        return Screening(
            np.zeros(count),
            np.zeros(count, bool),
            np.full(count, np.nan),
            np.zeros(count, np.intp),
            np.zeros(count, np.intp),
            np.zeros(edges),
        )

    @staticmethod
    def of(
        system: PowerSystem,
        evaluator: Evaluator,
        sets: Ints,
        period: PeriodEvaluator | None = None,
        progress: Progress = SILENT,
    ) -> "Screening":
        count = len(sets)
        rating_mw = system.grid.rating_mw
        found = Screening.blank(count, len(rating_mw))
        schedule = (
            Schedule(system.grid, system.intact)
            if evaluator.is_dc and np.isfinite(rating_mw).any()
            else None
        )
        for first in range(0, count, system.batch_size):
            progress.report(
                first / count, Message("{done:,} of {count:,} outages", done=first, count=count)
            )
            part = slice(first, first + system.batch_size)
            states = system.at_peak(sets[part])
            found.curtailed_mw[part] = lost_mw = evaluator.lost_mw(states)
            found.may_lose[part] = (
                period.may_lose(sets[part], lost_mw > 0) if period else lost_mw > 0
            )
            if schedule:
                flows_mw = np.abs(evaluator.flows_mw(states, *schedule.of(states)))
                limits_mw = system.grid.ratings_of(states)
                is_over = flows_mw > limits_mw + NO_LOSS_MW
                found._note(part, flows_mw / limits_mw.clip(NO_LOSS_MW), is_over)
        return found

    @staticmethod
    def in_ac(
        system: PowerSystem,
        evaluator: AcEvaluator,
        sets: Ints,
        period: PeriodEvaluator,
        progress: Progress,
    ) -> "Screening":
        """What has no solution sheds nothing here. It is flagged in `ac` instead."""
        grid = system.grid
        count = len(sets)
        found = Screening.blank(count, len(grid.edges))
        size = max(_AC_NODES // grid.node_count, 1)
        found.ac = AcFindings.blank(grid, count)
        for first in range(0, count, size):
            progress.report(
                first / count, Message("{done:,} of {count:,} outages", done=first, count=count)
            )
            part = slice(first, first + size)
            assessed = evaluator.assess(system.at_peak(sets[part]))
            found.curtailed_mw[part] = (assessed.curtailment.shed_mw - assessed.unsolved_mw).sum(
                axis=1
            )
            found.may_lose[part] = period.may_lose(sets[part], assessed.curtailment.lost_mw > 0)
            found.ac.note(part, assessed)
            if np.isfinite(grid.rating_mw).any():
                found._note(part, assessed.before.loading, assessed.before.loading > OVERLOADED)
        return found

    def _note(self, part: slice, loadings: Floats, is_over: Flags) -> None:
        self.worst_loading[part] = loadings.max(axis=1)
        self.worst_edges[part] = loadings.round(9).argmax(axis=1)
        self.overloads[part] = is_over.sum(axis=1)
        self.highest_loadings = np.fmax(self.highest_loadings, np.fmax.reduce(loadings))
