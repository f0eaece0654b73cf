"""An outage request from the diagram to its answer and the calendar."""

from dataclasses import replace
from datetime import date, datetime, time

from PySide6.QtCore import QModelIndex, QObject
from PySide6.QtGui import QAction

from relengine.model.elements import Component
from relengine.model.records import APPROVED, REFUSED, PlannedOutage
from relengine.studies.common.outlook.timeline import DAY
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.plans import row_of, settings_for, with_answer
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.windows import earliest_start
from relengine.words import natural_order
from relgui.document.document import Document
from relgui.help.manual import HELP_TOPIC
from relgui.language import translated
from relgui.outages.answer_bar import AnswerBar
from relgui.outages.approval_review import ApprovalReview
from relgui.outages.calendar_page import CalendarPage
from relgui.outages.request_dialog import RequestDialog
from relgui.runs.jobs import Jobs
from relgui.shell.studies.runs import StudyRuns
from relgui.shell.workspace import Workspace
from relgui.widgets.dialogs import ask, run_dialog
from relgui.widgets.menus import action

_WORKING_DAY = time(8), time(16)
_UNDO = {APPROVED: "Approve outage", REFUSED: "Refuse outage"}


class OutageDesk(QObject):
    def __init__(
        self, space: Workspace, document: Document, runs: StudyRuns, jobs: Jobs, print_form: QAction
    ) -> None:
        super().__init__(space)
        self._space = space
        self._document = document
        self._runs = runs
        self.request = action(space, "Request an o&utage…", self._request, "Ctrl+U")
        space.addAction(self.request)
        space.diagram.commands.for_selection.append(self.request)
        self.calendar = CalendarPage(document, jobs, self._settings)
        self.bar = AnswerBar()
        self.calendar.setProperty(HELP_TOPIC, "guides/outage-request.md")
        space.pages.addTab(self.calendar, translated("Planned outages"))
        self.review = ApprovalReview(document, jobs, self._settings)
        self.review.found.connect(space.problems.note_approvals)
        runs.changed.connect(self.review.follow)
        space.results.add_bar(self.bar)
        self.calendar.opened.connect(self._open)
        self.bar.answered.connect(self._answer)
        self.bar.change.clicked.connect(lambda: self._ask(self._identified(self._settings())))
        self.bar.form.clicked.connect(print_form.trigger)
        space.results.table.activated.connect(self._take_window)
        runs.changed.connect(self.calendar.refresh)
        runs.finished.connect(self._show_reasons)
        for signal in (runs.changed, document.changed):
            signal.connect(self._show_bar)

    def _settings(self) -> RequestSettings:
        settings: RequestSettings = self._runs.settings_of(STUDY)
        return settings

    def shut_down(self) -> None:
        self.calendar.shut_down()
        self.review.shut_down()

    def _identified(self, settings: RequestSettings) -> RequestSettings:
        """With the id of its row, so that it stays the same request when it is changed."""
        plan = row_of(self._document.project.case, settings)
        return replace(settings, request=plan.id) if plan else settings

    def _shown(self) -> RequestSettings | None:
        run = self._runs.shown
        return run.settings if run and run.result.study == STUDY.name else None

    def _request(self, day: date | None = None) -> None:
        """Of the selection. A bay's load is no equipment, so it is left out."""
        if not self._space.isVisible():
            return
        chosen = map(self._document.project.case.find, self._document.selection)
        out = sorted((each.id for each in chosen if isinstance(each, Component)), key=natural_order)
        settings = replace(self._settings(), out=tuple(out), recall_h=None, request="")
        self._ask(_on(day, settings) if day else settings)

    def _open(self, plan: PlannedOutage | None) -> None:
        if plan is None:
            self._request(self.calendar.month.day)
        elif plan.start and not plan.end:
            self._ask(replace(settings_for(plan, self._settings()), end=plan.start + DAY))
        else:
            self._assess(settings_for(plan, self._settings()))

    def _ask(self, settings: RequestSettings) -> None:
        if not (settings.start and settings.end):
            settings = _on(date.today() + DAY, settings)
        dialog = RequestDialog(self._space, self._document.project.case, settings)
        if run_dialog(dialog):
            self._assess(dialog.settings)

    def _assess(self, settings: RequestSettings) -> None:
        if self._runs.job:
            self._document.refused.emit("Another study is running. Wait for it, or stop it.")
            return
        self._runs.choose(STUDY.name)
        self._runs.set_setting("out", ",".join(settings.out))
        for name in ("start", "end", "recall_h", "request"):
            self._runs.set_setting(name, getattr(settings, name))
        self._runs.set_setting("earliest", earliest_start(settings, datetime.now()))
        self._runs.start()

    def _take_window(self, at: QModelIndex) -> None:
        results = self._space.results
        settings = self._shown()
        if settings and results.table.rows.table.key == "better_windows":
            cells = results.cells_at(at.row())
            if run := self._runs.shown:
                self._document.open_scenario(run.result.scenario)
            start, end = (datetime.fromisoformat(str(cells[key])) for key in ("start", "end"))
            self._assess(replace(self._identified(settings), start=start, end=end))

    def _show_reasons(self, error: Exception | None) -> None:
        if self._shown() and not error:
            self._space.results.tabs.setCurrentIndex(0)

    def _show_bar(self) -> None:
        run = self._runs.shown
        settings = self._shown()
        self.bar.setVisible(settings is not None)
        if run and settings:
            scenario = run.result.scenario
            judged = self._document.view_of(scenario)
            case = judged.case if judged else None
            self.bar.show_state(case, settings, self._runs.is_stale(run), scenario)

    def _answer(self, status: str) -> None:
        run = self._runs.shown
        settings = self._shown()
        assert run and settings and settings.start
        is_overruled = status == APPROVED and Verdict.of(run.result) is Verdict.REFUSE
        question = "The verdict is to refuse this outage. Approve it all the same?"
        if is_overruled and not ask(self._space, question, ["Approve"]):
            return
        # A verdict holds for the variant that was judged, whichever is on show by now.
        self._document.open_scenario(run.result.scenario)
        label = _UNDO.get(status, "Keep outage request")
        if self._document.attempt(label, lambda project: with_answer(project, settings, status)):
            self.calendar.month.choose(settings.start.date())


def _on(day: date, settings: RequestSettings) -> RequestSettings:
    start, end = (datetime.combine(day, clock) for clock in _WORKING_DAY)
    return replace(settings, start=start, end=end)
