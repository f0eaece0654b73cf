"""Keeps a recovery copy of the open project for as long as it differs from what is saved."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from relengine import InputError
from relengine.progress import SILENT
from relgui.document.document import Document
from relgui.document.recovery_copies import Origin, RecoveryCopy, write_copy
from relgui.runs.jobs import Job, Jobs
from relgui.widgets.wording import error_line

_RETRY_MS = 20_000


class Autosave(QObject):
    changed = Signal()
    """The `failure`."""

    delay_ms = 1000
    """From the first edit that the copy lacks. Further edits do not put it off."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document = document
        self._jobs = jobs
        self.failure = ""
        """Why the last copy could not be written."""
        self._copy: RecoveryCopy | None = None
        self._being_written: RecoveryCopy | None = None
        self._held: tuple[object, ...] = ()
        self._is_wanted = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._write)
        document.replaced.connect(self._discard)
        for signal in (document.changed, document.archived, document.saved, document.replaced):
            signal.connect(self._follow)

    @property
    def is_settled(self) -> bool:
        return not self._timer.isActive() and self._being_written is None

    def take_over(self, copy: RecoveryCopy) -> None:
        """The copy that the open project was recovered from stays until that is saved."""
        self._discard()
        self._copy = copy
        self._follow()

    def prepare(self) -> None:
        """An entry is about to be made that no file takes, so it needs a copy to go with."""
        self._is_wanted = True
        if self._copy is None and self._being_written is None:
            self._timer.stop()
            self._write()

    def work_file(self) -> Path | None:
        """The copy, if there is one. Once prepared for, there is: it is written now if need be."""
        if self._is_wanted and not (self._copy and self._copy.work.exists()):
            self._copy = self._copy or RecoveryCopy()
            write_copy(SILENT, self._document.whole, self._origin(), self._copy.folder)
        return self._copy.work if self._copy and self._copy.work.exists() else None

    def shut_down(self) -> None:
        """Once the work is saved or given up, and the workers have ended."""
        if self._being_written:
            self._being_written.discard()
        self._discard()

    def _origin(self) -> Origin:
        return Origin(self._document.name, self._document.path, self._document.digest)

    def _follow(self) -> None:
        document = self._document
        if not (document.differs_from_saved or (self._is_wanted and not document.path_for_entries)):
            self._discard()
        elif self.is_settled and not (
            self._held
            and self._held[0] is document.base
            and self._held[1] is document.archive
            and self._held[2] == self._origin()
        ):
            self._timer.start(self.delay_ms)

    def _write(self) -> None:
        document = self._document
        try:
            self._being_written = self._copy = copy = self._copy or RecoveryCopy()
        except InputError as error:
            self._note(error)
            return
        self._held = document.base, document.archive, self._origin()
        arguments = document.whole, self._origin(), copy.folder
        self._jobs.start(write_copy, arguments, partial(self._written, copy))

    def _written(self, copy: RecoveryCopy, job: Job) -> None:
        self._being_written = None
        if copy is self._copy:
            self._note(job.error)
        else:  # It was saved or closed meanwhile.
            copy.discard()
        self._follow()

    def _note(self, error: Exception | None) -> None:
        if error:
            self._held = ()
            self._timer.start(_RETRY_MS)
        failure = error_line(error) if error else ""
        if failure != self.failure:
            self.failure = failure
            self.changed.emit()

    def _discard(self) -> None:
        copy = self._copy
        self._copy = None
        self._held = ()
        self._is_wanted = False
        self._timer.stop()
        self._note(None)
        if copy and copy is not self._being_written:
            copy.discard()
