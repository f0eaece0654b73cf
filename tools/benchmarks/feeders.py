"""Feeders

Synthetic radial feeders, tied in pairs. These are processor times, each in a process of its own.
The long feeders miss their memory target. There a failure reaches up to 360 loads, against 20.
"""

from dataclasses import replace
from time import process_time

from threadpoolctl import threadpool_limits

import relengine
from relengine import Project
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from tools.benchmarks.timing import in_a_process, memory_row, row


def radial(feeders, sections):
    """Feeders in pairs, tied at their ends. A section is 7 elements, with its fused lateral."""
    line = {"failure_rate": 0.05, "repair_h": 5.0, "rating_mw": 50.0}
    rows = [Bus(id="B"), Generator(id="S", kind="infeed", bus="B")]
    for feeder in range(feeders):
        last = "B"
        for n in (f"{feeder}-{section}" for section in range(sections)):
            kind = (
                {"kind": "breaker", "stuck_probability": 0.01}
                if last == "B"
                else {"kind": "disconnector"}
            )
            rows += [Bus(id=f"{letter}{n}") for letter in "ABC"]
            rows.append(Switch(id=f"D{n}", from_bus=last, to_bus=f"A{n}", **kind))
            rows.append(Branch(id=f"L{n}", from_bus=f"A{n}", to_bus=(last := f"B{n}"), **line))
            fuse = {
                "kind": "fuse",
                "stuck_probability": 0.05,
                "failure_rate": 0.02,
                "repair_h": 2.0,
            }
            rows.append(
                Switch(id=f"F{n}", from_bus=last, to_bus=f"C{n}", active_failure_rate=0.01, **fuse)
            )
            rows[-4] = replace(
                rows[-4],
                failure_rate=0.015,
                repair_h=200.0,
                maintenance_rate=0.2,
                maintenance_h=4.0,
            )
            rows.append(Load(id=f"P{n}", bus=f"C{n}", peak_mw=20 / sections, customers=50))
        if feeder % 2:
            ends = {"from_bus": last, "to_bus": f"B{feeder - 1}-{sections - 1}"}
            rows.append(Switch(id=f"T{feeder}", kind="disconnector", normally_open=True, **ends))
    return Project().putting(*rows)


def _run(feeders, sections):
    project = radial(feeders, sections)
    started_s = process_time()
    with threadpool_limits(1):
        relengine.run(project, "failure-modes")
    return len(list(project.case.elements())), process_time() - started_s


def long_feeders():
    (count, long_s), _, long_mb = in_a_process(_run, 2, 360)
    (other_count, short_s), _, short_mb = in_a_process(_run, 36, 20)
    measure = f"`failure-modes` on {count:,} elements in two feeders"
    yield row(measure, long_s, f"{other_count:,} in 36", short_s, "At most 3")
    yield memory_row("the same", long_mb, f"{other_count:,} in 36", short_mb, "500 MB")


BENCHMARKS = (long_feeders,)
