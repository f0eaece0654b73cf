"""What a case may have wrong for a power flow."""

from collections.abc import Iterator

import networkx as nx

from relengine.flows.ac.network import AcNetwork
from relengine.flows.grid import Grid
from relengine.model.checks import problem_at
from relengine.model.elements import Branch, Generator
from relengine.model.project import Case
from relengine.problems import Problem
from relresources.messages import Message


def reactance_problems(case: Case, grid: Grid) -> Iterator[Problem]:
    """A radial branch needs no reactance, nor does a DC link."""
    edges = zip(grid.edges, grid.ends.tolist(), strict=True)
    in_ac = [(edge, ends) for edge, ends in edges if edge.kind != "dc"]
    if lacking := [(e, ends) for e, ends in in_ac if isinstance(e, Branch) and not e.x_pu]:
        graph: nx.MultiGraph[int] = nx.MultiGraph([ends for _, ends in in_ac])
        radial = {frozenset(ends) for ends in nx.bridges(graph)}
        message = (
            "It lies in a loop, where a power flow needs a reactance other than 0. Draw a link "
            "with none as a switch."
        )
        for branch, ends in lacking:
            if frozenset(ends) not in radial:
                yield problem_at(case, branch, "x_pu", message)


def limit_problems(case: Case, grid: Grid) -> Iterator[Problem]:
    network = AcNetwork(grid)
    for bus in grid.buses:
        low, high = (limits[grid.node_of[bus.id]] for limits in (network.vmin_pu, network.vmax_pu))
        if low > high and (bus.vmin_pu == low or bus.vmax_pu == high):
            message = Message(
                "No voltage is both above {low:g} pu and below {high:g} pu.", low=low, high=high
            )
            yield problem_at(case, bus, "vmin_pu" if bus.vmin_pu == low else "vmax_pu", message)
    holders: dict[int, Generator] = {}
    for at, unit in enumerate(grid.generators):
        if network.qmin_mvar[at] > network.qmax_mvar[at]:
            yield problem_at(case, unit, "qmin_mvar", "The least reactive power exceeds the most.")
        if unit.voltage_pu is None:
            continue
        if not 0.5 <= unit.voltage_pu <= 1.5:
            message = Message(
                "A set point is in per unit, near 1; this is {voltage_pu:g}.",
                voltage_pu=unit.voltage_pu,
            )
            yield problem_at(case, unit, "voltage_pu", message)
        first = holders.setdefault(grid.node_of[unit.bus], unit)
        if first.voltage_pu != unit.voltage_pu:
            message = Message(
                "{first} holds the same bus at {voltage_pu:g} pu. The higher is used.",
                first=first.id,
                voltage_pu=first.voltage_pu,
            )
            yield problem_at(case, unit, "voltage_pu", message, "warning")
