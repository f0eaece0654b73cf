"""One runner for all slow work: a thread supervises each job, and a worker process does it."""

import traceback
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QThread, Signal

from relengine import InputError, Stopped
from relgui import fault_log
from relgui.runs.worker import Task, Worker, WorkerFailed
from relgui.time_left import TimeLeft

_MOST_IDLE_WORKERS = 2


class Job(QThread):
    progressed = Signal(float, object)
    charted = Signal(object)
    """A chart of the work so far."""

    def __init__(
        self, worker: Worker, task: Task, arguments: tuple[Any, ...], parent: QObject
    ) -> None:
        super().__init__(parent)
        self.worker = worker
        self.value: Any = None
        self.error: Exception | None = None
        self._task = task
        self._arguments = arguments
        self.time_left = TimeLeft()

    def stop(self) -> None:
        self.requestInterruption()

    def run(self) -> None:
        relay = self.progressed.emit
        should_stop = self.isInterruptionRequested
        try:
            self.value = self.worker.call(
                self._task, self._arguments, relay, should_stop, self.charted.emit
            )
        except (InputError, Stopped, WorkerFailed) as error:
            self.error = error
        except Exception:  # noqa: BLE001  (it must never pass for success)
            self.error = WorkerFailed(traceback.format_exc())
            self.worker.end()


class Jobs(QObject):
    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._idle = [Worker()]
        self._running: dict[Job, Callable[[Job], None]] = {}

    @property
    def is_busy(self) -> bool:
        return bool(self._running)

    def start(self, task: Task, arguments: tuple[Any, ...], then: Callable[[Job], None]) -> Job:
        """`then` is called in the window's thread, however the job ends."""
        self._idle = [worker for worker in self._idle if worker.is_alive()]
        job = Job(self._idle.pop() if self._idle else Worker(), task, arguments, self)
        self._running[job] = then
        job.finished.connect(self._finish)
        job.start()
        return job

    def abandon(self, job: Job) -> None:
        """Stop it, and tell nobody how it ends."""
        if job in self._running:
            self._running[job] = lambda _: None
            job.stop()

    def shut_down(self) -> None:
        running = self._running
        self._running = {}
        for worker in (*self._idle, *(job.worker for job in running)):
            worker.end()
        self._idle.clear()
        for job in running:
            job.wait()

    def _finish(self) -> None:
        job = self.sender()
        if isinstance(job, Job) and (then := self._running.pop(job, None)):
            job.wait()
            job.deleteLater()
            if len(self._idle) < _MOST_IDLE_WORKERS:
                self._idle.append(job.worker if job.worker.is_alive() else Worker())
            else:
                job.worker.end()
            if isinstance(job.error, WorkerFailed):
                fault_log.record(str(job.error))
            then(job)


class JobSlot(QObject):
    """Holds one job at most, for work of which only the newest matters."""

    progressed = Signal(float, object)
    """The share done, and the time left. Quick work tells neither, so that no bar flickers."""

    def __init__(self, jobs: Jobs) -> None:
        super().__init__()
        self._jobs = jobs
        self._job: Job | None = None

    @property
    def is_busy(self) -> bool:
        return self._job is not None

    def start(self, task: Task, arguments: tuple[Any, ...], then: Callable[[Job], None]) -> Job:
        def finish(job: Job) -> None:
            self._job = None
            then(job)

        self.drop()
        self._job = self._jobs.start(task, arguments, finish)
        self._job.progressed.connect(self._relay)
        return self._job

    def _relay(self, fraction: float) -> None:
        if self._job and self.sender() is self._job and self._job.time_left.is_long:
            self.progressed.emit(fraction, self._job.time_left.text(fraction))

    def drop(self) -> None:
        """Stop the job, and tell nobody how it ends."""
        if job := self._job:
            self._job = None
            self._jobs.abandon(job)
