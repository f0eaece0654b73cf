"""A Dask cluster

A local cluster of two workers, on a synthetic ring of 10 stations. Every index of the system, the
loads and the elements is compared to its last digit. In runs this short the workers' start shows.
"""

from contextlib import ExitStack
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import relengine
from tests.grids_of_stations import ring_of_stations
from tests.local_cluster import LocalCluster
from tools.benchmarks.timing import row


def same_figures():
    if not find_spec("distributed"):
        return
    project = ring_of_stations(10)
    with ExitStack() as stack:
        cluster = LocalCluster(stack, Path(stack.enter_context(TemporaryDirectory())))
        cluster.add_workers(2)
        for study, given in (("composite", {"samples": 60_000}), ("sequential", {"years": 640})):
            here = relengine.run(project, study, given | {"workers": 1})
            there = relengine.run(project, study, given | {"scheduler": cluster.address})
            parts = "system", "loads", "elements"
            is_same = all(getattr(here, part) == getattr(there, part) for part in parts)
            measure = f"`{study}` on the cluster: {'the same' if is_same else 'OTHER'} figures"
            yield row(measure, there.seconds, "one core", here.seconds, "The same figures")


BENCHMARKS = (same_figures,)
