"""The redispatch that relieves one overloaded branch, by generation shift factors.

Moving P MW from unit j to unit i lowers the flow by P·(PTDFⱼ − PTDFᵢ). The pair with the widest
difference goes first, until the excess is gone. The factors are (units,), from the DC flow. See
Wood and Wollenberg, Power Generation, Operation, and Control, 1996, on power system security.
"""

from typing import NamedTuple

import numpy as np

from relengine.security.comparison import LEAST_MW, Side


class Redispatch(NamedTuple):
    raised: list[str]
    lowered: list[str]
    mw: float
    left_mw: float
    """Of the branch's excess, when the units have no more room."""


def relief(side: Side, level: int, branch: str, excess_mw: float) -> Redispatch | None:
    """The least shift that relieves a branch, by the PTDFs. None if no unit can help."""
    grid = side.system.grid
    edge = [each.id for each in grid.edges].index(branch)
    units = np.flatnonzero(grid.islands[grid.unit_nodes] == grid.islands[grid.ends[edge, 0]])
    if len(units) < 2 or not side.evaluator.is_dc:
        return None
    states = side.states(0 * units, level)
    output_mw, served_mw = side.schedule.of(states)
    shifted_mw = output_mw.copy()
    shifted_mw[np.arange(len(units)), units] += 1
    shifted_mw[:, units[0]] -= 1
    flows_mw = side.evaluator.flows_mw(states, shifted_mw, served_mw)[:, edge]
    factors = (flows_mw - flows_mw[0]) * np.sign(flows_mw[0])
    room_mw = (states.available_mw[0] - output_mw[0])[units]
    given_mw = output_mw[0, units]
    factors = factors.round(9)
    raising = [at for at in np.lexsort((-room_mw, factors)).tolist() if room_mw[at] > LEAST_MW]
    lowering = [at for at in np.lexsort((-given_mw, -factors)).tolist() if given_mw[at] > LEAST_MW]
    raised: dict[str, None] = {}
    lowered: dict[str, None] = {}
    whole_mw = 0.0
    while raising and lowering and (gain := factors[lowering[0]] - factors[raising[0]]) > 0.01:
        up = raising[0]
        down = lowering[0]
        step_mw = min(room_mw[up], given_mw[down], excess_mw / gain)
        raised[grid.generators[units[up]].id] = None
        lowered[grid.generators[units[down]].id] = None
        whole_mw += step_mw
        excess_mw -= gain * step_mw
        if excess_mw < LEAST_MW:
            break
        room_mw[up] -= step_mw
        given_mw[down] -= step_mw
        (raising if room_mw[up] <= LEAST_MW else lowering).pop(0)
    return Redispatch(list(raised), list(lowered), whole_mw, excess_mw) if raised else None
