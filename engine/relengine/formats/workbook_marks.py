"""What a workbook shows only by its formats: hidden rows, and cells that are struck through.

Calamine reads no formats. They are looked for only in a workbook that shows signs of them.
"""

import re
import struct
from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO, StringIO
from itertools import product
from xml.etree import ElementTree
from zipfile import ZipFile

from relengine.formats.sheet import Marks
from relengine.formats.signatures import ZIP
from relengine.formats.workbook_survey import (
    column_number,
    sheet_parts,
    sheet_xml,
    xlsx_sheet_parts,
)
from relengine.progress import Progress

_HIDDEN_ROW = re.compile(rb'<row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d+)"')
_STYLED_CELL = rb'<c (?=[^>]*\bs="(?:%b)")[^>]*?\br="([A-Z]+)(\d+)"[^>/]*>'
# The numbers of the records of an .xlsb, from Microsoft's [MS-XLSB].
_ROW = 0
_FONT = 43
_FORMAT = 47
_SHEET = 156
_CELL_FORMATS = 617
_FILLED_CELLS = range(2, 12)
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_MOST_COLUMNS = 256


def marks_of(content: bytes, has_hidden: bool, progress: Progress) -> dict[str, Marks]:
    """By the sheet's name."""
    if not content.startswith(ZIP):
        return dict(_of_xls(content))
    with ZipFile(BytesIO(content)) as archive:
        readers: dict[str, Callable[[ZipFile], Iterator[tuple[str, Marks]]]] = {
            "xl/styles.xml": partial(_of_xlsx, has_hidden=has_hidden, progress=progress),
            "xl/styles.bin": _of_xlsb,
            "content.xml": _of_ods,
        }
        found = (read for part, read in readers.items() if part in archive.namelist())
        return {name: marks for read in found for name, marks in read(archive)}


def _of_xlsx(archive: ZipFile, has_hidden: bool, progress: Progress) -> Iterator[tuple[str, Marks]]:
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    struck_fonts = {
        str(at)
        for at, font in enumerate(styles.iterfind("{*}fonts/{*}font"))
        if any(mark.get("val") not in ("0", "false") for mark in font.iterfind("{*}strike"))
    }
    formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    struck = b"|".join(b"%d" % at for at, each in formats if each.get("fontId") in struck_fonts)
    if not (struck or has_hidden):
        return
    for name, part in xlsx_sheet_parts(archive).items():
        rows = []
        cells = []
        for xml in sheet_xml(archive, part, progress) if part in archive.namelist() else ():
            rows += _HIDDEN_ROW.findall(xml) if has_hidden else []
            cells += re.findall(_STYLED_CELL % struck, xml) if struck else []
        yield (
            name,
            Marks(
                {int(row) - 1 for row in rows},
                {(int(row) - 1, column_number(letters) - 1) for letters, row in cells},
            ),
        )


def _of_xls(content: bytes) -> Iterator[tuple[str, Marks]]:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=content,
            formatting_info=True,
            ragged_rows=True,
            logfile=StringIO(),
            ignore_workbook_corruption=True,
        )
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError) as error:
        raise ValueError from error
    struck = {each.xf_index for each in book.xf_list if book.font_list[each.font_index].struck_out}
    for sheet in book.sheets():
        cells = ((row, at) for row in range(sheet.nrows) for at in range(sheet.row_len(row)))
        yield (
            sheet.name,
            Marks(
                {row for row, look in sheet.rowinfo_map.items() if look.hidden},
                {cell for cell in cells if sheet.cell_xf_index(*cell) in struck}
                if struck
                else set(),
            ),
        )


def _of_xlsb(archive: ZipFile) -> Iterator[tuple[str, Marks]]:
    is_font_struck: list[bool] = []
    is_struck: list[bool] = []
    for kind, data in _records(archive.read("xl/styles.bin")):
        if kind == _FONT:
            is_font_struck.append(bool(data[2] & 8))
        elif kind == _FORMAT:
            is_struck.append(is_font_struck[struct.unpack_from("<H", data, 4)[0]])
        elif kind == _CELL_FORMATS:  # Those before it are of named styles.
            is_struck.clear()
    ids = {}
    for kind, data in _records(archive.read("xl/workbook.bin")):
        if kind == _SHEET:
            end = 12 + 2 * data[8]
            ids[data[end + 4 :].decode("utf-16-le")] = data[12:end].decode("utf-16-le")
    for name, part in sheet_parts(archive, "workbook.bin", ids).items():
        marks = Marks(set(), set())
        row = 0
        for kind, data in _records(archive.read(part) if part in archive.namelist() else b""):
            if kind == _ROW:
                row = int.from_bytes(data[:4], "little")
                if data[11] & 16:
                    marks.hidden_rows.add(row)
            elif kind in _FILLED_CELLS and is_struck[int.from_bytes(data[4:7], "little")]:
                marks.struck_cells.add((row, int.from_bytes(data[:4], "little")))
        yield name, marks


def _records(part: bytes) -> Iterator[tuple[int, bytes]]:
    """Each has its number and its length first, both at seven bits to a byte."""
    stream = BytesIO(part)

    def number() -> int:
        byte = stream.read(1)[0]
        return byte if byte < 128 else byte - 128 + (number() << 7)

    while stream.tell() < len(part):
        yield number(), stream.read(number())


def _of_ods(archive: ZipFile) -> Iterator[tuple[str, Marks]]:
    xml = archive.read("content.xml")
    if not re.search(rb'line-through-style="(?!none)|:visibility="(collapse|filter)"', xml):
        return
    root = ElementTree.fromstring(xml)
    struck = {
        style.get(f"{_STYLE}name")
        for style in root.iter(f"{_STYLE}style")
        if any(look.get(f"{_STYLE}text-line-through-style", "none") != "none" for look in style)
    }
    for table in root.iter(f"{_TABLE}table"):
        marks = Marks(set(), set())
        for rows, row in _repeated(table.iter(f"{_TABLE}table-row"), "rows"):
            filled = [(at, cell) for at, cell in _repeated(iter(row), "columns") if len(cell)]
            if filled and row.get(f"{_TABLE}visibility", "visible") != "visible":
                marks.hidden_rows.update(rows)
            usual = row.get(f"{_TABLE}default-cell-style-name")
            for columns, cell in filled:
                if cell.get(f"{_TABLE}style-name", usual) in struck:
                    marks.struck_cells.update(product(rows, columns[:_MOST_COLUMNS]))
        yield table.get(f"{_TABLE}name", ""), marks


def _repeated(
    parts: Iterator[ElementTree.Element], what: str
) -> Iterator[tuple[range, ElementTree.Element]]:
    at = 0
    for part in parts:
        count = int(part.get(f"{_TABLE}number-{what}-repeated", 1))
        yield range(at, at + count), part
        at += count
