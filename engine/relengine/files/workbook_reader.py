"""Reading workbooks: python-calamine for speed, and openpyxl where calamine would mislead."""

import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from relengine.files.safely import explained, file_error
from relengine.files.sheet import Sheet
from relengine.model.text import Raw

_MOST_UNPACKED_BYTES = 4_000_000_000
# Calamine gives an error cell, or a formula that was never calculated, as an empty cell.
_HIDDEN_CELL = re.compile(rb' t="e"|</f>(?:<v ?/>|<v></v>)?</c>')
_LAST_ROW = re.compile(rb'<(?:\w+:)?row [^>]*?\br="(\d+)"')
_FAR_COLUMN = re.compile(rb' r="[A-Z]{3}\d')
_DAMAGED = "This is not a readable workbook. It is damaged, cut short or protected by a password."
# SyntaxError is what the XML parsers raise.
_FAULTS = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    KeyError,
    SyntaxError,
    ValueError,
    OverflowError,
)


def read_workbook(path: Path) -> list[Sheet]:
    with explained(path):
        content = path.read_bytes()
    if not content:
        raise file_error(path, "The file is empty.")
    try:
        grids = _read_carefully(content) if _needs_care(path, content) else _read_quickly(content)
        return [Sheet(name, rows, f"{path}, sheet {name}") for name, rows in grids]
    except _FAULTS as e:
        raise file_error(path, _DAMAGED) from e


def _read_quickly(content: bytes) -> Iterator[tuple[str, list[list[Raw]]]]:
    with CalamineWorkbook.from_filelike(BytesIO(content)) as book:
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            rows = sheet.to_python(skip_empty_area=False)
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
                for row in rows[top + 1 : bottom + 1] if rows and left < len(rows[0]) else ():
                    row[left] = rows[top][left]  # A cell merged down its rows holds for each.
            yield name, rows  # type: ignore[misc]  # Its lists are ours from here on.


def _needs_care(path: Path, content: bytes) -> bool:
    """Whether a sheet has hidden cells, or is so sparse that calamine would fill the memory."""
    if not content.startswith(b"PK"):
        return False
    with zipfile.ZipFile(BytesIO(content)) as archive:
        if sum(part.file_size for part in archive.infolist()) > _MOST_UNPACKED_BYTES:
            raise file_error(path, "This workbook unpacks to more than the limit of 4 GB.")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                xml = archive.read(name)
                last_row = _LAST_ROW.match(xml, max(xml.rfind(b"<row "), 0))
                is_sparse = last_row and int(last_row[1]) > 20_000 + 4 * xml.count(b"<row ")
                may_hide = b' t="e"' in xml or b"</f>" in xml
                if is_sparse or _FAR_COLUMN.search(xml) or (may_hide and _HIDDEN_CELL.search(xml)):
                    return True
    return False


def _read_carefully(content: bytes) -> Iterator[tuple[str, list[list[Raw]]]]:
    import openpyxl  # Slow to import, and rarely needed for reading.

    with warnings.catch_warnings(action="ignore"):  # They are about styles, which we do not read.
        values, formulas = (
            openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=data_only)
            for data_only in (True, False)
        )
        for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True):
            for each in (sheet, twin):
                each.reset_dimensions()
            rows: list[list[Raw]] = []
            for cells, written in zip(sheet.rows, twin.values, strict=True):
                # A formula with no saved result is shown as typed, so it is never taken for blank.
                pairs = zip(cells, written, strict=True)
                row = [w if c.value is None and c.data_type == "n" else c.value for c, w in pairs]
                rows.append([v if v is None or isinstance(v, Raw | int) else str(v) for v in row])
            yield sheet.title, rows
