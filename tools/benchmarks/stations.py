"""Stations

The radial feeders are tied in pairs.
"""

import random
from dataclasses import replace
from functools import partial
from itertools import islice

import networkx as nx
import numpy as np

import relengine
from relengine import Project
from relengine.model.edits.bays.building import StationPlan, add_station
from relengine.model.elements import Branch, Bus, Generator, Load, Switch
from relengine.model.symbols import SCHEMES
from relengine.probability.redundancy import unavailability_of
from relengine.topology.connectivity import SOURCE, firm_scheme, graph_of
from tests.support import mesh, redundancy_sets
from tests.textbook import Textbook
from tools.benchmarks.timing import in_a_process, memory_row, row, seconds

PATHS_ACROSS_SIX = 1_262_816  # Simple corner-to-corner paths of a 6 × 6 grid (OEIS A007764).


def meshed_station():
    project, sample = mesh(6), 20_000
    paths = nx.all_simple_paths(graph_of(firm_scheme(project.case, ())), SOURCE, "B5-5")
    listing_s = seconds(lambda: list(islice(paths, sample))) * PATHS_ACROSS_SIX / sample
    ours_s = seconds(lambda: relengine.run(project, "cut-sets"), 3)
    baseline = "networkx only listing its paths, projected from 20,000"
    yield row("`cut-sets` on a 6 × 6 mesh with 1,262,816 paths", ours_s, baseline, listing_s)


def forty_bays():
    """Ten lines, four transformers and 22 feeders; each transformer has two bays."""
    scheme = SCHEMES["double-busbar"]
    numbers = {"lines": 10, "transformers": 4, "feeders": 22}
    return add_station(
        Project(), StationPlan(name="A", scheme=scheme, low_scheme=scheme, **numbers)
    )


def large_station():
    project = forty_bays()
    ours_s = seconds(lambda: relengine.run(project, "failure-modes"), 5)
    book = Textbook(project.case)
    faults = [(name, mode) for name in book.parts for mode, _ in book.modes(name)]
    outages = sum(
        bool(book.value(n, "failure_rate") or book.value(n, "maintenance_rate")) for n in book.parts
    )
    sample = random.Random(1).sample(faults, 200)
    each_s = seconds(lambda: [book.fed({name, *book.ties}) for name, _ in sample], 3) / len(sample)
    # Only the single failures and their overlaps: the stuck breakers would add many more.
    events = len(faults) * (1 + outages)
    measure = (
        f"`failure-modes` on a double-busbar station of 40 bays ({len(book.parts)} components)"
    )
    baseline = f"one networkx search for each of {events:,} events, projected from 200"
    yield row(measure, ours_s, baseline, events * each_s, "0.01")
    for study in ("cut-sets", "markov", "sections"):
        study_s = seconds(partial(relengine.run, project, study))
        yield row(f"`{study}` on the same", study_s, "`failure-modes`", ours_s)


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


def _run_radial(feeders, sections):
    project = radial(feeders, sections)
    relengine.to_dict(relengine.run(project, "failure-modes"))
    return len(list(project.case.elements()))


def radial_network():
    small, _, small_mb = in_a_process(_run_radial, 2, 2)
    for feeders, sections in ((36, 20), (2, 360)):
        elements, run_s, peak_mb = in_a_process(_run_radial, feeders, sections)
        measure = (
            f"`failure-modes` on {elements:,} elements in {feeders} radial feeders ({run_s:.0f} s)"
        )
        yield memory_row(measure, peak_mb, f"{small} elements", small_mb, "500 MB")


def twelve_sets():
    q, prices = [0.01 * (n + 1) for n in range(12)], [100 + 37.3 * n for n in range(12)]
    ours_s = seconds(partial(relengine.run, redundancy_sets(q, prices), "redundancy"), 3)
    sample = np.argwhere(np.ones([4] * 9)) + 1
    listing_s = 4**3 * seconds(lambda: np.argsort(unavailability_of(sample, q[:9])), 3)
    yield row(
        "`redundancy` on twelve sets",
        ours_s,
        "numpy listing all 4¹² designs, projected from 4⁹",
        listing_s,
    )


BENCHMARKS = (meshed_station, large_station, radial_network, twelve_sets)
