"""What a case may have wrong for the AC model."""

from collections.abc import Iterator

from relengine.flows.ac.network import AcNetwork
from relengine.flows.grid import Grid
from relengine.model.checks import problem_at
from relengine.model.elements import Generator
from relengine.model.project import Case
from relengine.problems import Problem


def limit_problems(case: Case, grid: Grid) -> Iterator[Problem]:
    network = AcNetwork(grid)
    for bus in grid.buses:
        low, high = (limits[grid.node_of[bus.id]] for limits in (network.vmin_pu, network.vmax_pu))
        if low > high and (bus.vmin_pu == low or bus.vmax_pu == high):
            message = f"No voltage is both above {low:g} pu and below {high:g} pu."
            yield problem_at(case, bus, "vmin_pu" if bus.vmin_pu == low else "vmax_pu", message)
    holders: dict[int, Generator] = {}
    for at, unit in enumerate(grid.generators):
        if network.qmin_mvar[at] > network.qmax_mvar[at]:
            yield problem_at(case, unit, "qmin_mvar", "The least reactive power exceeds the most.")
        if unit.voltage_pu is None:
            continue
        if not 0.5 <= unit.voltage_pu <= 1.5:
            message = f"A set point is in per unit, near 1; this is {unit.voltage_pu:g}."
            yield problem_at(case, unit, "voltage_pu", message)
        first = holders.setdefault(grid.node_of[unit.bus], unit)
        if first.voltage_pu != unit.voltage_pu:
            message = (
                f"{first.id} holds the same bus at {first.voltage_pu:g} pu. The higher is used."
            )
            yield problem_at(case, unit, "voltage_pu", message, "warning")
