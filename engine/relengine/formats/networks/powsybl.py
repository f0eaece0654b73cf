"""CGMES, UCTE, XIIDM and the other formats that pypowsybl reads, which is an optional extra."""

import math
from pathlib import Path
from typing import Any

from relengine.formats.networks.draft import NO_PROFILE, PLACEHOLDER, Draft
from relengine.formats.networks.powsybl_branches import Branches
from relengine.formats.networks.powsybl_buses import (
    PowsyblBuses,
    PowsyblEnd,
    Record,
    known,
    records,
    required,
)
from relengine.formats.networks.powsybl_files import CGMES_ADVICE, load_network
from relengine.model.columns import Cell
from relengine.model.elements import Branch, Generator, Load, Shunt, Storage
from relengine.model.impedance import BASE_MVA
from relresources.messages import Message

_LEFT_OUT = {
    "voltage_source_converters": "Converters of a detailed DC grid are left out, with their MW",
    "dc_lines": "Lines of a detailed DC grid are left out",
    "grounds": "Earths are left out",
}


def read_with_powsybl(path: Path) -> Draft:
    draft = Draft(path)
    network = load_network(path)
    if not len(network.get_voltage_levels()):
        raise draft.refusal(None, Message("It holds no buses. {advice}", advice=CGMES_ADVICE))
    if network.source_format == "CGMES" and not _has_schedule(network):
        message = Message("It gives no load and no output. {advice}", advice=CGMES_ADVICE)
        raise draft.refusal(None, message)
    _PowsyblReader(draft, network).read()
    return draft


def _has_schedule(network: Any) -> bool:
    """The equipment file of a CGMES model opens by itself, with every MW at zero."""
    return bool(network.get_loads()["p0"].any() or network.get_generators()["target_p"].any())


def _holds_voltage(unit: Record) -> bool:
    return bool(unit["regulating"] and unit["regulation_mode"] == "VOLTAGE")


class _PowsyblReader:
    def __init__(self, draft: Draft, network: Any) -> None:
        self._draft = draft
        self._network = network
        self._buses = PowsyblBuses(draft, network)
        self._branches = Branches(draft, network, self._buses)
        self._converters = self._by_id("vsc_converter_stations", "lcc_converter_stations")
        self._beyond = self._by_id("boundary_lines_generation")

    def _by_id(self, *tables: str) -> dict[str, Record]:
        return {row["id"]: row for table in tables for row in records(self._network, table)}

    def read(self) -> None:
        draft = self._draft
        for table, add in (
            ("lines", self._branches.add_line),
            ("2_windings_transformers", self._branches.add_transformer),
            ("3_windings_transformers", self._branches.add_three_winding),
            ("loads", self._add_load),
            ("generators", self._add_generator),
            ("boundary_lines", self._add_boundary_line),
            ("hvdc_lines", self._add_dc_link),
            ("shunt_compensators", self._add_shunt),
            ("static_var_compensators", self._add_compensator),
            ("batteries", self._add_battery),
        ):
            for record in records(self._network, table):
                add(record)
        for table, sentence in _LEFT_OUT.items():
            for key in self._by_id(table):
                draft.note(None, sentence, key)
        for key, changer in self._by_id("ratio_tap_changers", "phase_tap_changers").items():
            if changer["regulating"]:
                draft.note(None, "Automatic taps and phase shifts are held as they stand in", key)
        droops = self._network.get_extensions("hvdcAngleDroopActivePowerControl")
        for key in droops.index[droops["enabled"].astype(bool)]:
            draft.note(None, "DC links that imitate an AC line are held at their set point", key)
        for key, bus in self._by_id("buses").items():
            if known(bus["fictitious_p0"]) or known(bus["fictitious_q0"]):
                draft.note(None, "A state estimator's residual injections are left out at", key)

    def _add_load(self, load: Record) -> None:
        end = self._buses.end(load)
        self._draft.add(
            Load, None, load["id"], name=load["name"], bus=end.bus, in_service=end.is_on,
            peak_mw=required(self._draft, load, "p0"), peak_mvar=known(load["q0"]),
        )  # fmt: skip

    def _add_generator(self, unit: Record) -> None:
        draft = self._draft
        end = self._buses.end(unit)
        mw = required(draft, unit, "target_p")
        cells: dict[str, Cell] = {"name": unit["name"], "bus": end.bus, "in_service": end.is_on}
        if mw < 0 and unit["max_p"] <= 0:
            mvar = known(-unit["local_target_q"])
            added = draft.add(Load, None, unit["id"], **cells, peak_mw=-mw, peak_mvar=mvar)
            draft.note(None, "Generators that only draw power are taken as firm loads", added)
            return
        source = unit["energy_source"].lower()
        if source in ("wind", "solar"):
            cells["kind"] = source
        elif source in ("hydro", "nuclear") and source not in unit["name"].lower():
            cells["name"] = f"{unit['name'] or unit['id']} ({source})"  # For its typical rates.
        most_mw = unit["max_p"]
        if is_unknown := not most_mw < PLACEHOLDER or most_mw <= 0 < mw:
            most_mw = max(known(unit["rated_s"]) or BASE_MVA, mw)
        voltage_pu, low, high = self._reactive_control(unit, end)
        added = draft.add(
            Generator, None, unit["id"], **cells, capacity_mw=max(most_mw, 0.0), dispatch_mw=mw,
            voltage_pu=voltage_pu, qmin_mvar=known(low), qmax_mvar=known(high),
        )  # fmt: skip
        if is_unknown:
            sentence = (
                "The file gives no true capacity, so it is the rated MVA, or else 100 MW, or the "
                "output if higher. Check"
            )
            draft.note(None, sentence, unit["name"] or added)
        if "kind" in cells:
            draft.note(None, NO_PROFILE, unit["name"] or added)
        if 0 < unit["min_p"] < PLACEHOLDER:
            draft.not_kept("generators' least outputs")

    def _reactive_control(self, unit: Record, end: PowsyblEnd) -> tuple[float | None, float, float]:
        """Its voltage set point, and its least and most Mvar at its scheduled MW."""
        if not _holds_voltage(unit):
            mvar = known(unit["local_target_q"]) or 0.0
            return None, mvar, mvar
        low = known(unit["min_q_at_target_p"])
        high = known(unit["max_q_at_target_p"])
        return (
            self._set_point_pu(unit, end),
            -math.inf if low is None else low,
            math.inf if high is None else high,
        )

    def _set_point_pu(self, unit: Record, end: PowsyblEnd) -> float | None:
        """One that regulates a remote bus holds its own as it was solved, if the file tells."""
        held = unit["regulated_bus_id"]
        if held and unit["bus_id"] and held != unit["bus_id"]:
            sentence = "Generators that regulate a remote bus hold their own instead"
            self._draft.note(None, sentence, unit["name"] or unit["id"])
            if solved_kv := known(self._buses.solved_kv[unit["bus_id"]]):
                return solved_kv / end.kv
        if held_kv := known(unit["regulation_value"]):
            return held_kv / self._buses.nominal_kv.get(held, end.kv)
        return known(unit["local_target_v"] / end.kv) or None

    def _add_boundary_line(self, line: Record) -> None:
        """Unless the neighbour's half is in the file too, the exchange stands at its far end."""
        end = self._branches.add_boundary_line(line)
        if line["paired"]:
            return
        mw = required(self._draft, line, "p0")
        mvar = known(line["q0"]) or 0.0
        if beyond := self._beyond.get(line["id"]):
            mw -= known(beyond["target_p"]) or 0.0
            if beyond["voltage_regulator_on"] and end.is_on:
                voltage_pu = known(beyond["target_v"] / end.kv)
                self._draft.add_converter(
                    None, line["id"], end.bus, voltage_pu, -math.inf, math.inf
                )
            else:
                mvar -= known(beyond["target_q"]) or 0.0
        if mw or mvar:
            added = self._draft.add(
                Load, None, f"{line['id']}@exchange", name=line["pairing_key"] or line["name"],
                bus=end.bus, peak_mw=mw, peak_mvar=mvar, in_service=end.is_on,
            )  # fmt: skip
            sentence = "Exchanges over the boundary are firm loads, negative for an import"
            self._draft.note(None, sentence, line["name"] or added)

    def _add_dc_link(self, link: Record) -> None:
        """The rectifier draws the set point. The losses are drawn at the inverter."""
        draft = self._draft
        stations = [self._converters[link[f"converter_station{side}_id"]] for side in "12"]
        one, other = map(self._buses.end, stations)
        sent_mw = required(draft, link, "target_p")
        is_forward = link["converters_mode"] == "SIDE_1_RECTIFIER_SIDE_2_INVERTER"
        added = draft.add(
            Branch, None, link["id"], name=link["name"], kind="dc", from_bus=one.bus,
            to_bus=other.bus, scheduled_mw=sent_mw if is_forward else -sent_mw,
            rating_mw=known(link["max_p"]), in_service=one.is_on and other.is_on,
        )  # fmt: skip
        if not (one.is_on and other.is_on):
            return
        rectifier, inverter = stations if is_forward else stations[::-1]
        dc_mw = sent_mw * (1 - rectifier["loss_factor"] / 100)
        dc_mw -= link["r"] * (dc_mw / link["nominal_v"]) ** 2
        given_mw = dc_mw * (1 - inverter["loss_factor"] / 100)
        draft.add_losses(self._buses.end(inverter).bus, sent_mw - given_mw)
        for station, mw in ((rectifier, sent_mw), (inverter, given_mw)):
            end = self._buses.end(station)
            if "power_factor" in station:
                mvar = -abs(mw * math.tan(math.acos(station["power_factor"] or 1.0)))
                draft.add_converter(None, added, end.bus, None, mvar, mvar)
            else:
                draft.add_converter(None, added, end.bus, *self._reactive_control(station, end))

    def _add_shunt(self, shunt: Record) -> None:
        end = self._buses.end(shunt)
        self._draft.add(
            Shunt, None, shunt["id"], name=shunt["name"], bus=end.bus, in_service=end.is_on,
            mvar=known(shunt["b"] * end.kv**2),
        )  # fmt: skip
        if end.is_on and known(shunt["g"]):
            self._draft.add_losses(end.bus, shunt["g"] * end.kv**2)
        if shunt["regulating"]:
            sentence = "Switched shunts are held at their present step, at bus"
            self._draft.note(None, sentence, end.bus)

    def _add_compensator(self, svc: Record) -> None:
        """A static var compensator is a unit of 0 MW. Its Mvar are drawn, as a load's is."""
        end = self._buses.end(svc)
        voltage_pu = None
        low = high = (known(-svc["local_target_q"]) or 0.0) if svc["regulating"] else 0.0
        if _holds_voltage(svc):
            voltage_pu = self._set_point_pu(svc, end)
            low, high = (svc[name] * end.kv**2 for name in ("b_min", "b_max"))
        self._draft.add(
            Generator, None, svc["id"], name=svc["name"], bus=end.bus, in_service=end.is_on,
            capacity_mw=0.0, voltage_pu=voltage_pu, qmin_mvar=known(low), qmax_mvar=known(high),
        )  # fmt: skip

    def _add_battery(self, battery: Record) -> None:
        end = self._buses.end(battery)
        added = self._draft.add(
            Storage, None, battery["id"], name=battery["name"], bus=end.bus, in_service=end.is_on,
            power_mw=known(max(battery["max_p"], 0.0)),
        )  # fmt: skip
        sentence = "Batteries are idle in a power flow, and the file lacks their MWh. Enter it for"
        self._draft.note(None, sentence, added)
