"""The dispatch before anyone relieves an overload."""

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.grid import Grid, parts_of, slacks_among
from relengine.flows.states import States


class Schedule:
    """Units hold their scheduled output, scaled with the load. The others make up for a lost one.

    A schedule that does not meet the peak is balanced by each island's slack, within its limits.
    """

    def __init__(self, grid: Grid, peak: States) -> None:
        """`peak` is the one state with nothing out."""
        self._grid = grid
        available_mw, self._peak_mw = peak.available_mw[0], max(float(peak.demand_mw.sum()), 1e-9)
        given = np.array([g.dispatch_mw for g in grid.generators], float)
        is_free, given = np.isnan(given), np.nan_to_num(given).clip(0, available_mw)
        of_unit, of_load = grid.islands[grid.unit_nodes], grid.islands[grid.load_nodes]

        def in_island(mw: Floats, owners: Ints = of_unit) -> Floats:
            """For each unit, the sum over its island."""
            return np.bincount(owners, mw, grid.node_count).astype(float)[of_unit]

        is_free |= _slack_units(grid, available_mw) & (in_island(available_mw * is_free) == 0)
        free_mw = available_mw * is_free
        rest_mw = in_island(peak.demand_mw[0], of_load) - in_island(given * ~is_free)
        share = rest_mw / in_island(free_mw).clip(1e-9)
        self._output_mw = np.where(is_free, free_mw * share.clip(0, 1), given)

    def islands(self, states: States) -> Ints:
        """Of each node in each state, numbered through the whole batch."""
        is_out, nodes = states.is_edge_out, self._grid.node_count
        # Hours in sequence mostly repeat the network of the hour before.
        is_new = np.append(True, (is_out[1:] != is_out[:-1]).any(axis=1))[: len(is_out)]
        rows, edges = np.nonzero(~is_out[is_new])
        ends = self._grid.ends[edges] + nodes * rows[:, None]
        parts = parts_of(int(is_new.sum()) * nodes, ends).reshape(-1, nodes)
        counts = parts.max(axis=1) - parts.min(axis=1) + 1
        own = is_new.cumsum() - 1
        firsts = counts[own].cumsum() - counts[own]
        return np.asarray((parts - parts.min(axis=1, keepdims=True))[own] + firsts[:, None])

    def of(self, states: States) -> tuple[Floats, Floats]:
        """Each unit's output and what each load is served. An island that is short sheds alike."""
        islands = self.islands(states)
        of_unit, of_load = islands[:, self._grid.unit_nodes], islands[:, self._grid.load_nodes]

        def totals(owners: Ints, mw: Floats) -> Floats:
            return np.bincount(owners.ravel(), mw.ravel(), islands.max() + 1).astype(float)

        def share(part_mw: Floats, whole_mw: Floats) -> Floats:
            return np.asarray(part_mw / whole_mw.clip(1e-200)).clip(0, 1)

        demand_mw = states.demand_mw * ~states.is_cut_off
        taken_mw, given_mw = demand_mw.clip(0), -demand_mw.clip(None, 0)
        scale = states.demand_mw.sum(axis=1, keepdims=True).clip(0) / self._peak_mw
        output_mw = np.minimum(self._output_mw * scale, states.available_mw)
        spare_mw = states.available_mw - output_mw
        wanted_mw = totals(of_load, taken_mw)
        supply_mw = totals(of_unit, output_mw) + totals(of_load, given_mw)
        reserve_mw, lowered = totals(of_unit, spare_mw), share(wanted_mw, supply_mw)
        raised, served = (
            share(wanted_mw - supply_mw, reserve_mw),
            share(supply_mw + reserve_mw, wanted_mw),
        )
        return (
            output_mw * lowered[of_unit] + spare_mw * raised[of_unit],
            taken_mw * served[of_load] - given_mw * lowered[of_load],
        )


def _slack_units(grid: Grid, available_mw: Floats) -> Flags:
    """A plant is the units that closed switches join."""
    plants = parts_of(grid.node_count, grid.ends[grid.is_switch])
    islands = grid.islands[np.unique(plants, return_index=True)[1]]
    is_marked = np.isin(np.arange(len(islands)), plants[list(grid.slack_nodes)])
    of_unit = plants[grid.unit_nodes]
    plant_mw = np.bincount(of_unit, available_mw, len(islands)).astype(float)
    return slacks_among(islands, plant_mw, is_marked)[of_unit]
