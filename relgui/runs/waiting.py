"""Jobs that the user waits for, such as opening a file. The window keeps painting."""

from collections import deque
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QProgressBar, QProgressDialog, QWidget

from relengine import Stopped
from relgui.language import path_text, translated
from relgui.runs.jobs import Job, Jobs
from relgui.runs.worker import Task, silently, with_progress_last
from relgui.widgets.dialogs import show_failure
from relresources.messages import Message, joined

_PATIENCE_MS = 400
_STEPS = 1000
Then = Callable[[Any], object]


class _Order(NamedTuple):
    doing: str
    failed: str
    task: Task
    arguments: tuple[Any, ...]
    then: Then
    can_stop: bool
    told: Callable[[Exception], bool] = lambda error: False
    """Hears of a failure, and answers whether it has told the user."""
    is_quiet: bool = False
    """Nobody waits for it, so it shows no progress, and its failure holds nothing back."""


def _writing(
    path: Path, writer: Callable[..., Any], arguments: tuple[Any, ...], then: Then
) -> _Order:
    texts = (
        Message("Writing {name}…", name=path.name),
        Message("{name} could not be written.", name=path.name),
    )
    return _Order(*texts, silently(writer), arguments, then, can_stop=False)


class Waiter:
    """One at a time and in order, so that an older save never lands on a newer one."""

    def __init__(self, jobs: Jobs, parent: QWidget, tell: Callable[[str], None]) -> None:
        self.jobs = jobs
        self._parent = parent
        self.tell = tell
        self._queue: deque[_Order | Callable[[], object]] = deque()
        self._is_working = False

    def read(self, what: str, task: Task, *arguments: Any, then: Then) -> None:
        self._add(
            _Order(
                Message("Reading {what}…", what=what),
                Message("{what} could not be read.", what=what),
                task,
                arguments,
                then,
                True,
            )
        )

    def write(
        self, path: Path, writer: Callable[..., Any], *arguments: Any, then: Then | None = None
    ) -> None:
        """`writer` takes no `Progress`, and is never stopped. Without `then`, the user is told."""
        self._add(_writing(path, writer, arguments, then or self._telling(path)))

    def export(
        self, path: Path, writer: Callable[..., Any], what: object, then: Then | None = None
    ) -> None:
        """By `writer(path, what, progress)`. A Stop leaves the file as it was."""
        order = _writing(path, writer, (path, what), then or self._telling(path))
        self._add(order._replace(task=with_progress_last(writer), can_stop=True))

    def _telling(self, path: Path) -> Then:
        return lambda _: self.tell(Message("Wrote {path}", path=path_text(path)))

    def write_next(
        self,
        path: Path,
        writer: Callable[..., Any],
        *arguments: Any,
        then: Then,
        told: Callable[[Exception], bool],
        is_quiet: bool = False,
    ) -> None:
        """Before all that waits: for a step of `when_done`, whose turn has come."""
        order = _writing(path, writer, arguments, then)
        self._queue.appendleft(order._replace(told=told, is_quiet=is_quiet))
        self._go_on()

    def compute(self, what: str, task: Task, *arguments: Any, then: Then) -> None:
        self._add(
            _Order(
                Message("Working out {what}…", what=what),
                Message("Could not work out {what}.", what=what),
                task,
                arguments,
                then,
                True,
            )
        )

    def when_done(self, go_on: Callable[[], object]) -> None:
        self._add(go_on)

    def _add(self, order: _Order | Callable[[], object]) -> None:
        self._queue.append(order)
        self._go_on()

    def _go_on(self) -> None:
        while self._queue and not self._is_working:
            order = self._queue.popleft()
            if isinstance(order, _Order):
                self._start(order)
            else:
                order()

    def _start(self, order: _Order) -> None:
        self._is_working = True
        dialog = QProgressDialog(
            translated(order.doing),
            translated("Stop"),
            0,
            0,
            self._parent,
            autoClose=False,
            autoReset=False,
        )
        dialog.setWindowTitle("relgui")
        dialog.setWindowModality(Qt.WindowModality.WindowModal)
        patience = QTimer(dialog, singleShot=True)
        patience.timeout.connect(dialog.show)
        if order.is_quiet:
            dialog.reset()  # Or Qt itself would show it after a while.
        else:
            patience.start(_PATIENCE_MS)

        def show_progress(fraction: float, _note: str) -> None:
            # The dialog's own setValue would spin the loop.
            if fraction and (bar := dialog.findChild(QProgressBar)):
                bar.setRange(0, _STEPS)
                bar.setValue(round(fraction * _STEPS))
            dialog.setLabelText(
                translated(joined([order.doing, job.time_left.text(fraction)], "\n"))
            )

        def finish(job: Job) -> None:
            was_stopped = order.can_stop and dialog.wasCanceled()
            patience.stop()
            dialog.reset()
            dialog.hide()
            dialog.deleteLater()
            self._is_working = False
            if job.error and not isinstance(job.error, Stopped):
                if not order.is_quiet:
                    self._queue.clear()  # What waited on it, such as closing, must not go ahead.
                if not order.told(job.error):
                    show_failure(self._parent, order.failed, job.error)
            elif job.error is None and not was_stopped:
                order.then(job.value)
            self._go_on()

        job = self.jobs.start(order.task, order.arguments, finish)
        job.progressed.connect(show_progress, Qt.ConnectionType.QueuedConnection)
        if order.can_stop:
            dialog.canceled.connect(job.stop)
        else:
            dialog.setCancelButton(None)
