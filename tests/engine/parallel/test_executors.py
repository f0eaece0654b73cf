"""One seed gives one result: here, on further processes, and on a real Dask cluster."""

import os
import socket
import sys
import time
from contextlib import ExitStack

import pytest

import relengine
from relengine.parallel import cluster, executors
from relengine.progress import SILENT
from tests.engine.flows.networks import fed_network
from tests.grids_of_stations import ring_of_stations
from tests.local_cluster import LocalCluster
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


@pytest.fixture
def dask(tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_TEMPORARY_DIRECTORY", str(tmp_path))
    with ExitStack() as stack:
        yield LocalCluster(stack, tmp_path)


class Losing(relengine.Progress):
    def __init__(self, process):
        self._process = process

    def report(self, fraction, note=""):
        if fraction > 0.3:
            self._process.kill()


def executed(dask):
    return sum(dask.client.run(lambda dask_worker: dask_worker.state.executed_count).values())


def test_a_cluster_gives_the_same_figures_even_if_it_loses_a_worker(dask):
    dask.add_workers(2)
    stations = ring_of_stations(3)
    for study, given in (
        ("composite", {"samples": 6000}),
        ("sequential", {"years": 520, "loading_years": 0}),
    ):
        before = executed(dask)
        there = relengine.run(stations, study, given | {"scheduler": dask.address})
        here = relengine.run(stations, study, given | {"workers": 1})
        assert executed(dask) > before and here.system["eens_mwh"].value > 0
        assert (there.system, there.loads, there.elements) == (
            here.system,
            here.loads,
            here.elements,
        )

    alone = figures(case_named("rbts"), workers=1)
    assert figures(case_named("rbts"), Losing(dask.workers[0]), scheduler=dask.address) == alone
    assert executed(dask) > 0 and dask.workers[0].poll() is not None

    result = relengine.run(case_named("rbts"), "composite", {"scheduler": dask.address})
    assert dask.address not in repr(result)
    assert result.fingerprint == relengine.run(case_named("rbts"), "composite").fingerprint


def test_each_failure_of_a_cluster_is_told_in_plain_words(dask, monkeypatch):
    def refused(words, progress=SILENT):
        with pytest.raises(relengine.InputError, match=f"Setting scheduler: .*{words}"):
            figures(case_named("rbts"), progress, scheduler=dask.address)

    refused("has no worker")
    dask.add_workers(1)
    dask.client.run(lambda: sys.modules.update({"relengine.version": None}))
    refused("does not have relgui")
    dask.client.run(lambda: sys.modules.pop("relengine.version"))
    with monkeypatch.context() as patch:
        patch.setattr(cluster, "__version__", "0.0")
        refused("does not have relgui 0.0")
    dask.client.close()
    refused("was lost during the run", Losing(dask.scheduler))


def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(cluster, "_ANSWER_S", 0.5)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(
            relengine.InputError, match=f"No Dask scheduler answered at '{address}'"
        ):
            figures(case_named("rbts"), scheduler=address)
