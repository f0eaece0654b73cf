"""Cells on the clipboard, in the form that Excel reads and writes."""

import csv
import io
from collections.abc import Iterable

from relengine.formats.csv_text import guarded, unguarded
from relengine.model.text import Raw


def as_tab_separated(rows: Iterable[Iterable[Raw]]) -> str:
    text = io.StringIO()
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(map(guarded, row) for row in rows)
    return text.getvalue()


def from_tab_separated(text: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), "excel-tab")
    return [[unguarded(cell) for cell in row] or [""] for row in rows]
