"""A MATPOWER case, of format version 1 or 2, as text or as a `.mat` file."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from relengine.formats.csv_text import read_text
from relengine.formats.networks.draft import NO_PROFILE, PLACEHOLDER, Draft, Line, limit, ratings
from relengine.formats.networks.mat_file import read_mat_file
from relengine.formats.networks.matlab import Script, read_script
from relengine.model.columns import Cell
from relengine.model.elements import Branch, Bus, Generator, Load
from relengine.model.impedance import BASE_MVA
from relresources.messages import Message

_COLUMNS = {
    "bus": "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN",
    "gen": "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN",
    "branch": "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS",
    "gencost": "MODEL STARTUP SHUTDOWN NCOST COST",
    "dcline": "F_BUS T_BUS BR_STATUS PF PT QF QT VF VT PMIN PMAX QMINF QMAXF QMINT QMAXT "
    "LOSS0 LOSS1",
}
_OPTIONAL = ("version", "baseMVA", "areas", "bus_name", "genfuel", "gentype")
_FIXED = 1
_SLACK = 3
_ISOLATED = 4
_FUELS = {
    "coal": "Coal", "lignite": "Coal", "nuclear": "Nuclear", "hydro": "Hydro", "hydrops": "Hydro",
    "ng": "Gas", "gas": "Gas", "oil": "Oil", "dfo": "Oil", "rfo": "Oil", "wind": "Wind",
    "solar": "Solar",
}  # fmt: skip
_MACHINES = {
    **dict.fromkeys(("CC", "CA", "CT", "CS"), "Combined cycle"),
    **dict.fromkeys(("WT", "WS", "W1", "W2", "W3", "W4"), "Wind"),
    "PV": "Solar",
}


def _numbered(names: str, first: int = 1) -> dict[str, int]:
    return {name: number for number, name in enumerate(names.split(), first)}


# In the order in which MATPOWER's functions return them, which is not always the columns' own.
_INDICES = {
    "idx_bus": _numbered("PQ PV REF NONE")
    | _numbered(f"{_COLUMNS['bus']} LAM_P LAM_Q MU_VMAX MU_VMIN"),
    "idx_brch": _numbered(_COLUMNS["branch"])
    | _numbered("PF QF PT QT MU_SF MU_ST", 14)
    | _numbered("ANGMIN ANGMAX", 12)
    | _numbered("MU_ANGMIN MU_ANGMAX", 20),
    "idx_gen": _numbered(_COLUMNS["gen"])
    | _numbered("MU_PMAX MU_PMIN MU_QMAX MU_QMIN", 22)
    | _numbered("PC1 PC2 QC1MIN QC1MAX QC2MIN QC2MAX RAMP_AGC RAMP_10 RAMP_30 RAMP_Q APF", 11),
    "idx_cost": _numbered("PW_LINEAR POLYNOMIAL") | _numbered(_COLUMNS["gencost"]),
}


class _Row(NamedTuple):
    line: Line
    cells: dict[str, float]
    rest: list[float]


def read_matpower(path: Path) -> Draft:
    if path.suffix.lower() == ".mat":
        script = read_mat_file(path)
    else:
        script = read_script(path, read_text(path), _INDICES)
    reader = _MatpowerReader(Draft(path, has_own_ids=False), script)
    reader.read()
    return reader.draft


class _MatpowerReader:
    def __init__(self, draft: Draft, script: Script) -> None:
        self.draft = draft
        self._script = script
        # Version 2 returns one structure, and version 1 each table by itself.
        outputs = script.outputs or ["mpc"]
        self._prefix = f"{outputs[0]}." if f"{outputs[0]}.bus" in script.values else ""
        self._buses: dict[float, dict[str, float]] = {}

    def read(self) -> None:
        values = self._script.values
        draft = self.draft
        if self._prefix + "bus" not in values:
            raise draft.refusal(None, "This is not a MATPOWER case: it has no table 'mpc.bus'.")
        for name in ("baseMVA", "gen", "branch"):
            if self._prefix + name not in values:
                message = Message(
                    "The case has no '{prefix}{name}'. The file may be cut short.",
                    prefix=self._prefix,
                    name=name,
                )
                raise draft.refusal(self._script.last_line, message)
        base = values[self._prefix + "baseMVA"]
        if not isinstance(base, np.ndarray) or base.size != 1 or not 0 < base.item() < math.inf:
            raise draft.refusal(self._line("baseMVA"), "baseMVA must be one number above 0.")
        version = values.get(self._prefix + "version", "2")
        if isinstance(version, str) and version not in ("1", "2"):
            message = Message(
                "This is case format '{version}'. Formats 1 and 2 are read.", version=version
            )
            raise draft.refusal(self._line("version"), message)
        self._read_buses()
        self._read_generators()
        self._read_branches(BASE_MVA / base.item())
        self._read_dc_links()
        self._name_the_rest()

    def _line(self, name: str) -> Line:
        return self._script.lines[self._prefix + name]

    def _rows(self, name: str) -> Iterator[_Row]:
        table = self._script.values.get(self._prefix + name)
        columns = _COLUMNS[name].split()
        if table is None or not len(table):
            return
        if not isinstance(table, np.ndarray) or table.shape[1] < len(columns):
            message = Message(
                "The table '{name}' needs at least {count} columns of numbers.",
                name=name,
                count=len(columns),
            )
            raise self.draft.refusal(self._line(name), message)
        lines = self._script.row_lines[self._prefix + name]
        for line, row in zip(lines, table.tolist(), strict=True):
            cells = dict(zip(columns, row, strict=False))
            for column in (column for column, cell in cells.items() if math.isnan(cell)):
                if column not in ("VM", "VA", "MBASE"):
                    raise self.draft.refusal(
                        line, Message("{column} is not a number (NaN).", column=column)
                    )
            yield _Row(line, cells, row[len(columns) :])

    def _words(self, name: str, rows: int) -> list[str]:
        """One for each row of the table that they describe."""
        words = self._script.values.get(self._prefix + name)
        if words is None:
            return [""] * rows
        words = [words] if isinstance(words, str) else words
        if len(words) != rows or not all(isinstance(word, str) for word in words):
            message = Message(
                "'{name}' must hold {rows:,} names, one a row, and holds {count:,}.",
                name=name,
                rows=rows,
                count=len(words),
            )
            raise self.draft.refusal(self._line(name), message)
        return [" ".join(word.split()) for word in words]

    def _bus(self, line: Line, number: float) -> tuple[str, dict[str, float]]:
        if number not in self._buses:
            raise self.draft.refusal(line, Message("Unknown bus {number:.12g}.", number=number))
        return f"{number:.0f}", self._buses[number]

    def _read_buses(self) -> None:
        if not (rows := list(self._rows("bus"))):
            raise self.draft.refusal(self._line("bus"), "The case has no buses.")
        for (line, bus, _), name in zip(rows, self._words("bus_name", len(rows)), strict=True):
            number = bus["BUS_I"]
            kind = bus["BUS_TYPE"]
            if number < 0 or not number.is_integer():
                raise self.draft.refusal(
                    line, Message("{number:g} is no bus number.", number=number)
                )
            if kind not in (1, 2, 3, 4):
                raise self.draft.refusal(
                    line, Message("The bus type is 1, 2, 3 or 4, not {kind:g}.", kind=kind)
                )
            self._buses[number] = bus
            key = self.draft.add(
                Bus, line, f"{number:.0f}", name=name, kv=bus["BASE_KV"] or None,
                area=f"{bus['BUS_AREA']:.12g}", slack=kind == _SLACK, in_service=kind != _ISOLATED,
                vmin_pu=limit(bus["VMIN"]) or None, vmax_pu=limit(bus["VMAX"]) or None,
                shunt_mw=bus["GS"] or None, shunt_mvar=bus["BS"] or None,
            )  # fmt: skip
            if bus["PD"] or bus["QD"]:
                self.draft.add(
                    Load, line, f"D{key}", bus=key, peak_mw=bus["PD"], peak_mvar=bus["QD"],
                    in_service=kind != _ISOLATED,
                )  # fmt: skip
        if len({bus["ZONE"] for bus in self._buses.values()}) > 1:
            self.draft.not_kept("loss zones")

    def _read_generators(self) -> None:
        rows = list(self._rows("gen"))
        costs = list(self._rows("gencost"))
        if costs and len(costs) not in (len(rows), 2 * len(rows)):
            sentence = "The costs are not one row a generator, so no merit order is taken from"
            self.draft.note(self._line("gencost"), sentence, "gencost")
            costs = []
        fuels, machines = (self._words(name, len(rows)) for name in ("genfuel", "gentype"))
        for at, (line, unit, rest) in enumerate(rows):
            key, bus = self._bus(line, unit["GEN_BUS"])
            common: dict[str, Cell] = {
                "bus": key,
                "in_service": unit["GEN_STATUS"] > 0 and bus["BUS_TYPE"] != _ISOLATED,
            }
            if unit["PMAX"] < 0 or (unit["PMAX"] == 0 and unit["PMIN"] < 0):
                self._add_dispatchable_load(line, unit, common)
                continue
            if costs:
                common["merit"] = self._merit(costs[at], unit["PMAX"])
            # At a load bus a generator gives its scheduled Mvar, and holds no voltage.
            is_fixed = bus["BUS_TYPE"] == _FIXED
            description = _description(fuels[at], machines[at], unit["PMAX"])
            added = self.draft.add(
                Generator, line, f"G{key}", **common, **description,
                capacity_mw=limit(unit["PMAX"]), dispatch_mw=unit["PG"],
                voltage_pu=None if is_fixed else unit["VG"] or None,
                qmin_mvar=unit["QG"] if is_fixed else limit(unit["QMIN"]),
                qmax_mvar=unit["QG"] if is_fixed else limit(unit["QMAX"]),
            )  # fmt: skip
            if PLACEHOLDER <= unit["PMAX"] < math.inf:
                sentence = (
                    "A Pmax of 9999 MW or more looks like a placeholder. Check the capacity of"
                )
                self.draft.note(line, sentence, added)
            if description["kind"] in ("wind", "solar"):
                self.draft.note(line, NO_PROFILE, added)
            if common["in_service"] and unit["PG"] > unit["PMAX"] == 0:
                self.draft.note(
                    line, "Pmax is 0 though there is output. Check the capacity of", added
                )
            if unit["PMIN"]:
                self.draft.not_kept("generators' least outputs")
            if any(rest[:11]):
                self.draft.not_kept("ramp rates or capability curves")

    def _add_dispatchable_load(
        self, line: Line, unit: dict[str, float], common: dict[str, Cell]
    ) -> None:
        peak_mw = -unit["PG"] if unit["PG"] < 0 else -unit["PMIN"]
        added = self.draft.add(
            Load, line, f"D{common['bus']}", **common, name="Dispatchable load", peak_mw=peak_mw,
            peak_mvar=-unit["QG"],
        )  # fmt: skip
        sentence = "Generators that only draw power are taken as firm loads of -Pg, or else -Pmin"
        self.draft.note(line, sentence, added)

    def _merit(self, cost: _Row, capacity_mw: float) -> float:
        """What one more MWh costs, on average over the unit's range."""
        model = cost.cells["MODEL"]
        count = cost.cells["NCOST"]
        numbers = [cost.cells["COST"], *cost.rest]
        needed = 2 * count if model == 1 else count
        if model not in (1, 2) or not count.is_integer() or not 0 <= needed <= len(numbers):
            message = "A cost is model 1 with n points, or model 2 with n coefficients."
            raise self.draft.refusal(cost.line, message)
        numbers = numbers[: int(needed)]
        self.draft.not_kept("cost curves (but for the merit order)")
        if model == 2:
            at_mw = capacity_mw if capacity_mw < math.inf else 0.0
            with np.errstate(all="ignore"):  # What is not finite is refused with its line.
                return round(float(np.polyval(numbers[:-1] or [0.0], at_mw)), 6)
        span_mw = numbers[-2] - numbers[0] if numbers else 0.0
        return round((numbers[-1] - numbers[1]) / span_mw, 6) if span_mw else 0.0

    def _read_branches(self, to_our_base: float) -> None:
        for line, branch, rest in self._rows("branch"):
            (one, start), (other, end) = (self._bus(line, branch[c]) for c in ("F_BUS", "T_BUS"))
            levels = {start["BASE_KV"], end["BASE_KV"]} - {0}
            is_transformer = bool(branch["TAP"] or branch["SHIFT"]) or len(levels) > 1
            self.draft.add(
                Branch, line, f"{'T' if is_transformer else 'L'}{one}-{other}",
                kind="transformer" if is_transformer else "line", from_bus=one, to_bus=other,
                r_pu=branch["BR_R"] * to_our_base, x_pu=branch["BR_X"] * to_our_base,
                b_pu=branch["BR_B"] / to_our_base, tap=branch["TAP"] or None,
                shift_deg=branch["SHIFT"] or None,
                in_service=branch["BR_STATUS"] > 0
                and _ISOLATED not in (start["BUS_TYPE"], end["BUS_TYPE"]),
                **ratings(branch["RATE_A"], branch["RATE_B"], branch["RATE_C"]),
            )  # fmt: skip
            if len(rest) in (2, 6, 10) and any(0 < abs(angle) < 360 for angle in rest[:2]):
                self.draft.not_kept("limits on angle differences")

    def _read_dc_links(self) -> None:
        for line, link, _ in self._rows("dcline"):
            (one, start), (other, end) = (self._bus(line, link[c]) for c in ("F_BUS", "T_BUS"))
            is_on = link["BR_STATUS"] > 0 and _ISOLATED not in (start["BUS_TYPE"], end["BUS_TYPE"])
            added = self.draft.add(
                Branch, line, f"DC{one}-{other}", kind="dc", from_bus=one, to_bus=other,
                scheduled_mw=link["PF"], in_service=is_on,
                rating_mw=limit(max(abs(link["PMIN"]), abs(link["PMAX"]))),
            )  # fmt: skip
            if link["PMIN"] != -link["PMAX"]:
                sentence = "These DC links are rated both ways at the larger of Pmin and Pmax"
                self.draft.note(line, sentence, added)
            if not is_on:
                continue
            self.draft.add_losses(other, link["LOSS0"] + link["LOSS1"] * link["PF"])
            for bus, side in ((one, "F"), (other, "T")):
                limits_mvar = link[f"QMIN{side}"], link[f"QMAX{side}"]
                self.draft.add_converter(line, added, bus, link[f"V{side}"] or None, *limits_mvar)

    def _name_the_rest(self) -> None:
        for name, line in self._script.lines.items():
            field = name.removeprefix(self._prefix)
            if self._prefix and field != name and field not in (*_COLUMNS, *_OPTIONAL):
                self.draft.note(line, "These fields are not read", name)


def _description(fuel: str, machine: str, capacity_mw: float) -> dict[str, Cell]:
    """The name carries the fuel, by which typical rates are chosen."""
    if capacity_mw == math.inf:
        return {"kind": "infeed"}
    word = _FUELS.get(fuel.lower(), "" if fuel.lower() == "unknown" else fuel.capitalize())
    word = _MACHINES.get(machine.upper(), word)
    kind = word.lower() if word in ("Wind", "Solar") else "unit"
    return {"kind": kind, "name": word and f"{word} {capacity_mw:.0f} MW"}
