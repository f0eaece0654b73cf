"""Among loads of equal cost: the largest share shed as small as can be, and then the next.

That is max-min fairness (Bertsekas and Gallager, Data Networks, 1992). For a share s, each load i
of demand d(i) is served x(i) − e(i), with (1 − s)·d(i) ≤ x(i) ≤ d(i), and a linear program finds
g(s), the least sum of the excesses e(i) ≥ 0. As g is convex and piecewise linear, Newton's method
reaches its first zero in a few steps, with the slope −Σ d(i)·z(i) from the reduced costs z. The
loads with z(i) > 0 in the last step must shed that share; they are fixed, and the rest go on.
The share enters by bounds and not by rows, so thousands of loads move in one pivot.
"""

from collections.abc import Callable

import highspy
import numpy as np

from relengine.arrays import Floats, Ints
from relengine.flows.compensation import Compensation
from relengine.flows.highs import INFINITE, SLACK_MW, add_row, optimum

_MOST_STEPS = 400
_LIMITS_AT_A_TIME = 6
_NO_EXCESS_MW = 1e-6
_LEAST_PRICE = 1e-7


def max_min_fair(
    highs: highspy.Highs,
    columns: Ints,
    demand_mw: Floats,
    served_mw: Floats,
    solve: Callable[[], Floats | None],
) -> Floats | None:
    """`highs` holds the network with no costs, and these rising columns of it are the loads served.

    The excesses become its last columns.
    """
    width = highs.getNumCol()
    count = len(columns)
    loads = columns.astype(np.int32)
    add_row(highs, served_mw.sum() - SLACK_MW, INFINITE, columns, np.ones(count))
    _, starts, rows, values = highs.getColsEntries(count, loads)
    bounds = np.zeros(count), np.full(count, INFINITE)
    highs.addCols(count, np.ones(count), *bounds, len(rows), starts, rows, -values)
    least_mw = np.zeros(count)
    is_free = np.ones(count, bool)
    is_binding = is_free.copy()
    share = 1 - served_mw.sum() / demand_mw.sum()
    best = None
    for _ in range(_MOST_STEPS):
        least_mw[is_free] = ((1 - share) * demand_mw[is_free] - SLACK_MW).clip(
            0, demand_mw[is_free]
        )
        highs.changeColsBounds(count, loads, least_mw, demand_mw)
        if (found := solve()) is None:
            break
        excess_mw = found[width:].sum()
        if excess_mw > _NO_EXCESS_MW:
            prices = np.array(highs.getSolution().col_dual)[columns]
            is_binding = is_free & (prices > _LEAST_PRICE)
            if not is_binding.any():
                break
            share += excess_mw / (prices * demand_mw)[is_binding].sum()
            continue
        best = found[:width]
        is_free &= ~is_binding
        if is_free.sum() < 2:
            break
        # No share can be less than that of shedding alike.
        share = 1 - (served_mw.sum() - least_mw[~is_free].sum()) / demand_mw[is_free].sum()
        is_binding = is_free.copy()
    return best


def max_min_fair_dc(
    highs: highspy.Highs,
    outages: Compensation,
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
    limits_mw = outages.limits_mw(state)
    highs.clearModel()
    highs.addVars(len(moving), np.zeros(len(moving)), upper[moving])
    balance = float(signs[moving] @ point[moving])
    add_row(highs, balance, balance, every, signs[moving])
    is_held = np.zeros(len(limits_mw), bool)

    def solve() -> Floats | None:
        while (found := optimum(highs)) is not None:
            now[moving] = found[: len(moving)]
            now[loads] -= found[len(moving) :]
            flows_mw = outages.flows(now[None], states)[0]
            over_mw = np.where(is_held, 0, np.abs(flows_mw) - limits_mw)
            worst = np.argsort(-over_mw, kind="stable")[:_LIMITS_AT_A_TIME]
            if not len(worst := worst[over_mw[worst] > SLACK_MW]):
                break
            is_held[worst] = True
            slopes = outages.slopes(worst, states.repeat(len(worst)))[:, moving]
            rest_mw = flows_mw[worst] - slopes @ now[moving]
            room_mw = limits_mw[worst] + SLACK_MW
            rows = np.hstack([slopes, -slopes[:, : len(loads)]])
            for row, rest, room in zip(rows, rest_mw.tolist(), room_mw.tolist(), strict=True):
                add_row(highs, -room - rest, room - rest, np.arange(len(row)), row)
        return found

    best = max_min_fair(highs, every[: len(loads)], upper[loads], point[loads], solve)
    now[moving] = point[moving] if best is None else best
    return now
