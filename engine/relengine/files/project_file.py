"""The `.relgui` project: an SQLite database with one SQL table for each of our tables."""

import json
import sqlite3
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path

from relengine.files.safely import explained, file_error
from relengine.files.sheet import Sheet
from relengine.model.text import Raw, as_text
from relengine.problems import InputError

FORMAT_VERSION = 1
_APPLICATION_ID = 0x52454C47  # "RELG"
_KEPT = "kept_sheets"


def read_project_file(path: Path) -> list[Sheet]:
    with explained(path):
        content = path.read_bytes()
    if not content.startswith(b"SQLite format 3\0"):
        what = "This is not a relgui project." if content else "The file is empty."
        raise file_error(path, what)
    try:
        # A copy in memory: reading takes no lock, and cannot change the file.
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(content)
            _check_version(path, database)
            if database.execute("PRAGMA quick_check").fetchone()[0] != "ok":
                raise sqlite3.DatabaseError("its pages do not add up")
            return _read_sheets(path, database)
    except (sqlite3.Error, ValueError, TypeError) as error:
        raise file_error(path, f"This project is damaged or cut short ({error}).") from error


def project_file_content(tables: Sequence[Sheet], kept: Sequence[Sheet]) -> bytes:
    """Made in memory, since SQLite's own locks fail on many network shares."""
    try:
        with closing(sqlite3.connect(":memory:")) as database:
            database.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
            database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
            grids = [(sheet.name, json.dumps(sheet.rows, ensure_ascii=False)) for sheet in kept]
            for sheet in (*tables, Sheet(_KEPT, [("name", "rows"), *grids])):
                _write_table(database, sheet)
            database.commit()
            return database.serialize()
    except sqlite3.Error as error:
        raise InputError(f"It was not written: {error}.") from error


def refuse_later_format(path: Path) -> None:
    """By the header alone. Such a project is not replaced, and no older backup stands in for it."""
    header = b""
    with suppress(OSError), path.open("rb") as file:
        header = file.read(72)
    if header[68:] == _APPLICATION_ID.to_bytes(4):
        _refuse_later(path, int.from_bytes(header[60:64], signed=True))


def _check_version(path: Path, database: sqlite3.Connection) -> None:
    if database.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise file_error(path, "This is a database, but not a relgui project.")
    _refuse_later(path, database.execute("PRAGMA user_version").fetchone()[0])


def _refuse_later(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise file_error(
            path,
            f"A later relgui saved this project, in format version {version}. "
            f"This one reads up to version {FORMAT_VERSION}; please update it.",
        )


def _read_sheets(path: Path, database: sqlite3.Connection) -> list[Sheet]:
    sheets = []
    listing = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
    for (name,) in database.execute(listing).fetchall():
        cursor = database.execute(f"SELECT * FROM {_quoted(name)}")
        if name == _KEPT:
            sheets += [Sheet(n, json.loads(rows), f"{path}, sheet {n}") for n, rows in cursor]
        else:
            header = [column[0] for column in cursor.description]
            sheets.append(Sheet(name, [header, *cursor], f"{path}, table {name}"))
    return sheets


def _write_table(database: sqlite3.Connection, sheet: Sheet) -> None:
    header = [_quoted(as_text(name)) for name in sheet.rows[0]]
    database.execute(f"CREATE TABLE {_quoted(sheet.name)} ({', '.join(header)})")
    database.executemany(
        f"INSERT INTO {_quoted(sheet.name)} VALUES ({', '.join('?' * len(header))})",
        ([_stored(cell) for cell in row] for row in sheet.rows[1:]),
    )


def _stored(cell: Raw) -> str | float | None:
    return cell if cell is None or isinstance(cell, str | int | float) else as_text(cell)


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
