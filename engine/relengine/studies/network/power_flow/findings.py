"""What is wrong in a solved state, each thing by name."""

from collections.abc import Iterator
from functools import cached_property
from math import isfinite, isnan

from relengine.flows.ac.points import flows_by_branch, voltages_by_bus
from relengine.flows.power_flow import Plant, PowerFlow
from relengine.results.figures import figure
from relengine.results.frames import Flow, Voltage
from relengine.results.overlay import OVERLOADED
from relengine.studies.common.names import Names
from relengine.words import counted, listed
from relresources.messages import Message, plural

_MARGIN = 1e-3
"""In MW or Mvar."""


class PowerFlowFindings:
    def __init__(self, flow: PowerFlow) -> None:
        self._flow = flow
        self.flows: dict[str, Flow] = flows_by_branch(flow.grid, flow.point)
        self.voltages: dict[str, Voltage] = voltages_by_bus(flow.grid, flow.point)

    @cached_property
    def loadings(self) -> list[tuple[str, float]]:
        """The heaviest first."""
        rated = ((name, f.loading) for name, f in self.flows.items() if f.loading is not None)
        return sorted(rated, key=lambda pair: -round(pair[1], 9))

    @cached_property
    def overloads(self) -> list[tuple[str, float]]:
        return [pair for pair in self.loadings if pair[1] > OVERLOADED]

    @cached_property
    def violations(self) -> list[tuple[str, Voltage]]:
        beyond = (pair for pair in self.voltages.items() if pair[1].beyond_pu)
        return sorted(beyond, key=lambda pair: -abs(pair[1].beyond_pu))

    @cached_property
    def unserved_mw(self) -> dict[str, float]:
        loads = zip(
            self._flow.grid.loads,
            self._flow.demand_mw.tolist(),
            self._flow.stack.has_load[0],
            strict=True,
        )
        return {load.id: mw for load, mw, is_fed in loads if not is_fed and mw >= 0}

    @cached_property
    def unbalanced(self) -> list[Plant]:
        """Slacks that would have to give what they cannot. An unlimited one can also take."""
        slacks = (p for p in self._flow.plants if p.is_slack and isfinite(p.capacity_mw))
        return [p for p in slacks if p.mw > p.capacity_mw + _MARGIN or p.mw < -_MARGIN]

    @cached_property
    def beyond_reactive(self) -> list[Plant]:
        plants = self._flow.plants if self._flow.is_ac else []
        return [
            p for p in plants if p.mvar > p.qmax_mvar + _MARGIN or p.mvar < p.qmin_mvar - _MARGIN
        ]

    def warnings(self) -> Iterator[str]:
        """The gravest first."""
        flow = self._flow
        names = Names([*flow.grid.edges, *flow.grid.loads])
        if unknown := [bus.id for bus, node in flow.buses if isnan(flow.point.voltage_pu[node])]:
            yield (
                Message(
                    "The AC flow did not converge at {buses}, so nothing is given there. The load "
                    "may be past what the network can carry: try a lower load scale, or look at "
                    "the DC flow.",
                    buses=_buses(unknown),
                )
            )
        if self.unserved_mw:
            dead = [bus.id for bus, node in flow.buses if flow.point.voltage_pu[node] == 0]
            where = Message(" at {buses}", buses=_buses(dead)) if dead else ""
            yield (
                Message(
                    "There is no source{where}: {unserved_mw}, with {values} MW, cannot be served.",
                    where=where,
                    unserved_mw=names.listed(self.unserved_mw),
                    values=figure(sum(self.unserved_mw.values())),
                )
            )
        for plant in self.unbalanced:
            yield (
                Message(
                    "The slack at bus {bus} ({units}) would give {mw} MW, outside its capacity of "
                    "0 to {capacity_mw:,g} MW. Change the schedule, or set Dispatch to rescaled.",
                    bus=plant.bus,
                    units=listed(plant.units),
                    mw=figure(plant.mw),
                    capacity_mw=plant.capacity_mw,
                )
            )
        if self.overloads:
            each = (
                Message("{name} ({percent:.1f} %)", name=names.with_id(name), percent=100 * loading)
                for name, loading in self.overloads
            )
            yield Message("Overloaded: {branches}.", branches=listed(each, 12))
        if self.violations:
            each = (
                Message("{name} ({pu:.3f} pu)", name=name, pu=voltage.pu)
                for name, voltage in self.violations
            )
            yield Message("Voltage outside its limits at bus {buses}.", buses=listed(each, 12))
        if self.beyond_reactive:
            each = (
                Message("{bus} ({mvar:.1f} Mvar)", bus=p.bus, mvar=p.mvar)
                for p in self.beyond_reactive
            )
            yield Message(
                "To hold the voltage, units pass a reactive limit at bus {buses}.",
                buses=listed(each, 12),
            )
        yield from self._schedule_warnings()

    def _schedule_warnings(self) -> Iterator[str]:
        flow = self._flow
        others = (plant for plant in flow.plants if not plant.is_slack)
        if over := [plant.bus for plant in others if plant.mw > plant.capacity_mw + _MARGIN]:
            yield Message(
                "The units are scheduled above their capacity at {buses}.", buses=_buses(over)
            )
        slacks = {flow.grid.node_of[plant.bus] for plant in flow.plants if plant.is_slack}
        if passed := [bus.id for bus, node in flow.buses if bus.slack and node not in slacks]:
            yield (
                Message(
                    "The slack is not at {buses}, as marked: it has no running unit, or its island "
                    "has a larger slack.",
                    buses=_buses(passed),
                )
            )
        of_others = {unit for plant in flow.plants if not plant.is_slack for unit in plant.units}
        units = (unit for unit in flow.grid.generators if unit.id in of_others)
        if free := [
            unit.id
            for unit in units
            if unit.dispatch_mw is None
            and unit.capacity_mw != 0
            and unit.kind in ("unit", "infeed")
        ]:
            yield (
                Message(
                    "No scheduled output is given for {sources} ({names}). Those with none share "
                    "the remaining load in proportion to their capacity.",
                    sources=counted(len(free), "source"),
                    names=listed(free),
                )
            )
        links = zip(flow.grid.edges, flow.stack.islands.transfer_mw[0].tolist(), strict=True)
        if idle := [link.id for link, mw in links if mw == 0 and link.cell("scheduled_mw") is None]:
            yield Message(
                "These DC links have no scheduled transfer, and carry nothing: {idle}.",
                idle=listed(idle),
            )


def _buses(ids: list[str]) -> str:
    return plural(len(ids), "bus {ids}", "buses {ids}", ids=listed(ids))
