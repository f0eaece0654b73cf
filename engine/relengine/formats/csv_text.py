"""CSV as people save it: any usual encoding and separator."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, islice
from math import inf
from pathlib import Path

from charset_normalizer import CharsetMatch, from_bytes

from relengine.formats import limits
from relengine.formats.packed_rows import PackedRows
from relengine.formats.safely import file_error
from relengine.formats.sheet import Sheet
from relengine.formats.signatures import content_of
from relengine.model.text import Raw, as_text
from relengine.progress import SILENT, Progress, Quiet, Saying, Share, watched
from relresources.messages import Message

# Of those that fit equally well, the first is taken.
_ENCODINGS = ["utf_8", "utf_16", "utf_32", "cp1256", "cp1252", "utf_16_le", "utf_16_be"]
_PIECE_LETTERS = 200_000
_LINE_END = re.compile(r"\r\n?|\n")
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


def read_csv(path: Path, progress: Progress = SILENT) -> Sheet:
    progress = Saying(progress, path.name)
    text = watched(partial(_text_of, path), 2, Share(progress, 0, 0.2))
    separator = ""
    if declared := re.match(r'(?i)"?sep=([^"\r\n])"?\1*[\r\n]', text):  # Excel's own first line.
        separator = declared[1]
        text = text[declared.end() - 1 :]
    separator = separator or _separator(text)
    _check_length(path, text, separator, Quiet(progress, 0.2, ""))
    progress = Share(progress, 0.2, 1)
    try:
        rows = PackedRows(_rows(path, text, separator, progress, strict=True))
    except _StrayQuoteError:
        rows = PackedRows(_rows(path, text, separator, progress, strict=False))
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


def _check_length(path: Path, text: str, separator: str, progress: Progress) -> None:
    """Counting rows takes a fraction of the time and memory that keeping them does."""
    most = limits.MOST_ROWS + limits.HEADING_ROWS
    if max(text.count("\n"), text.count("\r")) >= most:
        filled = filter(any, csv.reader(_lines(text, progress), delimiter=separator))
        with suppress(csv.Error):  # The reading proper tells its place.
            if next(islice(filled, most, None), None):
                raise file_error(path, limits.TOO_MANY_ROWS)


def _lines(text: str, progress: Progress) -> Iterator[str]:
    """A piece at a time, since `io.StringIO` takes four bytes a letter."""

    def pieces() -> Iterator[io.StringIO]:
        first = 0
        while first < len(text):
            progress.report(first / len(text))
            line_end = _LINE_END.search(text, first + _PIECE_LETTERS)
            last = line_end.end() if line_end else len(text)
            yield io.StringIO(text[first:last], newline="")
            first = last

    return chain.from_iterable(pieces())


class _StrayQuoteError(Exception):
    """A quotation mark inside a cell, which swallows no row."""


def _rows(
    path: Path, text: str, separator: str, progress: Progress, strict: bool
) -> Iterator[Sequence[str]]:
    """Strictly first, to find a quotation mark that would swallow the rows after it."""
    lines = _lines(text, progress)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    has_guards = "'" in text
    count = 0
    line = 0
    try:
        for row in reader:
            yield list(map(unguarded, row)) if has_guards and "'" in "".join(row) else row
            count += 1
            line = reader.line_num
    except csv.Error as error:
        is_on_one_line = reader.line_num == line + 1
        if strict and is_on_one_line and "expected after" in str(error):
            raise _StrayQuoteError from None
        message = Message("Row {count} has a quotation mark that is never closed.", count=count + 1)
        if is_on_one_line and "field limit" in str(error):
            message = Message(
                "Row {count} has a cell longer than the limit of {limit:,} characters.",
                count=count + 1,
                limit=csv.field_size_limit(),
            )
        raise file_error(path, message) from None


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
