"""Deciding how each thing on a sheet looks: by voltage and supply, or by a result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from relengine import Project
from relengine.model.elements import Bus, Component, Element, Load, Switch
from relengine.model.geometry import Net, is_winding, port_of
from relengine.model.outage_data import outage_data
from relengine.model.stations import OVERVIEW, mark_of, stations_at, symbol_on
from relengine.model.symbols import Note, StationBox
from relengine.model.topology import Terminal, star_of
from relengine.operations.rates import with_history_rates
from relengine.results.figures import basis_note, how_long, how_often
from relengine.results.overlay import FlowOverlay, Overlay
from relgui.drawing.items import (
    Items,
    Look,
    box_items,
    bus_items,
    device_items,
    far_end_items,
    note_items,
    point_label_items,
    wire_items,
)
from relgui.language import translated
from relgui.theme import Theme
from relresources.messages import Message, joined

Legend = Sequence[tuple[str, str] | tuple[str, str, float]]
"""Each colour with its meaning, and any width of its own. A heading has no colour."""
_NO_FLOW_MW = 0.05
FLOW_WIDTHS = (1.4, 2.4, 2.4, 3.6, 4.9)
"""By class, so that a page in black and white tells them apart."""


@dataclass
class Styler:
    theme: Theme
    sheet: str = OVERVIEW
    overlay: Overlay | None = None
    overlay_is_stale: bool = False
    project: Project = field(default_factory=Project)
    live: set[str] = field(default_factory=set)
    found_stations: Mapping[str, str] = field(default_factory=dict)
    """By bus, to name where a link leads to a bus that names no station."""
    out: frozenset[str] = frozenset()
    """In service in the scheme, but out by the log."""

    @property
    def class_colours(self) -> tuple[str, ...]:
        return self.theme.heat if self.overlay and self.overlay.is_of_loadings else self.theme.ranks

    def bus(self, bus: Bus, net: Net) -> Items:
        symbol = symbol_on(self.project, bus.id, self.sheet)
        look = self._look(bus, [[bus.id]])
        items = bus_items(bus, symbol, net, look, self._flowing(net))
        if isinstance(self.overlay, FlowOverlay) and look.value and not (net.bar or bus.star):
            ends = {type(self.project.case.element(end.element)) for end in net.wires}
            is_out = bus.id in self.overlay.state.out  # Its circuit says so.
            if Switch not in ends and not is_out:  # Or a bar has the same voltage.
                items += point_label_items(bus, net, look, Load in ends)
        return items

    def device(self, device: Element) -> Items:
        symbol = symbol_on(self.project, device.id, self.sheet)
        if symbol is None:
            return []
        sides = (
            [[bus] for bus in device.buses]
            if device.category == "transformer"
            else [list(device.buses)]
        )
        star = star_of(self.project.case, device) if is_winding(self.project, device) else None
        if star:
            sides = [[bus for bus in device.buses if bus != star.id]]
            symbol = symbol if device.buses[1] == star.id else symbol.turned(2)
        look = self._look(star or device, sides)
        items = device_items(device, symbol, look, star is not None)
        for side, station in enumerate(stations_at(self.project.case, device)):
            if self.sheet not in (station, OVERVIEW):
                name = station or self.found_stations.get(device.buses[side], "")
                items += far_end_items(
                    port_of(device, symbol, side), name, look.colours[-side], self.theme
                )
        return items

    def box(self, box: StationBox, net: Net) -> Items:
        buses = [bus for bus in self.project[Bus] if bus.station == box.station]
        buses.sort(key=lambda bus: -(bus.kv or 0))
        voltages = "/".join(dict.fromkeys(f"{bus.kv:g}" for bus in buses if bus.kv))
        colour = self._colour([bus.id for bus in buses])
        items = box_items(
            box, net, voltages and Message("{voltages} kV", voltages=voltages), colour, self.theme
        )
        flowing = self._flowing(net)
        for terminal, wire in net.wires.items():
            bus = self.project.case.element(terminal.element).buses[terminal.side]
            look = flowing.get(terminal) or Look([self._colour([bus])], "")
            items += wire_items([wire], look.colours[0], look.width)
        return items

    def note(self, note: Note) -> Items:
        return note_items(note, self.theme)

    def legend(self) -> Legend:
        if overlay := self.overlay:
            is_flow = isinstance(overlay, FlowOverlay)
            heading = "MW; loading (%)" if is_flow else overlay.field.heading
            if self.overlay_is_stale:
                heading = Message("{heading}, out of date", heading=heading)
            heat = self.class_colours
            classes = overlay.legend()
            if is_flow:
                return [("", heading), *((heat[n], span, FLOW_WIDTHS[n]) for n, span in classes)]
            return [("", heading), *((heat[rank], span) for rank, span in classes)]
        buses = list(self.project[Bus])
        if self.sheet != OVERVIEW:
            buses = [bus for bus in buses if bus.station == self.sheet]
        voltages = sorted(filter(None, set(map(attrgetter("kv"), buses))), reverse=True)
        entries = [(self.theme.voltage_colour(kv), f"{kv:g} kV") for kv in voltages]
        has_dead = not self.live.issuperset(map(attrgetter("id"), buses))
        return [*entries, (self.theme.dead, "No supply")] if has_dead else entries

    def describe(self, key: str) -> list[str]:
        """The lines of a tooltip."""
        element = self.project.case.find(key)
        if element is None:
            is_box = isinstance(mark_of(self.project, key), StationBox)
            return ["Double-click to open this station." if is_box else "Double-click to edit."]
        element = star_of(self.project.case, element) or element
        lines = [element.id, element.name]
        if isinstance(element, Component):
            rated = with_history_rates(self.project.case)
            data = outage_data(rated, rated.table(element.spec.name).row(element.id))
            if data.failure_rate and data.repair_h:
                lines.append(
                    Message(
                        "Fails {failure_rate}, for {repair_h}",
                        failure_rate=how_often(data.failure_rate),
                        repair_h=how_long(data.repair_h),
                    )
                )
        if isinstance(self.overlay, FlowOverlay):
            lines.append(self.overlay.text_of(element.id))
        elif self.overlay and (index := self.overlay.values.get(element.id)):
            lines += [
                joined([self.overlay.field.label, self.overlay.text_of(element.id)], ": "),
                basis_note(index),
            ]
        return lines

    def _look(self, element: Element, sides: list[list[str]]) -> Look:
        theme = self.theme
        overlay = self.overlay
        if isinstance(overlay, FlowOverlay):
            return self._look_in_state(element, overlay)
        if overlay and (rank := overlay.class_of(element.id)) is not None:
            return Look([self.class_colours[rank]], theme.ink, overlay.label_of(element.id))
        if overlay or not element.in_service or element.id in self.out:
            return Look([theme.dead], theme.muted)
        return Look([self._colour(buses) for buses in sides], theme.ink)

    def _flowing(self, net: Net) -> dict[Terminal, Look]:
        if not isinstance(overlay := self.overlay, FlowOverlay):
            return {
                end: Look([self.theme.dead], "") for end in net.wires if end.element in self.out
            }
        state = overlay.state
        find = self.project.case.element
        ends = (end for end in net.wires if end.element in state.flows or end.element in state.out)
        return {end: self._look_in_state(find(end.element), overlay) for end in ends}

    def _look_in_state(self, element: Element, overlay: FlowOverlay) -> Look:
        """Colour is kept for the loadings and for what is wrong."""
        theme = self.theme
        state = overlay.state
        value = overlay.label_of(element.id)
        if element.id in state.out or not element.in_service:
            return Look([theme.dead], theme.muted, translated("out"))
        if (rank := overlay.class_of(element.id)) is not None:
            mw = state.flows[element.id].mw
            is_over = rank == len(theme.heat) - 1
            heading = flow_heading(mw)
            ink = theme.heat[rank] if is_over else theme.ink
            return Look([theme.heat[rank]], ink, value, FLOW_WIDTHS[rank], heading, is_over)
        voltage = state.voltages.get(element.id)
        if element.id in state.lost or (voltage and voltage.beyond_pu):
            return Look([theme.error], theme.error, translated(value), is_alarm=True)
        if self.live.isdisjoint(element.buses or [element.id]):
            return Look([theme.dead], theme.muted)
        return Look([theme.ink if isinstance(element, Bus) else theme.muted], theme.muted, value)

    def _colour(self, buses: list[str]) -> str:
        fed = next((bus for bus in buses if bus in self.live), None)
        if fed is None or self.overlay:
            return self.theme.dead
        return self.theme.voltage_colour(self.project[Bus].row(fed).kv)


def flow_heading(mw: float) -> int:
    """1 along the element, −1 against it, and 0 for a flow too small to have an arrow."""
    return int(mw > _NO_FLOW_MW) - int(mw < -_NO_FLOW_MW)
