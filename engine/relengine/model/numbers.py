"""Numbers in any usual spelling. One that reads two ways is refused, never guessed."""

import math
import re
from collections.abc import Iterable

from relengine.model.text import Raw, as_text, ascii_digits
from relresources.messages import Message

EITHER_MARK = ".,"
"""The decimal mark where it may be either, so that `1.200` is refused as `1,200` is."""
_PLAIN = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ .,'’٬])\d{3}(\1\d{3})*((?!\1)[.,٫]\d*)?")


def parse_number(raw: Raw, decimal_mark: str = "") -> float:
    """`decimal_mark` is the one that the rest of the sheet uses, if it shows one."""
    if isinstance(raw, int | float) and not isinstance(raw, bool):
        value = float(raw)
    else:
        plain = _plain_spelling(ascii_digits(as_text(raw)), decimal_mark)
        value = float(plain) if _PLAIN.fullmatch(plain) else math.nan
    if not math.isfinite(value):
        raise ValueError(Message("'{raw}' is not a number.", raw=as_text(raw)))
    return value


def find_decimal_mark(cells: Iterable[Raw]) -> str:
    """`.` or `,` where the cells use that one alone, `.,` for both, empty where none tells."""
    marks = set()
    for cell in cells:
        if isinstance(cell, str) and not _TWO_WAYS.fullmatch(text := ascii_digits(cell)):
            found = re.fullmatch(r"[+-]?[\d .,]*?([.,])\d+([eE][+-]?\d+)?", text)
            if found and text.count(found[1]) == 1:
                marks.add(found[1])
    return "".join(sorted(marks, reverse=True))


def _plain_spelling(text: str, decimal_mark: str) -> str:
    if two_ways := _TWO_WAYS.fullmatch(text):
        mark = two_ways[1]
        if decimal_mark == mark or (mark == "." and not decimal_mark):
            return text.replace(",", ".")
        whole = text.replace(mark, "")
        if decimal_mark in (".", ","):
            return whole
        fraction = text.replace(",", ".").rstrip("0").rstrip(".") + ("0" if text[-1] != "0" else "")
        raise ValueError(
            Message(
                "'{text}' reads two ways. Write {whole} for thousands, or {fraction}.",
                text=text,
                whole=whole,
                fraction=fraction,
            )
        )
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped[1], "")
    return text.replace(",", ".").replace("٫", ".")
