"""The Planned outages tab: a week or a month as bars, and its requests with their verdicts."""

from calendar import monthrange
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime, time, timedelta
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from relengine.model.records import (
    CANCELLED,
    DONE,
    IN_PROGRESS,
    REFUSED,
    REQUESTED,
    STATUS_WORDS,
    PlannedOutage,
)
from relengine.operations import clock
from relengine.operations.approvals import is_sent_back
from relengine.operations.grid_at import overlapping
from relengine.operations.programme import may_become
from relengine.results.result import Field, ResultTable, table_of
from relengine.results.views import records_of
from relengine.studies.common.verdicts import RequestLimits, Verdict
from relengine.studies.decisions.outage_programme.settings import ProgrammeSettings
from relgui.document.document import Document
from relgui.drawing.programme_bars import DAY, ProgrammeBars
from relgui.language import translated
from relgui.outages.bars_view import BarsView
from relgui.outages.programme_figures import ProgrammeFigures
from relgui.runs.jobs import Jobs
from relgui.widgets.basics import STRETCH, button, column, label, panel, row, split, styled
from relgui.widgets.chooser import Chooser
from relgui.widgets.progress_bar import ProgressBar
from relgui.widgets.result_table import ResultTableView
from relresources.messages import Message

_KEY = (
    "Drag a bar to move it, or double-click it to assess it. Solid bars are approved. The risk "
    "counts all that is requested: ! is over the limit for conditions, and !! for refusal."
)
_STEPS = {
    IN_PROGRESS: "Start work…",
    DONE: "End work…",
    REFUSED: "Refuse…",
    CANCELLED: "Cancel it…",
}


class ProgrammePage(QWidget):
    stepped = Signal(object, str)
    """A request, and the status that it is to have."""

    def __init__(self, document: Document, jobs: Jobs, limits: Callable[[], RequestLimits]) -> None:
        super().__init__()
        self._document = document
        self._limits = limits
        self._day = clock.now().date()
        self.figures = ProgrammeFigures(self, jobs)
        self.view = BarsView()
        self.table = ResultTableView()
        self.title = label("", "heading")
        self.state = label("", "muted", wrap=True)
        self.finding = label("", wrap=True)
        self.span = styled(Chooser(), "", "Days shown")
        self.span.addItems(["Week", "Month"])
        self.earlier = button("Earlier", partial(self._turn, -1))
        self.later = button("Later", partial(self._turn, 1))
        today = button("Today", lambda: self.go_to(clock.now().date()))
        self.assess_all = button("Assess all", self.figures.assess)
        self.stop = button("Stop", self.figures.give_up)
        self.bar = ProgressBar()
        self.left = label("", "muted")
        self.under_way = QWidget()
        self.under_way.setLayout(row(self.stop, self.bar, self.left, STRETCH))
        self.under_way.hide()
        # The desk connects these.
        self.request = button("Request an outage…", None, "primary")
        self.import_list = button("Import a list…")
        self.take_dates = button("Take the proposed dates")
        self.approve_all = button("Approve those that pass")
        self.paper = button("Print the programme…")
        self.change = button("Change…")
        self.assess = button("Assess", lambda: self.view.opened.emit(self.view.plan))
        self.steps = {
            status: button(text, partial(self._step, status)) for status, text in _STEPS.items()
        }
        days = row(self.span, self.earlier, today, self.later, self.title, STRETCH, self.paper)
        whole = row(self.request, self.import_list, self.assess_all, self.take_dates)
        whole.addWidget(self.approve_all)
        whole.addStretch()
        one = row(self.assess, self.change, *self.steps.values(), STRETCH)
        listing = panel(column(self.table, self.finding, one, spacing=4))
        parts = split(Qt.Orientation.Vertical, (self.view, 250), (listing, 220))
        layout = column(days, whole, self.under_way, self.state, parts, margin=8, spacing=4)
        layout.setStretch(4, 1)
        self.setLayout(layout)
        self.span.currentIndexChanged.connect(self.refresh)
        self.figures.changed.connect(self._show)
        self.figures.progressed.connect(self._show_progress)
        self.view.picked.connect(self._show_chosen)
        self.table.selectionModel().currentRowChanged.connect(self._choose_row)
        self.table.activated.connect(self.assess.click)
        document.changed.connect(self.refresh)
        document.replaced.connect(self._go_to_plans)

    @property
    def settings(self) -> ProgrammeSettings:
        """Of the days on show. No date is proposed in the past, unless all these days are."""
        first = self._day - self._day.weekday() * DAY
        days = 7
        if self.span.currentIndex():
            first = self._day.replace(day=1)
            days = monthrange(first.year, first.month)[1]
        start = datetime.combine(first, time())
        end = start + days * DAY
        next_hour = clock.now().replace(minute=0) + timedelta(hours=1)
        earliest = next_hour if start < next_hour < end else None
        return ProgrammeSettings(**self._limits().shared(), start=start, end=end, earliest=earliest)

    @property
    def verdicts(self) -> dict[str, dict[str, Any]]:
        """The assessed rows, by request."""
        assessed = self.figures.assessed
        return {r["id"]: r for r in records_of(assessed.tables["requests"])} if assessed else {}

    @property
    def passing(self) -> list[str]:
        """The requests that wait for an answer, and may go ahead."""
        return [
            key
            for key, judged in self.verdicts.items()
            if judged["verdict"] in (Verdict.GO_AHEAD, Verdict.CONDITIONS)
            if judged["status"] == REQUESTED or key in self.view.bars.sent_back
        ]

    def go_to(self, day: date, key: str = "") -> None:
        self._day = day
        self.view.chosen = key
        self.refresh()

    def show_request(self, plan: PlannedOutage) -> None:
        """The days turn only if it is not among them."""
        is_shown = overlapping([plan], *self.settings.period)
        self.go_to(self._day if is_shown else plan.spells[0].start.date(), plan.id)

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def refresh(self) -> None:
        if self.isVisible():
            self.figures.follow(self._document.project.case, self.settings)
            self._show()

    def _turn(self, pages: int) -> None:
        start, end = self.settings.period
        self.go_to((end if pages > 0 else start - DAY).date())

    def _go_to_plans(self) -> None:
        """Today; or in a project whose outages are all far from it, the nearest of them."""
        today = clock.now().date()
        starts = (plan.start.date() for plan in self._document.project[PlannedOutage] if plan.start)
        nearest = min(starts, key=lambda day: abs(day - today), default=today)
        self.go_to(nearest if abs(nearest - today) > 31 * DAY else today)

    def _show(self) -> None:
        if not self.isVisible():  # Its figures may be old by now. It asks again when it is shown.
            return
        case = self._document.project.case
        start, end = self.settings.period
        plans = overlapping(case[PlannedOutage], start, end)
        plans.sort(key=lambda plan: plan.spells[0].start)
        verdicts = self.verdicts
        elements = filter(None, (case.find(name) for plan in plans for name in plan.elements))
        bars = ProgrammeBars(plans, start.date(), (end - start).days, self.view.width())
        self.view.show_bars(
            replace(
                bars,
                names={element.id: element.name for element in elements},
                risks=self.figures.risks,
                to_refuse={key for key, r in verdicts.items() if r["verdict"] == Verdict.REFUSE},
                sent_back={plan.id for plan in plans if is_sent_back(case, plan, clock.now())},
            )
        )
        self.title.setText(Message("{start} to {end}", start=start.date(), end=(end - DAY).date()))
        self.state.setText(self._state(bool(plans)))
        self.table.show_table(self._listing(plans))
        self.assess_all.setEnabled(bool(plans))
        self.under_way.setVisible(self.figures.is_assessing)
        self.bar.show_share(0)
        self.left.clear()
        self.take_dates.setVisible(any(each["proposed_start"] for each in verdicts.values()))
        self.approve_all.setVisible(bool(self.passing))
        self._show_chosen()

    def _show_progress(self, fraction: float, left: str) -> None:
        self.bar.show_share(fraction)
        self.left.setText(left)
        self.under_way.show()

    def _state(self, has_plans: bool) -> str:
        figures = self.figures
        if not has_plans:
            return "No outage is planned here. Double-click a day to request one."
        if figures.fault:
            return Message("The days have no risk figures. {reason}", reason=figures.fault)
        if figures.assessed:
            return figures.assessed.summary
        return "Assessing the requests together…" if figures.is_assessing else _KEY

    def _listing(self, plans: list[PlannedOutage]) -> ResultTable:
        verdicts = self.verdicts
        sent_back = self.view.bars.sent_back

        def text(key: str, words: str, is_shown: bool = True) -> Field:
            return Field(key, words, holds="text", for_scripts=not is_shown)

        def judged(key: str) -> Callable[[PlannedOutage], Any]:
            return lambda plan: verdicts.get(plan.id, {}).get(key)

        def status(plan: PlannedOutage) -> str:
            return "sent back" if plan.id in sent_back else STATUS_WORDS[plan.status]

        has_conflicts = any(each["conflicts_with"] for each in verdicts.values())
        return table_of(
            "programme",
            "Requests",
            plans,
            (
                (text("id", "Request"), lambda plan: plan.id),
                (Field("elements", "Elements", holds="elements"), lambda plan: plan.elements),
                (text("status", "Status"), status),
                (text("outcome", "Verdict", bool(verdicts)), judged("outcome")),
                (text("conflicts_with", "Conflicts with", has_conflicts), judged("conflicts_with")),
                (text("start", "Start"), lambda plan: plan.start),
                (text("end", "End"), lambda plan: plan.end),
                (text("hours", "Hours"), lambda plan: plan.hours_words),
                (Field("recall_h", "Recall time", "h", digits=2), lambda plan: plan.recall_h),
                (text("applicant", "Applicant"), lambda plan: plan.applicant),
                (text("work", "Work"), lambda plan: plan.work),
            ),
        )

    def _choose_row(self) -> None:
        at = self.table.currentIndex().row()
        if at >= 0 and (key := str(self.table.rows.rows[at][0])) != self.view.chosen:
            self.view.choose(key)

    def _show_chosen(self) -> None:
        plan = self.view.plan
        for status, each in self.steps.items():
            each.setEnabled(bool(plan and may_become(plan, status)))
        self.assess.setEnabled(plan is not None)
        self.change.setEnabled(plan is not None)
        judged = self.verdicts.get(self.view.chosen, {})
        said = filter(None, [judged.get("finding"), judged.get("conditions")])
        self.finding.setText(" ".join(map(translated, said)) or (plan.told if plan else ""))
        if plan:
            self.table.selectRow([each[0] for each in self.table.rows.rows].index(plan.id))
        else:
            self.table.selectionModel().clear()

    def _step(self, status: str) -> None:
        self.stepped.emit(self.view.plan, status)
