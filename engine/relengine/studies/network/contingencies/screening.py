"""Each outage at the peak: what it overloads, and what must be shed once all is redispatched."""

from dataclasses import dataclass, field

import numpy as np

from relengine.probability.capacity import NO_LOSS_MW
from relengine.progress import SILENT, Progress
from relengine.transmission.evaluator import Evaluator
from relengine.transmission.grid import Flags, Floats, Ints
from relengine.transmission.period import Period
from relengine.transmission.schedule import Schedule
from relengine.transmission.system import PowerSystem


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

    @staticmethod
    def of(
        system: PowerSystem,
        evaluator: Evaluator,
        sets: Ints,
        period: Period | None = None,
        progress: Progress = SILENT,
    ) -> "Screening":
        count, rating_mw = len(sets), system.grid.rating_mw
        found = Screening(
            np.zeros(count),
            np.zeros(count, bool),
            np.full(count, np.nan),
            np.zeros(count, np.intp),
            np.zeros(count, np.intp),
            np.zeros(len(rating_mw)),
        )
        schedule = Schedule(system) if evaluator.is_dc and np.isfinite(rating_mw).any() else None
        for first in range(0, count, system.batch_size):
            progress.report(first / count, f"{first:,} of {count:,} outages")
            part = slice(first, first + system.batch_size)
            is_on = system.flags(sets[part])
            states = system.states(is_on)
            found.curtailed_mw[part] = lost_mw = evaluator.lost_mw(states)
            found.may_lose[part] = period.may_lose(is_on, lost_mw > 0) if period else lost_mw > 0
            if schedule:
                flows_mw = np.abs(evaluator.flows_mw(states, *schedule.of(states)))
                loadings = flows_mw / rating_mw.clip(NO_LOSS_MW)
                found.worst_loading[part] = loadings.max(axis=1)
                found.worst_edges[part] = loadings.round(9).argmax(axis=1)
                found.overloads[part] = (flows_mw > rating_mw + NO_LOSS_MW).sum(axis=1)
                found.highest_loadings = np.maximum(found.highest_loadings, loadings.max(axis=0))
        return found
