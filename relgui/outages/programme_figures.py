"""The risk of the days on show, and their requests' verdicts, worked out after each edit."""

from datetime import date
from typing import Any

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
    progressed = Signal(float, object)
    """Of the verdicts, with the time left."""

    def __init__(self, parent: QObject, jobs: Jobs) -> None:
        super().__init__(parent)
        self.risks: dict[date, DayRisk] = {}
        self.assessed: Result | None = None
        self.fault = ""
        self._slot = JobSlot(jobs)
        self._asked: tuple[Case, ProgrammeSettings] | None = None
        self._assessment: Job | None = None
        self._has_risks = False
        self._wants_verdicts = False
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._go_on)

    @property
    def is_settled(self) -> bool:
        return not self._slot.is_busy and not self._timer.isActive()

    @property
    def is_assessing(self) -> bool:
        return self._wants_verdicts and not self.is_settled

    def stop(self) -> None:
        self._timer.stop()
        self._slot.drop()
        self._assessment = None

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
        self._wants_verdicts = True
        self.fault = ""
        if self.is_settled:
            self._go_on()
        self.changed.emit()

    def stop_assessing(self) -> None:
        """The days' risks are still worked out."""
        self._wants_verdicts = False
        if self._has_risks:
            self.stop()
        self.changed.emit()

    def _relay(self, fraction: float) -> None:
        job = self._assessment
        if job and self.sender() is job:
            self.progressed.emit(fraction, job.time_left.text(fraction))

    def _go_on(self) -> None:
        if self._asked and not self._has_risks:
            self._slot.start(_risks, self._asked, self._take)
        elif self._asked and self._wants_verdicts and not self.assessed:
            self._assessment = self._slot.start(run_study, (PROGRAMME, *self._asked), self._take)
            self._assessment.progressed.connect(self._relay)

    def _take(self, job: Job) -> None:
        value: Any = job.value
        self._assessment = None
        if job.error:
            self.fault = error_line(job.error)
        elif self._has_risks:
            self.assessed = value
        else:
            self.risks = value
            self._has_risks = True
            self._go_on()
        self.changed.emit()
