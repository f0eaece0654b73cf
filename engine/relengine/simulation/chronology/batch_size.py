"""How many years a batch of the chronological simulation holds."""

from dataclasses import replace

from relengine.simulation.chronology.batch import Simulation

_BATCH_WORK = 50
_BATCH_YEARS = (64, 16, 4)
"""Few sizes, so that two variants of a case mostly draw the same outages."""
_QUIET_YEARS = 512
"""Where little happens in a year, as in a station, a smaller batch would be mostly set-up."""


def batch_years(job: Simulation) -> int:
    """From the work that one trial year takes."""
    changes = sum(2 * job.year_h / (cycle.up.mean_h + cycle.down.mean_h) for cycle in job.cycles)
    budget = _BATCH_WORK * job.system.batch_size
    if changes * _BATCH_YEARS[-1] > budget:
        return 1
    trial = replace(job, seed=0, size=1, loading_years=0)
    trial.tools = job.tools
    work = max(trial(0).work, changes)
    if _QUIET_YEARS * work <= budget / 4:
        return _QUIET_YEARS
    return next((years for years in _BATCH_YEARS if years * work <= budget), 1)
