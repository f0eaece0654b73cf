"""The DC lines of a RAW file, as links with a scheduled transfer.

A link's losses at that transfer go to a bus's fixed losses, and each converter's reactive
power to a unit with no MW. The converter equations are Kundur's (Power System Stability and
Control, 1994, chapter 10).
"""

import math

from relengine.formats.networks.draft import PLACEHOLDER, Draft, limit
from relengine.formats.networks.raw_buses import RawBuses, RawEnd
from relengine.formats.networks.raw_records import RawFile, RawRecord
from relengine.model.elements import Branch
from relresources.messages import Message

_BLOCKED = 0
_BY_CURRENT = 2
_HOLDS_VOLTAGE = 1
_HOLDS_POWER = 2


def add_dc_links(draft: Draft, buses: RawBuses, raw: RawFile) -> None:
    for section, add in (
        ("two-terminal DC", _add_two_terminal),
        ("VSC DC", _add_voltage_source),
        ("multi-terminal DC", _add_multi_terminal),
    ):
        for record in raw.sections[section]:
            add(draft, buses, record)


def _add_link(
    draft: Draft,
    record: RawRecord,
    ends: list[RawEnd],
    sent_mw: float,
    rating_mw: float,
    is_on: bool,
) -> str:
    """Its id, or nothing if it is out of service."""
    one, other = ends
    is_on = is_on and one.in_service and other.in_service
    added = draft.add(
        Branch, record.line, f"DC{one.number}-{other.number}", kind="dc", name=record.text("NAME"),
        from_bus=one.id, to_bus=other.id, scheduled_mw=round(sent_mw, 6),
        rating_mw=rating_mw or round(abs(sent_mw), 6), in_service=is_on,
    )  # fmt: skip
    if not rating_mw:
        sentence = "These DC links have no rating in the file, and are rated at their schedule"
        draft.note(record.line, sentence, added)
    return added if is_on else ""


def _current_ka(record: RawRecord, mw: float, kv: float, ohm: float) -> float:
    """The root of P = (V + R·I)·I."""
    if not mw:
        return 0.0
    if kv <= 0 or kv**2 + 4 * ohm * mw <= 0:
        raise record.refusal(
            Message("This DC line cannot carry {mw:g} MW at {kv:g} kV.", mw=abs(mw), kv=kv)
        )
    return 2 * mw / (kv + math.sqrt(kv**2 + 4 * ohm * mw))


def _drawn_mvar(converter: RawRecord, kv: float, ka: float) -> float:
    """Of a line-commutated converter at its least angle: Q = P·tan φ, with cos φ = Vd/Vd0."""
    drop_kv = converter.number("NB", 1.0) * 3 / math.pi * converter.number("XC", 0.0) * ka
    no_load_kv = (kv + drop_kv) / math.cos(math.radians(converter.number("ANMN", 0.0)))
    return round(ka * math.sqrt(max(no_load_kv**2 - kv**2, 0.0)), 6)


def _add_two_terminal(draft: Draft, buses: RawBuses, record: RawRecord) -> None:
    """VSCHD is held RCOMP ohms from the inverter. A negative SETVL is the inverter's MW."""
    mode = record.whole("MDC", _BLOCKED, range(3))
    line_ohm, held_ohm, order, held_kv = (
        record.number(name, 0.0) for name in ("RDC", "RCOMP", "SETVL", "VSCHD")
    )
    if mode == _BY_CURRENT:
        ka = abs(order) / 1000
    else:
        ohm = line_ohm - held_ohm if order > 0 else -held_ohm
        ka = _current_ka(record, abs(order), held_kv, ohm)
    inverter_kv = held_kv - held_ohm * ka
    rectifier_kv = inverter_kv + line_ohm * ka
    ends = [buses.converter_end(part, "IP") for part in record.parts]
    if link := _add_link(draft, record, ends, rectifier_kv * ka, 0.0, mode != _BLOCKED):
        draft.add_losses(ends[1].id, line_ohm * ka**2)
        for part, end, kv in zip(record.parts, ends, (rectifier_kv, inverter_kv), strict=True):
            mvar = -_drawn_mvar(part, kv, ka)
            draft.add_converter(part.line, link, end.id, None, mvar, mvar)


def _add_voltage_source(draft: Draft, buses: RawBuses, record: RawRecord) -> None:
    """One converter holds the DC voltage, and the other the MW that it gives to its bus."""
    parts = sorted(record.parts, key=lambda part: part.whole("TYPE", 0, range(3)))
    ends = [buses.converter_end(part, "IBUS") for part in parts]
    rating_mw = min(filter(None, (limit(part.limit("SMAX", 0.0)) for part in parts)), default=0.0)
    types = [part.whole("TYPE", 0) for part in parts]
    if 0 in types or not record.is_on("MDC"):
        _add_link(draft, record, ends, 0.0, rating_mw, is_on=False)
        return
    first, given_mw = (part.number("DCSET") for part in parts)
    if types == [_HOLDS_VOLTAGE, _HOLDS_POWER]:
        losses_mw = _losses_mw(record, given_mw, kv=first)
    elif types == [_HOLDS_POWER] * 2 and first * given_mw <= 0:  # Each end states its own MW.
        losses_mw = max(-first - given_mw, 0.0)
    else:
        raise record.refusal("One converter of a VSC line must be of TYPE 1, and one of TYPE 2.")
    if link := _add_link(draft, record, ends, given_mw, rating_mw, is_on=True):
        draft.add_losses(ends[0].id, losses_mw)
        for part, end, mw in zip(parts, ends, (-given_mw, given_mw), strict=True):
            draft.add_converter(part.line, link, end.id, *_reactive_control(part, mw))


def _losses_mw(record: RawRecord, given_mw: float, kv: float) -> float:
    """Of a VSC line and its two converters."""
    line_ohm = record.number("RDC", 0.0)
    ka = _current_ka(record, given_mw, kv, -line_ohm)
    converters_kw = sum(
        max(
            p.number("ALOSS", 0.0) + p.number("BLOSS", 0.0) * 1000 * abs(ka),
            p.number("MINLOSS", 0.0),
        )
        for p in record.parts
    )
    return line_ohm * ka**2 + converters_kw / 1000


def _reactive_control(converter: RawRecord, given_mw: float) -> tuple[float | None, float, float]:
    """Its voltage set point, and its least and most Mvar. ACSET is a power factor in MODE 2."""
    target = converter.number("ACSET", 1.0)
    if converter.whole("MODE", 1, range(1, 3)) == 1:
        return (
            target or None,
            converter.limit("MINQ", -PLACEHOLDER),
            converter.limit("MAXQ", PLACEHOLDER),
        )
    if not 1e-6 < abs(target) <= 1:
        raise converter.refusal(Message("ACSET, the power factor, is {target:g}.", target=target))
    mvar = given_mw * math.sqrt(1 - target**2) / target
    return None, mvar, mvar


def _add_multi_terminal(draft: Draft, buses: RawBuses, record: RawRecord) -> None:
    """A link with no losses from each converter to the one that holds the voltage."""
    if (mode := record.whole("MDC", _BLOCKED, range(3))) == _BLOCKED:
        draft.note(record.line, "Blocked multi-terminal DC lines are left out", record.text("NAME"))
        return
    parts = [part for part in record.parts if part.kind == "multi-terminal converter"]
    hub = buses.converter_end(record, "VCONV")
    holder = next((part for part in parts if part.whole("IP") == hub.number), None)
    if holder is None or (kv := holder.number("SETVL")) <= 0:
        raise record.refusal("VCONV must name a converter whose SETVL is the DC voltage.")
    if record.whole("VCONVN", 0):
        raise record.refusal(
            "A multi-terminal DC line with two poles is not read. Give one for each."
        )
    orders = [part.number("SETVL", 0.0) if part is not holder else 0.0 for part in parts]
    sent_mw = [order * kv / 1000 if mode == _BY_CURRENT else order for order in orders]
    for part, mw in zip(parts, sent_mw, strict=True):
        end = buses.converter_end(part, "IP")
        if part is not holder:
            _add_link(draft, record, [end, hub], mw, 0.0, is_on=True)
        mvar = -_drawn_mvar(part, kv, abs(sum(sent_mw) if part is holder else mw) / kv)
        draft.add_converter(part.line, "DC", end.id, None, mvar, mvar)
