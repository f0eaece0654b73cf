"""A column, declared once as a dataclass field. Readers, editors, checks and docs all use it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, fields, replace
from datetime import datetime
from enum import Enum, auto
from typing import Any, TypedDict, Unpack

from relengine.model.numbers import EITHER_MARK, parse_number
from relengine.model.text import Raw, as_text, ascii_digits, folded
from relengine.model.times import DateOrder, parse_moment
from relengine.words import listed
from relresources.messages import Message

Cell = str | float | bool | datetime | tuple[str, ...] | None
"""A value as the model holds it."""

_NEXT_TO_NOTHING = 1e-30  # What must be above 0 is divided by, and so is its square.
_YES = {"true", "t", "yes", "y", "1", "x", "on", "نعم", "صواب", "wahr", "vrai"}
_NO = {"false", "f", "no", "n", "0", "off", "لا", "خطا", "falsch", "faux"}


class Kind(Enum):
    TEXT = auto()
    ID = auto()
    IDS = auto()
    NUMBER = auto()
    COUNT = auto()
    FLAG = auto()
    CHOICE = auto()
    MOMENT = auto()


@dataclass(frozen=True)
class SheetSpelling:
    """What a whole sheet shows of its author's spelling; it settles cells that read two ways."""

    decimal_mark: str = ""
    date_order: DateOrder | None = None


UNKNOWN_SPELLING = SheetSpelling()


@dataclass(frozen=True)
class Column:
    name: str
    kind: Kind
    label: str
    help: str = ""
    default: Cell = None
    unit: str = ""
    group: str = ""
    required: bool = False
    at_least: float | None = None
    above: float | None = None
    at_most: float | None = None
    choices: tuple[str, ...] = ()
    refers_to: str = ""
    """The table whose ids it holds, or `elements` for any element."""
    pattern: str = ""
    internal: bool = False
    """Bookkeeping: saved, but not offered for editing."""

    @property
    def is_basic(self) -> bool:
        """It is written even if it holds only its default."""
        return not self.group and not self.internal

    @property
    def is_numeric(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.COUNT)

    def parse(self, raw: Raw | tuple[str, ...], habits: SheetSpelling = UNKNOWN_SPELLING) -> Cell:
        """The value of a cell. Raises ValueError, with a message for the user."""
        if isinstance(raw, tuple | list):
            raw = ",".join(map(as_text, raw))
        if raw is None or (isinstance(raw, str) and not as_text(raw)):
            if self.required:
                raise ValueError("This cell must be filled in.")
            return self.default
        if self.is_numeric:
            return self._parse_number(raw, habits)
        if self.kind is Kind.MOMENT:
            return parse_moment(raw, habits.date_order)
        return self._parse_words(as_text(raw))

    def _parse_number(self, raw: Raw, habits: SheetSpelling) -> float:
        text = ascii_digits(raw) if isinstance(raw, str) else ""
        if self.at_most == 1 and text.endswith(("%", "٪")):
            value = parse_number(text[:-1], habits.decimal_mark) / 100
        elif self.kind is Kind.COUNT:  # 12.000 customers are hardly 12.
            value = parse_number(raw, habits.decimal_mark or EITHER_MARK)
        else:
            value = parse_number(raw, habits.decimal_mark)
        if self.at_least is not None and value < self.at_least:
            raise ValueError(
                Message(
                    "{value:g} is too small: the least is {at_least:g}.",
                    value=value,
                    at_least=self.at_least,
                )
            )
        if self.above is not None and value <= self.above + _NEXT_TO_NOTHING:
            raise ValueError(
                Message(
                    "{value:g} is too small: it must be above {above:g}.",
                    value=value,
                    above=self.above,
                )
            )
        if self.at_most is not None and value > self.at_most:
            raise ValueError(
                Message(
                    "{value:g} is too large: the most is {at_most:g}.",
                    value=value,
                    at_most=self.at_most,
                )
            )
        if self.kind is Kind.NUMBER:
            return value + 0.0  # No negative zero.
        if not value.is_integer():
            raise ValueError(Message("'{raw}' is not a whole number.", raw=as_text(raw)))
        return int(value)

    def _parse_words(self, text: str) -> Cell:
        if self.kind is Kind.ID and re.search("[,;]", text):
            raise ValueError(
                Message("The id '{text}' holds a comma or a semicolon; ids may not.", text=text)
            )
        if self.pattern and not re.fullmatch(self.pattern, text):
            raise ValueError(
                Message("'{text}' is not in this column's form. {help}", text=text, help=self.help)
            )
        if self.kind is Kind.IDS:
            return tuple(dict.fromkeys(filter(None, map(str.strip, re.split("[,;]", text)))))
        if self.kind is Kind.FLAG:
            if folded(text) not in _YES | _NO or text.startswith("-"):
                raise ValueError(Message("'{text}' is neither true nor false.", text=text))
            return folded(text) in _YES
        if self.kind is Kind.CHOICE:
            for option in self.choices:
                if folded(option) == folded(text):
                    return option
            raise ValueError(
                Message(
                    "'{text}' is not one of {choices}.",
                    text=text,
                    choices=listed(filter(None, self.choices), 12, "or"),
                )
            )
        return text


def cell_text(value: Cell) -> str:
    """The spelling that `Column.parse` reads back to the very same value."""
    return ",".join(value) if isinstance(value, tuple) else as_text(value)


class Options(TypedDict, total=False):
    unit: str
    group: str
    required: bool
    at_least: float
    above: float
    at_most: float
    refers_to: str
    pattern: str
    internal: bool


def _declare(column: Column) -> Any:
    return field(default=column.default, metadata={"column": column})


def text(label: str, help: str = "", **options: Unpack[Options]) -> Any:
    return _declare(Column("", Kind.TEXT, label, help, "", **options))


def identifier(label: str, help: str = "", **options: Unpack[Options]) -> Any:
    return _declare(Column("", Kind.ID, label, help, "", **options))


def identifiers(label: str, help: str = "", **options: Unpack[Options]) -> Any:
    return _declare(Column("", Kind.IDS, label, help, (), **options))


def number(
    label: str, help: str = "", default: float | None = None, **options: Unpack[Options]
) -> Any:
    return _declare(Column("", Kind.NUMBER, label, help, default, **options))


def count(
    label: str, help: str = "", default: int | None = None, **options: Unpack[Options]
) -> Any:
    return _declare(Column("", Kind.COUNT, label, help, default, **options))


def flag(label: str, help: str = "", default: bool = False, **options: Unpack[Options]) -> Any:
    return _declare(Column("", Kind.FLAG, label, help, default, **options))


def choice(label: str, help: str, choices: Iterable[str], **options: Unpack[Options]) -> Any:
    """The first choice is the default."""
    words = tuple(choices)
    return _declare(Column("", Kind.CHOICE, label, help, words[0], choices=words, **options))


def moment(label: str, help: str = "", **options: Unpack[Options]) -> Any:
    return _declare(Column("", Kind.MOMENT, label, help, None, **options))


def columns_of(declaration: type) -> tuple[Column, ...]:
    """The columns of a row class, or of a study's settings."""
    declared = (f for f in fields(declaration) if "column" in f.metadata)
    return tuple(replace(f.metadata["column"], name=f.name) for f in declared)
