"""Judges the approved requests again after each edit, for the list of problems."""

from collections.abc import Callable
from datetime import datetime

from PySide6.QtCore import QObject, QTimer, Signal

from relengine import Problem, Progress, Stopped
from relengine.model.project import Case
from relengine.model.records import PlannedOutage
from relengine.operations import clock
from relengine.operations.approvals import standing_approvals
from relengine.studies.decisions.outage_request.review import approval_problems
from relengine.studies.decisions.outage_request.settings import RequestSettings
from relgui.document.document import Document
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.widgets.wording import error_line
from relresources.messages import Message

_DELAY_MS = 600


def _problems(
    progress: Progress, case: Case, limits: RequestSettings, now: datetime
) -> list[Problem]:
    return approval_problems(case, limits, now, progress)


class ApprovalReview(QObject):
    found = Signal(list)

    def __init__(
        self, document: Document, jobs: Jobs, settings: Callable[[], RequestSettings]
    ) -> None:
        super().__init__(document)
        self._document = document
        self._slot = JobSlot(jobs)
        self._settings = settings
        self._case = Case()
        self._limits = RequestSettings()
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self._start)
        document.changed.connect(self.follow)

    @property
    def is_settled(self) -> bool:
        return not self._slot.is_busy and not self._timer.isActive()

    def shut_down(self) -> None:
        self._timer.stop()

    def follow(self) -> None:
        case = self._document.project.case
        limits = self._settings().limits_only
        if case is self._case and limits == self._limits:
            return
        if case[PlannedOutage] is not self._case[PlannedOutage]:
            self.found.emit([])  # They point at rows.
        self._case = case
        self._limits = limits
        self._slot.drop()
        self._timer.stop()
        if standing_approvals(case, clock.now()):
            self._timer.start()

    def _start(self) -> None:
        self._slot.start(_problems, (self._case, self._limits, clock.now()), self._take)

    def _take(self, job: Job) -> None:
        if job.error is None:
            self.found.emit(job.value)
        elif not isinstance(job.error, Stopped):
            message = Message(
                "The approved requests could not be judged again. {error}",
                error=error_line(job.error),
            )
            self.found.emit([Problem(message, "warning")])
