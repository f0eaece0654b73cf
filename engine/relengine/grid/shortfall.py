"""How far the ratings fall short of the demand, hour by hour."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relengine.arrays import Floats
from relengine.grid.max_flow import NO_SHORTFALL_MW, UNITS_PER_MW, Flow, limit_mw
from relengine.grid.network import Network
from relengine.model.project import Case
from relengine.model.records import ProfileHour


class Shortfall(NamedTuple):
    share: float = 0.0
    """Of the hours."""
    mean_mw: float = 0.0
    """Over all the hours."""
    greatest_mw: float = 0.0
    cost_per_h: float = 0.0
    """With the cheapest load that can help shed first."""
    bottleneck: tuple[int, ...] = ()


class Demand:
    def __init__(self, case: Case, network: Network, scale: float, is_hourly: bool) -> None:
        self._network, loads = network, network.loads
        peaks = [load.average_mw if load.peak_mw is None else load.peak_mw for load in loads]
        self.peak_mw = scale * np.array([max(mw or 0.0, 0.0) for mw in peaks])
        self._price = 1000 * np.array([load.cost_per_kwh or 0.0 for load in loads])
        table, wanted = case[ProfileHour], {load.profile for load in loads if is_hourly}
        names = [n for n in table.own if n in wanted and np.isfinite(table.array(n)).any()]
        hours = np.column_stack([np.ones(len(table) if names else 1), *map(table.array, names)])
        hours = np.where(np.isnan(hours), np.nanmean(hours, axis=0), hours).clip(0)
        self.levels, self._level_of, counts = np.unique(
            hours, axis=0, return_inverse=True, return_counts=True
        )
        self._shares = counts / counts.sum()
        column = {name: at for at, name in enumerate(names, 1)}
        self.column = np.array([column.get(load.profile, 0) for load in loads], dtype=int)
        self.buses, self.bus_of = np.unique(np.array(network.load_buses, int), return_inverse=True)
        self.is_limited = any(limit_mw(part) is not None for part in network.parts.values())
        self._intact = Flow(network)
        self.intact_demand = self.by_bus(self.levels.max(axis=0), self.peak_mw)
        if self.is_limited:
            self._intact.demand(
                dict(zip(self.buses.tolist(), self.intact_demand.tolist(), strict=True))
            )
            self._intact.settle()

    def shortfall(self, removed: Collection[int], unfed: Iterable[int] = ()) -> Shortfall:
        """`unfed` are the loads that have no path at all; they are no part of it."""
        if not self.is_limited:
            return Shortfall()
        peak_mw = self.peak_mw.copy()
        peak_mw[list(unfed)] = 0
        solver = _Solver(self, self._intact.without(removed))
        short_mw, short = solver.by_level(peak_mw)
        if not short_mw.any():
            return Shortfall()
        # What is shed at a price or above is the shortfall of those loads on their own.
        cost_per_h = below = 0.0
        for price in np.unique(self._price[(self._price > 0) & (peak_mw > 0)]).tolist():
            shed_mw = solver.by_level(peak_mw * (self._price >= price))[0] @ self._shares
            if not shed_mw:
                break
            cost_per_h, below = cost_per_h + (price - below) * shed_mw, price
        return Shortfall(
            float(self._shares[short_mw > 0].sum()),
            float(short_mw @ self._shares),
            float(short_mw.max()),
            float(cost_per_h),
            self._bottleneck(short, removed),
        )

    def hourly_shortfall_mw(self, removed: Collection[int], unfed: Iterable[int] = ()) -> Floats:
        """In each hour of the profiles; one value where there are none."""
        if not self.is_limited:
            return np.zeros(self._level_of.size)
        peak_mw = self.peak_mw.copy()
        peak_mw[list(unfed)] = 0
        short_mw = _Solver(self, self._intact.without(removed)).by_level(peak_mw)[0]
        return short_mw[self._level_of.ravel()]

    def by_bus(self, level: Floats, peak_mw: Floats) -> NDArray[np.int64]:
        demand_mw = np.bincount(self.bus_of, peak_mw * level[self.column], len(self.buses))
        return np.minimum(demand_mw * UNITS_PER_MW, 9e18).round().astype(np.int64)

    def _bottleneck(self, short: set[int], removed: Collection[int]) -> tuple[int, ...]:
        network = self._network
        edges = ((v, u) for v in short for u in network.around[v] if u not in short)
        live = (edge for edge in edges if not any(end in removed for end in edge))
        ends = {end for edge in live for end in edge}
        return tuple(sorted(v for v in ends if limit_mw(network.parts.get(v)) is not None))


class _Solver:
    """One state of the network, at many levels of demand."""

    def __init__(self, demand: Demand, flow: Flow) -> None:
        self._of, self._flow, self._demand = demand, flow, demand.intact_demand

    def by_level(self, peak_mw: Floats) -> tuple[Floats, set[int]]:
        """Each level's shortfall; and what is short when every load is at its highest.

        As demand rises, the side of the minimum cut that is short only grows. So a cut that holds
        at the least and at the greatest of some levels holds for them all.
        """
        levels = self._of.levels
        short_mw, widest = np.zeros(len(levels)), self._cut(levels.max(axis=0), peak_mw)[0]
        groups = [np.arange(len(levels))] if widest else []
        while groups:
            group = groups.pop()
            low, high = levels[group].min(axis=0), levels[group].max(axis=0)
            _, mw_by_profile, capacity_mw = self._cut(high, peak_mw)
            if not mw_by_profile.any():
                continue
            if len(group) == 1 or np.array_equal(mw_by_profile, self._cut(low, peak_mw)[1]):
                short_mw[group] = levels[group] @ mw_by_profile - capacity_mw
            else:
                along = levels[group, np.argmax((high - low) * (mw_by_profile + 1e-9))]
                groups += np.array_split(group[np.argsort(along)], 2)
        return np.where(short_mw > NO_SHORTFALL_MW, short_mw, 0), widest

    def _cut(self, level: Floats, peak_mw: Floats) -> tuple[set[int], Floats, float]:
        """The vertices that are short, their peak demand by profile, and the most that they get."""
        of, demand = self._of, self._of.by_bus(level, peak_mw)
        changed = np.flatnonzero(demand != self._demand)
        self._flow.demand(
            dict(zip(of.buses[changed].tolist(), demand[changed].tolist(), strict=True))
        )
        self._demand, short = demand, self._flow.settle()
        is_short = np.isin(of.buses, list(short))
        by_profile = np.bincount(of.column, peak_mw * is_short[of.bus_of], len(level))
        capacity = sum(demand[is_short].tolist()) - self._flow.shortfall(short)
        return short, by_profile.astype(float), capacity / UNITS_PER_MW
