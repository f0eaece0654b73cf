"""All that needs the engine, joined to the window's commands. Made after the window shows."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from relengine import InputError, Problem, Stopped
from relengine.model.scenarios.rows import scenario_names
from relengine.model.stations import sheets_of
from relgui import language
from relgui.document.autosave import Autosave
from relgui.document.document import Document
from relgui.document.file_guard import FileGuard
from relgui.language import translated
from relgui.language.own_words import OwnWords
from relgui.reports.diagram_order import DiagramOrder
from relgui.runs.jobs import Jobs
from relgui.runs.waiting import Waiter
from relgui.shell.actions import Actions
from relgui.shell.control_desk import ControlDesk
from relgui.shell.files.commands import FileCommands
from relgui.shell.files.logbook import Logbook
from relgui.shell.files.notice import FileNotice
from relgui.shell.files.opening import Opening
from relgui.shell.files.saving import ProjectSaving
from relgui.shell.outage_desk import OutageDesk
from relgui.shell.reporting.commands import ReportCommands
from relgui.shell.reporting.composing import Composing
from relgui.shell.reporting.diagram_export import export_or_print
from relgui.shell.studies.choosing import offer_questions
from relgui.shell.studies.runs import StudyRuns
from relgui.shell.studies.under_way import RunProgress
from relgui.shell.workspace import Workspace
from relgui.widgets.dialogs import show_failure
from relgui.widgets.menus import action, fill_menu
from relgui.widgets.wording import in_words
from relresources.messages import Message

_MESSAGE_MS = 12_000


class Session(QObject):
    def __init__(
        self, window: QMainWindow, actions: Actions, show_workspace: Callable[[], None]
    ) -> None:
        super().__init__(window)
        self._window = window
        self._actions = actions
        self._show_workspace = show_workspace
        self.jobs = Jobs(self)
        self.document = Document(self)
        self.document.changed.connect(self._protect_own_words)  # Before any view shows them.
        self.waiter = Waiter(self.jobs, window, self._tell)
        self.file_guard = FileGuard(self.document)
        self.autosave = Autosave(self.document, self.jobs)
        self.saving = ProjectSaving(window, self.document, self.file_guard, self.waiter)
        self.logbook = Logbook(
            self.document, self.file_guard, self.autosave, self.saving, self.jobs
        )
        self.opening = Opening(window, self.document, self.autosave, self.saving, self.waiter)
        self.files = FileCommands(window, self.document, self.opening, self.waiter)
        self.notice = FileNotice(
            self.document, self.file_guard, self.autosave, self.saving, self.opening.reload
        )
        self.runs = StudyRuns(self.document, self.jobs)
        self.workspace = Workspace(self.document, self.runs, self.waiter, self.notice)
        self._reports = reports = ReportCommands(window, self.document, self.runs, self.waiter)
        self._composing = Composing(window, self.document, self.runs, self.waiter, reports.put_out)
        self.outages = OutageDesk(
            self.workspace, self.document, self.runs, self.jobs, actions.preview, reports.show_paper
        )
        self.desk = ControlDesk(
            self.workspace,
            self.document,
            self.runs,
            self.jobs,
            self.file_guard,
            self.autosave,
            actions.log_menu,
        )
        self.desk.page.commands.paper_wanted.connect(reports.show_paper)
        self.progress = RunProgress(self.runs)
        window.statusBar().addPermanentWidget(self.progress)
        self.progress.hide()
        offer_questions(actions.study, self.runs)
        actions.study.activated.connect(self.workspace.show_settings)
        self._connect_commands()
        self._connect_undo()
        self._fill_diagram_menu()
        fill_menu(actions.scenario_menu, *self.workspace.scenarios.commands)
        fill_menu(actions.study_menu, None, self.outages.request)
        fill_menu(actions.study_menu, None, *self.workspace.run_list.actions())
        self.opening.opened.connect(self._opened)
        self.opening.network_opened.connect(self.workspace.typical.offer)
        self.opening.example_opened.connect(self.runs.choose_for_example)
        self.workspace.problems.example_wanted.connect(self.opening.open_example)
        self.workspace.typical.done.connect(self._tell)
        self.files.network_updated.connect(self.workspace.problems.note_file_warnings)
        self.files.network_updated.connect(lambda _: self.workspace.typical.offer())
        self.files.imported.connect(self._show_history)
        self.files.profile_imported.connect(self._show_profiles)
        self.workspace.tables.import_wanted.connect(actions.import_profile.trigger)
        for teller in (self.files, self.saving, self.opening, reports, self.desk):
            teller.done.connect(self._tell)
        self.workspace.history.import_wanted.connect(actions.import_log.trigger)
        self.workspace.history.print_wanted.connect(reports.show_history)
        self.workspace.history.report_wanted.connect(self._report_latest_month)
        self.workspace.results.table.activated.connect(self.workspace.trace_to_history)
        templates = actions.templates_menu
        templates.aboutToShow.connect(partial(self._composing.list_templates, templates))
        actions.issued_menu.aboutToShow.connect(partial(reports.list_issued, actions.issued_menu))
        self.runs.changed.connect(self._enable_commands)
        self.runs.finished.connect(self._run_finished)
        actions.live.toggled.connect(self.runs.set_live)
        for signal in (self.document.changed, self.document.saved, self.document.archived):
            signal.connect(self._show_title)
        self.file_guard.changed.connect(self._show_title)

    def _protect_own_words(self) -> None:
        document = self.document
        names = scenario_names(document.base.case)
        language.protect(OwnWords(document.project, document.name, *names))

    def shut_down(self) -> None:
        self.document.undo_stack.blockSignals(True)  # It outlives the actions that follow it.
        self.runs.set_live(False)
        self.outages.shut_down()
        self.desk.shut_down()
        self.workspace.shut_down()
        self.logbook.shut_down()
        self.jobs.shut_down()
        self.autosave.shut_down()
        self.file_guard.shut_down()

    def _connect_commands(self) -> None:
        actions = self._actions
        files = self.files
        pages = self.workspace.pages
        put_out = self._reports.put_out
        for command, effect in (
            (actions.save, self.saving.save),
            (actions.save_as, self.saving.save_as),
            (actions.export_workbook, files.export_workbook),
            (actions.export_folder, files.export_folder),
            (actions.update_network, files.choose_and_update_network),
            (actions.export_diagram, self._export_diagram),
            (actions.typical_rates, self.workspace.typical.apply),
            (actions.issue, partial(put_out, "issue")),
            (self.workspace.run_list.compare, self._composing.compare),
            (actions.compose, self._composing.compose),
            (actions.run, self.runs.start),
            (actions.stop, self.runs.stop),
            (actions.preview, partial(put_out, "preview")),
            (actions.print, partial(put_out, "print")),
            *((command, partial(put_out, suffix)) for suffix, command in actions.reports.items()),
        ):
            command.triggered.connect(lambda _=False, effect=effect: effect())
        for page in range(pages.count()):
            show = partial(pages.setCurrentIndex, page)
            actions.view_menu.addAction(
                action(self._window, pages.tabText(page), show, f"Ctrl+{page + 1}")
            )
        onward = self.workspace.go_to_next_panel
        fill_menu(
            actions.view_menu,
            None,
            action(self._window, "&Next panel", partial(onward, True), "F6"),
            action(self._window, "&Previous panel", partial(onward, False), "Shift+F6"),
        )

    def _fill_diagram_menu(self) -> None:
        page = self.workspace.diagram
        menu = self._actions.diagram_menu
        commands = page.commands
        fill_menu(menu, commands.station, commands.bay_menu, commands.note, commands.toggle, None)
        fill_menu(menu, *commands.editing, page.find_action, None, commands.arrange_menu)
        fill_menu(menu, None, *commands.zooms, commands.fit, commands.map)
        menu.aboutToShow.connect(lambda: self.workspace.pages.setCurrentWidget(page))

    def _export_diagram(self) -> None:
        document = self.document
        run = self.runs.shown
        order = DiagramOrder(
            document.project,
            document.name,
            (document.sheet,),
            overlay=self.workspace.diagram.overlay,
            overlay_is_stale=bool(run and self.runs.is_stale(run)),
        )
        export_or_print(self._window, self.waiter, order, len(sheets_of(document.project)) > 1)

    def _connect_undo(self) -> None:
        stack = self.document.undo_stack
        undo = self._actions.undo
        redo = self._actions.redo
        undo.triggered.connect(stack.undo)
        redo.triggered.connect(stack.redo)
        stack.canUndoChanged.connect(undo.setEnabled)
        stack.canRedoChanged.connect(redo.setEnabled)
        stack.undoTextChanged.connect(
            lambda what: undo.setText(translated(Message("&Undo {what}", what=what).strip()))
        )
        stack.redoTextChanged.connect(
            lambda what: redo.setText(translated(Message("&Redo {what}", what=what).strip()))
        )

    def _opened(self, warnings: list[Problem]) -> None:
        self._show_workspace()
        self.workspace.problems.note_file_warnings(warnings)
        self.workspace.diagram.setFocus()
        self.desk.opened()

    def _show_history(self) -> None:
        self._show_workspace()
        self.workspace.pages.setCurrentWidget(self.workspace.history)

    def _show_profiles(self) -> None:
        self._show_workspace()
        self.workspace.pages.setCurrentWidget(self.workspace.tables)
        self.workspace.tables.go_to("profiles", None, "")

    def _report_latest_month(self) -> None:
        self.runs.choose("availability")
        self.runs.set_setting("period", "latest month")
        self.runs.start()

    def _enable_commands(self) -> None:
        self._actions.run.setEnabled(self.runs.job is None)
        self._actions.stop.setEnabled(self.runs.job is not None)
        self._actions.enable_reports(self.runs.shown is not None)

    def _show_title(self) -> None:
        mode = f" ({translated('Read-only')})" if self.file_guard.obstacle else ""
        self._window.setWindowTitle(f"{self.document.name}[*]{mode} - relgui")
        self._window.setWindowModified(self.document.is_modified)

    def _tell(self, message: str) -> None:
        self._window.statusBar().showMessage(translated(message), _MESSAGE_MS)

    def _run_finished(self, error: Exception | None) -> None:
        if isinstance(error, Stopped):
            self._tell("The run was stopped before it had a result.")
        elif error:
            if isinstance(error, InputError):
                self.workspace.go_to(error.problems[0])
                error = InputError(*map(in_words, error.problems))
            show_failure(self._window, "The study could not run.", error)
        elif run := self.runs.shown:
            self._tell(
                Message(
                    "{result}: done in {seconds:.2f} s. {unkept}",
                    result=run.result.title,
                    seconds=run.result.seconds,
                    unkept=run.unkept,
                ).strip()
            )
            if not self.runs.is_stale(run):  # Someone who went on editing is not pulled away.
                self.workspace.pages.setCurrentWidget(self.workspace.results)
