"""The Planned outages tab: a month, and the outages of the chosen day."""

from collections.abc import Callable
from datetime import date

from PySide6.QtCore import QDate, QLocale, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from relengine import Progress
from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.operations import clock
from relengine.operations.approvals import is_sent_back
from relengine.operations.rates import with_history_rates
from relengine.results.figures import figure
from relengine.results.result import Field, TableColumn, table_of
from relengine.studies.common.outlook.timeline import DAY
from relengine.studies.common.verdicts import DayRisk
from relengine.studies.decisions.outage_request.calendar import day_risks
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relgui.document.document import Document
from relgui.outages.month_view import DAYS, MonthView, plans_on
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.basics import STRETCH, button, column, label, row
from relgui.widgets.result_table import ResultTableView
from relgui.widgets.wording import error_line
from relresources.messages import Message

_DELAY_MS = 150
_KEY = (
    "Each day shows the risk that its approved outages add: ! is over the limit for "
    "conditions, and !! over that for refusal. Double-click an outage to assess it again."
)


def _risks(
    progress: Progress, case: Case, settings: RequestSettings, first: date
) -> dict[date, DayRisk]:
    return day_risks(with_history_rates(case), settings, first, DAYS, progress)


class CalendarPage(QWidget):
    opened = Signal(object)
    """A planned outage; or None for a new request on the chosen day."""

    def __init__(
        self, document: Document, jobs: Jobs, settings: Callable[[], RequestSettings]
    ) -> None:
        super().__init__()
        self._document = document
        self._slot = JobSlot(jobs)
        self._settings = settings
        self._asked: object = None
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._work_out)
        self.month = MonthView()
        self.table = ResultTableView()
        self.table.setFixedHeight(100)
        self.title = label("", "title")
        self.state = label("", "muted", wrap=True)
        self.title.setMinimumWidth(130)
        self.day_title = label("", "heading")
        self.earlier = button("Earlier", lambda: self._turn(-1))
        self.later = button("Later", lambda: self._turn(1))
        self.request = button("Request an outage…", lambda: self.opened.emit(None), "primary")
        today = button("Today", lambda: self.month.choose(date.today()))
        top = row(self.title, self.earlier, today, self.later, STRETCH, self.request)
        layout = column(
            top, self.state, self.month, self.day_title, self.table, margin=8, spacing=4
        )
        layout.setStretch(2, 1)
        self.setLayout(layout)
        self.month.day_chosen.connect(self.refresh)
        self.month.opened.connect(self.opened)
        self.table.activated.connect(lambda at: self._open(str(self.table.rows.rows[at.row()][0])))
        document.changed.connect(self.refresh)
        document.replaced.connect(self._go_to_plans)

    @property
    def is_settled(self) -> bool:
        return not self._slot.is_busy and not self._timer.isActive()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()

    def shut_down(self) -> None:
        self._timer.stop()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        month = self.month
        day = self.month.day
        month.plans = [plan for plan in self._document.project[PlannedOutage] if plan.is_complete]
        case = self._document.project.case
        shown = plans_on(month.plans, month.first, DAYS)
        month.sent_back = {plan.id for plan in shown if is_sent_back(case, plan, clock.now())}
        self.title.setText(QLocale().toString(QDate(day.year, day.month, day.day), "MMMM yyyy"))
        columns: list[TableColumn[PlannedOutage]] = [
            (Field("id", "Outage", holds="text"), lambda plan: plan.id),
            (Field("status", "Status", holds="text"), month.status_of),
            (Field("start", "Start", holds="text"), lambda plan: plan.start),
            (Field("end", "End", holds="text"), lambda plan: plan.end),
            (Field("recall_h", "Recall time (h)", digits=2), lambda plan: plan.recall_h),
            (Field("elements", "Elements", holds="elements"), lambda plan: plan.elements),
        ]
        self.table.show_table(table_of("", "", plans_on(month.plans, day), columns))
        self._show_risks()
        self._timer.start()

    def _show_risks(self) -> None:
        day = self.month.day
        if (risk := self.month.risks.get(day)) and risk.lost_mw:
            self.day_title.setText(
                Message(
                    "On {day} up to {lost_mw} MW is lost outright",
                    day=day,
                    lost_mw=figure(risk.lost_mw, 3),
                )
            )
        else:
            self.day_title.setText(Message("Outages on {day}", day=day))
        self.month.update()

    def _open(self, key: str) -> None:
        self.opened.emit(self._document.project[PlannedOutage].row(key))

    def _turn(self, months: int) -> None:
        middle = self.month.day.replace(day=15) + 30 * months * DAY
        self.month.choose(middle.replace(day=1))

    def _go_to_plans(self) -> None:
        """Today; or in a project whose outages are all far from it, the nearest of them."""
        today = date.today()
        plans = self._document.project[PlannedOutage]
        starts = (plan.start.date() for plan in plans if plan.start)
        nearest = min(starts, key=lambda day: abs(day - today), default=today)
        self.month.choose(nearest if abs(nearest - today) > 31 * DAY else today)

    def _work_out(self) -> None:
        if not self.isVisible():  # Its plans may be old by now. It asks again when it is shown.
            return
        case = self._document.project.case
        first = self.month.first
        settings = self._settings().limits_only
        asked = first, settings, case
        if asked == self._asked:
            return
        self._slot.drop()
        self._asked = asked
        self.month.risks = {}
        self._show_risks()
        if plans_on(self.month.plans, first, DAYS):
            self.state.setText("Working out each day's risk…")
            self._slot.start(_risks, (case, settings, first), self._take)
        else:
            self.state.setText("No outage is planned here. Double-click a day to request one.")

    def _take(self, job: Job) -> None:
        self.month.risks = job.value or {}
        reason = error_line(job.error) if job.error else ""
        self.state.setText(
            Message("The days have no risk figures. {reason}", reason=reason) if job.error else _KEY
        )
        self._show_risks()
