"""A PSS/E RAW case, of version 30 to 35."""

import math
from pathlib import Path

from relengine.formats.networks.draft import NO_PROFILE, PLACEHOLDER, Draft
from relengine.formats.networks.raw_buses import LOAD_BUS, RawBuses, RawEnd, label
from relengine.formats.networks.raw_dc_links import add_dc_links
from relengine.formats.networks.raw_records import RawFile, RawRecord, read_raw, unquoted
from relengine.formats.networks.raw_transformers import add_transformer, record_ratings
from relengine.model.columns import Cell
from relengine.model.elements import Branch, Generator, Load, Shunt, Switch
from relengine.model.impedance import BASE_MVA
from relresources.messages import Message

_NOT_KEPT = {
    "area": "area interchanges",
    "zone": "zones",
    "owner": "owners",
    "inter-area transfer": "transfers between areas",
}
_SWITCH_MARKS = {"@": ("CB", "breaker"), "*": ("DS", "disconnector")}
_SWITCH_MOST_X_PU = 0.001


def read_psse(path: Path) -> Draft:
    reader = _PsseReader(Draft(path), read_raw(path))
    reader.read()
    return reader.draft


class _PsseReader:
    def __init__(self, draft: Draft, raw: RawFile) -> None:
        self.draft = draft
        self._raw = raw
        self._buses = RawBuses(draft, raw)

    def read(self) -> None:
        draft = self.draft
        sections = self._raw.sections
        for section, add in (
            ("load", self._add_load),
            ("fixed shunt", self._add_fixed_shunt),
            ("generator", self._add_generator),
            ("branch", self._add_line),
            ("system switching device", self._add_switch),
            ("switched shunt", self._add_switched_shunt),
        ):
            for record in sections[section]:
                add(record)
        for record in sections["bus"]:  # Version 30 has the fixed shunts here.
            if mva := complex(record.number("GL", 0.0), record.number("BL", 0.0)):
                draft.add_shunt(str(record.whole("I")), mva)
        for record in sections["transformer"]:
            add_transformer(draft, self._buses, record, self._raw.base_mva)
        add_dc_links(draft, self._buses, self._raw)
        for record in sections["FACTS"]:
            draft.note(record.line, "FACTS devices are left out", unquoted(record.fields[0]))
        for record in sections["GNE"][:1]:
            sentence = "User-defined (GNE) devices are left out, of which the first is"
            draft.note(record.line, sentence, unquoted(record.fields[0]))
        for record in sections["induction machine"]:
            name = label(record.whole("I"), circuit=record.text("ID", "1"))
            draft.note(record.line, "Induction machines are left out, with their load, at", name)
        for record in sections["multi-section line"]:
            sentence = "The sections of a multi-section line fail one by one, not together"
            draft.note(record.line, sentence, "-".join(record.fields[:2]))
        for section, what in _NOT_KEPT.items():
            if sections[section]:
                draft.not_kept(what)

    def _place(self, record: RawRecord, kind: str) -> tuple[RawEnd, str]:
        circuit = record.text("ID", "1")
        (end,) = self._buses.ends(record, kind, circuit)
        return end, label(end.number, circuit=circuit)

    def _add_load(self, record: RawRecord) -> None:
        end, stem = self._place(record, "L")
        pl, ql, ip, iq, yp, yq = (
            record.number(n, 0.0) for n in ["PL", "QL", "IP", "IQ", "YP", "YQ"]
        )
        own = complex(record.number("DGENP", 0.0), record.number("DGENQ", 0.0))
        own *= bool(record.whole("DGENF", 0))
        added = self.draft.add(
            Load, record.line, f"D{stem}", bus=end.id, peak_mw=pl + ip + yp - own.real,
            peak_mvar=ql + iq - yq - own.imag,  # YQ is an admittance: negative if inductive.
            in_service=record.is_on("STATUS") and end.in_service,
        )  # fmt: skip
        if ip or iq or yp or yq:
            sentence = "Constant-current and constant-admittance loads are taken at 1 pu voltage"
            self.draft.note(record.line, sentence, added)
        if own:
            self.draft.note(record.line, "Distributed generation is taken off the load of", added)

    def _add_shunt(self, record: RawRecord, kind: str, mva: complex, is_on: bool) -> str:
        end, stem = self._place(record, kind)
        if is_on:
            self.draft.add_shunt(end.id, mva)
        else:
            self.draft.add(
                Shunt, record.line, f"SH{stem}", bus=end.id, mvar=mva.imag, in_service=False
            )
        return stem

    def _add_fixed_shunt(self, record: RawRecord) -> None:
        mva = complex(record.number("GL", 0.0), record.number("BL", 0.0))
        self._add_shunt(record, "F", mva, record.is_on("STATUS"))

    def _add_switched_shunt(self, record: RawRecord) -> None:
        stem = self._add_shunt(record, "S", 1j * record.number("BINIT", 0.0), record.is_on("STAT"))
        self.draft.note(record.line, "Switched shunts are held at their present step, at bus", stem)

    def _add_generator(self, record: RawRecord) -> None:
        (end, stem) = self._place(record, "M")
        draft = self.draft
        line = record.line
        mw = record.number("PG", 0.0)
        mvar = record.number("QG", 0.0)
        most_mw = record.limit("PT", PLACEHOLDER)
        rated_mva = record.number("MBASE", 0.0)
        cells: dict[str, Cell] = {
            "bus": end.id,
            "in_service": record.is_on("STAT") and end.in_service,
        }
        if mw < 0 and most_mw <= 0:
            added = draft.add(Load, line, f"D{stem}", **cells, peak_mw=-mw, peak_mvar=-mvar)
            draft.note(line, "Generators that only draw power are taken as firm loads", added)
            return
        is_unknown = most_mw >= max(PLACEHOLDER, rated_mva * 1.1) or most_mw <= 0 < mw
        if is_unknown:
            most_mw = max(rated_mva or self._raw.base_mva, mw)
        mode = record.whole("WMOD", 0, range(5))
        low, high = _reactive_limits(record, mode, mw)
        if is_fixed := end.code == LOAD_BUS:
            low = high = mvar
        if mode in (1, 2, 3):  # The file does not tell wind from sun.
            cells |= {"kind": "wind", "name": "Wind or solar"}
        added = draft.add(
            Generator, line, f"G{stem}", **cells,
            capacity_mw=max(most_mw, 0.0), dispatch_mw=mw, qmin_mvar=low, qmax_mvar=high,
            voltage_pu=None if is_fixed or mode == 3 else record.number("VS", 1.0) or None,
        )  # fmt: skip
        if is_unknown:
            sentence = (
                "PT is a placeholder, so the capacity is MBASE, or the output if higher. Check"
            )
            draft.note(line, sentence, added)
        if mode in (1, 2, 3):
            draft.note(line, NO_PROFILE, added)
        if is_fixed and cells["in_service"]:
            draft.note(line, "Generators at load buses (IDE 1) give fixed MW and Mvar", added)
        elif record.whole("IREG", 0) not in (0, end.number):
            draft.note(line, "Generators that regulate a remote bus hold their own instead", added)
        if record.number("XT", 0.0):
            draft.note(line, "Step-up transformers inside generator records are left out of", added)
        if 0 < abs(record.limit("PB", 0.0)) < PLACEHOLDER:
            draft.not_kept("generators' least outputs")

    def _add_switch(self, record: RawRecord) -> None:
        circuit = record.text("CKT", "1")
        one, other = self._buses.ends(record, "B", circuit, "IJ")
        stem = label(one.number, other.number, circuit=circuit.lstrip("@*") or "1")
        self._buses.add_switch(record, stem, one, other)

    def _add_line(self, record: RawRecord) -> None:
        draft = self.draft
        circuit = record.text("CKT", "1")
        base_mva = self._raw.base_mva
        one, other = self._buses.ends(record, "B", circuit, "IJ")
        cells: dict[str, Cell] = {
            "name": record.text("NAME"),
            "from_bus": one.id,
            "to_bus": other.id,
        }
        x_pu = record.number("X") * (BASE_MVA / base_mva)
        # Before version 34, a switch was a branch whose circuit began with one of these marks.
        if circuit[0] in _SWITCH_MARKS and abs(x_pu) <= _SWITCH_MOST_X_PU:
            prefix, kind = _SWITCH_MARKS[circuit[0]]
            stem = prefix + label(one.number, other.number, circuit=circuit[1:] or "1")
            draft.add(
                Switch, record.line, stem, **cells, kind=kind, normally_open=not record.is_on("ST")
            )
            if record.limit("RATE1", 0.0):
                draft.not_kept("switches' ratings")
            return
        is_on = record.is_on("ST") and one.in_service and other.in_service
        added = draft.add(
            Branch, record.line, "L" + label(one.number, other.number, circuit=circuit), **cells,
            r_pu=record.number("R", 0.0) * (BASE_MVA / base_mva), x_pu=x_pu,
            b_pu=record.number("B", 0.0) * (base_mva / BASE_MVA), in_service=is_on,
            **record_ratings(record),
        )  # fmt: skip
        for end, side in ((one, "I"), (other, "J")):
            if shunt_pu := complex(record.number(f"G{side}", 0.0), record.number(f"B{side}", 0.0)):
                draft.add_losses(end.id, shunt_pu * base_mva * is_on)
                sentence = "Shunts on a line's ends move to its buses if it is in service"
                draft.note(record.line, sentence, added)
        if record.number("LEN", 0.0):
            draft.not_kept("lengths (the file does not tell km from miles)")


def _reactive_limits(record: RawRecord, mode: int, mw: float) -> tuple[float | None, float | None]:
    if mode in (2, 3):  # A converter's limits, or its fixed output, follow from its power factor.
        factor = record.number("WPF", 1.0)
        if not 1e-6 < abs(factor) <= 1:
            raise record.refusal(Message("WPF, the power factor, is {factor:g}.", factor=factor))
        mvar = mw * math.sqrt(1 - factor**2) / factor
        return (mvar, mvar) if mode == 3 else (-abs(mvar), abs(mvar))
    low = record.limit("QB", -PLACEHOLDER)
    high = record.limit("QT", PLACEHOLDER)
    return low if low > -PLACEHOLDER else None, high if high < PLACEHOLDER else None
