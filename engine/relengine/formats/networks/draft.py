"""The rows that a network file gives, each with its line, and what had to be left out."""

import math
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple, cast

from relengine.formats.table_sheets import ReadTable
from relengine.model.as_read import with_record
from relengine.model.columns import Cell
from relengine.model.elements import Bus, Element, Generator, Load
from relengine.model.tables import RowTable
from relengine.problems import InputError, Problem
from relengine.words import listed
from relresources.messages import Message

PLACEHOLDER = 9999.0
"""Planners write this or more for a limit that they do not know."""
LEAST_X_PU = 1e-5
NO_PROFILE = (
    "A network file holds no profiles. Before any study but a power flow, give one to each of "
    "these wind and solar plants"
)


class MatrixRow(NamedTuple):
    """A place in a file that has no lines."""

    matrix: str
    number: int


Line = int | MatrixRow | None


def refusal(path: Path, line: Line, message: str) -> InputError:
    return InputError(_problem(path, line, message, "error"))


def _problem(
    path: Path, line: Line, message: str, severity: Literal["error", "warning"]
) -> Problem:
    if isinstance(line, MatrixRow):
        word = Message("{matrix} row", matrix=line.matrix)
        return Problem(message, severity, file=str(path), file_row=line.number, row_word=word)
    return Problem(message, severity, file=str(path), file_row=line, row_word="line")


def limit(value: float) -> float | None:
    return None if math.isinf(value) else value


def ratings(normal: float, second: float, third: float) -> dict[str, Cell]:
    """A rating of 0 is no limit. The higher of the other two is the short-time one."""
    if not 0 < normal < float("inf"):
        return {"rating_mw": normal} if normal < 0 else {}
    emergency = max(second, third)
    return {
        "rating_mw": normal,
        "emergency_rating_mw": emergency if normal <= emergency < float("inf") else None,
    }


class Draft:
    def __init__(self, path: Path, has_own_ids: bool = True) -> None:
        self.path = path
        self.has_own_ids = has_own_ids
        """If not, only their order tells parallel circuits apart, and the units at one bus."""
        self._rows: dict[type[Element], list[Element]] = defaultdict(list)
        self._lines: dict[type[Element], list[int]] = defaultdict(list)
        self._ids: set[str] = set()
        self._shunts: dict[str, complex] = defaultdict(complex)
        self._losses_mw: dict[str, float] = defaultdict(float)
        self._repeats: Counter[str] = Counter()
        self._notes: dict[str, tuple[Line, dict[str, None]]] = {}

    def refusal(self, line: Line, message: str) -> InputError:
        return refusal(self.path, line, message)

    def add(self, row_type: type[Element], line: Line, stem: str, **cells: Cell) -> str:
        """Its id is `stem`, or `stem.2` and so on where that is taken."""
        key = stem = " ".join(stem.replace(",", "_").replace(";", "_").split())
        while key in self._ids:
            if row_type is Bus and stem.isdigit():
                raise self.refusal(line, Message("Bus {stem} is given twice.", stem=stem))
            self._repeats[stem] += 1
            key = f"{stem}.{self._repeats[stem] + 1}"
        parsed = {}
        for name, cell in cells.items():
            column = row_type.spec.column(name)
            try:
                parsed[name] = cell if isinstance(cell, bool) else column.parse(cell)
            except ValueError as error:
                raise self.refusal(
                    line,
                    Message(
                        "{column} of {key}: {error}", column=column.label, key=key, error=error
                    ),
                ) from None
        if row_type is Load:
            parsed["exports"] = cast(float, parsed["peak_mw"]) < 0
        self._ids.add(key)
        self._rows[row_type].append(row_type(id=key, **parsed))  # type: ignore[arg-type]
        if isinstance(line, int):
            self._lines[row_type].append(line)
        return key

    def add_shunt(self, bus: str, mva: complex) -> None:
        """MW drawn and Mvar supplied at 1 pu."""
        self._shunts[bus] += mva

    def add_losses(self, bus: str, mva: complex) -> None:
        """The shunt of a branch, whose MW are nobody's load."""
        self._losses_mw[bus] += mva.real
        self._shunts[bus] += 1j * mva.imag

    def add_converter(
        self, line: Line, link: str, bus: str, voltage_pu: float | None, low: float, high: float
    ) -> None:
        """The reactive power at one end of a DC link, as a unit that has no MW."""
        if low or high:
            self.add(
                Generator, line, f"{link}Q{bus}", name="Converter", bus=bus, capacity_mw=0.0,
                voltage_pu=voltage_pu, qmin_mvar=limit(low), qmax_mvar=limit(high),
            )  # fmt: skip

    def note(self, line: Line, sentence: str, name: str) -> None:
        """One warning names everything that the same sentence is said of."""
        self._notes.setdefault(sentence, (line, {}))[1][name] = None

    def not_kept(self, what: str) -> None:
        self.note(None, "Not kept from the file", what)

    def tables(self) -> dict[str, ReadTable]:
        for at, bus in enumerate(self._rows[Bus]):
            if isinstance(bus, Bus) and bus.id in self._shunts:
                mva = complex(bus.shunt_mw or 0, bus.shunt_mvar or 0) + self._shunts[bus.id]
                parts = mva.real, mva.imag, self._losses_mw[bus.id]
                mw, mvar, losses_mw = (round(part, 9) or None for part in parts)
                self._rows[Bus][at] = replace(
                    bus, shunt_mw=mw, shunt_mvar=mvar, losses_mw=losses_mw
                )
        tables = {}
        for kind, rows in self._rows.items():
            table = RowTable(kind.spec, tuple(map(with_record, rows)))
            numbers = self._lines[kind] or range(1, len(rows) + 1)
            word = "line" if self._lines[kind] else "row"
            tables[kind.spec.name] = ReadTable(table, str(self.path), numbers, [], word)
        return tables

    def warnings(self) -> list[Problem]:
        return [
            _problem(
                self.path,
                line,
                Message("{sentence}: {names}.", sentence=sentence, names=listed(names, 12)),
                "warning",
            )
            for sentence, (line, names) in self._notes.items()
        ]
