"""Saving the project. Unsaved work is never dropped, nor another's replaced, without asking."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from relengine import InputError
from relengine.formats.by_suffix import PROJECT_SUFFIX
from relengine.formats.entries_file import entries_path, keep_entries
from relengine.formats.guarded_save import ChangedOnDisk, save_guarded
from relengine.formats.lock import InUse
from relgui.document.document import Document
from relgui.document.file_guard import FileGuard
from relgui.language import path_text
from relgui.runs.waiting import Waiter
from relgui.shell.files.recent import remember
from relgui.widgets.dialogs import ask, choose_target, show_failure
from relgui.widgets.form import finish_typing
from relresources.messages import Message

Then = Callable[[], object]


class ProjectSaving(QObject):
    done = Signal(object)

    def __init__(
        self, window: QWidget, document: Document, file_guard: FileGuard, waiter: Waiter
    ) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._file_guard = file_guard
        self._waiter = waiter

    def after_saving(self, go_on: Then) -> None:
        """Go on once the work is saved, or the user has let it go."""
        finish_typing()
        self.take_in_entries()
        self._waiter.when_done(lambda: self._ask_to_save(go_on))

    def take_in_entries(self) -> None:
        """Unasked and unseen, so only if they are all that the file lacks."""
        document = self._document
        file_guard = self._file_guard

        def write() -> None:
            is_free = not (file_guard.obstacle or file_guard.has_changed or document.is_modified)
            path = document.path_for_entries
            if is_free and path and entries_path(path).exists():
                self._write(path, lambda: None, True, document.opening, is_quiet=True)

        self._waiter.when_done(write)

    def save(self, then: Then = lambda: None) -> None:
        if self._document.path and not self._file_guard.obstacle:
            self._save_to(self._document.path, then)
        else:
            self.save_as(then)

    def save_as(self, then: Then = lambda: None) -> None:
        kinds = {PROJECT_SUFFIX: "relgui project"}
        if path := choose_target(self._window, "Save as", self._document.name, kinds):
            self._save_to(path, then)

    def _ask_to_save(self, go_on: Then) -> None:
        if not self._document.is_modified:
            go_on()
            return
        question = Message("Save the changes to {name}?", name=self._document.name)
        answer = ask(self._window, question, ["Save", "Don't save"])
        if answer == "Save":
            self.save(lambda: self.after_saving(go_on))
        elif answer:
            go_on()

    def _save_to(self, path: Path, then: Then, is_checked: bool = True) -> None:
        if finish_typing():  # In its turn, since a save under way changes what to expect on disk.
            write = partial(self._write, path, then, is_checked, self._document.opening)
            self._waiter.when_done(write)

    def _write(
        self, path: Path, then: Then, is_checked: bool, opening: int, is_quiet: bool = False
    ) -> None:
        document = self._document
        file_guard = self._file_guard
        if document.opening != opening:  # It was closed meanwhile, and asked about then.
            return
        try:
            lock = file_guard.begin_save(path)
        except InUse as error:
            show_failure(
                self._window, Message("{name} could not be written.", name=path.name), error
            )
            return
        base = document.base
        archive = document.archive

        def saved(digest: str) -> None:
            if not is_quiet:
                remember(path)
                self.done.emit(Message("Saved {path}", path=path_text(path)))
            if is_open := document.opening == opening:
                document.mark_saved(base, archive, path, digest)
                with suppress(InputError):  # Those that the file has are passed over anyway.
                    keep_entries(path, document.late_entries)
            file_guard.end_save(lock, is_open)
            if is_open:
                then()

        def failed(error: Exception) -> bool:
            file_guard.end_save(lock, False)
            if is_quiet:  # The entries are safe where they are.
                return True
            if isinstance(error, ChangedOnDisk):
                self._ask_about_change(path, then)
            return isinstance(error, ChangedOnDisk)

        is_own = document.path is not None and lock.is_of(document.path)
        if is_checked and is_own and file_guard.has_unread_entries():
            failed(ChangedOnDisk("It has changed on disk."))
            return
        expected = document.digest if is_checked and is_own else None
        arguments = document.whole, path, expected, is_quiet
        self._waiter.write_next(
            path, save_guarded, *arguments, then=saved, told=failed, is_quiet=is_quiet
        )

    def _ask_about_change(self, path: Path, then: Then) -> None:
        self._file_guard.look()
        answers = elsewhere, anyway = "Save as…", "Overwrite"
        question = Message(
            "{name} has changed on disk since you opened or saved it.\n\nSave your work under "
            "another name, or replace that version with yours?",
            name=path.name,
        )
        answer = ask(self._window, question, answers)
        if answer == elsewhere:
            self.save_as(then)
        elif answer == anyway:
            self._save_to(path, then, is_checked=False)
