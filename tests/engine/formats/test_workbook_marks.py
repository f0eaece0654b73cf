"""One synthetic log in each format, with a hidden sheet and row, a struck row and an error.

LibreOffice saved the `.xls` and the `.ods` of the workbook that `xlsx` writes.
"""

import struct
import zipfile
from datetime import datetime, timedelta

import openpyxl
import pytest
from openpyxl.styles import Font

from relengine.formats.by_suffix import read_sheets
from tests.support import DATA

HEADER = ["Element", "Start", "End", "Type"]
ROWS = [
    [f"L{at + 1}", datetime(2022, 1, 15 + at, 8), datetime(2022, 1, 15 + at, 10), "Forced"]
    for at in range(4)
]


def xlsx(folder):
    book = openpyxl.Workbook(iso_dates=True)
    book.active.title = "Log"
    for row in (HEADER, *ROWS):
        book.active.append(row)
    for cell in book.active[3]:
        cell.font = Font(strike=True)
    book.active.row_dimensions[4].hidden = True
    book.active["C5"] = "#DIV/0!"
    book.create_sheet("Old").sheet_state = "hidden"
    book.save(folder / "marked.xlsx")
    return folder / "marked.xlsx"


def strict(folder):
    spaces = {
        b"spreadsheetml/2006/main": b"spreadsheetml/main",
        b"officeDocument/2006/relationships": b"officeDocument/relationships",
    }
    path = folder / "strict.xlsx"
    with zipfile.ZipFile(xlsx(folder)) as source, zipfile.ZipFile(path, "w") as target:
        for name in source.namelist():
            xml = source.read(name)
            for old, new in spaces.items():
                xml = xml.replace(
                    b"schemas.openxmlformats.org/" + old, b"purl.oclc.org/ooxml/" + new
                )
            target.writestr(name, xml)
    return path


def record(kind, data=b""):
    number = bytes([kind]) if kind < 128 else bytes([kind % 128 + 128, kind // 128])
    return number + bytes([len(data)]) + data


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb(folder):
    """After Microsoft's [MS-XLSB]. The formats are: plain, date, struck, and struck date."""

    def cell(row, column, value):
        place = struct.pack("<II", column, isinstance(value, datetime) + 2 * (row == 2))
        if (row, column) == (4, 2):
            return record(3, place + b"\x07")
        if isinstance(value, str):
            return record(6, place + wide(value))
        days = (value - datetime(1899, 12, 30)) / timedelta(days=1)
        return record(5, place + struct.pack("<d", days))

    def sheet(rows):
        body = b"".join(
            record(0, struct.pack("<IIHBBBI", at, 0, 300, 0, 16 * (at == 3), 0, 0))
            + b"".join(cell(at, column, value) for column, value in enumerate(row))
            for at, row in enumerate(rows)
        )
        size = record(148, struct.pack("<4I", 0, 4, 0, 3))
        return record(129) + size + record(145) + body + record(146) + record(130)

    names = ("Log", "Old")
    fonts = [record(43, struct.pack("<HH", 220, flags) + bytes(17) + wide("A")) for flags in (0, 8)]
    formats = [
        record(47, struct.pack("<HHH", 0, style, font) + bytes(10))
        for font in (0, 1)
        for style in (0, 22)
    ]
    tabs = [
        record(156, struct.pack("<II", at, at + 1) + wide(f"rId{at}") + wide(name))
        for at, name in enumerate(names)
    ]
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="rId{at}" Type="{kind}/worksheet" Target="worksheets/sheet{at}.bin"/>'
        for at in (0, 1)
    )
    parts = {
        "_rels/.rels": f'<Relationships><Relationship Id="rId1" Type="{kind}/officeDocument" '
        'Target="xl/workbook.bin"/></Relationships>',
        "xl/workbook.bin": b"".join([record(131), record(143), *tabs, record(144), record(132)]),
        "xl/_rels/workbook.bin.rels": f"<Relationships>{links}</Relationships>",
        "xl/styles.bin": b"".join(
            [*fonts, record(617, struct.pack("<I", 4)), *formats, record(618)]
        ),
        "xl/worksheets/sheet0.bin": sheet([HEADER, *ROWS]),
        "xl/worksheets/sheet1.bin": sheet([HEADER]),
    }
    with zipfile.ZipFile(folder / "marked.xlsb", "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return folder / "marked.xlsb"


@pytest.mark.parametrize("form", [xlsx, strict, xlsb, "xls", "ods"])
def test_a_workbook_reads_as_it_is_shown(form, tmp_path):
    log, old = read_sheets(form(tmp_path) if callable(form) else DATA / "marked" / f"marked.{form}")
    assert log.rows[:4] == [HEADER, *ROWS[:3]]
    assert log.rows[4][2] == "#DIV/0!"
    assert log.marks == ({3}, {(2, column) for column in range(4)})
    assert not log.is_hidden
    assert old.is_hidden
