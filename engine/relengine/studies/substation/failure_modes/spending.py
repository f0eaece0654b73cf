"""Where to spend, and the range from the data, by the failure modes' events."""

from relengine.model.project import Case
from relengine.probability.posteriors import Posteriors
from relengine.results.result import Result
from relengine.simulation.failure_modes.indices import approximate
from relengine.simulation.failure_modes.sums import FailureModeSums
from relengine.studies.common.data_range import with_data_range
from relengine.studies.common.where_to_spend import Saving, with_savings, with_weakest_point


def with_spending(result: Result, case: Case, sums: FailureModeSums) -> Result:
    saved = sums.savings()
    columns = (saved[key].tolist() for key in ("eens_mwh", "interruption_cost", "shortfall_mwh"))
    savings = {
        name: Saving(approximate(mwh), approximate(cost), shortfall_mwh)
        for name, mwh, cost, shortfall_mwh in zip(
            sums.system.protection.scheme.ids, *columns, strict=True
        )
    }
    result = with_savings(result, case, savings)
    # One load's sentence does not tell it all.
    if len(sums.loads) > 1 or result.system["shortfall_mwh"].value:
        result = with_weakest_point(result, case)
    posteriors = Posteriors.of(case)
    if not posteriors.ids:
        return result
    numbers = posteriors.numbers(event.cause for event in sums.system.events)
    return with_data_range(result, case, posteriors, sums.terms().renumbered(numbers))
