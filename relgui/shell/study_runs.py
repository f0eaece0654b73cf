"""Running studies in the background, and the runs made so far."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal

from relengine import Project, Result, Stopped
from relengine.model.text import Raw
from relengine.studies.registry import STUDIES
from relengine.studies.study import Study
from relgui.document.document import Document
from relgui.reports.report import Report
from relgui.runs import tasks
from relgui.runs.jobs import Job, Jobs
from relgui.widgets.basics import finish_typing

_MOST_RUNS = 20


@dataclass(frozen=True, eq=False)
class Run:
    result: Result
    project: Project
    made: datetime


class StudyRuns(QObject):
    changed = Signal()
    """The study, its settings, the runs or whether one is under way."""
    progressed = Signal(float, str, object)
    """The share done, a note, and the seconds left if they can be told."""
    finished = Signal(object)
    """With None, or with why there is no result."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self.study: Study[Any] = next(iter(STUDIES.values()))
        self.job: Job | None = None
        self.runs: list[Run] = []
        self.shown: Run | None = None
        self._settings: dict[str, Any] = {}
        document.replaced.connect(self._forget)

    def settings_of(self, study: Study[Any]) -> Any:
        return self._settings.get(study.name) or study.settings({})

    def choose(self, name: str) -> None:
        self.study = STUDIES[name]
        self.changed.emit()

    def set_setting(self, name: str, raw: Raw) -> None:
        value = getattr(self.study.settings({name: raw}), name)
        self._settings[self.study.name] = replace(self.settings_of(self.study), **{name: value})
        self.changed.emit()

    def is_stale(self, run: Run) -> bool:
        study = STUDIES[run.result.study]
        now = study.fingerprint(self._document.project.case, self.settings_of(study))
        return now != run.result.fingerprint

    def report(self) -> Report:
        """Of the run on show. While that is current, later changes to the drawing count."""
        finish_typing()
        assert self.shown is not None
        is_stale = self.is_stale(self.shown)
        project = self.shown.project if is_stale else self._document.project
        return Report(self.shown.result, project, self._document.name, is_stale)

    def show(self, run: Run) -> None:
        self.shown = run
        self.changed.emit()

    def start(self) -> None:
        if finish_typing() and self.job is None:
            project = self._document.project
            arguments = self.study.name, project.case, self.settings_of(self.study)
            self.job = self._jobs.start(tasks.run_study, arguments, partial(self._finish, project))
            self.job.progressed.connect(self._relay)
            self.changed.emit()
            self.progressed.emit(0.0, "", None)

    def stop(self) -> None:
        if self.job:
            self.job.stop()

    def _relay(self, fraction: float, note: str) -> None:
        if self.job:
            self.progressed.emit(fraction, note, self.job.seconds_left(fraction))

    def _finish(self, project: Project, job: Job) -> None:
        if job is not self.job:
            return
        self.job = None
        if job.error is None:
            self.shown = Run(job.value, project, datetime.now())
            self.runs = [self.shown, *self.runs][:_MOST_RUNS]
        self.changed.emit()
        self.finished.emit(job.error)

    def _forget(self) -> None:
        was_running = self.job is not None
        self.stop()
        self.job, self.runs, self.shown, self._settings = None, [], None, {}
        self.changed.emit()
        if was_running:
            self.finished.emit(Stopped())
