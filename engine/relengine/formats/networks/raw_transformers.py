"""PSS/E's transformers, in each of their forms, as branches with one tap at the from-bus.

PSS/E puts an ideal ratio at each winding's bus, and the impedance between them. So the impedance
is on the windings' own voltage, and NOMV enters only the ratio (CW 3) and the no-load data (CM 2).
"""

import math

from relengine.formats.networks.draft import LEAST_X_PU, Draft, ratings
from relengine.formats.networks.raw_buses import RawBuses, RawEnd, label
from relengine.formats.networks.raw_records import RawRecord
from relengine.model.columns import Cell
from relengine.model.elements import Branch, Bus
from relengine.model.impedance import BASE_MVA
from relresources.messages import Message

_WINDING_OUT = {2: 2, 3: 3, 4: 1}
"""By the status code of a three-winding transformer."""
_MOST_RATIO = 2.0


def record_ratings(record: RawRecord) -> dict[str, Cell]:
    return ratings(*(record.limit(f"RATE{n}", 0.0) for n in (1, 2, 3)))


def add_transformer(draft: Draft, buses: RawBuses, record: RawRecord, base_mva: float) -> None:
    windings = record.parts[1:]
    circuit = record.text("CKT", "1")
    ends = buses.ends(record, str(len(windings)), circuit, "IJK"[: len(windings)])
    ratios = [_ratio(record, winding, end) for winding, end in zip(windings, ends, strict=True)]
    stem = "T" + label(*(end.number for end in ends), circuit=circuit)
    name = record.text("NAME")

    def add(stem: str, at: int, to_bus: str, z_pu: complex, tap: float, is_on: bool) -> str:
        return draft.add(
            Branch, record.line, stem, name=name, kind="transformer", from_bus=ends[at].id,
            to_bus=to_bus, r_pu=z_pu.real, x_pu=z_pu.imag, tap=tap, in_service=is_on,
            shift_deg=windings[at].number("ANG", 0.0) or None, **record_ratings(windings[at]),
        )  # fmt: skip

    if len(windings) == 2:
        is_on = record.is_on("STAT") and all(end.in_service for end in ends)
        # The second ratio moves across the impedance, to join the first.
        z_pu = _impedance_pu(record, "1-2", base_mva) * ratios[1] ** 2
        key = add(stem, 0, ends[1].id, z_pu, ratios[0] / ratios[1], is_on)
    else:
        status = record.whole("STAT", 1, range(5))
        are_on = [
            status != 0 and _WINDING_OUT.get(status) != number and end.in_service
            for number, end in enumerate(ends, 1)
        ]
        # One that reaches outside its station is drawn on the network's overview.
        station = ends[0].station if len({end.station for end in ends}) == 1 else ""
        key = draft.add(
            Bus, record.line, stem, name=name, star=True, station=station,
            area=buses.area_of(ends[0]), in_service=any(are_on),
        )  # fmt: skip
        z12, z23, z31 = (_impedance_pu(record, pair, base_mva) for pair in ("1-2", "2-3", "3-1"))
        for at, opposite in enumerate((z23, z31, z12)):
            z_pu = (z12 + z23 + z31) / 2 - opposite
            if abs(z_pu.imag) < LEAST_X_PU:
                sentence = Message(
                    "A winding whose share of the reactance is nil gets {least_x_pu:.5f} pu",
                    least_x_pu=LEAST_X_PU,
                )
                draft.note(record.line, sentence, key)
                z_pu = complex(z_pu.real, LEAST_X_PU)
            add(f"{key}W{at + 1}", at, key, z_pu, ratios[at], are_on[at])
        is_on = are_on[0]
    if (no_load := _no_load_mva(record, ends[0], base_mva)) and is_on:
        draft.add_losses(ends[0].id, no_load)
        draft.note(record.line, "Magnetising admittances become shunts at the first bus of", key)
    if not all(winding.number("WINDV", 1.0) for winding in windings):
        draft.note(record.line, "A WINDV of 0 is taken as the nominal ratio in", key)
    if not all(record.whole(code, 1) for code in ("CW", "CZ", "CM")):
        draft.note(record.line, "A CW, CZ or CM of 0 is taken as 1, the default, in", key)
    if any(winding.whole("COD", 0) > 0 for winding in windings):
        draft.note(record.line, "Automatic taps and phase shifts are held as they stand in", key)
    if any(winding.whole("TAB", 0) for winding in windings):
        draft.note(record.line, "Impedance correction tables are not applied to", key)


def _nominal_ratio(winding: RawRecord, end: RawEnd) -> float:
    """NOMV over its bus's base voltage. NOMV 0 means that they are the same."""
    nominal_kv = winding.number("NOMV", 0.0)
    return nominal_kv / _base_kv(winding, end) if nominal_kv else 1.0


def _base_kv(winding: RawRecord, end: RawEnd) -> float:
    if not end.kv:
        raise winding.refusal(
            Message(
                "This winding is given in kV, but bus {number} has no base kV.", number=end.number
            )
        )
    return end.kv


def _ratio(record: RawRecord, winding: RawRecord, end: RawEnd) -> float:
    """In per unit of its bus's base voltage."""
    form = record.form("CW", 3)
    if form == 2:
        ratio = (winding.number("WINDV", 0.0) or end.kv) / _base_kv(winding, end)
    else:
        ratio = winding.number("WINDV", 0.0) or 1.0
        ratio *= _nominal_ratio(winding, end) if form == 3 else 1.0
    if ratio > _MOST_RATIO and not record.whole("CW", 1):
        raise record.refusal("CW is 0, and WINDV is no ratio. If it is in kV, set CW to 2.")
    if not ratio > 1e-9:
        raise winding.refusal("WINDV, the winding's ratio or voltage, must be above 0.")
    return ratio


def _winding_base_mva(data: RawRecord, pair: str, base_mva: float) -> float:
    if (winding_mva := data.number(f"SBASE{pair}", 0.0) or base_mva) <= 0:
        raise data.refusal(Message("SBASE{pair} must be above 0.", pair=pair))
    return winding_mva


def _impedance_pu(record: RawRecord, pair: str, base_mva: float) -> complex:
    """Between two windings, on 100 MVA."""
    data = record.parts[0]
    form = record.form("CZ", 3)
    r = data.number(f"R{pair}", 0.0)
    x = data.number(f"X{pair}")
    own_mva = base_mva if form == 1 else _winding_base_mva(data, pair, base_mva)
    if form == 3:  # The load loss in W, and the size of the impedance.
        r = r / 1e6 / own_mva
        if abs(x) < r:
            raise data.refusal(
                Message(
                    "With CZ 3, the load loss R{pair} exceeds the impedance X{pair}.", pair=pair
                )
            )
        x = math.copysign(math.sqrt(max(x * x - r * r, 0.0)), x)
    return complex(r, x) * (BASE_MVA / own_mva)


def _no_load_mva(record: RawRecord, end: RawEnd, base_mva: float) -> complex:
    """MW drawn and Mvar supplied, at 1 pu of the first winding's bus."""
    first = record.number("MAG1", 0.0)
    second = record.number("MAG2", 0.0)
    if record.form("CM", 2) == 1 or not (first or second):
        return complex(first, second) * base_mva
    # The no-load loss in W and the exciting current in pu, both at the winding's own voltage.
    loss_mw = first / 1e6
    mva = second * _winding_base_mva(record.parts[0], "1-2", base_mva)
    drawn_mvar = math.sqrt(max(mva**2 - loss_mw**2, 0.0))
    return complex(loss_mw, -drawn_mvar) / _nominal_ratio(record.parts[1], end) ** 2
