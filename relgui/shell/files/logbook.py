"""Entries go to disk as they are made, and a second desk follows them."""

from functools import partial

from PySide6.QtCore import QObject, QTimer

from relengine import InputError
from relengine.formats.entries_file import append_entry
from relengine.model.record_changes import RecordEdit
from relgui.document.autosave import Autosave
from relgui.document.document import Document
from relgui.document.file_guard import FileGuard
from relgui.runs import tasks
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.shell.files.saving import ProjectSaving
from relgui.widgets.wording import error_line
from relresources.messages import Message


class Logbook(QObject):
    save_after_ms = 3000
    """From the last entry until the project's file takes them in, if nothing else is unsaved."""

    def __init__(
        self,
        document: Document,
        file_guard: FileGuard,
        autosave: Autosave,
        saving: ProjectSaving,
        jobs: Jobs,
    ) -> None:
        super().__init__(document)
        self._document = document
        self._file_guard = file_guard
        self._autosave = autosave
        self._reading = JobSlot(jobs)
        self._followed: object = None
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(saving.take_in_entries)
        document.write_entry = self._write
        document.replaced.connect(self._forget)
        file_guard.changed.connect(self._follow)

    def shut_down(self) -> None:
        self._timer.stop()

    def _write(self, entry: RecordEdit) -> bool:
        path = self._document.path_for_entries
        is_own = path is not None and not (self._file_guard.obstacle or self._file_guard.is_missing)
        try:
            if target := path if is_own else self._autosave.work_file():
                append_entry(target, entry)
        except InputError as error:
            self._document.refused.emit(
                Message("The entry is not on disk. Save the project. {why}", why=error_line(error))
            )
            return False
        if is_own:
            self._timer.start(self.save_after_ms)
        return is_own

    def _forget(self) -> None:
        self._followed = None
        self._reading.drop()
        self._timer.stop()

    def _follow(self) -> None:
        file_guard = self._file_guard
        document = self._document
        if not file_guard.obstacle:
            if file_guard.has_entries and not self._timer.isActive():  # As a kill leaves them.
                self._timer.start(self.save_after_ms)
            return
        is_news = file_guard.last_seen != self._followed and (
            file_guard.has_changed or file_guard.has_entries
        )
        can_follow = not (document.is_modified or file_guard.is_missing or self._reading.is_busy)
        if document.path and is_news and can_follow:
            self._followed = file_guard.last_seen
            then = partial(self._take, document.base)
            self._reading.start(tasks.open_project, (document.path,), then)

    def _take(self, before: object, job: Job) -> None:
        document = self._document
        is_untouched = document.base is before and not document.is_modified
        if job.error is None and not job.value.fault and is_untouched and self._file_guard.obstacle:
            document.follow(job.value.project, job.value.digest)
        self._file_guard.changed.emit()
