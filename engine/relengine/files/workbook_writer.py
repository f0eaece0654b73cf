"""Writing workbooks in which text stays text and numbers keep every digit."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from io import BytesIO
from itertools import count, islice
from pathlib import Path
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill

from relengine.files.safely import file_error, written_whole
from relengine.files.sheet import Sheet, column_letters
from relengine.model.text import Raw, as_text

_WIDEST, _PAPER_CODES = 70, {"A4": 9, "Letter": 1}
_MOST_ROWS, _MOST_COLUMNS, _MOST_CHARACTERS = 1_048_576, 16_384, 32_767
# XML cannot hold control characters; the format spells them _x0001_.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f]|_(?=x00[0-9A-Fa-f]{2}_)")


class Rounded(float):
    """A number that keeps every digit, and shows those of `pattern`."""

    pattern = "General"


class Bold(str):
    """A heading inside a sheet."""

    __slots__ = ()


class Printing(NamedTuple):
    """For a workbook that is read by people. Its long texts wrap."""

    paper: str
    header: str
    footer: str
    is_right_to_left: bool = False


def write_workbook(path: Path, sheets: Sequence[Sheet], printing: Printing | None = None) -> None:
    """The first row of each sheet is styled as a header, frozen, and printed on every page."""
    for sheet in sheets:
        _refuse_oversize(path, sheet)
    with written_whole(path) as draft, _new_book() as book:
        for sheet in sheets:
            page = book.create_sheet(_title(sheet.name, book.sheetnames))
            _set_up(page, sheet)
            if printing:
                _set_up_printing(page, printing)
            for number, row in enumerate(sheet.rows):
                page.append([_cell(page, value, number == 0, bool(printing)) for value in row])
        book.save(content := BytesIO())  # On a full disk, openpyxl would leave the draft open.
        draft.write_bytes(content.getvalue())


@contextmanager
def _new_book() -> Iterator[Workbook]:
    """Sheets that a full disk left open would each print a traceback when they are freed."""
    book: Any = Workbook(write_only=True)
    try:
        yield book
    except OSError:
        for page in (page for page in book.worksheets if not page.closed):
            with suppress(OSError, ValueError, StopIteration):
                page.close()
        raise


def _refuse_oversize(path: Path, sheet: Sheet) -> None:
    texts = (cell for row in sheet.rows for cell in row if isinstance(cell, str))
    for size, limit, what in (
        (len(sheet.rows), _MOST_ROWS, "rows"),
        (max(map(len, sheet.rows), default=0), _MOST_COLUMNS, "columns"),
        (max(map(len, texts), default=0), _MOST_CHARACTERS, "characters in a cell"),
    ):
        if size > limit:
            raise file_error(path, f"'{sheet.name}' has {size:,} {what}; Excel holds {limit:,}.")


def _title(name: str, taken: list[str]) -> str:
    base = re.sub(r"[\[\]:*?/\\\x00-\x1f]", "_", name).strip("'") or "Sheet"
    titles = (base[:31] if n == 1 else f"{base[:26]} ({n})" for n in count(1))
    return next(title for title in titles if title.lower() not in map(str.lower, taken))


def _set_up(page: Any, sheet: Sheet) -> None:
    widths: dict[int, int] = {}
    for row in islice(sheet.rows, 200):
        for position, value in enumerate(row):
            width = 11 if isinstance(value, float) else len(as_text(value))
            widths[position] = max(widths.get(position, 8), min(width, _WIDEST))
    for position, width in widths.items():
        page.column_dimensions[column_letters(position)].width = width + 3
    page.freeze_panes = "A2"
    page.print_title_rows = "1:1"
    page.page_setup.orientation = "landscape"
    page.page_setup.fitToHeight = 0
    page.sheet_properties.pageSetUpPr.fitToPage = True


def _set_up_printing(page: Any, printing: Printing) -> None:
    def literal(text: str) -> str:
        """An ampersand begins a code, and Excel takes 255 characters in all."""
        return " ".join(_NEEDS_ESCAPE.sub("", text).split())[:100].replace("&", "&&")

    page.sheet_view.rightToLeft = printing.is_right_to_left or None
    page.page_setup.paperSize = _PAPER_CODES[printing.paper]
    page.oddHeader.left.text = literal(printing.header)
    page.oddHeader.right.text = "&A"
    page.oddFooter.left.text = literal(printing.footer)
    page.oddFooter.right.text = "&P / &N"


def _cell(page: Any, value: Raw, is_header: bool, wraps: bool) -> Any:
    if value is None or value == "":
        return None
    if isinstance(value, float) and math.isfinite(value):
        cell = WriteOnlyCell(page, repr(float(value)))  # openpyxl itself keeps only 16 digits.
        cell.data_type = "n"
        if isinstance(value, Rounded):
            cell.number_format = value.pattern
    elif isinstance(value, str):
        cell = WriteOnlyCell(page, _NEEDS_ESCAPE.sub(lambda m: f"_x{ord(m[0]):04X}_", value))
        cell.data_type = "s"  # Never a formula or an error value.
        if wraps and len(value) > _WIDEST:  # As "@", Excel would show a long text as ####.
            cell.alignment = Alignment(wrap_text=True, vertical="top")
        else:
            cell.number_format = "@"
    else:
        cell = WriteOnlyCell(page, value)  # type: ignore[arg-type]
        if isinstance(value, datetime):
            cell.number_format = "yyyy-mm-dd hh:mm:ss" if value.second else "yyyy-mm-dd hh:mm"
    if is_header or isinstance(value, Bold):
        cell.font = Font(bold=True)
        cell.fill = PatternFill("solid", fgColor="E3EAF3")
    return cell
