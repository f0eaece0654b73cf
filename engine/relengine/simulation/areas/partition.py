"""A case's areas, and the ties between them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.grid import parts_of
from relengine.model.elements import Branch, Bus, Switch
from relengine.model.project import Case
from relengine.simulation.switching import Events
from relengine.simulation.system import PowerSystem
from relengine.words import natural_order

_LINK = ";link"
"""No id of the user's holds a semicolon."""
_LINK_X_PU = 1e-4


def areas_of_buses(case: Case) -> dict[str, set[str]]:
    """A bus's own area. One with none has those that its wiring leads to, which should be one."""
    buses = case[Bus]
    links = [e.buses for e in case.devices() if len(e.buses) == 2]
    ends = np.array([[buses.positions[bus] for bus in link] for link in links], np.intp)
    ends = ends.reshape(-1, 2)
    is_blank = np.array([not bus.area for bus in buses], bool)
    parts = parts_of(len(buses), ends[is_blank[ends].all(axis=1)])
    found = [{bus.area} - {""} for bus in buses]
    touched: list[set[str]] = [set() for _ in buses]
    for near, far in np.vstack([ends, ends[:, ::-1]]).tolist():
        touched[parts[near]] |= found[far]
    return {bus.id: found[at] or touched[parts[at]] for at, bus in enumerate(buses)}


def ties_of(case: Case, out: Collection[str]) -> list[Branch | Switch]:
    """The branches in service between two areas, and the switches that are or may be closed."""
    areas = areas_of_buses(case)
    dead = {bus.id for bus in case[Bus] if not bus.in_service}.union(out)
    switches = (s for s in case.in_service(Switch, dead) if s.may_close or not s.normally_open)
    links: list[Branch | Switch] = [*case.in_service(Branch, dead), *switches]
    return [e for e in links if dead.isdisjoint(e.buses) and areas[e.from_bus] != areas[e.to_bus]]


def partitioned(case: Case, out: Collection[str]) -> Case:
    """Every bus has its area, and every tie is a branch, which can be rated or cut.

    So a switch between two areas gets a perfect branch in series.
    """
    areas = {bus: min(own, default="") for bus, own in areas_of_buses(case).items()}
    buses = [replace(bus, area=areas[bus.id]) for bus in case[Bus]]
    switches = []
    links = []
    for tie in (tie for tie in ties_of(case, out) if isinstance(tie, Switch)):
        end = f"{tie.id};end"
        buses.append(Bus(id=end, area=areas[tie.from_bus]))
        switches.append(replace(tie, to_bus=end))
        links.append(Branch(id=tie.id + _LINK, from_bus=end, to_bus=tie.to_bus, x_pu=_LINK_X_PU))
    return case.with_tables(
        case[Bus].putting(buses), case[Switch].putting(switches), case[Branch].adding(links)
    )


def outside(case: Case, area: str) -> list[str]:
    """The ids of all that is not wholly in this area of a `partitioned` case."""
    buses = {bus.id for bus in case[Bus] if bus.area != area}
    return [*buses, *(e.id for e in case.devices() if not buses.isdisjoint(e.buses))]


@dataclass(frozen=True)
class Areas:
    system: PowerSystem
    """Of a `partitioned` case."""

    @cached_property
    def names(self) -> list[str]:
        return sorted(set(self.system.grid.area_of.values()) - {""}, key=natural_order)

    def _members(self, buses: Sequence[str]) -> Flags:
        """A row a bus, and a column an area."""
        area_of = self.system.grid.area_of
        found = [[area_of[bus] == name for name in self.names] for bus in buses]
        return np.array(found, bool).reshape(len(buses), len(self.names))

    @cached_property
    def has_unit(self) -> Flags:
        return self._members([unit.bus for unit in self.system.grid.generators])

    @cached_property
    def has_load(self) -> Flags:
        return self._members([load.bus for load in self.system.grid.loads])

    @cached_property
    def ties(self) -> Ints:
        """Their places among the grid's edges."""
        grid = self.system.grid
        return np.flatnonzero([len({grid.area_of[bus] for bus in e.buses}) > 1 for e in grid.edges])

    @cached_property
    def tie_ids(self) -> list[str]:
        return [self.system.grid.edges[at].id.removesuffix(_LINK) for at in self.ties]

    @cached_property
    def ends(self) -> Ints:
        """A row a tie, with its two areas."""
        grid = self.system.grid
        ends = [self.names.index(grid.area_of[b]) for at in self.ties for b in grid.edges[at].buses]
        return np.array(ends, np.intp).reshape(-1, 2)

    def tie_availability(self, tie: int) -> float:
        """The chance that no event takes out the tie or one of its buses."""
        struck = {self.tie_ids[tie], *self.system.grid.edges[self.ties[tie]].buses}
        is_hit = [not struck.isdisjoint(event.takes_out) for event in self.system.events]
        return float(np.prod(1 - self.system.chances[np.array(is_hit, bool)]))

    @cached_property
    def load_mw(self) -> Floats:
        """A row an hour, and a column an area."""
        return np.column_stack([self.system.area_load_mw(name) for name in self.names])

    @cached_property
    def peak_levels(self) -> tuple[Floats, Floats]:
        """One row of the loads' levels, each at its own peak; and the units' in the peak hour."""
        system = self.system
        return system.load_levels[0].max(axis=0)[None], system.unit_levels[0][[system.peak_hour]]

    def load_at(self, load_levels: Floats) -> Floats:
        """In MW, with a column an area."""
        system = self.system
        by_load_mw = load_levels[:, system.load_levels[1]] * system.load_peaks_mw
        return np.asarray(by_load_mw @ self.has_load)

    def margins_mw(self, is_on: Flags, load_levels: Floats, unit_levels: Floats) -> Floats:
        """By state and area: what its units' own outages leave of them, less its load."""
        system = self.system
        on = Events.of_flags(is_on)
        available_mw = np.tile(system.capacities_mw, (on.size, 1))
        system.derate(available_mw, on.only(system.is_of_unit[on.events]))
        available_mw = available_mw * unit_levels[:, system.unit_levels[1]]
        return np.asarray(available_mw @ self.has_unit - self.load_at(load_levels))
