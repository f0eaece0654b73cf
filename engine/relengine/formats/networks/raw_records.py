"""A PSS/E RAW file as records with named fields, section by section."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from relengine.formats.csv_text import read_text
from relengine.formats.networks.draft import refusal
from relengine.model.checks import MOST_BUSES, TOO_MANY_BUSES
from relengine.problems import InputError
from relengine.words import listed
from relresources.messages import Message

VERSIONS = range(30, 36)
_SECTIONS = (
    "bus", "load", "fixed shunt", "generator", "branch", "system switching device", "transformer",
    "area", "two-terminal DC", "VSC DC", "impedance correction", "multi-terminal DC",
    "multi-section line", "zone", "inter-area transfer", "owner", "FACTS", "switched shunt", "GNE",
    "induction machine", "substation",
)  # fmt: skip
_SINCE = {
    "fixed shunt": 31, "GNE": 32, "induction machine": 33, "system switching device": 34,
    "substation": 34,
}  # fmt: skip
_TOKEN = re.compile(r"""'[^']*'|"[^"]*"|/.*|[,'"]|[^\s,'"/]+""")
_TOKEN_WITH_APOSTROPHES = re.compile(rf"'[^,]{{0,80}}'(?=\s*(?:[,/]|$))|{_TOKEN.pattern}")
_TOUCHING_QUOTES = re.compile(r"[^\s,']''")
_VERSION_IN_COMMENT = re.compile(r"/\s*PSS\S{0,5}E[- ](\d\d)\b", re.IGNORECASE)
_INFINITY = re.compile(r"[-+]?inf(inity)?", re.IGNORECASE)
_LARGEST = 1e30
_NUMBER = re.compile(r"[-+]?(\d+(\.\d*)?|\.\d+)([eEdD][-+]?\d+)?")


def _sections_of(version: int) -> list[str]:
    names = [name for name in _SECTIONS if version >= _SINCE.get(name, 0)]
    if version == 30:
        names.remove("switched shunt")
        names.insert(names.index("impedance correction"), "switched shunt")
    return names


def _layouts(version: int) -> dict[str, str]:
    """The fields of each kind of record, as far as they are read."""
    rates = " ".join(f"RATE{n}" for n in range(1, 13 if version > 33 else 4))
    name = "NAME" if version > 33 else ""
    node = "NREG" if version > 34 else ""
    shunt_id = "ID" if version > 34 else ""
    bus = "AREA ZONE OWNER VM VA NVHI NVLO" if version > 30 else "GL BL AREA ZONE"
    meter = "MET" if version > 30 else ""
    shunt_status = "ADJM STAT" if version > 31 else ""
    return {
        "case": "IC SBASE REV",
        "bus": f"I NAME BASKV IDE {bus}",
        "load": "I ID STATUS AREA ZONE PL QL IP IQ YP YQ OWNER SCALE INTRPT DGENP DGENQ DGENF",
        "fixed shunt": "I ID STATUS GL BL",
        "generator": f"I ID PG QG QT QB VS IREG {node} MBASE ZR ZX RT XT GTAP STAT RMPCT PT PB "
        f"{node and 'BASLOD'} O1 F1 O2 F2 O3 F3 O4 F4 WMOD WPF",
        "branch": f"I J CKT R X B {name} {rates} GI BI GJ BJ ST {meter} LEN",
        "system switching device": f"I J CKT X {rates} STATUS NSTAT MET TYPE NAME",
        "transformer": "I J K CKT CW CZ CM MAG1 MAG2 NMETR NAME STAT",
        "impedance": "R1-2 X1-2 SBASE1-2 R2-3 X2-3 SBASE2-3 R3-1 X3-1 SBASE3-1",
        "winding": f"WINDV NOMV ANG {rates} COD CONT {node} RMA RMI VMA VMI NTP TAB",
        "two-terminal DC": "NAME MDC RDC SETVL VSCHD VCMOD RCOMP",
        "converter": "IP NB ANMX ANMN RC XC",
        "VSC DC": "NAME MDC RDC",
        "VSC converter": "IBUS TYPE MODE DCSET ACSET ALOSS BLOSS MINLOSS SMAX IMAX PWF MAXQ MINQ",
        "multi-terminal DC": "NAME NCONV NDCBS NDCLN MDC VCONV VCMOD VCONVN",
        "multi-terminal converter": "IP NB ANMX ANMN RC XC EBAS TR TAP TPMX TPMN TSTP SETVL",
        "switched shunt": f"I {shunt_id} MODSW {shunt_status} VSWHI VSWLO SWREG {node} "
        "RMPCT RMIDNT BINIT",
        "induction machine": "I ID",
        "substation": "IS NAME",
        "substation node": "NI NAME I STATUS",
        "substation switching device": "NI NJ CKT NAME TYPE STATUS NSTAT X RATE1",
        "substation terminal": "I NI TYPE J K",
    }


@dataclass
class RawRecord:
    """A field that is empty, or past the end of its line, takes the default that is asked for."""

    path: Path
    line: int
    fields: list[str]
    positions: dict[str, int]
    parts: list["RawRecord"] = field(default_factory=list)
    """The lines that follow it and belong to it."""
    kind: str = ""

    def refusal(self, message: str) -> InputError:
        return refusal(self.path, self.line, message)

    def text(self, name: str, default: str = "") -> str:
        at = self.positions.get(name, len(self.fields))
        return (unquoted(self.fields[at]) if at < len(self.fields) else "") or default

    def number(self, name: str, default: float | None = None) -> float:
        if not (text := self.text(name)):
            if default is None:
                raise self.refusal(
                    Message(
                        "This {kind} record lacks {name}, which has no default.",
                        kind=self.kind,
                        name=name,
                    )
                )
            return default
        if not abs(value := _value_of(text)) < _LARGEST:
            raise self.refusal(
                Message(
                    "{name} of this {kind} record is '{text}', not a number.",
                    name=name,
                    kind=self.kind,
                    text=text,
                )
            )
        return value if abs(value) > 1e-30 else 0.0  # So that no ratio of two overflows.

    def limit(self, name: str, default: float) -> float:
        """Some programs write "no limit" as the largest number that they have, or as Infinity."""
        value = _value_of(self.text(name))
        if abs(value) >= _LARGEST:
            return math.copysign(math.inf, value)
        return self.number(name, default)

    def form(self, name: str, last: int) -> int:
        """A code that counts from 1, the default. Some programs write 0 for the default."""
        return self.whole(name, 1, range(1, last + 1)) if self.whole(name, 1) else 1

    def whole(self, name: str, default: int | None = None, among: range | None = None) -> int:
        value = float(self.number(name, default))
        if not value.is_integer() or (among and int(value) not in among):
            allowed = listed(map(str, among), joiner="or") if among else "a whole number"
            raise self.refusal(
                Message(
                    "{name} of this {kind} record is {value:g}, not {allowed}.",
                    name=name,
                    kind=self.kind,
                    value=value,
                    allowed=allowed,
                )
            )
        return int(value)

    def is_on(self, name: str) -> bool:
        return self.whole(name, 1, range(2)) == 1


def _value_of(text: str) -> float:
    is_number = _NUMBER.fullmatch(text) or _INFINITY.fullmatch(text)
    return float(text.lower().replace("d", "e")) if is_number else math.nan


def unquoted(text: str) -> str:
    return " ".join(text[1:-1].replace("''", "'").split()) if text[:1] in "'\"" else text


@dataclass(frozen=True)
class RawFile:
    base_mva: float
    sections: dict[str, list[RawRecord]]


def read_raw(path: Path) -> RawFile:
    return _RecordReader(path).read()


def _is_whole_case(sections: dict[str, list[RawRecord]]) -> bool:
    """Changes to a case would lack its swing bus, its plant, or the buses that they refer to."""
    buses = {bus.whole("I"): bus.whole("IDE", 1) for bus in sections["bus"]}
    links = [*sections["branch"], *sections["transformer"]]
    ends = {abs(link.whole(end)) for link in links for end in "IJ"}
    has_supply = 3 in buses.values() and bool(sections["generator"])
    return has_supply and bool(ends) and ends <= buses.keys()


class _RecordReader:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._lines = read_text(path).rstrip().split("\n")
        self._at = 0
        self._has_quit = False
        self._use_version(VERSIONS[0])

    def _use_version(self, version: int) -> None:
        self._positions = {
            kind: {name: at for at, name in enumerate(names.split())}
            for kind, names in _layouts(version).items()
        }

    def read(self) -> RawFile:
        case = self._record("case")
        if not _NUMBER.fullmatch(case.text("IC", "0")):
            raise case.refusal("This is not a PSS/E RAW file, which starts with IC, SBASE, REV.")
        commented = _VERSION_IN_COMMENT.search(self._lines[case.line - 1])
        if (version := case.whole("REV", int(commented[1]) if commented else 0)) not in VERSIONS:
            found = (
                Message("This is RAW version {version}", version=version)
                if version
                else "It names no RAW version"
            )
            raise case.refusal(
                Message(
                    "{finding}. Versions 30 to 35 are read: save it as one of those.", finding=found
                )
            )
        if (base_mva := case.number("SBASE", 100.0)) <= 0:
            raise case.refusal("SBASE must be above 0.")
        self._use_version(version)
        self._at += 2  # The title.
        if version > 33:
            self._pass_system_wide_data()
        sections: dict[str, list[RawRecord]] = {name: [] for name in _SECTIONS}
        for name in _sections_of(version):
            # Some programs end a version 33 file as one of version 32, with no Q.
            if not (version == 33 and name == "induction machine" and self._is_at_end()):
                for record in self._section(name):
                    sections[name].append(self._with_parts(record))
                    if len(sections["bus"]) > MOST_BUSES:
                        raise refusal(self._path, None, TOO_MANY_BUSES)
        while not self._has_quit and not self._is_at_end():
            for record in self._section("closing"):
                raise record.refusal(
                    Message(
                        "Version {version} has no more data after its last section.",
                        version=version,
                    )
                )
        if case.whole("IC", 0) and not _is_whole_case(sections):
            raise case.refusal("IC is not 0, so this holds changes to a case, not a whole one.")
        return RawFile(base_mva, sections)

    def _pass_system_wide_data(self) -> None:
        """Solver settings, which start with a word. The section may be missing altogether."""
        start = self._at
        first = self._record("system-wide").fields[0]
        self._at = start
        if first == "0" or not first.isdigit():
            for record in self._section("system-wide"):
                if record.fields[0].isdigit():
                    raise record.refusal("The system-wide data must end with 0 before the buses.")

    def _is_at_end(self) -> bool:
        return all(line.lstrip().startswith(("@!", "/")) for line in self._lines[self._at :])

    def _section(self, kind: str) -> Iterator[RawRecord]:
        opening = re.search(
            r"/.*BEGIN (.+) DATA", self._lines[min(self._at, len(self._lines)) - 1], re.I
        )
        announced = opening[1].lower() if opening else kind
        while not self._has_quit:
            record = self._record(kind)
            first, second = (*record.fields, "")[:2]
            self._has_quit = first.upper() == "Q" and not second
            # A line of numbers that starts with 0 goes on a correction table or a GNE device.
            if self._has_quit or (first == "0" and not _NUMBER.fullmatch(second)):
                if first == "0" and second[:1] in ("'", '"'):
                    raise record.refusal(Message("This {kind} record has the number 0.", kind=kind))
                return
            if announced != kind and announced in _SECTIONS:
                raise record.refusal(
                    Message(
                        "The comment above announces {announced} data, but in this version the "
                        "{kind} data stand here. A section's closing 0 is missing, or there is one "
                        "too many.",
                        announced=announced,
                        kind=kind,
                    )
                )
            yield record

    def _record(self, kind: str, may_be_blank: bool = False) -> RawRecord:
        while self._at < len(self._lines):
            text = self._lines[self._at]
            self._at = self._at + 1
            if text.lstrip().startswith("@!"):
                continue
            if (fields := self._fields(text)) or (may_be_blank and not text.strip()):
                return RawRecord(
                    self._path, self._at, fields, self._positions.get(kind, {}), [], kind
                )
        message = Message(
            "The file is cut short: it ends in the {kind} data, with no closing Q.", kind=kind
        )
        raise refusal(self._path, len(self._lines), message)

    def _fields(self, text: str) -> list[str]:
        """Parted by a comma or by blanks, up to a slash outside quotation marks."""
        fields = []
        is_after_field = False
        tokens = _TOKEN.findall(text)
        if "'" in tokens or _TOUCHING_QUOTES.search(text):  # A name such as 'O'HARA'.
            tokens = _TOKEN_WITH_APOSTROPHES.findall(text)
        for token in tokens:
            if token in ("'", '"'):
                cause = (
                    "The file is cut short" if self._at == len(self._lines) else "A name is open"
                )
                raise refusal(
                    self._path,
                    self._at,
                    Message("{cause}: a quotation mark is never closed.", cause=cause),
                )
            if token[0] == "/":
                break
            if token != "," or not is_after_field:
                fields.append("" if token == "," else token)
            is_after_field = token != ","
        return fields

    def _with_parts(self, record: RawRecord) -> RawRecord:
        kinds: list[str] = []
        if record.kind == "transformer":
            kinds = ["impedance", *["winding"] * (3 if record.whole("K", 0) else 2)]
        elif record.kind == "two-terminal DC":
            kinds = ["converter"] * 2
        elif record.kind == "VSC DC":
            kinds = ["VSC converter"] * 2
        elif record.kind == "multi-terminal DC":
            parts = "multi-terminal converter", "DC bus", "DC link"
            for part, count in zip(parts, ("NCONV", "NDCBS", "NDCLN"), strict=True):
                kinds += [part] * min(record.whole(count, 0), len(self._lines))
        elif record.kind == "substation":
            for part in ("node", "switching device", "terminal"):
                record.parts += self._section(Message("substation {part}", part=part))
        record.parts += (self._record(kind, kind == "winding") for kind in kinds)
        return record
