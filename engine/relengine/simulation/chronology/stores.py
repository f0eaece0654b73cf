"""The one model of storage: a store charges from any surplus and discharges into any shortfall.

It has no foresight. All its losses are taken as it charges. A year is a cycle: a store begins it
as it ends it.
"""

from collections.abc import Callable, Sequence

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.model.elements import Storage
from relengine.simulation.chronology.years import Pieces, Years

Exchange = Callable[[Pieces, Flags, Floats, Ints], Floats]
"""From some pieces, whether each is short, each store's most MW in it, and the stores in the order
of their turns: the MW that each gives if it is short, or else takes."""
_DUST_MWH = 1e-7
_MOST_ROUNDS = 8


class Stores:
    def __init__(self, stores: Sequence[Storage]) -> None:
        self._power_mw = np.array([store.power_mw for store in stores], float)
        self._energy_mwh = np.array([store.energy_mwh for store in stores], float)
        self._efficiency = np.array([store.efficiency or 1.0 for store in stores])

    def discharges_mw(self, line: Years, losses: Pieces, exchange: Exchange) -> Floats:
        """By store, in each of the pieces that would lose load. None may cross an hour.

        A year is run from full, and again from how it ended, until it ends as it began.
        """
        given_mw = np.zeros((len(losses.start), len(self._power_mw)))
        years = np.unique(line.year_of(losses.start))
        first_mwh = np.tile(self._energy_mwh, (len(years), 1))
        for done in range(_MOST_ROUNDS):
            # Once the second round is full, the rest of the year is as in the first.
            last_mwh = self._run(line, losses, exchange, years, first_mwh, given_mw, done == 1)
            drained_mwh = first_mwh - last_mwh
            if done == 1:  # It drains year after year, so its cycle passes through empty.
                last_mwh[drained_mwh > _DUST_MWH] = 0
            is_open = (np.abs(drained_mwh) > _DUST_MWH).any(axis=1)
            years = years[is_open]
            first_mwh = last_mwh[is_open]
        return given_mw

    def _run(
        self,
        line: Years,
        losses: Pieces,
        exchange: Exchange,
        years: Ints,
        first_mwh: Floats,
        given_mw: Floats,
        until_full: bool,
    ) -> Floats:
        """Fills in `given_mw`, and returns what each store holds as each year ends.

        All the years step on together. One whose stores are full leaps to its next loss.
        """
        next_losses = np.append(losses.start, np.inf)
        last_mwh = first_mwh.copy()
        held_mwh = first_mwh
        rows = np.arange(len(years))
        now = line.origins[years]
        limit = line.ends[years]
        while len(rows):
            loss = losses.end.searchsorted(now, "right")
            is_full = (held_mwh >= self._energy_mwh - _DUST_MWH).all(axis=1)
            now = np.where(is_full, np.inf if until_full else next_losses[loss], now)
            if (is_over := now >= limit).any():
                is_known = is_over & ~(is_full & until_full)
                last_mwh[rows[is_known]] = held_mwh[is_known]
                going = np.flatnonzero(~is_over)
                rows = rows[going]
                now = now[going]
                limit = limit[going]
                held_mwh = held_mwh[going]
                continue
            spell = line.start.searchsorted(now, "right") - 1
            end = np.minimum(line.end[spell], np.floor(now) + 1)
            pieces = Pieces(spell, now, end, line.profile_hours(now))
            is_short = now >= next_losses[loss]
            gives = is_short[:, None]
            room_mwh = np.where(gives, held_mwh, (self._energy_mwh - held_mwh) / self._efficiency)
            most_mw = np.minimum(room_mwh / (end - now)[:, None], self._power_mw)
            # The store with the most hours left gives first, and that with the fewest takes first.
            left_h = (held_mwh / self._power_mw).round(6)
            order = np.where(gives, -left_h, left_h).argsort(axis=1, kind="stable")
            mw = exchange(pieces, is_short, most_mw, order)
            given_mw[loss[is_short]] = mw[is_short]
            stored_mwh = (
                line.counted_h(pieces)[:, None] * np.where(gives, -1, self._efficiency) * mw
            )
            held_mwh = np.minimum(np.maximum(held_mwh + stored_mwh, 0), self._energy_mwh)
            # Where all hours are alike, what cannot charge now cannot until something changes.
            is_idle = line.hours.is_constant & ~is_short & ~(mw > _DUST_MWH).any(axis=1)
            now = np.where(is_idle, line.end[spell], end)
        return last_mwh
