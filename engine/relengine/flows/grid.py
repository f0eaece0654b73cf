"""A case as numbered nodes and edges. All is in the order of its ids, not of its rows."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.model.demand import demand_mw
from relengine.model.elements import Branch, Bus, Element, Generator, Load, Shunt, Switch
from relengine.model.project import Case
from relengine.model.records import ProfileHour
from relengine.problems import InputError
from relengine.words import listed

E = TypeVar("E", bound=Element)


@dataclass(frozen=True)
class Grid:
    node_of: Mapping[str, int]
    """Of every bus. One that is out of service is a node with no edge and no unit."""
    edges: Sequence[Branch | Switch]
    generators: Sequence[Generator]
    loads: Sequence[Load]
    rating_mw: Floats
    """Infinite where there is no limit."""
    slack_nodes: tuple[int, ...]
    area_of: Mapping[str, str]
    """Of every bus."""
    buses: Sequence[Bus] = ()
    shunts: Sequence[Shunt] = ()
    reversing: frozenset[str] = frozenset()
    """The loads' profiles that turn negative."""

    @staticmethod
    def of(
        case: Case,
        out: Collection[str] = (),
        removable: Collection[str] = (),
        is_emergency: bool = False,
    ) -> Grid:
        """A closed switch merges its buses, unless it or one of them is `removable`."""
        buses = {name: at for at, name in enumerate(sorted(bus.id for bus in case[Bus]))}
        dead = {bus.id for bus in case[Bus] if not bus.in_service}.union(out)

        def present(kind: type[E], needs_buses: bool = True) -> list[E]:
            rows = case.in_service(kind, dead)
            found = (e for e in rows if not needs_buses or dead.isdisjoint(e.buses))
            return sorted(found, key=lambda element: element.id)

        closed = [switch for switch in present(Switch) if not switch.normally_open]
        fixed = [s for s in closed if not any(name in removable for name in (s.id, *s.buses))]
        ends = np.array([[buses[bus] for bus in s.buses] for s in fixed], np.intp).reshape(-1, 2)
        node_of = dict(zip(buses, parts_of(len(buses), ends).tolist(), strict=True))
        branches = present(Branch)
        switches = [s for s in closed if node_of[s.from_bus] != node_of[s.to_bus]]
        ratings = [
            b.rating_mw
            if b.emergency_rating_mw is None or not is_emergency
            else b.emergency_rating_mw
            for b in branches
        ]
        rating_mw = np.array([np.inf if r is None else r for r in ratings + [None] * len(switches)])
        edges: list[Branch | Switch] = [*branches, *switches]
        slacks = tuple(sorted({node_of[bus.id] for bus in case[Bus] if bus.slack}))
        area_of = {bus.id: bus.area for bus in case[Bus]}
        units, loads = present(Generator), present(Load, needs_buses=False)
        profiles = case[ProfileHour]
        named = {load.profile for load in loads}.intersection(profiles.own)
        reversing = frozenset(name for name in named if (profiles.array(name) < 0).any())
        rest = slacks, area_of, present(Bus), present(Shunt), reversing
        return Grid(node_of, edges, units, loads, rating_mw, *rest)

    @cached_property
    def node_count(self) -> int:
        return max(self.node_of.values(), default=-1) + 1

    @cached_property
    def node_names(self) -> list[str]:
        """For each node, the first of its buses."""
        names = {node: bus for bus, node in reversed(list(self.node_of.items()))}
        return [names[node] for node in range(self.node_count)]

    @cached_property
    def ends(self) -> Ints:
        """A row for each edge: the node that it leaves, and the one that it enters."""
        ends = [[self.node_of[bus] for bus in edge.buses] for edge in self.edges]
        return np.array(ends, np.intp).reshape(-1, 2)

    @cached_property
    def unit_nodes(self) -> Ints:
        return np.array([self.node_of[unit.bus] for unit in self.generators], np.intp)

    @cached_property
    def load_nodes(self) -> Ints:
        return np.array([self.node_of[load.bus] for load in self.loads], np.intp)

    @cached_property
    def may_supply(self) -> Flags:
        """Of each load. While it is negative, it supplies its node."""
        return np.array([demand_mw(d) < 0 or d.profile in self.reversing for d in self.loads], bool)

    @cached_property
    def is_switch(self) -> Flags:
        return np.array([isinstance(edge, Switch) for edge in self.edges], bool)

    @cached_property
    def x_pu(self) -> Floats:
        """Zero for a switch, and where it is not given."""
        return np.array([getattr(edge, "x_pu", 0.0) or 0.0 for edge in self.edges])

    @cached_property
    def shift_rad(self) -> Floats:
        return np.radians([getattr(edge, "shift_deg", 0.0) or 0.0 for edge in self.edges])

    @cached_property
    def islands(self) -> Ints:
        """Of each node."""
        return parts_of(self.node_count, self.ends)

    def no_dc_flow(self) -> InputError:
        negative = listed(self.edges[at].id for at in np.flatnonzero(self.x_pu < 0).tolist())
        hint = f" The negative ones ({negative}) may cancel the rest of a loop." * bool(negative)
        return InputError(f"The DC flow has no solution with these reactances.{hint}")


def parts_of(count: int, ends: Ints) -> Ints:
    """For each of `count` points, the number of the part that these links join it to."""
    links = scipy.sparse.coo_array(
        (np.ones(len(ends)), (ends[:, 0], ends[:, 1])), shape=(count, count)
    )
    return scipy.sparse.csgraph.connected_components(links, directed=False)[1].astype(np.intp)


def slacks_among(islands: Ints, available_mw: Floats, is_marked: Flags) -> Flags:
    """One plant in each island: the largest that is marked and can run, or else the largest."""
    order = np.lexsort((-available_mw, ~(is_marked & (available_mw > 0)), islands))
    is_slack = np.zeros(len(islands), bool)
    is_slack[order[np.diff(islands[order], prepend=-1) > 0]] = True
    return is_slack


def incidence(count: int, ends: Ints) -> scipy.sparse.csr_array:
    """A row for each link: 1 at the node that it leaves, and −1 at the one that it enters."""
    cells = np.tile([1.0, -1.0], len(ends)), (np.arange(len(ends)).repeat(2), ends.ravel())
    return scipy.sparse.csr_array(cells, shape=(len(ends), count))
