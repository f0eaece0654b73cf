"""The open project's file: its lock, and whether it is still the file that was opened."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from relengine import InputError
from relengine.formats.entries_file import entries_content, entries_path, with_entries
from relengine.formats.guarded_save import MISSING, digest_of
from relengine.formats.lock import InUse, Lock
from relgui.document.document import Document
from relgui.runs.latest import Latest


class _FileState(NamedTuple):
    mark: object
    """Tells, with no reading, that the file is as it was."""
    digest: str
    entries: object = None
    """The same mark, of the file of entries beside it."""


class FileGuard(QObject):
    changed = Signal()

    look_every_ms = 2000
    """Shares send no word of changes, so the file is looked at, off the window's thread."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self.obstacle = ""
        """Why the project is read-only, if it is."""
        self._lock: Lock | None = None
        self._seen: _FileState | None = None
        self._is_saving = False
        self._round = 0
        """Counts openings and saves: a look that began before one is out of date."""
        self._looking = Latest(self, delay_ms=0)
        self._looking.ready.connect(self._take_state)
        self._timer = QTimer(self, interval=self.look_every_ms)
        self._timer.timeout.connect(self.look)
        document.replaced.connect(self.claim)

    @property
    def has_changed(self) -> bool:
        return self._seen is not None and self._seen.digest != self._document.digest

    @property
    def last_seen(self) -> object:
        """Changes whenever the file does, or an entry is made in it. None before the first look."""
        return self._seen

    @property
    def has_entries(self) -> bool:
        """Whether entries lay beside the file at the last look."""
        return self._seen is not None and self._seen.entries is not None

    @property
    def is_missing(self) -> bool:
        return self._seen is not None and self._seen.digest == MISSING

    def has_unread_entries(self) -> bool:
        """Those that another desk left beside the file. A save from here would remove them."""
        if path := self._document.path:
            whole = self._document.whole
            with suppress(InputError):
                return with_entries(whole, entries_content(path), path)[0] is not whole
        return False

    def claim(self) -> None:
        """Take the lock of the document's file, or note why not."""
        path = self._document.path
        lock = None
        self.obstacle = ""
        if path and any(_is_read_only(each) for each in (path, path.parent)):
            self.obstacle = "This file or its folder is read-only."
        elif path:
            try:
                lock = self._lock_of(path)
            except InUse as error:
                self.obstacle = error.problems[0].message
        self._hold(lock)

    def begin_save(self, path: Path) -> Lock:
        """Raises `InUse`. The lock goes back to `end_save`."""
        lock = self._lock_of(path)
        self._is_saving = True
        self._round += 1
        return lock

    def end_save(self, lock: Lock, is_now_open: bool) -> None:
        self._is_saving = False
        if is_now_open:
            self.obstacle = ""
            self._hold(lock)
        elif lock is not self._lock:
            lock.release()

    def overrule_change(self) -> None:
        """The next save may replace the file as it is now."""
        if self._seen:
            self._document.mark_unsaved(self._seen.digest)
            self.changed.emit()

    def look(self) -> None:
        if (path := self._document.path) and self._looking.is_settled and not self._is_saving:
            self._looking.request(partial(_sighting, path, self._seen, self._round))

    def shut_down(self) -> None:
        self._timer.stop()
        self._looking.shut_down()
        if self._lock:
            self._lock.release()

    def _lock_of(self, path: Path) -> Lock:
        return self._lock if self._lock and self._lock.is_of(path) else Lock(path)

    def _hold(self, lock: Lock | None) -> None:
        if self._lock and self._lock is not lock:
            self._lock.release()
        self._lock = lock
        self._seen = None
        self._round += 1
        self._timer.start()
        self.changed.emit()

    def _take_state(self, found: tuple[int, _FileState | None]) -> None:
        if found[0] == self._round and found[1] != self._seen:
            self._seen = found[1]
            if self.is_missing:  # This window now holds all that there is of it.
                self._document.mark_unsaved(self._document.digest)
            self.changed.emit()


def _is_read_only(path: Path) -> bool:
    return os.access(path, os.F_OK) and not os.access(path, os.W_OK)


def _sighting(path: Path, last: _FileState | None, began: int) -> tuple[int, _FileState | None]:
    with suppress(OSError):  # A file that cannot be read just now is no news.
        entries = _mark(entries_path(path))
        if (mark := _mark(path)) is None:
            return began, _FileState(None, MISSING)
        digest = last.digest if last and mark == last.mark else digest_of(path)
        return began, _FileState(mark, digest, entries)
    return began, last


def _mark(path: Path) -> object:
    try:
        status = path.stat()
    except FileNotFoundError:
        return None
    return status.st_size, status.st_mtime_ns, status.st_ino
