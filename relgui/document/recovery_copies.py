"""Unsaved work on disk: a folder for each window that has any, with a lock while it lives."""

import json
import secrets
import shutil
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from relengine import Problem, Progress, Project
from relengine.autolayout import with_drawing
from relengine.formats.by_suffix import project_content, read_project
from relengine.formats.entries_file import entries_content, with_entries
from relengine.formats.guarded_save import digest_of
from relengine.formats.lock import LOCK_SUFFIX, InUse, Lock, locked
from relengine.formats.safely import NOT_WRITTEN, explained, flush, write_whole
from relgui.places import state_folder

_WORK = "work.relgui"
_ORIGIN = "origin.json"


class Origin(NamedTuple):
    """The project that the work was done on."""

    name: str
    path: Path | None = None
    digest: str = ""


class Abandoned(NamedTuple):
    """The copy of a window that ended without saving or discarding it."""

    folder: Path
    origin: Origin
    made: datetime


class RecoveryCopy:
    """A new one, or one taken over. Raises `InUse` if its window is alive."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or _all_copies() / secrets.token_hex(8)
        with explained(self.folder.parent, NOT_WRITTEN):
            self.folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._lock = Lock(self.folder)

    @property
    def work(self) -> Path:
        return self.folder / _WORK

    def discard(self) -> None:
        shutil.rmtree(self.folder, ignore_errors=True)
        self._lock.release()


def abandoned_copies() -> list[Abandoned]:
    """The latest first. What a kill left that holds no work is removed."""
    found = []
    for name in {path.name.removesuffix(LOCK_SUFFIX) for path in _all_copies().glob("*")}:
        folder = _all_copies() / name
        with suppress(InUse, OSError), locked(folder):
            if (folder / _WORK).exists():
                made = datetime.fromtimestamp((folder / _WORK).stat().st_mtime)
                found.append(Abandoned(folder, _origin_in(folder), made))
            else:
                shutil.rmtree(folder)
    return sorted(found, key=lambda copy: copy.made, reverse=True)


def write_copy(_: Progress, project: Project, origin: Origin, folder: Path) -> None:
    with explained(folder, NOT_WRITTEN):
        folder.mkdir(parents=True, exist_ok=True)
    with suppress(OSError):
        flush(folder.parent)
    # The work first: with an older origin it only draws a needless notice of a change on disk.
    write_whole(folder / _WORK, project_content(project))
    write_whole(folder / _ORIGIN, json.dumps(origin._asdict(), default=str).encode())


def read_copy(_: Progress, copy: Abandoned) -> tuple[Project, list[Problem], Origin]:
    reading = read_project(copy.folder / _WORK)
    origin = copy.origin
    with suppress(OSError):  # The window may have ended between a save and the copy's removal.
        if origin.path and (digest := digest_of(origin.path)) == digest_of(copy.folder / _WORK):
            origin = origin._replace(digest=digest)
    project = reading.sound_project()
    if origin.path:  # The copy is a moment older than the last entry.
        project = with_entries(project, entries_content(origin.path), origin.path)[0]
    return with_drawing(project), reading.faults, origin


def _all_copies() -> Path:
    return state_folder() / "recovery"


def _origin_in(folder: Path) -> Origin:
    with suppress(OSError, ValueError, TypeError, KeyError):
        held = json.loads((folder / _ORIGIN).read_bytes())
        return Origin(str(held["name"]), held["path"] and Path(held["path"]), str(held["digest"]))
    return Origin("Untitled")
