"""The report's question: how many months should be kept free of maintenance?"""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from relengine.adequacy.maintenance.seasonal import overhauled_units
from relengine.adequacy.risk import FEW_STATES, ByHour, Risk
from relengine.adequacy.system import System
from relengine.arrays import Floats
from relengine.model.demand import Hours
from relengine.probability.intervals import skewed_interval
from relengine.progress import Progress
from relengine.results.result import Index
from relresources.messages import Message

FREE_MONTHS = (1, 2, 3, 4, 5, 7)
KEYS = ("lole_d", "lole_h", "eens_mwh")
_MOST_UNIT_DRAWS = 4000
"""A great fleet's draws differ little and cost much, so it gets fewer."""


class FreeMonths(NamedTuple):
    free: list[int]
    """Months, from 0."""
    out_mw: float
    risks: dict[str, Index]


def windows_of(
    system: System,
    first: Sequence[int],
    overhauled: float,
    draws: int,
    seed: int,
    progress: Progress,
) -> list[FreeMonths]:
    """The months `first` are freed first, and then the rest by their peaks."""
    hours = system.hours
    random = np.random.default_rng(seed)
    peaks_mw = np.full(12, -np.inf)
    np.maximum.at(peaks_mw, hours.months, hours.load_mw)
    order = list(dict.fromkeys([*first, *np.argsort(-peaks_mw, kind="stable").tolist()]))
    units = [unit for unit in system.units if unit.generator.kind == "unit" and unit.capacity_mw]
    sizes_mw = np.array([unit.capacity_mw for unit in units])
    usual = _by_month(system.risk.own, hours)
    draws = min(draws, max(5, draws * _MOST_UNIT_DRAWS // (60 * len(units) or 1)))
    # The same draws serve every number of months, so that chance does not rank them.
    turns = [(random.permutation(len(units)), random.random(len(units))) for _ in range(draws)]
    found = []
    for done, count in enumerate(FREE_MONTHS):
        out_mw = overhauled / (12 - count) * float(sizes_mw.sum())
        free = order[:count]
        samples = []
        for turn, chances in turns:
            progress.report(
                done / len(FREE_MONTHS), Message("With {count} free months", count=count)
            )
            is_out = overhauled_units(sizes_mw, out_mw, turn, chances)
            rest = system.without({unit.id for unit in compress(units, is_out)})
            by_month = _by_month(Risk(rest.units, hours, most_states=FEW_STATES).own, hours)
            by_month[:, free] = usual[:, free]
            samples.append(by_month.sum(axis=1))
        means = np.mean(samples, axis=0).tolist()
        errors = (np.std(samples, axis=0, ddof=1) / draws**0.5).tolist()
        risks = (
            Index(m, "sampled", *skewed_interval(m, e)) for m, e in zip(means, errors, strict=True)
        )
        found.append(FreeMonths(free, out_mw, dict(zip(KEYS, risks, strict=True))))
    return found


def _by_month(risk: ByHour, hours: Hours) -> Floats:
    days = np.bincount(hours.months[hours.day_starts], risk.days, 12)
    return hours.per_year * np.array([days, *(np.bincount(hours.months, v, 12) for v in risk[:2])])
