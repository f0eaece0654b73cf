"""Grids of stations

On one core, each run in a process of its own. RTS-79 as stations has a double busbar wherever four
circuits meet, and a breaker in every bay. The rings are synthetic. On 20 stations `failure-modes`
lists every pair of outages, and on 200 it samples most of them.
"""

from statistics import median

from threadpoolctl import threadpool_limits

import relengine
from tests.grids_of_stations import as_stations, ring_of_stations
from tests.support import case_named
from tools.benchmarks.timing import in_a_process, memory_row, row


def _run_s(project, study, runs):
    own = {"workers": 1} if study == "composite" else {}
    with threadpool_limits(1):
        if study == "cut-sets":
            return relengine.run(project, study, {"full_model": "never"}).seconds
        return median(relengine.run(project, study, own | {"seed": n}).seconds for n in range(runs))


def _on_rts(is_drawn):
    project = case_named("rts79")
    return _run_s(as_stations(project) if is_drawn else project, "composite", 5)


def _on_a_ring(study, stations):
    return _run_s(ring_of_stations(stations), study, 1)


def rts_as_stations():
    (drawn_s, _, drawn_mb), (plain_s, _, plain_mb) = (in_a_process(_on_rts, d) for d in (1, 0))
    measure = "`composite` on RTS-79 as stations"
    yield row(measure, drawn_s, "plain RTS-79", plain_s, "10")
    yield memory_row(measure, drawn_mb, "plain RTS-79", plain_mb, "300 MB")


def rings():
    for study in ("composite", "failure-modes", "cut-sets"):
        large_s, _, large_mb = in_a_process(_on_a_ring, study, 200)
        small_s, _, small_mb = in_a_process(_on_a_ring, study, 20)
        measure = f"`{study}` on 200 stations"
        yield row(measure, large_s, "20 stations", small_s, "15")
        yield memory_row(measure, large_mb, "20 stations", small_mb, "1 GB")


BENCHMARKS = (rts_as_stations, rings)
