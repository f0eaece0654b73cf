"""The exact risk of each hour, by convolution."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.adequacy.units import Unit
from relengine.arrays import Floats
from relengine.model.demand import Hours
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.probability.capacity import CapacityTable, Rounding, UnitStates, capacity_table

_MOST_TABLES = 128
_FEW_LEVELS = 13
_MOST_LOOKUPS = 40_000_000
_QUICK_LOOKUPS = 1_000_000
_AT_A_TIME = 50_000
_LEAST_STATES = 256
_MOST_STATES = 8192
FEW_STATES = 32
"""Of the units with profiles: enough for a figure that is sampled anyway."""
_UNSEEN = 1e-16


class ByHour(NamedTuple):
    lolp: Floats
    edns_mw: Floats
    passages: Floats
    """From no loss to loss, in that hour or at its start."""
    days: Floats
    """For each day, the chance that its worst hour is not met."""


class RiskTotals(NamedTuple):
    """Of a mean year."""

    lolp: float
    edns_mw: float
    lolf: float
    lole_h: float
    lole_d: float
    eens_mwh: float


class Risk:
    """A unit with a profile is handled by the cheapest way that is exact for it.

    One that never fails is taken off the load. Those with a few levels, such as summer ratings and
    overhauls, get a table for each mix of levels. For the rest, every state of theirs meets every
    hour.
    """

    def __init__(
        self,
        units: Sequence[Unit],
        hours: Hours,
        rounding: Rounding = "split",
        most_states: int | None = None,
    ) -> None:
        self.hours = hours
        firm = [unit.states for unit in units if not unit.shape]
        self._sure_mw = np.zeros(len(hours.load_mw))
        failing: dict[str, list[UnitStates]] = defaultdict(list)
        for unit in (unit for unit in units if unit.shape):
            if unit.states.can_fail:
                failing[hours.like[unit.shape]].append(unit.states)
            else:
                self._sure_mw += unit.states.mean_mw * hours.levels[unit.shape]
        own = {name: capacity_table(states, rounding=rounding) for name, states in failing.items()}
        count = len(hours.load_mw)
        most = most_states or min(max(_LEAST_STATES, _MOST_LOOKUPS // count), _MOST_STATES)
        joint_states = math.prod(len(table.chances) for table in own.values())
        most_levels = _FEW_LEVELS if most_states or joint_states <= most else _MOST_TABLES
        if joint_states <= min(most, _QUICK_LOOKUPS // count):
            most_levels = 1
        stepped, mix = _stepped(failing, hours, most_levels)
        self._tables: list[tuple[NDArray[np.intp], CapacityTable]] = []
        for at in (np.flatnonzero(mix == each) for each in range(mix.max() + 1)):
            scaled = [s.times(float(hours.levels[n][at[0]])) for n in stepped for s in failing[n]]
            self._tables.append((at, capacity_table([*firm, *scaled], hours.peak_mw, rounding)))
        varying = {name: table for name, table in own.items() if name not in stepped}
        self._states_mw, self._chances, self._flows, is_whole = _joint(list(varying.values()), most)
        self._levels = np.array([hours.levels[name] for name in varying]).reshape(-1, len(mix)).T
        self.is_gridded = not all(
            t.is_exact for t in (*varying.values(), *(t for _, t in self._tables))
        )
        self.is_merged = not is_whole
        self.has_nested_hours = not failing
        """A state that is short in one hour is short in every riskier hour."""

    @property
    def is_exact(self) -> bool:
        return not (self.is_gridded or self.is_merged)

    @property
    def is_quick(self) -> bool:
        """Enough so to be asked at many loads."""
        return len(self._chances) == 1 or len(self._chances) * len(self._sure_mw) <= _QUICK_LOOKUPS

    @property
    def firm_table(self) -> CapacityTable | None:
        """If it is the same in every hour."""
        return self._tables[0][1] if self.has_nested_hours else None

    def _at(self, load_mw: Floats) -> Floats:
        """A row each of the chance of loss, the MW lost and the units' yearly passages."""
        net_mw = load_mw - self._sure_mw
        if self.firm_table:
            found = self.firm_table.sums.take(self.firm_table.short_levels(net_mw), axis=1)
            found[1] = net_mw * found[0] - found[1]
            return found
        found = np.empty((3, len(net_mw)))
        size = max(1, _AT_A_TIME // len(self._chances))
        for hours, table in self._tables:
            for at in (hours[first : first + size] for first in range(0, len(hours), size)):
                left_mw = net_mw[at, None] - self._levels[at] @ self._states_mw.T
                chance, held_mw, flow = table.sums.take(table.short_levels(left_mw), axis=1)
                found[0, at] = chance @ self._chances
                found[1, at] = (left_mw * chance - held_mw) @ self._chances
                found[2, at] = flow @ self._chances + chance @ self._flows
        return found

    @cached_property
    def own(self) -> ByHour:
        """At the load as it is."""
        return self._by_hour(1.0, 0.0)

    def by_hour(self, scale: float = 1.0, added_mw: float = 0.0) -> ByHour:
        return self._by_hour(scale, added_mw) if scale != 1 or added_mw else self.own

    def _by_hour(self, scale: float, added_mw: float) -> ByHour:
        hours = self.hours
        parts = []
        for factor, chance in hours.forecasts:
            lolp, edns_mw, flow = self._at(factor * scale * hours.load_mw + added_mw)
            rise = np.maximum(lolp - lolp[hours.before], 0)
            passages = np.maximum(flow, 0) * hours.step_h / HOURS_PER_YEAR + rise
            days = np.maximum.reduceat(lolp, hours.day_starts)
            parts.append([chance * each for each in (lolp, edns_mw, passages, days)])
        return ByHour(*(reduce(np.add, each) for each in zip(*parts, strict=True)))

    def totals(self, scale: float = 1.0, added_mw: float = 0.0) -> RiskTotals:
        return totals_of(self.by_hour(scale, added_mw), self.hours)

    best_totals = totals

    def index(self, key: str, scale: float) -> float:
        """One of the totals. The days' peaks alone give `lole_d`, which a search asks for often."""
        if key != "lole_d" or self._peaks_mw is None or not (table := self.firm_table):
            return float(getattr(self.totals(scale), key))
        return self.hours.per_day * sum(
            chance * float(table.sums[0, table.short_levels(factor * scale * self._peaks_mw)].sum())
            for factor, chance in self.hours.forecasts
        )

    @cached_property
    def _peaks_mw(self) -> Floats | None:
        if self._sure_mw.any():
            return None
        return np.sort(np.maximum.reduceat(self.hours.load_mw, self.hours.day_starts))


def _stepped(
    shapes: Iterable[str], hours: Hours, most_levels: int
) -> tuple[list[str], NDArray[np.intp]]:
    """The shapes that get a table for each mix of their levels, and each hour's mix."""
    mix = np.zeros(len(hours.load_mw), np.intp)
    stepped = []
    counts = {name: int(hours.steps(name).max()) + 1 for name in shapes}
    for name in sorted((n for n in counts if counts[n] <= most_levels), key=counts.__getitem__):
        mixes, wider = np.unique(mix * counts[name] + hours.steps(name), return_inverse=True)
        if len(mixes) <= _MOST_TABLES:
            mix = wider
            stepped.append(name)
    return stepped, mix


def worst_hours(units: Sequence[Unit], hours: Hours) -> NDArray[np.intp]:
    """The hour of each day that is likeliest to be short of generation."""
    net_mw = hours.load_mw.copy()
    for unit in (unit for unit in units if unit.shape):
        net_mw -= unit.states.mean_mw * hours.levels[unit.shape]
    if not any(unit.generator.profile and unit.states.can_fail for unit in units):
        return hours.daily_peaks(net_mw)
    lolp = Risk(units, hours, most_states=_LEAST_STATES).own.lolp
    return hours.daily_peaks(np.lexsort((net_mw, lolp)).argsort().astype(float))


def by_month_and_hour(risk: ByHour, hours: Hours) -> tuple[Floats, Floats]:
    """LOLE = Σ LOLP and EENS = Σ EDNS over the hours of each cell, (12 months, 24 hours)."""
    cell = 24 * hours.months + hours.moments.astype(np.intp) % 24
    lole_h, eens_mwh = (
        hours.per_year * np.bincount(cell, v, 288).reshape(12, 24) for v in risk[:2]
    )
    return np.asarray(lole_h), np.asarray(eens_mwh)


def totals_of(risk: ByHour, hours: Hours) -> RiskTotals:
    lolp = min(float(risk.lolp.mean()), 1.0)
    edns_mw = float(risk.edns_mw.mean())
    lolf = float(risk.passages.mean()) * HOURS_PER_YEAR / hours.step_h
    lole_d = float(risk.days.sum()) * hours.per_day
    return RiskTotals(lolp, edns_mw, lolf, lolp * hours.period_h, lole_d, edns_mw * hours.period_h)


def _joint(tables: list[CapacityTable], most: int) -> tuple[Floats, Floats, Floats, bool]:
    """Their states together: a column of MW each, chances, flows; and whether all fit."""
    states_mw = np.zeros((1, 0))
    chances = np.ones(1)
    flows = np.zeros(1)
    is_whole = True
    for table in tables:
        own = table.levels_mw[:, None], table.chances, table.flows
        if len(table.chances) > most:
            own = _merged(*own, most)
            is_whole = False
        one, other = np.divmod(np.arange(len(chances) * len(own[1])), len(own[1]))
        flows = flows[one] * own[1][other] + chances[one] * own[2][other]
        states_mw = np.hstack([states_mw[one], own[0][other]])
        chances = chances[one] * own[1][other]
        if len(chances) > most:
            is_whole &= bool(np.sort(chances)[: len(chances) - most // 2].sum() < _UNSEEN)
            states_mw, chances, flows = _merged(states_mw, chances, flows, most)
    return states_mw, chances, flows, is_whole


def _merged(
    states_mw: Floats, chances: Floats, flows: Floats, most: int
) -> tuple[Floats, Floats, Floats]:
    """The likeliest stay. The rest are pooled by their total MW, at their means."""
    total_mw = states_mw.sum(axis=1)
    group = ((total_mw - total_mw.min()) / (np.ptp(total_mw) or 1) * (most // 2 - 1)).astype(int)
    group[np.argsort(-chances, kind="stable")[: most // 2]] = most // 2 + np.arange(most // 2)
    group = np.unique(group, return_inverse=True)[1]
    pooled = np.bincount(group, chances)
    means = [np.bincount(group, chances * mw) / np.maximum(pooled, 1e-300) for mw in states_mw.T]
    return np.array(means).T, pooled.astype(float), np.bincount(group, flows).astype(float)
