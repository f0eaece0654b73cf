"""The one model of limited energy: stores, hydro units and demand response.

Each is held back until load would be lost, and has no foresight. A store charges from any surplus,
with all its losses, and fills from its inflow. A hydro unit's energy, and a load's hours, are
renewed as each period begins. A year is a cycle: a store begins it as it ends it.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.model.demand import Hours
from relengine.model.elements import DAY, MONTH, WEEK, YEAR, Generator, Load, Storage
from relengine.model.limited import Limited
from relengine.simulation.chronology.years import Pieces, SimulatedYears

Exchange = Callable[[Pieces, Flags, Floats, Ints], Floats]
"""From some pieces, whether each is short, the most MW that each resource's energy allows in it,
and the resources in the order of their turns: the MW that each gives if it is short, or else
takes."""
_DUST_MWH = 1e-7
_MOST_ROUNDS = 8
_DAY_H = 24.0


class StoreOutput(NamedTuple):
    """A row for each piece that would lose load."""

    given_mw: Floats
    """A column a resource."""
    is_spent: Flags
    """Some resource has run out in it."""


class _Terms(NamedTuple):
    """Of one resource. What a load holds is hours, not MWh."""

    power_mw: float
    energy_mwh: float
    charge_mw: float = 0.0
    efficiency: float = 1.0
    period: str = YEAR


def _terms(resource: Limited) -> _Terms:
    if isinstance(resource, Load):
        hours = _DAY_H if resource.flexible_h is None else resource.flexible_h
        return _Terms(resource.flexible_mw or 0.0, hours, period=DAY)
    if isinstance(resource, Generator):
        energy_mwh = resource.energy_mwh or 0.0
        return _Terms(resource.capacity_mw or 1.0, energy_mwh, period=resource.energy_period)
    power_mw = resource.power_mw or 0.0
    charge_mw = power_mw if resource.charge_mw is None else resource.charge_mw
    return _Terms(power_mw, resource.energy_mwh or 0.0, charge_mw, resource.efficiency or 1.0)


class Stores:
    def __init__(self, resources: Sequence[Limited], hours: Hours) -> None:
        terms = list(map(_terms, resources))
        self._power_mw = np.array([each.power_mw for each in terms])
        self._energy_mwh = np.array([each.energy_mwh for each in terms])
        self.charge_mw = np.array([each.charge_mw for each in terms])
        self._efficiency = np.array([each.efficiency for each in terms])
        self._is_store = np.array([isinstance(each, Storage) for each in resources])
        self._has_stores_alone = bool(self._is_store.all())
        self._has_loads = any(isinstance(each, Load) for each in resources)
        self._is_load = np.array([isinstance(each, Load) for each in resources])

        calendar = hours.by_the_hour()
        labels = {DAY: calendar.days, WEEK: calendar.weeks, MONTH: calendar.months}
        turns = [np.diff(each, prepend=each[0], append=each[-1]) != 0 for each in labels.values()]
        self._periods = np.column_stack([*turns, 0 * turns[0]]).cumsum(axis=0)
        """The number of each hour's day, week, month, and of a period that never turns."""
        self._period_of = np.array([[*labels, YEAR].index(each.period) for each in terms])

        inflows = {
            at: self._power_mw[at] * hours.levels[each.inflow_profile]
            for at, each in enumerate(resources)
            if isinstance(each, Storage) and each.inflow_profile
        }
        self._fed = list(inflows)
        self._inflow_mw = np.pad(np.array(list(inflows.values()), ndmin=2).T, ((0, 1), (0, 0)))
        self._inflow_before_mwh = self._inflow_mw.cumsum(axis=0) - self._inflow_mw

    def help_in(self, line: SimulatedYears, losses: Pieces, exchange: Exchange) -> StoreOutput:
        """None of the pieces may cross an hour.

        A year is run from full, and again from how it ended, until it ends as it began.
        """
        count = len(losses.start)
        found = StoreOutput(np.zeros((count, len(self._power_mw))), np.zeros(count, bool))
        years = np.unique(line.year_of(losses.start))
        first_mwh = np.tile(self._energy_mwh, (len(years), 1))
        for done in range(_MOST_ROUNDS):
            # Once the second round is full, the rest of the year is as in the first.
            last_mwh = self._run(line, losses, exchange, years, first_mwh, found, done == 1)
            last_mwh = np.where(self._is_store, last_mwh, self._energy_mwh)
            drained_mwh = first_mwh - last_mwh
            if done == 1:  # It drains year after year, so its cycle passes through empty.
                last_mwh[drained_mwh > _DUST_MWH] = 0
            is_open = (np.abs(drained_mwh) > _DUST_MWH).any(axis=1)
            years = years[is_open]
            first_mwh = last_mwh[is_open]
        return found

    def _with_inflow(
        self, line: SimulatedYears, held_mwh: Floats, start: Floats, end: Floats
    ) -> Floats:
        """Between two moments of one year. It may come to more than a store holds."""
        if not self._fed:
            return held_mwh
        found = held_mwh.copy()
        for sign, places in ((-1, line.places(start)), (1, line.places(end))):
            hour = places.astype(np.intp)
            within_mwh = (places - hour)[:, None] * self._inflow_mw[hour]
            found[:, self._fed] += sign * (self._inflow_before_mwh[hour] + within_mwh)
        return found

    def _renewed(
        self, line: SimulatedYears, held_mwh: Floats, before: Floats, now: Floats
    ) -> Floats:
        if self._has_stores_alone:
            return held_mwh
        old, new = (self._periods[line.places(at).astype(np.intp)] for at in (before, now))
        return np.where((old != new)[:, self._period_of], self._energy_mwh, held_mwh)

    def _run(
        self,
        line: SimulatedYears,
        losses: Pieces,
        exchange: Exchange,
        years: Ints,
        first_mwh: Floats,
        found: StoreOutput,
        until_full: bool,
    ) -> Floats:
        """Fills in `found`, and returns what each resource holds as each year ends.

        All the years step on together. One in which nothing is left to charge leaps to its next
        loss.
        """
        next_losses = np.append(losses.start, np.inf)
        last_mwh = first_mwh.copy()
        held_mwh = first_mwh
        rows = np.arange(len(years))
        now = before = line.origins[years]
        limit = line.ends[years]
        while len(rows):
            loss = losses.end.searchsorted(now, "right")
            has_room = held_mwh < self._energy_mwh - _DUST_MWH
            is_charging = (has_room & (self.charge_mw > 0)).any(axis=1)
            then = np.where(is_charging, now, np.minimum(next_losses[loss], limit))
            held_mwh = np.minimum(self._with_inflow(line, held_mwh, now, then), self._energy_mwh)
            held_mwh = self._renewed(line, held_mwh, before, then)
            now = before = then
            is_as_before = until_full & (held_mwh >= self._energy_mwh - _DUST_MWH).all(axis=1)
            if (is_over := is_as_before | (now >= limit)).any():
                is_known = is_over & ~is_as_before
                last_mwh[rows[is_known]] = held_mwh[is_known]
                going = np.flatnonzero(~is_over)
                rows = rows[going]
                now = before = now[going]
                limit = limit[going]
                held_mwh = held_mwh[going]
                continue
            spell = line.start.searchsorted(now, "right") - 1
            end = np.minimum(line.end[spell], np.floor(now) + 1)
            pieces = Pieces(spell, now, end, line.profile_hours(now))
            is_short = now >= next_losses[loss]
            mw, is_spent, held_mwh = self._step(line, pieces, is_short, held_mwh, exchange)
            found.given_mw[loss[is_short]] = mw[is_short]
            found.is_spent[loss[is_short]] = is_spent[is_short]
            # Where all hours are alike, what cannot charge now cannot until something changes.
            is_idle = line.hours.is_constant & ~is_short & ~(mw > _DUST_MWH).any(axis=1)
            now = np.where(is_idle, line.end[spell], end)
        return last_mwh

    def _step(
        self,
        line: SimulatedYears,
        pieces: Pieces,
        is_short: Flags,
        held_mwh: Floats,
        exchange: Exchange,
    ) -> tuple[Floats, Flags, Floats]:
        """In one piece of each year: the MW exchanged, whether any ran out, and what is left."""
        gives = is_short[:, None]
        length_h = (pieces.end - pieces.start)[:, None]
        held_mwh = self._with_inflow(line, held_mwh, pieces.start, pieces.end)
        lasting_mw = held_mwh / length_h
        room_mw = np.maximum(self._energy_mwh - held_mwh, 0) / self._efficiency / length_h
        giving_mw = lasting_mw
        left_h = held_mwh / self._power_mw
        if self._has_loads:  # They are called last, unless they can last all day.
            giving_mw = np.where(self._is_load, self._power_mw * (held_mwh > _DUST_MWH), lasting_mw)
            of_loads = np.where(self._energy_mwh < _DAY_H, held_mwh - _DAY_H, np.inf)
            left_h = np.where(self._is_load, of_loads, left_h)
        most_mw = np.where(gives, giving_mw, np.minimum(room_mw, self.charge_mw))
        # What has the most hours left gives first, and what has the fewest takes first.
        order = np.where(gives, -left_h, left_h).round(6).argsort(axis=1, kind="stable")
        used = mw = exchange(pieces, is_short, most_mw, order)
        if self._has_loads:  # A call takes a load's hours, however few MW it is for.
            used = np.where(self._is_load, mw > _DUST_MWH, mw)
            mw = np.where(self._is_load, mw * np.minimum(lasting_mw, 1), mw)
        is_spent = np.asarray((used >= lasting_mw - _DUST_MWH).any(axis=1))
        stored_mwh = line.counted_h(pieces)[:, None] * np.where(gives, -used, self._efficiency * mw)
        return mw, is_spent, np.minimum(np.maximum(held_mwh + stored_mwh, 0), self._energy_mwh)


def shared(wanted_mw: Floats, can_mw: Floats, order: Ints) -> Floats:
    """Among the resources, in this order."""
    if can_mw.shape[1] == 1:
        return np.minimum(wanted_mw[:, None], can_mw)
    in_turn = np.take_along_axis(can_mw, order, axis=1)
    given = np.clip(wanted_mw[:, None] - (in_turn.cumsum(axis=1) - in_turn), 0, in_turn)
    np.put_along_axis(in_turn, order, given, axis=1)
    return in_turn
