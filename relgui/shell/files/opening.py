"""Opening and closing a project: from its file, its backup or its recovery copy."""

from collections.abc import Callable
from os.path import normcase, realpath
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from relengine import InputError, Problem, Project
from relengine.formats.by_suffix import PROJECT_SUFFIX, is_network_file
from relgui.document.autosave import Autosave
from relgui.document.document import Document
from relgui.document.recovery_copies import (
    Abandoned,
    Origin,
    RecoveryCopy,
    abandoned_copies,
    read_copy,
)
from relgui.runs import tasks
from relgui.runs.tasks import Opened
from relgui.runs.waiting import Waiter
from relgui.shell.files.recent import remember
from relgui.shell.files.recovery_dialog import RecoveryDialog
from relgui.shell.files.saving import ProjectSaving
from relgui.widgets.dialogs import ask, run_dialog, show_failure, show_note
from relgui.widgets.form import finish_typing
from relresources import example_folder, examples
from relresources.messages import Message


class Opening(QObject):
    opened = Signal(list)
    """With the reader's warnings."""
    network_opened = Signal()
    example_opened = Signal(str)
    """With the study to show on it, if that is not the usual one."""
    done = Signal(object)

    def __init__(
        self,
        window: QWidget,
        document: Document,
        autosave: Autosave,
        saving: ProjectSaving,
        waiter: Waiter,
    ) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._autosave = autosave
        self._after_saving = saving.after_saving
        self._waiter = waiter

    def start(self, path: Path | None) -> None:
        """What the program does first. Work that is recovered takes the place of `path`."""
        if not self._offer(abandoned_copies(), "Not now") and path:
            self._open_saved(path)

    def new(self) -> None:
        self._after_saving(lambda: self._take(Project(), [], Origin("Untitled")))

    def open(self, path: Path) -> None:
        copies = [copy for copy in abandoned_copies() if _is_same(copy.origin.path, path)]
        if not self._offer(copies, "Open as last saved"):
            self._open_saved(path)

    def open_example(self, name: str, study: str = "") -> None:
        def take(read: Opened) -> None:
            self._take(read.project, read.warnings, Origin(name))
            if shown := study or examples()[name].study:
                self.example_opened.emit(shown)

        self._waiter.read(
            name,
            tasks.open_project,
            example_folder(name),
            then=lambda read: self._after_saving(lambda: take(read)),
        )

    def reload(self) -> None:
        finish_typing()
        document = self._document
        question = Message("Reload {name}, and lose your unsaved changes?", name=document.name)
        path = document.path
        if path and (not document.is_modified or ask(self._window, question, ["Reload"])):
            self._read_again(path)

    def recover(self) -> None:
        if copies := abandoned_copies():
            self._offer(copies, "Not now")
        else:
            show_note(self._window, "There is no unsaved work to recover.")

    def close(self, then: Callable[[], None]) -> None:
        def let_go() -> None:
            self._document.open(Project(), "Untitled")
            then()

        self._after_saving(let_go)

    def _open_saved(self, path: Path) -> None:
        if _is_same(self._document.path, path):  # Saving would change what is read.
            self._after_saving(lambda: self._read_again(path))
        else:
            self._read(path, lambda read: self._after_saving(lambda: self._take_file(path, read)))

    def _read_again(self, path: Path) -> None:
        given_up = self._document.base

        def take(read: Opened) -> None:
            if self._document.base is given_up:
                self._take_file(path, read)
            else:
                self._open_saved(path)

        self._read(path, take)

    def _read(self, path: Path, then: Callable[[Opened], None]) -> None:
        def take(read: Opened) -> None:
            question = Message(
                "{name} could not be read.\n\n{fault}\n\nThere is a backup, saved at "
                "{backup_time}. It opens as a copy, and the file stays as it is.",
                name=path.name,
                fault=read.fault,
                backup_time=read.backup_time,
            )
            if not read.fault or ask(self._window, question, ["Open the backup"]):
                then(read)

        self._waiter.read(path.name, tasks.open_project, path, then=take)

    def _take_file(self, path: Path, read: Opened) -> None:
        """Only a project is saved back in place: a workbook may hold formats that we would lose."""
        is_own = path.suffix.lower() == PROJECT_SUFFIX and not read.fault
        if path.exists():
            remember(path)
        origin = Origin(path.stem, path.absolute() if is_own else None, read.digest)
        self._take(read.project, read.warnings, origin)
        if read.fault:
            self._document.mark_unsaved(read.digest)
            self.done.emit("This is the backup. Save it to keep it as the project.")
        if is_network_file(path):
            self.network_opened.emit()

    def _take(self, project: Project, warnings: list[Problem], origin: Origin) -> None:
        self._document.open(project, *origin)
        self.opened.emit(warnings)

    def _offer(self, copies: list[Abandoned], declining: str) -> bool:
        """Whether the user chose to recover one."""
        if not copies:
            return False
        dialog = RecoveryDialog(self._window, copies, declining)
        if is_accepted := run_dialog(dialog):
            self._recover(dialog.chosen)
        return is_accepted

    def _recover(self, abandoned: Abandoned) -> None:
        def take(project: Project, warnings: list[Problem], origin: Origin) -> None:
            try:
                copy = RecoveryCopy(abandoned.folder)
            except InputError as error:  # Another window has recovered it meanwhile.
                show_failure(self._window, "The work was not recovered.", error)
                return
            self._take(project, warnings, origin)
            self._document.mark_unsaved(origin.digest)
            self._autosave.take_over(copy)
            self.done.emit("Your work is recovered. Save it to keep it.")

        self._waiter.read(
            abandoned.origin.name,
            read_copy,
            abandoned,
            then=lambda read: self._after_saving(lambda: take(*read)),
        )


def _is_same(one: Path | None, other: Path) -> bool:
    return one is not None and normcase(realpath(one)) == normcase(realpath(other))
