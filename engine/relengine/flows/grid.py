"""The bus-branch network: numbered nodes and edges, in the order of their ids, not their rows."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

import networkx as nx
import numpy as np
import scipy

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.states import Rewiring, States
from relengine.model.demand import demand_mw
from relengine.model.elements import Branch, Bus, Element, Generator, Load, Shunt, Switch
from relengine.model.project import Case
from relengine.model.ratings import Season, limit_mw, rated_in, seasons_of
from relengine.model.records import ProfileHour
from relengine.problems import InputError
from relengine.words import listed
from relresources.messages import Message

E = TypeVar("E", bound=Element)


@dataclass(frozen=True)
class Grid:
    node_of: Mapping[str, int]
    """Of every bus. One that is out of service is a node with no edge and no unit."""
    edges: Sequence[Branch]
    generators: Sequence[Generator]
    loads: Sequence[Load]
    rating_mw: Floats
    """Infinite where there is no limit. With seasons, the lowest of the year."""
    area_of: Mapping[str, str]
    """Of every bus."""
    buses: Sequence[Bus]
    shunts: Sequence[Shunt]
    ties: Sequence[Switch]
    """The open switches between two nodes that the operator may close."""
    reversing: frozenset[str]
    """The loads' profiles that turn negative."""
    seasons: Sequence[Season]
    """Empty where the ratings are the same all year."""
    seasonal_mw: Floats
    """The ratings: a row a season, and a last one with the lowest."""

    @staticmethod
    def of(case: Case, out: Collection[str] = (), is_emergency: bool = False) -> Grid:
        """The buses that closed switches join are one node."""
        buses = {name: at for at, name in enumerate(sorted(bus.id for bus in case[Bus]))}
        dead = {bus.id for bus in case[Bus] if not bus.in_service}.union(out)

        def present(kind: type[E], needs_buses: bool = True) -> list[E]:
            rows = case.in_service(kind, dead)
            found = (e for e in rows if not needs_buses or dead.isdisjoint(e.buses))
            return sorted(found, key=lambda element: element.id)

        switches = present(Switch)
        closed = [[buses[bus] for bus in s.buses] for s in switches if not s.normally_open]
        nodes = parts_of(len(buses), np.array(closed, np.intp).reshape(-1, 2))
        node_of = dict(zip(buses, nodes.tolist(), strict=True))
        branches = present(Branch)
        seasons = seasons_of(case)
        by_season = [rated_in(case, season[0])[Branch] for season in seasons]
        ratings_mw = np.array(
            [[limit_mw(own.row(b.id), is_emergency) for b in branches] for own in by_season], float
        )
        lowest_mw = ratings_mw.min(axis=0)
        loads = present(Load, needs_buses=False)
        profiles = case[ProfileHour]
        named = {load.profile for load in loads}.intersection(profiles.own)
        return Grid(
            node_of=node_of,
            edges=branches,
            generators=present(Generator),
            loads=loads,
            rating_mw=lowest_mw,
            area_of={bus.id: bus.area for bus in case[Bus]},
            buses=present(Bus),
            shunts=present(Shunt),
            ties=[s for s in switches if s.may_close and node_of[s.from_bus] != node_of[s.to_bus]],
            reversing=frozenset(name for name in named if (profiles.array(name) < 0).any()),
            seasons=seasons if (ratings_mw != lowest_mw).any() else [],
            seasonal_mw=np.vstack([ratings_mw, lowest_mw]),
        )

    def ratings_of(self, states: States) -> Floats:
        """A row a state, or one row for all."""
        return self.rating_mw if states.seasons is None else self.seasonal_mw[states.seasons]

    def as_rated_in(self, states: States, row: int = 0) -> Grid:
        """With that state's ratings all year."""
        if states.seasons is None:
            return self
        return replace(self, rating_mw=self.seasonal_mw[states.seasons[row]])

    def moved_buses(self, rewiring: Rewiring) -> dict[str, int]:
        """Each group of buses is a node of its own, numbered after the grid's."""
        groups = (group for arrangement in rewiring for group in arrangement)
        return {bus: node for node, group in enumerate(groups, self.node_count) for bus in group}

    def rewired(self, rewiring: Rewiring) -> Grid:
        """With the same edges, units and loads."""
        return replace(self, node_of={**self.node_of, **self.moved_buses(rewiring)})

    def nodes(self, buses: Sequence[str]) -> Ints:
        return np.array([self.node_of[bus] for bus in buses], np.intp)

    def injecting(self, buses: Sequence[str], signs: Floats) -> scipy.sparse.csr_array:
        """A row a node, and a column for each of these buses."""
        cells = signs, (self.nodes(buses), np.arange(len(buses)))
        return scipy.sparse.csr_array(cells, shape=(self.node_count, len(buses)))

    @cached_property
    def node_count(self) -> int:
        return max(self.node_of.values(), default=-1) + 1

    @cached_property
    def node_names(self) -> list[str]:
        """For each node, the first of its buses."""
        names = {node: bus for bus, node in reversed(list(self.node_of.items()))}
        return [names.get(node, "") for node in range(self.node_count)]

    @cached_property
    def ends(self) -> Ints:
        """A row for each edge: the node that it leaves, and the one that it enters."""
        return self.nodes([bus for edge in self.edges for bus in edge.buses]).reshape(-1, 2)

    @cached_property
    def unit_nodes(self) -> Ints:
        return self.nodes([unit.bus for unit in self.generators])

    @cached_property
    def load_nodes(self) -> Ints:
        return self.nodes([load.bus for load in self.loads])

    @cached_property
    def slack_nodes(self) -> tuple[int, ...]:
        return tuple(sorted({self.node_of[bus.id] for bus in self.buses if bus.slack}))

    @cached_property
    def tied_nodes(self) -> list[int]:
        return sorted({self.node_of[bus] for tie in self.ties for bus in tie.buses})

    @cached_property
    def may_supply(self) -> Flags:
        """Of each load. While it is negative, it supplies its node."""
        return np.array([demand_mw(d) < 0 or d.profile in self.reversing for d in self.loads], bool)

    @cached_property
    def x_pu(self) -> Floats:
        """Zero where it is not given."""
        return np.array([edge.x_pu or 0.0 for edge in self.edges], float)

    @cached_property
    def dc_x_pu(self) -> Floats:
        """The DC flow's: a branch's susceptance is 1 / (x · tap)."""
        return np.array([(edge.x_pu or 0.0) * (edge.tap or 1.0) for edge in self.edges], float)

    def sharing_x_pu(self, is_free: Flags) -> Floats:
        """Any DC flow is a transport flow. So a free edge with no reactance goes by its rating."""
        has_x = np.where(is_free, self.x_pu > 0, self.x_pu != 0)
        return np.where(has_x, self.dc_x_pu, 10 / self.rating_mw.clip(1, 1e4))

    @cached_property
    def shift_rad(self) -> Floats:
        return np.radians([edge.shift_deg or 0.0 for edge in self.edges])

    @cached_property
    def is_dc_link(self) -> Flags:
        return np.array([edge.kind == "dc" for edge in self.edges], bool)

    @cached_property
    def meshes_without_reactance(self) -> Flags:
        """Of each edge: whether it lies in a mesh of which some branch has no reactance."""
        lacking = (self.x_pu == 0) & ~self.is_dc_link
        found = np.zeros(len(self.edges), bool)
        if lacking.any():
            for mesh in self._meshes(~self.is_dc_link, []):
                found[mesh] = lacking[mesh].any()
        return found

    @cached_property
    def is_free(self) -> Flags:
        """Of each edge: whether its rating alone binds its flow, where that makes a difference."""
        lacking = (self.x_pu == 0) | self.is_dc_link
        found = self.meshes_without_reactance.copy()
        if lacking.any():
            for mesh in self._meshes(np.ones(len(lacking), bool), self.ties):
                found[mesh] |= lacking[mesh]
        return found

    def _meshes(self, among: Flags, closed: Sequence[Switch]) -> list[list[int]]:
        """The edges of each block in which any two lie on a loop."""
        ends = [*self.ends.tolist(), *(self.nodes(tie.buses).tolist() for tie in closed)]
        kept = [*np.flatnonzero(among).tolist(), *range(len(self.edges), len(ends))]
        # An edge is a vertex too, numbered below zero, so that parallel ones make a loop.
        graph = nx.Graph((~edge, node) for edge in kept for node in ends[edge])
        blocks = (block for block in nx.biconnected_components(graph) if len(block) > 2)
        return [[~v for v in block if -len(self.edges) <= v < 0] for block in blocks]

    @cached_property
    def islands(self) -> Ints:
        """Of each node."""
        return parts_of(self.node_count, self.ends)

    def no_dc_flow(self) -> InputError:
        negative = listed(self.edges[at].id for at in np.flatnonzero(self.x_pu < 0).tolist())
        hint = (
            Message(
                " The negative ones ({negative}) may cancel the rest of a loop.", negative=negative
            )
            if negative
            else ""
        )
        return InputError(
            Message("The DC flow has no solution with these reactances.{hint}", hint=hint)
        )


def parts_of(count: int, ends: Ints) -> Ints:
    """For each of `count` points, the number of the part that these links join it to."""
    if not len(ends):
        return np.arange(count)
    # Built as scipy's search wants it: a conversion would take longer than a small search.
    others = ends[ends[:, 0].argsort(), 1].astype(np.int32)
    starts = np.bincount(ends[:, 0] + 1, minlength=count + 1).cumsum(dtype=np.int32)
    links = scipy.sparse.csr_array((np.ones(len(ends)), others, starts), shape=(count, count))
    return scipy.sparse.csgraph.connected_components(links, directed=False)[1].astype(np.intp)


def slacks_among(islands: Ints, available_mw: Floats, is_marked: Flags) -> Flags:
    """One plant in each island: the largest that is marked and can run, or else the largest."""
    order = np.lexsort((-available_mw, ~(is_marked & (available_mw > 0)), islands))
    is_slack = np.zeros(len(islands), bool)
    is_slack[order[:1]] = True
    is_slack[order[1:]] = islands[order[1:]] != islands[order[:-1]]
    return is_slack


def incidence(count: int, ends: Ints) -> scipy.sparse.csr_array:
    """A row for each link: 1 at the node that it leaves, and −1 at the one that it enters."""
    cells = np.tile([1.0, -1.0], len(ends)), (np.arange(len(ends)).repeat(2), ends.ravel())
    return scipy.sparse.csr_array(cells, shape=(len(ends), count))
