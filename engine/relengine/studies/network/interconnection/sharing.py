"""What each area still lacks once the others' surplus has reached it, for many states at once."""

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.probability.capacity import NO_LOSS_MW

_DUST_MW = 1e-8


def lacking_mw(margins_mw: Floats, ties_mw: Floats) -> Floats:
    """`margins_mw` is by state and area; `ties_mw` by state and two areas.

    The total is the least. The largest share of a shortfall that goes unmet is as small as can
    be, and then the next: each round raises one share for all until the flows exist, and holds
    the areas behind the cut that set it.
    """
    short_mw = (-margins_mw).clip(0)
    found = np.zeros(short_mw.shape)
    is_free = short_mw > NO_LOSS_MW
    margins_mw = np.where(is_free, margins_mw, margins_mw.clip(0))
    while len(rows := np.flatnonzero(is_free.any(axis=1))):
        spare_mw = margins_mw[rows] + found[rows]
        room_mw = ties_mw[rows]
        free_mw = short_mw[rows] * is_free[rows]
        is_held = is_free[rows]
        share = np.zeros(len(rows))
        at = np.arange(len(rows))
        while len(at):
            is_starved = _route(spare_mw, room_mw)
            unmet_mw = (-spare_mw).clip(0).sum(axis=1)
            is_behind = is_starved & (free_mw[at] > 0)
            goes_on = (unmet_mw > 100 * _DUST_MW) & is_behind.any(axis=1)
            at = at[goes_on]
            spare_mw = spare_mw[goes_on]
            room_mw = room_mw[goes_on]
            is_held[at] = is_behind[goes_on]
            step = unmet_mw[goes_on] / (free_mw[at] * is_held[at]).sum(axis=1)
            share[at] += step
            spare_mw += step[:, None] * free_mw[at]
        found[rows] += share[:, None] * free_mw * is_held
        is_free[rows] &= ~is_held
    return np.where(found > NO_LOSS_MW, np.minimum(found, short_mw), 0.0)


def _route(spare_mw: Floats, room_mw: Floats) -> Flags:
    """Sends surplus to shortfall by shortest paths, in place. Gives the areas out of its reach."""
    is_starved = np.zeros(spare_mw.shape, bool)
    rows = np.arange(len(spare_mw))
    while len(rows):
        is_reached = spare_mw[rows] > _DUST_MW
        is_open = room_mw[rows] > _DUST_MW
        is_short = spare_mw[rows] < -_DUST_MW
        before = np.full(is_reached.shape, -1)
        while True:
            is_seeking = np.asarray(~(is_reached & is_short).any(axis=1))
            steps = is_open & (is_reached & is_seeking[:, None])[:, :, None] & ~is_reached[:, None]
            if not (is_new := steps.any(axis=1)).any():
                break
            before = np.where(is_new, steps.argmax(axis=1), before)
            is_reached = is_reached | is_new
        is_starved[rows] = ~is_reached
        rows = rows[~is_seeking]
        before = before[~is_seeking]
        end = (is_reached & is_short)[~is_seeking].argmax(axis=1)
        start = end.copy()
        sent_mw = -spare_mw[rows, end]
        path = []
        while len(at := np.flatnonzero(before[np.arange(len(rows)), start] >= 0)):
            giver = before[at, start[at]]
            taker = start[at]
            sent_mw[at] = np.minimum(sent_mw[at], room_mw[rows[at], giver, taker])
            start[at] = giver
            path.append((at, giver, taker))
        sent_mw = np.minimum(sent_mw, spare_mw[rows, start])
        spare_mw[rows, start] -= sent_mw
        spare_mw[rows, end] += sent_mw
        for at, giver, taker in path:
            room_mw[rows[at], giver, taker] -= sent_mw[at]
            room_mw[rows[at], taker, giver] += sent_mw[at]
    return is_starved
