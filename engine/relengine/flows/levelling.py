"""Among loads of equal cost: the largest share shed as small as can be, and then the next."""

from collections.abc import Callable

import highspy
import numpy as np

from relengine.arrays import Floats, Ints
from relengine.flows.factors import Outages
from relengine.flows.highs import INFINITE, SLACK_MW, add_row, optimum

_MOST_LEVELS = 40
_LIMITS_AT_A_TIME = 6


def levelled(
    highs: highspy.Highs,
    columns: Ints,
    demand_mw: Floats,
    served_mw: Floats,
    solve: Callable[[], Floats | None],
) -> Floats | None:
    """`highs` holds the network with no costs, and these of its columns are the loads served."""
    share = highs.getNumCol()
    first_row = highs.getNumRow()
    count = len(columns)
    highs.addVar(0, INFINITE)
    highs.changeColCost(share, 1)
    cells = np.column_stack([columns, np.full(count, share)]).astype(np.int32).ravel()
    values = np.column_stack([np.ones(count), demand_mw]).ravel()
    starts = np.arange(0, 2 * count, 2, dtype=np.int32)
    highs.addRows(count, demand_mw, np.full(count, INFINITE), 2 * count, starts, cells, values)
    add_row(highs, served_mw.sum() - SLACK_MW, INFINITE, columns, np.ones(count))
    is_free = np.ones(count, bool)
    best = None
    for _ in range(_MOST_LEVELS):
        if (found := solve()) is None:
            break
        duals = np.array(highs.getSolution().row_dual[first_row : first_row + count])
        best = found[:share]
        binding = np.flatnonzero(is_free & (duals * demand_mw > 1e-7))
        is_free[binding] = False
        if not len(binding) or is_free.sum() < 2:
            break
        for load in binding.tolist():
            least_mw = max((1 - found[share]) * demand_mw[load] - SLACK_MW, 0)
            highs.changeColBounds(int(columns[load]), least_mw, demand_mw[load])
            highs.changeRowBounds(first_row + load, -INFINITE, INFINITE)
    return best


def levelled_dc(
    highs: highspy.Highs,
    outages: Outages,
    state: int,
    point: Floats,
    upper: Floats,
    signs: Floats,
    supplies: Ints,
    loads: Ints,
) -> Floats:
    """Only these entries of the point move, and a limit is taken in only when it is broken."""
    moving = np.append(loads, supplies)
    states = np.array([state])
    now = point.copy()
    every = np.arange(len(moving))
    limits_mw = outages.limits_mw[state]
    highs.clearModel()
    highs.addVars(len(moving), np.zeros(len(moving)), upper[moving])
    balance = float(signs[moving] @ point[moving])
    add_row(highs, balance, balance, every, signs[moving])
    is_held = np.zeros(len(limits_mw), bool)

    def solve() -> Floats | None:
        while (found := optimum(highs)) is not None:
            now[moving] = found[: len(moving)]
            flows_mw = outages.flows(now[None], states)[0]
            over_mw = np.where(is_held, 0, np.abs(flows_mw) - limits_mw)
            worst = np.argsort(-over_mw, kind="stable")[:_LIMITS_AT_A_TIME]
            if not len(worst := worst[over_mw[worst] > SLACK_MW]):
                break
            is_held[worst] = True
            slopes = outages.slopes(worst, states.repeat(len(worst)))[:, moving]
            rest_mw = flows_mw[worst] - slopes @ now[moving]
            room_mw = limits_mw[worst] + SLACK_MW
            for row, rest, room in zip(slopes, rest_mw.tolist(), room_mw.tolist(), strict=True):
                add_row(highs, -room - rest, room - rest, every, row)
        return found

    best = levelled(highs, every[: len(loads)], upper[loads], point[loads], solve)
    now[moving] = point[moving] if best is None else best
    return now
