"""Outage request

Five days of the peak week, with the next failures and the better windows. These are processor
times, each the median of three seeds.
"""

from statistics import median
from time import process_time

import relengine
from tests.benchmarks.timing import row
from tests.support import case_named

_PEAK_WEEK = {"start": "2027-12-13 08:00", "end": "2027-12-17 16:00"}


def _run_s(study, **given):
    """Processor time, which other work on the machine disturbs least."""
    project, times = case_named("rts79"), []
    for seed in range(3):
        started = process_time()
        relengine.run(project, study, given | {"workers": 1, "seed": seed})
        times.append(process_time() - started)
    return median(times)


def a_request():
    for measure, given in (
        ("a line", {"out": "L27"}),
        ("the one line to bus 7", {"out": "L11"}),
        ("a 400 MW unit", {"out": "G22"}),
        ("the unit, with a recall time", {"out": "G22", "recall_h": 4}),
    ):
        ours_s, baseline_s = _run_s("outage-request", **given, **_PEAK_WEEK), _run_s("composite")
        yield row(
            f"A request on rts79 for {measure}", ours_s, "`composite`", baseline_s, "At most 3"
        )


BENCHMARKS = (a_request,)
