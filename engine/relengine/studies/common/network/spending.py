"""Where to spend, and the range from the data, for the studies of a network's states."""

from collections.abc import Callable

from relengine.adequacy.units import TWO_STATE
from relengine.model.project import Case
from relengine.probability.posteriors import Posteriors, as_odds
from relengine.probability.terms import Terms
from relengine.results.result import Result
from relengine.simulation.system import PowerSystem
from relengine.studies.common.data_range import with_data_range


def with_range_of_states(
    result: Result, case: Case, system: PowerSystem, losses: Callable[[], Terms]
) -> Result:
    """`losses` gives the losing states, as sets of events, with their weighted energy and cost."""
    posteriors = Posteriors.of(case)
    modelled = {unit.id for unit in system.units if unit.model != TWO_STATE}
    numbers = posteriors.numbers("" if e.owner in modelled else e.cause for e in system.events)
    if not (numbers >= 0).any():
        return result
    factors_of = as_odds(system.chances, numbers)
    return with_data_range(result, case, posteriors, losses().renumbered(numbers), factors_of)
