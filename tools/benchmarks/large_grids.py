"""Large grids

ACTIVSg2000 is other people's data, measured only where it is at hand. Its units are out 5 % of the
time and its branches 5 h a year. The 10,000 buses are five copies of it, tied in a row. These are
processor times on one core. A run can be stopped whenever it reports its progress.

Both sizes draw about 10,000 states, and each has five times the branches to look at. The ratio is
above five because the larger grid also has three times the outages to scan, which is half of its
run; and because where load is shed, the exact optimum moves units in all five copies, and holds
up to 100 ratings where one copy holds 15.
"""

from time import process_time

from threadpoolctl import threadpool_limits

import relengine
from tools.benchmarks.matpower_cases import FOLDER, texas
from tools.benchmarks.timing import in_a_process, memory_row, row


class _Silences(relengine.Progress):
    def __init__(self):
        self.longest_s = 0.0
        self._last_s = process_time()

    def report(self, fraction, note=""):
        self.longest_s = max(self.longest_s, process_time() - self._last_s)
        self._last_s = process_time()


def _run(copies, study, settings):
    """Its seconds, and the longest that it was silent."""
    project = texas(copies)
    silences = _Silences()
    started_s = process_time()
    with threadpool_limits(1):
        relengine.run(project, study, settings, progress=silences)
    silences.report(1)
    return process_time() - started_s, silences.longest_s


def thousands_of_buses():
    if not FOLDER.exists():
        return
    (spent_s, _), _, peak_mb = in_a_process(_run, 1, "contingencies", {"order": 1})
    figures = f"{spent_s:.1f} s; {peak_mb:.0f} MB"
    yield f"| All single outages on ACTIVSg2000 | {figures} | | | About 10 s; 1 GB |"
    (small_s, small_gap_s), _, small_mb = in_a_process(_run, 1, "composite", {"workers": 1})
    (large_s, large_gap_s), _, large_mb = in_a_process(_run, 5, "composite", {"workers": 1})
    yield row("`composite` to 1 % on 10,000 buses", large_s, "on 2,000", small_s, "At most 8")
    yield memory_row("the same", large_mb, "on 2,000", small_mb, "2 GB")
    yield row("Its longest time between reports", large_gap_s, "on 2,000", small_gap_s, "2 s")


BENCHMARKS = (thousands_of_buses,)
