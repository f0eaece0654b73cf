"""The buses of a RAW file. A bus that a substation details becomes its nodes and switches."""

from collections import Counter
from dataclasses import dataclass

from relengine.formats.networks.draft import Draft, limit
from relengine.formats.networks.raw_records import RawFile, RawRecord, unquoted
from relengine.model.columns import Cell
from relengine.model.elements import Bus, Switch
from relresources.messages import Message

LOAD_BUS = 1
_SLACK = 3
_ISOLATED = 4
_CONNECTOR = 1
_BREAKER = 2
_OTHER_ENDS = {"B": 1, "2": 1, "3": 2}


@dataclass(frozen=True)
class RawEnd:
    """Where a device is connected."""

    id: str
    number: int
    kv: float
    code: int
    station: str
    in_service: bool


def label(*numbers: int, circuit: str) -> str:
    """`4-7`, and `4-7.2` for any circuit but the first."""
    suffix = "" if circuit == "1" else "." + circuit.replace(" ", "")
    return "-".join(map(str, numbers)) + suffix


class RawBuses:
    def __init__(self, draft: Draft, raw: RawFile) -> None:
        self._draft = draft
        self._records: dict[int, RawRecord] = {}
        self._main: dict[int, RawEnd] = {}
        self._terminals: dict[tuple[int, str, tuple[int, ...], str], RawEnd] = {}
        self._stations: set[str] = set()
        for record in raw.sections["bus"]:
            if (number := record.whole("I")) in self._records or number < 1:
                cause = "is given twice" if number > 0 else "has a number below 1"
                raise record.refusal(Message("Bus {number} {cause}.", number=number, cause=cause))
            self._records[number] = record
        if not self._records:
            raise draft.refusal(None, "The case has no buses.")
        substations = raw.sections["substation"]
        detailed = {n.whole("I") for s in substations for n in _parts(s, "node")}
        for number, record in self._records.items():
            if number not in detailed:
                self._main[number] = self._add(record, record, str(number))
        for substation in substations:
            self._read_substation(substation)

    def number(self, record: RawRecord, name: str) -> int:
        if (number := abs(record.whole(name))) not in self._records:  # A minus marks the meter.
            raise record.refusal(
                Message(
                    "Unknown bus {number} in this {kind} record.", number=number, kind=record.kind
                )
            )
        return number

    def ends(self, record: RawRecord, kind: str, circuit: str, names: str = "I") -> list[RawEnd]:
        """`kind` is the device's letter in the substations' terminal data."""
        numbers = [self.number(record, name) for name in names]
        found = []
        for at, number in enumerate(numbers):
            others = tuple(sorted(numbers[:at] + numbers[at + 1 :]))
            end = self._terminals.get((number, kind, others, circuit.upper()))
            if end is None and self._main[number].station:
                sentence = "With no terminal record, these are put on their bus's main node"
                name = f"{record.kind} {label(*numbers, circuit=circuit)}"
                self._draft.note(record.line, sentence, name)
            found.append(end or self._main[number])
        return found

    def converter_end(self, record: RawRecord, name: str) -> RawEnd:
        """A converter stands on its bus's main node."""
        return self._main[self.number(record, name)]

    def area_of(self, end: RawEnd) -> str:
        return str(self._records[end.number].whole("AREA", 1))

    def add_switch(self, record: RawRecord, stem: str, one: RawEnd, other: RawEnd) -> None:
        kind = record.whole("TYPE", _CONNECTOR, range(1, 4))
        added = self._draft.add(
            Switch, record.line, ("CB" if kind == _BREAKER else "DS") + stem,
            name=record.text("NAME"), kind="breaker" if kind == _BREAKER else "disconnector",
            from_bus=one.id, to_bus=other.id, normally_open=not record.whole("STATUS", 1, range(3)),
        )  # fmt: skip
        if kind == _CONNECTOR:
            self._draft.note(record.line, "Generic connectors are taken as disconnectors", added)
        if record.whole("STATUS", 1) == 2:
            self._draft.note(record.line, "Switches that are stuck are taken as closed", added)
        if record.limit("RATE1", 0.0):
            self._draft.not_kept("switches' ratings")

    def _add(self, bus: RawRecord, own: RawRecord, key: str, station: str = "") -> RawEnd:
        """`own` is the bus's record again, or that of one of its nodes."""
        code = bus.whole("IDE", LOAD_BUS, range(1, 5))
        kv = bus.number("BASKV", 0.0)
        in_service = code != _ISOLATED and own.is_on("STATUS")
        cells: dict[str, Cell] = {
            "name": own.text("NAME"),
            "kv": kv or None,
            "station": station,
            "area": str(bus.whole("AREA", 1)),
            "slack": code == _SLACK and key.isdigit(),
            "in_service": in_service,
            "vmin_pu": limit(bus.limit("NVLO", 0.9)) or None,
            "vmax_pu": limit(bus.limit("NVHI", 1.1)) or None,
        }
        key = self._draft.add(Bus, own.line, key, **cells)
        return RawEnd(key, bus.whole("I"), kv, code, station, in_service)

    def _read_substation(self, substation: RawRecord) -> None:
        number = substation.whole("IS")
        station = substation.text("NAME", Message("Substation {number}", number=number)).replace(
            ";", ","
        )
        if station in self._stations:
            station = f"{station} ({number})"
        self._stations.add(station)
        switches = _parts(substation, "switching device")
        closed = Counter(s.whole(n) for s in switches if s.whole("STATUS", 1) for n in ("NI", "NJ"))
        nodes: dict[int, RawEnd] = {}
        # The node in service with the most closed switches takes its bus's number.
        for node in sorted(
            _parts(substation, "node"),
            key=lambda n: (not n.is_on("STATUS"), -closed[n.whole("NI")]),
        ):
            bus = self.number(node, "I")
            own = node.whole("NI")
            if own in nodes:
                raise node.refusal(
                    Message("Node {node} is given twice in {station}.", node=own, station=station)
                )
            key = f"{bus}N{own}" if bus in self._main else str(bus)
            nodes[own] = self._add(self._records[bus], node, key, station)
            self._main.setdefault(bus, nodes[own])

        def node_of(record: RawRecord, name: str) -> RawEnd:
            if (own := record.whole(name)) not in nodes:
                raise record.refusal(
                    Message("{station} has no node {node}.", station=station, node=own)
                )
            return nodes[own]

        for switch in switches:
            stem = label(switch.whole("NI"), switch.whole("NJ"), circuit=switch.text("CKT", "1"))
            self.add_switch(
                switch, f"{number}-{stem}", node_of(switch, "NI"), node_of(switch, "NJ")
            )
        for terminal in _parts(substation, "terminal"):
            kind = terminal.text("TYPE").upper()
            others = [abs(terminal.whole(name)) for name in "JK"[: _OTHER_ENDS.get(kind, 0)]]
            circuit = unquoted(terminal.fields[-1]) if terminal.fields[3 + len(others) :] else ""
            device = kind, tuple(sorted(others)), circuit.upper() or "1"
            self._terminals[self.number(terminal, "I"), *device] = node_of(terminal, "NI")


def _parts(substation: RawRecord, kind: str) -> list[RawRecord]:
    return [part for part in substation.parts if part.kind == f"substation {kind}"]
