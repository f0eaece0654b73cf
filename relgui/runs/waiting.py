"""A job that the user waits for, such as opening a file. The window keeps painting."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressDialog, QWidget

from relengine import Stopped
from relgui.runs.jobs import Job, Jobs
from relgui.runs.worker import Task
from relgui.widgets.dialogs import show_failure

_PATIENCE_MS = 500


class Waiter:
    def __init__(self, jobs: Jobs, parent: QWidget) -> None:
        self._jobs, self._parent = jobs, parent

    def read(self, what: str, task: Task, *arguments: Any, then: Callable[[Any], None]) -> None:
        self._start(f"Reading {what}…", f"{what} could not be read.", task, arguments, then, True)

    def write(self, what: str, task: Task, *arguments: Any, then: Callable[[Any], None]) -> None:
        self._start(
            f"Writing {what}…", f"{what} could not be written.", task, arguments, then, False
        )

    def compute(self, what: str, task: Task, *arguments: Any, then: Callable[[Any], None]) -> None:
        self._start(
            f"Working out {what}…", f"Could not work out {what}.", task, arguments, then, True
        )

    def _start(
        self,
        doing: str,
        failed: str,
        task: Task,
        arguments: tuple[Any, ...],
        then: Callable[[Any], None],
        can_stop: bool,
    ) -> None:
        dialog = QProgressDialog(doing, "Stop", 0, 0, self._parent)
        dialog.setWindowTitle("relgui")
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        dialog.setMinimumDuration(_PATIENCE_MS)

        def finish(job: Job) -> None:
            dialog.reset()
            dialog.deleteLater()
            if job.error is None and not dialog.property("stopped"):
                then(job.value)
            elif job.error and not isinstance(job.error, Stopped):
                show_failure(self._parent, failed, job.error)

        job = self._jobs.start(task, arguments, finish)
        if can_stop:
            dialog.canceled.connect(lambda: dialog.setProperty("stopped", True))
            dialog.canceled.connect(job.stop)
        else:
            dialog.setCancelButton(None)
