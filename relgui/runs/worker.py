"""A warm worker process. Beside a thread that computes, Python could not repaint in time."""

import importlib
import multiprocessing
import signal
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from multiprocessing.process import BaseProcess
from typing import Any

from relengine import InputError, Progress, Stopped
from relengine.progress import with_checkpoints
from relengine.studies.common import NETWORK_LIBRARIES
from relgui import fault_log
from relresources.messages import Message

Task = Callable[..., Any]
"""A module-level function whose first argument is a `Progress`."""

_REPORT_EVERY_S = 0.1
_SHOW_EVERY_S = 0.35
_GRACE_S = 1.8
_PRESENTING_S = 20.0
"""For a task that has stopped, and makes a result of what it has. A large grid's takes seconds."""
_STOP = "stop"


def silently(function: Callable[..., Any]) -> Task:
    """A module-level function that reports no progress, as a task."""
    return partial(_without_progress, function)


def _without_progress(function: Callable[..., Any], _: Progress, *arguments: Any) -> Any:
    return function(*arguments)


def with_progress_last(function: Callable[..., Any]) -> Task:
    """A module-level function whose last argument is a `Progress`, as a task."""
    return partial(_progress_last, function)


def _progress_last(function: Callable[..., Any], progress: Progress, *arguments: Any) -> Any:
    return function(*arguments, progress)


class WorkerFailed(Exception):
    """A fault of ours or of the system, not of the input."""


class Worker:
    start_method = "spawn"
    """Forking a process that runs Qt's threads is not safe, and Windows cannot."""

    def __init__(self) -> None:
        context: Any = multiprocessing.get_context(self.start_method)
        self._pipe, far_end = context.Pipe()
        self._process: BaseProcess = context.Process(target=_serve, args=(far_end,), daemon=True)
        self._process.start()
        far_end.close()

    @property
    def pid(self) -> int | None:
        return self._process.pid

    def is_alive(self) -> bool:
        return self._process.is_alive()

    def call(
        self,
        task: Task,
        arguments: tuple[Any, ...],
        relay: Callable[[float, str], None],
        should_stop: Callable[[], bool],
        show: Callable[[object], None] = lambda chart: None,
    ) -> Any:
        """Blocks until the task ends. A task that does not stop when asked is ended."""
        deadline_s = None
        try:
            self._pipe.send((task, arguments))
            while True:
                if deadline_s is None and should_stop():
                    deadline_s = time.monotonic() + _GRACE_S
                    self._pipe.send(_STOP)
                if deadline_s is not None and time.monotonic() > deadline_s:
                    self.end()
                    raise Stopped
                if self._pipe.poll(0.05):
                    kind, content = self._pipe.recv()
                    if kind == "value":
                        return content
                    if kind == "error":
                        raise content
                    if kind == "chart":
                        show(content)
                    elif kind == "stopped":
                        deadline_s = time.monotonic() + _PRESENTING_S
                        relay(1.0, Message("Stopping…"))
                    else:
                        relay(*content)
        except (EOFError, OSError):
            self.end()
            message = "The background process ended unexpectedly."
            raise WorkerFailed(
                Message(
                    "{message}\nThe details are in {log_path}",
                    message=message,
                    log_path=fault_log.log_path(),
                )
            ) from None

    def end(self) -> None:
        self._process.kill()
        self._process.join()


class _PipeProgress(Progress):
    def __init__(self, pipe: Any) -> None:
        self._pipe = pipe
        self._next_s = 0.0
        self._has_stopped = False
        self._next_chart_s = time.monotonic() + _SHOW_EVERY_S

    def show(self, chart: Callable[[], object]) -> None:
        if time.monotonic() >= self._next_chart_s:
            self._next_chart_s = time.monotonic() + _SHOW_EVERY_S
            self._pipe.send(("chart", chart()))

    def report(self, fraction: float, note: str = "") -> None:
        if time.monotonic() >= self._next_s:
            self._next_s = time.monotonic() + _REPORT_EVERY_S
            if self._pipe.poll():  # A request to stop, or the window is gone.
                if not self._has_stopped:
                    self._has_stopped = True
                    self._pipe.send(("stopped", None))
                raise Stopped
            self._pipe.send(("progress", (fraction, note)))


def _serve(pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    fault_log.record_crashes()
    with suppress(EOFError, OSError):
        for name in NETWORK_LIBRARIES:  # While there is nothing else to do.
            if not pipe.poll():
                importlib.import_module(name)
        while True:
            _serve_one(pipe)


def _serve_one(pipe: Any) -> None:
    """Its project is freed on return, so that an idle worker holds none."""
    if (message := pipe.recv()) == _STOP:
        return
    task, arguments = message
    try:
        with with_checkpoints(_PipeProgress(pipe)) as progress:
            pipe.send(("value", task(progress, *arguments)))
    except (InputError, Stopped) as error:
        pipe.send(("error", error))
    except Exception:  # noqa: BLE001  (the window shows it, and the work goes on)
        pipe.send(("error", WorkerFailed(traceback.format_exc())))
