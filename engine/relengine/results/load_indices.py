"""Load-point indices, and the customer indices of IEEE 1366 that follow from them.

A load with the frequency λ and the outage time U has r = U / λ and EENS = U · its average demand.
With N customers at each, SAIFI = Σ N·λ / Σ N, SAIDI = Σ N·U / Σ N, CAIDI = SAIDI / SAIFI and
ASAI = 1 − SAIDI / 8760. See Billinton and Allan, Reliability Evaluation of Power Systems, 1996.
"""

import math
from collections.abc import Mapping, Sequence

from relengine.model.demand import average_mw
from relengine.model.elements import Load
from relengine.model.outage_data import HOURS_PER_YEAR
from relengine.model.project import Case
from relengine.results.arithmetic import complement, ratio, times, weighted_sum
from relengine.results.result import Index, Indices, missing
from relengine.words import natural_order
from relresources.messages import Message


def energy_lost(case: Case, load: Load, outage_h: Index) -> Index:
    demand_mw = average_mw(case, load)
    if demand_mw is None:
        return missing(Message("load {load} has no demand", load=load.id))
    return times(outage_h, max(demand_mw, 0.0))  # A negative load loses no energy.


def load_indices(
    load: Load, frequency: Index, outage_h: Index, demand_mw: float | None
) -> dict[str, Index]:
    has_demand = demand_mw is not None and not math.isnan(demand_mw)
    energy = times(outage_h, max(demand_mw or 0.0, 0.0))
    energy = energy if has_demand else missing(Message("load {load} has no demand", load=load.id))
    price = {} if load.cost_per_kwh is None else {"interruption_cost": 1000 * load.cost_per_kwh}
    return {
        "frequency": frequency,
        "duration_h": ratio(outage_h, frequency, "it never loses supply"),
        "outage_h": outage_h,
        "eens_mwh": energy,
        **{key: weighted_sum([(per_mwh, energy)]) for key, per_mwh in price.items()},
        "unavailability": times(outage_h, 1 / HOURS_PER_YEAR),
    }


def worst_first(indices: Mapping[str, dict[str, Index]], key: str) -> dict[str, dict[str, Index]]:
    def rank(name: str) -> tuple[float, str]:
        """Equal figures must tie, whatever their last bits."""
        return -float(f"{indices[name][key].value or 0:.9e}"), natural_order(name)

    return {name: indices[name] for name in sorted(indices, key=rank)}


def system_indices(loads: Sequence[Load], indices: Mapping[str, Indices]) -> dict[str, Index]:
    """IEEE 1366's customer indices, and the sums of energy and cost."""
    customers = sum(load.customers or 0 for load in loads)

    def per_customer(key: str) -> Index:
        if not customers:
            return missing("no load has a number of customers")
        return weighted_sum(
            [((ld.customers or 0) / customers, indices[ld.id][key]) for ld in loads]
        )

    saifi = per_customer("frequency")
    saidi = per_customer("outage_h")
    sized = [load for load in loads if indices[load.id]["eens_mwh"].value is not None] or loads
    energy = [indices[load.id]["eens_mwh"] for load in sized]
    prices = [1000 * (load.cost_per_kwh or 0) for load in sized]
    return {
        "saifi": saifi,
        "saidi": saidi,
        "caidi": ratio(saidi, saifi, "no customer is ever interrupted"),
        "asai": complement(times(saidi, 1 / HOURS_PER_YEAR)),
        "eens_mwh": weighted_sum([(1.0, lost) for lost in energy]),
        "interruption_cost": weighted_sum(list(zip(prices, energy, strict=True)))
        if any(load.cost_per_kwh is not None for load in loads)
        else missing("no load has a cost per kWh"),
    }
