"""Where to spend, and the range from the data, by a sample of states."""

import numpy as np

from relengine.model.project import Case
from relengine.results.result import Index, Result
from relengine.simulation.batches import Batches, Sums
from relengine.simulation.estimates import interval_of
from relengine.studies.common.network.spending import with_range_of_states
from relengine.studies.common.where_to_spend import Saving, with_savings, with_weakest_point


def with_spending(result: Result, case: Case, batches: Batches, sums: Sums) -> Result:
    """A saving is taken as its share of what the same states lose, times the whole figure."""
    system = batches.system
    names = batches.perfection.names
    means, errors = sums.savings.estimate()
    columns = np.array([means, errors, sums.savings.heaviest / sums.savings.count])
    found = []
    for key, own in zip(("eens_mwh", "interruption_cost"), np.hsplit(columns, 2), strict=True):
        whole = result.system.get(key, Index(0.0))
        scale = (whole.value or 0.0) / (own[0, -1] or 1.0)
        most = whole.high or whole.value or 0.0
        found.append([_index(most, *(scale * each)) for each in own.T[:-1]])
    savings = dict(zip(names, map(Saving, *found), strict=True))

    result = with_weakest_point(with_savings(result, case, savings), case)
    return with_range_of_states(result, case, system, lambda: sums.kept.terms)


def _index(most: float, mean: float, error: float, heaviest: float) -> Index:
    low, high = interval_of(mean, error, heaviest)
    return Index(max(float(mean), 0.0), "sampled", low, max(min(high, most), float(mean)))
