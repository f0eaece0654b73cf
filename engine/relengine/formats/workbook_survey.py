"""A look into a zipped workbook before it is read, so that one past a limit is refused at once."""

import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

from relengine.formats import limits
from relengine.formats.safely import file_error
from relengine.progress import Progress, Share
from relresources.messages import Message

# Calamine gives a formula that was never calculated as an empty cell.
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
_FORMULA_END = re.compile(rb"f>")  # Twice as quick to look for as the whole tag.
_PREFIX = re.compile(rb"<(\w+:)worksheet\b")
_ROW_NUMBER = re.compile(rb'<row [^>]*?\br="(\d+)"')
_FILLED_ROW_END = re.compile(rb"</c>\s*(?:<c [^>]*/>\s*)*</row>")
_FAR_CELL = re.compile(rb' r="([A-Z]{2,3})\d+"[^>/]*>')
_HIDDEN = re.compile(rb'hidden="(?:1|true)"')
_MERGED = re.compile(rb"""(?i)mergeCell\s[^>]*?ref=["']([A-Z]{1,3})(\d+):[A-Z]+(\d+)""")
_ODS_ROWS = re.compile(rb'[^>]*number-rows-repeated="(\d+)"')
_ODS_COLUMNS = re.compile(rb'number-columns-repeated="(\d+)"')
_PIECE_BYTES = 250_000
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
    """By the sheet's name, for each sheet of an `.xlsx`."""
    rows: int = 0
    """The fewest that there can be under the headers."""
    unstored_cells: int = 0


def survey_of(path: Path, content: bytes, is_one_table: bool, progress: Progress) -> Survey:
    """Refuses what is past a limit. The rows of all sheets count together if `is_one_table`."""
    survey = Survey()
    with zipfile.ZipFile(BytesIO(content)) as archive:
        unpacked_bytes = sum(part.file_size for part in archive.infolist())
        _check_unpacked_size(path, unpacked_bytes, len(content))
        sheet_names = {part: name for name, part in xlsx_sheet_parts(archive).items()}
        done = 0.0
        for part in archive.infolist():
            name = part.filename
            share = Share(progress, done, done := done + part.file_size / (unpacked_bytes or 1))
            if name == "content.xml":
                _survey_ods(survey, archive.read(name))
            elif name.startswith("xl/worksheets/") and name.endswith(".xml"):
                pieces = partial(sheet_xml, archive, name, share)
                _survey_sheet(survey, sheet_names.get(name, name), pieces)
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


def xlsx_sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """For each sheet's name, its part of the archive. Empty for another kind of workbook."""
    if "xl/workbook.xml" not in archive.namelist():
        return {}
    sheets = ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
    ids = {
        s.get("name", ""): link for s in sheets for key, link in s.items() if key.endswith("}id")
    }
    return sheet_parts(archive, "workbook.xml", ids)


def sheet_parts(archive: zipfile.ZipFile, book: str, ids: dict[str, str]) -> dict[str, str]:
    """`ids` has each sheet's name, and the id of its part."""
    links = ElementTree.fromstring(archive.read(f"xl/_rels/{book}.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    return {
        name: "xl/" + targets.get(link, "").removeprefix("/").removeprefix("xl/")
        for name, link in ids.items()
    }


def sheet_xml(archive: zipfile.ZipFile, part: str, progress: Progress) -> Iterator[bytes]:
    """In pieces of whole rows. Programs other than Excel may write `x:row` for `row`."""
    size = archive.getinfo(part).file_size
    with archive.open(part) as file:
        prefix = _PREFIX.search(file.read(1000))
        file.seek(0)
        held: list[bytes] = []
        while True:
            progress.report(file.tell() / (size or 1))
            read = file.read(_PIECE_BYTES)
            rows, row_end, rest = read.rpartition(b"row>")
            if row_end or not read:
                xml = b"".join([*held, rows, row_end])
                held.clear()
                if prefix:
                    xml = xml.replace(b"<" + prefix[1], b"<").replace(b"</" + prefix[1], b"</")
                yield xml
            if not read:
                return
            held.append(rest)


def _survey_sheet(survey: Survey, name: str, pieces: Callable[[], Iterator[bytes]]) -> None:
    height = 0
    rows = 0
    far_cells: Counter[bytes] = Counter()
    merged = []
    for xml in pieces():
        # Cells that have only a format close themselves, and take no room.
        last_row = _ROW_NUMBER.match(xml, max(xml.rfind(b"<row ", 0, xml.rfind(b"</c>") + 1), 0))
        spanned = int(last_row[1]) - height if last_row else 0
        height += spanned
        filled = xml.count(b"</c></row>")
        # Where rows seem to be missing, the slower search may find more.
        rows += len(_FILLED_ROW_END.findall(xml)) if filled < spanned else filled
        far_cells.update(_FAR_CELL.findall(xml))
        survey.has_hidden |= bool(_HIDDEN.search(xml))
        survey.needs_care |= bool(_FORMULA_END.search(xml) and _UNCALCULATED.search(xml))
        merged += _MERGED.findall(xml, max(xml.rfind(b"</c>"), 0))
    width = max(map(column_number, far_cells), default=_NEAR_COLUMNS)
    is_sparse = height > 20_000 + 4 * rows or (
        bool(far_cells)
        and height * width > _FEW_CELLS
        and height * width > _FEW_CELLS + 10 * sum(each.count(b"</c>") for each in pieces())
    )
    if is_sparse:  # It is read row by row, each as far as its last cell.
        widest = max((column_number(c) * n for c, n in far_cells.items()), default=0)
        survey.unstored_cells += _EMPTY_ROW_CELLS * (height - rows) + widest
    survey.needs_care |= is_sparse
    survey.rows += max(rows - limits.HEADING_ROWS, 0)
    survey.merged[name] = [
        (column_number(letters.upper()) - 1, int(top) - 1, int(bottom) - 1)
        for letters, top, bottom in merged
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
