"""Writing whole or not at all, and plain words for what the system refuses."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from relengine.problems import InputError, Problem

_CAUSES = {
    errno.ENOENT: "There is no such file or folder.",
    errno.EACCES: "Access was denied. It may be read-only, or open in another program.",
    errno.ENOSPC: "The disk is full.",
    errno.EISDIR: "This is a folder, not a file.",
}


def file_error(path: Path, message: str) -> InputError:
    return InputError(Problem(message, file=str(path)))


@contextmanager
def explained(path: Path, prefix: str = "") -> Iterator[None]:
    """Turn the system's errors into messages that name `path`."""
    try:
        yield
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0) or f"{error.strerror or error}."
        raise file_error(path, prefix + cause) from error


@contextmanager
def written_whole(path: Path) -> Iterator[Path]:
    """Yield a draft beside `path`, and swap it in only when the block ends well."""
    with explained(path, "It was not written. "):
        target = path.resolve()  # Writing through a link must not replace the link.
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        draft = target.with_name(f"~{secrets.token_hex(4)}{target.suffix}")
        draft.touch(exist_ok=False)
        try:
            yield draft
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
