"""The open project. Every panel reads it, and every edit goes through it as one undo step."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from relengine import InputError, Project
from relengine.autolayout import with_drawing, with_sheet
from relengine.formats.project_file import is_of_earlier_format
from relengine.model.project import ELEMENT_TYPES, TABLES, Archive
from relengine.model.record_changes import RECORDS, RecordEdit, with_record_ids
from relengine.model.records import Detail, PlannedOutage
from relengine.model.scenario_tables import CaseDifference
from relengine.model.scenarios.applying import applied
from relengine.model.scenarios.marks import Mark, marks_of
from relengine.model.scenarios.recording import kept_apart, recorded
from relengine.model.scenarios.rows import scenario_names
from relengine.model.shift_log import JournalLine
from relengine.model.station_graph import station_graph
from relengine.model.stations import OVERVIEW, existing_sheet, is_mapped, mark_of, sheets_of
from relengine.operations import clock
from relengine.operations.approvals import with_approvals_dated
from relengine.operations.journal import REDO, UNDO, entry_of
from relgui.document.shift import shift_name
from relgui.language import translated
from relgui.widgets.wording import error_text


class Document(QObject):
    changed = Signal()
    replaced = Signal()
    """Another project was opened."""
    saved = Signal()
    """What counts as saved has changed."""
    archived = Signal()
    selection_changed = Signal()
    sheet_changed = Signal()
    refused = Signal(object)
    """An edit was not made; this is why."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.base = Project()
        """What is saved: the case, with its scenarios as differences."""
        self.scenario = ""
        self.project = self.base
        """What is shown and edited: the base, or the base as that scenario has it."""
        self.marks: dict[tuple[str, str], Mark] = {}
        """How the two differ, by table and key."""
        self._views: dict[str, Project] = {}
        self._on_disk: Project | None = self.base
        self.archive = self._archive_on_disk = Archive()
        """Held apart from the project, so that undoing an edit takes no run away."""
        self._has_archive_work = False
        self.path: Path | None = None
        self.digest = ""
        """Of the file at `path`, as it was opened or last saved."""
        self.name = "Untitled"
        self.opening = 0
        """Counts the projects opened, so that late news of an earlier one can be told apart."""
        self.selection: frozenset[str] = frozenset()
        self.sheet = OVERVIEW
        """The station whose sheet is on show."""
        self.undo_stack = QUndoStack(self)
        self.write_entry: Callable[[RecordEdit], bool] = lambda entry: False
        """Puts an edit of the records on disk at once. True if the project's file then has it."""
        self._written: list[_Written] = []
        """Since the last save."""

    @property
    def is_modified(self) -> bool:
        return self.base is not self._on_disk or self._has_archive_work

    @property
    def differs_from_saved(self) -> bool:
        """Even by a quick run alone."""
        return self.is_modified or self.archive is not self._archive_on_disk

    @property
    def whole(self) -> Project:
        """All that a save holds."""
        return replace(self.base, archive=self.archive)

    @property
    def path_for_entries(self) -> Path | None:
        """None for a file of an earlier format, which only the user's own save may convert."""
        return None if self.path and is_of_earlier_format(self.path) else self.path

    def keep(self, archive: Archive, is_work: bool = True) -> None:
        """Closing asks to save only what `is_work`. A quick run is not worth the question."""
        self.archive = archive
        self._has_archive_work |= is_work
        self.archived.emit()

    def open(self, project: Project, name: str, path: Path | None = None, digest: str = "") -> None:
        self.opening += 1
        self.archive = project.archive
        self._has_archive_work = False
        self._archive_on_disk = project.archive
        self.digest = digest
        project = replace(with_record_ids(project), archive=Archive())
        self._written = []
        self.undo_stack.clear()
        self._on_disk = project
        self.name = name
        self.path = path
        self.select(())
        self.show(project, "", (), sheets_of(project)[0])
        self.replaced.emit()

    def follow(self, project: Project, digest: str) -> None:
        """Take what another desk has made of the file. The view, and this desk's runs, stay."""
        journal = project[JournalLine]
        project = replace(with_record_ids(project), archive=Archive())
        own = (self.base.table(name) for name in TABLES)
        project = project.with_tables(*(t for t in own if t == project.table(t.spec.name)))
        self.undo_stack.clear()
        self._on_disk = project
        self.digest = digest
        is_as_on_disk = self.archive is self._archive_on_disk
        self.archive = self.archive.with_tables(journal)
        if is_as_on_disk:
            self._archive_on_disk = self.archive
        self.show(project, self.scenario, self.selection, self.sheet)
        self.saved.emit()

    @property
    def late_entries(self) -> list[RecordEdit]:
        """Those that are on disk, but that no save has taken in."""
        return [each.entry for each in self._written]

    def mark_saved(self, project: Project, archive: Archive, path: Path, digest: str) -> None:
        self._on_disk = project
        self.name = path.stem
        self.path = path
        self._archive_on_disk = archive
        self.digest = digest
        taken_in = len(archive[JournalLine])
        self._written = [w for w in self._written if len(w.archives[1][JournalLine]) > taken_in]
        for each in self._written:
            self._count_as_saved(each)
        self._has_archive_work &= self._archive_on_disk is not self.archive
        self.saved.emit()

    def mark_unsaved(self, digest: str) -> None:
        """No undo leads to what the file holds, which has this digest."""
        self._on_disk = None
        self.digest = digest
        self.saved.emit()

    def commit(
        self,
        label: str,
        after: Project,
        select: Iterable[str] | None = None,
        sheet: str | None = None,
    ) -> None:
        """`after` is an edit of `project`. In a scenario it is recorded as differences."""
        if after is not self.project:
            after = self._completed(self.project, after)
            if is_mapped(self.project):  # What a table connects to a drawn station has no symbol.
                after = with_drawing(after)
            if self.scenario:
                base = recorded(self.base, self.scenario, self.project, after)
            else:
                base = kept_apart(self.base, after)
            selection = self.selection if select is None else frozenset(select)
            state = _DocumentState(
                base, self.scenario, selection, self.sheet if sheet is None else sheet
            )
            self.undo_stack.push(_Edit(self, label, state))

    def log(self, label: str, after: Project) -> None:
        """`after` is `base` with an entry. That is a fact, whichever scenario is on show."""
        self.commit_base(label, self._completed(self.base, after), self.scenario)

    def _completed(self, before: Project, after: Project) -> Project:
        after = with_record_ids(after, self.whole)
        return with_approvals_dated(before, after, clock.now())

    def commit_base(self, label: str, base: Project, scenario: str) -> None:
        """An edit of the scenarios themselves, after which this one is on show."""
        self.undo_stack.push(
            _Edit(self, label, _DocumentState(base, scenario, self.selection, self.sheet))
        )

    def keep_sheet(self) -> None:
        """Make the station on show part of the drawing, so that it can be drawn in."""
        if self.sheet in station_graph(self.base.case).buses:
            self.commit_base("Draw station", with_sheet(self.base, self.sheet), self.scenario)
        else:
            self.commit("Draw station", with_sheet(self.project, self.sheet))

    def open_scenario(self, scenario: str) -> None:
        """Empty for the case itself. It is no edit, so it is no undo step."""
        if scenario != self.scenario:
            self.show(self.base, scenario, self.selection, self.sheet)

    def view_of(self, scenario: str) -> Project | None:
        """The project as that scenario has it, without its faulty rows. None if there is none."""
        if scenario and scenario not in self._views and scenario in scenario_names(self.base.case):
            self._views[scenario] = with_drawing(applied(self.base, scenario))
        return self._views.get(scenario) if scenario else self.base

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
        if (sheet := existing_sheet(self.project, sheet)) != self.sheet:
            self.sheet = sheet
            self.sheet_changed.emit()

    def select(self, ids: Iterable[str]) -> None:
        if (selection := self._existing(ids)) != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def show(self, base: Project, scenario: str, selection: Iterable[str], sheet: str) -> None:
        """Swap the project with no undo step. Only undo itself and `open` do that."""
        if base is not self.base:
            self.base = base
            self._views = {}
        project = self.view_of(scenario) or base
        before = self.selection
        self.project = project
        self.scenario = project.case.scenario
        self.marks = marks_of(base.case, project.case) if self.scenario else {}
        self.selection = self._existing(selection)
        self.changed.emit()
        self.open_sheet(sheet)
        if self.selection != before:
            self.selection_changed.emit()

    def step_to(self, state: "_DocumentState", action: str) -> None:
        """Every edit, undo and redo passes here, so the journal misses none."""
        entry = self._entry_to(state, action)
        if entry.lines:
            archive = self.archive.with_tables(self.archive[JournalLine].adding(entry.lines))
            written = _Written(entry, (self.base, state.base), (self.archive, archive))
            # With a change of the scheme, as by a new id, it only makes sense once that is saved.
            is_alone = all(self.base[kind] is state.base[kind] for kind in ELEMENT_TYPES)
            if entry.changes and is_alone and self.write_entry(entry):
                self._written.append(written)
                self._count_as_saved(written)
            else:
                self._has_archive_work = True
            # Only now, since a copy that is written with the entry must lack its lines too.
            self.archive = archive
        self.show(*state)

    def _entry_to(self, state: "_DocumentState", action: str) -> RecordEdit:
        who = shift_name(), clock.now(), action
        entry = entry_of(self.base, state.base, *who)
        if entry.lines or self.base[CaseDifference] is state.base[CaseDifference]:
            return entry
        view = self.view_of(state.scenario)
        if view is None or state.scenario not in scenario_names(state.base.case):
            return entry
        # A request that is answered in a scenario is a difference of that scenario alone.
        plans = applied(state.base, state.scenario)[PlannedOutage]
        lines = entry_of(view, view.with_tables(plans), *who).lines
        return RecordEdit([], [replace(line, id=f"{line.id} ({state.scenario})") for line in lines])

    def _count_as_saved(self, written: "_Written") -> None:
        """What was saved before an entry that is on disk is saved after it too."""
        if written.projects[0] is self._on_disk and _differ_in_records_alone(*written.projects):
            self._on_disk = written.projects[1]
        if written.archives[0] is self._archive_on_disk:
            self._archive_on_disk = written.archives[1]

    def _existing(self, keys: Iterable[str]) -> frozenset[str]:
        return frozenset(k for k in keys if self.project.case.find(k) or mark_of(self.project, k))


def _differ_in_records_alone(before: Project, after: Project) -> bool:
    """An entry holds nothing else, such as the row that a deleted outage leaves set aside."""
    others = TABLES.keys() - {*RECORDS, Detail.spec.name}
    pairs = ((before.table(name), after.table(name)) for name in others)
    return all(old is new or old == new for old, new in pairs)


class _DocumentState(NamedTuple):
    base: Project
    scenario: str
    selection: frozenset[str]
    sheet: str


class _Written(NamedTuple):
    entry: RecordEdit
    projects: tuple[Project, Project]
    """Before it and after it, as `archives` are."""
    archives: tuple[Archive, Archive]


class _Edit(QUndoCommand):
    """Projects are frozen, so undo is a swap. It returns to the edit's scenario and sheet."""

    def __init__(self, document: Document, label: str, after: _DocumentState) -> None:
        super().__init__(translated(label))
        self._document = document
        self._before = _DocumentState(
            document.base, document.scenario, document.selection, document.sheet
        )
        self._after = after
        self._redoing = ""

    def redo(self) -> None:
        self._document.step_to(self._after, self._redoing)
        self._redoing = REDO

    def undo(self) -> None:
        self._document.step_to(self._before, UNDO)
