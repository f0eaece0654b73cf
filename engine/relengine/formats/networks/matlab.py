"""The values that a MATLAB file assigns. Nothing is run: this reads a small language of its own.

It has numbers, text, tables, arithmetic and assignment to rows and columns, which is what case
files use to turn ohms into per unit. Any other statement is refused, since it might change them.
"""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from relengine.formats.networks.draft import Line, refusal
from relengine.model.checks import MOST_BUSES, TOO_MANY_BUSES
from relresources.messages import Message

Matrix = NDArray[np.float64]
Value = Matrix | str | list[Any]

_MOST_CELLS = 10_000_000
_JOINED = "\v"  # Stands for a line break after `...`, so that lines can still be counted.
_TEXT = r"""(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*\""""
_NUMBER = r"(?:\d+(?:\.(?![*/^])\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?"
_NAME = r"[A-Za-z]\w*(?:\.[A-Za-z]\w*)*"
_COMMENT = re.compile(rf"({_TEXT})|[%#].*|(\.\.\..*\n?)")
_PLAIN_ROW = re.compile(r"[-+.\deE \t,]+(?=[;\n\]])")
_SPACE = re.compile(r"[ \t\v\xa0]*")
_FUNCTIONS: dict[str, Callable[[Matrix], Matrix]] = {
    "sqrt": np.sqrt, "abs": np.abs, "sin": np.sin, "cos": np.cos, "tan": np.tan,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan, "exp": np.exp, "log": np.log,
}  # fmt: skip
_OPERATORS: dict[str, Callable[[Matrix, Matrix], Matrix]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power,
}  # fmt: skip
_CONSTANTS = {"Inf": np.inf, "inf": np.inf, "NaN": np.nan, "nan": np.nan, "pi": np.pi}
_ADVICE = "The file is read, never run. Load it in MATPOWER and write it out with savecase."


@dataclass
class Script:
    values: dict[str, Value] = field(default_factory=dict)
    """By their full names, such as `mpc.bus`."""
    lines: dict[str, Line] = field(default_factory=dict)
    row_lines: dict[str, Sequence[Line]] = field(default_factory=dict)
    outputs: list[str] = field(default_factory=list)
    """What its function returns."""
    last_line: Line = None


def read_script(path: Path, text: str, indices: Mapping[str, Mapping[str, int]]) -> Script:
    """`indices` holds the functions that name columns, each with what it returns, in order."""
    reader = _MatlabReader(path, _without_comments(text), indices)
    try:
        with np.errstate(all="ignore"):  # What is not finite is refused where it is used.
            reader.read()
    except RecursionError:
        raise reader.refusal("The brackets are nested too deeply.") from None
    reader.script.last_line = text.rstrip().count("\n") + 1
    return reader.script


def _without_comments(text: str) -> str:
    lines = text.split("\n")
    depth = 0
    for at, line in enumerate(lines):
        depth += line.strip() == "%{"
        if depth:
            lines[at] = ""
            depth -= line.strip() == "%}"
    return _COMMENT.sub(lambda m: m[1] or (_JOINED if m[2] else ""), "\n".join(lines))


def _scalar(number: float) -> Matrix:
    return np.array([[number]], dtype=float)


class _MatlabReader:
    def __init__(self, path: Path, text: str, indices: Mapping[str, Mapping[str, int]]) -> None:
        self.script = Script()
        self._path = path
        self._text = text.rstrip()
        self._at = 0
        self._indices = indices
        self._breaks = [found.start() for found in re.finditer(f"[\n{_JOINED}]", text)]
        self._known: dict[str, Value] = {name: _scalar(n) for name, n in _CONSTANTS.items()}
        self._row_lines: list[int] = []
        self._ends: list[int] = []
        self._is_of_buses = False

    @property
    def _line(self) -> int:
        return bisect_left(self._breaks, self._at) + 1

    def refusal(self, message: str, line: int | None = None) -> Exception:
        return refusal(self._path, line or self._line, message)

    def _unreadable(self) -> Exception:
        if rest := self._text[self._at : self._at + 30].split("\n")[0].strip():
            return self.refusal(
                Message("'{rest}' cannot be read here. {advice}", rest=rest, advice=_ADVICE)
            )
        if self._at < len(self._text):
            return self.refusal("This line ends in the middle of a statement.")
        return self.refusal("The file is cut short: it ends in the middle of a statement.")

    def _skip_space(self) -> bool:
        start = self._at
        self._at = found.end() if (found := _SPACE.match(self._text, start)) else start
        return self._at > start

    def _take(self, pattern: str, spaced: bool = True) -> str:
        """The text that matches next, or nothing. Space before it is passed only with it."""
        start = self._at
        if spaced:
            self._skip_space()
        found = re.compile(pattern).match(self._text, self._at)
        self._at = found.end() if found else start
        return found[0] if found else ""

    def _expect(self, pattern: str) -> str:
        if not (text := self._take(pattern)):
            raise self._unreadable()
        return text

    def read(self) -> None:
        while True:
            self._take(r"[\s;,]+")
            if self._at == len(self._text) or self._take(r"return\b"):
                return
            self._statement()
            if self._at < len(self._text):
                self._expect(r"[;,\n]")

    def _statement(self) -> None:
        start = self._at
        line = self._line
        if header := self._take(r"function\b.*"):
            if self.script.lines:  # A second function runs only if called, and a call is refused.
                self._at = len(self._text)
            else:
                self.script.outputs = re.findall(r"\w+", header.rpartition("=")[0])[1:]
        elif self._take(r"(end|endfunction)\b"):
            pass
        elif self._take(r"define_constants\b"):
            for names in self._indices.values():
                self._known |= {name: _scalar(number) for name, number in names.items()}
        elif self._take(r"if\b") and not self._numbers(self._sum()).any():
            self._skip_block(line)
        elif self._at == start and (text := self._take(r"\[[\w\s,~]*\]\s*=\s*\w+(\(\))?")):
            *outputs, function = re.findall(r"\w+|~", text)
            if function not in self._indices:
                raise self.refusal(
                    Message(
                        "'{function}' is a call to other code. {advice}",
                        function=function,
                        advice=_ADVICE,
                    ),
                    line,
                )
            numbers = self._indices[function].values()
            self._known |= {name: _scalar(n) for name, n in zip(outputs, numbers, strict=False)}
        else:
            self._at = start
            self._assignment(line)

    def _skip_block(self, line: int) -> None:
        """Past the end of an `if` that is switched off."""
        depth = 1
        words = re.compile(r"(?m)(?:^|[;,])\s*(if|for|while|switch|try|else|elseif|end|endif)\b")
        for word in words.finditer(self._text, self._at):
            if depth == 1 and word[1].startswith("else"):
                break
            depth += -1 if word[1].startswith("end") else not word[1].startswith("else")
            if not depth:
                self._at = word.end()
                return
        raise self.refusal(Message("This 'if' cannot be followed. {advice}", advice=_ADVICE), line)

    def _assignment(self, line: int) -> None:
        start = self._at
        name = self._expect(_NAME)
        target = self.script.values.get(name)
        where = self._subscripts(target) if isinstance(target, np.ndarray) else None
        if not self._take("=(?!=)"):
            self._at = self._at if self._at == len(self._text) else start
            raise self._unreadable()
        self._is_of_buses = name.rpartition(".")[2] == "bus"
        value = self._sum()
        if where is not None and isinstance(target, np.ndarray):
            part = self._numbers(value)
            value = target.copy()
            if part.size != 1 and part.shape != value[where].shape:
                raise self.refusal(
                    Message("The two sides differ in size. {advice}", advice=_ADVICE), line
                )
            value[where] = part
        else:
            is_written_out = len(self._row_lines) == len(value)
            self.script.lines[name] = line
            self.script.row_lines[name] = self._row_lines if is_written_out else [line] * len(value)
        self.script.values[name] = value
        self._row_lines = []

    def _numbers(self, value: Value) -> Matrix:
        if not isinstance(value, np.ndarray):
            raise self.refusal("Text stands where a number belongs.")
        return value

    def _combined(self, operator: str, left: Value, right: Value) -> Matrix:
        a = self._numbers(left)
        b = self._numbers(right)
        by_cell = {"*": 1 in (a.size, b.size), "/": b.size == 1, "^": a.size == b.size == 1}
        if not by_cell.get(operator, a.shape == b.shape or 1 in (a.size, b.size)):
            raise self.refusal(
                Message(
                    "This arithmetic on whole tables cannot be followed. {advice}", advice=_ADVICE
                )
            )
        return _OPERATORS[operator[-1]](a, b)

    def _sum(self, in_table: bool = False) -> Value:
        """In a table `1 -2` is two cells, but `1 - 2` and `1-2` are one."""
        value = self._product(in_table)
        while operator := (
            self._take(r"[-+]|[ \t\v]+[-+](?=\s)", spaced=False) if in_table else self._take("[-+]")
        ):
            value = self._combined(operator.strip(), value, self._product(in_table))
        return value

    def _product(self, in_table: bool) -> Value:
        value = self._signed(in_table)
        while operator := self._take(r"\.?[*/]"):
            value = self._combined(operator, value, self._signed(in_table))
        return value

    def _signed(self, in_table: bool, is_exponent: bool = False) -> Value:
        if sign := self._take("[-+]"):
            return self._combined(sign, _scalar(0), self._signed(in_table, is_exponent))
        value = self._term(in_table)
        while not is_exponent and (operator := self._take(r"\.?\^")):
            value = self._combined(operator, value, self._signed(in_table, is_exponent=True))
        return value

    def _term(self, in_table: bool) -> Value:
        value: Value
        if number := self._take(rf"{_NUMBER}(?!\w|\.\d)"):
            value = _scalar(float(number.lower().replace("d", "e")))
        elif text := self._take(_TEXT):
            return text[1:-1].replace(text[0] * 2, text[0])
        elif self._take(r"\("):
            value = self._sum()
            self._expect(r"\)")
        elif bracket := self._take(r"[\[{]"):
            value = self._table(bracket)
        else:
            value = self._named(in_table)
        is_turned = self._take("'", spaced=False)
        return value.T if is_turned and isinstance(value, np.ndarray) else value

    def _named(self, in_table: bool) -> Value:
        name = self._expect(_NAME)
        if name == "end" and self._ends:
            return _scalar(self._ends[-1])
        value = self.script.values.get(name, self._known.get(name))
        if value is None and name in _FUNCTIONS and self._take(r"\("):
            value = _FUNCTIONS[name](self._numbers(self._sum()))
            self._expect(r"\)")
        elif value is None:
            advice = "" if in_table else f" {_ADVICE}"
            raise self.refusal(
                Message(
                    "'{name}' is not a number, nor a name given above.{advice}",
                    name=name,
                    advice=advice,
                )
            )
        elif isinstance(value, np.ndarray) and (where := self._subscripts(value, not in_table)):
            value = value[where]
        return value

    def _subscripts(self, table: Matrix, spaced: bool = True) -> tuple[Any, ...] | None:
        if not self._take(r"\(", spaced):
            return None
        rows = self._positions(table.shape[0])
        self._expect(",")
        columns = self._positions(table.shape[1])
        self._expect(r"\)")
        return np.ix_(rows, columns)

    def _positions(self, size: int) -> NDArray[np.intp]:
        if self._take(":"):
            return np.arange(size)
        self._ends.append(size)
        numbers = self._numbers(self._sum()).ravel()
        if is_range := self._take(":"):
            numbers = np.append(numbers, self._numbers(self._sum()))
        self._ends.pop()
        is_inside = ((numbers >= 1) & (numbers <= size) & (numbers % 1 == 0)).all()
        if not is_inside or len(numbers) > size + 1 or (is_range and len(numbers) != 2):
            raise self.refusal(
                Message("This names a row or column that the table lacks. {advice}", advice=_ADVICE)
            )
        positions = numbers.astype(np.intp) - 1
        return np.arange(positions[0], positions[1] + 1) if is_range else positions

    def _table(self, bracket: str) -> Value:
        first_line = self._line
        closing = r"\]" if bracket == "[" else "}"
        rows: list[list[Any]] = []
        lines: list[int] = []
        while True:
            self._take(r"[\s;]+")
            if self._take(closing):
                break
            line = self._line
            if self._take(rf"{_NAME}\s*="):
                raise self.refusal(
                    Message(
                        "The table that opens on line {first_line} is not closed.",
                        first_line=first_line,
                    )
                )
            row = self._plain_row() or self._row(closing, first_line)
            is_of_tables = bracket == "[" and any(isinstance(cell, np.ndarray) for cell in row)
            for each in self._side_by_side(row) if is_of_tables else [row]:
                rows.append(each)
                lines.append(line)
            if self._is_of_buses and len(rows) > MOST_BUSES:
                raise refusal(self._path, None, TOO_MANY_BUSES)
            if len(rows) * len(row) > _MOST_CELLS:
                raise self.refusal("This table is too large.")
        self._row_lines = lines
        if bracket == "{" or (rows and all(isinstance(c, str) for row in rows for c in row)):
            return [cell for row in rows for cell in row]
        return self._matrix(rows, lines)

    def _plain_row(self) -> list[Any]:
        """Nearly every row is only numbers, and is read at one go."""
        if not (found := _PLAIN_ROW.match(self._text, self._at)) or re.search(r",\s*,", found[0]):
            return []
        try:
            row = list(map(float, found[0].replace(",", " ").split()))
        except ValueError:
            return []
        self._at = found.end() if row else self._at
        return row

    def _row(self, closing: str, first_line: int) -> list[Any]:
        row: list[Any] = []
        while True:
            is_apart = self._skip_space()
            if self._at == len(self._text):
                raise self.refusal(
                    Message(
                        "The file is cut short: the table that opens on line {first_line} never "
                        "ends.",
                        first_line=first_line,
                    )
                )
            if re.match(f"[;\n{closing}]", self._text[self._at]):
                return row
            if row and not is_apart and self._text[self._at - 1] != ",":
                raise self._unreadable()
            cell = self._sum(in_table=True)
            row.append(cell.item() if isinstance(cell, np.ndarray) and cell.size == 1 else cell)
            self._take(",")

    def _side_by_side(self, cells: list[Any]) -> list[list[Any]]:
        parts = [self._numbers(_scalar(c) if isinstance(c, float) else c) for c in cells]
        parts = [part for part in parts if part.size]
        if len({len(part) for part in parts}) > 1 or sum(p.size for p in parts) > _MOST_CELLS:
            raise self.refusal(
                Message("These tables do not fit side by side. {advice}", advice=_ADVICE)
            )
        return list(np.hstack(parts).tolist()) if parts else []

    def _matrix(self, rows: list[list[Any]], lines: list[int]) -> Matrix:
        widths = Counter(map(len, rows))
        usual = max(widths, key=widths.__getitem__, default=0)
        for row, line in zip(rows, lines, strict=True):
            if len(row) != usual:
                message = Message(
                    "This row has {count} cells, and the others have {usual}.",
                    count=len(row),
                    usual=usual,
                )
                raise self.refusal(message, line)
            if str in map(type, row) or list in map(type, row):
                raise self.refusal("Text stands where a number belongs.", line)
        return np.array(rows, dtype=float).reshape(len(rows), usual)
