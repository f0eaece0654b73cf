"""Writing whole or not at all, and plain words for what the system refuses."""

import errno
import os
import secrets
import shutil
import sys
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from relengine.problems import InputError, Problem
from relresources.messages import joined

NOT_WRITTEN = "It was not written. "
_CAUSES = {
    errno.ENOENT: "There is no such file or folder.",
    errno.EACCES: "Access was denied. It may be read-only, or open in another program.",
    errno.EROFS: "The disk is read-only.",
    errno.ENOSPC: "The disk is full.",
    errno.EDQUOT: "The disk is full.",
    errno.ENOTDIR: "A part of its path is a file, not a folder.",
    errno.EISDIR: "This is a folder, not a file.",
}
_DRAFT = "~relgui-"
_ABANDONED_S = 24 * 3600
_PAUSES_S = (0.02, 0.05, 0.1, 0.2, 0.4, 0.8, 1.5)


def file_error(path: Path, message: str) -> InputError:
    return InputError(Problem(message, file=str(path)))


@contextmanager
def explained(path: Path, prefix: str = "") -> Iterator[None]:
    """Turn the system's errors into messages that name `path`."""
    try:
        yield
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0) or f"{error.strerror or error}."
        raise file_error(path, joined([prefix.strip(), cause])) from error


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """Yield a draft beside `path`, and swap it in only when the block ends well."""
    with explained(path, NOT_WRITTEN):
        target = writable_target(path)
        with draft_of(target) as draft:
            yield draft
            swap_in(draft, target)


def write_whole(path: Path, content: bytes) -> None:
    with written_whole(path) as draft:
        draft.write_bytes(content)


def check_writable(path: Path) -> None:
    """Before long work whose result goes to this file."""
    with explained(path, NOT_WRITTEN):
        if path.is_dir():
            raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
        with draft_of(writable_target(path)):
            pass


def writable_target(path: Path) -> Path:
    target = Path(os.path.realpath(path))  # Writing through a link must not replace the link.
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "read-only")
    return target


@contextmanager
def draft_of(target: Path) -> Iterator[Path]:
    """An empty file beside `target`, which is gone when the block ends."""
    _remove_abandoned_drafts(target.parent)
    draft = target.with_name(f"{_draft_prefix(target)}{secrets.token_hex(4)}{target.suffix}")
    draft.touch(exist_ok=False)
    try:
        yield draft
    finally:
        with suppress(OSError):
            draft.unlink()


def swap_in(draft: Path, target: Path) -> None:
    """In one step, and so that a power cut leaves the old file or the new."""
    flush(draft)
    with suppress(OSError):  # There may be no old file, and a share may keep no modes.
        if target.is_file():
            shutil.copymode(target, draft)
    move(draft, target)
    with suppress(OSError):  # Windows cannot flush a folder; there the file carries its name.
        flush(target if sys.platform == "win32" else target.parent)


def move(source: Path, target: Path) -> None:
    """Windows refuses while a virus scanner, an indexer or a reader has either file open."""
    for pause_s in _PAUSES_S:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause_s)
    source.replace(target)


def flush(path: Path) -> None:
    handle = os.open(path, os.O_RDWR if sys.platform == "win32" else os.O_RDONLY)
    try:
        os.fsync(handle)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP):  # Some shares cannot.
            raise
    finally:
        os.close(handle)


def remove_drafts(target: Path) -> None:
    """What killed saves of this file left. Only for one who holds its lock."""
    for draft in target.parent.glob(f"{_draft_prefix(target)}*"):
        with suppress(OSError):
            draft.unlink()


def _remove_abandoned_drafts(folder: Path) -> None:
    for draft in folder.glob(f"{_DRAFT}????????-????????*"):
        with suppress(OSError):
            status = draft.stat()
            if time.time() - max(status.st_mtime, status.st_ctime) > _ABANDONED_S:
                draft.unlink()


def _draft_prefix(target: Path) -> str:
    """Not the name itself, which may be as long as a name can be."""
    return f"{_DRAFT}{zlib.crc32(os.fsencode(target.name)):08x}-"
