"""The lines and transformers of a network that pypowsybl has read.

Its branch has an ideal ratio ρ∠α at side 1, and then its ohms and siemens at side 2's voltage.
Ours divides by its tap, so tap = kV₂ / (ρ · kV₁) and shift = −α.
"""

import math
from collections import defaultdict
from typing import Any

from relengine.formats.networks.draft import LEAST_X_PU, Draft
from relengine.formats.networks.powsybl_buses import (
    PowsyblBuses,
    PowsyblEnd,
    Record,
    known,
    records,
)
from relengine.model.columns import Cell
from relengine.model.elements import Branch, Bus
from relengine.model.impedance import BASE_MVA
from relresources.messages import Message

_SIDES = {"NONE": "", "ONE": "1", "TWO": "2", "THREE": "3"}
_PERMANENT = -1
_NIL_S = 1e-12


class Branches:
    def __init__(self, draft: Draft, network: Any, buses: PowsyblBuses) -> None:
        self._draft = draft
        self._buses = buses
        self._boundaries: dict[str, PowsyblEnd] = {}
        self._limits: dict[tuple[str, str], dict[str, dict[int, float]]] = defaultdict(dict)
        """By branch and side; then by the quantity limited; then by the seconds allowed."""
        for limit in records(network, "loading_limits"):
            if known(limit["value"]) and not limit["fictitious"]:
                of_side = self._limits[limit["element_id"], _SIDES[limit["side"]]]
                of_side.setdefault(limit["type"], {})[limit["acceptable_duration"]] = limit["value"]

    def add_line(self, line: Record) -> None:
        one, other = (self._buses.end(line, side) for side in "12")
        ohm = complex(line["r"], line["x"])
        first, second = (complex(line[f"g{side}"], line[f"b{side}"]) for side in "12")
        ratio = 1.0
        if ohm and one.kv != other.kv and (1 + ohm * first) and (1 + ohm * second):
            # Between two voltages it may hide a ratio in huge shunts: ρ² = Y₁₁ / Y₂₂.
            ratio = math.sqrt(abs((1 + ohm * first) / (1 + ohm * second)))
            first = (1 / ohm + first) / ratio**2 - 1 / (ohm * ratio)
            second += 1 / ohm - 1 / (ohm * ratio)
            ohm *= ratio
        ratings = self._ratings(line, {"1": one, "2": other})
        self._add(
            line["id"], line["name"], "line", one, other, ohm, (first, second), ratings, ratio
        )

    def add_boundary_line(self, line: Record) -> PowsyblEnd:
        """Its far end, where the two halves of a tie line meet."""
        one = self._buses.end(line)
        meeting = line["tie_line_id"] or line["id"]
        if meeting not in self._boundaries:
            name = line["pairing_key"] or line["name"]
            station = (name or meeting).replace(";", ",")
            key = self._draft.add(
                Bus, None, f"{meeting}@boundary", name=name, kv=one.kv, station=station,
                area=one.area,
            )  # fmt: skip
            self._boundaries[meeting] = PowsyblEnd(key, one.kv)
        self._add(
            line["id"], line["name"], "line", one, self._boundaries[meeting],
            complex(line["r"], line["x"]), (complex(line["g"], line["b"]), 0j),
            self._ratings(line, {"": one}),
        )  # fmt: skip
        return self._boundaries[meeting]._replace(is_on=one.is_on)

    def add_transformer(self, unit: Record) -> None:
        one, other = (self._buses.end(unit, side) for side in "12")
        ratings = self._ratings(unit, {"1": one, "2": other}, unit["rated_s"])
        self._add_winding(unit, "", unit["id"], one, other, ratings)

    def add_three_winding(self, unit: Record) -> None:
        ends = {side: self._buses.end(unit, side) for side in "123"}
        key = self._draft.add(
            Bus, None, unit["id"], name=unit["name"], star=True, station=ends["1"].station,
            area=ends["1"].area, in_service=any(end.is_on for end in ends.values()),
        )  # fmt: skip
        for side, end in ends.items():
            ratings = self._ratings(unit, {side: end}, unit[f"rated_s{side}"])
            self._add_winding(
                unit, side, f"{key}W{side}", end, PowsyblEnd(key, unit["rated_u0"]), ratings
            )

    def _add_winding(
        self,
        unit: Record,
        side: str,
        stem: str,
        one: PowsyblEnd,
        other: PowsyblEnd,
        ratings: dict[str, Cell],
    ) -> None:
        r, x, g, b = (unit[f"{name}{side}_at_current_tap"] for name in "rxgb")
        self._add(
            stem, unit["name"], "transformer", one, other, complex(r, x), (complex(g, b), 0j),
            {**ratings, "shift_deg": -unit[f"alpha{side}"] or None}, unit[f"rho{side}"],
        )  # fmt: skip

    def _add(
        self,
        stem: str,
        name: str,
        kind: str,
        one: PowsyblEnd,
        other: PowsyblEnd,
        ohm: complex,
        siemens: tuple[complex, complex],
        cells: dict[str, Cell],
        ratio: float = 1.0,
    ) -> None:
        draft = self._draft
        if not ratio > 0:
            raise draft.refusal(None, Message("{name} has no ratio above 0.", name=name or stem))
        base_ohm = other.kv**2 / BASE_MVA
        tap = round(other.kv / (ratio * one.kv), 12)
        x_pu = ohm.imag / base_ohm
        charging_s = siemens[0].imag + siemens[1].imag if kind == "line" else 0.0
        is_on = one.is_on and other.is_on
        added = draft.add(
            Branch, None, stem, name=name, kind=kind, from_bus=one.bus, to_bus=other.bus,
            r_pu=ohm.real / base_ohm, x_pu=x_pu or LEAST_X_PU, b_pu=charging_s * base_ohm or None,
            tap=None if kind == "line" and tap == 1 else tap, in_service=is_on, **cells,
        )  # fmt: skip
        if not x_pu:
            sentence = Message("Branches with no reactance get {x_pu:.5f} pu", x_pu=LEAST_X_PU)
            draft.note(None, sentence, added)
        for end, kv, own in ((one, ratio * one.kv, siemens[0]), (other, other.kv, siemens[1])):
            if is_on and abs(rest := own - 0.5j * charging_s) > _NIL_S:
                draft.add_losses(end.bus, rest * kv**2)
                sentence = "Magnetising, conductance and uneven charging become bus shunts for"
                draft.note(None, sentence, name or added)

    def _ratings(
        self, branch: Record, ends: dict[str, PowsyblEnd], rated_mva: float = math.nan
    ) -> dict[str, Cell]:
        """The least of its ends' limits. The emergency rating is the longest temporary one."""
        normal_mva = []
        emergency_mva = []
        for side, end in ends.items():
            for quantity, by_seconds in self._limits[branch["id"], side].items():
                scale = math.sqrt(3) * end.kv / 1000 if quantity == "CURRENT" else 1.0
                normal_mva.append(scale * by_seconds.get(_PERMANENT, min(by_seconds.values())))
                emergency_mva.append(scale * by_seconds[max(by_seconds)])
        if not normal_mva:
            return {"rating_mw": known(rated_mva) or None}
        normal = round(min(normal_mva), 3)
        emergency = round(min(emergency_mva), 3)
        return {
            "rating_mw": normal,
            "emergency_rating_mw": emergency if emergency > normal else None,
        }
