import re
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from statistics import median
from time import perf_counter


def seconds(work, repeats=1):
    """The median wall time."""
    times = []
    for _ in range(repeats):
        started = perf_counter()
        work()
        times.append(perf_counter() - started)
    return median(times)


def row(measure, ours_s, baseline, baseline_s, target=""):
    def time(s):
        return f"{s:,.1f} s" if s >= 1 else f"{1000 * s:.3g} ms"

    ratio = f"{float(f'{ours_s / baseline_s:.2g}'):g}"
    return f"| {measure} | {time(ours_s)} | {baseline}: {time(baseline_s)} | {ratio} | {target} |"


def faster_row(measure, ours, baseline, times, target):
    times = f"{times:,.0f}" if times >= 10 else f"{times:.1f}"
    return f"| {measure} | {ours} | {baseline} | {times} times as fast | {target} |"


def _measured(work, *arguments):
    started = perf_counter()
    value = work(*arguments)
    status = Path("/proc/self/status")  # Linux alone has it; `resource` would count the parent.
    peak_kb = re.search(r"VmHWM:\s*(\d+)", status.read_text())[1] if status.exists() else "nan"
    return value, perf_counter() - started, float(peak_kb) / 1024


def in_a_process(work, *arguments):
    """Its value, its seconds, and the peak MB of a process that did nothing else."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_measured, work, *arguments).result()


def memory_row(measure, ours_mb, baseline, baseline_mb, target):
    figures = f"{ours_mb:.0f} MB | {baseline}: {baseline_mb:.0f} MB | {ours_mb / baseline_mb:.2g}"
    return f"| Peak memory of {measure} | {figures} | {target} |"
