"""A look into a zipped workbook before it is read, so that one past a limit is refused at once."""

import re
import zipfile
from collections import Counter
from dataclasses import dataclass, field
from io import BytesIO
from pathlib import Path

from relengine.formats import limits
from relengine.formats.safely import file_error
from relresources.messages import Message

# Calamine gives a formula that was never calculated as an empty cell.
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_PREFIX = re.compile(rb"<(\w+:)worksheet\b")
_ROW_NUMBER = re.compile(rb'<row [^>]*?\br="(\d+)"')
_FILLED_ROW_END = re.compile(rb"</c>\s*(?:<c [^>]*/>\s*)*</row>")
_FAR_CELL = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_HIDDEN = re.compile(rb'hidden="(?:1|true)"')
_MERGED = re.compile(rb'<mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]+(\d+)"')
_ODS_ROWS = re.compile(rb'[^>]*number-rows-repeated="(\d+)"')
_ODS_COLUMNS = re.compile(rb'number-columns-repeated="(\d+)"')
_NEAR_COLUMNS = 26
_FEW_CELLS = 2_000_000
_EMPTY_ROW_CELLS = 10  # What an empty row costs to read.

Merged = tuple[int, int, int]
"""A cell that is merged down: its column, and its first and last row, all from 0."""


@dataclass
class Survey:
    needs_care: bool = False
    """A sheet has formulas with no result, or is so sparse that calamine would fill the memory."""
    is_ods: bool = False
    has_hidden: bool = False
    """Rows or columns, on any sheet of an `.xlsx`."""
    merged: dict[str, list[Merged]] = field(default_factory=dict)
    """By the sheet's name in the archive."""
    rows: int = 0
    """The fewest that there can be under the headers."""
    unstored_cells: int = 0


def survey_of(path: Path, content: bytes, is_one_table: bool) -> Survey:
    """Refuses what is past a limit. The rows of all sheets count together if `is_one_table`."""
    survey = Survey()
    with zipfile.ZipFile(BytesIO(content)) as archive:
        _check_unpacked_size(path, sum(p.file_size for p in archive.infolist()), len(content))
        for name in archive.namelist():
            if name == "content.xml":
                _survey_ods(survey, archive.read(name))
            elif name.startswith("xl/worksheets/") and name.endswith(".xml"):
                _survey_sheet(survey, name, without_prefix(archive.read(name)))
            if is_one_table and survey.rows > limits.MOST_ROWS:
                raise file_error(path, limits.TOO_MANY_ROWS)
            check_unstored_cells(path, survey.unstored_cells)
    return survey


def check_unstored_cells(path: Path, cells: int) -> None:
    if cells > limits.MOST_UNSTORED_CELLS:
        raise file_error(
            path,
            Message(
                "This workbook spans more empty or repeated cells than the limit of "
                "{most_unstored_cells:,}. Delete what lies far outside its tables.",
                most_unstored_cells=limits.MOST_UNSTORED_CELLS,
            ),
        )


def _check_unpacked_size(path: Path, unpacked_bytes: int, packed_bytes: int) -> None:
    if unpacked_bytes > limits.MOST_UNPACKED_BYTES:
        most_gb = limits.MOST_UNPACKED_BYTES // 10**9
        raise file_error(
            path,
            Message(
                "This workbook unpacks to more than the limit of {most_gb:,} GB.", most_gb=most_gb
            ),
        )
    if unpacked_bytes > max(limits.SMALL_BYTES, limits.MOST_PACKING * packed_bytes):
        raise file_error(
            path,
            Message(
                "This workbook unpacks to {unpacked_bytes:,} times its size; the limit is "
                "{most_packing:,} times.",
                unpacked_bytes=unpacked_bytes // packed_bytes,
                most_packing=limits.MOST_PACKING,
            ),
        )


def without_prefix(xml: bytes) -> bytes:
    """Programs other than Excel may write `x:row` for `row`."""
    if prefix := _PREFIX.search(xml, 0, 1000):
        return xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
    return xml


def _survey_sheet(survey: Survey, name: str, xml: bytes) -> None:
    # Cells that have only a format close themselves, and take no room.
    last_row = _ROW_NUMBER.match(xml, max(xml.rfind(b"<row ", 0, xml.rfind(b"</c>") + 1), 0))
    height = int(last_row[1]) if last_row else 0
    rows = xml.count(b"</c></row>")
    if rows < height:  # Then the slower search may find more.
        rows = len(_FILLED_ROW_END.findall(xml))
    survey.has_hidden |= bool(_HIDDEN.search(xml))
    far_cells = Counter(_FAR_CELL.findall(xml))
    width = max(map(column_number, far_cells), default=_NEAR_COLUMNS)
    is_sparse = height > 20_000 + 4 * rows or (
        bool(far_cells) and height * width > _FEW_CELLS + 10 * xml.count(b"</c>")
    )
    if is_sparse:  # It is read row by row, each as far as its last cell.
        widest = max((column_number(c) * n for c, n in far_cells.items()), default=0)
        survey.unstored_cells += _EMPTY_ROW_CELLS * (height - rows) + widest
    survey.needs_care |= is_sparse or bool(b"</f>" in xml and _UNCALCULATED.search(xml))
    survey.rows += max(rows - limits.HEADING_ROWS, 0)
    survey.merged[name] = [
        (column_number(letters) - 1, int(top) - 1, int(bottom) - 1)
        for letters, top, bottom in _MERGED.findall(xml, max(xml.rfind(b"</sheetData>"), 0))
    ]


def _survey_ods(survey: Survey, xml: bytes) -> None:
    """One row or cell may stand for any number of them. Those after the last value are free."""
    survey.is_ods = True
    for table in xml.split(b"<table:table ")[1:]:
        at = height = width = stored = rows = 0
        for row in table.split(b"<table:table-row")[1:]:
            at += (repeats := int(found[1]) if (found := _ODS_ROWS.match(row)) else 1)
            if (last_value := row.rfind(b"office:value-type")) >= 0:
                used = row[: row.find(b">", last_value)]
                cells = used.count(b"<table:table-cell")
                more = sum(int(count) - 1 for count in _ODS_COLUMNS.findall(used))
                height = at
                width = max(width, cells + more)
                stored = stored + cells
                rows = rows + repeats
        survey.unstored_cells += height * width - stored
        survey.rows += max(rows - limits.HEADING_ROWS, 0)


def column_number(letters: bytes) -> int:
    """A is 1, and AA is 27."""
    return sum((letter - ord("@")) * 26**at for at, letter in enumerate(reversed(letters)))
