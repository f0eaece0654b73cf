"""The entries that were made since a project was saved, in a small file beside it.

Saving a large project takes seconds, and an entry must be on disk at once. So each is added here as
a line of JSON, and whoever reads the project takes in those that its journal lacks.
"""

import json
import os
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from relengine.formats.safely import NOT_WRITTEN, explained, flush, write_whole
from relengine.model.columns import cell_text
from relengine.model.project import Project
from relengine.model.record_changes import (
    RECORDS,
    RecordChange,
    RecordEdit,
    with_change,
    with_record_ids,
)
from relengine.model.shift_log import JournalLine
from relengine.model.tables import with_cells
from relengine.problems import Problem

_DAMAGED = "This entry is damaged or was cut short, and is left out."


def entries_path(project_path: Path) -> Path:
    return Path(f"{os.path.realpath(project_path)}.entries")


def append_entry(project_path: Path, entry: RecordEdit) -> None:
    """It has reached the disk when this returns."""
    path = entries_path(project_path)
    with explained(path, NOT_WRITTEN):
        is_new = not path.exists()
        with path.open("ab") as file:
            file.write(_line_of(entry))
        flush(path)
    if is_new:
        with suppress(OSError):  # It is as private as its project, and its name must last too.
            shutil.copymode(project_path, path)
            flush(path.parent)


def keep_entries(project_path: Path, entries: Sequence[RecordEdit] = ()) -> None:
    """After a save: only these, which came too late for it."""
    path = entries_path(project_path)
    if entries:
        write_whole(path, b"".join(map(_line_of, entries)))
    else:
        with explained(path, NOT_WRITTEN):
            path.unlink(missing_ok=True)


def entries_content(project_path: Path) -> bytes:
    """To be read before the project, which a save in between then only makes more complete."""
    path = entries_path(project_path)
    with explained(path), suppress(FileNotFoundError):
        return path.read_bytes() if path.is_file() else b""
    return b""


def with_entries(project: Project, content: bytes, path: Path) -> tuple[Project, list[Problem]]:
    warnings = []
    known = set(project[JournalLine].array("edit").tolist()) if content else set()
    for number, line in enumerate(filter(None, content.split(b"\n")), 1):
        try:
            entry = _entry_of(line)
            if entry.edit not in known:
                project = _with_entry(project, entry)
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError):
            place = str(entries_path(path))
            warnings.append(Problem(_DAMAGED, "warning", file=place, file_row=number))
    return project, warnings


def _with_entry(project: Project, entry: RecordEdit) -> Project:
    project = with_record_ids(project)
    for change in entry.changes:
        project = with_change(project, change)
    return project.with_tables(project[JournalLine].adding(entry.lines))


def _line_of(entry: RecordEdit) -> bytes:
    """It begins with the line break, so that one cut short by a kill spoils no later one."""
    names = JournalLine.spec.by_name
    lines = [{name: cell_text(line.cell(name)) for name in names} for line in entry.lines]
    return b"\n" + json.dumps({"changes": entry.changes, "journal": lines}).encode()


def _entry_of(line: bytes) -> RecordEdit:
    held = json.loads(line)
    json.dumps(held, ensure_ascii=False).encode()  # Half a surrogate pair could never be saved.
    changes = [RecordChange(*change) for change in held["changes"]]
    if any(change.table not in (*RECORDS, "project") for change in changes):
        raise ValueError
    columns = JournalLine.spec.columns
    rows = ({c.name: c.parse(cells.get(c.name)) for c in columns} for cells in held["journal"])
    return RecordEdit(changes, [with_cells(JournalLine(), cells) for cells in rows])
