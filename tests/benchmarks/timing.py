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

    ratio = f"{ours_s / baseline_s:.2g}"
    return f"| {measure} | {time(ours_s)} | {baseline}: {time(baseline_s)} | {ratio} | {target} |"
