"""Numbered batches of one job, here, in further processes or on a Dask cluster.

A batch depends on its number alone, and they come back in order. So one seed gives one result,
wherever they ran.
"""

import multiprocessing
import os
import pickle
import threading
import time
import uuid
from collections.abc import Callable, Generator
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack
from typing import Any, Generic, TypeVar

from threadpoolctl import threadpool_limits

from relengine.parallel.cluster import cluster_at
from relengine.progress import Progress

T = TypeVar("T")
_WORTH_PROCESSES_S = 2.0
"""They take about half of this to start."""
_TASK_S = 0.1
_FARTHEST_AHEAD_S = 3.0
_held = threading.local()


def in_order(
    job: Callable[[int], T],
    count: int,
    progress: Progress,
    workers: int | None = None,
    scheduler: str = "",
    share_done: Callable[[], float] = lambda: 0.0,
) -> Generator[T, None, None]:
    """`job(0)`, `job(1)`... Close it to end the workers. `job` must be fit to pickle.

    `share_done` is for work that may end before `count`. With no `workers` it uses every core.
    """
    with ExitStack() as stack:
        stack.enter_context(threadpool_limits(1))  # Small products are slower on several threads.
        cluster = stack.enter_context(cluster_at(scheduler)) if scheduler else None
        others = (workers or _cores()) - 1
        started_s = time.perf_counter()
        number = 0
        while number < count:
            yield job(number)
            number += 1
            spent_s = time.perf_counter() - started_s
            done = max(share_done(), number / count)
            is_long = spent_s > _TASK_S * 3 and spent_s * (1 - done) / done > _WORTH_PROCESSES_S
            if number < count and (cluster or (others and is_long)):
                executor = cluster or processes(others, stack)
                slots = cluster.threads if cluster else lambda: others
                shared = _Queue(job, range(number, count), executor, slots, spent_s / number)
                if cluster:  # Processes are killed, and loky trips over a cancelled task then.
                    stack.callback(shared.cancel)
                yield from shared.results(progress, share_done, works_too=not cluster)
                return


class _Queue(Generic[T]):
    def __init__(
        self,
        job: Callable[[int], T],
        numbers: range,
        executor: Executor,
        slots: Callable[[], int],
        batch_s: float,
    ) -> None:
        self._job = job
        self._executor = executor
        self._slots = slots
        self._left = numbers
        self._numbers = numbers
        self._parcel = uuid.uuid4().hex, pickle.dumps(job)
        self._at_a_time = max(1, round(_TASK_S / batch_s))
        self._most_waiting = _FARTHEST_AHEAD_S / batch_s
        self._tasks: dict[int, tuple[range, Future[list[T]]]] = {}
        self._done: dict[int, T] = {}

    def _take(self, count: int) -> range:
        taken = self._left[:count]
        self._left = self._left[count:]
        return taken

    def _feed(self) -> None:
        """Two tasks for each worker, so that none waits for its next."""
        most = 2 * self._slots()
        while self._left and sum(not f.done() for _, f in self._tasks.values()) < most:
            numbers = self._take(self._at_a_time)
            self._tasks[numbers.start] = (
                numbers,
                self._executor.submit(_run, *self._parcel, numbers),
            )

    def results(
        self, progress: Progress, share_done: Callable[[], float], works_too: bool
    ) -> Generator[T, None, None]:
        for number in self._numbers:
            try:
                self._feed()
                while number not in self._done:
                    numbers, future = self._tasks[number]
                    if future.done():
                        self._done.update(zip(numbers, future.result(), strict=True))
                        del self._tasks[number]
                    elif works_too and self._left and len(self._done) < self._most_waiting:
                        own = self._take(1).start
                        self._done[own] = self._job(own)
                        self._feed()
                    elif not wait([future], _TASK_S * 5).done:
                        progress.report(share_done(), "Waiting for the workers")
                        self._feed()
            except BrokenExecutor:  # A process was ended from outside. The rest is done here.
                yield from map(self._job, range(number, self._numbers.stop))
                return
            yield self._done.pop(number)

    def cancel(self) -> None:
        for _, future in self._tasks.values():
            future.cancel()


def _run(name: str, pickled: bytes, numbers: range) -> list[Any]:
    """A worker keeps its job, and with it the factorised network. The pickle is our own."""
    if getattr(_held, "name", None) != name:
        _held.name = name
        _held.job = pickle.loads(pickled)
    with threadpool_limits(1):
        return [_held.job(number) for number in numbers]


def _cores() -> int:
    import loky

    return int(loky.cpu_count(only_physical_cores=False))


def processes(count: int, stack: ExitStack, env: dict[str, str] | None = None) -> Executor:
    """They end with the stack."""
    import loky  # Unlike `multiprocessing`, it does not run the user's script again in each.

    multiprocessing.current_process().daemon = False  # A daemon may not start processes.
    near, far = multiprocessing.Pipe()
    pool = loky.ProcessPoolExecutor(count, initializer=_end_with_parent, initargs=(far,), env=env)
    stack.callback(near.close)
    stack.callback(pool.shutdown, kill_workers=True)
    return pool  # type: ignore[no-any-return]


def _end_with_parent(pipe: Any) -> None:
    """The pipe closes even if the parent is killed."""

    def watch() -> None:
        try:
            pipe.recv()
        finally:
            os._exit(0)

    threading.Thread(target=watch, daemon=True).start()
