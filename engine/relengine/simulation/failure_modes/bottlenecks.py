"""Partial loss of continuity: load that has a path, but too weak a one.

A branch is binding if |flow| = rating in the least curtailment. `sets` are (outages, events),
padded with −1. See Billinton and Allan, Reliability Evaluation of Power Systems, 1996.
"""

from itertools import compress

import numpy as np

from relengine.arrays import Ints
from relengine.flows.evaluator import Evaluator
from relengine.simulation.system import PowerSystem


def bottlenecks(
    system: PowerSystem, evaluator: Evaluator, sets: Ints
) -> list[tuple[float, tuple[str, ...]]]:
    """At the peak: the MW shed from loads that have a path, and the branches that are full."""
    if not len(sets):
        return []
    grid = system.grid
    states = system.whole_at_peak(sets)
    states = states._replace(demand_mw=states.demand_mw * ~states.is_cut_off)
    lost_mw = evaluator.lost_mw(states)
    is_full = np.zeros(states.is_edge_out.shape, bool)
    if len(at := np.flatnonzero(lost_mw)):
        part = states.part(at)
        is_full[at] = np.abs(evaluator.relieved_flows_mw(part)) > grid.ratings_of(part) - 1e-4
    full = (tuple(edge.id for edge in compress(grid.edges, row)) for row in is_full)
    return list(zip(lost_mw.tolist(), full, strict=True))
