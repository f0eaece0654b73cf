"""One writer to a project at a time.

The lock is the system's own, on a small file beside the project. It ends with its process, so a
file that a crash or a power cut left behind blocks nobody.
"""

import getpass
import os
import platform
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from relengine.formats.safely import remove_drafts
from relengine.problems import InputError, Problem
from relresources.messages import Message

LOCK_SUFFIX = ".lock"
_LONGEST_NAME = 200
_MOST_TRIES = 20
_UNSTEADY = "This drive cannot hold the project's lock. Save the project on another drive."


class InUse(InputError):
    """Another window, or another command, holds the lock; or the drive cannot tell who does."""


class Lock:
    """Raises `InUse`. Where no lock can be made, as in a read-only folder, it holds nothing."""

    def __init__(self, path: Path) -> None:
        self.path = Path(os.path.realpath(path))
        self._file = Path(f"{self.path}{LOCK_SUFFIX}")
        self._handle: int | None = None
        with suppress(OSError):
            self._take()
            remove_drafts(self.path)  # Nobody else is writing it, so they are of killed saves.

    def is_of(self, path: Path) -> bool:
        return self.path == Path(os.path.realpath(path))

    def release(self) -> None:
        handle = self._handle
        self._handle = None
        if handle is None:
            return
        # Windows removes no file that is open. Elsewhere it must go while it is still ours.
        if sys.platform != "win32":
            with suppress(OSError):
                self._file.unlink()
        with suppress(OSError):
            os.close(handle)
            if sys.platform == "win32":
                self._file.unlink()

    def _take(self) -> None:
        for _ in range(_MOST_TRIES):
            handle = _opened(self._file)
            try:
                if not _try_lock(handle):
                    raise InUse(Problem(_who_has_it(handle), file=str(self.path)))
                # Its last holder may have removed the file between our opening and locking it.
                with suppress(FileNotFoundError):
                    if os.path.samestat(os.fstat(handle), self._file.stat()):
                        self._handle = handle
                        break
            finally:
                if self._handle is None:
                    os.close(handle)
        else:  # Some network drives give a file another id each time that they are asked.
            raise InUse(Problem(_UNSTEADY, file=str(self.path)))
        with suppress(OSError, KeyError, ImportError):  # The name is only a courtesy.
            os.ftruncate(handle, 0)
            os.write(handle, f"{getpass.getuser()}@{platform.node()}".encode())


@contextmanager
def locked(path: Path) -> Iterator[None]:
    lock = Lock(path)
    try:
        yield
    finally:
        lock.release()


def _opened(file: Path) -> int:
    try:
        return os.open(file, os.O_RDWR | os.O_CREAT, 0o666)
    except PermissionError:  # Another user's, which can still be locked.
        return os.open(file, os.O_RDONLY)


if sys.platform == "win32":
    import msvcrt

    def _try_lock(handle: int) -> bool:
        """Raises `OSError` where there are no locks."""
        try:
            _lock_byte(handle, _LONGEST_NAME)  # Past the name, which others may read.
        except OSError:  # Its number does not tell why. A byte that nobody else wants does.
            _lock_byte(handle, _LONGEST_NAME + os.getpid())
            return False
        return True

    def _lock_byte(handle: int, position: int) -> None:
        os.lseek(handle, position, os.SEEK_SET)
        msvcrt.locking(handle, msvcrt.LK_NBLCK, 1)
        os.lseek(handle, 0, os.SEEK_SET)

else:
    import fcntl

    def _try_lock(handle: int) -> bool:
        """Raises `OSError` where there are no locks."""
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            return False
        return True


def _who_has_it(handle: int) -> str:
    holder = ""
    with suppress(OSError):
        holder = os.read(handle, _LONGEST_NAME).decode(errors="replace")
    if holder and holder.isprintable():
        return Message("This project is open in another window ({holder}).", holder=holder)
    return "This project is open in another window."
