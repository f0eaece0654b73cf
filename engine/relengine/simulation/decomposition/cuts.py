"""Minimum cuts at the peak, by the elements' names; and the first box's critical states."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from relengine.arrays import Flags, Floats
from relengine.flows.max_flow import SOURCE
from relengine.model.elements import Element
from relengine.probability.capacity import NO_LOSS_MW
from relengine.simulation.decomposition.space import Space
from relengine.simulation.events import Event
from relengine.simulation.system import PowerSystem
from relengine.words import listed, natural_order
from relresources.messages import Message

_MOST_REMOVALS = 400


class MinimumCut(NamedTuple):
    branches: tuple[str, ...]
    """All that cross it, in service or not."""
    units: tuple[str, ...]
    """Those that are in service, and give all that they can."""
    loads: tuple[str, ...]
    """Behind it."""
    capacity_mw: float
    demand_mw: float
    flows_mw: Floats
    """By edge."""

    def words(self, name_of: Callable[[str], str]) -> str:
        units = list(map(name_of, self.units))
        if len(units) > 2:
            units = [Message("{count} units", count=len(units))]
        return listed([*map(name_of, self.branches), *units], 6) or "what has failed"


class Removal(NamedTuple):
    """Of an event, with all else in service."""

    event: Event
    carried_mw: float
    lost_mw: float
    """Without it."""


class Cuts:
    def __init__(self, system: PowerSystem) -> None:
        self._system = system
        self._space = Space(system, by_unit=True)

    def of(self, is_on: Flags) -> Iterator[MinimumCut]:
        space = self._space
        grid = self._system.grid
        capacities_mw = space.at_peak(is_on)
        flows = space.solver.solve(capacities_mw)
        is_supply = space.ends[:, 0] == SOURCE
        wanted_mw = self._system.states(is_on).demand_mw.clip(0)
        for row, own_mw in enumerate(capacities_mw):
            is_cut = flows.is_cut[row]
            supply_mw = own_mw @ is_supply
            # A line that is just full is no bottleneck if the units have no more to give.
            if supply_mw <= min(
                own_mw @ is_cut + NO_LOSS_MW, own_mw[space.loads].sum() - NO_LOSS_MW
            ):
                is_cut = is_supply.copy()
            is_cut[: len(space.plants)] &= own_mw[: len(space.plants)] > NO_LOSS_MW
            is_cut_off = own_mw[space.loads] < wanted_mw[row] / 2
            is_short = (~is_cut[space.loads] | is_cut_off) & (wanted_mw[row] > 0)
            is_cut[space.loads] = False
            plants = np.flatnonzero(is_cut[: len(space.plants)]).tolist()
            yield MinimumCut(
                _names(grid.edges, np.flatnonzero(is_cut[space.edges]).tolist()),
                _names(grid.generators, [space.plants[at][0] for at in plants]),
                _names(grid.loads, np.flatnonzero(is_short).tolist()),
                round(float(own_mw[is_cut].sum()), 9),
                float(wanted_mw[row, is_short].sum()),
                flows.mw[row, space.edges],
            )

    def critical(self) -> list[Removal]:
        """One maximum flow, and each single removal. Nothing, in a large network."""
        system = self._system
        space = self._space
        count = len(self._system.events)
        if count > _MOST_REMOVALS:
            return []
        capacities_mw = space.at_peak(np.eye(count + 1, count, -1, dtype=bool))
        flows = space.solver.solve(capacities_mw)
        lost_mw = capacities_mw[0, space.loads].sum() - (capacities_mw * flows.is_cut).sum(axis=1)
        lost_mw[lost_mw <= NO_LOSS_MW] = 0
        taken_mw = (np.abs(flows.mw[0]) - capacities_mw[1:]).clip(0).max(axis=1)
        taken_mw[taken_mw <= space.solver.step_mw] = 0
        return list(map(Removal, system.events, taken_mw.tolist(), lost_mw[1:].tolist()))


def _names(elements: Sequence[Element], chosen: list[int]) -> tuple[str, ...]:
    return tuple(sorted((elements[at].id for at in chosen), key=natural_order))
