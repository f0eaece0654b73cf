"""What a file is, by its first bytes, whatever its name says."""

import re
from pathlib import Path

from relengine.formats.safely import explained, file_error

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
ZIP = b"PK\x03\x04"
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
SQLITE = b"SQLite format 3\0"
_OTHERS = (
    (re.escape(ZIP), "This is a workbook or a zip archive, whatever its name says."),
    (re.escape(OLD_EXCEL), "This is an old Office file, such as .xls, whatever its name says."),
    (SQLITE, "This is a .relgui project or another database, whatever its name says."),
    (rb"%PDF-", "This is a PDF, whatever its name says."),
    (
        rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype|html|table|\?xml)",
        "This is a web page or XML, whatever its name says. Save it from Excel as .xlsx.",
    ),
)


def is_lock_file(path: Path) -> bool:
    """Excel and LibreOffice keep one beside a file that is open."""
    return path.name.startswith(("~$", ".~lock."))


def is_workbook(path: Path) -> bool:
    with explained(path), path.open("rb") as file:
        return file.read(4) in (ZIP, OLD_EXCEL)


def content_of(path: Path, *expected: bytes) -> bytes:
    """Refuses an empty file, and one of a known kind that does not start as `expected`."""
    with explained(path):
        content = path.read_bytes()
    if not content:
        raise file_error(path, "The file is empty.")
    if not content.startswith(expected):
        if is_lock_file(path):
            raise file_error(path, "This is the lock that Excel keeps beside an open workbook.")
        for start, message in _OTHERS:
            if re.match(start, content):
                raise file_error(path, message)
    return content
