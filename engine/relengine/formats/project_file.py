"""The `.relgui` project: an SQLite database with one SQL table for each of our tables."""

import json
import sqlite3
from collections.abc import Sequence
from contextlib import closing, suppress
from itertools import chain
from pathlib import Path

from relengine.formats.migration import with_own_names
from relengine.formats.safely import file_error
from relengine.formats.sheet import Sheet
from relengine.formats.signatures import SQLITE, content_of
from relengine.model.text import Raw, as_text
from relengine.problems import InputError
from relresources.messages import Message

FORMAT_VERSION = 2
_APPLICATION_ID = 0x52454C47  # "RELG"
_KEPT = "kept_sheets"


def read_project_file(path: Path) -> list[Sheet]:
    if not (content := content_of(path, SQLITE)).startswith(SQLITE):
        raise file_error(path, "This is not a relgui project.")
    try:
        # A copy in memory: reading takes no lock, and cannot change the file.
        with closing(sqlite3.connect(":memory:")) as database:
            database.deserialize(content)
            _check_version(path, database)
            if database.execute("PRAGMA quick_check").fetchone()[0] != "ok":
                raise sqlite3.DatabaseError("its pages do not add up")
            return _read_sheets(path, database)
    except (sqlite3.Error, ValueError, TypeError, RecursionError) as error:
        raise file_error(
            path, Message("This project is damaged or cut short ({error}).", error=error)
        ) from error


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
        raise InputError(Message("It was not written: {error}.", error=error)) from error


def refuse_later_format(path: Path) -> None:
    """Such a project is not replaced, and no older backup stands in for it."""
    _refuse_later(path, _version_in_header(path))


def is_of_earlier_format(path: Path) -> bool:
    return _version_in_header(path) < FORMAT_VERSION


def _version_in_header(path: Path) -> int:
    """Today's, for what is no project."""
    header = b""
    with suppress(OSError), path.open("rb") as file:
        header = file.read(72)
    if is_project_header(header):
        return int.from_bytes(header[60:64], signed=True)
    return FORMAT_VERSION


def is_project_header(content: bytes) -> bool:
    return content[68:72] == _APPLICATION_ID.to_bytes(4)


def _check_version(path: Path, database: sqlite3.Connection) -> None:
    if database.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise file_error(path, "This is a database, but not a relgui project.")
    _refuse_later(path, _version_of(database))


def _version_of(database: sqlite3.Connection) -> int:
    return int(database.execute("PRAGMA user_version").fetchone()[0])


def _refuse_later(path: Path, version: int) -> None:
    if version > FORMAT_VERSION:
        raise file_error(
            path,
            Message(
                "A later relgui saved this project, in format version {version}. This one reads up "
                "to version {format_version}; please update it.",
                version=version,
                format_version=FORMAT_VERSION,
            ),
        )


def _read_sheets(path: Path, database: sqlite3.Connection) -> list[Sheet]:
    sheets = []
    kept = []
    listing = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
    for (name,) in database.execute(listing).fetchall():
        cursor = database.execute(f"SELECT * FROM {_quoted(name)}")
        if name == _KEPT:
            kept += [_kept_sheet(path, *row) for row in cursor]
        else:
            header = [column[0] for column in cursor.description]
            rows = cursor.fetchall()
            if bytes in map(type, chain([name], chain.from_iterable(rows))):
                raise ValueError("a cell holds neither text nor a number")
            sheets.append(
                Sheet(name, [header, *rows], Message("{path}, table {name}", path=path, name=name))
            )
    if _version_of(database) == 1:
        return with_own_names(sheets, kept)
    return [*sheets, *kept]


def _kept_sheet(path: Path, name: object, text: str) -> Sheet:
    rows = json.loads(text)
    is_grid = isinstance(rows, list) and all(isinstance(row, list) for row in rows)
    if not (isinstance(name, str) and is_grid) or {list, dict} & set(map(type, chain(*rows))):
        raise ValueError("a sheet of your own is unreadable")
    json.dumps(rows, ensure_ascii=False).encode()  # Half a surrogate pair could never be saved.
    return Sheet(name, rows, Message("{path}, sheet {name}", path=path, name=name))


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
