"""The indices of a composite system, of its areas and of its loads, whatever method evaluated it.

Over a period of T hours, LOLE = T·LOLP, EENS = T·EDNS and LOEP = EDNS / the mean demand. A list by
owner has the system first, then each area, then each load.
"""

from collections.abc import Sequence

from relengine.results.arithmetic import times, weighted_sum
from relengine.results.load_indices import worst_first
from relengine.results.result import Index, missing
from relengine.simulation.system import PowerSystem
from relengine.words import listed
from relresources.messages import Message


def owner_indices(
    system: PowerSystem, lolp: Sequence[Index], edns_mw: Sequence[Index], lolf: Sequence[Index]
) -> tuple[dict[str, Index], dict[str, dict[str, Index]], dict[str, dict[str, Index]]]:
    """The system's, the areas' and the loads', from three figures for each owner."""
    period_h = system.hours.period_h
    loads = system.grid.loads
    mean_mw = system.mean_demand_mw
    if unknown := without_repair_times(system):
        lolf = [
            missing(Message("no repair time is known for {unknown}", unknown=listed(unknown, 4)))
        ] * len(lolp)
    found = [
        {
            "eens_mwh": times(mw, period_h),
            "lole_h": times(chance, period_h),
            "lolf": often,
            "lolp": chance,
            "edns_mw": mw,
            "loep": times(mw, 1 / demand_mw) if demand_mw else missing("it has no demand"),
        }
        for chance, mw, often, demand_mw in zip(lolp, edns_mw, lolf, mean_mw.tolist(), strict=True)
    ]
    whole = found[0]
    first_load = 1 + len(system.areas)
    by_load = {load.id: own for load, own in zip(loads, found[first_load:], strict=True)}
    priced = [load for load in loads if load.cost_per_kwh is not None]
    for load in priced:
        own = by_load[load.id]
        own["interruption_cost"] = times(own["eens_mwh"], 1000 * (load.cost_per_kwh or 0))
    if len(priced) == len(loads):
        whole["interruption_cost"] = weighted_sum(
            [(1, own["interruption_cost"]) for own in by_load.values()]
        )
    whole["period_h"] = Index(period_h)
    whole["peak_mw"] = Index(system.hours.peak_mw)
    by_area = dict(zip(system.areas, found[1:first_load], strict=True))
    return whole, worst_first(by_area, "eens_mwh"), worst_first(by_load, "eens_mwh")


def without_repair_times(system: PowerSystem) -> list[str]:
    return list(dict.fromkeys(e.owner for e in system.events if e.chance and not e.repair_rate))
