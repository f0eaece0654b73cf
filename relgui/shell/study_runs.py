"""Running studies in the background, and the runs made so far."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from relengine import Project, Result, Stopped
from relengine.model.text import Raw
from relengine.studies.registry import STUDIES, usual_study
from relengine.studies.study import Study
from relgui.document.document import Document
from relgui.reports.report import Report
from relgui.runs import tasks
from relgui.runs.jobs import Job, Jobs
from relgui.widgets.basics import finish_typing

_MOST_RUNS, _LIVE_DELAY_MS = 20, 300


@dataclass(frozen=True, eq=False)
class Run:
    result: Result
    project: Project
    made: datetime
    is_live: bool = False


class StudyRuns(QObject):
    changed = Signal()
    """The study, its settings, the runs or whether one is under way."""
    progressed = Signal(float, str, object)
    """The share done, a note, and the seconds left if they can be told."""
    finished = Signal(object)
    """With None, or with why there is no result."""
    glimpsed = Signal(object)
    """A chart of the run under way."""
    followed = Signal(object)
    """The same, of a run that followed an edit unasked."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self.study: Study[Any] = next(iter(STUDIES.values()))
        self.job: Job | None = None
        self.runs: list[Run] = []
        self.shown: Run | None = None
        self._settings: dict[str, Any] = {}
        self._undone: object = None
        self.is_live = False
        self._live_job: Job | None = None
        self._live_fingerprint = ""
        self._live_timer = QTimer(self, singleShot=True, interval=_LIVE_DELAY_MS)
        self._live_timer.timeout.connect(self._follow)
        document.replaced.connect(self._forget)
        for signal in (document.changed, self.changed):
            signal.connect(self._follow_soon)

    def set_live(self, is_live: bool) -> None:
        """Whether the chosen study runs again after each edit that bears on it."""
        self.is_live, self._live_fingerprint = is_live, ""
        self._drop_live_job()
        self.changed.emit()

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
            self.job.glimpsed.connect(self._relay_chart)
            self.changed.emit()
            self.progressed.emit(0.0, "", None)

    def run_again_with(self, name: str, text: str) -> None:
        """The run on show, with one setting changed. If that is refused, the setting goes back."""
        if self.shown and self.job is None:
            self.study = STUDIES[self.shown.result.study]
            self._undone = self.study.settings_type(**self.shown.result.settings)
            self._settings[self.study.name] = self._undone
            self.set_setting(name, text)
            self.start()

    def stop(self) -> None:
        if self.job:
            self.job.stop()

    def _follow_soon(self) -> None:
        if self.is_live:
            self._live_timer.start()

    def _follow(self) -> None:
        project, settings = self._document.project, self.settings_of(self.study)
        fingerprint = self.study.fingerprint(project.case, settings)
        if self.is_live and self.job is None and fingerprint != self._live_fingerprint:
            self._drop_live_job()
            self._live_fingerprint = fingerprint
            arguments = self.study.name, project.case, settings
            self._live_job = self._jobs.start(
                tasks.run_study, arguments, partial(self._followed, project)
            )

    def _followed(self, project: Project, job: Job) -> None:
        self._live_job = None
        if job.error is None:
            self._add(Run(job.value, project, datetime.now(), is_live=True))
            self.changed.emit()
        self.followed.emit(job.error)

    def _drop_live_job(self) -> None:
        if job := self._live_job:
            self._live_job = None
            self._jobs.abandon(job)

    def _add(self, run: Run) -> None:
        """Live runs replace one another, or they would crowd out those that were asked for."""
        self.shown = run
        self.runs = [run, *(old for old in self.runs if not old.is_live)][:_MOST_RUNS]

    def _relay(self, fraction: float, note: str) -> None:
        if self.job:
            self.progressed.emit(fraction, note, self.job.seconds_left(fraction))

    def _relay_chart(self, chart: object) -> None:
        if self.job:
            self.glimpsed.emit(chart)

    def _finish(self, project: Project, job: Job) -> None:
        if job is not self.job:
            return
        self.job, undone, self._undone = None, self._undone, None
        if job.error and undone and isinstance(undone, self.study.settings_type):
            self._settings[self.study.name] = undone
        if job.error is None:
            self._add(Run(job.value, project, datetime.now()))
            self._live_fingerprint = job.value.fingerprint
        self.changed.emit()
        self.finished.emit(job.error)

    def _forget(self) -> None:
        was_running = self.job is not None
        self.stop()
        self.set_live(self.is_live)
        self.job, self.runs, self.shown, self._settings = None, [], None, {}
        self.study = usual_study(self._document.project.case)
        self.changed.emit()
        if was_running:
            self.finished.emit(Stopped())
