"""One seed gives one result: here, on further processes, and on a real Dask cluster."""

import os
import socket
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

import relengine
from relengine.parallel import executors
from relengine.progress import SILENT
from tests.engine.flows.networks import fed_network
from tests.support import case_named


def figures(project, progress=SILENT, **given):
    result = relengine.run(project, "composite", {"samples": 120_000} | given, progress=progress)
    return result.system, result.loads, result.elements


def process_of(number):
    time.sleep(0.02)
    return number, os.getpid()


def test_a_long_job_is_shared_and_a_short_one_is_not(monkeypatch):
    assert {pid for _, pid in executors.in_order(process_of, 20, SILENT, 2)} == {os.getpid()}
    monkeypatch.setattr(executors, "_WORTH_PROCESSES_S", 0)
    numbers, pids = zip(*executors.in_order(process_of, 40, SILENT, 2), strict=True)
    assert numbers == tuple(range(40)) and len(set(pids)) == 2


def test_the_number_of_workers_changes_nothing(monkeypatch):
    monkeypatch.setattr(executors, "_WORTH_PROCESSES_S", 0)
    monkeypatch.setattr(executors, "_TASK_S", 0.01)
    project = fed_network(3, switches=True, costs=(None,))
    one, two = (figures(project, workers=n, flow="transport", samples=12_000) for n in (1, 2))
    assert one == two


def started(stack, *arguments):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    command = [sys.executable, "-m", "dask", *arguments, "--host", "127.0.0.1", "--no-dashboard"]
    process = stack.enter_context(subprocess.Popen(command, **quiet))
    stack.callback(process.kill)
    return process


def test_a_cluster_that_loses_a_worker_gives_the_same_figures(tmp_path, monkeypatch):
    from distributed import Client

    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    meeting = ["--scheduler-file", str(tmp_path / "scheduler.json")]
    with ExitStack() as stack:
        started(stack, "scheduler", "--port", "0", "--dashboard-address", "127.0.0.1:0", *meeting)
        workers = [
            started(stack, "worker", "--nthreads", "1", "--no-nanny", *meeting) for _ in "ab"
        ]
        alone = figures(case_named("rbts"), workers=1)
        client = stack.enter_context(Client(scheduler_file=meeting[1], timeout=60))
        client.wait_for_workers(2, timeout=60)

        class Saboteur(relengine.Progress):
            def report(self, fraction, note=""):
                if fraction > 0.3:
                    workers[0].kill()

        assert figures(case_named("rbts"), Saboteur(), scheduler=client.scheduler.address) == alone
        (survivor,) = client.run(lambda dask_worker: dask_worker.state.executed_count).values()
        assert survivor > 0 and workers[0].poll() is not None


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(executors, "_ANSWER_S", 0.5)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(
            relengine.InputError, match=f"no Dask scheduler answered at '{address}'"
        ):
            figures(case_named("rbts"), scheduler=address)
