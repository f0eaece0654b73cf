"""A Dask cluster as an executor, with plain words for each way in which it fails."""

import logging
import pickle
import queue
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager, suppress
from typing import Any

from relengine.problems import InputError, Problem
from relengine.version import __version__
from relresources.messages import Message

_ANSWER_S = 4.0
_COUNT_EVERY_S = 2.0
_LONGEST_WITHOUT_WORKERS_S = 20.0


class Cluster(Executor):
    def __init__(self, address: str, client: Any) -> None:
        self._address = address
        self._client = client
        self._executor: Executor = client.get_executor(pure=False)
        self._threads = 0
        self._counted_s = self._last_worker_s = float("-inf")

    def submit(self, function: Callable[..., Any], /, *arguments: Any) -> Future[Any]:  # type: ignore[override]
        def call(version: str, pickled: bytes) -> Any:
            """Being local, this travels as code. So it runs even where relgui is missing."""
            import relengine.version

            if relengine.version.__version__ != version:
                raise ImportError
            function, arguments = pickle.loads(pickled)
            return function(*arguments)

        return self._executor.submit(call, __version__, pickle.dumps((function, arguments)))

    def threads(self) -> int:
        """Of all workers. They may come and go, but a run does not wait for ever."""
        now_s = time.monotonic()
        if now_s - self._counted_s > _COUNT_EVERY_S:
            self._counted_s = now_s
            self._threads = sum(self._client.nthreads().values())
        if self._threads:
            self._last_worker_s = now_s
        elif now_s - self._last_worker_s > _LONGEST_WITHOUT_WORKERS_S:
            raise _refusal(
                Message(
                    "The scheduler at '{address}' has no worker.",
                    address=self._address,
                )
            )
        return self._threads or 1


@contextmanager
def cluster_at(address: str) -> Iterator[Cluster]:
    client = _connected(address)
    from distributed import KilledWorker

    # Dask would print tracebacks of its own before our message.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        cluster = Cluster(address, client)
        cluster.threads()
        yield cluster
    except ImportError:
        raise _refusal(
            Message(
                "A worker of '{address}' does not have relgui {version}. "
                "Install that version on each.",
                address=address,
                version=__version__,
            )
        ) from None
    except KilledWorker:
        raise _refusal(
            Message(
                "The workers of '{address}' keep dying. They may lack memory.",
                address=address,
            )
        ) from None
    except Exception as error:
        if client.status == "running" and not isinstance(error, OSError | CancelledError):
            raise
        raise _refusal(
            Message(
                "The scheduler at '{address}' was lost during the run.",
                address=address,
            )
        ) from None
    finally:
        with suppress(OSError):
            client.close(timeout=_ANSWER_S)


def _connected(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise _refusal(
            "A cluster needs the package distributed, which is relgui's extra 'cluster'."
        ) from None
    answers: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def connect() -> None:
        try:
            answers.put(Client(address, timeout=_ANSWER_S, set_as_default=False))  # type: ignore[no-untyped-call]
        except Exception:  # noqa: BLE001  (whatever listens there may answer anything)
            answers.put(None)

    # Dask's own timeout does not cover a port that accepts and then says nothing.
    threading.Thread(target=connect, daemon=True).start()
    client = None
    with suppress(queue.Empty):
        client = answers.get(timeout=_ANSWER_S)
    if client is None:
        raise _refusal(
            Message(
                "No Dask scheduler answered at '{address}' within {answer_s:g} "
                "s. An address reads like tcp://host:8786.",
                address=address,
                answer_s=_ANSWER_S,
            )
        )
    return client


def _refusal(message: str) -> InputError:
    return InputError(Problem(message, setting="scheduler"))
