"""The indices of the outages that were listed, with bounds from those that were not.

State enumeration: an index is Σ p(s)·F(s) over the listed states s, with F the loss in that state.
The states left out can lose no more than all the load, which gives the upper bound. See Billinton
and Li, Reliability Assessment of Electric Power Systems Using Monte Carlo Methods, 1994.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from relengine.arrays import Floats, Ints
from relengine.probability.terms import Terms
from relengine.progress import Progress
from relengine.results.result import Index
from relengine.simulation.contingencies.screening import Screening
from relengine.simulation.enumeration import Enumeration
from relengine.simulation.perfect import PerfectElements
from relengine.simulation.period import PeriodEvaluator, PeriodLosses
from relengine.simulation.system import PowerSystem

_AT_A_TIME = 2_000_000
_OUTAGES_AT_A_TIME = 100_000


@dataclass(frozen=True)
class ContingencyTotals:
    system: PowerSystem
    listed: Enumeration
    losing: Ints
    """The rows of `listed` that `losses` is of."""
    losses: PeriodLosses
    left_out: float
    roughness: str
    """Why the sums are approximate, if they are."""
    unsolved: float = 0.0
    """The probability of the listed states that the AC model could not evaluate."""

    def _bounded(self, values: Floats, most: Floats | float) -> list[Index]:
        sums = self.listed.chances[self.losing] @ values
        if not (unknown := self.left_out + self.unsolved):
            return [
                Index(v, "approximate" if self.roughness else "exact", reason=self.roughness)
                for v in sums.tolist()
            ]
        highs = np.minimum(sums + unknown * most, np.maximum(sums, most))
        pairs = zip(sums.tolist(), highs.tolist(), strict=True)
        return [Index(low, "bounded", low, high, self.roughness) for low, high in pairs]

    def lolp(self) -> list[Index]:
        return self._bounded(self.losses.share, 1.0)

    def edns_mw(self) -> list[Index]:
        return self._bounded(self.losses.mw, self.system.mean_demand_mw)

    def lole_d(self) -> Index:
        return self._bounded(self.losses.days[:, :1], self.system.hours.period_h / 24)[0]

    @cached_property
    def risks_mwh(self) -> Floats:
        """Of every listed outage."""
        found = np.zeros(len(self.listed.chances))
        found[self.losing] = self.losses.mw[:, 0] * self.system.hours.period_h
        return found * self.listed.chances

    def risk_shares(self) -> dict[str, float]:
        """Each element's share of the EENS. An outage's is shared equally among what is out."""
        sets = self.listed.sets
        risks_mwh = self.risks_mwh
        each_mwh = (risks_mwh / np.maximum(self.listed.orders, 1)).repeat(sets.shape[1])
        by_event = np.bincount(sets.ravel() + 1, each_mwh, len(self.system.events) + 1)[1:] / (
            risks_mwh.sum() or 1
        )
        shares: dict[str, float] = {}
        for event, share in zip(self.system.events, by_event.tolist(), strict=True):
            shares[event.owner] = shares.get(event.owner, 0.0) + share
        return shares

    def lolf(self) -> list[Index]:
        """Passages between listed states, and the load's rises into a loss.

        An event begins as often as it ends, so one term counts both ways across the border.
        """
        system = self.system
        listed = self.listed
        shares = np.vstack([self.losses.share, np.zeros(system.owner_count)])
        place = np.full(len(listed.chances) + 1, -1)
        place[self.losing] = np.arange(len(self.losing))
        found = listed.chances[self.losing] @ self.losses.onsets
        for column in listed.sets.T:
            rows = np.flatnonzero(column >= 0)
            ended = column[rows]
            begun = system.successors[ended]
            before = place[rows]
            after = place[listed.rows_after(rows, ended, begun)]
            often = listed.chances[rows] * system.repair_rates[ended]
            matter = np.flatnonzero((before >= 0) | (after >= 0))
            for at in np.array_split(matter, 1 + len(matter) * system.owner_count // _AT_A_TIME):
                change = shares[before[at]] - shares[after[at]]
                found += often[at] @ np.where(begun[at, None] < 0, np.abs(change), change.clip(0))
        is_exact = not (self.left_out or self.roughness or (system.successors >= 0).any())
        is_exact &= system.hours.is_constant and not system.left_mw.any()
        return [Index(value, "exact" if is_exact else "approximate") for value in found.tolist()]

    @cached_property
    def _lost(self) -> Floats:
        """For every listed outage, the MWh and their cost if it lasted all the period."""
        system = self.system
        lost = np.zeros((len(self.listed.chances), 2))
        lost[self.losing] = system.hours.period_h * system.energy_and_cost(self.losses.mw)
        return lost

    def terms(self) -> Terms:
        """The expected MWh and cost of each outage that loses load."""
        weighted = self.listed.chances[:, None] * self._lost
        return Terms(self.listed.sets[self.losing], weighted[self.losing])

    def savings(self) -> tuple[list[str], Floats]:
        """The elements, and a row for each with the MWh and the cost that its failures add.

        Each listed outage is set against the same one with the element perfect.
        """
        listed = self.listed
        lost = self._lost
        perfection = PerfectElements(self.system.events)
        saved = np.zeros((len(perfection.names), 2))
        # An outage that loses nothing counts too, as a line can do more harm in service than out.
        matter = np.arange(len(lost)) if len(lost) <= _OUTAGES_AT_A_TIME else self.losing
        for part in np.array_split(matter, 1 + len(matter) // _OUTAGES_AT_A_TIME):
            rows, elements, sets = perfection.undone(listed.sets[part])
            rows = part[rows]
            after = listed.rows_of(sets)
            chances = listed.chances[rows] * (after >= 0)
            np.add.at(saved, elements, chances[:, None] * (lost[rows] - lost[after]))
        return perfection.names, saved


def totals_of(
    system: PowerSystem,
    listed: Enumeration,
    screening: Screening,
    period: PeriodEvaluator,
    first: int,
    is_whole: bool,
    progress: Progress,
) -> ContingencyTotals:
    """The listing is of the events from `first` on, and `is_whole` if it has all their states."""
    losing = np.flatnonzero(screening.may_lose & (listed.chances > 0))
    losing = losing[np.argsort(-listed.chances[losing], kind="stable")]
    losses = period.losses(listed.sets[losing], progress)
    roughness = "hours of like load are evaluated together" if period.has_grouped_hours else ""
    if system.weather and len(system.chances.nonzero()[0]) > listed.sets.shape[1]:
        roughness = "the chance that all else is up is a mean over histories of the weather"
    # The chances take the units as in service, but the bounds must allow for their outages too.
    units_out = 1 - float(np.prod(1 - system.chances[:first]))
    left_out = (1 - units_out) * (0.0 if is_whole else listed.left_out) + units_out
    return ContingencyTotals(system, listed, losing, losses, left_out, roughness)
