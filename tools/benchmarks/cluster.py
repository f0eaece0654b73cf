"""A Dask cluster

A local cluster of two workers, on a synthetic ring of 10 stations. Every index of the system, the
loads and the elements is compared to its last digit.
"""

from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import relengine
from tests.grids_of_stations import ring_of_stations
from tests.local_cluster import LocalCluster


def _indices(result):
    owners = {"": result.system, **result.loads, **result.elements}
    return {(owner, key): index for owner, own in owners.items() for key, index in own.items()}


def same_figures():
    if not find_spec("distributed"):
        return
    project = ring_of_stations(10)
    with ExitStack() as stack:
        cluster = LocalCluster(stack, Path(stack.enter_context(TemporaryDirectory())))
        cluster.add_workers(2)
        for study, given in (("composite", {"samples": 20_000}), ("sequential", {"years": 192})):
            here = relengine.run(project, study, given | {"workers": 1})
            there = relengine.run(project, study, given | {"scheduler": cluster.address})
            ours, right = _indices(there), _indices(here)
            same = sum(ours.get(key) == index for key, index in right.items())
            counts = f"{same:,} indices the same | One core: {len(right):,} indices"
            yield f"| `{study}` on the cluster | {counts} | {same / len(right):.4g} | 1 |"


BENCHMARKS = (same_figures,)
