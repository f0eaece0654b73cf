"""A grid of cells: what every file format is read into and written from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from relengine.model.numbers import EITHER_MARK, find_decimal_mark
from relengine.model.text import Raw


class Marks(NamedTuple):
    """Rows and columns count from 0."""

    hidden_rows: set[int]
    struck_cells: set[tuple[int, int]]


@dataclass(frozen=True)
class Sheet:
    """`rows[0]` is the row that a spreadsheet numbers 1. Rows may differ in length."""

    name: str
    rows: Sequence[Sequence[Raw]] = field(repr=False)
    place: str = ""
    """How a message names it: the file, and the sheet where the file has sheets."""
    is_semicolon_text: bool = False
    is_hidden: bool = False
    marks: Marks | None = field(default=None, repr=False)

    def decimal_mark(self, cells: Iterable[Raw]) -> str:
        """Excel writes semicolons where the comma is decimal, so there `1.200` is in doubt."""
        return find_decimal_mark(cells) or (EITHER_MARK if self.is_semicolon_text else "")


def is_blank(cell: Raw) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def column_letters(position: int) -> str:
    """0 is A, and 26 is AA."""
    more, last = divmod(position, 26)
    return (column_letters(more - 1) if more else "") + chr(ord("A") + last)
