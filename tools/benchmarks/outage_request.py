"""Outage request

Five days of the peak week, with the next failures. On rts79 they are in AC, and up to three
better windows are assessed in full. The synthetic stations have a constant load and no Mvar.
These are processor times, each the median of three seeds; on 200 stations, of one.
"""

from statistics import median
from time import process_time

import relengine
from tests.grids_of_stations import ring_of_stations
from tests.support import case_named
from tools.benchmarks.timing import row

_PEAK_WEEK = {"start": "2027-12-13 08:00", "end": "2027-12-17 16:00"}


def _run_s(project, study, seeds=3, **given):
    """Processor time, which other work on the machine disturbs least."""
    times = []
    for seed in range(seeds):
        started = process_time()
        relengine.run(project, study, given | {"workers": 1, "seed": seed})
        times.append(process_time() - started)
    return median(times)


def a_request():
    rts79 = case_named("rts79")
    baseline_s = _run_s(rts79, "composite")
    for measure, given in (
        ("a line", {"out": "L27"}),
        ("the one line to bus 7", {"out": "L11"}),
        ("a 400 MW unit", {"out": "G22"}),
        ("the unit, with a recall time", {"out": "G22", "recall_h": 4}),
    ):
        ours_s = _run_s(rts79, "outage-request", **given, **_PEAK_WEEK)
        yield row(
            f"A request on rts79 for {measure}", ours_s, "`composite`", baseline_s, "At most 3"
        )


def a_verdict_on_many_stations():
    for measure, out in (("a line", "L1"), ("a transformer", "T3-1")):
        few_s, many_s = (
            _run_s(ring_of_stations(count), "outage-request", seeds, out=out, **_PEAK_WEEK)
            for count, seeds in ((20, 3), (200, 1))
        )
        yield row(f"A verdict on 200 stations for {measure}", many_s, "on 20", few_s, "At most 15")


BENCHMARKS = (a_request, a_verdict_on_many_stations)
