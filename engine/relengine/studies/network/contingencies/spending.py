"""Where to spend, and the range from the data, by the outages that were listed."""

from relengine.model.project import Case
from relengine.results.result import Basis, Index, Result
from relengine.simulation.contingencies.totals import ContingencyTotals
from relengine.studies.common.network.spending import with_range_of_states
from relengine.studies.common.where_to_spend import Saving, with_savings


def with_spending(result: Result, case: Case, totals: ContingencyTotals) -> Result:
    if not totals.risks_mwh.any():
        return result
    system = totals.system
    names, saved = totals.savings()
    is_exact = result.system["eens_mwh"].basis == "exact" and not system.weather
    basis: Basis = (
        "exact" if is_exact and not any(e.stuck for e in system.events) else "approximate"
    )
    savings = {
        name: Saving(Index(mwh, basis), Index(cost, basis))
        for name, (mwh, cost) in zip(names, saved.tolist(), strict=True)
    }
    note = "Only the listed outages count." if totals.left_out else ""
    return with_range_of_states(
        with_savings(result, case, savings, note),
        case,
        system,
        totals.terms,
    )
