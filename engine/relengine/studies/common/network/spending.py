"""Where to spend, and the range from the data, for the studies of a network's states."""

from collections.abc import Callable

import numpy as np

from relengine.adequacy.units import TWO_STATE
from relengine.arrays import Floats
from relengine.model.project import Case
from relengine.probability.terms import Terms
from relengine.results.result import Result
from relengine.simulation.system import PowerSystem
from relengine.studies.common.data_range import Posteriors, with_data_range


def with_range_of_states(
    result: Result, case: Case, system: PowerSystem, losses: Callable[[], Terms]
) -> Result:
    """`losses` gives the losing states, as sets of events, with their `energy_and_cost` weighted.

    An event's odds grow as its owner's failure rate does, so the same states serve any rates.
    """
    posteriors = Posteriors.of(case)
    modelled = {unit.id for unit in system.units if unit.model != TWO_STATE}
    numbers = posteriors.numbers("" if e.owner in modelled else e.cause for e in system.events)
    if not len(drawn := np.flatnonzero(numbers >= 0)):
        return result

    def factors_of(ratios: Floats) -> tuple[Floats, Floats]:
        sums = 1 + system.chances[drawn, None] * (ratios[numbers[drawn]] - 1)
        return ratios, 1 / sums.prod(axis=0)

    return with_data_range(result, case, posteriors, losses().renumbered(numbers), factors_of)
