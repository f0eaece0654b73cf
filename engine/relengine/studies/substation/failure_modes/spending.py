"""Where to spend, and the range from the data, by the failure modes' events."""

from dataclasses import replace

from relengine.model.project import Case
from relengine.results.result import Result
from relengine.simulation.failure_modes.sums import Sums
from relengine.studies.common.data_range import Posteriors, with_data_range
from relengine.studies.common.where_to_spend import Saving, weakest_point_sentence, with_savings
from relengine.studies.substation.failure_modes.figures import approximate


def with_spending(result: Result, case: Case, sums: Sums) -> Result:
    saved = sums.savings()
    columns = (saved[key].tolist() for key in ("eens_mwh", "interruption_cost", "shortfall_mwh"))
    savings = {
        name: Saving(approximate(mwh), approximate(cost), shortfall_mwh)
        for name, mwh, cost, shortfall_mwh in zip(
            sums.system.protection.scheme.ids, *columns, strict=True
        )
    }
    result = with_savings(result, case, savings)
    if (
        len(sums.loads) > 1 or result.system["shortfall_mwh"].value
    ):  # One load does not tell it all.
        result = replace(
            result, summary=f"{result.summary} {weakest_point_sentence(result)}".strip()
        )
    posteriors = Posteriors.of(case)
    if not posteriors.ids:
        return result
    numbers = posteriors.numbers(event.cause for event in sums.system.events)
    return with_data_range(result, posteriors, sums.terms().renumbered(numbers))
