"""The open project. Every panel reads it, and every edit goes through it as one undo step."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from relengine import InputError, Project
from relengine.model.project import Archive
from relengine.model.stations import OVERVIEW, mark_of, sheets_of
from relengine.model.symbols import StationBox
from relgui.widgets.wording import error_text


class Document(QObject):
    changed = Signal()
    replaced = Signal()
    """Another project was opened."""
    saved = Signal()
    archived = Signal()
    selection_changed = Signal()
    sheet_changed = Signal()
    refused = Signal(str)
    """An edit was not made; this is why."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = self._on_disk = Project()
        self.archive = Archive()
        """Held apart from the project, so that undoing an edit takes no run away."""
        self._has_archive_work = False
        self.path: Path | None = None
        self.name = "Untitled"
        self.opening = 0
        """Counts the projects opened, so that late news of an earlier one can be told apart."""
        self.selection: frozenset[str] = frozenset()
        self.sheet = OVERVIEW
        """The station whose sheet is on show."""
        self.undo_stack = QUndoStack(self)

    @property
    def is_modified(self) -> bool:
        return self.project is not self._on_disk or self._has_archive_work

    def keep(self, archive: Archive, is_work: bool = True) -> None:
        """Closing asks to save only what `is_work`. A quick run is not worth the question."""
        self.archive = archive
        self._has_archive_work |= is_work
        self.archived.emit()

    def open(self, project: Project, name: str, path: Path | None = None) -> None:
        self.opening += 1
        self.archive, self._has_archive_work = project.archive, False
        project = replace(project, archive=Archive())
        self.undo_stack.clear()
        self._on_disk, self.name, self.path = project, name, path
        self.select(())
        self.show(project, (), sheets_of(project)[0])
        self.replaced.emit()

    def mark_saved(self, project: Project, archive: Archive, path: Path) -> None:
        self._has_archive_work &= archive is not self.archive
        self._on_disk, self.name, self.path = project, path.stem, path
        self.saved.emit()

    def commit(
        self,
        label: str,
        after: Project,
        select: Iterable[str] | None = None,
        sheet: str | None = None,
    ) -> None:
        if after is not self.project:
            selection = self.selection if select is None else frozenset(select)
            state = _State(after, selection, self.sheet if sheet is None else sheet)
            self.undo_stack.push(_Edit(self, label, state))

    def attempt(
        self, label: str, edit: Callable[[Project], Project | tuple[Project, list[str]]]
    ) -> bool:
        """Make the edit, or tell the user why not. It may also give what to select."""
        try:
            outcome = edit(self.project)
        except InputError as error:
            self.refused.emit(error_text(error))
            return False
        self.commit(label, *(outcome if isinstance(outcome, tuple) else (outcome, None)))
        return True

    def open_sheet(self, sheet: str) -> None:
        if sheet != self.sheet:
            self.sheet = sheet
            self.sheet_changed.emit()

    def select(self, ids: Iterable[str]) -> None:
        if (selection := self._existing(ids)) != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def show(self, project: Project, selection: Iterable[str], sheet: str) -> None:
        """Swap the project with no undo step. Only undo itself and `open` do that."""
        self.project, before = project, self.selection
        self.selection = self._existing(selection)
        self.changed.emit()
        self.open_sheet(sheet if sheet == OVERVIEW or project[StationBox].get(sheet) else OVERVIEW)
        if self.selection != before:
            self.selection_changed.emit()

    def _existing(self, keys: Iterable[str]) -> frozenset[str]:
        return frozenset(k for k in keys if self.project.case.find(k) or mark_of(self.project, k))


class _State(NamedTuple):
    project: Project
    selection: frozenset[str]
    sheet: str


class _Edit(QUndoCommand):
    """Projects are frozen, so undo is a swap. It returns to the sheet of the edit."""

    def __init__(self, document: Document, label: str, after: _State) -> None:
        super().__init__(label)
        self._document = document
        self._before, self._after = (
            _State(document.project, document.selection, document.sheet),
            after,
        )

    def redo(self) -> None:
        self._document.show(*self._after)

    def undo(self) -> None:
        self._document.show(*self._before)
