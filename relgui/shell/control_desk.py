"""The Now tab, joined to the rest of the window."""

from datetime import datetime

from PySide6.QtCore import QObject, QSettings, QTimer, Signal
from PySide6.QtWidgets import QMenu

from relengine import Problem
from relengine.model.shift_log import JournalLine
from relengine.model.times import parse_moment
from relengine.operations.present import Present
from relengine.studies.operations.present_state import STUDY
from relgui.control_room.page import NowPage
from relgui.control_room.wording import tags_of
from relgui.document.autosave import Autosave
from relgui.document.document import Document
from relgui.document.file_guard import FileGuard
from relgui.language import translated
from relgui.runs.jobs import Jobs
from relgui.shell.studies.runs import StudyRuns
from relgui.shell.workspace import Workspace
from relgui.widgets.menus import fill_menu
from relresources import examples
from relresources.messages import Message, joined

_TICK_MS = 10_000
_AFTER_EDIT_MS = 100
_KEPT_LOG = "log_project"
"""The preference that names the project in which the last entry was made."""


class ControlDesk(QObject):
    done = Signal(object)

    def __init__(
        self,
        space: Workspace,
        document: Document,
        runs: StudyRuns,
        jobs: Jobs,
        file_guard: FileGuard,
        autosave: Autosave,
        menu: QMenu,
    ) -> None:
        super().__init__(space)
        self._space = space
        self._document = document
        self._runs = runs
        self._file_guard = file_guard
        self._autosave = autosave
        self.page = NowPage(document, jobs)
        commands = self.page.commands
        space.add_wide_page(self.page, "Now")
        space.restyled.connect(self.page.restyle)
        fill_menu(menu, commands.entry, commands.disturbance, None, commands.journal)
        fill_menu(menu, None, *commands.papers)
        space.diagram.commands.submenus.append(self._log_menu)
        commands.coming.connect(self._prepare)
        commands.made.connect(self._made)
        commands.row_wanted.connect(lambda table, at: space.go_to(Problem("", table=table, row=at)))
        self.page.study_wanted.connect(self._run_study)
        file_guard.changed.connect(self._follow_file_guard)
        self._minute = datetime.min
        self._tick = QTimer(self, interval=_TICK_MS)
        self._tick.timeout.connect(self._follow_clock)
        self._tick.start()
        self._after_edit = QTimer(self, singleShot=True, interval=_AFTER_EDIT_MS)
        self._after_edit.timeout.connect(self._mark_elsewhere)
        document.changed.connect(self._after_edit.start)

    def shut_down(self) -> None:
        self._tick.stop()
        self._after_edit.stop()
        self.page.risk.stop()

    def opened(self) -> None:
        """A desk comes back to its log, and a second desk opens it to follow that."""
        document = self._document
        example = None if document.path else examples().get(document.name)
        if example and example.moment:
            self.page.show_moment(parse_moment(example.moment))
        elif not (document.path and (self._is_kept_here() or self._is_kept_elsewhere())):
            return
        self._space.pages.setCurrentWidget(self.page)
        self.page.setFocus()

    def _is_kept_here(self) -> bool:
        return str(QSettings().value(_KEPT_LOG)) == str(self._document.path)

    def _is_kept_elsewhere(self) -> bool:
        return bool(self._file_guard.obstacle and len(self._document.archive[JournalLine]))

    def _follow_file_guard(self) -> None:
        self.page.commands.is_read_only = bool(self._file_guard.obstacle)

    def _follow_clock(self) -> None:
        if self._minute != self.page.now:
            self._minute = self.page.now
            self.page.refresh()
            self._mark_elsewhere()

    def _mark_elsewhere(self) -> None:
        """The editor draws the scheme as it was built, so what is out is grey and tagged there."""
        present = Present(self._document.base.case, self.page.now)
        self._space.scene.show_out(frozenset(present.out))
        self._space.diagram.editor.hang(tags_of(present))
        title = Message("Now ({count} out)", count=len(present.out)) if present.out else "Now"
        self._space.pages.setTabText(self._space.pages.indexOf(self.page), translated(title))

    def _log_menu(self, parent: QMenu) -> QMenu | None:
        ids = [key for key in self._document.selection if self._document.base.case.find(key)]
        if len(ids) != 1:
            return None
        menu = QMenu(translated("Log"), parent)
        self.page.commands.fill(menu, ids[0])
        return menu

    def _prepare(self) -> None:
        if not self._document.path_for_entries:
            self._autosave.prepare()

    def _made(self, words: str) -> None:
        self._space.pages.setCurrentWidget(self.page)
        if path := self._document.path_for_entries:
            QSettings().setValue(_KEPT_LOG, str(path))
            self.done.emit(words)
        else:
            self.done.emit(
                joined([words, "It is in the recovery copy until you save the project."])
            )

    def _run_study(self, at: datetime) -> None:
        self._document.open_scenario("")
        self._runs.choose(STUDY.name)
        self._runs.set_setting("at", at)
        self._runs.start()
