"""An outage request from the diagram to its answer, the programme, and its work."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import reduce

from PySide6.QtCore import QModelIndex, QObject
from PySide6.QtGui import QAction

from relengine import InputError, Project, Result
from relengine.formats.signatures import TEXT_SUFFIXES, WORKBOOK_SUFFIXES
from relengine.model.elements import Component
from relengine.model.record_changes import used_ids
from relengine.model.records import APPROVED, CANCELLED, DONE, IN_PROGRESS, REFUSED, PlannedOutage
from relengine.model.text import as_text
from relengine.operations import clock
from relengine.operations.entries import typed_moment, with_period_reaching
from relengine.operations.programme import (
    new_request_id,
    usual_end,
    with_decisions,
    with_request,
    with_work_ended,
    with_work_started,
)
from relengine.results.views import records_of
from relengine.studies.common.verdicts import Verdict
from relengine.studies.decisions.outage_request import STUDY
from relengine.studies.decisions.outage_request.plans import (
    row_of,
    settings_for,
    with_answer,
    with_terms,
)
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relengine.studies.decisions.outage_request.windows import earliest_start
from relengine.words import natural_order
from relgui.document.document import Document
from relgui.help.manual import HELP_TOPIC
from relgui.language import translated
from relgui.language.direction import unmarked
from relgui.outages.answer_bar import AnswerBar
from relgui.outages.approval_review import ApprovalReview
from relgui.outages.list_dialog import RequestListDialog
from relgui.outages.programme_figures import PROGRAMME
from relgui.outages.programme_page import ProgrammePage
from relgui.outages.request_dialog import RequestDialog
from relgui.runs.jobs import Jobs
from relgui.shell.studies.runs import StudyRuns
from relgui.shell.workspace import Workspace
from relgui.widgets.dialogs import ask, ask_for_line, choose_file, run_dialog
from relgui.widgets.menus import action
from relresources.messages import Message, joined

_DAY = timedelta(days=1)
_WORKING_DAY = time(8), time(16)
_UNDO = {
    APPROVED: "Approve outage",
    REFUSED: "Refuse outage",
    CANCELLED: "Cancel outage",
    IN_PROGRESS: "Start work",
    DONE: "End work",
}
_FOR_GOOD = "Finished"


class OutageDesk(QObject):
    def __init__(
        self,
        space: Workspace,
        document: Document,
        runs: StudyRuns,
        jobs: Jobs,
        print_form: QAction,
        show_paper: Callable[[str, object, Project, Result | None], None],
    ) -> None:
        super().__init__(space)
        self._space = space
        self._document = document
        self._runs = runs
        self._jobs = jobs
        self.request = action(space, "Request an o&utage…", self._request, "Ctrl+U")
        space.addAction(self.request)
        space.diagram.commands.for_selection.append(self.request)
        self.programme = page = ProgrammePage(document, jobs, self._settings)
        self.bar = AnswerBar()
        page.setProperty(HELP_TOPIC, "guides/outage-request.md")
        space.add_wide_page(page, "Planned outages")
        self.review = ApprovalReview(document, jobs, self._settings)
        self.review.found.connect(space.problems.note_approvals)
        runs.changed.connect(self.review.follow)
        space.results.add_bar(self.bar)
        page.view.opened.connect(self._open)
        page.view.wanted.connect(self._request_on)
        page.view.dropped.connect(self._keep)
        page.stepped.connect(self._step)
        page.request.clicked.connect(self.request.trigger)
        page.change.clicked.connect(lambda: self._ask(page.view.plan))
        page.import_list.clicked.connect(self._import_list)
        page.take_dates.clicked.connect(self._take_dates)
        page.approve_all.clicked.connect(self._approve_all)
        page.paper.clicked.connect(
            lambda: show_paper(PROGRAMME, page.settings, document.project, page.figures.assessed)
        )
        self.bar.answered.connect(self._answer)
        self.bar.change.clicked.connect(lambda: self._ask(self._plan_of(self._settings())))
        self.bar.form.clicked.connect(print_form.trigger)
        space.results.table.activated.connect(self._take_window)
        runs.changed.connect(page.refresh)
        runs.finished.connect(self._show_reasons)
        for signal in (runs.changed, document.changed):
            signal.connect(self._show_bar)

    def shut_down(self) -> None:
        self.programme.figures.stop()
        self.review.shut_down()

    def _settings(self) -> RequestSettings:
        settings: RequestSettings = self._runs.settings_of(STUDY)
        return settings

    def _shown(self) -> RequestSettings | None:
        run = self._runs.shown
        return run.settings if run and run.result.study == STUDY.name else None

    def _plan_of(self, settings: RequestSettings) -> PlannedOutage:
        return with_terms(
            row_of(self._document.project.case, settings) or PlannedOutage(), settings
        )

    def _request(self) -> None:
        """Of the selection. A bay's load is no equipment, so it is left out."""
        tomorrow = clock.now().date() + _DAY
        last = self._settings()
        if self.programme.isVisible():
            first, end = (each.date() for each in self.programme.settings.period)
            self._request_on(tomorrow if first <= tomorrow <= end else first, "")
        elif self._space.isVisible():
            chosen = map(self._document.project.case.find, self._document.selection)
            out = sorted((e.id for e in chosen if isinstance(e, Component)), key=natural_order)
            self._ask(PlannedOutage(elements=tuple(out), start=last.start, end=last.end))

    def _request_on(self, day: date, element: str) -> None:
        plan = _on(day, PlannedOutage(elements=(element,) if element else ()))
        self._ask(plan, is_one_of_many=True)

    def _open(self, plan: PlannedOutage) -> None:
        if plan.end:
            self._assess(plan)
        else:
            self._ask(plan)

    def _ask(self, plan: PlannedOutage | None, is_one_of_many: bool = False) -> None:
        assert plan
        if not plan.start:
            plan = _on(clock.now().date() + _DAY, plan)
        elif not plan.end:
            plan = replace(plan, end=plan.start + _DAY)
        dialog = RequestDialog(self._space, self._document, plan, self._keep, is_one_of_many)
        if run_dialog(dialog):
            self._assess(dialog.plan)

    def _keep(self, plan: PlannedOutage) -> PlannedOutage | None:
        label = "Change outage request" if plan.id else "Keep outage request"
        plan = replace(plan, id=plan.id or self._new_id())
        if not self._document.attempt(label, lambda project: with_request(project, plan)):
            return None
        self.programme.show_request(plan)
        return plan

    def _used_ids(self) -> set[str]:
        return set(used_ids(self._document.whole, PlannedOutage.spec.name))

    def _new_id(self) -> str:
        return new_request_id(self._document.base, self._used_ids())

    def _assess(self, plan: PlannedOutage) -> None:
        if self._runs.job:
            self._document.refused.emit("Another study is running. Wait for it, or stop it.")
            return
        settings = replace(settings_for(plan, self._settings()), earliest=self._settings().earliest)
        self._runs.choose(STUDY.name)
        self._runs.set_setting("out", ",".join(settings.out))
        for name in ("start", "end", "daily", "recall_h", "request"):
            self._runs.set_setting(name, getattr(settings, name))
        self._runs.set_setting("earliest", earliest_start(settings, clock.now()))
        self._runs.start()

    def _take_window(self, at: QModelIndex) -> None:
        results = self._space.results
        settings = self._shown()
        if settings and results.table.rows.table.key == "better_windows":
            cells = results.cells_at(at.row())
            if run := self._runs.shown:
                self._document.open_scenario(run.result.scenario)
            start, end = (datetime.fromisoformat(str(cells[key])) for key in ("start", "end"))
            if plan := self._keep(replace(self._plan_of(settings), start=start, end=end)):
                self._assess(plan)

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
        assert run and settings
        verdict = Verdict.of(run.result)
        question = "The verdict is to refuse this outage. Approve it all the same?"
        if status == APPROVED and verdict is Verdict.REFUSE:
            if not ask(self._space, question, ["Approve"]):
                return
            usual = "Approved against the verdict."
        elif status == APPROVED:
            reasons = records_of(run.result.tables["reasons"])
            remedies = (r["remedy"] for r in reasons if r["verdict"] == Verdict.CONDITIONS)
            usual = joined(dict.fromkeys(remedies)) or verdict.words
        else:
            usual = run.result.summary if status == REFUSED and verdict is Verdict.REFUSE else ""
        reason = self.bar.reason.text().strip() or _ours(usual)
        # A verdict holds for the variant that was judged, whichever is on show by now.
        self._document.open_scenario(run.result.scenario)
        label = _UNDO.get(status, "Keep outage request")
        key = self._new_id()
        if self._document.attempt(label, lambda p: with_answer(p, settings, status, reason, key)):
            self.bar.reason.clear()
            self.programme.show_request(self._plan_of(settings))

    def _approve_all(self) -> None:
        verdicts = self.programme.verdicts
        reasons = {
            key: _ours(verdicts[key]["conditions"] or verdicts[key]["outcome"])
            for key in self.programme.passing
        }
        self._document.attempt(_UNDO[APPROVED], lambda p: with_decisions(p, APPROVED, reasons))

    def _take_dates(self) -> None:
        plans = self._document.project[PlannedOutage]
        moves = [
            replace(plans.row(key), start=judged["proposed_start"], end=judged["proposed_end"])
            for key, judged in self.programme.verdicts.items()
            if judged["proposed_start"]
        ]
        self._document.attempt("Change outage request", lambda p: reduce(with_request, moves, p))

    def _step(self, plan: PlannedOutage, status: str) -> None:
        title = _UNDO[status]
        if status in (IN_PROGRESS, DONE):
            self._log_work(plan, status)
            return
        judged = self.programme.verdicts.get(plan.id, {})
        usual = judged["finding"] if judged.get("verdict") == Verdict.REFUSE else ""
        offered = unmarked(translated(usual))
        reason = ask_for_line(self._space, title, "Reason", offered)
        if reason is not None:
            reasons = {plan.id: _ours(usual) if reason == offered else reason.strip()}
            self._document.attempt(title, lambda p: with_decisions(p, status, reasons))

    def _log_work(self, plan: PlannedOutage, status: str) -> None:
        now = clock.now()
        is_finished = True
        if status == DONE and plan.daily and plan.spells[-1].start > now:
            question = Message("{plan} has more days to come. Is its work finished?", plan=plan.id)
            if not (answer := ask(self._space, question, ["Only for today", _FOR_GOOD])):
                return
            is_finished = answer == _FOR_GOOD
        usual = usual_end(plan, now) if status == DONE else now
        typed = ask_for_line(self._space, _UNDO[status], "Time", as_text(usual))

        def edit(project: Project) -> Project:
            try:
                at = typed_moment(typed or "", clock.now())
            except ValueError as error:
                raise InputError(str(error)) from None
            project = with_period_reaching(project, at)
            if status == DONE:
                return with_work_ended(project, plan.id, at, is_finished)
            return with_work_started(project, plan.id, at)

        if typed is not None:
            self._document.attempt(_UNDO[status], edit)

    def _import_list(self) -> None:
        patterns = " ".join(f"*{suffix}" for suffix in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES))
        kinds = Message("Lists of requests ({patterns})", patterns=patterns)
        if path := choose_file(self._space, "Import requests", kinds):
            case = self._document.project.case
            dialog = RequestListDialog(self._space, self._jobs, case, path, self._used_ids())
            if run_dialog(dialog):
                plans = dialog.found.plans
                self._document.commit("Import requests", self._document.project.putting(*plans))
                self.programme.show_request(min(plans, key=lambda plan: plan.spells[0].start))


def _on(day: date, plan: PlannedOutage) -> PlannedOutage:
    start, end = (datetime.combine(day, each) for each in _WORKING_DAY)
    return replace(plan, start=start, end=end)


def _ours(reason: str) -> str:
    """Only a Message is stored with its wording, and so follows the language."""
    return Message("{reason}", reason=reason) if reason else ""
