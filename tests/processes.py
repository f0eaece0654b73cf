"""Further processes that start quickly."""

import multiprocessing

from relengine.studies.common import NETWORK_LIBRARIES


def process_context():
    """A spawned process takes 2 s to import the engine. These are copies of one that has."""
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    multiprocessing.set_forkserver_preload(
        [*NETWORK_LIBRARIES, "relgui.runs.tasks", "relgui.reports.export", "pytest"]
    )
    return multiprocessing.get_context("forkserver")
