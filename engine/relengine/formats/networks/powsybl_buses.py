"""The stations, buses and switches of a network that pypowsybl has read."""

import math
import warnings
from collections import Counter, defaultdict
from typing import Any, NamedTuple

import networkx as nx

from relengine.formats.networks.draft import Draft
from relengine.model.columns import Cell
from relengine.model.elements import Bus, Switch
from relresources.messages import Message

Record = dict[str, Any]
"""A row of one of pypowsybl's tables, with its `id`."""


class PowsyblEnd(NamedTuple):
    """Where a device is connected."""

    bus: str
    kv: float
    station: str = ""
    area: str = ""
    is_on: bool = True


def records(network: Any, table: str) -> list[Record]:
    with warnings.catch_warnings(action="ignore", category=DeprecationWarning):  # Of unused ones.
        frame = getattr(network, f"get_{table}")(all_attributes=True)
    return list(frame.reset_index().to_dict("records"))


def known(value: float) -> float | None:
    """pypowsybl has NaN for "not given", and the largest float for "no limit"."""
    return value if abs(value) < 1e30 else None


class PowsyblBuses:
    """A bus for each node, or each set of nodes that bare wire joins, or each bus of the file."""

    def __init__(self, draft: Draft, network: Any) -> None:
        self._draft = draft
        self._network = network
        self._levels = {level["id"]: level for level in records(network, "voltage_levels")}
        self._cells = self._cells_of_levels()
        self._ids: dict[tuple[str, int | str], str] = {}
        """By voltage level, and node number or bus id."""
        slacks = set(network.get_extensions("slackTerminal")["bus_id"])
        self.solved_kv = {bus["id"]: bus["v_mag"] for bus in records(network, "buses")}
        self.nominal_kv: dict[str, float] = {
            bus["id"]: self._levels[bus["voltage_level_id"]]["nominal_v"]
            for bus in records(network, "buses")
        }
        units = [unit for unit in records(network, "generators") if unit["bus_id"] in slacks - {""}]
        self._slacks = set({unit["bus_id"]: self._key(unit, "") for unit in units}.values())
        switches = records(network, "switches")
        for bus in records(network, "bus_breaker_view_buses"):
            if not self._has_nodes(bus["voltage_level_id"]):
                self._add(bus["voltage_level_id"], [bus["id"]], bus["id"], bus["name"])
        switches_in = defaultdict(list)
        for switch in switches:
            switches_in[switch["voltage_level_id"]].append(switch)
        bar_names = {bar["id"]: bar["name"] for bar in records(network, "busbar_sections")}
        for level in filter(self._has_nodes, self._levels):
            self._add_nodes(level, switches_in[level], bar_names)
        for switch in switches:
            self._add_switch(switch)

    def end(self, device: Record, side: str = "") -> PowsyblEnd:
        """Among nodes it is the switches that cut a branch off, so that they can bring it back."""
        level, place = self._key(device, side)
        is_on = device.get(f"connected{side}", True) or (bool(side) and self._has_nodes(level))
        cells = self._cells[level]
        kv = self._levels[level]["nominal_v"]
        return PowsyblEnd(
            self._ids[level, place], kv, str(cells["station"]), str(cells["area"]), is_on
        )

    def _has_nodes(self, level: str) -> bool:
        return bool(self._levels[level]["topology_kind"] == "NODE_BREAKER")

    def _key(self, device: Record, side: str) -> tuple[str, int | str]:
        level = device.get(f"voltage_level{side}_id") or device["voltage_level_id"]
        column = f"node{side}" if self._has_nodes(level) else f"bus_breaker_bus{side}_id"
        return level, device[column]

    def _cells_of_levels(self) -> dict[str, dict[str, Cell]]:
        """What all the buses of a voltage level share."""
        network = self._network
        stations = {station["id"]: station for station in records(network, "substations")}
        sites = {
            key: stations.get(level["substation_id"], level) for key, level in self._levels.items()
        }
        titles = {site["id"]: site["name"].strip() or site["id"] for site in sites.values()}
        uses = Counter(titles.values())
        places = network.get_extensions("substationPosition").to_dict("index")
        areas = {a["id"]: a for a in records(network, "areas") if a["area_type"] == "ControlArea"}
        area_of = {
            member["voltage_level_id"]: area["name"] or area["id"]
            for member in records(network, "areas_voltage_levels")
            if (area := areas.get(member["id"]))
        }
        found = {}
        for key, level in self._levels.items():
            site = sites[key]
            title = titles[site["id"]]
            kv = level["nominal_v"]
            found[key] = {
                "kv": kv,
                "station": (f"{title} ({site['id']})" if uses[title] > 1 else title).replace(
                    ";", ","
                ),
                "area": area_of.get(key) or site.get("country", ""),
                "vmin_pu": known(level["low_voltage_limit"] / kv) or None,
                "vmax_pu": known(level["high_voltage_limit"] / kv) or None,
                **places.get(site["id"], {}),
            }
        return found

    def _add(self, level: str, places: list[Any], stem: str, name: str) -> None:
        is_slack = any((level, place) in self._slacks for place in places)
        key = self._draft.add(Bus, None, stem, name=name, slack=is_slack, **self._cells[level])
        self._ids.update({(level, place): key for place in places})

    def _add_nodes(self, level: str, switches: list[Record], bar_names: dict[str, str]) -> None:
        """Node numbers change from one export to the next, so a bus is named by what is on it."""
        topology = self._network.get_node_breaker_topology(level)
        device_at = topology.nodes["connectable_id"].to_dict()
        wires: nx.Graph[int] = nx.Graph()
        wires.add_nodes_from(device_at)
        wires.add_edges_from(topology.internal_connections[["node1", "node2"]].to_numpy().tolist())
        switches_at = defaultdict(list)
        for switch in switches:
            for side in "12":
                switches_at[switch[f"node{side}"]].append(f"{switch['id']}@{side}")
        for nodes in map(sorted, nx.connected_components(wires)):
            devices = sorted(filter(None, map(device_at.get, nodes)))
            if bars := [device for device in devices if device in bar_names]:
                self._add(level, nodes, bars[0], bar_names[bars[0]] or bars[0])
            elif devices:
                self._add(level, nodes, f"{devices[0]}@{level}", "")
            elif ends := [end for node in nodes for end in switches_at[node]]:
                self._add(level, nodes, min(ends), "")

    def _add_switch(self, switch: Record) -> None:
        is_breaker = switch["kind"] == "BREAKER" and not switch["fictitious"]
        added = self._draft.add(
            Switch, None, switch["id"], name=switch["name"],
            kind="breaker" if is_breaker else "disconnector",
            from_bus=self.end(switch, "1").bus, to_bus=self.end(switch, "2").bus,
            normally_open=switch["open"], may_close=not switch["fictitious"],
        )  # fmt: skip
        if switch["kind"] == "LOAD_BREAK_SWITCH":
            self._draft.note(None, "Load-break switches are taken as disconnectors", added)


def required(draft: Draft, device: Record, column: str) -> float:
    """A figure of the operating state, which a file of the equipment alone lacks."""
    if not math.isfinite(value := device[column]):
        name = device["name"] or device["id"]
        raise draft.refusal(None, Message("The file gives no MW for {name}.", name=name))
    return float(value)
