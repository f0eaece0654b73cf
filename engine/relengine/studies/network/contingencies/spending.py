"""Where to spend, and the range from the data, by the outages that were listed."""

import numpy as np

from relengine.model.project import Case
from relengine.probability.terms import Terms
from relengine.results.result import Basis, Index, Result
from relengine.simulation.perfect import Perfection
from relengine.studies.common.network.spending import with_range_of_states
from relengine.studies.common.where_to_spend import Saving, with_savings
from relengine.studies.network.contingencies.totals import Totals

_AT_A_TIME = 100_000


def with_spending(result: Result, case: Case, totals: Totals) -> Result:
    """Each listed outage is set against the same one with the element perfect."""
    system = totals.system
    listed = totals.listed
    perfection = Perfection(system.events)
    lost = np.zeros((len(listed.chances), 2))
    lost[totals.losing] = system.hours.period_h * system.energy_and_cost(totals.losses.mw)
    saved = np.zeros((len(perfection.names), 2))
    # An outage that loses nothing counts too, as a line can do more harm in service than out.
    matter = np.arange(len(lost)) if len(lost) <= _AT_A_TIME else totals.losing
    for part in np.array_split(matter, 1 + len(matter) // _AT_A_TIME):
        rows, elements, sets = perfection.undone(listed.sets[part])
        rows = part[rows]
        after = listed.rows_of(sets)
        chances = listed.chances[rows] * (after >= 0)
        np.add.at(saved, elements, chances[:, None] * (lost[rows] - lost[after]))
    is_exact = result.system["eens_mwh"].basis == "exact" and not system.weather
    basis: Basis = (
        "exact" if is_exact and not any(e.stuck for e in system.events) else "approximate"
    )
    savings = {
        name: Saving(Index(mwh, basis), Index(cost, basis))
        for name, (mwh, cost) in zip(perfection.names, saved.tolist(), strict=True)
    }
    note = "Only the listed outages count." if totals.left_out else ""
    weighted = (listed.chances[:, None] * lost)[totals.losing]
    return with_range_of_states(
        with_savings(result, case, savings, note),
        case,
        system,
        lambda: Terms(listed.sets[totals.losing], weighted),
    )
