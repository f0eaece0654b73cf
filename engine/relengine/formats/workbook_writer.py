"""Writing workbooks in which text stays text and numbers keep every digit."""

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import datetime
from io import BytesIO
from itertools import count, zip_longest
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell

from relengine.formats.safely import file_error, written_whole
from relengine.formats.sheet import Sheet
from relengine.formats.workbook_charts import excel_chart
from relengine.formats.workbook_look import Printing, Rounded, SheetLayout, SheetLook
from relengine.model.text import Raw
from relengine.progress import SILENT, Progress
from relresources.messages import Message

_MOST_ROWS = 1_048_576
_MOST_COLUMNS = 16_384
_MOST_CHARACTERS = 32_767
# XML cannot hold control characters; the format spells them _x0001_.
_NEEDS_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f]|_(?=x00[0-9A-Fa-f]{2}_)")


def write_workbook(
    path: Path,
    sheets: Sequence[Sheet],
    printing: Printing | None = None,
    layouts: Sequence[SheetLayout] = (),
    progress: Progress = SILENT,
) -> None:
    """The first sheets have `layouts`. Any other is a table, whose header is frozen and repeats."""
    for sheet in sheets:
        _refuse_oversize(path, sheet)
    all_cells = sum(len(row) for sheet in sheets for row in sheet.rows)
    done = 0
    with written_whole(path) as draft, _new_book() as book:
        pages = [book.create_sheet(_title(sheet.name, book.sheetnames)) for sheet in sheets]
        for page, sheet, layout in zip_longest(pages, sheets, layouts):
            if layout:
                for top, plot in layout.plots:
                    page.add_chart(excel_chart(plot, book.sheetnames), f"A{top + 1}")
            look = SheetLook(page, sheet, printing, layout)
            for number, row in enumerate(sheet.rows):
                progress.report(done / (all_cells + 1))
                done += len(row)
                cells = [_cell(page, value) for value in row]
                look.style(number, row, cells)
                page.append(cells)
        book.save(content := BytesIO())  # On a full disk, openpyxl would leave the draft open.
        draft.write_bytes(content.getvalue())


@contextmanager
def _new_book() -> Iterator[Workbook]:
    """Sheets that a full disk or Stop left open would each print a traceback when freed."""
    book: Any = Workbook(write_only=True)
    try:
        yield book
    except BaseException:
        for page in (page for page in book.worksheets if not page.closed):
            with suppress(OSError, ValueError, StopIteration):
                page.close()
        for page in (page for page in book.worksheets if page._writer):
            with suppress(OSError, ValueError):
                page._writer.cleanup()  # Its temporary file, which a worker would leave behind.
        raise


def _refuse_oversize(path: Path, sheet: Sheet) -> None:
    texts = (cell for row in sheet.rows for cell in row if isinstance(cell, str))
    for size, limit, what in (
        (len(sheet.rows), _MOST_ROWS, "rows"),
        (max(map(len, sheet.rows), default=0), _MOST_COLUMNS, "columns"),
        (max(map(len, texts), default=0), _MOST_CHARACTERS, "characters in a cell"),
    ):
        if size > limit:
            raise file_error(
                path,
                Message(
                    "'{name}' has {size:,} {what}; Excel holds {limit:,}.",
                    name=sheet.name,
                    size=size,
                    what=what,
                    limit=limit,
                ),
            )


def _title(name: str, taken: list[str]) -> str:
    base = re.sub(r"[\[\]:*?/\\\x00-\x1f]", "_", name).strip("'") or "Sheet"
    titles = (base[:31] if n == 1 else f"{base[:26]} ({n})" for n in count(1))
    return next(title for title in titles if title.lower() not in map(str.lower, taken))


def _cell(page: Any, value: Raw) -> Any:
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
        cell.number_format = "@"
    else:
        cell = WriteOnlyCell(page, value)  # type: ignore[arg-type]
        if isinstance(value, datetime):
            cell.number_format = "yyyy-mm-dd hh:mm:ss" if value.second else "yyyy-mm-dd hh:mm"
    return cell
