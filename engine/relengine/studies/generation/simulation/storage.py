"""Stores that charge from any surplus and discharge into any shortfall."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from relengine.arrays import Floats
from relengine.probability.capacity import NO_LOSS_MW
from relengine.studies.generation.simulation.outages import TICKS, Ints, Spells

ShortMw = Callable[[Ints, Ints, Ints], Floats]
"""The deficit before storage, by spell, hour and year. A surplus is negative."""
_FULL = 1 - 1e-12


class Losses(NamedTuple):
    """Pieces of time with a deficit, in turn. None crosses an hour."""

    start: Ints
    end: Ints
    short_mw: Floats


class Store(NamedTuple):
    group: int
    """Of its outages."""
    power_mw: float
    energy_mwh: float
    efficiency: float


def with_storage(
    stores: Sequence[Store], spells: Spells, edges: Ints, losses: Losses, short_mw: ShortMw
) -> Losses:
    """All the years step on together. One whose stores are full leaps to its next deficit."""
    groups, power_mw, energy_mwh, efficiency = (
        np.array(each) for each in zip(*stores, strict=True)
    )
    is_up = np.array([spells.out_mw(group) < 0.5 for group in groups.tolist()]).T
    deficits = np.append(losses.start, edges[-1])
    year, now = np.arange(len(edges) - 1), edges[:-1]
    held_mwh, left = np.zeros((len(year), len(stores))), []
    while True:
        upcoming = deficits[np.searchsorted(losses.end, now, "right")]
        now = np.where((held_mwh >= _FULL * energy_mwh).all(axis=1), np.maximum(now, upcoming), now)
        going = upcoming < edges[year + 1]
        year, now, held_mwh = year[going], now[going], held_mwh[going]
        if not len(year):
            break
        spell, hour = np.searchsorted(spells.start, now, "right") - 1, now // TICKS
        end = np.minimum(spells.start[spell + 1], TICKS * (hour + 1))
        length_h, short = ((end - now) / TICKS)[:, None], short_mw(spell, hour, year)
        is_short = (short > 0)[:, None]
        room_mwh = np.where(is_short, held_mwh, (energy_mwh - held_mwh) / efficiency)
        can_mw = np.minimum(room_mwh / length_h, power_mw) * is_up[spell]
        # The store with the most hours left gives first, and the one with the fewest takes first.
        mw = _shared(np.abs(short), can_mw, np.where(is_short, -1, 1) * held_mwh / power_mw)
        held_mwh = np.maximum(held_mwh + length_h * np.where(is_short, -mw, efficiency * mw), 0)
        short -= mw.sum(axis=1)
        if (lost := short > NO_LOSS_MW).any():
            left.append((now[lost], end[lost], short[lost]))
        now = end
    pieces = [
        np.concatenate(each)
        for each in zip((losses.start[:0], losses.end[:0], losses.short_mw[:0]), *left, strict=True)
    ]
    in_turn = np.argsort(pieces[0])
    return Losses(*(each[in_turn] for each in pieces))


def _shared(wanted_mw: Floats, can_mw: Floats, rank: Floats) -> Floats:
    if can_mw.shape[1] == 1:
        return np.minimum(wanted_mw[:, None], can_mw)
    order = np.argsort(rank, axis=1, kind="stable")
    in_turn = np.take_along_axis(can_mw, order, axis=1)
    given = np.clip(wanted_mw[:, None] - (in_turn.cumsum(axis=1) - in_turn), 0, in_turn)
    np.put_along_axis(in_turn, order, given, axis=1)
    return in_turn
