"""The study `present-state`, kept up to date in a worker."""

from datetime import datetime

from PySide6.QtCore import QObject, QTimer, Signal

from relengine import InputError, Project, Result
from relengine.operations.present import Present
from relengine.studies.operations.present_state import STUDY
from relengine.studies.operations.present_state.settings import PresentSettings
from relgui.runs import tasks
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.wording import error_line

_DELAY_MS = 200
_PRECISION = 0.05


class RiskWatch(QObject):
    changed = Signal()

    def __init__(self, parent: QObject, jobs: Jobs) -> None:
        super().__init__(parent)
        self._slot = JobSlot(jobs)
        self.progressed = self._slot.progressed
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._start)
        self._asked: tuple[Project, datetime] | None = None
        self._state: object = None
        self.result: Result | None = None
        """None as soon as the grid is another, so that no old figure is read as new."""
        self.project: Project | None = None
        """That the result is of."""
        self.failure = ""

    @property
    def is_settled(self) -> bool:
        return not (self._timer.isActive() or self._slot.is_busy)

    def follow(self, project: Project, present: Present) -> None:
        """It runs again when the grid changes, and otherwise once an hour."""
        state = present.out, present.derated, present.off_normal
        hour = present.at.replace(minute=0, second=0)
        is_same = self._asked and self._asked[0].case is project.case and self._state == state
        if is_same and self._asked and self._asked[1].replace(minute=0, second=0) == hour:
            return
        self.stop()
        self._asked = project, present.at
        self._state = state
        self._timer.start()

    def stop(self) -> None:
        self._slot.drop()
        self._timer.stop()
        self._asked = self.result = self.project = None
        self.failure = ""

    def _start(self) -> None:
        if self._asked:
            project, at = self._asked
            settings = PresentSettings(at=at, precision=_PRECISION, workers=1)
            self._slot.start(tasks.run_study, (STUDY.name, project.case, settings), self._take)

    def _take(self, job: Job) -> None:
        self.result = job.value
        self.project = self._asked[0] if self._asked else None
        if isinstance(job.error, InputError):
            self.failure = job.error.problems[0].message
        elif job.error:
            self.failure = error_line(job.error)
        self.changed.emit()
