"""The state space: independent parts with ordered levels, and the arcs whose capacity they set."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.max_flow import SINK, SOURCE, MaxFlows
from relengine.probability.capacity import UnitStates, capacity_table
from relengine.simulation.system import PowerSystem

_MOST_LEVELS = 250
"""So that a level fits in a byte."""


class Space:
    """A part is a plant (the units of one node, added up), or an event. Level 0 is its worst.

    The arcs are the plants, the edges, the loads, and then what negative loads supply.
    """

    def __init__(self, system: PowerSystem, by_unit: bool = False) -> None:
        self.system = system
        grid = system.grid
        events = np.arange(system.unit_events, len(system.events))
        of_units, self.plants = _plants(system, events, by_unit)
        firsts = np.array([units[0] for units in self.plants], np.intp)
        tables = [_levels([system.units[at].states for at in units]) for units in self.plants]
        tables += [(np.array([0.0, 1]), np.array([q, 1 - q])) for q in system.chances[events]]
        tops = [len(levels) - 1 for levels, _ in tables]
        self.tops = np.array(tops, np.min_scalar_type(max(tops, default=0) + 1))
        self.levels_mw = np.full((len(tables), self.tops.max(initial=0) + 1), np.inf)
        # Sums from level 0 up, so that the rare levels keep their digits.
        self._below, self._below_mw = np.zeros((2, len(tables), self.levels_mw.shape[1] + 1))
        for at, (levels, chances) in enumerate(tables):
            self.levels_mw[at, : len(levels)] = levels
            self._below[at, 1 : len(levels) + 1] = chances.cumsum()
            self._below_mw[at, 1 : len(levels) + 1] = (chances * levels).cumsum()
        self._parts = np.arange(len(tables))

        (load_levels, columns) = system.load_levels
        peaks_mw = system.load_peaks_mw
        signed = np.hstack([load_levels, -load_levels]).clip(0)
        taking = columns + load_levels.shape[1] * (peaks_mw < 0)
        giving = (taking + load_levels.shape[1]) % signed.shape[1]
        givers = np.flatnonzero((signed.max(axis=0)[giving] > 0) & (peaks_mw != 0))
        unit_levels, unit_columns = system.unit_levels
        self.ends = np.vstack(
            [
                np.column_stack([np.full(len(firsts), SOURCE), grid.unit_nodes[firsts]]),
                grid.ends,
                np.column_stack([grid.load_nodes, np.full(len(grid.loads), SINK)]),
                np.column_stack([np.full(len(givers), SOURCE), grid.load_nodes[givers]]),
            ]
        )
        self.edges = slice(len(firsts), len(firsts) + len(grid.edges))
        self.loads = slice(self.edges.stop, self.edges.stop + len(grid.loads))
        most_mw = float(signed.max(axis=0)[taking] @ np.abs(peaks_mw))
        # An edge from a node to itself carries nothing.
        rating_mw = np.minimum(grid.rating_mw, 2 * most_mw + 2) * (np.ptp(grid.ends, axis=1) > 0)
        self._sizes_mw = np.concatenate(
            [np.ones(len(firsts)), rating_mw, np.abs(peaks_mw), np.abs(peaks_mw[givers])]
        )
        # A column for each profile and role; more of it is worse only where it is a demand.
        first_taking = unit_levels.shape[1]
        used, self.columns = np.unique(
            np.concatenate(
                [
                    unit_columns[firsts],
                    np.zeros(len(grid.edges), np.intp),
                    first_taking + taking * (peaks_mw != 0),
                    first_taking + signed.shape[1] + giving[givers],
                ]
            ),
            return_inverse=True,
        )
        self.hourly = np.hstack([unit_levels, signed, signed])[:, used]
        self.is_demand = (used >= first_taking) & (used < first_taking + signed.shape[1])

        on_edges, on_loads = (
            _touched(effects.of(events), len(events), len(rows))
            for effects, rows in ((system.on_edges, grid.edges), (system.on_loads, grid.loads))
        )
        self.touches = scipy.sparse.hstack(
            [of_units[:, firsts], on_edges, on_loads, on_loads[:, givers]], format="csr"
        )
        """A row an event, and a column an arc that it takes out."""
        self._touched_by = scipy.sparse.csr_array(self.touches.T)
        self.ends[self.ends[:, 0] == self.ends[:, 1], 1] = grid.node_count
        self.solver = MaxFlows(grid.node_count + 1, self.ends, most_mw)

    def chances(self, low: Ints, high: Ints) -> Floats:
        """That each part lies between these levels."""
        return np.asarray(self._below[self._parts, high + 1] - self._below[self._parts, low])

    def mean_levels(self, low: Ints, high: Ints) -> Floats:
        sums = self._below_mw[self._parts, high + 1] - self._below_mw[self._parts, low]
        return np.asarray(sums / self.chances(low, high).clip(1e-300))

    def capacities_mw(self, levels: Ints) -> Floats:
        """By arc, before the profiles."""
        return self.capacities_at(self.levels_mw[self._parts, levels])

    def capacities_at(self, values: Floats) -> Floats:
        """From each plant's MW and each event's chance of being off; so means give means."""
        plants = len(self.plants)
        logs = np.log(values[:, plants:].clip(1e-300))
        capacities_mw: Floats = self._sizes_mw * np.exp(self._touched_by @ logs.T).T
        capacities_mw[:, :plants] *= values[:, :plants]
        return capacities_mw

    def demand_mw(self, factors: Floats) -> Floats:
        return np.asarray(factors[:, self.loads] @ self._sizes_mw[self.loads])

    def critical(self, needed_mw: Floats, low: Ints, high: Ints) -> Ints:
        """The upper critical state: the lowest levels that give each arc what it needs."""
        found = np.empty(low.shape, np.intp)
        for at in range(len(self.plants)):
            found[:, at] = np.searchsorted(self.levels_mw[at], needed_mw[:, at] - 1e-9)
        found[:, len(self.plants) :] = (self.touches @ needed_mw.T).T > 0
        return found.clip(low, high)

    def likely(self, low: Ints, high: Ints, risk: float) -> Ints:
        """The highest levels that each part falls below with at most this chance."""
        limits = self._below[self._parts, low] + risk * self.chances(low, high)
        found = high.copy()
        for at in range(len(self.plants)):
            below = self._below[at, : self.tops[at] + 1]
            found[:, at] = np.searchsorted(below, limits[:, at], "right") - 1
        return found.clip(low, high)

    def at_peak(self, is_on: Flags) -> Floats:
        """The arcs' capacities in states of the system's own events."""
        states = self.system.states(is_on)
        plants_mw = [states.available_mw[:, units].sum(axis=1) for units in self.plants]
        values = np.column_stack([*plants_mw, ~is_on[:, self.system.unit_events :]]).astype(float)
        factors = self.hourly[self.system.peak_hour, self.columns]
        factors[: len(self.plants)] = 1
        return np.asarray(self.capacities_at(values) * factors)


def _touched(pairs: tuple[Ints, Ints], events: int, columns: int) -> scipy.sparse.csr_array:
    return scipy.sparse.csr_array((np.ones(len(pairs[0])), pairs), shape=(events, columns))


def _plants(
    system: PowerSystem, events: Ints, by_unit: bool
) -> tuple[scipy.sparse.csr_array, list[list[int]]]:
    """Units go together if they share their node, their profile and the events that strike them."""
    of_units = _touched(system.on_units.of(events), len(events), len(system.units))
    struck = scipy.sparse.csr_array(of_units.T)
    plants: dict[object, list[list[int]]] = defaultdict(lambda: [[]])
    for at, unit in enumerate(system.units):
        if system.capacities_mw[at] > 0:
            strikes = struck.indices[struck.indptr[at] : struck.indptr[at + 1]]
            node = system.grid.unit_nodes[at]
            own = plants[at if by_unit else (node, unit.shape, *sorted(strikes))]
            together = [system.units[each].states for each in (*own[-1], at)]
            if own[-1] and len(_levels(together)[0]) > _MOST_LEVELS:
                own.append([])
            own[-1].append(at)
    return of_units, [units for own in plants.values() for units in own]


def _levels(units: list[UnitStates]) -> tuple[Floats, Floats]:
    table = capacity_table(units)
    order = np.argsort(table.levels_mw)
    return table.levels_mw[order], table.chances[order]
