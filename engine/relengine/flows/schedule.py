"""The dispatch before anyone relieves an overload."""

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.grid import Grid, parts_of, slacks_among
from relengine.flows.states import States


class LoadLevels:
    """The load of each unit's island over its peak. An island with no load follows the system."""

    def __init__(self, of_unit: Ints, of_load: Ints, peak_mw: Floats) -> None:
        """The islands are those with nothing out."""
        islands, self._of_unit = np.unique(of_unit, return_inverse=True)
        is_counted = of_load[:, None] == islands
        is_counted |= peak_mw @ is_counted <= 0
        self._weights = is_counted / (peak_mw @ is_counted).clip(1e-9)

    def of(self, states: States) -> Floats:
        return np.asarray((states.demand_mw @ self._weights).clip(0)[:, self._of_unit])


class Schedule:
    """Units hold their scheduled output, scaled with the load. The others make up for a lost one.

    A schedule that does not meet the peak is balanced by each island's slack, within its limits.
    """

    def __init__(self, grid: Grid, peak: States) -> None:
        """`peak` is the one state with nothing out."""
        self._grid = grid
        self._number = {bus: at for at, bus in enumerate(grid.node_of)}
        self._nodes = grid.nodes(list(grid.node_of))
        self._units, self._loads, ends = (
            np.array([self._number[bus] for each in rows for bus in each.buses], np.intp)
            for rows in (grid.generators, grid.loads, grid.edges)
        )
        self._ends = ends.reshape(-1, 2)
        available_mw = peak.available_mw[0]
        given = np.array([g.dispatch_mw for g in grid.generators], float)
        is_free = np.isnan(given)
        given = np.nan_to_num(given).clip(0, available_mw)
        of_unit = grid.islands[grid.unit_nodes]
        of_load = grid.islands[grid.load_nodes]
        self._levels = LoadLevels(of_unit, of_load, peak.demand_mw[0])

        def in_island(mw: Floats, owners: Ints = of_unit) -> Floats:
            """For each unit, the sum over its island."""
            return np.bincount(owners, mw, grid.node_count).astype(float)[of_unit]

        is_free |= _slack_units(grid, available_mw) & (in_island(available_mw * is_free) == 0)
        free_mw = available_mw * is_free
        rest_mw = in_island(peak.demand_mw[0], of_load) - in_island(given * ~is_free)
        share = rest_mw / in_island(free_mw).clip(1e-9)
        self._output_mw = np.where(is_free, free_mw * share.clip(0, 1), given)

    def _islands(self, states: States) -> tuple[Ints, Ints]:
        """Of each unit and of each load in each state, numbered through the whole batch."""
        grid = self._grid
        is_out = states.is_edge_out
        # Hours in sequence mostly repeat the network of the hour before.
        is_new = np.append(True, (is_out[1:] != is_out[:-1]).any(axis=1))[: len(is_out)]
        if states.rewirings is not None:
            is_new[1:] |= states.rewirings[1:] != states.rewirings[:-1]
        new = states.part(np.flatnonzero(is_new))
        nodes = np.tile(self._nodes, (len(new.demand_mw), 1))
        for row, rewiring in new.rewired():
            for bus, node in grid.moved_buses(rewiring).items():
                nodes[row, self._number[bus]] = node
        size = nodes.max(initial=0) + 1
        nodes += size * np.arange(len(nodes))[:, None]
        rows, edges = np.nonzero(~new.is_edge_out)
        parts = parts_of(len(nodes) * size, nodes[rows[:, None], self._ends[edges]])[nodes]
        parts -= parts.min(axis=1, keepdims=True)
        own = is_new.cumsum() - 1
        counts = parts.max(axis=1)[own] + 1
        firsts = (counts.cumsum() - counts)[:, None]
        return parts[:, self._units][own] + firsts, parts[:, self._loads][own] + firsts

    def of(self, states: States) -> tuple[Floats, Floats]:
        """Each unit's output and what each load is served. An island that is short sheds alike."""
        of_unit, of_load = self._islands(states)
        count = max(of_unit.max(initial=0), of_load.max(initial=0)) + 1

        def totals(owners: Ints, mw: Floats) -> Floats:
            return np.bincount(owners.ravel(), mw.ravel(), count).astype(float)

        def share(part_mw: Floats, whole_mw: Floats) -> Floats:
            return np.asarray(part_mw / whole_mw.clip(1e-200)).clip(0, 1)

        demand_mw = states.demand_mw * ~states.is_cut_off
        taken_mw = demand_mw.clip(0)
        given_mw = -demand_mw.clip(None, 0)
        output_mw = np.minimum(self._output_mw * self._levels.of(states), states.available_mw)
        spare_mw = states.available_mw - output_mw
        wanted_mw = totals(of_load, taken_mw)
        supply_mw = totals(of_unit, output_mw) + totals(of_load, given_mw)
        reserve_mw = totals(of_unit, spare_mw)
        lowered = share(wanted_mw, supply_mw)
        raised = share(wanted_mw - supply_mw, reserve_mw)
        served = share(supply_mw + reserve_mw, wanted_mw)
        return (
            output_mw * lowered[of_unit] + spare_mw * raised[of_unit],
            taken_mw * served[of_load] - given_mw * lowered[of_load],
        )


def _slack_units(grid: Grid, available_mw: Floats) -> Flags:
    is_marked = np.isin(np.arange(grid.node_count), grid.slack_nodes)
    plant_mw = np.bincount(grid.unit_nodes, available_mw, grid.node_count).astype(float)
    return slacks_among(grid.islands, plant_mw, is_marked)[grid.unit_nodes]
