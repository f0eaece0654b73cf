"""CSV as people save it: any usual encoding and separator."""

import codecs
import csv
import io
import re
from collections import Counter
from itertools import islice
from pathlib import Path

from relengine.files.safely import explained, file_error
from relengine.files.sheet import Sheet
from relengine.model.text import Raw, as_text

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
    with explained(path):
        content = path.read_bytes()
    try:
        text = _decoded(content)
    except UnicodeError:
        raise file_error(path, "The text is damaged or cut short.") from None
    if "\0" in text:
        raise file_error(path, "This is not a text file, though it is named as one.")
    return text


def read_csv(path: Path) -> Sheet:
    text, separator = _text_of(path), ""
    if declared := re.match(r'"?sep=(.)"?[\r\n]', text):  # Excel's own first line.
        separator, text = declared[1], text[declared.end() - 1 :]
    separator = separator or _separator(text)
    rows: list[list[str]] = []
    # Strictly first, to find a quotation mark that would swallow the rows after it.
    for strict in (True, False):
        reader = csv.reader(
            io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=strict
        )
        rows, line = [], 0
        try:
            for row in reader:
                rows.append([unguarded(cell) for cell in row] if "'" in "".join(row) else row)
                line = reader.line_num
            break
        except csv.Error as error:
            if not strict or "expected after" not in str(error) or reader.line_num > line + 1:
                message = f"Row {len(rows) + 1} has a quotation mark that is never closed."
                raise file_error(path, message) from None
    return Sheet(path.stem, rows, str(path))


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
    for zeros, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if zeros.count(0) > len(head) / 8 and zeros.count(0) > 0.9 * head.count(0):
            return content.decode(encoding)
    try:
        return content.decode("utf-8-sig").rstrip("\x1a")
    except UnicodeDecodeError:
        # Arabic words are runs of high bytes; accented Latin letters stand alone or in pairs.
        runs = re.findall(rb"[\xc0-\xff]+", content)
        is_arabic = sum(len(run) for run in runs if len(run) > 2) > sum(map(len, runs)) / 2
        return content.decode("cp1256" if is_arabic else "cp1252", errors="replace")


def _separator(text: str) -> str:
    """The one that cuts the most rows into the same number of cells."""

    def score(separator: str) -> tuple[int, int]:
        reader = csv.reader(io.StringIO(text[:60_000], newline=""), delimiter=separator)
        widths = Counter(len(row) for row in islice(reader, 200) if len(row) > 1)
        return max(((rows, width) for width, rows in widths.items()), default=(0, 0))

    return max(",;\t|", key=score)
