"""The risk of the days on show, and their requests' verdicts, worked out after each edit."""

from datetime import date

from PySide6.QtCore import QObject, QTimer, Signal

from relengine import Progress, Result
from relengine.model.project import Case
from relengine.operations.rates import with_history_rates
from relengine.studies.common.verdicts import DayRisk
from relengine.studies.decisions.outage_programme.settings import ProgrammeSettings
from relengine.studies.decisions.outage_request.calendar import day_risks
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.runs.tasks import run_study
from relgui.widgets.wording import error_line

PROGRAMME = "outage-programme"
_DELAY_MS = 150


def _risks(progress: Progress, case: Case, settings: ProgrammeSettings) -> dict[date, DayRisk]:
    start, end = settings.period
    return day_risks(with_history_rates(case), settings, start.date(), (end - start).days, progress)


class ProgrammeFigures(QObject):
    """What it holds is always of the case and the days that it was last asked about."""

    changed = Signal()

    def __init__(self, parent: QObject, jobs: Jobs) -> None:
        super().__init__(parent)
        self.risks: dict[date, DayRisk] = {}
        self.assessed: Result | None = None
        self.fault = ""
        self._slot = JobSlot(jobs)
        self.progressed = self._slot.progressed
        self._asked: tuple[Case, ProgrammeSettings] | None = None
        self._has_risks = False
        self._wants_verdicts = False
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._go_on)

    @property
    def is_settled(self) -> bool:
        return not self._slot.is_busy and not self._timer.isActive()

    @property
    def is_assessing(self) -> bool:
        return self._wants_verdicts and not (self.assessed or self.is_settled)

    def stop(self) -> None:
        self._timer.stop()
        self._slot.drop()

    def follow(self, case: Case, settings: ProgrammeSettings) -> None:
        """Verdicts that were asked for are kept up until other days are shown."""
        if (case, settings) != self._asked:
            if self._asked and settings.period != self._asked[1].period:
                self._wants_verdicts = False
            self._asked = case, settings
            self.stop()
            self.risks = {}
            self._has_risks = False
            self.assessed = None
            self.fault = ""
            self._timer.start()

    def assess(self) -> None:
        """The days' risks wait for the verdicts, since each may take minutes on a large grid."""
        is_under_way = self.is_assessing
        self._wants_verdicts = True
        self.fault = ""
        if not is_under_way:
            self._go_on()
        self.changed.emit()

    def give_up(self) -> None:
        self.stop()
        self._wants_verdicts = False
        if not (self._has_risks or self.assessed):
            self.fault = "The run was stopped."
        self.changed.emit()

    def _go_on(self) -> None:
        self.stop()
        if self._asked and self._wants_verdicts and not self.assessed:
            self._slot.start(run_study, (PROGRAMME, *self._asked), self._take)
        elif self._asked and not self._has_risks:
            self._slot.start(_risks, self._asked, self._take)

    def _take(self, job: Job) -> None:
        if job.error:
            self.fault = error_line(job.error)
        elif isinstance(job.value, Result):
            self.assessed = job.value
            self._go_on()
        else:
            self.risks = job.value
            self._has_risks = True
        self.changed.emit()
