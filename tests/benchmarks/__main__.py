"""Every benchmark, each as a ratio to a baseline in the same run: `python start.py benchmark`."""

import os
import sys

from tests.benchmarks import (
    ac,
    diagram,
    engine,
    generation,
    logs,
    network,
    outage_request,
    reports,
    sequential,
    window,
)

if __name__ == "__main__":
    if sys.platform == "linux" and not os.environ.get("DISPLAY"):
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    print("| Measure | relgui | Baseline | Ratio | Target |\n| --- | --- | --- | --- | --- |")
    for benchmark in (
        *window.BENCHMARKS,
        *diagram.BENCHMARKS,
        *engine.BENCHMARKS,
        *generation.BENCHMARKS,
        *network.BENCHMARKS,
        *sequential.BENCHMARKS,
        *ac.BENCHMARKS,
        *outage_request.BENCHMARKS,
        *logs.BENCHMARKS,
        *reports.BENCHMARKS,
    ):
        if not sys.argv[1:] or benchmark.__name__ in sys.argv[1:]:
            for row in benchmark():
                print(row, flush=True)
