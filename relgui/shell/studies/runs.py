"""Running studies in the background, and the runs that the project keeps."""

import secrets
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QSettings, QTimer, Signal

from relengine import InputError, Project, Result, Stopped
from relengine.archive.saved_runs import (
    MOST_UNNAMED,
    SavedRun,
    saved_keys,
    saved_runs,
    with_run,
    with_run_named,
    without_run,
)
from relengine.model.archive import RunPart
from relengine.model.records import Detail
from relengine.model.text import Raw, as_text
from relengine.parallel.address import ADDRESS
from relengine.studies.registry import STUDIES, methods_for, usual_study
from relengine.studies.study import Study
from relgui.document.document import Document
from relgui.reports.report import Report
from relgui.runs import tasks
from relgui.runs.jobs import Job, Jobs, JobSlot
from relgui.runs.worker import silently
from relgui.widgets.form import finish_typing
from relresources.messages import Message, joined

_LIVE_DELAY_MS = 300
_WORTH_ASKING_S = 10
_LONGEST_NAME = 120
_LIVE = "A live run is not kept in the project. Press Run to keep one."


@dataclass(eq=False)
class Run:
    result: Result
    project: Project | None
    """As it was. None for a saved run whose inputs had changed before the project was opened."""
    made: datetime
    is_live: bool = False
    name: str = ""
    key: str = field(default_factory=lambda: f"r{secrets.token_hex(4)}")
    unkept: str = ""
    """Why it is not in the project, if it is not."""

    @property
    def title(self) -> str:
        return self.name or joined([self.result.title, self.result.topic])

    @property
    def when(self) -> str:
        is_of_today = self.made.date() == datetime.now().date()
        return f"{self.made:%H:%M:%S}" if is_of_today else f"{self.made:%Y-%m-%d %H:%M}"

    @property
    def caption(self) -> str:
        return joined([self.title, self.when], " · ")

    @property
    def settings(self) -> Any:
        return STUDIES[self.result.study].settings_of(self.result)

    def names_beside(self, other: "Run") -> tuple[str, str]:
        """Its name and the other's, as short as tells them apart."""
        if self.title != other.title:
            return self.title, other.title
        return Message("the run of {when}", when=self.when), Message(
            "the run of {when}", when=other.when
        )


def with_own_cluster(settings: Any) -> Any:
    """Its address is among this user's preferences, for every study and project."""
    if not hasattr(settings, ADDRESS):
        return settings
    return replace(settings, **{ADDRESS: str(QSettings().value(ADDRESS, ""))})


def _fits(run: Run, project: Project | None, settings: Any) -> bool:
    study = STUDIES[run.result.study]
    return bool(project and study.is_current(run.result, project.case, settings))


class StudyRuns(QObject):
    changed = Signal()
    """The study, its settings, the runs or whether one is under way."""
    progressed = Signal(float, object, object)
    """The share done, a note, and the seconds left if they can be told."""
    finished = Signal(object)
    """With None, or with why there is no result."""
    charted = Signal(object)
    """A chart of the run under way."""
    followed = Signal(object)
    """The same, of a run that followed an edit unasked."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document = document
        self._jobs = jobs
        self.study: Study[Any] = next(iter(STUDIES.values()))
        self.job: Job | None = None
        self.runs: list[Run] = []
        self.unreadable: list[SavedRun] = []
        self.shown: Run | None = None
        self._settings: dict[str, Any] = {}
        self._undone: object = None
        self.is_live = False
        self._live_slot = JobSlot(jobs)
        self._live_fingerprint = ""
        self._live_timer = QTimer(self, singleShot=True, interval=_LIVE_DELAY_MS)
        self._live_timer.timeout.connect(self._follow)
        document.replaced.connect(self._forget)
        for signal in (document.changed, self.changed):
            signal.connect(self._follow_soon)

    def set_live(self, is_live: bool) -> None:
        """Whether the chosen study runs again after each edit that bears on it."""
        self.is_live = is_live
        self._live_fingerprint = ""
        self._live_slot.drop()
        self.changed.emit()

    def project_for(self, study: Study[Any]) -> Project:
        """The scenario on show; but a study of all the scenarios takes the case itself."""
        return self._document.base if study.reads_scenarios else self._document.project

    def settings_of(self, study: Study[Any]) -> Any:
        return with_own_cluster(self._settings.get(study.name) or study.settings({}))

    def choose(self, name: str) -> None:
        self.study = STUDIES[name]
        self.changed.emit()

    def choose_for_example(self, name: str) -> None:
        self._settings[name] = STUDIES[name].settings(STUDIES[name].example_settings)
        self.choose(name)

    def ask(self, question: str) -> None:
        self.choose(methods_for(question, self._document.project.case)[0].name)

    def set_setting(self, name: str, raw: Raw) -> None:
        value = getattr(self.study.settings({name: raw}), name)
        if name == ADDRESS:
            QSettings().setValue(ADDRESS, value)
        self._settings[self.study.name] = replace(self.settings_of(self.study), **{name: value})
        self.changed.emit()

    def is_stale(self, run: Run) -> bool:
        """The run on show is held to the settings in the form. Any other has its own."""
        in_form = self.settings_of(STUDIES[run.result.study])
        settings = in_form if run is self.shown else run.settings
        return not _fits(run, self._document.view_of(run.result.scenario), settings)

    def project_of(self, run: Run) -> Project | None:
        """One that agrees with its figures, if there is any."""
        now = self._document.view_of(run.result.scenario)
        return run.project or (now if _fits(run, now, run.settings) else None)

    def report(self, run: Run | None = None) -> Report:
        """Of the run on show, by default. While it is current, changes to the drawing count."""
        finish_typing()
        run = run or self.shown
        assert run is not None
        project = self._document.view_of(run.result.scenario) or self._document.base
        if is_stale := self.is_stale(run):  # Today's diagram must not pass for the run's.
            project = self.project_of(run) or Project().with_tables(project[Detail])
        return Report(run.result, project, self._document.name, is_stale, run_name=run.name)

    def show(self, run: Run) -> None:
        """With its study and its settings, so that Run repeats it."""
        self.shown = run
        self.study = STUDIES[run.result.study]
        self._settings[self.study.name] = run.settings
        self.changed.emit()

    def take(self, project: Project, result: Result, packed: str | InputError) -> Run:
        """Keep a run that has ended, and put it on show."""
        run = Run(result, project, datetime.now().replace(microsecond=0))
        document = self._document
        try:
            if isinstance(packed, InputError):
                raise packed
            archive = with_run(document.archive, run.key, result.study, run.made, packed)
            document.keep(archive, is_work=result.seconds > _WORTH_ASKING_S)
        except InputError as error:
            run.unkept = error.problems[0].message
        self._add(run)
        return run

    def rename(self, run: Run, name: str) -> None:
        """A run with a name stays until it is removed."""
        run.name = as_text(" ".join(name.split()))[:_LONGEST_NAME]
        self._document.keep(with_run_named(self._document.archive, run.key, run.name))
        self.changed.emit()

    def remove(self, key: str) -> None:
        self.runs = [run for run in self.runs if run.key != key]
        self.unreadable = [saved for saved in self.unreadable if saved.key != key]
        self._document.keep(without_run(self._document.archive, key))
        if self.shown not in self.runs:
            self.shown = None
            if self.runs:
                self.show(self.runs[0])
        self.changed.emit()

    def start(self) -> None:
        if finish_typing() and self.job is None:
            project = self.project_for(self.study)
            arguments = self.study.name, project.case, self.settings_of(self.study)
            self.job = self._jobs.start(
                tasks.run_to_keep, arguments, partial(self._finish, project)
            )
            self.job.progressed.connect(self._relay)
            self.job.charted.connect(self._relay_chart)
            self.changed.emit()
            self.progressed.emit(0.0, "", "")

    def run_again_with(self, name: str, text: str) -> None:
        """The run on show, with one setting changed. If that is refused, the setting goes back."""
        if self.shown and self.job is None:
            self.study = STUDIES[self.shown.result.study]
            self._undone = self.shown.settings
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
        project = self.project_for(self.study)
        settings = self.settings_of(self.study)
        fingerprint = self.study.fingerprint(project.case, settings)
        if self.is_live and self.job is None and fingerprint != self._live_fingerprint:
            self._live_fingerprint = fingerprint
            arguments = self.study.name, project.case, settings
            self._live_slot.start(tasks.run_study, arguments, partial(self._followed, project))

    def _followed(self, project: Project, job: Job) -> None:
        if job.error is None:
            self._add(Run(job.value, project, datetime.now(), is_live=True, unkept=_LIVE))
            self.changed.emit()
        self.followed.emit(job.error)

    def _add(self, run: Run) -> None:
        """Live runs replace one another, or they would crowd out those that were asked for."""
        self.shown = run
        kept = saved_keys(self._document.archive)
        recent = [old for old in self.runs[:MOST_UNNAMED] if old.unkept and not old.is_live]
        self.runs = [run, *(old for old in self.runs if old.key in kept or old in recent)]
        self.unreadable = [old for old in self.unreadable if old.key in kept]

    def _relay(self, fraction: float, note: str) -> None:
        if self.job:
            self.progressed.emit(fraction, note, self.job.time_left.text(fraction))

    def _relay_chart(self, chart: object) -> None:
        if self.job:
            self.charted.emit(chart)

    def _finish(self, project: Project, job: Job) -> None:
        if job is not self.job:
            return
        self.job = None
        undone = self._undone
        self._undone = None
        if job.error and undone and isinstance(undone, self.study.settings_type):
            self._settings[self.study.name] = undone
        if job.error is None:
            self._live_fingerprint = self.take(project, *job.value).result.fingerprint
        self.changed.emit()
        self.finished.emit(job.error)

    def _reopen(self, opening: int, job: Job) -> None:
        if opening != self._document.opening or job.error:
            return
        kept = saved_keys(self._document.archive)
        for saved in (saved for saved in job.value if saved.key in kept):
            if saved.result is None:
                self.unreadable.append(saved)
                continue
            run = Run(saved.result, None, saved.made, name=saved.name, key=saved.key)
            run.project = self.project_of(run)
            self.runs.append(run)
        if self.runs and not (self.shown or self.job or self._settings):
            self.show(self.runs[0])
        for run in self.runs:  # Each study goes on from its last settings, such as the limits.
            self._settings.setdefault(run.result.study, run.settings)
        self.changed.emit()

    def _forget(self) -> None:
        was_running = self.job is not None
        self.stop()
        self.set_live(self.is_live)
        self.job = None
        self.runs = []
        self.shown = None
        self._settings = {}
        self.study = usual_study(self._document.project.case)
        self.unreadable = []
        if (archive := self._document.archive)[RunPart]:
            then = partial(self._reopen, self._document.opening)
            self._jobs.start(silently(saved_runs), (archive,), then)
        self.changed.emit()
        if was_running:
            self.finished.emit(Stopped())
