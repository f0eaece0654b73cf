"""The Report menu: saving, issuing and printing a report, composed or of the run on show."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QMenu, QWidget

from relengine import Project, Result
from relengine.formats.safely import write_whole
from relengine.operations.issued import issued_names, issued_pdf, with_issued
from relengine.operations.review import history_report
from relgui.document.document import Document
from relgui.reports.export import issue_report, write_report
from relgui.reports.report import Report
from relgui.runs.tasks import run_study
from relgui.runs.waiting import Waiter
from relgui.runs.worker import silently
from relgui.shell.studies.runs import StudyRuns
from relgui.widgets.dialogs import choose_target, run_dialog
from relgui.widgets.menus import add_verbatim
from relresources.messages import Message

_KINDS = {".pdf": "PDF", ".xlsx": "Excel workbook", ".html": "Web page"}


class ReportCommands(QObject):
    done = Signal(object)

    def __init__(
        self, window: QWidget, document: Document, runs: StudyRuns, waiter: Waiter
    ) -> None:
        super().__init__(window)
        self._window = window
        self._document = document
        self._runs = runs
        self._waiter = waiter

    def put_out(self, kind: str, composed: Report | None = None) -> None:
        """`kind` is a file's extension, `issue`, `print` or `preview`."""
        report = composed or self._runs.report()
        if kind in _KINDS:
            self._save(kind, report)
        elif kind == "issue":
            self._issue(report)
        else:
            self._print(report, is_preview=kind == "preview")

    def show_paper(
        self, study: str, settings: object, project: Project, known: Result | None = None
    ) -> None:
        """Show a study's pages to be printed or saved. It is run unless its result is `known`."""
        show = partial(self._preview, project)
        if known:
            show(known)
        else:
            self._waiter.compute("the report", run_study, study, project.case, settings, then=show)

    def show_history(self, wanted: dict[str, str]) -> None:
        project = self._document.project
        show = partial(self._preview, project)
        self._waiter.compute(
            "the report", silently(history_report), project.case, wanted, then=show
        )

    def _preview(self, project: Project, result: Result) -> None:
        # Afterwards, or all that the waiter has yet to do would wait for the preview.
        report = Report(result, project, self._document.name)
        QTimer.singleShot(0, self, lambda: self.put_out("preview", report))

    def list_issued(self, menu: QMenu) -> None:
        menu.clear()
        for name in issued_names(self._document.project):
            add_verbatim(menu, f"{name}…", partial(self._copy_issued, name))

    def _save(self, suffix: str, report: Report) -> None:
        kinds = {suffix: _KINDS[suffix]}
        if path := choose_target(self._window, "Save the report", report.file_name, kinds):
            self._waiter.export(path, write_report, report)

    def _issue(self, report: Report) -> None:
        document = self._document
        opening = self._document.opening
        name = Message(
            "{file_name} issued {made:%Y-%m-%d}", file_name=report.file_name, made=report.made
        )

        def keep(pdf: bytes) -> None:
            if document.opening == opening:
                document.commit("Issue report", with_issued(document.project, name, pdf))
                self.done.emit(Message("Issued {name}. Save the project to keep it.", name=name))

        if path := choose_target(self._window, "Issue the report", name, {".pdf": "PDF"}):
            self._waiter.export(path, issue_report, report, then=keep)

    def _copy_issued(self, name: str) -> None:
        if path := choose_target(self._window, "Save a copy", name, {".pdf": "PDF"}):
            self._waiter.write(path, write_whole, path, issued_pdf(self._document.project, name))

    def _print(self, report: Report, is_preview: bool) -> None:
        from relgui.shell.reporting.printing import PrintPreview, print_report

        if not is_preview:
            print_report(self._window, self._waiter, report)
        elif run_dialog(preview := PrintPreview(self._window, self._waiter.jobs, report)):
            self.put_out(preview.kind, preview.report)
