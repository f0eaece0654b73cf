"""Whether a file is still as relgui wrote it, so that a command may replace it unasked."""

import codecs
import re
import zipfile
import zlib
from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from relengine.formats.csv_folder import table_files
from relengine.formats.project_file import is_project_header
from relengine.formats.safely import NOT_WRITTEN, explained, file_error
from relengine.formats.spellings import spec_named

_HEAD = 4096
_FOREIGN = (
    "relgui did not write this, or another program has changed it since. Choose another name, "
    "or add --overwrite to replace it."
)


def refuse_foreign(path: Path, is_report: bool) -> None:
    """A report may replace only a report, and a case or a diagram only its like."""
    with explained(path, NOT_WRITTEN):
        if path.is_dir():
            foreign = [file for file in table_files(path) if not _is_our_table(file)]
        elif path.is_file() and (content := path.read_bytes()):
            is_ours = (_REPORTS if is_report else _CASES).get(path.suffix.lower())
            foreign = [path] if is_ours and not is_ours(content) else []
        else:
            foreign = []
    if foreign:
        raise file_error(foreign[0], _FOREIGN)


def _is_our_table(file: Path) -> bool:
    """Ours has a byte-order mark, and then a column's exact name: no title, no semicolon."""
    first_cell = re.split(rb"[,\r\n]", file.read_bytes(), maxsplit=1)[0]
    spec = spec_named(file.stem)
    assert spec
    return first_cell in (codecs.BOM_UTF8 + column.name.encode() for column in spec.columns)


def _our_workbook_index(content: bytes) -> bytes:
    """Its list of sheets; empty unless it is ours.

    We stream each sheet, so none states its size before its rows. A program that opens a
    workbook and saves it again adds that `dimension`.
    """
    try:
        with zipfile.ZipFile(BytesIO(content)) as book:
            with book.open("xl/worksheets/sheet1.xml") as sheet:
                is_streamed = b'<pageSetUpPr fitToPage="1"' in (head := sheet.read(_HEAD))
            is_streamed = is_streamed and b"<dimension" not in head
            is_ours = is_streamed and b">openpyxl<" in book.read("docProps/core.xml")
            return book.read("xl/workbook.xml") if is_ours else b""
    except (zipfile.BadZipFile, zlib.error, KeyError, RuntimeError, EOFError):
        return b""


def _is_our_case_workbook(content: bytes) -> bool:
    return b'name="buses"' in _our_workbook_index(content)


def _is_our_report_workbook(content: bytes) -> bool:
    index = _our_workbook_index(content)
    return bool(index) and b'name="buses"' not in index


def _is_our_pdf(content: bytes) -> bool:
    """A signature or a remark is appended to a PDF, with a second end."""
    return "relgui ".encode("utf-16-be") in content[:_HEAD] and content.count(b"\n%%EOF") == 1


def _is_our_png(content: bytes) -> bool:
    return b"Software\0relgui" in content[:_HEAD]


def _is_our_svg(content: bytes) -> bool:
    """Qt's opening, which an editor would lay out anew, and our font."""
    return b'\n<svg width="' in content[:100] and b'font-family="Noto Sans' in content


def _is_our_page(content: bytes) -> bool:
    return b'<p class="small">' in content and b"default-src 'none'; img-src data:" in content


_REPORTS: dict[str, Callable[[bytes], bool]] = {
    ".xlsx": _is_our_report_workbook,
    ".pdf": _is_our_pdf,
    ".html": _is_our_page,
}
_CASES: dict[str, Callable[[bytes], bool]] = {
    ".relgui": is_project_header,
    ".xlsx": _is_our_case_workbook,
    ".pdf": _is_our_pdf,
    ".png": _is_our_png,
    ".svg": _is_our_svg,
}
