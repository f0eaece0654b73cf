"""The connectivity model: a load has supply while some path from a firm source to it is whole."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import networkx as nx

from relengine.model.elements import RESPONSE, Component, Generator, Storage
from relengine.model.outage_data import OutageData, outage_data, unavailability
from relengine.model.project import Case
from relengine.model.records import CommonMode
from relengine.probability.connectivity.blocks import BlockTree, Modes
from relengine.probability.connectivity.logic import LogicFinder
from relengine.probability.connectivity.supply import SupplyFinder
from relengine.topology.scheme import Scheme

SOURCE = ";source"
"""The vertex behind every generator. No id can equal it, for ids hold no semicolon."""


def is_not_firm(part: Component) -> bool:
    """A store, or a wind or solar plant: there are hours in which it can supply nothing."""
    return isinstance(part, Storage) or part.category in ("wind", "solar", RESPONSE)


def firm_scheme(case: Case, out: Collection[str]) -> Scheme:
    """For a method that has no hours. A condenser supplies nothing either."""
    unfit = (c.id for c in case.components() if is_not_firm(c) or c.cell("capacity_mw") == 0)
    return Scheme(case, {*out, *unfit})


def graph_of(scheme: Scheme) -> "nx.Graph[str]":
    """By id, with every tie closed."""
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from([SOURCE, *scheme.ids])
    for vertex, part in enumerate(scheme.parts):
        if vertex in scheme.ties or vertex not in scheme.open:
            graph.add_edges_from((part.id, bus) for bus in part.buses)
        if isinstance(part, Generator):
            graph.add_edge(SOURCE, part.id)
    return graph


@dataclass(frozen=True)
class Connectivity:
    tree: BlockTree
    data: Mapping[str, OutageData]
    """Of the components and the common modes."""
    q: Mapping[str, float]
    """Of all that can be out. It is 0 for a component that only a common mode takes out."""
    modes: Modes

    @staticmethod
    def of(case: Case, out: Collection[str], with_modes: bool = True) -> "Connectivity":
        scheme = firm_scheme(case, out)
        data = {part.id: outage_data(case, part) for part in scheme.parts}
        modes = {}
        for mode in sorted(case[CommonMode], key=lambda mode: mode.id):
            if with_modes and mode.failure_rate and mode.repair_h:
                name = f"{mode.id}*" if case.find(mode.id) else mode.id
                modes[name] = frozenset(mode.elements)
                share = unavailability(mode.failure_rate, mode.repair_h)
                data[name] = OutageData(share, mode.failure_rate, mode.repair_h)
        struck = frozenset[str]().union(*modes.values())
        q = {n: d.unavailability for n, d in data.items() if d.unavailability or n in struck}
        return Connectivity(BlockTree(graph_of(scheme), SOURCE, q), data, q, modes)

    def supplies(self) -> SupplyFinder:
        return SupplyFinder(self.tree, self.q, self.modes)

    def logics(self) -> LogicFinder:
        return LogicFinder(self.tree, self.q)
