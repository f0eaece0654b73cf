"""Reading workbooks: python-calamine for speed, and openpyxl where calamine would mislead."""

import re
import struct
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from functools import partial
from io import BytesIO
from itertools import chain, islice
from pathlib import Path
from typing import Any

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    CellError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from relengine.formats import limits
from relengine.formats.safely import file_error
from relengine.formats.sheet import Sheet
from relengine.formats.signatures import OLD_EXCEL, ZIP, content_of
from relengine.formats.workbook_marks import marks_of
from relengine.formats.workbook_survey import Merged, Survey, check_unstored_cells, survey_of
from relengine.model.text import Raw
from relengine.progress import SILENT, Progress, Quiet, Saying, Share, in_turn, watched
from relresources.messages import Message

_DAMAGED = "This is not a readable workbook. It is damaged, cut short or protected by a password."
_ODS_ERROR = re.compile(rb'(?: office:string-value="")? calcext:value-type="error"')
_CONTROL_CHARACTER = re.compile(r"_x(00[01][0-9A-Fa-f])_")
_BLOCK_ROWS = 500
_BYTES_A_SECOND = 10e6  # Roughly what calamine reads. It only sets the pace of the progress bar.
# SyntaxError is what the XML parsers raise.
_FAULTS = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    EOFError,
    KeyError,
    SyntaxError,
    ValueError,
    OverflowError,
    IndexError,
    TypeError,
    OSError,
    RuntimeError,  # A zip archive with a password, or an unknown method.
)


def read_workbook(
    path: Path, is_one_table: bool = False, progress: Progress = SILENT
) -> list[Sheet]:
    """With `is_one_table`, as in a log, the limit on rows holds for all its sheets together."""
    content = content_of(path, ZIP, OLD_EXCEL)
    if not content.startswith((ZIP, OLD_EXCEL)):
        raise file_error(path, "This is not a workbook. If it is CSV text, end its name in .csv.")
    progress = Saying(progress, path.name)
    expected_s = len(content) / _BYTES_A_SECOND
    try:
        survey = Survey()
        if content.startswith(ZIP):
            survey = survey_of(path, content, is_one_table, Share(progress, 0, 0.2))
        if survey.is_ods:
            content = _with_errors_shown(content)
        opening = partial(CalamineWorkbook.from_filelike, BytesIO(content))
        book = watched(opening, expected_s, Share(progress, 0.2, 0.25))
        listed = book.sheets_metadata
        reading = Share(progress, 0.25, 0.95)
        grids = dict(
            _read_carefully(path, content, survey, reading)
            if survey.needs_care
            else _read_quickly(book, survey, expected_s, reading)
        )
        marks = {}
        if is_one_table:
            marks = marks_of(content, survey.has_hidden, Quiet(progress, 0.95, ""))
        hidden = {sheet.name for sheet in listed if sheet.visible != SheetVisibleEnum.Visible}
        return [
            Sheet(
                name,
                rows,
                Message("{path}, sheet {name}", path=path, name=name),
                is_hidden=name in hidden,
                marks=marks.get(name),
            )
            for name, rows in grids.items()
        ]
    except BaseException as error:
        # Calamine panics on some damage, and the class of that error cannot be imported.
        if isinstance(error, _FAULTS) or type(error).__name__ == "PanicException":
            raise file_error(path, _DAMAGED) from error
        raise


def _with_errors_shown(content: bytes) -> bytes:
    """Calamine gives an error cell of an `.ods` as empty, so each is made a cell of text."""
    mended = BytesIO()
    with zipfile.ZipFile(BytesIO(content)) as source, zipfile.ZipFile(mended, "w") as target:
        for name in source.namelist():
            target.writestr(name, _ODS_ERROR.sub(b"", source.read(name)))
    return mended.getvalue()


def _read_quickly(
    book: CalamineWorkbook, survey: Survey, expected_s: float, progress: Progress
) -> Iterator[tuple[str, list[list[Raw]]]]:
    names = [s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    for name, share in in_turn(names, progress):
        # To find the merged cells, calamine goes through the whole sheet a second time.
        asks_merged = not survey.is_ods and name not in survey.merged
        parsing = partial(book.get_sheet_by_name, name, load_merged_cells=asks_merged)
        sheet = watched(parsing, expected_s / len(names), Share(share, 0, 0.8))
        rows = _rows_of(sheet, Share(share, 0.8, 1))
        ranges = sheet.merged_cell_ranges if asks_merged else ()
        _fill_down(rows, ((left, top, bottom) for (top, left), (bottom, _) in ranges))
        _fill_down(rows, survey.merged.get(name, ()))
        yield name, rows


def _rows_of(sheet: CalamineSheet, progress: Progress) -> list[list[Raw]]:
    if sheet.start is None:
        return []
    margin = [""] * sheet.start[1]  # Calamine leaves out the empty columns on the left.
    unread: Iterator[list[Any]] = sheet.iter_rows(preserve_errors=True)
    rows: list[list[Raw]] = []
    while block := list(islice(unread, _BLOCK_ROWS)):
        progress.report(len(rows) / (sheet.start[0] + sheet.height))
        if CellError in set(map(type, chain.from_iterable(block))):
            block = [[c.value if type(c) is CellError else c for c in row] for row in block]
        rows += [margin + row for row in block] if margin else block
    return rows


def _fill_down(rows: list[list[Raw]], merged: Iterable[Merged]) -> None:
    """A cell merged down its rows holds for each."""
    for column, top, bottom in merged:
        if top < len(rows) and column < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row += [None] * (column + 1 - len(row))
                row[column] = rows[top][column]


def _read_carefully(
    path: Path, content: bytes, survey: Survey, progress: Progress
) -> Iterator[tuple[str, list[list[Raw]]]]:
    import openpyxl  # Slow to import, and rarely needed for reading.
    from openpyxl.cell.read_only import EmptyCell

    with warnings.catch_warnings(action="ignore"):  # They are about styles, which we do not read.
        values, formulas = (
            openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=data_only)
            for data_only in (True, False)
        )
        unstored_cells = 0
        done = 0
        for sheet, formula_sheet in zip(values.worksheets, formulas.worksheets, strict=True):
            for each in (sheet, formula_sheet):
                each.reset_dimensions()
            rows: list[list[Raw]] = []
            for cells, written in zip(sheet.rows, formula_sheet.values, strict=True):
                done += 1
                progress.report(min(done / (survey.rows + limits.HEADING_ROWS), 1))
                # Cells with only a format escape the survey, yet make their rows as long.
                unstored_cells += list(map(type, cells)).count(EmptyCell) if cells else 1
                check_unstored_cells(path, unstored_cells)
                # A formula with no saved result is shown as typed, so it is never taken for blank.
                pairs = zip(cells, written, strict=True)
                row = [w if c.value is None and c.data_type == "n" else c.value for c, w in pairs]
                rows.append(list(map(_as_raw, row)))
            _fill_down(rows, survey.merged.get(sheet.title, ()))
            yield sheet.title, rows


def _as_raw(value: object) -> Raw:
    """As calamine gives it. openpyxl leaves a carriage return spelled `_x000D_`."""
    if isinstance(value, str):
        return _CONTROL_CHARACTER.sub(lambda found: chr(int(found[1], 16)), value)
    return value if isinstance(value, Raw | int) else str(value)
