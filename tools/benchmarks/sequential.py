"""Sequential Monte Carlo

The baseline is one state of RTS-79 at its peak, solved as a cold, dense linear program.
"""

from statistics import median

import relengine
from tests.support import case_named
from tools.benchmarks.network import baseline_state_s
from tools.benchmarks.timing import in_a_process, memory_row, row


def _run_s(years, **settings):
    given = {"years": years, "workers": 1, "loading_years": 0} | settings
    return relengine.run(case_named("rts79"), "sequential", given).seconds


def a_year_in_sequence():
    _run_s(1)  # The imports.
    state_s = baseline_state_s(case_named("rts79"))
    for measure, years, settings, target in (
        ("", 3200, {}, "At most 1"),
        (", with every hour's loading", 128, {"loading_years": 128}, ""),
        (", with tripping", 128, {"overloads": "trip"}, ""),
    ):
        year_s = _run_s(years, **settings) / years
        yield row(f"A year of rts79 in `sequential`{measure}", year_s, "One state", state_s, target)


def two_workers():
    pairs = [[_run_s(30_000, workers=workers) for workers in (1, 2)] for _ in range(3)]
    one_s, two_s = map(median, zip(*pairs, strict=True))
    times = f"{two_s:.1f} s | One worker: {one_s:.1f} s | {one_s / two_s:.2f} times as fast"
    yield f"| 30,000 years of rts79 on two workers | {times} | 1.7 |"


def memory_of_the_years():
    few_mb, many_mb = (in_a_process(_run_s, years)[2] for years in (1000, 10_000))
    yield memory_row("10,000 years in `sequential`", many_mb, "1,000 years", few_mb, "About 1")


BENCHMARKS = (a_year_in_sequence, two_workers, memory_of_the_years)
