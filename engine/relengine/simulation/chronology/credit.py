"""The capacity credit of stores or units, from simulated years."""

from collections.abc import Collection
from functools import cache

import numpy as np

from relengine.adequacy.planning import added_load_mw
from relengine.adequacy.system import System
from relengine.arrays import Floats
from relengine.parallel.threads import batches
from relengine.probability.intervals import Z
from relengine.progress import Progress
from relengine.results.result import Index, missing
from relengine.simulation.chronology.generation import ENERGY, Generation
from relresources.messages import Message

_MOST_YEARS = 5000
_PRECISION = 1e-3


def credit(
    system: System,
    chosen: Collection[str],
    passes: int,
    seed: int,
    workers: int,
    progress: Progress,
) -> Index:
    """Every trial draws the same outages, so that only the resource and the added load differ."""
    if not (most_mw := system.power_of(chosen)):
        return missing("it is not in service")
    passes = min(passes, max(2, _MOST_YEARS // len(system.hours.years)))
    lolp = system.lolp_before_help(most_mw)
    sizes = list(Generation(system).batch_sizes(passes, lolp, passes))

    def lost_mwh(added_mw: float, idle: Collection[str] = ()) -> Floats:
        generation = Generation(system, 1.0, added_mw, idle)
        found = []
        for losses in batches(generation.draw, sizes, seed, workers):
            progress.report(1, Message("The credit: trying {added_mw:.4g} MW", added_mw=added_mw))
            found.append(losses.figures[:, :, ENERGY].mean(axis=1))
        return np.concatenate(found)

    before = lost_mwh(0.0, chosen)
    if not before.any():
        return missing("no deficit was drawn without it")

    @cache
    def excess(added_mw: float) -> Floats:
        return lost_mwh(added_mw) - before

    credit_mw = added_load_mw(lambda mw: float(excess(mw).mean()), most_mw, _PRECISION)
    step_mw = 0.02 * most_mw
    slope = float((excess(credit_mw + step_mw) - excess(credit_mw)).mean()) / step_mw
    half_mw = Z * float(excess(credit_mw).std()) / passes**0.5 / slope + _PRECISION * most_mw
    return Index(credit_mw, "sampled", max(credit_mw - half_mw, 0.0), credit_mw + half_mw)
