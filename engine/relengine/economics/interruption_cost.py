"""The expected interruption cost, where a study does not give each load's EENS whole.

ECOST = Σ VOLL·EENS over the loads, with VOLL the value of lost load. See Billinton and Allan,
Reliability Evaluation of Power Systems, 1996, on reliability worth.
"""

from collections.abc import Mapping, Sequence

from relengine.model.demand import demand_mw
from relengine.model.elements import Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.profiles import LONGEST_YEAR_H, SHORTEST_YEAR_H
from relengine.model.project import Case
from relengine.results.arithmetic import times
from relengine.results.result import (
    Index,
    Indices,
    Result,
    missing,
)


def odd_period_h(result: Result) -> float | None:
    """The hours that its sums are over, if they are not a year."""
    period_h = result.system.get("period_h", Index(None)).value
    return period_h if period_h and not SHORTEST_YEAR_H <= period_h <= LONGEST_YEAR_H else None


def yearly_cost(case: Case, result: Result) -> Index:
    """Where a study does not price each load's loss, the loads share it by their demand."""
    cost = result.system.get("interruption_cost")
    if cost is None or not cost.is_known:
        loads = [load for load in case[Load] if load.in_service and demand_mw(load) > 0]
        if all(load.cost_per_kwh is None for load in loads):
            return missing("no load has a demand and a cost per kWh")
        worth = sum(demand_mw(load) * (load.cost_per_kwh or 0) for load in loads)
        cost = times(result.system["eens_mwh"], 1000 * worth / sum(map(demand_mw, loads)))
    return times(cost, HOURS_PER_YEAR / (odd_period_h(result) or HOURS_PER_YEAR))


def bounded_cost(loads: Sequence[Load], whole: Indices, by_load: Mapping[str, Indices]) -> Index:
    """The energy that is not yet given to a load costs between the lowest price and the highest."""
    prices = [1000 * (load.cost_per_kwh or 0) for load in loads]
    known = whole["interruption_cost"].low or 0
    lost = whole["eens_mwh"]
    given_mwh = sum(own["eens_mwh"].low or 0 for own in by_load.values())
    low = known + min(prices) * max((lost.low or 0) - given_mwh, 0)
    return Index(low, "bounded", low, known + max(prices) * max((lost.high or 0) - given_mwh, 0))
