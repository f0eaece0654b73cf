"""Where to spend, and the range from the data, by a sample of states."""

from relengine.model.project import Case
from relengine.results.result import Index, Result
from relengine.simulation.batches import Batches, Sums
from relengine.simulation.estimates import sampled_savings
from relengine.studies.common.network.spending import with_range_of_states
from relengine.studies.common.where_to_spend import Saving, with_savings, with_weakest_point


def with_spending(result: Result, case: Case, batches: Batches, sums: Sums) -> Result:
    system = batches.system
    wholes = (result.system.get(key, Index(0.0)) for key in ("eens_mwh", "interruption_cost"))
    found = sampled_savings(sums.savings, *wholes)
    savings = dict(zip(batches.perfection.names, map(Saving, *found), strict=True))
    result = with_weakest_point(with_savings(result, case, savings), case)
    return with_range_of_states(result, case, system, lambda: sums.kept.terms)
