"""Where to spend, and the range from the data, by the loads' cut sets."""

from collections.abc import Mapping, Sequence

import numpy as np

from relengine.arrays import Floats
from relengine.model.demand import average_mw
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.probability.connectivity.importance import improvement_potentials
from relengine.probability.posteriors import Posteriors, as_unavailabilities
from relengine.probability.terms import Terms
from relengine.results.result import Basis, Index, Result
from relengine.studies.common.data_range import with_data_range
from relengine.studies.common.where_to_spend import Saving, with_savings
from relengine.studies.substation.cut_sets.load_point import LoadPoint


def with_spending(
    result: Result, case: Case, points: Sequence[LoadPoint], q: Mapping[str, float]
) -> Result:
    stakes = [(point.loss, _at_stake(case, point)) for point in points]
    saved = improvement_potentials(stakes, q)
    basis: Basis = "approximate" if any(p.loss.unresolved for p in points) else "exact"
    savings = {
        element: Saving(Index(float(mwh), basis), Index(float(cost), basis))
        for element, (mwh, cost) in saved.items()
    }
    result = with_savings(result, case, savings)
    posteriors = Posteriors.of(case)
    if not posteriors.ids:
        return result
    now = [q.get(name, 0.0) for name in posteriors.ids]
    number = {name: at for at, name in enumerate(q)}
    terms = Terms.joined([_terms(point, _at_stake(case, point), number) for point in points])
    return with_data_range(
        result,
        case,
        posteriors,
        terms.renumbered(posteriors.numbers(q)),
        as_unavailabilities(now),
    )


def _at_stake(case: Case, point: LoadPoint) -> Floats:
    """The load's energy in a year, and its price."""
    mwh = HOURS_PER_YEAR * max(average_mw(case, point.load) or 0.0, 0.0)
    return np.array([mwh, mwh * 1000 * (point.load.cost_per_kwh or 0.0)])


def _terms(point: LoadPoint, stake: Floats, number: Mapping[str, int]) -> Terms:
    """The listed cuts. What they leave of the exact figure goes to the elements by criticality."""
    cuts = [([number[name] for name in cut.elements], cut.unavailability) for cut in point.cuts]
    weights = {number[each.element]: each.criticality for each in point.importance}
    sets, chances = Terms.of_cuts(cuts, point.unavailability, weights)
    return Terms(sets, chances * stake)
