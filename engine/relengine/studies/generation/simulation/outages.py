"""The units' outages through many years, as spells in which nothing changes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from relengine.adequacy.units import ASSUMED_REPAIR_H
from relengine.arrays import Floats
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.capacity import States

Ints = NDArray[np.int64]
TICKS = 1 << 14
"""In an hour. A time and what happens then are one integer, which sorts several times faster."""
_CHANGE_BITS = 22
_PER_MW = 10**9


@dataclass(frozen=True)
class Spells:
    """Each lasts until the next; the last start is the end of them all."""

    start: Ints
    change: Ints
    _change_mw: Ints
    _group: Ints

    def out_mw(self, group: int | None = None, weights: Floats | None = None) -> Floats:
        """In each spell: of one group of units, or of all the groups with these weights."""
        change = self._change_mw
        if weights is not None:
            change = (change * weights[self._group]).round().astype(np.int64)
        else:
            change = change * (self._group == group)
        out_mw: Floats = change[self.change].cumsum() / _PER_MW
        return out_mw


class Outages:
    def __init__(self, units: Sequence[States], groups: Sequence[int]) -> None:
        """A unit with no repair time gets an assumed one: it changes no hour's chance of loss."""
        failing = [
            (unit, group) for unit, group in zip(units, groups, strict=True) if unit.can_fail
        ]
        self._out = np.array([sum(unit.chances[1:]) for unit, _ in failing])
        rates = np.array(
            [unit.repair_rate or HOURS_PER_YEAR / ASSUMED_REPAIR_H for unit, _ in failing]
        )
        self._repair = TICKS * HOURS_PER_YEAR / rates
        self._up = self._repair * np.array([unit.chances[0] for unit, _ in failing]) / self._out
        lost_mw = [unit.levels_mw[0] - mw for unit, _ in failing for mw in unit.levels_mw[1:]]
        lost = (np.array(lost_mw) * _PER_MW).round().astype(np.int64)
        # Change 0 is a year's turn. Then each lower state has its end, and after that its start.
        self._change_mw = np.append(0, np.column_stack([-lost, lost]).ravel())
        self._group = np.array([0, *(g for unit, g in failing for _ in 2 * unit.levels_mw[1:])])
        shares = (np.cumsum(unit.chances[1:]) / sum(unit.chances[1:]) for unit, _ in failing)
        self._ladder = np.concatenate([[], *(at + each for at, each in enumerate(shares))])
        self.per_hour = float(2 * TICKS * (1 / (self._up + self._repair)).sum())
        """Changes."""

    def draw(self, random: np.random.Generator, edges_h: Ints) -> Spells:
        """The years between these edges. Each starts afresh, in the steady state."""
        count, years = len(self._out), len(edges_h) - 1
        unit = np.tile(np.arange(count), years)
        now, limit = (
            np.repeat(TICKS * edges, count).astype(float) for edges in (edges_h[:-1], edges_h[1:])
        )
        is_up = random.random(len(unit)) >= self._out[unit]
        now += is_up * self._up[unit] * random.standard_exponential(len(unit))
        keys = [TICKS * edges_h << _CHANGE_BITS]
        while len(alive := np.flatnonzero(now < limit)):
            unit, now, limit = unit[alive], now[alive], limit[alive]
            state = unit
            if len(self._ladder) > count:
                state = np.searchsorted(
                    self._ladder, unit + 1 - random.random(len(unit)) * (1 - 1e-9) - 5e-10
                )
            repair, up = random.standard_exponential((2, len(unit)))
            end = np.minimum(now + repair * self._repair[unit], limit)
            keys.append(now.astype(np.int64) << _CHANGE_BITS | 2 * state + 2)
            keys.append(end.astype(np.int64) << _CHANGE_BITS | 2 * state + 1)
            now = end + up * self._up[unit]
        in_turn = np.concatenate(keys)
        in_turn.sort()
        change = in_turn & ((1 << _CHANGE_BITS) - 1)
        return Spells(in_turn >> _CHANGE_BITS, change, self._change_mw, self._group)
