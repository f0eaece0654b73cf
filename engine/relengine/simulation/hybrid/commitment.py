"""Which units are running when a line fails, and when the cold ones can help."""

from collections.abc import Iterator, Sequence

import numpy as np

from relengine.arrays import Flags, Floats, Ints
from relengine.flows.states import States
from relengine.model.checks import problem_at
from relengine.model.elements import Generator
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.probability.capacity import NO_LOSS_MW
from relengine.problems import Problem
from relengine.simulation.system import PowerSystem
from relengine.words import listed
from relresources.messages import Message


def _is_always_on(unit: Generator) -> bool:
    return unit.kind != "unit"


class Commitment:
    """Priority-list unit commitment, for step 4 of El-Sayed's algorithm.

    Unit j runs if the available MW before it in merit order are under the load plus the reserve.
    Any other helps if its start time is at most the outage's age, which is exponential with the sum
    of the repair rates. Arrays have a row a state, and a column a unit.
    """

    def __init__(self, system: PowerSystem, reserve_mw: float | None, start_h: float) -> None:
        self._system = system
        units = system.grid.generators
        sizes_mw = system.capacities_mw
        self._is_on = np.array([_is_always_on(unit) for unit in units], bool)
        merits = np.array([np.inf if unit.merit is None else unit.merit for unit in units])
        self._order = np.lexsort((-sizes_mw, merits, ~self._is_on))
        self._is_on |= sizes_mw == 0
        self._start_h = np.array(
            [start_h if u.cold_start_h is None else u.cold_start_h for u in units]
        )
        largest_mw = float(sizes_mw[~self._is_on].max(initial=0))
        self.reserve_mw = largest_mw if reserve_mw is None else reserve_mw

    def ages_h(self, is_on: Flags, random: np.random.Generator) -> Floats:
        """Since the network's last failure. It is as long ago as its first repair is ahead."""
        first = self._system.unit_events
        rates = is_on[:, first:] @ self._system.repair_rates[first:] / HOURS_PER_YEAR
        ages_h = random.exponential(size=len(rates))
        return np.where(rates > 0, ages_h / rates.clip(1e-200), np.inf)

    def states(self, is_on: Flags, hours: Ints, ages_h: Floats) -> States:
        """Without the units that are still starting. The choice was made before the outage."""
        system = self._system
        before = system.states(is_on & (np.arange(is_on.shape[1]) < system.unit_events), hours)
        in_turn_mw = before.available_mw[:, self._order]
        wanted_mw = before.demand_mw.sum(axis=1, keepdims=True) + self.reserve_mw
        is_running = np.empty(in_turn_mw.shape, bool)
        is_running[:, self._order] = in_turn_mw.cumsum(axis=1) - in_turn_mw < wanted_mw - NO_LOSS_MW
        is_ready = is_running | self._is_on | (self._start_h <= ages_h[:, None])
        states = system.states(is_on, hours)
        return states._replace(available_mw=states.available_mw * is_ready)


def commitment_problems(case: Case, units: Sequence[Generator]) -> Iterator[Problem]:
    if unranked := [u for u in units if u.merit is None and u.capacity_mw and not _is_always_on(u)]:
        message = Message(
            "With no merit order, {names} will be committed after any that have one, the largest "
            "first.",
            names=listed((u.id for u in unranked), 4),
        )
        yield problem_at(case, unranked[0], "merit", message, "warning")
