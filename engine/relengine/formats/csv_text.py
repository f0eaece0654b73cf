"""CSV as people save it: any usual encoding and separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from math import inf
from pathlib import Path

from charset_normalizer import CharsetMatch, from_bytes

from relengine.formats import limits
from relengine.formats.safely import file_error
from relengine.formats.sheet import Sheet
from relengine.formats.signatures import content_of
from relengine.model.text import Raw, as_text
from relresources.messages import Message

# Of those that fit equally well, the first is taken.
_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1256", "cp1252", "utf_16_le", "utf_16_be"]
_SHARED_CELLS = 50_000
_MOST_GARBLE = 0.2
# Excel would run such text as a formula, so it is written behind an apostrophe.
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def read_text(path: Path) -> str:
    """In any usual encoding, with every line ending made a line feed."""
    return re.sub(r"\r\n?", "\n", _text_of(path))


def _text_of(path: Path) -> str:
    fits = from_bytes(content_of(path), cp_isolation=_ENCODINGS, threshold=inf)
    best = min(fits, key=lambda fit: (_garble(fit), _ENCODINGS.index(fit.encoding)), default=None)
    if best is None or (best.chaos > _MOST_GARBLE and not best.encoding.startswith("utf")):
        raise file_error(path, "The text is damaged or cut short.")
    text = str(best).rstrip("\x1a")
    if "\0" in text:
        raise file_error(path, "This is not a text file, though it is named as one.")
    if not text or text.isspace():
        raise file_error(path, "The file is empty.")
    return text


def _garble(fit: CharsetMatch) -> float:
    """However odd its letters, text is never valid UTF-8 by chance."""
    return 0 if fit.bom or (fit.encoding == "utf_8" and b"\0" not in fit.raw) else fit.chaos


def read_csv(path: Path) -> Sheet:
    text = _text_of(path)
    separator = ""
    if declared := re.match(r'(?i)"?sep=([^"\r\n])"?\1*[\r\n]', text):  # Excel's own first line.
        separator = declared[1]
        text = text[declared.end() - 1 :]
    separator = separator or _separator(text)
    _check_length(path, text, separator)
    rows = _rows(path, text, separator)
    if "'" in text:
        rows = [tuple(map(unguarded, row)) if "'" in "".join(row) else row for row in rows]
    widths = {len(row) for row in rows[-6:-1] if row}
    if not text.endswith(("\r", "\n")) and len(widths) == 1 and 1 < len(rows[-1]) < min(widths):
        raise file_error(
            path,
            Message(
                "The file seems cut short: it stops in the middle of row {count}. If that row is "
                "whole, press Enter after it.",
                count=len(rows),
            ),
        )
    return Sheet(path.stem, rows, str(path), is_semicolon_text=separator == ";")


def _check_length(path: Path, text: str, separator: str) -> None:
    """Counting rows takes a fraction of the time and memory that keeping them does."""
    most = limits.MOST_ROWS + limits.HEADING_ROWS
    if max(text.count("\n"), text.count("\r")) >= most:
        filled = filter(any, csv.reader(_lines(text), delimiter=separator))
        with suppress(csv.Error):  # The reading proper tells its place.
            if next(islice(filled, most, None), None):
                raise file_error(path, limits.TOO_MANY_ROWS)


def _lines(text: str) -> Iterable[str]:
    """`io.StringIO` would take four bytes a letter."""
    return io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="")


def _rows(path: Path, text: str, separator: str, strict: bool = True) -> list[tuple[str, ...]]:
    """Strictly first, to find a quotation mark that would swallow the rows after it."""
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True, strict=strict)
    shared = lru_cache(maxsize=_SHARED_CELLS)(str)  # A cell that comes again is kept once.
    rows: list[tuple[str, ...]] = []
    line = 0
    try:
        for row in reader:
            rows.append(tuple(map(shared, row)))
            line = reader.line_num
    except csv.Error as error:
        is_on_one_line = reader.line_num == line + 1
        if strict and is_on_one_line and "expected after" in str(error):
            return _rows(path, text, separator, strict=False)
        message = Message(
            "Row {count} has a quotation mark that is never closed.", count=len(rows) + 1
        )
        if is_on_one_line and "field limit" in str(error):
            message = Message(
                "Row {count} has a cell longer than the limit of {limit:,} characters.",
                count=len(rows) + 1,
                limit=csv.field_size_limit(),
            )
        raise file_error(path, message) from None
    return rows


def write_csv(path: Path, sheet: Sheet) -> None:
    # With the byte-order mark, Excel shows Arabic rightly.
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([guarded(cell) for cell in row] for row in sheet.rows)


def guarded(cell: Raw) -> str:
    return f"'{cell}" if isinstance(cell, str) and _LIKE_A_FORMULA.match(cell) else as_text(cell)


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _LIKE_A_FORMULA.match(cell) else cell


def _separator(text: str) -> str:
    """The one that cuts the most rows into the same number of cells."""

    def score(separator: str) -> tuple[int, int]:
        reader = csv.reader(io.StringIO(text[:60_000], newline=""), delimiter=separator)
        widths = Counter(len(row) for row in islice(reader, 200) if len(row) > 1)
        return max(((rows, width) for width, rows in widths.items()), default=(0, 0))

    return max(",;\t|", key=score)
