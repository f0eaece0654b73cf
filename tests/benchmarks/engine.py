from itertools import islice

import networkx as nx

import relengine
from relengine.grid.graph import SOURCE, component_graph
from tests.benchmarks.timing import row, seconds
from tests.support import mesh

PATHS_ACROSS_SIX = 1_262_816  # Simple corner-to-corner paths of a 6 × 6 grid (OEIS A007764).


def meshed_station():
    project, sample = mesh(6), 20_000
    paths = nx.all_simple_paths(component_graph(project.case), SOURCE, "B5-5")
    listing_s = seconds(lambda: list(islice(paths, sample))) * PATHS_ACROSS_SIX / sample
    ours_s = seconds(lambda: relengine.run(project, "cut-sets"), 3)
    baseline = "networkx only listing its paths, projected from 20,000"
    yield row("`cut-sets` on a 6 × 6 mesh with 1,262,816 paths", ours_s, baseline, listing_s)


BENCHMARKS = (meshed_station,)
