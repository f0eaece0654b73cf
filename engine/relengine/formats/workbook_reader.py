"""Reading workbooks: python-calamine for speed, and openpyxl where calamine would mislead."""

import re
import struct
import warnings
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import chain
from pathlib import Path
from typing import Any

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    CellError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from relengine.formats.safely import file_error
from relengine.formats.sheet import Sheet
from relengine.formats.signatures import OLD_EXCEL, ZIP, content_of
from relengine.formats.workbook_marks import marks_of
from relengine.formats.workbook_survey import Merged, Survey, check_unstored_cells, survey_of
from relengine.model.text import Raw
from relresources.messages import Message

_DAMAGED = "This is not a readable workbook. It is damaged, cut short or protected by a password."
_ODS_ERROR = re.compile(rb'(?: office:string-value="")? calcext:value-type="error"')
_CONTROL_CHARACTER = re.compile(r"_x(00[01][0-9A-Fa-f])_")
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


def read_workbook(path: Path, is_one_table: bool = False) -> list[Sheet]:
    """With `is_one_table`, as in a log, the limit on rows holds for all its sheets together."""
    content = content_of(path, ZIP, OLD_EXCEL)
    if not content.startswith((ZIP, OLD_EXCEL)):
        raise file_error(path, "This is not a workbook. If it is CSV text, end its name in .csv.")
    try:
        survey = survey_of(path, content, is_one_table) if content.startswith(ZIP) else Survey()
        if survey.is_ods:
            content = _with_errors_shown(content)
        with CalamineWorkbook.from_filelike(BytesIO(content)) as book:
            listed = book.sheets_metadata
            grids = dict(
                _read_carefully(path, content, survey)
                if survey.needs_care
                else _read_quickly(book, survey)
            )
        marks = marks_of(content, survey.has_hidden) if is_one_table else {}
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


def _read_quickly(book: CalamineWorkbook, survey: Survey) -> Iterator[tuple[str, list[list[Raw]]]]:
    for name in (s.name for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet):
        sheet = book.get_sheet_by_name(name, load_merged_cells=not survey.is_ods)
        rows: list[list[Any]] = sheet.to_python(skip_empty_area=False, preserve_errors=True)
        if CellError in set(map(type, chain.from_iterable(rows))):
            rows = [[c.value if type(c) is CellError else c for c in row] for row in rows]
        if not survey.is_ods:
            ranges = sheet.merged_cell_ranges
            _fill_down(rows, ((left, top, bottom) for (top, left), (bottom, _) in ranges))
        yield name, rows


def _fill_down(rows: list[list[Raw]], merged: Iterable[Merged]) -> None:
    """A cell merged down its rows holds for each."""
    for column, top, bottom in merged:
        if top < len(rows) and column < len(rows[top]):
            for row in rows[top + 1 : bottom + 1]:
                row += [None] * (column + 1 - len(row))
                row[column] = rows[top][column]


def _read_carefully(
    path: Path, content: bytes, survey: Survey
) -> Iterator[tuple[str, list[list[Raw]]]]:
    import openpyxl  # Slow to import, and rarely needed for reading.
    from openpyxl.cell.read_only import EmptyCell

    with warnings.catch_warnings(action="ignore"):  # They are about styles, which we do not read.
        values, formulas = (
            openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=data_only)
            for data_only in (True, False)
        )
        unstored_cells = 0
        for sheet, formula_sheet in zip(values.worksheets, formulas.worksheets, strict=True):
            for each in (sheet, formula_sheet):
                each.reset_dimensions()
            rows: list[list[Raw]] = []
            for cells, written in zip(sheet.rows, formula_sheet.values, strict=True):
                # Cells with only a format escape the survey, yet make their rows as long.
                unstored_cells += list(map(type, cells)).count(EmptyCell) if cells else 1
                check_unstored_cells(path, unstored_cells)
                # A formula with no saved result is shown as typed, so it is never taken for blank.
                pairs = zip(cells, written, strict=True)
                row = [w if c.value is None and c.data_type == "n" else c.value for c, w in pairs]
                rows.append(list(map(_as_raw, row)))
            _fill_down(rows, survey.merged.get(getattr(sheet, "_worksheet_path", ""), ()))
            yield sheet.title, rows


def _as_raw(value: object) -> Raw:
    """As calamine gives it. openpyxl leaves a carriage return spelled `_x000D_`."""
    if isinstance(value, str):
        return _CONTROL_CHARACTER.sub(lambda found: chr(int(found[1], 16)), value)
    return value if isinstance(value, Raw | int) else str(value)
