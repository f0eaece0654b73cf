"""CSV as people save it: any usual encoding and separator."""

import codecs
import csv
import io
import re
from collections import Counter
from contextlib import suppress
from itertools import islice
from pathlib import Path

from relengine.files import limits
from relengine.files.safely import file_error
from relengine.files.sheet import Sheet
from relengine.files.signatures import content_of
from relengine.model.text import Raw, as_text
from relengine.problems import InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel would run such text as a formula, so it is written behind an apostrophe.
_LIKE_A_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def read_text(path: Path) -> str:
    """In any usual encoding, with every line ending made a line feed."""
    return re.sub(r"\r\n?", "\n", _text_of(path))


def _text_of(path: Path) -> str:
    try:
        text = _decoded(content_of(path))
    except UnicodeDecodeError as error:
        line = error.object[: error.start].count(b"\n") + 1
        message = "The text is damaged or cut short."
        raise InputError(Problem(message, file=str(path), file_row=line, row_word="line")) from None
    if "\0" in text:
        raise file_error(path, "This is not a text file, though it is named as one.")
    if not text or text.isspace():
        raise file_error(path, "The file is empty.")
    return text


def read_csv(path: Path) -> Sheet:
    text, separator = _text_of(path), ""
    if declared := re.match(r'(?i)"?sep=([^"\r\n])"?\1*[\r\n]', text):  # Excel's own first line.
        separator, text = declared[1], text[declared.end() - 1 :]
    separator = separator or _separator(text)
    _check_length(path, text, separator)
    rows = _rows(path, text, separator)
    if "'" in text:
        rows = [list(map(unguarded, row)) if "'" in "".join(row) else row for row in rows]
    widths = {len(row) for row in rows[-6:-1] if row}
    if not text.endswith(("\r", "\n")) and len(widths) == 1 and 1 < len(rows[-1]) < min(widths):
        raise file_error(
            path,
            f"The file seems cut short: it stops in the middle of row {len(rows)}. If that row is "
            "whole, press Enter after it.",
        )
    return Sheet(path.stem, rows, str(path), is_semicolon_text=separator == ";")


def _check_length(path: Path, text: str, separator: str) -> None:
    """Counting rows takes a fraction of the time and memory that keeping them does."""
    most = limits.MOST_ROWS + limits.HEADING_ROWS
    if max(text.count("\n"), text.count("\r")) >= most:
        filled = filter(any, csv.reader(io.StringIO(text, newline=""), delimiter=separator))
        with suppress(csv.Error):  # The reading proper tells its place.
            if next(islice(filled, most, None), None):
                raise file_error(path, limits.TOO_MANY_ROWS)


def _rows(path: Path, text: str, separator: str, strict: bool = True) -> list[list[str]]:
    """Strictly first, to find a quotation mark that would swallow the rows after it."""
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict
    )
    rows: list[list[str]] = []
    line = 0
    try:
        for row in reader:
            rows.append(row)
            line = reader.line_num
    except csv.Error as error:
        is_on_one_line = reader.line_num == line + 1
        if strict and is_on_one_line and "expected after" in str(error):
            return _rows(path, text, separator, strict=False)
        message = f"Row {len(rows) + 1} has a quotation mark that is never closed."
        if is_on_one_line and "field limit" in str(error):
            message = (
                f"Row {len(rows) + 1} has a cell longer than the limit of "
                f"{csv.field_size_limit():,} characters."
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


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    head = content[:400]
    for high, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if high.count(0) + high.count(6) > 0.6 * len(high):  # Of Latin and of Arabic letters.
            return content.decode(encoding)
    try:
        return content.decode("utf-8-sig").rstrip("\x1a")
    except UnicodeDecodeError as error:
        is_cut_in_a_letter = error.end == len(content) and not content[: error.start].isascii()
        if is_cut_in_a_letter or content.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(content):
            raise  # It is UTF-8, and any other reading would garble every name.
        # Arabic words are runs of high bytes; accented Latin letters stand alone or in pairs.
        runs = re.findall(rb"[\xc0-\xff]+", content)
        is_arabic = sum(len(run) for run in runs if len(run) > 2) > sum(map(len, runs)) / 2
        return content.decode("cp1256" if is_arabic else "cp1252", errors="replace")


def _is_mostly_utf8(content: bytes) -> bool:
    """As when a line in another encoding was added. Other text is hardly UTF-8 by chance."""
    text = content.decode("utf-8", "replace")
    return len(text) - len(text.encode("ascii", "ignore")) > 2 * text.count("\ufffd")


def _separator(text: str) -> str:
    """The one that cuts the most rows into the same number of cells."""

    def score(separator: str) -> tuple[int, int]:
        reader = csv.reader(io.StringIO(text[:60_000], newline=""), delimiter=separator)
        widths = Counter(len(row) for row in islice(reader, 200) if len(row) > 1)
        return max(((rows, width) for width, rows in widths.items()), default=(0, 0))

    return max(",;\t|", key=score)
