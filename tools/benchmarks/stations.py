"""Stations

On synthetic stations.
"""

import random
from functools import partial
from itertools import islice

import networkx as nx
import numpy as np

import relengine
from relengine import Project
from relengine.model.edits.bays.building import StationPlan, add_station
from relengine.model.symbols import SCHEMES
from relengine.probability.redundancy import unavailability_of
from relengine.topology.connectivity import SOURCE, firm_scheme, graph_of
from tests.support import mesh, redundancy_sets
from tests.textbook import Textbook
from tools.benchmarks.timing import row, seconds

ALONE = {"full_model": "never"}
PATHS_ACROSS_SIX = 1_262_816  # Simple corner-to-corner paths of a 6 × 6 grid (OEIS A007764).


def meshed_station():
    project, sample = mesh(6), 20_000
    paths = nx.all_simple_paths(graph_of(firm_scheme(project.case, ())), SOURCE, "B5-5")
    listing_s = seconds(lambda: list(islice(paths, sample))) * PATHS_ACROSS_SIX / sample
    ours_s = seconds(lambda: relengine.run(project, "cut-sets", ALONE), 3)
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
    for study in ("cut-sets", "fault-tree", "markov", "sections"):
        study_s = seconds(partial(relengine.run, project, study, ALONE))
        yield row(f"`{study}` on the same", study_s, "`failure-modes`", ours_s)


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


BENCHMARKS = (meshed_station, large_station, twelve_sets)
