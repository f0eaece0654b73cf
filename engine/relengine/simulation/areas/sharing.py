"""Which area bears a loss, where each helps another only from its surplus."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.flows.evaluator import Curtailment, Evaluator
from relengine.flows.grid import Grid
from relengine.flows.states import States
from relengine.probability.capacity import NO_LOSS_MW
from relengine.simulation.areas.partition import Areas
from relengine.simulation.batches import Batches

_SAME_MW = 1e-4


def without_edges(states: States, edges: Ints) -> States:
    is_out = np.array(states.is_edge_out)
    is_out[:, edges] = True
    return states._replace(is_edge_out=is_out)


class SurplusEvaluator(Evaluator):
    """The no-load-loss-sharing policy of multi-area studies (Billinton and Allan).

    The total is the least, as in any study. What an area would serve alone is served first. What
    the ties can add goes to the rest, and the largest share left unmet is as small as can be, then
    the next. Only each area's sum is meant, not its split among the loads.
    """

    def __init__(self, areas: Areas, grid: Grid, flow: str) -> None:
        super().__init__(grid, flow)
        self._ties = areas.ties
        self._has_load = 1.0 * areas.has_load
        # Each load twice: the part that its area serves alone, which is dearer, and the rest.
        parts = [replace(load, cost_per_kwh=cost) for cost in (2.0, 1.0) for load in grid.loads]
        self._by_parts = Evaluator(replace(grid, loads=parts), flow)

    def forget(self) -> None:
        super().forget()
        self._by_parts.forget()

    def evaluate(self, states: States) -> Curtailment:
        lost_mw = self.lost_mw(states)
        shed_mw = np.zeros(states.demand_mw.shape)
        if len(at := np.flatnonzero(lost_mw)):
            losing = states.part(at)
            alone_mw = self.unserved_mw(without_edges(losing, self._ties))
            shed_mw[at] = self.shared_mw(losing, lost_mw[at], alone_mw)
        return Curtailment(lost_mw, shed_mw, np.zeros(shed_mw.shape, bool))

    def shared_mw(self, states: States, lost_mw: Floats, alone_mw: Floats) -> Floats:
        """By state and load, from each state's total and what each load would lose alone."""
        apart_mw = alone_mw.sum(axis=1)
        shed_mw = alone_mw * (lost_mw / apart_mw.clip(NO_LOSS_MW))[:, None]
        are_several_short = (alone_mw @ self._has_load > 0).sum(axis=1) > 1
        is_helped = (lost_mw > 0) & (lost_mw < apart_mw - _SAME_MW)
        # In the DC flow a tie can also do harm, by the flow that it lets through.
        is_harmed = (lost_mw > apart_mw + _SAME_MW) | (lost_mw > 0) & (apart_mw == 0)
        if len(at := np.flatnonzero(are_several_short & is_helped | is_harmed)):
            shed_mw[at] = self._contested_mw(states.part(at), alone_mw[at])
        return np.asarray(shed_mw)

    def _contested_mw(self, states: States, alone_mw: Floats) -> Floats:
        states = states._replace(
            demand_mw=np.hstack([states.demand_mw - alone_mw, alone_mw]),
            is_cut_off=np.tile(states.is_cut_off, 2),
        )
        shed_mw = settled_by_area_mw(self._by_parts, states, np.tile(self._has_load, (2, 1)))
        return np.asarray(np.add(*np.hsplit(shed_mw, 2)))


def settled_by_area_mw(evaluator: Evaluator, states: States, has_load: Floats) -> Floats:
    """By state and load. Loads of equal cost are settled only where they lie in several areas."""
    curtailment = evaluator.evaluate(states)
    curtailment.is_tied[(curtailment.is_tied @ has_load > 0).sum(axis=1) < 2] = False
    evaluator.confirm(states, curtailment)
    evaluator.share_fairly(states, curtailment, np.flatnonzero(curtailment.is_tied.any(axis=1)))
    return curtailment.shed_mw


@dataclass
class SurplusBatches(Batches):
    @cached_property
    def evaluator(self) -> Evaluator:
        return SurplusEvaluator(Areas(self.system), self.system.grid, self.flow)
