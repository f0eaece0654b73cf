"""Saving a project that has been open for a while: nobody's change is lost, and a backup stays."""

import hashlib
import os
import shutil
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from relengine.formats.by_suffix import FileReading, project_content, project_of_sheets
from relengine.formats.entries_file import entries_content, with_entries
from relengine.formats.project_file import read_project_file, refuse_later_format
from relengine.formats.safely import (
    NOT_WRITTEN,
    draft_of,
    explained,
    remove_drafts,
    swap_in,
    writable_target,
    write_whole,
)
from relengine.model.project import Project
from relengine.problems import InputError, Problem

MISSING = ""
"""The digest of a file that is not there."""


class ChangedOnDisk(InputError):
    """The file is not the one that was opened or last saved."""


def digest_of(path: Path) -> str:
    """By content: a share or a memory stick keeps a file's time too coarsely to go by."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except FileNotFoundError:
        return MISSING


def backup_of(path: Path, is_unasked: bool = False) -> Path:
    """The saves that take entries in have their own, or they would soon push the user's out."""
    return Path(os.path.realpath(path) + (".auto.bak" if is_unasked else ".bak"))


def latest_backup(path: Path) -> Path:
    backups = filter(Path.exists, (backup_of(path), backup_of(path, is_unasked=True)))
    return max(backups, key=os.path.getmtime, default=backup_of(path))


def read_backup(path: Path) -> FileReading:
    """With the entries beside the project, which saving it in that one's place would remove."""
    reading = project_of_sheets(read_project_file(latest_backup(path)))
    project, lost = with_entries(reading.project, entries_content(path), path)
    return replace(reading, project=project, faults=[*reading.faults, *lost])


def save_guarded(
    project: Project, path: Path, expected: str | None, is_unasked: bool = False
) -> str:
    """Gives the new file's digest. The caller holds the lock.

    `expected` is the digest of the file as the caller knows it, or None to replace whatever is
    there. What is replaced becomes the backup, unless it would not open.
    """
    content = project_content(project)
    with explained(path, NOT_WRITTEN):
        target = writable_target(path)
        backup = backup_of(path, is_unasked)
        refuse_later_format(path)
        remove_drafts(target)
        with draft_of(target) as draft, draft_of(target) as outgoing:
            draft.write_bytes(content)
            found = digest_of(target)
            if expected is not None and found not in (expected, MISSING):
                raise ChangedOnDisk(Problem("It has changed on disk.", file=str(path)))
            is_kept = found != MISSING and (found == expected or _opens(target))
            is_kept = is_kept and _duplicate(target, outgoing)
            swap_in(draft, target)
            with suppress(OSError, InputError):  # The save stands, even with no room for a backup.
                if is_kept:
                    swap_in(outgoing, backup)
                elif not backup.exists():
                    write_whole(backup, content)
                shutil.copymode(target, backup)
    return hashlib.sha256(content).hexdigest()


def _opens(path: Path) -> bool:
    try:
        project_of_sheets(read_project_file(path)).sound_project()
    except InputError:
        return False
    return True


def _duplicate(source: Path, duplicate: Path) -> bool:
    """A second name for the same data takes no room, and that data has long been on the disk."""
    with suppress(OSError):
        duplicate.unlink()
        duplicate.hardlink_to(source)
        return True
    with suppress(OSError):
        shutil.copyfile(source, duplicate)
        return True
    return False
